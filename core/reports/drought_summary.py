"""The sentences that open a drought bulletin: how dry, how much of the region, and what it would take."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..drought.classes import DROUGHT_SPI, RAINLESS, SHARE_FIELDS, class_phrase
from ..drought.dates import Dates
from ..drought.districts import Districts
from ..drought.monitor import Monitor
from ..drought.recovery import HORIZONS
from ..messages import all_of
from ..phrases import joined, phrase
from ..stats.moments import count_present

_MOST_NAMED = 3  # districts
_NOTABLE_RANK = 10  # a season that is not among so many driest, or the driest third, is not ranked


def summary(state: Monitor, districts: Districts, areas: pd.DataFrame, dates: Dates) -> str:
    """`areas` is the `area_frame`."""
    whole = areas.iloc[-1]
    sentences = (_how_dry(state, districts, whole, dates), _how_wide(areas), _what_it_takes(state, whole, dates))
    return joined(sentences, " ")


def _mm(depth: float) -> str:
    return phrase("{depth} mm", depth=f"{depth:,.{0 if depth >= 10 else 1}f}")


def percent_words(share: float) -> str:
    """Only none is 0%, and only all is 100%."""
    if 0 < share < 0.01:
        return phrase("under 1%")
    return phrase("over 99%") if 0.99 < share < 1 - 1e-9 else f"{share:.0%}"


def chance_words(chance: float) -> str:
    """Rain is never certain, nor out of the question."""
    return percent_words(float(np.clip(chance, 0.001, 0.999)))


def _how_dry(state: Monitor, districts: Districts, whole: pd.Series, dates: Dates) -> str:
    when = dates.month(state.row)
    if state.leading.months != 1:
        when = phrase("the {months} to {end}", months=state.leading.name, end=dates.end(state.row))
    facts = {"when": when, "rain": _mm(whole.rain_mm), "though": _drier_scale(state, whole, dates)}
    if whole.drought_class == RAINLESS:
        return phrase(
            "In {when} the region had {rain} of rain, in a season that is normally rainless and so has no drought "
            "index{though}.",
            **facts,
        )
    return phrase(
        "In {when} the region had {rain} of rain, {percent} of normal, which is {drought_class}{rank}{though}.",
        percent=f"{whole.percent_of_normal:.0f}%",
        drought_class=class_phrase(whole.drought_class),
        rank=_rank_on_record(state, districts) if whole.spi < 0 else "",
        **facts,
    )


def _rank_on_record(state: Monitor, districts: Districts) -> str:
    """A clause on the rank of the period among those of other years, if it is one of the driest."""
    totals = state.leading.sums(districts.history.record.rain)[state.row % 12 : state.row + 1 : 12, -1]
    rank = 1 + int((totals < totals[-1]).sum())
    years = int(count_present(totals))
    if rank > min(_NOTABLE_RANK, years / 3):
        return ""
    if rank == 1:
        return phrase(", and the driest such period in {years} years", years=years)
    place = {2: phrase("2nd"), 3: phrase("3rd")}.get(rank, phrase("{rank}th", rank=rank))
    return phrase(", and the {place} driest such period in {years} years", place=place, years=years)


def _how_wide(areas: pd.DataFrame) -> str:
    whole = areas.iloc[-1]
    clauses: list[str] = [phrase("Drought covers {share} of the area", share=percent_words(whole.drought_share))]
    earlier = []
    if not np.isnan(whole.drought_share_last_month):
        earlier.append(phrase("{share} a month ago", share=percent_words(whole.drought_share_last_month)))
    if not np.isnan(whole.drought_share_last_year):
        earlier.append(phrase("{share} a year ago", share=percent_words(whole.drought_share_last_year)))
    if earlier:
        clauses.append(phrase("against {earlier}", earlier=all_of(earlier)))
    if (rainless := whole[SHARE_FIELDS[-1]]) >= 0.01:
        clauses.append(phrase("while {share} is normally rainless in this season", share=percent_words(rainless)))
    statements = [joined(clauses)] if len(areas) == 1 else [joined(clauses), _dry_districts(areas.iloc[:-1])]
    return phrase("{statements}.", statements=joined(statements, "; "))


def _dry_districts(districts: pd.DataFrame) -> str:
    dry = districts[districts.spi <= DROUGHT_SPI].sort_values(["spi", "percent_of_normal"])
    if dry.empty:
        return phrase("no district is in drought as a whole")
    names = all_of(dry.region[:_MOST_NAMED].tolist())
    if len(dry) == 1:
        return phrase("1 of {count} districts is in drought: {name}", count=len(districts), name=names)
    how_many = phrase("{some} of {count} districts", some=len(dry), count=len(districts))
    if len(dry) == len(districts):
        how_many = phrase("both districts") if len(dry) == 2 else phrase("all {count} districts", count=len(dry))
    if len(dry) > _MOST_NAMED:
        return phrase("{districts} are in drought, the worst being {names}", districts=how_many, names=names)
    return phrase("{districts} are in drought: {names}", districts=how_many, names=names)


def _what_it_takes(state: Monitor, whole: pd.Series, dates: Dates) -> str:
    since = dates.start(state.leading.rows(state.row)[0])
    amounts = [
        phrase(
            "{rain} by the end of {end} (chance: {chance})",
            rain=_mm(whole[f"needed_{horizon}_mm"]),
            end=dates.end(state.row + horizon),
            chance=chance_words(whole[f"chance_{horizon}"]),
        )
        for horizon in HORIZONS
        if whole[f"needed_{horizon}_mm"] > 0
    ]
    if amounts:
        *others, last = amounts
        rain = phrase("{others}, or {last}", others=joined(others), last=last) if others else last
        if whole.rain_mm < whole.normal_mm:
            return phrase("To bring the total since {since} back to normal takes {rain}.", since=since, rain=rain)
        return phrase("To keep the total since {since} up to normal takes {rain}.", since=since, rain=rain)
    if whole[f"needed_{HORIZONS[-1]}_mm"] == 0:
        return phrase(
            "Even with no more rain, the total since {since} would not fall short of normal by the end of {end}.",
            since=since,
            end=dates.end(state.row + HORIZONS[-1]),
        )
    return phrase("The coming months have too short a record to tell what rain it needs.")


def _drier_scale(state: Monitor, whole: pd.Series, dates: Dates) -> str:
    """A clause on the driest scale, if that shows a drought which the leading one does not."""
    by_scale = np.array([whole[f"spi_{scale.key}"] for scale in state.scales])
    if whole.spi <= DROUGHT_SPI or not (by_scale <= DROUGHT_SPI).any():
        return ""
    scale = state.scales[int(np.nanargmin(by_scale))]
    drought_class = class_phrase(whole[f"class_{scale.key}"])
    return phrase(
        ", though {period} was {drought_class}", period=dates.period(scale, state.row), drought_class=drought_class
    )
