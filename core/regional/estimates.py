"""Each site's climate and its uncertainty: from its own record, corrected by its neighbours, or kriged."""

from __future__ import annotations

import numpy as np

from ..daily.monthly_sums import MonthlySums
from ..messages import Caution, counted
from ..network import Stations
from ..progress import Progress
from .climate import QUANTITIES, RAIN, ClimateMap, evidence, own_climate, placed
from .neighbours import Neighbours
from .sites import outside, outside_note

_YEARS_TO_LEND_A_PLACE = 5


def _sampling_covariance(sums: MonthlySums, threshold: float) -> np.ndarray:
    """Of the logarithm of a gauge's own estimates, from their scatter over the years; by gauge, quantity and months."""
    top, bottom = evidence(sums, threshold)
    total, years = top.sum(axis=1), (bottom > 0).sum(axis=1)
    residual = top - (total / np.maximum(bottom.sum(axis=1), 1e-9))[:, None] * bottom
    variance = (residual**2).sum(axis=1) / np.maximum(total, 1e-9) ** 2 * years / np.maximum(years - 1, 1)
    return np.where((years > 1) & (total > 0), variance, 1).transpose(2, 0, 1)[..., None] * np.eye(12)


class Estimates:
    """The sites start with the gauges of `sums`. `lengths` are the months' days, 0 for those that are not modelled."""

    def __init__(
        self, sites: Stations, sums: MonthlySums, donors: np.ndarray, lengths: np.ndarray, threshold: float
    ) -> None:
        self._sites, self._sums, self._threshold, self._xy = sites, sums, threshold, placed(sites)
        count, pooled = len(donors), sums.pooled()
        self.climate = np.zeros((len(QUANTITIES), 12, len(sites)))
        self.covariance = np.zeros((len(sites), len(QUANTITIES), 12, 12))
        self.climate[..., :count], self.covariance[:count] = (
            own_climate(pooled, threshold),
            _sampling_covariance(sums, threshold),
        )
        self.donors = np.pad(donors, (0, len(sites) - count))
        self.years = np.pad(pooled.rain_days[lengths > 0].sum(axis=0) / lengths.sum(), (0, len(sites) - count))
        self.own_annual_mm = np.where(self.years > 0, lengths @ self.climate[RAIN], np.nan)
        self.rainless = (self.years >= 1) & (self.own_annual_mm == 0)
        self.outside = np.full(len(sites), "", dtype=object)

    def region(self, lenders: np.ndarray, progress: Progress) -> tuple[ClimateMap, Neighbours]:
        at = np.flatnonzero(lenders)
        kriged = ClimateMap(self._xy[at], self._sites.elevation[at], self.climate[..., at], progress)
        km = self._sites.take(at).distances_km()
        return kriged, Neighbours(self._sums.take(at), self.climate[..., at], kriged.left_out(), km, self._threshold)

    def correct(self, gauges: np.ndarray, progress: Progress) -> None:
        if not len(gauges):
            return
        region, neighbours = self.region(self.donors, progress.part(0, 0.5))
        kriged = region.at(self._xy[gauges], self._sites.elevation[gauges])
        km = self._sites.take(gauges).distances_km(self._sites.take(self.donors))
        for at, gauge in enumerate(progress.part(0.5, 1).over(gauges.tolist())):
            self.climate[..., gauge], self.covariance[gauge] = neighbours.correct(
                self._sums.take(gauge), kriged.values[..., at], kriged.level_variance[:, at], km[at]
            )

    def krige_the_rest(self, progress: Progress) -> list[str]:
        sites, bare = self._sites, self.years == 0
        if not bare.any():
            return []
        lendable = self.years * ~self.rainless if (~bare & ~self.rainless).any() else self.years
        known = self.donors | (lendable >= min(_YEARS_TO_LEND_A_PLACE, lendable.max()))
        region, neighbours = self.region(known, progress)
        kriged = region.at(self._xy[bare], sites.elevation[bare])
        self.climate[..., bare], self.outside[bare] = kriged.values, outside(sites, self._xy, known)[bare]
        seasonal = neighbours.seasonal_variance(kriged.values).transpose(2, 0, 1)[..., None]
        # The monthly shares sum to the year, so their errors cancel in it.
        self.covariance[bare] = kriged.level_variance.T[..., None, None] + seasonal * (np.eye(12) - 1 / 12)
        notes = [
            f"Parameters were kriged to {counted(int(bare.sum()), 'site')} from {known.sum()} gauges, "
            f"with{'' if region.uses_height else 'out'} elevation.",
            *outside_note(sites, self.outside),
        ]
        if region.uses_height and (flat := bare & np.isnan(sites.elevation)).any():
            notes.append(
                Caution(
                    f"Height matters here, but is not known at {sites.named(flat, 50)}. Give a DEM, or an elevation_m "
                    "field."
                )
            )
        return notes
