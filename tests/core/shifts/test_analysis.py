"""The table of shifts, and its map."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from isohyet.tests.helpers.support import daily_network
from isohyet.tests.helpers.yearly import shifts_of

TEMPORARY = "TEMPORARY_OUTPUT"


def test_steps_and_spells_keep_their_real_years_across_gaps():
    values = 300 + 20 * np.random.default_rng(2).standard_normal((70, 2))
    values[30:, 0] += 100
    values[25:45, 1] -= 100
    values[3:9], values[28:33, 0] = np.nan, np.nan
    found = shifts_of(values).query("significant == 1")
    assert found[["gauge", "year", "year_before"]].to_numpy().tolist() == [
        [0, 1983, 1977],
        [1, 1975, 1974],
        [1, 1995, 1994],
    ]
    assert found.change_percent.iloc[0] == pytest.approx(33, abs=4)


def test_the_map_and_the_regimes_in_the_toolbox(qgis, toolbox, place):
    from qgis.PyQt.QtCore import QDateTime

    network = daily_network(6, 40, gaps=0, start="1970-01-01")
    rain = network.values * np.where(network.dates >= np.datetime64("1990"), 0.5, 1)[:, None]
    rain[2000:, 5] = np.nan
    place.store.add(replace(network, values=rain))
    stations = toolbox.stations(place)
    result = toolbox.run(
        "map_regime_shifts", STATIONS=stations, **dict.fromkeys(["OUTPUT", "SHIFTS", "SERIES", "REPORT"], TEMPORARY)
    )
    rows = toolbox.rows(result["OUTPUT"])
    assert [row["status"] for row in rows] == ["shift"] * 5 + ["untestable"] and result["REGIME_STARTS"] == "1990"
    assert "By chance" in Path(result["REPORT"]).read_text() and len(toolbox.rows(result["SERIES"])) == 5 * (5 * 40 + 5)
    assert len(place.sql("SELECT rsi FROM shift_results WHERE significant = 1")) == result["SIGNIFICANT_COUNT"]
    layer, timing = toolbox.layer(result["SHIFTS"]), qgis.QgsVectorLayerTemporalContext()
    timing.setLayer(layer)
    shown = []
    for year in (1980, 2000):
        span = qgis.QgsDateTimeRange(QDateTime(year, 1, 1, 0, 0), QDateTime(year, 12, 31, 0, 0))
        shown.append(
            len(
                list(
                    layer.getFeatures(
                        f"significant = 1 AND {layer.temporalProperties().createFilterString(timing, span)}"
                    )
                )
            )
        )
    assert shown[0] == 0 and shown[1] >= 5

    def rain_in(regime, **more):
        fitted = toolbox.run(
            "fit_daily_model",
            STATIONS=stations,
            REGIME=regime,
            METHOD="independent",
            MODEL=TEMPORARY,
            OUTPUT=TEMPORARY,
            **more,
        )
        return np.mean([row["mean_total_mm"] for row in toolbox.rows(fitted["OUTPUT"])])

    assert rain_in("latest") / rain_in("1") == pytest.approx(0.5, abs=0.05)
    assert rain_in("latest", REGIME_STARTS="1975") > 1.2 * rain_in("latest")
    forecasts = [
        toolbox.run("forecast_annual", STATIONS=stations, REGIME=each, SEED=1, OUTPUT=TEMPORARY)
        for each in ("latest", "all")
    ]
    latest, whole = (toolbox.rows(each["OUTPUT"])[0] for each in forecasts)
    assert latest["year"] == whole["year"] and latest["normal_mm"] / whole["normal_mm"] == pytest.approx(
        2 / 3, abs=0.06
    )
