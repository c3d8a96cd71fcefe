"""The daily generator of all the sites: each one's own parameters, and a dependence borrowed from the best records.

An ordinary daily model, the `template`, is fitted to the fullest daily records. Its correlations between gauges become
correlograms, which hold for any sites. Months run in the calendar's order here.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..daily.amounts import Amount
from ..daily.fitting import fit_daily
from ..daily.latent import Field, Latent
from ..daily.latent_moments import wet_coefficients
from ..daily.markov import MarkovChain
from ..daily.model import DailyModel
from ..daily.spatial_correlation import curves
from ..daily.wilks import Dependence
from ..errors import InputError
from ..messages import Note, warning
from ..network import Network, Stations
from ..progress import Progress
from ..stats.polynomials import polyval
from ..stats.roots import bisection
from .parameters import Parameters
from .records import SummedRecords

_MOST_TEMPLATE_GAUGES = 60
_FEWEST_FOR_A_CORRELOGRAM = 3  # gauges
_UNKNOWN_DISTANCE_KM = 1e4
_ADDED_DISTANCE_KM = 0.01  # so that a site on a gauge has a finite weight
_LEAST_WET_SHARE_FOR_P11 = 1e-3  # a drier month keeps the template's persistence
_WEATHER_LAG_LIMITS = (-0.3, 0.8)
_DECIMALS = 5
_WET_SHARE_DECIMALS = 7


class Generator(NamedTuple):
    """The parts of a `DailyModel` that draw the rain, and notes on them."""

    method: str
    occurrence: MarkovChain | Latent
    amounts: list[list[Amount]]
    dependence: Dependence | None
    description: str
    notes: list[Note]


def fit_template(network: Network, records: SummedRecords, method: str, progress: Progress) -> DailyModel | None:
    """A model of the fullest daily records by this daily `method`; None if they have too little data for one."""
    days_after_dry = records.sums.pooled().after_dry.sum(axis=0)  # which only a daily record has
    merit = days_after_dry * np.where(network.stations.located, 2, 1)  # only gauges with a place give a correlogram
    count = min(_MOST_TEMPLATE_GAUGES, max(np.count_nonzero(merit), 1))
    fullest = np.sort(np.argsort(-merit, kind="stable")[:count])
    try:
        return fit_daily(
            network.select(network.stations.take(fullest).ids),
            method,
            wet_threshold=records.threshold,
            months=records.months,
            rule=records.rule,
            progress=progress,
        )
    except InputError:
        return None


def build_generator(
    sites: Stations, parameters: Parameters, template: DailyModel | None, *, amounts: str, threshold: float
) -> Generator:
    """The template's kind of generator with the sites' own parameters; without a template, independent chains.

    `amounts` is the family of the depths, or "auto". `threshold` is that of a wet day, in millimetres.
    """
    occurrence: MarkovChain | Latent
    dependence = None
    tail_shape = None
    if template is not None and isinstance(template.occurrence, Latent):
        method = "latent"
        occurrence = _latent_at(sites, parameters, template.occurrence, template.stations)
        tail_shape = template.amounts[0][0].shape  # an extended Pareto's, which all gauges and months share
    else:
        occurrence = parameters.chain()
        if template is not None and template.dependence is not None and len(sites) > 1:
            dependence = _wilks_correlograms(template.dependence, template.stations)
        method = "independent" if dependence is None else "wilks"

    if amounts == "auto":
        amounts = "extended_pareto" if method == "latent" else "gamma"
    return Generator(
        method=method,
        occurrence=occurrence,
        amounts=parameters.amounts(amounts, threshold, tail_shape),
        dependence=dependence,
        description=f"a regional {method} model with {amounts} amounts",
        notes=_dependence_notes(sites, template),
    )


def _dependence_notes(sites: Stations, template: DailyModel | None) -> list[Note]:
    if template is None:
        text = "No daily record shows how the sites rain together, so they are simulated independently."
        return [warning("sites_independent", text)]
    if len(sites) > 1 and (len(template.stations) < _FEWEST_FOR_A_CORRELOGRAM or not sites.located.all()):
        text = (
            "Correlation against distance needs three daily gauges, and a place for every site, so here it is only a "
            "rough guess."
        )
        return [warning("correlogram_rough", text)]
    return []


def _wilks_correlograms(template: Dependence, gauges: Stations) -> Dependence:
    return Dependence(occurrence=curves(template.occurrence, gauges), amounts=curves(template.amounts, gauges))


def _latent_at(sites: Stations, parameters: Parameters, template: Latent, gauges: Stations) -> Latent:
    """Each site has its own wet share and p11. All else is weighted from the gauges by inverse squared distance."""
    km = np.nan_to_num(sites.distances_km(gauges), nan=_UNKNOWN_DISTANCE_KM)
    weights = (km + _ADDED_DISTANCE_KM).T ** -2  # by gauge and site
    weights /= weights.sum(axis=0)

    def at_sites(by_gauge: np.ndarray) -> np.ndarray:
        return (by_gauge @ weights).round(_DECIMALS)

    def field_at_sites(field: Field) -> Field:
        return Field(
            lags=at_sites(field.lags),
            month_share=at_sites(field.month_share),
            weather=curves(field.weather, gauges),
            timing=curves(field.timing, gauges),
            balance=at_sites(field.balance),
        )

    year_share = at_sites(template.year_share)
    occurrence_field = field_at_sites(template.where)
    lags = _lags_for_p11(parameters, occurrence_field.lags, slow_share=occurrence_field.month_share + year_share)
    return Latent(
        wet_share=parameters.wet_share.round(_WET_SHARE_DECIMALS),
        coupling=template.coupling,
        where=replace(occurrence_field, lags=lags),
        depth=field_at_sites(template.depth),
        year_share=year_share,
        year_memory=template.year_memory,
        slow=curves(template.slow, gauges),
    )


def _lags_for_p11(parameters: Parameters, template_lags: np.ndarray, slow_share: np.ndarray) -> np.ndarray:
    """The weather's autocorrelations after one and two days that give each month and site its p11.

    Two consecutive wet-day indicators have the covariance wet_share * (p11 - wet_share). That is a power series in the
    occurrence field's correlation after one day, which is slow_share + (1 - slow_share) * lag1. The AR(2)'s second
    coefficient stays the template's.
    """
    wet_share = parameters.wet_share
    series = wet_coefficients(wet_share)[:, :, 0] ** 2
    covariance = wet_share * (parameters.p11 - wet_share)
    field_correlation = bisection(lambda correlation: polyval(series, correlation), covariance, low=-0.5, high=0.95)

    template_lag1, template_lag2 = template_lags
    lag1 = np.clip((field_correlation - slow_share) / (1 - slow_share), *_WEATHER_LAG_LIMITS)
    lag1 = np.where(wet_share > _LEAST_WET_SHARE_FOR_P11, lag1, template_lag1)
    second_coefficient = (template_lag2 - template_lag1**2) / (1 - template_lag1**2)
    lag2 = lag1**2 + second_coefficient * (1 - lag1**2)
    return np.round([lag1, lag2], _DECIMALS)
