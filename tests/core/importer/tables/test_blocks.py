"""Sheets that people keep by hand, with blocks, captions and titles of two rows. All are made up here."""

import pytest
from isohyet.tests.helpers.reading import MONTHS, cells, days, line, three
from isohyet.tests.helpers.support import said


def test_blocks_of_gauges_and_years(read):
    text = "".join(
        f"Station: {name}   Lat: 3{at}°30'N   Lon: 47.5\nYear: {year}\nDay,{MONTHS}\n1,{at},2\n2,0,0\nSum,{at},2\n\n"
        for at, (name, year) in enumerate([("Ahar", 1990), ("Ahar", 1991), ("Saqez", 1991)])
    )
    result = read(text)
    firsts = {key: mm for key, mm in cells(result).items() if key[1].endswith("01-01")}
    assert firsts == {("Ahar", "1990-01-01"): 0, ("Ahar", "1991-01-01"): 1, ("Saqez", "1991-01-01"): 2}
    assert result.network.stations.lat.tolist() == [30.5, 32.5] and said(result, "several places for Ahar")


def test_tables_side_by_side_keep_their_own_dates(read):
    result = read("Ahar,,Saqez,\nDate,Rain,Date,Rain\n1991-03-20,1,1995-01-05,2\n1991-03-21,3,,\n")
    assert cells(result) == {("Ahar", "1991-03-20"): 1, ("Ahar", "1991-03-21"): 3, ("Saqez", "1995-01-05"): 2}


NAMES = MONTHS.split(",")
ONE = [month + 0.5 for month in range(1, 13)]
TWO = [month + 20.5 for month in range(1, 13)]


def months(gauge, year, values):
    return {(gauge, f"{year}-{month:02d}-01"): mm for month, mm in enumerate(values, 1)}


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
