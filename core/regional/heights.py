"""The heights on which rain is regressed: those that gauges and targets state, or else a DEM's."""

from __future__ import annotations

import numpy as np

from ..messages import Note, counted, info, warning
from ..options.shared import DEM
from ..phrases import phrase
from ..spatial.geometry import Terrain
from ..spatial.height_checks import Agreement, height_agreement
from ..spatial.heights import SiteHeights, at_odds_notes, with_dem_heights
from ..stations import Stations
from .sites import MOST_NAMED


def site_heights(gauges: Stations, targets: Stations | None, dem: Terrain) -> SiteHeights:
    """Give the DEM's height to the sites that have none. A DEM that disagrees with the gauges is not used.

    All three have been through `in_metres`.
    """
    if height_agreement(gauges, dem) is Agreement.NONE:
        text = phrase(
            "{dem} was not used, since it is at odds with the gauges' stated heights. Check that it holds elevations "
            "in metres, and check its coordinate system.",
            dem=DEM,
        )
        return SiteHeights(gauges, targets, [warning("heights_disagree", text)], dem=None)
    notes = at_odds_notes(gauges, dem)
    gauges, gauge_notes = _with_heights(gauges, dem)
    notes += gauge_notes
    if targets:
        targets, target_notes = _with_heights(targets, dem)
        notes += target_notes
    return SiteHeights(gauges, targets, notes, dem)


def _with_heights(sites: Stations, dem: Terrain) -> tuple[Stations, list[Note]]:
    lacking = sites.located & np.isnan(sites.elevation)
    if not lacking.any():
        return sites, []
    sites = with_dem_heights(sites, dem)
    off_the_dem = lacking & np.isnan(sites.elevation)
    found = int(lacking.sum() - off_the_dem.sum())
    notes = [info("heights_from_dem", f"The DEM gave the height of {counted(found, 'site')}.")]
    if off_the_dem.any():
        text = phrase("The DEM has no height at {names}.", names=sites.named(off_the_dem, MOST_NAMED))
        notes.append(warning("off_the_dem", text))
    return sites, notes
