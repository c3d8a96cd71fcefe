"""The two methods of areal rain behind one interface, and the choice between them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Union

import numpy as np
import pandas as pd

from ...aggregate import observed_layers
from ...annual.areal_forecast import areal_forecast, forecast_by_weights
from ...annual.forecast import Forecast
from ...errors import InputError
from ...field.areas import AreaModel, lay_areas
from ...field.model import FieldModel, fit_field
from ...messages import Note, counted, info, listing, warning
from ...network import Network
from ...options.areal import AREAL_METHOD
from ...options.kriging import DRIFT
from ...progress import Progress
from ...spatial.areal import ArealModel, ArealRain, few_spots, fit_areal, on_few_reporting
from ...spatial.blocks import Blocks
from ...spatial.drift import check_drift
from ...spatial.gauge_means import gauge_means, gauge_spots
from ...spatial.geometry import PointValues, Region, Terrain
from .areal_periods import ArealPeriods
from .period import Period


@dataclass(frozen=True)
class ArealInputs:
    """What either method works from. `network` is the whole record."""

    network: Network
    period: Period
    areas: Mapping[str, Region]
    dem: Terrain | None
    drift: str

    def points(self, periods: ArealPeriods) -> PointValues:
        """The gauges, with a band for each period."""
        return PointValues.at_gauges(self.network.stations, periods.rain.T)

    def years(self, months: Sequence[int]) -> ArealPeriods:
        """The totals of these months in every year of the period."""
        return ArealPeriods.of(self.network, self.period, "year", months)


class ByKriging:
    """Block kriging of each period's totals."""

    name = "kriging"

    def __init__(self, inputs: ArealInputs, periods: ArealPeriods, progress: Progress) -> None:
        self._inputs = inputs
        self.periods = periods.spanning(periods.has_total)
        self._model = self._fit(self.periods, progress)
        self.blocks: Blocks = self._model.blocks
        self.gauge_xy = self._model.samples.xy
        self.notes = self._model.notes

    def _fit(self, periods: ArealPeriods, progress: Progress) -> ArealModel:
        inputs = self._inputs
        return fit_areal(inputs.points(periods), inputs.areas, dem=inputs.dem, drift=inputs.drift, progress=progress)

    def estimate(self, progress: Progress) -> ArealRain:
        """The areas' rain in `periods`."""
        return self._model.estimate(progress=progress)

    def forecast(self, forecast: Forecast, depth: float | None, progress: Progress) -> pd.DataFrame:
        """A forecast of the gauges' totals, carried over to the areas."""
        model = self._model
        if self.periods.step != "year":
            model = self._fit(self._inputs.years(self.periods.months), progress.part(0, 0.5))
        return areal_forecast(forecast, model, self._inputs.network.stations, depth, progress.part(0.5, 1))

    def to_json(self) -> dict[str, Any]:
        """The weights of the gauges when all report."""
        model = self._model
        return _weights_json(
            self.name,
            variogram=model.variogram.to_json(),
            drift=model.heights is not None,
            station_ids=model.samples.ids.tolist(),
            weights=dict(zip(self.blocks.names, model.weights.T.tolist())),
        )


class ByNetwork:
    """The mean of the network model's maps. Its members mean what those of `ByKriging` do."""

    name = "network"

    def __init__(self, inputs: ArealInputs, periods: ArealPeriods, model: FieldModel, progress: Progress) -> None:
        self._inputs = inputs
        self.periods = periods.spanning(_estimated(model, periods))
        self._areas = lay_areas(model, inputs.areas, dem=inputs.dem, progress=progress)
        self.blocks: Blocks = self._areas.blocks
        self.gauge_xy = model.gauges.xy
        self.notes = (_on_model(model), *model.notes, *self._areas.notes)

    def estimate(self, progress: Progress) -> ArealRain:
        """The Thiessen and arithmetic means are of the totals as they were observed, and so check the model."""
        model = self._areas.model
        rows = self.periods.rows_in(model.records)
        totals = self._areas.totals(rows, progress=progress.part(0, 0.8))
        points = self._inputs.points(self.periods)
        spots = gauge_spots(points, self._inputs.network.stations.located, model.climate.plane)
        means = gauge_means(self.blocks, spots.xy, spots.values.T, progress.part(0.8, 1))

        estimated = _estimated(model, self.periods)
        counted_gauges = (~np.isnan(model.records.values))[rows].any(axis=1).sum(axis=1)
        return ArealRain(
            kriged=totals.rain,
            error=totals.error,
            thiessen=means.thiessen,
            arithmetic=means.arithmetic,
            inside=means.inside,
            gauges=counted_gauges * estimated,
            notes=tuple(on_few_reporting(model.reporting[rows].min(axis=1) * estimated)),
        )

    def forecast(self, forecast: Forecast, depth: float | None, progress: Progress) -> pd.DataFrame:
        """A forecast of the gauges' totals, carried over to the areas."""
        inputs = self._inputs
        areas = self._areas
        if areas.model.records.step == "daily":
            monthly = _fit_model(inputs, "monthly", progress.part(0, 0.3))
            areas = lay_areas(monthly, inputs.areas, dem=inputs.dem, progress=progress.part(0.3, 0.4))
        ids = areas.model.stations.ids
        present = np.isin(ids, forecast.model.stations.ids)
        if not present.any():
            raise InputError(f"The gauges that can be forecast have only annual totals. Set {AREAL_METHOD} to kriging.")
        weights = pd.DataFrame(self._weights(areas, present), index=ids).reindex(forecast.model.stations.ids)

        years = inputs.years(self.periods.months)
        past = areas.totals(years.rows_in(areas.model.records), progress=progress.part(0.4, 0.7))
        fitted = np.isin(years.names.year, forecast.model.prepared.totals.years)
        return forecast_by_weights(
            forecast,
            self.blocks.names,
            weights=weights.fillna(0).to_numpy(),
            past_rain=past.rain[fitted],
            past_error=past.error[fitted],
            depth=depth,
            progress=progress.part(0.7, 1),
        )

    def _weights(self, areas: AreaModel, present: np.ndarray) -> np.ndarray:
        months = [0] if areas.model.climate.is_annual else [month - 1 for month in self.periods.months]
        return areas.weights(months, present)

    def to_json(self) -> dict[str, Any]:
        """The weights of the gauges' totals over the months when all report. No one variogram lies behind them."""
        model = self._areas.model
        weights = self._weights(self._areas, np.ones(len(model.gauges), dtype=bool))
        return _weights_json(
            self.name,
            variogram=None,
            drift=model.uses_heights,
            station_ids=list(model.stations.ids),
            weights=dict(zip(self.blocks.names, weights.T.tolist())),
        )


