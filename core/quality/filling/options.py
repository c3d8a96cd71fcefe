"""What a filling is asked to do."""

from __future__ import annotations

from dataclasses import dataclass

from ...errors import InputError
from ...network import Network
from ...options import quality as declared
from ...options.declaration import Option
from ...options.shared import STEPS, WET_THRESHOLD


@dataclass(frozen=True)
class FillOptions:
    """The options of `fill_gaps` of the same names. None stands for an option that was left empty."""

    step: str = declared.FILL_STEP.default
    method: str = declared.FILL_METHOD.default
    max_gap_days: int | None = None
    min_correlation: float | None = None
    extend: bool = declared.EXTEND.default
    wet_threshold: float = WET_THRESHOLD.default

    @property
    def longest_drawn_gap(self) -> int:
        """The most days in a row that a Markov draw may fill."""
        return declared.USUAL_MAX_GAP_DAYS if self.max_gap_days is None else self.max_gap_days

    @property
    def min_donor_correlation(self) -> float:
        """The correlation that a neighbour needs for its days to be used."""
        return declared.USUAL_MIN_CORRELATION if self.min_correlation is None else self.min_correlation

    def steps(self, network: Network) -> tuple[str, ...]:
        """The time steps to fill, finest first. Refuses any option that is out of range, or that would do nothing."""
        declared.FILL_STEP.check(self.step)
        declared.FILL_METHOD.check(self.method)
        declared.MAX_GAP_DAYS.check(self.max_gap_days)
        declared.MIN_CORRELATION.check(self.min_correlation)
        WET_THRESHOLD.check(self.wet_threshold)

        possible = STEPS[STEPS.index(network.step) :]
        if self.step not in ("auto", *possible):
            raise InputError(
                f"These gauges have {network.step} records only. Set {declared.FILL_STEP} to {' or '.join(possible)}."
            )
        steps = possible if self.step == "auto" else (self.step,)

        given = self._given_for_days()
        if given and "daily" not in steps:
            raise InputError(f"{given[0]} applies to days, and only totals are filled here. Leave it at its default.")
        unused = {"neighbours": declared.MAX_GAP_DAYS, "markov": declared.MIN_CORRELATION}.get(self.method)
        if unused in given:
            raise InputError(f"{unused} does not apply when {declared.FILL_METHOD} is {self.method}. Leave it empty.")
        return steps

    def _given_for_days(self) -> list[Option]:
        """The options that bear on days alone, and that are not at their defaults."""
        method = [declared.FILL_METHOD] if self.method in ("neighbours", "markov") else []
        values = {
            declared.MAX_GAP_DAYS: self.max_gap_days,
            declared.MIN_CORRELATION: self.min_correlation,
            WET_THRESHOLD: self.wet_threshold,
        }
        return method + [option for option, value in values.items() if value != option.default]
