"""The rain of every day, month or year, on a grid and at points."""

from __future__ import annotations

from . import kriging, records, regional, shared
from .background import BACKGROUND_OPTIONS
from .declaration import Algorithm, Option, advanced

USUAL_CELLS_ACROSS = 200
USUAL_GRID_BYTES = 1_000_000_000

STEP = records.STEP
PIXEL_SIZE = kriging.PIXEL_SIZE.but(
    help=f"If empty, a round size for up to {USUAL_CELLS_ACROSS} cells across; coarser if the file would pass "
    f"{USUAL_GRID_BYTES / 1e9:g} GB."
)
TARGETS = regional.TARGETS.but(
    label="Places for a series",
    help="Points. Their height comes from a field such as elevation_m, or else from the DEM. If empty, the gauges.",
)
MEMBERS = Option(
    "MEMBERS",
    "integer",
    "Ensemble members",
    "Equally likely fields that honour the gauges, for a catchment model. They are added to the grid and the series.",
    default=0,
    limits=(0, 1000),
)
GRID = Option(
    "GRID",
    "file_output",
    "Rain grid",
    "CF NetCDF: the estimate of each period, its standard error and its 90% interval, in millimetres.",
    file_filter="NetCDF files (*.nc)",
)
SERIES = Option(
    "SERIES",
    "file_output",
    "Series at the places",
    "A row for each period and place: station_id, date, rain_mm, p05_mm, p95_mm, error_mm, and member_1 and so on.",
    file_filter=shared.CSV_FILES,
    ticked=False,
)

GRID_RAINFALL = Algorithm(
    id="grid_rainfall",
    title="Grid rainfall",
    keywords="gridded netcdf time series temporal interpolation ensemble members ungauged satellite merge",
    help="""
    Estimates the rain of every day, month or year, on a grid and at any points, with a 90% interval.

    The network is learnt once, from all its gauges and years: each place's normals, how departures from them hang
    together, and each gauge's noise. Every period is then estimated from the gauges that report in it, so short and
    gappy records count. Years are sums of months. Satellite or reanalysis rain is merged in as far as it helps.

    The grid is a NetCDF file. It is added to the project, where the temporal controller steps through it. The estimate
    is an expected value, and so is smoother than rain: for wet days, extremes or a catchment model, draw members.

    The report leaves each gauge out in turn, and compares the errors with those of inverse distance.
    """,
    options=(
        *shared.GAUGES,
        STEP,
        shared.FIRST_YEAR.but(help="The first year to estimate. The model still learns from all years."),
        shared.LAST_YEAR.but(help="The last year to estimate."),
        shared.REGION.but(help="Polygons that the grid is clipped to."),
        shared.DEM.but(help="Lets the normals follow the terrain. Any grid and CRS will do."),
        *BACKGROUND_OPTIONS,
        TARGETS,
        *advanced(
            MEMBERS,
            PIXEL_SIZE,
            regional.TARGET_ID,
            kriging.CRS,
            kriging.EXTENT,
            shared.CALENDAR,
            shared.YEAR_START_MONTH,
        ),
        shared.MAX_MISSING_DAYS,
        *shared.SEEDING,
        shared.THREADS,
        shared.SCHEDULER.but(
            help="Its address, such as tcp://HOST:8786, to spread the periods over that cluster instead of threads."
        ),
        shared.USE_FLAGGED.but(default=False),
        shared.USE_FILLED,
        *shared.RECORDING,
        *shared.STORE_FALLBACK,
        GRID,
        SERIES,
        shared.REPORT,
        Option("PERIOD_COUNT", "returned_number", "Number of days, months or years"),
        Option("CV_RMSE", "returned_number", "Leave-one-out RMSE (mm)"),
        Option("CV_COVERAGE_90", "returned_number", "Share of the left-out values inside their 90% interval"),
    ),
)
