"""A season's forecast with the skill of its hindcast, as a table of the gauges."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ..annual.forecast import depth_columns, percentile_columns
from ..annual.verification import FEWEST_TESTED_YEARS, Standing, signed, skill_in_words
from ..immutable import Result
from ..messages import Note, counted, info, listing, warning, with_advice
from ..options.seasonal import TRAINING_YEARS
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..results import Table
from ..stations import Stations
from ..stats.moments import ratio_or_nan
from ..wording import MOST_GAUGES_NAMED, counted_gauges
from .climate import FEWEST_YEARS
from .forecast import Ensemble, Forecaster, SeasonForecast
from .hindcast import SeasonHindcast, hindcast
from .likeliest import LABELS, is_dry, likeliest
from .records import SeasonRecords
from .season import Season

_FEWEST_YEARS_FOR_STEADY_SCORES = 15
_DECIMALS_OF_DEPTHS = 2  # more would only fill the store
_DECIMALS_OF_CHANCES = 4


@dataclass(frozen=True, eq=False, repr=False)
class SeasonOutlook(Result):
    """The forecast of the records' last row, and the record of such forecasts in the years before.

    `hindcast` has every predictor that each year had. `as_issued` has only those that this forecast has, and so gives
    the skill that is stated for it. They are one and the same unless some predictor is missing now.
    """

    records: SeasonRecords
    forecast: SeasonForecast
    hindcast: SeasonHindcast
    as_issued: SeasonHindcast

    @classmethod
    def of(cls, forecaster: Forecaster, progress: Progress = SILENT) -> SeasonOutlook:
        """Issue the forecast, and test it."""
        forecast = forecaster.forecast(-1)
        tested = hindcast(forecaster, progress)
        at_hand = set(forecast.signal.predictors.name)
        has_all = at_hand.issuperset(tested.weights.columns)
        as_issued = tested if has_all else hindcast(forecaster, progress.cancel_only(), only=at_hand)
        return cls(forecaster.records, forecast, hindcast=tested, as_issued=as_issued)

    @property
    def season(self) -> Season:
        """What is forecast."""
        return self.records.season

    @cached_property
    def stations(self) -> Stations:
        """The gauges that are forecast."""
        return self.records.stations.take(self.forecast.gauges)

    @property
    def training_years(self) -> np.ndarray:
        """The years that the predictors were weighed on."""
        return self.records.years[self.forecast.training]

    @cached_property
    def skill(self) -> np.ndarray:
        """By gauge, the RPSS around it for the months to come; NaN if it could not be tested."""
        return self.as_issued.nearby_skill()[self.forecast.gauges]

    @cached_property
    def whole_skill(self) -> np.ndarray:
        """As `skill`, for the season's total. The map shows that total, so this decides where it is grey."""
        return self.as_issued.nearby_skill(whole=True)[self.forecast.gauges]

    def table(self, depth: float | None = None) -> Table:
        """A point for each gauge. With a `depth` (mm), `p_below_depth` is the chance of a season under it."""
        forecast = self.forecast
        columns = self.columns(forecast.whole, skill=self.skill, whole_skill=self.whole_skill, depth=depth)
        columns["observed_years"] = forecast.observed_years
        if self.season.elapsed:
            columns["so_far_mm"] = forecast.so_far
            columns["borrowed_mm"] = forecast.borrowed
            columns["normal_so_far_mm"] = np.maximum(forecast.whole.climate.normal - forecast.to_come.climate.normal, 0)
        return Table.at_gauges(self.stations, rounded(pd.DataFrame(columns)))

    def columns(
        self, whole: Ensemble, *, skill: np.ndarray, whole_skill: np.ndarray, depth: float | None
    ) -> dict[str, Any]:
        """The fields that gauges and districts share, from their ensemble of the season's total and their skill."""
        season = self.season
        normal = whole.climate.normal
        lower, upper = whole.climate.terciles
        chances = whole.chances()
        codes = likeliest(np.array(list(chances.values())), skill=whole_skill, dry=is_dry(whole.climate))
        return {
            "year": season.year,
            "months": ", ".join(map(str, season.months)),
            "calendar": season.calendar,
            "year_start_month": season.rule.start_month,
            "origin_year": int(self.training_years[-1]),
            "lead_months": season.lead,
            "months_observed": season.elapsed,
            "likeliest": [LABELS[code] for code in codes],
            **chances,
            "mean_mm": whole.mean,
            "sd_mm": whole.members.std(axis=0, ddof=1),
            **percentile_columns(whole.members),
            "normal_mm": normal,
            "percent_of_normal": 100 * ratio_or_nan(whole.mean, normal),
            "p_below_normal": (whole.members < normal).mean(axis=0),
            **depth_columns(whole.members, depth),
            "lower_tercile_mm": lower,
            "upper_tercile_mm": upper,
            "rpss_nearby": skill,
        }

    @property
    def standing(self) -> Standing:
        """How past forecasts like this one compare with the climate."""
        return self.as_issued.standing

    def verdict(self, tested: SeasonHindcast | None = None) -> Note:
        """One plain sentence on the skill of a forecast like this one, or on that of the forecasts `tested`."""
        tested = tested or self.as_issued
        if not tested.is_tested:
            text = with_advice(
                phrase(
                    "The skill is not known: {years} could be forecast from earlier ones, and {fewest} are needed.",
                    years=counted(len(tested.years), "past year"),
                    fewest=FEWEST_TESTED_YEARS,
                ),
                phrase("Lower {option}, or select longer records.", option=TRAINING_YEARS),
            )
            return warning("skill_not_tested", text)
        skill = tested.rpss
        findings = {
            "better": phrase("were better than the climate's, with {gain:.0%} less error", gain=skill.value),
            "unproven": phrase("were better than the climate's, though that may be luck"),
            "worse": phrase("were worse than the climate's"),
            "no_better": phrase("were no better than the climate's"),
        }
        chances = phrase("the chances of such forecasts")
        if self.season.elapsed:
            chances = phrase("the chances for the months still to come")
        text = phrase(
            "Tested on {years}, {chances} {finding} (RPSS {skill}; 0 is no gain and 1 is perfect), and the 90% "
            "intervals held {coverage:.0%} of the totals.",
            years=counted(len(tested.years), "past year"),
            chances=chances,
            finding=findings[tested.standing],
            skill=skill_in_words(skill),
            coverage=tested.coverage,
        )
        return info("skill", text)

    def notes(self) -> list[Note]:
        """What the forecast rests on, and what it lacks."""
        forecast = self.forecast
        years = self.training_years
        gauges = counted(len(self.stations), "gauge")
        text = f"It was learnt from {len(years)} seasons, {years[0]} to {years[-1]}, at {gauges}."
        notes = [info("training_years", text), *forecast.notes]

        skipped = ~np.isin(np.arange(len(self.records.stations)), forecast.gauges)
        if skipped.any():
            gauges = counted_gauges(self.records.stations, skipped, MOST_GAUGES_NAMED)
            text = phrase("With under {fewest} whole seasons, skipped {gauges}.", fewest=FEWEST_YEARS, gauges=gauges)
            notes.append(warning("gauges_skipped", text))
        in_gap = self.records.part_share[:, -1, forecast.gauges].min(axis=0, initial=1) < 1
        if in_gap.any():
            gauges = counted_gauges(self.stations, in_gap, MOST_GAUGES_NAMED)
            notes.append(info("so_far_borrowed", f"Gaps in the rain so far were borrowed from neighbours at {gauges}."))
        if (dry := is_dry(forecast.whole.climate)).any():
            text = phrase(
                "The season is dry at {gauges}, where the thirds say little. A rainless season counts in the driest "
                "third, which may then hold far more than a third of the years.",
                gauges=counted(int(dry.sum()), "gauge"),
            )
            notes.append(warning("dry_season", text))
        for predictor in forecast.signal.predictors.itertuples():
            text = (
                f"The predictor {predictor.name} stands at {predictor.score:+.1f} SD. The chance that it bears on this "
                f"rain is {predictor.probability:.0%}, and it moves the gauges' mean by {predictor.push:+.2f} SD."
            )
            notes.append(info("predictor_used", text))
        return notes + self._notes_on_hindcast()

    def _notes_on_hindcast(self) -> list[Note]:
        tested = self.hindcast
        count = len(tested.years)
        if not tested.is_tested:
            return []
        notes = []
        if count < _FEWEST_YEARS_FOR_STEADY_SCORES:
            text = phrase("Only {count} years could be tested, so the skill and the grey areas are rough.", count=count)
            notes.append(warning("few_years_tested", text))
        if self.as_issued is not tested:
            missing = listing(tested.weights.columns.difference(self.forecast.signal.predictors.name))
            text = with_advice(
                phrase(
                    "The data on {missing} were not at hand, so the skill is that of past forecasts without them.",
                    missing=missing,
                ),
                phrase(
                    "Their RPSS is {without}. The output RPSS, {with_all}, and the tables and figures of past "
                    "forecasts are of those that had every predictor.",
                    without=signed(self.as_issued.rpss.value),
                    with_all=signed(tested.rpss.value),
                ),
            )
            notes.append(warning("skill_without_predictors", text))
        used = tested.weights.reindex(index=tested.years, columns=self.forecast.signal.predictors.name).count()
        if (used < count).any():
            lacking = listing(f"{name} in {years}" for name, years in used[used < count].items())
            in_part = f"Of the {count} years tested, some predictors could be used only in part: {lacking}."
            notes.append(info("predictor_partly_tested", in_part))
        return notes


def rounded(frame: pd.DataFrame) -> pd.DataFrame:
    """A table of `SeasonOutlook.columns` without idle digits. Its three chances still add up to 1."""
    depths = {name: _DECIMALS_OF_DEPTHS for name in frame if name.endswith("_mm") or name == "percent_of_normal"}
    frame = frame.round(depths).round(_DECIMALS_OF_CHANCES)
    return frame.assign(p_near=(1 - frame.p_below - frame.p_above).clip(lower=0).round(_DECIMALS_OF_CHANCES))
