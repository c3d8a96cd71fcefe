"""Forecasts of past years, each from the years before it alone, scored against what fell."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..errors import InputError, check_range
from ..messages import Caution, counted, listing
from ..network import Network, Stations
from ..options import MAX_SEED
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..results import Table
from ..stats.scores import crps, ranked_probability_score, ratio_interval
from .forecast import PERCENTILES, Forecast
from .plan import ForecastPlan

USUAL_TRAINING_YEARS = 30
FEWEST_TESTED_YEARS = 5
_ROUNDING_MM = 1e-6
_QUICK_MEMBERS, _QUICK_GAUGES = 200, 100


class Estimate(NamedTuple):
    """A score, and its 90% interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class Hindcast:
    """`cases` has a row for each year and gauge that was forecast and observed. Its `gauge` indexes `stations`."""

    plan: ForecastPlan
    stations: Stations
    training_years: int
    cases: pd.DataFrame
    seed: int
    notes: tuple[str, ...]

    @property
    def years(self) -> np.ndarray:
        return np.unique(self.cases.year)

    @property
    def subject(self) -> str:
        months, lead = self.plan.months_observed, self.plan.lead_years
        when = f"with {counted(months, 'month')} observed" if months else f"{counted(lead, 'year')} ahead"
        return f"Skill of the forecast {when}, {self.years[0]} to {self.years[-1]}"

    @cached_property
    def _terms(self) -> pd.DataFrame:
        """What is summed over gauges and years."""
        cases = self.cases
        third, even = cases.observed_third.to_numpy(), np.full(len(cases), 1 / 3)
        wet = cases.observed_mm.where(cases.observed_mm > 0)
        return pd.DataFrame(
            {
                "crps": cases.crps_mm / cases.climate_sd_mm,
                "climate_crps": cases.climate_crps_mm / cases.climate_sd_mm,
                "rps": ranked_probability_score(cases.p_below.to_numpy(), cases.p_above.to_numpy(), third),
                "climate_rps": ranked_probability_score(even, even, third),
                "inside_90": cases.observed_mm.between(cases.p05_mm - _ROUNDING_MM, cases.p95_mm + _ROUNDING_MM),
                "inside_50": cases.observed_mm.between(cases.p25_mm - _ROUNDING_MM, cases.p75_mm + _ROUNDING_MM),
                "error": cases.mean_mm - cases.observed_mm,
                "ve": 100 * (cases.mean_mm - wet).abs() / wet,
                "climate_ve": 100 * (cases.climate_mm - wet).abs() / wet,
            }
        ).astype(float)

    def _skill(self, score: str) -> Estimate:
        terms, years = self._terms, self.cases.year.to_numpy()
        ratio, low, high = ratio_interval(terms[score].to_numpy(), terms[f"climate_{score}"].to_numpy(), years, 0)
        return Estimate(1 - ratio, 1 - high, 1 - low)

    @property
    def crpss(self) -> Estimate:
        """1 - CRPS / CRPS of climatology, each scaled by the gauge's SD and summed over gauges and years."""
        return self._skill("crps")

    @property
    def rpss(self) -> Estimate:
        """The ranked probability skill of the tercile chances, against a third each."""
        return self._skill("rps")

    def coverage(self, percent: int = 90) -> Estimate:
        """The share of totals inside the central 90% or 50% interval."""
        inside = self._terms[f"inside_{percent}"].to_numpy()
        return Estimate(*ratio_interval(inside, np.ones(len(inside)), self.cases.year.to_numpy(), 0))

    def published_scores(self) -> dict[str, float]:
        """Faghih's R, across the gauges of a year and averaged over years, and %VE; and both for climatology."""
        scores = {}
        for prefix, column in (("", "mean_mm"), ("climate_", "climate_mm")):
            each = [_correlation(part[column], part.observed_mm) for _, part in self.cases.groupby("year")]
            scores[f"{prefix}r"] = float(pd.Series(each, dtype=float).mean())
            scores[f"{prefix}ve"] = float(self._terms[f"{prefix}ve"].mean())
        return scores

    def scores_by(self, key: str) -> pd.DataFrame:
        """A row for each `gauge` or each `year`."""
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
        """A point a gauge, with its scores."""
        scores, terms = self.scores_by("gauge").rename(columns={"cases": "years"}), self._terms
        intervals = [
            ratio_interval(part.crps.to_numpy(), part.climate_crps.to_numpy(), part.index.to_numpy(), 0)
            if len(part) >= FEWEST_TESTED_YEARS
            else (np.nan,) * 3
            for _, part in terms.groupby(self.cases.gauge)
        ]
        scores.insert(2, "crpss_low", [1 - high for _, _, high in intervals])
        scores.insert(3, "crpss_high", [1 - low for _, low, _ in intervals])
        return Table.at_gauges(self.stations, scores, scores.index.to_numpy())

    def forecasts(self) -> Table:
        """A point for each year and gauge: the forecast, what fell, and the scores."""
        return Table.at_gauges(self.stations, self.cases.drop(columns="gauge"), self.cases.gauge.to_numpy())

    def verdict(self, where: str = "these gauges") -> str:
        """One plain sentence on the skill."""
        skill, years = self.crpss, self.years
        value, low, high = (f"{round(number, 2) + 0:+.2f}" for number in skill)
        if skill.low > 0:
            finding = f"this forecast had {skill.value:.0%} less error than climatology"
        elif skill.high < 0 and skill.value < -0.02 - 1 / self.training_years:  # beyond the cost of estimating
            finding = f"this forecast was worse than climatology, with {-skill.value:.0%} more error"
        else:
            finding = f"this forecast was {'not clearly' if skill.value >= 0.02 else 'no'} better than climatology"
        return (
            f"Tested on {counted(len(years), 'past year')} at {where}, {finding} (skill {value}, "
            f"likely between {low} and {high}), and its 90% intervals held "
            f"{self.coverage().value:.0%} of the totals."
        )


