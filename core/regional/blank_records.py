"""Records whose dry days were left blank, of which only the whole months say what normally falls."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..aggregate import LENIENT, Periods
from ..errors import InputError
from ..messages import Note, warning, with_advice
from ..network import Network
from ..options.importing import DRY_CODES
from ..phrases import phrase
from ..progress import Progress
from ..quality.blank_checks import blank_dry_days
from .sites import MOST_NAMED


def without_blank_dry_days(network: Network, progress: Progress) -> tuple[Network, list[Note]]:
    """The network without the partly observed months of such records, and a warning that names them.

    The fit takes a month's observed days as a fair sample of it, which these are not. The check finds only the years in
    which the habit is plain, so all the gauge's months that lack more than three days are left out.
    """
    if network.step != "daily" or not len(network.dates):
        return network, []
    biased = np.isin(network.stations.ids, [flag.station_id for flag in blank_dry_days(network, progress)])
    if not biased.any():
        return network, []

    months = Periods.months(network.dates, network.rule.calendar)
    month_lengths = np.diff(months.starts, append=len(network.dates))
    in_part = months.count(np.isnan(network.values)) > LENIENT.max_missing_days
    values = np.where(np.repeat(in_part & biased, month_lengths, axis=0), np.nan, network.values)
    text = with_advice(
        phrase(
            "Dry days seem to have been left blank, which makes means too high, so only the nearly whole months "
            "were used at {names}.",
            names=network.stations.named(biased, MOST_NAMED),
        ),
        phrase(
            "If a blank in their files means no rain, import them again with the word blank in {option}.",
            option=DRY_CODES,
        ),
    )
    network = replace(network, values=values)
    if all(np.isnan(layer.values).all() for layer in network.layers()):
        raise InputError(f"No record is left to fit. {text}")
    return network, [warning("dry_left_blank", text)]
