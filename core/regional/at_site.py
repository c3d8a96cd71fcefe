"""Each gauge by itself: whether it can be analysed, its L-moments, and the distributions that suit it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..errors import InputError
from ..messages import Note, counted, info, listing, warning
from ..options.regional import FREQUENCY_MIN_YEARS
from ..options.shared import MAX_MISSING_DAYS, MONTHS, REGION
from ..phrases import phrase
from ..progress import Progress
from ..stations import Stations
from ..stats.lmoments import sample_lmoments
from ..stats.marginals import FAMILIES, fit_marginal, probability_plot_correlation
from ..stats.moments import count_present

RATIO_COLUMNS = ["l_cv", "l_skewness", "l_kurtosis", "t5"]

_MANY_ZEROS = 0.1  # of a gauge's years: no continuous distribution describes so many
_MOST_NAMED = 200  # gauges in one note


class GaugeSamples(NamedTuple):
    """The gauges that can be analysed, and the years to which their distributions are fitted."""

    usable: np.ndarray  # a mask over all the gauges; the other fields are of the usable ones
    stations: Stations
    values: np.ndarray  # by year and gauge, with NaN for rainless years that were set apart
    rainless_share: np.ndarray  # of a gauge's years, if they were set apart; else 0
    notes: list[Note]

    @property
    def samples(self) -> list[np.ndarray]:
        """Each gauge's values without the gaps."""
        return [column[~np.isnan(column)] for column in self.values.T]


class _Exclusion(NamedTuple):
    reason: str  # completes "gauges with ..."
    gauges: np.ndarray
    advice: str


def gauge_samples(stations: Stations, values: np.ndarray, *, min_years: int, in_no_region: np.ndarray) -> GaugeSamples:
    """Set rainless years apart where they are a tenth or more, and leave out the gauges that cannot be analysed."""
    years = count_present(values)
    rainless_share = (values == 0).sum(axis=0) / np.maximum(years, 1)
    rainless_share[rainless_share < _MANY_ZEROS] = 0
    values = np.where((values == 0) & (rainless_share > 0), np.nan, values)

    exclusions = [
        _Exclusion(
            phrase("fewer than {count} whole years", count=min_years),
            years < min_years,
            f"The longest record has {years.max()}. Lower {FREQUENCY_MIN_YEARS}, or widen the years; or if gaps spoil "
            f"the years, use Fill gaps, fewer {MONTHS}, or for totals {MAX_MISSING_DAYS}.",
        ),
        _Exclusion(
            phrase("fewer than {count} years with any rain", count=min_years),
            count_present(values) < min_years,
            f"Lower {FREQUENCY_MIN_YEARS}, or choose rainier {MONTHS}.",
        ),
        _Exclusion(
            phrase("the same value every year"), np.fmax.reduce(values) == np.fmin.reduce(values), "Screen the records."
        ),
        _Exclusion(
            phrase("a place outside the regions"),
            in_no_region,
            f"Widen {REGION}, and check its coordinate system.",
        ),
    ]
    usable, notes = _apply_exclusions(stations, exclusions)
    stations = stations.take(usable)
    rainless_share = rainless_share[usable]
    if rainless_share.any():
        text = phrase(
            "Rainless in a tenth of the years or more, so the mean and the distribution are those of the other years, "
            "and the return levels allow for both: {names}.",
            names=stations.named(rainless_share > 0, _MOST_NAMED),
        )
        notes.append(warning("rainless_years", text))
    return GaugeSamples(
        usable=usable, stations=stations, values=values[:, usable], rainless_share=rainless_share, notes=notes
    )


def _apply_exclusions(stations: Stations, exclusions: list[_Exclusion]) -> tuple[np.ndarray, list[Note]]:
    """The gauges that remain. Each of the others is named once, under the first reason that holds for it."""
    usable = np.ones(len(stations), dtype=bool)
    notes: list[Note] = []
    last_advice = ""
    for exclusion in exclusions:
        skipped = np.flatnonzero(exclusion.gauges & usable)
        if not len(skipped):
            continue
        usable[skipped] = False
        which = phrase("{gauges} with {reason}", gauges=counted(len(skipped), "gauge"), reason=exclusion.reason)
        last_advice = f"{which}{' remained' if notes else ''}. {exclusion.advice}"
        text = phrase("Skipped {gauges}: {names}.", gauges=which, names=stations.named(skipped, _MOST_NAMED))
        notes.append(warning("gauges_skipped", text))
    if not usable.any():
        raise InputError(f"No gauge can be analysed: {last_advice}")
    return usable, notes


def at_site_table(samples: list[np.ndarray]) -> pd.DataFrame:
    """A row a gauge: its years, mean and L-moment ratios."""
    mean, l_scale, *higher_ratios = np.transpose([sample_lmoments(sample) for sample in samples])
    ratios = dict(zip(RATIO_COLUMNS, [l_scale / mean, *higher_ratios]))
    return pd.DataFrame({"years": [len(sample) for sample in samples], "mean_mm": mean, **ratios})


def family_rankings(
    stations: Stations, samples: list[np.ndarray], progress: Progress
) -> tuple[pd.DataFrame, list[Note]]:
    """A row a gauge: each family's probability-plot correlation (PPCC), and the families in that order."""
    table = pd.DataFrame([_ranking_row(sample) for sample in progress.over(samples)])
    with_zeros = [stations.title(gauge) for gauge, sample in enumerate(samples) if sample.min() <= 0]
    if not with_zeros:
        return table, []
    text = (
        f"The two logarithmic distributions cannot fit a year with no rain, and were skipped at {listing(with_zeros)}."
    )
    return table, [info("log_families_skipped", text)]


def _ranking_row(sample: np.ndarray) -> dict[str, object]:
    ppcc = {}
    for family in FAMILIES:
        marginal = fit_marginal(family, sample)
        if marginal is not None:
            ppcc[family] = probability_plot_correlation(marginal, sample)
    ranking = sorted(ppcc, key=lambda family: -ppcc[family])
    return {
        "best_ppcc": ranking[0],
        "ppcc_ranking": " > ".join(ranking),
        **{f"ppcc_{family}": ppcc.get(family, np.nan) for family in FAMILIES},
    }
