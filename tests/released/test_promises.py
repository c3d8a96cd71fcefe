"""What was written against the release keeps working, and what was stored with it opens whole."""

import gzip
import json
import subprocess
from pathlib import Path

import isohyet
import numpy as np
import pytest
from isohyet.tests.released import names
from isohyet.tests.released.cases import MODELS
from isohyet.tests.released.contents import SCHEMA, contents_of, rain_of

HERE = Path(__file__).parent
NAMES = json.loads((HERE / "names.json").read_bytes())
EXPECTED = json.loads((HERE / "expected.json").read_bytes())


def test_every_algorithm_keeps_its_parameters_and_outputs(qgis):
    today = names.toolbox_names(qgis)
    for algorithm, released in NAMES["toolbox"].items():
        assert released["outputs"].items() <= today[algorithm]["outputs"].items(), algorithm
        for name, parameter in today[algorithm]["parameters"].items():
            assert name in released["parameters"] or parameter["optional"] or parameter["default"] is not None
        for name, was in released["parameters"].items():
            now, place = today[algorithm]["parameters"][name], (algorithm, name)
            # One path still serves where several files may now be given; test_forecast_algorithms gives it as text.
            now = now | {"type": "file"} if (name, now["type"]) == ("PREDICTORS", "multilayer") else now
            for part in ("type", "several", "whole"):
                assert now.get(part) == was.get(part), place
            # A default may move to a method that verifies better, if the old one stays by name.
            is_method = name == "METHOD" and was["default"] in now["choices"]
            is_months_held = name == "MONTHS_OBSERVED" and now["default"] is None  # the old one is 0
            assert now["default"] == was["default"] or is_method or is_months_held, place
            assert now["optional"] >= was["optional"], place
            assert set(now.get("choices", ())) >= set(was.get("choices", ())), place
            if was.get("whole"):  # other numbers had their range checked by the engine, and not by the dialog
                assert now["range"][0] <= was["range"][0] and now["range"][1] >= was["range"][1], place


@pytest.mark.parametrize("command", NAMES["command"])
def test_a_command_keeps_its_flags(command):
    released, today = NAMES["command"][command], names.command_names()[command]
    assert [count for _, count in today["positional"]] == [count for _, count in released["positional"]]
    assert [flag for flag, now in today["flags"].items() if now["required"] and flag not in released["flags"]] == []
    for flag, was in released["flags"].items():
        now = today["flags"][flag]
        assert now["values"] == was["values"] and now["required"] <= was["required"], flag
        assert now["choices"] is None or set(now["choices"]) >= set(was["choices"] or ["anything"]), flag


def broken_arguments(released, today):
    """Why a call that was valid may now fail, in the notation of `names`."""
    faults = []
    for at, argument in enumerate(released):
        name = argument.strip("*?")
        if argument.startswith("**"):
            kept = any(each.startswith("**") for each in today)
        elif argument.startswith("*"):
            kept = any(each.strip("*?") == name and each.endswith("?") >= argument.endswith("?") for each in today)
        else:
            kept = today[at : at + 1] in ([argument], [f"{name}?"])
        if not kept:
            faults.append(f"lost {argument}")
    known = {each.strip("*?") for each in released}
    required = [each for each in today if not each.endswith("?") and not each.startswith("**")]
    return faults + [f"requires {each}" for each in required if each.strip("*") not in known]


def test_a_broken_signature_is_noticed():
    assert broken_arguments(["a", "b?", "*c?"], ["a", "b?", "c?", "*d?"]) == []
    assert broken_arguments(["a", "b?"], ["b", "a"]) == ["lost a", "lost b?"]
    assert broken_arguments(["a", "*b?"], ["a", "*b", "*c"]) == ["lost *b?", "requires *c"]


def test_the_api_keeps_its_names_arguments_and_members():
    released, today = NAMES["api"], names.api_names()
    faults = []
    for name, was in released["calls"].items():
        faults += [(name, fault) for fault in broken_arguments(was, today["calls"][name])]
    faults += [(call, kinds) for call, kinds in released["returns"].items() if today["returns"].get(call) != kinds]
    for kind, members in released["classes"].items():
        for name, was in members.items():
            now = today["classes"][kind].get(name, "gone")
            if now == "gone" or (now is None) != (was is None):
                faults.append((kind, name))
            elif was is not None:
                faults += [(kind, name, fault) for fault in broken_arguments(was, now)]
    assert faults == []


@pytest.mark.parametrize("model", MODELS)
def test_a_released_model_gives_the_same_rain_and_is_saved_as_it_was(model, tmp_path):
    path = HERE / "models" / f"{model}.json"
    with np.load(HERE / "rain.npz") as released_rain:
        # Another processor rounds float32 products otherwise, which may move a rare value by one step of its table.
        assert np.mean(rain_of(path) != released_rain[model]) < 5e-4
    isohyet.save_model(isohyet.load_model(path), tmp_path / "again.json")
    released, again = json.loads(path.read_bytes()), json.loads((tmp_path / "again.json").read_bytes())
    del released["store"], released["run_id"]
    assert without_new_keys(again, released) == released


def without_new_keys(today, released):
    """A later version may add keys, which an earlier one passes over."""
    if isinstance(today, dict):
        return {key: without_new_keys(today[key], released[key]) for key in today.keys() & released.keys()}
    if isinstance(today, list) and len(today) == len(released):
        return [without_new_keys(*pair) for pair in zip(today, released)]
    return today


def test_a_released_scenario_is_still_known_as_one():
    assert isohyet.load_model(HERE / "models/scenario.json").is_scenario
    assert not isohyet.load_model(HERE / "models/latent.json").is_scenario


@pytest.fixture(params=["geopackage", "postgis"])
def released_store(request, tmp_path):
    if request.param == "geopackage":
        (tmp_path / "rain.gpkg").write_bytes(gzip.decompress((HERE / "store.gpkg.gz").read_bytes()))
        return isohyet.open_store(tmp_path / "rain.gpkg"), EXPECTED["geopackage"]
    server = request.getfixturevalue("postgres")
    server.sql(f"DROP SCHEMA IF EXISTS {SCHEMA} CASCADE")
    dump = gzip.decompress((HERE / "store.sql.gz").read_bytes())
    subprocess.run(["psql", "-Xq", "-v", "ON_ERROR_STOP=1", server.connection()], input=dump, check=True)
    return isohyet.open_store(server.connection(), SCHEMA), EXPECTED["postgis"]


def test_a_released_store_opens_whole_and_takes_new_work(released_store, tmp_path):
    store, expected = released_store
    assert json.loads(json.dumps(contents_of(store))) == expected
    assert len({tuple(expected[use]) for use in ("observed", "corrected", "unflagged", "filled")}) == 4
    assert isohyet.screen_records(store).numbers["IMPOSSIBLE_COUNT"] == 1
    copied = isohyet.copy_store(store, isohyet.open_store(tmp_path / "copy.gpkg"))
    assert (copied.gauges, copied.runs) == (5, len(expected["runs"]))
