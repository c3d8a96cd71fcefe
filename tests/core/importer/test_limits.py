"""Input past the limits is refused by a process whose memory and processor time are capped."""

import gzip
import io
import subprocess
import sys
import zipfile

import pytest
from isohyet import InputError, import_rainfall, read_rainfall
from isohyet.core.errors import Cancelled
from isohyet.core.progress import Progress
from isohyet.tests.helpers.reading import cells, saved, workbook
from isohyet.tests.helpers.support import ROOT

CAPPED = """
import importlib.util, os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_AS, (1_000_000_000,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (15, 15))
spec = importlib.util.spec_from_file_location("isohyet", sys.argv[1])
sys.modules["isohyet"] = isohyet = importlib.util.module_from_spec(spec)
spec.loader.exec_module(isohyet)
try:
    isohyet.read_rainfall(sys.argv[2])
except isohyet.InputError as error:
    print(error)
"""


def zipped(**members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def with_sheet(rows):
    with zipfile.ZipFile(io.BytesIO(workbook(Sheet1=[["date", "rain"]]))) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    return zipped(**members | {sheet: members[sheet].replace(b"</sheetData>", rows + b"</sheetData>")})


def too_large(folder):
    with (path := folder / "rain.csv").open("wb") as file:
        file.truncate(1_000_000_001)
    return path


def long_file(rows):
    return "station_id,date,rain\n" + "".join(f"{gauge},{date},1\n" for gauge, date in rows)


CASES = {
    "size": too_large,
    "gzip": lambda folder: saved(folder, "rain.gz", gzip.compress(b"2001-01-01,0\n" * 800_000) * 400),
    "zip": lambda folder: saved(folder, "rain.zip", zipped(a=b"0" * 80_000_000)),
    "zips in zips": lambda folder: saved(folder, "rain.zip", zipped(**{"a.zip": zipped(**{"b.zip": zipped(c="")})})),
    "files": lambda folder: saved(folder, "rain.zip", zipped(**{f"{at}.csv": "" for at in range(25_001)})),
    "workbook": lambda folder: saved(folder, "rain.xlsx", with_sheet(b" " * 80_000_000)),
    "far cells": lambda folder: saved(
        folder,
        "rain.xlsx",
        with_sheet(b"".join(b'<row r="%d"><c r="XFD%d"><v>1</v></c></row>' % (at, at) for at in range(2, 9000))),
    ),
    "far rows": lambda folder: saved(folder, "rain.xlsx", with_sheet(b'<row r="2000000000"><c><v>1</v></c></row>')),
    "gauges in rows": lambda folder: saved(
        folder, "rain.csv", long_file((at, "2001-01-05") for at in range(10**6, 2 * 10**6))
    ),
    "gauges in columns": lambda folder: saved(folder, "rain.csv", "date" + ",g" * 3_000_000 + "\n2001-01-01,1\n"),
    "cells": lambda folder: saved(folder, "rain.csv", "date" + ",g" * 15_000 + "\n" + "2001-01-01,1\n" * 20_000),
    "span": lambda folder: saved(
        folder, "rain.csv", long_file((f"g{at}", date) for at in range(5000) for date in ("1701-01-05", "2199-03-09"))
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
@pytest.mark.parametrize("case", CASES)
def test_input_past_a_limit_is_refused_within_the_caps(tmp_path, case):
    command = [sys.executable, "-c", CAPPED, ROOT / "__init__.py", CASES[case](tmp_path)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == 0 and "limit" in done.stdout, done.stderr[-600:] + done.stdout


def test_years_outside_the_span_are_rejected(tmp_path):
    dates = ["2001-01-01", "2001-01-02", "2001-01-03", "9001-01-04", "0201-01-05"]
    result = read_rainfall(saved(tmp_path, "rain.csv", long_file(("a", date) for date in dates)))
    assert len(result.network.dates) == 3 and result.rejects["line"].tolist() == [5, 6]
    with pytest.raises(InputError, match="between 1700 and 2200"):
        read_rainfall(saved(tmp_path, "rain.csv", long_file(("a", date) for date in dates[3:])))


def test_a_zip_is_never_unpacked_to_disk(tmp_path):
    path = saved(tmp_path, "inner/rain.zip", zipped(**{"../outside.csv": "date,a\n2001-01-05,1\n"}))
    assert cells(read_rainfall(path)) == {("a", "2001-01-05"): 1}
    assert [each.name for each in tmp_path.rglob("*.*")] == ["rain.zip"]


def test_an_import_cancelled_at_any_point_leaves_no_store(tmp_path):
    path, store = (
        saved(tmp_path, "rain.zip", zipped(a="date,a,b\n2001-01-05,1,2\n", b="date,c\n2001-01-05,1\n")),
        tmp_path / "rain.gpkg",
    )
    shares = []
    import_rainfall(path, tmp_path / "whole.gpkg", progress=Progress(shares.append))
    assert shares == sorted(shares) and len(shares) > 5
    for stop in range(1, len(shares), 3):
        seen = []
        with pytest.raises(Cancelled):
            import_rainfall(path, store, progress=Progress(seen.append, lambda seen=seen, stop=stop: len(seen) >= stop))
        assert not store.exists()
