"""Sheets that people keep by hand, and tables that only look like rain. All are made up here."""

import datetime

import numpy as np
import pytest
from isohyet import InputError, read_rainfall
from isohyet.core.importer.stations import read_stations
from isohyet.tests.helpers.reading import MONTHS, THREE_DAYS, cells, saved, three, workbook
from isohyet.tests.helpers.support import said

NAMES = MONTHS.split(",")
DAYS = [datetime.date(1992, 1, 1) + datetime.timedelta(number) for number in range(366)]
RAIN = [round(number % 7 * 1.3 * (number % 3 == 0), 1) for number in range(366)]
ONE, TWO = [month + 0.5 for month in range(1, 13)], [month + 20.5 for month in range(1, 13)]


@pytest.fixture
def read(tmp_path):
    return lambda content, **options: read_rainfall(saved(tmp_path, "rain.csv", content), **options)


def line(*parts):
    return ",".join(str(cell) for part in parts for cell in (part if isinstance(part, list) else [part])) + "\n"


def days(*gauges):
    return {(gauge, date): mm for gauge in gauges for date, mm in THREE_DAYS.items()}


def months(gauge, year, values):
    return {(gauge, f"{year}-{month:02d}-01"): mm for month, mm in enumerate(values, 1)}


@pytest.mark.parametrize(
    "caption",
    [
        "T = trace: rainfall less than 0.1 mm",
        "Rainfall to the nearest 0.1 mm",
        "Rain days have 0.1 mm or more",
        "Precipitación inferior a 0,1 mm = Ip",
        "8 inch standard rain gauge",
        "Rain gauge rim 30 cm above ground",
        "Rainfall at Inch Abbey",
    ],
)
def test_a_threshold_or_a_size_in_a_caption_is_not_the_unit(read, caption):
    assert cells(read(f"{caption}\ndate,rain\n" + three("1991-03-{d},{v}"))) == days("rain")


