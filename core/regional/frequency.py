"""Regional frequency analysis by the index-flood method (Hosking and Wallis 1997).

A gauge's return level is its own mean times the growth curve of its region:

    level(F) = mean * curve.quantile((F - rainless_share) / (1 - rainless_share)),

where F is the chance of not being exceeded: 1 - 1/T for a wet year of return period T, and 1/T for a dry one.
`rainless_share` is 0 unless a tenth or more of the gauge's years had no rain. Then the mean and the curve are those of
the other years, and the level is 0 for F up to that share.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..errors import InputError
from ..immutable import Result
from ..messages import Note, counted, info, listing, warning
from ..options.regional import CLUSTERS, DISTRIBUTION, FREQUENCY_MIN_YEARS, RETURN_PERIODS
from ..options.shared import REGION, USUAL_RETURN_PERIODS
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..stations import Stations
from ..stats.correlation import pairwise_correlation
from ..stats.lmoments import TITLES, CannotFit, Distribution, fit_lmoments
from .at_site import RATIO_COLUMNS, at_site_table, gauge_samples
from .bounds import quantile_bounds
from .clusters import cluster_gauges
from .growth import ACCEPTABLE_Z, RegionTests, assess_region, discordancy

_SIMULATIONS = 1000  # for H and Z
_GREATEST_CORRELATION = 0.99
_LEAST_CHANCE = 1e-6  # at which a curve is evaluated, since it may have no lower end
_GAUGE_YEARS_PER_RETURN_YEAR = 5  # that a region needs, for a return period to be trusted
_RULED_OUT_CHANCE = 0.001  # that any of a region's years exceeds a level


@dataclass(frozen=True, eq=False, repr=False)
class FrequencyRegion(Result):
    """One region, with its tests and its growth curve, whose mean is 1."""

    name: str
    gauges: np.ndarray  # positions among the analysis's stations
    tests: RegionTests
    curve: Distribution


@dataclass(frozen=True, eq=False, repr=False)
class Frequency(Result):
    """A frequency analysis of the gauges that could be used.

    `table` has a row a gauge: its region and distribution; each return level in millimetres with its 90% bounds, such
    as wet_100_mm, wet_100_low_mm and wet_100_high_mm; its discordancy and its region's H1; and its own statistics.
    """

    stations: Stations
    samples: list[np.ndarray]  # each gauge's values, without gaps and rainless years that were set apart
    regions: list[FrequencyRegion]
    table: pd.DataFrame
    periods: tuple[float, ...]  # the return periods in years, ascending
    seed: int
    notes: tuple[str, ...]


class _RegionLevels(NamedTuple):
    """What was found for the gauges of one region. Levels are by gauge and return level, in units of its mean."""

    region: FrequencyRegion
    level: np.ndarray
    low: np.ndarray
    high: np.ndarray
    discordancy: np.ndarray
    discordant: np.ndarray


def regional_frequency(
    stations: Stations,
    values: np.ndarray,
    *,
    regions: Sequence[str | None] | None = None,
    clusters: int | None = None,
    distribution: str = DISTRIBUTION.default,
    periods: Sequence[float] = (),
    dry: bool = False,
    min_years: int = FREQUENCY_MIN_YEARS.default,
    seed: int | None = None,
    progress: Progress = SILENT,
) -> Frequency:
    """Give each gauge return levels, by pooling the gauges of its region (Hosking and Wallis 1997).

    Parameters
    ----------
    stations : the gauges.
    values : millimetres by year and gauge, such as from `season_totals` or `annual_maxima`. NaN is missing.
    regions : the name of each gauge's region, or None for a gauge in none. Without them, the gauges are clustered.
    clusters : how many clusters to make. If None, a heterogeneous one is divided while both parts keep five gauges.
    distribution : the family of the growth curves. "auto" takes the best of five, or the Wakeby if none fits.
    periods : the return periods, in whole years; 2, 5, 10, 25, 50 and 100 if empty.
    dry : whether to give the levels of dry years too.
    min_years : a gauge with fewer years is skipped.
    seed : of the simulations behind the tests and the bounds; a new one if None.
    """
    DISTRIBUTION.check(distribution)
    FREQUENCY_MIN_YEARS.check(min_years)
    if regions is not None and clusters:
        raise InputError(f"Regions come either from {REGION} or from {CLUSTERS}. Leave one of them empty.")
    periods = sorted(set(periods))
    RETURN_PERIODS.check(periods)
    periods = tuple(map(int, periods)) or USUAL_RETURN_PERIODS
    seed = settle_seed(seed)
    random = np.random.default_rng(seed)

    given_regions = np.array([""] * len(stations) if regions is None else regions, dtype=object)
    gauges = gauge_samples(stations, values, min_years=min_years, in_no_region=pd.isna(given_regions))
    stations = gauges.stations
    samples = gauges.samples
    at_site, at_site_notes = at_site_table(stations, samples, progress.part(0, 0.1))
    notes = gauges.notes + at_site_notes
    if regions is None:
        region_of = cluster_gauges(stations, at_site, count=clusters, random=random, progress=progress.part(0.1, 0.3))
    else:
        region_of = given_regions[gauges.usable]

    chance_of = {f"wet_{period:g}": 1 - 1 / period for period in periods}
    if dry:
        chance_of |= {f"dry_{period:g}": 1 / period for period in periods}
    rainless_share = gauges.rainless_share[:, None]
    chances = (np.array(list(chance_of.values())) - rainless_share) / (1 - rainless_share)  # in a year with rain

    analysed = []
    names = np.unique(region_of)
    for done, name in enumerate(names):
        members = np.flatnonzero(region_of == name)
        part = progress.part(0.3, 1).part(done / len(names), (done + 1) / len(names))
        try:
            region = _fit_region(
                str(name), members, at_site, distribution=distribution, random=random, progress=part.part(0, 0.4)
            )
        except CannotFit as reason:
            text = f"Region {name} has no return levels: the distribution cannot be fitted, because {reason}."
            notes.append(warning("region_not_fitted", text))
            continue
        levels = _region_levels(
            region, at_site, values=gauges.values, chances=chances, random=random, progress=part.part(0.4, 1)
        )
        analysed.append(levels)
        notes += _test_notes(region)
        notes += _data_notes(levels, stations, samples, longest_period=periods[-1])
    if not analysed:
        raise InputError(f"{notes[-1]} Choose another {DISTRIBUTION}, or other regions.")

    table = _levels_table(
        analysed,
        level_names=list(chance_of),
        region_of=region_of,
        mean_mm=at_site.mean_mm.to_numpy(),
        has_rain=chances > 1e-9,
        rainless_share=gauges.rainless_share,
    )
    return Frequency(
        stations=stations,
        samples=samples,
        regions=[levels.region for levels in analysed],
        table=pd.concat([table, at_site], axis=1),
        periods=periods,
        seed=seed,
        notes=tuple(notes),
    )


def _fit_region(
    name: str,
    members: np.ndarray,
    at_site: pd.DataFrame,
    *,
    distribution: str,
    random: np.random.Generator,
    progress: Progress,
) -> FrequencyRegion:
    lengths = at_site.years.to_numpy()[members]
    ratios = at_site[RATIO_COLUMNS].to_numpy()[members]
    tests = assess_region(lengths, ratios, simulations=_SIMULATIONS, random=random, progress=progress)
    curve = tests.best() if distribution == "auto" else fit_lmoments(distribution, tests.regional)
    return FrequencyRegion(name=name, gauges=members, tests=tests, curve=curve)


def _region_levels(
    region: FrequencyRegion,
    at_site: pd.DataFrame,
    *,
    values: np.ndarray,
    chances: np.ndarray,
    random: np.random.Generator,
    progress: Progress,
) -> _RegionLevels:
    """`values` (by year and gauge) and `chances` (by gauge and return level) are those of all regions."""
    members = region.gauges
    chances = chances[members].clip(_LEAST_CHANCE)
    correlation = _mean_correlation(values[:, members])
    low, high = quantile_bounds(
        region.tests, region.curve, chances, correlation=correlation, random=random, progress=progress
    )
    d, critical_d = discordancy(at_site[RATIO_COLUMNS].to_numpy()[members])
    level = region.curve.quantile(chances).clip(0)
    return _RegionLevels(region=region, level=level, low=low, high=high, discordancy=d, discordant=d > critical_d)


def _mean_correlation(values: np.ndarray) -> float:
    correlation, _ = pairwise_correlation(values)
    of_pairs = correlation[np.triu_indices(len(correlation), 1)]
    mean = np.nansum(of_pairs) / max(np.isfinite(of_pairs).sum(), 1)
    return float(np.clip(mean, 0, _GREATEST_CORRELATION))


def _levels_table(
    analysed: list[_RegionLevels],
    *,
    level_names: list[str],
    region_of: np.ndarray,
    mean_mm: np.ndarray,
    has_rain: np.ndarray,
    rainless_share: np.ndarray,
) -> pd.DataFrame:
    """A row a gauge, with NaN in a region that has no curve. `has_rain` says which of a gauge's levels are above 0."""
    gauges = len(region_of)
    level, low, high = np.full((3, gauges, len(level_names)), np.nan)
    d, h1 = np.full((2, gauges), np.nan)
    discordant = np.zeros(gauges, dtype=int)
    family = np.full(gauges, None, dtype=object)
    for levels in analysed:
        members = levels.region.gauges
        level[members] = levels.level
        low[members] = levels.low
        high[members] = levels.high
        d[members] = levels.discordancy
        discordant[members] = levels.discordant
        h1[members] = levels.region.tests.heterogeneity.h1
        family[members] = levels.region.curve.family

    columns = {"region": region_of.astype(str), "distribution": family.tolist()}
    for column, name in enumerate(level_names):
        for ending, growth in (("_mm", level), ("_low_mm", low), ("_high_mm", high)):
            columns[name + ending] = growth[:, column] * has_rain[:, column] * mean_mm
    columns |= {"rainless_share": rainless_share, "discordancy": d, "discordant": discordant, "heterogeneity": h1}
    return pd.DataFrame(columns)


