"""The report of a hindcast."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..annual.hindcast import Hindcast
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import Progress
from ..results import WGS84, Document
from ..spatial.geometry import Region
from .map_figures import Key, add_key, colour_map, draw_outline
from .notes import brief
from .page import GAUGE_COLUMNS, Page, figure, map_axes

SKILL_LEVELS = (-0.6, -0.4, -0.2, -0.05, 0.05, 0.2, 0.4, 0.6)
_CHANCE_EDGES = (0.1, 0.2, 0.28, 0.38, 0.5, 0.65, 0.8)
_FEWEST_IN_A_BIN = 10


def _reliability_figure(cases: pd.DataFrame) -> Any:
    drawing, (left, right) = figure(8.5, 3.8, columns=2)
    for third, column, colour, marker, label in (
        (0, "p_below", ORANGE, "o", "driest"),
        (2, "p_above", BLUE, "s", "wettest"),
    ):
        pairs = pd.DataFrame({"said": cases[column], "came": cases.observed_third == third})
        groups = pairs.groupby(np.digitize(pairs.said, _CHANCE_EDGES))
        means, counts = groups.mean(), groups.size()
        means, counts = means[counts >= _FEWEST_IN_A_BIN], counts[counts >= _FEWEST_IN_A_BIN]
        left.plot(
            means.said, means.came, color=colour, linewidth=0.9, marker=marker, markersize=3, label=f"{label} third"
        )
        left.scatter(means.said, means.came, s=15 + 200 * counts / len(cases), color=colour, marker=marker, alpha=0.8)
    left.plot([0, 1], [0, 1], color=GREY, linewidth=0.8)
    left.set(xlabel="Chance given", ylabel="How often it came about", xlim=(0, 1), ylim=(0, 1))
    left.legend(frameon=False, fontsize=8, loc="upper left")
    shares = np.histogram(cases["rank"], np.linspace(0, 1, 11))[0] / len(cases)
    right.bar(np.arange(5, 100, 10), 100 * shares, 9, color=BLUE)
    right.axhline(10, color=GREY, linewidth=0.8)
    right.set(
        xlabel="Percentile of the forecast at which the total fell", ylabel="Share of the totals (%)", xlim=(0, 100)
    )
    return drawing


def _years_figure(tested: Hindcast) -> Any:
    drawing, (top, bottom) = figure(8.5, 4.8, rows=2)
    sums = tested.cases.groupby("year")[["observed_mm", "mean_mm", "climate_mm"]].sum()
    percents, scores = sums.div(sums.climate_mm / 100, axis=0), tested.scores_by("year")
    top.axhline(100, color=GREY, linewidth=0.8)
    top.plot(percents.index, percents.observed_mm, "o-", color=INK, markersize=3, linewidth=0.7, label="observed")
    top.plot(percents.index, percents.mean_mm, "s-", color=BLUE, markersize=3, linewidth=1.2, label="mean forecast")
    top.set(ylabel="Percent of normal")
    top.legend(frameon=False, fontsize=8, ncols=2, loc="lower right", bbox_to_anchor=(1, 0.97))
    bottom.bar(scores.index, scores.crpss, color=np.where(scores.crpss > 0, BLUE, ORANGE))
    bottom.axhline(0, color=GREY, linewidth=0.8)
    bottom.set(xlabel="Year", ylabel="Skill")
    bottom.sharex(top)
    bottom.xaxis.get_major_locator().set_params(integer=True)
    return drawing


def _skill_map(lon: np.ndarray, lat: np.ndarray, scores: pd.DataFrame, outline: Region | None) -> Any:
    drawing, axes = figure(8, 5.8)
    key, sure = Key(SKILL_LEVELS, "skill", "Skill (CRPS)"), (scores.crpss_low > 0) | (scores.crpss_high < 0)
    west = lon[0] - 180  # longitudes run on from here, so that a network across 180° stays in one piece
    lon = (lon - west) % 360 + west
    if outline is not None:
        unwrapped = shapely.transform(outline.to(WGS84), lambda xy: np.c_[(xy[:, 0] - west) % 360 + west, xy[:, 1]])
        draw_outline(axes, unwrapped, width=0.6)
    size = np.where(sure, 90, 35) * min(1, 150 / len(lon))
    classed = np.searchsorted(SKILL_LEVELS, scores.crpss)
    dots = axes.scatter(lon, lat, size, classed, edgecolors=INK, linewidths=0.5, zorder=3, **colour_map(key))
    add_key(drawing, dots, axes, key, shrink=0.7)
    map_axes(axes, lat)
    return drawing


def _scores(tested: Hindcast) -> pd.DataFrame:
    rows = [
        (title, f"{score.value:{form}}", f"{score.low:{form}} to {score.high:{form}}", meaning)
        for title, score, form, meaning in (
            ("Skill (CRPS)", tested.crpss, "+.3f", "0 is climatology and 1 is perfect"),
            ("Tercile skill (RPS)", tested.rpss, "+.3f", "0 is a third for each tercile"),
            ("Inside the 90% interval", tested.coverage(90), ".1%", "should be near 90%"),
            ("Inside the 50% interval", tested.coverage(50), ".1%", "should be near 50%"),
        )
    ]
    return pd.DataFrame(rows, columns=["score", "value", "interval", "meaning"])


def hindcast_report(tested: Hindcast, outline: Region | None, notes: Sequence[str], progress: Progress) -> Document:
    plan, published = tested.plan, tested.published_scores()
    page = Page(tested.subject, tested.verdict(), progress)
    page.cautions(notes := brief(notes))
    page.heading("Scores")
    titles = {"score": "Score", "value": "Value", "interval": "90% interval", "meaning": "How to read it"}
    page.table(_scores(tested), {name: (title, "") for name, title in titles.items()})
    page.text(
        f"Climatology is the {tested.training_years} training years, taken as an ensemble. A sound forecast that knows "
        f"nothing scores about {-1 / tested.training_years:.2f} against it, for having to estimate the climate. The "
        "intervals come from resampling whole years, since the gauges of one year share their luck."
    )
    rows = [
        (title, published[f"{prefix}r"], published[f"{prefix}ve"])
        for title, prefix in (("Forecast", ""), ("Climatology", "climate_"))
    ]
    page.table(pd.DataFrame(rows, columns=["of", "r", "ve"]), {"of": ("", ""), "r": ("R", ".3f"), "ve": ("%VE", ".1f")})
    page.text(
        "R (the correlation across gauges, averaged over the years) and %VE (the mean of |observed − forecast| / "
        "observed) are the scores of Faghih, Behmanesh and Khalili. R mostly shows that some gauges are wetter than "
        "others, so only a gain on climatology counts."
    )
    page.heading("Can the chances be taken at face value?")
    page.figure(
        _reliability_figure(tested.cases),
        "Left: reliable chances lie on the diagonal; larger marks hold more forecasts. Right: level bars mean a sound "
        "spread, a U intervals that are too narrow, and a slope a bias.",
    )
    page.heading("By year")
    page.figure(_years_figure(tested), "The gauges together, against the normal of each year's training period.")
    page.heading("By gauge")
    table, gauges = tested.table().frame, tested.stations.take(np.unique(tested.cases.gauge))
    if (shown := gauges.located & table.crpss.notna().to_numpy()).any():
        page.figure(
            _skill_map(gauges.lon[shown], gauges.lat[shown], table[shown], outline),
            "Skill at each gauge. Large dots have a 90% interval that leaves out zero, as one in ten would by luck.",
        )
    columns = {
        "years": ("Years", "d"),
        "crpss": ("Skill", "+.2f"),
        "crpss_low": ("From", "+.2f"),
        "crpss_high": ("To", "+.2f"),
    }
    columns |= {
        "rpss": ("Tercile skill", "+.2f"),
        "coverage_90": ("Inside 90%", ".0%"),
        "bias_mm": ("Bias (mm)", "+,.0f"),
    }
    columns |= {"ve_percent": ("%VE", ".1f"), "climate_ve_percent": ("%VE of climatology", ".1f")}
    page.table(table, GAUGE_COLUMNS | columns, "Every gauge")
    page.log([f"The {plan.method} estimator, {plan.members:,} members, seed {tested.seed}.", *notes])
    return page.document()
