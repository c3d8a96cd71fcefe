"""The checks of stated heights against an elevation model (DEM)."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ..messages import Note, counted, listing, warning
from ..options.shared import DEM
from ..phrases import phrase
from ..results import WGS84
from ..stations import EARTH_KM, METRES_A_FOOT, Stations
from .geometry import Terrain

# Coordinates are often rounded to a minute of arc, so the gauge may stand on any ground this near.
_RADII_KM = (1.0, 2.0)
_BEARINGS = np.radians(np.arange(0, 360, 45))
_TOLERANCE_M = 300  # beyond the lowest and highest of that ground
_TOLERANCE_MEDIANS = 6  # of all the gauges' differences, which show how coarse the DEM is
_MOST_FOR_RELIEF_M = 300  # a DEM fills narrow valleys in and cuts summits off, so steep ground is allowed more
# To tell feet from metres; all are tuned. Near sea level a DEM's error outweighs the unit.
_LEAST_HEIGHT_FOR_UNIT = 50
_FEWEST_FOR_UNIT = 3
_UNIT_TOLERANCE = 1.3  # the factor by which a site's ratio of heights may be off that of the units

# Rules of thumb for a drift's heights. The stated ones are all dropped if their median difference from the DEM is
# beyond both of the first two limits, and a single one if its own difference is beyond both of the others.
_DISAGREEMENT_M = 100
_DISAGREEMENT_SDS = 0.5  # of the DEM's heights at the gauges
_FAR_OFF_M = 1500
_FAR_OFF_MEDIANS = 10


class Agreement(Enum):
    """How stated heights as a whole compare with a DEM."""

    GOOD = auto()
    DEM_IN_FEET = auto()
    STATED_IN_FEET = auto()
    NONE = auto()  # they disagree, and feet do not explain it
    UNKNOWN = auto()  # too few sites have both


class Heights(NamedTuple):
    """What the DEM says of the gauges."""

    dem_m: np.ndarray  # by gauge, at its stated place; NaN where the DEM has no value
    reasons: dict[int, str]  # by the position of each gauge whose height is at odds with it
    notes: list[Note]
    at_odds: Sequence[int] = ()  # those positions; where the heights disagree as a whole, all that are far off


def check_heights(stations: Stations, dem: Terrain) -> Heights:
    """Find the heights that lie far outside those of the ground within 2 km.

    Far is 300 m plus that ground's relief, up to 600 m in all; or six times the gauges' median difference from the DEM,
    if that is more. Where the heights disagree as a whole, the DEM or their unit is at fault, and a warning takes the
    place of findings on single gauges.
    """
    ground = _ground_around(stations, dem)
    at_gauge = ground[0]
    stated = stations.elevation
    compared = ~np.isnan(stated - at_gauge)
    notes = []
    if not compared.all():
        text = phrase(
            "The height of {gauges} was not checked, for lack of a stated height or of a value in {option}: {names}.",
            gauges=counted(int((~compared).sum()), "gauge"),
            option=DEM,
            names=stations.named(~compared),
        )
        notes.append(warning("heights_unchecked", text))
    if not compared.any():
        return Heights(at_gauge, {}, notes)

    lowest, highest = np.fmin.reduce(ground), np.fmax.reduce(ground)
    beyond = np.fmax(stated - highest, lowest - stated)
    median_difference = np.median(np.abs(stated - at_gauge)[compared])
    if np.median(beyond[compared]) > _TOLERANCE_M:
        far_off = np.flatnonzero(compared & (beyond > _TOLERANCE_M)).tolist()
        text = phrase(
            "The gauges' stated heights differ from the DEM by {metres:,.0f} m (median), so single heights were not "
            "checked. Check that both are in metres.",
            metres=median_difference,
        )
        return Heights(at_gauge, {}, [*notes, warning("heights_disagree", text)], at_odds=far_off)

    for_relief = np.minimum(highest - lowest, _MOST_FOR_RELIEF_M)
    tolerance = np.maximum(_TOLERANCE_M + for_relief, _TOLERANCE_MEDIANS * median_difference)
    reasons = {}
    for gauge in np.flatnonzero(compared & (beyond > tolerance)).tolist():
        in_feet = abs(stated[gauge] * METRES_A_FOOT - at_gauge[gauge]) < _TOLERANCE_M / 2
        reasons[gauge] = f"Its height is given as {stated[gauge]:,.0f} m, where the DEM has {at_gauge[gauge]:,.0f} m"
        reasons[gauge] += ", so it may be in feet." if in_feet else "."
    return Heights(at_gauge, reasons, notes, at_odds=list(reasons))


def height_agreement(stations: Stations, dem: Terrain) -> Agreement:
    """Whether the stated heights and the DEM are in one unit, from at least three sites that have both.

    One is in feet if it is about 3.28 times the other at most of the sites that are over 50 m in either. Otherwise they
    disagree if most stated heights lie far outside those of the ground within 2 km: by 300 m, or at those sites by a
    factor of 3.28, which finds another unit in low country.
    """
    ground = _ground_around(stations, dem)
    compared = ~np.isnan(stations.elevation - ground[0])
    if compared.sum() < _FEWEST_FOR_UNIT:
        return Agreement.UNKNOWN
    ground, stated = ground[:, compared], stations.elevation[compared]
    telling = np.maximum(np.abs(stated), np.abs(ground[0])) > _LEAST_HEIGHT_FOR_UNIT

    def at_most_sites(holds: np.ndarray) -> bool:
        return bool(telling.sum() >= _FEWEST_FOR_UNIT and holds[telling].mean() > 0.5)

    if at_most_sites(are_alike(stated, METRES_A_FOOT * ground[0])):
        return Agreement.DEM_IN_FEET
    if at_most_sites(are_alike(METRES_A_FOOT * stated, ground[0])):
        return Agreement.STATED_IN_FEET
    nearest_ground = np.clip(stated, np.fmin.reduce(ground), np.fmax.reduce(ground))
    smaller, larger = np.sort(np.abs([stated, nearest_ground]), axis=0)
    if np.median(np.abs(stated - nearest_ground)) > _TOLERANCE_M or at_most_sites(smaller < METRES_A_FOOT * larger):
        return Agreement.NONE
    return Agreement.GOOD


def are_alike(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Whether each pair of heights is near enough to be in one unit."""
    return np.abs(first - second) < (_UNIT_TOLERANCE - 1) * np.minimum(np.abs(first), np.abs(second))


