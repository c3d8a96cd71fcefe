"""Simulations as other programs save them."""

import numpy as np
import pandas as pd
import pytest
from isohyet import InputError, YearRule
from isohyet.core.importer import simulations
from isohyet.core.importer.simulations import read_simulation, simulated_gauges
from isohyet.core.progress import SILENT

RAIN = np.arange(160).reshape(80, 2) / 10
TABLE = pd.DataFrame({"realization": np.repeat([1, 2], 40), "date": np.tile(pd.date_range("2001", periods=40), 2)})
TABLE[["007", "b"]] = RAIN


def read(path):
    assert simulated_gauges(path) == ["007", "b"]
    return list(read_simulation(path, ["007", "b"], YearRule(), 1, SILENT))


@pytest.mark.parametrize(
    "options",
    [
        {"sep": ";", "decimal": ",", "date_format": "%d.%m.%Y", "encoding": "utf-8-sig"},
        {"sep": "\t", "date_format": "%m/%d/%Y", "encoding": "utf-16", "lineterminator": "\r\n"},
        {"index": True, "quoting": 1, "header": ["Member", " Date", "007", "b"]},
        {"date_format": "%Y%m%d", "lineterminator": "\r"},
    ],
)
def test_a_simulation_is_read_in_any_dialect(tmp_path, options):
    TABLE.to_csv(tmp_path / "rain.csv", **{"index": False} | options)
    runs = read(tmp_path / "rain.csv")
    np.testing.assert_array_equal(np.vstack([run.values for run in runs]), RAIN)
    assert [str(run.dates[-1]) for run in runs] == ["2001-02-09"] * 2


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("1,2001-01-02,-99,0", "line 4 has negative"),
        ("1,2001-01-02,1,5,0", "line 4 has more cells"),
        (",2001-01-02,0,0", "line 4 has no realization"),
        ("1,2001-01-02,0,#REF!", "line 4 has '#REF!'"),
        ("1,soon,0,0", "line 4 has 'soon'"),
        ("1,2001-01-01,0,0", "2001-01-01 twice"),
    ],
)
def test_a_bad_row_is_named(tmp_path, line, words):
    (tmp_path / "rain.csv").write_text(f"Title\nrealization,date,007,b\n1,2001-01-01,0,0\n{line}\n,,,\n\n")
    with pytest.raises(InputError, match=words):
        read(tmp_path / "rain.csv")


def test_a_realization_too_long_to_hold_comes_in_parts_of_whole_years(tmp_path, monkeypatch):
    monkeypatch.setattr(simulations, "_CELLS_PER_CHUNK", 1)
    monkeypatch.setattr(simulations, "_MOST_CELLS_HELD", 1)
    dates = pd.date_range("2001-01-01", "2005-12-31")
    pd.DataFrame({"date": dates, "a": range(len(dates))}).to_csv(tmp_path / "rain.csv", index=False)
    parts = list(read_simulation(tmp_path / "rain.csv", ["a"], YearRule(), years=2, progress=SILENT))
    assert [str(part.dates[0]) for part in parts] == ["2001-01-01", "2003-01-01", "2005-01-01"]
    np.testing.assert_array_equal(np.vstack([part.values for part in parts]).ravel(), range(len(dates)))
