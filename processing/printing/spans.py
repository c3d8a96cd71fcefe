"""One statement for several small maps, where theirs differ only in their numbers: "the RMSE is 142–329 mm"."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ...core.language import needs_translation
from ...core.phrases import Phrase, filled, joined

_NUMBER = re.compile(r"(\d[\d,]*\.?\d*)(\D*)")  # with its unit


def for_all_maps(texts: Sequence[Sequence[str]], names: Sequence[str], separator: str) -> str:
    """The statements of each map as one text. What is not said of them all follows the names of its maps."""
    remaining = [[each for text in of_map for each in _statements(text, separator)] for of_map in texts]
    common = []
    for statement in list(remaining[0]):
        alike = [next((each for each in of_map if _spanned([statement, each])), "") for of_map in remaining]
        if all(alike) and (spanned := _spanned(alike)):
            common.append(spanned)
            for of_map, each in zip(remaining, alike):
                of_map.remove(each)
    names_by_text: dict[str, list[str]] = {}
    for name, of_map in zip(names, remaining):
        if of_map:
            names_by_text.setdefault(joined(of_map, separator), []).append(name)
    own = [joined([joined(named), text], ": ") for text, named in names_by_text.items()]
    return joined([*common, *own], separator)


def _statements(text: str, separator: str) -> Iterator[str]:
    """The parts of a text that only joins them with this separator, and else the text itself."""
    if (
        isinstance(text, Phrase)
        and not needs_translation(text.template)
        and separator.join(text.parts.values()) == text
    ):
        for part in filter(None, text.parts.values()):
            yield from _statements(part, separator)
    else:
        yield text


def _spanned(texts: Sequence[str]) -> str | None:
    """The texts as one, with each number that differs given as its least and greatest. None if more differs."""
    first = texts[0]
    if len(set(texts)) == 1:
        return first
    phrases = [text for text in texts if isinstance(text, Phrase) and text.template == getattr(first, "template", None)]
    if len(phrases) == len(texts):
        parts = {}
        for name in phrases[0].parts:
            if (part := _spanned([each.parts[name] for each in phrases])) is None:
                return None
            parts[name] = part
        return Phrase(filled(phrases[0].template, parts), phrases[0].template, parts)
    numbers = [found for text in texts if (found := _NUMBER.fullmatch(text))]
    if len(numbers) < len(texts) or len({found.group(2) for found in numbers}) > 1:
        return None
    numbers.sort(key=lambda found: float(found.group(1).replace(",", "")))
    return f"{numbers[0].group(1)}–{numbers[-1].group()}"
