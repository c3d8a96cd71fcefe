"""The standardized precipitation index (McKee, Doesken and Kleist 1993)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from ..stats.gamma import maximum_likelihood_shape
from ..stats.moments import count_present

FEWEST_WET_YEARS = 5  # to which a gamma is fitted
_LIMIT = 3.09  # one in a thousand: no record can tell rarer from that
_LEAST_LOG_RATIO = 1e-9  # under this, the years with rain all had the same
_LEAST_MEAN_MM = 1e-12  # keeps the logarithm finite at a gauge with no rain


class SpiFit(NamedTuple):
    """The distribution of a season's total by place: a chance of no rain, and a gamma for the other years."""

    dry_share: np.ndarray
    wet_mean: np.ndarray  # mm
    shape: np.ndarray  # NaN where no gamma can be fitted
    probability_if_dry: np.ndarray  # that is given to a rainless season

    def without(self, places: np.ndarray) -> SpiFit:
        """With no gamma, and so no index, where this mask is true."""
        return self._replace(shape=np.where(places, np.nan, self.shape))

    def chance_of_at_most(self, totals: np.ndarray) -> np.ndarray:
        """q + (1 - q) G(x), for totals (mm) shaped (..., places)."""
        below = special.gammainc(self.shape, totals * self.shape / np.maximum(self.wet_mean, _LEAST_MEAN_MM))
        return self.dry_share + (1 - self.dry_share) * below

    def index_of(self, totals: np.ndarray) -> np.ndarray:
        """The SPI of totals (mm) shaped (..., places)."""
        probability = np.where(totals == 0, self.probability_if_dry, self.chance_of_at_most(totals))
        return np.where(np.isnan(self.shape), np.nan, special.ndtri(probability).clip(-_LIMIT, _LIMIT))


def spi(totals: np.ndarray, reference: np.ndarray) -> np.ndarray:
    """The normal score of each total, under a gamma fitted to the same season of the reference years.

        SPI = Φ⁻¹(q + (1 - q) G(x)), held within ±3.09

    q is the share of the reference years with no rain, and G the gamma fitted to the others by maximum likelihood.
    A rainless season lies in the middle of the chance of none, at (m + 1) / (2 (n + 1)) for m rainless years among n
    (Stagge et al. 2015), so that it is not called wet where seasons are often rainless. If m is 0, it gets -3.09.

    Args:
        totals: Millimetres, shaped (years, gauges), as is the result.
        reference: Millimetres, shaped (reference years, gauges), NaN where missing.

    Returns:
        NaN where a total is missing, and at a gauge with under five years with rain, or the same rain in each.
    """
    return fit_spi(reference).index_of(totals)


def percentile_of(spi: np.ndarray) -> np.ndarray:
    """The years in a hundred that are drier, under the SPI's distribution: 100 Φ(SPI)."""
    return 100 * special.ndtr(spi)


def fit_spi(reference: np.ndarray, rows_a_year: int = 1) -> SpiFit:
    """The distribution that `spi` describes. Each reference year may be given as several equally likely rows."""
    is_wet = reference > 0
    years = count_present(reference)
    wet_years = is_wet.sum(axis=0)
    dry_years = years - wet_years

    mean = np.maximum(np.where(is_wet, reference, 0).sum(axis=0) / np.maximum(wet_years, 1), _LEAST_MEAN_MM)
    mean_log = np.log(np.where(is_wet, reference, 1)).sum(axis=0) / np.maximum(wet_years, 1)
    log_ratio = np.log(mean) - mean_log
    can_fit = (wet_years >= FEWEST_WET_YEARS * rows_a_year) & (log_ratio > _LEAST_LOG_RATIO)
    shape = maximum_likelihood_shape(np.where(can_fit, log_ratio, 1), least_log_ratio=_LEAST_LOG_RATIO)

    dry_share = dry_years / np.maximum(years, 1)
    # Where no reference year was rainless, no rain at all must not score above a trace.
    probability_if_dry = np.where(dry_years > 0, (dry_years + rows_a_year) / (2 * (years + rows_a_year)), 0)
    return SpiFit(dry_share, mean, np.where(can_fit, shape, np.nan), probability_if_dry)
