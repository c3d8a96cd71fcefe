"""A network's records as the model takes them: on a plane, with their normals, and without the suspect values."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..aggregate import STRICT, Completeness, MonthlyRain, observed_layers
from ..calendars import YearRule, mean_months, month_serial
from ..errors import InputError
from ..immutable import Result
from ..messages import Note, counted, listing, warning, with_advice
from ..network import Network
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..results import WGS84
from ..spatial.crs import plane_for
from ..spatial.samples import to_plane_km
from ..stations import Stations
from ..wording import name_of_month
from .gauge_normals import fit_gauge_normals, neighbour_weights
from .places import Places
from .suspects import Suspects, find_suspects

_MOST_NAMED = 20


class SetAside(NamedTuple):
    """The suspect months, with their gauges and dates. A gauge that was dead throughout is among these alone."""

    suspects: Suspects
    stations: Stations
    first_days: np.ndarray  # shaped (years, months)


@dataclass(frozen=True, eq=False, repr=False)
class Climate(Result):
    """What the model learns of the gauges before it looks at the terrain. It is the same at every time step.

    The gauges are those that have a place and some value. Annual records have one "month", which is the year.
    """

    network: Network  # without the values that were set aside
    plane: str  # the CRS of `places`
    places: Places
    normals: np.ndarray  # mm, shaped (months, gauges), from the calendar's first month
    years: np.ndarray  # by gauge: those that its normals rest on
    notes: tuple[Note, ...]
    set_aside: SetAside

    @property
    def is_annual(self) -> bool:
        """Whether the records are annual totals."""
        return len(self.normals) == 1

    def at_step(self, step: str, completeness: Completeness = STRICT) -> Network:
        """The records as days, or as the months of whole years, or as the annual totals that they are."""
        layers = observed_layers(self.network)
        if self.is_annual != (step == "annual") or (step == "daily" and step not in layers):
            raise InputError(
                f"These are {next(iter(layers))} records, which give no {step} model. Choose another step."
            )
        if step == "monthly":
            return self.network.monthly_totals(completeness=completeness)
        return replace(layers[step], coarser=None)

    def month_of(self, dates: np.ndarray) -> np.ndarray:
        """The row of `normals` for each date."""
        return month_serial(dates, self.network.rule.calendar) % len(self.normals)

    def periods_a_month(self, step: str) -> np.ndarray:
        """By month, the mean number of periods of this step in it."""
        return mean_months(self.network.rule.calendar) if step == "daily" else np.ones(len(self.normals))


def _usable_gauges(network: Network) -> tuple[Network, list[Note]]:
    _, shares, _ = rain_by_month(network)
    has_value = shares.sum(axis=(0, 1)) > 0
    stations = network.stations
    notes = []
    faults = ((~stations.located, phrase("coordinates")), (stations.located & ~has_value, phrase("usable value")))
    for lacking, what in faults:
        if lacking.any():
            text = phrase(
                "Skipped {gauges} with no {what}: {names}.",
                gauges=counted(int(lacking.sum()), "gauge"),
                what=what,
                names=stations.named(lacking, 200),
            )
            notes.append(warning("gauges_skipped", text))
    usable = stations.located & has_value
    if not usable.any():
        raise InputError("No gauge has both coordinates and a value. Import a station table, or select other gauges.")
    return (network if usable.all() else network.select(stations.take(usable).ids)), notes


def rain_by_month(network: Network) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The rain observed and the share observed, shaped (years, months, gauges); and each month's first day."""
    layers = observed_layers(network)
    if list(layers) in (["annual"], []):
        totals = layers.get("annual", network)
        observed = ~np.isnan(totals.values[:, None])
        return np.nan_to_num(totals.values[:, None]), observed.astype(float), totals.dates[:, None]
    calendar_years = YearRule(network.rule.calendar)  # so that the normals do not depend on where the year starts
    monthly = MonthlyRain.of(network, calendar_years, STRICT)
    serials = calendar_years.month_serials(monthly.years).reshape(-1, 12)
    return monthly.rain, monthly.shares, calendar_years.date(serials, "monthly")


def _vouched_months(network: Network, first_days: np.ndarray) -> np.ndarray:
    """A mask shaped (years, months, gauges) of the months that hold a value which an analyst has checked."""
    vouched = np.zeros((first_days.size, len(network.stations)), bool)
    columns = {station_id: column for column, station_id in enumerate(network.stations.ids)}
    step = "annual" if first_days.shape[1] == 1 else "monthly"
    serials = network.rule.serial(first_days.ravel(), step)
    for station_id, day in network.vouched:
        if station_id in columns:
            vouched[serials == network.rule.serial(day, step), columns[station_id]] = True
    return vouched.reshape(*first_days.shape, -1)


