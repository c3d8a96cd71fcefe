"""The table of recording gauges' maxima, and how it joins the daily gauges."""

import numpy as np
import pandas as pd
import pytest
from isohyet import InputError, open_store, run
from isohyet.core.importer.maxima_table import maxima_in, read_maxima_file
from isohyet.tests.helpers.made_up import monthly_network
from isohyet.tests.helpers.storms import storm_network
from isohyet.tests.helpers.support import Place, said
from scipy import stats

TWO_YEARS = [[[6.0], [7.5]], [[12.7], [25.4]]]
UNCLEAR_UNITS = ("10min (mm/min)", "10min (l/s/ha)", "intensity_10min")


def read(tmp_path, text):
    (path := tmp_path / "maxima.csv").write_text(text, encoding="utf-8")
    return maxima_in(read_maxima_file(path), path.name)


def recording_gauge(station_id, years=20, **more):
    day = stats.gumbel_r(40, 12).rvs(years, random_state=5).round(1)
    return pd.DataFrame(
        {"station_id": station_id, "year": 1990 + np.arange(years), "1h": day * 0.4, "24h": day, **more}
    )


@pytest.mark.parametrize(
    "text",
    [
        "station_id,year,15min,1h\n007,1990,6,12.7\n007,1991,7.5,25.4\n",
        "Yearly maxima\n\nStation;Year;1 hr (mm);15 min (mm)\n007;1990-91;25,4;7,5\n007;1989-90;12,7;6\n",
        "id,year,i_15min_mm_h,1h (in)\n007,1990,24,0.5\n007,1991,30,1\n007,1992,NA,\n",
        "id,year,duration,depth_mm\n007,1990,15min,6\n007,1990,1h,12.7\n007,1991,15min,7.5\n007,1991,60 min,25.4\n",
        "station_id,year,duration_min,max_mm\n007,1990,15,6\n007,1990,60,12.7\n007,1991,15,7.5\n007,1991,60,25.4\n",
        "id,year,.25h mm/hour,1h (in.)\n007,1990,24,0.5\n007,1991,30,1\n",
        "id,year,15min_mmhr,rain in 1h in mm\n007,1990,24,12.7\n007,1991,30,25.4\n",
        "id,year,unit,15min,1h\n007,1990,cm,0.6,1.27\n007,1991,mm,7.5,25.4\n",
        "کد ایستگاه,سال,۱۵ دقیقه,۱ ساعت\n007,۱۹۹۰,۶,۱۲.۷\n007,۱۹۹۱,۷.۵,۲۵.۴\n",
    ],
)
def test_the_same_maxima_in_any_layout(tmp_path, text):
    maxima, notes = read(tmp_path, text)
    assert (maxima.stations.ids, maxima.hours.tolist(), maxima.years.tolist()) == (("007",), [0.25, 1], [1990, 1991])
    assert maxima.values == pytest.approx(np.array(TWO_YEARS)) and [note.code for note in notes] == ["maxima_read"]


