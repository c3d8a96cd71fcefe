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
from ..messages import Note, counted, info, listing, warning, with_advice
from ..options.regional import CLUSTERS, DISTRIBUTION, FREQUENCY_MIN_YEARS, RETURN_PERIODS
from ..options.shared import REGION, USUAL_RETURN_PERIODS
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..stations import Stations
from ..stats.lmoments import CannotFit, Distribution, fit_lmoments
from .at_site import RATIO_COLUMNS, at_site_table, family_rankings, gauge_samples
from .bounds import quantile_bounds
from .clusters import cluster_gauges
from .families import AveragedCurve, averaged_curve, family_weights, gumbel_z
from .growth import ACCEPTABLE_Z, RegionTests, assess_region, discordancy
from .simulated_regions import simulate_regions

_SIMULATIONS = 1000  # for H and Z
_SKIPPED_DRAWS = 400  # see _skip_draws
_FAMILY_UNKNOWN = ("auto", "averaged", "wak")  # the Wakeby is chosen to imitate whichever family is true
_LEAST_CHANCE = 1e-6  # at which a curve is evaluated, since it may have no lower end
GAUGE_YEARS_PER_RETURN_YEAR = 5  # that a region needs, for a return period to be trusted
_RULED_OUT_CHANCE = 0.001  # that any of a region's years exceeds a level


@dataclass(frozen=True, eq=False, repr=False)
class FrequencyRegion(Result):
    """One region, with its tests and its growth curve, whose mean is 1."""

    name: str
    gauges: np.ndarray  # positions among the analysis's stations
    tests: RegionTests
    curve: Distribution | AveragedCurve
    z: float  # of the curve's own family; NaN for the Wakeby and the average, which have none
    family_weights: dict[str, float]  # the families that the bounds allow for, with weights that sum to 1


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
    rank_families: bool = True,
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
        "averaged" takes the mean of the five, weighted by their fit.
    periods : the return periods, in whole years; 2, 5, 10, 25, 50 and 100 if empty.
    dry : whether to give the levels of dry years too.
    min_years : a gauge with fewer years is skipped.
    seed : of the simulations behind the tests and the bounds; a new one if None.
    rank_families : whether to rank six distributions at each gauge by probability-plot correlation, which is slow.

    Returns
    -------
    The levels with their 90% bounds, which allow for the storms that gauges share, for gauges that differ from their
    region and, under "auto", "averaged" and "wak", for not knowing the family.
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
    notes = list(gauges.notes)
    at_site = at_site_table(samples)
    if rank_families:
        rankings, ranking_notes = family_rankings(stations, samples, progress.part(0, 0.1))
        at_site = at_site.join(rankings)
        notes += ranking_notes
    if regions is None:
        region_of = cluster_gauges(stations, at_site, count=clusters, random=random, progress=progress.part(0.1, 0.3))
    else:
        region_of = given_regions[gauges.usable]

    chance_of = {f"wet_{period:g}": 1 - 1 / period for period in periods}
    if dry:
        chance_of |= {f"dry_{period:g}": 1 / period for period in periods}
    rainless_share = gauges.rainless_share[:, None]
    chances = (np.array(list(chance_of.values())) - rainless_share) / (1 - rainless_share)  # in a year with rain

    lengths = at_site.years.to_numpy()
    ratios = at_site[RATIO_COLUMNS].to_numpy()
    analysed = []
    names = np.unique(region_of)
    for done, name in enumerate(names):
        members = np.flatnonzero(region_of == name)
        part = progress.part(0.3, 1).part(done / len(names), (done + 1) / len(names))
        try:
            tests = assess_region(
                lengths[members], ratios[members], simulations=_SIMULATIONS, random=random, progress=part.part(0, 0.5)
            )
            levels = _region_levels(
                str(name),
                members,
                tests,
                values=gauges.values[:, members],
                ratios=ratios[members],
                chances=chances[members].clip(_LEAST_CHANCE),
                distribution=distribution,
                seed=seed,
                progress=part.part(0.5, 1),
            )
        except CannotFit as reason:
            text = f"Region {name} has no return levels: the distribution cannot be fitted, because {reason}."
            notes.append(warning("region_not_fitted", text))
            continue
        _skip_draws(random, tests.lengths)
        analysed.append(levels)
        notes += _test_notes(levels.region)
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


