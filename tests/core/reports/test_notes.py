"""Warnings at the head of a page."""

from isohyet.core.messages import info, warning
from isohyet.core.reports.notes import brief


def test_a_long_warning_is_cut_between_names_and_keeps_its_code():
    long = warning("gauges_skipped", ", ".join(["Sanandaj"] * 100))
    short, in_full = brief([long])
    assert (short.level, short.code) == ("warning", "gauges_skipped")
    assert short.endswith("Sanandaj … (in full at the end)") and len(short) < len(long)
    assert in_full.level == "info" and long in in_full


def test_only_five_warnings_stay_at_the_head():
    notes = brief([info("fitted", "Fitted."), *(warning("band", f"Band {number}.") for number in range(7))])
    assert [note.code for note in notes if note.level == "warning"] == ["band"] * 5 + ["more_warnings"]
    assert [note for note in notes if note.level == "info"] == ["Fitted.", "Warning: Band 5.", "Warning: Band 6."]
