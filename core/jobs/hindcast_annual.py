"""Hindcast annual rainfall."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from ..annual.hindcast import hindcast
from ..annual.issue_date import latest_issue_date, records_reach
from ..annual.plan import ForecastPlan
from ..annual.predictors import ClimateIndices
from ..errors import InputError
from ..messages import Note, info
from ..network import Network
from ..options.annual import MONTHS_OBSERVED
from ..options.shared import REGION, REPORT
from ..progress import Progress
from ..reports.hindcast import SKILL_LEVELS, hindcast_report
from ..results import Outcome, Output
from ..spatial.geometry import Region
from .common.annual_words import past_forecasts_map, skill_map
from .common.period import Period
from .common.styles import classed_points, grouped_by


def hindcast_annual(
    *,
    network: Network,
    period: Period,
    method: str,
    min_years: int,
    transform: str,
    trend: str,
    lead_years: int,
    months_observed: int,
    predictors: tuple[ClimateIndices, ...],
    members: int,
    training_years: int | None,
    seed: int | None,
    region: Region | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """The skill of forecasts of past years, each made from the years before it alone."""
    if region is not None and "REPORT" not in wanted:
        raise InputError(
            f"{REGION} is only an outline on the report's skill map. Ask for {REPORT}, or leave {REGION} empty."
        )
    plan = ForecastPlan(
        method=method,
        min_years=min_years,
        trend=trend,
        transform=transform,
        lead_years=lead_years,
        members=members,
        months_observed=months_observed,
        predictors=predictors,
        rule=period.rule(network),
        completeness=period.completeness,
    )
    tested = hindcast(
        period.cut(network), plan, training_years=training_years, seed=seed, progress=progress.part(0, 0.9)
    )
    notes = [*period.notes(network), *tested.notes, *_months_held_notes(network, period, plan)]

    rule = period.rule(network)
    skill = classed_points(tested.table(), "crpss", breaks=SKILL_LEVELS, ramp="skill")
    outputs: dict[str, Output] = {"OUTPUT": skill_map(tested, skill, rule)}
    if "FORECASTS" in wanted:
        forecasts = grouped_by(classed_points(tested.forecasts(), "mean_mm"), "year")
        outputs["FORECASTS"] = past_forecasts_map(tested, forecasts, rule)
    if "REPORT" in wanted:
        outputs["REPORT"] = hindcast_report(tested, outline=region, notes=notes, progress=progress)
    numbers = {
        **dict(zip(("CRPSS", "CRPSS_LOW", "CRPSS_HIGH"), tested.crpss)),
        **dict(zip(("RPSS", "RPSS_LOW", "RPSS_HIGH"), tested.rpss)),
        "COVERAGE_90": tested.coverage().value,
        **{name.upper(): score for name, score in tested.published_scores().items() if np.isfinite(score)},
        "YEAR_COUNT": len(tested.years),
        "SEED": tested.seed,
    }
    return Outcome(outputs, numbers=numbers, notes=(*notes, tested.verdict()), seed=tested.seed)


def _months_held_notes(network: Network, period: Period, plan: ForecastPlan) -> list[Note]:
    """Say so if today's forecast of these gauges would start from months that this hindcast does not use."""
    if plan.months_observed or plan.method == "matalas" or period.last_year:
        return []
    rule = period.rule(network)
    issued = latest_issue_date(period.cut(network), rule, period.completeness)
    if issued is None or not issued.months_observed:
        return []
    text = (
        f"{records_reach(issued, rule)}, and a forecast would start from there. To test that one, set "
        f"{MONTHS_OBSERVED} to {issued.months_observed}."
    )
    return [info("months_held", text)]
