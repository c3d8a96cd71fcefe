"""REGIME and REGIME_STARTS, applied to a network."""

from __future__ import annotations

from ..core.errors import InputError
from ..core.network import Network
from ..core.options import WET_THRESHOLD_MM
from ..core.shifts.regimes import Regimes
from ..core.shifts.selection import find_regimes, in_regime
from . import inputs
from .call import Call


def found(call: Call, network: Network) -> Regimes:
    period, threshold = inputs.period(call), WET_THRESHOLD_MM
    if call.algorithm.parameterDefinition("WET_THRESHOLD"):
        threshold = call.number("WET_THRESHOLD")
    options = (period.rule(network), call.numbers("REGIME_STARTS"), threshold, period.completeness)
    return find_regimes(period.cut(network), *options, call.progress.part(0.1, 0.1))


def chosen(call: Call, network: Network) -> Network:
    """The records of the chosen regime."""
    if call.choice("REGIME") == "all":
        if call.given("REGIME_STARTS"):
            raise InputError("REGIME_STARTS has no use with REGIME=all. Choose a regime, or leave it empty.")
        return network
    network, notes = in_regime(network, found(call, network), call.choice("REGIME"), inputs.period(call).rule(network))
    call.tell(notes)
    return network
