"""Fitting a daily generator to a network: the steps that all generators share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from ..calendars import YearRule, mean_months
from ..errors import InputError
from ..messages import info, warning
from ..network import Network
from ..options.daily import (
    AMOUNTS,
    DRY_POOLING,
    METHOD,
    OCCURRENCE,
    TRANSITIONS,
    USUAL_DRY_POOLING,
    USUAL_WET_POOLING,
    WET_POOLING,
    WET_RULE,
)
from ..options.shared import MONTHS, WET_THRESHOLD
from ..phrases import phrase
from ..progress import SILENT, Progress
from . import markov
from .amounts import fit_amounts
from .chain_orders import CRITERIA, higher_order_tests
from .days import Days, daily_record
from .generators import generator_named
from .generators.interface import FitOptions
from .model import MAX_LINKED_SITES, DailyModel
from .spell_record import rainless_months
from .wet_day import WetDay

_LEADING_COLUMNS = ("month", "p01", "p11", "shape", "scale", "mean_total_mm")  # of the table of parameters


def fit_daily(
    network: Network,
    method: str = METHOD.default,
    occurrence: str = OCCURRENCE.default,
    amounts: str = AMOUNTS.default,
    *,
    transitions: str = TRANSITIONS.default,
    dry_pooling: str = DRY_POOLING.default,
    wet_pooling: str = WET_POOLING.default,
    wet_threshold: float = WET_THRESHOLD.default,
    wet_rule: str = WET_RULE.default,
    months: Iterable[int] | None = None,
    rule: YearRule | None = None,
    progress: Progress = SILENT,
) -> DailyModel:
    """Fit a generator of daily rain: wet days and amounts by month at each gauge, and the dependence between gauges.

    Args:
        network: daily rain in mm, with any gaps. A gauge with too little is skipped, and named in the notes.
        method: the generator: "latent" (docs/methods/latent.md), "wilks" (Wilks 1998) or "independent".
        occurrence: for "wilks" and "independent", a Markov chain from "markov0" to "markov3", one whose order is chosen
            by "markov_aic" or "markov_bic", or "spells". "auto" is "markov1".
        amounts: the family for a wet day's excess over the threshold. "auto" is "extended_pareto" for "latent", and
            "gamma" for the others.
        transitions: whether a chain has its probabilities by "month" or by "day_of_year".
        dry_pooling: for "spells", which months' dry spells are fitted together.
        wet_pooling: the same for wet spells.
        wet_threshold: in mm.
        wet_rule: whether a wet day has strictly more than that ("above"), or that much or more ("at_least").
        months: the months to model, from 1. By default all twelve.
        rule: the calendar and the first month of the year. By default the network's.
        progress: told how far the fit has come.

    Returns:
        The model. Its `parameters` have a row for each month and gauge, with the first-order probabilities, a gamma
        for the wet day's depth, and the tests and scores behind each choice, whatever the generator.
    """
    generator = generator_named(method)
    for option, choice in ((OCCURRENCE, occurrence), (AMOUNTS, amounts), (TRANSITIONS, transitions)):
        option.check(str(choice))  # as text, or None would pass
    options = FitOptions(
        method=method,
        occurrence=occurrence,
        amounts=generator.usual_amounts if amounts == "auto" else amounts,
        transitions=transitions,
        spell_schemes=spell_schemes(dry_pooling, wet_pooling),
        poolings_given=dry_pooling != DRY_POOLING.default or wet_pooling != WET_POOLING.default,
    )
    gauges = len(network.stations)
    generator.check_options(options, gauges)
    if generator.links_gauges and gauges > MAX_LINKED_SITES:
        raise InputError(
            f"{METHOD}={method} takes at most {MAX_LINKED_SITES:,} gauges, and here are {gauges:,}. Select fewer."
        )

    days, record_notes = daily_record(network, WetDay.of(wet_threshold, wet_rule), months, rule)
    statistics = _occurrence_statistics(days)
    distributions, amount_table, amount_notes = fit_amounts(days, options.amounts, progress.part(0, 0.3))
    fit = generator.fit(days, distributions, options, progress.part(0.3, 1))
    notes = (
        *record_notes,
        *_unobserved_month_notes(days, statistics),
        *fit.occurrence_notes,
        *_rainless_month_notes(days),
        *amount_notes,
        *fit.dependence_notes,
    )
    return DailyModel(
        method=method,
        stations=days.stations,
        rule=days.rule,
        wet_threshold=days.threshold,
        least_wet_mm=days.least_wet_mm,
        months=days.months,
        period=days.years,
        occurrence=fit.occurrence,
        amounts=distributions,
        dependence=fit.dependence,
        description=fit.description,
        settings={
            "occurrence": occurrence,
            "amounts": amounts,
            "transitions": transitions,
            "dry_pooling": dry_pooling,
            "wet_pooling": wet_pooling,
        },
        notes=notes,
        parameters=_parameter_table(days, {**statistics, **fit.columns}, amount_table),
    )


def record_of(model: DailyModel, network: Network) -> Days:
    """The days of a model's gauges and years, from the records that it was fitted to."""
    records = network.select(model.stations.ids).between(*model.period, model.rule)
    return Days(
        stations=model.stations,
        dates=records.dates,
        rain=records.values,
        rule=model.rule,
        threshold=model.wet_threshold,
        months=model.months,
        least_wet_mm=model.least_wet_mm,
    )


