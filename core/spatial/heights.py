"""The heights of gauges, of targets and of a DEM, brought to metres by comparing them with each other.

Rain is regressed on the gauges' heights, so a place whose height is in another unit gets another place's rain.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..messages import Note, warning
from ..options.shared import DEM
from ..phrases import phrase
from ..results import WGS84
from ..stations import METRES_A_FOOT, Stations
from .geometry import Terrain
from .height_checks import Agreement, are_alike, check_heights, height_agreement

MOST_NAMED = 50  # sites in one note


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


def in_metres(
    gauges: Stations, targets: Stations | None, dem: Terrain | None, *, dem_as_feet: Terrain | None = None
) -> SiteHeights:
    """Convert whichever of the three is in feet as a whole, and warn of targets whose heights remain in doubt.

    Heights that disagree in any other way are left for the method that uses them to judge. `dem_as_feet` reads the
    DEM's numbers as feet, for a DEM that would drop those over 9,000 as voids.
    """
    if dem is None:
        return SiteHeights(gauges, targets, _targets_against_gauges(targets, gauges) if targets else [], dem)
    dem, notes = _dem_in_metres(dem, dem_as_feet or _FeetAsMetres(dem), gauges, targets)
    if height_agreement(gauges, dem) is Agreement.STATED_IN_FEET:
        gauges = replace(gauges, elevation=METRES_A_FOOT * gauges.elevation)
        text = phrase("The gauges' heights are about 3.28 times those of {dem}, so they were read as feet.", dem=DEM)
        notes.append(warning("heights_in_feet", text))
    if targets and height_agreement(targets, dem) is Agreement.STATED_IN_FEET:
        targets = replace(targets, elevation=METRES_A_FOOT * targets.elevation)
        text = phrase("The targets' heights are about 3.28 times those of {dem}, so they were read as feet.", dem=DEM)
        notes.append(warning("heights_in_feet", text))
    if targets and height_agreement(gauges, dem) is not Agreement.NONE:
        notes += at_odds_notes(targets, dem)
    return SiteHeights(gauges, targets, notes, dem)


def _dem_in_metres(
    dem: Terrain, as_feet: Terrain, gauges: Stations, targets: Stations | None
) -> tuple[Terrain, list[Note]]:
    for sites in filter(None, (gauges, targets)):
        agreement = height_agreement(sites, dem)
        is_too_high_for_metres = agreement is Agreement.UNKNOWN and height_agreement(sites, as_feet) is Agreement.GOOD
        if agreement is Agreement.DEM_IN_FEET or is_too_high_for_metres:
            text = phrase("{dem} is about 3.28 times the stated heights, so it was read as feet.", dem=DEM)
            return as_feet, [warning("dem_in_feet", text)]
        if agreement is not Agreement.UNKNOWN:
            return dem, []
    if np.isnan(gauges.elevation).all():
        return dem, []
    text = phrase(
        "Too few sites with a stated height lie on {dem} to check it. Make sure that it is in metres.", dem=DEM
    )
    return dem, [warning("heights_unchecked", text)]


def _targets_against_gauges(targets: Stations, gauges: Stations) -> list[Note]:
    """With no DEM, feet show only in that most targets stand above every gauge, at 3.28 times the nearest's height."""
    gauges = gauges.take(gauges.located & np.isfinite(gauges.elevation))
    targets = targets.take(targets.located & np.isfinite(targets.elevation))
    if not (gauges and targets):
        return []
    of_nearest = gauges.elevation[targets.distances_km(gauges).argmin(axis=1)]
    like_feet = (targets.elevation > gauges.elevation.max()) & are_alike(METRES_A_FOOT * targets.elevation, of_nearest)
    if like_feet.mean() <= 0.5:
        return []
    text = phrase(
        "The stated height is about 3.28 times that of the nearest gauge at {names}. If it is in feet, name its field "
        "elevation_ft, or give {dem}.",
        names=targets.named(like_feet, MOST_NAMED),
        dem=DEM,
    )
    return [warning("heights_at_odds", text)]


def at_odds_notes(sites: Stations, dem: Terrain) -> list[Note]:
    """A warning on the sites whose stated height is used although the DEM contradicts it."""
    at_odds = check_heights(sites, dem).at_odds
    if not at_odds:
        return []
    text = phrase(
        "The stated height was used, but is far from that of {dem}, at {names}. Check the places, and that both "
        "are in metres.",
        dem=DEM,
        names=sites.named(at_odds, MOST_NAMED),
    )
    return [warning("heights_at_odds", text)]


def with_dem_heights(sites: Stations, dem: Terrain) -> Stations:
    """With the DEM's height where they state none. One that is stated was surveyed, and a DEM's cell is an average."""
    lacking = sites.located & np.isnan(sites.elevation)
    heights = sites.elevation.copy()
    if lacking.any():
        heights[lacking] = dem.heights(sites.lon[lacking], sites.lat[lacking], WGS84)
    return replace(sites, elevation=heights)
