"""A forecast's probability maps."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import InputError
from ..progress import SILENT, Progress
from ..spatial.ensembles import Anomalies, depth_maps
from ..spatial.field_fit import Method
from ..spatial.geometry import MAX_RASTER_VALUES
from ..spatial.map_grid import Layers
from ..spatial.surface import Surface
from .comparison import Comparison
from .forecast import PERCENTILES, Forecast
from .marginals import Marginal
from .preparation import TERCILE_SCORES

MOST_MEMBERS_MAPPED = 5000


@dataclass(frozen=True, eq=False)
class ProbabilityMaps:
    """On the grid of `surface`, which is the kriged `forecast.mean`. Bands are named like `2025 p05`."""

    forecast: Forecast
    surface: Surface
    depth: float | None = None
    progress: Progress = SILENT

    @cached_property
    def quantiles(self) -> Layers:
        """Millimetres at each percentile of each year."""
        return self._layers([maps[: len(PERCENTILES)] for maps in self._depths], [f"p{at:02d}" for at in PERCENTILES])

    @cached_property
    def percent_of_normal(self) -> Layers:
        """The ensemble mean over the normal, a band a year."""
        percents = 100 * self.forecast.members.mean(axis=0) / self.forecast.model.prepared.normals
        maps = self._anomalies.means(self._at_samples(percents.T), self.progress.part(0.9, 1))
        return self.surface.canvas.layers(np.maximum(maps, 0), self.surface.bands, "year")

    @cached_property
    def chances(self) -> Layers:
        """From 0 to 1: of a year in the driest, middle and wettest third; and under `depth`, if there is one."""
        years = []
        for lead in range(len(self.forecast.years)):
            scores, progress = self._at_samples(self._scores(lead)), self._share(lead, 0.5, 0.9)
            dry, not_wet = self._anomalies.chances_below(scores, TERCILE_SCORES.tolist(), self.forecast.seed, progress)
            under = [] if self.depth is None else [self._depths[lead][-1]]
            years.append(np.array([dry, not_wet - dry, 1 - not_wet, *under]))
        return self._layers(years, ["p_below", "p_near", "p_above", "p_below_depth"][: len(years[0])])

    def __post_init__(self) -> None:
        if self.surface.values.size * len(PERCENTILES) > MAX_RASTER_VALUES:
            raise InputError(
                f"Probability maps on this grid would hold {self.surface.values.size * len(PERCENTILES):,} values, "
                f"and the limit is {MAX_RASTER_VALUES:,}. Raise PIXEL_SIZE, or lower LEAD_YEARS."
            )

    def _share(self, lead: int, start: float, end: float) -> Progress:
        leads = len(self.forecast.years)
        return self.progress.part(start, end).part(lead / leads, (lead + 1) / leads)

    def _layers(self, years: list[np.ndarray], names: list[str]) -> Layers:
        bands = [f"{year} {name}" for year in self.forecast.years for name in names]
        return self.surface.canvas.layers(np.concatenate(years), bands, "band")

    def _at_samples(self, values: np.ndarray) -> np.ndarray:
        return self.surface.samples.merging @ values

    @cached_property
    def _depths(self) -> list[np.ndarray]:
        surface, chances = self.surface, [percent / 100 for percent in PERCENTILES]
        return [
            depth_maps(
                surface.canvas,
                surface.samples.xy,
                fit,
                self._at_samples(self.forecast.members[:MOST_MEMBERS_MAPPED, lead].T),
                chances,
                self.depth,
                self.forecast.seed,
                self._share(lead, 0, 0.5),
            )
            for lead, fit in enumerate(surface.fits)
        ]

    @cached_property
    def _anomalies(self) -> Anomalies:
        covariance = self._at_samples(self._at_samples(self.forecast.model.stationary_covariance()).T)
        spread = np.sqrt(np.diag(covariance))
        method = Method(neighbours=self.surface.fits[0].neighbours)
        return Anomalies(self.surface.canvas, self.surface.samples.xy, covariance / np.outer(spread, spread), method)

    def _scores(self, lead: int) -> np.ndarray:
        """The members by gauge, as normal scores that pass the standard terciles where the rain passes the gauge's."""
        prepared, rows = self.forecast.model.prepared, []
        spreads = np.nanstd(prepared.totals.values, axis=0, ddof=1)
        for at, limits in enumerate(prepared.terciles().T):
            self.progress.check()
            margin = Marginal.gamma(prepared.normals[at], spreads[at], prepared.margins[at].dry)
            scores = margin.scores(np.append(limits, self.forecast.members[:MOST_MEMBERS_MAPPED, lead, at]))
            (low, high), scores = scores[:2], scores[2:]
            rows.append(scores - (low + high) / 2)
            if high - low > 0.1:  # where most years are rainless, the terciles coincide
                rows[-1] *= np.ptp(TERCILE_SCORES) / (high - low)
        return np.array(rows)


@dataclass(frozen=True, eq=False)
class MappedForecast:
    """All that a report shows of a forecast's maps."""

    surface: Surface
    levels: list[float]
    comparison: Comparison | None
    sketch: ProbabilityMaps | None  # of the first year, on a grid just fine enough for a page
    notes: tuple[str, ...]
