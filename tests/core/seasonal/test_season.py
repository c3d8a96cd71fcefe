import numpy as np
import pytest
from isohyet import InputError
from isohyet.core.seasonal.season import settle_season
from isohyet.tests.helpers.seasons import linked_rain, with_values


def ending_in(month):
    """Records to this month of 2000, but for one gauge that goes on to December."""
    network, _ = linked_rain()
    values = network.values.copy()
    values[len(values) - 12 + month :, 1:] = np.nan
    return with_values(network, values)


@pytest.mark.parametrize(
    ("last_month", "given", "name", "lead"),
    [
        (9, {}, "October to December 2000", 0),
        (10, {}, "November 2000 to January 2001", 0),
        (6, {"lead": 2}, "September to November 2000", 2),
        (6, {"lead": -1}, "June to August 2000", -1),
        (6, {"months": (10, 11, 12)}, "October to December 2000", 0),
        (11, {"months": (10, 11, 12)}, "October to December 2000", -2),
        (11, {"months": (10, 11, 12), "lead": 0}, "October to December 2000", 0),
        (12, {"months": (10, 11, 12)}, "October to December 2001", 0),
        (12, {"months": (10, 11, 12), "lead": -1}, "October to December 2000", -1),
        (12, {"months": (1, 2, 12)}, "December 2000 to February 2001", -1),
        (12, {"months": (12, 1, 2), "year": 1990}, "December 1989 to February 1990", 0),
        (12, {"months": (12, 1, 2), "last_year": 1990}, "December 1990 to February 1991", 0),
        (9, {"months": (10, 11, 12, *range(1, 10))}, "October 2000 to September 2001", 0),
    ],
)
def test_the_season_follows_from_where_the_network_ends(last_month, given, name, lead):
    season, _ = settle_season(ending_in(last_month), **given)
    assert (season.name, season.lead) == (name, lead)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"months": (1, 3)}, "follow each other"),
        ({"months": (1, 2), "lead": -2}, "Give -1 or more"),
        ({"months": (10, 11), "lead": -1, "year": 2000}, "total for October 2000"),
        ({"year": 2621}, "records end in June 2000"),
    ],
)
def test_a_season_that_cannot_be_is_refused(given, words):
    with pytest.raises(InputError, match=words):
        settle_season(ending_in(6), **given)


@pytest.mark.parametrize("lead", [0, -1])
def test_the_season_after_the_last_year_is_forecast_at_any_lead(lead):
    season, _ = settle_season(ending_in(12), months=(10, 11, 12), lead=lead, last_year=1990)
    assert (season.year, season.lead) == (1991, lead)
