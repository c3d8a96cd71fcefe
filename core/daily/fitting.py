"""Fitting a daily generator to a network."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ..calendars import YearRule, mean_months
from ..errors import InputError, check_choice
from ..messages import Caution
from ..network import Network
from ..options import AMOUNTS, DAILY_METHODS, OCCURRENCES, POOLINGS, TRANSITIONS, WET_THRESHOLD_MM
from ..progress import SILENT, Progress
from . import markov, wilks
from .amounts import fit_amounts
from .days import Days, daily_record
from .latent import Latent
from .latent_fit import fit_latent
from .model import MAX_LINKED_SITES, DailyModel
from .schemes import wet_day_cautions
from .spells import DEFAULT_SCHEMES, KINDS, SpellModel, fit_spells


def spell_schemes(dry_pooling: str, wet_pooling: str) -> list[str]:
    check_choice("DRY_POOLING", dry_pooling, POOLINGS)
    check_choice("WET_POOLING", wet_pooling, POOLINGS)
    return [
        default if given == "auto" else given for given, default in zip((dry_pooling, wet_pooling), DEFAULT_SCHEMES)
    ]


def _check_pairing(method: str, occurrence: str, transitions: str, poolings: tuple[str, str], gauges: int) -> None:
    if method == "latent" and (occurrence, transitions, *poolings) != ("auto", "month", "auto", "auto"):
        raise InputError(
            "METHOD=latent has its own wet and dry days, so OCCURRENCE, TRANSITIONS and the poolings do not apply. "
            "Leave them on their defaults, or use METHOD=wilks or independent."
        )
    if occurrence == "spells" and method == "wilks" and gauges > 1:
        raise InputError(
            "Spells cannot be paired with METHOD=wilks: it ties the gauges together day by day, and a spell is drawn "
            "whole. Use METHOD=independent with spells, or a Markov chain with wilks."
        )
    if occurrence == "spells" and transitions != "month":
        raise InputError("TRANSITIONS applies to Markov chains, not to spells. Set it to month, or change OCCURRENCE.")
    if occurrence != "spells" and set(poolings) != {"auto"}:
        raise InputError(
            "DRY_POOLING and WET_POOLING apply to OCCURRENCE=spells only. Choose that, or leave them on auto."
        )
    if method != "independent" and gauges > MAX_LINKED_SITES:
        raise InputError(
            f"METHOD={method} takes at most {MAX_LINKED_SITES:,} gauges, and here are {gauges:,}. Select fewer."
        )


def _occurrence_table(days: Days, aic: np.ndarray, bic: np.ndarray) -> pd.DataFrame:
    """The first-order probabilities and the tests, whatever the model."""
    p01, p11 = markov.chances(days, 1)[0].transpose(2, 0, 1)
    statistic, p_value = markov.independence_test(markov.transition_counts(days.state, days.month, 12, 1))
    share = markov.chances(days, 0)[0][..., 0]
    columns = {"month": np.arange(1, 13)[:, None], "p01": p01, "p11": p11, "pd": 1 - share, "pw": share}
    columns |= {
        "pdd": 1 - p01,
        "pdw": p01,
        "pwd": 1 - p11,
        "pww": p11,
        "chi_square": statistic,
        "independence_p": p_value,
    }
    columns |= {"observed_days": days.by_month(days.state >= 0), "wet_days": days.by_month(days.state == 1)}
    columns |= {f"{name}_{order}": scores[order] for name, scores in (("aic", aic), ("bic", bic)) for order in range(4)}
    return pd.DataFrame({name: np.broadcast_to(values, share.shape).ravel() for name, values in columns.items()})


def fit_daily(
    network: Network,
    method: str = DAILY_METHODS[0],
    occurrence: str = "auto",
    amounts: str = "auto",
    *,
    transitions: str = "month",
    dry_pooling: str = "auto",
    wet_pooling: str = "auto",
    wet_threshold: float = WET_THRESHOLD_MM,
    months: Iterable[int] | None = None,
    rule: YearRule | None = None,
    progress: Progress = SILENT,
) -> DailyModel:
    """Fit occurrence and amounts by month at each gauge, and the dependence between them.

    Under `wilks` and `independent`, `auto` is a first-order chain with gamma amounts.
    """
    check_choice("METHOD", method, DAILY_METHODS)
    check_choice("OCCURRENCE", occurrence, OCCURRENCES)
    check_choice("AMOUNTS", amounts, AMOUNTS)
    check_choice("TRANSITIONS", transitions, TRANSITIONS)
    _check_pairing(method, occurrence, transitions, (dry_pooling, wet_pooling), len(network.stations))
    usual = ("latent", "extended_pareto") if method == "latent" else ("markov1", "gamma")
    occurrence, amounts = (own if given == "auto" else given for given, own in zip((occurrence, amounts), usual))
    days, notes = daily_record(network, wet_threshold, months, rule)
    aic, bic = markov.order_scores(days)
    table = _occurrence_table(days, aic, bic)
    rainless = ((table.wet_days == 0) & (table.pw == 0)).to_numpy().reshape(12, -1)

    depths, amount_table, more = fit_amounts(days, amounts, progress.part(0, 0.3))
    chain: markov.MarkovChain | SpellModel | Latent
    if method == "latent":
        chain, remarks = fit_latent(days, depths, progress.part(0.3, 1))
        remarks += days.named(rainless, "No wet day was ever observed, so the month stays dry")
    elif occurrence == "spells":
        schemes = spell_schemes(dry_pooling, wet_pooling)
        fits = fit_spells(days, [[scheme] for scheme in schemes], progress.part(0.3, 1))
        chain = fits.model(schemes)
        remarks = fits.notes(schemes) + wet_day_cautions(days, chain)
        chosen = fits.rows(schemes).distribution.to_numpy().reshape(-1, 2, 12)
        table = table.assign(**{f"{kind}_spells": chosen[:, at].T.ravel() for at, kind in enumerate(KINDS)})
        remarks += days.named(rainless, "No wet day was ever observed, though a drawn spell may bring one")
    else:
        criteria = {"markov_aic": aic, "markov_bic": bic}
        orders = (
            criteria[occurrence].argmin(axis=0)
            if occurrence in criteria
            else np.full(aic.shape[1:], int(occurrence[-1]))
        )
        chain, remarks = markov.fit_markov(days, orders, daily=transitions == "day_of_year")
        table["markov_order"] = orders.ravel()
        remarks += days.named(rainless, "No wet day was ever observed, so the month stays dry")
    notes += days.named(
        days.by_month(days.state >= 0) == 0,
        "Never observed, so the rain is a guess, and too high for a dry season. Leave these months out of MONTHS, or "
        "borrow them with Fit regional parameters",
        Caution,
    )
    notes += remarks + more

    dependence = None
    if method == "wilks" and len(days.stations) > 1 and isinstance(chain, markov.MarkovChain):
        dependence, more = wilks.fit_wilks(days, chain.by_month(days.rule.calendar), depths, progress.part(0.3, 1))
        notes += more
    table = pd.concat([table, amount_table], axis=1)
    table.insert(3, "shape", table.pop("shape"))
    table.insert(4, "scale", table.pop("scale"))
    table.insert(5, "mean_total_mm", table.pw * table.mean_wet_mm * mean_months(days.rule.calendar)[table.month - 1])
    first, last = days.rule.year_of(days.dates[(days.state >= 0).any(axis=1)][[0, -1]]).tolist()
    by = " by day of the year" if transitions == "day_of_year" else ""
    description = f"{method} dependence, {occurrence} occurrence{by}, {amounts} amounts"
    description = f"a latent Gaussian field with {amounts} amounts" if method == "latent" else description
    parts = (days.stations, days.rule, days.threshold, days.months, (first, last))
    return DailyModel(method, *parts, chain, depths, dependence, description, tuple(notes), table)
