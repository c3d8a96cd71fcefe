from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common, map_parameters
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class LoadRun(Algorithm):
    """Brings back the layers, rasters, model and report of a recorded run, styled as they were.

    Each output comes back under the name that it had; those that the run did not make are passed over. A
    simulation's series are not stored: run it again with the recorded seed.
    """

    title = "Load run"
    keywords = "restore results history"

    def declare(self) -> Iterator[Any]:
        yield common.stations(optional=True)
        yield common.run_id()
        yield from common.store_fallback()
        yield p.sink("OUTPUT", "Results", "The run's main table or points.", p.ANY_GEOMETRY)
        yield from map_parameters.map_outputs(everything=True)
        yield from map_parameters.probability_outputs(everything=True)
        yield p.sink("FORECASTS", "Forecasts (mm)", "Those of a hindcast, or those by area.", p.ANY_GEOMETRY)
        yield p.sink("AREAS", "Mean areal rain (mm)", "The areas of an areal series.", p.POLYGONS)
        yield p.sink("STATISTICS", "Simulation statistics", "Observed and simulated statistics by gauge.", p.POINTS)
        yield p.sink("SHIFTS", "Shifts through time", "The shifts of Map regime shifts.", p.POINTS)
        yield p.sink("SERIES", "Yearly values", "The series of Map regime shifts.", p.TABLE)
        yield p.sink("FLAGS", "Flags", "What a screening doubted.", p.POINTS)
        yield p.sink("CORRECTED", "Corrected values", "The corrections that a screening applied.", p.POINTS)
        yield p.sink("FILLED", "Filled values", "The estimates of a filling.", p.TABLE)
        yield p.file("MODEL", "Model", "What was fitted, as JSON.", "JSON files (*.json)")
        yield common.report()
        yield p.figure("SEED", "Seed used")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.recording import load_run
        from .. import outputs, stores

        outcome = load_run(stores.gauges(call)[0], call.integer("RUN_ID"))
        for name in outcome.outputs:
            call.parameters.setdefault(name, "TEMPORARY_OUTPUT")
        return outputs.deliver(call, outcome)
