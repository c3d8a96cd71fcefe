"""A run whose output fails keeps every earlier file, and leaves no record."""

import isohyet
import pytest
from isohyet.core.cli.study import Study
from isohyet.core.errors import Cancelled, OutputError
from isohyet.core.progress import Progress
from isohyet.tests.helpers.full_disk import contents
from isohyet.tests.helpers.support import Place, held_open


@pytest.fixture
def store(sample, place):
    isohyet.run("import_rainfall", files=[sample["rain"]], station_table=sample["stations"], store=place.store)
    return place.store


def blocking(path):
    """Progress that puts a folder in a file's place once the destinations have been checked."""
    return Progress(lambda share: path.mkdir(exist_ok=True))


def test_a_failure_or_a_cancel_keeps_the_earlier_files_of_all_outputs(store, tmp_path):
    out = tmp_path / "out"
    given = {
        "stations": store,
        "period": "normal",
        "pixel_size": 8000,
        "raster": out / "a.tif",
        "output": out / "b.shp",
    }
    isohyet.run("map_rainfall", **given)
    (out / "c.gpkg").mkdir()
    earlier = contents(out)
    (out / "c.gpkg").rmdir()
    given |= {"first_year": 2010, "isohyets": out / "c.gpkg"}
    with pytest.raises(OutputError, match=r"folder .*c\.gpkg.*The run was not recorded"):
        isohyet.run("map_rainfall", **given, progress=blocking(out / "c.gpkg"))
    assert contents(out) == earlier

    (out / "c.gpkg").rmdir()
    del earlier["c.gpkg"]
    with pytest.raises(Cancelled):
        isohyet.run("map_rainfall", **given, progress=Progress(cancelled=lambda: any(out.glob(".*/c.gpkg"))))
    assert contents(out) == earlier and [run.run_id for run in store.runs()] == [1]


def test_the_message_says_what_the_store_kept(store, tmp_path):
    for action, kept in (("preview", False), ("screen", True)):
        path = tmp_path / f"{action}.csv"
        with pytest.raises(OutputError) as raised:
            isohyet.run("screen_records", stations=store, action=action, output=path, progress=blocking(path))
        assert (f"the flags and corrections were kept in {store.label}" in str(raised.value)) == kept
    assert store.runs() == []


def test_a_held_file_is_refused_before_any_work(sample, tmp_path):
    (rejects := tmp_path / "rejects.csv").write_text("earlier")
    with held_open(rejects), pytest.raises(OutputError, match="open in another program"):
        isohyet.run("import_rainfall", files=[sample["rain"]], store=tmp_path / "rain.gpkg", rejects=rejects)
    assert contents(tmp_path) == {"rejects.csv": b"earlier"}


def test_a_study_stops_at_an_output_that_fails_and_does_not_record_that_step(sample, tmp_path):
    store = Place.new(tmp_path).store
    (tmp_path / "screening.csv").write_text("earlier")
    options = {"FILES": sample["rain"], "STATION_TABLE": sample["stations"]}
    with held_open(tmp_path / "screening.csv"), pytest.raises(OutputError, match="screening.csv"):
        Study(store, tmp_path, options).run()
    assert store.runs() == [] and not (tmp_path / "screening.gpkg").exists()
