"""Durations that a gauge has no record of, above all minutes and hours: from other gauges, or from the user's ratios.

A gauge borrows the ratio of a storm's depth to that of an *anchor*, a duration that it has itself: the next longer one,
usually 24 hours, or else the next shorter. The logarithm of the lenders' ratios is kriged. With enough lenders the
logarithm of the anchor's depth is an external drift, because where a day brings much rain, it comes less in bursts.
"""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ..errors import InputError
from ..messages import Note, counted, info, warning
from ..options.design import MAXIMA, RATIOS
from ..phrases import phrase
from ..progress import Progress
from ..results import WGS84
from ..spatial.crs import plane_for
from ..spatial.kriging import Kriging
from ..spatial.samples import to_plane_km
from ..spatial.variogram import Variogram, fit_variogram
from ..stations import Stations
from ..wording import counted_gauges
from .curves import LEAST_DEPTH_MM, ratio_to, uncrossed, widened
from .durations import HOURS_A_DAY, duration_name, hours_in
from .gauge_curves import GaugeCurves

BORROWED = "borrowed"
FROM_RATIO = "ratio"

_FEWEST_TO_FIT = 15  # lenders, for a variogram and a drift of their own
# With fewer, ln(ratio) is taken to vary by this SD for each unit of ln(anchor / duration), which is 0.25 for an hour in
# a day. Half of that variance is local, and the rest is shared over this range. These are rules of thumb.
_USUAL_SD = 0.08
_USUAL_RANGE_KM = 500
_FAR_LENDER_KM = 200
_NOWHERE_KM = 1e6  # a gauge with no place is set so far from every other that it shares only their mean
# A comma or semicolon parts two ratios if a duration with its unit follows. Otherwise it is a decimal mark.
_BETWEEN_RATIOS = re.compile(r"[,;]\s*(?=[^,;=:]*[^\W\d][^,;=:]*[=:])")
_GREATEST_RISE = 1.05  # of a user's ratio, to make the curve concave


def with_borrowed(curves: GaugeCurves, progress: Progress) -> tuple[GaugeCurves, list[Note]]:
    """With every duration that a gauge lacks and can borrow; and notes."""
    own = curves.has_depth
    xy = _places(curves.stations)
    depth, low, high, source = (np.array(each) for each in (curves.depth, curves.low, curves.high, curves.source))
    for duration in progress.over(range(len(curves.hours))):
        lacking = ~own[:, duration]
        for anchor in (*range(duration + 1, len(curves.hours)), *reversed(range(duration))):
            lenders = own[:, duration] & own[:, anchor]
            takers = lacking & own[:, anchor]
            if not (lenders.any() and takers.any()):
                continue
            ratio, log_sd = _kriged_ratio(curves, xy, duration=duration, anchor=anchor, lenders=lenders, takers=takers)
            of_anchor = curves.depth[takers, anchor]
            depth[takers, duration] = ratio * of_anchor
            low[takers, duration], high[takers, duration] = widened(
                ratio * of_anchor,
                low_ratio=ratio_to(curves.low[takers, anchor], of_anchor),
                high_ratio=ratio_to(curves.high[takers, anchor], of_anchor),
                log_sd=log_sd,
            )
            source[takers, duration] = BORROWED
            lacking &= ~takers
    lent = replace(curves, depth=depth, low=low, high=high, source=source)
    return lent, _lending_notes(lent)


def _places(stations: Stations) -> np.ndarray:
    """In kilometres on a plane."""
    located = stations.located
    xy = _NOWHERE_KM * np.outer(np.arange(1, len(stations) + 1), [1.0, 1.0])
    if located.any():
        lon = stations.lon[located]
        lat = stations.lat[located]
        xy[located] = to_plane_km(lon, lat, WGS84, plane_for(lon, lat, WGS84))
    return xy


