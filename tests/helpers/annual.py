"""Inputs that the tests of annual forecasts and maps share."""

import numpy as np
from isohyet import AnnualTotals, ForecastPlan, YearRule
from isohyet.core.annual.predictors import ClimateIndices
from isohyet.tests.helpers.support import gauges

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
