"""What the maps of forecasts say of themselves, and the legend that they share."""

import re
from dataclasses import replace

import numpy as np
import pytest
from isohyet import ForecastPlan, run
from isohyet.core.annual.areal_forecast import overall_forecast
from isohyet.core.annual.hindcast import skill_by_year
from isohyet.core.captions import with_phrases
from isohyet.core.options.catalog import ALGORITHMS
from isohyet.core.phrases import Phrase
from isohyet.core.results import Document
from isohyet.core.spatial.surface import krige
from isohyet.tests.helpers.months import halves, monthly_network, stored

QUICK = {"pixel_size": 10_000, "save_run": False}
ANNUAL = QUICK | {"method": "shrunk", "members": 400, "seed": 1}
NO_BETTER = "no better than the normal"


@pytest.fixture(scope="module")
def network():
    """Forty years with no memory, of which 2015 is a drought and 2016 a flood."""
    whole = monthly_network()
    years = whole.rule.year_of(whole.dates)
    return replace(whole, values=whole.values * np.select([years == 2015, years == 2016], [0.4, 1.8], 1)[:, None])


@pytest.fixture(scope="module")
def store(network, tmp_path_factory):
    return stored(network, tmp_path_factory.mktemp("forecast_maps"))


def every_map(algorithm):
    outputs = ALGORITHMS[algorithm].parameters.values()
    return {each.keyword: True for each in outputs if each.kind in ("layer_output", "raster_output")}


def words_of(results):
    """The style of each map, once it is seen to have all its words as phrases."""
    styles = {
        name: with_phrases(each.style) for name, each in results.outputs.items() if not isinstance(each, Document)
    }
    for name, style in styles.items():
        texts = [*style.get("names", {}).values(), *style.get("class_names", ())]
        for key in ("title", "subject", "data", "reliability"):
            texts += style[key].values() if isinstance(style[key], dict) else [style[key]]
        assert all((isinstance(text, Phrase) and text) or text.isdecimal() for text in texts), name
        assert set(map(str, style.get("groups", getattr(results.outputs[name], "bands", ())))) <= set(
            style.get("names", ())
        )
    return styles


def test_every_map_of_an_outlook_states_its_date_range_and_skill(store):
    options = {"last_year": 2014, "months_observed": 6, "depth": 300, "region": halves(), **ANNUAL}
    results = run("forecast_annual", stations=store, **options, **every_map("forecast_annual"))
    styles = words_of(results)
    assert len(styles) == len(every_map("forecast_annual"))
    for name in styles.keys() - {"OBSERVED"}:
        assert (
            "12 gauges, 1981 to 2014; issued at the start of July 2015 from the rain of January to June"
            in styles[name]["data"]
        )
    for name in styles.keys() - {"OBSERVED", "ERROR", "CROSS_VALIDATION"}:
        reliability = styles[name]["reliability"]
        assert f"forecast at {results['AREAL_MEAN']:.0f} mm, with a 90% range" in reliability
        assert "less error than climatology" in reliability and NO_BETTER not in reliability
    assert all("2015" in style["subject"] for style in styles.values())
    assert styles["CHANCES"]["names"]["2015 p_below_depth"] == "chance of under 300 mm"
    rows = results.outputs["OUTPUT"].frame
    low, high = (100 * rows[field].mean() / rows.normal_mm.mean() for field in ("p05_mm", "p95_mm"))
    assert f"with a 90% range of {low:.0f} to {high:.0f}%" in styles["OUTPUT"]["reliability"] and high < 100


def test_a_year_with_no_skill_is_said_to_be_no_better_than_the_normal(store):
    options = ANNUAL | {"last_year": 2014, "months_observed": 9, "lead_years": 3}
    style = words_of(run("forecast_annual", stations=store, **options))["OUTPUT"]
    reliability, caution = style["reliability"], style["caution"]
    assert "already observed" in style["subject"]
    assert "for the year under way, this forecast had" in reliability["2015"] and not caution["2015"]
    assert NO_BETTER in caution["2016"] and "Tested on" in reliability["2016"]
    assert "was not checked" in reliability["2017"]


def test_forecasts_of_a_drought_and_of_a_flood_share_one_legend(store):
    wanted = dict.fromkeys(["output", "raster", "bands", "quantiles", "observed", "isohyets"], True)
    dry, wet = (
        run("forecast_annual", stations=store, last_year=year, months_observed=9, **ANNUAL, **wanted)
        for year in (2014, 2015)
    )
    assert wet["AREAL_MEAN"] > 1.5 * dry["AREAL_MEAN"]
    classed = ("OUTPUT", "RASTER", "BANDS", "QUANTILES", "OBSERVED")
    [levels] = {tuple(each.outputs[name].style["levels"]) for each in (dry, wet) for name in classed}
    assert np.searchsorted(levels, wet["AREAL_MEAN"]) - np.searchsorted(levels, dry["AREAL_MEAN"]) >= 4
    assert all(each.outputs["ISOHYETS"].frame.rain_mm.nunique() >= 3 for each in (dry, wet))

    season = {"months": "1, 2, 3", "lead_months": -2, "training_years": 33, "raster": True, **QUICK}
    dry, wet = (run("forecast_season", stations=store, season_year=year, **season) for year in (2015, 2016))
    assert dry.outputs["RASTER"].style["levels"] == wet.outputs["RASTER"].style["levels"]
    assert "could not be checked" in dry.outputs["RASTER"].style["caution"]
    assert "(January to February already observed)" in dry.outputs["RASTER"].style["subject"]


