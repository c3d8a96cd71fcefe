"""Rain at gauges by period, and over areas."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import (
    ForecastPlan,
    InputError,
    PointValues,
    RainQuery,
    Region,
    Variogram,
    YearRule,
    areal_forecast,
    fit_areal,
    gauge_rain,
    krige,
)
from isohyet.core.annual.spi import spi
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import daily_network, said
from scipy import stats
from scipy.spatial.distance import cdist

SQUARE = {"square": Region(shapely.box(2e4, 2e4, 6e4, 7e4))}
STORM = (np.datetime64("1995-12-28"), np.datetime64("1996-01-03"))


def test_each_period_agrees_with_pandas():
    network = daily_network(4, 14, gaps=0)
    days = network.frame()

    def values(name="rain_mm", **options):
        return gauge_rain(network, RainQuery(**options)).columns[name]

    years = {"first_year": 1992, "last_year": 1995}
    np.testing.assert_allclose(values(**years)[0], days["1992":"1995"].sum() / 4)
    np.testing.assert_allclose(values(period="year", **years)[1], days.loc["1993"].sum())
    winter = {"months": (1, 2, 12), "rule": YearRule(start_month=10)}
    np.testing.assert_allclose(values(period="year", **years, **winter)[0], days["1991-12":"1992-02"].sum())
    np.testing.assert_allclose(values(period="normal_by_month")[2], days[days.index.month == 3].sum() / 14)
    by_month = gauge_rain(network, RainQuery(period="month", **years, **winter))
    assert by_month.bands[:4] == ["1991-12", "1992-01", "1992-02", "1992-12"]
    np.testing.assert_allclose(by_month.columns["rain_mm"][3], days.loc["1992-12"].sum())
    weeks = np.array([days[f"{year}-12-28" : f"{year + 1}-01-03"].sum() for year in range(1990, 2003)])
    np.testing.assert_allclose(values(dates=STORM)[0], weeks[5])
    percent = {"name": "percent_of_normal", "variable": "percent_of_normal"}
    np.testing.assert_allclose(values(dates=STORM, **percent)[0], 100 * weeks[5] / weeks.mean(axis=0))
    against = values(normal_years=(1998, 2002), min_years=5, **years, **percent)[0]
    np.testing.assert_allclose(against, 500 * days.loc["1992"].sum() / days["1998":"2002"].sum())
    assert said(gauge_rain(network, RainQuery(months=(12, 1))), "YEAR_START_MONTH to 12")


def test_a_normal_is_not_biased_by_the_years_that_a_gauge_missed():
    network = monthly_network(
        30, forcing=np.repeat([-0.5, 0.5], [12, 18]) + np.random.default_rng(1).normal(0, 0.4, 30)
    )
    truth, short = network.values[:, 0].sum() / 30, changed(network, slice(144), 0, np.nan)
    assert 12 * np.nanmean(short.values[:, 0]) > 1.12 * truth
    assert gauge_rain(short).columns["rain_mm"][0, 0] == pytest.approx(truth, rel=0.05)
    strict = gauge_rain(short, RainQuery(min_coverage=80))
    assert "g0" not in strict.points.ids and said(strict, "under 80% of the period")


@given(st.integers(0, 999), st.floats(0.4, 30), st.integers(0, 12))
def test_spi_agrees_with_scipy(seed, shape, dry):
    wet = np.random.default_rng(seed).gamma(shape, 20, 30)
    rain, fitted = np.r_[wet, np.zeros(dry), np.nan][:, None], stats.gamma(*stats.gamma.fit(wet, floc=0))
    expected = stats.norm.ppf((dry + 30 * fitted.cdf(wet)) / (30 + dry)).clip(-3.09, 3.09)
    scores = spi(rain, rain)[:, 0]
    np.testing.assert_allclose(scores[:30], expected, atol=1e-5)
    assert np.isnan(scores[-1]) and (scores[30:-1] < 0).all()


def test_a_rainless_season_has_no_index_and_a_thin_year_no_map():
    network = monthly_network(25, 5)
    network = changed(changed(network, slice(6, None, 12), 0, 0), 6, slice(1, 4), np.nan)
    for variable in ("spi", "percent_of_normal"):
        rain = gauge_rain(network, RainQuery(variable, months=(7,)))
        assert rain.points.ids == ("g1", "g2", "g3", "g4") and said(rain, "Left out for July")
        assert rain.bands[0] == 1961 and said(rain, "under 3 gauges: 1960")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"period": "storm"}, "needs START_DATE"),
        ({"dates": STORM, "first_year": 1990}, "given by its dates"),
        ({"dates": STORM[::-1]}, "before START_DATE"),
        ({"dates": STORM}, "needs daily records"),
        ({"variable": "spi", "period": "normal"}, "A normal has no spi"),
        ({"variable": "spi"}, "needs 20 reference years"),
        ({"normal_years": (1961, 1990)}, "set the reference"),
        ({"period": "year", "min_coverage": 80}, "applies to a normal"),
        ({"period": "year", "first_year": 2050}, "No record lies"),
    ],
)
def test_a_query_that_cannot_be_met_is_refused(options, words):
    with pytest.raises(InputError, match=words):
        gauge_rain(monthly_network(12, 3), RainQuery(**options))


def test_block_kriging_is_the_mean_of_the_map_beside_thiessen_polygons():
    random, variogram = np.random.default_rng(0), Variogram("spherical", 10, 100, 50)
    xy, rain = random.uniform(0, 1e5, (15, 2)), random.gamma(9, 40, (15, 3))
    rain[4, 2] = np.nan
    points, square = PointValues.of(*xy.T, rain), SQUARE["square"]
    areal = fit_areal(points, SQUARE, variogram=variogram).estimate()
    fine = krige(points, square, variogram=variogram, pixel_size=500)
    np.testing.assert_allclose(areal.kriged[:2, 0], fine.areal_means[:2], rtol=5e-4)
    for period, column in enumerate(rain.T):
        seen = ~np.isnan(column)
        gauges = shapely.points(xy[seen])
        cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(gauges), extend_to=square.geometry))
        owners = [shapely.contains(cell, gauges).argmax() for cell in cells]
        shares = shapely.area(shapely.intersection(cells, square.geometry)) / square.geometry.area
        assert areal.thiessen[period, 0] == pytest.approx(shares @ column[seen][owners], rel=2e-3)
        assert areal.arithmetic[period, 0] == pytest.approx(column[seen][square.geometry.contains(gauges)].mean())


@pytest.mark.parametrize("missing", [0, 0.4])
def test_the_areal_error_is_the_real_one(missing):
    random = np.random.default_rng(3)
    cells = np.stack(np.meshgrid(np.arange(21, 60, 2), np.arange(21, 70, 2)), axis=-1).reshape(-1, 2)
    km = np.vstack([random.uniform(0, 100, (30, 2)), cells])
    fields = random.standard_normal((400, len(km))) @ np.linalg.cholesky(np.exp(-cdist(km, km) / 40)).T
    fields = random.gamma(4, 25, (400, 1)) * (5 + fields)
    rain = np.where(random.random((400, 30)) < missing, np.nan, fields[:, :30])
    areal = fit_areal(PointValues.of(*(1000 * km[:30].T), rain.T), SQUARE).estimate()
    errors = areal.kriged[:, 0] - fields[:, 30:].mean(axis=1)
    assert 0.84 <= np.mean(np.abs(errors) < 1.645 * areal.error[:, 0]) <= 0.96
    assert errors.std() < (areal.thiessen[:, 0] - fields[:, 30:].mean(axis=1)).std()


def test_the_series_does_not_step_when_the_wet_gauge_closes():
    random = np.random.default_rng(0)
    xy = np.vstack([[4e4, 4.5e4], random.uniform(0, 1e5, (9, 2))])
    rain = np.r_[900, np.full(9, 300)][:, None] * random.gamma(16, 1 / 16, 40) * random.normal(1, 0.03, (10, 40))
    whole = fit_areal(PointValues.of(*xy.T, rain), SQUARE).estimate()
    rain[0, 20:], rain[:, 39] = np.nan, np.nan
    areal = fit_areal(PointValues.of(*xy.T, rain), SQUARE).estimate()
    np.testing.assert_allclose(areal.kriged[:39], whole.kriged[:39], rtol=0.06)
    assert (areal.thiessen[20:39] < 0.7 * whole.thiessen[20:39]).all() and np.isnan(areal.kriged[39, 0])


def test_a_dem_finds_the_rain_on_an_ungauged_hill():
    class Hill:
        def heights(self, x, y, crs, smoothing_m=0):
            return 300 * np.sin(x / 7e3) ** 2 + 1000 * shapely.intersects_xy(SQUARE["square"].geometry, x, y)

    random = np.random.default_rng(0)
    xy = random.uniform(0, 1e5, (40, 2))
    xy = xy[Hill().heights(*xy.T, "") < 1000]
    points = PointValues.of(*xy.T, 200 + 0.3 * Hill().heights(*xy.T, "")[:, None] + random.normal(0, 2, (len(xy), 5)))
    assert fit_areal(points, SQUARE, Hill()).estimate().kriged.mean() == pytest.approx(545, rel=0.03)
    assert fit_areal(points, SQUARE).estimate().kriged.mean() < 300


@settings(max_examples=25)
@given(st.integers(0, 999), st.integers(3, 16), st.floats(0, 0.6), st.floats(0, 1))
def test_any_showers_give_a_finite_series(seed, count, gaps, dry):
    random = np.random.default_rng(seed)
    rain = random.gamma(0.6, 8, (count, 30)) * (random.random((count, 30)) > dry)
    rain[:, 1:][random.random((count, 29)) < gaps] = np.nan
    areal = fit_areal(PointValues.of(*random.uniform(0, 1e5, (2, count)), rain), SQUARE).estimate()
    assert (areal.kriged[areal.gauges > 0] >= 0).all() and np.isfinite(areal.error[areal.gauges > 2]).all()
    assert not areal.kriged[(areal.gauges > 0) & (np.nansum(rain, axis=0) == 0)].any()


def test_an_areal_forecast_with_no_skill_is_the_areal_climate():
    network = monthly_network(80)
    areas = {"basin": Region(shapely.box(46.3, 35.3, 47.5, 36.5), "EPSG:4326")}
    model = fit_areal(PointValues.at_gauges(network.stations, network.annual_totals().values.T), areas)
    past = model.estimate()
    row = areal_forecast(ForecastPlan().forecast(network, seed=1), model, network.stations).iloc[0]
    assert row.normal_mm == pytest.approx(past.kriged.mean()) == pytest.approx(row.mean_mm, rel=0.02)
    assert row.sd_mm == pytest.approx(np.hypot(past.kriged.std(), row.error_mm), rel=0.1)
    assert (row.p_below, row.p_above) == pytest.approx((1 / 3, 1 / 3), abs=0.06)
