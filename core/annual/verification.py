"""Past forecasts beside what fell, and the scores that follow from them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from ..immutable import Result
from ..messages import Note, counted, info
from ..phrases import phrase
from ..results import Table
from ..stations import Stations
from ..stats.marginals import plotting_positions
from ..stats.scores import crps, ranked_probability_score, ratio_interval
from ..wording import from_to
from .forecast import Forecast, percentile_columns, tercile_columns
from .plan import ForecastPlan
from .preparation import Prepared
from .sampling import ROUNDING_MM

FEWEST_TESTED_YEARS = 5  # for a score to be given an interval
DRIEST_THIRD = 0  # the values of `observed_third`
MIDDLE_THIRD = 1
WETTEST_THIRD = 2
THESE_GAUGES = phrase("these gauges")

_FEWEST_YEARS_OF_CLIMATE = 10
_BOOTSTRAP_SEED = 0  # fixed, so that an interval is the same each time it is read
_NEGLIGIBLE_SKILL = 0.02  # the verdict makes nothing of a smaller gain or loss

# How past forecasts compare with climatology. An unproven gain is one that may be luck.
Standing = Literal["better", "unproven", "no_better", "worse", "not_tested"]


class Estimate(NamedTuple):
    """A score, and its 90% interval from resampling whole years."""

    value: float
    low: float
    high: float


class PublishedScores(NamedTuple):
    """The correlation across gauges, and the mean absolute error (%)."""

    r: float
    ve: float


def verification_cases(forecast: Forecast, observed: np.ndarray) -> pd.DataFrame:
    """A row for each gauge of a forecast: its last year, beside the totals that were `observed` in it (mm).

    `rank` is the share of the members under the observed total, with ties counting half. The `climate_` columns are
    those of climatology, which is the training years taken as an ensemble; see `_climatology`. Where over a third of
    those are rainless the thirds are unequal, and `climate_p_below` and `climate_p_above` are their true sizes.
    """
    members = forecast.members[:, -1]
    prepared = forecast.model.prepared
    is_short = prepared.series.modelled & (prepared.observed.sum(axis=0) < _FEWEST_YEARS_OF_CLIMATE)
    climatology = _climatology(prepared, is_short)
    dry_probabilities = np.array([marginal.dry_probability for marginal in prepared.marginals])
    lower, upper = prepared.terciles()
    chances = tercile_columns(members, lower, upper)
    share_under = (members < observed - ROUNDING_MM).mean(axis=0)
    share_under_or_tied = (members <= observed + ROUNDING_MM).mean(axis=0)
    return pd.DataFrame(
        {
            "year": forecast.years[-1],
            "observed_mm": observed,
            "mean_mm": members.mean(axis=0),
            **percentile_columns(members),
            "p_below": chances["p_below"],
            "p_above": chances["p_above"],
            "observed_third": MIDDLE_THIRD + (observed > upper).astype(int) - (observed < lower),
            "rank": (share_under + share_under_or_tied) / 2,
            # Stratified members are no random sample: the fair form would flatter a small ensemble.
            "crps_mm": crps(members, observed, fair=False),
            "climate_mm": np.nanmean(climatology, axis=0),
            "climate_sd_mm": np.nanstd(climatology, axis=0, ddof=1),
            "climate_crps_mm": np.where(
                is_short, crps(climatology, observed, fair=False), crps(climatology, observed, fair=True)
            ),
            "climate_p_below": np.maximum(1 / 3, dry_probabilities),
            "climate_p_above": np.minimum(1 / 3, 1 - dry_probabilities),
        }
    )


def _climatology(prepared: Prepared, is_short: np.ndarray) -> np.ndarray:
    """Each gauge's totals in the training years (mm), shaped (years, gauges), with NaN for the gaps.

    A short record that leans on the network model is no climate, and would be too easy to beat. Evenly spaced quantiles
    of its modelled distribution stand in for it.
    """
    climatology = prepared.totals.values.copy()
    scores = special.ndtri(plotting_positions(len(climatology), offset=0.5))
    for gauge in np.flatnonzero(is_short):
        climatology[:, gauge] = np.maximum(prepared.marginals[gauge].rain(scores), 0)
    return climatology


@dataclass(frozen=True, eq=False, repr=False)
class Hindcast(Result):
    """The record of a way of forecasting over past years, as `hindcast` returns it.

    Attributes:
        plan: How the forecasts were made.
        stations: All gauges of the network, scored or not.
        training_years: The number of years on which each forecast was fitted.
        cases: A row for each year and gauge that was forecast and observed, as in `verification_cases`. Its column
            `gauge` is a position in `stations`.
        seed: The seed that gives these forecasts again.
    """

    plan: ForecastPlan
    stations: Stations
    training_years: int
    cases: pd.DataFrame
    seed: int
    notes: tuple[str, ...]

    @property
    def years(self) -> np.ndarray:
        """The years that were scored."""
        return np.unique(self.cases.year)

    @property
    def subject(self) -> str:
        """What a map of it shows, such as "Skill of the forecast of annual rain 1 year ahead, 1991 to 2020"."""
        plan = self.plan
        months = counted(plan.months_observed or 0, "month")
        if not plan.months_observed:
            lead = phrase("{years} ahead", years=counted(plan.lead_years, "year"))
        elif plan.lead_years == 1:
            lead = phrase("with {months} observed", months=months)
        else:
            lead = phrase("for year {number}, with {months} of year 1 observed", number=plan.lead_years, months=months)
        years = from_to(int(self.years[0]), int(self.years[-1]))
        return phrase("Skill of the forecast of annual rain {lead}, {years}", lead=lead, years=years)

    @property
    def crpss(self) -> Estimate:
        """The skill in the continuous ranked probability score: 0 is climatology, and 1 is perfect.

        CRPSS = 1 - sum(CRPS / s) / sum(CRPS of climatology / s) over gauges and years, where s is the gauge's SD in
        the training years. Climatology takes the fair CRPS (Ferro 2014).
        """
        terms = self._terms
        return _skill(terms.crps, terms.climate_crps, years=terms.year)

    @property
    def rpss(self) -> Estimate:
        """The skill of the tercile chances: 1 - sum(RPS) / sum(RPS of the climate's), over gauges and years."""
        terms = self._terms
        return _skill(terms.rps, terms.climate_rps, years=terms.year)

    def coverage(self, percent: int = 90) -> Estimate:
        """The share of totals inside the central 90% or 50% interval. A rainless year counts as `_inside` says."""
        terms = self._terms
        inside = terms[f"inside_{percent}"].to_numpy()
        return Estimate(*ratio_interval(inside, np.ones(len(inside)), terms.year.to_numpy(), _BOOTSTRAP_SEED))

    def published_scores(self) -> dict[str, float]:
        """The scores of Faghih, Behmanesh and Khalili: `r` and `ve`, and `climate_r` and `climate_ve` for climatology.

        R is the correlation of the mean forecast and the observed totals across the gauges of a year, averaged over
        the years. %VE is the mean of 100 |forecast - observed| / observed, over the totals above zero.
        """
        cases = self.cases
        terms = self._terms
        return {
            "r": _mean_correlation_across_gauges(cases, "mean_mm"),
            "ve": float(terms.ve.mean()),
            "climate_r": _mean_correlation_across_gauges(cases, "climate_mm"),
            "climate_ve": float(terms.climate_ve.mean()),
        }

    def scores_by(self, key: str) -> pd.DataFrame:
        """The scores, with a row for each "gauge" or each "year". The bias is forecast minus observed (mm)."""
        groups = self._terms.groupby(self.cases[key])
        means = groups.mean()
        return pd.DataFrame(
            {
                "cases": groups.size(),
                "crpss": 1 - means.crps / means.climate_crps.where(means.climate_crps > 0),
                "rpss": 1 - means.rps / means.climate_rps,
                "coverage_90": means.inside_90,
                "coverage_50": means.inside_50,
                "bias_mm": means.error,
                "ve_percent": means.ve,
                "climate_ve_percent": means.climate_ve,
            }
        )

    def table(self) -> Table:
        """A point for each gauge that was scored, with its scores and the 90% interval of its CRPSS."""
        scores = self.scores_by("gauge").rename(columns={"cases": "years"})
        skills = [_skill_at_gauge(terms) for _, terms in self._terms.groupby(self.cases.gauge)]
        after_crpss = list(scores.columns).index("crpss") + 1
        scores.insert(after_crpss, "crpss_low", [skill.low for skill in skills])
        scores.insert(after_crpss + 1, "crpss_high", [skill.high for skill in skills])
        return Table.at_gauges(self.stations, scores, scores.index.to_numpy())

    def forecasts(self) -> Table:
        """A point for each year and gauge: the forecast, what fell, and the scores."""
        cases = self.cases
        return Table.at_gauges(self.stations, cases.drop(columns="gauge"), cases.gauge.to_numpy())

    @property
    def standing(self) -> Standing:
        """What the CRPSS and its interval show: "better", "unproven", "no_better" or "worse"."""
        skill = self.crpss
        # A sound forecast that knows nothing scores about -1/n, for having to estimate the climate from n years.
        cost_of_estimation = 1 / self.training_years
        if skill.low > 0:
            return "better"
        if skill.high < 0 and skill.value < -_NEGLIGIBLE_SKILL - cost_of_estimation:
            return "worse"
        return "unproven" if skill.value >= _NEGLIGIBLE_SKILL else "no_better"

    def verdict(self, where: str = THESE_GAUGES) -> Note:
        """One plain sentence on the skill. `where` names the gauges in it."""
        skill = self.crpss
        findings = {
            "better": phrase("had {gain:.0%} less error than climatology", gain=skill.value),
            "worse": phrase("was worse than climatology, with {loss:.0%} more error", loss=-skill.value),
            "unproven": phrase("was not clearly better than climatology"),
            "no_better": phrase("was no better than climatology"),
        }
        text = phrase(
            "Tested on {years} at {gauges}, this forecast {finding} (skill {skill}), and its 90% intervals held "
            "{coverage:.0%} of the totals.",
            years=counted(len(self.years), "past year"),
            gauges=where,
            finding=findings[self.standing],
            skill=skill_in_words(skill),
            coverage=self.coverage().value,
        )
        return info("skill", text)

    @cached_property
    def _terms(self) -> pd.DataFrame:
        """For each of the cases, its year and what it adds to each score."""
        cases = self.cases
        observed = cases.observed_mm
        observed_third = cases.observed_third.to_numpy()
        climate_below = cases.climate_p_below.to_numpy()
        climate_above = cases.climate_p_above.to_numpy()
        terms = {
            "year": cases.year,
            "crps": cases.crps_mm / cases.climate_sd_mm,
            "climate_crps": cases.climate_crps_mm / cases.climate_sd_mm,
            "rps": ranked_probability_score(cases.p_below.to_numpy(), cases.p_above.to_numpy(), observed_third),
            "climate_rps": ranked_probability_score(climate_below, climate_above, observed_third),
            "inside_90": _inside(cases, 5, 95),
            "inside_50": _inside(cases, 25, 75),
            "error": cases.mean_mm - observed,
            "ve": _percent_errors(cases.mean_mm, observed),
            "climate_ve": _percent_errors(cases.climate_mm, observed),
        }
        return pd.DataFrame(terms).astype(float)


def _inside(cases: pd.DataFrame, low_percent: int, high_percent: int) -> pd.Series:
    """Whether each total lay between these percentiles of its forecast, as 1 or 0.

    A rainless year ties with all the rainless members, and could never fall under an interval that starts at zero, so
    even a perfect forecast would seem too wide. It counts by the share of those members that lie between the two.
    """
    observed = cases.observed_mm
    low, high = cases[f"p{low_percent:02d}_mm"], cases[f"p{high_percent:02d}_mm"]
    inside = observed.between(low - ROUNDING_MM, high + ROUNDING_MM).astype(float)
    percent_rainless = 200 * cases["rank"]  # none is under zero, and ties count half
    between = (percent_rainless.clip(upper=high_percent) - low_percent).clip(lower=0)
    return inside.mask((observed == 0) & (percent_rainless > 0), between / percent_rainless)


def _skill(scores: pd.Series, reference_scores: pd.Series, years: pd.Series) -> Estimate:
    """1 - sum(scores) / sum(reference scores)."""
    ratio, low, high = ratio_interval(scores.to_numpy(), reference_scores.to_numpy(), years.to_numpy(), _BOOTSTRAP_SEED)
    return Estimate(value=1 - ratio, low=1 - high, high=1 - low)


def _skill_at_gauge(terms: pd.DataFrame) -> Estimate:
    if len(terms) < FEWEST_TESTED_YEARS:
        return Estimate(np.nan, np.nan, np.nan)
    return _skill(terms.crps, terms.climate_crps, years=terms.year)


def scores_of_year(forecast: pd.Series, observed: pd.Series) -> PublishedScores:
    """R and %VE of one year's totals at the gauges (mm), as `Hindcast.published_scores` defines them.

    R is NaN with under three gauges or no spread between them, and %VE if no gauge had rain.
    """
    is_defined = len(observed) > 2 and forecast.std() > 0 and observed.std() > 0
    return PublishedScores(
        r=float(forecast.corr(observed)) if is_defined else np.nan, ve=float(_percent_errors(forecast, observed).mean())
    )


def _percent_errors(forecast: pd.Series, observed: pd.Series) -> pd.Series:
    observed_if_wet = observed.where(observed > 0)
    return 100 * (forecast - observed_if_wet).abs() / observed_if_wet


def _mean_correlation_across_gauges(cases: pd.DataFrame, column: str) -> float:
    """Years that have no correlation do not count."""
    correlations = [scores_of_year(of_year[column], of_year.observed_mm).r for _, of_year in cases.groupby("year")]
    return float(pd.Series(correlations, dtype=float).mean())


def skill_in_words(skill: Estimate) -> str:
    """Such as "+0.25, likely between +0.18 and +0.31"."""
    return phrase(
        "{value}, likely between {low} and {high}",
        value=signed(skill.value),
        low=signed(skill.low),
        high=signed(skill.high),
    )


def signed(number: float) -> str:
    """A skill score with its sign, to two decimals."""
    return f"{round(number, 2) + 0:+.2f}"  # adding 0 turns -0.00 into +0.00
