"""The notes on the values that an analysis takes."""

from dataclasses import replace

import numpy as np
import pytest
from isohyet.core.messages import is_warning
from isohyet.core.quality.marks import Correction, Fills, Flag, Marks, Use, apply_marks
from isohyet.core.quality.usage import USAGE_CODES, usage_notes
from isohyet.tests.helpers.storms import changed, storm_network


@pytest.fixture(scope="module")
def observed():
    return changed(changed(storm_network(2, 4), 0, "1991-07-04", to=2500), 1, "1992-02-02")


@pytest.fixture(scope="module")
def marks(observed):
    estimates = np.where(np.isnan(observed.values), 3.0, np.nan)
    return Marks(
        flags=[
            Flag("00", "daily", "1991-07-04", "1991-07-04", "impossible", 2500, ""),
            Flag("01", "daily", "1993-01-01", "1993-06-30", "offset", 0, ""),
        ],
        corrections=[
            Correction("00", "daily", "1990-03-01", observed.values[59, 0], 7, "set", ""),
            Correction("01", "daily", "1990-03-01", 777, 7, "set", ""),
        ],
        fills=[Fills(replace(observed, values=estimates), estimates * 0)],
    )


def codes(marked, *window):
    return [note.code for note in usage_notes(marked, *window)]


def test_each_kind_of_mark_has_its_note_within_the_window(observed, marks):
    marked = apply_marks(observed, marks, Use(filled=True))
    assert codes(marked) == [
        "impossible_values",
        "corrections_applied",
        "corrections_lapsed",
        "flagged_values_used",
        "offsets_used",
        "filled_values_used",
    ]
    assert codes(marked, ("1992-01-01", "1993-01-01")) == ["filled_values_used"]
    left_out = apply_marks(observed, marks, Use(flagged=False))
    assert codes(left_out, ("1991-01-01", "1992-01-01")) == ["flagged_values_left_out"]


def test_the_usage_codes_are_those_of_the_warnings(observed, marks):
    notes = [
        *usage_notes(apply_marks(observed, marks, Use(filled=True))),
        *usage_notes(apply_marks(observed, Marks(), Use(flagged=False, filled=True))),
    ]
    assert {note.code for note in notes if is_warning(note)} == USAGE_CODES
