"""Seeds."""

from __future__ import annotations

import secrets

from .errors import check_range
from .options import MAX_SEED


def settle_seed(seed: int | None) -> int:
    """The given seed, or a fresh one that can be reported and typed into a dialog."""
    if seed is None:
        return secrets.randbelow(MAX_SEED)
    check_range("The seed", seed, 0, MAX_SEED)
    return int(seed)