def _test_notes(region: FrequencyRegion) -> list[Note]:
    """What the tests of heterogeneity and of fit found."""
    tests = region.tests
    title = f"Region {region.name}"
    h1 = "" if len(region.gauges) == 1 else f" (H1 = {tests.heterogeneity.h1:.1f})"
    text = (
        f"{title}, of {counted(len(region.gauges), 'gauge')}, is {tests.verdict}{h1}. "
        f"Its growth curve is {TITLES[region.curve.family]}."
    )
    if tests.is_heterogeneous:
        text += (
            " One curve does not suit all its gauges, so its bounds are wider. Try other regions; screen the records."
        )
        notes = [warning("region_heterogeneous", text)]
    else:
        notes = [info("region_fitted", text)]

    chosen_z = tests.fit.get(region.curve.family, 0)
    if all(abs(z) > ACCEPTABLE_Z for z in tests.fit.values()):
        text = f"{title}: none of the five three-parameter distributions fits (|Z| is over {ACCEPTABLE_Z})."
        notes.append(warning("no_distribution_fits", text))
    elif abs(chosen_z) > ACCEPTABLE_Z:
        text = f"{title}: the chosen {DISTRIBUTION} fits badly (Z = {chosen_z:.1f})."
        notes.append(warning("distribution_fits_badly", text))
    return notes


