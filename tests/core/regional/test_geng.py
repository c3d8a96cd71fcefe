import numpy as np
import pytest
from isohyet import Network, Stations, fit_regional
from isohyet.tests.helpers.support import said


def test_the_fitted_relations_are_the_published_ones(real):
    pooled, long_term = (
        fit_regional(real("trentino"), "geng", relations=each).relations for each in ("fitted", "fitted_long_term")
    )
    assert (pooled.b, long_term.b) == pytest.approx((0.76, 0.83), abs=0.03)


@pytest.mark.parametrize("preset", ["khorasan", "fars", "geng"])
def test_a_preset_needs_only_monthly_totals_and_wet_days_and_stays_valid(preset):
    dates = np.arange("2000-01", "2004-01", dtype="datetime64[M]")
    totals, counts = (np.tile(month, 4)[:, None] * 1.0 for month in ([62, *[0.9] * 10, 0], [6.2, *[1] * 10, 0]))
    monthly = Network(Stations.of(["a"]), dates, totals, "monthly", wet_days=counts)
    model = fit_regional(monthly, "geng", relations=preset).model
    b, b0, a, c = {
        "khorasan": (0.816, 0.0048, 1.201, 0.176),
        "fars": (0.6841, 0, 0.5643, -0.5528),
        "geng": (0.75, 0, 1.83, -2.16),
    }[preset]
    assert model.parameters.loc[0, ["p01", "p11", "scale"]].tolist() == pytest.approx(
        [0.2 * b + b0, 1 - 0.8 * b, 10 * a + c]
    )
    assert (model.parameters[["shape", "scale"]] > 0).all(axis=None) and said(model, "held in range") == (
        preset != "khorasan"
    )
    rain = next(model.simulate(years=2000, seed=1)).frame().a
    assert 31 * rain[rain.index.month == 1].mean() == pytest.approx(62, rel=0.07)
