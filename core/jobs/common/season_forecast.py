"""Records whose annual totals are those of one season, so that the annual model forecasts that season."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...aggregate import season_totals
from ...annual.issue_date import latest_issue_date
from ...calendars import YearRule, month_serial
from ...errors import InputError
from ...network import Network
from ...options.annual import MONTHS_OBSERVED
from ...options.shared import MONTHS
from ...wording import season_name
from .period import Period


def months_of_season_held(
    network: Network, period: Period, months: Sequence[int], months_observed: int | None
) -> int | None:
    """The months observed to forecast a season with. If none were given, those held count only while it is under way.

    None, as in `ForecastPlan`, stands for all that the records hold.
    """
    if months_observed is not None or len(months) == 12:
        return months_observed
    rule = period.rule(network)
    issued = None if period.last_year else latest_issue_date(period.cut(network), rule, period.completeness)
    first, last = _places_in_year(rule, months)
    return None if issued and first <= issued.months_observed < last else 0


def _places_in_year(rule: YearRule, months: Sequence[int]) -> tuple[int, int]:
    """Those of the season's first and last month, counted from 1."""
    places = np.flatnonzero(np.isin(rule.months, months)) + 1
    return places[0], places[-1]


def season_records(
    network: Network, period: Period, months: Sequence[int], months_observed: int | None
) -> tuple[Network, Period]:
    """The records to forecast these months from, and the period to read them with.

    They are the season's totals, one a year. An outlook needs the months themselves, so there the rain of the other
    months is set to zero instead.
    """
    if len(months) == 12:
        return network, period
    rule = period.rule(network)
    if months_observed == 0:
        years, totals = season_totals(network, rule, months, period.completeness)
        seasons = Network(network.stations, rule.start_of(years), totals, step="annual", rule=rule)
        return seasons, replace(period, max_missing_days=0)  # the totals have allowed for missing days

    check_season_under_way(rule, months, months_observed)
    layers = []
    for layer in network.layers():
        if layer.step != "annual":
            in_season = np.isin(month_serial(layer.dates, rule.calendar) % 12 + 1, months)
            layers.append(replace(layer, values=layer.values * in_season[:, None], coarser=None))
    return Network.stacked(layers), period


def check_season_under_way(rule: YearRule, months: Sequence[int], months_observed: int | None) -> None:
    """Refuse an outlook for a season that has not begun, or is over, after the year's first `months_observed`."""
    first, last = _places_in_year(rule, months)
    if not months_observed or len(months) == 12 or first <= months_observed < last:
        return
    way_out = f"Give {first} to {last - 1}, or 0" if last > first else "Set it to 0"
    raise InputError(
        f"{MONTHS_OBSERVED} counts from the start of {rule}, and after {months_observed} the season of {MONTHS}, "
        f"{season_name(rule, months)}, {'has not begun' if months_observed < first else 'is over'}. {way_out} to "
        "forecast the whole season."
    )
