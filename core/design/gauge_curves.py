"""The curves of each gauge, from its own yearly maxima."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..messages import Note, counted, info, warning, with_advice
from ..options.design import DISTRIBUTION, GUMBEL_BY_MOMENTS, MIN_YEARS
from ..phrases import phrase
from ..progress import Progress
from ..regional.frequency import Frequency, regional_frequency
from ..regional.frequency_notes import condensed_warnings
from ..stations import Stations
from ..stats.moments import count_present, nan_mean, nan_variance
from ..wording import counted_gauges
from .curves import Z_90, Curves
from .durations import HOURS_A_DAY, duration_name
from .maxima import RECORDED, Maxima

HERSHFIELD_FACTOR = 15  # the greatest that he found at 2,645 gauges
_YEARS_A_RETURN_PERIOD = 0.5  # by a rule of thumb, one record tells of periods up to twice its length
_SHORT_LEADING_HOURS = 1
_MOST_NAMED = 30


@dataclass(frozen=True, eq=False, repr=False)
class GaugeCurves(Curves):
    """Curves at gauges. The last five fields are shaped (gauges, durations)."""

    stations: Stations
    source: np.ndarray  # "daily", "recorded", "borrowed" or "ratio"
    growth_region: np.ndarray  # the name of the gauges that it was pooled with; empty if none
    years: np.ndarray  # of the gauge's own maxima that the depth rests on
    mean: np.ndarray  # of those maxima, in millimetres; NaN where there are none
    rough_pmp: np.ndarray  # in millimetres; NaN where there are none

    def in_common(self) -> GaugeCurves:
        """With depths only at the gauges that have the chief duration, and only for the durations that all those have.

        Maps and catchments use no others. A duration that was known only in a wetter or drier corner would be carried
        everywhere, and then bend the other durations to it. The chief one is 24 hours, or else the commonest.
        """
        counts = self.has_depth.sum(axis=0)
        chief = np.lexsort((counts, (self.hours == HOURS_A_DAY) & (counts > 0)))[-1]
        gauges = self.has_depth[:, chief]
        kept = np.outer(gauges, self.has_depth[gauges].all(axis=0))
        depth, low, high = np.where(kept[..., None], [self.depth, self.low, self.high], np.nan)
        return replace(self, depth=depth, low=low, high=high)


def gumbel_by_moments(values: np.ndarray, periods: Sequence[int]) -> np.ndarray:
    """Depth, lower and upper 90% bound, shaped (3, gauges, periods), from maxima shaped (years, gauges).

    depth = mean + K sd, with K = -(sqrt(6) / pi) (0.5772 + ln ln(T / (T - 1))) for the return period T (Chow 1951).
    Its standard error from n years is sd sqrt((1 + 1.1396 K + 1.1 K^2) / n), if the maxima are Gumbel (Kite 1977).
    """
    period = np.array(periods)
    k = -np.sqrt(6) / np.pi * (np.euler_gamma + np.log(np.log(period / (period - 1))))
    sd = np.sqrt(nan_variance(values))[:, None]
    depth = nan_mean(values)[:, None] + k * sd
    error = sd * np.sqrt((1 + 1.1396 * k + 1.1 * k**2) / np.maximum(count_present(values), 1)[:, None])
    return np.array([depth, depth - Z_90 * error, depth + Z_90 * error]).clip(0)


def hershfield_maximum(values: np.ndarray) -> np.ndarray:
    """Hershfield's (1961) probable maximum at each gauge, mean + 15 sd, of maxima shaped (years, gauges)."""
    return nan_mean(values) + HERSHFIELD_FACTOR * np.sqrt(nan_variance(values))


def gauge_curves(
    maxima: Maxima, periods: tuple[int, ...], *, distribution: str, min_years: int, seed: int, progress: Progress
) -> tuple[GaugeCurves, list[Note]]:
    """Fit each duration at the gauges that have `min_years` of it with some rain. The curves may still cross.

    Unless `distribution` is Gumbel's by moments, the gauges are pooled by `regional_frequency`. Durations of a day or
    more share one set of regions, and shorter ones another, since recording gauges are fewer.
    """
    usable = _usable(maxima, min_years)
    values = np.where(usable[:, None], maxima.values, np.nan)
    if distribution == GUMBEL_BY_MOMENTS:
        levels = np.array([gumbel_by_moments(of_duration, periods) for of_duration in values])
        regions = np.full(usable.shape, "", dtype=object)
        notes = _gumbel_notes(maxima.counts[usable], periods[-1])
    else:
        levels, regions, notes = _regional_levels(
            maxima, values, periods, distribution=distribution, min_years=min_years, seed=seed, progress=progress
        )
    depth, low, high = levels.transpose(1, 2, 0, 3)
    fitted = ~np.isnan(depth[..., 0])
    pmp = np.fmax.accumulate([hershfield_maximum(of_duration) for of_duration in values]).T
    curves = GaugeCurves(
        hours=maxima.hours,
        periods=periods,
        depth=depth,
        low=low,
        high=high,
        stations=maxima.stations,
        source=np.where(fitted, maxima.source.T, ""),
        growth_region=regions.T,
        years=maxima.counts.T * fitted,
        mean=np.array([nan_mean(of_duration) for of_duration in values]).T,
        rough_pmp=np.where(fitted, pmp, np.nan),
    )
    return curves, [*_skipped_notes(maxima, usable, min_years), *notes]


