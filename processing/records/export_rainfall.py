from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...core import options
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class ExportRainfall(Algorithm):
    """Writes the records of the chosen gauges to a CSV file that Import rainfall reads back unchanged.

    Days have Gregorian dates unless the calendar is set to solar_hijri. Monthly and annual totals are dated on
    their first day, in their own calendar, and are empty where the period is not complete.
    """

    title = "Export rainfall"
    keywords = "csv write save"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        text = "wide: date, then a column a gauge. long: station_id, date and rain_mm, without the missing values."
        yield p.choice("FORMAT", "Layout", options.EXPORT_FORMATS, text)
        yield p.choice(
            "STEP", "Time step", ("auto", *options.STEPS), "daily, monthly or annual. auto: the finest held."
        )
        yield from common.period()
        text = "If off, the observations are written as they were imported."
        yield from p.advanced(*common.chosen_values(), p.switch("USE_CORRECTED", "Apply corrections", text, True))
        yield from common.store_fallback()
        yield p.file("OUTPUT", "Rainfall file", "Gzipped if its name ends in .gz.", common.CSV_FILES, optional=False)
        yield p.figure("VALUE_COUNT", "Values written")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.records import export_rainfall
        from .. import inputs, outputs, stores

        network, path = stores.network(call)[0], call.read("FileOutput", "OUTPUT")
        layout, step = call.choice("FORMAT"), call.choice("STEP")
        outcome = export_rainfall(network, path, inputs.period(call), layout, step, call.progress.part(0.1, 1))
        return outputs.deliver(call, outcome) | {"OUTPUT": path}
