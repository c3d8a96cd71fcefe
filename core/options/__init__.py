"""Every option once. These modules need only the standard library, so that QGIS starts without numpy."""

# TEMPORARY: the constants below go when nothing imports them. Use the declarations in the modules of this package.

CALENDARS = ("gregorian", "solar_hijri")
STEPS = ("daily", "monthly", "annual")

UNITS = ("auto", "mm", "tenth_mm", "inch")
DATE_ORDERS = ("auto", "day_first", "month_first")
DECIMAL_MARKS = ("auto", "point", "comma")
DUPLICATE_RULES = ("stop", "first", "last")
CONFLICT_RULES = ("stop", "keep", "replace")
EXPORT_FORMATS = ("auto", "wide", "long", "netcdf", "swat_pcp", "swat_wgn", "cligen_par")
SIMULATION_FORMATS = ("auto", "csv", "netcdf", "swat_pcp")
WGN_DAYS = ("wet_days", "all_days")

FLAG_KINDS = ("impossible", "outlier", "false_zero", "repeat", "multi_day", "offset")
SCREENING_ACTIONS = ("screen", "preview", "remove")
GRUBBS_SCALES = ("linear", "log")
FILLING_ACTIONS = ("fill", "preview", "remove")
FILL_METHODS = ("auto", "neighbours", "markov")

ANNUAL_METHODS = ("shrunk", "matalas")
TRENDS = ("auto", "ignore", "hold", "extend")
TRANSFORMS = ("auto", "none", "gamma", "fitted")

DAILY_METHODS = ("latent", "wilks", "independent")
OCCURRENCES = ("auto", "markov0", "markov1", "markov2", "markov3", "markov_aic", "markov_bic", "spells")
TRANSITIONS = ("month", "day_of_year")
AMOUNTS = (
    "auto",
    "exponential",
    "gamma",
    "gamma_thom",
    "pareto",
    "piecewise",
    "extended_pareto",
    "best_overall",
    "best_tail",
)
POOLINGS = ("auto", "month", "geometric", "window", "season")

VARIOGRAMS = ("auto", "spherical", "exponential", "gaussian", "linear")
ENGINES = ("isohyet", "pykrige")
MAP_TRANSFORMS = ("auto", "none", "sqrt", "log")
ANISOTROPIES = ("auto", "none", "fitted")
DRIFTS = ("auto", "always")

MAP_VARIABLES = ("total", "percent_of_normal", "spi")
MAP_PERIODS = ("auto", "normal", "normal_by_month", "year", "month", "storm")
AREAL_STEPS = ("year", "month", "day")

REGIONAL_METHODS = ("neighbours", "geng")
GENERATORS = ("auto", "latent", "wilks")
REGIONAL_AMOUNTS = ("auto", "extended_pareto", "gamma", "exponential")
RELATIONS = ("fitted", "fitted_long_term", "khorasan", "fars", "geng")
FREQUENCY_VARIABLES = ("total", "maximum")
GROWTH_CURVES = ("auto", "glo", "gev", "gno", "pe3", "gpa", "wak")
RETURN_PERIODS = (2, 5, 10, 25, 50, 100)
STORM_DAYS, DROUGHT_YEARS = (1, 2, 3, 5, 10), (1, 2, 3, 5)

SHIFT_VARIABLES = ("total", "p01", "p11", "shape", "scale", "wet_days", "max_day", "dry_spell")
SHIFT_PERIODS = ("year", "season", "month")
REGIMES = ("all", "latest", "1", "2", "3", "4", "5")

MAP_PAGES, PAPERS = ("auto", "single", "year", "region"), ("A4", "A3", "Letter")

WET_THRESHOLD_MM = 0.8
MAX_SEED = 2**31 - 1
