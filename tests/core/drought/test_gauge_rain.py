"""Rain at gauges by period."""

import numpy as np
import pytest
from isohyet import (
    InputError,
    RainQuery,
    YearRule,
    gauge_rain,
)
from isohyet.tests.helpers.annual import STORM
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import daily_network, said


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


@pytest.mark.parametrize(
    ("months", "first", "last"),
    [
        ((5, 6, 7, 8, 9, 10, 11, 12, 1, 2, 3, 4), "1994-05", "1995-04"),
        ((9, 10, 11), "1995-09", "1995-11"),
        ((12, 1, 2), "1994-12", "1995-02"),
        ((), "1994-10", "1995-09"),
    ],
)
def test_a_season_is_kept_whole_in_years_from_october(months, first, last):
    network = daily_network(4, 8, gaps=0)
    rain = gauge_rain(network, RainQuery(first_year=1995, last_year=1995, months=months, rule=YearRule(start_month=10)))
    np.testing.assert_allclose(rain.columns["rain_mm"][0], network.frame()[first:last].sum())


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
        ({"period": "storm"}, "needs start_date"),
        ({"dates": STORM, "first_year": 1990}, "given by its dates"),
        ({"dates": STORM[::-1]}, "before start_date"),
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
