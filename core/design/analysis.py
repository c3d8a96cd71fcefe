"""From the records to the finished curves at the gauges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..calendars import YearRule
from ..errors import InputError
from ..immutable import Result
from ..messages import Note, counted, info, listing, warning
from ..network import Network
from ..options.design import DURATIONS, GUMBEL_BY_MOMENTS, MAXIMA, RATIOS
from ..options.simulation import USUAL_DURATIONS
from ..phrases import phrase
from ..progress import Progress
from ..stations import Stations, great_circle_km
from ..stats.moments import nan_mean
from ..wording import counted_gauges
from .curves import ratio_to
from .durations import HOURS_A_DAY, duration_name
from .gauge_curves import GaugeCurves, gauge_curves
from .maxima import Maxima, daily_maxima, joined
from .short_storms import with_borrowed, with_ratios

_NOTABLE_RISE = 1.01
_LARGE_RISE = 1.25
_SAME_GAUGE_KM = 20  # coordinates from two sources seldom agree, but farther apart they are of two gauges
_SAME_GAUGE_RATIO = 1.5  # between the means of two records' maxima


@dataclass(frozen=True, eq=False, repr=False)
class StormRecords(Result):
    """What design rain is made from. Either of the first two may be None.

    A recording gauge that is `known` and not `chosen` lends its shape and helps the maps, but has no rows of its own.
    """

    network: Network | None = None
    recorded: Maxima | None = None
    chosen: Stations | None = None  # the gauges that were asked for
    known: Stations | None = None  # all whose places are known, such as those of the store

    @property
    def daily(self) -> Network | None:
        """The network, if it has any daily value."""
        network = self.network
        return network if network and network.step == "daily" and not np.isnan(network.values).all() else None

    @property
    def stations(self) -> Stations:
        """The network's gauges and then the other recording ones, each with the first place that is known for it."""
        having_rain = [each.stations for each in (self.daily, self.recorded) if each]
        ids = list(dict.fromkeys(station_id for each in having_rain for station_id in each.ids))
        frames = [each.frame().assign(lon=each.lon, lat=each.lat) for each in (self.known, *having_rain) if each]
        about = pd.concat(frames).replace({"name": {"": None}}).groupby("station_id").first().loc[ids]
        names = about.name.fillna("").tolist()
        return Stations.of(ids, names, lon=about.lon, lat=about.lat, elevation=about.elevation_m)

    @property
    def shown(self) -> np.ndarray:
        """A mask of the `stations` that get rows."""
        passed_over = set(self.known.ids if self.known else ()) - set(self.chosen.ids if self.chosen else ())
        return np.array([station_id not in passed_over for station_id in self.stations.ids])


def is_concave(distribution: str) -> bool:
    """Whether the curves are made concave. Gumbel's are not, so that they stay those of the published tables."""
    return distribution != GUMBEL_BY_MOMENTS


def yearly_maxima(
    records: StormRecords, rule: YearRule, *, days: Sequence[int], factor: float
) -> tuple[Maxima, list[Note]]:
    """Those of the daily records, with the recorded ones; and notes. `days` are the usual ones if empty."""
    parts = []
    notes: list[Note] = []
    if records.daily is not None:
        recorded_days = [hours / HOURS_A_DAY for hours in records.recorded.hours] if records.recorded else []
        lengths = {1, *(days or USUAL_DURATIONS), *(int(each) for each in recorded_days if each.is_integer())}
        daily, notes = daily_maxima(records.daily, rule, sorted(lengths), factor)
        parts.append(daily)
    if records.recorded is not None:
        _check_places(records.recorded.stations, records.known)
        notes += _notes_on_two_records(parts[0], records.recorded) if parts else []
        parts.append(records.recorded)
    if not parts:
        raise InputError(
            f"Design rain needs daily records, and these gauges have none. Import daily values, or give yearly maxima "
            f"as {MAXIMA}."
        )
    maxima = joined(records.stations, parts)
    if lacking := [length for length in days if length * HOURS_A_DAY not in maxima.hours]:
        text = f"With no daily records, {DURATIONS} cannot add {counted(lacking[0], 'day')} to those of {MAXIMA}."
        notes.append(warning("durations_need_days", text))
    if records.recorded is not None and (unplaced := ~maxima.stations.located & (maxima.counts > 0).any(axis=0)).any():
        text = (
            f"No place is known for {counted_gauges(maxima.stations, unplaced)}. Check that the ids in {MAXIMA} are "
            "those of the gauges, or give it the columns lon and lat."
        )
        notes.append(warning("gauges_unplaced", text))
    return maxima, notes


def _check_places(recording: Stations, known: Stations | None) -> None:
    shared = [station_id for station_id in recording.ids if known and station_id in known.ids]
    if known is None or not shared:
        return
    here, there = (each.take(each.positions(shared)) for each in (recording, known))
    km = np.nan_to_num(great_circle_km(here.lon, here.lat, there.lon, there.lat))
    if km.max() > _SAME_GAUGE_KM:
        raise InputError(
            f"{MAXIMA} puts {there.named(km > _SAME_GAUGE_KM)} up to {km.max():,.0f} km from the gauge of that id. If "
            "it is another gauge, give it another id; if not, correct the place or take it out."
        )


