"""The report of spell lengths."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import pandas as pd

from ..calendars import MONTH_NAMES
from ..daily.days import Days
from ..daily.occurrence_comparison import ERROR_MEASURES, OBSERVED, SchemeComparison, probability_errors
from ..daily.spell_distributions import NAMES
from ..daily.spells import KINDS, SpellFits
from ..messages import counted
from ..options.daily import POOLING_SCHEMES
from ..progress import Progress
from ..results import Document
from .daily import MONTH_COLUMNS
from .generator_comparison import add_monthly_scores, add_side_by_side, with_errors
from .page import Page
from .spell_figures import MEASURES, dry_spell_figure, monthly_spells_figure

_SPELL_COLUMNS = {
    "kind": ("Kind", ""),
    "spells": ("Spells", "d"),
    "censored": ("Cut", "d"),
    "mean_days": ("Mean", ".2f"),
    "sd_days": ("SD", ".2f"),
    "max_days": ("Maximum", ".0f"),
    "distribution": ("Chosen", ""),
    **{f"parameter_{number}": (f"Parameter {number}", ".3f") for number in (1, 2, 3)},
}
_AIC_COLUMNS = {"kind": ("Kind", ""), **{f"aic_{name.lower()}": (name, ",.1f") for name in NAMES}}
_ERROR_COLUMNS = {
    "kind": ("Spells", ""),
    "pooling": ("Scheme", ""),
    "rmse": ("RMSE", ".4f"),
    "mae": ("MAE", ".4f"),
    "relative_rmse": ("RMSE / mean", ".2f"),
    "relative_mae": ("MAE / mean", ".2f"),
}


def _finding(days: Days, observed: pd.DataFrame, comparison: SchemeComparison) -> str:
    """How long dry spells last, and which generator keeps them best. `observed` has the statistics by month."""
    first_year, last_year = days.years
    sentences = [
        f"This is from {counted(len(days.stations), 'gauge')}, {first_year} to {last_year}, where a wet day has "
        f"{days.wet_day.name}."
    ]
    generators = with_errors(comparison.gauges).groupby("generator", sort=False).mean(numeric_only=True)
    misses = generators.dry_error.dropna()
    if len(misses):
        nearest = misses.abs().idxmin()
        sentences.insert(
            0,
            f"A year's longest dry spell averages {generators.longest_dry_days[OBSERVED]:.0f} days. The generator that "
            f"comes nearest is '{nearest}', with {generators.longest_dry_days[nearest]:.0f} days and an error of "
            f"{generators.wet_error[nearest]:+.1%} in the number of wet days.",
        )
    dry_days = observed["dry spell mean"].dropna()
    if len(dry_days):
        names = MONTH_NAMES[days.rule.calendar]
        longest = (
            f"Dry spells last {dry_days.max():.1f} days on average when they start in {names[dry_days.idxmax() - 1]}"
        )
        shortest = f", and {dry_days.min():.1f} in {names[dry_days.idxmin() - 1]}" if len(dry_days) > 1 else ""
        sentences.insert(0, f"{longest}{shortest}.")
    return " ".join(sentences)


def _add_by_month(
    page: Page, days: Days, by_month: pd.DataFrame, columns: Mapping[str, tuple[str, str]], appendix: str = ""
) -> None:
    """A table whose index is the month's number, with the modelled months by name and in the year's order."""
    months = [month for month in days.rule.months if month in days.months]
    names = [MONTH_NAMES[days.rule.calendar][month - 1] for month in months]
    page.table(by_month.reindex(months).assign(month=names), {"month": ("Month", ""), **columns}, appendix=appendix)


def _add_observed_spells(page: Page, days: Days, observed: pd.DataFrame) -> None:
    page.heading("The record's spells")
    averaged = " Each figure is the mean over the gauges." if len(days.stations) > 1 else ""
    page.text(f"The lengths, in days, of the whole spells that start in each month.{averaged}")
    columns = {
        f"{kind} spell {measure}": (f"{kind.capitalize()}: {measure}", ".1f") for kind in KINDS for measure in MEASURES
    }
    _add_by_month(page, days, observed, columns)


def _add_probability_errors(page: Page, fits: SpellFits) -> None:
    """Of each scheme: over the year, and month by month."""
    errors = probability_errors(fits)
    if errors.empty:
        page.text("No month has five whole spells, so the errors of the fits could not be measured.")
        return
    page.text("Errors of the spell-length probabilities against each month's own frequencies:")
    overall = errors.groupby(["kind", "pooling"], sort=False)[list(ERROR_MEASURES)].mean()
    page.table(overall.reset_index(), _ERROR_COLUMNS)

    errors["scheme"] = errors.kind + ", " + errors.pooling
    schemes = [f"{kind}, {pooling}" for kind in KINDS for pooling in POOLING_SCHEMES]
    page.text("Their RMSE by month, for each kind of spell and scheme:")
    for measure in ERROR_MEASURES:
        title, form = _ERROR_COLUMNS[measure]
        by_month = errors.pivot_table(index="month", columns="scheme", values=measure)
        appendix = "" if measure == "rmse" else f"{title} of the spell-length probabilities, by month and scheme"
        _add_by_month(page, fits.days, by_month, {scheme: (scheme, form) for scheme in schemes}, appendix)


def _add_spell_fits(page: Page, fits: SpellFits, table: pd.DataFrame) -> None:
    wins = pd.crosstab(table.distribution, table.kind).reindex(NAMES, fill_value=0)
    days = fits.days
    fullest_gauge = int(days.observed.sum(axis=0).argmax())
    page.heading("The fits")
    page.figure(
        dry_spell_figure(fits, fullest_gauge),
        f"Dry spells at {days.stations.title(fullest_gauge)} by starting month: observed (dots), geometric (orange) "
        "and the best by AIC (blue). A month with too few spells is pooled with its neighbours.",
    )
    _add_probability_errors(page, fits)
    page.text(
        f"By AIC, {wins.dry.idxmax()} wins most often for dry spells, and {wins.wet.idxmax()} for wet ones. The table "
        "counts the months won under the chosen schemes. G is geometric, L log-series, P Poisson, TP truncated "
        "Poisson, and M a mixture of two."
    )
    page.table(wins.reset_index(), {"distribution": ("Distribution", ""), "dry": ("Dry", ",d"), "wet": ("Wet", ",d")})
    page.table(
        table,
        MONTH_COLUMNS | _SPELL_COLUMNS,
        appendix="The spells that were fitted (days), and the chosen distribution",
    )
    page.table(table, MONTH_COLUMNS | _AIC_COLUMNS, appendix="AIC of every distribution of spell lengths")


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
    means = comparison.values.groupby(["statistic", "generator", "month"], sort=False)[["observed", "simulated"]].mean()
    observed = means.observed.groupby(["month", "statistic"]).first().unstack()
    generated = means.simulated.unstack(["statistic", "generator"])
    page = Page("Dry and wet spells", _finding(days, observed, comparison), progress)
    averaged = ", as means over the gauges" if len(days.stations) > 1 else ""
    page.figure(
        monthly_spells_figure(observed, generated, days.rule),
        f"Spells by the month in which they start{averaged}: the record, and each generator on the record's dates.",
    )
    page.cautions(notes)
    _add_observed_spells(page, days, observed)
    page.heading("The schemes as generators")
    add_side_by_side(page, days, comparison)
    add_monthly_scores(page, comparison)
    _add_spell_fits(page, fits, table)
    page.log(notes)
    return page.document()
