"""Random networks in random dialects, written by code that shares nothing with the readers."""

import csv
import datetime
import gzip
import io
import random
import zipfile

import jdatetime
import pytest
from isohyet import InputError, read_rainfall
from isohyet.tests.helpers.reading import cells, saved, workbook

LAYOUTS = ["long", "long_parts", "wide", "month_rows", "day_by_month", "date_columns", "year_rows", "monthly_long"]
LANGUAGES = {
    "utf-8": ("station date year month day rain", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", "Daily records"),
    "cp1252": ("Estação Data Ano Mês Dia Chuva", "jan fev mar abr mai jun jul ago set out nov dez", "Relatório"),
    "utf-16": (
        "Station Datum Jahr Monat Tag Niederschlag",
        "Jan Feb März Apr Mai Juni Juli Aug Sep Okt Nov Dez",
        "Liste",
    ),
    "utf-8-sig": (
        "ایستگاه تاریخ سال ماه روز بارش",
        "فروردین اردیبهشت خرداد تیر مرداد شهریور مهر آبان آذر دی بهمن اسفند",
        "گزارش",
    ),
}
UNITS = {"mm": 1, "0.1 mm": 0.1, "inches": 25.4}


def written(seed):
    """A file's name and bytes, and the millimetres that it holds by gauge and date."""
    draw = random.Random(seed)
    layout, encoding = LAYOUTS[seed % len(LAYOUTS)], draw.choice(list(LANGUAGES))
    words, months, title = LANGUAGES[encoding]
    (station, date, year, month, day, rain), months = words.split(), months.split()
    persian, separator = encoding == "utf-8-sig", draw.choice([",", ";", "\t", "|", " ", "aligned", "xlsx"])
    spaced, monthly = separator in (" ", "aligned"), layout in ("year_rows", "monthly_long")
    mark = draw.choice([".", "/" if persian else ","])
    missing = draw.choice(["NA", "-99.9", "-9999"] + [""] * (separator != " "))
    unit = draw.choice(list(UNITS))
    digits = str.maketrans("0123456789", "۰۱۲۳۴۵۶۷۸۹") if persian and draw.random() < 0.5 else {}
    spelling = draw.choice(
        ["{y}-{m:02}-{d:02}", "{y}/{m}/{d}", "{d}.{m}.{y}", "{m}/{d}/{y}", "{y}{m:02}{d:02}", "{d}-{n}-{y}"]
    )
    ids = draw.sample(["007", "40731", "A-1", "Ahar", "T0010", "Zed"], draw.randint(1, 4))
    kind = jdatetime.date if persian else datetime.date
    first = kind(draw.randint(1340, 1400) if persian else draw.randint(1900, 2020), draw.randint(1, 12), 1)
    times = [
        first + datetime.timedelta(at) for at in range(draw.randint(400, 900) if monthly else draw.randint(35, 130))
    ]
    times = [(each.year, each.month, each.day) for each in times if each.day == 1 or not monthly]
    texts, expected = {}, {}
    for gauge in ids:
        for time in times:
            steps = 0 if not monthly and draw.random() < 0.6 else draw.randint(1, 600)
            number = {"mm": f"{steps / 10}", "0.1 mm": f"{steps}", "inches": f"{steps / 100:.2f}"}[unit]
            if draw.random() < 0.95:
                texts[gauge, time] = "Tr" if not steps and draw.random() < 0.05 else number.replace(".", mark)
                when = jdatetime.date(*time).togregorian() if persian else datetime.date(*time)
                expected[gauge, when.isoformat()] = float(number) * UNITS[unit]

    def cell(gauge, *time):
        return texts.get((gauge, time), missing).translate(digits)

    def dated(y, m, d):
        return spelling.format(y=y, m=m, d=d, n=months[m - 1]).translate(digits)

    named = draw.random() < 0.5
    label = {number: months[number - 1] if named else number for number in range(1, 13)}
    years, year_months = sorted({time[0] for time in times}), sorted({time[:2] for time in times})
    pairs = [(gauge, time) for gauge in ids for time in times]
    if draw.random() < 0.3:
        pairs.sort(key=lambda pair: pair[1], reverse=True)
    twelve, days = range(1, 13), range(1, 32)
    header, rows = {
        "long": lambda: ([station, date, rain], [[g, dated(*t), cell(g, *t)] for g, t in pairs]),
        "long_parts": lambda: (
            [year, month, day, station, "tmax", rain],
            [[t[0], label[t[1]], t[2], g, draw.randint(-5, 30), cell(g, *t)] for g, t in pairs],
        ),
        "monthly_long": lambda: ([station, year, month, rain], [[g, t[0], label[t[1]], cell(g, *t)] for g, t in pairs]),
        "wide": lambda: ([date, *ids], [[dated(*t), *(cell(g, *t) for g in ids)] for t in times]),
        "date_columns": lambda: (
            [station, *(dated(*t) for t in times)],
            [[g, *(cell(g, *t) for t in times)] for g in ids],
        ),
        "month_rows": lambda: (
            [station, year, month, *days],
            [[g, y, label[m], *(cell(g, y, m, d) for d in days)] for g in ids for y, m in year_months],
        ),
        "day_by_month": lambda: (
            [station, year, day, *months],
            [[g, y, d, *(cell(g, y, m, d) for m in twelve)] for g in ids for y in years for d in days],
        ),
        "year_rows": lambda: (
            [station, year, *months],
            [[g, y, *(cell(g, y, m, 1) for m in twelve)] for g in ids for y in years],
        ),
    }[layout]()
    if draw.random() < 0.3 and len(rows) > 5:
        rows.insert(draw.randrange(3, len(rows)), header)
    captions = [[title], []] * (draw.random() < 0.5) + [[f"Unit: {unit}"]] * (unit != "mm")
    table = [[str(each) for each in row] for row in [header, *rows]]
    if separator == "xlsx":
        return "rain.xlsx", workbook(Sheet1=captions + table), expected
    text, ending = io.StringIO(), draw.choice(["\n", "\r\n"])
    if spaced:
        widths = [max(map(len, column)) + 2 if separator == "aligned" else 0 for column in zip(*table)]
        lines = captions + [[each.rjust(width) for each, width in zip(row, widths)] for row in table]
        text.write("".join(" ".join(line) + ending for line in lines))
    else:
        quoting = draw.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        csv.writer(text, delimiter=separator, lineterminator=ending, quoting=quoting).writerows(captions + table)
    data = text.getvalue().encode(encoding)
    return (
        ("rain.txt.gz", gzip.compress(data, mtime=0), expected) if draw.random() < 0.2 else ("rain.txt", data, expected)
    )


@pytest.mark.parametrize("seed", range(160))
def test_a_random_network_in_a_random_dialect_reads_back(tmp_path, seed):
    name, data, expected = written(seed)
    result = read_rainfall(saved(tmp_path, name, data))
    assert cells(result) == pytest.approx(expected, abs=1e-8) and result.rejects.empty


def damaged(seed):
    draw = random.Random(seed)
    name, data, _ = written(seed % 240)
    if draw.random() < 0.1:
        with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(zipfile.ZipInfo(name), data)
        name, data = "rain.zip", packed.getvalue()
    data = bytearray(data[: draw.choice([len(data), draw.randrange(len(data)), draw.randrange(400)])])
    scraps = [b"", b"\n", b'"', b",", b";", b" ", b"-", b"9" * 30, b"1e999", b"date", b"\xff", "²".encode()]
    for _ in range(draw.randint(1, 6)):
        at = draw.randrange(min(len(data), draw.choice([60, 400, 10**6])) + 1)
        data[at : at + draw.choice([0, 1, 2, 20])] = draw.choice([*scraps, draw.randbytes(2)])
    return name, bytes(data)


@pytest.mark.parametrize("batch", range(3))
def test_damaged_files_of_every_kind_give_only_our_own_errors(tmp_path, batch):
    refused = 0
    for seed in range(100 * batch, 100 * batch + 100):
        try:
            assert min(cells(read_rainfall(saved(tmp_path, *damaged(seed)))).values()) >= 0
        except InputError as error:
            assert "rain." in str(error)
            refused += 1
    assert 0 < refused < 100
