"""Whether each gauge stands where its coordinates say: every check of a place, and its finding in words."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..errors import not_none
from ..messages import Note, counted
from ..progress import Progress
from ..spatial.geometry import Terrain
from ..spatial.height_checks import Heights, check_heights
from ..stations import Stations
from .astray import Astray, astray_alone, astray_together
from .matching import Anomalies, Spot
from .months import Months
from .relocation import FEWEST_WITNESSES, LEAST_MOVE_KM, WELL_CORRELATED, Relocation, least_move_km, relocate
from .twins import Pair, same_records, same_spots

# A record that matches nothing: it follows its spot by under the first, where its neighbours reach the second.
_UNCORRELATED = 0.4
_CLOSELY_CORRELATED = 0.75

# A gauge is remote if its nearest witness is beyond both limits. Its record would fit many far places as well.
_REMOTE_KM = 100
_REMOTE_MOVES = 3  # times the smallest error of place that the network can tell


class Doubt(NamedTuple):
    """One finding on one gauge's place."""

    gauge: int
    kind: str  # elsewhere, astray, no_match, same_record, same_spot or height
    words: str  # a sentence for the analyst
    likely: Spot | None = None
    slip: str | None = None  # the kind of a `Slip`, or zero


@dataclass(frozen=True, eq=False)
class PlaceFindings:
    """What is known of the gauges' places. Arrays are by gauge."""

    stations: Stations
    doubts: list[Doubt]  # the gravest kinds first
    unchecked: dict[int, str]  # by position, why the record could not bear its place out
    correlation: np.ndarray  # of the record's anomalies with the others', kriged to its stated place; or NaN
    with_others: dict[int, np.ndarray]  # for each record that belongs elsewhere, its correlation with every gauge
    dem_m: np.ndarray  # NaN without a DEM
    least_move_km: float  # a smaller error of place mostly goes unseen; NaN if no place was checked
    notes: list[Note]

    @classmethod
    def none(cls, stations: Stations) -> PlaceFindings:
        """Of gauges that were not screened."""
        unknown = np.full(len(stations), np.nan)
        unchecked = dict.fromkeys(range(len(stations)), "It was not screened.")
        return cls(stations, [], unchecked, unknown, with_others={}, dem_m=unknown, least_move_km=np.nan, notes=[])

    @property
    def verdicts(self) -> np.ndarray:
        """ok, doubtful or unchecked."""
        verdicts = np.full(len(self.stations), "ok", object)
        verdicts[list(self.unchecked)] = "unchecked"
        verdicts[[doubt.gauge for doubt in self.doubts]] = "doubtful"
        return verdicts

    def mended(self) -> Stations:
        """The gauges on their likely spots, so that values are judged by their true neighbours.

        One that is astray with no likely spot has no coordinates. A moved one has no height, which may be wrong too.
        """
        lon, lat, elevation = (each.copy() for each in (self.stations.lon, self.stations.lat, self.stations.elevation))
        for doubt in self.doubts:
            if doubt.kind in ("elsewhere", "astray"):
                lon[doubt.gauge], lat[doubt.gauge] = doubt.likely or (np.nan, np.nan)
                elevation[doubt.gauge] = np.nan
        return replace(self.stations, lon=lon, lat=lat, elevation=elevation)


def check_places(months: Months, dem: Terrain | None, progress: Progress) -> PlaceFindings:
    """Check the gauges' places against their records, against each other, and against a DEM if there is one."""
    stations = months.network.stations
    copies = same_records(months)
    anomalies = Anomalies.of(months, twins=[(pair.first, pair.second) for pair in copies])
    together = {found.gauge: found for found in astray_together(anomalies)}
    # As witnesses, they would draw their true neighbours after them.
    is_barred = np.isin(np.arange(len(stations)), list(together))
    verdicts = relocate(anomalies.with_noise(np.where(is_barred, np.inf, 0)), progress)
    verdicts = {gauge: verdict for gauge, verdict in verdicts.items() if gauge not in together}
    moved = {gauge: verdict for gauge, verdict in verdicts.items() if verdict.elsewhere}
    least_km = least_move_km(anomalies, np.array(list(verdicts))) if verdicts else np.nan
    remote_km = max(_REMOTE_KM, _REMOTE_MOVES * least_km)
    unchecked = {
        gauge: reason
        for gauge in range(len(stations))
        if gauge not in moved
        and gauge not in together
        and (reason := _why_unchecked(anomalies, gauge, verdicts.get(gauge), remote_km))
    }
    astray = [*together.values(), *astray_alone(anomalies, among=list(unchecked))]
    heights = check_heights(stations, dem) if dem else Heights(np.full(len(stations), np.nan), {}, [])
    doubts = [
        *(_elsewhere(anomalies, gauge, verdict) for gauge, verdict in moved.items()),
        *map(_astray, astray),
        *_unmatched(anomalies, verdicts),
        *_of_pairs(months, anomalies, copies),
        *(Doubt(gauge, "height", reason) for gauge, reason in heights.reasons.items()),
    ]
    correlation = np.full(len(stations), np.nan)
    correlation[list(verdicts)] = [verdict.stated.correlation for verdict in verdicts.values()]
    return PlaceFindings(
        stations=stations,
        doubts=doubts,
        unchecked=unchecked,
        correlation=correlation,
        with_others={gauge: anomalies.correlation[gauge].copy() for gauge in moved},
        dem_m=heights.dem_m,
        least_move_km=least_km,
        notes=heights.notes,
    )


