"""The annual model of a network's records by any method, with the network model where that can be had."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..aggregate import MOSTLY_OBSERVED, AnnualTotals, Completeness, MonthlyRain
from ..calendars import YearRule, month_start
from ..errors import InputError
from ..field.model import MAX_GAUGES
from ..messages import Note, info
from ..network import Network
from ..progress import Progress
from .common_period import common_period, modelled_period, with_modelled_gauges
from .dependence import MOST_GAUGES_TOGETHER
from .issue_date import IssueDate
from .model import AnnualModel, fit_period
from .network_rain import NetworkRain, model_network

_ROUNDING_MM = 1e-9


class Fitted(NamedTuple):
    """An annual model, and the network model's estimates if those filled its gaps."""

    model: AnnualModel
    modelled: NetworkRain | None


class _Chosen(NamedTuple):
    """The years and gauges to fit on."""

    totals: AnnualTotals
    modelled: NetworkRain | None
    notes: list[Note]


def fit_records(
    network: Network,
    *,
    method: str,
    rule: YearRule,
    completeness: Completeness,
    first_year: int | None,
    last_year: int | None,
    issued: IssueDate | None = None,
    min_years: int,
    trend: str,
    transform: str,
    jointly: bool = True,
    progress: Progress,
) -> Fitted:
    """Fit the annual model, as `fit_annual` does, or with the gaps filled by the network model.

    Where there can be no network model, the method "network" is "shrunk", and a note says why.

    Args:
        first_year, last_year: As the user gave them. They also bound the network model's normals.
        issued: The date of the forecast, if that is known. The fit then ends with the year before.
        jointly: As in `fit_period`. If false, the network model of a large network is fitted in parts too.
    """
    last_fitted = issued.year - 1 if issued else last_year
    totals = network.between(first_year, last_fitted, rule).annual_totals(rule, completeness)

    chosen = None
    notes = []
    if method == "network":
        try:
            chosen = _with_network_model(
                network.between(first_year, issued.year if issued else last_year, rule),
                totals,
                completeness,
                issued=issued,
                last_year=last_year,
                min_years=min_years,
                most_gauges=MAX_GAUGES if jointly else MOST_GAUGES_TOGETHER,
                progress=progress.part(0, 0.7),
            )
        except InputError as refusal:
            method = "shrunk"
            text = f"The network model was not used, so gaps are filled by regression, as with shrunk. {refusal}"
            notes.append(info("no_network_model", text))
    if chosen is None:
        totals, period_notes = common_period(totals, first_year=first_year, last_year=last_fitted, min_years=min_years)
        chosen = _Chosen(totals, None, notes + period_notes)

    model = fit_period(
        chosen.totals,
        method=method,
        trend=trend,
        transform=transform,
        notes=chosen.notes,
        estimates=chosen.modelled.estimates(chosen.totals) if chosen.modelled else None,
        jointly=jointly,
        progress=progress.part(0.7, 1),
    )
    return Fitted(model, chosen.modelled)


def _with_network_model(
    records: Network,
    totals: AnnualTotals,
    completeness: Completeness,
    *,
    issued: IssueDate | None,
    last_year: int | None,
    min_years: int,
    most_gauges: int,
    progress: Progress,
) -> _Chosen:
    rule = totals.rule
    if not len(totals.years):
        raise InputError("These gauges have no records.")
    in_period, period_notes = modelled_period(
        totals,
        last_year=issued.year - 1 if issued else last_year,
        last_ended=_last_year_ended(records, totals, completeness),
        min_years=min_years,
    )
    totals = totals.take(in_period, np.arange(len(totals.stations)))
    issued = issued or IssueDate(int(totals.years[-1]) + 1, months_observed=0)
    modelled = model_network(
        _before(records, month_start(rule.first_month(issued.year) + issued.months_observed, rule.calendar), rule),
        rule,
        years=np.arange(totals.years[0], issued.year + 1),
        normal_last_year=last_year,
        completeness=completeness,
        most_gauges=most_gauges,
        progress=progress,
    )
    estimates = modelled.estimates(totals)
    varies = (np.ptp(estimates.totals, axis=0) > _ROUNDING_MM) & (estimates.normals > _ROUNDING_MM)
    totals, gauge_notes = with_modelled_gauges(
        totals, modelled=modelled.holds(totals.stations), varies=varies, min_years=min_years
    )
    return _Chosen(totals, modelled, [*period_notes, *modelled.notes, *gauge_notes])


def _last_year_ended(records: Network, totals: AnnualTotals, completeness: Completeness) -> int:
    """The last year of `totals`, unless the records stop before its last month."""
    year = int(totals.years[-1])
    if records.step == "annual" or not np.isnan(totals.values[-1]).all():
        return year
    monthly = MonthlyRain.of(records.between(year, None, totals.rule), totals.rule, completeness)
    from_last_month = monthly.shares.reshape(-1, len(records.stations))[11:]
    return year if MOSTLY_OBSERVED.is_met(from_last_month).any() else year - 1


def _before(records: Network, date: np.ndarray, rule: YearRule) -> Network:
    """Without the periods from this date on, nor the annual total of the year that it falls in."""
    layers = []
    for layer in records.layers():
        known = layer.dates < (rule.start_of(rule.year_of(date)) if layer.step == "annual" else date)
        layers.append(replace(layer, dates=layer.dates[known], values=layer.values[known], wet_days=None, coarser=None))
    return Network.stacked(layers)
