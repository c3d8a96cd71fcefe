"""Filling a network's gaps, from days up to years, and scoring that on known values that are hidden.

`network` chooses the gaps of each time step, and `modelled` asks the network model for its estimates. `days` fills days
from those (`modelled_days`), from the neighbours (`donors`) or by a draw (`markov`). Months and years come from the
model (`modelled_totals`) or by regression (`totals`). All also fill values that they hide, which `trials` scores.
"""

from .network import Filling as Filling
from .network import fill_network as fill_network
from .options import FillOptions as FillOptions
from .trials import scores as scores
