"""A season's chances, quantiles and classes between the gauges."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..annual.forecast import PERCENTILES
from ..errors import InputError
from ..immutable import Result
from ..options.kriging import PIXEL_SIZE
from ..progress import SILENT, Progress
from ..spatial.ensembles import AnomalyKriging, depth_maps
from ..spatial.field_fit import Method
from ..spatial.geometry import MAX_RASTER_VALUES
from ..spatial.map_grid import Layers
from ..spatial.surface import Surface
from ..stats.moments import ratio_or_nan
from .likeliest import is_dry, likeliest
from .outlook import SeasonOutlook

_THIRDS = ("p_below", "p_near", "p_above")
_GAUGES_FOR_DRY = 6  # weighted by inverse distance cubed, so that the nearest mostly decides
_SEED = 0  # decides only which member gets which kriging error, so it is fixed
_LEAST_SD = 1e-9  # of the scores of a gauge at which it never rains


@dataclass(frozen=True, eq=False, repr=False)
class OutlookMaps(Result):
    """The maps of an outlook. Each is worked out when it is first read.

    Attributes:
        surface: The kriged mean forecast, whose grid all the maps share.
        depth: Adds the chance of a season under this many millimetres.
    """

    outlook: SeasonOutlook
    surface: Surface
    depth: float | None = None
    progress: Progress = SILENT

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.surface.values.size * len(PERCENTILES) > MAX_RASTER_VALUES:
            raise InputError(
                f"The maps of a forecast would hold over {MAX_RASTER_VALUES:,} values. Raise {PIXEL_SIZE}."
            )

    @cached_property
    def quantiles(self) -> Layers:
        """Millimetres at each percentile, in bands such as `2025 p05`, with the kriging error included."""
        return self._bands(self._depths[: len(PERCENTILES)], [f"p{percent:02d}" for percent in PERCENTILES])

    @cached_property
    def chances(self) -> Layers:
        """The chances of the three thirds from 0 to 1, in bands such as `2025 p_below`; then any `p_below_depth`."""
        if self.depth is None:
            return self.thirds
        maps = np.vstack([self._thirds, self._depths[-1]])
        return self._bands(maps, [*_THIRDS, "p_below_depth"])

    @cached_property
    def thirds(self) -> Layers:
        """`chances` without that of the depth, which takes far longer."""
        return self._bands(self._thirds, list(_THIRDS))

    @cached_property
    def percent_of_normal(self) -> Layers:
        """100 times the mean forecast over the normal."""
        return self._one_band(np.maximum(self._kriged["percent"], 0))

    @cached_property
    def skill(self) -> Layers:
        """The RPSS of past forecasts for the months to come, pooled over nearby gauges."""
        return self._one_band(self._kriged["skill"])

    @cached_property
    def likeliest(self) -> Layers:
        """The codes of `likeliest.CLASSES`."""
        map_grid = self.surface.map_grid
        cells = map_grid.cells
        kriged = self._kriged
        chances = 1 / 3 + np.array([kriged[f"{name}_gain"][cells] for name in _THIRDS])
        codes = map_grid.blank(1)[0]
        codes[cells] = likeliest(chances, skill=kriged["whole_skill"][cells], dry=self._is_dry())
        return self._one_band(codes)

    def _is_dry(self) -> np.ndarray:
        """By cell, whether the nearest gauges mostly are. Kriging would smooth a lone dry gauge away."""
        samples = self.surface.samples
        dry = samples.merging @ is_dry(self.outlook.forecast.whole.climate)
        km, nearest = cKDTree(samples.xy).query(self.surface.map_grid.targets, min(_GAUGES_FOR_DRY, len(dry)))
        return np.average(dry[nearest], weights=1 / (km + 0.001) ** 3, axis=1) >= 0.5

    @cached_property
    def _thirds(self) -> np.ndarray:
        chances = np.maximum([self._kriged[name] for name in _THIRDS], 0)
        return chances / chances.sum(axis=0)

    @cached_property
    def _kriged(self) -> dict[str, np.ndarray]:
        """What is relative to each gauge's own climate, kriged with a variogram from the gauges' correlations."""
        outlook = self.outlook
        whole = outlook.forecast.whole
        chances = whole.chances()
        usual = whole.usual_chances()
        fields = {
            **chances,
            # A dry gauge's driest third holds most years, which must not tint the map around it.
            **{f"{name}_gain": chances[name] - usual[name] for name in _THIRDS},
            "percent": np.nan_to_num(100 * ratio_or_nan(whole.mean, whole.climate.normal), nan=100),
            "skill": outlook.skill,
            "whole_skill": outlook.whole_skill,
        }
        samples = self.surface.samples
        scores = samples.merging @ outlook.forecast.scores.T
        scores /= np.maximum(np.linalg.norm(scores, axis=1, keepdims=True), _LEAST_SD)
        method = Method(neighbours=self.surface.fits[0].neighbours)
        kriging = AnomalyKriging(self.surface.map_grid, samples.xy, scores @ scores.T, method)

        values = samples.merging @ np.column_stack(list(fields.values()))
        maps = kriging.means(np.nan_to_num(values), self.progress.cancel_only())
        maps[np.isnan(values).any(axis=0)] = np.nan  # a skill that was not tested
        return dict(zip(fields, maps))

    @cached_property
    def _depths(self) -> np.ndarray:
        """The members rise at every gauge together, so kriging them loses none of their spread."""
        surface = self.surface
        return depth_maps(
            surface.map_grid,
            surface.samples.xy,
            surface.fits[0],
            members=surface.samples.merging @ self.outlook.forecast.whole.members.T,
            chances=[percent / 100 for percent in PERCENTILES],
            depth=self.depth,
            seed=_SEED,
            progress=self.progress,
        )

    def _bands(self, maps: np.ndarray, names: list[str]) -> Layers:
        bands = [f"{self.outlook.season.year} {name}" for name in names]
        return self.surface.map_grid.layers(maps.copy(), bands, "band")

    def _one_band(self, values: np.ndarray) -> Layers:
        return self.surface.map_grid.layers(values[None].copy(), self.surface.bands, "year")
