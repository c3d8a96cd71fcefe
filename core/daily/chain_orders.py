"""How many days before it a day depends on: the tests and scores of a Markov chain's order (Shahraki and others)."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy import stats

from ..calendars import longest_months
from ..stats.moments import ratio_or_nan
from .days import DRY, WET, Days, first_days_of_months, month_and_day_of_year
from .markov import (
    MAX_ORDER,
    fit_markov,
    independence_test,
    log_likelihood,
    scores_of_counts,
    transition_counts,
)

CRITERIA = ("aic", "bic")


def order_test(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The likelihood-ratio test of a chain of order m against one of order m + 1.

    The statistic is 2 (L(m + 1) - L(m)), with both log-likelihoods on the same days. It is a chi-square with 2^m
    degrees of freedom: one for each history of m days. A history gives none unless it followed both a dry day and a
    wet one, and was followed by both.

    Args:
        counts: The `transition_counts` of order m + 1.

    Returns:
        The statistic and its p-value, by period and gauge. The p-value is NaN where there is nothing to test.
    """
    periods, gauges, _, outcomes = counts.shape
    by_oldest_day = counts.reshape(periods, gauges, 2, -1, outcomes)
    of_lower_order = by_oldest_day.sum(axis=2)
    statistic = np.maximum(2 * (log_likelihood(counts) - log_likelihood(of_lower_order)), 0)
    followed_both = by_oldest_day.sum(axis=-1).all(axis=2)
    led_to_both = of_lower_order.all(axis=-1)
    freedom = (followed_both & led_to_both).sum(axis=-1)
    return statistic, np.where(freedom > 0, stats.chi2.sf(statistic, np.maximum(freedom, 1)), np.nan)


def higher_order_tests(state: np.ndarray, period: np.ndarray, periods: int) -> dict[str, np.ndarray]:
    """`chi2_1_2` and `p_1_2` of order 1 against 2, and the same of 2 against 3. See `transition_counts`."""
    columns = {}
    for order in range(1, MAX_ORDER):
        statistic, p_value = order_test(transition_counts(state, period, periods, order + 1))
        columns[f"chi2_{order}_{order + 1}"] = statistic
        columns[f"p_{order}_{order + 1}"] = p_value
    return columns


def chain_by_date(days: Days) -> pd.DataFrame:
    """A row for each `gauge` (its position) and each `month` and `day` of the modelled months.

    `p01` and `p11` are the smoothed chances of a first-order chain by day of the year. All else comes from that date
    alone, over the years: `observed_days`, `wet_days`, the six probabilities `pd` to `pww`, the tests, and each
    order's AIC and BIC with the order that they prefer. What was never seen is NaN.
    """
    calendar = days.rule.calendar
    gauges = len(days.stations)
    _, day_of_year = month_and_day_of_year(days.dates, calendar)
    month_of_date = np.repeat(np.arange(12), longest_months(calendar))
    dates = len(month_of_date)

    smoothed, _ = fit_markov(days, orders=np.ones((12, gauges), int), daily=True)
    outcomes = transition_counts(days.state, day_of_year, dates, order=0)[:, :, 0]
    transitions = transition_counts(days.state, day_of_year, dates, order=1)
    wet_share = ratio_or_nan(outcomes[..., WET], outcomes.sum(axis=-1))
    wet_after = ratio_or_nan(transitions[..., WET], transitions.sum(axis=-1))
    chi_square, p_value = independence_test(transitions)
    columns = {
        "p01": smoothed.wet_chance[..., DRY],
        "p11": smoothed.wet_chance[..., WET],
        "observed_days": outcomes.sum(axis=-1).astype(int),
        "wet_days": outcomes[..., WET].astype(int),
        "pd": 1 - wet_share,
        "pw": wet_share,
        "pdd": 1 - wet_after[..., DRY],
        "pdw": wet_after[..., DRY],
        "pwd": 1 - wet_after[..., WET],
        "pww": wet_after[..., WET],
        "chi_square": chi_square,
        "independence_p": p_value,
        **higher_order_tests(days.state, day_of_year, dates),
    }
    histories = transition_counts(days.state, day_of_year, dates, MAX_ORDER)
    is_scored = histories.any(axis=(2, 3))
    for criterion, by_order in zip(CRITERIA, scores_of_counts(histories)):
        for order, scores in enumerate(by_order):
            columns[f"{criterion}_{order}"] = np.where(is_scored, scores, np.nan)
        columns[f"order_{criterion}"] = np.where(is_scored, by_order.argmin(axis=0), np.nan)

    day_of_month = np.arange(dates) - first_days_of_months(calendar)[month_of_date] + 1
    table = pd.DataFrame(
        {
            "gauge": np.repeat(np.arange(gauges), dates),
            "month": np.tile(month_of_date + 1, gauges),
            "day": np.tile(day_of_month, gauges),
            **{name: values.T.ravel() for name, values in columns.items()},
        }
    )
    table = table.astype({f"order_{criterion}": "Int64" for criterion in CRITERIA})
    return table[table.month.isin(days.months)].reset_index(drop=True)
