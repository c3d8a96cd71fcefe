"""The check of a record against its own climate: values that are impossible, or nearly so."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..network import Network
from ..stations import great_circle_km
from .findings import Finding
from .marks import Flag

PERIOD_NOUNS = {"daily": "day", "monthly": "month", "annual": "year"}  # each time step's noun, for messages
WORLD_RECORD_MM = {"daily": 1825, "monthly": 9300, "annual": 26_470}

_PERIODS_IN_A_YEAR = {"daily": 365.25, "monthly": 12, "annual": 1}
# A shorter record may have missed the rainy season, or is too small a sample. Tuned.
_MIN_YEARS = 0.8
_MIN_VALUES = 5
_MIN_RANK = 3  # so that one or two false values cannot raise the yearly high

# Up to this depth a value is not doubted for its size alone, however dry the climate. Tuned.
_POSSIBLE_ANYWHERE_MM = {"daily": 200, "monthly": 500, "annual": 1000}
# Multiples of the yearly high. Tuned.
_OUTLIER_RATIO = 5
_IMPOSSIBLE_RATIO = 8
# A cyclone can bring a desert years of rain in a day, but not to one gauge alone. So a value is borne out by any gauge
# within this distance that had this share of it. Tuned.
_SUPPORT_KM = 150
_SUPPORT_SHARE = 0.2


def yearly_high(rain: np.ndarray, step: str) -> float:
    """The depth in mm that one gauge's days or months reach once a year on average; of annual totals, their median.

    In a record of n years it is the n-th largest value, so the false values that are being looked for hardly raise
    it. Under three years it is the third largest, times sqrt(3 / n). NaN if the record is under a year or so.
    """
    observed = rain[~np.isnan(rain)]
    years = len(observed) / _PERIODS_IN_A_YEAR[step]
    if years < _MIN_YEARS or len(observed) < _MIN_VALUES:
        return np.nan
    if step == "annual":
        return float(np.median(observed))
    rank = max(_MIN_RANK, round(years))
    value_at_rank = np.partition(observed, -rank)[-rank]
    # A rank beyond the number of years is reached more often than once a year, so its value is raised.
    return float(value_at_rank * max(1, rank / years) ** 0.5)


def too_large(layer: Network) -> Iterator[Flag]:
    """Flag the values of one time step that are too large for the world, or for their gauge.

    - `impossible`: over the world record.
    - `impossible`: over what is possible anywhere and 8 times the yearly high, while no other gauge within 150 km
      had a fifth as much.
    - `outlier`: any other that is over what is possible anywhere and 5 times the yearly high.

    Every analysis runs this. It is quick, since it looks only at the gauges that have a high value.
    """
    has_high_value = (layer.values > _POSSIBLE_ANYWHERE_MM[layer.step]).any(axis=0)
    for gauge in np.flatnonzero(has_high_value).tolist():
        for finding in _too_large_at(layer, gauge):
            yield finding.as_flag(layer, gauge)


def _too_large_at(layer: Network, gauge: int) -> Iterator[Finding]:
    rain = layer.values[:, gauge]
    high = yearly_high(rain, layer.step)
    world_record = WORLD_RECORD_MM[layer.step]
    climate_limit = np.maximum(_POSSIBLE_ANYWHERE_MM[layer.step], _OUTLIER_RATIO * high)
    limit = np.fmin(climate_limit, world_record)  # with no yearly high, only the world record applies

    stations = layer.stations
    km = great_circle_km(stations.lon[gauge], stations.lat[gauge], stations.lon, stations.lat)
    nearby = (km <= _SUPPORT_KM) & (np.arange(len(stations)) != gauge)

    period = PERIOD_NOUNS[layer.step]
    usual_period = "a usual year" if layer.step == "annual" else f"the wettest {period} of a usual year"
    for row in np.flatnonzero(rain > limit).tolist():
        value = rain[row]
        if value > world_record:
            kind = "impossible"
            comparison = f"the world record for a {period} is {world_record:,} mm"
        else:
            borne_out = (layer.values[row, nearby] >= _SUPPORT_SHARE * value).any()
            kind = "impossible" if value > _IMPOSSIBLE_RATIO * high and not borne_out else "outlier"
            comparison = f"{usual_period} has {high:.0f} mm"
        yield Finding(first=row, last=row, kind=kind, reason=f"{value:g} mm, where {comparison}")
