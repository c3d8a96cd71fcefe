"""Reviewing a store, without the window."""

import itertools
from dataclasses import replace

import isohyet
import numpy as np
import pytest
from isohyet import InputError, Network, Stations, StoreError, YearRule, open_store
from isohyet.core.errors import ReadOnlyStore
from isohyet.core.homogenization import Step
from isohyet.core.homogenization.decisions import APPLIED, DISMISSED, StepDecision, adjustments_from, decisions_in
from isohyet.core.quality.marks import Flag
from isohyet.core.review import deciding, words
from isohyet.core.review.cases import OpenFlag, is_open
from isohyet.core.review.evidence import comparison, step_evidence, value_evidence
from isohyet.core.review.figures import step_figure, value_figure
from isohyet.core.review.survey import survey_store
from isohyet.tests.helpers.gauge_steps import SOUND, stepped
from isohyet.tests.helpers.reviewing import OTHER_SLIP_DAY, SLIP_DAY, row_of, screened, stormy_network, with_slips
from isohyet.tests.helpers.support import Place

DAYS = stormy_network()
SLIP = row_of(DAYS, SLIP_DAY)
REASON = "'); DROP TABLE flags; <b>خطای تایپ: applied"


@pytest.fixture
def store(tmp_path):
    return Place.new(tmp_path).store


def flagged(store, network, *flags):
    store.add(network)
    store.mark(*store.observations(), flags=[Flag(*flag, rain_mm=0, reason="doubted") for flag in flags])
    return survey_store(store)


def decide(survey, station_id, how, which=is_open, **details):
    """Takes the gauge's first such case, and returns its cases afterwards."""
    file = survey.file_of(station_id)
    deciding.write(survey.store, file, how(file, next(filter(which, file.cases)), **details))
    return survey.file_of(station_id).cases


def undo(survey, station_id, which=lambda case: True):
    return decide(survey, station_id, deciding.undo, lambda case: not is_open(case) and which(case))


def test_decisions_reach_every_analysis_survive_a_screening_and_can_be_undone(place):
    store = screened(place.store, with_slips(DAYS))
    survey = survey_store(store)
    assert [survey.next_with_open_cases(each) for each in (None, "g1", "g4")] == ["g1", "g4", "g1"]
    assert survey.next_with_open_cases("g0", backwards=True) == "g4"

    decide(survey, "g1", deciding.leave_out, reason=REASON)
    decide(survey, "g4", deciding.keep, reason="A cloudburst")
    isohyet.run("screen_records", stations=store)
    for use_flagged in (True, False):
        rain = store.network(use_flagged=use_flagged).values
        assert np.isnan(rain[SLIP, 1]) and rain[row_of(DAYS, OTHER_SLIP_DAY), 4] == 700
    assert store.observations()[0].values[SLIP, 1] == 900
    assert place.sql("SELECT station_id, observed_mm, rain_mm, action, reason FROM corrected_rain ORDER BY 1") == [
        ("g1", 900, None, "reject", REASON),
        ("g4", 700, 700, "accept", "A cloudburst"),
    ]
    survey = survey_store(store)
    assert survey.next_with_open_cases(None) is None and words.gauge_entry(survey, 1) == "g1: 1 decided"
    (decision,) = survey.file_of("g1").cases
    assert words.listed(DAYS.rule, decision) == (SLIP_DAY, "Observed: 900 mm", "Left out")
    assert words.explanation(DAYS.rule, decision).endswith(f"Reason: {REASON}")

    assert undo(survey, "g1") == [] and store.network().values[SLIP, 1] == 900
    assert "Screen the records again" in words.news_after(DAYS.rule, decision)


def test_a_correction_is_a_row_of_corrections(store, tmp_path):
    survey = survey_store(screened(store, with_slips(DAYS)))
    (decision,) = decide(survey, "g1", deciding.correct, date=SLIP_DAY, depth="۹.۵", reason="The register")
    assert words.listed(DAYS.rule, decision) == (SLIP_DAY, "Impossible value", "Corrected to 9.5 mm")

    (table := tmp_path / "rows.csv").write_text(
        f"station_id,date,corrected_mm,reason\ng1,{SLIP_DAY},9.5,The register\n"
    )
    (other := Place.new(tmp_path).store).add(with_slips(DAYS))
    isohyet.run("screen_records", stations=other, corrections=table)
    assert [each[:-1] for each in other.observations()[1].corrections] == [each[:-1] for each in decision.corrections]
    assert isinstance(undo(survey, "g1")[0], OpenFlag)


