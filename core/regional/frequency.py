"""Frequency analysis of a network: each gauge's distribution, its region, and its return levels."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.cluster import hierarchy

from ..aggregate import whole_numbers
from ..annual.marginals import FAMILIES, fit_margin, plot_correlation
from ..errors import InputError, check_choice, check_range
from ..messages import Caution, counted, listing
from ..network import Stations
from ..options import GROWTH_CURVES, RETURN_PERIODS
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..stats.correlation import pairwise_correlation
from ..stats.lmoments import TITLES, CannotFit, Distribution, fit_lmoments, sample_lmoments
from .growth import ACCEPTABLE_Z, RegionTests, discordancy, examine, quantile_bounds

_FEWEST_IN_A_CLUSTER = 5
_SIMULATIONS = 1000
_MANY_ZEROS = 0.1  # of a gauge's years: no continuous distribution describes so many
_RATIOS = ["l_cv", "l_skewness", "l_kurtosis", "t5"]


@dataclass(frozen=True, eq=False)
class FrequencyRegion:
    name: str
    gauges: np.ndarray
    tests: RegionTests
    curve: Distribution


@dataclass(frozen=True, eq=False)
class Frequency:
    stations: Stations
    samples: list[np.ndarray]
    regions: list[FrequencyRegion]
    table: pd.DataFrame  # a row a gauge
    periods: tuple[float, ...]
    seed: int
    notes: tuple[str, ...]


def _usable(
    stations: Stations, values: np.ndarray, years: np.ndarray, min_years: int, outside: np.ndarray
) -> tuple[np.ndarray, list[str]]:
    """`values` are without the rainless years that were set apart, and `years` counts those too."""
    gaps = "; or if gaps spoil the years, use Fill gaps, fewer MONTHS, or for totals MAX_MISSING_DAYS"
    reasons = (
        (
            f"fewer than {min_years} whole years",
            years < min_years,
            f"The longest record has {years.max()}. Lower MIN_YEARS, or widen the years{gaps}.",
        ),
        (
            f"fewer than {min_years} years with any rain",
            (~np.isnan(values)).sum(axis=0) < min_years,
            "Lower MIN_YEARS, or choose rainier MONTHS.",
        ),
        ("the same value every year", np.fmax.reduce(values) == np.fmin.reduce(values), "Screen the records."),
        ("a place in no polygon of REGION", outside, "Widen REGION, and check its coordinate system."),
    )
    usable, notes, way_out = np.ones(len(stations), dtype=bool), list[str](), ""
    for reason, failing, advice in reasons:
        if len(skipped := np.flatnonzero(failing & usable)):
            way_out = f"{counted(len(skipped), 'gauge')} with {reason}{' remained' * bool(notes)}. {advice}"
            notes.append(
                Caution(f"Skipped {counted(len(skipped), 'gauge')} with {reason}: {stations.named(skipped, 200)}.")
            )
        usable &= ~failing
    if not usable.any():
        raise InputError(f"No gauge can be analysed: {way_out}")
    return usable, notes


def _clusters(
    stations: Stations, table: pd.DataFrame, count: int | None, random: np.random.Generator, progress: Progress
) -> np.ndarray:
    """Ward's clusters of place, height and mean; never of the L-moment ratios, which must test them."""
    if len(stations) < 2:
        return np.ones(1, dtype=int)
    east = np.degrees(np.angle(np.exp(1j * np.radians(stations.lon - np.nan_to_num(np.fmin.reduce(stations.lon))))))
    traits = pd.DataFrame(
        {
            "x": east * np.cos(np.radians(stations.lat)),
            "y": stations.lat,
            "z": stations.elevation,
            "mean": np.log(table.mean_mm),
        }
    )
    scale = traits.std().to_numpy(copy=True)
    scale[:2] = np.hypot(*scale[:2]) / 2  # place counts most, and keeps its shape
    tree = hierarchy.linkage(((traits - traits.mean()) / np.where(scale > 0, scale, np.nan)).fillna(0), "ward")
    if count:
        return hierarchy.fcluster(tree, count, "maxclust")
    labels, waiting = np.zeros(len(stations), dtype=int), [hierarchy.to_tree(tree)]
    while waiting:
        members = table.iloc[(node := waiting.pop()).pre_order()]
        progress(float(np.mean(labels > 0)))
        divisible = not node.is_leaf() and min(node.left.count, node.right.count) >= _FEWEST_IN_A_CLUSTER
        if (
            divisible
            and examine(
                members.years.to_numpy(), members[_RATIOS].to_numpy(), 200, random, progress.part(0, 0)
            ).heterogeneity[0]
            >= 2
        ):
            waiting += [node.right, node.left]
        else:
            labels[members.index] = labels.max() + 1
    return labels