def _without(network: Network, suspects: Suspects, first_days: np.ndarray) -> Network:
    """Of a wild month, a daily record loses only its wettest day."""
    gauges = len(network.stations)
    wild, dead = (mask.reshape(-1, gauges) for mask in suspects)
    layers = []
    for layer in network.layers():
        values = layer.values.copy()
        if len(values) and (layer.step != "annual" or first_days.shape[1] == 1):
            month = (np.searchsorted(first_days.ravel(), layer.dates, side="right") - 1).clip(0)
            values[dead[month]] = np.nan
            for row, gauge in np.argwhere(wild):
                rows = np.flatnonzero((month == row) & ~np.isnan(values[:, gauge]))
                if len(rows):
                    values[rows[values[rows, gauge].argmax()], gauge] = np.nan
        layers.append(replace(layer, values=values, coarser=None))
    return replace(Network.stacked(layers), notes=network.notes)


def _suspect_notes(network: Network, rain: np.ndarray, suspects: Suspects, first_days: np.ndarray) -> list[Note]:
    stations = network.stations
    step = "annual" if first_days.shape[1] == 1 else "monthly"
    notes = []
    if suspects.wild.any():
        cells = sorted(map(tuple, np.argwhere(suspects.wild)), key=lambda cell: -rain[cell])
        dates = network.rule.text(np.array([first_days[year, month] for year, month, _ in cells]), step)
        names = [
            phrase("{gauge} {date} ({rain:,.0f} mm)", gauge=stations.title(cell[2]), date=date[:7], rain=rain[cell])
            for cell, date in zip(cells, dates)
        ]
        text = with_advice(
            phrase(
                "Set aside {periods} far wetter than the neighbours and the gauge's climate allow: {names}.",
                periods=counted(len(cells), "year" if step == "annual" else "month"),
                names=listing(names, _MOST_NAMED),
            ),
            phrase("Check them with Screen records."),
        )
        notes.append(warning("wild_values_set_aside", text))
    if suspects.dead.any():
        counts = suspects.dead.sum(axis=(0, 1))
        noun = "year" if step == "annual" else "month"
        names = [
            phrase("{periods} at {gauge}", periods=counted(int(counts[gauge]), noun), gauge=stations.title(gauge))
            for gauge in np.argsort(-counts)
            if counts[gauge]
        ]
        text = with_advice(
            phrase(
                "Set aside {periods} in which the neighbours had much rain, as if the gauge was dead: {names}.",
                periods=counted(int(counts.sum()), "rainless year" if step == "annual" else "rainless month"),
                names=listing(names, _MOST_NAMED),
            ),
            phrase("Check them with Screen records."),
        )
        notes.append(warning("dead_gauges_set_aside", text))
    return notes


def _unobserved_month_notes(shares: np.ndarray, rule: YearRule) -> list[Note]:
    unobserved = np.flatnonzero(shares.sum(axis=(0, 2)) == 0)
    if not len(unobserved):
        return []
    names = listing(name_of_month(rule.calendar, month + 1) for month in unobserved)
    text = phrase(
        "No gauge has ever observed {months}. Those months have no normal, and an annual normal leaves them out.",
        months=names,
    )
    return [warning("months_never_observed", text)]


def _places(network: Network) -> tuple[str, Places]:
    stations = network.stations
    plane = plane_for(stations.lon, stations.lat, WGS84)
    return plane, Places.of(to_plane_km(stations.lon, stations.lat, WGS84, plane), stations.elevation)


def fit_climate(network: Network, progress: Progress = SILENT) -> Climate:
    """Set the suspect values aside, and find each gauge's normals over all the years of these records."""
    network, notes = _usable_gauges(network)
    rain, shares, first_days = rain_by_month(network)
    plane, places = _places(network)
    weights = neighbour_weights(places)

    suspects = find_suspects(rain, shares, weights, progress.cancel_only())
    doubtable = ~_vouched_months(network, first_days)
    suspects = Suspects(wild=suspects.wild & doubtable, dead=suspects.dead & doubtable)
    set_aside = SetAside(suspects, network.stations, first_days)
    if suspects.wild.any() or suspects.dead.any():
        notes += _suspect_notes(network, rain, suspects, first_days)
        network = _without(network, suspects, first_days)
        network, skipped = _usable_gauges(network)
        notes += skipped
        rain, shares, _ = rain_by_month(network)
        plane, places = _places(network)
        weights = neighbour_weights(places)
    notes += _unobserved_month_notes(shares, network.rule)
    progress(0.5)
    fitted = fit_gauge_normals(rain, shares, weights, progress=progress.cancel_only())
    return Climate(
        network, plane, places, normals=fitted.normals, years=fitted.years, notes=tuple(notes), set_aside=set_aside
    )
