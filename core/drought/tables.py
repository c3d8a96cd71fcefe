"""A bulletin's figures as tables, with the names of their fields."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from .classes import DRY_CLASS_COUNT, SHARE_FIELDS, class_names
from .districts import MONTHS_BACK, Districts
from .events import drought_events
from .history import History, Indices
from .monitor import Monitor
from .recovery import HORIZONS, ComingRain
from .scales import Scale

_PLACES_AT_A_TIME = 100  # in a piece of the series
_EVENT_TYPES = {
    **dict.fromkeys(("region", "station_id", "name"), object),
    "scale": int,
    **dict.fromkeys(("start", "end"), object),
    "length_months": int,
    **dict.fromkeys(("severity", "lowest_spi"), float),
    **dict.fromkeys(("rank", "event_count", "ongoing"), int),
}


def _index_columns(indices: Indices, scale: Scale) -> dict[str, np.ndarray]:
    return {
        f"spi_{scale.key}": indices.spi,
        f"percent_{scale.key}": indices.percent,
        f"percentile_{scale.key}": indices.percentile,
    }


def _leading_columns(state: Monitor, history: History) -> dict[str, Any]:
    """Of the leading scale. Their names are the same whichever that is, so that one query reads every bulletin."""
    now = history.at(state.leading, state.row)
    columns = {
        "month": state.timeline.text(state.row),
        "scale": state.leading.months,
        "drought_class": class_names(now.spi),
        "spi": now.spi,
        "percent_of_normal": now.percent,
        "percentile": now.percentile,
        "rain_mm": now.rain,
        "normal_mm": now.normal,
    }
    for key, back in MONTHS_BACK.items():
        if back:
            columns[f"change_{key}"] = now.spi - history.at(state.leading, state.row - back).spi
    for horizon in HORIZONS:
        recovery = ComingRain(history, state.leading, horizon).recovery(state.row)
        columns[f"needed_{horizon}_mm"] = recovery.needed
        columns[f"usual_{horizon}_mm"] = recovery.normal
        columns[f"chance_{horizon}"] = recovery.chance
    return columns


def _scale_columns(state: Monitor, history: History, scale: Scale) -> dict[str, np.ndarray]:
    indices = history.at(scale, state.row)
    return {
        **_index_columns(indices, scale),
        f"class_{scale.key}": class_names(indices.spi),
        f"rain_{scale.key}_mm": indices.rain,
        f"normal_{scale.key}_mm": indices.normal,
    }


def gauge_frame(state: Monitor) -> pd.DataFrame:
    """A row for each of the model's gauges."""
    columns = {
        "status": state.status,
        "reference": np.where(state.has_own_reference, "own", "network").astype(object),
        "own_years": state.own_years,
        **_leading_columns(state, state.gauges),
    }
    for scale in state.scales:
        columns |= _scale_columns(state, state.gauges, scale)
        columns[f"estimated_{scale.key}"] = state.estimated_percent(scale)[state.row]
    return pd.DataFrame(columns)


def area_frame(state: Monitor, districts: Districts) -> pd.DataFrame:
    """A row for each district, and last the whole region's."""
    columns = {
        "region": districts.names,
        "area_km2": districts.km2,
        "gauges": districts.gauges_reporting,
        **_leading_columns(state, districts.history),
        **dict(zip(SHARE_FIELDS, districts.shares["now"].T)),
    }
    for key, back in MONTHS_BACK.items():
        columns[f"drought_share_{key}" if back else "drought_share"] = districts.shares[key][:, :DRY_CLASS_COUNT].sum(1)

    # The drought that is under way, if one is.
    spi = districts.history.series(state.leading).spi[: state.row + 1]
    records = [drought_events(series) for series in spi.T]
    current = [events[-1] if events and events[-1].last == state.row else None for events in records]
    columns["drought_start"] = [event and state.timeline.text(event.first) for event in current]
    columns["drought_months"] = pd.array([event and event.length for event in current], dtype="Int64")
    columns["drought_rank"] = pd.array([event and event.rank for event in current], dtype="Int64")
    columns["event_count"] = [len(events) for events in records]
    for scale in state.scales:
        columns |= _scale_columns(state, districts.history, scale)
    return pd.DataFrame(columns)


def event_frame(state: Monitor, districts: Districts) -> pd.DataFrame:
    """The droughts of the leading scale up to the bulletin's month: by area, then by gauge while in service."""
    stations = state.model.stations
    places: list[dict[str, str]] = [{"region": name} for name in districts.names]
    places += [{"station_id": gauge, "name": name} for gauge, name in zip(stations.ids, stations.names)]
    of_districts = districts.history.series(state.leading).spi
    of_gauges = np.where(state.reporting.in_service, state.gauges.series(state.leading).spi, np.nan)
    months = [state.timeline.text(row) for row in range(state.row + 1)]
    rows = []
    for place, spi in zip(places, np.hstack([of_districts, of_gauges])[: state.row + 1].T):
        events = drought_events(spi)
        rows += [
            {
                **place,
                "scale": state.leading.months,
                "start": months[event.first],
                "end": months[event.last],
                "length_months": event.length,
                "severity": event.severity,
                "lowest_spi": event.lowest_spi,
                "rank": event.rank,
                "event_count": len(events),
                "ongoing": event.last == state.row,
            }
            for event in events
        ]
    return pd.DataFrame(rows, columns=list(_EVENT_TYPES)).astype(_EVENT_TYPES)


def _series_columns(state: Monitor, history: History, places: slice) -> dict[str, np.ndarray]:
    columns = {"rain_mm": history.record.rain[:, places]}
    for scale in state.scales:
        columns |= _index_columns(history.series(scale, places), scale)
    return columns


def _pieces(count: int) -> list[slice]:
    return [slice(start, min(start + _PLACES_AT_A_TIME, count)) for start in range(0, count, _PLACES_AT_A_TIME)]


def gauge_series(state: Monitor) -> Iterator[tuple[list[str], dict[str, np.ndarray]]]:
    """Some gauges' ids at a time, with their columns shaped (months, gauges). Out of service, rain_mm is NaN."""
    for gauges in _pieces(len(state.model.gauges)):
        columns = _series_columns(state, state.gauges, gauges)
        columns |= {f"estimated_{scale.key}": state.estimated_percent(scale, gauges) for scale in state.scales}
        columns["rain_mm"] = np.where(state.reporting.in_service[:, gauges], columns["rain_mm"], np.nan)
        yield list(state.model.stations.ids[gauges]), columns


def area_series(state: Monitor, districts: Districts) -> Iterator[tuple[list[str], dict[str, np.ndarray]]]:
    """As `gauge_series`, for the districts and the whole region."""
    for areas in _pieces(len(districts.names)):
        yield districts.names[areas], _series_columns(state, districts.history, areas)