def spell_schemes(dry_pooling: str, wet_pooling: str) -> list[str]:
    """The checked pooling schemes of dry spells and of wet spells, with the usual one in place of "auto"."""
    DRY_POOLING.check(str(dry_pooling))
    WET_POOLING.check(str(wet_pooling))
    return [
        USUAL_DRY_POOLING if dry_pooling == "auto" else dry_pooling,
        USUAL_WET_POOLING if wet_pooling == "auto" else wet_pooling,
    ]


def _occurrence_statistics(days: Days) -> dict[str, np.ndarray]:
    """The first-order probabilities and the tests of a chain's order, each by month and gauge."""
    zero_order, _ = markov.transition_chances(days, 0)
    first_order, _ = markov.transition_chances(days, 1)
    wet_share = zero_order[..., 0]
    p01, p11 = first_order.transpose(2, 0, 1)
    chi_square, p_value = markov.independence_test(markov.transition_counts(days.state, days.month, 12, 1))
    statistics = {
        "month": np.broadcast_to(np.arange(1, 13)[:, None], wet_share.shape),
        "p01": p01,
        "p11": p11,
        "pd": 1 - wet_share,
        "pw": wet_share,
        "pdd": 1 - p01,
        "pdw": p01,
        "pwd": 1 - p11,
        "pww": p11,
        "chi_square": chi_square,
        "independence_p": p_value,
        "observed_days": days.by_month(days.state >= 0),
        "wet_days": days.by_month(days.state == 1),
    }
    for criterion, by_order in zip(CRITERIA, markov.order_scores(days)):
        for order, scores in enumerate(by_order):
            statistics[f"{criterion}_{order}"] = scores
    return statistics | higher_order_tests(days.state, days.month, periods=12)


def _parameter_table(days: Days, columns: Mapping[str, np.ndarray], amount_table: pd.DataFrame) -> pd.DataFrame:
    """A row for each month and gauge, month by month."""
    occurrence_table = pd.DataFrame({name: values.ravel() for name, values in columns.items()})
    table = pd.concat([occurrence_table, amount_table], axis=1)
    month_days = mean_months(days.rule.calendar)[table.month - 1]
    table["mean_total_mm"] = table.pw * table.mean_wet_mm * month_days
    return table[[*_LEADING_COLUMNS, *table.columns.drop(list(_LEADING_COLUMNS))]]


def _unobserved_month_notes(days: Days, statistics: Mapping[str, np.ndarray]) -> list[str]:
    finding = phrase(
        "Never observed, so the rain is a guess, and too high for a dry season. Leave these months out of {option}, "
        "or borrow them with Fit regional parameters",
        option=MONTHS,
    )
    return [warning("months_unobserved", text) for text in days.named(statistics["observed_days"] == 0, finding)]


def _rainless_month_notes(days: Days) -> list[str]:
    finding = "No wet day was ever observed, so the month stays dry"
    return [info("months_rainless", text) for text in days.named(rainless_months(days), finding)]