def _correlation(first: pd.Series, second: pd.Series) -> float:
    return float(first.corr(second)) if len(first) > 2 and first.std() > 0 and second.std() > 0 else np.nan


def hindcast(
    network: Network,
    plan: ForecastPlan | None = None,
    training_years: int | None = None,
    seed: int | None = None,
    progress: Progress = SILENT,
) -> Hindcast:
    """Forecast each year from the `training_years` that end `plan.lead_years` before it.

    Everything is fitted anew each time: the gauges, gap filling, trends, transforms and predictors. By default
    there are 30 training years, or two thirds of a shorter record.
    """
    plan, seed = plan or ForecastPlan(), settle_seed(seed)
    if plan.predictors and plan.lead_years > 1:
        raise InputError("PREDICTORS bear on the first year ahead alone. Set LEAD_YEARS to 1, or leave them out.")
    totals = network.annual_totals(plan.rule, plan.completeness)
    observed = totals.years[~np.isnan(totals.values).all(axis=1)]
    length = int(observed[-1] - observed[0] + 1) if len(observed) else 0
    if training_years is None:
        training_years = max(plan.min_years, min(USUAL_TRAINING_YEARS, 2 * length // 3))
    check_range("TRAINING_YEARS", training_years, 5, 100_000)
    if training_years < plan.min_years:
        raise InputError(
            f"TRAINING_YEARS is {training_years}, under the {plan.min_years} of MIN_YEARS. Raise the one or lower the "
            "other."
        )
    targets = observed[observed >= observed[:1].sum() + training_years + plan.lead_years - 1].tolist()
    if len(targets) < FEWEST_TESTED_YEARS:
        raise InputError(
            f"The records span {counted(length, 'year')}, which after {training_years} of training leaves "
            f"{len(targets)} to test, and {FEWEST_TESTED_YEARS} are needed. Lower TRAINING_YEARS and MIN_YEARS, or "
            "widen FIRST_YEAR and LAST_YEAR."
        )
    cases, skipped, unaided = [], dict[int, str](), []
    for year in progress.over(targets):
        origin, quiet = year - plan.lead_years, Progress(cancelled=progress.cancelled)
        try:
            forecast = plan.forecast(network, origin - training_years + 1, origin, (seed + year) % MAX_SEED, quiet)
        except InputError as error:
            skipped[year] = str(error)
            continue
        gauges = network.stations.positions(forecast.model.stations.ids)
        truth = totals.values[year - totals.years[0], gauges]
        if forecast.years[-1] != year or np.isnan(truth).all():
            skipped[year] = "No gauge had enough years, a total in the origin year and one in the year forecast."
            continue
        cases.append(_cases(forecast, truth).assign(gauge=gauges)[~np.isnan(truth)])
        unaided += [year] * (plan.predictors is not None and len(forecast.predictors) < len(plan.predictors.names))
    if len(cases) < FEWEST_TESTED_YEARS:
        raise InputError(
            f"Only {len(cases)} of {len(targets)} years could be forecast, and {FEWEST_TESTED_YEARS} are needed. "
            f"In {max(skipped)}: {skipped[max(skipped)]}"
        )
    scored = pd.concat(cases, ignore_index=True)
    notes = _notes(network.stations, plan, scored, training_years, skipped, unaided)
    return Hindcast(plan, network.stations, training_years, scored, seed, tuple(notes))


def measured_skill(network: Network, plan: ForecastPlan, forecast: Forecast, progress: Progress = SILENT) -> str:
    """One sentence on how forecasts of the first year ahead fared at the forecast's gauges, up to its origin."""
    ids, totals = forecast.model.stations.ids, forecast.model.prepared.totals
    chosen = [ids[at] for at in np.linspace(0, len(ids) - 1, min(len(ids), _QUICK_GAUGES)).round().astype(int)]
    past = network.select(chosen).between(int(totals.years[0]), forecast.model.origin_year, totals.rule)
    quick = replace(plan, lead_years=1, members=min(plan.members, _QUICK_MEMBERS))
    # The published estimator lives on its length of record, so it is tested on nearly as much as it was given.
    training = max(plan.min_years, 3 * len(totals.years) // 4, len(ids) + 2) if plan.method == "matalas" else None
    where = "these gauges" if len(chosen) == len(ids) else f"{len(chosen)} of these gauges"
    try:
        tested = hindcast(past, quick, training, forecast.seed, progress)
    except InputError:
        return (
            f"The skill of this forecast could not be measured, because these {len(totals.years)} years leave fewer "
            f"than {FEWEST_TESTED_YEARS} to test it on, so do not take it to be better than climatology."
        )
    return tested.verdict(where + ", a year ahead" * (plan.lead_years > 1))


def _cases(forecast: Forecast, truth: np.ndarray) -> pd.DataFrame:
    members, prepared = forecast.members[:, -1], forecast.model.prepared
    climate, (lower, upper) = prepared.totals.values, prepared.terciles()
    quantiles = np.percentile(members, PERCENTILES, axis=0)
    return pd.DataFrame(
        {
            "year": forecast.years[-1],
            "observed_mm": truth,
            "mean_mm": members.mean(axis=0),
            **{f"p{percent:02d}_mm": values for percent, values in zip(PERCENTILES, quantiles)},
            "p_below": (members < lower).mean(axis=0),
            "p_above": (members > upper).mean(axis=0),
            "observed_third": 1 + (truth > upper).astype(int) - (truth < lower),
            "rank": (members < truth - _ROUNDING_MM).mean(axis=0) / 2
            + (members <= truth + _ROUNDING_MM).mean(axis=0) / 2,
            # Stratified members are no random sample: the fair form would flatter a small ensemble.
            "crps_mm": crps(members, truth, fair=False),
            "climate_mm": np.nanmean(climate, axis=0),
            "climate_sd_mm": np.nanstd(climate, axis=0, ddof=1),
            "climate_crps_mm": crps(climate, truth, fair=True),
        }
    )


def _notes(
    stations: Stations,
    plan: ForecastPlan,
    cases: pd.DataFrame,
    training_years: int,
    skipped: dict[int, str],
    unaided: list[int],
) -> list[str]:
    years = cases.year.nunique()
    notes: list[str] = [
        *(plan.predictors.notes if plan.predictors else ()),
        f"{counted(years, 'year')} from {cases.year.min()} to {cases.year.max()} were each forecast from "
        f"{training_years} earlier years, giving {len(cases):,} totals to score at "
        f"{counted(cases.gauge.nunique(), 'gauge')}.",
    ]
    if skipped:
        notes.append(Caution(f"Not forecast: {listing(skipped, 100)}. In {max(skipped)}: {skipped[max(skipped)]}"))
    if unaided:
        notes.append(
            Caution(
                f"A predictor was left out, for lack of values before the forecast date, in {listing(unaided, 100)}."
            )
        )
    if len(unscored := np.setdiff1d(np.arange(len(stations)), cases.gauge)):
        names = stations.named(unscored, 1000)
        notes.append(
            Caution(f"Never scored, for lack of {plan.min_years} complete training years and a total: {names}.")
        )
    if years < 15:
        notes.append(Caution(f"{years} years are few: the scores and their intervals are rough."))
    return notes
