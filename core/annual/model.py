"""The annual model as its user meets it: fit it, then forecast or simulate."""

from __future__ import annotations

from dataclasses import dataclass

from ..aggregate import AnnualTotals
from ..errors import InputError
from ..messages import Note
from ..options.annual import ESTIMATOR, LEAD_YEARS, MEMBERS, MIN_YEARS, REALIZATIONS, TRANSFORM, TREND, YEARS
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from . import estimators
from .autoregression import Autoregression
from .common_period import common_period
from .ensemble import draw_forecast
from .forecast import Forecast
from .network_rain import Estimates
from .predictors import Predictors
from .preparation import prepare
from .simulation import AnnualSimulation, draw_series

MAX_VALUES = 50_000_000  # in one ensemble or simulation, which is held in memory: 400 MB


@dataclass(frozen=True, eq=False, repr=False)
class AnnualModel(Autoregression):
    """The multisite AR(1) model Z(t) = A Z(t-1) + B V(t) of a network's annual rain, as `fit_annual` returns it.

    Its fields are those of `Autoregression`.
    """

    def forecast(
        self,
        lead_years: int = LEAD_YEARS.default,
        members: int = MEMBERS.default,
        seed: int | None = None,
        progress: Progress = SILENT,
        predictors: Predictors = None,
    ) -> Forecast:
        """An ensemble of totals (mm) for each of the years after `origin_year`.

        The mean m and the covariance C of the scores start from the origin year, and go forward a year at a time:

            m(k) = A m(k-1)
            C(k) = A C(k-1) A' + B B'

        A member's score at gauge i is m(k)[i] + sqrt(C(k)[i, i]) e. Here e is a stratified standard normal, ranked as
        in a run of the model, so that gauges and years keep their dependence. The score becomes rain through the
        gauge's marginal and trend, and a negative total is set to zero.

        With `matalas`, C(0) is zero. The others allow for what was estimated: C(0) holds the unexplained variance of
        an origin year that was filled, and e is widened by `student_scores` and scaled by `spread_factors`.

        Args:
            lead_years: How many years to forecast.
            members: The size of the ensemble.
            seed: If None, one is drawn, and kept in the result.
            predictors: Climate indices, not for `matalas`. In the first year they shift m and scale the rows of B
                (see `fit_signal`).
        """
        self.check_ensemble(lead_years, members)
        return draw_forecast(
            self,
            lead_years=lead_years,
            members=members,
            seed=settle_seed(seed),
            predictors=predictors,
            progress=progress,
        )

    def check_ensemble(self, lead_years: int, members: int) -> None:
        """Refuse an ensemble that is outside the options' limits, or too large to hold."""
        LEAD_YEARS.check(lead_years)
        MEMBERS.check(members)
        self._check_size(members * lead_years, options_to_lower=f"{MEMBERS} or {LEAD_YEARS}")

    def simulate(
        self,
        years: int | None = None,
        realizations: int = REALIZATIONS.default,
        seed: int | None = None,
        progress: Progress = SILENT,
    ) -> AnnualSimulation:
        """Synthetic series of totals (mm), each from a random start in the model's stationary distribution.

        Args:
            years: The length of a series; that of the fitted period if None. Years are numbered from its first.
            realizations: The number of independent series.
            seed: If None, one is drawn, and kept in the result.
        """
        if years is None:
            years = len(self.prepared.totals.years)
        YEARS.check(years)
        REALIZATIONS.check(realizations)
        self._check_size(years * realizations, options_to_lower=f"{YEARS} or {REALIZATIONS}")
        return draw_series(self, years=years, realizations=realizations, seed=settle_seed(seed), progress=progress)

    def _check_size(self, values_per_gauge: int, options_to_lower: str) -> None:
        size = values_per_gauge * len(self.stations)
        if size > MAX_VALUES:
            raise InputError(
                f"This would make {size:,} values, and the limit is {MAX_VALUES:,}. "
                f"Lower {options_to_lower}, or select fewer gauges."
            )


def fit_annual(
    totals: AnnualTotals,
    method: str = ESTIMATOR.default,
    first_year: int | None = None,
    last_year: int | None = None,
    min_years: int = MIN_YEARS.default,
    trend: str = TREND.default,
    transform: str = TRANSFORM.default,
    progress: Progress = SILENT,
) -> AnnualModel:
    """Fit the multisite AR(1) model Z(t) = A Z(t-1) + B V(t) of Matalas (1967) to annual totals.

    `common_period` chooses the years and gauges, `prepare` turns their totals into the normal scores Z, and
    `estimators.shrunk` or `estimators.matalas` gives A and B. Each of those states its equations.

    Args:
        totals: Millimetres by year and gauge, NaN where a year is incomplete.
        method: "shrunk" pools one lag-1 coefficient over the network. "matalas" fits the full matrices as published,
            and needs more years than gauges.
        first_year, last_year: The period, both included. If None, the first and last year that the network observed.
        min_years: The complete years that a gauge needs. Others are skipped, and named in the notes.
        trend: What becomes of a significant trend: "ignore" leaves it in, "hold" keeps its last level, and "extend"
            carries it on. "auto" is "ignore" for shrunk and "extend" for matalas.
        transform: The marginal distribution: "none" (normal), "gamma", or "fitted" (for a skewed series, the best of
            six families). "auto" is "gamma" for shrunk and "fitted" for matalas.
    """
    ESTIMATOR.check(method)
    TREND.check(trend)
    TRANSFORM.check(transform)
    MIN_YEARS.check(min_years)
    totals, notes = common_period(totals, first_year=first_year, last_year=last_year, min_years=min_years)
    return fit_period(totals, method=method, trend=trend, transform=transform, notes=notes, progress=progress)


def fit_period(
    totals: AnnualTotals,
    *,
    method: str,
    trend: str,
    transform: str,
    notes: list[Note],
    estimates: Estimates | None = None,
    jointly: bool = True,
    progress: Progress,
) -> AnnualModel:
    """As `fit_annual`, for years and gauges that have been chosen.

    Args:
        notes: On that choice.
        estimates: The network model's, which then fill the gaps.
        jointly: If false, a large network's model is right only gauge by gauge, and is far quicker to fit.
    """
    as_published = method == "matalas"
    if trend == "auto":
        trend = "extend" if as_published else "ignore"
    if transform == "auto":
        transform = "fitted" if as_published else "gamma"

    prepared = prepare(
        totals,
        trend=trend,
        transform=transform,
        as_published=as_published,
        estimates=estimates,
        progress=progress.part(0, 0.5),
    )
    if as_published:
        coefficients = estimators.matalas(prepared.scores)
    else:
        coefficients = estimators.shrunk(prepared, progress, jointly=jointly)
    return AnnualModel(
        method=method,
        prepared=prepared,
        a=coefficients.a,
        b=coefficients.b,
        notes=(*notes, *prepared.notes, *coefficients.notes),
        is_joint=coefficients.is_joint,
    )
