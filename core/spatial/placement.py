"""Whether a layer lies where it should: its coordinates against its CRS, and its features against the gauges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..errors import InputError
from ..messages import Note, listing, warning, with_advice
from ..phrases import phrase
from ..results import WGS84
from ..stations import EARTH_KM
from .crs import crs_name, is_geographic, is_local, transform

# A world raster's edge lies half a cell beyond the pole, and longitudes may run from 0 to 360.
_MOST_DEGREES = np.array([360.5, 90.5])

# Rules of thumb for mistaken coordinates. Nothing that is nearer than the first counts as far.
NEAR_KM = 50
FARTHEST_SPANS = 3  # of the network; beyond that, nothing can be mapped from it
_FAR_SPACINGS = 5  # between neighbouring gauges; beyond that, rain is extrapolated
_SWAPPED_KM = 300  # a layer that is nearer may have its mirror image among the gauges by chance
_ASTRAY_RADII = 5  # the network's radius is the median distance from its centre
_FEWEST_TO_FIND_ASTRAY = 6
_MOST_REMOTE = 0.05  # of the gauges; more are a sparse part of the network
_LEAST_SPACING_M = 3  # no network of gauges is denser in metres, and few are sparser in degrees


@dataclass(frozen=True, eq=False)
class Footprints:
    """Where a layer's features lie. A raster or an extent is one feature, with no name."""

    title: str  # of the layer, for messages
    bounds: np.ndarray  # west, south, east and north, shaped (features, 4); NaN for a feature with no place
    crs: str
    names: Sequence[str] = ()

    @property
    def placed(self) -> np.ndarray:
        """Which features have coordinates."""
        return np.isfinite(self.bounds).all(axis=1)

    @property
    def centres(self) -> np.ndarray:
        """x and y, shaped (features, 2)."""
        return (self.bounds[:, :2] + self.bounds[:, 2:]) / 2

    def in_degrees(self) -> tuple[np.ndarray, np.ndarray]:
        """The longitude and latitude of each centre."""
        return transform(self.centres[:, 0], self.centres[:, 1], self.crs, WGS84)

    def swapped(self) -> Footprints:
        """With x and y exchanged."""
        return replace(self, bounds=self.bounds[:, [1, 0, 3, 2]])

    def without(self, which: np.ndarray) -> Footprints:
        """With no place for the features of a mask."""
        return replace(self, bounds=np.where(which[:, None], np.nan, self.bounds))

    def named(self, which: np.ndarray) -> str:
        """For a message: the features of a mask."""
        return listing(dict.fromkeys(self.names[position] for position in np.flatnonzero(which).tolist()))

    def subject(self, which: np.ndarray) -> str:
        """Such as "REGION (Ahar, Bijar)"."""
        return f"{self.title} ({self.named(which)})" if self.names else self.title


def _on_sphere_km(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """Places in three dimensions, which have no seam at 180°. Shaped (places, 3)."""
    east, north = np.radians(lon), np.radians(lat)
    return EARTH_KM * np.column_stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])


class Reach:
    """Some places in degrees of WGS 84, usually the gauges', and the distances from them that are to be believed."""

    def __init__(self, lon: np.ndarray, lat: np.ndarray) -> None:
        self.lon, self.lat = np.unique([lon, lat], axis=1)
        spots = _on_sphere_km(self.lon, self.lat)
        self._tree = cKDTree(spots)
        self.span_km = float(np.linalg.norm(np.ptp(spots, axis=0)))
        to_neighbour, _ = self._tree.query(spots, [2])  # each spot's nearest is itself
        spacing_km = float(np.median(to_neighbour)) if len(spots) > 1 else 0
        self.far_km = max(NEAR_KM, _FAR_SPACINGS * spacing_km)
        self.farthest_km = max(self.far_km, FARTHEST_SPANS * self.span_km)

    @classmethod
    def of(cls, lon: np.ndarray, lat: np.ndarray) -> Reach | None:
        """That of the places that are known; None if none is."""
        known = np.isfinite(lon) & np.isfinite(lat)
        return cls(lon[known], lat[known]) if known.any() else None

    def km_to(self, layer: Footprints) -> np.ndarray:
        """From the nearest place to each feature's bounds. Infinite if they are off the earth, and NaN if unknown."""
        x, y = self._nearest_points(layer).T
        lon, lat = transform(x, y, layer.crs, WGS84)
        on_earth = (np.abs(np.column_stack([lon, lat])) <= _MOST_DEGREES).all(axis=1)
        chord_km, _ = self._tree.query(_on_sphere_km(lon[on_earth], lat[on_earth]))
        km = np.where(layer.placed, np.inf, np.nan)
        km[on_earth] = 2 * EARTH_KM * np.arcsin(np.minimum(chord_km / (2 * EARTH_KM), 1))
        return km

    def _nearest_points(self, layer: Footprints) -> np.ndarray:
        """The point within each feature's bounds that is nearest to any place, in the layer's CRS."""
        points = layer.centres
        x, y = transform(self.lon, self.lat, WGS84, layer.crs)
        places = np.column_stack([x, y])[np.isfinite(x)]
        if not len(places):
            return points
        if is_geographic(layer.crs):
            places = np.concatenate([places + [turn, 0] for turn in (0, 360, -360)])
        for feature in np.flatnonzero((layer.bounds[:, 2:] > layer.bounds[:, :2]).any(axis=1)):
            within = np.clip(places, layer.bounds[feature, :2], layer.bounds[feature, 2:])
            points[feature] = within[np.hypot(*(within - places).T).argmin()]
        return points


