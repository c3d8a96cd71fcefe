from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common, map_parameters
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class SimulateAnnual(Algorithm):
    """Generates synthetic annual totals at all gauges together, with the multisite AR(1) model.

    The series are stationary and start at random. The report compares their mean, standard deviation, Hurst
    coefficient and correlations with the record's, as Faghih, Behmanesh and Khalili do. The store keeps the model
    and the seed, not the series.
    """

    title = "Simulate annual rainfall"
    keywords = "synthetic generator stochastic hurst matalas"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield p.integer("YEARS", "Years in a series", "If empty, as many as the record has.", None, 1, 100_000)
        yield p.integer("REALIZATIONS", "Number of series", "Each is independent of the others.", 1000, 1, 1_000_000)
        yield from map_parameters.annual_fitting()
        yield from common.seed()
        yield from common.recording()
        text = "realization, year, and a column a gauge, in mm."
        yield p.file("OUTPUT", "Synthetic series", text, common.CSV_FILES, optional=False)
        yield p.sink(
            "STATISTICS",
            "Simulated mean (mm)",
            "Observed and simulated statistics by gauge.",
            p.POINTS,
            by_default=False,
        )
        yield common.report()

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.annual import simulate_annual
        from .. import inputs, map_inputs, outputs, stores

        network, origin = stores.network(call)
        path = call.read("FileOutput", "OUTPUT")
        outcome = simulate_annual(
            network,
            inputs.period(call),
            map_inputs.annual_fitting(call),
            call.integer("YEARS"),
            call.integer("REALIZATIONS"),
            call.integer("SEED"),
            path,
            call.wanted(),
            call.progress.part(0.1, 0.95),
        )
        return outputs.deliver(call, outcome, origin) | {"OUTPUT": path}
