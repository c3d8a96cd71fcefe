"""What a map of regime shifts found, in plain words."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ..errors import not_none
from ..messages import counted, listing
from ..options.shifts import VARIABLE_WORDS
from ..phrases import joined, phrase
from ..shifts.analysis import Shifts
from ..shifts.patterns import FEWEST_YEARS
from ..shifts.tables import mapped_change
from ..wording import season_name

_SMALLEST_P_SHOWN = 0.001
_MOST_OTHERS_NAMED = 4
_IN_PLACES = phrase("The region as a whole has no significant change, but parts of it have.")
_TOO_LITTLE = phrase("There is too little data to tell whether the region has changed.")
_FORMS = {
    "step": "A step fits better than a trend.",
    "trend": "A steady trend fits better than a step, so the year only divides the record.",
    "unclear": "The data cannot tell a step from a steady trend.",
}


def series_words(variable: str, period: str) -> str:
    """Such as "total rain" or "wettest day of March"."""
    return VARIABLE_WORDS[variable] if period == "year" else f"{VARIABLE_WORDS[variable]} of {period}"


def series_phrase(found: Shifts, key: tuple[str, str]) -> str:
    """As `series_words`, for a map: a phrase, with the months in full."""
    variable, period = key
    months = season_name(found.series.rule, found.series.months[period])
    words = VARIABLE_WORDS[variable]
    return phrase("{variable} of {months}", variable=words, months=months) if months else words


def p_words(p_value: float) -> str:
    """Such as "p = 0.03" or "p < 0.001"."""
    return f"p < {_SMALLEST_P_SHOWN}" if p_value < _SMALLEST_P_SHOWN else f"p = {p_value:.2g}"


def verdict_line(found: Shifts) -> str:
    """The region's verdict, short enough for a printed map."""
    if found.verdict == "in_places":
        return _IN_PLACES
    if found.leading is None or found.verdict == "too_little_data":
        return _TOO_LITTLE
    test = found.region[found.leading]
    if not test.significant:
        return phrase("The region as a whole has no significant change.")
    words = {"variable": series_phrase(found, found.leading), "year": found.series.years[test.clearest.row]}
    line = {
        "step": phrase("The region's {variable} changed by a step in {year}.", **words),
        "trend": phrase("The region's {variable} changed by a trend.", **words),
        "unclear": phrase("The region's {variable} changed by a step about {year} or a trend.", **words),
    }[test.clearest.form]
    return joined([line, phrase("That is still provisional.")], " ") if test.clearest.provisional else line


def pale_key(found: Shifts) -> str:
    """What the map shows at a gauge that has no significant shift."""
    if found.leading is None:
        return phrase("A pale triangle compares the later half of a gauge's record with the earlier.")
    change = mapped_change(found)
    if change is None:
        return phrase(
            "A pale triangle compares the {variable} in the later half of a gauge's record with that in the earlier.",
            variable=series_phrase(found, found.leading),
        )
    return phrase(
        "A pale triangle compares the {variable} before and from {year}, the region's likeliest year of change "
        "(or the halves of a record that does not span it).",
        variable=series_phrase(found, found.leading),
        year=found.series.years[change.row],
    )


def shift_summary(found: Shifts, region: pd.DataFrame, gauges: pd.DataFrame) -> str:
    """A few sentences, from the tables of `region_frame` and `gauge_frame`."""
    if found.leading is None:
        sentences = [f"{_TOO_LITTLE} A test needs {FEWEST_YEARS} years of two gauges."]
    else:
        variable, period = found.leading
        rows = region[(region.variable == variable) & (region.period == period)]
        sentences = _of_change(found, rows) if rows.significant.any() else _of_no_change(found, region, rows.iloc[0])
        others = region[(region.significant == 1) & ~region.index.isin(rows.index)]
        if len(others):
            changes = [_in_brief(row) for row in others.itertuples()]
            sentences.append(f"Other changes of the region: {listing(changes, _MOST_OTHERS_NAMED)}.")

    if found.verdict == "in_places":  # the likeliest change of the whole is then not the news
        sentences = [_IN_PLACES]

    own = found.table[(found.table.significant == 1) & (found.table.regional == 0)]
    tested = counted(int((gauges.status != "untestable").sum()), "gauge")
    if own.empty:
        sentences.append(f"Of the {tested} tested, none has a shift of its own.")
    else:
        local = own.gauge[own.scope == "local"].nunique()
        sentences.append(f"Shifts of their own were found at {own.gauge.nunique()} of the {tested} tested.")
        if local:
            sentences.append(f"At {local} the neighbours do not share one, which points to the gauge.")
    if found.leading is not None and found.region[found.leading].significant:
        sentences.append("A change of the region can hide one of a gauge: Homogenize records looks for those.")
    return " ".join(sentences)


def _of_change(found: Shifts, rows: pd.DataFrame) -> list[str]:
    year = found.series.years[found.region[not_none(found.leading)].clearest.row]
    row = next(rows[rows.year == year].itertuples())
    if not row.gauges_seeing:
        return [verdict_line(found), "No gauge can size it from its own years on both sides."]
    way = "higher" if row.size_sd > 0 else "lower"
    chance = ", some of which is chance" if abs(row.observed_percent) > abs(row.change_percent) else ""
    sentences = [
        f"The region's {series_words(row.variable, row.period)} has changed ({p_words(row.p_value)}). From {year} it "
        f"was about {abs(row.change_percent):.0f}% {way} than before at the typical gauge ("
        f"{row.observed_percent:+.0f}% as observed{chance}).",
        f"The change is significant at {row.gauges_sharing} of the {counted(row.gauges_seeing, 'gauge')} with "
        "years on both sides.",
        _FORMS[row.form],
    ]
    if row.provisional:
        sentences.append("It is provisional: it is too recent to tell from a dry or wet spell that will pass.")
    if len(rows) > 1:
        further = [_in_brief(other) for other in rows.itertuples() if other.year != year]
        sentences.append(f"It changed more than once: {listing(further)}.")
    return sentences


def _of_no_change(found: Shifts, region: pd.DataFrame, row: pd.Series) -> list[str]:
    key = row.variable, row.period
    change = found.region[key].clearest
    sizes = found.sizes[key][change]
    observed = pd.Series(sizes.contrast.percent()[np.isfinite(sizes.size_sd)])
    sentences = [f"No significant change was found in the region as a whole ({p_words(region.p_value.min())})."]
    if found.verdict == "too_little_data":
        sentences = [_TOO_LITTLE, f"Nothing significant was found in its {row.years} years."]
    elif observed.count():
        way, count = ("higher", (observed > 0).sum()) if observed.median() > 0 else ("lower", (observed < 0).sum())
        sentences.append(
            f"The likeliest is from {found.series.years[change.row]}, when the {series_words(*key)} became {way} at "
            f"{count} of {counted(len(observed), 'gauge')}, typically by {abs(observed.median()):.0f}%. But wet and "
            "dry spells that gauges share can do that by chance."
        )
    return [*sentences, f"A lasting step of under {row.detectable_percent:.0f}% could have been missed."]


def _in_brief(row: Any) -> str:
    when = "as a trend" if row.form == "trend" else f"from {row.year}"
    provisional = ", provisional" if row.provisional else ""
    size = f"{row.change_percent:+.0f}% " if row.gauges_seeing else ""
    return f"{series_words(row.variable, row.period)} ({size}{when}{provisional})"
