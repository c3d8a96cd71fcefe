"""`isohyet run` and the flags of the other commands, as typed in a shell."""

import json
import shlex
import uuid
from pathlib import Path

import pandas as pd
import pytest
from isohyet import open_store
from isohyet.core.cli.main import main
from isohyet.core.options.catalog import ALGORITHMS
from isohyet.tests.helpers.basin import small_basin
from isohyet.tests.helpers.support import PASSWORD

COMMANDS = ("study", "import", "fit", "scenario", "simulate", "risk", "runs", "copy", "sample", "demo")
SUMMARY = "run summarize_rainfall STATIONS=rain.gpkg"


@pytest.fixture
def isohyet(tmp_path_factory, tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder that holds rain.gpkg, and gives what it printed."""
    small_basin(tmp_path_factory).copy_of_store(tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))

    def command(line, status=0):
        try:
            ended = main(shlex.split(line))
        except SystemExit as stop:
            ended = stop.code
        printed = capsys.readouterr()
        assert ended == status, printed.err
        return printed

    return command


def test_the_results_are_json_and_the_notes_go_to_standard_error_too(isohyet):
    printed = isohyet("run isohyet:summarize_rainfall stations=rain.gpkg STATION_IDS=002,005 OUTPUT=~/a.csv")
    results = json.loads(printed.out)
    assert results["RUN_ID"] == 1
    assert pd.read_csv(results["OUTPUT"], dtype=str).station_id.tolist() == ["002", "005"]
    assert results["OUTPUT"] == str(Path.home() / "a.csv")
    assert results["notes"][-1]["code"] == "run_recorded"
    assert all(note["text"] in printed.err for note in results["notes"])


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"{SUMMARY} MAX_MISSING_DAYS=16", "MAX_MISSING_DAYS is 16, but must lie between 0 and 15"),
        (f"{SUMMARY} FIRST_YAER=2005", "no option FIRST_YAER. Its options are: STATIONS, STATION_IDS, FIRST_YEAR"),
        (f"{SUMMARY} FIRST_YEAR=2005 first_year=2006", "FIRST_YEAR is given twice"),
        (f"{SUMMARY} FIRST_YEAR = 2005", "as NAME=value"),
        (f"{SUMMARY} --first-year 2005", "as NAME=value"),
        (f"{SUMMARY} STATION_IDS=", "STATION_IDS has no gauges"),
        (f"{SUMMARY} OUTPUT=rain.gpkg", "OUTPUT would overwrite the store"),
        (f"{SUMMARY} OUTPUT=.", "OUTPUT is the folder"),
        ("run summarize_rainfall", "needs STATIONS"),
        ("run summarize_rainfall STATIONS=absent.gpkg", "There is no file absent.gpkg"),
        ("run summarise", "Choose one of: import_rainfall"),
        ("run export_map", "needs QGIS"),
        ("run load_run STATIONS=rain.gpkg RUN_ID=7", "no run 7"),
        ("fit rain.gpkg --out a.json --wet-threshold 101", "--wet-threshold is 101"),
        ("fit rain.gpkg --out a.json --first-year soon", "--first-year is 'soon', but must be a whole number"),
        ("fit rain.gpkg --out rain.gpkg", "--out would overwrite the store"),
        ("fit absent.gpkg --out a.json", "absent.gpkg"),
        ("simulate absent.json --out a.csv", "absent.json"),
        ("risk absent.json --out risk --return-periods 1", "--return-periods must be whole numbers from 2"),
    ],
)
def test_bad_input_is_one_line_that_names_the_option_as_it_was_typed(isohyet, line, words):
    printed = isohyet(line, status=1)
    assert printed.out == ""
    [message] = printed.err.splitlines()
    assert message.startswith("isohyet: ")
    assert words in message


def test_a_study_checks_its_options_before_it_imports(isohyet, tmp_path_factory):
    rain = small_basin(tmp_path_factory).rain
    assert "--members is 3" in isohyet(f"study {rain} --out study --members 3", status=1).err
    assert not Path("study").exists()


def test_lists_of_numbers_are_not_taken_for_thousands(isohyet):
    isohyet("fit rain.gpkg --method independent --out model.json")
    isohyet("risk model.json --out risk --years 1000 --realizations 1 --durations 1 --return-periods 10,100,1000")
    isohyet("run assess_risk MODEL=model.json REALIZATIONS=1 DURATIONS=1 RETURN_PERIODS=10,100,1000 OUTPUT=risk.csv")
    for path in ("risk/risk.csv", "risk.csv"):
        columns = " ".join(pd.read_csv(path).columns)
        assert all(f"_{years}y_mm" in columns for years in (10, 100, 1000))


def test_a_code_for_missing_may_hold_a_space(isohyet):
    Path("a.csv").write_text(
        "date,A\n1991-03-20,1\n1991-03-21,gauge broken\n1991-03-22,555\n1991-03-23,4\n1991-03-24,no data\n"
    )
    printed = isohyet(
        'import a.csv --store new.gpkg --missing-codes "no data" --missing-codes "gauge broken" --missing-codes 555'
    )
    assert "TOTAL_MM=5" in printed.out
    assert "reject" not in printed.err.lower()
    assert "reject" in isohyet("import a.csv --store other.gpkg --missing-codes 555").err.lower()


def test_files_may_be_repeated(isohyet):
    for gauge in "AB":
        Path(f"{gauge}.csv").write_text(f"date,{gauge}\n1991-03-20,1\n1991-03-21,2\n")
    assert json.loads(isohyet("run import_rainfall FILES=A.csv FILES=B.csv STORE=new.gpkg").out)["STATION_COUNT"] == 2


def test_postgis_by_uri_prints_no_password(isohyet, postgres):
    schema = f"s{uuid.uuid4().hex[:10]}"
    postgres.sql(f"CREATE SCHEMA {schema} AUTHORIZATION keeper")
    uri = f"postgresql://keeper:{PASSWORD}@/isohyet?host={postgres.folder}&port=5432"
    printed = [
        isohyet(f"run copy_store STATIONS=rain.gpkg STATION_IDS=002 STORE={uri} SCHEMA={schema}"),
        isohyet(f"run summarize_rainfall STATIONS={uri} SCHEMA={schema}"),
        isohyet(f"runs {uri} --schema {schema}"),
        isohyet(f"run summarize_rainfall {uri}", status=1),
        isohyet(f"run summarize_rainfall STATIONS={uri} SCHEMA=absent", status=1),
        isohyet(f"run summarize_rainfall --stations {uri}", status=1),
        isohyet(f"run krige_isohyets INPUT={uri}", status=1),
    ]
    assert [each.algorithm for each in open_store(uri, schema).runs()] == ["summarize_rainfall"]
    assert PASSWORD not in str(printed)


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_a_help(isohyet, command):
    assert f"    {command} " in isohyet("--help").out
    assert isohyet(f"{command} --help").out.startswith(f"usage: isohyet {command}")


def test_the_help_of_run_lists_every_algorithm_and_its_options(isohyet):
    listed = isohyet("run --help").out
    assert isohyet("run").out == listed
    for algorithm in ALGORITHMS.values():
        assert (algorithm.id in listed) != algorithm.needs_qgis
        if not algorithm.needs_qgis:
            text = isohyet(f"run {algorithm.id} --help").out
            assert all(f"\n  {option.name}" in text for option in algorithm.options)
