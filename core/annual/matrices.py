"""The correlation matrices of a record and of synthetic series, as Faghih, Behmanesh and Khalili compare them."""

from __future__ import annotations

import numpy as np

from ..stats.correlation import pairwise_correlation
from .autoregression import Autoregression

SHORTEST_OVERLAP = 10  # years that two gauges must share for their correlation to be given
MOST_YEARS_CORRELATED = 200_000  # bounds the time and memory that the synthetic correlations take


def fitted_record(model: Autoregression) -> np.ndarray:
    """The totals whose spread and correlations the estimator took: only the published one counts filled years."""
    prepared = model.prepared
    return prepared.filled if prepared.as_published else prepared.totals.values


def lagged_correlation(series: np.ndarray, lag: int) -> np.ndarray:
    """Pearson's r of the row's gauge in year t with the column's gauge in year t - lag, shaped (gauges, gauges).

    `series` are shaped (realizations, years, gauges), NaN where missing, and no pair of years spans two of them. r is
    NaN where there are under ten pairs.
    """
    _, year_count, gauge_count = series.shape
    series = series[: max(1, MOST_YEARS_CORRELATED // year_count)]
    later = series[:, lag:].reshape(-1, gauge_count)
    earlier = series[:, : year_count - lag].reshape(-1, gauge_count)
    correlation, pairs = pairwise_correlation(later, earlier)
    return np.where(pairs >= SHORTEST_OVERLAP, correlation, np.nan)


def model_matrices(
    model: Autoregression, synthetic: np.ndarray | None = None, gauges: np.ndarray | None = None
) -> dict[str, np.ndarray]:
    """The matrices by name, each shaped (gauges, gauges).

    `observed_lag0` and `observed_lag1` are the `lagged_correlation` of the record's totals, `simulated_lag0` and
    `simulated_lag1` those of the synthetic ones, and `a` and `b` are the model's coefficients.

    Args:
        synthetic: Millimetres, shaped (realizations, years, gauges). Without them there are no simulated matrices.
        gauges: The positions of the gauges to take; all if None.
    """
    chosen = np.arange(len(model.stations)) if gauges is None else gauges
    sources = {"observed": fitted_record(model)[None], "simulated": synthetic}
    matrices = {
        f"{source}_lag{lag}": lagged_correlation(series[:, :, chosen], lag)
        for lag in (0, 1)
        for source, series in sources.items()
        if series is not None and series.shape[1] > lag
    }
    among = np.ix_(chosen, chosen)
    return matrices | {"a": model.a[among], "b": model.b[among]}
