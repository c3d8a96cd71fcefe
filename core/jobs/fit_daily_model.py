"""Fit daily model."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from typing import Callable

import pandas as pd

from ..calendars import season
from ..daily.amounts import distribution_functions
from ..daily.chain_orders import chain_by_date
from ..daily.fitting import fit_daily, record_of
from ..daily.model import DailyModel
from ..daily.wet_day import WetDay
from ..formats.models import model_to_json
from ..messages import info
from ..network import Network
from ..progress import Progress
from ..reports.daily_fit import model_report
from ..results import Outcome, Output
from ..shifts.selection import fit_historical
from ..wording import gauges_and_years
from .common.daily_maps import fit_reliability
from .common.daily_models import gauge_table, parameter_layer, season_notes
from .common.period import Period
from .common.regimes import records_of_regime, regimes_of


def fit_daily_model(
    *,
    network: Network,
    period: Period,
    method: str,
    occurrence: str,
    amounts: str,
    transitions: str,
    dry_pooling: str,
    wet_pooling: str,
    wet_threshold: float,
    wet_rule: str,
    months: Sequence[int],
    regime: str,
    regime_starts: Sequence[float],
    breaks: Sequence[float],
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """A daily generator of the records, or of one regime or each regime of them, with its parameters at the gauges."""
    period, year_notes = period.for_season(network, months)
    wet_day = WetDay.of(wet_threshold, wet_rule)
    searching = progress.part(0, 0)
    fit: Callable[..., DailyModel] = fit_daily
    regime_notes: Sequence[str] = ()
    if regime == "historical":
        regimes = regimes_of(
            network, period, starts=regime_starts, months=months, wet_threshold=wet_day.threshold, progress=searching
        )
        fit = partial(fit_historical, regimes=regimes)
    else:
        network, regime_notes = records_of_regime(
            network,
            period,
            regime=regime,
            starts=regime_starts,
            months=months,
            wet_threshold=wet_day.threshold,
            progress=searching,
        )
    model = fit(
        period.cut(network),
        method=method,
        occurrence=occurrence,
        amounts=amounts,
        transitions=transitions,
        dry_pooling=dry_pooling,
        wet_pooling=wet_pooling,
        wet_threshold=wet_threshold,
        wet_rule=wet_rule,
        months=season(months),
        rule=period.rule(network),
        progress=progress.part(0, 0.9),
    )
    model = replace(model, notes=(*season_notes(model), *model.notes))

    record = record_of(model, network)
    layer = parameter_layer(model, breaks)
    data = gauges_and_years(len(model.stations), model.rule, *model.period)
    outputs: dict[str, Output] = {"OUTPUT": layer.styled(**layer.style, data=data, reliability=fit_reliability(record))}
    if "DATES" in wanted:
        outputs["DATES"] = gauge_table(model.stations, chain_by_date(record))
    if "DISTRIBUTIONS" in wanted:
        gauges = progress.cancel_only().over(range(len(model.stations)))
        tables = [distribution_functions(record, gauge, model.amounts, amounts).assign(gauge=gauge) for gauge in gauges]
        outputs["DISTRIBUTIONS"] = gauge_table(model.stations, pd.concat(table for table in tables if len(table)))
    if "REPORT" in wanted:
        outputs["REPORT"] = model_report(model, record, layer.frame, progress)
    first_year, last_year = model.period
    fitted = info("model_fitted", f"Fitted {model.description} to {first_year} to {last_year} ({model.rule}).")
    return Outcome(outputs, notes=(*year_notes, *regime_notes, fitted, *model.notes), model=model_to_json(model))
