"""A month's drought by district, and over the whole region."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from ..errors import not_none
from ..field.areas import AreaModel, lay_areas
from ..field.model import FieldModel
from ..immutable import Result
from ..messages import Note, listing, warning
from ..phrases import phrase
from ..progress import Progress
from ..spatial.blocks import points_each
from ..spatial.geometry import Region, Terrain
from ..spatial.ground import ground_around
from ..stats.moments import nan_mean
from .classes import ALL_NAMES, class_shares
from .history import History, MonthlyRecord
from .monitor import ESTIMATED, REPORTED, Monitor
from .reference import MOST_RAINLESS_SHARE, Spreading

WHOLE_REGION = "Whole region"
MONTHS_BACK = {"now": 0, "last_month": 1, "last_year": 12}
_POINTS_IN_DISTRICTS = 18_000  # an index needs fewer than a depth, since the error of a normal cancels in it


@dataclass(frozen=True, eq=False, repr=False)
class Districts(Result):
    """Arrays are by area: each district, and last the whole region. A lone district is the whole region too.

    Attributes:
        regions: The districts by name.
        gauges_reporting: The gauges inside that have the month's total.
        shares: For each key of MONTHS_BACK, the share of each area in each class of the leading scale, shaped
            (areas, classes). It is NaN if the record does not reach so far back.
    """

    regions: dict[str, Region]
    whole: Region
    km2: np.ndarray
    gauges_reporting: np.ndarray
    history: History
    shares: dict[str, np.ndarray]

    @property
    def names(self) -> list[str]:
        """Of the areas."""
        return [*self.regions, WHOLE_REGION][: len(self.km2)]

    @property
    def names_in_words(self) -> list[str]:
        """The same for a reader. The name of the whole region is ours, and so is a phrase."""
        return [phrase("Whole region") if name == WHOLE_REGION else name for name in self.names]


def ground_around_gauges(model: FieldModel) -> Region:
    """What stands for the region when none is given."""
    return ground_around(model.gauges.xy, model.climate.plane)


def district_drought(
    state: Monitor, regions: Mapping[str, Region], *, dem: Terrain | None, progress: Progress
) -> tuple[Districts, list[Note]]:
    """Each district's indices from its own areal series, and its shares of the map's classes. Also notes."""
    model = state.model
    is_given = bool(regions)
    regions = dict(regions) or {WHOLE_REGION: ground_around_gauges(model)}
    crs = next(iter(regions.values())).crs
    whole = Region.of([region.to(crs) for region in regions.values()], crs)
    areas = dict(regions)
    point_counts = [points_each(len(regions), _POINTS_IN_DISTRICTS)] * len(regions)
    if len(regions) > 1:
        name: str = phrase("the whole region")
        while name in areas:
            name += "*"
        areas[name] = whole
        point_counts.append(points_each(1))
    over_areas = lay_areas(
        model, areas, dem=dem, errors=False, point_counts=point_counts, progress=progress.part(0, 0.2)
    )

    timeline = state.timeline
    rain = over_areas.estimate(progress=progress.part(0.2, 0.7)).rain
    record = MonthlyRecord(timeline, rain, normals=nan_mean(timeline.by_year(rain)[timeline.in_reference]))
    history = History.of(record, state.scales, progress.cancel_only())
    is_inside = over_areas.blocks.contains(model.gauges.xy)
    districts = Districts(
        regions=regions,
        whole=whole,
        km2=over_areas.blocks.km2,
        gauges_reporting=is_inside[state.status == REPORTED].sum(axis=0),
        history=_masked_where_rainless(history, state, over_areas),
        shares=_shares(state, over_areas, progress.part(0.7, 1)),
    )
    # The ground around the gauges reaches beyond them by design, and the map says how far.
    notes = [note for note in over_areas.notes if is_given or note.code != "extrapolated"]
    is_late = is_inside[state.status == ESTIMATED].any(axis=0) & ~is_inside[state.reporting.share[state.row] > 0].any(
        axis=0
    )
    if late := list(compress(regions, is_late)):
        text = phrase(
            "No gauge has reported this month in {districts}, whose figures may change when one does.",
            districts=listing(late),
        )
        notes.append(warning("districts_unreported", text))
    return districts, notes


def _masked_where_rainless(history: History, state: Monitor, over_areas: AreaModel) -> History:
    """Without an index for the seasons that are rainless in most years over most of an area.

    A shower somewhere keeps an area's mean above zero, so its own series cannot show that.
    """
    spreading = Spreading(state.model.gauges, over_areas.points)
    references = {}
    for scale, reference in history.references.items():
        at_gauges = not_none(state.gauges.references[scale].spi)
        is_rainless = spreading.mean(at_gauges.dry_share.T).T > MOST_RAINLESS_SHARE
        references[scale] = reference._replace(spi=not_none(reference.spi).without(over_areas.mean(is_rainless) > 0.5))
    return replace(history, references=references)


def _shares(state: Monitor, over_areas: AreaModel, progress: Progress) -> dict[str, np.ndarray]:
    area_count = len(over_areas.blocks.names)
    shares = {key: np.full((area_count, len(ALL_NAMES)), np.nan) for key in MONTHS_BACK}
    rows = {key: state.row - back for key, back in MONTHS_BACK.items()}
    rows = {key: row for key, row in rows.items() if state.gauges.at(state.leading, row).is_known.any()}
    sums = [(state.leading, row) for row in rows.values()]
    at_points = state.indices_at(over_areas.points, sums, normals=over_areas.point_normals, progress=progress)
    ends = np.cumsum([len(points) for points in over_areas.blocks.points])
    for key, indices in zip(rows, at_points):
        shares[key] = np.array([class_shares(spi) for spi in np.split(indices.spi, ends[:-1])])
    return shares
