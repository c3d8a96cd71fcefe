from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common, map_parameters
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class KrigeIsohyets(Algorithm):
    """Kriges a field of any point layer, in any CRS, into a raster, its standard error, isohyets and filled bands.

    The variogram is fitted by restricted maximum likelihood unless it is given. Height from an elevation model, a
    direction, and a square-root or logarithmic scale are each used if they predict the gauges better when one is left
    out. Over 1,000 points get a moving window. The report shows the variogram and the leave-one-out scores.

    Three points are the least, and a fitted variogram needs twelve. Points on one spot are merged and those with no
    value skipped, by name. A field with no negative value is never mapped below zero.
    """

    title = "Krige isohyets"
    keywords = "kriging interpolation contour variogram surface"

    def declare(self) -> Iterator[Any]:
        yield p.source("INPUT", "Points", "Gauges, a summary, a forecast, or any other points.", [p.POINTS])
        text = "The values to map. If empty: mean_mm, mean_annual_mm or rain_mm, whichever is there."
        yield p.field("FIELD", "Field to map", text, "INPUT")
        yield from map_parameters.map_options()
        text = "Makes a band for each of its values. If empty, year or month is used where gauges repeat."
        yield from p.advanced(p.field("GROUP_FIELD", "Field that parts the maps", text, "INPUT"))
        yield from common.recording()
        yield from map_parameters.map_outputs(raster_first=True)
        yield common.report()

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.maps import krige_isohyets
        from .. import map_inputs, outputs, points

        values, field, origin = points.read_points(call)
        options = map_inputs.map_options(call, values.crs)
        outcome = krige_isohyets(values, field, options, call.wanted(), call.progress.part(0.05, 0.95))
        return outputs.deliver(call, outcome, origin)
