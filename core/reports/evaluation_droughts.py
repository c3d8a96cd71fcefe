"""The part of a generator's evaluation that a reservoir study needs: dry seasons and runs of dry years."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..daily.drought_statistics import (
    AT_GAUGES,
    DROUGHT_STATISTICS,
    FEWEST_YEARS,
    OF_SEASONS,
    RUN_YEARS,
    SEASON_MONTHS,
    cv_name,
    deficit_name,
    dry_depth_name,
    dry_share_name,
    of_network,
    season_title,
)
from ..daily.evaluation import FEWEST_SERIES_FOR_A_SPREAD, Evaluation, direction_of
from ..daily.spread import Spread
from ..palette import BLUE, INK, ORANGE
from .daily import label_months
from .evaluation_figures import RANGE_COLOUR, heading_of, mark_as_empty, scatter_figure
from .page import Page, figure

_RANGE_WIDTH_PT = 7
_SEASON_COLUMNS = {
    "season": ("Season", ""),
    "dry_mm": ("Record's one in ten (mm)", ",.0f"),
    "simulated_dry_mm": ("Simulated (mm)", ",.0f"),
    "share": ("Synthetic seasons as dry", ".1%"),
    "cv": ("Record's CV", ".2f"),
    "simulated_cv": ("Simulated CV", ".2f"),
}


def _of_whole(evaluation: Evaluation, name: str) -> Spread:
    """A statistic of the network's mean, or of a lone gauge: by first month, or a single value."""
    is_network = len(evaluation.days.stations) > 1
    return evaluation.spreads[of_network(name) if is_network else name].take(np.s_[..., 0])


def reservoir_verdict(evaluation: Evaluation, scores: pd.DataFrame) -> str:
    """What the droughts' `scores`, which are their rows of `Evaluation.summary`, mean for a reservoir."""
    failed = scores[scores.fails]
    # Every one of these statistics rises with the severity of droughts.
    directions = {direction_of(evaluation.spreads[row.statistic], row.bias, row.error) for row in failed.itertuples()}
    too_mild = -1 in directions
    too_severe = 1 in directions
    if too_mild and not too_severe:
        return (
            "The synthetic droughts are too rare, too mild or too short. A reservoir that is sized on this rain is "
            "likely to be too small, and its supply will look more reliable than it is. Test the design on the "
            "record's own droughts too. Missing days that were entered as zeros make false droughts, so screen the "
            "record first."
        )
    if too_severe and not too_mild:
        return (
            "The synthetic droughts are more frequent, deeper or longer than the record's. A reservoir that is sized "
            "on this rain is likely to be larger than the record calls for."
        )
    if len(failed):
        return (
            "The synthetic droughts are too mild in some seasons or places, and too severe in others. Where they are "
            "too mild a reservoir will look more reliable than it is, so check the season in which it fills."
        )
    if evaluation.realizations < FEWEST_SERIES_FOR_A_SPREAD:
        return "There are too few synthetic series to tell whether their droughts are like the record's."
    return (
        "The synthetic droughts differ from the record's by no more than chance. A record holds few droughts, so a "
        "fault within the ranges below cannot be ruled out: check the season in which the reservoir fills."
    )


def _season_findings(evaluation: Evaluation) -> Iterator[str]:
    for months in SEASON_MONTHS:
        shares = _of_whole(evaluation, dry_share_name(months))
        if not shares.known.any():
            continue
        simulated = np.where(shares.known, shares.mean, np.nan)
        rarest = int(np.nanargmin(simulated))
        season = season_title(rarest, months, evaluation.days.rule.calendar)
        text = (
            f"A {months}-month rainy season as dry as the record's one in ten comes in {np.nanmean(simulated):.1%} of"
        )
        if shares.known.sum() > 1:
            yield f"{text} synthetic years on average, and most rarely in {season}: {simulated[rarest]:.1%}."
        else:
            yield f"{text} synthetic years, in {season}."


def _year_findings(evaluation: Evaluation) -> Iterator[str]:
    wordings = {
        **{deficit_name(years): f"The driest {years} years in a row fell short of the mean by" for years in RUN_YEARS},
        "dry_run_years": "A run of years under the median lasted on average",
        "next_year_correlation": "The correlation of a year with the next was",
    }
    for name, wording in wordings.items():
        spread = _of_whole(evaluation, name)
        shown = DROUGHT_STATISTICS[name].shown
        if spread.known:
            observed, mean, low, high = map(float, (spread.observed, spread.mean, spread.low, spread.high))
            has_range = evaluation.realizations >= FEWEST_SERIES_FOR_A_SPREAD
            span = f" ({shown(low)} to {shown(high)})" if has_range else ""
            yield f"{wording} {shown(observed)} in the record, and {shown(mean)} in the simulation{span}."


