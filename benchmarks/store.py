"""1,000 gauges by 50 years, against a PostgreSQL table with a row a day and binary COPY."""

from __future__ import annotations

import io
import shutil
import tempfile
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import psycopg2

from ..core.network import Network
from ..core.sample.postgres import PrivatePostgres
from ..core.stations import Stations
from ..core.store import open_store
from ..core.store.postgis_binary import HEADER, TRAILER
from .measure import peak_mb, seconds, verdict

_ROW = np.dtype(
    [("fields", ">i2"), ("a", ">i4"), ("station", ">i4"), ("b", ">i4"), ("day", ">i4"), ("c", ">i4"), ("mm", ">f4")]
)


def _network(count: int) -> Network:
    random, dates = np.random.default_rng(0), np.arange("1971-01-01", "2021-01-01", dtype="datetime64[D]")
    shape = (count, len(dates))
    rain = np.where(random.random(shape) < 0.3, random.gamma(0.7, 9, shape).round(1), 0)
    stations = Stations.of(
        [f"{n:05d}" for n in range(count)], None, random.uniform(45, 60, count), random.uniform(26, 38, count)
    )
    return Network(stations, dates, rain.T)


def _write_rows(cursor: Any, network: Network) -> None:
    cursor.execute("CREATE TABLE days (station integer, day date, mm real, PRIMARY KEY (station, day))")
    for start in range(0, len(network.stations), 100):
        rain = network.values.T[start : start + 100]
        rows = np.empty(rain.shape, _ROW)
        rows["fields"], rows["a"], rows["b"], rows["c"], rows["mm"] = 3, 4, 4, 4, rain
        rows["station"] = start + np.arange(len(rain))[:, None]
        rows["day"] = (network.dates - np.datetime64("2000-01-01")).astype(int)
        cursor.copy_expert(
            "COPY days FROM STDIN (FORMAT binary)", io.BytesIO(HEADER + rows.tobytes() + TRAILER), 1 << 18
        )
    cursor.connection.commit()


def _read_rows(cursor: Any, network: Network) -> None:
    cursor.copy_expert("COPY days TO STDOUT (FORMAT binary)", data := io.BytesIO())
    rows = np.frombuffer(data.getbuffer()[len(HEADER) : -len(TRAILER)], _ROW)
    np.full(network.values.T.shape, np.nan)[rows["station"], rows["day"] - rows["day"].min()] = rows["mm"]


def _schema_mb(cursor: Any, schema: str) -> float:
    cursor.execute(
        "SELECT sum(pg_total_relation_size(oid)) FROM pg_class "
        "WHERE relnamespace = %s::regnamespace AND relkind = 'r' AND relname <> 'spatial_ref_sys'",
        (schema,),
    )
    return float(cursor.fetchone()[0]) / 1e6


def _compare(server: PrivatePostgres, folder: Path, cursor: Any) -> None:
    networks = {count: _network(count) for count in (100, 1000)}
    row_write = seconds(partial(_write_rows, cursor, networks[1000]))
    row_read, row_mb = seconds(partial(_read_rows, cursor, networks[1000]), 2), _schema_mb(cursor, "public")
    cursor.connection.commit()
    server.sql("DROP TABLE days")
    server.sql("CHECKPOINT")
    for kind in ("PostGIS", "GeoPackage"):
        write, read, memory = {}, {}, {}
        for count, network in networks.items():
            store, spare = (
                open_store(server.connection(), name) if kind == "PostGIS" else open_store(folder / f"{name}.gpkg")
                for name in (f"timed{count}", f"traced{count}")
            )
            write[count], read[count] = seconds(partial(store.add, network)), seconds(store.network, 2)
            memory[count] = max(peak_mb(partial(spare.add, network)), peak_mb(store.network))
        size = (
            _schema_mb(cursor, "timed1000") if kind == "PostGIS" else (folder / "timed1000.gpkg").stat().st_size / 1e6
        )
        ten = seconds(partial(store.network, network.stations.ids[::100]), 3)
        verdict(
            f"{kind}: writing",
            row_write / write[1000],
            "x",
            least=5,
            detail=f"{write[1000]:.1f} s against {row_write:.1f} s",
        )
        verdict(
            f"{kind}: reading",
            row_read / read[1000],
            "x",
            least=2.5,
            detail=f"{read[1000]:.1f} s against {row_read:.1f} s",
        )
        verdict(f"{kind}: space", size / row_mb, "x", most=0.1, detail=f"{size:.0f} MB against {row_mb:.0f} MB")
        for what, cost in (("writing time", write), ("reading time", read), ("memory", memory)):
            verdict(f"{kind}: {what} a gauge, 1,000 against 100 gauges", cost[1000] / cost[100] / 10, "x", most=1.3)
        verdict(f"{kind}: reading ten gauges against all", ten / read[1000], "x", most=0.05)


def run() -> None:
    if not shutil.which("pg_ctl"):
        print("  Left out: PostgreSQL is not installed.")
        return
    with tempfile.TemporaryDirectory(dir="/tmp") as data, tempfile.TemporaryDirectory() as files:
        server = PrivatePostgres(Path(data))
        server.start()
        try:
            with closing(psycopg2.connect(server.connection())) as connection:
                _compare(server, Path(files), connection.cursor())
        finally:
            server.stop("immediate")
