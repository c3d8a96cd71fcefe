"""The three sentences that open a drought bulletin: how dry, how much of the region, and what it would take."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..drought.classes import DROUGHT_SPI, RAINLESS, SHARE_FIELDS
from ..drought.districts import Districts
from ..drought.monitor import Monitor
from ..drought.recovery import HORIZONS
from ..stats.moments import count_present

_MOST_NAMED = 3  # districts
_NOTABLE_RANK = 10  # a season that is not among so many driest, or the driest third, is not ranked


def summary(state: Monitor, districts: Districts, areas: pd.DataFrame) -> str:
    """`areas` is the `area_frame`."""
    whole = areas.iloc[-1]
    return " ".join((_how_dry(state, districts, whole), _how_wide(areas), _what_it_takes(state, whole)))


def _mm(depth: float) -> str:
    return f"{depth:,.{0 if depth >= 10 else 1}f} mm"


def percent_words(share: float) -> str:
    """Only none is 0%, and only all is 100%."""
    if 0 < share < 0.01:
        return "under 1%"
    return "over 99%" if 0.99 < share < 1 - 1e-9 else f"{share:.0%}"


def chance_words(chance: float) -> str:
    """Rain is never certain, nor out of the question."""
    return percent_words(float(np.clip(chance, 0.001, 0.999)))


def _ordinal(number: int) -> str:
    ending = "th" if 10 <= number % 100 <= 20 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


def _how_dry(state: Monitor, districts: Districts, whole: pd.Series) -> str:
    month = state.timeline.name(state.row)
    when = month if state.leading.months == 1 else f"the {state.leading.name} to {month}"
    opening = f"In {when} the region had {_mm(whole.rain_mm)} of rain"
    if whole.drought_class == RAINLESS:
        return f"{opening}, in a season that is {RAINLESS} and so has no drought index{_drier_scale(state, whole)}."
    totals = state.leading.sums(districts.history.record.rain)[state.row % 12 : state.row + 1 : 12, -1]
    rank = 1 + int((totals < totals[-1]).sum())
    years = int(count_present(totals))
    place = "" if rank == 1 else f"{_ordinal(rank)} "
    is_notable = whole.spi < 0 and rank <= min(_NOTABLE_RANK, years / 3)
    ranked = f", and the {place}driest such period in {years} years" if is_notable else ""
    verdict = f"{whole.drought_class}{ranked}{_drier_scale(state, whole)}"
    return f"{opening}, {whole.percent_of_normal:.0f}% of normal, which is {verdict}."


def _how_wide(areas: pd.DataFrame) -> str:
    whole = areas.iloc[-1]
    earlier = {"a month": whole.drought_share_last_month, "a year": whole.drought_share_last_year}
    before = " and ".join(
        f"{percent_words(share)} {when} ago" for when, share in earlier.items() if not np.isnan(share)
    )
    text = f"Drought covers {percent_words(whole.drought_share)} of the area" + (
        f", against {before}" if before else ""
    )
    if (rainless := whole[SHARE_FIELDS[-1]]) >= 0.01:
        text += f", while {percent_words(rainless)} is {RAINLESS} in this season"
    if len(areas) == 1:
        return f"{text}."
    districts = areas.iloc[:-1]
    dry = districts[districts.spi <= DROUGHT_SPI].sort_values(["spi", "percent_of_normal"])
    if dry.empty:
        return f"{text}; no district is in drought as a whole."
    *others, last = named = dry.region[:_MOST_NAMED].tolist()
    last_joint = ", and " if any(" and " in name for name in named) else " and "
    names = f"{', '.join(others)}{last_joint}{last}" if others else last
    how_many = f"{len(dry)} of {len(districts)}"
    if len(dry) == len(districts):
        how_many = "both" if len(dry) == 2 else f"all {len(dry)}"
    count = f"{how_many} districts {'is' if len(dry) == 1 else 'are'} in drought"
    return f"{text}; {count}{', the worst being' if len(dry) > _MOST_NAMED else ':'} {names}."


def _what_it_takes(state: Monitor, whole: pd.Series) -> str:
    since = state.timeline.name(state.leading.rows(state.row)[0])
    amounts = []
    for horizon in HORIZONS:
        needed = whole[f"needed_{horizon}_mm"]
        if needed > 0:
            by_when = f"by the end of {state.timeline.name(state.row + horizon)}"
            amounts.append(f"{_mm(needed)} {by_when} (chance: {chance_words(whole[f'chance_{horizon}'])})")
    if amounts:
        aim = "bring the total since {} back to" if whole.rain_mm < whole.normal_mm else "keep the total since {} up to"
        return f"To {aim.format(since)} normal takes {', or '.join(amounts)}."
    if whole[f"needed_{HORIZONS[-1]}_mm"] == 0:
        until = state.timeline.name(state.row + HORIZONS[-1])
        return f"Even with no more rain, the total since {since} would not fall short of normal by the end of {until}."
    return "The coming months have too short a record to tell what rain it needs."


def _drier_scale(state: Monitor, whole: pd.Series) -> str:
    """A clause on the driest scale, if that shows a drought which the leading one does not."""
    by_scale = np.array([whole[f"spi_{scale.key}"] for scale in state.scales])
    if whole.spi <= DROUGHT_SPI or not (by_scale <= DROUGHT_SPI).any():
        return ""
    scale = state.scales[int(np.nanargmin(by_scale))]
    return f", though {state.period_name(scale)} was {whole[f'class_{scale.key}']}"
