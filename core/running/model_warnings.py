"""A daily model's warnings go with it: into its file, and from there into every run that takes it."""

from __future__ import annotations

from dataclasses import replace

from ..formats.model_warnings import KEY, warnings_to_json
from ..messages import Note
from ..options.shared import JSON_FILES, SAVE_RUN
from ..phrases import phrase
from ..results import Outcome
from .call import Call

_OF_THE_RUN_ALONE = "run_not_recorded"  # the one warning that says nothing of the model


def _given_model_notes(call: Call) -> list[Note]:
    return [Note.of(note) for note in call.model_file.model.notes] if call.model_file else []


def with_warnings_in_model(call: Call, outcome: Outcome) -> Outcome:
    """If the run makes a daily model, with the run's warnings in it, after those of the model that it was made from."""
    writes_json = any(option.is_output and option.file_filter == JSON_FILES for option in call.algorithm.options)
    if not (writes_json and call.takes(SAVE_RUN) and outcome.model and KEY in outcome.model):
        return outcome
    own = [note for note in (*call.notes, *outcome.notes) if Note.of(note).code != _OF_THE_RUN_ALONE]
    return replace(outcome, model=outcome.model | {KEY: warnings_to_json([*_given_model_notes(call), *own])})


def warnings_of_given_model(call: Call, outcome: Outcome) -> list[Note]:
    """The warnings of the run's MODEL, but for those that the run gives anyway."""
    told = {*call.notes, *outcome.notes}
    return [
        note.reworded(phrase("When the model was made: {note}", note=note))
        for note in _given_model_notes(call)
        if note not in told
    ]
