"""The flags that stand beside values."""

from __future__ import annotations

import re
from collections import Counter

import numpy as np

from ...messages import Caution, counted, listing
from ..options import ReadOptions
from ..sources.sheet import Column, Sheet
from ..vocabulary import TRACE_WORDS

_MISSING_FLAGS = ("m", "missing")


class Flags:
    """Applies a sheet's flags a column at a time, and counts what they said."""

    def __init__(self, sheet: Sheet, options: ReadOptions) -> None:
        self.name, self.agency = sheet.name, sheet.agency
        self.unwanted = {flag.casefold() for flag in options.reject_flags}
        self.kept, self.traces = Counter[str](), 0

    def _is_doubtful(self, flag: str) -> bool:
        return bool(self.agency.doubtful_flags and re.fullmatch(self.agency.doubtful_flags, flag))

    def _rejects(self, flag: str) -> bool:
        word = flag.casefold()
        missing = word in _MISSING_FLAGS and not self._is_doubtful(flag)
        return missing or not self.unwanted.isdisjoint([word, *word.split(",")])

    def apply(self, flags: Column, cells: Column, mm: np.ndarray) -> np.ndarray:
        """Makes dry days of the traces in `mm`, and returns which values their flags reject."""
        trace = flags.where(lambda flag: flag.casefold().split(",")[0] in TRACE_WORDS)
        if trace.any():
            trace &= ~cells.where(bool)
            mm[trace] = 0
            self.traces += int(trace.sum())
        valued = ~np.isnan(mm)
        rejected = flags.where(self._rejects) & valued
        counts = np.bincount(flags.codes[valued & ~rejected], minlength=len(flags.texts))
        self.kept.update({flag: int(count) for flag, count in zip(flags.texts, counts) if flag and count})
        return rejected

    def notes(self) -> list[str]:
        notes: list[str] = []
        if self.traces:
            notes.append(f"{self.name}: {counted(self.traces, 'empty cell')} flagged as a trace counted as dry.")
        for doubtful, kind, what in ((True, Caution, f"{self.agency.name}'s flags of doubt"), (False, str, "flags")):
            some = [f"'{flag}' {n:,}" for flag, n in self.kept.most_common() if self._is_doubtful(flag) == doubtful]
            if some:
                text = f"values with these {what} were kept: {listing(some, 8)}. REJECT_FLAGS leaves them out."
                notes.append(kind(f"{self.name}: {text}"))
        return notes
