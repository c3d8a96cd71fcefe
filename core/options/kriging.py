"""The options and outputs of every kriged map."""

from __future__ import annotations

from . import shared
from .declaration import Option, advanced

PIXEL_SIZE = Option(
    "PIXEL_SIZE",
    "number",
    "Pixel size (map units, usually m)",
    "If empty, a round size for about 500 cells across.",
)
INTERVAL = Option(
    "INTERVAL",
    "number",
    "Isohyet interval (mm)",
    "If empty, round levels are chosen. On a map that is not of depths, it and the class breaks are in its unit.",
)
CRS = Option(
    "CRS",
    "crs",
    "CRS of the map",
    "If empty, the points' own when it keeps distances; else a UTM zone or an equal-area projection.",
)
EXTENT = Option("EXTENT", "extent", "Extent of the map", "If empty, the region's, or the gauges' with a margin.")
DRIFT = Option(
    "DRIFT",
    "choice",
    "Elevation drift",
    "auto: height is used if it predicts the gauges better. always: regardless, for when you know that rain grows "
    "with height and few gauges stand high. It needs a DEM.",
    default="auto",
    choices=("auto", "always"),
    advanced=True,
)
MAP_TRANSFORM = Option(
    "MAP_TRANSFORM",
    "choice",
    "Scale to krige on",
    "none: the values as they are. sqrt or log: their square roots or logarithms, taken back without bias. These suit "
    "a wet coast beside a desert, and log needs rain at every gauge. auto: one of those if it clearly predicts the "
    "gauges better, from 20 gauges; none with a given variogram.",
    default="auto",
    choices=("auto", "none", "sqrt", "log"),
)
ANISOTROPY = Option(
    "ANISOTROPY",
    "choice",
    "Direction of the variogram",
    "none: alike in all directions. fitted: for rain that lies in belts along a ridge or a coast; it needs 30 gauges. "
    "auto: fitted, if the gauges clearly support it.",
    default="auto",
    choices=("auto", "none", "fitted"),
)
VARIOGRAM_MODELS = ("spherical", "exponential", "gaussian", "linear")
VARIOGRAM = Option(
    "VARIOGRAM",
    "choice",
    "Variogram model",
    "auto: the mean of the variograms that the gauges allow, which is safest. likeliest: the one that fits best, for "
    "when a report must name one; the map is flat if none beats noise. spherical or exponential: the usual models of "
    "rain. gaussian: only for very smooth fields. linear: for few gauges or a steady gradient. A named model is "
    "fitted, unless SILL and RANGE are given.",
    default="auto",
    choices=("auto", *VARIOGRAM_MODELS, "likeliest"),
)
NUGGET = Option("NUGGET", "number", "Nugget (mm²)", "Of a given variogram, on the scale that is kriged; 0 if empty.")
SILL = Option("SILL", "number", "Partial sill (mm²)", "Of a given variogram, without the nugget.")
RANGE = Option("RANGE", "number", "Range (km)", "Of a given variogram: where it reaches the sill, or 95% of it.")
AZIMUTH = Option(
    "AZIMUTH", "number", "Direction of that range (degrees)", "Of a given variogram, clockwise from north."
)
RANGE_RATIO = Option(
    "RANGE_RATIO",
    "number",
    "That range over the one across it",
    "Of a given variogram with an AZIMUTH.",
    limits=(1, 100),
)
ENGINE = Option(
    "ENGINE",
    "choice",
    "Kriging engine",
    "isohyet: the built-in solver. pykrige: PyKrige, if installed, to check a map against it.",
    default="isohyet",
    choices=("isohyet", "pykrige"),
)
NEIGHBOURS = Option(
    "NEIGHBOURS",
    "integer",
    "Gauges in a moving window",
    "If empty, all gauges; or 32 when there are over 1,000.",
    limits=(3, 500),
)

# These are the fields of the jobs' MapOptions.
MAP_OPTIONS = (
    shared.REGION,
    shared.DEM,
    PIXEL_SIZE,
    INTERVAL,
    *advanced(shared.BREAKS, CRS, EXTENT, DRIFT, MAP_TRANSFORM, ANISOTROPY),
    *advanced(VARIOGRAM, NUGGET, SILL, RANGE, AZIMUTH, RANGE_RATIO, ENGINE, NEIGHBOURS),
)


def map_outputs(*, needs_raster: bool = False, of_depths: bool = True) -> tuple[Option, ...]:
    """A map's raster, error, isohyets, bands and cross-validation. Unless `of_depths`, it may be of percents or SPI."""
    unit = " (mm)" if of_depths else ""
    other_fields = "" if of_depths else ", or their percent_of_normal or spi"
    other_limits = "" if of_depths else ", or from lower to upper where they are not depths"
    return (
        Option(
            "RASTER",
            "raster_output",
            f"Kriged rain{unit}",
            "A GeoTIFF, with a band for each year or group.",
            required=needs_raster,
        ),
        Option(
            "ERROR",
            "raster_output",
            f"Kriging standard error{unit}",
            "The uncertainty of the interpolation.",
            ticked=False,
        ),
        Option(
            "ISOHYETS",
            "layer_output",
            "Isohyets",
            f"Labelled lines, with their depth in rain_mm{other_fields}.",
            geometry="line",
        ),
        Option(
            "BANDS",
            "layer_output",
            f"Rain bands{unit}",
            f"Polygons from lower_mm to upper_mm{other_limits}.",
            geometry="polygon",
            ticked=False,
        ),
        shared.points_output(
            "CROSS_VALIDATION",
            f"Leave-one-out errors{unit}",
            "Each gauge as the others predict it, with a 90% interval.",
            ticked=False,
        ),
        Option("AREAL_MEAN", "returned_number", f"Areal mean{unit} of the first band"),
        Option("CV_RMSE", "returned_number", f"Leave-one-out RMSE{unit} of the first band"),
        Option("CV_COVERAGE_90", "returned_number", "Share of its gauges inside their 90% interval"),
    )
