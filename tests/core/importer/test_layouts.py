"""Layouts and agencies' habits. The files are made up here, in the shapes that agencies use."""

import datetime

import pytest
from isohyet import InputError, read_rainfall
from isohyet.tests.helpers.reading import MONTHS, THREE_DAYS, cells, saved, three, workbook
from isohyet.tests.helpers.support import said

DAYS = ",".join(map(str, range(1, 32)))


@pytest.fixture
def read(tmp_path):
    return lambda content, name="rain.csv", **options: read_rainfall(saved(tmp_path, name, content), **options)


TENTHS = ("15", "0", "120")
COMMAS = ("1,5", "0,0", "12,0")
ONE_GAUGE = {
    "legend and commented titles": (
        "260",
        "# BRON: KNMI\n# RH = Etmaalsom van de neerslag (in 0.1 mm) (-1 voor <0.05 mm)\n#\n# STN,YYYYMMDD,   TG,   "
        "RH\n\n" + three("  260,199103{d},   55,{v:>5}", ("15", "-1", "120")),
    ),
    "snow beside rain": (
        "6158355",
        '"Longitude (x)","Latitude (y)","Station Name","Climate ID","Date/Time","Year","Month","Day","Max Temp (°C)",'
        '"Total Rain (mm)","Total Rain Flag","Total Snow (cm)","Total Precip (mm)","Total Precip Flag"\n'
        + three('-79.4,43.67,TORONTO,6158355,1991-03-{d},1991,03,{d},3.1,0,,1,{v},""'),
    ),
    "a quality column": (
        "01014002",
        "NUM_POSTE;NOM_USUEL;LAT;LON;ALTI;AAAAMMJJ;RR;QRR;TN;QTN\n"
        + three("01014002;ARBENT;46.27;5.66;534;199103{d};{v};1;2.1;1"),
    ),
    "a caption table and remarks at the side": (
        "98210",
        "Stationsnamn;Stationsnummer;Mäthöjd (meter över marken)\nStockholm;98210;2.0\n\n"
        "Parameternamn;Beskrivning;Enhet\nNederbördsmängd;summa 1 dygn;millimeter\n\n"
        "Från Datum Tid (UTC);Till Datum Tid (UTC);Representativt dygn;Nederbördsmängd;Kvalitet;;Tidsutsnitt:\n"
        + three("1991-03-19 06:00:01;1991-03-{d} 06:00:00;1991-03-{d};{v};G;;Kvalitetskontrollerade"),
    ),
    "a header block of a reanalysis": (
        "rain",
        "-BEGIN HEADER-\nNASA/POWER Daily Data\nLocation: Latitude  35.3   Longitude 47.0\n"
        "T2M  Temperature at 2 Meters (C)\nPRECTOTCORR  Precipitation Corrected (mm/day)\n-END HEADER-\n"
        "YEAR,MO,DY,T2M,PRECTOTCORR\n" + three("1991,3,{d},4.5,{v}"),
    ),
    "a place above the titles": (
        "rain",
        "latitude,longitude,elevation,timezone\n52.5,13.4,38.0,GMT\n\ntime,temperature_2m_max (°C),precipitation_sum "
        "(mm)\n" + three("1991-03-{d},9.1,{v}"),
    ),
    "labels with colons and a long title": (
        "82024",
        "Nome: BOA VISTA\nCodigo Estacao: 82024\nLatitude: 2.82\nLongitude: -60.66\nAltitude: 84.18\n\n"
        "Data Medicao;PRECIPITACAO TOTAL, DIARIO(mm);TEMPERATURA MAXIMA, DIARIA(°C);\n"
        + three("1991-03-{d};{v};33,1;", COMMAS),
    ),
    "a row a quantity": (
        "S1",
        "station,date,element,value\n" + three("S1,1991-03-{d},TMAX,31\nS1,1991-03-{d},PRCP,{v}"),
    ),
    "a year file of GHCN": ("USC00000001", three("USC00000001,199103{d},PRCP,{v},,,7,0700", TENTHS)),
    "a row of units and one of formats": (
        "rain",
        "Date\tTmax\tRain\n\tdegC\t0.1 mm\n" + three("1991-03-{d}\t9\t{v}", TENTHS),
    ),
    "aligned, with an empty cell": (
        "A1",
        "Station  Date        Tmax   Rain\n-------  ----------  ----  -----\nA1       1991-03-20   9.1    1.5\n"
        "A1       1991-03-21          0.0\nA1       1991-03-22  10.0   12.0\n",
    ),
    "titles in a language that is not known": ("K7", "asema;vuosi;kk;pv;sade\n" + three("K7;1991;3;{d};{v}", COMMAS)),
    "no titles, an id first": ("40731", three("40731 1991 03 {d} {v}")),
    "no titles, the day first": ("rain", three("{d} 3 1991 {v}")),
    "no titles, a date": ("rain", three("1991-03-{d},{v}")),
    "the day of the year": ("rain", "year,doy,rain\n1991,79,1.5\n1991,80,0\n1991,81,12\n"),
    "MM is a month": ("rain", "YYYY,MM,DD,RR\n" + three("1991,03,{d},{v}")),
    "merged cells": ("A", "station,year,month,day,rain\nA,1991,3,20,1.5\n,,,21,0\n,,,22,12\n"),
    "a trace in a flag": ("rain", "date,rain,flag\n1991-03-20,1.5,\n1991-03-21,,T\n1991-03-22,12,E\n1991-03-23,0,M\n"),
    "marks after numbers": ("rain", "date,rain\n" + three("1991-03-{d},{v}", ("1.5*", "0.00T", "12 E"))),
    "a row a gauge": ("A", "station,lon,lat,1991-03-20,1991-03-21,1991-03-22\nA,47,35,1.5,0,12\n"),
    "a column a year": ("rain", "month,day,1990,1991,1992\n" + three("3,{d},,{v},")),
    "days without a year": ("rain", "date,1990,1991,1992\n" + three("{d}-Mar,,{v},")),
    "the month in a caption": ("A", "Rainfall, March 1991\nday,A,B\n" + three("{d},{v},")),
    "days by months under captions": (
        "40731",
        f"Station: 40731\nYear: 1991\nDay,{MONTHS}\n" + three("{d},,,{v}") + "Total,,,13.5\n",
    ),
    "a row a month, flags between": (
        "A",
        "station,year,month,"
        + ",".join(f"d{day},f{day}" for day in range(1, 32))
        + "\nA,1991,3,"
        + ",," * 19
        + "1.5,,,T,12,\n",
    ),
    "a row a month, no titles": (
        "rain",
        "".join(
            f"1991 {m} " + "-99 " * 19 + f"{v} " + "-99 " * 9 + "\n" for m, v in ((3, "1.5 0 12"), (4, "-99 -99 -99"))
        ),
    ),
    "a row a year of days": (
        "rain",
        "year," + ",".join(map(str, range(1, 367))) + "\n1991" + "," * 79 + "1.5,0,12\n",
    ),
    "a code in a caption": ("rain", "Missing: 888\ndate,rain\n" + three("1991-03-{d},{v}") + "1991-03-23,888"),
    "a melted table": ("A", "date,variable,value\n" + three("1991-03-{d},A,{v}\n1991-03-{d},B,")),
    "ids under an unknown title": ("A", "Pluviometro,date,rain\n" + three("A,1991-03-{d},{v}")),
    "numeric ids, a strange title": ("501", "Kod,date,rain\n" + three("501,1991-03-{d},{v}\n502,1991-03-{d},")),
    "gauges over quantities": ("A", ",A,,B,\ndate,tmax,rain,tmax,rain\n" + three("1991-03-{d},9,{v},8,")),
    "titles over a row of units": (
        "rain",
        "         PRECIP  TMAX\nFECHA      (MM)  (°C)\n" + three("{d}/03/1991 {v} 20"),
    ),
    "titles lined up with two tabs": (
        "rain",
        "FECHA\t\tPRECIP\tTMAX\n\t\t(mm)\t(C)\n" + three("1991-03-{d}\t{v}\t9") * 2,
    ),
    "pairs of keys and values above": (
        "39001",
        "station,id,39001\nstation,name,Thames\ndata,first,1991-03-20\ndata,last,1991-03-22\n"
        + three("1991-03-{d},{v},") * 2,
    ),
    "a flag titled a row lower": ("rain", "Date,Pioggia (mm),\n,Total,Qual\n" + three("09:00:00 {d}/03/1991,{v},1")),
    "Korean": ("108", ("지점,일시,평균기온,일강수량(mm)\n" + three("108,1991-03-{d},4,{v}")).encode("cp949")),
    "a first date and then values": ("rain", "19910320\n1.5\n0\n12\n"),
    "R's row numbers": ("rain", '"date" "rain"\n"1" 1991-03-20 1.5\n"2" 1991-03-21 0\n"3" 1991-03-22 12\n'),
    "columns under a ruler": (
        "G:A1",
        "STATION NAME         DATE     RAIN\n------- ------------ -------- ----\n"
        + three("G:A1     SAN JUAN PR 199103{d} {v}"),
    ),
    "a web page": (
        "A",
        "<html><table><tr><th>Station<th>Date<th>Rain\n<tr><td rowspan=3>A</td>"
        + three("<td>1991-03-{d}</td><td>{v}&nbsp;</td></tr><tr>")
        + "</table>",
    ),
    "tables side by side": ("A", "Date,A,,Date,A\n1991-03-20,1.5,,1991-03-22,12\n1991-03-21,0,,,\n"),
    "spellings of one id": ("Ahar", "id,date,rain\nAhar,1991-03-20,1.5\nAHAR.,1991-03-21,0\nAhar,1991-03-22,１２\n"),
    "a frame's index": ("A", ",date,A\n" + three("7{d},1991-03-{d},{v}")),
}


