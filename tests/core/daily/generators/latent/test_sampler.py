import numpy as np
import pandas as pd
import pytest
from isohyet import fit_daily
from isohyet.core.daily.simulation import Simulation
from isohyet.core.sample.basin import sample_network
from isohyet.tests.helpers.support import daily_network


def test_threads_do_not_change_the_rain_and_blocks_join_up(monkeypatch):
    monkeypatch.setattr("isohyet.core.daily.generators.latent.sampler._BLOCK_SITE_YEARS", 1)
    simulation = fit_daily(sample_network(8, 12)).simulation(2001, 2400, seed=4)
    one, three = ([tenths for _, tenths in simulation.blocks(2, threads=threads)] for threads in (1, 3))
    assert len(one) == 300 and all(np.array_equal(*pair) for pair in zip(one, three))
    wet, joins = np.concatenate(one) > 0, np.cumsum([len(block) for block in one[:-1]])
    assert np.corrcoef(wet[joins - 1].ravel(), wet[joins].ravel())[0, 1] == pytest.approx(0.25, abs=0.12)


def test_a_span_may_start_and_end_within_a_year():
    model = fit_daily(daily_network(2, 4))
    whole = model.simulation(2001, 3, seed=1).network().frame()
    part = Simulation(model, np.datetime64("2001-03-05"), 700, seed=1).network().frame()
    pd.testing.assert_frame_equal(part, whole.loc["2001-03-05":].iloc[:700])