SHEETS = {
    "quantities under each gauge": (
        "Date,A,,B,\n,Tmax,Rain (mm),Tmax,Rain (mm)\n" + three("1991-03-{d},9.1,{v},8.2,{v}"),
        days("A", "B"),
    ),
    "gauges under their basins": (
        "Date,Upper,,Lower,\n,A,Rain Hill,C,D\n" + three("1991-03-{d},{v},{v},{v},{v}"),
        days("A", "Rain Hill", "C", "D"),
    ),
    "gauges coded like years": (
        ",S2001,S2002,S2003\n" + three("1991-03-{d},{v},{v},{v}"),
        days("S2001", "S2002", "S2003"),
    ),
    "tenths beside another unit": (
        "Rain in 0.1 mm and temperature in 0.1 C\ndate,rain\n" + three("1991-03-{d},{v}", ("15", "0", "120")),
        days("rain"),
    ),
    "a legend that is not of dry days": (
        "-: no rain value available\ndate,rain\n" + three("1991-03-{d},{v}") + "1991-03-23,-\n",
        days("rain"),
    ),
    "a record in a caption": (
        f"Highest monthly rainfall: 350 mm\nYear,{MONTHS}\n" + line(1991, ONE),
        months("rain", 1991, ONE),
    ),
    "rain and days under each month": (
        line("Year", [cell for name in NAMES for cell in (name, "")])
        + line("", ["mm", "days"] * 12)
        + line(1991, [cell for mm in ONE for cell in (mm, 1)]),
        months("rain", 1991, ONE),
    ),
    "months under each gauge": (
        line("", "A", [""] * 11, "B") + line("Year", NAMES * 2) + line(1991, ONE, TWO),
        months("A", 1991, ONE) | months("B", 1991, TWO),
    ),
    "months under each year": (
        line("Station", 1991, [""] * 11, 1992) + line("", NAMES * 2) + line("A", ONE, TWO),
        months("A", 1991, ONE) | months("A", 1992, TWO),
    ),
    "bare names over blocks": (
        "".join(f"{name}\nYear,{MONTHS}\n{line(1991, values)}\n" for name, values in (("A", ONE), ("B", TWO))),
        months("A", 1991, ONE) | months("B", 1991, TWO),
    ),
    "a block of rainy days": (
        f"Rainfall (mm)\nYear,{MONTHS}\n{line(1991, ONE)}Number of rainy days\nYear,{MONTHS}\n{line(1991, [1] * 12)}",
        months("rain", 1991, ONE),
    ),
    "a misspelt month": (f"Year,{MONTHS.replace('Feb', 'Febuary')}\n" + line(1991, ONE), months("rain", 1991, ONE)),
    "months as field names": (
        line("name", "lon", "lat", [f"P_1991_{month:02d}" for month in range(1, 13)]) + line("A", 47, 35, ONE),
        months("A", 1991, ONE),
    ),
    "a count of days beside the total": (
        "Data;NUMERO DE DIAS COM PRECIP. PLUV;PRECIPITACAO TOTAL MENSAL\n1991-01-31;1;1,5\n1991-02-28;2;2,5\n",
        months("rain", 1991, ONE[:2]),
    ),
    "a column of means": ("date,A,B,Areal mean\n" + three("1991-03-{d},{v},{v},{v}"), days("A", "B")),
    "rows of means": ("station,date,rain\n" + three("A,1991-03-{d},{v}\nAverage,1991-03-{d},{v}"), days("A")),
    "ids under any title": (
        "INDEX,date,RF\n" + three("43063,1991-03-{d},{v}\n43057,1991-03-{d},{v}"),
        days("43063", "43057"),
    ),
    "a district before the gauge": (
        "District,Place,date,rain\n" + three("Idukki,Munnar,1991-03-{d},{v}\nIdukki,Pala,1991-03-{d},{v}"),
        days("Munnar", "Pala"),
    ),
    "elements under any title": (
        "station,EL_ABBR,date,value\n" + three("A,PRECIP,1991-03-{d},{v}\nA,TMPMAX,1991-03-{d},25"),
        days("A"),
    ),
    "rain at one of the day's hours": (
        "date,hour,rain,tmax\n" + three("1991-03-{d},0000,,25\n1991-03-{d},1200,{v},"),
        days("rain"),
    ),
    "both units": ("date,Rain (in),Rain (mm)\n" + three("1991-03-{d},0.1,{v}"), days("rain")),
    "parts of a day and their total": ("date,Morning,Evening,Total\n" + three("1991-03-{d},0,0,{v}"), days("rain")),
    "nil": ("date,rain\n" + three("1991-03-{d},{v}", ("1.5", "NIL", "12")), days("rain")),
    "a legend for dry days": (
        "(blank) indicates that no rain fell\ndate,rain\n" + three("1991-03-{d},{v}", ("1.5", "", "12")),
        days("rain"),
    ),
    "a Chinese code page and codes": (
        ("区站号,年,月,日,20-20时降水量\n" + three("54511,1991,3,{d},{v}", ("15", "32700", "120"))).encode("gb18030"),
        days("54511"),
    ),
    "rows of dates among the gauges' particulars": (
        "codigo,A,B\ninicio,1968-05-01,1970-01-01\nfin,2019-12-31,2019-12-31\nmodo,-,-\n"
        + three("1991-03-{d},{v},{v}"),
        days("A", "B"),
    ),
}


@pytest.mark.parametrize(("content", "expected"), SHEETS.values(), ids=SHEETS)
def test_sheets_are_read_with_no_options(read, content, expected):
    assert cells(read(content)) == expected


def test_a_water_year_written_from_right_to_left(read):
    names = "شهریور مرداد تیر خرداد اردیبهشت فروردین اسفند بهمن دی آذر آبان مهر".split()  # noqa: SIM905
    result = read(
        "کد ایستگاه: 7,سال آبی: 71-1370\nطول: 46-15-00,عرض: 36-30-00\n"
        + line(names, "روز")
        + line(ONE, "1st")
        + line(TWO, "2nd")
    )
    assert cells(result)["7", "1991-09-23"] == 12.5
    assert cells(result)["7", "1992-08-23"] == 1.5
    assert (result.network.stations.lon[0], result.network.stations.lat[0]) == (46.25, 36.5)
    assert said(result, "no hemisphere")


