from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from isohyet import InputError, Network
from isohyet.core.annual.predictors import ClimateIndices
from isohyet.core.calendars import month_serial, month_start
from isohyet.core.importer.indices import read_index_files
from isohyet.core.seasonal.candidates import ModelField
from isohyet.core.seasonal.hindcast import hindcast
from isohyet.core.seasonal.outlook import SeasonOutlook
from isohyet.tests.helpers.seasons import FIRST_YEAR, by_year, forecaster, known_early, linked_rain, with_values
from isohyet.tests.helpers.support import daily_network
from scipy import stats


def rpss_of(cases, totals):
    """Against a third each, with the terciles of the earlier years of `totals`, a table by year and gauge."""
    ours = thirds = 0
    for year, rows in cases.groupby("year"):
        lower, upper = totals.loc[: year - 1].quantile([1 / 3, 2 / 3]).to_numpy()[:, rows.gauge]
        below, above = rows.observed_mm < lower, rows.observed_mm > upper
        ours += ((rows.p_below - below) ** 2 + (rows.p_above - above) ** 2).sum()
        thirds += ((1 / 3 - below) ** 2 + (1 / 3 - above) ** 2).sum()
    return 1 - ours / thirds


def true_chance_below(link, index):
    return stats.norm.cdf((stats.norm.ppf(1 / 3) - link * index) / np.sqrt(1 - link**2))


def field_of(index, first_year=FIRST_YEAR, seed=0):
    """A model that knows the planted index, with noise of its own at each of 30 places."""
    years = index.ends[::12] // 12
    values = index.values[::12] + np.random.default_rng(seed).standard_normal((len(years), 30))
    values[years < first_year] = np.nan
    periods = np.column_stack([month_start(12 * years, "gregorian"), month_start(12 * years + 3, "gregorian") - 1])
    return ModelField(("field",), years, values[:, :1], span=12, periods=periods, at_places=values)


@pytest.mark.parametrize("as_given", [known_early, by_year, field_of])
def test_a_planted_link_gives_nearly_the_true_chances(as_given):
    network, index = linked_rain(link=0.7, years=80)
    tested = hindcast(forecaster(network, [as_given(index)]))
    cases = tested.cases
    truth = true_chance_below(0.7, index.values[12 * (cases.year - FIRST_YEAR), 0])
    assert np.sqrt(np.mean((cases.p_below - truth) ** 2)) < 0.1
    assert tested.rpss.value == pytest.approx(rpss_of(cases, pd.DataFrame(3 * network.values[::12], range(1951, 2031))))
    assert tested.rpss.low > 0.1 and 0.86 < tested.coverage < 0.94


def test_an_index_that_comes_too_late_and_random_ones_leave_the_climate():
    network, index = linked_rain(link=0.9, years=80)
    noise = np.random.default_rng(0).standard_normal((len(index.ends), 10))
    outlook = SeasonOutlook.of(forecaster(network, [index, ClimateIndices(tuple("abcdefghij"), index.ends, noise)]))
    assert -0.02 < outlook.hindcast.rpss.value < 0.015
    assert np.abs(outlook.hindcast.cases.p_below - 1 / 3).mean() < 0.04
    assert set(outlook.table().frame.likeliest) <= {"No skill", "No third reaches 40%"}


def test_a_model_with_few_years_is_as_sharp_as_it_deserves():
    network, index = linked_rain(link=0.9, years=90)
    table = by_year(index)
    late = replace(table, ends=table.ends[-31:], values=table.values[-31:])
    whole, part = (forecaster(network, [each]).forecast(-1) for each in (table, late))
    _, sd_whole = whole.signal.at(whole.scores)
    _, sd_part = part.signal.at(part.scores)
    assert sd_whole.mean() == pytest.approx(0.19**0.5, abs=0.06)
    assert sd_whole.mean() - 0.05 < sd_part.mean() < 0.68  # it would be 0.85 if the years without it counted


def test_recent_rain_is_a_predictor():
    network, _ = linked_rain()
    forecast = forecaster(network, months=(4, 5), year=2000).forecast(-1)
    assert forecast.signal.predictors.set_index("name").probability["recent rain"] > 0.99


