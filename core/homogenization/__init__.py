"""Changes of the gauge: a move or a new instrument scales a record, and so shows in its ratio to the neighbours.

    rain(gauge, month) = exp(level(gauge, month)) * reference(gauge, month) * noise

    reference   what the neighbours say that the gauge should have had
    ratios      each year's ratio to that, and its variance
    levels      the posterior of a level that jumps now and then
    steps       the few steps that stand for that posterior, and the spans to be scaled
    dating      their dates, sizes and chances
    attribution whether a step is the gauge's own
    history     moves that are known
    network     all gauges together, since each is a neighbour of others
    decisions   the steps that were applied or dismissed, as a store holds them

Whatever the gauges share, a drought or a step, cancels in the ratio and is left alone.
"""

from .history import KnownMove
from .network import Homogenization, homogenize
from .steps import Step

__all__ = ["Homogenization", "KnownMove", "Step", "homogenize"]