def _plot_ranges(axes: Any, spreads: list[Spread], scale: float = 1) -> None:
    """Single cases side by side from 0: the simulated range and mean, and the record's dot."""
    known = [(place, spread) for place, spread in enumerate(spreads) if spread.known]
    for place, spread in known:
        axes.vlines(place, scale * spread.low, scale * spread.high, color=RANGE_COLOUR, linewidth=_RANGE_WIDTH_PT)
        axes.plot(place, scale * spread.mean, "_", color=BLUE, markersize=_RANGE_WIDTH_PT + 2, markeredgewidth=1.6)
        axes.plot(place, scale * spread.observed, "o", color=INK if spread.inside else ORANGE, markersize=4)
    axes.set_xlim(-0.5, len(spreads) - 0.5)
    if not known:
        mark_as_empty(axes)


def _add_key(axes: Any) -> None:
    axes.plot([], [], "o", color=INK, markersize=4, label="the record")
    axes.plot([], [], "o", color=ORANGE, markersize=4, label="the record, outside the range")
    axes.plot([], [], color=BLUE, label="simulated mean")
    axes.plot([], [], color=RANGE_COLOUR, linewidth=_RANGE_WIDTH_PT, label="simulated 90% range")
    axes.legend(loc="center", frameon=False, fontsize=9)
    axes.set_axis_off()


def _droughts_figure(evaluation: Evaluation) -> Any:
    """The network's seasons through the year, and its runs of years."""
    rule = evaluation.days.rule
    drawing, panels = figure(width=9.5, height=7.2, rows=3, columns=3)
    of_seasons = panels[:2].T.ravel()  # down the columns, so that the two lengths of a statistic share one
    of_deficits, of_runs, of_next_year = panels[2]
    _add_key(of_seasons[-1])
    for axes, statistic in zip(of_seasons, OF_SEASONS):
        by_month = _of_whole(evaluation, statistic.name)
        _plot_ranges(axes, [by_month.take(month - 1) for month in rule.months], scale=100 if statistic.is_share else 1)
        axes.set_title(heading_of(statistic.name) + (" (%)" if statistic.is_share else ""), fontsize=9)
        if by_month.known.any():
            label_months(axes, rule)
            axes.set_xlabel("First month")
        if not statistic.is_correlation:
            axes.set_ylim(0, None)

    _plot_ranges(of_deficits, [_of_whole(evaluation, deficit_name(years)) for years in RUN_YEARS])
    of_deficits.set_xticks(range(len(RUN_YEARS)), [f"{years} years" for years in RUN_YEARS])
    of_deficits.set_title("Deficit of the driest run (% of the mean)", fontsize=9)
    of_deficits.set_ylim(0, None)
    for axes, name in ((of_runs, "dry_run_years"), (of_next_year, "next_year_correlation")):
        _plot_ranges(axes, [_of_whole(evaluation, name)])
        axes.set_xticks([])
        axes.set_title(heading_of(name), fontsize=9)
    return drawing


def _season_table(evaluation: Evaluation) -> pd.DataFrame:
    rule = evaluation.days.rule
    rows = []
    for months in SEASON_MONTHS:
        depths = _of_whole(evaluation, dry_depth_name(months))
        shares = _of_whole(evaluation, dry_share_name(months))
        cvs = _of_whole(evaluation, cv_name(months))
        for first in rule.months - 1:
            if cvs.known[first]:
                row = {
                    "season": season_title(first, months, rule.calendar),
                    "dry_mm": depths.observed[first],
                    "simulated_dry_mm": depths.mean[first],
                    "share": shares.mean[first],
                    "cv": cvs.observed[first],
                    "simulated_cv": cvs.mean[first],
                }
                rows.append(row)
    return pd.DataFrame(rows)


def add_droughts(page: Page, evaluation: Evaluation, scores: pd.DataFrame, failures: Sequence[str]) -> None:
    """The warnings of the `scores` that fail, and the figures behind the `reservoir_verdict`."""
    if scores.empty:
        page.text(
            f"These were not checked: they need {FEWEST_YEARS} nearly whole years in the record and in each synthetic "
            "series. Nothing here shows that this rain can size a reservoir."
        )
        return
    is_network = len(evaluation.days.stations) > 1
    page.cautions(failures)
    if is_network:
        page.text("In the mean rain of the network:")
    year_findings = list(_year_findings(evaluation))
    unchecked = ["Runs of dry years were not checked: there are too few whole years in a row."]
    page.items([*_season_findings(evaluation), *(year_findings or unchecked)])
    page.figure(
        _droughts_figure(evaluation),
        f"{'The network mean' if is_network else 'The gauge'}. Where a dot lies above its dash, synthetic droughts are "
        "milder than the record's. A dry season is the record's one in ten, and only rainy seasons are shown.",
    )
    seasons = _season_table(evaluation)
    if len(seasons):
        page.table(
            seasons, _SEASON_COLUMNS, appendix="Dry seasons in the record and in the simulation, for each rainy season"
        )
    if is_network:
        # The record's share of dry seasons is the same everywhere, so their depth is drawn instead.
        depths = [dry_depth_name(months) for months in SEASON_MONTHS]
        page.figure(
            scatter_figure(evaluation, [*depths, *(each.name for each in AT_GAUGES if not each.is_share)]),
            "The gauges: a dot for each, or for each of its rainy seasons. Bars are the simulated 90% range; orange "
            "marks a record outside it.",
        )
