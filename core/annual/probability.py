"""A forecast's probability maps."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import InputError
from ..immutable import Result
from ..options.annual import LEAD_YEARS
from ..options.kriging import PIXEL_SIZE
from ..progress import SILENT, Progress
from ..spatial.ensembles import AnomalyKriging, depth_maps
from ..spatial.field_fit import Method
from ..spatial.geometry import MAX_RASTER_VALUES
from ..spatial.map_grid import Layers
from ..spatial.surface import Surface
from ..stats.marginals import TERCILE_SCORES, Marginal
from .comparison import Comparison
from .forecast import PERCENTILES, Forecast

MOST_MEMBERS_MAPPED = 5000  # every member is kriged at every cell, so this bounds the time
_LEAST_TERCILE_GAP = 0.1  # in scores; where most years are rainless the terciles coincide, and give no scale


@dataclass(frozen=True, eq=False, repr=False)
class ProbabilityMaps(Result):
    """Maps of a forecast's quantiles and chances. Each is worked out when it is first read.

    Attributes:
        forecast: The ensemble at the gauges. At most its first 5,000 members enter the quantiles and chances.
        surface: The kriged `forecast.mean`, whose grid all the maps share.
        depth: Adds the chance of a year under this many millimetres.
    """

    forecast: Forecast
    surface: Surface
    depth: float | None = None
    progress: Progress = SILENT

    def __post_init__(self) -> None:
        super().__post_init__()
        size = self.surface.values.size * len(PERCENTILES)
        if size > MAX_RASTER_VALUES:
            raise InputError(
                f"Probability maps on this grid would hold {size:,} values, and the limit is {MAX_RASTER_VALUES:,}. "
                f"Raise {PIXEL_SIZE}, or lower {LEAD_YEARS}."
            )

    @cached_property
    def quantiles(self) -> Layers:
        """Millimetres at each percentile of each year, in bands such as `2025 p05`.

        Each member is kriged with the weights of the mean map, and a normal kriging error is added.
        """
        maps_by_year = [maps[: len(PERCENTILES)] for maps in self._depth_maps]
        return self._layers(maps_by_year, [f"p{percent:02d}" for percent in PERCENTILES])

    @cached_property
    def percent_of_normal(self) -> Layers:
        """100 times the ensemble mean over the normal, kriged from the gauges, with a band a year."""
        percents = 100 * self.forecast.members.mean(axis=0) / self.forecast.model.prepared.normals
        maps = self._anomalies.means(self._at_samples(percents.T), self.progress.part(0.9, 1))
        return self.surface.map_grid.layers(np.maximum(maps, 0), self.surface.bands, "year")

    @cached_property
    def chances(self) -> Layers:
        """Chances from 0 to 1, in bands such as `2025 p_below`.

        `p_below`, `p_near` and `p_above` are those of the driest, middle and wettest third of the local climate, and
        come from kriging the members as normal scores. With a `depth` there is also `p_below_depth`.
        """
        names = ["p_below", "p_near", "p_above"]
        if self.depth is not None:
            names.append("p_below_depth")
        maps_by_year = []
        for lead in range(len(self.forecast.years)):
            scores = self._at_samples(self._tercile_scores(lead))
            progress = self._progress_of(lead, start=0.5, end=0.9)
            under_lower, under_upper = self._anomalies.chances_below(
                scores, TERCILE_SCORES.tolist(), self.forecast.seed, progress
            )
            maps = [under_lower, under_upper - under_lower, 1 - under_upper]
            if self.depth is not None:
                maps.append(self._depth_maps[lead][-1])
            maps_by_year.append(np.array(maps))
        return self._layers(maps_by_year, names)

    @cached_property
    def _depth_maps(self) -> list[np.ndarray]:
        """For each year, the map of each percentile, and last that of the chance of under `depth`, if there is one."""
        probabilities = [percent / 100 for percent in PERCENTILES]
        maps_by_year = []
        for lead, fit in enumerate(self.surface.fits):
            maps = depth_maps(
                self.surface.map_grid,
                self.surface.samples.xy,
                fit,
                members=self._at_samples(self.forecast.members[:MOST_MEMBERS_MAPPED, lead].T),
                chances=probabilities,
                depth=self.depth,
                seed=self.forecast.seed,
                progress=self._progress_of(lead, start=0, end=0.5),
            )
            maps_by_year.append(maps)
        return maps_by_year

    @cached_property
    def _anomalies(self) -> AnomalyKriging:
        """The kriging of departures from the climate, with a variogram from the model's correlations."""
        of_gauges = self.forecast.model.stationary_covariance()
        covariance = self._at_samples(self._at_samples(of_gauges).T)
        sd = np.sqrt(np.diag(covariance))
        method = Method(neighbours=self.surface.fits[0].neighbours)
        return AnomalyKriging(self.surface.map_grid, self.surface.samples.xy, covariance / np.outer(sd, sd), method)

    def _tercile_scores(self, lead: int) -> np.ndarray:
        """The members as normal scores, shaped (gauges, members).

        They are shifted and scaled so that they pass the standard normal terciles where the rain passes the gauge's.
        """
        prepared = self.forecast.model.prepared
        normals = prepared.normals
        sds = prepared.series.sds()
        rows = []
        for gauge, terciles in enumerate(prepared.terciles().T):
            self.progress.check()
            climate = Marginal.gamma(normals[gauge], sds[gauge], prepared.marginals[gauge].dry_probability)
            # One call serves both, since each call tabulates the gamma anew.
            both = climate.scores(np.append(terciles, self.forecast.members[:MOST_MEMBERS_MAPPED, lead, gauge]))
            (lower, upper), scores = np.split(both, [len(terciles)])
            scores = scores - (lower + upper) / 2
            if upper - lower > _LEAST_TERCILE_GAP:
                scores *= np.ptp(TERCILE_SCORES) / (upper - lower)
            else:  # there is no middle third: any rain is among the wettest
                scores += np.sign(scores) * TERCILE_SCORES[1]
            rows.append(scores)
        return np.array(rows)

    def _at_samples(self, by_gauge: np.ndarray) -> np.ndarray:
        """From a row a gauge to a row for each kriged point, in which gauges on one spot are merged."""
        return self.surface.samples.merging @ by_gauge

    def _layers(self, maps_by_year: list[np.ndarray], names: list[str]) -> Layers:
        bands = [f"{year} {name}" for year in self.forecast.years for name in names]
        return self.surface.map_grid.layers(np.concatenate(maps_by_year), bands, "band")

    def _progress_of(self, lead: int, *, start: float, end: float) -> Progress:
        """One year's share of the work between `start` and `end`."""
        year_count = len(self.forecast.years)
        return self.progress.part(start, end).part(lead / year_count, (lead + 1) / year_count)


@dataclass(frozen=True, eq=False, repr=False)
class MappedForecast(Result):
    """All that a report shows of a forecast's maps.

    Attributes:
        surface: The kriged mean forecast.
        levels: Its contour levels (mm).
        comparison: The maps of what fell, if the year has been observed.
        sketch: The probability maps of the first year, on a grid just fine enough for a page.
    """

    surface: Surface
    levels: list[float]
    comparison: Comparison | None
    sketch: ProbabilityMaps | None
    notes: tuple[str, ...]
