from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from isohyet import InputError, Network, Stations, YearRule, fit_regional, load_model, save_model
from isohyet.core.sample.basin import sample_network
from isohyet.tests.helpers.support import said

TEMPORARY = "TEMPORARY_OUTPUT"


@pytest.fixture(scope="module")
def network():
    """Its last two gauges have three years."""
    whole = sample_network(14, 30)
    rain = whole.values.copy()
    rain[:-1096, -2:] = np.nan
    return replace(whole, values=rain)


@pytest.mark.parametrize("method", ["neighbours", "geng"])
def test_one_coherent_model_covers_long_short_and_ungauged_sites(network, method, tmp_path):
    place = [getattr(network.stations, part)[1] for part in ("lon", "lat", "elevation")]
    targets = Stations.of(
        ["beside", "002", "peak"], None, place[0] + np.array([0.01, 5, 0.02]), place[1], [place[2], place[2], 4000]
    )
    model = fit_regional(network, method, targets, rule=YearRule(start_month=10)).model
    rows = model.parameters.assign(site=np.tile(model.stations.ids, 12)).set_index("site")
    first = rows[rows.month == 1]
    assert first.source[["002", "014", "beside"]].tolist() == ["record", method, "kriged"]
    assert first.outside[["beside", "target 002", "peak"]].tolist() == ["", "place", "height"]
    assert first.mean_annual_mm.peak > 1.2 * first.mean_annual_mm.beside
    save_model(model, tmp_path / "model.json")
    rain = next(load_model(tmp_path / "model.json").simulate(years=600, seed=1)).frame()
    np.testing.assert_allclose(rain.mean() * 365.25, first.mean_annual_mm, rtol=0.05)
    wet = rain > 0
    assert wet.beside.corr(wet["002"]) > 0.7 > wet.beside.corr(wet["target 002"]) + 0.2
    march = wet[wet.shift(fill_value=False)["014"] & (wet.index.month == 3)]
    assert march["014"].mean() == pytest.approx(rows[rows.month == 3].p11["014"], abs=0.04)


def test_too_few_donors_and_idle_options_are_said(network):
    with pytest.raises(InputError, match="There is no donor"):
        fit_regional(network, min_years=50)
    with pytest.raises(InputError, match="relations applies"):
        fit_regional(network, relations="fars")
    assert said(fit_regional(network.select(["002", "014"])).model, "Too few donors (1)")


def test_both_algorithms_in_the_toolbox(toolbox, sample, place):
    from isohyet.tests.helpers.toolbox import point_layer

    stations = toolbox.imported(sample, place)
    centre = toolbox.layer(stations).extent().center()
    targets = point_layer(
        [(centre.x(), centre.y(), "<dam>", 0), (centre.x() + 0.1, centre.y(), "<dam>", 0), (None, None, "lost", 0)],
        "EPSG:4326",
    )
    given = {"STATIONS": stations, "OUTPUT": TEMPORARY, "REPORT": TEMPORARY}
    fitted = toolbox.run(
        "fit_regional_parameters",
        METHOD="geng",
        MIN_YEARS=33,
        AMOUNTS="exponential",
        TARGETS=targets,
        DEM=sample["dem"],
        MODEL=TEMPORARY,
        **given,
    )
    rows, html = pd.DataFrame(toolbox.rows(fitted["OUTPUT"])), Path(fitted["REPORT"]).read_text()
    assert (
        toolbox.warned("no place: lost")
        and set(rows.source) == {"record", "geng", "kriged"}
        and set(rows["shape"]) == {1}
    )
    assert rows.elevation_m.notna().all() and "ANOVA" in html and "Held-out" in html and "<dam>" not in html
    rain = pd.read_csv(toolbox.run("simulate_daily", MODEL=fitted["MODEL"], YEARS=1, OUTPUT=TEMPORARY)["OUTPUT"])
    assert list(rain.columns[-2:]) == ["<dam> 1", "<dam> 2"]

    levels = toolbox.run(
        "regional_frequency", VARIABLE="maximum", DAYS=3, RETURN_PERIODS="10, 200", REGION=sample["region"], **given
    )
    rows = pd.DataFrame(toolbox.rows(levels["OUTPUT"]))
    assert (
        levels["REGION_COUNT"] == 1
        and (rows.wet_200_high_mm > rows.wet_200_mm).all()
        and (rows.wet_200_mm > rows.wet_10_mm).all()
    )
    assert (
        toolbox.run("krige_isohyets", INPUT=levels["OUTPUT"], FIELD="wet_200_mm", PIXEL_SIZE=9000, RASTER=TEMPORARY)[
            "AREAL_MEAN"
        ]
        > rows.wet_10_mm.min()
    )
    totals = pd.DataFrame(
        toolbox.rows(toolbox.run("regional_frequency", STATIONS=stations, CLUSTERS=2, OUTPUT=TEMPORARY)["OUTPUT"])
    )
    assert totals.region.nunique() == 2 and (totals.dry_100_mm < totals.dry_10_mm).all()
    assert "DAYS applies" in toolbox.fails("regional_frequency", DAYS=3, **given)


def test_a_record_that_contradicts_its_region_wins_and_unusable_totals_are_named(network):
    rain = network.values.copy()
    rain[:, 1], rain[:, 2] = rain[:, 1] * 2, np.nan
    rain[:-5000, 1] = np.nan
    years = np.where(np.arange(14) == 2, 500.0, np.nan) * np.ones((9, 1))
    totals = Network(network.stations, YearRule().start_of(2000 + np.arange(9)), years, "annual")
    model = fit_regional(Network.stacked([replace(network, values=rain), totals]), generator="wilks").model
    doubled = model.parameters.iloc[1]
    assert doubled.source == "neighbours" and doubled.mean_annual_mm == pytest.approx(doubled.record_annual_mm, rel=0.1)
    assert said(model, "having no record: Synthetic 3")
