"""The layers of a screening: its gauges, flags and corrections."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...network import Network
from ...options.quality import CHECKS
from ...options.shared import WET_THRESHOLD
from ...quality.homogeneity import SeriesTests
from ...quality.marks import Correction, Flag, Marked, in_force
from ...quality.summary import summarize
from ...reports.screening import KINDS, STATES
from ...results import Table
from .period import Period

# The fields of a Flag and of a Correction, under their names in the layers.
_FLAG_COLUMNS = ("station_id", "step", "date", "end_date", "kind", "rain_mm", "finding")
_CORRECTION_COLUMNS = ("station_id", "step", "date", "observed_mm", "rain_mm", "action", "reason", "created_at")


def _at_their_gauges(network: Network, frame: pd.DataFrame) -> Table:
    gauges = network.stations.positions(frame.station_id.tolist())
    return Table.at_gauges(network.stations, frame.drop(columns="station_id"), gauges)


def _by_category(table: Table, field: str, looks: Mapping[str, Sequence[Any]]) -> Table:
    present = set(table.frame[field])
    shown = [[category, *look] for category, look in looks.items() if category in present]
    return table.styled(kind="marked", field=field, looks=shown)


def flag_table(network: Network, flags: Sequence[Flag]) -> Table:
    """A point for each flag. Its last three fields are empty, to be filled in and given back as CORRECTIONS."""
    frame = pd.DataFrame(list(flags), columns=_FLAG_COLUMNS, dtype=object).astype({"rain_mm": float})
    frame = frame.assign(action=None, corrected_mm=np.nan, reason=None)
    return _by_category(_at_their_gauges(network, frame), "kind", KINDS)


def correction_table(observed: Network, corrections: Sequence[Correction]) -> Table:
    """A point for each corrected value."""
    frame = pd.DataFrame(list(corrections), columns=_CORRECTION_COLUMNS, dtype=object)
    frame = frame.astype({"observed_mm": float, "rain_mm": float}).assign(in_force=in_force(observed, corrections))
    return _at_their_gauges(observed, frame)


def gauge_table(marked: Marked, period: Period, tests: SeriesTests) -> Table:
    """A point for each gauge, with its gravest finding. Completeness is of what was observed, flagged or not."""
    network = marked.network
    gauge_count = len(network.stations)

    def count_by_gauge(cells_by_step: Mapping[str, np.ndarray]) -> np.ndarray:
        return sum((cells.sum(axis=0) for cells in cells_by_step.values()), np.zeros(gauge_count, int))

    summary = summarize(period.cut(network), period.rule(network), period.completeness, WET_THRESHOLD.default)
    frame = summary[["first_year", "last_year", "completeness"]].assign(
        tested_years=np.count_nonzero(~np.isnan(tests.totals.values), axis=0),
        flagged_values=count_by_gauge(marked.flagged),
        corrected_values=count_by_gauge(marked.corrected),
    )
    for kind in CHECKS.choices:
        gauges = network.stations.positions([flag.station_id for flag in marked.marks.flags if flag.kind == kind])
        frame[f"{kind}_flags"] = np.bincount(gauges, minlength=gauge_count)

    *states, state_with_no_record = STATES  # from the gravest
    conditions = [
        frame.impossible_flags > 0,
        frame.offset_flags > 0,
        tests.table.drifts.fillna(0) > 0,
        frame.flagged_values > 0,
        frame.first_year.notna(),
    ]
    status = np.select([np.asarray(each, bool) for each in conditions], states, state_with_no_record)
    frame.insert(0, "status", status.astype(object))
    table = Table.at_gauges(network.stations, pd.concat([frame, tests.table], axis=1))
    return _by_category(table, "status", STATES)
