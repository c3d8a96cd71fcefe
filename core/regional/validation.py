"""How the regional methods do on the network's own long records."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..daily.model import DailyModel
from ..daily.monthly_sums import MonthlySums
from ..network import Stations
from ..progress import Progress
from .climate import RAIN, ClimateMap, own_climate
from .geng import Relations
from .neighbours import PAD, Neighbours
from .parameters import Parameters

SHORT_YEARS = 3
Z90 = 1.6449


@dataclass(frozen=True, eq=False)
class Validation:
    short: pd.DataFrame  # a row a method: RMSE against the full record, when each donor is cut to three years
    ungauged: pd.DataFrame  # a row a donor: its mean annual rain, and what the others say of it
    short_coverage: float

    def ungauged_rmse(self, column: str) -> float:
        return float(((self.ungauged[column] - self.ungauged.observed) ** 2).mean() ** 0.5)

    @property
    def ungauged_coverage(self) -> float:
        return float(self.ungauged.observed.between(self.ungauged.low, self.ungauged.high).mean())


def monthly_interval(total: np.ndarray, log_sd: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """90% bounds by month and site. The totals are padded as their errors were, so a dry month's reach down to 0."""
    pad = PAD * total.mean(axis=0)
    return np.maximum((total + pad) * np.exp(-Z90 * log_sd) - pad, 0), (total + pad) * np.exp(Z90 * log_sd) - pad


def _three_years(donors: MonthlySums) -> MonthlySums:
    """For each gauge, consecutive years that are nearly whole; different ones from gauge to gauge."""
    days = donors.counted_days.sum(axis=1)
    kept = np.zeros(days.shape)
    for gauge, column in enumerate(days.T):
        spans = np.convolve(column, np.ones(SHORT_YEARS), "valid")
        good = np.flatnonzero(spans >= 0.95 * spans.max())
        start = good[int(gauge * 0.618 % 1 * len(good))]
        kept[start : start + SHORT_YEARS, gauge] = 1
    return donors.map(lambda part: part * kept[:, None])


def cross_validate(
    stations: Stations,
    donors: MonthlySums,
    region: ClimateMap,
    neighbours: Neighbours,
    relations: Relations,
    lengths: np.ndarray,
    threshold: float,
    progress: Progress,
) -> Validation:
    """`lengths` are the months' days, 0 for those that are not modelled."""
    truth, kriged, cut = (
        Parameters.of(own_climate(donors.pooled(), threshold), threshold),
        region.left_out(),
        _three_years(donors),
    )
    km = stations.distances_km()
    np.fill_diagonal(km, np.inf)
    corrected = [
        neighbours.correct(cut.take(at), kriged.values[..., at], kriged.level_variance[:, at], km[at])
        for at in progress.over(range(len(stations)))
    ]
    alone = Parameters.of(own_climate(cut.pooled(), threshold), threshold)
    methods = {
        "three years alone": alone,
        "geng": alone.by_relations(relations, threshold)[0],
        "the region alone": Parameters.of(kriged.values, threshold),
        "neighbours": Parameters.of(np.stack([climate for climate, _ in corrected], axis=-1), threshold),
    }
    used, days = np.broadcast_to(lengths[:, None] > 0, truth.p01.shape), lengths[:, None]
    rainy = used & (donors.pooled().after_wet >= 10)
    rows = [
        {
            "method": name,
            "mean_total_mm": np.sqrt(np.mean(((found.rain - truth.rain) * days)[used] ** 2)),
            "p01": np.sqrt(np.mean((found.p01 - truth.p01)[used] ** 2)),
            "p11": np.sqrt(np.mean((found.p11 - truth.p11)[rainy] ** 2)) if rainy.any() else np.nan,
        }
        for name, found in methods.items()
    ]
    sd = np.sqrt([np.diag(covariance[RAIN]) for _, covariance in corrected]).T
    low, high = monthly_interval(methods["neighbours"].rain, sd)
    inside = (low <= truth.rain) & (truth.rain <= high)
    observed, predicted, reach = (
        lengths @ truth.rain,
        lengths @ kriged.values[RAIN],
        np.exp(Z90 * np.sqrt(kriged.level_variance[RAIN])),
    )
    nearest = observed[np.nan_to_num(km, nan=1e9).argmin(axis=1)]
    ungauged = {
        "observed": observed,
        "kriged": predicted,
        "low": predicted / reach,
        "high": predicted * reach,
        "nearest": nearest,
    }
    return Validation(pd.DataFrame(rows), pd.DataFrame(ungauged), float(inside[used].mean()))


def held_out_months(models: dict[str, DailyModel], observed: Parameters, lengths: np.ndarray) -> pd.DataFrame:
    """Observed and simulated monthly wet days and totals, a row for each kind of amounts, month and gauge."""
    frames = []
    for name, model in models.items():
        rain = next(model.simulate(years=300, seed=0))
        month = rain.rule.serial(rain.dates, "monthly") % 12
        columns = {"observed_days": observed.share, "observed_mm": observed.rain}
        for column, values in (("simulated_days", rain.values > 0), ("simulated_mm", rain.values)):
            columns[column] = np.array([values[month == at].mean(axis=0) for at in range(12)])
        frames.append(
            pd.DataFrame(
                {column: (values * lengths[:, None])[lengths > 0].ravel() for column, values in columns.items()}
            ).assign(amounts=name)
        )
    return pd.concat(frames, ignore_index=True)
