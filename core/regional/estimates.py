"""Each site's climate and its uncertainty, in one of three ways.

- A long record has its own climate, and so has a short one under the method `geng` (see `climate`).
- Under the method `neighbours`, a short record is corrected by the donors (see `neighbours`).
- An ungauged site, which has no record of the modelled months, has the kriged climate (see `climate_map`). It is kriged
  from the donors and from every other gauge with `_YEARS_TO_KRIGE_FROM` years, after those have been corrected. The
  covariance of its logarithm between months i and j is

      level_variance + seasonal_variance[i] * ((1 if i == j else 0) - 1 / 12),

  where `seasonal_variance` is the variance of `seasonal_error`, inflated for the month's dryness. The term 1 / 12 makes
  the errors of the monthly shares cancel over the year.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..immutable import Result
from ..messages import Note, counted, info, listing, warning, with_advice
from ..phrases import phrase
from ..progress import Progress
from ..stations import Stations
from .climate import QUANTITIES, RAIN, WET_SHARE, own_climate, sampling_covariance
from .climate_map import ClimateMap, KrigedClimate, Places
from .neighbours import Neighbours
from .records import SummedRecords
from .seasonal_error import seasonal_covariances, variance_inflation
from .sites import MOST_NAMED, outside_range

_YEARS_TO_KRIGE_FROM = 5  # tuned; if no record is so long, the longest are used
# A short record is pointed out if it ends so many kriging errors from the donors' rain, and at least this factor.
_CONTRADICTION_SDS = 3
_CONTRADICTION_FACTOR = 1.25


@dataclass(frozen=True, eq=False, repr=False)
class SiteClimates(Result):
    """What is known of each site. The sites start with the gauges, so a gauge has the same position among both."""

    sites: Stations
    places: Places
    climate: np.ndarray  # by quantity, month and site
    covariance: np.ndarray  # of ln(climate), by site, quantity, month and month
    record_years: np.ndarray  # of the modelled months
    record_annual_mm: np.ndarray  # the mean total of those months in the site's own record; NaN with none
    outside: np.ndarray  # for an ungauged site, as `outside_range` gives it; else ""

    @property
    def rainless(self) -> np.ndarray:
        """Which sites had no wet day in a year or more of records."""
        return (self.record_years >= 1) & (self.record_annual_mm == 0)

    def for_all_sites(self, by_gauge: np.ndarray) -> np.ndarray:
        """A mask over the gauges, lengthened with False for the targets."""
        return np.pad(by_gauge, (0, len(self.sites) - len(by_gauge)))


def own_climates(records: SummedRecords, sites: Stations) -> SiteClimates:
    """Each gauge's climate from its record alone. The targets have zeros, until `krige_ungauged` fills them in."""
    gauges = len(records.stations)
    pooled = records.sums.pooled()
    climate = np.zeros((len(QUANTITIES), 12, len(sites)))
    climate[..., :gauges] = own_climate(pooled, records.threshold)
    covariance = np.zeros((len(sites), len(QUANTITIES), 12, 12))
    covariance[:gauges] = sampling_covariance(records.sums, records.threshold)
    years = np.zeros(len(sites))
    years[:gauges] = records.in_years(pooled.rain_days)
    return SiteClimates(
        sites=sites,
        places=Places.of(sites),
        climate=climate,
        covariance=covariance,
        record_years=years,
        record_annual_mm=np.where(years > 0, records.modelled_days @ climate[RAIN], np.nan),
        outside=np.full(len(sites), "", dtype=object),
    )


def learn_from_donors(
    estimates: SiteClimates, records: SummedRecords, donors: np.ndarray, progress: Progress
) -> Neighbours:
    """The method `neighbours`, fitted to the gauges of the mask `donors`."""
    positions = np.flatnonzero(donors)
    return Neighbours(
        donors=records.take(positions),
        places=estimates.places.take(positions),
        climate=estimates.climate[..., positions],
        progress=progress,
    )


def correct_short_records(
    estimates: SiteClimates, records: SummedRecords, *, short: np.ndarray, donors: np.ndarray, progress: Progress
) -> tuple[SiteClimates, list[Note]]:
    """The estimates with the `short` gauges corrected by the `donors`, and notes. Both are masks over the gauges."""
    gauges = np.flatnonzero(short)
    if not len(gauges):
        return estimates, []
    neighbours = learn_from_donors(estimates, records, donors, progress.part(0, 0.5))
    kriged = neighbours.climate_map.at(estimates.places.take(gauges))
    km = records.stations.take(gauges).distances_km(records.stations.take(donors))

    climate = estimates.climate.copy()
    covariance = estimates.covariance.copy()
    for row, gauge in enumerate(progress.part(0.5, 1).over(gauges.tolist())):
        corrected = neighbours.correct(records.sums.take(gauge), kriged.site(row), km[row])
        climate[..., gauge] = corrected.values
        covariance[gauge] = corrected.covariance
    notes = _contradiction_notes(records.take(gauges), climate[..., gauges], kriged)
    return replace(estimates, climate=climate, covariance=covariance), notes


