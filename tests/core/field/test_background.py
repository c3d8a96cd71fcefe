"""A background is weighed by how much it helps, as places that have no gauge show."""

import pickle
from functools import partial

import numpy as np
import pandas as pd
import pytest
from isohyet.core.errors import Cancelled, InputError
from isohyet.core.field.background_checks import settle_unit
from isohyet.core.field.places import Places
from isohyet.core.jobs.common.background import BackgroundOptions, with_background
from isohyet.core.progress import SILENT, Progress
from isohyet.core.reports.background import add_background
from isohyet.core.reports.page import Page
from isohyet.tests.helpers.backgrounds import (
    DAYS,
    GAUGES,
    LON,
    dataset,
    gauge_model,
    satellite_rain,
    saved,
    sites,
    true_rain,
)

HIDDEN = slice(GAUGES, GAUGES + 150)


def merge(folder, data, step="daily", **options):
    return with_background(gauge_model(step), BackgroundOptions([saved(data, folder / "rain.nc")], **options))


def hidden_estimate(model, **options):
    return model.estimate(model.places_of(sites(HIDDEN)[0]), **options)


def rmse(model):
    truth = sites(HIDDEN)[1]
    if model.records.step == "monthly":
        truth = pd.DataFrame(truth, DAYS).resample("MS").sum().to_numpy()
    return np.sqrt(np.mean((hidden_estimate(model).rain - truth) ** 2))


def codes(model):
    return {note.code for note in model.notes}


@pytest.fixture(scope="module")
def merged(tmp_path_factory):
    return merge(tmp_path_factory.mktemp("background"), dataset(satellite_rain()))


def test_merging_beats_both_the_gauges_and_the_background(merged):
    places = merged.places_of(sites(HIDDEN)[0])
    unbiased = merged.background.rain(places, np.arange(len(DAYS))) / 1.3
    assert rmse(merged) < 0.7 * rmse(gauge_model())
    assert rmse(merged) < np.sqrt(np.mean((unbiased - sites(HIDDEN)[1]) ** 2)) * 1.1
    assert not [note for note in merged.notes if note.level == "warning"]


def test_the_normals_gain_the_detail_between_the_gauges(merged):
    stations, truth = sites(HIDDEN)

    def miss(model):
        return np.std(np.log(model.normals_at(model.places_of(stations)).monthly.sum(axis=0) / truth.sum(axis=0)))

    assert miss(merged) < 0.4 * miss(gauge_model())


def test_the_stated_errors_are_those_of_the_merged_estimates(merged):
    estimate = hidden_estimate(merged, errors=True)
    truth = sites(HIDDEN)[1]
    low, high = (merged.error_model.quantile(estimate.rain, estimate.error, chance) for chance in (0.05, 0.95))
    assert np.sqrt(np.mean(estimate.error**2)) == pytest.approx(rmse(merged), rel=0.2)
    assert 0.86 < ((truth >= low) & (truth <= high))[estimate.rain > 5].mean() < 0.97
    left_out = merged.cross_validate(np.arange(len(DAYS)))
    assert np.sqrt(np.mean((left_out.rain - merged.records.values) ** 2)) == pytest.approx(rmse(merged), rel=0.25)


def test_gauges_keep_their_values(merged):
    estimate = merged.estimate(merged.gauges, errors=True)
    assert estimate.rain == pytest.approx(merged.records.values, rel=1e-6)
    assert not estimate.error.any()


