"""The outlook within the year: the rain so far, joined to a forecast of the remainder."""

from __future__ import annotations

import numpy as np

from ..aggregate import MonthlyRain
from ..errors import InputError
from ..messages import Note, counted, info, listing, warning
from ..options.annual import MONTHS_OBSERVED
from ..options.shared import LAST_YEAR
from ..progress import Progress
from ..stations import Stations
from ..stats.moments import count_present
from ..wording import MOST_GAUGES_NAMED, season_name
from .autoregression import Autoregression
from .borrowing import borrow_gaps
from .estimators import LAG_CORRELATION_CODE
from .forecast import Forecast, SoFar
from .predictors import Predictors
from .remainder import draw_remainder

_FEWEST_YEARS_OF_MONTHS = 5  # in which a gauge has all twelve monthly totals
_DECIMALS = 3  # of a millimetre; the trace that stands in for an always dry remainder rounds to zero


def outlook(
    model: Autoregression,
    monthly: MonthlyRain,
    *,
    year: int,
    months_observed: int,
    members: int,
    seed: int,
    predictors: Predictors,
    progress: Progress,
) -> Forecast:
    """An ensemble of the total (mm) of a year whose first months have passed. At each gauge a member is

        the rain observed + a draw of the rain in its gaps + a draw of the rest of the year.

    `borrow_gaps` and `draw_remainder` state the equations of the two draws.

    Args:
        model: Gives the gauges, the fitted years, the normals and the terciles. Its A and B play no part.
        monthly: The rain of the fitted years and of `year`, at these gauges or more.
        year: The year under way. Nothing of it is read but its first `months_observed`.
    """
    gauges = monthly.stations.positions(model.stations.ids)
    past = monthly.take(np.isin(monthly.years, model.prepared.totals.years), gauges)
    _check_monthly_history(past)

    current = monthly.take(monthly.years == year, gauges)
    elapsed = np.arange(12) < months_observed
    span = season_name(monthly.rule, monthly.rule.months[elapsed].tolist())
    if not len(current.years) or not current.shares[0, elapsed].any():
        raise InputError(
            f"{MONTHS_OBSERVED} is {months_observed}, but none of these gauges observed {span} of the year {year}. The "
            f"outlook is for the year after {LAST_YEAR}: lower that or leave it empty, or import the newer records."
        )

    random = np.random.default_rng(seed)
    observed = current.rain[0, elapsed].sum(axis=0)
    borrowed = borrow_gaps(past, current, elapsed, members=members, random=random, progress=progress.part(0, 0.4))
    so_far = observed + borrowed.members
    remainder = draw_remainder(
        past, elapsed, so_far, year=year, predictors=predictors, random=random, progress=progress.part(0.4, 1)
    )
    totals = so_far + remainder.members.round(_DECIMALS)

    has_gap = (current.shares[0, elapsed] < 1).any(axis=0)
    notes = [note for note in model.notes if note.code != LAG_CORRELATION_CODE]
    text = f"The outlook for {year} joins the rain of {span} to a forecast of the rest of the year."
    notes.append(info("outlook", text))
    notes += _gap_notes(model.stations, year, has_gap=has_gap, without_donor=borrowed.without_donor)
    notes += remainder.notes
    return Forecast(
        model=model,
        years=np.array([year]),
        members=totals[:, None],
        seed=seed,
        notes=tuple(notes),
        so_far=SoFar(
            months=months_observed,
            span=span,
            observed=observed,
            borrowed=borrowed.members.mean(axis=0),
            normal=past.normals[elapsed].sum(axis=0),
        ),
        predictors=remainder.explained,
    )


def _check_monthly_history(past: MonthlyRain) -> None:
    complete_years = count_present(past.totals.sum(axis=1))
    too_short = complete_years < _FEWEST_YEARS_OF_MONTHS
    if too_short.any():
        names = listing(np.array(past.stations.ids)[too_short])
        raise InputError(
            f"{MONTHS_OBSERVED} needs five years of monthly or daily records, and {names} have mostly annual totals. "
            f"Leave those gauges out, or set {MONTHS_OBSERVED} to 0."
        )


def _gap_notes(stations: Stations, year: int, *, has_gap: np.ndarray, without_donor: np.ndarray) -> list[Note]:
    notes = []
    with_donor = has_gap & ~without_donor
    if with_donor.any():
        names = stations.named(with_donor, MOST_GAUGES_NAMED)
        text = f"Gaps in {year} were borrowed from neighbours, with a wider interval, at {names}."
        notes.append(info("gaps_borrowed", text))
    if without_donor.any():
        names = stations.named(without_donor, MOST_GAUGES_NAMED)
        text = (
            f"No related gauge observed the gaps in {year} of {counted(int(without_donor.sum()), 'gauge')}, so their "
            f"own climate stands in: {names}."
        )
        notes.append(warning("gaps_without_donor", text))
    return notes