def _usable(maxima: Maxima, min_years: int) -> np.ndarray:
    """Shaped (durations, gauges). It is an error if there is none."""
    rainy_years = (maxima.values > 0).sum(axis=1)
    varies = np.fmax.reduce(maxima.values, axis=1) > np.fmin.reduce(maxima.values, axis=1)
    usable = (rainy_years >= min_years) & varies
    if not usable.any():
        raise InputError(
            f"No gauge has {min_years} whole years of differing maxima; the longest record has {rainy_years.max()}. "
            f"Lower {MIN_YEARS}, or widen the years."
        )
    return usable


def _skipped_notes(maxima: Maxima, usable: np.ndarray, min_years: int) -> list[Note]:
    is_skipped = usable.sum(axis=0) == 0
    has_years = maxima.counts.sum(axis=0) > 0
    has_too_few_recorded = ((maxima.source == RECORDED) & (maxima.counts > 0) & ~usable).any(axis=0)

    def named(gauges: np.ndarray) -> str:
        return counted_gauges(maxima.stations, gauges, _MOST_NAMED)

    texts = []
    if (gauges := is_skipped & ~has_years).any():
        texts.append(phrase("Skipped, with no whole year of daily values, {gauges}.", gauges=named(gauges)))
    if (gauges := is_skipped & has_years).any():
        text = with_advice(
            phrase("Skipped, with under {years} whole years of rain, {gauges}.", years=min_years, gauges=named(gauges)),
            phrase("{option} sets that number.", option=MIN_YEARS),
        )
        texts.append(text)
    if (gauges := has_too_few_recorded & ~is_skipped).any():
        text = with_advice(
            phrase(
                "Recorded durations with under {years} years were not used at {gauges}.",
                gauges=named(gauges),
                years=min_years,
            ),
            phrase("{option} sets that number.", option=MIN_YEARS),
        )
        texts.append(text)
    return [warning("gauges_skipped", text) for text in texts]


def _gumbel_notes(years: np.ndarray, longest_period: int) -> list[Note]:
    text = phrase(
        "Gumbel's distribution was fitted by moments at each gauge alone. Its bounds hold only if the maxima are "
        "Gumbel; rain often has a heavier tail, and then the rare depths are too low."
    )
    notes = [warning("gumbel_assumed", text)]
    if np.median(years) < _YEARS_A_RETURN_PERIOD * longest_period:
        text = with_advice(
            phrase(
                "The typical record has {years:.0f} years, too few by itself for a {period:,}-year depth.",
                years=np.median(years),
                period=longest_period,
            ),
            phrase("{setting} pools the gauges.", setting=f"{DISTRIBUTION}=averaged"),
        )
        notes.append(warning("few_gauge_years", text))
    return notes


def _regional_levels(
    maxima: Maxima,
    values: np.ndarray,
    periods: tuple[int, ...],
    *,
    distribution: str,
    min_years: int,
    seed: int,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray, list[Note]]:
    """For each duration, the levels as in `gumbel_by_moments` and each gauge's region; and notes."""
    stations = maxima.stations
    has_values = ~np.isnan(values).all(axis=1)
    levels = np.full((len(values), 3, len(stations), len(periods)), np.nan)
    pooled_in = np.full(has_values.shape, "", dtype=object)
    notes = []
    done = 0
    is_short = maxima.hours < HOURS_A_DAY
    for family, leading_hours in ((~is_short, HOURS_A_DAY), (is_short, _SHORT_LEADING_HOURS)):
        durations = np.flatnonzero(family & has_values.any(axis=1))
        regions = None
        for duration in sorted(durations, key=lambda each: abs(np.log(maxima.hours[each] / leading_hours))):
            gauges = np.flatnonzero(has_values[duration])
            found = regional_frequency(
                stations.take(gauges),
                values[duration][:, gauges],
                regions=None if regions is None else regions[gauges].tolist(),
                distribution=distribution,
                periods=periods,
                min_years=min_years,
                seed=seed,
                rank_families=False,
                progress=progress.part(done / len(values), (done + 1) / len(values)),
            )
            done += 1
            fitted = stations.positions(found.stations.ids)
            pooled_in[duration, fitted] = found.table.region
            for kind, ending in enumerate(("_mm", "_low_mm", "_high_mm")):
                columns = [f"wet_{period}{ending}" for period in periods]
                levels[duration, kind, fitted] = found.table[columns]
            if regions is None:
                regions = _region_of_each(stations, found)
                notes += _condensed(found, duration_name(maxima.hours[duration]))
    return levels, pooled_in, notes


def _region_of_each(stations: Stations, found: Frequency) -> np.ndarray:
    """A gauge that the analysis did not have takes the region of the nearest that it had."""
    nearest = np.nan_to_num(stations.distances_km(found.stations), nan=np.inf).argmin(axis=1)
    nearest[stations.positions(found.stations.ids)] = np.arange(len(found.stations))
    return found.table.region.to_numpy()[nearest]


def _condensed(found: Frequency, duration: str) -> list[Note]:
    """One note on the regions, and one of each kind of warning."""
    gauge_years = sum(map(len, found.samples))
    text = (
        f"The maxima of {duration} at {counted(len(found.stations), 'gauge')}, {gauge_years:,} gauge-years, were "
        f"pooled in {counted(len(found.regions), 'region')}. The field growth_region names each gauge's."
    )
    warnings = [
        note.reworded(phrase("Maxima of {duration}. {text}", duration=duration, text=note))
        for note in condensed_warnings(found, found.periods[-1])
    ]
    return [info("regions_pooled", text), *warnings]
