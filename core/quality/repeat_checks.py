"""The checks for values that repeat: one that is stuck, and a month or a year that was entered twice."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..aggregate import Periods
from ..network import Network
from ..progress import Progress
from .findings import Finding
from .marks import Flag
from .neighbours import runs_of
from .own_checks import PERIOD_NOUNS

_MIN_REPEATED_MM = 1.0  # zeros and drizzle repeat in any sound record. Tuned.
_MIN_RUN = {"daily": 4, "monthly": 3, "annual": 3}  # equal values in a row. Tuned.
_MAX_RUNS_BY_CHANCE = 1e-3  # the number of such runs that the whole record may be expected to hold. Tuned.

_COMPARED_VALUES = 28  # the days that every month has, so that months of any length can be compared
# Blocks with fewer wet values, or fewer different ones, can be equal by chance. Tuned.
_MIN_WET_IN_COPY = 5
_MIN_DISTINCT_IN_COPY = 3


def repeats(layer: Network, progress: Progress) -> Iterator[Flag]:
    """Flag, as `repeat`, the stuck values and the copied blocks of every gauge at one time step."""
    block_step = "monthly" if layer.step == "daily" else "annual"
    blocks = Periods.of(layer.rule.serial(layer.dates, block_step))
    for gauge in progress.over(range(len(layer.stations))):
        rain = layer.values[:, gauge]
        for finding in _stuck_values(rain, layer.step):
            yield finding.as_flag(layer, gauge)
        for finding in _copied_blocks(layer, rain, blocks):
            yield finding.as_flag(layer, gauge)


def _stuck_values(rain: np.ndarray, step: str) -> Iterator[Finding]:
    """Runs of one value of 1 mm or more, 4 days or 3 totals long, that the record would hardly hold by chance.

    If the value stands m times among the n wet values, with the run as one, about m (m / n)^(k - 1) runs of length k
    are to be expected. So a coarsely rounded record needs a longer run.
    """
    wet = rain[rain > 0]
    same_as_next = (rain[1:] == rain[:-1]) & (rain[1:] >= _MIN_REPEATED_MM)
    for first, last in zip(*runs_of(same_as_next)):
        length = last - first + 1
        if length < _MIN_RUN[step]:
            continue
        occurrences = np.count_nonzero(wet == rain[first]) - length + 1  # the run counts as one
        runs_by_chance = occurrences * (occurrences / len(wet)) ** (length - 1)
        if runs_by_chance < _MAX_RUNS_BY_CHANCE:
            reason = f"{rain[first]:g} mm in each of {length} {PERIOD_NOUNS[step]}s in a row"
            yield Finding(first=first, last=last, kind="repeat", reason=reason)


def _copied_blocks(layer: Network, rain: np.ndarray, blocks: Periods) -> Iterator[Finding]:
    """Months of days, or years of months, that stand twice in the record. Either may be the true one, so both count.

    A block needs five values of 1 mm or more, and three different values above zero.
    """
    ends = np.append(blocks.starts[1:], len(rain))
    wet_enough = blocks.count(rain >= _MIN_REPEATED_MM) >= _MIN_WET_IN_COPY
    blocks_by_values: dict[bytes, list[slice]] = defaultdict(list)
    for start, end in zip(blocks.starts[wet_enough].tolist(), ends[wet_enough].tolist()):
        compared = rain[start : min(end, start + _COMPARED_VALUES)]
        blocks_by_values[compared.tobytes()].append(slice(start, end))

    block_noun = "month" if layer.step == "daily" else "year"
    for copies in blocks_by_values.values():
        if len(copies) == 1:
            continue
        for number, block in enumerate(copies):
            values = rain[block]
            if len(np.unique(values[values > 0])) < _MIN_DISTINCT_IN_COPY:
                continue
            twin = copies[number - 1]  # the first copy names the last
            twin_date = layer.rule.text(layer.dates[[twin.start]], layer.step)[0]
            reason = f"the same values as the {block_noun} from {twin_date}"
            yield Finding(first=block.start, last=block.stop - 1, kind="repeat", reason=reason)
