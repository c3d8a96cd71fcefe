from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...core import options
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class SimulateDaily(Algorithm):
    """Generates daily rain from a model, on real dates, straight to a file, for as many years as are asked for.

    Values are millimetres to one decimal. Days at or under the model's wet threshold are 0, and months that were
    not modelled are empty. Dates are Gregorian; the years follow the model's calendar and year start.

    With a forecast, the first years' totals follow it at every gauge. Months that an outlook had already observed
    are simulated too.

    Give a new GeoPackage, or a connection and a new schema, to save one realization as a store of its own, marked
    synthetic. Every other algorithm can then run on it.
    """

    title = "Simulate daily rainfall"
    keywords = "synthetic generator ensemble stochastic"

    def declare(self) -> Iterator[Any]:
        yield common.model_file()
        yield p.integer(
            "START_YEAR",
            "First year",
            "In the model's calendar. If empty, the year after the record, or the first of a forecast or of "
            "historical regimes.",
            None,
            1,
            9999,
        )
        yield p.integer(
            "YEARS", "Years", "In each realization. If empty, 100, or those of the forecast.", None, 1, 1_000_000
        )
        yield p.integer("REALIZATIONS", "Realizations", "Each is independent of the others.", 1, 1, 1_000_000)
        text = "The points of Forecast annual rainfall."
        yield p.source("FORECAST", "Forecast to follow", text, [p.TABLE], optional=True)
        yield p.choice(
            "FORMAT",
            "Format",
            options.SIMULATION_FORMATS,
            "csv: realization, date, and a column a gauge. netcdf: CF time series. swat_pcp: SWAT+ files, in a zip or "
            "beside pcp.cli, with a folder for each of several realizations. auto: by the file's ending.",
        )
        yield from common.seed()
        yield from p.advanced(common.threads())
        yield p.file(
            "OUTPUT",
            "Synthetic rain",
            "In mm. A CSV is gzipped if its name ends in .gz.",
            common.RAIN_FILES,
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
        import pandas as pd

        from ...core.daily.forecast_rain import FIELDS, AnnualTargets
        from ...core.jobs.simulating import plan_simulation, simulate_daily
        from .. import inputs, outputs, stores

        (model, saved), (layout, path), forecast = inputs.daily_model(call), inputs.export_target(call, "csv"), None
        if (source := call.source("FORECAST")) is not None:
            forecast = AnnualTargets.of(pd.DataFrame(inputs.read_features(source, FIELDS)[0], columns=FIELDS))
        store = stores.given_store(call, call.read("FileOutput", "STORE") if call.given("STORE") else "")
        start, years, count, seed, threads, kept = map(
            call.integer, ("START_YEAR", "YEARS", "REALIZATIONS", "SEED", "THREADS", "SAVED_REALIZATION")
        )
        planned = 0.4 if forecast else 0
        simulation = plan_simulation(
            model, forecast, start, years, count, seed, threads, call.progress.part(0, planned)
        )
        outcome = simulate_daily(simulation, count, path, store, kept, layout, threads, call.progress.part(planned, 1))
        results = outputs.deliver(call, outcome, stores.model_origin(call, saved, model.stations.ids))
        return results | (stores.store_outputs(call, store) if store else {})
