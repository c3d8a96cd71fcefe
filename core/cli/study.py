"""The whole job, from gauge files to maps, into one folder."""

from __future__ import annotations

import argparse
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

from ..daily.model import DailyModel
from ..errors import InputError
from ..formats.models import model_from_json
from ..formats.rasters import DemFile
from ..formats.vectors import read_areas, read_region
from ..jobs import annual, daily, records, regional
from ..jobs.areal import ArealOptions, areal_rainfall
from ..jobs.evaluation import evaluate_simulation
from ..jobs.importing import import_rainfall
from ..jobs.maps import MAP_OUTPUTS, MapOptions
from ..jobs.rainfall_maps import map_rainfall
from ..jobs.recording import Origin, record, with_notes_in_report, with_store
from ..jobs.risk import assess_risk
from ..jobs.screening import run_screening
from ..jobs.shifts import map_regime_shifts
from ..jobs.simulating import simulate_daily
from ..messages import Caution
from ..quality.marks import Use
from ..randomness import settle_seed
from ..results import Outcome
from ..store import Store, open_store
from .importing import reading_options
from .output import tell, write_outputs

_REPORT, _ALL_MONTHS = ("REPORT",), tuple(range(1, 13))


def import_files(options: argparse.Namespace, store: Store) -> Outcome:
    reading = reading_options(options)
    rule = (options.calendar, options.year_start_month)
    outcome = import_rainfall(options.rain, store, options.stations, *rule, options.on_conflict, **reading)
    tell(outcome.notes)
    return outcome