def _contradiction_notes(records: SummedRecords, corrected: np.ndarray, kriged: KrigedClimate) -> list[Note]:
    """A warning of short records that pulled their rain far from the region's, as a faulty record would too."""
    own_mm = records.modelled_days @ corrected[RAIN]
    kriged_mm = records.modelled_days @ kriged.values[RAIN]
    limit = np.maximum(_CONTRADICTION_SDS * np.sqrt(kriged.level_variance[RAIN]), np.log(_CONTRADICTION_FACTOR))
    contradicting = np.flatnonzero(np.abs(np.log(own_mm / kriged_mm)) > limit)
    if not len(contradicting):
        return []
    cases = [
        phrase(
            "{gauge} gets {own:,.0f} mm against {kriged:,.0f}",
            gauge=records.stations.title(gauge),
            own=own_mm[gauge],
            kriged=kriged_mm[gauge],
        )
        for gauge in contradicting
    ]
    text = with_advice(
        phrase(
            "Short records that contradict the donors around them were believed: {cases}.",
            cases=listing(cases, MOST_NAMED),
        ),
        phrase("Screen them for a wrong unit or place, and for dry days or months left blank."),
    )
    return [warning("record_contradicts_region", text)]


class KrigingSources(NamedTuple):
    """The gauges that ungauged places are kriged from."""

    gauges: np.ndarray  # their positions among the sites
    places: Places
    climate_map: ClimateMap


def kriging_sources(estimates: SiteClimates, donors: np.ndarray, progress: Progress) -> KrigingSources:
    """The `donors`, which is a mask over the gauges, and every other gauge that is long enough."""
    gauges = np.flatnonzero(estimates.for_all_sites(donors) | _long_enough_to_krige_from(estimates))
    places = estimates.places.take(gauges)
    return KrigingSources(gauges, places, ClimateMap(places, estimates.climate[..., gauges], progress))


def krige_ungauged(estimates: SiteClimates, sources: KrigingSources) -> tuple[SiteClimates, list[Note]]:
    """The estimates with every ungauged site filled in, and notes on that."""
    ungauged = estimates.record_years == 0
    if not ungauged.any():
        return estimates, []
    climate_map = sources.climate_map
    kriged = climate_map.at(estimates.places.take(ungauged))
    seasonal = seasonal_covariances(estimates.climate[..., sources.gauges], climate_map.left_out().values)

    climate = estimates.climate.copy()
    climate[..., ungauged] = kriged.values
    covariance = estimates.covariance.copy()
    covariance[ungauged] = _ungauged_covariance(kriged, seasonal)
    outside = np.where(ungauged, outside_range(estimates.places, sources.places), "")
    estimates = replace(estimates, climate=climate, covariance=covariance, outside=outside)
    return estimates, _kriging_notes(estimates, len(sources.gauges), climate_map.uses_elevation)


def _long_enough_to_krige_from(estimates: SiteClimates) -> np.ndarray:
    """A gauge that never had a wet day is left out, unless all are so."""
    years = np.where(estimates.rainless, 0, estimates.record_years)
    if not years.any():
        years = estimates.record_years
    return years >= min(_YEARS_TO_KRIGE_FROM, years.max())


def _ungauged_covariance(kriged: KrigedClimate, seasonal: np.ndarray) -> np.ndarray:
    """By site, quantity, month and month. `seasonal` is by quantity, month and month."""
    ordinary_variance = seasonal[:, 0, 0]  # by quantity: all months have the same
    inflation = variance_inflation(kriged.values[WET_SHARE]).T  # by site and month
    seasonal_variance = ordinary_variance[:, None] * inflation[:, None, :]  # by site, quantity and month
    level_variance = kriged.level_variance.T  # by site and quantity
    return level_variance[..., None, None] + seasonal_variance[..., None] * (np.eye(12) - 1 / 12)


def _kriging_notes(estimates: SiteClimates, source_count: int, uses_elevation: bool) -> list[Note]:
    sites = estimates.sites
    ungauged = estimates.record_years == 0
    text = (
        f"Parameters were kriged to {counted(int(ungauged.sum()), 'site')} from {source_count} gauges, "
        f"{'with' if uses_elevation else 'without'} elevation."
    )
    notes = [info("parameters_kriged", text)]

    extrapolated = estimates.outside != ""
    if extrapolated.any():
        text = phrase(
            "Beyond the gauges' range of place or height, so their parameters are extrapolated: {count}, {names}.",
            count=counted(int(extrapolated.sum()), "target"),
            names=sites.named(extrapolated, MOST_NAMED),
        )
        notes.append(warning("targets_extrapolated", text))
    without_height = ungauged & np.isnan(sites.elevation)
    if uses_elevation and without_height.any():
        names = sites.named(without_height, MOST_NAMED)
        text = with_advice(
            phrase("Height matters here, but is not known at {names}.", names=names),
            phrase("Give a DEM, or an elevation_m field."),
        )
        notes.append(warning("elevation_missing", text))
    return notes
