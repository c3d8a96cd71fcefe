"""A daily model for long records, short ones and places with none."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import YearRule, mean_months, season
from ..daily.fitting import fit_daily
from ..daily.model import MAX_LINKED_SITES, DailyModel
from ..daily.monthly_sums import MonthlySums, monthly_sums
from ..errors import InputError, check_choice, check_range
from ..messages import Caution
from ..network import Network, Stations
from ..options import GENERATORS, REGIONAL_AMOUNTS, REGIONAL_METHODS, RELATIONS, WET_THRESHOLD_MM
from ..progress import SILENT, Progress
from . import sites as site
from .climate import ENDING, LOG_RATIO, RAIN, WET, own_climate
from .estimates import Estimates
from .geng import PRESETS, Relations, fit_relations
from .parameters import Parameters, latent_at, wilks_at
from .validation import Z90, Validation, cross_validate, held_out_months, monthly_interval

_MOST_FOR_DEPENDENCE = 60
_HELD_OUT_EVERY = 6


@dataclass(frozen=True, eq=False)
class RegionalFit:
    method: str
    model: DailyModel  # its `parameters` hold each one's source and uncertainty
    relations: Relations | None
    validation: Validation | None
    held_out: pd.DataFrame | None


def _relations(name: str, donors: MonthlySums, used: np.ndarray) -> Relations:
    donors = donors.map(lambda part: part[:, used])
    return PRESETS.get(name) or fit_relations(donors if name == "fitted" else donors.pooled())


def _rival(donors: MonthlySums, used: np.ndarray) -> Relations:
    try:
        return _relations("fitted_long_term", donors, used)
    except InputError:
        return PRESETS["geng"]


def _template(
    network: Network, sums: MonthlySums, generator: str, notes: list[str], progress: Progress, **options: Any
) -> DailyModel | None:
    """An ordinary fit of the fullest daily records, which lends its dependence."""
    days = sums.after_dry.sum(axis=0) * (1 + network.stations.located)
    fullest = np.sort(np.argsort(-days, kind="stable")[: min(_MOST_FOR_DEPENDENCE, max(int((days > 0).sum()), 1))])
    try:
        return fit_daily(
            network.select([network.stations.ids[at] for at in fullest]), generator, progress=progress, **options
        )
    except InputError:
        notes.append(Caution("No daily record shows how the sites rain together, so they are simulated independently."))
        return None


def _table(parameters: Parameters, covariance: np.ndarray, lengths: np.ndarray, used: np.ndarray) -> pd.DataFrame:
    """`covariance` is by site, quantity and the two months."""
    sd = np.sqrt(np.einsum("sqmm->qms", covariance))
    total, ending = parameters.rain * lengths[:, None], 1 - parameters.p11
    annual = total[used].sum(axis=0)
    weights = total * used[:, None] / np.maximum(annual, 1e-9)
    annual_sd = np.sqrt(np.einsum("ms,smn,ns->s", weights, covariance[:, RAIN], weights))
    low, high = monthly_interval(total, sd[RAIN])
    columns = {
        "month": np.arange(1, 13)[:, None],
        "p01": parameters.p01,
        "p11": parameters.p11,
        "shape": parameters.shape,
        "scale": parameters.depth / parameters.shape,
        "mean_total_mm": total,
        "mean_total_low_mm": low,
        "mean_total_high_mm": high,
        "mean_annual_mm": annual,
        "mean_annual_low_mm": annual * np.exp(-Z90 * annual_sd),
        "mean_annual_high_mm": annual * np.exp(Z90 * annual_sd),
        "pw": parameters.share,
        "mean_wet_mm": parameters.depth,
        "p01_se": parameters.p01 * np.hypot(sd[WET], sd[ENDING]),
        "p11_se": np.minimum(ending * sd[ENDING], 0.5),
        "shape_se": parameters.shape * sd[LOG_RATIO],
        "scale_se": parameters.depth
        / parameters.shape
        * np.sqrt(sd[LOG_RATIO] ** 2 + np.abs(sd[RAIN] ** 2 - sd[WET] ** 2)),
    }
    return pd.DataFrame({name: np.broadcast_to(values, total.shape).ravel() for name, values in columns.items()})


def _held_out(model: DailyModel, stations: Stations, donors: MonthlySums, name: str, used: np.ndarray) -> pd.DataFrame:
    """The published check: fit the relations without some donors, and simulate those from RWD and ARWD alone."""
    held, threshold, back = (
        np.arange(len(stations)) % _HELD_OUT_EVERY == 2,
        model.wet_threshold,
        np.argsort(model.rule.months),
    )
    own = Parameters.of(own_climate(donors.take(held).pooled(), threshold), threshold).take(back)
    guessed = own.by_relations(_relations(name, donors.take(~held), used), threshold)[0]
    plain = replace(
        model, method="independent", stations=stations.take(held), occurrence=guessed.chain(), dependence=None
    )
    models = {family: replace(plain, amounts=guessed.amounts(family, threshold)) for family in ("gamma", "exponential")}
    return held_out_months(models, own, mean_months(model.rule.calendar) * used[back])


def _check_options(method: str, relations: str, generator: str, amounts: str, min_years: int, count: int) -> None:
    for name, value, choices in (
        ("METHOD", method, REGIONAL_METHODS),
        ("RELATIONS", relations, RELATIONS),
        ("GENERATOR", generator, GENERATORS),
        ("AMOUNTS", amounts, REGIONAL_AMOUNTS),
    ):
        check_choice(name, value, choices)
    check_range("MIN_YEARS", min_years, 5, 1000)
    if method != "geng" and relations != RELATIONS[0]:
        raise InputError("RELATIONS applies to METHOD=geng only. Choose that, or leave RELATIONS on fitted.")
    if count > MAX_LINKED_SITES:
        raise InputError(
            f"A model takes at most {MAX_LINKED_SITES:,} gauges and targets together, and here are {count:,}. Select "
            "fewer."
        )


def _usable(
    network: Network, sums: MonthlySums, used: np.ndarray, geng: bool, notes: list[str]
) -> tuple[Network, MonthlySums]:
    pooled, stations = sums.pooled(), network.stations
    usable = np.asarray(
        (pooled.counted_days[used] > 0).all(axis=0) if geng else stations.located | pooled.rain_days.any(axis=0)
    )
    lacking = "wet-day counts for every month, which METHOD=geng needs" if geng else "a place or a record"
    if not usable.any():
        raise InputError(
            f"No gauge has {lacking}. Import daily values, or monthly totals with wet_days; or leave the months that "
            "were never observed out of MONTHS."
        )
    if (totals_only := usable & pooled.rain_days.any(axis=0) & ~pooled.after_dry.any(axis=0)).any():
        names = stations.named(totals_only, 50)
        notes.append(
            f"Monthly totals are taken as the rain of wet days, and counts as days over the threshold, at {names}."
        )
    recorded = np.any([~np.isnan(layer.values).all(axis=0) for layer in network.layers()], axis=0)
    if (unread := recorded & ~pooled.rain_days.any(axis=0)).any():
        notes.append(
            Caution(
                "Only annual totals, or months of another calendar, so taken as having no record: "
                f"{stations.named(unread, 50)}."
            )
        )
    if usable.all():
        return network, sums
    notes.append(Caution(f"Skipped, without {lacking}: {stations.named(~usable, 50)}."))
    return network.select(stations.take(usable).ids), sums.take(usable)


def _generator(
    sites: Stations,
    parameters: Parameters,
    template: DailyModel | None,
    amounts: str,
    threshold: float,
    notes: list[str],
) -> dict[str, Any]:
    """The parts of a model that draw the rain."""
    latent = latent_at(sites, parameters, template) if template and template.method == "latent" else None
    dependence = wilks_at(sites, template) if template else None
    family = amounts if amounts != "auto" else "extended_pareto" if latent else "gamma"
    tail = [template.amounts[0][0].shape] if template and latent else []
    if len(sites) > 1 and template and (len(template.stations) < 3 or not sites.located.all()):
        notes.append(
            Caution(
                "Correlation against distance needs three daily gauges, and a place for every site, so here it is "
                "only a rough guess."
            )
        )
    kind = "latent" if latent else "wilks" if dependence else "independent"
    return {
        "method": kind,
        "occurrence": latent or parameters.chain(),
        "amounts": parameters.amounts(family, threshold, *tail),
        "dependence": dependence,
        "description": f"a regional {kind} model with {family} amounts",
    }


def fit_regional(
    network: Network,
    method: str = "neighbours",
    targets: Stations | None = None,
    *,
    min_years: int = 20,
    relations: str = "fitted",
    generator: str = "auto",
    amounts: str = "auto",
    wet_threshold: float = WET_THRESHOLD_MM,
    months: Iterable[int] | None = None,
    rule: YearRule | None = None,
    validate: bool = False,
    progress: Progress = SILENT,
) -> RegionalFit:
    """Long records keep their own parameters, short ones borrow, and `targets` take the kriged ones."""
    _check_options(method, relations, generator, amounts, min_years, len(network.stations) + len(targets or ()))
    check_range("WET_THRESHOLD", wet_threshold, 0, 100)
    rule, months, geng, threshold = rule or network.rule, season(months), method == "geng", float(wet_threshold)
    years, sums = monthly_sums(network, rule, threshold, progress.part(0, 0.1))
    used, notes = np.isin(rule.months, months), list[str]()
    lengths, (network, sums) = mean_months(rule.calendar)[rule.months - 1], _usable(network, sums, used, geng, notes)
    long, lending, remarks = site.choose_donors(
        network, rule, sums.pooled(), lengths * used, min_years, geng, relations not in PRESETS
    )
    sites, more = site.joined(network.stations, targets)
    found, donors = Estimates(sites, sums, lending, lengths * used, threshold), sums.take(lending)
    fitted, validation = _relations(relations, donors, used) if geng else None, None
    if not geng:
        found.correct(np.flatnonzero(~long), progress.part(0.1, 0.3))
    if validate := validate and int(lending.sum()) >= 3:
        region, rivals = (
            found.region(found.donors, progress.part(0.3, 0.3)),
            fitted or _rival(donors, used),
        )
        validation = cross_validate(
            network.stations.take(lending), donors, *region, rivals, lengths * used, threshold, progress.part(0.3, 0.4)
        )
    if found.rainless.any():
        names = sites.named(found.rainless, 50)
        notes.append(Caution(f"No wet day in a year or more of records, which is believed; check them: {names}."))
    notes += remarks + more + found.krige_the_rest(progress.part(0.4, 0.5))

    own = np.pad(long, (0, len(sites) - len(long)))
    parameters, back = Parameters.of(found.climate, threshold), np.argsort(rule.months)
    if fitted:
        related, held = parameters.by_relations(fitted, threshold)
        parameters = parameters.where(own, related)
        notes.append(f"The relations ({relations}) are {fitted}.")
        if (held := held[used].any(axis=0) & ~own).any():
            names = sites.named(held, 50)
            notes.append(
                Caution(f"The relations gave an impossible parameter in some months, held in range at {names}.")
            )
    parameters = parameters.take(back)
    if amounts == "exponential":
        parameters = replace(parameters, shape=np.ones_like(parameters.shape))
    source = np.where(own, "record", np.where(found.years > 0, method, "kriged")).astype(object)
    by_site = {
        "source": source,
        "record_years": found.years.round(1),
        "record_annual_mm": found.own_annual_mm,
        "donor": 1 * found.donors,
        "outside": found.outside,
    }
    table = _table(parameters, found.covariance[:, :, back][..., back], lengths[back], used[back])
    table = table.assign(**{name: np.tile(values, 12) for name, values in by_site.items()})

    generator = generator if generator != "auto" else "wilks" if geng else "latent"
    options: dict[str, Any] = {"wet_threshold": threshold, "months": months, "rule": rule}
    template = _template(network, sums.pooled(), generator, notes, progress.part(0.5, 0.9), **options)
    parts = _generator(sites, parameters, template, amounts, threshold, notes)
    first, last = years[sums.rain_days.any(axis=(1, 2))][[0, -1]].tolist()
    model = DailyModel(stations=sites, period=(first, last), notes=tuple(notes), parameters=table, **parts, **options)
    held_out = None
    if validate and geng:
        with suppress(InputError):  # the donors that are left may be too few for the relations
            held_out = _held_out(model, network.stations.take(lending), donors, relations, used)
    return RegionalFit(method, model, fitted, validation, held_out)
