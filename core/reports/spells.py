"""The report of spell lengths."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from ..daily.occurrence_comparison import SchemeComparison, probability_errors
from ..daily.spell_distributions import NAMES
from ..daily.spells import SpellFits
from ..messages import counted
from ..progress import Progress
from ..results import Document
from .daily import MONTH_COLUMNS
from .generator_comparison import add_monthly_scores, add_side_by_side
from .page import Page
from .spell_figures import dry_spell_figure

_SPELL_COLUMNS = {
    "kind": ("Kind", ""),
    "spells": ("Spells", "d"),
    "censored": ("Cut", "d"),
    "mean_days": ("Mean", ".2f"),
    "distribution": ("Chosen", ""),
    **{f"aic_{name.lower()}": (name, ",.1f") for name in NAMES},
}


def _add_spell_fits(page: Page, fits: SpellFits, table: pd.DataFrame, wins: pd.DataFrame) -> None:
    days = fits.days
    fullest_gauge = int(days.observed.sum(axis=0).argmax())
    page.heading("The fits")
    page.figure(
        dry_spell_figure(fits, fullest_gauge),
        f"Dry spells at {days.stations.title(fullest_gauge)} by starting month: observed (dots), geometric (orange) "
        "and the best by AIC (blue). A month with too few spells is pooled with its neighbours.",
    )
    page.text("Errors of the spell-length probabilities against each month's own frequencies:")
    page.table(
        probability_errors(fits),
        {"kind": ("Spells", ""), "pooling": ("Scheme", ""), "rmse": ("RMSE", ".4f"), "mae": ("MAE", ".4f")},
    )
    page.text(
        "Months won under the chosen schemes. G is geometric, L log-series, P Poisson, TP truncated Poisson, and "
        "M a mixture of two."
    )
    page.table(wins.reset_index(), {"distribution": ("Distribution", ""), "dry": ("Dry", ",d"), "wet": ("Wet", ",d")})
    page.table(table, MONTH_COLUMNS | _SPELL_COLUMNS, appendix="AIC of every distribution")


def spell_report(
    fits: SpellFits, table: pd.DataFrame, comparison: SchemeComparison, notes: Sequence[str], progress: Progress
) -> Document:
    """The report of spell lengths.

    Args:
        fits: Under all four schemes.
        table: The rows of the two chosen schemes, at their gauges.
        comparison: Of the schemes as generators.
        notes: Of the run.
        progress: May cancel.
    """
    days = fits.days
    wins = pd.crosstab(table.distribution, table.kind).reindex(NAMES, fill_value=0)
    page = Page(
        "Dry and wet spells",
        f"{counted(len(days.stations), 'gauge')}; a day is wet with more than {days.threshold:g} mm. By AIC, "
        f"{wins.dry.idxmax()} wins most often for dry spells, and {wins.wet.idxmax()} for wet ones.",
        progress,
    )
    page.cautions(notes)
    page.heading("The schemes as generators")
    add_side_by_side(page, days, comparison)
    add_monthly_scores(page, comparison)
    _add_spell_fits(page, fits, table, wins)
    page.log(notes)
    return page.document()
