from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common, map_parameters
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class ForecastAnnual(Algorithm):
    """Forecasts the coming years' rain, or the rest of this year's, at every gauge, and maps it as isohyets.

    Each gauge gets quantiles, and the chances of a year in the driest (p_below), middle and wettest (p_above) third
    of its record, below normal, or under a given depth. The forecast starts from the last year that the network
    observed, which the log states; set the last year to start earlier, and to compare with what fell. Gaps are
    filled by regression on the best correlated gauge.

    Last year's rain says little about next year's, so a year ahead the mean stays near the normal. Skill comes with
    the months already observed, and sometimes with a climate index. The report opens with the skill measured on
    these gauges. The model is the multisite AR(1) of Matalas (1967), as Faghih, Behmanesh and Khalili use it.
    """

    title = "Forecast annual rainfall"
    keywords = "outlook prediction tercile probability isohyet matalas enso"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield p.integer("LEAD_YEARS", "Years ahead", "Beyond two, a forecast is the climate.", 1, 1, 30)
        yield map_parameters.months_observed()
        yield map_parameters.depth()
        yield from map_parameters.annual_fitting()
        yield from p.advanced(*common.regime())
        yield from map_parameters.ensemble()
        yield from map_parameters.trend()
        yield from map_parameters.map_options()
        yield from common.seed()
        yield from common.recording()
        yield p.sink("OUTPUT", "Forecast at gauges (mm)", "A point for each gauge and year.", p.POINTS, optional=False)
        yield from map_parameters.map_outputs()
        yield from map_parameters.probability_outputs()
        yield common.report()
        yield p.figure("ORIGIN_YEAR", "Year that the forecast starts from")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.annual import forecast_annual
        from ...core.results import WGS84
        from .. import inputs, map_inputs, outputs, regimes, stores

        network, origin = stores.network(call)
        outcome = forecast_annual(
            regimes.chosen(call, network),
            inputs.period(call),
            map_inputs.forecasting(call),
            call.integer("LEAD_YEARS"),
            call.integer("MEMBERS"),
            call.integer("SEED"),
            map_inputs.map_options(call, WGS84),
            call.wanted(),
            call.progress.part(0.1, 0.95),
            call.number("DEPTH"),
        )
        return outputs.deliver(call, outcome, origin)
