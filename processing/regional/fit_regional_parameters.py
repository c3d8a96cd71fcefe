from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from qgis import core

from ...core import options
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm, tr

if TYPE_CHECKING:
    from ..call import Call


class FitRegionalParameters(Algorithm):
    """Gives short records, and places with none, a daily model by borrowing from the long records around them.

    Long records keep their own parameters. The model covers every site, with a correlation that falls with
    distance, and goes to Simulate daily rainfall like any other. The points give each parameter's source, with a
    standard error or a 90% interval. The report cross-validates the methods on these gauges: read it first.

    The method geng follows Amini and others, after Geng and others (1986). Both methods assume one climate and
    need at least one donor, unless geng takes a preset. A target beyond the gauges' range of place or height is
    flagged in the field outside. At most 2,000 sites.
    """

    title = "Fit regional parameters"
    keywords = "ungauged short record geng donor transfer"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield p.choice(
            "METHOD",
            "Method",
            options.REGIONAL_METHODS,
            "neighbours: corrects a short record for the wet or dry years that it covers, and weighs it against the "
            "region. geng: regressions on the share of wet days and the mean rain of a wet day, as published.",
        )
        text = "Years of daily values that make a record long. Under geng a donor must also have no trend."
        yield p.integer("MIN_YEARS", "Years that a donor needs", text, 20, 5, 1000)
        text = "Points with no record. Their height comes from an elevation field, or else from the DEM."
        yield p.source("TARGETS", "Places with no gauge", text, [p.POINTS], optional=True)
        dem = core.QgsProcessingParameterRasterLayer("DEM", tr("Elevation (m)"), optional=True)
        yield p.helped(dem, "Gives a height to the targets and gauges that have none.")
        yield from common.daily_record()
        yield from p.advanced(
            p.field(
                "TARGET_ID",
                "Field that names the places",
                "If empty, an id or name field, or their numbers.",
                "TARGETS",
            ),
            p.choice(
                "RELATIONS",
                "Relations for geng",
                options.RELATIONS,
                "fitted: to every donor, year and month, as published. fitted_long_term: to the donors' long-term "
                "months. khorasan, fars, geng: published presets, which need no donor.",
            ),
            p.choice(
                "GENERATOR",
                "Generator",
                options.GENERATORS,
                "latent or wilks, as in Fit daily model. auto: latent for neighbours, wilks for geng.",
            ),
            p.choice(
                "AMOUNTS",
                "Wet-day amounts",
                options.REGIONAL_AMOUNTS,
                "extended_pareto, gamma or exponential. auto: extended_pareto for latent, else gamma.",
            ),
            common.breaks(),
        )
        yield from common.recording()
        yield common.model_output()
        yield p.sink(
            "OUTPUT", "Regional monthly rain (mm)", "The parameters: a point for each site and month.", p.POINTS
        )
        yield common.report()

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.regional import fit_regional_parameters
        from .. import inputs, map_inputs, outputs, places, stores

        network, origin = stores.network(call)
        fitting: dict[str, Any] = {
            name.lower(): call.choice(name) for name in ("METHOD", "RELATIONS", "GENERATOR", "AMOUNTS")
        }
        fitting |= {
            "wet_threshold": call.number("WET_THRESHOLD"),
            "months": inputs.months(call),
            "min_years": call.integer("MIN_YEARS"),
        }
        sites = (places.targets(call), map_inputs.dem(call))
        outcome = fit_regional_parameters(
            network,
            inputs.period(call),
            *sites,
            fitting,
            call.numbers("BREAKS"),
            call.wanted(),
            call.progress.part(0.1, 0.95),
        )
        return outputs.deliver(call, outcome, origin)
