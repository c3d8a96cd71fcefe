"""Climate indices as predictors, shrunk so that a useless one does no harm."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..calendars import YearRule, month_serial, month_start
from ..messages import Caution

FEWEST_YEARS = 10
_AVERAGED_MONTHS = 3
_STALEST_MONTHS = 2
_FURTHEST_SD = 3.0
# Before the data: the chance that an index bears on the leading pattern of rain, and on any lesser one.
_LEADING_CHANCE, _LESSER_CHANCE = 0.3, 0.05
_EFFECT_SD = 0.6  # of Fisher's z, where there is an effect


@dataclass(frozen=True, eq=False)
class ClimateIndices:
    """Values by period and index. A period is `span` months long and is known once it has ended.

    `ends` holds the serial number (12 * year + month - 1, in `calendar`) of each period's last month; or, where
    `span` is 12, the number of the year as the gauges' years are counted.
    """

    names: tuple[str, ...]
    ends: np.ndarray
    values: np.ndarray
    span: int = 1
    calendar: str = "gregorian"
    notes: tuple[str, ...] = ()

    def known(self, rule: YearRule, years: np.ndarray, months_observed: int) -> np.ndarray:
        """By year and index: what was known when that year's forecast was due. The last year is the one forecast.

        An index that is published late is taken as late in every year, so that like is fitted to like.
        """
        if self.span == 12:
            return self._mean(years - 1, 1)
        due = month_start(rule.first_month(years) + months_observed, rule.calendar)
        last = month_serial(due, self.calendar) - 1
        known = np.full((len(years), len(self.names)), np.nan)
        for delay in range(_STALEST_MONTHS, -1, -1):
            values = self._mean(last - delay, max(1, _AVERAGED_MONTHS - self.span + 1))
            known = np.where(np.isnan(values[-1]), known, values)
        return known

    def _mean(self, ends: np.ndarray, count: int) -> np.ndarray:
        row_of = {end: row for row, end in enumerate(self.ends.tolist())}
        padded = np.vstack([self.values, np.full(len(self.names), np.nan)])
        return padded[[[row_of.get(end - back, -1) for back in range(count)] for end in ends.tolist()]].mean(axis=1)


@dataclass(frozen=True, eq=False)
class Signal:
    """What the predictors say of the coming scores: a shift, and a factor on their variance."""

    shift: np.ndarray
    variance: np.ndarray
    explained: dict[str, float]  # the share of the gauges' variance that each predictor is credited with
    notes: tuple[str, ...]


def fit_signal(scores: np.ndarray, names: tuple[str, ...], known: np.ndarray) -> Signal:
    """`known` has a row for each year of `scores`, and a last one for the year to forecast.

    Each principal pattern of the scores is regressed on the predictors, the strongest first. A correlation is
    shrunk by the posterior chance that it is real at all (a spike-and-slab prior on Fisher's z).
    """
    usable, notes = _standardised(names, known)
    years, gauges = scores.shape
    series, sizes, patterns = np.linalg.svd(scores - scores.mean(axis=0), full_matrices=False)
    series, patterns = series * np.sqrt(years), patterns * sizes[:, None] / np.sqrt(years)
    spread = np.maximum(scores.var(axis=0), 1e-12)
    prior = np.where(np.arange(len(sizes)) == 0, _LEADING_CHANCE, _LESSER_CHANCE) / max(1, len(usable))
    shift, doubt, unexplained, explained = np.zeros(gauges), np.zeros(gauges), np.ones(len(sizes)), {}
    while usable:
        name = max(usable, key=lambda each: np.linalg.norm(np.nan_to_num(usable[each][:-1]) @ series * sizes))
        values = usable.pop(name)
        seen = ~np.isnan(values[:-1])
        past, now, kept = values[:-1][seen], values[-1], series[seen]
        size = np.maximum(kept.std(axis=0), 1e-9)
        slope, slope_variance = _shrunk_correlation(past @ kept / len(past) / size, len(past), prior)
        gain = unexplained * slope**2
        shift += now * (slope * size) @ patterns
        doubt += now**2 * (slope_variance * unexplained) @ patterns**2
        series[seen] -= np.outer(past, slope * size)
        unexplained -= gain
        explained[name] = float(np.mean(gain @ patterns**2 / spread))
        notes.append(
            f"The predictor {name} stands {now:+.1f} SD from its mean. After shrinking, it explains "
            f"{explained[name]:.1%} of the variance of the rain to come."
        )
    variance = np.maximum((unexplained @ patterns**2 + doubt) / spread, 1e-6)
    return Signal(shift, variance, explained, tuple(notes))


def _standardised(names: tuple[str, ...], known: np.ndarray) -> tuple[dict[str, np.ndarray], list[str]]:
    usable, notes = {}, list[str]()
    for name, values in zip(names, known.T):
        past = values[:-1][~np.isnan(values[:-1])]
        if np.isnan(values[-1]):
            reason = "it has no value just before the forecast date. Bring the table up to date"
        elif len(past) < FEWEST_YEARS:
            reason = f"it covers {len(past)} of the fitted years, and {FEWEST_YEARS} are needed"
        elif np.ptp(past) == 0:
            reason = "it is the same every year"
        else:
            usable[name] = (values - past.mean()) / past.std()
            if abs(usable[name][-1]) > _FURTHEST_SD:
                notes.append(Caution(f"The predictor {name} is beyond {_FURTHEST_SD:g} SD, and was held there."))
                usable[name][-1] = np.sign(usable[name][-1]) * _FURTHEST_SD
            continue
        notes.append(Caution(f"The predictor {name} was left out: {reason}."))
    return usable, notes


def _shrunk_correlation(r: np.ndarray, years: int, prior: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The posterior mean and variance of correlations that were measured as `r`."""
    z, noise = np.arctanh(r.clip(-0.999, 0.999)), 1 / (years - 3)
    kept = _EFFECT_SD**2 / (_EFFECT_SD**2 + noise)
    real = special.expit(special.logit(prior) + 0.5 * np.log(1 - kept) + 0.5 * kept * z**2 / noise)
    effect = np.tanh(kept * z)
    return real * effect, real * (1 - effect**2) * kept * noise + real * (1 - real) * effect**2
