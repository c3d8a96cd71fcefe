"""Map regime shifts."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import season
from ..errors import InputError
from ..messages import counted, info, listing, warning
from ..network import Network
from ..options.shared import MAX_MISSING_DAYS
from ..options.shifts import GAMMA_FIT, VARIABLES
from ..phrases import phrase
from ..progress import Progress
from ..reports.shift_summary import shift_summary
from ..reports.shifts import shift_report
from ..results import Outcome, Table
from ..shifts.analysis import find_shifts
from ..shifts.regimes import joint_regimes, regimes_note, undivided_notes
from ..shifts.series import YearlySeries, yearly_series
from ..shifts.tables import gauge_frame, region_frame
from ..wording import counted_gauges
from .common.period import Period
from .common.shift_layers import shift_layers


def map_regime_shifts(
    *,
    network: Network,
    years_used: Period,
    variables: Sequence[str],
    period: str,
    months: Sequence[int],
    wet_threshold: float,
    gamma_fit: str,
    cutoff_years: int,
    significance: float,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """The shifts of each gauge and of the region, with their significance, and the years in which regimes start."""
    years_tested, season_notes = years_used.for_season(network, months) if period == "year" else (years_used, [])
    rule = years_tested.rule(network)
    records = years_tested.cut(network)
    reading: dict[str, Any] = {"wet_threshold": wet_threshold, "completeness": years_used.completeness}
    series = yearly_series(
        records,
        rule=rule,
        variables=variables,
        period=period,
        months=season(months),
        progress=progress.part(0, 0.1),
        gamma_fit=gamma_fit,
        **reading,
    )
    variables = list(dict.fromkeys(variable for variable, _ in series.values))
    if years_used.max_missing_days and "total" not in variables:
        raise InputError(
            f"{MAX_MISSING_DAYS} applies to totals; the other variables need 90% of their days. Set it to 0."
        )
    if gamma_fit != GAMMA_FIT.default and {"shape", "scale"}.isdisjoint(variables):
        raise InputError(
            f"{GAMMA_FIT} applies to shape and scale. Add one to {VARIABLES}, or leave it on {GAMMA_FIT.default}."
        )
    found = find_shifts(series, cutoff=cutoff_years, level=significance, progress=progress.part(0.1, 0.7))
    of_regimes = _regime_series(network, years_used, months, progress=progress.part(0.7, 0.75), **reading)
    regimes = joint_regimes(of_regimes, level=significance, cutoff=cutoff_years, progress=progress.part(0.75, 0.9))

    gauges = Table.at_gauges(records.stations, gauge_frame(found, regimes))
    region = region_frame(found)
    lead = shift_summary(found, region, gauges.frame)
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
        info("region_verdict", lead),
        info("shifts_found", count_text),
        info("years_used", f"Tested {listing(variables)} for {parts_of_year}, from {years}, in {rule}."),
        *season_notes,
        regimes_note(regimes),
        *undivided_notes(regimes),
        *(rule.split_season(months) if period == "year" else ()),
        *(years_tested.notes(records) if "total" in variables else ()),
    ]
    if (status == "untestable").any():
        names = counted_gauges(records.stations, (status == "untestable").to_numpy(), most=5)
        text = phrase(
            "No shift could be tested at {gauges}. They have too few whole years, or too little rain.", gauges=names
        )
        notes.append(warning("gauges_untestable", text))

    outputs = shift_layers(found, gauges, period=period, wanted=wanted)
    if "REGION_CHANGES" in wanted:
        outputs["REGION_CHANGES"] = Table(region)
    if "SERIES" in wanted:
        outputs["SERIES"] = _series_table(series)
    if "REPORT" in wanted:
        outputs["REPORT"] = shift_report(
            found, regimes, gauges=gauges.frame, region=region, notes=notes, progress=progress.part(0.9, 1)
        )
    numbers = {
        "RAW_COUNT": raw_count,
        "SIGNIFICANT_COUNT": significant_count,
        "REGIME_STARTS": ", ".join(map(str, regimes.network)),
        "PROVISIONAL_STARTS": ", ".join(map(str, regimes.provisional)),
        "VERDICT": found.verdict,
        "SUMMARY": lead,
    }
    return Outcome(outputs, numbers=numbers, notes=tuple(notes))


def _regime_series(network: Network, years_used: Period, months: Sequence[int], **options: Any) -> YearlySeries:
    """The usual variables over the whole season, whatever is mapped, so that all algorithms find the same regimes."""
    years, _ = years_used.for_season(network, months)
    return yearly_series(years.cut(network), rule=years.rule(network), months=season(months), **options)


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