def _at_site(stations: Stations, samples: list[np.ndarray], notes: list[str], progress: Progress) -> pd.DataFrame:
    rows = []
    for sample in progress.over(samples):
        mean, scale, *ratios = sample_lmoments(sample)
        scores = {
            family: plot_correlation(margin, sample) for family in FAMILIES if (margin := fit_margin(family, sample))
        }
        ranked = sorted(scores, key=lambda family: -scores[family])
        row = {"years": len(sample), "mean_mm": mean, **dict(zip(_RATIOS, [scale / mean, *ratios]))}
        rows.append(
            row
            | {"best_ppcc": ranked[0], "ppcc_ranking": " > ".join(ranked)}
            | {f"ppcc_{family}": scores.get(family, np.nan) for family in FAMILIES}
        )
    if zeros := [stations.title(at) for at, sample in enumerate(samples) if sample.min() <= 0]:
        notes.append(
            f"The two logarithmic distributions cannot fit a year with no rain, and were skipped at {listing(zeros)}."
        )
    return pd.DataFrame(rows)


def _remarks(region: FrequencyRegion, longest_period: float, discordant: list[str]) -> list[str]:
    tests, title = region.tests, f"Region {region.name}"
    h = "" if len(region.gauges) == 1 else f" (H1 = {tests.heterogeneity[0]:.1f})"
    text = f"{title}, of {counted(len(region.gauges), 'gauge')}, is {tests.verdict}{h}. "
    text += f"Its growth curve is {TITLES[region.curve.family]}."
    advice = " One curve does not suit all its gauges, so its bounds are wider. Try other regions; screen the records."
    notes: list[str] = [Caution(text + advice) if tests.verdict == "heterogeneous" else text]
    if min(map(abs, tests.fit.values()), default=9) > ACCEPTABLE_Z:
        notes.append(
            Caution(f"{title}: none of the five three-parameter distributions fits (|Z| is over {ACCEPTABLE_Z}).")
        )
    elif abs(tests.fit.get(region.curve.family, 0)) > ACCEPTABLE_Z:
        notes.append(
            Caution(f"{title}: the chosen DISTRIBUTION fits badly (Z = {tests.fit[region.curve.family]:.1f}).")
        )
    if discordant:
        notes.append(Caution(f"{title}: discordant, and worth checking, but kept: {listing(discordant)}."))
    if tests.lengths.sum() < 5 * longest_period:
        notes.append(
            Caution(
                f"{title} has {tests.lengths.sum()} gauge-years, too few to trust return periods over "
                f"{tests.lengths.sum() // 5} years."
            )
        )
    return notes


def _beyond_the_curve(region: FrequencyRegion, relative: np.ndarray) -> list[str]:
    """A curve with an upper bound can fit the L-moments and still rule out years that were observed."""
    if (over := int((relative > region.curve.quantile(np.array([1 - 0.001 / len(relative)]))[0]).sum())) == 0:
        return []
    return [
        Caution(
            f"Region {region.name}: its curve all but rules out {counted(over, 'observed year')}, of up to "
            f"{relative.max():.1f} times the mean. Screen the records; if they are right, the rare wet levels are too "
            "low, so try DISTRIBUTION=glo."
        )
    ]


