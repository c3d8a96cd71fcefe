"""Trends on a raster and by district, both from the kriged series of `AnomalyField`."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely

from ..drought.districts import WHOLE_REGION
from ..drought.lattice import Lattice
from ..immutable import Result
from ..messages import Note, counted, info, listing, warning
from ..options.shared import REGION
from ..phrases import phrase
from ..progress import Progress
from ..regional.ground_grid import grid_on
from ..results import WGS84
from ..shifts.patterns import FEWEST_YEARS
from ..spatial.blocks import lay_blocks, points_each
from ..spatial.geometry import PointValues, Region
from ..spatial.ground import ground_around
from ..spatial.map_grid import Layers
from ..spatial.samples import Samples, clean_samples, to_plane_km
from ..stations import Stations
from ..stats.moments import count_present
from ..stats.series import sen_slopes
from .analysis import Trends, trend_table
from .anomaly_field import AnomalyField
from .series import TrendSeries
from .slopes import YEARS_A_DECADE

_MOST_NODES = 2500  # each needs the slopes of all its pairs of years; the cells between are interpolated
_POINTS_IN_DISTRICTS = 6000  # an anomaly is smooth, so few will do
_FEWEST_IN_VERDICT = 5  # gauges
_LEAST_COVERED_AREA = 0.5  # of a district, for a year to count in its series
_LEAST_COVERED_YEARS = 0.7  # of the map's years, for a cell to have a trend that compares with the others


@dataclass(frozen=True, eq=False, repr=False)
class Ground(Result):
    """The gauges on a plane, and the districts around them."""

    samples: Samples
    xy: np.ndarray  # of every gauge, in kilometres; NaN for one with no place
    districts: dict[str, Region]
    whole: Region

    @classmethod
    def of(cls, stations: Stations, districts: Mapping[str, Region]) -> tuple[Ground, list[Note]]:
        """With no districts, the ground around the gauges is the only one. The notes are on the gauges' places."""
        samples, notes = clean_samples(PointValues.at_gauges(stations, np.ones(len(stations))))
        located = stations.located
        xy = np.full((len(stations), 2), np.nan)
        xy[located] = to_plane_km(stations.lon[located], stations.lat[located], WGS84, samples.plane)
        districts = dict(districts) or {WHOLE_REGION: ground_around(samples.xy, samples.plane)}
        crs = next(iter(districts.values())).crs
        whole = Region.of([district.to(crs) for district in districts.values()], crs)
        return cls(samples, xy, districts, whole), [note for note in notes if note.code != "points_merged"]


def gauges_of_region(
    stations: Stations, districts: Mapping[str, Region], usable: np.ndarray
) -> tuple[np.ndarray, list[Note]]:
    """A mask of the `usable` gauges that a verdict on some districts rests on: those inside, or the five nearest."""
    candidates = np.flatnonzero(usable & stations.located)
    if not districts or not len(candidates):
        return usable, []
    whole = Region.of([district.to(WGS84) for district in districts.values()], WGS84).geometry
    shapely.prepare(whole)
    inside = shapely.intersects_xy(whole, stations.lon[candidates], stations.lat[candidates])
    if inside.sum() >= min(_FEWEST_IN_VERDICT, len(candidates)):
        chosen = candidates[inside]
        note = info("verdict_gauges", f"The verdict rests on the {counted(len(chosen), 'gauge')} inside {REGION}.")
    else:
        degrees = shapely.distance(whole, shapely.points(stations.lon[candidates], stations.lat[candidates]))
        chosen = candidates[np.argsort(degrees, kind="stable")[:_FEWEST_IN_VERDICT]]
        text = phrase(
            "The region holds {gauges} with enough years, so its verdict rests on the nearest: {names}.",
            gauges=counted(int(inside.sum()), "gauge"),
            names=stations.named(chosen),
        )
        note = warning("verdict_from_outside", text)
    return np.isin(np.arange(len(stations)), chosen), [note]


@dataclass(frozen=True, eq=False, repr=False)
class TrendMaps(Result):
    """The trends between the gauges."""

    ground: Ground
    districts: pd.DataFrame  # as `trend_table` gives it, with each one's name in `region` and its count of `gauges`
    rasters: Layers | None  # in percent a decade, with a band for each variable that could be mapped


