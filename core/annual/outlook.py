"""The outlook within the year: the rain so far, joined to a forecast of the remainder."""

from __future__ import annotations

import numpy as np

from ..aggregate import MonthlyRain
from ..errors import InputError
from ..messages import Note, counted, info, listing, warning
from ..options.annual import MONTHS_OBSERVED
from ..options.shared import LAST_YEAR
from ..phrases import phrase
from ..progress import Progress
from ..stations import Stations
from ..stats.moments import count_present
from ..wording import MOST_GAUGES_NAMED, month_name, season_name
from .autoregression import Autoregression
from .borrowing import borrow_gaps
from .ensemble import draw_later_years, lead_notes
from .estimators import LAG_CORRELATION_CODE
from .forecast import Forecast, SoFar
from .network_rain import NetworkRain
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
    lead_years: int,
    modelled: NetworkRain | None,
    members: int,
    seed: int,
    predictors: Predictors,
    progress: Progress,
) -> Forecast:
    """An ensemble of the total (mm) of a year whose first months have passed. At each gauge a member is

        the rain observed + a draw of the rain in its gaps + a draw of the rest of the year.

    `borrow_gaps` and `draw_remainder` state the equations of the two draws. Later years go on from each member.

    Args:
        model: Gives the gauges, the fitted years, the normals and the terciles. Its A and B bear only on later years.
        monthly: The rain of the fitted years and of `year`, at these gauges or more.
        year: The year under way. Nothing of it is read but its first `months_observed`.
        lead_years: The years to forecast, counting the one under way.
        modelled: The network model's estimates up to the date of issue, if it fills the gaps.
    """
    _check_monthly_history(model, monthly)
    past = _fitted_years(model, monthly)
    current = monthly.take(monthly.years == year, monthly.stations.positions(model.stations.ids))
    elapsed = np.arange(12) < months_observed
    span = season_name(monthly.rule, monthly.rule.months[elapsed].tolist())
    if not len(current.years) or not current.shares[0, elapsed].any():
        raise InputError(
            f"{MONTHS_OBSERVED} is {months_observed}, but none of these gauges observed {span} of the year {year}. The "
            f"outlook is for the year after {LAST_YEAR}: lower that or leave it empty, or import the newer records."
        )

    random = np.random.default_rng(seed)
    observed = current.rain[0, elapsed].sum(axis=0)
    borrowed = borrow_gaps(
        past, current, elapsed, modelled=modelled, members=members, random=random, progress=progress.part(0, 0.4)
    )
    so_far = observed + borrowed.members
    remainder = draw_remainder(
        past,
        elapsed,
        so_far,
        year=year,
        modelled=modelled,
        jointly=model.is_joint,
        predictors=predictors,
        random=random,
        progress=progress.part(0.4, 0.8),
    )
    totals = (so_far + remainder.members.round(_DECIMALS))[:, None]
    years = year + np.arange(lead_years)
    if lead_years > 1:
        later = draw_later_years(model, totals[:, 0], years[1:], random, progress.part(0.8, 1))
        totals = np.concatenate([totals, later], axis=1)

    has_gap = (current.shares[0, elapsed] < 1).any(axis=0)
    notes = [note for note in model.notes if note.code != LAG_CORRELATION_CODE or lead_years > 1]
    text = f"The outlook for {year} joins the rain of {span} to a forecast of the rest of the year."
    notes.append(info("outlook", text))
    notes += _gap_notes(model.stations, year, has_gap=has_gap, without_donor=borrowed.without_donor)
    if modelled is not None:
        notes += _suspect_notes(current, elapsed, modelled)
    notes += _late_notes(current, months_observed, past=past)
    notes += [*remainder.notes, *lead_notes(lead_years)]
    normals = past.normals
    if modelled is not None:
        of_model = modelled.at(model.stations, modelled.normals)
        normals = np.where(np.isnan(of_model), normals, of_model)
    return Forecast(
        model=model,
        years=years,
        members=totals,
        seed=seed,
        notes=tuple(notes),
        so_far=SoFar(
            months=months_observed,
            span=span,
            observed=observed,
            borrowed=borrowed.members.mean(axis=0),
            normal=normals[elapsed].sum(axis=0),
        ),
        predictors=remainder.explained,
    )


def lacks_monthly_history(model: Autoregression, monthly: MonthlyRain) -> np.ndarray:
    """Whether each gauge has too few years of all twelve months for an outlook, and no help from the network model."""
    complete_years = count_present(_fitted_years(model, monthly).totals.sum(axis=1))
    return (complete_years < _FEWEST_YEARS_OF_MONTHS) & ~model.prepared.series.modelled


def _fitted_years(model: Autoregression, monthly: MonthlyRain) -> MonthlyRain:
    gauges = monthly.stations.positions(model.stations.ids)
    return monthly.take(np.isin(monthly.years, model.prepared.totals.years), gauges)


def _check_monthly_history(model: Autoregression, monthly: MonthlyRain) -> None:
    too_short = lacks_monthly_history(model, monthly)
    if too_short.any():
        names = listing(np.array(model.stations.ids)[too_short])
        raise InputError(
            f"{MONTHS_OBSERVED} needs five years of monthly or daily records, and {names} have mostly annual totals. "
            f"Leave those gauges out, or set {MONTHS_OBSERVED} to 0."
        )


def _suspect_notes(current: MonthlyRain, elapsed: np.ndarray, modelled: NetworkRain) -> list[Note]:
    """What the network model sets aside may be true, and an outlook must not end under the rain that was measured."""
    year = int(current.years[0])
    accepted = modelled.at(current.stations, modelled.shares[year - modelled.years[0]])
    suspect = (accepted < current.shares[0])[elapsed].any(axis=0)
    if not suspect.any():
        return []
    text = phrase(
        "The rain so far in {year} counts as it was observed, though the network model doubts it at {names}. If it is "
        "false, the outlook there is too.",
        year=year,
        names=current.stations.named(suspect, MOST_GAUGES_NAMED),
    )
    return [warning("so_far_suspect", text)]


def _late_notes(current: MonthlyRain, months_observed: int, *, past: MonthlyRain) -> list[Note]:
    """Of the gauges that were at work within the last year, but have nothing of the last month observed."""
    recent_shares = np.concatenate([past.shares[-1], current.shares[0, :months_observed]])[-12:]
    late = recent_shares.any(axis=0) & (recent_shares[-1] == 0)
    if not late.any():
        return []
    month = month_name(current.rule, int(current.rule.first_month(current.years[0])) + months_observed - 1)
    text = phrase(
        "{month} has not been reported by {gauges}, whose rain was estimated from the others: {names}.",
        month=month,
        gauges=counted(int(late.sum()), "gauge"),
        names=current.stations.named(late, MOST_GAUGES_NAMED),
    )
    return [warning("gauges_late", text)]


def _gap_notes(stations: Stations, year: int, *, has_gap: np.ndarray, without_donor: np.ndarray) -> list[Note]:
    notes = []
    with_donor = has_gap & ~without_donor
    if with_donor.any():
        names = stations.named(with_donor, MOST_GAUGES_NAMED)
        text = f"Gaps in {year} were borrowed from neighbours, with a wider interval, at {names}."
        notes.append(info("gaps_borrowed", text))
    if without_donor.any():
        names = stations.named(without_donor, MOST_GAUGES_NAMED)
        text = phrase(
            "No related gauge observed the gaps in {year} of {gauges}, so their own climate stands in: {names}.",
            year=year,
            gauges=counted(int(without_donor.sum()), "gauge"),
            names=names,
        )
        notes.append(warning("gaps_without_donor", text))
    return notes
