"""From records to a forecast, in the one way that real forecasts and hindcasts share."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..aggregate import STRICT, Completeness
from ..calendars import MONTH_NAMES, YearRule
from ..errors import InputError, check_range
from ..messages import Caution
from ..network import Network
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from .forecast import Forecast
from .model import fit_annual
from .months import MonthlyRain
from .outlook import outlook
from .period import MOSTLY_OBSERVED, REPORTING_SHARE
from .predictors import ClimateIndices


@dataclass(frozen=True)
class ForecastPlan:
    """How to forecast. The first four are as in `fit_annual`; `rule` is the network's own if None."""

    method: str = "shrunk"
    min_years: int = 10
    trend: str = "auto"
    transform: str = "auto"
    lead_years: int = 1
    members: int = 1000
    months_observed: int = 0
    predictors: ClimateIndices | None = None
    rule: YearRule | None = None
    completeness: Completeness = STRICT

    def __post_init__(self) -> None:
        check_range("MONTHS_OBSERVED", self.months_observed, 0, 11)
        if self.method == "matalas" and (self.months_observed or self.predictors):
            raise InputError(
                "The matalas estimator takes neither MONTHS_OBSERVED nor PREDICTORS. Use METHOD=shrunk, or leave "
                "those out."
            )
        if self.months_observed and self.lead_years != 1:
            raise InputError("With MONTHS_OBSERVED the forecast is for the year under way. Set LEAD_YEARS to 1.")
        if self.months_observed and (self.trend not in ("auto", "ignore") or self.transform != "auto"):
            raise InputError(
                "With MONTHS_OBSERVED the rest of the year has its own distribution and no trend. Leave TREND and "
                "TRANSFORM on auto."
            )

    def forecast(
        self,
        network: Network,
        first_year: int | None = None,
        last_year: int | None = None,
        seed: int | None = None,
        progress: Progress = SILENT,
    ) -> Forecast:
        """Fit on these years and forecast the next, of which nothing is read but its first `months_observed`."""
        rule, seed, notes = self.rule or network.rule, settle_seed(seed), list[str]()
        monthly = None
        if self.months_observed:
            if network.step == "annual":
                raise InputError("MONTHS_OBSERVED needs daily or monthly records, and these are annual. Set it to 0.")
            recent = network.between(first_year, last_year and last_year + 1, rule)
            monthly = MonthlyRain.of(recent, rule, self.completeness)
            if last_year is None and len(monthly.years):
                year, notes = _year_under_way(monthly, self.months_observed)
                last_year = year - 1
        totals = network.between(first_year, last_year, rule).annual_totals(rule, self.completeness)
        fitting = (self.method, first_year, last_year, self.min_years, self.trend, self.transform)
        model = fit_annual(totals, *fitting, progress.part(0, 0.5))
        rest = progress.part(0.5, 1)
        if monthly is None or last_year is None:
            forecast = model.forecast(self.lead_years, self.members, seed, rest, self.predictors)
        else:
            model.check_ensemble(1, self.members)
            forecast = outlook(
                model, monthly, last_year + 1, self.months_observed, self.members, seed, self.predictors, rest
            )
        return replace(forecast, notes=(*(self.predictors.notes if self.predictors else ()), *forecast.notes, *notes))


def _year_under_way(monthly: MonthlyRain, months: int) -> tuple[int, list[str]]:
    """The latest year in which the network was at work up to the last of these months."""
    reporting = (monthly.shares >= MOSTLY_OBSERVED).sum(axis=2)
    at_work = reporting >= max(1, REPORTING_SHARE * reporting.max())
    if not at_work[:, months - 1].any():
        raise InputError(f"The gauges never observed month {months} of the year. Change MONTHS_OBSERVED.")
    row = int(np.flatnonzero(at_work[:, months - 1])[-1])
    year, later = int(monthly.years[row]), np.flatnonzero(at_work[row:].ravel())[-1] + 1
    if later == months:
        return year, []
    calendar_year, month = divmod(int(monthly.rule.first_month(year) + later - 1), 12)
    reach = f"{MONTH_NAMES[monthly.rule.calendar][month]} {calendar_year}"
    return year, [
        Caution(
            f"The records reach {reach}. With MONTHS_OBSERVED={months} the outlook is for {year}, and the later "
            "months are not used."
        )
    ]