ArealMethod = Union[ByKriging, ByNetwork]


def fit_method(
    method: str, inputs: ArealInputs, periods: ArealPeriods, progress: Progress
) -> tuple[ArealMethod, list[Note]]:
    """The method that the option names or `auto` leads to, and a note if that is not the network model."""
    check_drift(inputs.drift, has_dem=inputs.dem is not None)

    def kriging_because(reason: str) -> tuple[ArealMethod, list[Note]]:
        note = info("kriging_used", f"Block kriging is used, and not the network model. {reason}")
        return ByKriging(inputs, periods, progress), [note]

    if method == "kriging":
        return ByKriging(inputs, periods, progress), []
    if inputs.drift == "always":
        if method == "network":
            raise InputError(
                f"The network model weighs the heights itself, so it takes no {DRIFT}=always. Set {DRIFT} to auto, or "
                f"{AREAL_METHOD} to kriging."
            )
        return kriging_because(f"Only kriging takes {DRIFT}=always.")

    is_annual = list(observed_layers(inputs.network)) == ["annual"]
    step = "daily" if periods.step == "day" else "annual" if is_annual else "monthly"
    try:
        model = _fit_model(inputs, step, progress.part(0, 0.8))
    except InputError as refusal:
        if few_spots(inputs.points(periods)) is not None:
            return kriging_because("The model needs three gauges.")
        if method == "network":
            raise
        return kriging_because(str(refusal))

    notes = []
    if lost := _years_of_annual_totals_alone(inputs, periods, model):
        reason = f"The model works on months, and there are only annual totals for {listing(lost)}."
        if method == "auto":
            return kriging_because(reason)
        text = f"{reason} Set {AREAL_METHOD} to kriging to use those."
        if not _estimated(model, periods).any():
            raise InputError(text)
        notes.append(warning("annual_totals_unused", text))
    return ByNetwork(inputs, periods, model, progress.part(0.8, 1)), notes


def _fit_model(inputs: ArealInputs, step: str, progress: Progress) -> FieldModel:
    network = inputs.network
    rule = inputs.period.rule(network)
    if rule.calendar != network.rule.calendar:  # these are days, since no other records can change their calendar
        network = replace(network, rule=rule)
    return fit_field(
        network,
        step,
        dem=inputs.dem,
        use_heights=inputs.dem is not None,
        completeness=inputs.period.completeness,
        progress=progress,
    )


def _estimated(model: FieldModel, periods: ArealPeriods) -> np.ndarray:
    """By period, whether some gauge reports in each of its parts."""
    rows = periods.rows_in(model.records)
    return ((rows >= 0) & (model.reporting[rows] > 0)).all(axis=1)


def _years_of_annual_totals_alone(inputs: ArealInputs, periods: ArealPeriods, model: FieldModel) -> list[int]:
    if periods.noun != "year" or model.climate.is_annual or "annual" not in observed_layers(inputs.network):
        return []
    return periods.names.year[periods.has_total & ~_estimated(model, periods)].tolist()


def _on_model(model: FieldModel) -> Note:
    heights = "with the terrain" if model.uses_heights else "without the terrain"
    text = f"The network model was learnt from the whole record of {counted(len(model.gauges), 'gauge')}, {heights}."
    return info("network_model", text)


def _weights_json(method: str, **fields: Any) -> dict[str, Any]:
    return {"format": "isohyet-areal-weights", "version": 1, "method": method, **fields}
