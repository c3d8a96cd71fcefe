"""Filling a network's gaps, from days up to years, and scoring that on known values that are hidden.

`network` chooses the gaps of each time step. `days` fills days, from the neighbours (`donors`) or by a draw (`markov`),
and `totals` fills months and years. Both also fill values that they have hidden, which `trials` scores.
"""

from .network import Filling as Filling
from .network import fill_network as fill_network
from .options import FillOptions as FillOptions
from .trials import scores as scores
