from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class ApplyScenario(Algorithm):
    """Changes a daily model by factors on its totals, wet days and variability, for a stress test or a changed climate.

    Each factor moves its own statistic and leaves the other two: fewer wet days with the same total make each one
    heavier. Give one number, or twelve that start at the calendar's first month (January or Farvardin).

    The correlations between days and between gauges stay as they were fitted. A factor that cannot be met, such as
    one that makes every day wet, is refused.
    """

    title = "Apply scenario"
    keywords = "climate change stress test factor delta"

    def declare(self) -> Iterator[Any]:
        yield common.model_file()
        for name, label, text in (
            ("TOTAL_FACTOR", "Factor on totals", "0.8 gives a fifth less rain."),
            ("WET_DAY_FACTOR", "Factor on wet days", "On their number."),
            ("VARIABILITY_FACTOR", "Factor on variability", "On the coefficient of variation of a wet day's depth."),
        ):
            yield p.string(name, label, f"{text} One number or twelve; 1 if empty.")
        yield from common.recording(fallback=False)
        yield p.file("OUTPUT", "Scenario model", "A model like any other.", "JSON files (*.json)", optional=False)

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.daily.scenario import apply_scenario
        from ...core.formats.files import write_text
        from ...core.formats.models import model_to_json
        from ...core.results import Outcome
        from ...core.store.runs import to_json
        from .. import inputs, outputs, stores

        model, saved = inputs.daily_model(call)
        total, wet_days, variability = (
            call.numbers(f"{name}_FACTOR") or 1 for name in ("TOTAL", "WET_DAY", "VARIABILITY")
        )
        changed = apply_scenario(model, total, wet_days, variability, call.progress)
        written = model_to_json(changed)
        outcome = Outcome({}, notes=(f"The new model is {changed.description}.", *changed.notes), model=written)
        results = outputs.deliver(call, outcome, stores.model_origin(call, saved, model.stations.ids))
        origin = {"store": saved.get("store"), "run_id": results.get("RUN_ID", saved.get("run_id"))}
        write_text(path := call.read("FileOutput", "OUTPUT"), to_json(written | origin))
        return results | {"OUTPUT": path}
