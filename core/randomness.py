"""Random seeds."""

from __future__ import annotations

import secrets

from .options.shared import LARGEST_INTEGER, SEED


def settle_seed(seed: int | None) -> int:
    """The given seed, or a fresh one that can be reported and typed into a dialog."""
    if seed is None:
        return secrets.randbelow(LARGEST_INTEGER)
    SEED.check(seed)
    return int(seed)
