"""The numbered steps that build a store, and bring an older one up to date.

A released step never changes: add another.
"""

from __future__ import annotations

import re
from pathlib import Path
from typing import Callable

from .. import __version__
from ..errors import StoreError
from ..messages import listing
from .database import Transaction

_SQL = Path(__file__).parent / "sql"
_GAUGE = {"station_id": "text", "name": "text"}


def _script(name: str) -> Callable[[Transaction], None]:
    def apply(transaction: Transaction) -> None:
        sql = (_SQL / transaction.dialect / f"{name}.sql").read_text(encoding="utf-8")
        if taken := set(re.findall(r"CREATE (?:TABLE|VIEW) (\w+) (?:\(|AS)", sql)) & transaction.tables():
            raise StoreError(
                f"A store needs the table names {listing(sorted(taken))}, which something else uses there. Nothing was "
                "changed. Choose another schema or file."
            )
        transaction.script(sql)

    return apply


def _reals(names: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), "real")


def _result_views(transaction: Transaction) -> None:
    view = transaction.create_result_view
    summary = _reals(
        "mean_annual_mm sd_annual_mm cv min_annual_mm max_annual_mm completeness wet_days_a_year max_day_mm"
    )
    view(
        "summary_results",
        "Point",
        {**_GAUGE, "first_year": "integer", "last_year": "integer", "complete_years": "integer", **summary},
        "algorithm = 'summarize_rainfall' AND output = 'OUTPUT'",
        "Each gauge's summary, for every run of summarize_rainfall.",
    )
    forecast = _reals("mean_mm sd_mm p05_mm p10_mm p25_mm p50_mm p75_mm p90_mm p95_mm normal_mm p_below p_near p_above")
    view(
        "forecast_results",
        "Point",
        {**_GAUGE, "year": "integer", "origin_year": "integer", **forecast},
        "algorithm = 'forecast_annual' AND output = 'OUTPUT'",
        "Forecasts by run, gauge and year.",
    )
    compared = [f"{source}_{name}" for name in ("mean_mm", "sd_mm", "hurst") for source in ("observed", "simulated")]
    view(
        "annual_simulation_results",
        "Point",
        {**_GAUGE, **_reals(" ".join(compared))},
        "algorithm = 'simulate_annual' AND output = 'STATISTICS'",
        "Observed and simulated statistics, by run and gauge.",
    )
    view(
        "cross_validation_results",
        "Point",
        {"station_id": "text", "year": "text", **_reals("observed_mm predicted_mm error_mm standard_error_mm")},
        "output = 'CROSS_VALIDATION'",
        "Each gauge of a kriged map, as the others predict it.",
    )
    view(
        "isohyet_results", "LineString", {"year": "text", "rain_mm": "real"}, "output = 'ISOHYETS'", "Isohyets by run."
    )
    view(
        "band_results",
        "MultiPolygon",
        {"year": "text", "label": "text", **_reals("lower_mm upper_mm area_share")},
        "output = 'BANDS'",
        "The areas between isohyets, by run.",
    )


def _daily_views(transaction: Transaction) -> None:
    view, by_month = transaction.create_result_view, {**_GAUGE, "month": "integer"}
    view(
        "daily_parameter_results",
        "Point",
        {**by_month, **_reals("p01 p11 shape scale mean_total_mm mean_wet_mm pw")},
        "algorithm IN ('fit_daily_model', 'fit_regional_parameters') AND output = 'OUTPUT'",
        "The parameters of daily models, by run, gauge and month.",
    )
    view(
        "spell_results",
        "Point",
        {
            **by_month,
            "kind": "text",
            "distribution": "text",
            **_reals("mean_days parameter_1 parameter_2 parameter_3 aic"),
        },
        "algorithm = 'fit_spell_lengths' AND output = 'OUTPUT'",
        "The distributions of spell lengths, by run, gauge, kind and month.",
    )
    view(
        "evaluation_results",
        "Point",
        {**by_month, "statistic": "text", **_reals("observed simulated p05 p95")},
        "algorithm = 'evaluate_simulation' AND output = 'OUTPUT'",
        "Observed and simulated statistics, by run, gauge and month.",
    )


def _analysis_views(transaction: Transaction) -> None:
    def view(name: str, algorithm: str, output: str, columns: dict[str, str], comment: str) -> None:
        where = f"algorithm = '{algorithm}' AND output = '{output}'"
        transaction.create_result_view(name, "Point", {**_GAUGE, **columns}, where, comment)

    texts = dict.fromkeys(("variable", "period", "direction", "scope"), "text")
    counts = dict.fromkeys(("year", "significant", "provisional"), "integer")
    shifts = {**texts, **counts, **_reals("rsi p_value mean_before mean_after change_percent")}
    view("shift_results", "map_regime_shifts", "SHIFTS", shifts, "Every shift, raw or significant, by run.")
    levels = " ".join(f"{kind}_{period}_mm" for kind in ("wet", "dry") for period in (2, 5, 10, 25, 50, 100))
    frequency = {"region": "text", "distribution": "text", **_reals(f"mean_mm l_cv discordancy heterogeneity {levels}")}
    view("frequency_results", "regional_frequency", "OUTPUT", frequency, "The usual return levels, by run and gauge.")
    stems = (("max_1d", "mm"), ("max_5d", "mm"), ("dry_spell", "days"), ("drought_1yr", "mm"), ("drought_3yr", "mm"))
    risk = _reals(" ".join(f"{stem}_{period}y_{unit}" for stem, unit in stems for period in (10, 100)))
    view("risk_results", "assess_risk", "OUTPUT", risk, "The chief levels of risk, by run and gauge.")
    view(
        "hindcast_results",
        "hindcast_annual",
        "OUTPUT",
        _reals("crpss crpss_low crpss_high rpss coverage_90 bias_mm"),
        "Skill, by run and gauge.",
    )


MIGRATIONS: list[tuple[Callable[[Transaction], None], ...]] = [
    (_script("001_records"),),
    (_script("002_runs"), _result_views),
    (_daily_views,),
    (_script("004_marks"),),
    (_analysis_views,),
]


def version_of(transaction: Transaction, label: str) -> int:
    """0 where there is no store yet. A store from a later Isohyet is refused."""
    if "isohyet_migrations" not in transaction.tables():
        return 0
    version = transaction.run("SELECT max(version) FROM isohyet_migrations")[0][0] or 0
    if version > len(MIGRATIONS):
        raise StoreError(
            f"The store in {label} has format {version}, which is newer than Isohyet {__version__} knows "
            f"({len(MIGRATIONS)}). It was not touched. Update Isohyet."
        )
    return int(version)


def migrate(transaction: Transaction, label: str) -> None:
    """Within the caller's write transaction, which holds the store's lock."""
    version = version_of(transaction, label)
    if version == len(MIGRATIONS):
        return
    transaction.prepare()
    before = transaction.tables()
    for number, steps in enumerate(MIGRATIONS[version:], version + 1):
        for step in steps:
            step(transaction)
        transaction.run("INSERT INTO isohyet_migrations VALUES (?, ?)", number, __version__)
    if version:  # or an upgrade would lock out the readers and colleagues who were let in before it
        transaction.share(transaction.tables() - before)
