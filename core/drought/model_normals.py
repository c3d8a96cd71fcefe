"""The normals that a query asks for, by the network model: at the gauges and anywhere."""

from __future__ import annotations

import numpy as np
from scipy import special

from ..aggregate import MonthlyRain
from ..calendars import YearRule
from ..errors import InputError
from ..field.model import FieldModel
from ..field.normal_surface import Normals
from ..field.period_normals import normals_of_years
from ..field.places import Places
from ..field.totals import INTERVAL
from ..messages import info, warning
from ..options.shared import FIRST_YEAR, LAST_YEAR, MONTHS
from ..phrases import phrase
from ..progress import Progress
from ..stats.moments import count_present
from ..wording import MOST_GAUGES_NAMED, counted_gauges
from .band_names import normal_names
from .gauge_rain import GaugeRain
from .model_surface import ModelFit
from .rain_query import RainQuery, within
from .reference import Spreading

_LEAST_YEAR_MM = 10  # added to an annual normal before its error is taken as a share of it; tuned
_FEW_YEARS = 3  # a normal that rests on fewer observed years is pointed out
_TINY = 1e-12


class ModelNormals:
    """A band for the normal of a season, or one for that of each month.

    A place's normal is the model's for the whole record, times the ratio of these years to the whole record at the
    gauges around it. Its standard error is the model's, scaled so that it is right for the gauges left out in turn.
    """

    def __init__(self, model: FieldModel, query: RainQuery, rule: YearRule, progress: Progress) -> None:
        self._model = model
        climate = model.climate
        seasons = query.seasons(rule)
        self._months = [[0] if climate.is_annual else np.array(season) - 1 for season in seasons]
        self._of_record = self._sums(climate.normals)
        self._of_years = self._sums(normals_of_years(climate, rule, query.first_year, query.last_year, progress))
        if np.isnan(self._of_years).any():
            raise InputError(
                f"No gauge has a record of some of these months in these years. Widen {FIRST_YEAR} and {LAST_YEAR}, "
                f"or change {MONTHS}."
            )
        self.gauge_rain = self._at_gauges(query, rule)
        self.reporting = np.ones(self._of_years.shape, bool)

        left_out = model.surface.left_out()
        predicted = self._normals(left_out, Spreading(model.gauges))
        errors = self._unscaled_errors(predicted, left_out)
        squares = ((predicted - self._of_years) ** 2).sum(axis=1, keepdims=True)
        self._error_scale = np.sqrt(squares / ((errors**2).sum(axis=1, keepdims=True) + _TINY))
        self.fits = [self._fit(*band) for band in zip(self._of_years, predicted, errors * self._error_scale)]

    def values_at(self, places: Places, progress: Progress) -> np.ndarray:
        """Millimetres, shaped (bands, places)."""
        progress.check()
        return self._normals(self._model.normals_at(places), Spreading(self._model.gauges, places))

    def errors_at(self, places: Places, band_count: int, progress: Progress) -> np.ndarray:
        """The standard errors (mm) of the first bands, shaped (bands, places)."""
        progress.check()
        normals = self._model.normals_at(places, with_variance=True)
        values = self._normals(normals, Spreading(self._model.gauges, places))
        return (self._unscaled_errors(values, normals) * self._error_scale)[:band_count]

    def _sums(self, monthly: np.ndarray) -> np.ndarray:
        return np.array([monthly[months].sum(axis=0) for months in self._months])

    def _normals(self, normals: Normals, spreading: Spreading) -> np.ndarray:
        ratios = [spreading.ratio(*band) for band in zip(self._of_years, self._of_record)]
        return self._sums(normals.monthly) * ratios

    def _unscaled_errors(self, values: np.ndarray, normals: Normals) -> np.ndarray:
        share_of_year = len(self._months[0]) / len(normals.monthly)
        return (values + _LEAST_YEAR_MM * share_of_year) * np.sqrt(normals.log_variance)

    @staticmethod
    def _fit(observed: np.ndarray, predicted: np.ndarray, error: np.ndarray) -> ModelFit:
        interval = np.maximum(predicted + special.ndtri(INTERVAL)[:, None] * error, 0)
        return ModelFit.of(np.ones(len(observed), bool), observed, predicted, error, interval)

    def _at_gauges(self, query: RainQuery, rule: YearRule) -> GaugeRain:
        network = self._model.climate.network
        if self._model.climate.is_annual:
            totals = [network.annual_totals(rule)]
        else:
            monthly = MonthlyRain.of(network, rule, query.completeness)
            totals = [monthly.season(np.isin(rule.months, season)) for season in query.seasons(rule)]
        observed = np.any([each.coverage.any(axis=1) for each in totals], axis=0)
        first, last = totals[0].years[observed & within(totals[0].years, query.first_year, query.last_year)][[0, -1]]
        asked = within(totals[0].years, first, last)
        coverage = 100 * np.array([each.coverage[asked].mean(axis=0) for each in totals])
        columns = {
            "rain_mm": self._of_years,
            "complete_years": np.array([count_present(each.values[asked]) for each in totals]),
            "coverage_percent": coverage,
            "estimated_percent": 100 - coverage,
        }

        stations = network.stations
        notes = [info("normal_period", f"The normal is the mean of {first} to {last} ({rule}).")]
        has_gaps = coverage.min(axis=0) < 100
        if has_gaps.any():
            text = (
                "So that all gauges span those years, what they did not observe was estimated from their neighbours "
                f"(see estimated_percent) at {counted_gauges(stations, has_gaps)}."
            )
            notes.append(info("gaps_filled", text))
        short = self._model.climate.years < min(_FEW_YEARS, (last - first + 1) / 2)
        if short.any():
            gauges = counted_gauges(stations, short, MOST_GAUGES_NAMED)
            text = phrase(
                "The normal is rough where it rests on under {count} years of record, at {gauges}.",
                count=_FEW_YEARS,
                gauges=gauges,
            )
            notes.append(warning("short_records", text))
        return GaugeRain.of(
            stations, query, normal_names(query, rule, first, last), columns, notes, (int(first), int(last))
        )
