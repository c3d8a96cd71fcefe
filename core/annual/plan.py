"""From records to a forecast, in the one way that real forecasts and hindcasts share."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..aggregate import STRICT, Completeness, MonthlyRain, observed_layers
from ..calendars import YearRule
from ..errors import InputError
from ..messages import Note, counted, info, warning, with_advice
from ..network import Network
from ..options.annual import LEAD_YEARS, MEMBERS, METHOD, MIN_YEARS, MONTHS_OBSERVED, PREDICTORS, TRANSFORM, TREND
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..stations import Stations
from ..wording import MOST_GAUGES_NAMED
from .fitting import Fitted, fit_records
from .forecast import Forecast
from .issue_date import IssueDate, latest_issue_date, records_reach, year_under_way
from .outlook import lacks_monthly_history, outlook
from .predictors import Predictors, index_notes


@dataclass(frozen=True)
class ForecastPlan:
    """How to forecast, whatever the records and the year.

    Attributes:
        method: "network" fills gaps with the network model, so that short records take part. "shrunk" and "matalas"
            are as in `fit_annual`.
        min_years, trend, transform: As in `fit_annual`.
        lead_years: How many years to forecast, counting the one under way.
        members: The size of the ensemble.
        months_observed: 1 to 11 makes an outlook for a year of which so many months have passed; 0 forecasts whole
            years. None takes the months that the records hold, unless a last year is given.
        predictors: Climate indices, as `read_indices` gives them, or a sequence of those.
        rule: How years are counted; as in the network if None.
        completeness: When a month has a total.
        jointly: If false, the members of a large network are right at each gauge, but not for the gauges together.
            That is far quicker, and is all that a hindcast scores.
    """

    method: str = METHOD.default
    min_years: int = MIN_YEARS.default
    trend: str = TREND.default
    transform: str = TRANSFORM.default
    lead_years: int = LEAD_YEARS.default
    members: int = MEMBERS.default
    months_observed: int | None = 0
    predictors: Predictors = None
    rule: YearRule | None = None
    completeness: Completeness = STRICT
    jointly: bool = True

    def __post_init__(self) -> None:
        for option in (METHOD, MIN_YEARS, TREND, TRANSFORM, MONTHS_OBSERVED):
            option.check(getattr(self, option.keyword))
        if self.method == "matalas" and (self.months_observed or self.predictors):
            raise InputError(
                f"The matalas estimator takes neither {MONTHS_OBSERVED} nor {PREDICTORS}. Use {METHOD}=network, or "
                "leave those out."
            )
        if self.months_observed and not self._can_use_months:
            raise InputError(
                f"With {MONTHS_OBSERVED} the rest of the year has its own distribution and no trend. Leave {TREND} and "
                f"{TRANSFORM} on auto."
            )

    @property
    def _can_use_months(self) -> bool:
        return self.method != "matalas" and self.trend in ("auto", "ignore") and self.transform == "auto"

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
        rule = self.rule or network.rule
        issued, notes = self._issue_date(network.between(first_year, None, rule), last_year)

        def fit(records: Network) -> Fitted:
            return fit_records(
                records,
                method=self.method,
                rule=rule,
                completeness=self.completeness,
                first_year=first_year,
                last_year=last_year,
                issued=issued,
                min_years=self.min_years,
                trend=self.trend,
                transform=self.transform,
                jointly=self.jointly,
                progress=progress.part(0, 0.6),
            )

        model, modelled = fit(network)
        if issued is None or not issued.months_observed:
            forecast = model.forecast(self.lead_years, self.members, seed, progress.part(0.6, 1), self.predictors)
        else:
            monthly = MonthlyRain.of(network.between(first_year, issued.year, rule), rule, self.completeness)
            lacking = lacks_monthly_history(model, monthly)
            if self.months_observed is None and lacking.any():
                if lacking.mean() >= 1 / 2:
                    whole_years = replace(self, months_observed=0).forecast(network, first_year, None, seed, progress)
                    text = phrase(
                        "The months of the year under way were not used, since most gauges have only annual totals."
                    )
                    return replace(whole_years, notes=(*whole_years.notes, warning("later_months_unused", text)))
                notes.append(_annual_gauges_note(model.stations, lacking))
                left_out = set(model.stations.take(lacking).ids)
                model, modelled = fit(network.select([each for each in network.stations.ids if each not in left_out]))
            model.check_ensemble(lead_years=self.lead_years, members=self.members)
            forecast = outlook(
                model,
                monthly,
                year=issued.year,
                months_observed=issued.months_observed,
                lead_years=self.lead_years,
                modelled=modelled,
                members=self.members,
                seed=seed,
                predictors=self.predictors,
                progress=progress.part(0.6, 1),
            )
        return replace(forecast, notes=(*index_notes(self.predictors), *forecast.notes, *notes))

    def _issue_date(self, network: Network, last_year: int | None) -> tuple[IssueDate | None, list[Note]]:
        """None for a forecast of whole years that starts where the fit finds the records to end."""
        rule = self.rule or network.rule
        if self.months_observed:
            if network.step == "annual":
                raise InputError(
                    f"{MONTHS_OBSERVED} needs daily or monthly records, and these are annual. Set it to 0."
                )
            if last_year is not None:
                return IssueDate(last_year + 1, self.months_observed), []
            if not observed_layers(network):
                return None, []  # the fit refuses these
            year, notes = year_under_way(MonthlyRain.of(network, rule, self.completeness), self.months_observed)
            return IssueDate(year, self.months_observed), notes

        if self.months_observed == 0 or last_year is not None:
            return None, []
        issued = latest_issue_date(network, rule, self.completeness)
        if issued is None or (not issued.months_observed and self.method != "network"):
            return None, []
        if not issued.months_observed:
            return issued, []
        reach = records_reach(issued, rule)
        if not self._can_use_months:
            text = with_advice(
                phrase("{reach}, but the months of {year} are not used.", reach=reach, year=issued.year),
                phrase(
                    "To use them, leave {method}, {trend} and {transform} as they were.",
                    method=METHOD,
                    trend=TREND,
                    transform=TRANSFORM,
                ),
            )
            return None, [warning("later_months_unused", text)]
        start = f"{reach}, so the forecast starts from there. {MONTHS_OBSERVED}=0 forecasts whole years instead."
        return issued, [info("months_held", start)]


def _annual_gauges_note(stations: Stations, lacking: np.ndarray) -> Note:
    text = with_advice(
        phrase(
            "Skipped {gauges} with mostly annual totals, which cannot join the months observed: {names}.",
            gauges=counted(int(lacking.sum()), "gauge"),
            names=stations.named(lacking, MOST_GAUGES_NAMED),
        ),
        phrase("{option}=0 forecasts them too.", option=MONTHS_OBSERVED),
    )
    return warning("gauges_skipped", text)
