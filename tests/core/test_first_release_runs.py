"""What is said of the runs that the first release recorded."""

from types import SimpleNamespace

from isohyet.core.captions import printed_warnings
from isohyet.core.jobs.common.first_release import missing_words, with_level


def test_its_warnings_are_told_from_its_other_notes():
    finding = "These records hold 1 impossible value: Ahar (7) 960 mm on 2011-11-07."
    notes = ["The normal is the mean of 2000 to 2024.", f"{finding} Switch USE_FLAGGED off to leave them out."]
    assert list(map(with_level, notes)) == notes
    assert printed_warnings(map(with_level, notes)) == [finding]


def test_an_untitled_layer_is_named_for_its_field_and_its_months():
    style = {"kind": "points", "field": "mean_total_mm", "group_field": "month", "groups": [7, 8]}
    run = SimpleNamespace(algorithm="fit_daily_model", parameters={})
    words = missing_words(style, run, "Fit daily model", "solar_hijri")
    assert words["title"] == "Mean monthly rain of wet days (mm)" and words["names"] == {"7": "Mehr", "8": "Aban"}
