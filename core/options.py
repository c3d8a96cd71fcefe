"""The names of every choice. They are public, and kept here so that dialogs can list them without loading numpy."""

CALENDARS = ("gregorian", "solar_hijri")
STEPS = ("daily", "monthly", "annual")

UNITS = ("auto", "mm", "tenth_mm", "inch")
DATE_ORDERS = ("auto", "day_first", "month_first")
DECIMAL_MARKS = ("auto", "point", "comma")
DUPLICATE_RULES = ("stop", "first", "last")
CONFLICT_RULES = ("stop", "keep", "replace")
EXPORT_FORMATS = ("wide", "long")

ANNUAL_METHODS = ("shrunk", "matalas")
TRENDS = ("auto", "ignore", "hold", "extend")
TRANSFORMS = ("auto", "none", "gamma", "fitted")

DAILY_METHODS = ("wilks", "independent")
OCCURRENCES = ("auto", "markov0", "markov1", "markov2", "markov3", "markov_aic", "markov_bic", "spells")
TRANSITIONS = ("month", "day_of_year")
AMOUNTS = ("auto", "exponential", "gamma", "gamma_thom", "pareto", "piecewise", "best_overall", "best_tail")
POOLINGS = ("auto", "month", "geometric", "window", "season")

VARIOGRAMS = ("auto", "spherical", "exponential", "gaussian", "linear")
ENGINES = ("isohyet", "pykrige")

WET_THRESHOLD_MM = 0.8
MAX_SEED = 2**31 - 1
