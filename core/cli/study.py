"""The whole job, from gauge files to maps, into one folder."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from ..errors import InputError, OutputError
from ..messages import Note, warning
from ..options.catalog import ALGORITHMS
from ..randomness import settle_seed
from ..running.execution import Results, execute
from ..store import Store
from .output import FolderCall, tell

_RECORDS = ("USE_FLAGGED", "FIRST_YEAR", "LAST_YEAR")
_TOTALS = (*_RECORDS, "MAX_MISSING_DAYS")
_ANNUAL_MODEL = (*_TOTALS, "METHOD", "MIN_YEARS", "SEED")
_FORECAST = (*_ANNUAL_MODEL, "MONTHS_OBSERVED", "MEMBERS")
_MAP = ("REGION", "DEM", "CRS", "PIXEL_SIZE", "INTERVAL")
_MAP_LAYERS: dict[str, Any] = {"RASTER": True, "ERROR": True, "ISOHYETS": True, "BANDS": True}


class Study:
    """The import, the summary and the forecast must succeed. Any other step that fails is named and left out.

    `options` are by the toolbox's names. Each step names those that it takes, since a name such as METHOD means
    something else in another algorithm.
    """

    def __init__(self, store: Store, folder: Path, options: Mapping[str, Any], skipped: Collection[str] = ()) -> None:
        self._store = store
        self._folder = folder
        self._options = dict(options)
        for algorithm_id in ("summarize_rainfall", "forecast_annual"):  # a slip is refused before any work is done
            for name, option in ALGORITHMS[algorithm_id].parameters.items():
                option.read(options.get(name))
        seed = ALGORITHMS["forecast_annual"].parameters["SEED"].read(options.get("SEED"))
        self._options["SEED"] = settle_seed(seed)  # one for all steps
        self._skipped = skipped
        self._told: set[str] = set()

    def run(self) -> None:
        """Take every step, record it in the store, and print the names of its files."""
        self._run("import_rainfall", "import", ALGORITHMS["import_rainfall"].parameters, STORE=self._store)
        self._try("screening", "screen_records", (*_TOTALS, "DEM"), FLAGS=True)
        self._try("homogeneity", "homogenize_records", (), CHANGES=True)
        self._run("summarize_rainfall", "summary", (*_TOTALS, "WET_THRESHOLD"))
        forecast_outputs = {**_MAP_LAYERS, "CROSS_VALIDATION": True, "REPORT": True}
        forecast = self._run("forecast_annual", "forecast", (*_FORECAST, "LEAD_YEARS", *_MAP), **forecast_outputs)
        self._try("hindcast", "hindcast_annual", (*_FORECAST, "REGION"), MONTHS_OBSERVED=forecast["MONTHS_USED"])
        series = self._folder / "annual_series.csv"
        self._try("annual", "simulate_annual", _ANNUAL_MODEL, stem="annual_series", REALIZATIONS=100, OUTPUT=series)
        self._try("normal", "map_rainfall", (*_TOTALS, *_MAP), PERIOD="normal", **_MAP_LAYERS)
        if "REGION" in self._options:
            self._try("areal", "areal_rainfall", (*_TOTALS, "REGION", "DEM"))
        if set(self._store.steps()) != {"annual"}:
            self._drought()
        self._try("shifts", "map_regime_shifts", (*_TOTALS, "WET_THRESHOLD"), stem="regimes")
        self._try("trends", "map_trends", (*_TOTALS, "WET_THRESHOLD", "REGION", "CRS", "PIXEL_SIZE"), RASTER=True)
        self._try("frequency", "regional_frequency", (*_TOTALS, "MIN_YEARS", "SEED"))
        if "daily" in self._store.steps():
            of_design = (*_RECORDS, "MIN_YEARS", "SEED", "REGION", "DEM", "CRS", "PIXEL_SIZE")
            self._try("design", "design_rainfall", of_design, RASTER=True, HYETOGRAPH=True)
            self._daily_steps()
            of_regional = (*_RECORDS, "WET_THRESHOLD", "MIN_YEARS", "DEM", "REGION")
            self._try("regional", "fit_regional_parameters", of_regional, PDF=self._folder / "parameter_maps.pdf")

    def _drought(self) -> None:
        taken = ("USE_FLAGGED", "MAX_MISSING_DAYS", "REGION", "DEM", "CRS", "PIXEL_SIZE")
        files: dict[str, Any] = {
            "PDF": self._folder / "drought_bulletin.pdf",
            "SERIES": self._folder / "drought_series.csv",
            "AREA_SERIES": self._folder / "drought_area_series.csv",
        }
        self._try("drought", "monitor_drought", taken, RASTER=True, EVENTS=True, **files)

    def _daily_steps(self) -> None:
        if not self._try("daily", "fit_daily_model", (*_RECORDS, "WET_THRESHOLD")):
            return
        model = self._folder / "daily_model.json"
        series = self._folder / "daily_series.csv"
        self._try("daily", "simulate_daily", ["SEED"], stem="daily_series", MODEL=model, YEARS=30, OUTPUT=series)
        evaluating: dict[str, Any] = {"MODEL": model, "REALIZATIONS": 10}
        self._try("evaluation", "evaluate_simulation", (*_RECORDS, "SEED"), stem="daily_evaluation", **evaluating)
        self._try("risk", "assess_risk", ["SEED"], MODEL=model, REALIZATIONS=2)

    def _try(self, step: str, algorithm_id: str, taken: Collection[str], *, stem: str = "", **more: Any) -> bool:
        """Whether an optional step was done. It has a report, if its algorithm makes one."""
        if step in self._skipped:
            return False
        if "REPORT" in ALGORITHMS[algorithm_id].parameters:
            more["REPORT"] = True
        try:
            self._run(algorithm_id, stem or step, taken, **more)
        except OutputError:
            raise
        except InputError as error:
            self._tell_once(warning("step_left_out", f"The step '{step}' was left out. {error}"))
            return False
        return True

    def _run(self, algorithm_id: str, stem: str, taken: Collection[str], **more: Any) -> Results:
        algorithm = ALGORITHMS[algorithm_id]
        always = {"STATIONS": self._store, "RUN_NAME": "study"}
        options = {name: value for name, value in always.items() if name in algorithm.parameters}
        options |= {name: value for name, value in self._options.items() if name in taken}
        call = FolderCall(
            algorithm,
            options | more,
            folder=self._folder,
            stem=stem,
            without=["MODEL"] if "MODEL" in more else [],  # a step that was given a model would only write it again
            listener=self._tell_once,
            stores=[self._store],
        )
        results = execute(call)
        for name, value in more.items():
            if isinstance(value, Path) and algorithm.parameters[name].is_output:
                print(results[name])
        return results

    def _tell_once(self, note: Note) -> None:
        if note not in self._told:
            self._told.add(note)
            tell(note)