@pytest.mark.parametrize("case", ONE_GAUGE)
def test_three_days_in_many_layouts(read, case):
    gauge, text = ONE_GAUGE[case]
    assert cells(read(text)) == {(gauge, day): mm for day, mm in THREE_DAYS.items()}


@pytest.mark.parametrize(
    ("text", "question", "answer"),
    [
        (three("1991-03-{d} {v} 3"), "RAIN_COLUMN", {"rain_column": "2"}),
        ("date,rain\n" + three("{d}/03/91,{v}"), "EARLIEST_YEAR", {"earliest_year": 1930}),
        ("yy,month,day,rain\n" + three("91,3,{d},{v}"), "EARLIEST_YEAR", {"earliest_year": 1930}),
        ("@DATE TMAX RAIN\n91079 9 1.5\n91080 9 0\n91081 9 12\n", "EARLIEST_YEAR", {"earliest_year": 1930}),
        (f"day,{MONTHS}\n" + three("{d},,,{v}"), "DATA_YEAR", {"data_year": 1991}),
        (
            three("199103{d}{v:0>5}"),
            "COLUMN_WIDTHS",
            {"column_widths": (4, 2, 2, 5), "column_titles": ("year", "month", "day", "rain")},
        ),
        ("date,rain\n" + three("1991-03-{d},{v}", ("1.5", "8888", "12")), "DRY_CODES", {"dry_codes": ("8888",)}),
        ("date,rain\n" + three("1991-03-{d},{v}", ("1.5", ".", "12")), "DRY_CODES", {"dry_codes": (".",)}),
        (
            "station,date,parameter,value\n" + three("rain,1991-03-{d},X1,{v}\nrain,1991-03-{d},X2,7"),
            "RAIN_COLUMN to one of: X1, X2",
            {"rain_column": "X1"},
        ),
    ],
)
def test_what_a_file_cannot_settle_is_asked_for_and_the_answer_works(read, text, question, answer):
    with pytest.raises(InputError, match=question):
        read(text)
    assert cells(read(text, **answer)) == {("rain", day): mm for day, mm in THREE_DAYS.items()}


