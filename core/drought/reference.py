"""The climate of one season, against which its totals are set: at the gauges, and carried to other places."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse, special
from scipy.spatial import cKDTree

from ..field.errors import ErrorModel
from ..field.model import Estimate
from ..field.places import Places
from .anomalies import percent_of_normal
from .spi import SpiFit, fit_spi

MOST_RAINLESS_SHARE = 0.5  # of the years; with more, no rain at all would get an SPI near that of a normal season
_DRAWS = 9  # equally likely totals that stand for an estimated one
_NEAREST_GAUGES = 12
_NEAREST_KM = 1e-4  # keeps the weight of a gauge on the spot finite
_TINY = 1e-12


class Spreading:
    """Carries what varies slowly, such as a ratio of two normals, from the gauges to other places.

    The weights are ((R - d) / (R d))², for a gauge at a distance d where the thirteenth nearest is at R (Franke and
    Nielson 1980). A place on a gauge's spot thus has its value. With no `places`, each gauge takes that of the others.
    """

    def __init__(self, gauges: Places, places: Places | None = None) -> None:
        first_rank = 2 if places is None else 1
        places = gauges if places is None else places
        ranks = np.arange(first_rank, min(first_rank + _NEAREST_GAUGES, len(gauges)) + 1)
        km, nearest = cKDTree(gauges.xy).query(places.xy, ranks)
        km = np.maximum(km, _NEAREST_KM)
        reach = km[:, -1:] if len(ranks) > _NEAREST_GAUGES else np.inf
        weights = (1 / km - 1 / reach) ** 2 + _TINY
        starts = np.arange(len(places) + 1) * len(ranks)
        self._weights = sparse.csr_matrix((weights.ravel(), nearest.ravel(), starts), shape=(len(places), len(gauges)))

    def mean(self, at_gauges: np.ndarray) -> np.ndarray:
        """The weighted mean of the gauges that have a value; NaN if no near one has."""
        total_weight = self._weights @ (~np.isnan(at_gauges)).astype(float)
        return self._weights @ np.nan_to_num(at_gauges) / np.where(total_weight > 0, total_weight, np.nan)

    def ratio(self, above: np.ndarray, below: np.ndarray) -> np.ndarray:
        """The ratio of two weighted means, in which a nearly rainless gauge counts for little."""
        return (self.mean(above) + _TINY) / (self.mean(np.where(np.isnan(above), np.nan, below)) + _TINY)


class Reference(NamedTuple):
    """A season's climate by place. `spi` is None where the index is the percent of normal."""

    normal: np.ndarray  # mm, over the reference years
    record_normal: np.ndarray  # mm, over the whole record, which the model knows anywhere
    spi: SpiFit | None

    def index_of(self, totals: np.ndarray) -> np.ndarray:
        """The percent of normal or the SPI of totals (mm) shaped (..., places). NaN where the season is too dry."""
        percent = percent_of_normal(totals, self.normal)
        if self.spi is None:
            return percent
        has_index = (self.spi.dry_share <= MOST_RAINLESS_SHARE) & ~np.isnan(percent)
        return np.where(has_index, self.spi.index_of(totals), np.nan)

    def index_error(self, totals: np.ndarray, error: np.ndarray) -> np.ndarray:
        """The standard error of the index: half its change from a standard error below each total to one above."""
        if self.spi is None:
            return percent_of_normal(error, self.normal)
        return (self.index_of(totals + error) - self.index_of(np.maximum(totals - error, 0))) / 2

    def at(self, spreading: Spreading, record_normal: np.ndarray) -> Reference:
        """That of other places. They have their own `record_normal`, and all else in proportion to the gauges'."""
        normal = record_normal * spreading.ratio(self.normal, self.record_normal)
        if self.spi is None:
            return Reference(normal, record_normal, None)
        fit = SpiFit(
            dry_share=spreading.mean(self.spi.dry_share),
            wet_mean=normal * spreading.ratio(self.spi.wet_mean, self.normal),
            shape=1 / spreading.mean(1 / self.spi.shape),
            probability_if_dry=spreading.mean(self.spi.probability_if_dry),
        )
        return Reference(normal, record_normal, fit)


def equally_likely_totals(totals: Estimate, errors: ErrorModel) -> np.ndarray:
    """Nine totals (mm) for each of these, from the distribution of its error, along a new first axis.

    Estimates vary less than rain does, and are seldom quite dry, so a fit to them would call every drought too rare.
    """
    scores = special.ndtri((np.arange(_DRAWS) + 0.5) / _DRAWS)
    error = totals.error
    is_estimate = error > 0
    draws = np.repeat(totals.rain[None], _DRAWS, axis=0)
    for draw, score in zip(draws, scores / scores.std()):
        draw[is_estimate] = errors.rain_at(totals.rain[is_estimate], error[is_estimate], np.array(score))
    return draws


def completed_spi_fit(totals: Estimate, errors: ErrorModel) -> SpiFit:
    """The SPI's distribution from the `equally_likely_totals` of completed totals, shaped (years, gauges)."""
    return fit_spi(np.concatenate(equally_likely_totals(totals, errors)), rows_a_year=_DRAWS)