# The coordinates against the CRS


def _could_be_degrees(bounds: np.ndarray) -> np.ndarray:
    return (np.abs(bounds) <= np.tile(_MOST_DEGREES, 2)).all(axis=1)


def _looks_like_degrees(layer: Footprints) -> bool:
    """Whether all its coordinates are small enough to be longitudes and latitudes, in either order."""
    fits = _could_be_degrees(layer.bounds) | _could_be_degrees(layer.swapped().bounds)
    return bool(layer.placed.any() and fits[layer.placed].all())


def off_the_earth(layer: Footprints) -> np.ndarray:
    """Which features have coordinates that the layer's CRS cannot hold."""
    if is_local(layer.crs):
        return np.zeros(len(layer.bounds), bool)
    if is_geographic(layer.crs):
        return layer.placed & ~_could_be_degrees(layer.bounds)
    lon, _ = layer.in_degrees()
    return layer.placed & np.isnan(lon)


def check_crs(layer: Footprints, gauges: Reach | None = None) -> None:
    """Refuse a layer whose coordinates cannot be in its CRS."""
    if is_local(layer.crs):
        return
    assign = "Assign it the CRS that it is really in"
    impossible = off_the_earth(layer)
    if impossible.any():
        if not is_geographic(layer.crs):
            advice = f"{assign}, or correct them."
        elif _could_be_degrees(layer.swapped().bounds[impossible]).all():
            advice = "Longitude and latitude seem to be swapped. Swap them back, as with Swap X and Y coordinates."
        elif impossible[layer.placed].all():
            advice = f"They look like metres. {assign}, such as a UTM zone."
        else:
            advice = "Correct them, or filter those features out."
        x, y = layer.centres[impossible][0]
        raise InputError(
            f"The coordinates of {layer.subject(impossible)}, such as {x:.7g}, {y:.7g}, are impossible in "
            f"{crs_name(layer.crs)}: they are not on the earth. {advice}"
        )
    if is_geographic(layer.crs) or not _looks_like_degrees(layer):
        return
    if gauges is None or np.nanmin(gauges.km_to(layer)) > gauges.far_km:  # else the CRS has its origin among them
        x, y = layer.centres[layer.placed][0]
        raise InputError(
            f"The coordinates of {layer.subject(layer.placed)}, such as {x:.7g}, {y:.7g}, look like degrees, but its "
            f"CRS is {crs_name(layer.crs)}. {assign}, such as EPSG:4326."
        )


def check_could_be_metres(layer: Footprints) -> None:
    """Refuse points with no CRS that can only be in degrees: as metres, they would nearly touch."""
    spots = np.unique(layer.centres[layer.placed], axis=0)
    if len(spots) < 2 or not _looks_like_degrees(layer):
        return
    to_neighbour, _ = cKDTree(spots).query(spots, [2])
    if np.median(to_neighbour) < _LEAST_SPACING_M:
        raise InputError(
            f"{layer.title} has no CRS, and its coordinates, such as {spots[0, 0]:.7g}, {spots[0, 1]:.7g}, look like "
            "degrees. Assign it the CRS that it is in, such as EPSG:4326."
        )


def with_likeliest_crs(layer: Footprints, gauges: Reach, candidates: Sequence[str]) -> tuple[Footprints, Note]:
    """A layer that has no CRS, with the first of the candidates that puts it nearest to the gauges; and a warning."""
    guesses = [replace(layer, crs=crs) for crs in candidates if not is_local(crs)]
    km = [np.nanmin(gauges.km_to(guess)) for guess in guesses]
    if min(km) > gauges.far_km:
        raise InputError(
            f"{layer.subject(layer.placed)} has no coordinate system, so it cannot be placed among the gauges. "
            "Assign it one."
        )
    likeliest = guesses[int(np.argmin(km))]
    text = phrase(
        "{layer} has no coordinate system, and was taken to be in {crs}, which puts it among the gauges.",
        layer=layer.title,
        crs=crs_name(likeliest.crs),
    )
    return likeliest, warning("crs_assumed", text)