def test_each_guess_can_be_overridden(read):
    text = "made,date,rain,snow\n" + three("2020-01-01,1991-03-{d},{v},3")
    assert set(cells(read(text, rain_column="snow", station_id="Z")).items()) == {(("Z", day), 3) for day in THREE_DAYS}
    assert set(cells(read(text, date_column="made", duplicates="last"))) == {("rain", "2020-01-01")}
    assert read("date,rain,B\n" + three("1991-03-{d},{v},3"), layout="wide").network.stations.ids == ("rain", "B")
    assert len(cells(read("date,A\n" + three("1991-03-{d},{v}") + "date,B\n1991-03-23,1", header_line=5))) == 1
    assert list(cells(read("date;A|B\n1991-03-20;4\n", separator="semicolon"))) == [("A|B", "1991-03-20")]
    assert list(cells(read("date,rain\n1991-03-20,\n1991-03-21,2", dry_codes=("blank",))).values()) == [0, 2]
    dutch = "STN,YYYYMMDD,RD\n260,19910320,15\n"
    assert [*cells(read(dutch)).values(), *cells(read(dutch, agency="none")).values()] == [1.5, 15]
    flagged = read(ONE_GAUGE["a trace in a flag"][1], reject_flags=("E",))
    assert flagged.rejects[["line", "reason"]].values.tolist() == [[4, "flagged E"], [5, "flagged M"]]
    with pytest.raises(InputError, match="does not have a row a month"):
        read(text, layout="month_rows")


