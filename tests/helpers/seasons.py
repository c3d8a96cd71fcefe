"""Monthly rain whose link to an index is known."""

import numpy as np
from isohyet import Network
from isohyet.core.aggregate import STRICT, MonthlyRain
from isohyet.core.annual.predictors import ClimateIndices
from isohyet.core.calendars import YearRule, month_start
from isohyet.core.seasonal.forecast import Forecaster
from isohyet.core.seasonal.records import SeasonRecords
from isohyet.core.seasonal.season import Season
from isohyet.tests.helpers.support import gauges

FIRST_YEAR = 1951


def linked_rain(link=0.7, years=50, count=12, seed=0, calendar="gregorian", first_year=FIRST_YEAR, dry_below=-np.inf):
    """A network and an index that keeps one value through each calendar year.

    A gauge has the same score in all months of a year, correlated with the index by `link`. Its month has 50 mm at a
    score of 0, and none at a score under `dry_below`.
    """
    random = np.random.default_rng(seed)
    index = random.standard_normal(years + 1)
    weather = 0.6 * random.standard_normal((years, 1)) + 0.8 * random.standard_normal((years, count))
    scores = link * index[:-1, None] + np.sqrt(1 - link**2) * weather
    rain = np.where(scores < dry_below, 0, 50 * np.exp(0.5 * scores)).repeat(12, axis=0)
    serials = 12 * first_year + np.arange(12 * (years + 1))
    dates = month_start(serials[:-12], calendar)
    network = Network(gauges(count, seed), dates, rain, step="monthly", rule=YearRule(calendar))
    return network, ClimateIndices(("planted",), serials, index.repeat(12)[:, None], calendar=calendar)


def with_values(network, values):
    return Network(network.stations, network.dates, values, step=network.step, rule=network.rule)


def forecaster(network, predictors=(), months=(1, 2, 3), year=None, lead=0, training_years=20):
    """By default the season is the first after the records, and recent rain knows nothing of it."""
    year = year or int(network.rule.year_of(network.dates[-1])) + 1
    rain = MonthlyRain.of(network, network.rule, STRICT)
    records = SeasonRecords.of(rain, Season(network.rule.calendar, months, year, lead))
    return Forecaster(records, predictors, training_years)


def by_year(index, name="model"):
    """The planted index as a table by year."""
    return ClimateIndices((name,), index.ends[::12] // 12, index.values[::12], span=12)


def known_early(index, months=3):
    """The planted index, as if each value came so many months sooner."""
    return ClimateIndices(index.names, index.ends - months, index.values, calendar=index.calendar)
