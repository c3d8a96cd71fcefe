"""Bytes as text, for every reader."""

import sys

import isohyet
import pytest
from isohyet import InputError, IsohyetError, YearRule
from isohyet.core.importer.simulations import read_simulation, simulated_gauges
from isohyet.core.packages import NEEDS
from isohyet.core.progress import SILENT
from isohyet.tests.helpers.reading import cells, days, saved, three

WESTERN = ("São João", "Peñuelas")
PERSIAN = ("بندر عباس", "زاهدان")
CYRILLIC = ("Ольховка", "Луга")


def table(names):
    return f"date,{','.join(names)}\n" + three("1991-03-{d},{v},{v}")


def on_encoding(notes):
    return [note for note in notes if note.code == "encoding"]


@pytest.mark.parametrize("names", [WESTERN, PERSIAN, CYRILLIC, ("北京", "서울"), ("A", "B")])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_unicode_needs_no_option_and_gets_no_note(read, names, encoding):
    result = read(table(names).encode(encoding))
    assert cells(result) == days(*names) and not on_encoding(result.notes)


@pytest.mark.parametrize(("names", "encoding"), [(WESTERN, "cp1252"), (PERSIAN, "cp1256")])
def test_a_code_page_gets_a_warning_with_the_names(read, names, encoding):
    result = read(table(names).encode(encoding))
    (note,) = on_encoding(result.notes)
    assert cells(result) == days(*names)
    assert note.level == "warning" and f"as {encoding}, which gives: {', '.join(names)}." in note


def test_another_code_page_is_shown_garbled_until_it_is_given(read):
    data = table(CYRILLIC).encode("cp1251")
    garbled = read(data)
    (note,) = on_encoding(garbled.notes)
    assert note.level == "warning" and "set encoding" in note
    assert all(gauge in note for gauge in garbled.network.stations.ids)
    mended = read(data, encoding="windows-1251")
    assert cells(mended) == days(*CYRILLIC) and on_encoding(mended.notes)[0].level == "info"


def test_a_name_far_down_the_file_is_shown(read):
    rows = "".join(three(f"G{number},1991-03-{{d}},{{v}}") for number in range(4000))
    result = read(f"station,date,rain\n{rows}{three('Itaú,1991-03-{d},{v}')}".encode("cp1252"))
    assert "Itaú" in result.network.stations.ids and "Itaú" in on_encoding(result.notes)[0]


@pytest.mark.parametrize("encoding", ["utf-8", "klingon", "hex"])
def test_a_wrong_encoding_is_refused_by_name(read, encoding):
    with pytest.raises(InputError, match=f"cannot be read as {encoding} text"):
        read(table(WESTERN).encode("cp1252"), encoding=encoding)


def test_the_names_of_a_station_table_are_shown_too(tmp_path):
    rain = saved(tmp_path, "rain.csv", table("AB"))
    places = saved(tmp_path, "places.csv", "id,name,lon,lat\nA,São João,1,2\nB,Peñuelas,3,4\n".encode("cp1252"))
    notes = isohyet.run("import_rainfall", files=rain, station_table=places, preview=True).notes
    assert [note.level for note in on_encoding(notes) if "São João, Peñuelas" in note] == ["warning"]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-8-sig", "utf-16"])
def test_a_simulation_keeps_its_names(tmp_path, encoding):
    path = saved(tmp_path, "rain.csv", table(WESTERN).encode(encoding))
    assert simulated_gauges(path) == list(WESTERN)
    (run,) = read_simulation(path, WESTERN, YearRule(), years=1, progress=SILENT)
    assert run.values.sum() == 27


def test_without_the_library_the_message_says_how_to_install_it(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "charset_normalizer", None)
    with pytest.raises(IsohyetError, match="install .*charset-normalizer"):
        read(table("AB"))
    assert "charset_normalizer" in NEEDS
