from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from qgis import core

from .. import common
from .. import parameters as p
from ..algorithm import Algorithm, tr

if TYPE_CHECKING:
    from ..call import Call


class EvaluateSimulation(Algorithm):
    """Sets the record against the spread of synthetic rain, in a report that opens with where the model fails.

    It covers totals, wet days, spells, quantiles, extremes, year-to-year variance and correlation against distance,
    by gauge and month. A model is simulated on the record's own dates, with its gaps. A simulation file is cut into
    pieces of the record's length, which get its gaps too. Rain at or under the wet threshold counts as none on both
    sides.

    The report also sets Markov, geometric and mixture generators of wet days side by side, at the fullest gauges.
    """

    title = "Evaluate simulation"
    keywords = "validate verify fidelity generator"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield common.model_file(optional=True)
        simulation = core.QgsProcessingParameterFile(
            "SIMULATION", tr("Simulation"), optional=True, fileFilter=common.CSV_FILES
        )
        yield p.helped(simulation, "Instead of a model: a CSV with realization, date and a column a gauge.")
        yield p.integer("REALIZATIONS", "Realizations of the model", "30 if empty.", None, 1, 1000)
        yield from p.advanced(
            p.number(
                "WET_THRESHOLD", "Wet-day threshold (mm)", "For a simulation file, 0.8 if empty. A model has its own."
            ),
            common.months(),
        )
        yield from common.years()
        yield from common.seed()
        yield from common.recording()
        yield p.sink("OUTPUT", "Error of the simulation (%)", "A point for each statistic, month and gauge.", p.POINTS)
        yield common.report()
        yield p.figure("FAILURE_COUNT", "Statistics that fail")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.formats.models import load_model
        from ...core.jobs.evaluation import evaluate_simulation
        from .. import inputs, outputs, stores

        network, origin = stores.network(call)
        outcome = evaluate_simulation(
            network,
            inputs.period(call),
            load_model(call.read("File", "MODEL")) if call.given("MODEL") else None,
            call.read("File", "SIMULATION") if call.given("SIMULATION") else None,
            call.number("WET_THRESHOLD"),
            inputs.months(call) if call.given("MONTHS") else None,
            call.integer("REALIZATIONS"),
            call.integer("SEED"),
            call.wanted(),
            call.progress.part(0.1, 0.95),
        )
        return outputs.deliver(call, outcome, origin)
