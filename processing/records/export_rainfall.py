from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from qgis import core

from ...core import options
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm, tr

if TYPE_CHECKING:
    from ..call import Call


class ExportRainfall(Algorithm):
    """Writes the chosen gauges' records for other programs: CSV, NetCDF, SWAT+ or CLIGEN.

    CSV and SWAT+ rain files are read back unchanged by Import rainfall. A parameter file is made from your own, given
    as the template: only its rain fields change. Each of its stations takes the gauge of its name, or else the nearest
    within 50 km.

    Days have Gregorian dates unless the calendar is set to solar_hijri. Monthly and annual totals are dated on
    their first day, in their own calendar, and are empty where the period is not complete.
    """

    title = "Export rainfall"
    keywords = "csv write save netcdf swat cligen wepp"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield p.choice(
            "FORMAT",
            "Format",
            options.EXPORT_FORMATS,
            "wide: CSV of date and a column a gauge. long: CSV of station_id, date and rain_mm. netcdf: CF time "
            "series. swat_pcp: SWAT+ rain files, in a zip or beside pcp.cli. swat_wgn: SWAT+ weather-wgn.cli. "
            "cligen_par: a CLIGEN .par. auto: by the file's ending, and wide for a CSV.",
        )
        template = core.QgsProcessingParameterFile("TEMPLATE", tr("Parameter file to patch"), optional=True)
        yield p.helped(template, "Your weather-wgn.cli or .par. It is not changed; the output is a patched copy.")
        text = "wet_days: as the program uses them. all_days: dry ones too, as its manual says."
        yield from p.advanced(p.choice("WGN_DAYS", "Days behind SWAT+'s pcp_sd and pcp_skew", options.WGN_DAYS, text))
        yield p.choice(
            "STEP", "Time step", ("auto", *options.STEPS), "daily, monthly or annual. auto: the finest held."
        )
        yield from common.period()
        text = "If off, the observations are written as they were imported."
        yield from p.advanced(*common.chosen_values(), p.switch("USE_CORRECTED", "Apply corrections", text, True))
        yield from common.store_fallback()
        yield p.file(
            "OUTPUT",
            "Rainfall file",
            "A CSV is gzipped if its name ends in .gz.",
            f"{common.RAIN_FILES};;CLIGEN files (*.par)",
            optional=False,
        )
        yield p.figure("VALUE_COUNT", "Values written")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.exporting import export_rainfall
        from .. import inputs, outputs, stores

        (network, origin), (layout, path) = stores.network(call), inputs.export_target(call, "wide")
        patching = (call.read("File", "TEMPLATE") if call.given("TEMPLATE") else None, call.choice("WGN_DAYS"))
        synthetic, progress = origin.store.settings().get("synthetic", ""), call.progress.part(0.1, 1)
        outcome = export_rainfall(
            network, path, inputs.period(call), layout, call.choice("STEP"), *patching, synthetic, progress
        )
        return outputs.deliver(call, outcome)
