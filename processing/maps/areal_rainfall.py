from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...core import options
from .. import common, map_parameters
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class ArealRainfall(Algorithm):
    """Gives the mean rain of each basin or province by year, season, month or day, and forecasts it.

    The estimate is block kriging, with its standard error, beside the Thiessen mean and the arithmetic mean of the
    gauges inside. Gauges outside an area count too. When a gauge is absent, its usual ratio to its neighbours stands
    in for it, so the series does not step as gauges come and go, and the error grows.

    All periods share the shape of one variogram (Lebel, Bastin, Obled and Creutin 1987). The error cannot know of
    mountains that no gauge samples: give an elevation model there. Forecasts are those of Forecast annual rainfall.

    The depths themselves are kriged. A map on logarithms or square roots can differ widely where a wet coast lies
    beside a desert; there, select the gauges of the area's own climate, and compare with the Thiessen mean.
    """

    title = "Areal rainfall"
    keywords = "basin catchment province block kriging thiessen mean series"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield p.source("REGION", "Areas", "Basins or provinces: a series for each.", [p.POLYGONS])
        text = (
            "Features with one name become one area. If empty, a field called name; failing that, each feature alone."
        )
        yield p.field("NAME_FIELD", "Field that names the areas", text, "REGION")
        text = "year: each year, or its season. month: each month. day: each day."
        yield p.choice("STEP", "A value for each", options.AREAL_STEPS, text)
        yield common.months()
        yield from common.period()
        yield map_parameters.dem()
        text = "Whole years to forecast. If empty, one when there is a forecast to give."
        yield from p.advanced(
            map_parameters.drift(),
            common.breaks(),
            p.integer("LEAD_YEARS", "Years ahead", text, None, 1, 30),
            map_parameters.months_observed(),
            map_parameters.depth(),
        )
        yield from map_parameters.ensemble()
        yield from common.seed()
        yield from common.recording()
        text = "A row for each area and period: kriged_mm, its error_mm, thiessen_mm, arithmetic_mm and the gauges."
        yield p.sink("OUTPUT", "Areal series", text, p.TABLE, optional=False)
        yield p.sink("AREAS", "Mean areal rain (mm)", "Each area with the means of its series.", p.POLYGONS)
        text = "Each area and year ahead, with the quantiles and chances of its annual rain."
        yield p.sink("FORECASTS", "Areal forecast (percent of normal)", text, p.POLYGONS, by_default=False)
        yield common.report()
        yield p.figure("AREAL_MEAN", "Mean (mm) of all the areas and periods")
        yield p.figure("AREA_COUNT", "Number of areas")
        yield p.figure("ORIGIN_YEAR", "Year that the forecast starts from")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.areal import ArealOptions, areal_rainfall
        from .. import inputs, map_inputs, outputs, places, stores

        options = ArealOptions(
            call.choice("STEP"),
            inputs.months(call),
            map_inputs.dem(call),
            call.choice("DRIFT"),
            call.numbers("BREAKS"),
            map_inputs.outlook(call),
            call.integer("LEAD_YEARS"),
            call.integer("MEMBERS"),
            call.number("DEPTH"),
            call.integer("SEED"),
        )
        areas, (network, origin) = places.areas(call), stores.network(call)
        outcome = areal_rainfall(
            network, inputs.period(call), areas, options, call.wanted(), call.progress.part(0.1, 0.95)
        )
        return outputs.deliver(call, outcome, origin)
