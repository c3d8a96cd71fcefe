"""The layers of a screening: its gauges, flags and corrections."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...aggregate import record_spans
from ...messages import counted
from ...network import Network
from ...options.quality import CHECKS
from ...options.shared import WET_THRESHOLD
from ...phrases import joined, phrase
from ...quality.homogeneity import SeriesTests
from ...quality.marks import Correction, Flag, Marked, in_force
from ...quality.matching import Spot
from ...quality.place_checks import PlaceFindings
from ...quality.screening import Screening
from ...quality.summary import summarize
from ...reports.screening_looks import GAUGE_MARKS, KINDS, STATES, Mark
from ...results import Outcome, Table
from ...wording import from_to, gauges_and_years
from .period import Period

# The fields of a Flag and of a Correction, under their names in the layers.
_FLAG_COLUMNS = ("station_id", "step", "date", "end_date", "kind", "rain_mm", "finding")
_CORRECTION_COLUMNS = ("station_id", "step", "date", "observed_mm", "rain_mm", "action", "reason", "created_at")
_DEGREE_DECIMALS = 4
_MOST_NAMED_ON_A_MAP = 30


def at_their_gauges(network: Network, frame: pd.DataFrame) -> Table:
    """Each row at the gauge that its station_id names."""
    gauges = network.stations.positions(frame.station_id.tolist())
    return Table.at_gauges(network.stations, frame.drop(columns="station_id"), gauges)


def by_category(table: Table, field: str, looks: Mapping[str, Sequence[Any]]) -> Table:
    """Drawn by the label, colour and shape that `looks` has for each value of a field."""
    present = set(table.frame[field])
    shown = [[category, *look] for category, look in looks.items() if category in present]
    return table.styled(kind="marked", field=field, looks=shown)


def with_gauges_named(table: Table, categories: Sequence[str]) -> Table:
    """With names on the gauges of these categories, from the gravest, as far as a map has room."""
    counts = np.cumsum([(table.frame[table.style["field"]] == category).sum() for category in categories])
    named = [category for category, count in zip(categories, counts) if count <= _MOST_NAMED_ON_A_MAP]
    return table.styled(**table.style, named=named)


def with_marks(table: Table, marks: Sequence[Mark]) -> Table:
    """With those of these open shapes that any of its rows has."""
    return table.styled(**table.style, marks_over=[mark._asdict() for mark in marks if mark.on(table.frame).any()])


def flag_table(network: Network, flags: Sequence[Flag]) -> Table:
    """A point for each flag. Its last three fields are empty, to be filled in and given back as CORRECTIONS."""
    frame = pd.DataFrame(list(flags), columns=_FLAG_COLUMNS, dtype=object).astype({"rain_mm": float})
    frame = frame.assign(action=None, corrected_mm=np.nan, reason=None)
    table = by_category(at_their_gauges(network, frame), "kind", KINDS).titled(phrase("Kind of flag"))
    note = phrase("A flag marks doubtful values. A gauge's flags lie on top of each other, the gravest uppermost.")
    return table.styled(**table.style, note=note)


def correction_table(observed: Network, corrections: Sequence[Correction]) -> Table:
    """A point for each corrected value."""
    frame = pd.DataFrame(list(corrections), columns=_CORRECTION_COLUMNS, dtype=object)
    frame = frame.astype({"observed_mm": float, "rain_mm": float}).assign(in_force=in_force(observed, corrections))
    return at_their_gauges(observed, frame)


def gauge_table(marked: Marked, screening: Screening, period: Period, tests: SeriesTests) -> Table:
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

    frame = frame.assign(
        dead_months=screening.dead_months, blank_months=screening.blank_months, compared_share=screening.compared_share
    )
    places = _place_fields(screening.places)

    has_record = frame.first_year.notna()
    # Where no place can be checked, as among three gauges, that says nothing of any one of them.
    stands_out = (places.place == "unchecked") & (places.place == "ok").any()
    conditions = {  # from the gravest
        "impossible": frame.impossible_flags > 0,
        "offset": frame.offset_flags > 0,
        "drift": tests.table.drifts.fillna(0) > 0,
        "doubtful": (frame.flagged_values > 0) | (frame.blank_months > 0) | (has_record & (places.place == "doubtful")),
        "unchecked": has_record & (stands_out | screening.unchecked),
        "clean": has_record,
    }
    status = np.select([np.asarray(each, bool) for each in conditions.values()], list(conditions), "empty")
    verdicts = pd.DataFrame(
        {"status": status.astype(object), "place": places.pop("place"), "finding": _findings(screening, frame)}
    )
    table = Table.at_gauges(network.stations, pd.concat([verdicts, frame, places, tests.table], axis=1))
    table = with_gauges_named(by_category(table, "status", STATES), ["impossible", "offset", "drift", "doubtful"])
    return with_marks(table, GAUGE_MARKS).titled(phrase("Gravest finding at each gauge"))


def with_map_words(outcome: Outcome, network: Network, screening: Screening) -> Outcome:
    """With what a printed map of the gauges or of the flags says. Every value is checked, whatever years are tested."""
    first_days, last_days = record_spans(network)
    has_record = ~np.isnat(first_days)
    first_year, last_year = network.rule.year_of([first_days[has_record].min(), last_days[has_record].max()])
    reliability = [phrase("A finding is a reason to look at the record, and no proof of an error.")]
    if not np.isnan(screening.compared_share).all():
        reliability.append(
            phrase(
                "At a typical gauge, {share:.0%} of the values could be compared with two correlated neighbours.",
                share=np.median(screening.compared_share[has_record]),
            )
        )
    return outcome.about(
        phrase("Doubts about the rain-gauge records, {years}", years=from_to(int(first_year), int(last_year))),
        data=gauges_and_years(int(has_record.sum()), network.rule, first_year, last_year),
        reliability=joined(reliability, " "),
    )


def _place_fields(places: PlaceFindings) -> pd.DataFrame:
    """A row a gauge. Of several doubts, `place_doubt` names the gravest."""
    stations = places.stations
    kinds, slips = np.full((2, len(stations)), None, object)
    lon, lat, km = np.full((3, len(stations)), np.nan)
    for doubt in reversed(places.doubts):
        gauge = doubt.gauge
        kinds[gauge] = doubt.kind
        slips[gauge] = doubt.slip
        if doubt.likely:
            lon[gauge], lat[gauge] = doubt.likely
            km[gauge] = doubt.likely.km_to(Spot(stations.lon[gauge], stations.lat[gauge]))
    return pd.DataFrame(
        {
            "place": places.verdicts,
            "place_doubt": kinds,
            "place_r": places.correlation,
            "likely_lon": lon.round(_DEGREE_DECIMALS),
            "likely_lat": lat.round(_DEGREE_DECIMALS),
            "likely_km": km.round(),
            "slip": slips,
            "dem_m": places.dem_m.round(),
        }
    )


def _findings(screening: Screening, counts: pd.DataFrame) -> np.ndarray:
    """By gauge, what was found of it as a whole and what could not be checked, in words. None if nothing."""
    sentences: list[list[str]] = [[] for _ in range(len(counts))]
    for doubt in screening.places.doubts:
        sentences[doubt.gauge].append(doubt.words)
    verdicts = screening.places.verdicts
    unchecked = screening.unchecked
    for gauge, row in enumerate(counts.itertuples()):
        if row.dead_months:
            sentences[gauge].append(f"It seems to have been dead for {counted(row.dead_months, 'month')}.")
        if row.blank_dry_flags:
            sentences[gauge].append("Its dry days seem to have been left blank in some years.")
        if row.blank_months:
            sentences[gauge].append(f"{counted(row.blank_months, 'dry month')} seem to have been left blank.")
        if unchecked[gauge]:
            share = f"Only {row.compared_share:.0%}" if row.compared_share else "None"
            sentences[gauge].append(f"{share} of its values could be compared with two correlated neighbours.")
        if verdicts[gauge] == "unchecked":
            sentences[gauge].append(f"Its place is not checked. {screening.places.unchecked[gauge]}")
    return np.array([" ".join(each) or None for each in sentences], object)
