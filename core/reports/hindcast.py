"""The report of a hindcast."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..annual.verification import DRIEST_THIRD, WETTEST_THIRD, Estimate, Hindcast
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import Progress
from ..results import WGS84, Document
from ..spatial.geometry import Region
from .annual_observed import scatter_figure
from .map_figures import Key, add_key, colour_map, draw_outline
from .page import GAUGE_COLUMNS, Page, figure, map_axes

SKILL_LEVELS = (-0.6, -0.4, -0.2, -0.05, 0.05, 0.2, 0.4, 0.6)  # no skill lies inside the middle class

_CHANCE_EDGES = (0.1, 0.2, 0.28, 0.38, 0.5, 0.65, 0.8)  # of the reliability diagram's bins; one lies around a third
_FEWEST_IN_A_BIN = 10  # forecasts, for a frequency to be drawn
_MOST_FULL_SIZE_DOTS = 150  # more gauges get smaller dots, so that they overlap less

_GAUGE_SCORE_COLUMNS = {
    "years": ("Years", "d"),
    "crpss": ("Skill", "+.2f"),
    "crpss_low": ("From", "+.2f"),
    "crpss_high": ("To", "+.2f"),
    "rpss": ("Tercile skill", "+.2f"),
    "coverage_90": ("Inside 90%", ".0%"),
    "bias_mm": ("Bias (mm)", "+,.0f"),
    "ve_percent": ("%VE", ".1f"),
    "climate_ve_percent": ("%VE of climatology", ".1f"),
}


def hindcast_report(tested: Hindcast, outline: Region | None, notes: Sequence[str], progress: Progress) -> Document:
    """The verdict, the scores, the reliability, and the skill by year and by gauge. `outline` is drawn on its map."""
    page = Page(tested.subject, tested.verdict(), progress)
    page.cautions(notes)
    page.figure(_years_figure(tested), "The gauges together, against the normal of each year's training period.")
    _add_scores(page, tested)
    page.heading("Forecast against observed")
    page.figure(
        scatter_figure(tested.cases.rename(columns={"climate_mm": "normal_mm"})),
        "Every gauge and year. Left: the totals, whose agreement mostly shows which gauges are wet. Right: the same as "
        "percents of each gauge's normal, where only real skill follows the diagonal.",
    )
    _add_published_scores(page, tested)
    page.heading("Can the chances be taken at face value?")
    page.figure(
        _reliability_figure(tested.cases),
        "Left: reliable chances lie on the diagonal; larger marks hold more forecasts. Right: level bars mean a sound "
        "spread, a U intervals that are too narrow, and a slope a bias.",
    )
    _add_gauges(page, tested, outline)
    page.log([f"The {tested.plan.method} estimator, {tested.plan.members:,} members, seed {tested.seed}.", *notes])
    return page.document()


def _add_scores(page: Page, tested: Hindcast) -> None:
    page.heading("Scores")
    rows = [
        _score_row("Skill (CRPS)", tested.crpss, form="+.3f", meaning="0 is climatology and 1 is perfect"),
        _score_row("Tercile skill (RPS)", tested.rpss, form="+.3f", meaning="0 is a third for each tercile"),
        _score_row("Inside the 90% interval", tested.coverage(90), form=".1%", meaning="should be near 90%"),
        _score_row("Inside the 50% interval", tested.coverage(50), form=".1%", meaning="should be near 50%"),
    ]
    titles = {"score": "Score", "value": "Value", "interval": "90% interval", "meaning": "How to read it"}
    page.table(pd.DataFrame(rows), {name: (title, "") for name, title in titles.items()})
    page.text(
        f"Climatology is the {tested.training_years} training years, taken as an ensemble. A sound forecast that knows "
        f"nothing scores about {-1 / tested.training_years:.2f} against it, for having to estimate the climate. The "
        "intervals come from resampling whole years, since the gauges of one year share their luck."
    )


def _score_row(title: str, score: Estimate, *, form: str, meaning: str) -> dict[str, str]:
    return {
        "score": title,
        "value": f"{score.value:{form}}",
        "interval": f"{score.low:{form}} to {score.high:{form}}",
        "meaning": meaning,
    }


def _add_published_scores(page: Page, tested: Hindcast) -> None:
    scores = tested.published_scores()
    rows = [
        {"of": "Forecast", "r": scores["r"], "ve": scores["ve"]},
        {"of": "Climatology", "r": scores["climate_r"], "ve": scores["climate_ve"]},
    ]
    page.table(pd.DataFrame(rows), {"of": ("", ""), "r": ("R", ".3f"), "ve": ("%VE", ".1f")})
    page.text(
        "R (the correlation across gauges, averaged over the years) and %VE (the mean of |observed − forecast| / "
        "observed) are the scores of Faghih, Behmanesh and Khalili. R mostly shows that some gauges are wetter than "
        "others, so only a gain on climatology counts."
    )


def _add_gauges(page: Page, tested: Hindcast, outline: Region | None) -> None:
    page.heading("By gauge")
    scores = tested.table().frame
    gauges = tested.stations.take(np.unique(tested.cases.gauge))
    shown = gauges.located & scores.crpss.notna().to_numpy()
    if shown.any():
        page.figure(
            _skill_map(gauges.lon[shown], gauges.lat[shown], scores[shown], outline),
            "Skill at each gauge. Large dots have a 90% interval that leaves out zero, as one in ten would by luck.",
        )
    page.table(scores, GAUGE_COLUMNS | _GAUGE_SCORE_COLUMNS, appendix="Skill of the forecasts at each gauge")


def _reliability_figure(cases: pd.DataFrame) -> Any:
    """The reliability diagram of the outer thirds, beside the rank histogram."""
    drawing, (left, right) = figure(8.5, 3.8, columns=2)
    was_dry = cases.observed_third == DRIEST_THIRD
    was_wet = cases.observed_third == WETTEST_THIRD
    draw_reliability(left, cases.p_below, was_dry, label="driest third", colour=ORANGE, marker="o")
    draw_reliability(left, cases.p_above, was_wet, label="wettest third", colour=BLUE, marker="s")
    left.plot([0, 1], [0, 1], color=GREY, linewidth=0.8)
    left.set(xlabel="Chance given", ylabel="How often it came about", xlim=(0, 1), ylim=(0, 1))
    left.legend(frameon=False, fontsize=8, loc="upper left")

    counts_by_decile, _ = np.histogram(cases["rank"], np.linspace(0, 1, 11))
    shares = counts_by_decile / len(cases)
    right.bar(np.arange(5, 100, 10), 100 * shares, width=9, color=BLUE)
    right.axhline(10, color=GREY, linewidth=0.8)
    right.set(
        xlabel="Percentile of the forecast at which the total fell", ylabel="Share of the totals (%)", xlim=(0, 100)
    )
    return drawing


def draw_reliability(
    axes: Any, chances: pd.Series, outcomes: pd.Series, *, label: str, colour: str, marker: str
) -> None:
    """How often an event came about, against the chance that it was given."""
    bins = pd.DataFrame({"chance": chances, "frequency": outcomes}).groupby(np.digitize(chances, _CHANCE_EDGES))
    full_enough = bins.size() >= _FEWEST_IN_A_BIN
    means = bins.mean()[full_enough]
    sizes = 15 + 200 * bins.size()[full_enough] / len(chances)
    axes.plot(means.chance, means.frequency, color=colour, linewidth=0.9, marker=marker, markersize=3, label=label)
    axes.scatter(means.chance, means.frequency, s=sizes, color=colour, marker=marker, alpha=0.8)


def _years_figure(tested: Hindcast) -> Any:
    """The network's observed and forecast rain in each year, above that year's skill."""
    drawing, (top, bottom) = figure(8.5, 4.8, rows=2)
    sums = tested.cases.groupby("year")[["observed_mm", "mean_mm", "climate_mm"]].sum()
    percents = sums.div(sums.climate_mm / 100, axis=0)
    top.axhline(100, color=GREY, linewidth=0.8)
    top.plot(percents.index, percents.observed_mm, "o-", color=INK, markersize=3, linewidth=0.7, label="observed")
    top.plot(percents.index, percents.mean_mm, "s-", color=BLUE, markersize=3, linewidth=1.2, label="mean forecast")
    top.set(ylabel="Percent of normal")
    top.legend(frameon=False, fontsize=8, ncols=2, loc="lower right", bbox_to_anchor=(1, 0.97))

    skill = tested.scores_by("year").crpss
    bottom.bar(skill.index, skill, color=np.where(skill > 0, BLUE, ORANGE))
    bottom.axhline(0, color=GREY, linewidth=0.8)
    bottom.set(xlabel="Year", ylabel="Skill")
    bottom.sharex(top)
    bottom.xaxis.get_major_locator().set_params(integer=True)
    return drawing


def _skill_map(lon: np.ndarray, lat: np.ndarray, scores: pd.DataFrame, outline: Region | None) -> Any:
    drawing, axes = figure(8, 5.8)
    west = lon[0] - 180

    def unwrapped(longitudes: np.ndarray) -> np.ndarray:
        """Within 180° of the first gauge, so that a network across the antimeridian stays in one piece."""
        return (longitudes - west) % 360 + west

    if outline is not None:
        shape = shapely.transform(outline.to(WGS84), lambda xy: np.column_stack([unwrapped(xy[:, 0]), xy[:, 1]]))
        draw_outline(axes, shape, width=0.6)

    key = Key(SKILL_LEVELS, "skill", "Skill (CRPS)")
    significant = (scores.crpss_low > 0) | (scores.crpss_high < 0)
    sizes = np.where(significant, 90, 35) * min(1, _MOST_FULL_SIZE_DOTS / len(lon))
    classes = np.searchsorted(SKILL_LEVELS, scores.crpss)
    dots = axes.scatter(
        unwrapped(lon), lat, s=sizes, c=classes, edgecolors=INK, linewidths=0.5, zorder=3, **colour_map(key)
    )
    add_key(drawing, dots, axes, key, shrink=0.7)
    map_axes(axes, lat)
    return drawing
