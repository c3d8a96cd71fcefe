import pandas as pd
import pytest
from isohyet import InputError, open_store, run
from isohyet.tests.helpers.persistent_rain import persistent_rain
from isohyet.tests.helpers.support import said


@pytest.fixture(scope="module")
def given(tmp_path_factory):
    folder = tmp_path_factory.mktemp("evaluation")
    (store := open_store(folder / "rain.gpkg")).add(persistent_rain(1, years=30, month_sd=0.5, month_memory=0.8))
    model = run("fit_daily_model", stations=store, method="wilks", model=folder / "model.json")["MODEL"]
    return {"stations": store, "model": model, "seed": 1, "save_run": False}


def test_the_report_warns_a_reservoir_study_and_scores_unseen_years(given, tmp_path):
    outputs = {"report": tmp_path / "report.html", "scores": tmp_path / "scores.csv"}
    results = run("evaluate_simulation", realizations=15, hold_out="last_third", **given, **outputs)
    head, _ = outputs["report"].read_text().split("<h2>", 1)
    assert "is likely to be too small" in head and "fitted on all of the 30 evaluated years" in head
    assert "20 years (1961 to 1980), and scored on 10 years (1981 to 1990)" in outputs["report"].read_text()
    assert results["SEEN_ERROR"] < results["UNSEEN_ERROR"] and said(results, f"{results['YARDSTICK_ERROR']:.3f}")
    scores = pd.read_csv(outputs["scores"], index_col="statistic")
    # The seen years have the persistence that the model lacks, so they predict the unseen better than it does.
    assert scores.yardstick_error["network_cv_5_months"] < scores.unseen_error["network_cv_5_months"]


def test_netcdf_is_judged_as_the_same_rain_in_csv_is(given, tmp_path):
    frames = []
    for name in ("rain.csv", "rain.nc"):
        drawing = {"years": 30, "realizations": 2, "seed": 1, "save_run": False}
        path = run("simulate_daily", model=given["model"], output=tmp_path / name, **drawing)["OUTPUT"]
        of_file = given | {"model": None, "simulation": path, "wet_threshold": 1.1}
        frames.append(run("evaluate_simulation", **of_file).outputs["OUTPUT"].frame)
    pd.testing.assert_frame_equal(*frames, check_exact=True)
    with pytest.raises(InputError, match="which a simulation file does not hold"):
        run("evaluate_simulation", hold_out="alternate_years", **of_file)


def test_the_toolbox_gives_the_scores_as_a_table(toolbox, given):
    stations = f"{given['stations'].label}|layername=stations"
    options = {"HOLD_OUT": "alternate_years", "REALIZATIONS": 2, "SCORES": "TEMPORARY_OUTPUT"}
    results = toolbox.run("evaluate_simulation", STATIONS=stations, MODEL=given["model"], **options)
    scored = {row["statistic"] for row in toolbox.rows(results["SCORES"])}
    assert {"annual_mean_mm", "cv_3_months"} <= scored and "next_year_correlation" not in scored