@pytest.mark.parametrize(
    ("depth", "reason", "refusal"),
    [("9", " ", "Give a reason"), ("", "x", "such as 12.5"), ("-1", "x", "from 0"), ("2000", "x", "to 1,825 mm")],
)
def test_a_bad_correction_is_refused(store, depth, reason, refusal):
    survey = flagged(store, stormy_network(years=1), ("g1", "daily", "1990-03-10", "1990-03-10", "outlier"))
    with pytest.raises(InputError, match=refusal):
        decide(survey, "g1", deciding.correct, date="1990-03-10", depth=depth, reason=reason)


def test_the_rest_of_a_span_is_decided_and_undone_apart_from_its_corrected_value(store):
    survey = flagged(store, DAYS, ("g2", "daily", "1992-05-01", "1992-05-05", "repeat"))
    still_open, _ = decide(survey, "g2", deciding.correct, date="1992-05-03", depth="4", reason="a")
    assert len(still_open.dates) == 4
    cases = decide(survey, "g2", deciding.leave_out, reason="b")
    span = slice(row_of(DAYS, "1992-05-01"), row_of(DAYS, "1992-05-06"))
    assert [case.action for case in cases] == ["reject", "set"]
    np.testing.assert_array_equal(store.network().values[span, 2], [np.nan, np.nan, 4, np.nan, np.nan])
    undo(survey, "g2")
    np.testing.assert_array_equal(store.network().values[span, 2], np.where([0, 0, 1, 0, 0], 4, DAYS.values[span, 2]))


def test_moved_days_take_their_flags_along_and_come_back(store):
    rain = DAYS.values.copy()
    rain[SLIP, 1] = 900
    late = replace(DAYS, values=np.column_stack([rain[:, 0], np.roll(rain[:, 1], 1), rain[:, 2:]]))
    flags = (
        ("g1", "daily", "1995-03-11", "1995-03-11", "impossible"),
        ("g1", "daily", "1994-01-01", "1996-12-31", "offset"),
    )
    survey = flagged(store, late, *flags)
    before = store.observations()[1].flags
    span = slice(row_of(DAYS, "1994-01-01"), row_of(DAYS, "1996-12-31"))

    cases = decide(survey, "g1", deciding.move, action="earlier", reason="Read in the morning")
    assert [(case.flag.kind, case.date) for case in cases if is_open(case)] == [("impossible", SLIP_DAY)]
    decide(survey, "g1", deciding.leave_out, reason="A slip")
    with pytest.raises(InputError, match="Undo those first"):
        undo(survey, "g1", lambda case: case.action == "earlier")
    undo(survey, "g1", lambda case: case.action == "reject")
    np.testing.assert_array_equal(store.network().values[span, 1], rain[span, 1])
    undo(survey, "g1")
    assert (store.observations()[1].flags, store.observations()[1].corrections) == (before, [])

    cases = decide(survey, "g1", deciding.keep, reason="The dates are right")
    assert [case.flag.kind for case in cases if is_open(case)] == ["impossible"]


def test_a_value_that_is_left_out_does_not_come_back_in_its_months_total(store):
    days = with_slips(DAYS)
    totals = days.monthly_totals().values.copy()
    totals[:, 4] = DAYS.monthly_totals().values[:, 4]  # this gauge's totals never had its slip
    both = replace(days, coarser=replace(days.monthly_totals(), values=totals))
    survey = flagged(
        store, both, ("g1", "daily", SLIP_DAY, SLIP_DAY, "outlier"), ("g4", "daily", *[OTHER_SLIP_DAY] * 2, "outlier")
    )
    for station_id in ("g1", "g4"):
        decide(survey, station_id, deciding.leave_out, reason="A slip")
    annual = store.network().annual_totals().values
    assert np.isnan(annual[5, 1]) and annual[3, 4] == pytest.approx(DAYS.annual_totals().values[3, 4])


