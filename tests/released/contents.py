"""What a model file gives and what a store holds, in a form that can be kept and compared."""

import hashlib
import json

import isohyet
import numpy as np

SCHEMA = "released"


def digest(values):
    return hashlib.sha256(np.nan_to_num(np.asarray(values, "<f8"), nan=-1).tobytes()).hexdigest()[:16]


def rain_of(model_file):
    """The second realization of a seed, in tenths of a millimetre, with -1 for a month that is not modelled."""
    model = isohyet.load_model(model_file)
    network = model.simulation(years=25, seed=11).network(2)
    return np.nan_to_num(10 * network.values, nan=-1).round().astype(np.int16)


def contents_of(store):
    """All that a store holds, with digests for its arrays."""
    runs = []
    for listed in store.runs():
        run, outcome = store.load_run(listed.run_id)
        outputs = {}
        for name, output in outcome.outputs.items():
            if hasattr(output, "frame"):
                shapes = [] if output.geometry is None else [shape.wkt[:60] for shape in output.geometry]
                text = json.dumps([output.column_types(), output.rows(), shapes, output.style])
            elif hasattr(output, "values"):
                text = json.dumps([digest(output.values), output.bands, output.grid.bounds, output.style])
            else:
                text = output.text
            outputs[name] = hashlib.sha256(text.encode()).hexdigest()[:16]
        facts = [run.algorithm, run.name, run.seed, run.station_ids, run.parameters, run.numbers, list(run.notes)]
        model = hashlib.sha256(json.dumps(outcome.model).encode()).hexdigest()[:16]
        runs.append({"facts": facts, "outputs": outputs, "model": model})
    return {
        "observed": store.network(use_corrected=False).digests(),
        "corrected": store.network().digests(),
        "unflagged": store.network(use_flagged=False).digests(),
        "filled": store.network(use_filled=True).digests(),
        "rule": str(store.rule()),
        "stale": store.stale(store.runs()),
        "runs": runs,
    }
