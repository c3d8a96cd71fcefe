"""The report of a frequency analysis."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from ..messages import Note, counted
from ..progress import Progress
from ..regional.frequency import Frequency, FrequencyRegion
from ..regional.frequency_notes import condensed_warnings
from ..regional.growth import ACCEPTABLE_Z, CANDIDATES, HETEROGENEOUS_H, POSSIBLY_HETEROGENEOUS_H
from ..results import Document
from ..spatial.geometry import Region
from ..spatial.surface import Surface
from ..stats.lmoments import TITLES
from ..stats.marginals import FAMILIES
from .daily import spanned
from .frequency_figures import MOST_PANELS, growth_curves, lmoment_diagrams, probability_plots, regions_map
from .level_map import level_map
from .level_words import MappedLevel, typical_bounds
from .map_figures import Key
from .page import GAUGE_COLUMNS, Page

_OF_ONE_REGION = (
    "region_heterogeneous",
    "region_not_fitted",
    "no_distribution_fits",
    "distribution_fits_badly",
    "few_gauge_years",
    "years_ruled_out",
)
_CURVES_CAPTION = "Growth curves (blue), the gauges' years (grey), and a typical gauge's 90% bounds (orange)."

# Each field's title and format.
_REGION_COLUMNS = {
    "name": ("Region", ""),
    "gauges": ("Gauges", "d"),
    "l_cv": ("L-CV", ".3f"),
    "l_skewness": ("L-skew", ".3f"),
    "l_kurtosis": ("L-kurt", ".3f"),
    "h1": ("H1", ".1f"),
    "h2": ("H2", ".1f"),
    "h3": ("H3", ".1f"),
    "verdict": ("Verdict", ""),
    **{family: (f"Z {family}", ".1f") for family in CANDIDATES},
    "curve": ("Used", ""),
}
_WEIGHT_COLUMNS = {"name": ("Region", ""), **{family: (family, ".0%") for family in CANDIDATES}}
_RECORD_COLUMNS = {"region": ("Region", ""), "years": ("Years", "d"), "mean_mm": ("Mean", ",.0f")}
_RATIO_COLUMNS = {
    "l_cv": ("L-CV", ".3f"),
    "l_skewness": ("L-skewness", ".3f"),
    "l_kurtosis": ("L-kurtosis", ".3f"),
    "discordancy": ("Discordancy", ".2f"),
}
_RANKING_COLUMNS = {
    "family": ("Distribution", ""),
    "mean_ppcc": ("Mean PPCC", ".4f"),
    "wins": ("Gauges where it is best", "d"),
}
_PPCC_COLUMNS = {**{f"ppcc_{family}": (family, ".4f") for family in FAMILIES}, "ppcc_ranking": ("Ranking", "")}


def frequency_report(
    found: Frequency,
    title: str,
    *,
    mapped: MappedLevel,
    surface: Surface | None,
    levels: Sequence[float],
    areas: Mapping[str, Region],
    data: str,
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    """The page of an analysis. `title` names its variable, and `data` its gauges and years.

    The main picture is the `surface` of the `mapped` level in classes between the `levels`, or else the growth curves.
    """
    table = found.stations.frame().join(found.table)
    at_gauges, low, high = mapped.columns(table)
    lead = (
        f"The {mapped.name} {spanned(pd.Series(at_gauges))}. {typical_bounds(at_gauges, low, high)} "
        f"The records were pooled in {counted(len(found.regions), 'region')}: {data}."
    )
    page = Page(f"Frequency of the {title}", lead, progress)
    if surface is None:
        page.figure(growth_curves(found), _CURVES_CAPTION)
    else:
        key = Key(levels, "rain", f"{mapped.name} (mm)")
        drawing = level_map(surface, mapped.code, stations=found.stations, at_gauges=at_gauges, key=key, areas=areas)
        error = f"The surface has a leave-one-out RMSE of {surface.fits[0].rmse:,.0f} mm."
        page.figure(drawing, f"The {mapped.name}. Dots are the gauges' own levels. {error}")
    of_regions = condensed_warnings(found, found.periods[-1])
    page.cautions([*of_regions, *(note for note in notes if note not in found.notes)])
    _add_regions(page, found, with_curves=surface is not None)

    gauge_columns = GAUGE_COLUMNS | _RECORD_COLUMNS
    if table.rainless_share.any():
        gauge_columns["rainless_share"] = ("Rainless years, set apart", ".0%")
    for kind in ("wet", "dry"):
        if f"{kind}_{mapped.period}_mm" in table:
            texts = {f"{kind} {period:g}": _level_texts(table, f"{kind}_{period:g}") for period in found.periods}
            level_columns = {f"{kind} {period:g}": (f"{period:g} years", "") for period in found.periods}
            caption = f"Each gauge's {kind} return levels (mm), with 90% bounds"
            page.table(table.assign(**texts), gauge_columns | level_columns, caption)

    page.heading("L-moment diagrams")
    caption = "Each gauge, in its region's colour, against the distributions' curves and points."
    page.figure(lmoment_diagrams(found), caption)
    page.table(table, gauge_columns | _RATIO_COLUMNS, "Each gauge's L-moments and discordancy")
    _add_at_site(page, found, table, progress)
    page.log(notes)
    return page.document()


def _add_regions(page: Page, found: Frequency, *, with_curves: bool) -> None:
    page.heading("Regions")
    families = "; ".join(f"{family} is the {TITLES[family]}" for family in (*CANDIDATES, "wak"))
    page.text(
        f"A region is homogeneous if H1 is under {POSSIBLY_HETEROGENEOUS_H}, and heterogeneous from {HETEROGENEOUS_H}. "
        f"A distribution fits if its |Z| is at most {ACCEPTABLE_Z}: {families}."
    )
    page.table(pd.DataFrame([_region_row(region) for region in found.regions]), _REGION_COLUMNS)
    _add_family_weights(page, found)
    if len(found.regions) > 1 and found.stations.located.any():
        page.figure(regions_map(found), "The gauges of each region.")
    if with_curves:
        page.figure(growth_curves(found), _CURVES_CAPTION)
    if len(found.regions) > 1:  # the opening has these only in sum
        page.items(note for note in found.notes if Note.of(note).code in _OF_ONE_REGION)


def _add_family_weights(page: Page, found: Frequency) -> None:
    weights = pd.DataFrame([{"name": region.name, **region.family_weights} for region in found.regions])
    if len(found.regions[0].family_weights) == 1:
        page.text(
            f"The bounds take the {found.regions[0].curve.title} as the true family. If it is not, the rare levels "
            "can lie well outside them."
        )
        return
    page.text(
        "The bounds allow for not knowing the family. These are the weights that each has in them. Unlike Z, the "
        "weights allow for the storms that the gauges share, and they lean towards a heavy tail where the records "
        "cannot tell."
    )
    page.table(weights, _WEIGHT_COLUMNS)


def _region_row(region: FrequencyRegion) -> dict[str, object]:
    tests = region.tests
    return {
        "name": region.name,
        "gauges": len(region.gauges),
        "l_cv": tests.regional.l_scale,  # the regional mean is 1
        "l_skewness": tests.regional.l_skewness,
        "l_kurtosis": tests.regional.l_kurtosis,
        **tests.heterogeneity._asdict(),
        "verdict": tests.verdict,
        **tests.fit,
        "curve": region.curve.family,
    }


def _level_texts(table: pd.DataFrame, name: str) -> list[str | None]:
    """Each gauge's level of this name, such as "wet_100", with its bounds in brackets."""
    levels = table[[f"{name}_mm", f"{name}_low_mm", f"{name}_high_mm"]].to_numpy()
    return [f"{level:,.0f} ({low:,.0f}–{high:,.0f})" if np.isfinite(level) else None for level, low, high in levels]


def _add_at_site(page: Page, found: Frequency, table: pd.DataFrame, progress: Progress) -> None:
    page.heading("Each gauge by itself")
    ranking = [
        {"family": family, "mean_ppcc": table[f"ppcc_{family}"].mean(), "wins": int((table.best_ppcc == family).sum())}
        for family in FAMILIES
    ]
    page.table(pd.DataFrame(ranking).sort_values("mean_ppcc", ascending=False), _RANKING_COLUMNS)
    page.table(table, GAUGE_COLUMNS | _PPCC_COLUMNS, "Probability-plot correlation (PPCC) at every gauge")

    longest = np.sort(np.argsort(-table.years.to_numpy(), kind="stable")[:MOST_PANELS])
    caption = "The best distribution at each gauge, with 90% bands."
    if len(table) > MOST_PANELS:
        caption += f" These are the {MOST_PANELS} longest records; select fewer gauges to see others."
    page.figure(probability_plots(found, longest, progress), caption)
