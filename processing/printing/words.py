"""What a printed page says: its headline, its data, how far to trust it, and its method; in the current language."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...core import __version__
from ...core.language import translated
from ...core.phrases import joined, phrase
from .. import styles
from .groups import group_in_words, groups_of, matching_name
from .pages import Sheet, appears, legend_title


@dataclass(frozen=True)
class Caption:
    """The words of one page, each a phrase or the user's own text. Any but the title may be empty."""

    title: str
    subtitle: str  # what the map shows, where the title is the user's own
    data: str
    reliability: str
    reading: str  # how to read the map
    warnings: Sequence[str]
    note: str  # the user's
    method: str

    def warnings_text(self, most: int) -> str:
        """At most so many warnings, one to a line, and a count of the rest."""
        lines = [phrase("Warning: {text}", text=text) for text in self.warnings[:most]]
        if others := len(self.warnings) - len(lines):
            lines.append(phrase("More warnings are in the run's log: {count}.", count=others))
        return "\n".join(map(translated, lines))


def usual_title(layers: Sequence[Any]) -> str:
    """What the lowest of Isohyet's layers shows."""
    from_bottom = layers[::-1]
    for layer in from_bottom:
        if subject := styles.worded(layer).get("subject"):
            return subject
    return legend_title(next((layer for layer in from_bottom if styles.described(layer)), from_bottom[0]))


def caption(sheet: Sheet, layers: Sequence[Any], *, title: str, note: str, is_series: bool) -> Caption:
    """The words of a page. `title` and `note` are the user's, or empty. In a series, pages differ in their group."""
    shown = [layer for layer in reversed(layers) if appears(layer, sheet)]
    subject = usual_title(shown[::-1] or layers)
    place = sheet.area.name if sheet.area else ""
    when = "" if sheet.group is None else group_in_words(layers, sheet.group)
    is_only_group = all(len(groups_of(layer)) < 2 for layer in layers)
    headline = _headline(subject, place, "" if is_only_group and when in subject else when)
    has_subject = any(styles.described(layer) for layer in shown)

    def texts(key: str) -> list[str]:
        return _each_once(_of_page(layer, key, sheet) for layer in shown)

    data = joined(texts("data"), "; ")
    reliability = joined(texts("reliability"), " ")
    other_subjects = [phrase("Also shown: {subject}.", subject=other) for other in texts("subject") if other != subject]
    return Caption(
        title=_headline(title, place, when if is_series else "") if title else headline,
        subtitle=_headline(subject, "", "" if is_series else when) if title and has_subject else "",
        data=data and phrase("Data: {data}.", data=data),
        reliability=reliability and phrase("Reliability: {reliability}", reliability=reliability),
        reading=joined([*other_subjects, *texts("note")], " "),
        warnings=_each_once(text for layer in shown for text in styles.worded(layer).get("warnings", ())),
        note=note,
        method=joined([*texts("credit"), f"Isohyet\u00a0{__version__}."], " "),
    )


def _headline(subject: str, place: str, when: str) -> str:
    own = joined(part for part in (place, when) if part)
    return joined([subject, own], ": ") if own else subject


def _of_page(layer: Any, key: str, sheet: Sheet) -> str:
    """One of a layer's texts, which may be given for each of its groups."""
    text = styles.worded(layer).get(key, "")
    if not isinstance(text, Mapping):
        return text
    return text.get(matching_name(layer, sheet.group) or sheet.group, "") if sheet.group else joined(text.values(), " ")


def _each_once(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]