@settings(max_examples=12)
@example(first=10, length=12, lead=12, calendar="gregorian", seed=0)
@example(first=11, length=4, lead=-2, calendar="solar_hijri", seed=1)
@given(
    first=st.integers(1, 12),
    length=st.integers(1, 12),
    lead=st.integers(-11, 12),
    calendar=st.sampled_from(["gregorian", "solar_hijri"]),
    seed=st.integers(0, 99),
)
def test_nothing_after_the_date_of_issue_changes_a_forecast_or_a_hindcast(first, length, lead, calendar, seed):
    first_year = FIRST_YEAR if calendar == "gregorian" else FIRST_YEAR - 621
    network, _ = linked_rain(years=24, calendar=calendar, first_year=first_year, seed=seed)
    random = np.random.default_rng(seed)
    rain = np.where(random.random(network.values.shape) < 0.02, np.nan, network.values)
    rain[:150, 0] = np.nan  # too short to take part at the date of issue, but not later
    rain[:90, 1] = np.nan
    ends = 12 * FIRST_YEAR + np.arange(-12, 320)
    values = random.standard_normal((len(ends), 2)).cumsum(axis=0)
    options = {"months": tuple((first + step - 1) % 12 + 1 for step in range(length)), "lead": max(lead, 1 - length)}
    year = first_year + 17

    def run(rain, values, model, season_year):
        tables = [
            ClimateIndices(("monthly",), ends, values[:, :1]),
            ClimateIndices(("by three months",), ends, values[:, 1:], span=3),
            ClimateIndices(("model",), first_year + np.arange(30), model, span=12),
        ]
        return forecaster(with_values(network, rain), tables, year=season_year, training_years=12, **options)

    model = random.standard_normal((30, 1))
    honest = run(rain, values, model, year)
    issued = month_start(honest.records.season.issue(year), calendar)
    other_rain = np.where(network.dates[:, None] >= issued, random.gamma(2, 90, rain.shape), rain)
    other_values = np.where(ends[:, None] >= month_serial(issued, "gregorian"), -5 * values, values)
    other_model = np.where(np.arange(30)[:, None] > 17, 9.0, model)
    no_rain = np.where(network.dates[:, None] >= issued, np.nan, rain)
    table = SeasonOutlook.of(honest).table().frame
    for changed in (other_rain, no_rain):
        pd.testing.assert_frame_equal(
            SeasonOutlook.of(run(changed, other_values, other_model, year)).table().frame, table
        )

    cases = hindcast(run(other_rain, other_values, other_model, year + 6)).cases.query("year == @year")
    forecast = honest.forecast(-1)
    places = np.searchsorted(forecast.gauges, cases.gauge)
    assert len(cases) > 5 and set(cases.gauge) <= set(forecast.gauges)
    np.testing.assert_array_equal(cases.p_below, forecast.to_come.chances()["p_below"][places])
    np.testing.assert_allclose(cases.mean_mm, forecast.to_come.mean[places], rtol=1e-12)


