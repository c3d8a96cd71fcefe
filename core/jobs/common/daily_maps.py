"""The layers of the daily algorithms, with the words of their maps."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ...calendars import YearRule
from ...captions import printed_warnings
from ...daily.days import Days
from ...daily.evaluation import Evaluation
from ...daily.model import DailyModel
from ...daily.risk import Risk, error_field, headline_period, level_field
from ...daily.spells import SpellFits
from ...daily.statistics import monthly_mean_errors
from ...messages import Note, counted
from ...phrases import joined, phrase
from ...results import Table
from ...stats.moments import ratio_or_nan
from ...wording import from_to, gauges_and_years, name_of_month, season_name
from .styles import classed_points, grouped_by

_ERROR_BREAKS_PERCENT = (-20, -10, -5, 5, 10, 20)
_ERROR_CLASSES = (
    phrase("far too low"),
    phrase("too low"),
    phrase("a little low"),
    phrase("close to the record"),
    phrase("a little high"),
    phrase("too high"),
    phrase("far too high"),
)
# Those with one value a gauge. A monthly one would pile twelve dots on a spot, and a correlation's percentage misleads.
_MAPPED_STATISTICS = {
    "annual_mean_mm": phrase("Mean annual rain"),
    "annual_sd_mm": phrase("SD of annual rain"),
    "wet_share": phrase("Share of wet days"),
    "max_1_day_mm": phrase("Wettest day of a year"),
    "max_5_days_mm": phrase("Wettest five days of a year"),
    "longest_dry_days": phrase("Longest dry spell of a year"),
}


def by_month(table: Table, rule: YearRule, months: Sequence[int], *, title: str, subject: str, note: str) -> Table:
    """A table that is grouped by month, with the words and the style to print its months on one page."""
    names = {str(month): name_of_month(rule.calendar, month) for month in rule.months.tolist() if month in months}
    if "groups" not in table.style:  # a lone month, which no group's name will say
        subject = joined([subject, *names.values()], ": ")
    words = {"title": title, "subject": subject, "names": names, "note": note}
    return table.styled(**table.style | words, on_one_page=len(months) > 1)


def record_data(days: Days) -> str:
    """A map's line on the gauges and the years of a daily record."""
    return gauges_and_years(len(days.stations), days.rule, *days.years)


def _in_season(subject: str, rule: YearRule, months: Sequence[int]) -> str:
    season = season_name(rule, [month for month in rule.months.tolist() if month in months])
    return phrase("{subject}, {season} only", subject=subject, season=season) if season else subject


def _typical(errors: np.ndarray) -> float | None:
    """The median of those that are known."""
    known = errors[np.isfinite(errors)]
    return float(np.median(known)) if len(known) else None


def fit_reliability(record: Days) -> str:
    """How far to trust the mean monthly rain of a fit to this record."""
    error = _typical(monthly_mean_errors(record))
    if error is None:
        return phrase("The records are too short to measure the error of these means, so take them as rough.")
    return phrase(
        "These means are fitted to each gauge's observed days, and are not simulated. They have a standard error "
        "of typically {error:.0%}. The model's synthetic rain was not checked here.",
        error=error,
    )


def spell_layer(fits: SpellFits, schemes: Sequence[str]) -> Table:
    """The fits of these two schemes in the modelled months, coloured by the mean dry spell of each month."""
    days = fits.days
    rows = fits.rows(schemes)
    rows = rows[rows.month.isin(days.months)]
    table = Table.at_gauges(days.stations, rows.drop(columns=["gauge", "fitted"]), rows.gauge.to_numpy())
    dry = rows[rows.kind == "dry"]
    drawn = classed_points(Table(dry), "mean_days", ramp="error")
    table = grouped_by(table.styled(**drawn.style), "month", order=days.rule.months.tolist(), only={"kind": "dry"})
    if len(days.months) == 1:  # a group is still needed, to keep the wet spells off the map
        table = table.styled(**table.style, group_field="month", groups=list(days.months), only={"kind": "dry"})
    error = _typical(ratio_or_nan(dry.sd_days.to_numpy(), (dry.mean_days * np.sqrt(dry.spells)).to_numpy()))
    if error is None:
        reliability = phrase("The records are too short to measure the error of these means, so take them as rough.")
    else:
        reliability = phrase(
            "The standard error of a mean is typically {error:.0%}. Spells that a gap cut short are left out, so a "
            "gappy record's means are too short.",
            error=error,
        )
    remarks = [phrase("A dry spell ends on a day with {depth}.", depth=days.wet_day.name)]
    if dry.pooled.any() or dry.pooling.isin(("window", "season")).any():
        remarks.append(phrase("Some months take in the spells of their neighbours."))
    if fits.rainless.any():
        remarks.append(phrase("The lengths leave out the months in which it never rained at a gauge."))
    table = by_month(
        table,
        days.rule,
        days.months,
        title=phrase("Mean dry spell (days)"),
        subject=phrase("Mean length of dry spells by the month of their start, {years}", years=from_to(*days.years)),
        note=joined(remarks, " "),
    )
    return table.styled(**table.style, data=record_data(days), reliability=reliability)


