"""How the findings of a screening are shown, alike in its layers and its report."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..palette import GREY, INK, NO_VALUE
from ..phrases import phrase


class Look(NamedTuple):
    """How a class is shown. It has a shape as well as a colour, so that colour alone never carries the meaning."""

    label: str
    colour: str  # from Okabe and Ito's palette
    shape: str  # as QGIS names it


# The kinds of flag, and the states of a gauge from the gravest down.
KINDS: dict[str, Any] = {
    "impossible": Look(phrase("Impossible value"), "#d55e00", "triangle"),
    "false_zero": Look(phrase("False zero"), "#cc79a7", "square"),
    "repeat": Look(phrase("Repeat"), "#009e73", "pentagon"),
    "multi_day": Look(phrase("Multi-day total"), "#56b4e9", "star"),
    "offset": Look(phrase("One-day offset"), "#0072b2", "diamond"),
    "blank_dry": Look(phrase("Dry days left blank"), "#000000", "cross_fill"),
    "outlier": Look(phrase("Outlier"), "#e69f00", "circle"),  # last, so that the commonest lies under the others
}
STATES: dict[str, Any] = {
    "impossible": Look(phrase("Impossible values"), "#d55e00", "triangle"),
    "offset": Look(phrase("Days early or late"), "#0072b2", "diamond"),
    "drift": Look(phrase("Drifts from its neighbours"), "#cc79a7", "square"),
    "doubtful": Look(phrase("Doubtful values or place"), "#f0e442", "circle"),
    "unchecked": Look(phrase("Not fully checked"), NO_VALUE, "pentagon"),
    "clean": Look(phrase("Nothing found"), "#ffffff", "circle"),
    "empty": Look(phrase("No records"), "#8a8f98", "cross_fill"),
}


class Mark(NamedTuple):
    """An open shape that is drawn over a gauge's own symbol, whatever its status."""

    field: str
    value: str | None  # that the field must have; with None, any number above zero
    label: str
    colour: str
    shape: str  # as QGIS names it
    arrow_to: tuple[str, str] | None = None  # the fields with the longitude and latitude that an arrow points to

    def on(self, gauges: pd.DataFrame) -> np.ndarray:
        """A mask of the rows that have this mark."""
        column = gauges[self.field]
        return np.asarray(column > 0 if self.value is None else column == self.value, bool)


DOUBTFUL_PLACE = Mark(
    "place", "doubtful", phrase("Doubtful place → likely spot"), "#b2182b", "circle", ("likely_lon", "likely_lat")
)
GAUGE_MARKS = (
    DOUBTFUL_PLACE,
    Mark("dead_months", None, phrase("Dead for a time"), INK, "cross2"),
    Mark("place", "unchecked", phrase("Place not checked"), GREY, "square"),
)
MATPLOTLIB_MARKERS = {
    "triangle": "^",
    "circle": "o",
    "square": "s",
    "pentagon": "p",
    "star": "*",
    "diamond": "D",
    "cross_fill": "P",
    "cross2": "x",
}
