from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common, map_parameters
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call

_FIGURES = {
    "CRPSS": "Skill against climatology (CRPS)",
    "CRPSS_LOW": "Lower end of its 90% interval",
    "CRPSS_HIGH": "Upper end of its 90% interval",
    "RPSS": "Tercile skill (RPS)",
    "RPSS_LOW": "Lower end of the tercile skill's interval",
    "RPSS_HIGH": "Upper end of the tercile skill's interval",
    "COVERAGE_90": "Share of the totals inside the 90% interval",
    "R": "Correlation across gauges",
    "CLIMATE_R": "Correlation across gauges, of climatology",
    "VE": "Mean absolute error (%)",
    "CLIMATE_VE": "Mean absolute error (%) of climatology",
    "YEAR_COUNT": "Years tested",
}


class HindcastAnnual(Algorithm):
    """Measures what a forecast is worth on these gauges, by forecasting each past year from earlier years alone.

    Everything is fitted anew for each year: the choice of gauges, gap filling, trends, transforms and predictors.
    Skill is 1 minus the forecast's continuous ranked probability score (CRPS) over that of the training years: 0 is
    no better than climatology, and 1 is perfect. The report adds tercile skill, interval coverage, reliability, a
    skill map, and the R and %VE of Faghih, Behmanesh and Khalili beside climatology's.

    Five years to test are the least, and under fifteen the scores are rough. Trying many predictors and keeping the
    best one flatters it.
    """

    title = "Hindcast annual rainfall"
    keywords = "skill verification validation crps reliability backtest"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield p.integer("LEAD_YEARS", "Years ahead", "The one lead that is scored.", 1, 1, 30)
        yield map_parameters.months_observed()
        text = "The years before each forecast that it is fitted on. If empty, 30, or two thirds of a shorter record."
        yield p.integer("TRAINING_YEARS", "Training years", text, None, 5, 1000)
        yield from map_parameters.annual_fitting()
        yield from map_parameters.ensemble()
        yield from map_parameters.trend()
        yield from p.advanced(
            p.source("REGION", "Region", "An outline for the report's skill map.", [p.POLYGONS], True)
        )
        yield from common.seed()
        yield from common.recording()
        text = "A point a gauge, with its skill (crpss), the interval of that, and the other scores."
        yield p.sink("OUTPUT", "Forecast skill", text, p.POINTS, optional=False)
        text = "A point for each gauge and year, with the forecast and observed_mm."
        yield p.sink("FORECASTS", "Past forecasts (mm)", text, p.POINTS, by_default=False)
        yield common.report()
        yield from (p.figure(name, label) for name, label in _FIGURES.items())

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.annual import hindcast_annual
        from .. import inputs, map_inputs, outputs, stores

        network, origin = stores.network(call)
        outcome = hindcast_annual(
            network,
            inputs.period(call),
            map_inputs.forecasting(call),
            call.integer("LEAD_YEARS"),
            call.integer("MEMBERS"),
            call.integer("TRAINING_YEARS"),
            call.integer("SEED"),
            inputs.region(call),
            call.wanted(),
            call.progress.part(0.1, 0.95),
        )
        return outputs.deliver(call, outcome, origin)
