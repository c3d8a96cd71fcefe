"""The report of a regional daily model."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..palette import BLUE, GREY, INK, ORANGE
from ..progress import Progress
from ..regional.fitting import RegionalFit
from ..regional.geng import PRESETS, Relations
from ..regional.validation import Validation
from ..results import Document
from .daily import MONTH_COLUMNS, seasons_figure
from .page import GAUGE_COLUMNS, Page, figure, legend, map_axes, one_to_one

_AXES = (("RWD: share of wet days", "p01"), ("ARWD: mean rain of a wet day (mm)", "Gamma scale (mm)"))
_MOST_DOTS = 20_000


def _sites_figure(fit: RegionalFit) -> Any:
    sites, rows = fit.model.stations, fit.model.parameters.query("month == 1")
    drawing, axes = figure(7, 5)
    for label, chosen, marker, colour in (
        ("No record", (rows.source == "kriged") & (rows.outside == ""), "+", GREY),
        ("No record, extrapolated", rows.outside != "", "x", "#7570b3"),
        ("Donor", rows.donor == 1, "o", BLUE),
        ("Long record, not a donor", (rows.source == "record") & (rows.donor == 0), "s", INK),
        ("Short record", rows.source == fit.method, "^", ORANGE),
    ):
        if chosen.any():
            axes.plot(sites.lon[chosen], sites.lat[chosen], marker, color=colour, markersize=5, label=label)
    map_axes(axes, sites.lat)
    legend(drawing, "lower center", ncols=3)
    return drawing


def _add_validation(page: Page, validation: Validation) -> None:
    page.heading("How far to trust it, on this network")
    page.text(
        f"Each of the {len(validation.ungauged)} donors was cut to three years in turn. These are the errors (RMSE) "
        f"against its full record. The 90% intervals of neighbours held {validation.short_coverage:.0%} of the months."
    )
    columns = {"mean_total_mm": ("Monthly total (mm)", ".1f"), "p01": ("p01", ".3f"), "p11": ("p11", ".3f")}
    page.table(validation.short, {"method": ("Method", ""), **columns})
    page.text(
        f"With each donor left out altogether, its mean annual rain was kriged with an RMSE of "
        f"{validation.ungauged_rmse('kriged'):.0f} mm, against {validation.ungauged_rmse('nearest'):.0f} mm for "
        f"copying the nearest gauge. The 90% intervals held {validation.ungauged_coverage:.0%} of them."
    )
    rows, (drawing, axes) = validation.ungauged, figure(4.6, 4.2)
    axes.vlines(rows.observed, rows.low, rows.high, color=GREY, linewidth=0.6)
    axes.plot(rows.observed, rows.kriged, ".", color=BLUE)
    one_to_one(axes, "Observed mean annual rain (mm)", "Kriged without the gauge (mm)")
    page.figure(drawing, "Each donor as the others predict it, with its 90% interval.")


def _add_relations(page: Page, relations: Relations) -> None:
    page.heading("The relations")
    page.text(f"{relations}, and shape = ARWD / scale.")
    rows = [{"name": name, **vars(each)} for name, each in {"used here": relations, **PRESETS}.items()]
    page.table(
        pd.DataFrame(rows), {"name": ("Relations", ""), **{name: (name, ".4f") for name in ("b", "b0", "a", "c")}}
    )
    if not relations.regressions:
        return
    drawing, panels = figure(9, 3.6, 1, 2)
    for axes, line, (across, up) in zip(panels, relations.regressions, _AXES):
        every, ends = -(-len(line.x) // _MOST_DOTS), np.array([line.x.min(), line.x.max()])
        axes.plot(
            line.x[::every], line.y[::every], ".", color=BLUE, markersize=2, alpha=0.2 if len(line.x) > 2000 else 0.7
        )
        axes.plot(ends, line.slope * ends + line.intercept, color=ORANGE)
        axes.set(xlabel=across, ylabel=up, ylim=(0, None))
    page.figure(drawing, "The donors' months, and the fitted lines.")
    columns = {"df": ("d.f.", ",d"), "squares": ("Sum of squares", ",.2f"), "mean_square": ("Mean square", ",.4f")}
    columns |= {"f": ("F", ",.0f"), "p": ("p", ".3f"), "r2": ("R²", ".3f")}
    for line, title in zip(relations.regressions, ("p01 on RWD", "scale on ARWD")):
        page.table(pd.DataFrame(line.anova()), {"source": (f"ANOVA of {title}", ""), **columns})


def _add_held_out(page: Page, months: pd.DataFrame) -> None:
    page.heading("Held-out gauges")
    page.text("Every sixth donor was left out of the relations, and then simulated from its RWD and ARWD alone.")
    rows, (drawing, panels) = [], figure(8, 3.8, 1, 2)
    for axes, unit, title in zip(panels, ("days", "mm"), ("wet days a month", "monthly total (mm)")):
        for (family, part), style in zip(
            months.groupby("amounts"), ({"color": ORANGE, "marker": "+"}, {"color": BLUE, "marker": "."})
        ):
            observed, miss = part[f"observed_{unit}"], part[f"simulated_{unit}"] - part[f"observed_{unit}"]
            axes.plot(observed, observed + miss, linestyle="", label=family, **style)
            scores = (miss.mean(), np.sqrt((miss**2).mean()), 1 - (miss**2).mean() / max(observed.var(ddof=0), 1e-12))
            rows.append((title, family, *scores))
        one_to_one(axes, f"Observed {title}", "Simulated")
    panels[0].legend(fontsize=8, frameon=False)
    page.figure(drawing, "A point for each held-out gauge and month.")
    columns = {"what": ("Statistic", ""), "amounts": ("Amounts", ""), "bias": ("Bias", "+.2f")}
    columns |= {"rmse": ("RMSE", ".2f"), "r2": ("R²", ".3f")}
    page.table(pd.DataFrame(rows, columns=list(columns)), columns)


def regional_report(fit: RegionalFit, table: pd.DataFrame, notes: Sequence[str], progress: Progress) -> Document:
    page = Page("Regional daily model", notes[0], progress)
    page.cautions(notes)
    if fit.model.stations.located.any():
        page.figure(_sites_figure(fit), "Where each site's parameters come from.")
    if fit.validation:
        _add_validation(page, fit.validation)
    else:
        page.text("The methods were not cross-validated: that needs three donors.")
    if fit.relations:
        _add_relations(page, fit.relations)
    if fit.held_out is not None:
        _add_held_out(page, fit.held_out)
    page.heading("The parameters")
    page.figure(seasons_figure(table, fit.model.rule), "Each site (grey) and their median (blue).")
    columns = {
        "source": ("Source", ""),
        "record_years": ("Years", ".1f"),
        "record_annual_mm": ("In those years (mm)", ",.0f"),
        "mean_annual_mm": ("Annual rain (mm)", ",.0f"),
    }
    columns |= {"mean_annual_low_mm": ("5%", ",.0f"), "mean_annual_high_mm": ("95%", ",.0f")}
    sites = table.drop_duplicates("station_id").sort_values("record_years", kind="stable")
    page.table(
        sites, GAUGE_COLUMNS | columns | {"outside": ("Extrapolated in", "")}, "Every site, shortest record first"
    )
    columns = {"mean_total_mm": ("Total (mm)", ".1f")}
    for name in ("p01", "p11", "shape", "scale"):
        columns |= {name: (name, ".3f"), f"{name}_se": ("±", ".3f")}
    page.table(table, MONTH_COLUMNS | columns, "Every site and month, with standard errors")
    page.log(notes[1:])
    return page.document()
