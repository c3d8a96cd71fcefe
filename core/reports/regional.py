"""The report of a regional daily model."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..language import ENGLISH, speaking
from ..messages import counted
from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import Progress
from ..regional.fitting import RegionalFit
from ..regional.geng import PRESETS, Regression, Relations
from ..regional.parameter_maps import ParameterMaps
from ..regional.through_time import ThroughTime
from ..regional.validation import Validation
from ..results import Document
from ..wording import from_to, name_of_month, season_name
from .daily import MONTH_COLUMNS, seasons_figure
from .page import GAUGE_COLUMNS, Page, figure, legend, map_axes, one_to_one
from .parameter_pages import ParameterPages, caption
from .parameter_words import ParameterSheet
from .regional_years import add_years

_PURPLE = "#7570b3"
_MOST_UNGAUGED_IN_BODY = 20
_MOST_DOTS = 20_000  # in a scatter plot; more are thinned
_MANY_DOTS = 2000  # more are drawn fainter
_AMOUNT_STYLES = {"exponential": {"color": ORANGE, "marker": "+"}, "gamma": {"color": BLUE, "marker": "."}}

# Each field's title and format.
_ERROR_COLUMNS = {
    "method": ("Method", ""),
    "mean_total_mm": ("Monthly total (mm)", ".1f"),
    "p01": ("p01", ".3f"),
    "p11": ("p11", ".3f"),
}
_MAP_ERROR_COLUMNS = {
    "month": ("Month", ""),
    "mean_total_mm": ("Rain (mm)", ".1f"),
    "p01": ("Wet after dry, p01", ".3f"),
    "p11": ("Wet after wet, p11", ".3f"),
    "shape": ("Gamma shape", ".3f"),
    "scale": ("Gamma scale (mm)", ".1f"),
}
_RELATION_COLUMNS = {"name": ("Relations", ""), **{symbol: (symbol, ".4f") for symbol in ("b", "b0", "a", "c")}}
_ANOVA_COLUMNS = {
    "df": ("d.f.", ",d"),
    "squares": ("Sum of squares", ",.2f"),
    "mean_square": ("Mean square", ",.4f"),
    "f": ("F", ",.0f"),
    "p": ("p", ".3f"),
    "r2": ("R²", ".3f"),
}
_HELD_OUT_COLUMNS = {
    "statistic": ("Statistic", ""),
    "amounts": ("Amounts", ""),
    "bias": ("Bias", "+.2f"),
    "rmse": ("RMSE", ".2f"),
    "r2": ("R²", ".3f"),
}
_SITE_COLUMNS = {
    "source": ("Source", ""),
    "record_years": ("Years", ".1f"),
    "record_annual_mm": ("In those years (mm)", ",.0f"),
    "mean_annual_mm": ("Annual rain (mm)", ",.0f"),
    "mean_annual_low_mm": ("5%", ",.0f"),
    "mean_annual_high_mm": ("95%", ",.0f"),
    "outside": ("Extrapolated in", ""),
}


def regional_report(
    fit: RegionalFit,
    pages: ParameterPages,
    *,
    maps: ParameterMaps | None,
    years: ThroughTime | None,
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    """The page of a fit, whose main picture is the first of the `pages`."""
    model = fit.model
    sites = model.stations.frame().iloc[np.tile(np.arange(len(model.stations)), 12)].reset_index(drop=True)
    table = sites.join(model.parameters).query("month in @model.months")
    sheets = pages.sheets
    with speaking(ENGLISH):
        pictures = pages.pictures(progress)
    page = Page("Regional daily model", _finding(fit, table), progress)
    page.cautions(notes)
    for number, (sheet, picture) in enumerate(zip(sheets, pictures)):
        if number:
            page.heading(sheet.subject)
        page.picture(picture, caption(sheet) if number else f"{sheet.subject}. {caption(sheet)}")
    _add_ungauged_sites(page, table)
    page.heading("How far to trust it, on this network")
    if maps is not None and not maps.errors.empty:
        _add_map_errors(page, maps, sheets)
    if fit.validation:
        _add_validation(page, fit.validation)
    else:
        page.text("The methods were not cross-validated: that needs three donors.")
    if fit.model.stations.located.any():
        page.figure(_sites_figure(fit), "Where each site's parameters come from.")
    if years is not None:
        add_years(page, years, with_panels=fit.method == "geng")  # under which a trend costs a gauge its place
    if fit.relations:
        _add_relations(page, fit.relations)
    if fit.held_out is not None:
        _add_held_out(page, fit.held_out)
    _add_parameters(page, fit, table)
    page.log(notes)
    return page.document()


def _finding(fit: RegionalFit, table: pd.DataFrame) -> str:
    """The rain and its seasons, who borrowed, and how well."""
    model = fit.model
    sites = table.drop_duplicates("station_id")
    season = season_name(model.rule, [month for month in model.rule.months.tolist() if month in model.months])
    least, most = (f"{depth:,.0f}" for depth in (sites.mean_annual_mm.min(), sites.mean_annual_mm.max()))
    sentences = [
        f"In {from_to(*model.period)}, wet days brought {from_to(least, most)} mm "
        f"{f'in {season}' if season else 'a year'} at {counted(len(sites), 'site')}."
    ]
    typical = table.groupby("month")[["mean_total_mm", "p01", "p11"]].median()
    wettest = typical.mean_total_mm.idxmax()
    rain, p01, p11 = typical.loc[wettest]
    sentences.append(
        f"In the wettest month, {name_of_month(model.rule.calendar, wettest)}, the typical site gets {rain:,.0f} mm, "
        f"and a wet day follows {p01:.0%} of its dry days and {p11:.0%} of its wet ones."
    )
    if borrowing := int((sites.source != "record").sum()):
        sentences.append(f"Of the sites, {borrowing} had a short record or none, and so had to borrow.")
    if fit.validation:
        error = fit.validation.ungauged_rmse("kriged")
        sentences.append(
            f"Without its own record, a donor's total was missed by about {error:,.0f} mm, or "
            f"{error / fit.validation.ungauged.observed.mean():.0%}."
        )
    return " ".join(sentences)


def _add_ungauged_sites(page: Page, table: pd.DataFrame) -> None:
    """The few places that a study is about. Many stay in the list of all sites, at the end."""
    sites = table[table.source == "kriged"].drop_duplicates("station_id")
    if 0 < len(sites) <= _MOST_UNGAUGED_IN_BODY:
        page.heading("The ungauged sites")
        page.table(sites.drop(columns=["source", "record_years", "record_annual_mm"]), GAUGE_COLUMNS | _SITE_COLUMNS)


def _add_map_errors(page: Page, maps: ParameterMaps, sheets: Sequence[ParameterSheet]) -> None:
    errors = maps.errors
    checked = {sheet.field: sheet.error for sheet in sheets if sheet.error}
    month_names = sheets[0].month_names
    by_month = (errors.error**2).groupby([errors.month, errors.field]).mean().unstack() ** 0.5
    rows = by_month.reindex(list(month_names)).set_axis(list(month_names.values()))
    rows.loc["All months"] = pd.Series({field: error.rmse for field, error in checked.items()})
    rows.loc["The other gauges' mean"] = pd.Series({field: error.flat_rmse for field, error in checked.items()})
    page.text(
        "Each gauge was left out of the surfaces in turn. These are their errors (RMSE) against its own record. The "
        "last row is the error of having no map, and taking the mean of the other gauges instead. The surfaces "
        f"{'follow' if maps.follows_terrain else 'do not follow'} the rain's change with height."
    )
    page.table(rows.rename_axis("month").reset_index(), _MAP_ERROR_COLUMNS)


def _sites_figure(fit: RegionalFit) -> Any:
    sites = fit.model.stations
    rows = fit.model.parameters.query("month == 1")
    drawing, axes = figure(7, 5)

    def draw(label: str, chosen: pd.Series, marker: str, colour: str) -> None:
        if chosen.any():
            axes.plot(sites.lon[chosen], sites.lat[chosen], marker, color=colour, markersize=5, label=label)

    draw("No record", (rows.source == "kriged") & (rows.outside == ""), marker="+", colour=GREY)
    draw("No record, extrapolated", rows.outside != "", marker="x", colour=_PURPLE)
    draw("Donor", rows.donor == 1, marker="o", colour=BLUE)
    draw("Long record, not a donor", (rows.source == "record") & (rows.donor == 0), marker="s", colour=INK)
    draw("Short record", rows.source == fit.method, marker="^", colour=ORANGE)
    map_axes(axes, sites.lat)
    legend(drawing, "lower center", ncols=3)
    return drawing


def _add_validation(page: Page, validation: Validation) -> None:
    donors = validation.ungauged
    page.text(
        f"Each of the {len(donors)} donors was cut to three years in turn. These are the errors (RMSE) against its "
        f"full record. The 90% intervals of neighbours held {validation.short_coverage:.0%} of the months."
    )
    page.table(validation.short, _ERROR_COLUMNS)
    page.text(
        f"With each donor left out altogether, its mean annual rain was kriged with an RMSE of "
        f"{validation.ungauged_rmse('kriged'):.0f} mm, against {validation.ungauged_rmse('nearest'):.0f} mm for "
        f"copying the nearest gauge. The 90% intervals held {validation.ungauged_coverage:.0%} of them."
    )
    drawing, axes = figure(4.6, 4.2)
    axes.vlines(donors.observed, donors.low, donors.high, color=GREY, linewidth=0.6)
    axes.plot(donors.observed, donors.kriged, ".", color=BLUE)
    one_to_one(axes, "Observed mean annual rain (mm)", "Kriged without the gauge (mm)")
    page.figure(drawing, "Each donor as the others predict it, with its 90% interval.")


def _add_relations(page: Page, relations: Relations) -> None:
    page.heading("The relations")
    page.text(f"{relations}, and shape = ARWD / scale.")
    compared = {"used here": relations, **PRESETS}
    rows = [{"name": name, "b": each.b, "b0": each.b0, "a": each.a, "c": each.c} for name, each in compared.items()]
    page.table(pd.DataFrame(rows), _RELATION_COLUMNS)
    if not relations.regressions:
        return

    p01_line, scale_line = relations.regressions
    drawing, (left, right) = figure(9, 3.6, rows=1, columns=2)
    _draw_regression(left, p01_line, xlabel="RWD: share of wet days", ylabel="p01")
    _draw_regression(right, scale_line, xlabel="ARWD: mean rain of a wet day (mm)", ylabel="Gamma scale (mm)")
    page.figure(drawing, "The donors' months, and the fitted lines.")
    for title, line in (("p01 on RWD", p01_line), ("scale on ARWD", scale_line)):
        page.table(pd.DataFrame(line.anova()), {"source": (f"ANOVA of {title}", ""), **_ANOVA_COLUMNS})


def _draw_regression(axes: Any, line: Regression, xlabel: str, ylabel: str) -> None:
    every = math.ceil(len(line.x) / _MOST_DOTS)
    opacity = 0.2 if len(line.x) > _MANY_DOTS else 0.7
    axes.plot(line.x[::every], line.y[::every], ".", color=BLUE, markersize=2, alpha=opacity)
    ends = np.array([line.x.min(), line.x.max()])
    axes.plot(ends, line.slope * ends + line.intercept, color=ORANGE)
    axes.set(xlabel=xlabel, ylabel=ylabel, ylim=(0, None))


def _add_held_out(page: Page, months: pd.DataFrame) -> None:
    page.heading("Held-out gauges")
    page.text("Every sixth donor was left out of the relations, and then simulated from its RWD and ARWD alone.")
    drawing, (left, right) = figure(8, 3.8, rows=1, columns=2)
    scores = []
    for axes, unit, statistic in ((left, "days", "wet days a month"), (right, "mm", "monthly total (mm)")):
        for family, style in _AMOUNT_STYLES.items():
            rows = months[months.amounts == family]
            observed = rows[f"observed_{unit}"]
            simulated = rows[f"simulated_{unit}"]
            axes.plot(observed, simulated, linestyle="", label=family, **style)
            scores.append({"statistic": statistic, "amounts": family, **_error_scores(observed, simulated)})
        one_to_one(axes, f"Observed {statistic}", "Simulated")
    left.legend(fontsize=8, frameon=False)
    page.figure(drawing, "A point for each held-out gauge and month.")
    page.table(pd.DataFrame(scores), _HELD_OUT_COLUMNS)


def _error_scores(observed: pd.Series, simulated: pd.Series) -> dict[str, float]:
    error = simulated - observed
    mean_square = (error**2).mean()
    return {
        "bias": error.mean(),
        "rmse": np.sqrt(mean_square),
        "r2": 1 - mean_square / max(observed.var(ddof=0), 1e-12),
    }


def _add_parameters(page: Page, fit: RegionalFit, table: pd.DataFrame) -> None:
    page.heading("The parameters through the year")
    page.figure(seasons_figure(table, fit.model.rule), "Each site (grey) and their median (blue).")
    sites = table.drop_duplicates("station_id").sort_values("record_years", kind="stable")
    page.table(sites, GAUGE_COLUMNS | _SITE_COLUMNS, "The mean rain of every site, shortest record first")
    columns = {"mean_total_mm": ("Total (mm)", ".1f")}
    for name in ("p01", "p11", "shape", "scale"):
        columns |= {name: (name, ".3f"), f"{name}_se": ("±", ".3f")}
    page.table(table, MONTH_COLUMNS | columns, "The parameters of every site and month, with standard errors")
