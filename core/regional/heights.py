"""The heights of gauges and targets, from what is stated and from a DEM, all in metres.

Rain is regressed on the gauges' heights, so a target whose height is in another unit gets another place's rain.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..messages import Note, counted, info, warning
from ..options.shared import DEM
from ..phrases import phrase
from ..quality.height_checks import METRES_A_FOOT, Agreement, check_heights, height_agreement
from ..results import WGS84
from ..spatial.geometry import Terrain
from ..stations import Stations
from .sites import MOST_NAMED


class SiteHeights(NamedTuple):
    """The sites with their heights."""

    gauges: Stations
    targets: Stations | None
    notes: list[Note]
    dem: Terrain | None  # in metres; None if it is not to be used


@dataclass(frozen=True)
class _FeetAsMetres:
    """A DEM in feet, read in metres."""

    dem: Terrain

    def heights(self, x: np.ndarray, y: np.ndarray, crs: str, smoothing_m: float = 0) -> np.ndarray:
        return METRES_A_FOOT * self.dem.heights(x, y, crs, smoothing_m)


def site_heights(gauges: Stations, targets: Stations | None, dem: Terrain) -> SiteHeights:
    """Give the DEM's height to the sites that have none, once it has been checked against those that have one.

    A DEM in feet is converted, and so are the gauges' or the targets' heights if they are in feet as a whole. A DEM
    that disagrees with the gauges in any other way is not used.
    """
    agreement = height_agreement(gauges, dem)
    if agreement is Agreement.NONE:
        text = (
            f"{DEM} was not used, since it is at odds with the gauges' stated heights. Check that it holds elevations "
            "in metres, and check its coordinate system."
        )
        return SiteHeights(gauges, targets, [warning("heights_disagree", text)], dem=None)

    notes = []
    if agreement is Agreement.UNKNOWN and targets:
        agreement = height_agreement(targets, dem)
    if agreement is Agreement.UNKNOWN and np.isfinite(gauges.elevation).any():
        text = f"Too few sites with a stated height lie on {DEM} to check it. Make sure that it is in metres."
        notes.append(warning("heights_unchecked", text))
    if agreement is Agreement.DEM_IN_FEET:
        dem = _FeetAsMetres(dem)
        text = f"{DEM} is about 3.28 times the stated heights, so it was taken to be in feet, and converted to metres."
        notes.append(warning("dem_in_feet", text))

    gauges, gauge_notes = _with_heights(gauges, dem, noun="gauge")
    notes += gauge_notes
    if targets:
        targets, target_notes = _with_heights(targets, dem, noun="target")
        notes += target_notes
    return SiteHeights(gauges, targets, notes, dem)


def _with_heights(sites: Stations, dem: Terrain, *, noun: str) -> tuple[Stations, list[Note]]:
    """A height that is already known stays: it was surveyed, and a DEM's cell is an average."""
    notes = []
    if height_agreement(sites, dem) is Agreement.STATED_IN_FEET:
        sites = replace(sites, elevation=METRES_A_FOOT * sites.elevation)
        text = (
            f"The {noun}s' heights are about 3.28 times those of {DEM}, so they were taken to be in feet, and "
            "converted to metres."
        )
        notes.append(warning("heights_in_feet", text))
    at_odds = check_heights(sites, dem).at_odds
    if at_odds:
        text = phrase(
            "The stated height was used, but is far from that of {dem}, at {names}. Check the places, and that both "
            "are in metres.",
            dem=DEM,
            names=sites.named(at_odds, MOST_NAMED),
        )
        notes.append(warning("heights_at_odds", text))

    lacking = sites.located & np.isnan(sites.elevation)
    if not lacking.any():
        return sites, notes
    heights = sites.elevation.copy()
    heights[lacking] = dem.heights(sites.lon[lacking], sites.lat[lacking], WGS84)
    found = int(np.isfinite(heights[lacking]).sum())
    notes.append(info("heights_from_dem", f"The DEM gave the height of {counted(found, 'site')}."))
    off_the_dem = lacking & np.isnan(heights)
    if off_the_dem.any():
        text = phrase("The DEM has no height at {names}.", names=sites.named(off_the_dem, MOST_NAMED))
        notes.append(warning("off_the_dem", text))
    return replace(sites, elevation=heights), notes