def test_the_value_stands_beside_those_of_the_nearest_gauges_that_observed_it(store):
    rain = with_slips(DAYS).values.copy()
    rain[SLIP, 2] = np.nan
    stations = Stations.of(DAYS.stations.ids, lon=46, lat=35 + np.array([-0.9, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]))
    flags = [(station_id, "daily", SLIP_DAY, SLIP_DAY, "outlier") for station_id in ("g1", "g3")]
    survey = flagged(store, Network(stations, DAYS.dates, rain), *flags)
    file = survey.file_of("g1")
    sheet = words.value_sheet(value_evidence(survey, file, file.cases[0]))
    assert sheet.titles[2:] == ["03-09", SLIP_DAY, "03-11"] and sheet.rows[0][sheet.marked[1]] == "900"
    assert [row[:2] for row in sheet.rows[1:]] == [["g3", "22"], ["g4", "33"], ["g5", "44"], ["g6", "56"], ["g7", "67"]]
    assert [row[3] for row in sheet.rows[1:3]] == [f"{rain[SLIP, 3]:g}?", f"{rain[SLIP, 4]:g}"]


@pytest.mark.parametrize("step", ["monthly", "annual"])
@pytest.mark.parametrize("count", [1, 4])
def test_hijri_totals_of_a_few_gauges_with_no_places_are_reviewed(store, step, count):
    rule = YearRule("solar_hijri", 7)
    dates = rule.date(rule.serial(rule.start_of(1370), step) + np.arange(24), step)
    rain = np.arange(24.0 * count).reshape(24, count)
    network = Network(Stations.of(list("abcd"[:count])), dates, rain, step=step, rule=rule)
    survey = flagged(store, network, ("a", step, str(dates[2]), str(dates[4] - 1), "repeat"))
    file = survey.file_of("a")
    (case,) = [case for case in file.cases if isinstance(case, OpenFlag)]
    assert words.listed(rule, case).when == {"monthly": "1369-09 to 1369-10", "annual": "1371-72 to 1372-73"}[step]
    evidence = value_evidence(survey, file, case)
    assert evidence.totals.tolist() == rain[2:4].sum(axis=0).tolist()
    assert len(value_figure(evidence, comparison(survey, file, use_flagged=True), case).axes) == 2
    decide(survey, "a", deciding.leave_out, lambda each: each == case, reason="Twice")
    assert np.flatnonzero(np.isnan(store.network().values[:, 0])).tolist() == [2, 3]


def test_a_decision_on_what_a_colleague_has_changed_is_refused(store):
    survey = survey_store(screened(store, with_slips(DAYS)))
    file = survey.file_of("g1")
    decide(survey, "g1", deciding.keep, reason="Theirs")
    with pytest.raises(StoreError, match="Someone changed"):
        deciding.write(store, file, deciding.leave_out(file, file.cases[0], reason="Mine"))


def test_a_reader_can_look_but_is_told_why_nothing_is_kept(postgres, tmp_path):
    place = Place.new(tmp_path, postgres)
    flagged(place.store, stormy_network(years=1), ("g1", "daily", "1990-03-10", "1990-03-10", "outlier"))
    place.sql(
        f"GRANT USAGE ON SCHEMA {place.schema} TO reader; GRANT SELECT ON ALL TABLES IN SCHEMA {place.schema} TO reader"
    )
    survey = survey_store(open_store(f"{place.location} user=reader", place.schema))
    with pytest.raises(ReadOnlyStore, match="read-only for you, so the decision was not kept"):
        decide(survey, "g1", deciding.keep, reason="Right")


# Suspected changes

TWICE_MOVED = stepped(stepped(SOUND, 2, "2000-03", 0.6), 2, "2012-01", 0.65)


