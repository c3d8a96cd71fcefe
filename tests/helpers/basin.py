"""A small synthetic basin in a store, on which any job is quick."""

import shutil
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import isohyet
import pandas as pd
from isohyet.core.sample.basin import write_sample

GAUGES = 8
FIRST_YEAR = 2002
LAST_YEAR = 2023
PIXEL_SIZE = 20_000


@dataclass(frozen=True)
class Basin:
    rain: Path
    stations: Path
    region: Path
    dem: Path
    districts: Path
    store: Path

    def copy_of_store(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        return Path(shutil.copy(self.store, folder / "rain.gpkg"))

    def days(self):
        """The rain by date and gauge, read with none of Isohyet's code."""
        return pd.read_csv(self.rain, index_col=0, parse_dates=True)


def small_basin(tmp_path_factory):
    """Made once for all the tests, which must work on a copy of its store."""
    return _basin_in(tmp_path_factory.getbasetemp() / "small_basin")


@cache
def _basin_in(folder):
    basin = Basin(**write_sample(folder, gauges=GAUGES), store=folder / "basin.gpkg")
    basin.days().loc[str(FIRST_YEAR) : str(LAST_YEAR)].to_csv(basin.rain)
    isohyet.run("import_rainfall", files=basin.rain, station_table=basin.stations, store=basin.store)
    return basin