def test_a_short_record_of_wet_years_gets_the_climate_of_all_years():
    network, index = linked_rain(link=0.9, years=60)
    rain = network.values.copy()
    wettest = np.argsort(-index.values[:-12:12, 0])[:24:3]
    rain[~np.isin(np.arange(720) // 12, wettest), 0] = np.nan
    truth = 3 * network.values[:, 0].mean()
    outlook = SeasonOutlook.of(forecaster(with_values(network, rain), [known_early(index)]))
    table = outlook.table().frame
    assert table.observed_years[0] == 8 and 3 * np.nanmean(rain[:, 0]) > 1.3 * truth
    assert table.normal_mm[0] == pytest.approx(truth, rel=0.15)
    assert table.p_above[0] == pytest.approx(table.p_above[1:].mean(), abs=0.08)


def test_a_season_under_way_joins_its_rain_and_is_scored_on_the_rest():
    network, _ = linked_rain(link=0, years=70, count=20)
    random = np.random.default_rng(0)
    rain = 50 * np.exp(0.45 * random.standard_normal((840, 1)) + 0.2 * random.standard_normal((840, 20)))
    rain[-12] *= 4
    truth = rain[-12, 0]
    rain[-12, 0] = np.nan
    outlook = SeasonOutlook.of(forecaster(with_values(network, rain), year=2020, lead=-2))
    table = outlook.table().frame
    np.testing.assert_allclose(table.so_far_mm, np.nansum(rain[-12:-10], axis=0), atol=0.01)
    assert (table.p05_mm > table.so_far_mm).all() and table.p_above.min() > 0.6
    assert table.borrowed_mm[0] == pytest.approx(truth, rel=0.45) and (table.borrowed_mm[1:] == 0).all()
    assert table.sd_mm[0] > 1.1 * table.sd_mm[1:].mean()

    cases = outlook.hindcast.cases
    np.testing.assert_allclose(cases.observed_mm, rain[12 * (cases.year - FIRST_YEAR) + 2, cases.gauge], atol=1e-5)
    assert abs(outlook.hindcast.rpss.value) < 0.03 and outlook.whole_skill.min() > 0.25
    assert "months still to come" in outlook.verdict()


def test_the_days_of_a_month_with_a_gap_still_count():
    network = daily_network(years=25, gaps=0)
    rain = network.values.copy()
    january = (network.dates >= np.datetime64("2014-01-01")) & (network.dates < np.datetime64("2014-02-01"))
    rain[np.flatnonzero(january)[:2], 0] = [300, np.nan]
    forecast = forecaster(Network(network.stations, network.dates, rain), year=2014, lead=-1).forecast(-1)
    assert forecast.so_far[0] == pytest.approx(np.nansum(rain[january, 0]))
    assert 0.5 < forecast.borrowed[0] < 3  # a day of a month that has about 43 mm


@pytest.mark.parametrize("rainless", [0.5, 0.85, 1])
def test_rainless_seasons_are_the_driest_and_foretelling_them_is_no_skill(rainless):
    network, _ = linked_rain(link=0, years=100, dry_below=stats.norm.ppf(rainless))
    outlook = SeasonOutlook.of(forecaster(network))
    cases = outlook.hindcast.cases
    assert cases.p_below.mean() == pytest.approx((cases.observed_third == 0).mean(), abs=0.04)
    assert cases.p_below.mean() == pytest.approx(rainless, abs=0.06)
    assert abs(outlook.hindcast.rpss.value) < 0.02
    assert set(outlook.table().frame.likeliest) == {"Dry season"}


def test_an_index_that_ends_early_is_used_as_it_is_or_left_out():
    network, index = linked_rain()
    index = known_early(index, 6)

    def forecast(months_early):
        kept = index.ends < 12 * 2001 - months_early
        return forecaster(network, [replace(index, ends=index.ends[kept], values=index.values[kept])]).forecast(-1)

    late, too_late = forecast(2), forecast(3)
    assert late.signal.predictors.probability[0] > 0.99 and "set lead_months to 2" in late.notes[0]
    assert [note.code for note in too_late.notes] == ["predictor_late", "predictor_left_out"]


def test_too_few_years_are_refused_and_barely_enough_are_not_called_tested():
    with pytest.raises(InputError, match="in 19 years before January to March 1970.*Lower training_years"):
        forecaster(linked_rain(years=19)[0]).forecast(-1)
    outlook = SeasonOutlook.of(forecaster(linked_rain(years=20)[0]))
    assert outlook.verdict().code == "skill_not_tested"
    assert set(outlook.table().frame.likeliest) == {"Skill not tested"}
    assert len(outlook.hindcast.table().frame) == len(outlook.hindcast.skill_table().frame) == 0


@pytest.mark.parametrize(
    ("name", "months", "least"), [("tanzania", (10, 11, 12), 0.1), ("iran_monthly", (10, 11, 12), 0.06)]
)
def test_the_short_rains_and_irans_autumn_follow_the_oceans(real, shared, name, months, least):
    files = ("nina34.anom.data", "tna.data", "tsa.data", "dmi.had.long.csv")
    indices = read_index_files([shared / "data/indices" / file for file in files])
    season = forecaster(real(name), indices, months=months)
    totals = pd.DataFrame(season.records.whole, season.records.years)
    assert rpss_of(hindcast(season).cases, totals) > least


def test_a_forecast_that_lacks_its_predictor_claims_none_of_that_skill():
    network, index = linked_rain(link=0.8)
    table = by_year(index)
    outlook = SeasonOutlook.of(forecaster(network, [replace(table, ends=table.ends[:-1], values=table.values[:-1])]))
    assert outlook.hindcast.rpss.value > 0.2
    without = SeasonOutlook.of(forecaster(network))
    np.testing.assert_array_equal(outlook.skill, without.skill)
    assert outlook.verdict() == without.verdict() and without.hindcast.rpss.value < 0.05
    assert "skill_without_predictors" in {note.code for note in outlook.notes()}
