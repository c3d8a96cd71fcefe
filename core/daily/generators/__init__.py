"""The daily generators, behind one interface.

Each choice of METHOD is a module or package of that name here, which holds a `DailyGenerator` called GENERATOR:

    latent       two Gaussian fields that persist over days, months and years
    independent  a Markov chain or alternating spells at each gauge by itself
    wilks        Markov chains and amounts that are driven by correlated normal numbers

To add a generator, write its module and add its name to METHOD in core/options/daily.py. Fitting, simulation,
scenarios and model files then find it by that name. `interface.DailyGenerator` says what it must do.
"""

from __future__ import annotations

from ...options.daily import METHOD
from ...packages import own_member
from .interface import DailyGenerator


def generator_named(method: str) -> DailyGenerator:
    """The generator that a choice of METHOD stands for. Any other name is refused, and is never imported."""
    METHOD.check(str(method))
    return own_member(f"{__name__}.{method}", "GENERATOR")
