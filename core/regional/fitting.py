"""A daily model for long records, short ones and places with none."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..calendars import YearRule, season
from ..daily.model import MAX_LINKED_SITES, DailyModel
from ..daily.monthly_sums import monthly_sums
from ..daily.wet_day import WetDay
from ..errors import InputError
from ..immutable import Result
from ..messages import Note, info, warning
from ..network import Network
from ..options.daily import WET_RULE
from ..options.regional import AMOUNTS, DONOR_MIN_YEARS, GAMMA_FIT, GENERATOR, METHOD, RELATIONS
from ..options.shared import WET_THRESHOLD
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..stations import Stations
from .blank_records import without_blank_dry_days
from .estimates import (
    SiteClimates,
    correct_short_records,
    krige_ungauged,
    kriging_sources,
    learn_from_donors,
    own_climates,
)
from .estimator import ParameterEstimator
from .generator import build_generator, fit_template
from .geng import PRESETS, Relations, relations_for
from .parameters import Parameters
from .records import SummedRecords, with_dry_days_zero
from .sites import MOST_NAMED, DonorChoice, choose_donors, usable_gauges, with_targets
from .uncertainty import parameter_table
from .validation import Validation, cross_validate, held_out_check
from .wetness import FEWEST_DONORS


@dataclass(frozen=True, eq=False, repr=False)
class RegionalFit(Result):
    """A regional daily model, and the checks that were made of it."""

    method: str
    model: DailyModel  # its `parameters` hold each one's source and uncertainty
    relations: Relations | None  # those that `geng` used
    validation: Validation | None
    held_out: pd.DataFrame | None  # the published check of `geng`: see `validation.held_out_check`
    estimator: ParameterEstimator | None = None  # of any other place, if that was asked for


def fit_regional(
    network: Network,
    method: str = METHOD.default,
    targets: Stations | None = None,
    *,
    min_years: int = DONOR_MIN_YEARS.default,
    relations: str = RELATIONS.default,
    generator: str = GENERATOR.default,
    amounts: str = AMOUNTS.default,
    wet_threshold: float = WET_THRESHOLD.default,
    months: Iterable[int] | None = None,
    rule: YearRule | None = None,
    validate: bool = False,
    gamma_fit: str = GAMMA_FIT.default,
    wet_rule: str = WET_RULE.default,
    with_estimator: bool = False,
    progress: Progress = SILENT,
) -> RegionalFit:
    """Fit one daily model in which long records keep their own parameters, and other sites borrow from them.

    Parameters
    ----------
    network : daily records in millimetres. Short ones may be monthly totals, with or without counts of wet days.
    method : how a short record borrows. "neighbours" corrects it for the wet or dry years that it covers, and weighs
        it against the kriged climate. "geng" derives its parameters from its share of wet days and their mean rain
        (Geng and others 1986). The modules of those names in this package give the equations.
    targets : places with no record, which take the kriged climate.
    min_years : the years of daily values that make a record long.
    relations : for "geng": "fitted", "fitted_long_term", or the name of a published preset.
    generator : "latent" or "wilks". "auto" is the first for "neighbours", and the second for "geng".
    amounts : the distribution of a wet day's rain. "auto" is "extended_pareto" for "latent", and else "gamma".
    wet_threshold : a day is wet with more millimetres than this.
    months : the numbers of those to model; all if None.
    rule : the calendar and the first month of the year; the network's if None.
    validate : whether to cross-validate the methods on the donors, of which that needs three.
    gamma_fit : for the relations that "geng" fits: "thom", or "maximum_likelihood" as in Amini and others.
    wet_rule : "above", or "at_least" if a day of just `wet_threshold` is wet too.
    with_estimator : whether to keep what gives the parameters of any other place, as a map needs.

    Returns
    -------
    The fit. Its model's sites are the usable gauges and then the targets.
    """
    METHOD.check(method)
    RELATIONS.check(relations)
    GAMMA_FIT.check(gamma_fit)
    GENERATOR.check(generator)
    AMOUNTS.check(amounts)
    DONOR_MIN_YEARS.check(min_years)
    wet_day = WetDay.of(wet_threshold, wet_rule)
    _check_request(method, relations, gamma_fit, site_count=len(network.stations) + len(targets or ()))
    by_geng = method == "geng"
    rule = rule or network.rule
    months = season(months)
    threshold = wet_day.threshold

    # The sites, and which of them lend.
    network, blank_notes = without_blank_dry_days(network, progress.part(0, 0.05))
    network = with_dry_days_zero(network, wet_day)
    years, sums = monthly_sums(network, rule, threshold, progress.part(0.05, 0.1))
    records = SummedRecords(stations=network.stations, sums=sums, rule=rule, months=months, threshold=threshold)
    try:
        usable, notes = usable_gauges(network, records, method)
        if not usable.all():
            records = records.take(usable)
            network = network.select(records.stations.ids)
        choice = choose_donors(
            network, records, min_years=min_years, without_trend=by_geng, needed=relations not in PRESETS
        )
    except InputError as lack:
        if blank_notes:  # which may be why the records are too short
            raise InputError(" ".join([*blank_notes, str(lack)])) from lack
        raise
    notes += blank_notes
    donors = records.take(choice.donors)
    sites, target_notes = with_targets(network.stations, targets)
    geng_relations = relations_for(relations, donors, gamma_fit) if by_geng else None

    # Each site's climate.
    estimates = own_climates(records, sites)
    if not by_geng:
        estimates, short_notes = correct_short_records(
            estimates, records, short=~choice.long, donors=choice.donors, progress=progress.part(0.1, 0.3)
        )
        notes += short_notes
    validation = None
    if validate and len(donors.stations) >= FEWEST_DONORS:
        neighbours = learn_from_donors(estimates, records, choice.donors, progress.part(0.3, 0.3))
        validation = cross_validate(donors, neighbours, geng_relations, progress.part(0.3, 0.4))
    notes += _rainless_notes(estimates) + choice.notes + target_notes
    estimator = None
    if with_estimator or (estimates.record_years == 0).any():
        sources = kriging_sources(estimates, choice.donors, progress.part(0.4, 0.5))
        estimates, kriging_notes = krige_ungauged(estimates, sources)
        notes += kriging_notes
        estimator = ParameterEstimator(
            sources=sources,
            threshold=threshold,
            relations=geng_relations,
            exponential=amounts == "exponential",
            calendar_order=records.calendar_order,
            month_days=records.month_days[records.calendar_order],
        )

    # Each site's parameters.
    parameters = Parameters.of(estimates.climate, threshold)
    if geng_relations:
        notes.append(info("relations_used", f"The relations ({relations}) are {geng_relations}."))
        if geng_relations.regressions and gamma_fit == "thom":
            text = f"Their gammas are by Thom's formula. Amini and others use {GAMMA_FIT}=maximum_likelihood."
            notes.append(info("gammas_by_thom", text))
        long = estimates.for_all_sites(choice.long)
        related, clipped = parameters.by_relations(geng_relations, threshold)
        parameters = parameters.where(long, related)
        notes += _clipping_notes(sites, clipped[records.modelled].any(axis=0) & ~long)
    parameters = parameters.reordered(records.calendar_order)
    if amounts == "exponential":
        parameters = replace(parameters, shape=np.ones_like(parameters.shape))

    # How the sites rain together.
    if generator == "auto":
        generator = "wilks" if by_geng else "latent"
    template = fit_template(network, records, generator, progress.part(0.5, 0.9))
    parts = build_generator(sites, parameters, template, amounts=amounts, threshold=threshold)

    observed_years = years[records.sums.rain_days.any(axis=(1, 2))].tolist()
    model = DailyModel(
        method=parts.method,
        stations=sites,
        rule=rule,
        wet_threshold=threshold,
        least_wet_mm=wet_day.least,
        months=months,
        period=(observed_years[0], observed_years[-1]),
        occurrence=parts.occurrence,
        amounts=parts.amounts,
        dependence=parts.dependence,
        description=parts.description,
        notes=(*notes, *parts.notes),
        parameters=_site_table(parameters, estimates, records=records, choice=choice, method=method),
    )
    held_out = held_out_check(model, donors, relations, gamma_fit) if by_geng and validation else None
    return RegionalFit(
        method=method,
        model=model,
        relations=geng_relations,
        validation=validation,
        held_out=held_out,
        estimator=estimator if with_estimator else None,
    )


def _check_request(method: str, relations: str, gamma_fit: str, site_count: int) -> None:
    if method != "geng" and relations != RELATIONS.default:
        raise InputError(
            f"{RELATIONS} applies to {METHOD}=geng only. Choose that, or leave {RELATIONS} on {RELATIONS.default}."
        )
    if gamma_fit != GAMMA_FIT.default and (method != "geng" or relations in PRESETS):
        raise InputError(
            f"{GAMMA_FIT} applies only where {METHOD}=geng fits its own relations. Choose that, or leave {GAMMA_FIT} "
            f"on {GAMMA_FIT.default}."
        )
    if site_count > MAX_LINKED_SITES:
        raise InputError(
            f"A model takes at most {MAX_LINKED_SITES:,} gauges and targets together, and here are {site_count:,}. "
            "Select fewer."
        )


def _rainless_notes(estimates: SiteClimates) -> list[Note]:
    if not estimates.rainless.any():
        return []
    names = estimates.sites.named(estimates.rainless, MOST_NAMED)
    text = phrase("No wet day in a year or more of records, which is believed; check them: {names}.", names=names)
    return [warning("rainless_gauges", text)]


def _clipping_notes(sites: Stations, clipped: np.ndarray) -> list[Note]:
    if not clipped.any():
        return []
    names = sites.named(clipped, MOST_NAMED)
    text = phrase("The relations gave an impossible parameter in some months, held in range at {names}.", names=names)
    return [warning("relations_clipped", text)]


def _site_table(
    parameters: Parameters, estimates: SiteClimates, *, records: SummedRecords, choice: DonorChoice, method: str
) -> pd.DataFrame:
    """A row for each month and site: the parameters (already in the calendar's order), their errors and source."""
    order = records.calendar_order
    covariance = estimates.covariance[:, :, order][..., order]
    source = np.full(len(estimates.sites), "kriged", dtype=object)
    source[estimates.record_years > 0] = method
    source[estimates.for_all_sites(choice.long)] = "record"
    table = parameter_table(
        parameters,
        covariance,
        own_years=np.where(source == "neighbours", 0, estimates.record_years),
        month_days=records.month_days[order],
        modelled=records.modelled[order],
    )
    by_site = {
        "source": source,
        "record_years": estimates.record_years.round(1),
        "record_annual_mm": estimates.record_annual_mm,
        "donor": estimates.for_all_sites(choice.donors).astype(int),
        "outside": estimates.outside,
    }
    return table.assign(**{name: np.tile(values, 12) for name, values in by_site.items()})
