"""The choices of maps and areal series. Like `options`, this loads without numpy."""

MAP_TRANSFORMS = ("auto", "none", "sqrt", "log")
ANISOTROPIES = ("auto", "none", "fitted")
DRIFTS = ("auto", "always")

MAP_VARIABLES = ("total", "percent_of_normal", "spi")
MAP_PERIODS = ("auto", "normal", "year", "month", "storm")
AREAL_STEPS = ("year", "month", "day")
