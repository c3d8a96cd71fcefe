"""Satellite or reanalysis rain to merge with the gauges."""

from __future__ import annotations

from .declaration import Option, advanced

BACKGROUND = Option(
    "BACKGROUND",
    "files",
    "Satellite or reanalysis rain",
    "Daily, monthly or annual rain on any grid: NetCDF files, GeoTIFFs with the date in their names (such as "
    "chirps.1983.01.31.tif) or in their bands' names, or the path of a folder of them. It is weighed by how much it "
    "helps at the gauges. Where or when it has no value, the gauges' estimate stands.",
)
BACKGROUND_VARIABLE = Option(
    "BACKGROUND_VARIABLE",
    "text",
    "The background's variable",
    "The NetCDF variable that holds the rain. It is needed only if a file has several that might.",
)
BACKGROUND_UNIT = Option(
    "BACKGROUND_UNIT",
    "choice",
    "The background's unit",
    "With auto, the unit that the files state is checked against the gauges, and found from them if none is stated. "
    "The depths mm, 0.1 mm, m and inches are totals of the background's day, month or year. The rates mm/day, m/day, "
    "mm/hr and kg m-2 s-1 are means over it.",
    default="auto",
    choices=("auto", "mm", "0.1 mm", "m", "inches", "mm/day", "m/day", "mm/hr", "kg m-2 s-1"),
)
BACKGROUND_OFFSET = Option(
    "BACKGROUND_OFFSET",
    "integer",
    "Days to add to the background's dates",
    "It is 1 if the gauges book a day's rain on the next morning and the background does not. For a monthly "
    "background it counts months, and for an annual one years. If it is empty, an offset of one is found from the "
    "gauges.",
    limits=(-31, 31),
)
BACKGROUND_CRS = Option(
    "BACKGROUND_CRS",
    "crs",
    "The background's coordinate system",
    "It takes the place of the files' own. It is needed only if they state none and are not in degrees.",
)

BACKGROUND_OPTIONS = (BACKGROUND, *advanced(BACKGROUND_VARIABLE, BACKGROUND_UNIT, BACKGROUND_OFFSET, BACKGROUND_CRS))
