"""What a printed page says: its headline, its data, how far to trust it, and its method."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np

from ...core import __version__
from ...core.captions import texts_of
from ...core.language import PERSIAN, current_language
from ...core.phrases import capitalised, joined, phrase
from ...core.wording import day_name
from .. import styles
from .groups import group_in_words, groups_of, matching_name
from .keys import legend_title
from .pages import Sheet, View
from .plain_maps import remarks_on
from .spans import for_all_maps

MOST_WARNINGS = 4


@dataclass(frozen=True)
class Caption:
    """The words of one page, ready to be shown."""

    texts: Mapping[str, str]  # by the id of their label; any but the title may be empty
    warnings: Sequence[str]
    panel_titles: Sequence[str]

    def text(self, name: str, most_warnings: int = MOST_WARNINGS) -> str:
        """That of the label of this id. The warnings are one to a line, and end with a count of any others."""
        if name != "Warnings":
            return self.texts.get(name, "")
        is_one_over = len(self.warnings) == most_warnings + 1 and most_warnings == MOST_WARNINGS
        listed = self.warnings if is_one_over else self.warnings[:most_warnings]  # a count would take a line too
        lines = [phrase("Warning: {text}", text=text) for text in listed]
        if others := len(self.warnings) - len(lines):
            lines.append(phrase("Further warnings: {count}. See the run's report or log.", count=others))
        return "\n".join(map(styles.shown, lines))

    def with_relief(self) -> Caption:
        """For a map with shaded relief, which its legend does not show."""
        key = styles.shown(phrase("Light and shade show the hills."))
        return replace(self, texts={**self.texts, "Reading": f"{self.texts.get('Reading', '')} {key}".strip()})


def usual_title(layers: Sequence[Any]) -> str:
    """What the lowest of Isohyet's layers shows."""
    ours = [layer for layer in reversed(layers) if styles.described(layer)]
    subjects = (styles.worded(layer).get("subject") for layer in ours)
    return next(filter(None, subjects), None) or legend_title(ours[0] if ours else layers[-1])


def in_words(day: date) -> str:
    """Such as `2 January 2027`. In Persian it is Solar Hijri."""
    calendar = "solar_hijri" if current_language() == PERSIAN else "gregorian"
    return day_name(calendar, np.datetime64(day))


def captions(sheets: Sequence[Sheet], *, title: str, note: str, warnings: Sequence[str]) -> list[Caption]:
    """The words of each page. `title` and `note` are the user's, or empty; `warnings` are those of the printing."""
    is_series = len({_view_name(view) for sheet in sheets for view in sheet.views}) > 1
    return [_caption(sheet, title=title, note=note, warnings=warnings, is_series=is_series) for sheet in sheets]


def _caption(sheet: Sheet, *, title: str, note: str, warnings: Sequence[str], is_series: bool) -> Caption:
    subjects = _each_once(map(_subject, sheet.views))
    panel_titles = [capitalised(_when(view) if len(subjects) == 1 else _view_name(view)) for view in sheet.views]
    subject = subjects[0] if len(subjects) == 1 else legend_title(_lowest_of_ours(sheet.views[0]))
    when = "" if sheet.has_panels else _when(sheet.views[0])
    place = sheet.area.name if sheet.area else ""
    if title:
        headline = _headline(title, place, when if is_series else "")
        has_subject = any(styles.described(layer) for layer in sheet.layers)
        subtitle = _headline(subject, "" if is_series else when) if has_subject and subject != title else ""
    else:
        headline, subtitle = _headline(subject, place, when), ""
    if not sheet.has_panels:
        subtitle = joined(filter(None, [subtitle, joined(remarks_on(sheet.views[0]), " ")]), ". ")

    def of_all_views(key: str) -> list[str]:
        return _each_once(text for view in sheet.views for text in _texts(view, key))

    def by_view(key: str, separator: str) -> str:
        return for_all_maps([_texts(view, key) for view in sheet.views], panel_titles, separator)

    reading: list[str] = [
        phrase("Also shown: {subject}.", subject=each) for each in of_all_views("subject") if each not in subjects
    ]
    reading += of_all_views("note")
    if is_series and any("levels_by_group" in styles.described(layer) for layer in sheet.layers):
        reading.append(phrase("Each page has classes of its own, so compare values and not colours."))
    data = by_view("data", "; ")
    reliability = by_view("reliability", " ")
    versions = joined(of_all_views("version") or [__version__])
    texts = {
        "Title": headline,
        "Subtitle": subtitle,
        "Data": data and phrase("Data: {data}.", data=data),
        "Reliability": reliability and phrase("Reliability: {reliability}", reliability=reliability),
        "Reading": joined(reading, " "),
        "Credit": joined([*of_all_views("credit"), phrase("Isohyet\u00a0{version}.", version=versions)], " "),
    }
    return Caption(
        texts={name: styles.shown(text) for name, text in texts.items() if text} | {"Note": users_text(note)},
        warnings=_each_once([*of_all_views("caution"), *warnings, *of_all_views("warnings")]),
        panel_titles=list(map(styles.shown, panel_titles)),
    )


def users_text(text: str) -> str:
    """Ready to be shown, with each line running the way of its own first letter."""
    return "\n".join(map(styles.shown, text.splitlines()))


def _lowest_of_ours(view: View) -> Any:
    return next((layer for layer in reversed(view.layers) if styles.described(layer)), view.layers[-1])


def _subject(view: View) -> str:
    return usual_title(view.telling or view.layers)


def _when(view: View) -> str:
    """The map's year or band in words, unless it is the only one and the subject names it."""
    if view.group is None:
        return ""
    words = group_in_words(view.layers, view.group)
    is_only_group = all(len(groups_of(layer)) < 2 for layer in view.layers)
    return "" if is_only_group and words in _subject(view) else words


def _view_name(view: View) -> str:
    return _headline(_subject(view), _when(view))


def _headline(subject: str, *particulars: str) -> str:
    own = joined(filter(None, particulars))
    if not own:
        return subject
    return joined([subject, own], ", " if ": " in subject else ": ")


def _texts(view: View, key: str) -> list[str]:
    """The layers' texts under a key, from the lowest. A layer may have one, a list, or such for each of its groups."""
    found: list[str] = []
    for layer in reversed(view.telling):
        texts = styles.worded(layer).get(key, ())
        if isinstance(texts, Mapping) and view.group is not None:
            texts = texts.get(view.group) or texts.get(matching_name(layer, str(view.group)), ())
        found += texts_of(texts)
    return _each_once(found)


def _each_once(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]
