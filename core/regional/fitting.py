"""A daily model for long records, short ones and places with none."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..calendars import YearRule, mean_months, season
from ..daily.fitting import fit_daily
from ..daily.model import MAX_LINKED_SITES, DailyModel
from ..daily.tally import Tally, tally
from ..errors import Caution, InputError, check_choice, check_range, counted
from ..network import Network, Stations
from ..options import GENERATORS, REGIONAL_AMOUNTS, REGIONAL_METHODS, RELATIONS, WET_THRESHOLD_MM
from ..progress import SILENT, Progress
from . import sites as site
from .climate import ENDING, LOG_RATIO, RAIN, WET, ClimateMap, evidence, own_climate, placed
from .geng import PRESETS, Relations, fit_relations
from .neighbours import Neighbours
from .parameters import Parameters, latent_at, wilks_at
from .validation import Z90, Validation, cross_validate, held_out_months

_MOST_FOR_DEPENDENCE = 60
_HELD_OUT_EVERY = 6
_YEARS_TO_LEND_A_PLACE = 5


@dataclass(frozen=True, eq=False)
class RegionalFit:
    method: str
    model: DailyModel  # its `parameters` hold each one's source and uncertainty
    relations: Relations | None
    validation: Validation | None
    held_out: pd.DataFrame | None


def _take(sums: Tally, gauges: np.ndarray | int) -> Tally:
    return sums.map(lambda part: part[..., gauges])


def _relations(name: str, donors: Tally, used: np.ndarray) -> Relations:
    donors = donors.map(lambda part: part[:, used])
    return PRESETS.get(name) or fit_relations(donors if name == "fitted" else donors.pooled())


def _sampling_covariance(sums: Tally, threshold: float) -> np.ndarray:
    """Of the logarithm of a gauge's own estimates, from their scatter over the years; by gauge, quantity and months."""
    top, bottom = evidence(sums, threshold)
    total, years = top.sum(axis=1), (bottom > 0).sum(axis=1)
    residual = top - (total / np.maximum(bottom.sum(axis=1), 1e-9))[:, None] * bottom
    variance = (residual**2).sum(axis=1) / np.maximum(total, 1e-9) ** 2 * years / np.maximum(years - 1, 1)
    return np.where((years > 1) & (total > 0), variance, 1).transpose(2, 0, 1)[..., None] * np.eye(12)