def trend_maps(
    trends: Trends,
    stations: Stations,
    districts: Mapping[str, Region],
    *,
    with_raster: bool,
    crs: str | None,
    pixel_size: float | None,
    progress: Progress,
) -> tuple[TrendMaps, list[Note]]:
    """The trends of districts, and on a raster, with notes on both.

    Parameters
    ----------
    trends : from `find_trends`.
    stations : its gauges, which must stand at three places or more.
    districts : by name; if there is none, the ground around the gauges.
    with_raster : off if only the districts are wanted.
    crs, pixel_size : of the raster, in that CRS's unit. Each is chosen if it is None.
    progress : told how far the work is, and asked whether to stop.
    """
    ground, notes = Ground.of(stations, districts)
    fields, field_notes = _anomaly_fields(trends, ground, progress.part(0, 0.4))
    table, district_notes = _district_trends(trends, fields, ground, progress.part(0.4, 0.6))
    notes += [*field_notes, *district_notes]
    rasters = None
    if with_raster and fields:
        rasters, grid_notes = _rasters(fields, ground, crs=crs, pixel_size=pixel_size, progress=progress.part(0.6, 1))
        notes += grid_notes
    if not districts:  # the ground around the gauges reaches beyond them by design
        notes = [note for note in notes if note.code != "extrapolated"]
    return TrendMaps(ground, table, rasters), notes


def _anomaly_fields(trends: Trends, ground: Ground, progress: Progress) -> tuple[dict[str, AnomalyField], list[Note]]:
    """The field of each variable that has three gauges to map, and a warning of the others."""
    fields = {}
    for variable in progress.over(list(trends.series)):
        if field := AnomalyField.of(trends.series[variable], ground.xy, progress.cancel_only()):
            fields[variable] = field
    unmapped = [variable for variable in trends.series if variable not in fields]
    text = f"Under three gauges have a place and {FEWEST_YEARS} whole years, so there is no map of {listing(unmapped)}."
    return fields, [warning("variables_unmapped", text)] if unmapped else []


def _district_trends(
    trends: Trends, fields: Mapping[str, AnomalyField], ground: Ground, progress: Progress
) -> tuple[pd.DataFrame, list[Note]]:
    """A row for each variable and district, as `trend_table` gives it, and notes on the districts.

    A district's series is the mean over its area, in the years when gauges are within reach of half of it. `region` is
    its name, and `gauges` counts those inside that could be tested.
    """
    counts = [points_each(len(ground.districts), _POINTS_IN_DISTRICTS)] * len(ground.districts)
    blocks, notes = lay_blocks(
        ground.districts,
        ground.samples.xy,
        ground.samples.plane,
        dem=None,
        point_counts=counts,
        progress=progress.part(0, 0.2),
    )
    series = {}
    gauges_inside = []
    for variable in progress.part(0.2, 0.8).over(list(trends.series)):
        years = trends.series[variable].years
        values = np.full((len(years), len(blocks.names)), np.nan)
        base = np.full(len(blocks.names), np.nan)
        field = fields.get(variable)
        for district, points in enumerate(blocks.points if field else ()):
            progress.check()
            at_points = fields[variable].at(points)
            is_covered = at_points.covered.mean(axis=1) >= _LEAST_COVERED_AREA
            values[is_covered, district] = at_points.values[is_covered].mean(axis=1)
            base[district] = at_points.base.mean()
        series[variable] = TrendSeries(years, values, base)
        gauges_inside.append(blocks.contains(field.xy).sum(axis=0) if field else np.zeros(len(base), dtype=int))

    # Districts are drawn from the same gauges, so they are too alike to teach each other their serial correlation.
    table = trend_table(
        series, pooled=False, level=trends.level, notable=trends.notable, progress=progress.part(0.8, 1)
    )
    table.insert(0, "region", np.array(blocks.names, dtype=object)[table.pop("place")])
    return table.assign(gauges=np.concatenate(gauges_inside)), notes


def _rasters(
    fields: Mapping[str, AnomalyField], ground: Ground, *, crs: str | None, pixel_size: float | None, progress: Progress
) -> tuple[Layers, list[Note]]:
    """Sen's slope in percent a decade, with a band for each field, and notes on the grid.

    A cell is NaN if gauges were within reach of it in under 70% of the map's years.
    """
    map_grid, notes = grid_on(
        ground.whole, ground.samples, crs=crs, pixel_size=pixel_size, progress=progress.cancel_only()
    )
    lattice = Lattice(map_grid, stride=math.ceil(math.sqrt(len(map_grid.cells) / _MOST_NODES)))
    batches = np.array_split(map_grid.targets[lattice.nodes], math.ceil(len(lattice.nodes) / _MOST_NODES))

    values = map_grid.blank(len(fields))
    for band, field in enumerate(progress.over(list(fields.values()))):
        at_nodes = [_percent_per_decade(field, xy) for xy in progress.cancel_only().over(batches)]
        values[band, map_grid.cells] = lattice.spread(np.concatenate(at_nodes))
    layers = map_grid.layers(values, list(fields), band_field="variable")
    return layers, notes


def _percent_per_decade(field: AnomalyField, xy: np.ndarray) -> np.ndarray:
    at_places = field.at(xy)
    series = np.where(at_places.covered, at_places.values, np.nan)
    fewest = max(FEWEST_YEARS, _LEAST_COVERED_YEARS * count_present(field.year_means))
    percent = 100 * YEARS_A_DECADE * sen_slopes(series) / at_places.base
    return np.where(count_present(series) >= fewest, percent, np.nan)
