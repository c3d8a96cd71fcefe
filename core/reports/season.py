"""The report of a seasonal forecast."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from ..annual.comparison import Comparison, difference_levels
from ..messages import counted, listing
from ..progress import SILENT, Progress
from ..quantities import CHANCE, DEPTH, DIFFERENCE, PERCENT
from ..results import Document
from ..seasonal import likeliest
from ..seasonal.maps import OutlookMaps
from ..seasonal.outlook import SeasonOutlook
from ..spatial.geometry import Region
from .annual import FORECAST_DEPTHS, forecast_columns
from .map_figures import Key, Panel, map_figure, panels_figure
from .page import GAUGE_COLUMNS, Page
from .season_figures import RPSS_LEVELS, likeliest_figure, verification_figure, years_figure

_LEAST_SHARE_TOLD = 0.005  # of the map: less would read as 0%
_CLEAR_EVIDENCE = 3  # the Bayes factor from which evidence is usually called positive
_UNLIKELY = 0.05
_FAVOURED = {
    likeliest.BELOW: "a drier season than usual is likeliest",
    likeliest.ABOVE: "a wetter season than usual is likeliest",
    likeliest.NEAR: "a season near normal is likeliest",
}
_NOT_FAVOURED = {
    likeliest.NO_THIRD_FAVOURED: "no third is clearly likelier than the others",
    likeliest.NO_SKILL: "past forecasts had no skill, so the climate is the best guide",
    likeliest.NOT_TESTED: "the skill could not be tested",
    likeliest.DRY_SEASON: "the season is normally dry",
}
_PREDICTOR_COLUMNS = {
    "name": ("Predictor", ""),
    "prior": ("Chance that it matters, beforehand", ".0%"),
    "probability": ("On the evidence", ".0%"),
    "years": ("Past forecasts in which it mattered", ".0%"),
    "correlation": ("Correlation with the rain", "+.2f"),
    "score": ("Now (SD)", "+.1f"),
    "push": ("Moves the forecast by (SD)", "+.2f"),
}
_LIKELIEST_COLUMN = {"likeliest": ("Likeliest", "")}
_SKILL_COLUMN = {"rpss_nearby": ("Skill nearby", "+.2f")}


def season_report(
    outlook: SeasonOutlook,
    *,
    mapped: OutlookMaps | None,
    comparison: Comparison | None,
    districts: Mapping[str, Region],
    by_district: pd.DataFrame | None,
    depth: float | None,
    notes: Sequence[str],
    progress: Progress = SILENT,
) -> Document:
    """The finding and its map; the districts; the predictors; the skill; the amounts; and the gauges.

    Parameters:
        mapped: None if the gauges were too few to krige.
        comparison: The map of what fell, if the season has passed.
    """
    season = outlook.season
    by_gauge = outlook.table(depth).frame
    # A map with no region is a rectangle, much of which may be sea or far from any gauge.
    finding = _finding(by_gauge, mapped if districts else None)
    page = Page(f"Rainfall outlook for {season.name}", f"{finding} {_amounts(outlook)}", progress)
    page.text(outlook.verdict())
    if mapped:
        page.figure(
            likeliest_figure(mapped, districts),
            f"{season.subject}. The colour gives the third of the local climate that is likeliest, and its chance. The "
            "other two thirds remain possible. Dots are gauges.",
        )
    page.cautions(notes)

    depths = {"so_far_mm": "So far", "borrowed_mm": "Borrowed for gaps", **FORECAST_DEPTHS}
    columns = _LIKELIEST_COLUMN | forecast_columns(depths, depth) | _SKILL_COLUMN
    del columns["p50_mm"], columns["p_below_normal"]  # the page has no room for them
    if by_district is not None:
        page.heading("By district")
        page.table(
            by_district.sort_values("region"), {"region": ("District", ""), **columns, "gauges_inside": ("Gauges", "d")}
        )
        page.text("Each is forecast from its own areal series, which is less sure where it has few gauges.")
    _add_predictors(page, outlook)
    progress(0.3)
    _add_skill(page, outlook, mapped)
    progress(0.6)
    if mapped:
        _add_amounts(page, mapped)
    if comparison:
        _add_what_fell(page, comparison)
    page.table(
        by_gauge, GAUGE_COLUMNS | columns | {"observed_years": ("Seasons", "d")}, appendix="The forecast at each gauge"
    )
    page.log(notes)
    return page.document()


def _finding(by_gauge: pd.DataFrame, mapped: OutlookMaps | None) -> str:
    """What is likeliest over how much of the mapped region, or else at how many of the gauges."""
    if mapped:
        cells = mapped.likeliest.values
        codes = cells[~np.isnan(cells)].astype(int)
    else:
        codes = by_gauge.likeliest.map({label: code for code, label in likeliest.LABELS.items()}).to_numpy()
    favoured = {}
    for third, words in _FAVOURED.items():
        tenths = codes[codes // 10 == third] % 10
        if len(tenths):
            usual = int(np.bincount(tenths).argmax())
            chance = likeliest.LABELS[10 * third + usual].partition(", ")[2]
            favoured[f"{words}, mostly with a chance of {chance}"] = len(tenths) / len(codes)
    others = {words: float(np.mean(codes == code)) for code, words in _NOT_FAVOURED.items()}
    sentences = []
    for shares in (favoured, others):
        for words, share in sorted(shares.items(), key=lambda item: -item[1]):
            if share >= _LEAST_SHARE_TOLD:
                part = "all" if share > 1 - _LEAST_SHARE_TOLD else f"{share:.0%}"
                sentences.append(f"For {part} of {'the region' if mapped else 'the gauges'}, {words}.")
    return " ".join(sentences)


def _amounts(outlook: SeasonOutlook) -> str:
    forecast = outlook.forecast
    normal = forecast.whole.climate.normal.mean()
    gauges = counted(len(outlook.stations), "gauge")
    text = f"The mean forecast for {gauges} is {forecast.whole.mean.mean():,.0f} mm, where {normal:,.0f} is normal."
    low, high = np.percentile(forecast.whole.members, [5, 95], axis=0).mean(axis=1)
    if outlook.season.elapsed:
        usual = max(normal - forecast.to_come.climate.normal.mean(), 0)
        text += f" Of that, {(forecast.so_far + forecast.borrowed).mean():,.0f} mm have fallen, against {usual:,.0f}."
    return f"{text} An average gauge's 90% range is {low:,.0f} to {high:,.0f} mm."


def _add_predictors(page: Page, outlook: SeasonOutlook) -> None:
    page.heading("What the forecast rests on")
    signal = outlook.forecast.signal
    predictors = signal.predictors.sort_values("probability", ascending=False)
    mattered = predictors[_matters(predictors.probability, predictors.prior)]
    if len(mattered):
        page.text(f"The records bear out a link with {listing(mattered.name)}.")
    elif signal.chance_of_none < _UNLIKELY:
        likeliest_one = predictors.name.iloc[0]
        page.text(f"The records bear out a link, but no one predictor stands out. The likeliest is {likeliest_one}.")
    else:
        page.text("The records bear out no link with any predictor, so the months to come stay near the climate.")
    if len(predictors):
        past = outlook.hindcast.weights.reindex(columns=predictors.name).astype(float)
        years = _matters(past, predictors.prior.to_numpy()).mean().to_numpy()
        page.table(predictors.assign(years=years), _PREDICTOR_COLUMNS)
    page.text(
        "A predictor matters if the evidence leaves its chance above a half, and has at least tripled its odds. "
        "Predictors that move together share that chance. The rain is the gauges' mean in standard deviations (SD), "
        f"and a positive move is wetter. The climate of recent years adds {round(signal.drift, 2) + 0:+.2f} SD."
    )


def _matters(probability: pd.Series | pd.DataFrame, prior: pd.Series | np.ndarray) -> pd.Series | pd.DataFrame:
    return (probability > 0.5) & (probability * (1 - prior) >= _CLEAR_EVIDENCE * prior * (1 - probability))


def _add_skill(page: Page, outlook: SeasonOutlook, mapped: OutlookMaps | None) -> None:
    tested = outlook.hindcast
    if not tested.is_tested:
        return
    page.heading("How such forecasts have done")
    text = (
        f"Each year from {tested.years[0]} to {tested.years[-1]} was forecast from earlier years alone, the choice of "
        "predictors included. The ranked probability skill score (RPSS) is 0 for the climate's chances, and 1 for a "
        "perfect forecast."
    )
    if outlook.season.elapsed:
        text += (
            f" It is that of the months still to come, like {outlook.season.name_to_come}. The map above is of the "
            "whole season, which also knows the rain so far, so it is grey only where that had no skill either."
        )
    page.text(text)
    cases = tested.cases
    page.figure(years_figure(cases), "Above: the chances that were given. Below: what came about.")
    # Where rainless seasons are the rule, foretelling them would pass for skill.
    with_thirds = cases[cases.lower_tercile_mm >= likeliest.DRY_TERCILE_MM]
    if len(with_thirds):
        page.figure(
            verification_figure(with_thirds),
            "Left: chances that can be taken at face value lie on the diagonal, and larger marks hold more forecasts. "
            "Gauges share their luck, so a small mark may be a few years. Right: a curve above the diagonal, with an "
            "area over 0.5, tells seasons in that third from the others. Dry seasons are left out.",
        )
    if mapped and not np.isnan(outlook.skill).any():
        panel = Panel("Skill of the nearest gauges", mapped.skill.values[0], Key(RPSS_LEVELS, "skill", "RPSS"))
        page.figure(panels_figure(mapped.surface, [panel]), f"Under {likeliest.LEAST_SKILL} counts as no skill.")


def _add_amounts(page: Page, mapped: OutlookMaps) -> None:
    surface = mapped.surface
    page.heading("Chances and amounts")
    chance_key = Key(CHANCE.levels, CHANCE.ramp, "Chance")
    titles = ("Driest third", "Middle third", "Wettest third")
    panels = [Panel(title, values, chance_key) for title, values in zip(titles, mapped.thirds.values)]
    page.figure(
        panels_figure(surface, panels),
        "The chance of each third, with nothing greyed out. Rainless seasons count as driest.",
    )
    page.figure(
        map_figure(surface, band=0, levels=surface.levels(), label="Mean forecast (mm)"),
        f"The mean forecast, kriged from the gauges. Its leave-one-out error is {DEPTH.text(surface.fits[0].rmse)}.",
    )
    percent = Panel(
        "Mean forecast", mapped.percent_of_normal.values[0], Key(PERCENT.levels, PERCENT.ramp, "% of normal")
    )
    page.figure(panels_figure(surface, [percent]), "The mean forecast against the normal.")


def _add_what_fell(page: Page, comparison: Comparison) -> None:
    page.heading("What then fell")
    levels = comparison.levels(interval=None, breaks=[])
    rain = Key(levels, DEPTH.ramp, "Rain (mm)")
    miss = Key(difference_levels(levels)[1:-1], DIFFERENCE.ramp, "Forecast minus observed (mm)")
    maps = {"Observed": comparison.observed, "Forecast": comparison.forecast}
    panels = [
        Panel(f"{title}: {DEPTH.text(each.areal_means[0])}", each.values[0], rain) for title, each in maps.items()
    ]
    panels.append(Panel("Difference", comparison.difference.values[0], miss))
    page.figure(panels_figure(comparison.forecast, panels), "With their areal means. One season proves little.")