# The features against the gauges, and against each other


def lost_at_origin(layer: Footprints, gauges: Reach | None) -> np.ndarray:
    """Which points are at 0, 0 because their coordinates were left empty, and not because the network is there."""
    at_origin = (layer.bounds == 0).all(axis=1)
    if not at_origin.any() or is_local(layer.crs):
        return np.zeros_like(at_origin)
    others = gauges or Reach.of(*layer.without(at_origin | off_the_earth(layer)).in_degrees())
    return at_origin & (others is None or others.km_to(layer) > others.far_km)


def check_not_swapped(layer: Footprints, gauges: Reach) -> None:
    """Refuse a layer that lies far from the gauges, and would lie among them with x and y exchanged."""
    km = np.nanmin(gauges.km_to(layer))
    if km > max(_SWAPPED_KM, gauges.far_km) and np.nanmin(gauges.km_to(layer.swapped())) <= gauges.far_km:
        raise InputError(
            f"{layer.subject(layer.placed)} lies far from every gauge, but would lie among them with x and y "
            "exchanged. Longitude and latitude seem to be swapped, in it or in the gauges. Swap them back, as with "
            "Swap X and Y coordinates."
        )


def check_within_reach(layer: Footprints, gauges: Reach) -> None:
    """Refuse a layer of which no feature is near enough to the gauges to be mapped from them."""
    km = np.nanmin(gauges.km_to(layer))
    if km > gauges.farthest_km:
        distance = f" ({km:,.0f} km)" if np.isfinite(km) else ""
        raise InputError(
            f"{layer.subject(layer.placed)} lies far from every gauge{distance}. Check its CRS, which is given as "
            f"{crs_name(layer.crs)}, and that of the gauges; or choose another {layer.title}."
        )


def far_off_notes(layer: Footprints, gauges: Reach, code: str) -> list[Note]:
    """A warning of this code on the features that no gauge is near."""
    km = gauges.km_to(layer)
    far = np.isfinite(km) & (km > gauges.far_km)
    if not far.any():
        return []
    text = with_advice(
        phrase("Far from every gauge, by up to {km:,.0f} km: {names}.", km=km[far].max(), names=layer.named(far)),
        phrase("Check the coordinates of {layer}.", layer=layer.title),
    )
    return [warning(code, text)]


def _km_astray(places_km: np.ndarray) -> np.ndarray:
    """The distance to its neighbour of each gauge that stands far from all others, and 0 for the rest."""
    if len(places_km) < _FEWEST_TO_FIND_ASTRAY:
        return np.zeros(len(places_km))
    km, _ = cKDTree(places_km).query(places_km, 2)
    to_neighbour = km[:, 1]  # each point's nearest is itself
    radius = np.median(np.linalg.norm(places_km - np.median(places_km, axis=0), axis=1))
    return np.where(to_neighbour > max(_ASTRAY_RADII * radius, NEAR_KM), to_neighbour, 0)


def remote_gauges(places_km: np.ndarray) -> np.ndarray:
    """Whether each gauge is one of a few that stand far from all others, and so should not frame a map.

    `places_km` is shaped (gauges, 2) or (gauges, 3).
    """
    astray = _km_astray(places_km) > 0
    return astray & (astray.sum() <= max(1, _MOST_REMOTE * len(astray)))


def stray_notes(places_km: np.ndarray, names: np.ndarray) -> list[Note]:
    """A warning on the gauges that stand far from all others. `places_km` is shaped (gauges, 2) or (gauges, 3)."""
    to_neighbour = _km_astray(places_km)
    astray = to_neighbour > 0
    if not astray.any():
        return []
    text = with_advice(
        phrase(
            "Far from all other gauges, by up to {km:,.0f} km: {gauges}.",
            km=to_neighbour.max(),
            gauges=listing(names[astray]),
        ),
        phrase("Check the coordinates."),
    )
    return [warning("gauges_astray", text)]


def strays_of_layer(layer: Footprints) -> list[Note]:
    """`stray_notes` for a layer of gauges, which may have several features on a spot."""
    lon, lat = layer.in_degrees()
    placed = np.flatnonzero(np.isfinite(lon))
    spots, first = np.unique(_on_sphere_km(lon[placed], lat[placed]), axis=0, return_index=True)
    return stray_notes(spots, np.array(layer.names, dtype=object)[placed[first]])
