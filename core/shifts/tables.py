"""The shifts of a network as tables: a row a gauge, a row for each change of the region, and the raw counts."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ..stats.moments import nan_mean, nan_variance
from .analysis import Shifts
from .gauge_series import direction_of
from .regimes import Regimes
from .region import RegionChange, RegionTest
from .significance import SerialPrior
from .sizes import Contrast, GaugeSizes, detectable_step, share_of_unpicked

_FIELDS_OF_CLEAREST_SHIFT = [
    *("variable", "period", "year", "direction", "change_percent"),
    *("size_sd", "p_value", "scope", "provisional"),
]
_LEAST_SHARE_SEEING = 2 / 3  # with fewer, the map would mostly mix periods. Tuned.
_FURTHER_FIELDS = ["form", "step_chance", "regional", "observed_percent", "split_year"]
_REGION_TYPES = {
    "variable": object,
    "period": object,
    "significant": int,
    "p_value": float,
    "form": object,
    "step_chance": float,
    "year": "Int64",
    "earliest_year": "Int64",
    "latest_year": "Int64",
    "provisional": "Int64",
    "change_percent": float,
    "observed_percent": float,
    "size_sd": float,
    "gauges_sharing": "Int64",
    "gauges_seeing": "Int64",
    "years": int,
    "detectable_percent": float,
    "gauge_detectable_percent": float,
}


def gauge_frame(found: Shifts, regimes: Regimes) -> pd.DataFrame:
    """A row for each gauge, with its clearest significant shift, or else a change that is not significant.

    `split_year` is the first of the later years in either comparison; only a significant shift has a `year`.
    """
    count = len(found.series.stations)
    shifts = found.table
    significant = shifts[shifts.significant == 1]
    clearest = significant.sort_values(["p_value", "year"], ascending=[True, False]).drop_duplicates("gauge")
    records = {row["gauge"]: row | {"split_year": row["year"]} for row in clearest.to_dict("records")}
    is_leading = [key == found.leading for key in zip(found.tested.variable, found.tested.period)]
    leading_first = found.tested.iloc[np.argsort(np.logical_not(is_leading), kind="stable")]
    for test in leading_first.drop_duplicates("gauge").itertuples():
        if test.gauge not in records:
            change = _unproven_change(found, (test.variable, test.period), test.gauge)
            records[test.gauge] = change | {"variable": test.variable, "period": test.period, "p_value": test.p_value}

    fields = [*_FIELDS_OF_CLEAREST_SHIFT, *_FURTHER_FIELDS]
    changes = pd.DataFrame([records.get(gauge, {}) for gauge in range(count)], columns=fields)
    changes = changes.astype(
        dict.fromkeys(("year", "provisional", "regional", "split_year"), "Int64")
        | dict.fromkeys(("variable", "period", "direction", "scope", "form"), object)
    )
    frame = changes[_FIELDS_OF_CLEAREST_SHIFT].copy()
    frame["series_tested"] = np.bincount(found.tested.gauge, minlength=count)
    frame["raw_shifts"] = np.bincount(shifts.dropna(subset=["rsi"]).gauge, minlength=count)
    frame["significant_shifts"] = np.bincount(significant.gauge, minlength=count)
    status = np.select([frame.significant_shifts > 0, frame.series_tested > 0], ["shift", "unchanged"], "untestable")
    frame.insert(0, "status", status)
    frame["regime_starts"] = [", ".join(map(str, years)) or None for years in regimes.gauges]
    frame[_FURTHER_FIELDS] = changes[_FURTHER_FIELDS]
    of_shown_series = frame[["variable", "period"]].assign(gauge=frame.index).merge(found.tested, how="left")
    frame["detectable_percent"] = of_shown_series.detectable_percent
    for variable, counts in raw_counts(found).groupby("variable", sort=False):
        frame[f"raw_{variable}"] = counts.set_index("gauge").raw_shifts.astype("Int64")
    return frame


def mapped_change(found: Shifts) -> RegionChange | None:
    """The change of the leading series at whose date the map compares gauges that have no significant shift.

    It is None if that change is not significant, and too few gauges have years on both sides of it.
    """
    if found.leading is None:
        return None
    test = found.region[found.leading]
    seeing = np.isfinite(found.sizes[found.leading][test.clearest].size_sd).sum()
    return test.clearest if test.significant or seeing >= _LEAST_SHARE_SEEING * test.series.tested.sum() else None


def _unproven_change(found: Shifts, key: tuple[str, str], gauge: int) -> dict[str, Any]:
    """A gauge's change at the region's likeliest date, or between its own halves. Its own best step would overstate."""
    years = found.series.years
    change = mapped_change(found) if key == found.leading else None
    if change is not None and not np.isnan(found.sizes[key][change].size_sd[gauge]):
        sizes = found.sizes[key][change]
        return {
            "split_year": years[change.row],
            "direction": direction_of(sizes.size_sd[gauge]),
            "size_sd": sizes.size_sd[gauge],
            "change_percent": sizes.percent[gauge],
            "observed_percent": sizes.contrast.percent()[gauge],
        }
    values = found.series.values[key][:, gauge]
    rows = np.flatnonzero(~np.isnan(values))
    middle = rows[len(rows) // 2]
    contrast = Contrast.of(values[:middle], values[middle:])
    kept = share_of_unpicked(len(rows))
    return {
        "split_year": years[middle],
        "direction": direction_of(float(contrast.after - contrast.before)),
        "size_sd": kept * float(contrast.size_sd),
        "change_percent": float(contrast.percent(kept * (contrast.after - contrast.before))),
        "observed_percent": float(contrast.percent()),
    }


def raw_counts(found: Shifts) -> pd.DataFrame:
    """A row for each variable and gauge that was tested: its `raw_shifts`, summed over its `series_tested`."""
    keys = ["variable", "gauge"]
    counts = found.tested.groupby(keys, sort=False).size().to_frame("series_tested")
    raw = found.table.dropna(subset=["rsi"]).groupby(keys).size()
    return counts.assign(raw_shifts=raw.reindex(counts.index, fill_value=0).to_numpy(int)).reset_index()


def region_frame(found: Shifts) -> pd.DataFrame:
    """A row for each significant change of the region, and one for each series that has none.

    The size is the median over the `gauges_seeing` it, which have years on both sides. `detectable_percent` is the
    step in the middle of the region's years that is found four times in five, and `gauge_detectable_percent` is the
    median of that for one gauge alone.
    """
    of_gauges = found.tested.groupby(["variable", "period"]).detectable_percent.median()
    records = []
    for key, test in found.region.items():
        record = {
            "variable": key[0],
            "period": key[1],
            "significant": test.significant,
            "p_value": test.p_value,
            "years": len(test.rows),
            "detectable_percent": typical_percent(found, key) * _detectable_sd(test),
            "gauge_detectable_percent": of_gauges.get(key, np.nan),
        }
        if test.significant:
            records += [record | _change_columns(found, change, sizes) for change, sizes in found.sizes[key].items()]
        else:
            records.append(record)
    return pd.DataFrame(records, columns=list(_REGION_TYPES)).astype(_REGION_TYPES)


def typical_percent(found: Shifts, key: tuple[str, str]) -> float:
    """One unit of a regional series in percent: the median of its gauges' coefficients of variation."""
    values = found.series.values[key][:, found.region[key].series.tested]
    return 100 * float(np.median(np.sqrt(nan_variance(values)) / nan_mean(values)))


def _detectable_sd(test: RegionTest) -> float:
    return detectable_step(test.series.values[test.rows], SerialPrior(), test.level)


def _change_columns(found: Shifts, change: RegionChange, sizes: GaugeSizes) -> dict[str, Any]:
    years = found.series.years
    return {
        "form": change.form,
        "step_chance": change.step_chance,
        "year": years[change.row],
        "earliest_year": years[change.earliest],
        "latest_year": years[change.latest],
        "provisional": int(change.provisional),
        "change_percent": pd.Series(sizes.percent).median(),
        "observed_percent": pd.Series(sizes.contrast.percent())[np.isfinite(sizes.size_sd)].median(),
        "size_sd": pd.Series(sizes.size_sd).median(),
        "gauges_sharing": sizes.shares.sum(),
        "gauges_seeing": np.isfinite(sizes.size_sd).sum(),
    }
