import gzip

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet import InputError, Network, Stations, YearRule, read_rainfall
from isohyet.core.formats.export import write_records
from isohyet.core.importer.stations import read_stations
from isohyet.tests.helpers.reading import cells
from isohyet.tests.helpers.support import assert_same, daily_network, said


@pytest.fixture
def read(tmp_path):
    def read(text, name="rain.csv", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_rainfall(tmp_path / name, **options)

    return read


EXPECTED = {("007", "1991-03-20"): 1.5, ("007", "1991-03-21"): 0, ("B", "1991-03-21"): 12}


@pytest.mark.parametrize(
    "text",
    [
        "date,007,B\n1991-03-20,1.5,\n1991-03-21,0,12\n",
        "station_id,date,rain_mm\n007,1991-03-20,1.5\nB,1991-03-21,12\n007,1991-03-21,0",
        "\ufeffRain report;;\r\n\r\nDatum;007;B\r\n20.03.1991;1,5;NA\r\n21.03.1991;T;12,0\r\n;;\r\n",
        "Year\tMonth\tDay\t007\tB\n1991\t3\t20\t1.5\t-99.9\n1991\tMar\t21\t0\t12\n".encode("utf-16"),
        ",007,B\n1991-03-20 00:00:00,1.5,-9999\n,007,B\n1991-03-21 00:00:00,0,12\n",
        "ایستگاه,تاریخ,بارش\n۰۰۷,۱۳۶۹/۱۲/۲۹,۱/۵\n۰۰۷,۱۳۷۰/۰۱/۰۱,۰\nB,۱۳۷۰/۰۱/۰۱,۱۲\n",
        'id,date,tmax,PRCP (0.1 mm)\n007,"March 20, 1991",9,15\n007,21-Mar-1991,8,0\nB,19910321,7,120\n',
        "date 007   B\n03/20/1991 1.5  M\n03/21/1991 0   12\n",
        gzip.compress(b"date,007,B\r1991-03-20,1.5,\r1991-03-21,0,12\r"),
        "station,year,month,"
        + ",".join(f"d{day}" for day in range(1, 32))
        + "\n007,1991,3"
        + "," * 20
        + "1.5,0\nB,1991,3"
        + "," * 21
        + "12\n",
    ],
)
def test_one_record_in_many_dialects(read, text):
    result = read(text)
    assert cells(result) == EXPECTED and result.network.step == "daily" and result.rejects.empty


@pytest.mark.parametrize(
    ("text", "step", "dates"),
    [
        ("date,a\n2000-01-01,5\n2000-02-01,6", "monthly", ["2000-01-01", "2000-02-01"]),
        ("date,a\n2000-01-31,5\n2000-02-29,6", "monthly", ["2000-01-01", "2000-02-01"]),
        ("date,a\n2000-01,5\n2000-02,6", "monthly", ["2000-01-01", "2000-02-01"]),
        ("year,month,a\n1370,7,5\n1370,8,6", "monthly", ["1991-09-23", "1991-10-23"]),
        (
            "year,jan,feb,mar,apr,may,jun,jul,aug,sep,oct,nov,dec,total\n2000,5,6,,,,,,,,,,,11",
            "monthly",
            ["2000-01-01", "2000-02-01"],
        ),
        ("year,a\n2000,5\n2001,6", "annual", ["2000-01-01", "2001-01-01"]),
        ("date,a\n2000-01-01,5\n2001-01-01,6", "annual", ["2000-01-01", "2001-01-01"]),
    ],
)
def test_the_step_comes_from_the_dates(read, text, step, dates):
    network = read(text).network
    assert (network.step, network.dates.astype(str).tolist(), network.values.ravel().tolist()) == (step, dates, [5, 6])


def test_water_years_carry_the_year_in_which_they_end(read):
    network = read("year,a\n1370-71,5\n1371-72,6", year_start_month=7).network
    assert network.annual_totals().years.tolist() == [1371, 1372] and str(network.dates[0]) == "1991-09-23"


def test_a_row_of_months_that_starts_in_october_is_one_water_year(read):
    text = "year,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep\n1991,1,2,3,4,5,6,7,8,9,10,11,12"
    result = read(text, year_start_month=10)
    assert str(result.network.dates[0]) == "1990-10-01" and result.network.annual_totals().values.tolist() == [[78]]
    assert said(result, "starts in October 1990")


def test_bad_cells_are_listed_with_their_line(read):
    result = read("date,a,b\n2001-02-27,1,-3\n\n2001-02-28,x1,2\n2001-02-30,4,\n2001-03-01,1,2\n")
    assert sorted(result.rejects[["line", "station_id", "reason"]].itertuples(index=False, name=None)) == [
        (2, "b", "negative rain"),
        (4, "a", "not a number"),
        (5, "a", "no such date"),
    ]
    assert len(cells(result)) == 4 and said(result, "Rejected 3 cells")


def test_codes_are_dropped_before_inches_are_converted_and_tenths_hit_the_threshold(read):
    assert list(cells(read("date,a\n2001-01-01,99.99\n2001-01-02,0.5", unit="inch")).values()) == [12.7]
    assert list(cells(read("date,a\n2001-01-01,8\n2001-01-02,999", unit="tenth_mm")).values()) == [0.8, 99.9]
    assert list(
        cells(read("date,a\n2001-01-01,777\n2001-01-02,-", missing_codes=("777",), dry_codes=("-",))).values()
    ) == [0]


def test_repeats(read):
    text = "id,date,rain\n40731,1987-03-04,3.0\n40731,1987-03-05,1\n40731,1987-03-05,1.0\n40731,1987-03-04,8.5\n"
    with pytest.raises(
        InputError, match=r"rain.csv, line 5: gauge 40731 has two values for 1987-03-04 \(3.0 and 8.5 mm\)"
    ):
        read(text)
    for rule, kept in (("first", 3), ("last", 8.5)):
        result = read(text, duplicates=rule)
        assert list(cells(result).values()) == [kept, 1] and len(result.rejects) == 1 and said(result, "counted once")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (gzip.compress(b"date,a\n" * 99)[:-12], "cut-off gzip"),
        ("alpha,beta\n1,2\n", "no row of column titles"),
        ("date,a\n", "no rows"),
        ("year,a\n1370-71,5\n1371-72,6", "such as 1370-71. Set YEAR_START_MONTH"),
        ("date,a\n1370-07-01,5\n1371-07-01,6", "in Mehr"),
        ("year,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep\n1991,1,2", "YEAR_START_MONTH to 10"),
        (
            "date,a,b\n2001-01-02,1,\n" + "".join(f"2001-0{month}-01,1,50\n" for month in range(1, 9)),
            "gauge b has them only on the first",
        ),
        ("date,a\n01/02/2001,1\n03/02/2001,1", "DATE_ORDER"),
        ("date,a\n13/02/01,1\n14/02/01,1", "century"),
        ("date,a\n2001-01-01,1,5\n2001-01-02,0\n", "no title"),
        ('year,a\n2001,"1,234"\n2002,987', "DECIMAL_MARK"),
        ("date,a\n2001-01-01,-\n2001-01-02,3", "DRY_CODES"),
        ("id,date,u,v\nA,2001-01-01,1,2", "RAIN_COLUMN"),
        ('date,a\n2001-01-01,"1\n2001-01-02,3', "quotation mark"),
        ("date,a\n2001-01-01,\n2001-01-02,NA", "no value"),
    ],
)
def test_what_cannot_be_read_is_refused_with_the_way_out(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@pytest.mark.parametrize(("factor", "digits", "unit"), [(10, 0, "tenth_mm"), (1 / 25.4, 2, "inch")])
def test_values_that_look_like_another_unit_are_asked_about(read, factor, digits, unit):
    text = (daily_network().frame() * factor).round(digits).to_csv()
    with pytest.raises(InputError, match=f"Set UNIT to {unit}"):
        read(text)
    assert np.nansum(read(text, unit=unit).network.values) == pytest.approx(
        np.nansum(daily_network().values), rel=0.002
    )


def test_monthly_totals_cannot_change_calendar(read):
    with pytest.raises(InputError, match="cannot be turned into Solar Hijri"):
        read("date,a\n2000-01,5\n2000-02,6", calendar="solar_hijri")


def test_station_tables(tmp_path, read):
    table = tmp_path / "stations.csv"
    table.write_text(
        "Gauges\nCode;Name;Latitude;Longitude;Elevation (ft)\n7;سنندج;35°20'N;47,5;1000\nB;b;;;\nC;c;1;2;3\n"
    )
    result = read("date,007,B\n1991-03-20,1.5,1\n", stations=table)
    stations = result.network.stations
    assert (stations.names, stations.lon[0], stations.elevation[0]) == (("سنندج", "b"), 47.5, 304.8)
    assert stations.lat[0] == pytest.approx(35 + 1 / 3) and stations.located.tolist() == [True, False]
    assert said(result, "007 as 7") and said(result, "not in these records: C")
    for text, words in [
        ("id,x,y\na,512000,3900000", "point layer"),
        ("id,lon,lat\na,1,2\na,1,3", "listed again"),
        ("id,name\na,b", "no 'lon'"),
    ]:
        table.write_text(text)
        with pytest.raises(InputError, match=words):
            read_stations(table)


@given(
    st.lists(
        st.text("aZ09 ,;'\"=+-@%ب", min_size=1, max_size=6).filter(lambda name: name == name.strip()),
        min_size=1,
        max_size=4,
        unique=True,
    ),
    st.sampled_from(["wide", "long"]),
    st.sampled_from(["daily", "monthly", "annual"]),
    st.builds(YearRule, st.sampled_from(["gregorian", "solar_hijri"]), st.integers(1, 12)),
)
def test_an_export_reads_back_exactly(tmp_path_factory, ids, layout, step, rule):
    dates = rule.date(rule.serial("1995-05-05", step) + np.arange(40), step)
    rain = np.random.default_rng(len(ids)).gamma(1, 9, (40, len(ids)))
    rain[3:9] = np.nan
    network, path = (
        Network(Stations.of(ids), dates, rain, step, rule),
        tmp_path_factory.mktemp("export") / "rain.csv.gz",
    )
    write_records(network, path, layout, rule.calendar)
    assert_same(read_rainfall(path, year_start_month=rule.start_month).network, network)
    assert not pd.read_csv(path, header=None, dtype=str).stack().dropna().str.match("[=+@-]").any()


@given(st.lists(st.tuples(st.integers(0, 120), st.binary(max_size=3)), min_size=1, max_size=4))
def test_damaged_files_give_only_our_own_errors(tmp_path_factory, edits):
    data = bytearray(b"station_id,date,rain\n" + b"".join(b"A,2001-01-%02d,%d.5\n" % (day, day) for day in range(1, 7)))
    for at, replacement in edits:
        data[at : at + 2] = replacement
    (path := tmp_path_factory.mktemp("damaged") / "rain.csv").write_bytes(data)
    try:
        values = read_rainfall(path).network.values
    except InputError as error:
        assert "rain.csv" in str(error) or "limit" in str(error)
    else:
        assert np.nanmin(values) >= 0


@pytest.mark.parametrize("name", ["us_southwest", "iran_monthly", "colorado"])
def test_real_networks_read_as_pandas_reads_them(shared, real, name):
    expected = pd.read_csv(
        next((shared / "data" / name).glob("*ly.csv.gz")), index_col="date", float_precision="round_trip"
    )
    assert real(name).stations.ids == tuple(expected.columns) and real(name).stations.located.all()
    np.testing.assert_array_equal(real(name).values, expected)
