"""When a run goes stale, in both stores. tests/core/running/test_spans.py has each algorithm's own days."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from isohyet import Network, copy_store, open_store, run
from isohyet.core.captions import with_phrases
from isohyet.core.phrases import Phrase
from isohyet.core.quality.marks import Use
from isohyet.core.store import migrations, records
from isohyet.core.store.readings import RecordHashes, Span, readings_of
from isohyet.tests.core.store.test_store import as_made
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import Place, daily_network, said

WHOLE = monthly_network(years=30, count=6)  # 1960 to 1989
RECORDS = changed(WHOLE, 125, 0, np.nan)  # g0 lacks June 1970
RECORDS = changed(RECORDS, slice(180, None), 1, np.nan)  # g1 closed in 1974
RECORDS = changed(RECORDS, slice(357, None), 2, np.nan)  # g2 is late with its last three months
RECORDS = changed(RECORDS, slice(240), 5, np.nan)  # g5 opened in 1980
NORMAL = {"first_year": 1961, "last_year": 1975, "pixel_size": 20_000}


def put(store, gauge, month, rain_mm=33.0):
    store.add(Network(WHOLE.stations.take([gauge]), [f"{month}-01"], [[rain_mm]], "monthly"), "replace")


def move(store, gauge):
    one = RECORDS.select([f"g{gauge}"])
    store.add(replace(one, stations=replace(one.stations, lat=one.stations.lat + 0.01)), "replace")


def correct(store, month, action, rain_mm=None):
    rows = pd.DataFrame(
        [{"station_id": "g3", "date": month, "action": action, "corrected_mm": rain_mm, "reason": "book"}]
    )
    run("screen_records", stations=store, corrections=rows, checks=["impossible"], save_run=False)


def listed(store):
    return run("list_runs", stations=store).outputs["OUTPUT"].frame


@pytest.fixture(scope="module")
def three_runs(tmp_path_factory):
    """A normal by the network model, the same normal kriged, and the bulletin of October 1989."""
    (store := Place.new(tmp_path_factory.mktemp("runs")).store).add(RECORDS)
    run("map_rainfall", stations=store, **NORMAL, raster=True, output=True)
    run("map_rainfall", stations=store, **NORMAL, method="kriging")
    run("monitor_drought", stations=store, month="1989-10", scales=[3])
    return store


@pytest.fixture
def store(three_runs, place):
    copy_store(three_runs, place.store)
    return place.store


@pytest.mark.parametrize(
    ("change", "stale", "newer"),
    [
        pytest.param(lambda store: None, [0, 0, 0], 0, id="nothing"),
        pytest.param(lambda store: put(store, 0, "1990-01"), [0, 0, 0], 1, id="a new month"),
        pytest.param(lambda store: put(store, 2, "1989-11"), [0, 0, 0], 1, id="a late report after the bulletin"),
        pytest.param(lambda store: put(store, 2, "1989-10"), [0, 0, 1], 1, id="a late report for the bulletin"),
        pytest.param(lambda store: put(store, 1, "1975-12"), [1, 1, 1], 1, id="a closed gauge within the period"),
        pytest.param(lambda store: put(store, 0, "1970-06"), [1, 1, 1], 0, id="a gap"),
        pytest.param(lambda store: put(store, 3, "1985-06"), [1, 0, 1], 0, id="a value after the period"),
        pytest.param(lambda store: correct(store, "1965-02", "reject"), [1, 1, 1], 0, id="a rejection"),
        pytest.param(lambda store: correct(store, "1965-02", "set", 5), [1, 1, 1], 0, id="a correction"),
        pytest.param(lambda store: correct(store, "1965-02", "accept"), [0, 0, 0], 0, id="an acceptance"),
        pytest.param(lambda store: move(store, 3), [1, 1, 1], 0, id="a move"),
        pytest.param(lambda store: move(store, 5), [1, 0, 1], 0, id="a move of a gauge of other years"),
    ],
)
def test_only_a_change_to_what_a_run_used_makes_it_stale(store, change, stale, newer):
    change(store)
    runs = listed(store)
    assert runs.stale.tolist() == stale and set(runs.newer_records) == {newer}
    assert runs.changed_gauges.notna().tolist() == [bool(each) for each in stale]


def test_a_normal_whose_years_outrun_the_records_stays_fresh_as_they_grow(tmp_path):
    (store := Place.new(tmp_path).store).add(RECORDS)
    run("map_rainfall", stations=store, **NORMAL | {"last_year": 1990})
    put(store, 0, "1990-01")
    assert listed(store)[["stale", "newer_records"]].values.tolist() == [[0, 1]]


def test_a_renamed_gauge_counts_as_lost(store, place):
    place.sql("UPDATE stations SET station_id = 'other' WHERE station_id = 'g5'")
    assert listed(store).changed_gauges.fillna("").tolist() == ["g5", "", "g5"]


def test_a_copy_keeps_each_verdict(store, tmp_path):
    put(store, 2, "1989-10")
    copy_store(store, copy := open_store(tmp_path / "copy.gpkg"))
    pd.testing.assert_frame_equal(listed(copy), listed(store))
    assert copy.stale(copy.runs()) == [False, False, True]


def test_an_upgrade_keeps_each_verdict_and_spares_the_fresh_runs_from_later_months(place, monkeypatch):
    store = place.store
    with monkeypatch.context() as older:
        older.setattr(migrations, "MIGRATIONS", migrations.MIGRATIONS[:10])
        store.add(RECORDS)
        run("summarize_rainfall", stations=store)
        put(store, 3, "1985-06")
        points = run("summarize_rainfall", stations=store, use_flagged=False).outputs["OUTPUT"]
        assert store.stale(store.runs()) == [True, False] and listed(store).newer_records.isna().all()
    put(store, 0, "1990-01")
    run("krige_isohyets", input=points, pixel_size=20_000, store=store)
    assert store.stale(store.runs()) == [True, False, False]
    put(store, 2, "1989-12")
    assert store.stale(store.runs()) == [True, True, True]


def test_the_records_are_read_once_for_any_number_of_runs(three_runs, monkeypatch):
    reads = []
    read_network = records.read_network
    monkeypatch.setattr(records, "read_network", lambda *given: reads.append(1) or read_network(*given))
    assert not any(three_runs.stale(three_runs.runs() * 20)) and len(reads) == 1


def test_a_hash_tells_swapped_moved_and_missing_values_and_wet_days():
    network = daily_network(1, 1, gaps=0)

    def hash_of(values, wet_days=None):
        rain = Network(network.stations, network.dates[:3], np.array([values], float).T, wet_days=wet_days)
        return RecordHashes(rain).reading(Use(), Span(network.dates[2]), ()).value_hashes

    kinds = [[1, 2, 0], [2, 1, 0], [0, 1, 2], [1, 2, np.nan], [1, np.nan, 2], [0, 0, 0], [np.nan] * 3]
    assert len({*map(hash_of, kinds), hash_of([1, 2, 0], np.ones((3, 1)))}) == len(kinds) + 1
    assert hash_of([1, 2, -0.0]) == hash_of([1, 2, 0])


def test_the_hash_is_the_one_that_stores_hold():
    """SplitMix64's finaliser in plain integers. A change would make every recorded run stale."""

    def mixed(bits):
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB % 2**64
        return bits ^ bits >> 31

    assert mixed(0x9E3779B97F4A7C15) == 0xE220A8397B1DCDAF  # the generator's first number from the seed 0
    network = Network(WHOLE.stations.take([0]), ["1969-12-31"], [[1.0]])
    [reading] = readings_of(network, Use(), [Span(network.dates[0])])
    assert int(reading.value_hashes[0], 16) == mixed(0x3FF0000000000000 ^ mixed(-5 * 0x9E3779B97F4A7C15 % 2**64))


def test_a_loaded_run_has_its_captions_and_warnings_and_says_when_it_is_stale(place):
    (store := place.store).add(changed(RECORDS, 30, 3, 20_000))
    fresh = run("map_rainfall", stations=store, **NORMAL, raster=True, error=True, output=True)
    loaded = run("load_run", stations=store, run_id=1)
    warnings = [(note.code, note.template, note.parts) for note in fresh.notes if note.level == "warning"]
    assert [(note.code, note.template, note.parts) for note in loaded.notes if note.level == "warning"] == warnings
    assert "impossible_values" in [code for code, _, _ in warnings] and said(loaded, "only if they are ticked")
    for name in ("RASTER", "ERROR", "OUTPUT"):
        assert as_made(fresh.outputs[name].style) == as_made(loaded.outputs[name].style)

    put(store, 0, "1970-06")
    first, *others = with_phrases(run("load_run", stations=store, run_id=1).outputs["RASTER"].style)["warnings"]
    assert isinstance(first, Phrase) and "have changed since, at g0" in first
    as_they_were = with_phrases(fresh.outputs["RASTER"].style)["warnings"]
    assert others and [each.template for each in others] == [each.template for each in as_they_were]