def _why_unchecked(anomalies: Anomalies, gauge: int, verdict: Relocation | None, remote_km: float) -> str:
    """Empty if the record bears its place out."""
    if not anomalies.stations.located[gauge]:
        return "It has no coordinates."
    if anomalies.stations.located.sum() <= FEWEST_WITNESSES:
        return "Among so few gauges, the rain cannot tell which is out of place."
    if verdict is None:
        return "Too little of its rain was observed at the same time as other gauges'."
    if verdict.undecided:
        return "Its rain fits a far spot better, but its record is too short to be sure."
    if verdict.stated.correlation < WELL_CORRELATED:
        return f"Its rain hardly follows any other gauges (r = {verdict.stated.correlation:.2f} with those around)."
    if (km := anomalies.km[gauge, anomalies.witnesses(gauge)].min()) > remote_km:
        return f"The nearest gauge of its time is {km:,.0f} km away."
    return ""


def _elsewhere(anomalies: Anomalies, gauge: int, verdict: Relocation) -> Doubt:
    elsewhere = not_none(verdict.elsewhere)
    stated, likely = verdict.stated.spot, elsewhere.spot
    nearest = anomalies.nearest(gauge, likely)
    words = (
        f"Its rain fits a spot {stated.km_to(likely):,.0f} km away, near {anomalies.stations.title(nearest)} "
        f"(r = {elsewhere.correlation:.2f} there, {verdict.stated.correlation:.2f} at its stated place)."
    )
    if verdict.slip:
        return Doubt(gauge, "elsewhere", f"{words} Perhaps {verdict.slip.words}.", likely, verdict.slip.kind)
    if 0 in stated:
        return Doubt(gauge, "elsewhere", f"{words} A coordinate of 0 often stands for a missing one.", likely, "zero")
    return Doubt(gauge, "elsewhere", words, likely)


def _astray(found: Astray) -> Doubt:
    words = f"It lies {found.km:,.0f} km from the rest of the network."
    if found.slip is None:
        return Doubt(found.gauge, "astray", f"{words} A coordinate of 0 often stands for a missing one.", slip="zero")
    return Doubt(found.gauge, "astray", f"{words} Perhaps {found.slip.words}.", found.slip.spot, found.slip.kind)


def _unmatched(anomalies: Anomalies, verdicts: dict[int, Relocation]) -> Iterator[Doubt]:
    """Records that follow no gauges at all, amid neighbours that do follow each other."""
    for gauge, verdict in verdicts.items():
        stated = verdict.stated
        highest_likely = stated.correlation + 2 / np.sqrt(len(stated.misfits))
        if verdict.elsewhere or highest_likely > WELL_CORRELATED or stated.correlation > _UNCORRELATED:
            continue
        witnesses = anomalies.witnesses(gauge)
        nearest = witnesses[np.argsort(anomalies.km[gauge, witnesses])[:FEWEST_WITNESSES]].tolist()
        theirs = np.median([verdicts[other].stated.correlation if other in verdicts else 0 for other in nearest])
        expected = np.sqrt(1 - stated.kriging_variance)
        if min(theirs, expected) >= _CLOSELY_CORRELATED:
            words = (
                f"Its rain follows neither its neighbours (r = {stated.correlation:.2f}, where theirs is {theirs:.2f}) "
                "nor any other part of the network. It may belong outside the network, or have wrong dates."
            )
            yield Doubt(gauge, "no_match", words)


def _of_pairs(months: Months, anomalies: Anomalies, copies: list[Pair]) -> Iterator[Doubt]:
    """Both gauges of a pair are doubted, since a map takes both until one is mended."""
    stations = anomalies.stations
    copied = {(pair.first, pair.second) for pair in copies}
    for first, second, count in copies:
        km = anomalies.km[first, second]
        apart = "" if np.isnan(km) else f", {km:,.{0 if km > LEAST_MOVE_KM else 1}f} km away,"
        for gauge, other in ((first, second), (second, first)):
            words = f"It has the same rain as {stations.title(other)}{apart} in {counted(count, f'wet {months.noun}')}."
            yield Doubt(gauge, "same_record", words)
    sharing: dict[int, list[int]] = {}
    for first, second, _ in same_spots(months, anomalies.km):
        if (first, second) not in copied:
            sharing.setdefault(first, []).append(second)
            sharing.setdefault(second, []).append(first)
    for gauge, others in sorted(sharing.items()):
        yield Doubt(gauge, "same_spot", f"It has the coordinates of {stations.named(others, 3)}, but other rain.")