def heights_for_drift(stated: np.ndarray, from_dem: np.ndarray, ids: np.ndarray) -> tuple[np.ndarray, list[Note]]:
    """The stated heights, with NaN for those that the DEM contradicts. A drift needs both to be of one kind."""
    both = ~np.isnan(stated) & ~np.isnan(from_dem)
    if both.sum() < _FEWEST_FOR_UNIT:
        return stated, []
    difference = np.abs(stated - from_dem)
    median_difference = np.median(difference[both])
    if median_difference > max(_DISAGREEMENT_M, _DISAGREEMENT_SDS * np.std(from_dem[both])):
        text = phrase(
            "The gauges' stated heights differ from the DEM by {metres:.0f} m (median), so the DEM's were used. Check "
            "that both are in metres.",
            metres=median_difference,
        )
        return np.full(len(stated), np.nan), [warning("heights_disagree", text)]
    far_off = both & (difference > max(_FAR_OFF_M, _FAR_OFF_MEDIANS * median_difference))
    if not far_off.any():
        return stated, []
    text = phrase("Took the DEM's height where the stated one is far off: {gauges}.", gauges=listing(ids[far_off]))
    return np.where(far_off, np.nan, stated), [warning("heights_replaced", text)]


def _ground_around(stations: Stations, dem: Terrain) -> np.ndarray:
    """Metres, by point and gauge: first at the gauge, and then on rings around it."""
    east_km = np.append(0, np.outer(_RADII_KM, np.sin(_BEARINGS)))[:, None]
    north_km = np.append(0, np.outer(_RADII_KM, np.cos(_BEARINGS)))[:, None]
    lon = stations.lon + np.degrees(east_km / EARTH_KM) / np.cos(np.radians(stations.lat))
    lat = stations.lat + np.degrees(north_km / EARTH_KM)
    return dem.heights(lon.ravel(), lat.ravel(), WGS84).reshape(lon.shape)
