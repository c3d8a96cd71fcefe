"""The notes and the styles of the runs that Isohyet 0.1 recorded, as today's pages need them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ...messages import Note, warning, with_advice
from ...phrases import phrase
from ...store.runs import Run
from ...wording import name_of_month
from .field_meanings import own_meaning
from .map_words import with_unit

# That release kept no level with a note. These are the openings of its warnings that bear most on a map.
_WARNINGS = {
    r"These records hold [\d,]+ impossible value": "impossible_values",
    "Far from all other gauges": "gauges_astray",
    r"\d+ gauges are too few to fit a variogram": "map_rough",
    "The values show (little or )?no spatial structure": "map_rough",
    "Filled values are used as if observed": "filled_values_used",
    r"\d+% of the region lies beyond the outermost gauges": "extrapolated",
    r"Most gauges have under \d+ reference years": "short_reference",
    "Beyond two years a forecast says no more": "long_lead",
    "The matalas estimator fits": "overconfident",
}
_ADVICE = re.compile(r"(?<=\.) (?=Run Screen records|Switch USE_FLAGGED|Check the coordinates|More gauges)")


def is_first_release(version: str) -> bool:
    """Whether a run's version is 0.1."""
    return version.startswith("0.1.")


def with_level(text: str) -> Note:
    """One of its notes, as a warning if its words are those of one."""
    code = next((code for opening, code in _WARNINGS.items() if re.match(opening, text)), None)
    if code is None:
        return Note.of(text)
    finding, *advice = _ADVICE.split(text, maxsplit=1)
    return warning(code, with_advice(finding, advice[0]) if advice else text)


def unshown_warnings() -> str:
    """What its maps say of the warnings that cannot be told from other notes."""
    return phrase("This run was made by an earlier version, and its log may hold warnings that are not shown here.")


def missing_words(style: Mapping[str, Any], run: Run, algorithm_title: str, calendar: str | None) -> dict[str, Any]:
    """A title, a subject and the names of months, for a style that has none. `calendar` is None if it is unknown."""
    words: dict[str, Any] = {}
    if "title" not in style:
        field = style.get("field", "")
        is_forecast = run.algorithm in ("forecast_annual", "hindcast_annual")
        meaning = own_meaning(field, ["origin_year"] if is_forecast else [], run.parameters)
        words["title"] = with_unit(*meaning) if meaning else field or phrase(algorithm_title)
        words["subject"] = style.get("subject") or (meaning.name if meaning else phrase(algorithm_title))
    if style.get("group_field") == "month" and "names" not in style and calendar:
        words["names"] = {str(month): name_of_month(calendar, int(month)) for month in style["groups"]}
    return words
