"""The forecast made for each past year from earlier years alone, and its scores."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ..annual.forecast import percentile_columns
from ..annual.sampling import ROUNDING_MM
from ..annual.verification import DRIEST_THIRD, FEWEST_TESTED_YEARS, MIDDLE_THIRD, WETTEST_THIRD, Estimate, Standing
from ..immutable import Result
from ..progress import SILENT, Progress
from ..results import Table
from ..stations import Stations
from ..stats.scores import ranked_probability_score, ratio_interval, roc_area
from .forecast import Ensemble, Forecaster
from .likeliest import LEAST_SKILL
from .neighbours import nearest

_MOST_YEARS = 100  # the latest are tested, which bounds the time on a synthetic record
_GAUGES_POOLED = 6  # for the skill around a gauge. Its own, over a few decades, is mostly luck
_BOOTSTRAP_SEED = 0  # fixed, so that an interval is the same each time it is read
# With a season that has begun, `rps` is of the months to come, and `whole_rps` of the total.
_SCORE_COLUMNS = ["rps", "climate_rps", "whole_rps", "whole_climate_rps"]


@dataclass(frozen=True, eq=False, repr=False)
class SeasonHindcast(Result):
    """Past forecasts of the rain after the date of issue, beside what fell.

    Attributes:
        stations: All gauges of the records, scored or not.
        cases: A row for each year and gauge that was forecast and observed. `gauge` is a position in `stations`.
        weights: Each predictor's posterior probability, with a row for each year and a column a predictor.
    """

    stations: Stations
    cases: pd.DataFrame
    weights: pd.DataFrame

    @cached_property
    def years(self) -> np.ndarray:
        """The years that were scored."""
        return np.unique(self.cases.year)

    @property
    def is_tested(self) -> bool:
        """Whether they are enough to say anything of skill."""
        return len(self.years) >= FEWEST_TESTED_YEARS

    @cached_property
    def rpss(self) -> Estimate:
        """1 - sum(RPS) / sum(RPS of the climate) over gauges and years, with its interval from resampling years."""
        cases = self.cases
        gain = (cases.climate_rps - cases.rps).to_numpy()
        return Estimate(*ratio_interval(gain, cases.climate_rps.to_numpy(), cases.year.to_numpy(), _BOOTSTRAP_SEED))

    @property
    def standing(self) -> Standing:
        """What the RPSS and its interval show."""
        if not self.is_tested:
            return "not_tested"
        skill = self.rpss
        if skill.value >= LEAST_SKILL:
            return "better" if skill.low > 0 else "unproven"
        return "worse" if skill.high < -LEAST_SKILL else "no_better"

    @property
    def coverage(self) -> float:
        """The share of the totals inside the 90% interval."""
        return float(_inside_90(self.cases).mean())

    def table(self) -> Table:
        """A point for each year and gauge: the forecast, what fell, and the scores."""
        cases = self.cases
        frame = cases.drop(columns=["gauge", "whole_rps", "whole_climate_rps"])
        return Table.at_gauges(self.stations, frame, cases.gauge.to_numpy())

    def skill_table(self) -> Table:
        """A point for each gauge that was scored."""
        scores = self._by_gauge()
        return Table.at_gauges(self.stations, scores.round(4), scores.index.to_numpy())

    def _by_gauge(self) -> pd.DataFrame:
        cases = self.cases
        groups = cases.assign(inside=_inside_90(cases), error=cases.mean_mm - cases.observed_mm).groupby("gauge")
        means = groups[["rps", "climate_rps", "inside", "error"]].mean()
        columns = {
            "years": groups.size(),
            "rpss": _skill(means.rps.to_numpy(), means.climate_rps.to_numpy()),
            "rpss_nearby": self.nearby_skill()[means.index],
            "coverage_90": means.inside,
            "bias_mm": means.error,
        }
        for name, third in (("below", DRIEST_THIRD), ("above", WETTEST_THIRD)):
            chances = cases[f"p_{name}"].to_numpy()
            happened = cases.observed_third.to_numpy() == third
            columns[f"roc_{name}"] = [roc_area(chances[rows], happened[rows]) for rows in groups.indices.values()]
        return pd.DataFrame(columns)

    def nearby_skill(self, *, whole: bool = False) -> np.ndarray:
        """At every gauge, the RPSS of the nearest that were tested, itself among them; NaN if none was.

        With `whole`, it is that of the season's total, which knows the rain so far.
        """
        sums = self._sums_by_gauge
        tested = np.flatnonzero(sums.years >= FEWEST_TESTED_YEARS)
        if not len(tested):
            return np.full(len(self.stations), np.nan)
        _, around = nearest(self.stations, tested, _GAUGES_POOLED)
        columns = ["whole_rps", "whole_climate_rps"] if whole else ["rps", "climate_rps"]
        scores, climate_scores = sums[columns].to_numpy()[around].sum(axis=1).T
        return _skill(scores, climate_scores)

    @cached_property
    def _sums_by_gauge(self) -> pd.DataFrame:
        sums = self.cases.assign(years=1).groupby("gauge")[["years", *_SCORE_COLUMNS]].sum()
        return sums.reindex(np.arange(len(self.stations)), fill_value=0)


def _skill(scores: np.ndarray, climate_scores: np.ndarray) -> np.ndarray:
    """Where it never rains the climate is never wrong, and nothing can gain on it."""
    return (climate_scores - scores) / np.where(climate_scores > 0, climate_scores, np.inf)


def _inside_90(cases: pd.DataFrame) -> pd.Series:
    return cases.observed_mm.between(cases.p05_mm - ROUNDING_MM, cases.p95_mm + ROUNDING_MM)


def hindcast(
    forecaster: Forecaster, progress: Progress = SILENT, *, only: Collection[str] | None = None
) -> SeasonHindcast:
    """Forecast every year that has enough before it, and was over by the date of issue of the real forecast.

    With `only`, predictors of other names are left out.
    """
    records = forecaster.records
    observed_rows = [row for row in records.earlier(-1) if not np.isnan(records.to_come[row]).all()]
    cases = [_no_cases()]
    weights = {}
    for row in progress.over([row for row in observed_rows[-_MOST_YEARS:] if forecaster.can_forecast(row)]):
        forecast = forecaster.forecast(row, only)
        observed = records.to_come[row, forecast.gauges]
        judged = _judged(forecast.to_come, observed)
        whole = _judged(forecast.whole, records.whole[row, forecast.gauges]) if records.season.elapsed else judged
        columns = {
            "gauge": forecast.gauges,
            "year": records.years[row],
            "observed_mm": observed,
            "mean_mm": forecast.to_come.mean,
            **percentile_columns(forecast.to_come.members),
            "normal_mm": forecast.to_come.climate.normal,
            **judged,
            "whole_rps": whole["rps"],
            "whole_climate_rps": whole["climate_rps"],
        }
        cases.append(pd.DataFrame(columns)[~np.isnan(observed)])
        weights[int(records.years[row])] = forecast.signal.predictors.set_index("name").probability
    return SeasonHindcast(records.stations, pd.concat(cases[1:] or cases, ignore_index=True), pd.DataFrame(weights).T)


def _no_cases() -> pd.DataFrame:
    whole_numbers = dict.fromkeys(("gauge", "year", "observed_third"), np.empty(0, int))
    depths = ["observed_mm", "mean_mm", *percentile_columns(np.zeros((1, 1)))]
    return pd.DataFrame(whole_numbers | dict.fromkeys((*depths, "p_below", "p_above", *_SCORE_COLUMNS), np.empty(0)))


def _judged(forecast: Ensemble, observed: np.ndarray) -> dict[str, np.ndarray]:
    """The chances of the thirds, the third that came about, and the RPS of the forecast and of the climate.

    Where most seasons are rainless, saying so is no skill. So the climate is scored with its own chances.
    """
    lower, upper = forecast.climate.terciles
    chances = forecast.chances()
    usual = forecast.usual_chances()
    third = MIDDLE_THIRD + (observed > upper).astype(int) - (observed < lower)
    return {
        "lower_tercile_mm": lower,
        "upper_tercile_mm": upper,
        **chances,
        "observed_third": third,
        "rps": ranked_probability_score(chances["p_below"], chances["p_above"], third),
        "climate_rps": ranked_probability_score(usual["p_below"], usual["p_above"], third),
    }
