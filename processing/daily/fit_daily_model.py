from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...core import options
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm

if TYPE_CHECKING:
    from ..call import Call


class FitDailyModel(Algorithm):
    """Fits a generator of daily rain to one gauge or a network, gaps and all, and writes it as a model file.

    The default, latent, cuts rain from Gaussian fields that persist over days, months and years. In the published
    generators, occurrence is a Markov chain or alternating spells. Amounts follow a distribution by month and gauge.
    The points hold the parameters, with the tests and scores behind each choice, ready for Krige isohyets. Their
    shape and scale are those of a gamma for the wet day's depth.

    A thin month is pooled with its neighbours, and a gauge with almost no data is skipped; both are named. The
    methods follow Wilks (1998); Amini and others; Shahraki and others; and Ababaei and others. Check a model with
    Evaluate simulation before designing on it.
    """

    title = "Fit daily model"
    keywords = "weather generator markov gamma wilks stochastic"

    def declare(self) -> Iterator[Any]:
        yield common.stations()
        yield p.choice(
            "METHOD",
            "Generator",
            options.DAILY_METHODS,
            "latent: the most faithful, above all for droughts, wet weeks and region-wide storms. "
            "wilks: keeps the correlations of wet days and of their amounts. independent: each gauge by itself.",
        )
        yield p.choice(
            "OCCURRENCE",
            "Wet and dry days",
            options.OCCURRENCES,
            "markov0, markov1, markov2, markov3: a chain of that order. markov_aic, markov_bic: the order chosen "
            "for each gauge and month. spells: alternating spells, not with wilks. auto: markov1; latent has its "
            "own, and takes no other.",
        )
        yield p.choice(
            "AMOUNTS",
            "Wet-day amounts",
            options.AMOUNTS,
            "exponential. gamma: by maximum likelihood. gamma_thom: by Thom's formula. pareto: generalized "
            "Pareto. piecewise: exponential with a Pareto tail over the 90th percentile. best_overall, best_tail: "
            "the least RMSE over all values, or over the top tenth. extended_pareto: a Pareto tail with a flexible "
            "body. auto: extended_pareto for latent, else gamma.",
        )
        yield from common.daily_record()
        yield from common.regime(historical=True)
        yield from p.advanced(
            p.choice(
                "TRANSITIONS",
                "Period of the chain's probabilities",
                options.TRANSITIONS,
                "month: a set for each month. day_of_year: a set for each date, from the 15 days on either side.",
            ),
            *common.poolings(),
            common.breaks(),
        )
        yield from common.recording()
        yield common.model_output()
        yield p.sink(
            "OUTPUT", "Monthly rain of wet days (mm)", "The parameters: a point for each gauge and month.", p.POINTS
        )
        yield common.report()

    def compute(self, call: Call) -> dict[str, Any]:
        from ...core.jobs.daily import fit_daily_model
        from .. import inputs, outputs, regimes, stores

        network, origin = stores.network(call)
        fitting: dict[str, Any] = {
            name.lower(): call.choice(name)
            for name in ("METHOD", "OCCURRENCE", "AMOUNTS", "TRANSITIONS", "DRY_POOLING", "WET_POOLING")
        }
        fitting |= {"wet_threshold": call.number("WET_THRESHOLD"), "months": inputs.months(call)}
        if call.choice("REGIME") == "historical":
            fitting["regimes"] = regimes.found(call, network)
        else:
            network = regimes.chosen(call, network)
        outcome = fit_daily_model(
            network, inputs.period(call), fitting, call.numbers("BREAKS"), call.wanted(), call.progress.part(0.1, 0.95)
        )
        return outputs.deliver(call, outcome, origin)
