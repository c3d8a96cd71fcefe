import json
import pickle

import pytest
from isohyet.core import language
from isohyet.core.captions import in_language, with_recipes, with_warnings
from isohyet.core.direction import without_marks
from isohyet.core.language import speaking, translated
from isohyet.core.messages import brief, counted, info, listing, warning
from isohyet.core.phrases import capitalised, joined, phrase
from isohyet.core.results import Outcome, Table
from pandas import DataFrame

FRENCH = {"Rain of {when} at {gauges}": "À {gauges}, pluie de {when}", "May": "mai", "gauges": "postes"}


@pytest.fixture
def french(monkeypatch):
    monkeypatch.setattr(language, "catalogue", lambda code: FRENCH if code == "fr" else {})
    with speaking("fr"):
        yield


def title():
    return phrase("Rain of {when} at {gauges}", when=phrase("May"), gauges=counted(1200, "gauge"))


def test_a_phrase_is_its_english_text_and_is_translated_with_its_parts(french):
    assert title() == "Rain of May at 1,200 gauges"
    assert translated(title()) == "À 1,200 postes, pluie de mai"
    assert translated(capitalised(phrase("May"))) == "Mai"
    assert translated(pickle.loads(pickle.dumps(warning("code", title())))) == translated(title())


def test_a_users_text_is_neither_translated_nor_filled_in(french):
    made = phrase("Rain of {when} at {gauges}", when="May", gauges="{when} {0.__class__}")
    assert translated(made) == "À {when} {0.__class__}, pluie de May"
    assert translated(warning("code", "Only {this}.")) == "Only {this}."


def test_a_sentence_with_no_translation_stays_english_throughout(french):
    assert translated(phrase("Nothing at {gauges}", gauges=counted(2, "gauge"))) == "Nothing at 2 gauges"


def test_a_stored_style_is_said_in_any_language_but_its_values_are_not(french):
    style = {"title": title(), "classes": [("May", phrase("May"), "#fff")], "names": {"5": phrase("May")}}
    stored = json.loads(json.dumps(with_recipes(style)))
    assert stored["title"] == "Rain of May at 1,200 gauges"
    said = in_language(stored)
    assert (said["classes"], said["names"]) == ([["May", "mai", "#fff"]], {"5": "mai"})
    assert said["title"].startswith("À") and in_language(stored | {"title": "My own"})["title"] == "My own"


def test_a_map_gets_the_runs_warnings_in_brief_unless_its_job_chose_them():
    notes = [warning("skipped", phrase("Skipped {names}.", names=listing("abcdefgh"))), info("done", "Done.")]
    notes.append(warning("run_not_recorded", "Not recorded."))
    plain = Table(DataFrame()).styled(kind="points")
    outcome = with_warnings(Outcome({"A": plain, "B": plain.styled(kind="points", warnings=[])}), notes)
    assert [each.style["warnings"] for each in outcome.outputs.values()] == [["Skipped a, b, c and 5 more."], []]
    assert brief(listing("abcd")) == "a, b, c, d"


def test_a_persian_list_has_persian_commas():
    with speaking("fa"):
        assert without_marks(translated(joined([phrase("Mehr"), "66-019"]))) == "مهر، 66-019"
