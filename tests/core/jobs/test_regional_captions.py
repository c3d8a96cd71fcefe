"""What the maps of return levels, regime shifts and trends show, and what they say of themselves."""

from dataclasses import replace

import numpy as np
import pytest
from isohyet import InputError, run
from isohyet.core.captions import texts_of
from isohyet.core.phrases import Phrase
from isohyet.tests.helpers.storms import storm_network
from isohyet.tests.helpers.support import Place


@pytest.fixture(scope="module")
def network():
    """Its first five years are seen only by the last gauge, which has no others."""
    whole = storm_network(7, 25)
    rain = whole.values.copy()
    early = whole.rule.year_of(whole.dates) < whole.rule.year_of(whole.dates[0]) + 5
    rain[early, :-1] = rain[~early, -1] = np.nan
    return replace(whole, values=rain)


@pytest.fixture(scope="module")
def store(network, tmp_path_factory):
    (place := Place.new(tmp_path_factory.mktemp("store"))).store.add(network)
    return place.store


@pytest.fixture(scope="module")
def really_used(network):
    first, last = network.rule.year_of(network.dates[[0, -1]])
    return f"6 gauges, {first + 5} to {last}"


def styles_of(found):
    """Those of the maps, whose words must all be ready for translation."""
    styles = {name: output.style for name, output in found.outputs.items() if getattr(output, "style", None)}
    for style in styles.values():
        for words in (style[key] for key in ("title", "subject", "data", "reliability", "note")):
            assert all(isinstance(text, Phrase) for text in texts_of(words))
    return styles


def test_gauges_and_surface_show_the_same_return_level(store, really_used):
    options = {"stations": store, "return_periods": "10, 100, 10000", "raster": True, "clusters": 1, "seed": 1}
    found = run("regional_frequency", variable="maximum", **options)
    points, raster = styles_of(found).values()
    assert points["field"] == "wet_100_mm" and points["levels"] == raster["levels"]
    assert points["subject"] == raster["subject"] == "100-year rain of 1 day" and points["data"] == really_used
    gauges, surface = found.outputs["OUTPUT"].frame, found.outputs["RASTER"]
    assert np.nanmean(surface.values) == pytest.approx(gauges.wet_100_mm.mean(), rel=0.05)
    above = (gauges.wet_100_high_mm / gauges.wet_100_mm).median() - 1
    assert f"{above:.0%} above" in raster["reliability"] and "left out" in raster["reliability"]

    dry = run("regional_frequency", MAP_PERIOD=20, MAP_SIDE="dry", months="3, 4, 5", **options)
    assert styles_of(dry)["RASTER"]["subject"] == "20-year low of the rain in March to May"
    assert np.nanmean(dry.outputs["RASTER"].values) == pytest.approx(dry.outputs["OUTPUT"].frame.dry_20_mm.mean(), 0.05)
    assert not [text for text in styles_of(dry)["OUTPUT"]["warnings"] if "is extrapolated" in text]
    assert [text for text in points["warnings"] if "the 100-year level is extrapolated" in text]
    with pytest.raises(InputError, match="no dry level"):
        run("regional_frequency", variable="maximum", map_side="dry", **options)


def test_the_return_periods_of_a_duration_share_a_legend_and_each_states_its_bounds(store, really_used):
    found = run("design_rainfall", stations=store, durations="1, 5", return_periods="2, 100", raster=True, seed=1)
    points, raster = styles_of(found).values()
    levels = points["levels_by_group"]
    assert levels == raster["levels_by_group"] and levels["24h_2y"] == levels["24h_100y"] != levels["120h_100y"]
    assert points["groups"][0] == found.outputs["RASTER"].bands[raster["band"] - 1] == "24h_100y"
    assert points["names"]["120h_2y"] == "2-year rain of 5 days" and points["data"]["24h_2y"] == really_used
    for storm, rows in found.outputs["OUTPUT"].frame.groupby("storm"):
        assert f"{1 - (rows.low_mm / rows.depth_mm).median():.0%} below" in raster["reliability"][storm]
    assert "1 in 2 chance" in " ".join(raster["note"]["120h_2y"]) and "smooths" in raster["caution"]

    alone = run("design_rainfall", stations=store, durations="1", return_periods="50", seed=1)
    assert styles_of(alone)["OUTPUT"]["subject"] == "50-year rain of 24 hours"


def test_maps_of_change_say_what_was_tested_and_what_could_be_missed(store, really_used):
    shifts = run("map_regime_shifts", stations=store, variables=["total", "p01"], months="3, 4, 5", raw_shifts=True)
    style = styles_of(shifts)["OUTPUT"]
    assert style["data"] == really_used and "March to May" in style["subject"]
    assert "total rain and chance of rain after a dry day" in style["note"]
    assert "could hide a step of" in style["reliability"] and "No shift could be tested" in style["warnings"][0]

    trends = run("map_trends", stations=store, variables=["total", "max_day"], notable_trend=7, raster=True)
    styles = styles_of(trends)
    assert styles["RASTER"]["data"]["max_day"] == really_used and "7% a decade is ruled out" in styles["OUTPUT"]["note"]
    for row in trends.outputs["VERDICTS"].frame.itertuples():
        assert f"{row.low_percent:+.1f} to {row.high_percent:+.1f}" in styles["RASTER"]["reliability"][row.variable]


def test_the_yearly_gammas_by_thoms_formula(store, network):
    found = run("map_regime_shifts", stations=store, variables=["shape", "scale"], gamma_fit="thom", series=True)
    values = found.outputs["SERIES"].frame.query("station_id == '00'").pivot(index="year", columns="variable").value
    wet = network.frame()["00"].astype(float).loc[lambda rain: rain > 0.8001]
    mean = wet.groupby(wet.index.year).mean()
    a = np.log(mean) - np.log(wet).groupby(wet.index.year).mean()
    shape = (1 + np.sqrt(1 + 4 * a / 3)) / (4 * a)
    np.testing.assert_allclose(values[["shape", "scale"]].T, [shape, mean / shape], rtol=1e-5)
    with pytest.raises(InputError, match="applies to shape and scale"):
        run("map_regime_shifts", stations=store, variables=["total"], gamma_fit="thom")
