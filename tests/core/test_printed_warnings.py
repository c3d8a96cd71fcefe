"""The warnings of a run as its maps state them."""

import json

from isohyet.core.captions import printed_warnings
from isohyet.core.formats.model_warnings import warnings_from_json, warnings_to_json
from isohyet.core.messages import listing, warning, with_advice
from isohyet.core.phrases import phrase


def test_advice_stays_in_the_note_and_off_the_map():
    finding = phrase("Skipped {gauges}.", gauges=listing(["Ahar", "Bam", "Jask", "Khoy", "Saqez", "Tabriz"]))
    note = warning("gauges_skipped", with_advice(finding, phrase("Lower MIN_YEARS.")))
    assert note == "Skipped Ahar, Bam, Jask, Khoy, Saqez, Tabriz. Lower MIN_YEARS."
    nested = note.reworded(phrase("Earlier: {note}", note=note))
    [from_a_model] = warnings_from_json(json.loads(json.dumps({"warnings": warnings_to_json([note])})))
    assert from_a_model == note
    assert printed_warnings([from_a_model, nested]) == [
        "Skipped Ahar, Bam, Jask and 3 more.",
        "Earlier: Skipped Ahar, Bam, Jask and 3 more.",
    ]


def test_the_gravest_warning_comes_first():
    notes = [warning("gauges_skipped", "Slight."), warning("other", "Middling."), warning("years_ruled_out", "Grave.")]
    assert printed_warnings(notes) == ["Grave.", "Middling.", "Slight."]
