"""The days, months or years that are gridded, and the records that they are estimated from."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...aggregate import observed_layers
from ...calendars import YearRule
from ...errors import InputError
from ...field.gridding import Steps
from ...messages import Note, counted, info, listing, warning
from ...network import Network
from ...options.grids import STEP
from ...options.shared import CALENDAR, FIRST_YEAR, LAST_YEAR, MAX_MISSING_DAYS, STEPS, YEAR_START_MONTH
from ...phrases import phrase
from ...quality.own_checks import PERIOD_NOUNS
from ...spatial.samples import FEWEST_POINTS
from .period import Period


def counted_by(network: Network, rule: YearRule) -> Network:
    """The records in the calendar of `rule`. Totals that were observed for other months or years cannot be."""
    layers = observed_layers(network)
    finest = next(iter(layers))
    if rule.calendar == network.rule.calendar and (finest != "annual" or rule == network.rule):
        return network
    if finest != "daily":
        raise InputError(
            f"These are {finest} totals of {network.rule}, which cannot be cut into {rule}. Leave {CALENDAR} and "
            f"{YEAR_START_MONTH} empty."
        )
    return replace(layers["daily"], rule=rule, coarser=None)


def settle_step(network: Network, step: str) -> tuple[str, str]:
    """The step to write, and that of the model. Years are sums of months, unless only years were observed."""
    finest = next(iter(observed_layers(network)))
    step = finest if step == "auto" else step
    if STEPS.index(step) < STEPS.index(finest):
        raise InputError(f"{STEP} is {step}, but these gauges have only {finest} totals. Choose {finest}.")
    return step, "monthly" if step == "annual" and finest != "annual" else step


def chosen_steps(all_steps: Steps, years: Period) -> Steps:
    """The steps of the years that were asked for. It is an error if there are none."""
    steps = all_steps.between(years.first_year, years.last_year)
    if len(steps):
        return steps
    noun = PERIOD_NOUNS[steps.step]
    possible = all_steps.between(None, None)
    if len(possible):
        labels = possible.labels
        raise InputError(
            f"No {noun} between {FIRST_YEAR} and {LAST_YEAR} can be estimated: those that can run from "
            f"{labels[0]} to {labels[-1]}. Choose years among those, or a finer {STEP}."
        )
    raise InputError(
        f"The gauges cover no whole {noun} between them. Choose a finer {STEP}, or raise {MAX_MISSING_DAYS}."
    )


def step_notes(steps: Steps, network: Network) -> list[Note]:
    """What is estimated, and which steps rest on few gauges or none."""
    noun = PERIOD_NOUNS[steps.step]
    labels = np.array(steps.labels)
    text = (
        f"Estimated {counted(len(steps), noun)}, {labels[0]} to {labels[-1]}, each from "
        f"{np.median(steps.gauges):.0f} gauges (median)."
    )
    notes = [info("periods_estimated", text)]
    if len(empty := labels[steps.gauges == 0]):
        text = phrase(
            "No gauge covers {count}, left empty: {periods}.",
            count=counted(len(empty), noun),
            periods=listing(empty, 6),
        )
        notes.append(warning("periods_without_gauges", text))
    if len(thin := labels[(steps.gauges > 0) & (steps.gauges < FEWEST_POINTS)]):
        text = phrase(
            "Only one or two gauges cover {count}, whose pattern is mostly that of the normals: {periods}.",
            count=counted(len(thin), noun),
            periods=listing(thin, 6),
        )
        notes.append(warning("periods_with_few_gauges", text))
    if steps.periods.shape[1] > 1 and "annual" in observed_layers(network):
        text = phrase(
            "Years are sums of estimated months, so totals that were given only for a whole year are left out."
        )
        notes.append(warning("totals_left_out", text))
    return notes
