from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...core import options
from .. import common, map_parameters
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class MapRainfall(Algorithm):
    """Maps the rain of a normal period, year, season, month or storm, as depth, percent of normal or SPI.

    Several periods become the bands of one raster, on one grid and one legend. Each is kriged as in Krige isohyets,
    from the gauges that have a complete total for it. For a normal, gaps are filled by regression on the best
    correlated gauge, so that all gauges span the same years.

    SPI is the standardized precipitation index of McKee, Doesken and Kleist (1993), from a gamma fitted to the same
    months of the reference years. It wants 30 of them, and means little in a season that is mostly rainless.
    """

    title = "Map rainfall"
    keywords = "isohyet normal storm drought spi anomaly percent kriging"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        text = "total: millimetres. percent_of_normal: of each gauge's mean. spi: the standardized precipitation index."
        yield p.choice("VARIABLE", "What to map", options.MAP_VARIABLES, text)
        yield p.choice(
            "PERIOD",
            "A map for",
            options.MAP_PERIODS,
            "normal: the mean of the years. normal_by_month: that of each month. year: each year, or its season. "
            "month: each month. storm: the days between two dates. auto: storm if there are dates; year for one year, "
            "a percent or SPI; else normal.",
        )
        yield common.months()
        yield from common.period()
        text = "Such as 1998-03-21. A year before 1600 is Solar Hijri."
        yield p.string("START_DATE", "First day of a storm", text)
        yield p.string("END_DATE", "Last day of a storm", "It is included. If empty, the storm lasts one day.")
        text = "Of the reference for a percent or SPI. If empty, the record's {}."
        yield from p.advanced(
            p.integer("NORMAL_FIRST_YEAR", "First year of the reference", text.format("first"), None, 1, 99_999),
            p.integer("NORMAL_LAST_YEAR", "Last year of the reference", text.format("last"), None, 1, 99_999),
            p.integer("MIN_YEARS", "Reference years that a gauge needs", "If empty, 10; for SPI, 20.", None, 5, 1000),
            p.number("MIN_COVERAGE", "Share of a normal period that a gauge needs (%)", "Observed days. If empty, 50."),
        )
        yield from map_parameters.map_options()
        yield from common.recording()
        yield from map_parameters.map_outputs(raster_first=True, unit="")
        text = "A point for each gauge and period, with rain_mm and what was mapped."
        yield p.sink("OUTPUT", "Values at gauges", text, p.POINTS, by_default=False)
        yield common.report()
        yield p.figure("BAND_COUNT", "Number of maps")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.rainfall_maps import map_rainfall, storm_dates
        from ...core.results import WGS84
        from .. import inputs, map_inputs, outputs, stores

        asked = {
            "variable": call.choice("VARIABLE"),
            "period": call.choice("PERIOD"),
            "months": inputs.months(call),
            "dates": storm_dates(call.text("START_DATE"), call.text("END_DATE")),
            "normal_years": (call.integer("NORMAL_FIRST_YEAR"), call.integer("NORMAL_LAST_YEAR")),
            "min_years": call.integer("MIN_YEARS"),
            "min_coverage": call.number("MIN_COVERAGE"),
        }
        network, origin = stores.network(call)
        options, progress = map_inputs.map_options(call, WGS84), call.progress.part(0.1, 0.95)
        outcome = map_rainfall(network, inputs.period(call), asked, options, call.wanted(), progress)
        return outputs.deliver(call, outcome, origin)
