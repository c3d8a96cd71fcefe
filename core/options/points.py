"""Kriging any points."""

from __future__ import annotations

from . import kriging, shared
from .declaration import Algorithm, Option

INPUT = Option(
    "INPUT",
    "layer",
    "Points",
    "Gauges, a summary, a forecast, or any other points.",
    geometry="point",
    required=True,
)
USUAL_FIELDS = ("mean_mm", "mean_annual_mm", "rain_mm")
FIELD = Option(
    "FIELD",
    "field",
    "Field to map",
    f"The values to map. If empty: {', '.join(USUAL_FIELDS[:-1])} or {USUAL_FIELDS[-1]}, whichever is there.",
    parent="INPUT",
)
GROUP_FIELD = Option(
    "GROUP_FIELD",
    "field",
    "Field that parts the maps",
    "Makes a band for each of its values. If empty, year, month or storm is used where gauges repeat.",
    parent="INPUT",
    advanced=True,
)

KRIGE_ISOHYETS = Algorithm(
    id="krige_isohyets",
    title="Krige isohyets",
    keywords="kriging interpolation contour variogram surface",
    help="""
    Kriges a field of any point layer, in any CRS, into a raster, its standard error, isohyets and filled bands.

    The variogram is fitted by restricted maximum likelihood unless it is given. Height from an elevation model, a
    direction, and a square-root or logarithmic scale are each used if they predict the gauges better when one is left
    out. Over 1,000 points get a moving window. The report shows the variogram and the leave-one-out scores. By default
    those scores and the standard error allow for the choices having been made on the same gauges.

    Three points are the least, and a fitted variogram needs twelve. Points on one spot are merged and those with no
    value skipped, by name. A field with no negative value is never mapped below zero.

    A map of one of Isohyet's own layers says what the field holds. Any other goes by the field's name, and is taken to
    be in millimetres only if that ends in _mm.
    """,
    options=(
        INPUT,
        FIELD,
        *kriging.MAP_OPTIONS,
        GROUP_FIELD,
        *shared.RECORDING,
        *shared.STORE_FALLBACK,
        *kriging.map_outputs(needs_raster=True),
        shared.points_output(
            "OUTPUT", "Values at the points", "Each point with the value that was kriged, in the colours of the map."
        ),
        shared.REPORT,
    ),
)
