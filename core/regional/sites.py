"""Which gauges can be used, which of them are donors, and the places with no record that join them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from ..aggregate import DONOR_RECORD, season_totals
from ..calendars import MONTH_NAMES
from ..daily.days import FEWEST_WET_DAYS
from ..errors import InputError, not_none
from ..messages import Note, info, listing, warning
from ..network import Network
from ..options.regional import DONOR_MIN_YEARS, METHOD, RELATIONS
from ..options.shared import MONTHS
from ..phrases import phrase
from ..stations import Stations
from ..stats.series import mann_kendall
from .climate_map import Places
from .records import SummedRecords

MOST_NAMED = 50  # sites in one note

TREND_Z = 1.96  # two-sided, at 5%
_FEW_DONORS = 5
_LEAST_SHARE_OF_EACH_MONTH = 0.25  # of the years that a donor needs
# A site at a gauge's own place or height is within the gauges' range, whatever the rounding.
_HULL_MARGIN_KM = 0.01
_HEIGHT_MARGIN_M = 1
_FAR_AWAY_KM = 1e9  # stands for a place that is not known


def usable_gauges(network: Network, records: SummedRecords, method: str) -> tuple[np.ndarray, list[Note]]:
    """A mask of the gauges that the method can give parameters, and notes on the others and on coarse records.

    `geng` needs wet-day counts for every modelled month. `neighbours` needs only a place or a record.
    """
    pooled = records.sums.pooled()
    stations = records.stations
    has_months = pooled.rain_days.any(axis=0)
    if method == "geng":
        usable = np.asarray((pooled.counted_days[records.modelled] > 0).all(axis=0))
        lacking = f"wet-day counts for every month, which {METHOD}=geng needs"
    else:
        usable = stations.located | has_months
        lacking = "a place or a record"
    if not usable.any():
        raise InputError(
            f"No gauge has {lacking}. Import daily values, or monthly totals with wet_days; or leave the months that "
            f"were never observed out of {MONTHS}."
        )

    notes = []
    totals_only = usable & has_months & ~pooled.after_dry.any(axis=0)
    if totals_only.any():
        names = stations.named(totals_only, MOST_NAMED)
        text = f"Monthly totals are taken as the rain of wet days, and counts as days over the threshold, at {names}."
        notes.append(info("monthly_totals_only", text))
    has_values = np.any([~np.isnan(layer.values).all(axis=0) for layer in network.layers()], axis=0)
    unread = has_values & ~has_months
    if unread.any():
        names = stations.named(unread, MOST_NAMED)
        text = f"Only annual totals, or months of another calendar, so taken as having no record: {names}."
        notes.append(warning("totals_left_out", text))
    if not usable.all():
        notes.append(warning("gauges_skipped", f"Skipped, without {lacking}: {stations.named(~usable, MOST_NAMED)}."))
    return usable, notes


class DonorChoice(NamedTuple):
    """Two masks over the gauges, and the notes that explain them."""

    long: np.ndarray  # those that keep their own parameters
    donors: np.ndarray  # those of them that the others borrow from
    notes: list[Note]


def choose_donors(
    network: Network, records: SummedRecords, *, min_years: int, without_trend: bool, needed: bool
) -> DonorChoice:
    """Find the long daily records, and the donors among them.

    A long record has nearly `min_years` of daily values (`DONOR_RECORD`), a quarter as many of every modelled month,
    and some wet days. With `without_trend`, a donor's totals must also pass the Mann-Kendall test at 5%. If donors
    are `needed`, finding none is an error.
    """
    pooled = records.sums.pooled()
    years = records.in_years(pooled.days)
    long = DONOR_RECORD.is_met(years, min_years) & (pooled.depths.sum(axis=0) >= FEWEST_WET_DAYS)
    notes = []

    years_of_each_month = _LEAST_SHARE_OF_EACH_MONTH * min_years
    thin_months = (pooled.days < years_of_each_month * records.modelled_days[:, None]) & long
    seasonal = thin_months.any(axis=0)
    if seasonal.any():
        month_names = MONTH_NAMES[records.rule.calendar]
        months = "/".join(month_names[month - 1] for month in records.rule.months[thin_months.any(axis=1)])
        if needed and (seasonal == long).all():
            raise InputError(
                f"There is no donor: one needs {years_of_each_month:g} years of every month, and the long records "
                f"lack {months}. Leave those out of {MONTHS}, or import them as zeros if they were dry."
            )
        names = records.stations.named(seasonal, MOST_NAMED)
        text = f"Long, but with too few years of {months}, so treated as short: {names}."
        notes.append(info("donor_lacks_months", text))
    long &= ~seasonal

    trending = _trending(network, records, long) if without_trend else np.zeros_like(long)
    if trending.any():
        names = records.stations.named(trending, MOST_NAMED)
        notes.append(info("donor_has_trend", f"Long, but not donors because of a trend (Mann-Kendall, 5%): {names}."))
    donors = long & ~trending

    if needed and not donors.any():
        raise _no_donor(min_years, longest_years=years.max(), without_trend=without_trend)
    if needed and donors.sum() < _FEW_DONORS:
        text = phrase(
            "Too few donors ({count}) to know the region well: read the borrowed parameters and their intervals as "
            "rough.",
            count=donors.sum(),
        )
        notes.append(warning("few_donors", text))
    return DonorChoice(long, donors, notes)


def _trending(network: Network, records: SummedRecords, tested: np.ndarray) -> np.ndarray:
    """Which of the tested gauges have a trend in their totals of the modelled months."""
    trending = np.zeros_like(tested)
    if tested.any():
        _, totals = season_totals(network, records.rule, records.months)
        trending[tested] = [abs(mann_kendall(series).z) >= TREND_Z for series in totals.T[tested]]
    return trending


def _no_donor(min_years: int, longest_years: float, without_trend: bool) -> InputError:
    fewest, _ = not_none(DONOR_MIN_YEARS.limits)
    no_trend = " and no trend" if without_trend else ""
    return InputError(
        f"There is no donor: one needs {min_years} years of daily values{no_trend}, and the longest record here has "
        f"{int(longest_years / DONOR_RECORD.share)}. Select more gauges, lower {DONOR_MIN_YEARS} (to no less than "
        f"{fewest}), or use {METHOD}=geng with a preset under {RELATIONS}."
    )


def with_targets(gauges: Stations, targets: Stations | None) -> tuple[Stations, list[Note]]:
    """The model's sites: the gauges, and then the targets that have a place, each with an id of its own."""
    if targets is None:
        return gauges, []
    notes = []
    if not targets.located.all():
        names = targets.named(~targets.located, MOST_NAMED)
        notes.append(warning("targets_skipped", f"Skipped targets that have no place: {names}."))
        targets = targets.take(targets.located)

    ids = list(gauges.ids)
    taken = set(ids)
    renamed = []
    for given_id in targets.ids:
        site_id = given_id
        while site_id in taken:
            site_id = f"target {site_id}"
        taken.add(site_id)
        ids.append(site_id)
        if site_id != given_id:
            renamed.append(given_id)
    if renamed:
        text = f"Targets that share a gauge's id have 'target' put before theirs: {listing(renamed)}."
        notes.append(info("targets_renamed", text))

    sites = Stations.of(
        ids=ids,
        names=[*gauges.names, *targets.names],
        lon=np.append(gauges.lon, targets.lon),
        lat=np.append(gauges.lat, targets.lat),
        elevation=np.append(gauges.elevation, targets.elevation),
    )
    return sites, notes


def outside_range(sites: Places, gauges: Places) -> np.ndarray:
    """In what each site lies beyond the gauges' convex hull or heights: "place", "height", "place and height" or ""."""
    hull = shapely.multipoints(gauges.xy[gauges.known(with_elevation=False)]).convex_hull
    x, y = np.nan_to_num(sites.xy, nan=_FAR_AWAY_KM).T
    beyond_hull = ~shapely.intersects_xy(hull.buffer(_HULL_MARGIN_KM), x, y)
    below = sites.elevation < np.fmin.reduce(gauges.elevation) - _HEIGHT_MARGIN_M
    above = sites.elevation > np.fmax.reduce(gauges.elevation) + _HEIGHT_MARGIN_M
    beyond_heights = below | above

    outside = np.full(len(x), "", dtype=object)
    outside[beyond_hull] = "place"
    outside[beyond_heights] = "height"
    outside[beyond_hull & beyond_heights] = "place and height"
    return outside