def _kriged_ratio(
    curves: GaugeCurves, xy: np.ndarray, *, duration: int, anchor: int, lenders: np.ndarray, takers: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The takers' ratios to the anchor, and the SD of their logarithm, both shaped (takers, periods)."""
    log_depth = np.log(np.maximum(curves.depth, LEAST_DEPTH_MM))
    log_ratio = log_depth[lenders, duration] - log_depth[lenders, anchor]
    log_span = np.log(curves.hours[duration] / curves.hours[anchor])
    placed = curves.stations.located[lenders]
    if placed.sum() < _FEWEST_TO_FIT:
        half_sill = (_USUAL_SD * log_span) ** 2 / 2
        usual = Variogram("exponential", nugget=half_sill, partial_sill=half_sill, range_km=_USUAL_RANGE_KM)
        kriged, variance = Kriging(xy[lenders], log_ratio, usual).predict(xy[takers])
    else:
        kriged, variance = np.empty((2, len(curves.periods), takers.sum()))
        middle = len(curves.periods) // 2
        drifts = log_depth[lenders, anchor].T
        variogram = fit_variogram(
            xy[lenders][placed], log_ratio[placed, middle], drifts[middle][placed], models=["exponential"]
        )
        for period, drift in enumerate(drifts):
            kriging = Kriging(xy[lenders], log_ratio[:, [period]], variogram, drift)
            at_takers = log_depth[takers, anchor, period].clip(drift.min(), drift.max())
            prediction = kriging.predict(xy[takers], at_takers)
            left_out = kriging.leave_one_out()
            kriged[period] = prediction.values[0]
            # Rare depths are noisier than those that the variogram was fitted to.
            inflation = np.mean((left_out.values[:, 0] - log_ratio[:, period]) ** 2 / left_out.variance)
            variance[period] = inflation * prediction.variance
    # A part of a storm has no more rain than the whole, and its wettest part no less than its share.
    return np.exp(kriged.clip(*sorted([0, log_span]))).T, np.sqrt(np.broadcast_to(variance, kriged.shape).clip(0)).T


def _lending_notes(curves: GaugeCurves) -> list[Note]:
    is_short = curves.hours < HOURS_A_DAY
    borrowed = curves.source == BORROWED
    lenders = (curves.has_depth & ~borrowed)[:, is_short].any(axis=1)
    takers = borrowed[:, is_short].any(axis=1)
    left = curves.has_depth.any(axis=1) & ~lenders & ~takers
    notes = []
    if borrowed.any():
        text = (
            f"{counted(int(borrowed.any(axis=1).sum()), 'gauge')} borrowed the durations that they lack, from the "
            "shape of other gauges' curves. The field source says which."
        )
        notes.append(info("durations_borrowed", text))
    if takers.any():
        km = np.fmin.reduce(curves.stations.distances_km(curves.stations.take(lenders)), axis=1)
        far = takers & ~(km <= _FAR_LENDER_KM)
        if far.any():
            text = phrase(
                "No recording gauge is known to lie within {km} km, so the depths under a day may be of another "
                "climate, at {gauges}.",
                km=_FAR_LENDER_KM,
                gauges=counted_gauges(curves.stations, far),
            )
            notes.append(warning("lenders_far", text))
    if is_short.any() and left.any():
        text = (
            f"Nothing under a day could be lent to {counted_gauges(curves.stations, left)}. A lender in {MAXIMA} needs "
            "enough years, and also a column 24h, or a daily record under the same id among the chosen gauges."
        )
        notes.append(warning("nothing_to_borrow", text))
    return notes


def parse_ratios(text: str) -> dict[float, float]:
    """The ratio to 24 hours by rising duration in hours, from a text such as "30min=0.32, 1h=0.42"."""
    ratios = {}
    for item in _BETWEEN_RATIOS.split(text.strip(" ,;")):
        name, _, number = item.replace(":", "=").partition("=")
        hours = hours_in(name)
        if not hours or hours in ratios or not re.fullmatch(r"\s*\d*[.,]?\d+\s*", number):
            raise InputError(f"{RATIOS} has '{item}', but must name each duration once, like 30min=0.32, 1h=0.42.")
        ratio = float(number.replace(",", "."))
        if (hours, ratio) == (HOURS_A_DAY, 1):
            continue
        if not hours / HOURS_A_DAY < ratio < 1:
            raise InputError(
                f"{RATIOS} has '{item}'. A duration must be under 24 hours, and its ratio under 1 and above its share "
                "of the day. Give the ratios of depths, not of intensities or in percent."
            )
        ratios[hours] = ratio
    ratios = dict(sorted(ratios.items()))
    if (np.diff(list(ratios.values())) < 0).any():
        raise InputError(f"{RATIOS} gives a longer duration less rain than a shorter one. Correct it.")
    given = np.array([*ratios.values(), 1])
    least = uncrossed(given[:, None], np.array([*ratios, HOURS_A_DAY]), concave=True)[:, 0]
    for hours, ratio, needed in zip(ratios, given, least):
        if needed > _GREATEST_RISE * ratio:
            raise InputError(
                f"In {RATIOS}, later hours add more rain than earlier ones, which no design storm does. Beside the "
                f"others, the ratio of {duration_name(hours)} must be {needed:.2f} or more."
            )
    return ratios


def with_ratios(curves: GaugeCurves, ratios: dict[float, float]) -> tuple[GaugeCurves, list[Note]]:
    """With the durations of `ratios` in front of the curves, which start at 24 hours; and a warning."""
    shares = np.array(list(ratios.values()))[:, None]

    def in_front(values: np.ndarray, of_short: np.ndarray | float | str) -> np.ndarray:
        short = np.broadcast_to(of_short, (len(values), len(ratios), *values.shape[2:]))
        return np.concatenate([short.astype(values.dtype), values], axis=1)

    extended = replace(
        curves,
        hours=np.concatenate([list(ratios), curves.hours]),
        depth=in_front(curves.depth, shares * curves.depth[:, :1]),
        low=in_front(curves.low, shares * curves.low[:, :1]),
        high=in_front(curves.high, shares * curves.high[:, :1]),
        source=in_front(curves.source, FROM_RATIO),
        growth_region=in_front(curves.growth_region, ""),
        years=in_front(curves.years, 0),
        mean=in_front(curves.mean, np.nan),
        rough_pmp=in_front(curves.rough_pmp, np.nan),
    )
    text = phrase(
        "Depths under a day are your ratios times the 24-hour depth. Their bounds leave out the ratios' own error."
    )
    return extended, [warning("ratios_given", text)]