def _notes_on_two_records(daily: Maxima, recorded: Maxima) -> list[Note]:
    """A warning of gauges whose daily and recorded maxima of 24 hours cannot both be right."""
    shared = [station_id for station_id in recorded.stations.ids if station_id in daily.stations.ids]
    if not shared or HOURS_A_DAY not in recorded.hours:
        return []
    of_days, of_recorder = (
        nan_mean(each.values[np.searchsorted(each.hours, HOURS_A_DAY)][:, each.stations.positions(shared)])
        for each in (daily, recorded)
    )
    differ = np.maximum(of_days, of_recorder) > _SAME_GAUGE_RATIO * np.minimum(of_days, of_recorder)
    if not differ.any():
        return []
    means = listing(f"{shared[at]} ({of_recorder[at]:.0f} and {of_days[at]:.0f} mm)" for at in np.flatnonzero(differ))
    text = (
        f"The mean 24-hour maximum in {MAXIMA} is far from that of the daily record at {means}. The longer record was "
        "used. Check the ids and the unit."
    )
    return [warning("records_disagree", text)]


def design_curves(
    maxima: Maxima,
    periods: tuple[int, ...],
    *,
    ratios: dict[float, float],
    distribution: str,
    min_years: int,
    seed: int,
    progress: Progress,
) -> tuple[GaugeCurves, list[Note]]:
    """Fit the gauges' curves, give them the durations under a day that they lack, and keep them from crossing.

    Args:
        maxima: From `yearly_maxima`.
        periods: Return periods in years, rising.
        ratios: The user's ratios to the 24-hour depth, by duration in hours. There may be none.
        distribution: A choice of DISTRIBUTION.
        min_years: The years that a gauge needs of a duration.
        seed: Of the simulations behind the regions and the bounds.
        progress: Is told the share done, and may cancel.
    """
    if ratios and maxima.hours[0] != HOURS_A_DAY:
        raise InputError(f"{RATIOS} needs depths that start at 24 hours, and {MAXIMA} has others. Keep one of the two.")
    fitted, notes = gauge_curves(
        maxima, periods, distribution=distribution, min_years=min_years, seed=seed, progress=progress.part(0, 0.8)
    )
    if ratios:
        extended, short_notes = with_ratios(fitted, ratios)
    else:
        extended, short_notes = with_borrowed(fitted, progress.part(0.8, 1))
    curves = _within_the_days_bound(extended).uncrossed(concave=is_concave(distribution))
    notes += short_notes
    if curves.hours[0] >= HOURS_A_DAY:
        text = f"Nothing under a day is given, since daily gauges cannot show it. {MAXIMA} or {RATIOS} would add it."
        notes.append(info("no_short_storms", text))

    return curves, [*notes, *_notes_on_rises(curves, before=extended.depth)]


def _within_the_days_bound(curves: GaugeCurves) -> GaugeCurves:
    """A short storm's upper bound is often the vaguer, and would otherwise lift that of the day that holds it."""
    is_short = curves.hours < HOURS_A_DAY
    if is_short.all():
        return curves
    high = np.array(curves.high)
    of_day = high[:, [is_short.sum()]]
    high[:, is_short] = np.maximum(np.fmin(high[:, is_short], of_day), curves.depth[:, is_short])
    return replace(curves, high=high)


def _notes_on_rises(curves: GaugeCurves, before: np.ndarray) -> list[Note]:
    rise = ratio_to(curves.depth, before)
    notes = []
    if (rise > _NOTABLE_RISE).any():
        text = (
            f"To keep the gauges' curves in order, {np.mean(rise[curves.has_depth] > _NOTABLE_RISE):.1%} of the depths "
            f"were raised by over 1%, and the most by {np.nanmax(rise) - 1:.0%}."
        )
        notes.append(info("curves_uncrossed", text))
    if (far_out := np.sum(rise > _LARGE_RISE, axis=(1, 2)) > 0).any():
        text = phrase(
            "Some depths were raised by over a quarter to keep the curves in order, so the durations' records disagree "
            "at {gauges}.",
            gauges=counted_gauges(curves.stations, far_out),
        )
        notes.append(warning("curves_disagree", text))
    return notes


def notes_on_left_out(gauges: GaugeCurves) -> list[Note]:
    """A warning of what `GaugeCurves.in_common` keeps out of the maps and catchments."""
    common = gauges.in_common().has_depth
    durations = gauges.has_depth.any(axis=0) & ~common.any(axis=0)
    unlinked = gauges.has_depth.any(axis=1) & ~common.any(axis=1)
    parts = [listing(map(duration_name, gauges.hours[durations])), gauges.stations.named(unlinked)]
    if not any(parts):
        return []
    text = (
        f"Maps and catchments leave out {'; and '.join(filter(None, parts))}, since no gauge links them to the rest. "
        f"A column 24h in {MAXIMA} would."
    )
    return [warning("durations_unmapped", text)]
