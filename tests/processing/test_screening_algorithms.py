"""Screening, correcting and filling, as an analyst does them in QGIS."""

import inspect
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from isohyet import Stations
from isohyet.core.running.execution import job_of
from isohyet.tests.helpers.storms import changed, storm_network
from isohyet.tests.helpers.support import Place

TEMPORARY, DAY = "TEMPORARY_OUTPUT", "1992-07-04"
HOSTILE = "=1+<script>$x$ 'سنندج'"


def stations_of(toolbox, place, tmp_path):
    network = changed(changed(storm_network(5), 0, DAY, to=900), 1, "1991-03-01", "1991-03-10")
    old = network.stations
    (first := Place.new(tmp_path)).store.add(
        replace(network, stations=Stations.of(old.ids, [HOSTILE, *"bcde"], old.lon, old.lat))
    )
    source = f"{first.location}|layername=stations"
    return toolbox.run("copy_store", STATIONS=source, **toolbox.target(place))["STATIONS"]


def test_screen_fill_and_analyse(toolbox, place, tmp_path):
    stations = stations_of(toolbox, place, tmp_path)

    def summary(**options):
        rows = toolbox.rows(toolbox.run("summarize_rainfall", STATIONS=stations, OUTPUT=TEMPORARY, **options)["OUTPUT"])
        return rows[0]["max_day_mm"] == 900, rows[0]["complete_years"], rows[1]["complete_years"]

    assert summary() == (True, 12, 11) and toolbox.warned("1 impossible value")
    assert summary(FIRST_YEAR=1993) == (False, 9, 9) and not toolbox.warned("impossible")
    assert summary(USE_FILLED=True) == (True, 12, 11) and toolbox.warned("Run Fill gaps first")
    screened = toolbox.run("screen_records", STATIONS=stations, OUTPUT=tmp_path / "screened.gpkg", FLAGS=TEMPORARY)
    assert [row["status"] for row in toolbox.rows(screened["OUTPUT"])] == ["impossible"] + ["clean"] * 4
    (layer := toolbox.layer(screened["OUTPUT"])).loadDefaultStyle()
    assert [each.label() for each in layer.renderer().categories()] == [
        "Impossible values",
        "Nothing found",
    ]
    assert summary(USE_FLAGGED=False) == (False, 11, 11) and not toolbox.warned("impossible")
    assert toolbox.run("fill_gaps", STATIONS=screened["STATIONS"], OUTPUT=TEMPORARY)["FILLED_COUNT"] == 11
    assert summary() == (True, 12, 11) and summary(USE_FLAGGED=False, USE_FILLED=True) == (False, 12, 12)
    loaded = toolbox.run("load_run", STATIONS=stations, RUN_ID=screened["RUN_ID"], FLAGS=TEMPORARY)
    assert [(row["date"], row["kind"]) for row in toolbox.rows(loaded["FLAGS"])] == [(DAY, "impossible")]
    assert not toolbox.warned("have changed")


@pytest.fixture
def stations(toolbox, tmp_path):
    return stations_of(toolbox, Place.new(tmp_path), tmp_path)


def test_the_flags_go_through_a_spreadsheet_and_come_back_as_corrections(toolbox, stations, tmp_path):
    given, path, report = {"STATIONS": stations, "OUTPUT": TEMPORARY}, tmp_path / "flags.csv", tmp_path / "report.html"
    toolbox.run("screen_records", **given, FLAGS=path)
    assert "No row of CORRECTIONS" in toolbox.fails("screen_records", **given, CORRECTIONS=path)
    table = pd.read_csv(path, dtype=str)
    assert table.name[0] == f"'{HOSTILE}"
    table.assign(corrected_mm=9.0, reason=HOSTILE).to_csv(path := tmp_path / "answers.csv", index=False)
    result = toolbox.run("screen_records", **given, CORRECTIONS=path, CORRECTED=TEMPORARY, REPORT=report)
    [row] = toolbox.rows(result["CORRECTED"])
    assert (result["FLAG_COUNT"], row["observed_mm"], row["rain_mm"], row["reason"]) == (0, 900, 9, HOSTILE)
    assert "<script>" not in report.read_text() and "&lt;script&gt;" in report.read_text()
    for corrected, depth in ((True, 9), (False, 900)):
        toolbox.run("export_rainfall", STATIONS=stations, OUTPUT=tmp_path / "rain.csv", USE_CORRECTED=corrected)
        assert pd.read_csv(tmp_path / "rain.csv", index_col=0).loc[DAY, "00"] == depth


def test_a_layer_with_date_fields_serves_as_corrections(qgis, toolbox, stations):
    from isohyet.tests.helpers.toolbox import point_layer
    from qgis.PyQt.QtCore import QDate

    fields = "field=station_id:string&field=date:date&field=corrected_mm:double&field=reason:string"
    layer = point_layer([(None, None, "00", QDate(1992, 7, 4), 9.0, "slip")], fields=fields)
    assert toolbox.run("screen_records", STATIONS=stations, OUTPUT=TEMPORARY, CORRECTIONS=layer)["FLAG_COUNT"] == 0


def test_options_reach_the_engine(toolbox, stations):
    def screened(**options):
        result = toolbox.run("screen_records", STATIONS=stations, OUTPUT=TEMPORARY, ACTION="preview", **options)
        return result["FLAG_COUNT"], toolbox.rows(result["OUTPUT"])[0]

    flags, plain = screened()
    assert (flags, plain["outlier_years"]) == (1, "1992") and screened(CHECKS=["repeat", "offset"])[0] == 0
    assert screened(USE_FLAGGED=False)[1]["tested_years"] == screened(LAST_YEAR=2000)[1]["tested_years"] == 11
    assert (
        screened(SIGNIFICANCE=0.01)[1]["grubbs_low_mm"]
        < plain["grubbs_low_mm"]
        < screened(GRUBBS_SCALE="log")[1]["grubbs_low_mm"]
    )
    given = {"STATIONS": stations, "OUTPUT": TEMPORARY}
    assert "Leave CHECKS" in toolbox.fails("screen_records", **given, ACTION="remove", CHECKS=["repeat"])
    assert "Leave the other options" in toolbox.fails("fill_gaps", **given, ACTION="remove", STEP="daily")
    toolbox.run("screen_records", **given)
    counts = [
        toolbox.run("fill_gaps", **given, ACTION="preview", **options)["FILLED_COUNT"]
        for options in ({}, {"USE_FLAGGED": True}, {"STEP": "annual"}, {"FIRST_YEAR": 1992})
    ]
    assert counts == [11, 10, 2, 1]
    toolbox.run("summarize_rainfall", **given, USE_FILLED=True)
    assert toolbox.warned("no gap of these records is filled")


def test_every_analysis_offers_the_choice_and_its_report_warns(qgis, toolbox, stations, tmp_path):
    readers = [
        {parameter.name() for parameter in algorithm.parameterDefinitions()}
        for algorithm in toolbox.algorithms()
        if not algorithm.declared.needs_qgis and "network" in inspect.signature(job_of(algorithm.declared)).parameters
    ]
    assert len(readers) >= 7 and np.all([{"USE_FLAGGED", "USE_FILLED"} <= names for names in readers])
    report = tmp_path / "report.html"
    toolbox.run("simulate_annual", STATIONS=stations, OUTPUT=TEMPORARY, REALIZATIONS=5, REPORT=report)
    assert "1 impossible value: =1+&lt;script&gt;" in report.read_text()