def evaluation_layer(evaluation: Evaluation, source: str, notes: Iterable[str]) -> Table:
    """The rows of `Evaluation.table` at their gauges, with a small map for each statistic of a whole record.

    `source` names what was evaluated. `notes` are on the records and the model; the evaluation has its own.
    """
    days = evaluation.days
    frame, gauge_of_row = evaluation.table()
    table = Table.at_gauges(days.stations, frame, gauge_of_row)
    table = classed_points(table, "error_percent", breaks=_ERROR_BREAKS_PERCENT, ramp="anomaly")
    mapped = frame[frame.statistic.isin(_MAPPED_STATISTICS)]
    names = {name: title for name, title in _MAPPED_STATISTICS.items() if name in set(mapped.statistic)}
    summary = evaluation.summary()
    subject = phrase("Synthetic daily rain against the record of {years}", years=from_to(*days.years))
    unjudged = "statistics_not_judged"  # those are not on the map
    return table.styled(
        **table.style,
        group_field="statistic",
        groups=list(names),
        only={},
        on_one_page=True,
        names=names,
        class_names=list(_ERROR_CLASSES),
        title=phrase("Simulated minus observed (%)"),
        subject=_in_season(subject, days.rule, days.months),
        data=phrase(
            "{record}, against {series:,} synthetic series from {source}",
            record=record_data(days),
            series=evaluation.realizations,
            source=source,
        ),
        reliability=phrase(
            "The record lies inside the simulated 90% range at {inside:.0%} of these dots; a sound model gives about "
            "90%. The simulation fails on {failures} of the {statistics} statistics in its report.",
            inside=mapped.inside.mean(),
            failures=int(summary.fails.sum()),
            statistics=len(summary),
        ),
        note=phrase("A wet day has {depth}.", depth=days.wet_day.name),
        warnings=printed_warnings(note for note in (*notes, *evaluation.notes) if Note.of(note).code != unjudged),
    )


def risk_field(risk: Risk) -> str:
    """The field that a map of risk shows: the shortest storm, at the `headline_period`."""
    return level_field(next(iter(risk.statistics)), headline_period(risk.periods), "mm")


def risk_words(risk: Risk, model: DailyModel, *, with_areas: bool) -> dict[str, str]:
    """The style's words for a map of `risk_field`. Gauges and areas share them, so that a page says each once."""
    stem, storm = next(iter(risk.statistics.items()))
    period = headline_period(risk.periods)
    subject: str = phrase("Greatest {storm} to expect once in {period:,} years", storm=storm.title, period=period)
    subject = _in_season(subject, model.rule, model.months)
    remarks = [
        phrase("In any year, a {period:,}-year level is passed with a chance of 1 in {period:,}.", period=period)
    ]
    if with_areas:
        remarks.append(phrase("A basin's rain is the Thiessen mean of the gauges."))
    if model.is_scenario:
        subject = phrase("{subject}, in a scenario of changed rain", subject=subject)
        remarks.append(phrase("The model is {description}.", description=model.description))

    first_year, _ = (model.earlier[0] if model.earlier else model).period
    _, last_year = model.period
    if model.settings:
        record = gauges_and_years(len(model.stations), model.rule, first_year, last_year)
    else:  # a regional model's sites need not be gauges
        record = joined([counted(len(model.stations), "site"), from_to(first_year, last_year)])
    standard_errors = risk.table[error_field(stem, period, "mm")].to_numpy()
    error = _typical(ratio_or_nan(standard_errors, risk.table[risk_field(risk)].to_numpy()))
    return {
        "title": phrase("{period:,}-year {storm} (mm)", period=period, storm=storm.title),
        "subject": subject,
        "note": joined(remarks, " "),
        "data": phrase("{years:,} synthetic years from a model of {record}", years=risk.years, record=record),
        "reliability": phrase(
            "The simulation's own standard error is typically {error:.1%}. The model's error was not checked here, "
            "and grows for periods beyond the {years} of the record.",
            error=error or 0,
            years=counted(last_year - first_year + 1, "year"),
        ),
    }
