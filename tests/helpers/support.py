"""Made-up networks, and places to keep them."""

import errno
import os
import sqlite3
import subprocess
import uuid
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from unittest.mock import patch

import numpy as np
from isohyet import Network, Stations, open_store

ROOT = Path(__file__).resolve().parents[2]
PASSWORD = "hush-4711"


def gauges(count, seed=0, prefix="g"):
    random = np.random.default_rng(seed)
    ids = [f"{prefix}{number}" for number in range(count)]
    return Stations.of(
        ids, ids, random.uniform(46, 48, count), random.uniform(35, 37, count), random.uniform(900, 2000, count)
    )


def daily_network(count=4, years=3, seed=0, stations=None, gaps=0.02, start="1990-01-01"):
    random, stations = np.random.default_rng(seed), stations or gauges(count, seed)
    dates = np.datetime64(start) + np.arange(round(365.25 * years))
    shape = (len(dates), len(stations))
    rain = np.where(random.random(shape) < 0.25, random.gamma(0.7, 8, shape).round(1), 0)
    return Network(stations, dates, np.where(random.random(shape) < gaps, np.nan, rain))


def assert_same(first, second):
    assert (first.stations.ids, first.stations.names, first.rule) == (
        second.stations.ids,
        second.stations.names,
        second.rule,
    )
    for part in ("lon", "lat", "elevation"):
        np.testing.assert_array_equal(getattr(first.stations, part), getattr(second.stations, part))
    assert [layer.step for layer in first.layers()] == [layer.step for layer in second.layers()]
    for one, other in zip(first.layers(), second.layers()):
        serials = np.union1d(one.serials, other.serials)
        np.testing.assert_array_equal(one.on(serials), other.on(serials))
        assert (one.wet_days is None) == (other.wet_days is None)
        if one.wet_days is not None:
            np.testing.assert_array_equal(one.on(serials, one.wet_days), other.on(serials, other.wet_days))


def call(*command, **options):
    done = subprocess.run([str(part) for part in command], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def said(result, words):
    return any(words in note for note in result.notes)


@dataclass
class Place:
    location: str
    schema: object = None
    server: object = None

    @classmethod
    def new(cls, folder, server=None, schema=None):
        name = f"s{uuid.uuid4().hex[:10]}"
        return cls(server.connection(), schema or name, server) if server else cls(str(folder / f"{name}.gpkg"))

    @property
    def store(self):
        return open_store(self.location, self.schema)

    def sql(self, statement):
        """As a user would: with none of Isohyet's code in between."""
        if not self.server:
            with closing(sqlite3.connect(self.location)) as connection, connection:
                return connection.execute(statement).fetchall()
        import psycopg2
        from psycopg2 import sql

        with closing(psycopg2.connect(self.location)) as connection, connection, connection.cursor() as cursor:
            cursor.execute(sql.SQL("SET search_path = {}, public").format(sql.Identifier(self.schema)))
            cursor.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def dump(self):
        tables = ("stations", "series", "totals", "imports", "runs", "run_outputs", "run_features", "isohyet_settings")
        return {table: sorted(map(str, self.sql(f"SELECT * FROM {table}"))) for table in tables}


@contextmanager
def held_open(path):
    """Have a file behave as on Windows while GDAL has it open: it cannot be moved, though it can be written."""

    def refusing(move):
        def moved(source, target):
            if os.fspath(path) in (os.fspath(source), os.fspath(target)):
                error = PermissionError(errno.EACCES, "The process cannot access the file")
                error.winerror = 32
                raise error
            move(source, target)

        return moved

    with patch.object(os, "rename", refusing(os.rename)), patch.object(os, "replace", refusing(os.replace)):
        yield
