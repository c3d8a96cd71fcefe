from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class SimulateDaily(Algorithm):
    """Generates daily rain from a model, on real dates, straight to a file, for as many years as are asked for.

    Values are millimetres to one decimal. Days at or under the model's wet threshold are 0, and months that were
    not modelled are empty. Dates are Gregorian; the years follow the model's calendar and year start.

    Give a new GeoPackage, or a connection and a new schema, to save one realization as a store of its own, marked
    synthetic. Every other algorithm can then run on it.
    """

    title = "Simulate daily rainfall"
    keywords = "synthetic generator ensemble stochastic"

    def declare(self) -> Iterator[Any]:
        yield common.model_file()
        yield p.integer(
            "START_YEAR", "First year", "In the model's calendar. If empty, the year after the record.", None, 1, 9999
        )
        yield p.integer("YEARS", "Years", "In each realization.", 100, 1, 1_000_000)
        yield p.integer("REALIZATIONS", "Realizations", "Each is independent of the others.", 1, 1, 1_000_000)
        yield from common.seed()
        yield from p.advanced(common.threads())
        yield p.file(
            "OUTPUT",
            "Synthetic rain",
            "realization, date, and a column a gauge, in mm.",
            common.CSV_FILES,
            optional=False,
        )
        yield from p.advanced(
            *common.store_destination("A new GeoPackage, to save a realization in."),
            p.integer(
                "SAVED_REALIZATION", "Realization to save as a store", "The first, if empty.", None, 1, 1_000_000
            ),
        )
        yield from common.recording(fallback=False)
        yield common.stations_output()

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.formats.models import model_from_json, read_model_json
        from ...core.jobs.daily import simulate_daily
        from .. import outputs, stores

        saved = read_model_json(source := call.read("File", "MODEL"))
        model, path = model_from_json(saved, Path(source).name), call.read("FileOutput", "OUTPUT")
        store = stores.given_store(call, call.read("FileOutput", "STORE") if call.given("STORE") else "")
        simulation = model.simulation(call.integer("START_YEAR"), call.integer("YEARS"), call.integer("SEED"))
        outcome = simulate_daily(
            simulation, call.integer("REALIZATIONS"), path, store, call.integer("SAVED_REALIZATION"), call.progress
        )
        results = outputs.deliver(call, outcome, stores.model_origin(call, saved, model.stations.ids))
        return results | {"OUTPUT": path} | (stores.store_outputs(call, store) if store else {})
