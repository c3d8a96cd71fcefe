"""Cases as the analyst reads them. Every text is a phrase, to be translated where it is shown."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..calendars import YearRule, to_parts
from ..homogenization import Step
from ..homogenization.decisions import DISMISSED, StepDecision
from ..phrases import joined, phrase
from ..reports.homogenization import SUREST
from ..reports.screening_looks import KINDS
from ..stations import Stations
from ..wording import from_to
from .cases import Case, OpenFlag, ValueDecision, is_open
from .evidence import StepEvidence, ValueEvidence
from .survey import Survey, Tally

_NONE = "–"
_MEANINGS = {
    "impossible": phrase("This is far more than the gauge's climate allows."),
    "outlier": phrase("This is at odds with the neighbours or the climate."),
    "false_zero": phrase("No rain was booked where there should have been some."),
    "repeat": phrase("The same values recur, as if stuck or entered twice."),
    "multi_day": phrase("Several days' rain seems to be booked on the last of them."),
    "offset": phrase("Rain seems to be booked on the wrong day. If it is early, move it later; if late, earlier."),
    "blank_dry": phrase("Dry days seem to have been left blank."),
}
_ACTIONS = {
    "accept": phrase("Kept"),
    "reject": phrase("Left out"),
    "set": phrase("Corrected"),
    "scale": phrase("Scaled"),
    "earlier": phrase("Moved a day earlier"),
    "later": phrase("Moved a day later"),
}


class Listed(NamedTuple):
    """A case as a row of a list."""

    when: str
    finding: str
    decision: str


class Sheet(NamedTuple):
    """A small table of texts. The `marked` cell, by row and column, is the one in question."""

    titles: list[str]
    rows: list[list[str]]
    marked: tuple[int, int] | None = None


def date_name(rule: YearRule, step: str, date: str | np.datetime64) -> str:
    """A day, month or year in the store's calendar, such as 1987-03-04, 1987-03 or 1986-87."""
    if step == "annual":
        return rule.label(int(rule.year_of(date)))
    year, month, day = map(int, to_parts(np.array(date, "datetime64[D]"), rule.calendar))
    return f"{year}-{month:02d}" if step == "monthly" else f"{year}-{month:02d}-{day:02d}"


def gauge_name(stations: Stations, gauge: int) -> str:
    """As `Stations.title`, but with the name and the id apart, so that each keeps its own direction."""
    station_id = stations.ids[gauge]
    if stations.title(gauge) == station_id:
        return station_id
    return phrase("{name} ({id})", name=stations.names[gauge], id=station_id)


def gauge_entry(survey: Survey, gauge: int) -> str:
    """A gauge in the list of them all, with how much it has to review."""
    name = gauge_name(survey.stations, gauge)
    tally = survey.tallies[gauge]
    return joined([name, _tally_text(tally)], ": ") if any(tally) else name


def _tally_text(tally: Tally) -> str:
    counts = [phrase("{count:,} open", count=tally.open), phrase("{count:,} decided", count=tally.decided)]
    return joined(text for text, count in zip(counts, tally) if count)


def progress_text(survey: Survey) -> str:
    """How far the review of the whole store has come."""
    whole = Tally(*map(sum, zip(*survey.tallies)))
    state = phrase("In this store: {counts}.", counts=_tally_text(whole)) if whole.open else phrase("Nothing is open.")
    if survey.is_screened:
        return state
    return joined([state, phrase("No value is flagged. Screen records sets the flags.")], " ")


def _when(rule: YearRule, case: Case) -> str:
    if isinstance(case, (Step, StepDecision)):
        return date_name(rule, "monthly", case.date)
    return from_to(date_name(rule, case.step, case.date), date_name(rule, case.step, case.dates[-1]))


def listed(rule: YearRule, case: Case) -> Listed:
    """When, what was found, and what was decided."""
    when = _when(rule, case)
    if isinstance(case, OpenFlag):
        return Listed(when, KINDS[case.flag.kind].label, phrase("To decide"))
    if isinstance(case, ValueDecision):
        return Listed(when, KINDS[case.kind].label if case.kind else _observed(case), _value_decision(case))
    if isinstance(case, StepDecision) and case.verdict == DISMISSED:
        return Listed(when, phrase("Suspected change"), phrase("Dismissed"))
    change = phrase("Change of {percent:+.0%}", percent=case.factor - 1)
    return Listed(when, change, phrase("To decide") if isinstance(case, Step) else phrase("Applied"))


