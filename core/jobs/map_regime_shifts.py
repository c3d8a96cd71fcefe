"""Map regime shifts."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import partial

import numpy as np
import pandas as pd

from ..calendars import season
from ..errors import InputError
from ..messages import counted, info, listing, warning
from ..network import Network
from ..options.shared import MAX_MISSING_DAYS
from ..progress import Progress
from ..reports.shifts import shift_report
from ..results import Outcome, Output, Table
from ..shifts.analysis import Shifts, find_shifts
from ..shifts.regimes import Regimes, joint_regimes, regimes_note
from ..shifts.series import YearlySeries, yearly_series
from .common.period import Period

_KEY_TO_SYMBOLS = (
    "A label gives the first year of the new regime and what changed. A larger triangle is a larger change."
)
_FIELDS_OF_CLEAREST_SHIFT = [
    *("variable", "period", "year", "direction", "change_percent"),
    *("size_sd", "p_value", "scope", "provisional"),
]


def map_regime_shifts(
    *,
    network: Network,
    years_used: Period,
    variables: Sequence[str],
    period: str,
    months: Sequence[int],
    wet_threshold: float,
    cutoff_years: int,
    significance: float,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """Each gauge's shifts with their significance, and the years in which the network's regimes start."""
    years_tested, season_notes = years_used.for_season(network, months) if period == "year" else (years_used, [])
    rule = years_tested.rule(network)
    records = years_tested.cut(network)
    months = season(months)
    series_of = partial(yearly_series, wet_threshold=wet_threshold, completeness=years_used.completeness)
    series = series_of(
        records, rule=rule, variables=variables, period=period, months=months, progress=progress.part(0, 0.1)
    )
    variables = list(dict.fromkeys(variable for variable, _ in series.values))
    if years_used.max_missing_days and "total" not in variables:
        raise InputError(
            f"{MAX_MISSING_DAYS} applies to totals; the other variables need 90% of their days. Set it to 0."
        )
    found = find_shifts(series, cutoff=cutoff_years, level=significance, progress=progress.part(0.1, 0.7))
    # Regimes are always those of whole years and the usual variables, so that every algorithm finds the same.
    annual_series = series_of(years_used.cut(network), rule=years_used.rule(network), progress=progress.part(0.7, 0.75))
    regimes = joint_regimes(annual_series, level=significance, progress=progress.part(0.75, 0.9))

    gauges = _gauge_table(found, regimes)
    status = gauges.frame.status
    raw_count = int(found.table.rsi.count())
    significant_count = int(found.table.significant.sum())
    years = f"{series.years[0]} to {series.years[-1]}"
    count_text = (
        f"{counted(significant_count, 'significant shift')} at {int((status == 'shift').sum())} of "
        f"{counted(len(records.stations), 'gauge')}. STARS alone finds {raw_count:,} in these {len(found.tested):,} "
        f"series, where chance gives about {found.raw_by_chance:,.0f}."
    )
    parts_of_year = listing("whole years" if part == "year" else part for part in series.months)
    notes = [
        info("shifts_found", count_text),
        info("years_used", f"Tested {listing(variables)} for {parts_of_year}, from {years}, in {rule}."),
        *season_notes,
        regimes_note(regimes),
        *(rule.split_season(months) if period == "year" else ()),
        *(years_tested.notes(records) if "total" in variables else ()),
    ]
    untestable = np.flatnonzero(status == "untestable")
    if len(untestable):
        names = records.stations.named(untestable, 100)
        text = f"Too few whole years to test, or too little rain; that is not unchanged: {names}."
        notes.append(warning("gauges_untestable", text))

    outputs: dict[str, Output] = {"OUTPUT": gauges, "SHIFTS": _shift_table(found)}
    if "SERIES" in wanted:
        outputs["SERIES"] = _series_table(series)
    if "REPORT" in wanted:
        outputs["REPORT"] = shift_report(found, regimes, gauges.frame, notes=notes, progress=progress.part(0.9, 1))
    numbers = {
        "RAW_COUNT": raw_count,
        "SIGNIFICANT_COUNT": significant_count,
        "REGIME_STARTS": ", ".join(map(str, regimes.network)),
    }
    return Outcome(outputs, numbers=numbers, notes=tuple(notes)).about(f"Regime shifts, {years}")


def _gauge_table(found: Shifts, regimes: Regimes) -> Table:
    """A point for each gauge, with its clearest significant shift."""
    stations = found.series.stations
    shifts = found.table
    significant = shifts[shifts.significant == 1]
    clearest = significant.sort_values("p_value", kind="stable").drop_duplicates("gauge").set_index("gauge")
    frame = clearest[_FIELDS_OF_CLEAREST_SHIFT].astype({"year": "Int64", "provisional": "Int64"})
    frame = frame.reindex(pd.RangeIndex(len(stations)))
    frame["series_tested"] = np.bincount(found.tested.gauge, minlength=len(stations))
    frame["raw_shifts"] = np.bincount(shifts.dropna(subset="rsi").gauge, minlength=len(stations))
    frame["significant_shifts"] = np.bincount(significant.gauge, minlength=len(stations))
    status = np.select([frame.significant_shifts > 0, frame.series_tested > 0], ["shift", "unchanged"], "untestable")
    frame.insert(0, "status", status)
    frame["regime_starts"] = [", ".join(map(str, years)) or None for years in regimes.gauges]
    return Table.at_gauges(stations, frame).styled(kind="shift_gauges", note=_KEY_TO_SYMBOLS)


def _shift_table(found: Shifts) -> Table:
    """A point for each shift, with the dates of the regime that it starts."""
    shifts = found.table
    rule = found.series.rule
    first_days = rule.start_of(shifts.year)
    last_days = rule.start_of(shifts.last_year + 1) - 1
    frame = shifts.drop(columns="gauge").assign(
        start_date=first_days.astype(str).astype(object), end_date=last_days.astype(str).astype(object)
    )
    table = Table.at_gauges(found.series.stations, frame, shifts.gauge.to_numpy())
    return table.styled(kind="shifts", note=_KEY_TO_SYMBOLS)


def _series_table(series: YearlySeries) -> Table:
    """A row for each value of each series."""
    ids = np.array(series.stations.ids, dtype=object)
    frames = []
    for (variable, period), values in series.values.items():
        rows, gauges = np.nonzero(~np.isnan(values))
        columns = {
            "station_id": ids[gauges],
            "variable": variable,
            "period": period,
            "year": series.years[rows],
            "value": values[rows, gauges],
        }
        frames.append(pd.DataFrame(columns))
    return Table(pd.concat(frames, ignore_index=True))
