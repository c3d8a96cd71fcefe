"""From records to a forecast, in the one way that real forecasts and hindcasts share."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..aggregate import MOSTLY_OBSERVED, STRICT, Completeness, MonthlyRain
from ..calendars import YearRule
from ..errors import InputError
from ..messages import Note, warning
from ..network import Network
from ..options.annual import LEAD_YEARS, MEMBERS, METHOD, MIN_YEARS, MONTHS_OBSERVED, PREDICTORS, TRANSFORM, TREND
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..wording import month_name
from .common_period import REPORTING_SHARE
from .forecast import Forecast
from .model import AnnualModel, fit_annual
from .outlook import outlook
from .predictors import Predictors, index_notes


@dataclass(frozen=True)
class ForecastPlan:
    """How to forecast, whatever the records and the year.

    Attributes:
        method, min_years, trend, transform: As in `fit_annual`.
        lead_years: How many years to forecast.
        members: The size of the ensemble.
        months_observed: 1 to 11 makes an outlook for a year of which so many months have passed; 0 forecasts whole
            years.
        predictors: Climate indices, as `read_indices` gives them, or a sequence of those.
        rule: How years are counted; as in the network if None.
        completeness: When a month has a total.
    """

    method: str = METHOD.default
    min_years: int = MIN_YEARS.default
    trend: str = TREND.default
    transform: str = TRANSFORM.default
    lead_years: int = LEAD_YEARS.default
    members: int = MEMBERS.default
    months_observed: int = MONTHS_OBSERVED.default
    predictors: Predictors = None
    rule: YearRule | None = None
    completeness: Completeness = STRICT

    def __post_init__(self) -> None:
        MONTHS_OBSERVED.check(self.months_observed)
        if self.method == "matalas" and (self.months_observed or self.predictors):
            raise InputError(
                f"The matalas estimator takes neither {MONTHS_OBSERVED} nor {PREDICTORS}. Use {METHOD}=shrunk, or "
                "leave those out."
            )
        if self.months_observed and self.lead_years != 1:
            raise InputError(f"With {MONTHS_OBSERVED} the forecast is for the year under way. Set {LEAD_YEARS} to 1.")
        if self.months_observed and (self.trend not in ("auto", "ignore") or self.transform != "auto"):
            raise InputError(
                f"With {MONTHS_OBSERVED} the rest of the year has its own distribution and no trend. Leave {TREND} and "
                f"{TRANSFORM} on auto."
            )

    def forecast(
        self,
        network: Network,
        first_year: int | None = None,
        last_year: int | None = None,
        seed: int | None = None,
        progress: Progress = SILENT,
    ) -> Forecast:
        """Fit on these years and forecast the next, of which nothing is read but its first `months_observed`.

        Args:
            network: Daily, monthly or annual records. An outlook needs one of the first two.
            first_year, last_year: The years to fit on, as in `fit_annual`. With no `last_year`, an outlook is for the
                latest year whose first months the network observed.
            seed: If None, one is drawn, and kept in the result.
        """
        seed = settle_seed(seed)
        if self.months_observed:
            forecast = self._outlook(network, first_year=first_year, last_year=last_year, seed=seed, progress=progress)
        else:
            model = self._fit(network, first_year=first_year, last_year=last_year, progress=progress.part(0, 0.5))
            forecast = model.forecast(
                lead_years=self.lead_years,
                members=self.members,
                seed=seed,
                progress=progress.part(0.5, 1),
                predictors=self.predictors,
            )
        return replace(forecast, notes=(*index_notes(self.predictors), *forecast.notes))

    def _fit(
        self, network: Network, *, first_year: int | None, last_year: int | None, progress: Progress
    ) -> AnnualModel:
        rule = self.rule or network.rule
        totals = network.between(first_year, last_year, rule).annual_totals(rule, self.completeness)
        return fit_annual(
            totals,
            method=self.method,
            first_year=first_year,
            last_year=last_year,
            min_years=self.min_years,
            trend=self.trend,
            transform=self.transform,
            progress=progress,
        )

    def _outlook(
        self, network: Network, *, first_year: int | None, last_year: int | None, seed: int, progress: Progress
    ) -> Forecast:
        if network.step == "annual":
            raise InputError(f"{MONTHS_OBSERVED} needs daily or monthly records, and these are annual. Set it to 0.")
        rule = self.rule or network.rule
        year = None if last_year is None else last_year + 1
        monthly = MonthlyRain.of(network.between(first_year, year, rule), rule, self.completeness)
        notes: list[Note] = []
        if last_year is None and len(monthly.years):
            year, notes = _year_under_way(monthly, self.months_observed)
            last_year = year - 1

        model = self._fit(network, first_year=first_year, last_year=last_year, progress=progress.part(0, 0.5))
        assert year is not None  # the fit has refused a network with no years
        model.check_ensemble(lead_years=1, members=self.members)
        forecast = outlook(
            model,
            monthly,
            year=year,
            months_observed=self.months_observed,
            members=self.members,
            seed=seed,
            predictors=self.predictors,
            progress=progress.part(0.5, 1),
        )
        return replace(forecast, notes=(*forecast.notes, *notes))


def _year_under_way(monthly: MonthlyRain, months_observed: int) -> tuple[int, list[Note]]:
    """The latest year in whose last elapsed month the network was at work, and a warning if the records go further."""
    reporting = MOSTLY_OBSERVED.is_met(monthly.shares).sum(axis=2)  # gauges, by year and month
    at_work = reporting >= max(1, REPORTING_SHARE * reporting.max())
    candidates = np.flatnonzero(at_work[:, months_observed - 1])
    if not len(candidates):
        raise InputError(f"The gauges never observed month {months_observed} of the year. Change {MONTHS_OBSERVED}.")
    row = candidates[-1]
    year = int(monthly.years[row])

    months_on_record = np.flatnonzero(at_work[row:].ravel())[-1] + 1  # from the start of that year
    if months_on_record == months_observed:
        return year, []
    last_month = int(monthly.rule.first_month(year) + months_on_record - 1)
    text = (
        f"The records reach {month_name(monthly.rule, last_month)}. With {MONTHS_OBSERVED}={months_observed} the "
        f"outlook is for {year}, and the later months are not used."
    )
    return year, [warning("later_months_unused", text)]