def test_the_range_over_a_region_is_that_of_the_kriged_members(network):
    forecast = ForecastPlan(method="shrunk", members=500).forecast(network, seed=1)
    surface = krige(forecast.mean, pixel_size=10_000, variogram="linear", transform="none")
    members = replace(forecast.mean, values=forecast.members[:, 0].T, bands=list(range(500)))
    kriged = krige(members, pixel_size=10_000, variogram=surface.fits[0].variogram).areal_means
    overall = overall_forecast(forecast, surface).members[:, 0]
    assert np.percentile(overall, [5, 95]) == pytest.approx(np.percentile(kriged, [5, 95]), rel=0.02)


def test_the_quick_test_of_skill_agrees_with_the_full_one_and_says_what_it_is(network):
    rain = network.values[-12 * 24 :].copy()
    rain[np.random.default_rng(0).random(rain.shape) < 0.01] = np.nan
    gappy = replace(network, dates=network.dates[-12 * 24 :], values=rain)
    plan = ForecastPlan(members=100, months_observed=6)
    forecast = plan.forecast(gappy, last_year=2019, seed=1)
    quick, full = (skill_by_year(gappy, plan, forecast, quickly=quickly)[0].verdict for quickly in (True, False))
    assert "regression" in quick and "regression" not in full
    quick_skill, full_skill = (float(re.search(r"skill ([+-][\d.]+)", text)[1]) for text in (quick, full))
    assert full_skill > 0.2 and quick_skill == pytest.approx(full_skill, abs=0.06)


def test_every_map_of_a_season_states_its_date_range_and_skill(store):
    options = {"months": "1, 2, 3", "season_year": 2014, "lead_months": 1, "region": halves(), **QUICK}
    results = run("forecast_season", stations=store, **options, **every_map("forecast_season"))
    styles = words_of(results)
    assert len(styles) == len(every_map("forecast_season"))
    for name in ("OUTPUT", "LIKELIEST", "AREAS", "RASTER", "CHANCES", "QUANTILES", "PERCENT_OF_NORMAL"):
        style = styles[name]
        assert "January to March 2014" in style["subject"]
        assert style["data"].startswith("12 gauges, seasons of 1981 to 2013; issued at the start of December 2013")
        assert all(words in style["reliability"] for words in ("90% range", f"RPSS {results['RPSS']:+.2f}"))
        assert NO_BETTER in style["caution"]
    assert styles["OBSERVED"]["data"] == "12 of the forecast's 12 gauges have a total for January to March 2014"
    assert styles["HINDCASTS"]["names"]["2001"] == "January to March 2001"
    assert styles["SKILL"]["class_names"][np.searchsorted(styles["SKILL"]["levels"], 0)] == NO_BETTER
    for value, label, *_ in [*styles["OUTPUT"]["looks"], *styles["AREAS"]["classes"]]:
        assert isinstance(label, Phrase) and not isinstance(value, Phrase)


def test_the_maps_of_a_hindcast_and_a_simulation_state_the_years_that_they_used(store, tmp_path):
    options = {"stations": store, "method": "shrunk", "first_year": 1991, "seed": 1, "save_run": False}
    styles = words_of(
        run("hindcast_annual", training_years=20, members=50, months_observed=3, forecasts=True, **options)
    )
    assert styles["OUTPUT"]["data"] == "12 gauges, 2011 to 2020, each forecast from 20 years before it"
    assert styles["FORECASTS"]["data"]["2012"] == "12 gauges, 1992 to 2011; made as if at the start of April 2012"
    simulated = run("simulate_annual", realizations=20, statistics=True, output=tmp_path / "rain.csv", **options)
    assert words_of(simulated)["STATISTICS"]["data"] == "12 gauges, 1991 to 2020"


def test_the_classes_can_still_come_from_the_forecast_itself(network, tmp_path):
    store = stored(network, tmp_path)
    own, shared = (
        run("forecast_annual", stations=store, raster=True, classes=classes, **ANNUAL).outputs["RASTER"]
        for classes in ("map", "auto")
    )
    assert np.nanmin(own.values) < min(own.style["levels"]) and max(own.style["levels"]) < np.nanmax(own.values)
    assert max(shared.style["levels"]) > np.nanmax(shared.values)