class Study:
    """The summary and the forecast must succeed. Any other step that the records cannot bear is named and left out."""

    def __init__(self, options: argparse.Namespace) -> None:
        self._options, self._folder, self._seed = options, Path(options.out), settle_seed(options.seed)
        self._store = open_store(options.store or self._folder / "rain.gpkg", options.schema)
        self._told: set[str] = set()
        self._dem = options.dem and DemFile(options.dem)
        self._region = options.region and read_region(options.region)
        grid = {"crs": options.crs or "", "pixel_size": options.pixel_size}
        self._maps = MapOptions({"region": self._region, "dem": self._dem, **grid}, options.interval)
        self._days = records.Period(options.first_year, options.last_year)
        self._period = replace(self._days, max_missing_days=options.max_missing_days)
        self._least = {} if options.min_years is None else {"min_years": options.min_years}
        self._fitting = {"method": options.method, **self._least}
        self._forecasting = self._fitting | {"months_observed": options.months_observed}

    def run(self) -> None:
        write_outputs(import_files(self._options, self._store), self._folder, "import")
        self._attempt("screening", self._screening)
        use = Use(flagged=not self._options.no_flagged)
        self._network = network = self._store.network(use_flagged=use.flagged)
        self._origin = Origin.of_network(self._store, network, use)
        summary = records.summarize_rainfall(network, self._period, self._options.wet_threshold)
        self._finish("summarize_rainfall", "summary", summary)
        self._forecast()
        self._attempt("hindcast", self._hindcast)
        self._attempt("annual", self._annual_series)
        self._attempt("normal", self._normal)
        if self._region:
            self._attempt("areal", self._areal)
        self._attempt("shifts", self._shifts)
        self._attempt("frequency", self._frequency)
        if network.step == "daily":
            if model := self._attempt("daily", self._daily):
                self._attempt("evaluation", lambda: self._evaluation(model))
                self._attempt("risk", lambda: self._risk(model))
            self._attempt("regional", self._regional)

    def _attempt(self, name: str, step: Callable[[], Any]) -> Any:
        try:
            return None if name in self._options.skip else step()
        except InputError as error:
            tell([Caution(f"The step '{name}' was left out. {error}")])
            return None

    def _finish(
        self, algorithm: str, stem: str, outcome: Outcome, origin: Origin | None = None, with_model: bool = True
    ) -> None:
        origin = origin or self._origin
        # Never the store's address, which may hold a password.
        given = {name.upper(): value for name, value in vars(self._options).items() if name not in ("store", "run")}
        outcome = record(origin, algorithm, given, "study", with_notes_in_report(outcome, origin))
        tell(note for note in (*origin.notes, *outcome.notes) if note not in self._told)
        self._told.update(origin.notes, outcome.notes)
        outcome = outcome if with_model else replace(outcome, model=None)
        write_outputs(with_store(outcome, self._store), self._folder, stem)

    def _screening(self) -> None:
        use_flagged, wanted = not self._options.no_flagged, ("FLAGS", "REPORT")
        outcome, origin = run_screening(self._store, None, self._period, use_flagged=use_flagged, wanted=wanted)
        self._finish("screen_records", "screening", outcome, origin)

    def _forecast(self) -> None:
        plan = (self._forecasting, self._options.lead_years, self._options.members, self._seed)
        outcome = annual.forecast_annual(self._network, self._period, *plan, self._maps, (*MAP_OUTPUTS, *_REPORT))
        self._finish("forecast_annual", "forecast", outcome)

    def _hindcast(self) -> None:
        plan = (self._forecasting, 1, self._options.members, None, self._seed)
        outcome = annual.hindcast_annual(self._network, self._period, *plan, self._region, _REPORT)
        self._finish("hindcast_annual", "hindcast", outcome)

    def _annual_series(self) -> None:
        path = self._folder / "annual_series.csv"
        outcome = annual.simulate_annual(
            self._network, self._period, self._fitting, None, 100, self._seed, path, _REPORT
        )
        self._finish("simulate_annual", "annual_series", outcome)
        print(path)

    def _normal(self) -> None:
        wanted = ("RASTER", "ERROR", "ISOHYETS", "BANDS", "REPORT")
        outcome = map_rainfall(self._network, self._period, {"period": "normal"}, self._maps, wanted)
        self._finish("map_rainfall", "normal", outcome)

    def _areal(self) -> None:
        areas, options = read_areas(self._options.region), ArealOptions(dem=self._dem)
        self._finish("areal_rainfall", "areal", areal_rainfall(self._network, self._period, areas, options, _REPORT))

    def _shifts(self) -> None:
        threshold = self._options.wet_threshold
        outcome = map_regime_shifts(self._network, self._period, wet_threshold=threshold, wanted=_REPORT)
        self._finish("map_regime_shifts", "regimes", outcome)

    def _frequency(self) -> None:
        analysis = {"seed": self._seed, **self._least}
        series = (self._period, "total", 1, _ALL_MONTHS)
        outcome = regional.frequency_analysis(self._network, *series, {}, analysis, (), _REPORT)
        self._finish("regional_frequency", "frequency", outcome)

    def _daily(self) -> DailyModel:
        fitting = {"wet_threshold": self._options.wet_threshold}
        fitted = daily.fit_daily_model(self._network, self._days, fitting, (), _REPORT)
        self._finish("fit_daily_model", "daily", fitted)
        model, path = model_from_json(fitted.model, "the model"), self._folder / "daily_series.csv"
        simulated = simulate_daily(model.simulation(years=30, seed=self._seed), 1, path)
        self._finish("simulate_daily", "daily_series", simulated, with_model=False)
        print(path)
        return model

    def _evaluation(self, model: DailyModel) -> None:
        outcome = evaluate_simulation(self._network, self._days, model, None, None, None, 10, self._seed, _REPORT)
        self._finish("evaluate_simulation", "daily_evaluation", outcome)

    def _risk(self, model: DailyModel) -> None:
        simulation = model.simulation(years=1000, seed=self._seed)
        outcome = assess_risk(simulation, {}, {"realizations": 2}, wanted=_REPORT)
        self._finish("assess_risk", "risk", outcome, with_model=False)

    def _regional(self) -> None:
        fitting = {"wet_threshold": self._options.wet_threshold, **self._least}
        outcome = regional.fit_regional_parameters(self._network, self._days, None, self._dem, fitting, (), _REPORT)
        self._finish("fit_regional_parameters", "regional", outcome)
