"""Correcting a short record from its long-record neighbours.

The neighbours say how wet each month of the short record was, as a ratio to normal. The site's climate is then its
kriged one times a factor by month: the posterior of a quasi-Poisson model, whose prior is how far real gauges lie
from their kriged climate.
"""

from __future__ import annotations

import numpy as np
from scipy import linalg

from ..daily.monthly_sums import MonthlySums
from ..daily.spatial_correlation import Correlogram
from ..stats.correlation import pairwise_correlation
from .climate import ENDING, QUANTITIES, RAIN, WET, Estimate, evidence

PAD = 0.02  # of the year's mean, added to each month: ratios to a normal near zero would be wild
_NEIGHBOURS = 8
_CANDIDATES = 24
_DRIFT_SD, _DRIFT_YEARS = 0.04, 5  # a gauge's catch and its reader's habits wander, which a few years cannot show
_MOST_FOR_DRIFT, _FREEDOM = 30, 3
_DISPERSIONS = (0.55, 1.5, 8.0)  # variance over mean of spell ends, and over the square of the two spreads


def _posterior(
    observed: np.ndarray, expected: np.ndarray, level: float, seasonal: np.ndarray, drift: float, trust: float
) -> tuple[np.ndarray, np.ndarray]:
    """The monthly log factors that are climate and not drift, and their covariance.

    With full `trust` the prior has a Student's tails: it widens for a record that contradicts it, such as a summit's.
    """
    factor, prior, spread = np.zeros(12), level + seasonal, np.linalg.inv(seasonal)
    for _ in range(14):
        precision, mean = np.linalg.inv(prior + drift), expected * np.exp(factor)
        covariance = np.linalg.inv(precision + np.diag(mean))
        factor += np.clip(covariance @ (observed - mean - precision @ factor), -1, 1)
        lasting = prior @ precision
        found, doubt = lasting @ factor, prior - lasting @ prior + lasting @ covariance @ lasting.T
        shape = factor - factor.mean()
        wider = (_FREEDOM + shape @ spread @ shape) / (_FREEDOM + 11)
        higher = (factor.mean() ** 2 - level) / (_FREEDOM + 1)
        prior = level + trust * max(higher, 0) + (1 + trust * max(wider - 1, 0)) * seasonal
    return found, doubt


