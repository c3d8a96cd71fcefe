from pathlib import Path

import numpy as np
import pandas as pd
from isohyet.tests.helpers.support import Place

TEMPORARY = "TEMPORARY_OUTPUT"


def test_fit_map_simulate_save_and_evaluate(toolbox, sample, place, tmp_path):
    stations = toolbox.imported(sample, place)
    fitted = toolbox.run(
        "fit_daily_model",
        STATIONS=stations,
        METHOD="wilks",
        OCCURRENCE="markov_aic",
        FIRST_YEAR=2010,
        MODEL=TEMPORARY,
        OUTPUT=TEMPORARY,
        REPORT=TEMPORARY,
    )
    assert (
        len(toolbox.rows(fitted["OUTPUT"]))
        == 168
        == len(place.sql("SELECT p01 FROM daily_parameter_results WHERE scale > 0"))
    )
    assert (
        toolbox.layer(
            toolbox.run("krige_isohyets", INPUT=fitted["OUTPUT"], FIELD="p01", PIXEL_SIZE=9000, RASTER=TEMPORARY)[
                "RASTER"
            ]
        ).bandCount()
        == 12
    )

    other = Place.new(tmp_path, place.server)
    options = {"START_YEAR": 2001, "YEARS": 16, "REALIZATIONS": 3, "SEED": 5}
    simulated = toolbox.run(
        "simulate_daily",
        MODEL=fitted["MODEL"],
        OUTPUT=tmp_path / "rain.csv.gz",
        SAVED_REALIZATION=2,
        **options,
        **toolbox.target(other),
    )
    rain = pd.read_csv(tmp_path / "rain.csv.gz")
    assert list(rain.columns[:3]) == ["realization", "date", "001"] and rain.date.iloc[[0, -1]].tolist() == [
        "2001-01-01",
        "2016-12-31",
    ]
    np.testing.assert_array_equal(other.store.network().values, rain[rain.realization == 2].iloc[:, 2:])
    toolbox.run("forecast_annual", STATIONS=simulated["STATIONS"], OUTPUT=TEMPORARY)
    assert toolbox.warned("synthetic rain, not observations")
    assert "holds synthetic rain" in toolbox.fails("import_rainfall", FILES=[sample["rain"]], **toolbox.target(other))
    assert "already a store" in toolbox.fails(
        "simulate_daily", MODEL=fitted["MODEL"], OUTPUT=tmp_path / "no.csv", **toolbox.target(place)
    )

    # The recorded model and seed give the same rain again.
    again = toolbox.run("load_run", STATIONS=stations, RUN_ID=simulated["RUN_ID"])
    toolbox.run(
        "simulate_daily", MODEL=again["MODEL"], OUTPUT=tmp_path / "again.csv", **options | {"SEED": again["SEED"]}
    )
    assert rain.equals(pd.read_csv(tmp_path / "again.csv"))

    checked = toolbox.run(
        "evaluate_simulation",
        STATIONS=stations,
        SIMULATION=tmp_path / "rain.csv.gz",
        FIRST_YEAR=2010,
        OUTPUT=TEMPORARY,
        REPORT=TEMPORARY,
    )
    share = next(row for row in toolbox.rows(checked["OUTPUT"]) if row["statistic"] == "wet_share")
    assert abs(share["simulated"] - (rain["001"] > 0.8).mean()) < 0.003 and abs(share["error_percent"]) < 10
    html = Path(checked["REPORT"]).read_text()
    assert all(
        words in html for words in ("Markov chain", "geometric spells", "best mixtures", "Correlation against distance")
    )
    assert "either a MODEL or a SIMULATION" in toolbox.fails("evaluate_simulation", STATIONS=stations)
    assert "cannot be read as a simulation" in toolbox.fails(
        "evaluate_simulation", STATIONS=stations, SIMULATION=sample["stations"]
    )


def test_spells_of_one_gauge_in_solar_hijri_rainy_months(toolbox, sample, tmp_path):
    layer = toolbox.layer(toolbox.imported(sample, Place.new(tmp_path), CALENDAR="solar_hijri", YEAR_START_MONTH=7))
    layer.setSubsetString("station_id = '002'")
    given = {"STATIONS": layer, "MONTHS": "8,9,10,11,12,1", "OUTPUT": TEMPORARY, "REPORT": TEMPORARY}
    result = toolbox.run("fit_spell_lengths", DRY_POOLING="geometric", WET_POOLING="season", **given)
    rows = pd.DataFrame(toolbox.rows(result["OUTPUT"])).set_index(["kind", "month"])
    assert len(rows) == 12 and set(rows.distribution["dry"]) == {"GD"} and rows.aic["wet"][[10, 11, 12]].nunique() == 1
    assert "lag-1 autocorrelation" in Path(result["REPORT"]).read_text()
    model = toolbox.run(
        "fit_daily_model", METHOD="independent", OCCURRENCE="spells", AMOUNTS="best_tail", MODEL=TEMPORARY, **given
    )["MODEL"]
    checked = toolbox.run("evaluate_simulation", STATIONS=layer, MODEL=model, OUTPUT=TEMPORARY, REPORT=TEMPORARY)
    assert {row["month"] for row in toolbox.rows(checked["OUTPUT"])} == {None, 1, 8, 9, 10, 11, 12}
    assert "its own wet threshold" in toolbox.fails(
        "evaluate_simulation", STATIONS=layer, MODEL=model, WET_THRESHOLD=0.1
    )
