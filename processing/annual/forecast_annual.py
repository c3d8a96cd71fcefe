from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...core import options
from .. import common, map_parameters
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class ForecastAnnual(Algorithm):
    """Forecasts the coming years' rain at every gauge with a multisite AR(1) model, and maps the mean as isohyets.

    Each gauge gets quantiles, and the chances of a year in the driest (p_below), middle and wettest (p_above) third
    of its record. The forecast starts from the last year that the network observed, which the log states; set
    the last year to start earlier. Gaps are filled by regression on the best correlated gauge.

    Last year's rain says little about next year's, so the mean stays near the normal: the interval is the useful
    part. The method follows Faghih, Behmanesh and Khalili, after Matalas (1967).
    """

    title = "Forecast annual rainfall"
    keywords = "outlook prediction tercile isohyet matalas"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield p.integer("LEAD_YEARS", "Years ahead", "Beyond two, a forecast is the climate.", 1, 1, 30)
        yield from map_parameters.annual_fitting()
        yield from map_parameters.map_options()
        yield from p.advanced(
            p.integer("MEMBERS", "Ensemble members", "More give steadier quantiles.", 1000, 20, 1_000_000),
            p.choice(
                "TREND",
                "Significant trends",
                options.TRENDS,
                "ignore: left in. hold: kept at its last level. extend: carried on. auto: ignore for shrunk, "
                "extend for matalas.",
            ),
        )
        yield from common.seed()
        yield from common.recording()
        yield p.sink("OUTPUT", "Forecast at gauges (mm)", "A point for each gauge and year.", p.POINTS, optional=False)
        yield from map_parameters.map_outputs()
        yield common.report()
        yield p.figure("ORIGIN_YEAR", "Year that the forecast starts from")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.annual import forecast_annual
        from ...core.results import WGS84
        from .. import inputs, map_inputs, outputs, stores

        network, origin = stores.network(call)
        outcome = forecast_annual(
            network,
            inputs.period(call),
            map_inputs.annual_fitting(call) | {"trend": call.choice("TREND")},
            call.integer("LEAD_YEARS"),
            call.integer("MEMBERS"),
            call.integer("SEED"),
            map_inputs.map_options(call, WGS84),
            call.wanted(),
            call.progress.part(0.1, 0.95),
        )
        return outputs.deliver(call, outcome, origin)
