"""The reports of daily models and of spell lengths."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import MONTH_NAMES, YearRule
from ..daily.days import Days
from ..daily.markov import MarkovChain
from ..daily.model import DailyModel
from ..daily.schemes import SchemeComparison, probability_errors
from ..daily.spell_distributions import NAMES
from ..daily.spells import KINDS, SpellFits
from ..daily.statistics import whole_spells
from ..messages import counted
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import Progress
from ..results import Document
from .page import GAUGE_COLUMNS, Page, figure

MONTH_COLUMNS = GAUGE_COLUMNS | {"month": ("Month", "d")}


def spanned(depths: pd.Series) -> str:
    low, high = f"{depths.min():,.0f}", f"{depths.max():,.0f}"
    return f"is {low} mm" if low == high else f"runs from {low} to {high} mm over the gauges"


def label_months(axes: Any, rule: YearRule) -> None:
    """For values plotted at 0 to 11, in the order of the rule's year."""
    axes.set_xticks(range(12), [MONTH_NAMES[rule.calendar][month - 1][:3] for month in rule.months], rotation=90)
    axes.set_xlim(-0.5, 11.5)


def seasons_figure(table: pd.DataFrame, rule: YearRule) -> Any:
    titles = {
        "p01": "p01: wet after dry",
        "p11": "p11: wet after wet",
        "shape": "Gamma shape",
        "scale": "Gamma scale (mm)",
    }
    drawing, panels = figure(9, 2.8, 1, 4)
    for axes, (name, title) in zip(panels, titles.items()):
        values = table.pivot(index="month", columns="station_id", values=name).reindex(rule.months)
        axes.plot(values.to_numpy()[:, :300], color=GREY, linewidth=0.4, alpha=0.6)
        axes.plot(values.median(axis=1).to_numpy(), ".-", color=BLUE)
        axes.set_title(title, fontsize=9)
        axes.set_ylim(0, max(1e-3, min(values.max().max() * 1.05, 2 * values.stack().quantile(0.9))))
        label_months(axes, rule)
    return drawing


def _add_orders(page: Page, model: DailyModel, table: pd.DataFrame) -> None:
    page.heading("Wet and dry days")
    rainy = table[table.wet_days >= 10]
    page.text(
        f"Days depend on the day before (χ², 5%) in {(rainy.independence_p < 0.05).sum():,} of the {len(rainy):,} "
        "gauge-months with ten wet days or more. In those months each criterion prefers:"
    )
    wins = {
        name: np.bincount(rainy.filter(like=f"{name}_").to_numpy().argmin(axis=1), minlength=4)
        for name in ("aic", "bic")
    }
    page.table(
        pd.DataFrame({"order": range(4), **wins}), {"order": ("Order", "d"), "aic": ("AIC", ",d"), "bic": ("BIC", ",d")}
    )
    chances = {name: (name.capitalize(), ".3f") for name in ("pd", "pw", "pdd", "pdw", "pwd", "pww")}
    tests = {"chi_square": ("χ²", ".1f"), "independence_p": ("p", ".3f"), "markov_order": ("Order used", "d")}
    tests |= {f"{kind}_spells": (f"{kind.capitalize()} spells", "") for kind in KINDS}
    page.table(table, MONTH_COLUMNS | chances | tests, "Probabilities and the independence test")
    scores = {f"{name}_{order}": (f"{name.upper()} {order}", ",.1f") for name in ("aic", "bic") for order in range(4)}
    page.table(table, MONTH_COLUMNS | scores, "AIC and BIC of each order")
    if isinstance(chain := model.occurrence, MarkovChain) and chain.histories > 2:
        order = chain.histories.bit_length() - 1
        names = [f"{history:0{order}b}".replace("0", "d").replace("1", "w") for history in range(chain.histories)]
        by_month = chain.by_month(model.rule.calendar)[np.array(model.months) - 1].reshape(-1, chain.histories)
        frame = pd.concat([table, pd.DataFrame(by_month, columns=names)], axis=1)
        page.table(
            frame,
            MONTH_COLUMNS | {name: (f"After {name}", ".3f") for name in names},
            "The chance of a wet day after each history (oldest day first)",
        )


def model_report(model: DailyModel, table: pd.DataFrame, progress: Progress) -> Document:
    page = Page(
        "Daily rainfall model",
        f"{counted(len(model.stations), 'gauge')}, {model.period[0]} to {model.period[1]}: {model.description}. A day "
        f"is wet with more than {model.wet_threshold:g} mm. This report shows the fit; Evaluate simulation shows how "
        "well it generates.",
        progress,
    )
    page.cautions(model.notes)
    page.figure(seasons_figure(table, model.rule), "Each gauge (grey) and their median (blue).")
    _add_orders(page, model, table)
    page.heading("Amounts")
    page.text("The RMSE of each distribution function against the observed one, averaged over gauges and months.")
    families = [name.removeprefix("rmse_") for name in table if name.startswith("rmse_")]
    rows = [
        (name, table[f"rmse_{name}"].mean(), table[f"tail_rmse_{name}"].mean(), (table.distribution == name).sum())
        for name in families
    ]
    columns = {
        "name": ("Distribution", ""),
        "all": ("All values", ".4f"),
        "tail": ("Top tenth", ".4f"),
        "used": ("Months in which it is used", ",d"),
    }
    page.table(pd.DataFrame(rows, columns=list(columns)), columns)
    fitted = {
        "wet_days": ("Wet days", "d"),
        "shape": ("Shape", ".2f"),
        "scale": ("Scale (mm)", ".1f"),
        "distribution": ("Used", ""),
    }
    errors = {
        f"{part}rmse_{name}": (f"{name}{', tail' * bool(part)}", ".3f") for part in ("", "tail_") for name in families
    }
    page.table(table, MONTH_COLUMNS | fitted | errors, "Every gauge and month")
    page.log(model.notes)
    return page.document()


