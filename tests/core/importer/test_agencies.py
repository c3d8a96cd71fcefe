"""Shapes in which agencies and portals hand out rain. All values are made up here."""

import pytest
from isohyet import InputError
from isohyet.tests.helpers.reading import MONTHS, cells, days, three

TOTALS = [month + 0.5 for month in range(1, 13)]
ROW = ",".join(map(str, TOTALS))


def months(gauge):
    return {(gauge, f"{year}-{month:02d}-01"): mm for year in (1991, 1992) for month, mm in enumerate(TOTALS, 1)}


def years(template):
    return "".join(template.format(y=year) + "\n" for year in (1991, 1992))


@pytest.mark.parametrize(
    ("content", "gauges"),
    [
        ("date,rain,district\n" + three("1991-03-{d},{v},A") + three("1991-03-{d},{v},B"), "AB"),
        ("fecha,estacion_de_aforo,pais,lluvia\n" + three("1991-03-{d},A,Chile,{v}\n1991-03-{d},B,Chile,{v}"), "AB"),
        ("IdEstacion,Fecha,Lluvia\n" + three("7,1991-03-{d},{v}"), "7"),
        ("site,time,precipitation_sum (mm),rain_sum (mm)\n" + three("A,1991-03-{d},{v},0.5"), "A"),
        ("site,date,total_rain_mm,mean_rain_mm\n" + three("A,1991-03-{d},{v},0.5"), "A"),
        ("name,datetime,precip,precipcover,stations\n" + three("A,1991-03-{d},{v},4,X{d}"), "A"),
        ("site_no\tdatetime\train\n15s\t20d\t14n\n" + three("A\t1991-03-{d}\t{v}"), "A"),
        ("site,date,rain\n" + three("A,1991-03-{d},{v}") + "A,1991-03-23,..\nA,1991-03-24,DNA\n", "A"),
        ("site,date,variable_name,source,value\n" + three("A,1991-03-{d},Rainfall,Runoff study,{v}"), "A"),
        (("שם תחנה,תאריך,כמות גשם\n" + three("A,1991-03-{d},{v}")).encode("cp1255"), "A"),
    ],
)
def test_days_under_the_titles_of_portals(read, content, gauges):
    result = read(content)
    assert cells(result) == days(*gauges)
    assert result.rejects.empty


@pytest.mark.parametrize(
    "content",
    [
        f"Station: A\nAÑO,{MONTHS},ACUM,MESES\n" + years(f"{{y}},{ROW},84,12") + f"DESV.ST,{ROW}\n",
        f"Station: A\nAÑO,{MONTHS.replace(',', ',I,')},I\n" + years(f"{{y}},{ROW.replace(',', ',,')},"),
        f"Station: A\nPARAMETER,YEAR,{MONTHS},ANN\n"
        + years("PRECTOTCORR,{y}" + ",0.5" * 13)
        + years(f"PRECTOTCORR_SUM,{{y}},{ROW},84"),
        "Station: A\nRainfall - (MM),Year,Statistics,Country,ISO3\n"
        + "".join(years(f"{mm},{{y}},{name} Average,Peru,PER") for name, mm in zip(MONTHS.split(","), TOTALS)),
    ],
)
def test_months_among_counts_flags_and_means(read, content):
    result = read(content)
    assert cells(result) == months("A")
    assert result.rejects.empty


@pytest.mark.parametrize(
    ("content", "parameter"),
    [
        (
            "date,rain\n"
            + "".join(f"1991-{m}-{d},{d % 4}\n" for m in (6, 7) for d in range(5, 31, 5))
            + "1991-7-31,2\n",
            "step",
        ),
        ("date,rain\n" + "".join(f"1991{m:02d}{k},{m * k % 5}\n" for m in range(1, 13) for k in (1, 2, 3)), "step"),
        ("Year,Normal_Monsoon,Actual_Monsoon\n" + years("{y},500,{y}"), "rain_column"),
        ("Estacion,Fecha,Valor,Serie\n" + three("A,1991-03-{d},{v},Temperatura diaria"), "layout"),
        (f"PARAMETER,YEAR,{MONTHS},ANN\n" + years(f"PRECTOTCORR,{{y}},{ROW},7"), "unit"),
        ("YEAR,MO,PRECTOTCORR\n1991,1,2.5\n1991,2,1.5\n", "unit"),
        (f"year,month,{MONTHS}\n" + years(f"{{y}},12,{ROW}"), "layout"),
    ],
)
def test_what_only_looks_like_days_or_totals_of_rain_is_asked_about(read, content, parameter):
    with pytest.raises(InputError, match=parameter):
        read(content)


def test_codes_of_pagasa_and_aemet(read):
    titles = "YEAR,MONTH,DAY,RAINFALL,TMAX,WIND_SPEED,WIND_DIRECTION\n"
    assert cells(read(titles + three("1991,3,{d},{v},30,2,90", ("1.5", "-1", "12")))) == days("rain")
    titles = "INDICATIVO;AÑO;MES;" + ";".join(f"P{day}" for day in range(1, 32))
    assert cells(read(f"{titles}\nA;1991;3;{'-4;' * 19}15;-3;120{';' * 9}\n")) == days("A")
