import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from isohyet import Stations, open_store, run
from isohyet.core.formats.rasters import write_raster
from isohyet.core.regional.heights import site_heights
from isohyet.core.sample.basin import _dem, sample_network
from isohyet.core.spatial.heights import in_metres

FOOT = 0.3048


class Hillside:
    """The ground rises eastwards from `foot_m` to five times that."""

    def __init__(self, foot_m=400, unit_m=1, west=49):
        self.foot_m, self.unit_m, self.west = foot_m, unit_m, west

    def heights(self, x, y, crs, smoothing_m=0):
        return np.where(x > self.west, self.foot_m * (1 + 4 * (x - 50)) / self.unit_m, np.nan)


def sites(count, foot_m=400, unit_m=1):
    """Their heights are up to a tenth off the hillside's. With `unit_m` NaN they state none."""
    lon = np.linspace(50.1, 50.9, count)
    heights = foot_m * (1 + 4 * (lon - 50)) * np.random.default_rng(count).uniform(0.9, 1.1, count)
    return Stations.of([f"s{number}" for number in range(count)], None, lon, np.full(count, 35), heights / unit_m)


def checked_heights(gauges, targets, dem):
    gauges, targets, notes, dem = in_metres(gauges, targets, dem)
    found = site_heights(gauges, targets, dem)
    return found._replace(notes=notes + found.notes)


def warnings_of(found):
    return [note.code for note in found.notes if note.level == "warning"]


@pytest.mark.parametrize("foot_m", [25, 400])
@pytest.mark.parametrize(
    ("dem_unit", "gauge_unit", "target_unit", "expected"),
    [
        (1, 1, np.nan, []),
        (FOOT, 1, np.nan, ["dem_in_feet"]),
        (FOOT, np.nan, 1, ["dem_in_feet"]),
        (1, FOOT, np.nan, ["heights_in_feet"]),
        (1, 1, FOOT, ["heights_in_feet"]),
    ],
)
def test_all_heights_end_in_metres(foot_m, dem_unit, gauge_unit, target_unit, expected):
    found = checked_heights(sites(10, foot_m, gauge_unit), sites(4, foot_m, target_unit), Hillside(foot_m, dem_unit))
    assert warnings_of(found) == expected
    np.testing.assert_allclose(found.gauges.elevation, sites(10, foot_m).elevation, rtol=0.12)
    np.testing.assert_allclose(found.targets.elevation, sites(4, foot_m).elevation, rtol=0.12)


@pytest.mark.parametrize(("foot_m", "dem_unit"), [(400, 0.1), (400, 1000), (5, 0.1)])
def test_a_dem_in_another_unit_is_not_used(foot_m, dem_unit):
    found = checked_heights(sites(10, foot_m), sites(4, unit_m=np.nan), Hillside(foot_m, dem_unit))
    assert warnings_of(found) == ["heights_disagree"] and np.isnan(found.targets.elevation).all()


def test_a_single_height_at_odds_is_kept_and_named():
    gauges = sites(10)
    gauges = replace(gauges, elevation=gauges.elevation / np.where(np.arange(10) == 6, FOOT, 1))
    found = checked_heights(gauges, sites(1, unit_m=FOOT), Hillside())
    assert warnings_of(found) == ["heights_at_odds"] * 2 and "at s0." in found.notes[0] and "at s6." in found.notes[1]
    np.testing.assert_array_equal(found.gauges.elevation, gauges.elevation)


def test_a_dem_that_misses_the_gauges_is_said_to_be_unchecked():
    target = Stations.of(["dam"], None, [51.2], [35], [np.nan])
    assert warnings_of(checked_heights(sites(10), target, Hillside(west=51))) == ["heights_unchecked"]


def test_a_dem_in_feet_gives_a_target_the_rain_that_one_in_metres_does(tmp_path):
    network = sample_network(14, 22)
    (store := open_store(tmp_path / "rain.gpkg")).add(network)
    place = {"type": "Point", "coordinates": [network.stations.lon[1] + 0.02, network.stations.lat[1]]}
    (tmp_path / "dam.geojson").write_text(
        json.dumps({"type": "Feature", "properties": {"id": "dam"}, "geometry": place})
    )
    metres, in_feet = tmp_path / "metres.tif", tmp_path / "feet.tif"
    write_raster(_dem(), metres)
    write_raster(replace(_dem(), values=_dem().values / FOOT), in_feet)

    def fitted(dem):
        outcome = run(
            "fit_regional_parameters",
            stations=store,
            targets=tmp_path / "dam.geojson",
            dem=dem,
            generator="wilks",
            output=tmp_path / "sites.csv",
        )
        return pd.read_csv(outcome["OUTPUT"]).iloc[-1], {note.code for note in outcome.notes}

    (right, right_codes), (converted, codes) = fitted(metres), fitted(in_feet)
    assert codes - right_codes == {"dem_in_feet"}
    assert converted.elevation_m == pytest.approx(right.elevation_m, rel=1e-3)
    assert converted.mean_annual_mm == pytest.approx(right.mean_annual_mm, rel=1e-3)