def test_gauges_named_like_titles_stay_gauges(read):
    result = read("date,Mese,Nome,Ala\n" + "".join(line(day, [mm] * 3) for day, mm in zip(DAYS, RAIN)))
    assert result.network.stations.ids == ("Mese", "Nome", "Ala")


def test_sheets_named_for_their_step_are_one_gauge(read):
    daily = [["date", "rain"], *map(list, THREE_DAYS.items())]
    other = {"Max temp": [["Year", *NAMES], [1990, *TWO]]}
    result = read(workbook(Daily=daily, Monthly=[["Year", *NAMES], [1990, *ONE]], **other))
    assert cells(result) == days("rain") | months("rain", 1990, ONE)


def test_years_beside_dates_that_hide_their_own(read):
    content = "Date,1990,1991,1992\n" + "".join(line(day, "", "", mm) for day, mm in zip(DAYS, RAIN))
    with pytest.raises(InputError, match="LAYOUT to year_columns or wide"):
        read(content)
    expected = {("rain", str(day)): mm for day, mm in zip(DAYS, RAIN)}
    assert cells(read(content, layout="year_columns")) == expected
    assert cells(read(content.replace("\n1992-", "\n"))) == expected


UNKNOWN_MONTHS = np.random.default_rng(1).gamma(2, 40, (20, 12)).round(1).tolist()
NOT_TOTALS = {
    "running total": "date,rain\n" + "".join(line(day, mm) for day, mm in zip(DAYS, np.cumsum(RAIN).round(1))),
    "not of rain": f"PRECIPITACION MAXIMA EN 24 HORAS (mm)\nYear,{MONTHS}\n" + line(1991, ONE),
    "parts of a day or a month": "year,month,Dek1,Dek2,Dek3\n1991,1,1,2,3\n1991,2,1,2,3\n",
    "months or gauges": line("Year", [f"kuu{letter}" for letter in "abcdefghijkl"])
    + "".join(line(1990 + at, row) for at, row in enumerate(UNKNOWN_MONTHS)),
}


@pytest.mark.parametrize(("message", "content"), NOT_TOTALS.items(), ids=NOT_TOTALS)
def test_what_may_not_be_a_gauges_total_is_asked_about(read, message, content):
    with pytest.raises(InputError, match=message):
        read(content)


def test_doubtful_blanks_and_inches_are_warned_of(read):
    sparse = "".join(line(day, mm or ("" if day.day % 9 else 0)) for day, mm in zip(DAYS, RAIN))
    assert said(read("date,rain\n" + sparse), "put blank in DRY_CODES")
    assert said(read(f"Year,{MONTHS}\n" + line(1991, [mm / 10 for mm in ONE])), "look like inches")


@pytest.mark.parametrize(
    "content",
    [
        "Station,Latitude,,Longitude,,Elevation\n,Deg,Min,Deg,Min,m\nA,-35,30,-47,15,1500\n",
        "Estación,Latitud Sur,Longitud Oeste\nA,35°30',47°15'\n",
        "id,decimalLatitude,Longitude_WGS84\nA,-35.5,-47.25\n",
        "id,POINT_X,POINT_Y\nA,-47.25,-35.5\n",
        "id,WKT\nA,POINT (-47.25 -35.5)\n",
        "XXC00000001 -35.5000  -47.2500 1500.0    MADE UP\n",
    ],
)
def test_ways_to_write_a_place(tmp_path, content):
    table = read_stations(saved(tmp_path, "stations.txt", content))
    assert (table.lon.tolist(), table.lat.tolist()) == ([-47.25], [-35.5])


def test_minutes_written_as_decimals_are_warned_of(read, tmp_path):
    rows = "".join(f"G{at},{30 + at % 7}.{at * 7 % 60:02d},{45 + at % 9}.{at * 11 % 60:02d}\n" for at in range(30))
    table = saved(tmp_path, "stations.csv", "id,lat,lon\n" + rows)
    assert said(read("date,G1\n" + three("1991-03-{d},{v}"), stations=table), "past .59")
