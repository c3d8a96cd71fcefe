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


class MapRegimeShifts(Algorithm):
    """Finds the years in which each gauge's rain changed for good, and tells real shifts from noise.

    The first layer has a symbol a gauge, for its clearest significant shift. The second has every shift, raw or
    significant, and plays in the temporal controller. A shift is marked as shared by the neighbours, which points to
    the climate, or local, which points to the gauge. Fit daily model and Forecast annual rainfall can then use one
    regime.

    Raw shifts are those of STARS (Rodionov 2004), as Ghahraman and Amini apply it; half of all series of pure noise
    have one. Significance allows for serial correlation, skew and the number of series, so testing by month costs
    power. A series needs 12 years, and a significant regime five. A shift in the last CUTOFF_YEARS is provisional.
    """

    title = "Map regime shifts"
    keywords = "stars change point climate homogeneity step"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        variables = core.QgsProcessingParameterEnum(
            "VARIABLES", tr("Variables"), list(options.SHIFT_VARIABLES), True, None, True, True
        )
        yield p.helped(
            variables,
            "total: rain. p01, p11: the chance of a wet day after a dry one, and after a wet one. shape, scale: of the "
            "wet days' gamma. wet_days: their number. max_day: the wettest day. dry_spell: the longest. If empty, the "
            "first five, or the total alone where records are not daily.",
        )
        yield p.choice(
            "PERIOD",
            "A series for each",
            options.SHIFT_PERIODS,
            "year: one series, of the chosen months. season: one for each quarter of the year. month: one for each "
            "month.",
        )
        yield p.integer(
            "CUTOFF_YEARS", "Cut-off length (years)", "STARS looks for regimes about this long or longer.", 10, 3, 50
        )
        yield p.number(
            "SIGNIFICANCE",
            "Significance level",
            "Of STARS, and the share of false discoveries that the run may have.",
            0.05,
        )
        yield from p.advanced(common.wet_threshold())
        yield common.months()
        yield from common.period()
        yield from common.recording()
        yield p.sink(
            "OUTPUT",
            "Regime shifts by gauge",
            "A point a gauge: shift, unchanged or untestable.",
            p.POINTS,
            optional=False,
        )
        yield p.sink("SHIFTS", "Shifts through time", "A point a shift, with its RSI, p-value and means.", p.POINTS)
        yield p.sink("SERIES", "Yearly values", "Each value of each series.", p.TABLE, by_default=False)
        yield common.report()
        yield p.figure("RAW_COUNT", "Raw shifts")
        yield p.figure("SIGNIFICANT_COUNT", "Significant shifts")
        yield core.QgsProcessingOutputString("REGIME_STARTS", tr("Years in which the network's regimes start"))

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.shifts import map_regime_shifts
        from .. import inputs, outputs, stores

        network, origin = stores.network(call)
        series = (call.words("VARIABLES"), call.choice("PERIOD"), inputs.months(call), call.number("WET_THRESHOLD"))
        test = (call.integer("CUTOFF_YEARS"), call.number("SIGNIFICANCE"))
        outcome = map_regime_shifts(
            network, inputs.period(call), *series, *test, call.wanted(), call.progress.part(0.1, 0.95)
        )
        return outputs.deliver(call, outcome, origin)
