"""The report on design rain."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from ..captions import gravest_first
from ..design.catchments import CatchmentCurves
from ..design.curves import Curves
from ..design.durations import HOURS_A_DAY, duration_name, storm_name
from ..design.gauge_curves import HERSHFIELD_FACTOR
from ..design.reduction import FROM_CATCHMENT, FROM_NEARBY, NOT_REDUCED
from ..design.result import Design
from ..progress import Progress
from ..results import Document
from ..spatial.geometry import Region
from .design_figures import curves_figure, depth_map, fit_figure, hyetograph_figure
from .design_summary import comparison_with_generator
from .page import GAUGE_COLUMNS, Page, cell_text

_MOST_CATCHMENTS_IN_FULL = 12
_MOST_GAUGES_IN_FULL = 3
_WORD_JOINER = "\u2060"  # keeps a range on one line
_BASIS_WORDS = {
    FROM_CATCHMENT: "Its areal reduction rests mostly on its own areal rain",
    FROM_NEARBY: "Its areal reduction rests mostly on the nearest gauges",
    NOT_REDUCED: "It has no areal reduction, since the gauges cannot show one",
}


def design_report(
    design: Design, areas: Mapping[str, Region], *, breaks: Sequence[float], notes: Sequence[str], progress: Progress
) -> Document:
    """The page of a design: its map, each catchment's or a typical gauge's curves, a check, and the gauges.

    The first of the `notes` leads the page.
    """
    summary, *other_notes = notes
    other_notes = gravest_first(other_notes)
    page = Page("Design rain", summary, progress)
    storm = storm_name(design.gauges.hours[design.leading], design.gauges.periods[-1])
    if (drawing := depth_map(design, areas, breaks)) is not None:
        page.figure(drawing, f"The {storm} at a point, from the maxima of {design.years}. Dots are the gauges' own.")
    page.cautions(other_notes)
    if design.catchments is not None:
        _add_catchments(page, design, design.catchments, storm)
    else:
        _add_typical_gauges(page, design)

    page.heading("Do the curves fit the record?")
    page.figure(
        fit_figure(design),
        "How often the gauges' own maxima passed their design depths. Neighbours share their storms, so the rarest "
        "points rest on one or two of those, and scatter widely.",
    )
    page.heading("The probable maximum is a rough estimate")
    page.text(
        f"It is Hershfield's: the mean of a gauge's yearly maxima plus {HERSHFIELD_FACTOR} times their standard "
        "deviation. One storm more or less in a short record can move it by a third, and the factor comes mostly "
        "from gauges in the United States. It serves for screening. A dam's spillway needs a meteorological study."
    )
    _add_gauges(page, design)
    page.log(other_notes)
    return page.document()


def _add_catchments(page: Page, design: Design, curves: CatchmentCurves, storm: str) -> None:
    table = design.catchment_table()
    leading = table[(table.duration_h == curves.hours[design.leading]) & (table.return_period == curves.periods[-1])]
    page.heading("Catchments")
    page.text(
        f"The {storm}, in millimetres. A catchment's depth is the mean depth of its points times the areal reduction, "
        "since a storm is not at its heaviest everywhere at once. The greatest observed rain is the Thiessen mean "
        "of fixed days. With few gauges that is nearly the rain of a point, and so can pass the catchment's depth."
    )
    columns = {
        "region": ("Catchment", ""),
        "area_km2": ("km²", ",.0f" if leading.area_km2.min() >= 10 else ",.1f"),
        "gauges": ("Gauges inside", ",d"),
        "point_depth_mm": ("At its points", ".0f"),
        "areal_reduction": ("Reduction", ".2f"),
        "depth_mm": ("Depth", ".0f"),
        "low_mm": ("From", ".0f"),
        "high_mm": ("To", ".0f"),
        "generator_mm": ("Generator", ".0f"),
        "greatest_observed_mm": ("Greatest observed", ".0f"),
        "rough_pmp_mm": ("Rough PMP", ".0f"),
    }
    page.table(leading, columns)
    for site, name in enumerate(curves.blocks.names):
        comparison = comparison_with_generator(design, site)
        if site >= _MOST_CATCHMENTS_IN_FULL:
            if site == _MOST_CATCHMENTS_IN_FULL:
                page.heading("The other catchments")
                page.text("Their depths for every storm are in the layer of catchments.")
            if comparison:
                page.text(f"{name}: {comparison}")
            continue
        page.heading(name)
        basis = _BASIS_WORDS[curves.basis[site]]
        years = 0 if curves.reduction is None else curves.reduction.years[site]
        page.text(f"{basis}{f', in {years} years' if years else ''}. {comparison}")
        _add_site(page, design, curves, site, name)


def _add_typical_gauges(page: Page, design: Design) -> None:
    """All of a few gauges. Of many, the middle one by depth among those with the most durations of their own."""
    curves = design.gauges
    sites = np.flatnonzero(design.shown)
    is_one_of_many = len(sites) > _MOST_GAUGES_IN_FULL
    if is_one_of_many:
        own = (curves.years[sites] > 0).sum(axis=1)
        fullest = sites[own == own.max()]
        sites = fullest[np.argsort(curves.depth[fullest, design.leading, -1], kind="stable")][[len(fullest) // 2]]
    for site in sites.tolist():
        page.heading(("A typical gauge: " if is_one_of_many else "") + curves.stations.title(site))
        if is_one_of_many:
            page.text("The layer of gauges has every gauge's depths. For any other site, give a small catchment.")
        _add_site(page, design, curves, site, curves.stations.title(site))


def _add_site(page: Page, design: Design, curves: Curves, site: int, name: str) -> None:
    """The curves of a gauge or a catchment: as a figure, as a table, and laid out in time.

    Each caption has its name, since in print a figure can come to stand on the next one's page.
    """
    durations = np.flatnonzero(np.isin(curves.hours, design.hours) & curves.has_depth[site])
    generator = design.generator.depth[site] if design.generator else None
    caption = f"{name}: depth and intensity by duration. The shade is the rarest storm's 90% bounds."
    page.figure(curves_figure(curves, site, durations, generator), caption)

    rows = pd.DataFrame({"duration": [duration_name(hours) for hours in curves.hours[durations]]})
    columns = {"duration": ("Millimetres (90% bounds)", "")}
    for position, period in enumerate(curves.periods):
        cells = zip(*(values[site, durations, position] for values in (curves.depth, curves.low, curves.high)))
        rows[str(period)] = [f"{_mm(depth)} ({_mm(low)}–{_WORD_JOINER}{_mm(high)})" for depth, low, high in cells]
        columns[str(period)] = (f"{period:,} years", "")
    if isinstance(curves, CatchmentCurves):
        rows["reduction"] = curves.areal_reduction[site, durations, -1]
        columns["reduction"] = ("Reduction of the rarest", ".2f")
    page.table(rows, columns)

    storms = design.storms
    if storms is not None and storms.blocks.shape[-1] > 1 and not np.isnan(storms.blocks[site]).any():
        caption = f"{name}: the {curves.periods[-1]:,}-year design storm. The blocks around its peak sum to the curve."
        if storms.block_hours >= HOURS_A_DAY:
            caption += " Blocks of a day suit only a catchment that takes days to respond."
        page.figure(hyetograph_figure(storms, site), caption)


def _mm(depth: float) -> str:
    return cell_text(depth, ".1f" if depth < 10 else ".0f")


def _add_gauges(page: Page, design: Design) -> None:
    curves = design.gauges
    at = (slice(None), design.leading)
    in_maxima = np.searchsorted(design.maxima.hours, curves.hours[design.leading])
    rows = curves.stations.frame().assign(
        years=curves.years[at],
        greatest=np.fmax.reduce(design.maxima.values[in_maxima]),
        low=curves.low[at][:, -1],
        high=curves.high[at][:, -1],
        pmp=curves.rough_pmp[at],
        **{str(period): curves.depth[at][:, position] for position, period in enumerate(curves.periods)},
    )
    columns = {
        **GAUGE_COLUMNS,
        "years": ("Years", "d"),
        **{str(period): (f"{period:,} years", ".0f") for period in curves.periods},
        "low": ("From", ".0f"),
        "high": ("To", ".0f"),
        "greatest": ("Greatest observed, as sliding", ".0f"),
        "pmp": ("Rough PMP", ".0f"),
    }
    title = f"Each gauge's design rain of {duration_name(curves.hours[design.leading])} (mm)"
    page.table(rows[design.shown], columns, appendix=title)