def test_one_change_is_applied_and_one_dismissed_and_homogenizing_heeds_both(place, tmp_path):
    (store := place.store).add(TWICE_MOVED)
    survey = survey_store(store)
    file = survey.file_of("g2")
    first, second = file.cases
    evidence = step_evidence(survey, file, first)
    assert evidence.after / evidence.before == pytest.approx(0.6, rel=0.15)

    decide(survey, "g2", deciding.decide_step, lambda case: case == second, verdict=DISMISSED, reason="No move on file")
    assert store.network().notes == () and (store.network().values == TWICE_MOVED.values).all()
    cases = decide(survey, "g2", deciding.decide_step, verdict=APPLIED, reason=REASON)
    assert [(case.verdict, case.reason) for case in cases] == [(APPLIED, REASON), (DISMISSED, "No move on file")]
    expected = np.where(TWICE_MOVED.dates < np.datetime64(first.date), first.factor, 1) * TWICE_MOVED.values[:, 2]
    np.testing.assert_allclose(store.network().values[:, 2], expected)
    file = survey.file_of("g2")
    curves = step_figure(file, comparison(survey, file, use_flagged=False), cases[0]).axes[1].lines
    assert [curves[0].get_ydata()[-1], curves[-1].get_ydata()[-1]] == pytest.approx(
        [TWICE_MOVED.values[:, 2].sum() / 1000, expected.sum() / 1000]
    )

    result = isohyet.run("homogenize_records", stations=store, action="apply", changes=tmp_path / "steps.csv")
    assert result.outputs["CHANGES"].frame.decision.tolist() == [APPLIED, DISMISSED]
    assert survey.file_of("g2").cases == cases
    result = isohyet.run("homogenize_records", stations=store, action="remove")
    assert result.numbers["ADJUSTED_COUNT"] == 0 and survey.file_of("g2").cases == [first, cases[1]]
    assert undo(survey, "g2") == [first, second] and not store.observations()[1].adjustments


def test_applying_each_change_is_what_homogenizing_does(store):
    store.add(TWICE_MOVED)
    survey = survey_store(store)
    isohyet.run("homogenize_records", stations=store, action="apply")
    by_algorithm = store.network().values
    first, _ = survey.file_of("g2").cases
    assert words.explanation(SOUND.rule, first).startswith("Applied by Homogenize records")
    assert [type(case) for case in undo(survey, "g2")] == [Step, StepDecision]
    undo(survey, "g2")
    for _ in range(2):
        decide(survey, "g2", deciding.decide_step, verdict=APPLIED, reason="Moved")
    np.testing.assert_allclose(store.network().values, by_algorithm)


@pytest.mark.parametrize(
    "dates", [("1991-01-01", "2005-06-01", "2010-01-01"), ("2017-06-01", "2018-06-01", "2019-06-01")]
)
def test_every_mix_of_decisions_comes_back_from_its_adjustments(dates):
    """In the second case the last spans are too short, so the record is scaled to its first."""
    span = np.datetime64("1990-01-01"), np.datetime64("2019-12-31")
    kinds = [None, (1.2, APPLIED, ""), (0.7, APPLIED, "moved: twice"), (1.0, DISMISSED, "no")]
    for mix in itertools.product(kinds, repeat=3):
        made = [StepDecision("g", date, *kind, "now") for date, kind in zip(dates, mix) if kind]
        read = decisions_in(adjustments_from(made, *span), *span)
        assert [each._replace(factor=round(each.factor, 9)) for each in read] == made


def test_the_network_model_keeps_a_wild_value_that_the_analyst_has_kept(tmp_path):
    store = screened(isohyet.open_store(tmp_path / "rain.gpkg"), with_slips(stormy_network()))
    table = tmp_path / "kept.csv"
    table.write_text(f"station_id,date,action,reason\ng1,{SLIP_DAY},accept,A cloudburst\n")

    def mapped():
        year = {"period": "year", "first_year": 1995, "last_year": 1995}
        results = isohyet.run("map_rainfall", stations=store, use_flagged=True, output=True, **year)
        [set_aside] = [note for note in results.notes if note.code == "wild_values_set_aside"]
        return results.outputs["OUTPUT"].frame.set_index("station_id").rain_mm["g1"], set_aside

    before, both = mapped()
    isohyet.run("screen_records", stations=store, corrections=table)
    after, other = mapped()
    assert after - before == pytest.approx(900, abs=40)
    assert "g1" in both and "g1" not in other and "g4" in other
    bulletin = isohyet.run("monitor_drought", stations=store, month="1995-03", scales=[1], output=True)
    assert bulletin.outputs["OUTPUT"].frame.rain_1_mm[1] > 900
