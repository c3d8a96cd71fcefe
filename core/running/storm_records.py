"""The two kinds of record behind design rain: the daily rain of STATIONS, and the maxima of recording gauges."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..design.analysis import StormRecords
from ..design.maxima import Maxima
from ..errors import InputError, not_none
from ..importer.maxima_table import maxima_in, read_maxima_file
from ..importer.sources.pages import notes_on_encoding
from ..importer.station_layers import stations_in_layer
from ..jobs.common.period import Period
from ..options.design import MAXIMA
from ..options.shared import STATIONS
from ..results import WGS84
from ..spatial.crs import transform
from ..store import Store
from . import ground, stores
from .call import Call


def storm_records(call: Call, period: Period) -> StormRecords:
    """With MAXIMA, STATIONS may be points that only give their places, or be left out."""
    recorded = _recorded_maxima(call) if call.given(MAXIMA) else None
    if not call.given(STATIONS):
        if recorded is None:
            raise InputError(f"{call.algorithm.title} needs {STATIONS} (Gauges), or else {MAXIMA}. Give one.")
        return StormRecords(recorded=recorded)
    if recorded is not None and not _leads_to_store(call):
        points = stations_in_layer(ground.gauge_layer(call, STATIONS), id_field=None, given_crs=None)
        return StormRecords(recorded=recorded, chosen=points, known=points)
    network = stores.read_network(call, period)
    known = not_none(call.origin).store.stations()
    return StormRecords(network=network, recorded=recorded, chosen=network.stations, known=known)


def _leads_to_store(call: Call) -> bool:
    if isinstance(call.value(STATIONS), Store) or call.store_behind(STATIONS):
        return True
    return stores.store_of_features(call, call.features(STATIONS).column("store")) is not None


def _recorded_maxima(call: Call) -> Maxima:
    if path := call.table_file(MAXIMA):
        call.tell(notes_on_encoding(path, encoding=None))
        maxima, notes = maxima_in(read_maxima_file(path, call.progress.part(0, 0)), path.name)
    else:
        features = ground.gauge_layer(call, MAXIMA)
        lon_lat = None
        if features.geometry is not None and features.crs:
            x, y = features.places().T
            lon_lat = np.column_stack(transform(x, y, features.crs, WGS84))
        table = pd.DataFrame(features.columns, index=features.numbers, dtype=object)
        maxima, notes = maxima_in(table, features.name, lon_lat)
    call.tell(notes)
    return maxima
