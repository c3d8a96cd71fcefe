from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...core import options
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class AssessRisk(Algorithm):
    """Gives return levels of storms, dry spells and droughts by gauge and by basin, from thousands of synthetic years.

    The years are never written out. The fields are named like max_5d_100y_mm, dry_spell_100y_days and
    drought_3yr_100y_mm, which is the mean annual rain of three years in a row that one such run in 100 falls below.
    A dry spell counts in each year that it reaches, with its length so far.
    Each has its standard error (_se), and the points are ready for Krige isohyets. The same seed, years and
    realizations give the same rain in Simulate daily rainfall.

    The errors are those of the simulation alone. The levels are only as good as the model: check it with Evaluate
    simulation, and compare with Regional frequency analysis.
    """

    title = "Assess risk"
    keywords = "return level design storm drought dry spell basin"

    def declare(self) -> Iterator[Any]:
        yield common.model_file()
        yield from common.areas("Basins", "Polygons, whose daily rain is the Thiessen mean of the gauges.")
        yield common.return_periods()
        for name, label, usual in (
            ("DURATIONS", "Storm lengths (days)", options.STORM_DAYS),
            ("DROUGHT_YEARS", "Drought lengths (years)", options.DROUGHT_YEARS),
        ):
            yield p.string(name, label, f"Whole numbers up to 30. If empty: {', '.join(map(str, usual))}.")
        yield p.integer("YEARS", "Years", "In each realization.", 1000, 1, 1_000_000)
        yield p.integer("REALIZATIONS", "Realizations", "Their years are pooled.", 10, 1, 1_000_000)
        start = p.integer("START_YEAR", "First year", "As in Simulate daily rainfall.", None, 1, 9999)
        yield from p.advanced(start, common.threads(), common.breaks())
        yield from common.seed()
        yield from common.recording(fallback=False)
        yield p.sink(
            "OUTPUT", "Risk at gauges (mm)", "Coloured by the shortest storm's rarest level.", p.POINTS, optional=False
        )
        yield p.sink("AREAS", "Risk by basin (mm)", "The same fields for each polygon of REGION.", p.POLYGONS)
        yield common.report()

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.risk import assess_risk
        from .. import inputs, outputs, places, stores

        model, saved = inputs.daily_model(call)
        simulation = model.simulation(call.integer("START_YEAR"), call.integer("YEARS"), call.integer("SEED"))
        asked = {
            "periods": call.numbers("RETURN_PERIODS"),
            "durations": call.numbers("DURATIONS"),
            "droughts": call.numbers("DROUGHT_YEARS"),
        }
        asked |= {"realizations": call.integer("REALIZATIONS"), "workers": call.integer("THREADS")}
        outcome = assess_risk(
            simulation, places.areas(call), asked, call.numbers("BREAKS"), call.wanted(), call.progress
        )
        return outputs.deliver(call, outcome, stores.model_origin(call, saved, model.stations.ids))
