"""The Persian translation is whole, and can be filled in."""

import re
from string import Formatter

import pytest
from isohyet.core.language import PERSIAN, catalogue, speaking, translated
from isohyet.core.options.catalog import ALGORITHMS
from isohyet.core.phrases import phrase


@pytest.fixture(scope="module")
def messages(qgis):
    from isohyet.plugin.tools.messages import messages

    return messages()


def fields(template):
    return sorted((name, form) for _, name, form, _ in Formatter().parse(template) if name is not None)


def test_every_text_has_a_translation_and_none_is_left_over(messages):
    assert {"Open sample project", "Wet-day threshold (mm)", "Drought bulletin", "Farvardin", "gauges"} < set(messages)
    untranslated = [text for text in messages if text not in catalogue(PERSIAN)]
    assert not untranslated, "Run plugin/tools/messages.py on core/translations/isohyet_fa.ts, and translate these."
    assert not set(catalogue(PERSIAN)) - set(messages)


def test_a_translation_keeps_the_fields_and_the_names_that_scripts_use():
    parameters = {name for algorithm in ALGORITHMS.values() for name in algorithm.parameters if "_" in name}
    for source, translation in catalogue(PERSIAN).items():
        assert fields(translation) == fields(source), source
        names = [word for word in re.findall(r"\w+", source) if word in parameters]
        assert all(name in translation for name in names), source
        is_prose = len(re.findall(r"\b[a-z]{3,}\b", re.sub(r"\{.*?\}", "", source))) > 2
        assert not is_prose or re.search("[\u0600-\u06ff]", translation), source
    for algorithm in ALGORITHMS.values():
        for option in algorithm.options:
            if option.in_toolbox:
                assert all(choice in catalogue(PERSIAN)[option.help] for choice in option.choices), option.help


def test_a_new_translators_file_has_every_text_and_an_old_one_keeps_its_translations(messages, tmp_path):
    from isohyet.core.language import read_translations
    from isohyet.plugin.tools.messages import write_template

    path = tmp_path / "isohyet_es.ts"
    write_template(path, {"Drought bulletin": "Boletín de sequía", "No longer used": "Ya no"})
    write_template(path)
    assert read_translations(path) == {"Drought bulletin": "Boletín de sequía"}
    assert path.read_text(encoding="utf-8").count('type="unfinished"') == len(messages) - 1


def test_english_is_spoken_again_afterwards():
    with speaking(PERSIAN):
        assert "بولتن" in translated(phrase("Drought bulletin"))
    assert translated(phrase("Drought bulletin")) == "Drought bulletin"
