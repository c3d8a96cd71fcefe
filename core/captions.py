"""The words of a style: what a map shows, from which data, and how far to trust it.

The keys are listed in processing/styles. A style is kept as JSON, which turns a phrase into plain English, so the
recipes of its phrases are kept beside them under `phrases`. A stored map can then be printed in any language.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from . import __version__
from .language import translated
from .messages import Note, brief, is_warning, without_advice
from .phrases import Phrase, as_recipe, from_recipe
from .results import Document, Outcome

# These are about the run's files and its record, and say nothing of how far to trust a map.
_WARNINGS_OFF_THE_MAP = ("no_report", "style_file_shared", "store_is_temporary", "run_not_recorded", "no_districts")
# This bears on only some of a run's maps, which state it as their `caution`.
_WARNINGS_OF_SOME_MAPS = ("no_rainy_season",)
# A page has room for only a few warnings. The first of these say that the mapped values may be wrong, and the last
# only that some gauges were left out or are worth a look.
_GRAVE_WARNINGS = (
    *("impossible_values", "years_ruled_out", "record_passes_bounds", "few_gauge_years", "few_gauges_pooled"),
    *("dry_left_blank", "months_unobserved", "skill_not_tested", "gumbel_assumed", "map_rough", "records_disagree"),
    *("curves_disagree", "fixed_days", "ratios_given", "lenders_far", "not_reduced", "short_storms_reduced_as_days"),
    "gauges_astray",
)
_SLIGHT_WARNINGS = ("discordant_gauges", "gauges_skipped", "gauges_untestable", "dead_gauges_set_aside")


def with_warnings(outcome: Outcome, notes: Iterable[str]) -> Outcome:
    """With the warnings among the notes in the style of each map, unless its job has chosen those that bear on it."""
    of_run = {"warnings": printed_warnings(notes), "version": __version__}
    outputs = dict(outcome.outputs)
    for name, output in outputs.items():
        if not isinstance(output, Document) and output.style:
            outputs[name] = replace(output, style=with_recipes({**of_run, **output.style}))
    return replace(outcome, outputs=outputs)


def printed_warnings(notes: Iterable[str]) -> list[str]:
    """The warnings among the notes as a map states them: each once, and the gravest first."""
    left_off = (*_WARNINGS_OFF_THE_MAP, *_WARNINGS_OF_SOME_MAPS)
    warnings = [note for note in map(Note.of, notes) if is_warning(note) and note.code not in left_off]
    return list(dict.fromkeys(map(as_printed, gravest_first(warnings))))


def gravest_first(notes: Iterable[str]) -> list[str]:
    """The notes, with the warnings that bear on every value first, and those on single gauges last."""

    def rank(note: str) -> tuple[bool, bool]:
        code = Note.of(note).code
        return code not in _GRAVE_WARNINGS, code in _SLIGHT_WARNINGS

    return sorted(notes, key=rank)


def as_printed(note: str) -> str:
    """A note as a map states it: in brief, and without advice that only the analyst could follow."""
    return without_advice(brief(note))


def texts_of(words: Any) -> list[str]:
    """All the texts under one key of a style, which may hold one, a list, or such for each group."""
    if isinstance(words, Mapping):
        return [text for of_group in words.values() for text in texts_of(of_group)]
    return [words] if isinstance(words, str) else list(words)


def with_recipes(style: Mapping[str, Any]) -> dict[str, Any]:
    """A style that keeps its phrases through JSON. `phrases` is a list of the path to each, with its recipe."""
    words = with_phrases(style)
    return {**words, "phrases": [[path, as_recipe(text)] for path, text in _phrases_in(words, [])]}


def with_phrases(style: Mapping[str, Any]) -> dict[str, Any]:
    """The inverse of `with_recipes`. A text that has been replaced since is left as it is."""
    phrases = {tuple(path): from_recipe(recipe) for path, recipe in style.get("phrases", ())}

    def revived(value: Any, path: tuple[str, ...]) -> Any:
        if isinstance(value, Mapping):
            return {key: revived(item, (*path, str(key))) for key, item in value.items()}
        if isinstance(value, (list, tuple)):
            return [revived(item, (*path, str(place))) for place, item in enumerate(value)]
        return phrases[path] if isinstance(value, str) and phrases.get(path) == value else value

    return {key: revived(value, (key,)) for key, value in style.items() if key != "phrases"}


def in_language(style: Mapping[str, Any]) -> dict[str, Any]:
    """A style with its phrases in the current language, for a legend or a page. It is not to be stored."""

    def said(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: said(item) for key, item in value.items()}
        if isinstance(value, list):
            return [said(item) for item in value]
        return translated(value) if isinstance(value, Phrase) else value

    return said(with_phrases(style))


def _phrases_in(value: Any, path: list[str]) -> list[tuple[list[str], Phrase]]:
    if isinstance(value, Phrase):
        return [(path, value)]
    items = value.items() if isinstance(value, Mapping) else enumerate(value) if isinstance(value, list) else ()
    return [found for key, item in items for found in _phrases_in(item, [*path, str(key)])]
