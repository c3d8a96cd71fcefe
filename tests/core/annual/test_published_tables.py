"""The tables and figures of Faghih, Behmanesh and Khalili: errors by gauge, matrices and the probability plot."""

import io
import re
from html import unescape

import numpy as np
import pandas as pd
import pytest
from isohyet import AnnualTotals, Network, Stations, fit_annual, run
from isohyet.core.annual.comparison import with_observed
from isohyet.core.annual.matrices import lagged_correlation, model_matrices
from isohyet.core.annual.normality import normal_probability_plot, quantile_limit_factor
from isohyet.core.annual.verification import scores_of_year
from isohyet.core.jobs.common.matrix_file import matrix_file
from isohyet.core.progress import SILENT
from isohyet.core.reports.annual_observed import scatter_figure
from isohyet.core.reports.annual_preparation import add_matrices, add_preparation
from isohyet.core.reports.page import Page
from isohyet.core.results import Table
from isohyet.tests.helpers import kurdistan
from isohyet.tests.helpers.annual import correlated, totals
from isohyet.tests.helpers.months import stored
from scipy import special, stats


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    """The paper's 21 years, as far as its table fixes them, and its observed 1392."""
    record = kurdistan.totals(seed=0)
    rain = np.vstack([record.values, kurdistan.OBSERVED_1392])
    network = Network(kurdistan.STATIONS, record.rule.start_of(np.arange(1371, 1393)), rain, "annual", record.rule)
    return stored(network, tmp_path_factory.mktemp("kurdistan"))


def matrices_in(document):
    frame = pd.read_csv(io.StringIO(document.text), index_col=["matrix", "station_id"])
    return {name: rows.droplevel("matrix") for name, rows in frame.groupby("matrix")}


def test_the_papers_forecast_of_1392_has_the_papers_errors():
    frame = pd.DataFrame({"year": 1392, "mean_mm": kurdistan.FORECAST_1392})
    observed = AnnualTotals.of(kurdistan.STATIONS, 1392, kurdistan.OBSERVED_1392[None])
    rows = with_observed(Table.at_gauges(kurdistan.STATIONS, frame), observed).frame.set_index("station_id")
    assert rows.loc[["Bijar", "Saqez"], "error_mm"].tolist() == [343 - 381, 458 - 368]
    assert rows.error_percent["Saqez"] == pytest.approx(100 * 90 / 368)
    scores = scores_of_year(rows.mean_mm, rows.observed_mm)
    assert scores.r**2 == pytest.approx(0.978, abs=0.001)  # the paper's R is the square of ours
    assert scores.ve == pytest.approx(np.mean([9.97, 4.58, 10.72, 6.85, 9.49, 24.46, 9.96, 6.30]), abs=0.01)


def test_a_gap_or_a_year_to_come_has_no_error_and_no_rain_has_no_percent():
    stations = kurdistan.STATIONS.take(np.arange(3))
    forecast = pd.DataFrame({"year": np.repeat([2001, 2002], 3), "mean_mm": 10.0})
    table = Table.at_gauges(stations, forecast, np.tile([2, 0, 1], 2))
    rows = with_observed(table, AnnualTotals.of(stations, 2000, [[1, 2, 3], [np.nan, 0, 8]])).frame
    np.testing.assert_array_equal(rows.error_mm, [2, np.nan, 10, np.nan, np.nan, np.nan])
    np.testing.assert_array_equal(rows.error_percent, [25, *[np.nan] * 5])
    assert "observed_mm" not in with_observed(table, AnnualTotals.of(stations, 2000, [[1, 2, 3]])).frame


def test_a_forecast_of_a_past_year_is_set_beside_what_fell(store):
    options = {"method": "matalas", "last_year": 1391, "members": 200, "pixel_size": 10_000, "seed": 1}
    outputs = run("forecast_annual", stations=store, report=True, correlations=True, **options).outputs
    rows = outputs["OUTPUT"].frame.set_index("station_id").loc[kurdistan.NAMES]
    np.testing.assert_allclose(rows.observed_mm, kurdistan.OBSERVED_1392)
    np.testing.assert_allclose(rows.error_mm, rows.mean_mm - kurdistan.OBSERVED_1392)
    report = unescape(outputs["REPORT"].text)
    assert "where the normals alone give 0.985" in report
    assert f"(%VE) was {rows.error_percent.abs().mean():.1f}%" in report
    assert "Bijar" not in report.partition("<h2>")[0] and "<img" in report.partition("<h2>")[0]

    in_mm, in_percent = scatter_figure(rows).axes
    np.testing.assert_allclose(in_mm.lines[0].get_xydata(), rows[["observed_mm", "mean_mm"]])
    np.testing.assert_allclose(in_percent.lines[0].get_xdata(), 100 * kurdistan.OBSERVED_1392 / kurdistan.MEAN)
    assert set(matrices_in(outputs["CORRELATIONS"])) == {"observed_lag0", "observed_lag1", "a", "b"}