@pytest.mark.parametrize(
    ("label", "october", "january"), [("end", 1990, 1991), ("start", 1991, 1992), ("calendar", 1991, 1991)]
)
@pytest.mark.parametrize(
    "text",
    [
        "year,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep\n1991,1,,,4\n",
        "year,month,rain\n1991,10,1\n1991,11,\n1991,12,\n1991,1,4\n",
    ],
)
def test_a_year_that_runs_over_new_year_is_not_guessed_at(read, text, label, october, january):
    with pytest.raises(InputError, match="YEAR_LABEL"):
        read(text)
    assert cells(read(text, year_label=label)) == {("rain", f"{october}-10-01"): 1, ("rain", f"{january}-01-01"): 4}


def test_a_water_year_has_its_leap_day(read):
    months = [10, 11, 12, *range(1, 10)]
    rows = [f"{year}-{(year + 1) % 100:02d},{month}" + ",1" * 31 for year in (1998, 1999) for month in months]
    result = read(f"water year,month,{DAYS}\n" + "\n".join(rows))
    totals = result.network.annual_totals()
    assert (totals.years.tolist(), totals.values.ravel().tolist()) == ([1999, 2000], [365, 366])
    assert len(result.rejects) == 2 * 372 - 731 and set(result.rejects["reason"]) == {"no such date"}


@pytest.mark.parametrize("width", [28, 29, 30, 31])
def test_sheets_of_28_to_31_days(read, width):
    text = "id,year,month," + ",".join(map(str, range(1, width + 1))) + "\nA,2001,2" + ",2" * 28 + ",0" * (width - 28)
    result = read(text)
    assert list(cells(result).values()) == [2] * 28 and len(result.rejects) == width - 28


def test_the_unused_cell_of_a_short_year_may_be_29_february(read):
    row = ["0"] * 366
    row[59], row[60] = "", "7"
    result = read("year," + ",".join(map(str, range(1, 367))) + "\n1991," + ",".join(row))
    assert cells(result)["rain", "1991-03-01"] == 7 and len(cells(result)) == 365


def test_blocks_of_gauges_and_years(read):
    text = "".join(
        f"Station: {name}   Lat: 3{at}°30'N   Lon: 47.5\nYear: {year}\nDay,{MONTHS}\n1,{at},2\n2,0,0\nSum,{at},2\n\n"
        for at, (name, year) in enumerate([("Ahar", 1990), ("Ahar", 1991), ("Saqez", 1991)])
    )
    result = read(text)
    firsts = {key: mm for key, mm in cells(result).items() if key[1].endswith("01-01")}
    assert firsts == {("Ahar", "1990-01-01"): 0, ("Ahar", "1991-01-01"): 1, ("Saqez", "1991-01-01"): 2}
    assert result.network.stations.lat.tolist() == [30.5, 32.5] and said(result, "several places for Ahar")