def _data_notes(
    levels: _RegionLevels, stations: Stations, samples: list[np.ndarray], longest_period: float
) -> list[Note]:
    """Warnings of discordant gauges, of too few years, and of years that the curve rules out."""
    region = levels.region
    title = f"Region {region.name}"
    notes = []
    if levels.discordant.any():
        names = listing(map(stations.title, region.gauges[levels.discordant]))
        notes.append(warning("discordant_gauges", f"{title}: discordant, and worth checking, but kept: {names}."))

    gauge_years = region.tests.lengths.sum()
    if gauge_years < _GAUGE_YEARS_PER_RETURN_YEAR * longest_period:
        text = (
            f"{title} has {gauge_years} gauge-years, too few to trust return periods over "
            f"{gauge_years // _GAUGE_YEARS_PER_RETURN_YEAR} years."
        )
        notes.append(warning("few_gauge_years", text))

    # A curve with an upper bound can fit the L-moments and still rule out years that were observed.
    relative = np.concatenate([samples[gauge] / samples[gauge].mean() for gauge in region.gauges])
    ruled_out = int((relative > region.curve.quantile(1 - _RULED_OUT_CHANCE / len(relative))).sum())
    if ruled_out:
        text = (
            f"{title}: its curve all but rules out {counted(ruled_out, 'observed year')}, of up to "
            f"{relative.max():.1f} times the mean. Screen the records; if they are right, the rare wet levels are too "
            f"low, so try {DISTRIBUTION}=glo."
        )
        notes.append(warning("years_ruled_out", text))
    return notes
