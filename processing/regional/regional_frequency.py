from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...core import options
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class RegionalFrequency(Algorithm):
    """Gives each gauge return levels of its annual total or its wettest days, by pooling the gauges of a region.

    The points have wet_100_mm and the like, and dry_100_mm for totals, each with 90% bounds, ready for Krige
    isohyets. The report has the regions' tests, growth curves, L-moment diagrams, and each gauge's distributions
    ranked by probability-plot correlation.

    The regional method is Hosking and Wallis's (1997); the ranking follows Faghih and others. It assumes that the
    climate has not changed, and that a region's gauges differ only by their mean: heed its warnings. Maxima are of
    observation days, not of moving 24-hour windows. Where a tenth of the years or more are rainless, the distribution
    is fitted to the others, and the levels allow for both.
    """

    title = "Regional frequency analysis"
    keywords = "return period l-moments design storm drought gev"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield p.choice(
            "VARIABLE",
            "Variable",
            options.FREQUENCY_VARIABLES,
            "total: the rain of each year, or of its chosen months. maximum: the greatest rain of DAYS days in a row.",
        )
        yield p.integer("DAYS", "Length of a maximum (days)", "Consecutive days.", 1, 1, 90)
        yield common.return_periods()
        yield from common.areas(
            "Regions", "Polygons, each a region. If empty, gauges are clustered by place, height and mean."
        )
        yield common.months()
        yield from common.period()
        yield from p.advanced(
            p.integer(
                "CLUSTERS",
                "Number of clusters",
                "If empty, regions are divided until they are homogeneous or small.",
                None,
                1,
                1000,
            ),
            p.choice(
                "DISTRIBUTION",
                "Growth curve",
                options.GROWTH_CURVES,
                "glo: generalized logistic. gev: generalized extreme value. gno: generalized normal. pe3: Pearson III. "
                "gpa: generalized Pareto. wak: Wakeby. auto: the best of the first five, or the Wakeby if none fits.",
            ),
            p.integer(
                "MIN_YEARS", "Whole years that a gauge needs", "Shorter records are skipped and named.", 10, 5, 1000
            ),
            common.breaks(),
        )
        yield from common.seed()
        yield from common.recording()
        yield p.sink(
            "OUTPUT", "Return levels (mm)", "A point a gauge, coloured by the longest period.", p.POINTS, optional=False
        )
        yield common.report()
        yield p.figure("REGION_COUNT", "Regions")

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.regional import frequency_analysis
        from .. import inputs, outputs, places, stores

        network, origin = stores.network(call)
        analysis = {name.lower(): call.integer(name) for name in ("CLUSTERS", "MIN_YEARS", "SEED")}
        analysis |= {"distribution": call.choice("DISTRIBUTION"), "periods": call.numbers("RETURN_PERIODS")}
        series = (inputs.period(call), call.choice("VARIABLE"), call.integer("DAYS"), inputs.months(call))
        outcome = frequency_analysis(
            network,
            *series,
            places.areas(call),
            analysis,
            call.numbers("BREAKS"),
            call.wanted(),
            call.progress.part(0.1, 0.95),
        )
        return outputs.deliver(call, outcome, origin)
