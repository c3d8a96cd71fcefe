"""Totals set against the same season of the reference years: as percent of normal, or as SPI."""

from __future__ import annotations

import numpy as np

from ..errors import InputError
from ..messages import Note, info, warning
from ..options.maps import METHOD, MIN_YEARS, NORMAL_FIRST_YEAR, NORMAL_LAST_YEAR, USUAL_MIN_YEARS, VARIABLE
from ..phrases import phrase
from ..stations import Stations
from ..stats.moments import count_present, nan_mean
from ..wording import MOST_GAUGES_NAMED, counted_gauges
from .rain_query import RainQuery, within
from .spi import FEWEST_WET_YEARS, spi

SOUND_SPI_YEARS = 30  # with fewer, the tails of the fitted gamma are rough
LEAST_NORMAL_MM = 1.0  # a percentage of less means nothing
_LEAST_OF_REFERENCE = 0.8  # of the best gauge's years; a gauge with fewer is pointed out


def percent_of_normal(totals: np.ndarray, normals: np.ndarray) -> np.ndarray:
    """100 total / normal, or NaN where the normal is under 1 mm."""
    return 100 * totals / np.where(normals >= LEAST_NORMAL_MM, normals, np.nan)


def anomaly_columns(
    totals: np.ndarray,
    *,
    record: np.ndarray,
    years: np.ndarray,
    season_words: str,
    stations: Stations,
    query: RainQuery,
) -> tuple[dict[str, np.ndarray], list[Note]]:
    """The columns `normal_mm` and `percent_of_normal` or `spi`, each shaped like `totals`, and notes on them.

    A gauge's normal is the mean of the totals that it has in the reference years; gaps are not filled. The percent
    is 100 total / normal. A gauge with too few reference years, or too little rain in them, gets NaN.

    Args:
        totals: The season's totals in the years to map (mm), shaped (bands, gauges).
        record: Its totals in all `years` (mm), shaped (years, gauges), from which the reference is taken.
        season_words: The season as a message names it.
        query: Gives the variable, the reference years and how many of them a gauge needs.
    """
    in_reference = within(years, *query.normal_years)
    reference = record[in_reference]
    year_counts = count_present(reference)
    needed = query.min_years or USUAL_MIN_YEARS[query.variable]
    long_enough = year_counts >= needed
    if not long_enough.any():
        raise InputError(
            f"{VARIABLE}={query.variable} needs {needed} reference years with a total for {season_words}, and the best "
            f"gauge has {year_counts.max()}. Widen {NORMAL_FIRST_YEAR} and {NORMAL_LAST_YEAR}, or lower {MIN_YEARS}."
        )

    normals = np.where(long_enough, nan_mean(reference), np.nan)
    if query.variable == "spi":
        values = np.where(long_enough, spi(totals, reference), np.nan)
        why_too_dry = phrase("under {count} differing years with rain", count=FEWEST_WET_YEARS)
    else:
        values = percent_of_normal(totals, normals)
        why_too_dry = phrase("a normal under {depth:g} mm", depth=LEAST_NORMAL_MM)

    first, last = years[in_reference][[0, -1]]
    notes = [info("reference_period", f"Each gauge's reference is the totals that it has of {first} to {last}.")]
    partial = long_enough & (year_counts < _LEAST_OF_REFERENCE * year_counts.max())
    if partial.any():
        text = (
            f"The reference is only a part of those years, which may have been wetter or drier, at "
            f"{counted_gauges(stations, partial)}. {METHOD}=network completes it."
        )
        notes.append(info("partial_reference", text))
    has_total = ~np.isnan(totals).all(axis=0)
    too_short = has_total & ~long_enough
    too_dry = has_total & long_enough & np.isnan(values).all(axis=0)
    why_too_short = phrase("under {count} reference years ({option})", count=needed, option=MIN_YEARS)
    for left_out, reason in ((too_short, why_too_short), (too_dry, why_too_dry)):
        if left_out.any():
            gauges = counted_gauges(stations, left_out, MOST_GAUGES_NAMED)
            text = phrase(
                "Left out for {season}, with {reason}, {gauges}.", season=season_words, reason=reason, gauges=gauges
            )
            notes.append(warning("gauges_skipped", text))
    if query.variable == "spi" and np.median(year_counts[long_enough]) < SOUND_SPI_YEARS:
        text = phrase(
            "Most gauges have under {count} reference years, so SPI beyond ±1.5 is rough.", count=SOUND_SPI_YEARS
        )
        notes.append(warning("short_reference", text))
    return {"normal_mm": np.broadcast_to(normals, totals.shape), query.variable: values}, notes