def _template(
    network: Network, sums: Tally, generator: str, notes: list[str], progress: Progress, **options: object
) -> DailyModel | None:
    """An ordinary fit of the fullest daily records, which lends its dependence."""
    days = sums.after_dry.sum(axis=0) * (1 + network.stations.located)
    fullest = np.sort(np.argsort(-days, kind="stable")[: min(_MOST_FOR_DEPENDENCE, max(int((days > 0).sum()), 1))])
    try:
        return fit_daily(
            network.select([network.stations.ids[at] for at in fullest]), generator, progress=progress, **options
        )  # type: ignore[arg-type]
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
    columns = {
        "month": np.arange(1, 13)[:, None],
        "p01": parameters.p01,
        "p11": parameters.p11,
        "shape": parameters.shape,
        "scale": parameters.depth / parameters.shape,
        "mean_total_mm": total,
        "mean_total_low_mm": total * np.exp(-Z90 * sd[RAIN]),
        "mean_total_high_mm": total * np.exp(Z90 * sd[RAIN]),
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


def _held_out(model: DailyModel, stations: Stations, donors: Tally, name: str, used: np.ndarray) -> pd.DataFrame:
    """The published check: fit the relations without some donors, and simulate those from RWD and ARWD alone."""
    held, threshold, back = (
        np.arange(len(stations)) % _HELD_OUT_EVERY == 2,
        model.wet_threshold,
        np.argsort(model.rule.months),
    )
    own = Parameters.of(own_climate(_take(donors, held).pooled(), threshold), threshold).take(back)
    guessed = own.by_relations(_relations(name, _take(donors, ~held), used), threshold)[0]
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
    generator = generator if generator != "auto" else "wilks" if geng else "latent"
    years, sums = tally(network, rule, threshold, progress.part(0, 0.1))
    lengths, used, notes = mean_months(rule.calendar)[rule.months - 1], np.isin(rule.months, months), list[str]()
    pooled = sums.pooled()
    usable = (
        (pooled.counted_days[used] > 0).all(axis=0) if geng else network.stations.located | pooled.rain_days.any(axis=0)
    )
    lacking = "wet-day counts for every month, which METHOD=geng needs" if geng else "a place or a record"
    if not usable.any():
        raise InputError(f"No gauge has {lacking}. Import daily values, or monthly totals with wet_days.")
    if not usable.all():
        notes.append(Caution(f"Skipped, without {lacking}: {site.named(network.stations, ~usable)}."))
        network, sums, pooled = (
            network.select(network.stations.take(usable).ids),
            _take(sums, usable),
            _take(pooled, usable),
        )
    gauges, count = network.stations, len(network.stations)
    long, lending, remarks = site.choose_donors(
        network, rule, pooled, lengths * used, min_years, geng, relations not in PRESETS
    )
    sites, more = site.joined(gauges, targets)
    notes += remarks + more
    if (totals_only := (pooled.rain_days > 0).any(axis=0) & (pooled.after_dry == 0).all(axis=0)).any():
        notes.append(
            f"Monthly totals are taken as the rain of wet days, and wet-day counts as days over {threshold:g} mm, at "
            f"{site.named(gauges, totals_only)}."
        )

    xy, donors, own = placed(sites), _take(sums, lending), own_climate(pooled, threshold)
    climate, covariance = np.zeros((len(own), 12, len(sites))), np.zeros((len(sites), len(own), 12, 12))
    climate[..., :count], covariance[:count] = own, _sampling_covariance(sums, threshold)
    record_years = np.append(pooled.rain_days[used].sum(axis=0) / lengths[used].sum(), np.zeros(len(sites) - count))
    source = np.array(["record" if each else method for each in long] + ["kriged"] * (len(sites) - count), dtype=object)
    source[record_years == 0] = "kriged"

    def region_of(which: np.ndarray, part: Progress) -> tuple[ClimateMap, Neighbours]:
        region, at = ClimateMap(xy[which], sites.elevation[which], climate[..., which], part), np.flatnonzero(which)
        km = gauges.take(at).distances_km()
        return region, Neighbours(_take(sums, at), climate[..., at], region.left_out(), km, threshold)

    lenders, validation = np.pad(lending, (0, len(sites) - count)), None
    fitted = _relations(relations, donors, used) if geng else None
    if lending.any() and (validate or not geng):
        region, neighbours = region_of(lenders, progress.part(0.1, 0.2))
        if not geng:
            kriged, km = region.at(xy[:count], gauges.elevation), gauges.distances_km(gauges.take(lending))
            for at in progress.part(0.2, 0.3).over(np.flatnonzero(~long).tolist()):
                climate[..., at], covariance[at] = neighbours.correct(
                    _take(sums, at), kriged.values[..., at], kriged.level_variance[:, at], km[at]
                )
        if validate and lending.sum() >= 3:
            rivals = fitted or _relations("fitted_long_term", donors, used)
            validation = cross_validate(
                gauges.take(lending),
                donors,
                region,
                neighbours,
                rivals,
                lengths * used,
                threshold,
                progress.part(0.3, 0.4),
            )
    flags, bare = np.full(len(sites), "", dtype=object), record_years == 0
    if bare.any():
        known = lenders | (record_years >= min(_YEARS_TO_LEND_A_PLACE, record_years.max()))
        region, neighbours = region_of(known, progress.part(0.4, 0.5))
        kriged = region.at(xy[bare], sites.elevation[bare])
        climate[..., bare], flags[bare] = kriged.values, site.outside(sites, xy, known)[bare]
        seasonal = neighbours.seasonal_variance(kriged.values).transpose(2, 0, 1)[..., None]
        # The monthly shares sum to the year, so their errors cancel in it.
        covariance[bare] = kriged.level_variance.T[..., None, None] + seasonal * (np.eye(12) - 1 / 12)
        notes += [
            f"Parameters were kriged to {counted(int(bare.sum()), 'site')} from {known.sum()} gauges, "
            f"with{'' if region.uses_height else 'out'} elevation.",
            *site.outside_note(sites, flags),
        ]
        if region.uses_height and (flat := bare & np.isnan(sites.elevation)).any():
            notes.append(
                Caution(
                    f"Height matters here, but is not known at {site.named(sites, flat)}. Give a DEM, or an "
                    "elevation_m field."
                )
            )

    parameters, back = Parameters.of(climate, threshold), np.argsort(rule.months)
    if fitted:
        related, held = parameters.by_relations(fitted, threshold)
        parameters = parameters.where(source == "record", related)
        notes.append(f"The relations ({relations}) are {fitted}.")
        if (held := held[used].any(axis=0) & (source != "record")).any():
            notes.append(
                Caution(
                    "In some months the relations gave an impossible parameter, which was held in range, at "
                    f"{site.named(sites, held)}."
                )
            )
    parameters = parameters.take(back)
    template = _template(
        network, pooled, generator, notes, progress.part(0.5, 0.9), wet_threshold=threshold, months=months, rule=rule
    )
    latent = latent_at(sites, parameters, template) if template and generator == "latent" else None
    dependence = wilks_at(sites, template) if template else None
    family = amounts if amounts != "auto" else "extended_pareto" if latent else "gamma"
    tail = [template.amounts[0][0].shape] if template and latent else []
    if family == "exponential":
        parameters = replace(parameters, shape=np.ones_like(parameters.shape))
    table = _table(parameters, covariance[:, :, back][..., back], lengths[back], used[back])
    table = table.assign(
        source=np.tile(source, 12),
        record_years=np.tile(record_years.round(1), 12),
        donor=np.tile(lenders, 12).astype(int),
        outside=np.tile(flags, 12),
    )
    kind, observed = (
        "latent" if latent else "wilks" if dependence else "independent",
        years[sums.rain_days.any(axis=(1, 2))],
    )
    if len(sites) > 1 and template and (len(template.stations) < 3 or not sites.located.all()):
        notes.append(
            Caution(
                "Correlation against distance needs three daily gauges, and a place for every site, so here it is "
                "only a rough guess."
            )
        )
    model = DailyModel(
        kind,
        sites,
        rule,
        threshold,
        months,
        (int(observed[0]), int(observed[-1])),
        latent or parameters.chain(),
        parameters.amounts(family, threshold, *tail),
        dependence,
        f"regional parameters ({method}) in a {kind} generator with {family} amounts",
        tuple(notes),
        table,
    )
    checked = validate and geng and lending.sum() >= 3
    return RegionalFit(
        method,
        model,
        fitted,
        validation,
        _held_out(model, gauges.take(lending), donors, relations, used) if checked else None,
    )
