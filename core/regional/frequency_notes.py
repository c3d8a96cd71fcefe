"""The warnings of a frequency analysis in a few lines, for a map or for a report on many durations."""

from __future__ import annotations

from ..messages import Note, counted, is_warning, listing, warning, with_advice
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
        return phrase("{count} of the {total} regions", count=len(names), total=len(found.regions))

    notes = []
    by_code.pop("few_gauge_years", None)
    enough = GAUGE_YEARS_PER_RETURN_YEAR * period
    if short := [region.name for region in found.regions if region.tests.lengths.sum() < enough]:
        finding = phrase(
            "In {regions}, the {period:,}-year level is extrapolated from under {enough:,} gauge-years, so go by its "
            "bounds rather than its value.",
            regions=some_regions(short),
            period=period,
            enough=enough,
        )
        notes.append(
            warning("few_gauge_years", with_advice(finding, phrase("Regions: {names}.", names=listing(short))))
        )
    if by_code.pop("region_heterogeneous", None):
        mixed = [region.name for region in found.regions if region.tests.is_heterogeneous]
        finding = phrase(
            "In {regions}, one growth curve does not suit all the gauges, so the bounds are wider.",
            regions=some_regions(mixed),
        )
        advice = phrase("Screen the records. Regions: {names}.", names=listing(mixed))
        notes.append(warning("region_heterogeneous", with_advice(finding, advice)))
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
