"""How far a site's seasonal shape may lie from the kriged one, learnt by leaving each gauge out.

For one quantity at one gauge, with its `own` climate and that `kriged` from the other gauges,

    residual[month] = ln((own + pad) / (kriged + pad)),     pad = `climate.padding` of own.

Its mean over the months, weighted by the gauge's WET_SHARE, is taken out, since that is an error of level. What is left
is multiplied by sqrt(WET_SHARE / mean WET_SHARE of all gauges and months), so that wet months count most.

The covariance of two months' residuals is taken to depend only on how far apart they lie round the year. It is then the
circulant matrix of a `spectrum` over the harmonics k of the year. With n gauges,

    spectrum[k] = (sum over gauges of |FFT(residual)[k]|^2 / 12 + _PRIOR_POWER / (1 + |k|)) / (n + 1).

That is the covariance for months of ordinary wetness. `variance_inflation` widens it for months that hardly rain, and
narrows it for the wettest.
"""

from __future__ import annotations

import numpy as np
from scipy import linalg

from .climate import QUANTITIES, WET_SHARE, padding

# The spectrum of one more gauge, which makes the matrix positive definite however few the gauges are; tuned.
_PRIOR_POWER = 0.02
_INFLATION_LIMITS = (0.6, 20)  # tuned


def seasonal_covariances(own: np.ndarray, kriged: np.ndarray) -> np.ndarray:
    """The covariance of the residuals, by quantity, month and month.

    `own` is the gauges' climate and `kriged` its leave-one-out estimate, both by quantity, month and gauge.
    """
    weights = own[WET_SHARE] + 1e-9
    return np.array([_circulant_covariance(own[quantity], kriged[quantity], weights) for quantity in QUANTITIES])


def variance_inflation(wet_share: np.ndarray) -> np.ndarray:
    """What multiplies each month's variance: the year's mean share of wet days over the month's, within limits.

    Months are the first axis.
    """
    return np.clip(wet_share.mean(axis=0) / np.maximum(wet_share, 1e-9), *_INFLATION_LIMITS)


def _circulant_covariance(own: np.ndarray, kriged: np.ndarray, weights: np.ndarray) -> np.ndarray:
    pad = padding(own) + 1e-9
    residual = np.log((own + pad) / (kriged + pad))
    residual = residual - np.average(residual, axis=0, weights=weights)
    residual = residual * np.sqrt(weights / weights.mean())

    gauges = own.shape[1]
    harmonic = np.abs(np.fft.fftfreq(12, 1 / 12))
    power = (np.abs(np.fft.fft(residual, axis=0)) ** 2).sum(axis=1) / 12
    spectrum = (power + _PRIOR_POWER / (1 + harmonic)) / (gauges + 1)
    return linalg.circulant(np.fft.ifft(spectrum).real)
