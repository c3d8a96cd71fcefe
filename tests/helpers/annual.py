"""Inputs that the tests of annual forecasts and maps share."""

import numpy as np
from isohyet import AnnualTotals, ForecastPlan, Network, YearRule
from isohyet.core.annual.predictors import ClimateIndices
from isohyet.tests.helpers.support import gauges
from scipy import special

QUICK = ForecastPlan(members=200)
OCTOBER = YearRule(start_month=10)
ALL = slice(None)
STORM = (np.datetime64("1995-12-28"), np.datetime64("1996-01-03"))


def totals(values, first_year=1980):
    """Annual totals at made-up gauges, from millimetres shaped (years, gauges)."""
    return AnnualTotals.of(gauges(np.shape(values)[1]), first_year, values)


def correlated(years, count, seed=0):
    """Normal annual rain, of which the gauges share most of the variance."""
    random = np.random.default_rng(seed)
    return 400 + 60 * random.normal(size=(years, 1)) + 25 * random.normal(size=(years, count))


def monthly_index(values, name="index"):
    """A climate index from January 1959."""
    return ClimateIndices((name,), 1959 * 12 + np.arange(len(values)), np.asarray(values, float)[:, None])


def desert(rainless_years, years=60, count=20, seed=0, gaps=0.0):
    """Monthly rain from 1960 in rare winter storms that the gauges partly share.

    The gauges' chances of a year with no rain spread around `rainless_years`. `gaps` is the share of months missing.
    """
    random, stations = np.random.default_rng(seed), gauges(count, seed)
    storms_a_year = -np.log(rainless_years) * np.exp(0.5 * (stations.lon - 47))
    season = np.array([4, 4, 3, 1, 0.5, 0.1, 0.1, 0.1, 0.2, 1, 2, 4])
    dry_chance = np.tile(np.exp(-np.outer(season / season.sum(), storms_a_year)), (years, 1))
    near = np.linalg.cholesky(0.8 * np.exp(-stations.distances_km() / 150) + 0.2 * np.eye(count))
    uniform = special.ndtr(random.standard_normal(dry_chance.shape) @ near.T)
    rain = (15 * special.gammaincinv(0.8, ((uniform - dry_chance) / (1 - dry_chance)).clip(0))).round(1)
    rain[random.random(rain.shape) < gaps] = np.nan
    return Network(stations, np.datetime64("1960-01") + np.arange(12 * years), rain, "monthly")
