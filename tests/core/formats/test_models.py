import itertools
import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import (
    InputError,
    YearRule,
    apply_scenario,
    fit_daily,
    load_model,
    save_model,
)
from isohyet.core.formats.models import model_from_json, model_to_json
from isohyet.core.options.daily import AMOUNTS, METHOD, OCCURRENCE
from isohyet.tests.helpers.daily_models import one
from isohyet.tests.helpers.support import daily_network


@settings(max_examples=25)
@given(
    st.sampled_from(OCCURRENCE.choices),
    st.sampled_from(AMOUNTS.choices),
    st.sampled_from([0, 0.09, 0.8, 5]),
    st.sampled_from(["gregorian", "solar_hijri"]),
    st.floats(0, 0.5),
)
def test_any_pairing_fits_a_short_gappy_record_and_survives_its_file(
    tmp_path_factory, occurrence, amounts, threshold, calendar, gaps
):
    method = "independent" if occurrence == "spells" else "wilks"
    model = fit_daily(
        daily_network(2, 3, gaps=gaps), method, occurrence, amounts, wet_threshold=threshold, rule=YearRule(calendar, 7)
    )
    save_model(model, path := tmp_path_factory.mktemp("model") / "model.json")
    rain = one(model, 5).values
    np.testing.assert_array_equal(rain, one(load_model(path), 5).values)
    assert ((rain == 0) | (rain > threshold)).all() and rain.any() and "NaN" not in path.read_text()


def test_damaged_and_newer_model_files_are_refused(tmp_path):
    save_model(fit_daily(daily_network(), "wilks"), path := tmp_path / "model.json")
    text = path.read_text()
    saved = json.loads(text)
    broken = [
        text[:-9],
        "[]",
        text.replace('"scale": ', '"scale": -'),
        json.dumps(saved | {"amounts": saved["amounts"][1:]}),
    ]
    broken += [
        json.dumps(saved | {key: value})
        for key in saved
        if key not in ("description", "months")
        for value in (None, "x", [[1]])
    ]
    for content in broken:
        path.write_text(content)
        with pytest.raises(InputError, match="model.json"):
            load_model(path)
    path.write_text(json.dumps(saved | {"version": 99}))
    with pytest.raises(InputError, match="Update Isohyet"):
        load_model(path)


def test_a_scenario_is_known_by_its_key_and_only_an_old_file_by_its_description():
    model = fit_daily(daily_network(), "wilks")
    scenario = model_to_json(apply_scenario(model, 0.8))
    baseline = model_to_json(replace(model, description="a baseline to compare the scenario with"))
    assert model_from_json(scenario | {"description": "drier"}, "model").is_scenario
    assert not model_from_json(baseline, "model").is_scenario
    del scenario["is_scenario"]
    assert model_from_json(scenario, "model").is_scenario


def test_a_file_that_names_another_generator_than_its_own_is_refused():
    for own, other in itertools.permutations(METHOD.choices, 2):
        saved = model_to_json(fit_daily(daily_network(2), own))
        with pytest.raises(InputError, match="does not fit its method"):
            model_from_json(saved | {"method": other}, "model")


@pytest.mark.parametrize(("key", "value"), [("lags", 0.95), ("month_share", 1), ("balance", 0.5), ("weather", 2)])
def test_an_impossible_latent_field_is_refused(key, value):
    saved = model_to_json(fit_daily(daily_network(2)))
    field = saved["occurrence"]["latent"]["depth"]
    field[key] = np.full(np.shape(field[key]), value).tolist()
    with pytest.raises(InputError, match="impossible"):
        model_from_json(saved, "model")