def test_the_matrices_are_the_papers_and_the_series_keep_them(store, tmp_path):
    options = {"method": "matalas", "transform": "none", "last_year": 1391, "seed": 1, "output": tmp_path / "rain.csv"}
    results = run("simulate_annual", stations=store, correlations=True, report=True, **options)
    names = kurdistan.NAMES
    found = {
        name: each.loc[names, names].to_numpy() for name, each in matrices_in(results.outputs["CORRELATIONS"]).items()
    }
    np.testing.assert_allclose(found["observed_lag0"], kurdistan.CORRELATION, atol=1e-3)
    np.testing.assert_allclose(found["simulated_lag0"], kurdistan.CORRELATION, atol=0.03)
    # Matalas's equations: S1 = A S0, and B B' = S0 - A S0 A'.
    a, b = found["a"], found["b"]
    np.testing.assert_allclose(found["simulated_lag1"], a @ kurdistan.CORRELATION, atol=0.03)
    np.testing.assert_allclose(b @ b.T, kurdistan.CORRELATION - a @ kurdistan.CORRELATION @ a.T, atol=0.005)

    row_of_bijar = re.search(r"1\. Bijar</bdi></td>(.*?)</tr>", results.outputs["REPORT"].text)[1]
    assert sorted(map(float, re.findall(r"<td>(.*?)</td>", row_of_bijar))) == sorted(kurdistan.CORRELATION[0])
    _, recorded = store.load_run(results["RUN_ID"])
    assert "CORRELATIONS" not in recorded.outputs and "REPORT" in recorded.outputs


def test_lag_1_takes_the_column_a_year_before_the_row_and_never_spans_two_series():
    series = np.random.default_rng(0).normal(size=(200, 3, 2))
    series[:, 1:, 1] = series[:, :-1, 0]
    correlation = lagged_correlation(series, lag=1)
    assert correlation[1, 0] == pytest.approx(1) and abs(correlation[0, 1]) < 0.15
    assert np.isnan(lagged_correlation(series[:3], lag=0)).all()


def test_ids_stay_text_in_the_file_of_matrices():
    ids = ["=1+1", 'a,"b', "سنندج"]
    frame = pd.read_csv(io.StringIO(matrix_file({"a": np.eye(3)}, ids, SILENT).text))
    assert frame.station_id.tolist() == list(frame.columns[2:]) == ["'=1+1", *ids[1:]]
    np.testing.assert_array_equal(frame.iloc[:, 2:], np.eye(3))


def test_a_report_shows_the_matrices_of_the_ten_longest_records_alone():
    rain = correlated(years=30, count=40)
    rain[10:15, :30] = np.nan
    model = fit_annual(totals(rain))
    page = Page("", "", SILENT)
    add_matrices(page, model)
    text = page.document().text
    assert text.count("<td>") == 2 * 10 * 10 and f"1. {model.stations.title(30)}" in text
    chosen = np.arange(30, 40)
    np.testing.assert_allclose(model_matrices(model, gauges=chosen)["observed_lag0"], np.corrcoef(rain[:, chosen].T))


def test_a_lone_gauge_has_a_probability_plot_and_no_matrix():
    model = fit_annual(AnnualTotals.of(Stations.of(["$a$<b>"]), 1980, correlated(years=20, count=1)))
    page = Page("", "", SILENT)
    add_preparation(page, model.prepared)
    add_matrices(page, model)
    text = page.document().text
    assert "Normal probability plots." in text and "lag 0" not in text and "<b>" not in text


def test_the_band_has_the_tabulated_factors():
    # One-sided tolerance factors at 95% confidence, for the 90th and 99th percentiles of ten and twenty values.
    assert quantile_limit_factor(special.ndtri([0.9, 0.99]), 10, 0.95) == pytest.approx([2.355, 3.981], abs=0.001)
    assert quantile_limit_factor(special.ndtri([0.9, 0.99]), 20, 0.95) == pytest.approx([1.926, 3.295], abs=0.001)
    # At the median of 21 years the band is Student's interval of the mean.
    rain = kurdistan.totals(seed=0).values[:, 0]
    plot = normal_probability_plot(rain)
    assert (plot.low[10], plot.high[10]) == pytest.approx(
        338 + np.array([-1, 1]) * 2.086 * 73.4 / np.sqrt(21), abs=0.01
    )
    assert special.ndtr(plot.scores[0]) == pytest.approx(0.625 / 21.25)
    assert plot.correlation == pytest.approx(stats.probplot(rain)[1][2], abs=0.001)


def test_the_band_holds_the_true_quantile_in_95_percent_of_normal_records():
    samples = np.random.default_rng(0).normal(400, 80, size=(4000, 21))
    plot = normal_probability_plot(samples[0])
    low, high = ((limit - samples[0].mean()) / samples[0].std(ddof=1) for limit in (plot.low, plot.high))
    truth = (400 + 80 * plot.scores - samples.mean(axis=1, keepdims=True)) / samples.std(axis=1, ddof=1, keepdims=True)
    assert ((low < truth) & (truth < high)).mean(axis=0) == pytest.approx(0.95, abs=0.012)
