"""How the regional methods do on the donors, whose long records stand for the truth."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..aggregate import SPAN_FOR_VALIDATION
from ..calendars import mean_months
from ..daily.model import DailyModel
from ..daily.monthly_sums import MonthlySums
from ..immutable import Result
from ..progress import Progress
from .climate import RAIN, own_climate
from .climate_map import KrigedClimate
from .geng import PRESETS, Relations, TooFewMonths, relations_for
from .neighbours import Neighbours
from .parameters import Parameters
from .records import SummedRecords
from .uncertainty import Z90, monthly_interval

_SHORT_YEARS = 3
_GOLDEN_FRACTION = 0.618  # its multiples, modulo 1, spread evenly
_FEWEST_DAYS_FOR_P11 = 10  # that follow a wet one, for a month's p11 to serve as the truth
_FAR_AWAY_KM = 1e9  # stands for a distance that is not known

# The published check holds out the third donor, and every sixth after it.
_FIRST_HELD_OUT = 2
_HELD_OUT_EVERY = 6
_SIMULATED_YEARS = 300


@dataclass(frozen=True, eq=False, repr=False)
class Validation(Result):
    """The methods' errors when each donor in turn is cut to three years, or left out altogether.

    `short` has a row a method, with the RMSE of `mean_total_mm`, `p01` and `p11` over the months and donors.
    `ungauged` has a row a donor, with its mean annual rain in millimetres: `observed`, `kriged` from the others with
    the 90% bounds `low` and `high`, and that of the `nearest` other. `short_coverage` is the share of the monthly means
    that lay within the 90% intervals of `neighbours`.
    """

    short: pd.DataFrame
    ungauged: pd.DataFrame
    short_coverage: float

    def ungauged_rmse(self, column: str) -> float:
        """The RMSE in millimetres of the column "kriged" or "nearest"."""
        donors = self.ungauged
        return float(((donors[column] - donors.observed) ** 2).mean() ** 0.5)

    @property
    def ungauged_coverage(self) -> float:
        """The share of the donors whose mean annual rain lay within its 90% interval."""
        donors = self.ungauged
        return float(donors.observed.between(donors.low, donors.high).mean())


def cross_validate(
    donors: SummedRecords, neighbours: Neighbours, relations: Relations | None, progress: Progress
) -> Validation:
    """Estimate each donor from three of its years and from none, and compare that with its full record.

    `neighbours` was fitted to these donors. Without `relations`, `geng` competes with those of their long-term months.
    """
    threshold = donors.threshold
    truth = _own_parameters(donors.sums, threshold)
    short_records = _cut_short(donors.sums)
    kriged = neighbours.climate_map.left_out()
    km = donors.stations.distances_km()
    np.fill_diagonal(km, np.inf)  # no donor is its own neighbour
    corrected = [
        neighbours.correct(short_records.take(donor), kriged.site(donor), km[donor])
        for donor in progress.over(range(len(donors.stations)))
    ]

    alone = _own_parameters(short_records, threshold)
    by_geng, _ = alone.by_relations(relations or _long_term_relations(donors), threshold)
    by_neighbours = Parameters.of(np.stack([site.values for site in corrected], axis=-1), threshold)
    estimates = {
        "three years alone": alone,
        "geng": by_geng,
        "the region alone": Parameters.of(kriged.values, threshold),
        "neighbours": by_neighbours,
    }

    log_sd = np.sqrt([np.diag(site.covariance[RAIN]) for site in corrected]).T
    low, high = monthly_interval(by_neighbours.rain, log_sd)
    inside = (low <= truth.rain) & (truth.rain <= high)
    return Validation(
        short=_short_record_errors(estimates, truth, donors),
        ungauged=_ungauged_estimates(kriged, truth, donors.modelled_days, km),
        short_coverage=float(inside[donors.modelled].mean()),
    )


def held_out_check(model: DailyModel, donors: SummedRecords, relations: str, gamma_fit: str) -> pd.DataFrame | None:
    """The published check of `geng`: fit the relations without some donors, and simulate those by the relations.

    Returns a row for each family of `amounts`, modelled month and held-out donor, with its observed and simulated mean
    number of wet days and mean total; or None if the other donors are too few for the relations.
    """
    held_out = np.arange(len(donors.stations)) % _HELD_OUT_EVERY == _FIRST_HELD_OUT
    try:
        fitted = relations_for(relations, donors.take(~held_out), gamma_fit)
    except TooFewMonths:
        return None
    observed = _own_parameters(donors.sums.take(held_out), donors.threshold).reordered(donors.calendar_order)
    related, _ = observed.by_relations(fitted, donors.threshold)

    tables = []
    for family in ("gamma", "exponential"):
        held_out_model = replace(
            model,
            method="independent",
            stations=donors.stations.take(held_out),
            occurrence=related.chain(),
            amounts=related.amounts(family, donors.threshold),
            dependence=None,
        )
        tables.append(_observed_and_simulated(observed, held_out_model).assign(amounts=family))
    return pd.concat(tables, ignore_index=True)


def _own_parameters(sums: MonthlySums, threshold: float) -> Parameters:
    return Parameters.of(own_climate(sums.pooled(), threshold), threshold)


def _long_term_relations(donors: SummedRecords) -> Relations:
    try:
        return relations_for("fitted_long_term", donors)
    except TooFewMonths:
        return PRESETS["geng"]


def _cut_short(sums: MonthlySums) -> MonthlySums:
    """Each gauge keeps only three consecutive years that are nearly whole; different ones from gauge to gauge."""
    days = sums.counted_days.sum(axis=1)  # by year and gauge
    kept = np.zeros(days.shape)
    for gauge, days_by_year in enumerate(days.T):
        days_in_span = np.convolve(days_by_year, np.ones(_SHORT_YEARS), "valid")
        possible_starts = np.flatnonzero(SPAN_FOR_VALIDATION.is_met(days_in_span, days_in_span.max()))
        fraction = gauge * _GOLDEN_FRACTION % 1
        start = possible_starts[int(fraction * len(possible_starts))]
        kept[start : start + _SHORT_YEARS, gauge] = 1
    return sums.map(lambda by_year: by_year * kept[:, None])


def _rmse(errors: np.ndarray) -> float:
    return np.sqrt(np.mean(errors.ravel() ** 2)) if errors.size else np.nan


def _short_record_errors(estimates: dict[str, Parameters], truth: Parameters, donors: SummedRecords) -> pd.DataFrame:
    modelled = donors.modelled
    has_p11 = modelled[:, None] & (donors.sums.pooled().after_wet >= _FEWEST_DAYS_FOR_P11)
    rows = []
    for method, estimate in estimates.items():
        total_error = (estimate.rain - truth.rain) * donors.month_days[:, None]
        rows.append(
            {
                "method": method,
                "mean_total_mm": _rmse(total_error[modelled]),
                "p01": _rmse((estimate.p01 - truth.p01)[modelled]),
                "p11": _rmse((estimate.p11 - truth.p11)[has_p11]),
            }
        )
    return pd.DataFrame(rows)


def _ungauged_estimates(
    kriged: KrigedClimate, truth: Parameters, modelled_days: np.ndarray, km: np.ndarray
) -> pd.DataFrame:
    observed = modelled_days @ truth.rain
    predicted = modelled_days @ kriged.values[RAIN]
    error_factor = np.exp(Z90 * np.sqrt(kriged.level_variance[RAIN]))
    nearest = np.nan_to_num(km, nan=_FAR_AWAY_KM).argmin(axis=1)
    return pd.DataFrame(
        {
            "observed": observed,
            "kriged": predicted,
            "low": predicted / error_factor,
            "high": predicted * error_factor,
            "nearest": observed[nearest],
        }
    )


def _observed_and_simulated(observed: Parameters, model: DailyModel) -> pd.DataFrame:
    simulated = next(model.simulate(years=_SIMULATED_YEARS, seed=0))
    month_index = simulated.rule.serial(simulated.dates, "monthly") % 12

    def daily_mean(values: np.ndarray) -> np.ndarray:
        return np.array([values[month_index == month].mean(axis=0) for month in range(12)])

    daily_means = {
        "observed_days": observed.wet_share,
        "observed_mm": observed.rain,
        "simulated_days": daily_mean(simulated.values > 0),
        "simulated_mm": daily_mean(simulated.values),
    }
    month_days = mean_months(model.rule.calendar)[:, None]
    modelled = np.isin(np.arange(1, 13), model.months)
    return pd.DataFrame({column: (means * month_days)[modelled].ravel() for column, means in daily_means.items()})
