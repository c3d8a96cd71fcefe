from isohyet.core.messages import info, listing, warning
from isohyet.core.phrases import phrase
from isohyet.core.reports.notes import split_warnings

NAMES = [f"Gauge {number}" for number in range(200)]


def test_a_list_of_gauges_is_three_names_at_the_head_and_whole_at_the_end():
    long = warning("left_out", phrase("Left out: {gauges}. Lower the limit.", gauges=listing(NAMES, 200)))
    at_head, in_full = split_warnings([long])
    assert at_head == ["Left out: Gauge 0, Gauge 1, Gauge 2 and 197 more. Lower the limit."]
    assert in_full == [long] and "Gauge 199" in long


def test_a_long_plain_warning_is_cut_between_names():
    long = warning("left_out", f"Left out: {', '.join(NAMES)}.")
    [short], in_full = split_warnings([long])
    start, _, _ = short.partition(" …")
    assert len(short) < 300 and long.startswith(f"{start}, ")
    assert in_full == [long]


def test_only_five_warnings_stay_at_the_head():
    notes = [info("fitted", "Fitted."), *(warning("band", f"Band {number}.") for number in range(7))]
    at_head, in_full = split_warnings(notes)
    assert at_head == [*notes[1:6], "See the end of the report for 2 more warnings."]
    assert in_full == notes[6:]
