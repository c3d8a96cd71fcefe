"""The default variogram and its stated error, at hidden gauges of made-up fields."""

import numpy as np
import pandas as pd
import pytest
from isohyet import PointValues, Variogram
from isohyet.benchmarks.single_maps import Split, score
from isohyet.core.spatial.samples import clean_samples
from isohyet.tests.helpers.fields import field, mapped


def twelve_gauges(seed):
    """Their heights have nothing to do with the rain, so a drift that is chosen is chance."""
    km, rain = field(Variogram("exponential", 100, 900, 80), 60, seed)
    heights = np.random.default_rng(1000 + seed).uniform(0, 1000, 60)
    samples, _ = clean_samples(PointValues.of(*(1000 * km.T), 500 + rain, elevation=heights))
    given = np.arange(60) < 12
    return Split(samples.take(given), samples.take(~given), may_drift=True)


@pytest.fixture(scope="module")
def scores():
    splits = [twelve_gauges(seed) for seed in range(120)]
    return {name: pd.DataFrame([score(split, name) for split in splits]).mean() for name in ("auto", "likeliest")}


def test_few_gauges_give_no_flat_maps_and_better_ones(scores):
    assert scores["likeliest"].flat > 0.25 and scores["auto"].flat == 0
    assert scores["auto"].true < scores["likeliest"].true


def test_the_stated_error_is_the_true_one(scores):
    default = scores["auto"]
    assert 0.86 < default.covered < 0.94 and scores["likeliest"].covered < 0.86
    assert np.sqrt([default.raster, default.validated]) == pytest.approx(np.sqrt(default.true), rel=0.1)


def test_the_stored_variogram_gives_the_same_map_and_error_in_any_order():
    km, rain = field(Variogram("exponential", 100, 900, 80), 18)
    surface = mapped(km, 500 + rain)
    for again in (mapped(km, 500 + rain, variogram=surface.fits[0].variogram), mapped(km[::-1], 500 + rain[::-1])):
        np.testing.assert_allclose([again.values, again.errors], [surface.values, surface.errors], rtol=1e-5)