def test_places_in_rows_under_the_titles(read):
    text = "station,A,B\nlat,35.5,36\nlon,47,48.25\nelevation,1400,900\n" + three("1991-03-{d},{v},1")
    stations = read(text).network.stations
    assert [stations.lon.tolist(), stations.lat.tolist(), stations.elevation.tolist()] == [
        [47, 48.25], [35.5, 36], [1400, 900]
    ]  # fmt: skip


def test_tables_side_by_side_keep_their_own_dates(read):
    result = read("Ahar,,Saqez,\nDate,Rain,Date,Rain\n1991-03-20,1,1995-01-05,2\n1991-03-21,3,,\n")
    assert cells(result) == {("Ahar", "1991-03-20"): 1, ("Ahar", "1991-03-21"): 3, ("Saqez", "1995-01-05"): 2}


def test_ids_that_look_alike_stay_apart_if_they_share_a_date_or_on_request(read):
    shared = read("id,date,rain\na,1991-03-20,1\nA,1991-03-20,2\n")
    assert shared.network.stations.ids == ("a", "A") and said(shared, "look alike")
    assert len(read(ONE_GAUGE["spellings of one id"][1], similar_ids="separate").network.stations) == 2


def test_measurements_with_strange_titles_are_not_taken_for_gauges(read):
    days = [(datetime.date(1991, 1, 1) + datetime.timedelta(at), at % 3 and at / 10) for at in range(90)]
    result = read("date,u,v,w\n" + "".join(f"{day},{20 + mm},{mm},7\n" for day, mm in days))
    assert list(cells(result).values()) == [mm for _, mm in days] and said(result, "rain in 'v'")
    with pytest.raises(InputError, match="RAIN_COLUMN"):
        read("date,u,v,w\n" + "".join(f"{day},{20 + mm},{mm},{mm}\n" for day, mm in days))


def test_a_gauge_may_have_the_name_of_a_coordinate(read):
    rows = "".join(f"1991-03-{day:02d},{day % 2 * day / 10},0\n" for day in range(1, 20))
    assert read("date,Long,Short\n" + rows).network.stations.ids == ("Long", "Short")


def test_rows_at_several_places_are_several_gauges(read):
    result = read("time,lat,lon,precip\n1991-03-20,35.5,47,1\n1991-03-21,36,47,2\n")
    assert cells(result) == {("35.5_47", "1991-03-20"): 1, ("36_47", "1991-03-21"): 2}


def test_monthly_means_of_daily_rain_are_not_taken_for_totals(read):
    with pytest.raises(InputError, match="millimetres a day"):
        read("month,rain (mm/day)\n1991-03,1.5\n1991-04,2\n")


def test_tables_of_other_quantities_are_passed_over(read):
    table = f"year,{MONTHS}\n"
    result = read(f"Temperature\n{table}1989,11,12\n\nRainfall\n{table}1990,1,2\n\nEvaporation\n{table}1991,80,90\n")
    assert list(cells(result).values()) == [1, 2] and said(result, "'Temperature', not of rain")
    sheets = {name: [["date", "A"], ["1991-03-20", value]] for name, value in (("Tmax", 21), ("Snow Lake", 1))}
    assert list(cells(read(workbook(**sheets), "all.xlsx")).values()) == [1]


def test_twelve_columns_in_a_strange_language_are_asked_about(read):
    text = "rok,sty,lut,mar,kwi,maj,cze,lip,sie,wrz,paź,lis,gru\n1990," + ",".join(map(str, range(1, 13)))
    with pytest.raises(InputError, match="months or gauges"):
        read(text)
    assert cells(read(text, layout="month_columns"))["rain", "1990-10-01"] == 10
    assert cells(read("year,J,F,M,A,M,J,J,A,S,O,N,D\n" + text.splitlines()[1]))["rain", "1990-10-01"] == 10