def _observed(case: ValueDecision) -> str:
    depths = [correction.observed_mm for correction in case.corrections]
    return phrase("Observed: {depth} mm", depth=_depth(np.nansum(depths) if len(depths) > 1 else depths[0]))


def _value_decision(case: ValueDecision) -> str:
    if not case.is_in_force:
        return phrase("No longer applies")
    if case.action == "set" and len(case.corrections) == 1:
        return phrase("Corrected to {depth} mm", depth=_depth(case.corrections[0].rain_mm))
    return _ACTIONS[case.action]


def explanation(rule: YearRule, case: Case) -> str:
    """What was found, or what was decided, when and why. A flag's own finding is stored in English, and stays so."""
    if isinstance(case, OpenFlag):
        finding = phrase("The screening found: {finding}.", finding=case.flag.reason)
        return joined([_MEANINGS[case.flag.kind], finding], " ")
    if isinstance(case, Step):
        return _suspicion(rule, case)
    if isinstance(case, ValueDecision) and not case.is_in_force:
        return phrase(
            "This decision no longer applies, since the value was imported anew. Its reason was: {reason}",
            reason=case.corrections[0].reason,
        )
    made = case if isinstance(case, StepDecision) else case.corrections[0]
    day = date_name(rule, "daily", made.created_at[:10]) if made.created_at else _NONE
    if not made.reason:
        return phrase("Applied by Homogenize records on {day}.", day=day)
    return phrase(
        "{decision}. Decided on {day}. Reason: {reason}",
        decision=listed(rule, case).decision,
        day=day,
        reason=made.reason,
    )


def news_after(rule: YearRule, case: Case) -> str:
    """What to say once an open case has been decided, or a decision undone."""
    when = _when(rule, case)
    if is_open(case):
        return phrase("Your decision about {when} is stored, and the next map will follow it.", when=when)
    if isinstance(case, ValueDecision) and case.kind is None:
        return phrase("The decision about {when} is undone. Screen the records again to renew its flag.", when=when)
    return phrase("The decision about {when} is undone.", when=when)


def _suspicion(rule: YearRule, step: Step) -> str:
    text = phrase(
        "From {month} the gauge catches {factor:.2f} times as much as before, set against its neighbours (90% interval "
        "{low:.2f} to {high:.2f}). The chance of a change near that date is {chance:.0%}.",
        month=_when(rule, step),
        factor=step.factor,
        low=step.factor_low,
        high=step.factor_high,
        chance=min(step.chance, SUREST),
    )
    if not step.is_beyond_a_move:
        return text
    return joined([text, phrase("That is more than a move explains: look for a change of unit.")], " ")


def _depth(mm: float) -> str:
    return _NONE if np.isnan(mm) else f"{round(mm, 1):g}"


def _number(value: float, number_format: str) -> str:
    return format(value, number_format) if np.isfinite(value) else _NONE


def value_sheet(evidence: ValueEvidence) -> Sheet:
    """The value with those before and after it, at the gauge and its neighbours. A neighbour's flagged one has a ?."""
    around = evidence.around
    periods = range(evidence.focus - 1, evidence.focus + 2)
    dates = [date_name(around.rule, around.step, around.dates[row]) for row in periods]
    if around.step == "daily":  # the year once is enough, and leaves room for the names
        dates[0], dates[2] = dates[0][5:], dates[2][5:]
    titles: list[str] = [phrase("Rain (mm)"), phrase("km"), *dates]
    rows = []
    for gauge in range(len(around.stations)):
        depths = [_depth(around.values[row, gauge]) + "?" * int(evidence.is_flagged[row, gauge]) for row in periods]
        rows.append([gauge_name(around.stations, gauge), _number(evidence.km[gauge], ".0f") if gauge else "", *depths])
    if evidence.in_case.sum() > 1:
        titles.append(phrase("Whole span"))
        rows = [[*row, _number(total, ",.0f")] for row, total in zip(rows, evidence.totals)]
    return Sheet(titles, rows, marked=(0, titles.index(dates[1])))


def step_sheet(evidence: StepEvidence) -> Sheet:
    """The gauge's ratio to each neighbour, before and after the step."""
    titles: list[str] = [phrase("Ratio to"), phrase("km"), phrase("Before"), phrase("After"), phrase("Change")]
    rows = [
        [
            gauge_name(evidence.neighbours, gauge),
            _number(km, ".0f"),
            _number(before, ".2f"),
            _number(after, ".2f"),
            _number(after / before - 1 if before else np.nan, "+.0%"),
        ]
        for gauge, (km, before, after) in enumerate(zip(evidence.km, evidence.before, evidence.after))
    ]
    return Sheet(titles, rows)