def regional_frequency(
    stations: Stations,
    values: np.ndarray,
    *,
    regions: Sequence[str | None] | None = None,
    clusters: int | None = None,
    distribution: str = "auto",
    periods: Sequence[float] = (),
    dry: bool = False,
    min_years: int = 10,
    seed: int | None = None,
    progress: Progress = SILENT,
) -> Frequency:
    """`values` are by year and gauge. `regions` names each gauge's; without them, gauges are clustered.

    With no number of `clusters`, a heterogeneous one is divided as long as both parts keep five gauges.
    """
    check_choice("DISTRIBUTION", distribution, GROWTH_CURVES)
    check_range("MIN_YEARS", min_years, 5, 100_000)
    if regions is not None and clusters:
        raise InputError("Regions come either from REGION or from CLUSTERS. Leave one of them empty.")
    periods, random = (
        whole_numbers("RETURN_PERIODS", periods, 2, 10_000) or RETURN_PERIODS,
        np.random.default_rng(seed := settle_seed(seed)),
    )
    names = np.array([""] * len(stations) if regions is None else regions, dtype=object)
    years = (~np.isnan(values)).sum(axis=0)
    rainless = (values == 0).sum(axis=0) / np.maximum(years, 1)
    rainless *= rainless >= _MANY_ZEROS
    values = np.where((values == 0) & (rainless > 0), np.nan, values)
    usable, notes = _usable(stations, values, years, min_years, pd.isna(names))
    stations, values, rainless = stations.take(usable), values[:, usable], rainless[usable]
    if rainless.any():
        notes.append(
            Caution(
                "Rainless in a tenth of the years or more, so the mean and the distribution are those of the other "
                f"years, and the return levels allow for both: {stations.named(rainless > 0, 200)}."
            )
        )
    samples = [column[~np.isnan(column)] for column in values.T]
    table = _at_site(stations, samples, notes, progress.part(0, 0.1))
    names = _clusters(stations, table, clusters, random, progress.part(0.1, 0.3)) if regions is None else names[usable]
    fields = {f"wet_{period:g}": 1 - 1 / period for period in periods} | {
        f"dry_{period:g}": 1 / period for period in periods if dry
    }
    chances = (np.array(list(fields.values())) - rainless[:, None]) / (1 - rainless[:, None])  # in a year with rain
    rains, chances, found, labels = chances > 1e-9, chances.clip(1e-6), [], np.unique(names)
    levels, discord = np.full((3, len(stations), len(fields)), np.nan), np.full((3, len(stations)), np.nan)
    for at, name in enumerate(labels):
        gauges, part = (
            np.flatnonzero(names == name),
            progress.part(0.3, 1).part(at / len(labels), (at + 1) / len(labels)),
        )
        ratios = table[_RATIOS].to_numpy()[gauges]
        try:
            tests = examine(table.years.to_numpy()[gauges], ratios, _SIMULATIONS, random, part.part(0, 0.4))
            curve = tests.best() if distribution == "auto" else fit_lmoments(distribution, tests.regional)
        except CannotFit as reason:
            notes.append(
                Caution(f"Region {name} has no return levels: the distribution cannot be fitted, because {reason}.")
            )
            continue
        between = pairwise_correlation(values[:, gauges])[0][np.triu_indices(len(gauges), 1)]
        correlation = float(np.clip(np.nansum(between) / max(np.isfinite(between).sum(), 1), 0, 0.99))
        levels[0, gauges], levels[1:, gauges] = (
            curve.quantile(chances[gauges]).clip(0),
            quantile_bounds(tests, curve, chances[gauges], correlation, random, part.part(0.4, 1)),
        )
        d, critical = discordancy(ratios[:, :3])
        discord[:, gauges] = d, d > critical, np.full(len(d), tests.heterogeneity[0])
        found.append(FrequencyRegion(str(name), gauges, tests, curve))
        notes += _remarks(found[-1], periods[-1], [stations.title(each) for each in gauges[d > critical]])
        notes += _beyond_the_curve(found[-1], np.concatenate([samples[each] / samples[each].mean() for each in gauges]))
    if not found:
        raise InputError(f"{notes[-1]} Choose another DISTRIBUTION, or other regions.")
    curves = {region.name: region.curve.family for region in found}
    columns = {"region": names.astype(str), "distribution": [curves.get(str(name)) for name in names]}
    for at, field in enumerate(fields):
        columns |= {
            f"{field}{end}_mm": level[:, at] * table.mean_mm
            for end, level in zip(("", "_low", "_high"), levels * rains)
        }
    columns["rainless_share"] = rainless
    columns |= {"discordancy": discord[0], "discordant": (discord[1] == 1).astype(int), "heterogeneity": discord[2]}
    return Frequency(
        stations, samples, found, pd.concat([pd.DataFrame(columns), table], axis=1), periods, seed, tuple(notes)
    )
