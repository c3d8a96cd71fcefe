"""What the log says about many sheets."""

from isohyet import read_rainfall
from isohyet.tests.helpers.reading import saved, three


def test_alike_notes_are_cut_short_and_one_that_differs_stays(tmp_path):
    for gauge in ("Ahar", "Baneh", "Marand", "Saqez", "Tabriz"):
        saved(tmp_path, f"all/{gauge}.csv", "date,rain\n" + three("1991-03-{d},{v}"))
    saved(tmp_path, "all/Zanjan.csv", "date,precip\n" + three("1991-03-{d},{v}"))
    notes = read_rainfall(tmp_path / "all").notes
    of_ids = [note for note in notes if note.code == "id_from_file_name"]
    assert len(of_ids) == 3
    assert of_ids[-1].endswith("Likewise all/Saqez.csv, all/Tabriz.csv, all/Zanjan.csv.")
    of_columns = [note for note in notes if note.code == "columns_found"]
    assert len(of_columns) == 4
    assert "rain in 'precip'" in of_columns[-1]


def test_a_warning_stays_one_when_it_speaks_for_other_sheets(tmp_path):
    for gauge in "abcd":
        saved(tmp_path, f"all/{gauge}.csv", "date,rain\n" + three("1991-03-{d},{v}", ("1", "0", "9999")))
    *_, last = [note for note in read_rainfall(tmp_path / "all").notes if note.code == "large_code_read_as_missing"]
    assert (last.level, last.endswith("Likewise all/d.csv.")) == ("warning", True)