def add_side_by_side(page: Page, days: Days, comparison: SchemeComparison) -> None:
    frame = comparison.gauges
    observed = frame[frame.generator == "observed"].set_index("gauge").reindex(frame.gauge)
    frame = frame.assign(
        station_id=[days.stations.title(at) for at in frame.gauge],
        wet_error=frame.wet_share / observed.wet_share.to_numpy() - 1,
        dry_error=frame.longest_dry_days / observed.longest_dry_days.to_numpy() - 1,
    )
    frame.loc[frame.generator == "observed", ["wet_error", "dry_error"]] = np.nan
    columns = {
        "generator": ("Generator", ""),
        "wet_share": ("Wet-day share", ".3f"),
        "wet_error": ("Error", "+.1%"),
        "longest_dry_days": ("Year's longest dry spell (days)", ".1f"),
        "dry_error": ("Error", "+.1%"),
    }
    page.text(
        "A better AIC is not a better generator. A spell is drawn by the month in which it starts, so a long one "
        "can run on into a rainy season and cost wet days."
    )
    page.table(frame.groupby("generator", sort=False).mean(numeric_only=True).reset_index(), columns)
    if len(days.stations) > 1:
        page.table(
            frame.sort_values("gauge", kind="stable"),
            {"station_id": ("Gauge", ""), **columns},
            "Those are means over the gauges; here is each",
        )


def _survival_figure(fits: SpellFits, gauge: int) -> Any:
    days = fits.days.take(np.array([gauge]))
    spells, rows = (
        whole_spells(days),
        fits.table[(fits.table.gauge == gauge) & (fits.table.kind == "dry")].set_index(["pooling", "month"]),
    )
    months = [month for month in days.rule.months if month in days.months]
    drawing, panels = figure(9, 2 * -(-len(months) // 4) + 0.3, -(-len(months) // 4), 4)
    for axes, month in zip(panels.flat, months):
        lengths = np.sort(spells.length[(spells.kind == 0) & (spells.month == month - 1)].to_numpy())
        x = np.arange(1, lengths.max(initial=10) + 1)
        axes.semilogy(
            lengths, 1 - np.searchsorted(lengths, lengths) / max(len(lengths), 1), ".", color=INK, markersize=3
        )
        for scheme, colour in (("geometric", ORANGE), ("month", BLUE)):
            pmf = rows.fitted[scheme, month].pmf(x)
            axes.semilogy(x, np.maximum(1 - np.cumsum(pmf) + pmf, 1e-6), color=colour, linewidth=1)
        axes.set_ylim(0.5 / max(len(lengths), 10), 1.2)
        axes.minorticks_off()
        chosen = rows.distribution["month", month] + ", pooled" * int(rows.pooled["month", month])
        axes.set_title(f"{MONTH_NAMES[days.rule.calendar][month - 1]}: {chosen}", fontsize=9)
    for axes in panels.flat[len(months) :]:
        axes.set_visible(False)
    drawing.supxlabel("Days", fontsize=9)
    drawing.supylabel("Share of dry spells at least this long", fontsize=9)
    return drawing


def spell_report(
    fits: SpellFits, table: pd.DataFrame, comparison: SchemeComparison, notes: Sequence[str], progress: Progress
) -> Document:
    days, wins = fits.days, pd.crosstab(table.distribution, table.kind).reindex(NAMES, fill_value=0)
    page = Page(
        "Dry and wet spells",
        f"{counted(len(days.stations), 'gauge')}; a day is wet with more than {days.threshold:g} mm. By AIC, "
        f"{wins.dry.idxmax()} wins most often for dry spells, and {wins.wet.idxmax()} for wet ones.",
        progress,
    )
    page.cautions(notes)
    page.heading("The schemes as generators")
    add_side_by_side(page, days, comparison)
    page.text("R² of each statistic over the months, averaged over the gauges:")
    for score, form, folded in (("r2", ".2f", ""), ("rmse", ".3f", "RMSE"), ("mae", ".3f", "MAE")):
        scores = comparison.months.pivot(index="statistic", columns="generator", values=score).reindex(
            comparison.months.statistic.unique()
        )
        page.table(
            scores.reset_index(),
            {"statistic": ("Statistic", ""), **{name: (name, form) for name in comparison.months.generator.unique()}},
            folded,
        )
    page.heading("The fits")
    fullest = int((days.state >= 0).sum(axis=0).argmax())
    page.figure(
        _survival_figure(fits, fullest),
        f"Dry spells at {days.stations.title(fullest)} by starting month: observed (dots), geometric (orange) and "
        "the best by AIC (blue). A month with too few spells is pooled with its neighbours.",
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
    columns = {
        "kind": ("Kind", ""),
        "spells": ("Spells", "d"),
        "censored": ("Cut", "d"),
        "mean_days": ("Mean", ".2f"),
        "distribution": ("Chosen", ""),
    }
    page.table(
        table,
        MONTH_COLUMNS | columns | {f"aic_{name.lower()}": (name, ",.1f") for name in NAMES},
        "AIC of every distribution",
    )
    page.log(notes)
    return page.document()