@pytest.mark.parametrize("swapped", [True, False])
def test_dates_that_a_spreadsheet_half_converted(read, swapped):
    days = [
        (datetime.date(2001, *((day, 1) if swapped else (1, day))) if day < 13 else f"{day}/01/2001")
        for day in range(1, 20)
    ]
    result = read(workbook(A=[["date", "rain"], *([day, at] for at, day in enumerate(days, 1))]), "rain.xlsx")
    assert cells(result) == {("rain", f"2001-01-{day:02d}"): day for day in range(1, 20)}
    assert said(result, "swapped back") == swapped


def test_small_annual_totals_are_not_months_though_a_line_is_empty(read):
    assert list(cells(read("year,a\n2000,5\n\n2001,6\n2002,7\n")).values()) == [5, 6, 7]


def test_totals_of_ten_days_are_not_taken_for_days(read):
    with pytest.raises(InputError, match="thirds of a month"):
        read("date,A\n" + "".join(f"1991-{month:02d}-{day},9\n" for month in range(1, 7) for day in ("01", 11, 21)))


def test_of_two_rows_for_a_month_the_better_checked_wins(read):
    titles = "EstacaoCodigo;NivelConsistencia;Data;" + ";".join(f"Chuva{day:02d}" for day in range(1, 32))
    rows = ["7;2;01/03/1991;1", "7;1;01/03/1991;5;5", "7;1;01/04/1991;2", "7;1;01/04/1991;3"]
    result = read("\n".join([titles, *rows]))
    assert cells(result) == {("7", "1991-03-01"): 1, ("7", "1991-04-01"): 3} and result.rejects["line"].tolist() == [4]
    assert cells(read("\n".join([titles, *rows]), duplicates="first"))["7", "1991-04-01"] == 2


def test_short_water_years(read):
    text = "سال آبی,مهر,آبان,آذر,دی,بهمن,اسفند,فروردین\n70-71,1,,,,,,2\n71-72,3\n"
    assert list(cells(read(text, earliest_year=1330))) == [
        ("rain", day) for day in ("1991-09-23", "1992-03-21", "1992-09-23")
    ]


def test_hourly_readings_are_refused_even_where_duplicates_are_allowed(read):
    text = "time,rain\n" + "".join(f"1991-03-{day} {hour:02d}:00,1\n" for day in (20, 21) for hour in range(24))
    with pytest.raises(InputError, match="line 3: .*Sum the readings to days"):
        read(text, duplicates="first")


def test_monthly_totals_of_31_numbered_gauges_are_not_days(read):
    rows = [f"2001-{month:02d}-01," + ",".join(str(10 * month + at) for at in range(31)) for month in range(1, 13)]
    text = f"date,{DAYS}\n" + "\n".join(rows)
    with pytest.raises(InputError, match="LAYOUT"):
        read(text)
    assert read(text, layout="wide").network.values.shape == (12, 31)


@pytest.mark.parametrize(
    "text",
    ["year,فروردین,اردیبهشت,خرداد,تیر,مرداد,شهریور\n1991,1,2,3,4,5,6\n", "year,month,rain\n1371,Jan,3\n1371,Feb,4\n"],
)
def test_months_of_one_calendar_with_years_of_the_other_are_refused(read, text):
    with pytest.raises(InputError, match="years and the months in one calendar"):
        read(text)


def test_a_gauge_called_rain_does_not_hide_the_others(read):
    rows = [f"1991-03-{day:02d}" + f",{day % 7 * (day % 3 == 0) * 2.5}" * 4 for day in range(1, 32)]
    text = "date,Neuburg,Rain,Monheim,Aichach\n" + "\n".join(rows)
    with pytest.raises(InputError, match="LAYOUT to wide"):
        read(text)
    assert len(read(text, layout="wide").network.stations) == 4