def test_codes_are_missing_and_a_year_out_of_order_is_named(tmp_path):
    rows = "a,1990,-99.9,12\na,1991,8,999.9\na,1992,450,20\na,1993,9,8\na,1994,5,8\na,1995,5,9\n"
    maxima, (_, codes, order) = read(tmp_path, f"station_id,year,15min,1h\n{rows}")
    assert np.isnan(maxima.values).sum() == 3 and "-99.9, 450, 999.9" in codes and "a in 1993" in order


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("station_id,year,15,60\na,1990,6,12\n", "durations with their unit"),
        ("year,15min,1h\n1990,6,12\n", "station_id, year"),
        ("station_id,year,15min,1h\na,1990,24,12\na,1991,30,20\n", "look like intensities"),
        ("station_id,year,1h\na,1990,6\na,1990,7\n", "row 3: gauge a has a second value for 1990"),
        ("station_id,year,1h\na,1990,6\na,1991,lost {it}\n", r"row 3: 'lost \{it\}' is no depth"),
        ("station_id,year,1h\na,1990,6\na,later,7\n", "row 3: 'later' is no year"),
        ("station_id,year,1h,60min\na,1990,6,7\n", "several columns: 1h, 60min"),
        ("station_id,year,duration,depth\na,1990,60,6\n", "'60' is no duration"),
        ("station_id,year,x,y,1h\na,1990,500000,3900000,6\n", "Give degrees"),
        *((f"id,year,{title}\na,1990,6\n", "unit of .* is not clear") for title in UNCLEAR_UNITS),
        ("station_id,year,40d\na,1990,6\n", "the limits are"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_row(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)


@pytest.fixture
def store(tmp_path):
    (store := open_store(Place.new(tmp_path).location)).add(storm_network(5, 14))
    return store


def test_nothing_under_a_day_is_invented_and_only_the_days_asked_for_are_given(store):
    found = run("design_rainfall", stations=store, durations="3,2", return_periods="100,10", raster=True, seed=1)
    rows = found.outputs["OUTPUT"].frame
    assert rows.groupby(["duration_h", "return_period"]).size().to_dict() == dict.fromkeys(
        [(48, 10), (48, 100), (72, 10), (72, 100)], 5
    )
    assert found.outputs["RASTER"].bands == ("48h_10y", "48h_100y", "72h_10y", "72h_100y")
    maxima = storm_network(5, 14).frame()["00"].rolling(2).sum().groupby(lambda day: day.year).max() * 1.065
    assert rows.rough_pmp_mm[0] == pytest.approx(maxima.mean() + 15 * maxima.std())


def test_recording_gauges_lend_to_the_chosen_gauges_wherever_their_place_is_known(store):
    maxima = pd.concat([recording_gauge("04"), recording_gauge("mast", lon=47.1, lat=35.1)])
    options = {"maxima": maxima, "durations": "1", "distribution": "gumbel_moments"}
    found = run("design_rainfall", stations=store, station_ids="00,01", **options)
    rows = found.outputs["OUTPUT"].frame.query("return_period == 10").pivot(index="station_id", columns="duration_h")
    assert rows.source[1].to_dict() == {"00": "borrowed", "01": "borrowed", "mast": "recorded"}
    assert rows.depth_mm[1].tolist() == pytest.approx((0.4 * rows.depth_mm[24]).tolist())
    assert "gauges_unplaced" not in [note.code for note in found.notes]
    # Of two records of 24 hours, the longer counts.
    both = run("design_rainfall", stations=store, **options).outputs["OUTPUT"].frame
    assert set(both.query("station_id == '04'").source) == {"recorded"}


def test_maxima_alone_are_enough_and_any_points_can_place_them(tmp_path):
    maxima = pd.concat([recording_gauge(name) for name in "abc"])
    alone = run("design_rainfall", maxima=maxima, first_year=1995, durations="2", report=True, seed=1)
    assert {"gauges_unplaced", "durations_need_days"} <= {note.code for note in alone.notes}
    assert set(alone.outputs["OUTPUT"].frame.years) == {15}
    (points := tmp_path / "points.csv").write_text("station_id,lon,lat\na,10,50\nb,11,50\nc,10,51\n")
    placed = run("design_rainfall", stations=points, maxima=maxima, raster=True, seed=1)
    assert np.nanmean(placed.outputs["RASTER"].values[0]) == pytest.approx(placed.outputs["OUTPUT"].frame.depth_mm[0])


def test_what_cannot_give_design_rain_is_refused(store, tmp_path):
    (folder := tmp_path / "monthly").mkdir()
    (monthly := open_store(Place.new(folder).location)).add(monthly_network())
    for options, words in (
        ({}, "needs stations .* or else maxima"),
        ({"stations": monthly}, "needs daily records"),
        ({"stations": store, "min_years": 20}, "the longest record has 14"),
        ({"stations": store, "maxima": recording_gauge("00"), "ratios": "6h=0.7"}, "Keep one"),
        ({"maxima": recording_gauge("00"), "last_year": 1980}, "no year between"),
    ):
        with pytest.raises(InputError, match=words):
            run("design_rainfall", **options)


def test_a_title_with_two_numbers_is_named_and_not_guessed(tmp_path):
    maxima, (_, ignored) = read(tmp_path, "id,year,1/2 h,p_0_5h,1h30,P_1440,2h\na,1990,4,4,5,9,6\n")
    assert maxima.hours.tolist() == [2] and "1/2 h, p_0_5h, 1h30, P_1440" in ignored


def test_every_sheet_of_a_workbook_is_read(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "maxima.xlsx") as workbook:
        pd.DataFrame({"notes": ["nothing"]}).to_excel(workbook, sheet_name="about", index=False)
        for name in "ab":
            recording_gauge(name).to_excel(workbook, sheet_name=name, index=False)
    assert maxima_in(read_maxima_file(path), path.name)[0].counts.tolist() == [[20, 20], [20, 20]]


def test_another_gauge_under_a_stored_id_is_not_taken_for_it(store):
    with pytest.raises(InputError, match="puts 00 up to .* km from the gauge of that id"):
        run("design_rainfall", stations=store, maxima=recording_gauge("00", lon=50, lat=37))
    inches = recording_gauge("00").assign(**{"1h": lambda rows: rows["1h"] / 25, "24h": lambda rows: rows["24h"] / 25})
    found = run("design_rainfall", stations=store, maxima=inches, durations="1", seed=1)
    assert "records_disagree" in [note.code for note in found.notes]


def test_a_recorder_that_cannot_lend_leaves_storms_of_whole_days(store):
    short = recording_gauge("00", years=8)
    found = run("design_rainfall", stations=store, station_ids="00,01", maxima=short, hyetograph=True, seed=1)
    assert set(found.outputs["HYETOGRAPH"].frame.eval("end_h - start_h")) == {24}
    assert said(found, "years were not used at 1 gauge") and said(found, "2 chosen gauges alone")


def test_gregorian_maxima_join_solar_hijri_years(store):
    options = {"calendar": "solar_hijri", "first_year": 1369, "last_year": 1385, "durations": "1", "seed": 1}
    found = run("design_rainfall", stations=store, maxima=recording_gauge("00"), **options)
    assert said(found, "The maxima are of 1369 to 1385, in Solar Hijri")