def _skip_draws(random: np.random.Generator, lengths: np.ndarray) -> None:
    """Move on to where the first release began the next region's tests, so that a seed chooses the same family."""
    for count in (lengths.max(), len(lengths), *lengths):
        random.standard_normal((_SKIPPED_DRAWS, count))


def _region_levels(
    name: str,
    members: np.ndarray,
    tests: RegionTests,
    *,
    values: np.ndarray,
    ratios: np.ndarray,
    chances: np.ndarray,
    distribution: str,
    seed: int,
    progress: Progress,
) -> _RegionLevels:
    """`values` (by year and gauge), `ratios` and `chances` (by gauge and return level) are those of the members."""
    # Each region starts the same stream, so that chance does not set one duration's curve apart from the next's.
    random = np.random.default_rng([seed, 1])
    simulated = simulate_regions(values, random, progress)
    weights = family_weights(tests.regional, simulated) if distribution in _FAMILY_UNKNOWN else {distribution: 1.0}
    curve = _growth_curve(distribution, tests, weights)
    level = curve.quantile(chances).clip(0)
    low, high = quantile_bounds(
        ratios, simulated, family_weights=weights, chances=chances, random=random, progress=progress
    )
    z = gumbel_z(tests.regional, simulated) if distribution == "gum" else tests.fit.get(curve.family, np.nan)
    d, critical_d = discordancy(ratios)
    return _RegionLevels(
        region=FrequencyRegion(name=name, gauges=members, tests=tests, curve=curve, z=z, family_weights=weights),
        level=level,
        # A gauge that is unlike its region, or a curve that fits badly, can have its level outside the likely truths.
        low=np.minimum(low, level),
        high=np.maximum(high, level),
        discordancy=d,
        discordant=d > critical_d,
    )


def _growth_curve(distribution: str, tests: RegionTests, weights: dict[str, float]) -> Distribution | AveragedCurve:
    if distribution == "auto":
        return tests.best()
    if distribution == "averaged":
        return averaged_curve(tests.regional, weights)
    return fit_lmoments(distribution, tests.regional)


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
        f"Its growth curve is {region.curve.title}."
    )
    if tests.is_heterogeneous:
        text += (
            " One curve does not suit all its gauges, so its bounds are wider. Try other regions; screen the records."
        )
        notes = [warning("region_heterogeneous", text)]
    else:
        notes = [info("region_fitted", text)]

    if all(abs(z) > ACCEPTABLE_Z for z in tests.fit.values()):
        text = phrase(
            "Region {region}: none of the five three-parameter distributions fits (|Z| is over {limit}).",
            region=region.name,
            limit=ACCEPTABLE_Z,
        )
        notes.append(warning("no_distribution_fits", text))
    elif abs(region.z) > ACCEPTABLE_Z:
        text = phrase(
            "Region {region}: the chosen distribution fits badly (Z = {z:.1f}).", region=region.name, z=region.z
        )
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
    if gauge_years < GAUGE_YEARS_PER_RETURN_YEAR * longest_period:
        text = phrase(
            "Region {region} has {count} gauge-years, too few to trust return periods over {longest} years.",
            region=region.name,
            count=gauge_years,
            longest=gauge_years // GAUGE_YEARS_PER_RETURN_YEAR,
        )
        notes.append(warning("few_gauge_years", text))

    # A curve with an upper bound can fit the L-moments and still rule out years that were observed.
    relative = np.concatenate([samples[gauge] / samples[gauge].mean() for gauge in region.gauges])
    ruled_out = int((relative > region.curve.quantile(1 - _RULED_OUT_CHANCE / len(relative))).sum())
    if ruled_out:
        text = with_advice(
            phrase(
                "Region {region}: its curve makes {years} all but impossible (the wettest had {ratio:.1f} times "
                "the mean). If the records are right, the rare wet levels are too low.",
                region=region.name,
                years=counted(ruled_out, "observed year"),
                ratio=relative.max(),
            ),
            phrase("Screen the records, and try {setting}.", setting=f"{DISTRIBUTION}=glo"),
        )
        notes.append(warning("years_ruled_out", text))
    return notes
