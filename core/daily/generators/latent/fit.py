"""Fitting the parameters of `model` by the method of moments.

Each step solves for parameters at which a moment of the model equals that of the record (`observed`), after shrinking
the record's by how little data it rests on. The model's moments have closed forms (`hermite`, `totals`), but for one.
The distributions of amounts are fitted beforehand, and no step changes them.

    step  finds                            from the record's                                   in
    1     wet_share                        share of wet days                                   `daily.markov`
    2     Z's whole correlations           correlations of wet days: after 1 to 4 days, and    `correlations`
                                           between gauges on the same day and the next
    3     Z's slow share                   variance of monthly counts of wet days              `slow_terms`
    4     coupling                         correlation of rain with wet days nearby            `coupling`
    5     E's correlations and slow share  rain, as in steps 2 and 3, with Z known             `_fit_depth_field`
    6     season                           covariance of monthly rain with earlier months'     `seasons`
    7     more of Z's slow share           longest dry spell of a year (by simulation)         `dry_spells`
    8     year_share, or balance           variance of annual rain                             `slow_terms`
    9     slow                             correlation of monthly and annual rain at pairs     `slow_correlation`
    10    lags, weather and timing         (what steps 2 and 6 leave to the weather)           `spatial`, `draft`
    11    year_memory                      correlation of annual rain with the year before     `slow_terms`

The slow share is month_share + year_share. Steps 6 and 8 take the seasonal and yearly terms out of it, and raise it if
it is too small for them. Only E's is fitted twice: again after step 7, so that it gives way where Z's has grown. The
weather is derived anew from the whole correlations of steps 2 and 5 whenever a slow share changes, so those are kept,
as far as the AR(2)'s limits and the matrices' repair allow.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....messages import info, warning
from ....phrases import phrase
from ....progress import Progress
from ... import markov
from ...amounts import Amount
from ...days import Days
from .correlations import fit_correlations
from .coupling import fit_coupling
from .draft import MOST_SLOW_SHARE, FieldDraft
from .dry_spells import extra_slow_share
from .hermite import rain_coefficients, wet_coefficients
from .model import DECIMALS, WET_SHARE_DECIMALS, Latent
from .observed import MONTH_AXIS, MOST_WITH_MATRICES, ObservedMoments, Sample, observed_moments, sample_of
from .seasons import fit_seasons
from .slow_correlation import fit_slow_correlation
from .slow_terms import RainDraft, fit_slow_share, fit_year_memory, fit_year_share
from .spatial import finish_field

# Both are tuned: see `_fit_depth_field`.
_COUPLING_CAPS = (0.65, 0.8, 0.92)
_SATURATED_CORRELATION = 0.95

_LEAST_MOVE_NOTED = 0.0005  # a smaller one would be printed as 0.000
_FEWEST_DEGREES_OF_FREEDOM = 10  # of the annual variance, under which it is called a rough guess


def fit_latent(days: Days, amounts: Sequence[Sequence[Amount]], progress: Progress) -> tuple[Latent, list[str]]:
    """The parameters for a record whose `amounts` by month and gauge are fitted, and the notes on the fit."""
    sample = sample_of(days)

    # Step 1
    wet_chance, pooled_months = markov.transition_chances(days, 0)
    wet_share = wet_chance[..., 0].round(WET_SHARE_DECIMALS)

    # Steps 2 and 3
    where = _fit_occurrence_field(days, sample, wet_share, progress.part(0, 0.2))

    # Steps 4 and 5
    coupling = fit_coupling(
        days, sample, wet_share=wet_share, amounts=amounts, where=where, progress=progress.part(0.2, 0.4)
    )
    observed = observed_moments(days, days.rain * (days.state == 1), sample.pairs, progress.part(0.4, 0.5))
    draft, coupling = _fit_depth_field(
        observed,
        sample,
        where=where,
        wet_share=wet_share,
        amounts=amounts,
        threshold=days.threshold,
        coupling=coupling,
        progress=progress.part(0.5, 0.6),
    )

    # Steps 6 and 7
    draft, expected_year_share = fit_seasons(draft, observed, sample)
    extra = extra_slow_share(days, wet_share, draft.where, progress.part(0.6, 0.7))
    draft = _with_extra_slow_share(draft, extra, observed, sample)

    # Steps 8 and 9
    draft = fit_year_share(draft, observed, sample, expected=expected_year_share, progress=progress)
    slow = fit_slow_correlation(draft, observed, sample, progress.part(0.75, 0.8))

    # Step 10
    (slow_of_pairs,) = slow.of_pairs
    where_field, where_moved = finish_field(draft.where, slow_of_pairs, sample, progress.part(0.8, 0.9))
    depth_field, depth_moved = finish_field(draft.depth, slow_of_pairs, sample, progress.part(0.9, 1))

    latent = Latent(
        wet_share=wet_share,
        coupling=coupling,
        where=where_field,
        depth=depth_field,
        year_share=draft.where.year_share.round(DECIMALS),
        year_memory=fit_year_memory(draft, observed, sample, slow_of_pairs),  # step 11
        slow=slow.correlation,
    )
    notes = [
        *_pooling_notes(days, pooled_months),
        *_distance_notes(sample),
        *_repair_notes(where_moved, depth_moved),
        *_short_record_notes(observed),
    ]
    return latent, notes


def _fit_occurrence_field(days: Days, sample: Sample, wet_share: np.ndarray, progress: Progress) -> FieldDraft:
    """Z, from the wet and dry days alone."""
    observed = observed_moments(days, days.state, sample.pairs, progress.part(0, 0.5))
    coefficients = wet_coefficients(wet_share)
    where = fit_correlations(coefficients, observed, sample, known=None, progress=progress.part(0.5, 1))
    return fit_slow_share(where, coefficients, observed, sample, known=None)


def _fit_depth_field(
    observed: ObservedMoments,
    sample: Sample,
    *,
    where: FieldDraft,
    wet_share: np.ndarray,
    amounts: Sequence[Sequence[Amount]],
    threshold: float,
    coupling: np.ndarray,
    progress: Progress,
) -> tuple[RainDraft, np.ndarray]:
    """E, from the moments of rain; and the coupling by month, which may be lower than the one given.

    A high coupling leaves E little room to mend the rain's correlations. So it is capped, by the lowest cap that will
    do. A cap will not do if it holds some month's coupling down and E must then be nearly the same at both gauges of
    most pairs. The last cap is the highest coupling that step 4 tries, so it always does.
    """
    cancellable = progress.cancel_only()
    for cap in progress.over(_COUPLING_CAPS):
        capped = np.minimum(coupling, cap)
        coefficients = np.array(
            [
                rain_coefficients(wet_share[month], amounts[month], threshold=threshold, coupling=capped[month])
                for month in cancellable.over(range(12))
            ]
        )
        depth = fit_correlations(coefficients, observed, sample, known=where, progress=cancellable)
        saturated = depth.same_day > _SATURATED_CORRELATION
        if coupling.max() <= cap or saturated.sum() <= saturated.size / 2:
            break
    depth = fit_slow_share(depth, coefficients, observed, sample, known=where)
    return RainDraft(where, depth, coefficients), capped


def _with_extra_slow_share(draft: RainDraft, extra: np.ndarray, observed: ObservedMoments, sample: Sample) -> RainDraft:
    """Z with more slow variance, and E with what is then left of the variance of monthly rain."""
    where = replace(draft.where, slow_share=np.minimum(draft.where.slow_share + extra, MOST_SLOW_SHARE))
    weather_alone = replace(draft.depth, slow_share=np.zeros_like(where.slow_share))
    left = fit_slow_share(weather_alone, draft.coefficients, observed, sample, known=where).slow_share
    depth = replace(draft.depth, slow_share=np.maximum(left, draft.depth.season_share))
    return replace(draft, where=where, depth=depth)


def _pooling_notes(days: Days, pooled_months: np.ndarray) -> list[str]:
    finding = phrase("Too few days to count the wet ones, so neighbouring months were pooled")
    return [warning("wet_days_pooled", text) for text in days.named(pooled_months, finding)]


def _distance_notes(sample: Sample) -> list[str]:
    if not sample.has_matrices:
        text = f"With over {MOST_WITH_MATRICES} gauges, their correlations follow a curve against distance."
        return [info("correlograms_used", text)]
    unobserved = int((sample.shared_wet_days.sum(axis=MONTH_AXIS) == 0).sum())
    if not unobserved:
        return []
    text = f"{unobserved:,} pairs of gauges share too few days, so their correlation comes from distance."
    return [info("correlation_from_distance", text)]


def _repair_notes(where_moved: float, depth_moved: float) -> list[str]:
    if max(where_moved, depth_moved) < _LEAST_MOVE_NOTED:
        return []
    text = (
        f"The correlation matrices were repaired to be positive definite; a pair moved {where_moved:.3f} on average "
        f"for wet days and {depth_moved:.3f} for depths."
    )
    return [info("correlations_repaired", text)]


def _short_record_notes(observed: ObservedMoments) -> list[str]:
    if observed.annual_freedom.max() >= _FEWEST_DEGREES_OF_FREEDOM:
        return []
    text = phrase("Under ten whole years were observed, so the variance from year to year is a rough guess.")
    return [warning("few_whole_years", text)]
