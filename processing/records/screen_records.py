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


class ScreenRecords(Algorithm):
    """Flags doubtful values, tests each gauge's annual totals, and applies your own corrections.

    Flags and corrections are kept in the store beside the observations, which never change. Each screening replaces
    the flags of its gauges, over their whole records. Analyses always apply corrections, and leave flagged values out
    when Use flagged values is off. Neighbours are taken from the chosen gauges, so screen a whole network at once;
    the sparser it is, the less can be found.

    The tests need ten complete years: Grubbs, runs, Spearman, skewness and Hurst, before and after detrending, as in
    Faghih, Behmanesh and Khalili; Mann-Kendall with Sen's slope; Pettitt; and a double-mass curve. The years and the
    calendar apply to these tests and to completeness.

    To answer flags, fill in action and reason in the Flags layer, and run again with that layer as Corrections.
    """

    title = "Screen records"
    keywords = "quality control check flag outlier homogeneity trend correct double mass"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        text = (
            "Fields: station_id; date (1987-03-04, 1987-03 or 1987); reason; and corrected_mm or an action. end_date "
            "makes it a span. set: use corrected_mm. reject: treat as missing. accept: it is right, so never flag it. "
            "earlier, later: move the span's days by one. undo: withdraw corrections. Other rows are passed over."
        )
        yield p.source("CORRECTIONS", "Corrections", text, [p.TABLE], optional=True)
        text = "screen: keep the flags and corrections. preview: keep neither. remove: take these gauges' flags away."
        yield p.choice("ACTION", "Action", options.SCREENING_ACTIONS, text)
        yield from common.period()
        checks = core.QgsProcessingParameterEnum(
            "CHECKS", tr("Checks"), list(options.FLAG_KINDS), True, None, True, True
        )
        yield from p.advanced(
            p.helped(
                checks,
                "All, if none is chosen. impossible: past the world record, or far past the gauge's climate with no "
                "neighbour to bear it out. outlier: at odds with the neighbours or the climate. false_zero: a rainless "
                "month that should have had rain. repeat: a stuck value, or a month or year entered twice. multi_day: "
                "several days' rain booked on the last. offset: days booked one early or late.",
            ),
            p.number("SIGNIFICANCE", "Significance level", "Of the tests on annual totals, from 0.001 to 0.2.", 0.05),
            p.choice(
                "GRUBBS_SCALE",
                "Scale of Grubbs's test",
                options.GRUBBS_SCALES,
                "linear: on the totals. log: on their logarithms, for skewed totals; undefined with a rainless year.",
            ),
            common.use_flagged("If off, the tests on annual totals leave out the values that this run flags."),
        )
        yield from common.recording()
        text = "A point a gauge, with its gravest finding, completeness, counts of flags and tests."
        yield p.sink("OUTPUT", "Screened gauges", text, p.POINTS, optional=False)
        yield p.sink("FLAGS", "Flags", "A point for each flag, with its dates and finding.", p.POINTS)
        text = "A point for each value that has a correction, with its reason."
        yield p.sink("CORRECTED", "Corrected values", text, p.POINTS, by_default=False)
        yield common.report()
        yield common.stations_output()
        yield p.figure("FLAG_COUNT", "Flags")
        yield p.figure("IMPOSSIBLE_COUNT", "Impossible values")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.screening import run_screening
        from .. import inputs, stores

        store, ids = stores.gauges(call)
        outcome, origin = run_screening(
            store,
            ids,
            inputs.period(call),
            call.words("CHECKS"),
            _corrections(call),
            call.choice("ACTION"),
            call.number("SIGNIFICANCE"),
            call.choice("GRUBBS_SCALE"),
            call.read("Boolean", "USE_FLAGGED"),
            call.wanted(),
            call.progress.part(0, 0.95),
        )
        return stores.deliver_change(call, outcome, origin)


def _corrections(call: Call) -> Any:
    import pandas as pd
    from qgis.PyQt.QtCore import QDate, QDateTime

    from ...core.importer.correction_table import read_corrections
    from ..inputs import read_features
    from ..station_table import table_file

    if not call.given("CORRECTIONS"):
        return None
    if path := table_file(call, "CORRECTIONS"):
        return read_corrections(path, call.progress.part(0, 0))
    source = call.source("CORRECTIONS")
    fields = source.fields().names()
    rows = [
        [cell.toString("yyyy-MM-dd") if isinstance(cell, (QDate, QDateTime)) else cell for cell in row]
        for row in read_features(source, fields)[0]
    ]
    return pd.DataFrame(rows, columns=fields, dtype=object)
