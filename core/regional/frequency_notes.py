"""The warnings of a frequency analysis in a few lines, for a map or for a report on many durations."""

from __future__ import annotations

from ..messages import Note, counted, is_warning, listing, warning
from ..phrases import joined, phrase
from ..wording import counted_gauges
from .frequency import GAUGE_YEARS_PER_RETURN_YEAR, Frequency


def condensed_warnings(found: Frequency, period: float) -> list[Note]:
    """One warning of each kind that its regions have: for all of them, or else the first with a count of the others.

    Records are called too short only if they are so for this return `period`, in years.
    """
    by_code: dict[str, list[Note]] = {}
    for note in map(Note.of, filter(is_warning, found.notes)):
        by_code.setdefault(note.code, []).append(note)
    skipped = by_code.pop("gauges_skipped", [])  # each is for another reason

    def some_regions(names: list[str]) -> str:
        if len(found.regions) == 1:
            return phrase("the one region")
        return phrase(
            "{count} of the {total} regions ({names})", count=len(names), total=len(found.regions), names=listing(names)
        )

    notes = []
    by_code.pop("few_gauge_years", None)
    enough = GAUGE_YEARS_PER_RETURN_YEAR * period
    if short := [region.name for region in found.regions if region.tests.lengths.sum() < enough]:
        text = phrase(
            "In {regions}, the gauge-years are too few to trust a return period of {period:,} years.",
            regions=some_regions(short),
            period=period,
        )
        notes.append(warning("few_gauge_years", text))
    if by_code.pop("region_heterogeneous", None):
        text = phrase(
            "In {regions}, one growth curve does not suit all the gauges, so the bounds are wider. Screen the records.",
            regions=some_regions([region.name for region in found.regions if region.tests.is_heterogeneous]),
        )
        notes.append(warning("region_heterogeneous", text))
    if by_code.pop("discordant_gauges", None):
        gauges = counted_gauges(found.stations, found.table.discordant.to_numpy() > 0)
        text = phrase(
            "A record that is unlike its region's was kept, but is worth checking, at {gauges}.", gauges=gauges
        )
        notes.append(warning("discordant_gauges", text))
    for first, *others in by_code.values():
        more = phrase("The same goes for {regions}.", regions=counted(len(others), "other region"))
        notes.append(first.reworded(joined([first, more], " ")) if others else first)
    return notes + skipped
