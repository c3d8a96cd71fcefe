"""Text that runs both ways, as Qt's own implementation of Unicode's algorithm lays it out."""

import unicodedata

from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet.core.direction import in_order, without_marks
from isohyet.core.language import speaking, translated
from isohyet.core.messages import listing
from isohyet.core.phrases import phrase
from isohyet.core.reports.script import as_drawn

NAMES = st.sampled_from(["سنندج", "تربت حیدریه", "بندر 2 جنوبی", "Ahar"])
IDS = st.sampled_from(["66-019", "40747", "A-12/3", "1403-01-05"])


def seen(text):
    """The characters from the left."""
    from qgis.PyQt.QtGui import QFont, QTextLayout

    layout = QTextLayout(text, QFont("DejaVu Sans", 40))
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()

    def middle(position):
        return sum(line.cursorToX(position, edge)[0] for edge in (line.Edge.Leading, line.Edge.Trailing))

    return without_marks("".join(text[position] for position in sorted(range(len(text)), key=middle)))


def letters_and_digits(text):
    return [character for character in unicodedata.normalize("NFKC", text) if character.isalnum()]


def test_without_the_marks_an_id_is_turned_round(qgis):
    assert "019-66" in seen("At سنندج 66-019.")
    assert "66-019" in seen(in_order("At سنندج 66-019."))


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.tuples(NAMES, IDS), min_size=1, max_size=3, unique_by=lambda gauge: gauge[1]))
def test_ids_and_lists_keep_their_order_in_both_languages(qgis, gauges):
    names = listing(f"{name} ({gauge_id})" for name, gauge_id in gauges)
    note = phrase("Flagged values were left out: {values}.", values=names)
    with speaking("fa"):
        persian = translated(note)
    for text, from_the_right in ((in_order(note), False), (persian, True)):
        places = [seen(text).index(gauge_id) for _, gauge_id in gauges]
        assert places == sorted(places, reverse=from_the_right)
        assert letters_and_digits(as_drawn(text)) == letters_and_digits(seen(text))
