import numpy as np
from isohyet import fit_daily
from isohyet.core.daily import markov
from isohyet.tests.helpers.daily_models import known_model, one
from isohyet.tests.helpers.support import daily_network


def test_months_that_are_not_modelled_stay_missing():
    simulated = one(fit_daily(daily_network(), "wilks", months=[12, 1]), 4).frame()
    assert set(simulated.dropna().index.month) == {1, 12}


def test_ten_thousand_years_run_on_real_dates():
    simulation = known_model(markov.MarkovChain(np.full((12, 1, 2), 0.2))).simulation(2001, 10_000, 1)
    dates = np.concatenate([dates for dates, _ in simulation.blocks(1)])
    assert len(dates) == 3_652_425 and str(dates[-1]) == "12000-12-31"