class Neighbours:
    def __init__(
        self, donors: MonthlySums, climate: np.ndarray, left_out: Estimate, km: np.ndarray, threshold: float
    ) -> None:
        """`donors` are by year, month and gauge, and `climate` is their own."""
        self._threshold, self._km = threshold, km
        top, bottom = (part[: ENDING + 1] for part in evidence(donors, threshold))
        bottom[ENDING] = donors.after_dry + donors.after_wet  # here, spells that end a day
        normal = np.array([climate[RAIN], climate[WET], climate[WET] * climate[ENDING]])[:, None]
        self._seen = (bottom >= 25).reshape(len(top), -1, len(km))
        anomaly = np.where(bottom >= 25, top / np.maximum(bottom, 1) - normal, np.nan)
        self._normal = normal + PAD * normal.mean(axis=2, keepdims=True) + 1e-9
        self._ratios = np.nan_to_num(anomaly / self._normal).reshape(self._seen.shape)
        pairs, self._curves, self._dispersion = np.triu_indices(len(km), 1), [], []
        for quantity in range(len(top)):
            scores = anomaly[quantity] / np.sqrt(
                self._normal[quantity] * (self._depth(climate) if quantity == RAIN else 1)
            )
            r, shared = pairwise_correlation(scores.reshape(-1, len(km)))
            fitted = Correlogram.fit(r[pairs], shared[pairs], km[pairs])
            self._curves.append(fitted if len(km) > 2 else Correlogram(0.9, 200, 0.75))
            self._dispersion.append(30.4 * float(np.nansum(scores**2) / max(np.isfinite(scores).sum(), 1)))
        self._seasonal = [self._seasonal_covariance(climate, left_out, quantity) for quantity in QUANTITIES]
        self._drift = np.full(len(QUANTITIES), _DRIFT_SD**2)
        for quantity in (RAIN, WET) if len(km) > 2 else ():
            self._drift[quantity] += self._drift_variance(quantity, top[quantity], (bottom * normal)[quantity])

    def _drift_variance(self, quantity: int, observed: np.ndarray, normal: np.ndarray) -> float:
        """What a donor's departure from its neighbours in one year shares with the next years'."""
        products = []
        for gauge in range(0, len(self._km), -(-len(self._km) // _MOST_FOR_DRIFT)):
            rows = np.flatnonzero(self._seen[quantity][:, gauge])
            ratio = self._wetness(quantity, rows, np.where(np.arange(len(self._km)) == gauge, np.inf, self._km[gauge]))
            parts = (observed[..., gauge].ravel()[rows], normal[..., gauge].ravel()[rows] * ratio[0], None)
            seen, expected, months = (np.bincount(rows // 12, part) for part in parts)
            whole = months >= 0.9 * months.max(initial=1)
            departure = np.where(
                whole, (seen - expected) / max(expected[whole].sum() / max(whole.sum(), 1), 1e-9), np.nan
            )
            products += [departure[1:] * departure[:-1], departure[2:] * departure[:-2]]
        known = (joined := np.concatenate(products))[~np.isnan(joined)]
        return max(float(known.sum()) / (len(known) + 1), 0)

    @staticmethod
    def _depth(climate: np.ndarray) -> np.ndarray:
        return (climate[RAIN] + 0.05 * climate[RAIN].mean(axis=0) + 1e-9) / (
            climate[WET] + 0.05 * climate[WET].mean(axis=0) + 1e-9
        )

    @staticmethod
    def _seasonal_covariance(climate: np.ndarray, left_out: Estimate, quantity: int) -> np.ndarray:
        """Of the logarithm of the monthly factors about their mean, with wet months counting most."""
        own, kriged = climate[quantity], left_out.values[quantity]
        weight, pad = climate[WET] + 1e-9, PAD * own.mean(axis=0) + 1e-9
        residual = np.log((own + pad) / (kriged + pad))
        residual = (residual - np.average(residual, 0, weight)) * np.sqrt(weight / weight.mean())
        spectrum = (np.abs(np.fft.fft(residual, axis=0)) ** 2).sum(axis=1) / 12
        spectrum = (spectrum + 0.02 / (1 + np.abs(np.fft.fftfreq(12, 1 / 12)))) / (own.shape[1] + 1)
        return linalg.circulant(np.fft.ifft(spectrum).real)

    def seasonal_variance(self, climate: np.ndarray) -> np.ndarray:
        """By quantity, month and site. A factor is less sure in a month that hardly rains."""
        return np.array([each[0, 0] for each in self._seasonal])[:, None, None] * self._dryness(climate[WET])

    @staticmethod
    def _dryness(wet: np.ndarray) -> np.ndarray:
        return np.clip(wet.mean(axis=0) / np.maximum(wet, 1e-9), 0.6, 20)

    def _wetness(self, quantity: int, rows: np.ndarray, km: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For these months of the record: the ratio to normal by simple kriging, and the share left unexplained."""
        curve, near = self._curves[quantity], np.argsort(km)[:_CANDIDATES]
        near = near[~np.isinf(km[near])]
        seen = self._seen[quantity][rows][:, near]
        order = np.argsort(~seen, axis=1, kind="stable")[:, :_NEIGHBOURS]
        chosen, present = near[order], np.take_along_axis(seen, order, 1)
        among = curve(self._km[chosen[:, :, None], chosen[:, None, :]]) * present[:, :, None] * present[:, None, :]
        among[:, np.arange(order.shape[1]), np.arange(order.shape[1])] = 1.01
        towards = curve(km[chosen]) * present
        weights = np.linalg.solve(among, towards[..., None])[..., 0]
        ratio = 1 + (weights * self._ratios[quantity][rows[:, None], chosen]).sum(axis=1)
        return np.maximum(ratio, 0.03), np.maximum(1 - (weights * towards).sum(axis=1), 0.04)

    def correct(
        self, record: MonthlySums, kriged: np.ndarray, level_variance: np.ndarray, km: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """One site's climate by quantity and month, and the covariance of its logarithm over the months.

        `record` is by year and month, and `km` runs to each donor; a donor that is infinitely far is not used.
        """
        top, bottom = evidence(record.pooled(), self._threshold)
        expected, dispersion = bottom * kriged, np.ones_like(top)
        dispersion[ENDING:] = np.array(_DISPERSIONS)[:, None] * np.where(np.arange(3)[:, None], kriged[ENDING:], 1)
        days_of = (record.rain_days, record.counted_days, record.after_dry + record.after_wet)
        wetness = np.ones((len(days_of), 12))
        for quantity, days in enumerate(each.ravel() for each in days_of):
            if len(rows := np.flatnonzero(days)):
                ratio, unknown = self._wetness(quantity, rows, km)
                unknown = np.maximum(unknown, 1 - days[rows] / 28)  # the neighbours speak of the whole month
                counted, weighted = (np.bincount(rows % 12, days[rows] * part, 12) for part in (1, ratio))
                wetness[quantity] = (weighted + 1e-9) / (counted + 1e-9)
                if quantity != ENDING:
                    dispersion[quantity] = self._dispersion[quantity] * np.average(unknown, weights=days[rows])
        dispersion[RAIN] *= self._depth(kriged)
        wetness[ENDING] = np.clip(wetness[ENDING] / wetness[WET], 0.5, 2)
        expected[: len(wetness)] *= wetness
        years = max(record.rain_days.sum(), 1) / 365
        # A few years of odd wet-day counts are more often a reader's habit than a climate.
        drift, trust = self._drift * min(1, _DRIFT_YEARS / years), float(np.clip(years / _DRIFT_YEARS - 1, 0, 1))
        dryness, climate, covariances = np.sqrt(self._dryness(kriged[WET])), [], []
        for quantity in QUANTITIES:
            # Wet spells are short everywhere in a dry month; it is a monsoon's long ones that differ between sites.
            seasonal = self._seasonal[quantity] * (1 if quantity == ENDING else np.outer(dryness, dryness))
            scale = np.maximum(dispersion[quantity], 1e-9)
            evidence_of = (top[quantity] / scale, expected[quantity] / scale)
            factor, covariance = _posterior(
                *evidence_of,
                level_variance[quantity] + 1e-4,
                seasonal,
                drift[quantity],
                1 if quantity == RAIN else trust,
            )
            climate.append(kriged[quantity] * np.exp(factor))
            covariances.append(covariance)
        return np.array(climate), np.array(covariances)
