"""What a map of a regional model's parameter says of itself, alike in a layer, in the report and on paper."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..immutable import Result
from ..messages import counted
from ..phrases import joined, phrase
from ..regional.estimator import FEWEST_WET_DAYS, OF_WET_DAYS
from ..regional.fitting import RegionalFit
from ..regional.parameter_maps import ParameterMaps
from ..spatial.levels import choose_levels
from ..spatial.map_grid import Layers
from ..wording import from_to, gauges_and_years, name_of_month, season_name

TITLES = {
    "mean_total_mm": phrase("Mean monthly rain (mm)"),
    "p01": phrase("Chance of a wet day after a dry day"),
    "p11": phrase("Chance of a wet day after a wet day"),
    "shape": phrase("Gamma shape of a wet day's rain"),
    "scale": phrase("Gamma scale of a wet day's rain (mm)"),
}
_MEANINGS = {
    "mean_total_mm": phrase("Only the rain of wet days is counted."),
    "p01": phrase("The lower the chance, from 0 to 1, the longer the dry spells."),
    "p11": phrase("The higher the chance, from 0 to 1, the longer the wet spells."),
    "shape": phrase("The larger the shape, the more alike the wet days' depths."),
    "scale": phrase("A wet day's mean rain is the scale times the shape."),
}
_IN_MILLIMETRES = ("mean_total_mm", "scale")
_WORTHWHILE_ERROR = 0.9  # a surface should miss by under this share of what the gauges' mean does: a rule of thumb
_CLASSED_QUANTILES = (0.005, 0.995)  # a few wild values would otherwise leave the rest in one class


class SiteKind(NamedTuple):
    """How the sites of one `source` are told apart. `shape` is QGIS's name for their marker."""

    source: str
    label: str
    shape: str


class MapError(NamedTuple):
    """Root mean squares over the months and `gauges` checked: of the surface, and of the other gauges' mean."""

    gauges: int
    rmse: float
    flat_rmse: float


@dataclass(frozen=True, eq=False, repr=False)
class ParameterSheet(Result):
    """One parameter in all the modelled months: its values, its one legend, and its words, which are phrases."""

    field: str
    at_sites: np.ndarray  # by month, in the order of `month_names`, and site
    surface: Layers | None
    levels: list[float]
    error: MapError | None
    month_names: dict[int, str]  # in the year's order
    site_kinds: list[SiteKind]  # those that the model has
    title: str
    subject: str
    data: str
    reliability: str
    note: str

    @property
    def ramp(self) -> str:
        """The name of its colours."""
        return "rain" if self.field in _IN_MILLIMETRES else "chance"


def parameter_sheet(
    fit: RegionalFit, maps: ParameterMaps | None, field: str, *, min_years: int, breaks: Sequence[float] = ()
) -> ParameterSheet:
    """The sheet of one choice of PARAMETER. `min_years` is what made a record long."""
    model = fit.model
    table = model.parameters
    months = [month for month in model.rule.months.tolist() if month in model.months]
    at_sites = table[field].to_numpy().reshape(12, -1)[np.array(months) - 1]
    surface = maps.surfaces[field] if maps else None
    error = _error(maps.errors, field) if maps else None
    sources = table.source[table.month == 1]

    years = from_to(*model.period)
    when = season_name(model.rule, months)
    if len(months) == 1:
        subject = phrase("{quantity} in {month}, {years}", quantity=TITLES[field], month=when, years=years)
    else:
        subject = phrase("{quantity}, month by month, {years}", quantity=TITLES[field], years=years)
    return ParameterSheet(
        field=field,
        at_sites=at_sites,
        surface=surface,
        levels=_levels(at_sites, surface, breaks),
        error=error,
        month_names={month: name_of_month(model.rule.calendar, month) for month in months},
        site_kinds=[kind for kind in _site_kinds(fit.method, min_years) if (sources == kind.source).any()],
        title=TITLES[field],
        subject=subject,
        data=gauges_and_years(int((sources != "kriged").sum()), model.rule, *model.period),
        reliability=_reliability(field, error, at_sites, has_surface=surface is not None),
        note=_note(fit, maps, field),
    )


def _amount(field: str, value: float) -> str:
    """A value or an error of a parameter, with any unit."""
    return phrase("{value:.1f} mm", value=value) if field in _IN_MILLIMETRES else f"{value:.3f}"


def _site_kinds(method: str, min_years: int) -> list[SiteKind]:
    short = phrase("Short record, with Geng's relations") if method == "geng" else phrase("Short record, corrected")
    return [
        SiteKind("record", phrase("Long record ({years} years or more)", years=min_years), "circle"),
        SiteKind(method, short, "triangle"),
        SiteKind("kriged", phrase("Ungauged site"), "square"),
    ]


def _levels(at_sites: np.ndarray, surface: Layers | None, breaks: Sequence[float]) -> list[float]:
    parts = [at_sites] if surface is None else [at_sites, surface.values]
    ends = np.array([np.nanquantile(values, _CLASSED_QUANTILES) for values in parts])
    return choose_levels(np.append(at_sites, ends).clip(ends.min(), ends.max()), breaks=breaks)


def _error(errors: pd.DataFrame, field: str) -> MapError | None:
    rows = errors[errors.field == field]
    if rows.empty:
        return None
    rmse, flat_rmse = np.sqrt((rows[["error", "flat_error"]] ** 2).mean())
    return MapError(gauges=rows.site.nunique(), rmse=rmse, flat_rmse=flat_rmse)


def _reliability(field: str, error: MapError | None, at_sites: np.ndarray, *, has_surface: bool) -> str:
    if field == "shape" and (at_sites == 1).all():
        return phrase("The shape is not estimated: it is held at 1, as the amounts are exponential.")
    if not has_surface:
        return phrase("These values were not cross-validated.")
    if error is None:
        return phrase("The surface was not checked, which needs three long records.")
    measured = phrase(
        "With each of {gauges} left out in turn, the surface missed a month's value by {error} (root mean square), "
        "against {flat_error} for the mean of the other gauges.",
        gauges=counted(error.gauges, "long record"),
        error=_amount(field, error.rmse),
        flat_error=_amount(field, error.flat_rmse),
    )
    if error.rmse < _WORTHWHILE_ERROR * error.flat_rmse or not error.flat_rmse:
        return measured
    return joined([measured, phrase("So the surface is of little use here.")], " ")


def _note(fit: RegionalFit, maps: ParameterMaps | None, field: str) -> str:
    model = fit.model
    sentences = [phrase("A wet day has {depth}.", depth=model.wet_day.name), _MEANINGS[field]]
    gauged = model.parameters.query("record_years > 0 and month in @model.months")
    wet_days = gauged.mean_total_mm / gauged.mean_wet_mm * gauged.record_years
    if field in OF_WET_DAYS and (wet_days.groupby(gauged.month).median() < FEWEST_WET_DAYS).any():
        sentences.append(phrase("Where a month hardly rains, its value is mostly that of the whole year."))
    if maps is not None:
        sentences.append(phrase("A gauge shows its own value, and the surface what an ungauged site would get."))
    return joined(sentences, " ")
