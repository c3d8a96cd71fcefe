"""What a design finds, in sentences."""

from __future__ import annotations

import numpy as np

from ..design.curves import Curves, ratio_to
from ..design.durations import HOURS_A_DAY, storm_name
from ..design.generator import GeneratorDepths
from ..design.result import Design
from ..messages import Note, counted, listing, warning, with_advice
from ..phrases import phrase

_MOST_CATCHMENTS_IN_LEAD = 3
_AGREEMENT = 0.1  # two depths that differ by under this share are said to agree


def design_summary(design: Design) -> str:
    """The rarest storm of the leading duration, over the catchments and at the gauges."""
    gauges = design.gauges
    at = (slice(None), design.leading, -1)
    storm = storm_name(gauges.hours[design.leading], gauges.periods[-1])
    having = np.flatnonzero(design.shown & gauges.has_depth[:, design.leading])
    by_depth = having[np.argsort(gauges.depth[at][having], kind="stable")]

    def with_bounds(curves: Curves, site: int) -> str:
        return f"{curves.depth[at][site]:.0f} mm (90% bounds {curves.low[at][site]:.0f} to {curves.high[at][site]:.0f})"

    if len(having) <= 2:
        depths = [f"{with_bounds(gauges, site)} at {gauges.stations.title(site)}" for site in having.tolist()]
        at_gauges = f"is {', and '.join(depths)}"
    else:
        middle = with_bounds(gauges, by_depth[len(having) // 2])
        at_gauges = (
            f"runs from {gauges.depth[at][by_depth[0]]:.0f} to {gauges.depth[at][by_depth[-1]]:.0f} mm at "
            f"{counted(len(having), 'gauge')}, and is {middle} at the middle one"
        )
    catchments = design.catchments
    if catchments is None:
        return f"The {storm} {at_gauges}."
    names = catchments.blocks.names
    if len(names) <= _MOST_CATCHMENTS_IN_LEAD:
        over = "is " + ", and ".join(f"{with_bounds(catchments, site)} over {name}" for site, name in enumerate(names))
    else:
        depth = catchments.depth[at]
        over = f"runs from {depth.min():.0f} mm over {names[depth.argmin()]} to {depth.max():.0f} mm over "
        over += names[depth.argmax()]
    return f"The {storm} {over}. At a point it {at_gauges}."


def _disagrees(catchments: Curves, generator: GeneratorDepths) -> np.ndarray:
    """By catchment and storm. At common storms the bounds are narrow, and a small difference is of no account."""
    is_outside = (generator.depth < catchments.low) | (generator.depth > catchments.high)
    return is_outside & (np.abs(generator.depth - catchments.depth) > _AGREEMENT * catchments.depth)


def comparison_with_generator(design: Design, site: int) -> str:
    """Whether the generator agrees on a catchment's storms; and if not, where and why the two part most."""
    catchments, generator = design.catchments, design.generator
    if catchments is None or generator is None:
        return ""
    known = np.argwhere(~np.isnan(generator.depth[site]) & (catchments.depth[site] > 0))
    known = known[np.isin(catchments.hours[known[:, 0]], design.hours)]
    if not len(known):
        return ""
    # That is among the storms outside the bounds, or else among the rarest.
    is_outside = _disagrees(catchments, generator)[site][tuple(known.T)]
    compared = known[is_outside] if is_outside.any() else known[known[:, 1] == known[:, 1].max()]
    differences = np.abs(ratio_to(generator.depth[site], catchments.depth[site]) - 1)[tuple(compared.T)]
    duration, period = compared[differences.argmax()]
    at = (site, duration, period)
    storm = storm_name(catchments.hours[duration], catchments.periods[period])
    if differences.max() < _AGREEMENT:
        return f"The generator's {catchments.periods[period]:,}-year depths agree within {_AGREEMENT:.0%}."

    difference = generator.depth[at] / catchments.depth[at] - 1
    is_within = catchments.low[at] <= generator.depth[at] <= catchments.high[at]
    text = (
        f"The generator differs most on the {storm}: its {generator.depth[at]:.0f} mm is {abs(difference):.0%} "
        f"{'more' if difference > 0 else 'less'}, which is {'within' if is_within else 'outside'} the bounds. "
    )
    at_points = generator.point_depth[at] / catchments.point_depth[at] - 1
    in_reduction = generator.areal_reduction[at] / catchments.areal_reduction[at] - 1
    if abs(at_points) >= abs(in_reduction):
        text += (
            f"The main cause lies at the gauges, where its depth is {abs(at_points):.0%} "
            f"{'more' if at_points > 0 else 'less'}: its tail is that of all wet days, not of yearly maxima"
        )
        text += (
            ", and its heavy days follow each other in their own way."
            if catchments.hours[duration] > HOURS_A_DAY
            else "."
        )
    else:
        text += (
            f"The main cause is its areal reduction, {generator.areal_reduction[at]:.2f} against "
            f"{catchments.areal_reduction[at]:.2f}: its storms strike the gauges together "
            f"{'more' if in_reduction > 0 else 'less'} than the record's do."
        )
    if difference > 0:
        return f"{text} Design on the record's depth, and test the works against the generator's."
    return f"{text} Design on the record's depth; studies that use the generator's rain will understate this storm."


def design_warnings(design: Design) -> list[Note]:
    """Of a generator or a record outside the bounds, and of a probable maximum that the design depths pass."""
    notes = []
    catchments, generator = design.catchments, design.generator
    if catchments is not None and generator is not None:
        disagrees = _disagrees(catchments, generator)[:, np.isin(catchments.hours, design.hours)].any(axis=(1, 2))
        if disagrees.any():
            names = listing(np.array(catchments.blocks.names)[disagrees])
            text: str = with_advice(
                phrase("Some of the generator's depths lie outside the record's bounds in {names}.", names=names),
                phrase("The report says why."),
            )
            notes.append(warning("generator_disagrees", text))
    if catchments is not None and catchments.periods[-1] >= len(design.maxima.years):
        is_passed = (catchments.greatest_observed > catchments.high[..., -1]).any(axis=1)
        if is_passed.any():
            text = phrase(
                "The gauges' Thiessen rain has already passed the upper bound of the {period:,}-year depth in {names}. "
                "Look at that storm: it may be false, or seen by too few gauges, or a sign that the depth is too low.",
                period=catchments.periods[-1],
                names=listing(np.array(catchments.blocks.names)[is_passed]),
            )
            notes.append(warning("record_passes_bounds", text))
    gauges = design.gauges
    passed = design.shown & (gauges.depth[..., -1] > gauges.rough_pmp).any(axis=1)
    if passed.any():
        text = (
            f"The {gauges.periods[-1]:,}-year depth passes Hershfield's probable maximum at "
            f"{gauges.stations.named(passed)}, so that is no upper limit there."
        )
        notes.append(warning("probable_maximum_passed", text))
    return notes
