"""Regime-shift maps."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd

from ..errors import InputError
from ..messages import Caution, counted, listing
from ..network import Network
from ..options import WET_THRESHOLD_MM
from ..progress import SILENT, Progress
from ..reports.shifts import shift_report
from ..results import Outcome, Output, Table
from ..shifts.analysis import Shifts, find_shifts
from ..shifts.regimes import Regimes, described, joint_regimes
from ..shifts.series import YearlySeries, yearly_series
from .records import Period

_KEY = "A label gives the first year of the new regime and what changed. A larger triangle is a larger change."
_OF_THE_STRONGEST = [
    "variable",
    "period",
    "year",
    "direction",
    "change_percent",
    "size_sd",
    "p_value",
    "scope",
    "provisional",
]


def _gauge_table(found: Shifts, regimes: Regimes) -> Table:
    table, gauges = found.table, pd.RangeIndex(len(found.series.stations))
    standing = table[table.significant == 1]
    frame = (
        standing.sort_values("p_value", kind="stable").drop_duplicates("gauge").set_index("gauge")[_OF_THE_STRONGEST]
    )
    frame = frame.astype({"year": "Int64", "provisional": "Int64"}).reindex(gauges)
    for name, rows in (
        ("series_tested", found.tested),
        ("raw_shifts", table.dropna(subset="rsi")),
        ("significant_shifts", standing),
    ):
        frame[name] = np.bincount(rows.gauge, minlength=len(gauges))
    frame.insert(
        0,
        "status",
        np.where(frame.significant_shifts, "shift", np.where(frame.series_tested, "unchanged", "untestable")),
    )
    frame["regime_starts"] = [", ".join(map(str, years)) or None for years in regimes.gauges]
    return Table.at_gauges(found.series.stations, frame).styled(kind="shift_gauges", note=_KEY)


def _shift_table(found: Shifts) -> Table:
    table, rule = found.table, found.series.rule
    dates = {"start_date": rule.start_of(table.year), "end_date": rule.start_of(table.last_year + 1) - 1}
    frame = table.drop(columns="gauge").assign(
        **{name: each.astype(str).astype(object) for name, each in dates.items()}
    )
    return Table.at_gauges(found.series.stations, frame, table.gauge.to_numpy()).styled(kind="shifts", note=_KEY)


def _series_table(series: YearlySeries) -> Table:
    frames = []
    for (variable, period), values in series.values.items():
        rows, gauges = np.nonzero(~np.isnan(values))
        ids = np.array(series.stations.ids, dtype=object)[gauges]
        columns = {"variable": variable, "period": period, "year": series.years[rows], "value": values[rows, gauges]}
        frames.append(pd.DataFrame({"station_id": ids, **columns}))
    return Table(pd.concat(frames, ignore_index=True))


def map_regime_shifts(
    network: Network,
    period: Period,
    variables: Sequence[str] = (),
    part: str = "year",
    months: Sequence[int] | None = None,
    wet_threshold: float = WET_THRESHOLD_MM,
    cutoff: int = 10,
    level: float = 0.05,
    wanted: Collection[str] = (),
    progress: Progress = SILENT,
) -> Outcome:
    """`part` is the part of the year that a series covers."""
    rule, network = period.rule(network), period.cut(network)
    setting = (rule, wet_threshold, period.completeness)
    series = yearly_series(network, variables, part, months, *setting, progress.part(0, 0.1))
    variables = list(dict.fromkeys(variable for variable, _ in series.values))
    if period.max_missing_days and "total" not in variables:
        raise InputError("MAX_MISSING_DAYS applies to totals; the other variables need 90% of their days. Set it to 0.")
    found = find_shifts(series, cutoff, level, progress.part(0.1, 0.7))
    annual = yearly_series(network, (), "year", None, *setting, progress.part(0.7, 0.75))
    regimes = joint_regimes(annual, level, progress.part(0.75, 0.9))
    gauges, raw, standing = (
        _gauge_table(found, regimes),
        int(found.table.rsi.count()),
        int(found.table.significant.sum()),
    )
    notes = [
        f"{counted(standing, 'significant shift')} at {int((gauges.frame.status == 'shift').sum())} of "
        f"{counted(len(network.stations), 'gauge')}. STARS alone finds {raw:,} in these {len(found.tested):,} series, "
        f"where chance gives about {found.raw_by_chance:,.0f}.",
        f"Tested {listing(variables)} for {listing(series.months).replace('year', 'whole years')}, from "
        f"{series.years[0]} to {series.years[-1]}, in {rule}.",
        described(regimes),
        *(rule.split_season(months) if part == "year" else ()),
        *(period.notes(network) if "total" in variables else ()),
    ]
    if len(untestable := np.flatnonzero(gauges.frame.status == "untestable")):
        names = network.stations.named(untestable, 100)
        notes.append(Caution(f"Too few whole years to test, or too little rain; that is not unchanged: {names}."))
    outputs: dict[str, Output] = {"OUTPUT": gauges, "SHIFTS": _shift_table(found)}
    if "SERIES" in wanted:
        outputs["SERIES"] = _series_table(series)
    if "REPORT" in wanted:
        outputs["REPORT"] = shift_report(found, regimes, gauges.frame, notes, progress.part(0.9, 1))
    numbers = {"RAW_COUNT": raw, "SIGNIFICANT_COUNT": standing, "REGIME_STARTS": ", ".join(map(str, regimes.network))}
    return Outcome(outputs, numbers, tuple(notes)).about(f"Regime shifts, {series.years[0]} to {series.years[-1]}")