def test_a_pickled_model_gives_the_same_rain_piece_by_piece(merged):
    copy = pickle.loads(pickle.dumps(merged))
    places = copy.places_of(sites(HIDDEN)[0]).take(slice(5))
    periods = np.array([400, 7, 8])
    piece = copy.estimate(places, periods, normals=copy.normals_at(places))
    assert piece.rain == pytest.approx(hidden_estimate(merged).rain[periods, :5], abs=1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_pure_noise_costs_under_one_percent(seed, tmp_path):
    model = merge(tmp_path, dataset(np.random.default_rng(seed).exponential(3, true_rain().shape)))
    assert rmse(model) < 1.01 * rmse(gauge_model())
    assert "background_unrelated" in codes(model)


def test_false_alarms_seldom_wet_a_dry_day(tmp_path):
    is_dry = true_rain().max(axis=(1, 2)) == 0
    model = merge(tmp_path, dataset(np.where(is_dry[:, None, None], satellite_rain()[::-1], satellite_rain())))
    assert rmse(model) < 0.8 * rmse(gauge_model())
    assert (hidden_estimate(model).rain[is_dry] >= 1).mean() < (satellite_rain()[::-1][is_dry] >= 1).mean() / 8


def test_where_or_when_there_is_no_background_the_gauges_stand(tmp_path):
    model = merge(tmp_path, dataset(satellite_rain()).isel(time=slice(200, None), lon=slice(20)))
    lacking = (np.arange(len(DAYS)) < 200)[:, None] | (sites(HIDDEN)[0].lon > LON[19] + 0.05)
    estimate, alone = (hidden_estimate(each, errors=True) for each in (model, gauge_model()))
    assert estimate.rain[lacking] == pytest.approx(alone.rain[lacking], abs=0.06)
    assert estimate.error[lacking].mean() == pytest.approx(alone.error[lacking].mean(), rel=1e-3)
    truth = sites(HIDDEN)[1]
    assert np.std((estimate.rain - truth)[~lacking]) < 0.8 * np.std((alone.rain - truth)[~lacking])
    assert {"background_lacks_places", "background_lacks_periods"} <= codes(model)
    far = Places.of(model.gauges.xy[:1] + 2000)
    assert np.array_equal(model.estimate(far).rain, gauge_model().estimate(far).rain)


def test_days_and_monthly_rates_serve_a_monthly_model_alike(tmp_path):
    days = dataset(satellite_rain())
    from_days = merge(tmp_path, days, "monthly")
    assert rmse(from_days) < 0.5 * rmse(gauge_model("monthly"))
    expected = hidden_estimate(from_days).rain
    rates = days.resample(time="MS").mean(keep_attrs=True)
    assert hidden_estimate(merge(tmp_path, rates, "monthly")).rain == pytest.approx(expected, rel=1e-3)
    with pytest.raises(InputError, match="says nothing of single days"):
        merge(tmp_path, rates)


def test_a_month_that_lacks_a_day_has_no_background(tmp_path):
    model = merge(tmp_path, dataset(satellite_rain()).drop_sel(time="2001-03-09"), "monthly")
    assert np.flatnonzero(np.isnan(model.background.at_gauges).any(axis=1)).tolist() == [2]


@pytest.mark.parametrize(
    ("stated", "millimetres"),
    [("m", 1000), ("inches", 25.4), ("mm/hr", 24), ("kg m**-2 s**-1", 86400), ("", 1), ("", 86400), ("mm", 1000)],
)
def test_units_are_converted_or_found(stated, millimetres, merged, tmp_path):
    model = merge(tmp_path, dataset(satellite_rain() / millimetres, stated))
    assert model.background.at_gauges == pytest.approx(merged.background.at_gauges, rel=1e-4)


def test_a_unit_that_the_gauges_cannot_settle_is_asked_for(merged, tmp_path):
    data = dataset(satellite_rain() / 24, "")
    with pytest.raises(InputError, match=r"mm/hr or inches.*background_unit"):
        merge(tmp_path, data)
    model = merge(tmp_path, data, background_unit="mm/hr")
    assert model.background.at_gauges == pytest.approx(merged.background.at_gauges, rel=1e-4)


def test_monthly_means_that_say_metres_are_metres_a_day():
    settle = partial(settle_unit, stated="m", ratio=1.2 / 30_400, days=30.4)
    assert settle(given="auto")[0] == "m/day"
    unit, (note,) = settle(given="m")
    assert (unit, note.code) == ("m", "background_unit_doubtful")


@pytest.mark.parametrize(("days", "step"), [(1, "daily"), (-1, "daily"), (1, "monthly")])
def test_an_offset_of_a_day_is_found(days, step, tmp_path):
    model = merge(tmp_path, dataset(satellite_rain(), dates=DAYS - pd.Timedelta(days=days)), step)
    assert "background_offset_found" in codes(model)
    assert rmse(model) < 0.7 * rmse(gauge_model(step))


def test_a_larger_offset_is_asked_for_and_a_given_one_is_kept(tmp_path):
    data = dataset(satellite_rain(), dates=DAYS - pd.Timedelta(days=2))
    with pytest.raises(InputError, match="background_offset to 2"):
        merge(tmp_path, data)
    assert rmse(merge(tmp_path, data, background_offset=2)) < 0.7 * rmse(gauge_model())
    assert "background_offset_doubtful" in codes(merge(tmp_path, data, background_offset=0))


@pytest.mark.parametrize(
    ("changed", "message"),
    [({"dates": DAYS + pd.Timedelta(days=5000)}, "make up no whole day"), ({"lon": LON + 40}, "no value at any gauge")],
)
def test_a_background_of_another_time_or_place_is_refused(changed, message, tmp_path):
    with pytest.raises(InputError, match=message):
        merge(tmp_path, dataset(satellite_rain(), **changed))


@pytest.mark.parametrize(
    "option",
    [
        {"BACKGROUND_VARIABLE": "tp"},
        {"BACKGROUND_UNIT": "m"},
        {"BACKGROUND_OFFSET": 0},
        {"BACKGROUND_CRS": "EPSG:4326"},
    ],
)
def test_options_about_a_background_need_one(option):
    ((name, value),) = option.items()
    with pytest.raises(InputError, match=f"{name.lower()} describes background"):
        BackgroundOptions(**{name.lower(): value})


def test_reading_can_be_cancelled(merged):
    with pytest.raises(Cancelled):
        merged.background.rain(merged.gauges, np.arange(5), Progress(cancelled=lambda: True))


def test_the_report_states_the_bias_and_the_gain(merged):
    page = Page("Grid", "", SILENT)
    add_background(page, gauge_model())
    assert "background" not in page.document().text.partition("<body>")[2]
    add_background(page, merged)
    text = page.document().text
    bias = merged.background.at_gauges.sum() / merged.records.values.sum() - 1
    assert 0.25 < bias < 0.45
    assert f"{bias:+.1%}" in text
    assert "Merging lowers the RMSE" in text
