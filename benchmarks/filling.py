"""Known values of real gauges (ISOHYET_SHARED), hidden and filled by the default method and by auto."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ..core.network import Network
from ..core.quality.filling import FillOptions, fill_network, scores
from ..core.quality.marks import Marks, Use, apply_marks
from ..core.quality.screening import find_flags
from .measure import verdict
from .screening import real_networks

_HIDDEN_SHARE = 0.15
_WET_MM = 0.8
_FEWEST_RAINLESS = 100  # months, for their share to be compared


def run() -> None:
    for name, network in real_networks():
        screened = apply_marks(network, Marks(find_flags(network)[0]), Use(flagged=False)).network
        layers = [screened, screened.monthly_totals()] if screened.step == "daily" else [screened]
        for layer in layers:
            years = layer.rule.year_of(layer.dates)
            for pattern, blocks in (("whole years", years - years[0]), ("at random", np.arange(len(years)))):
                _compare(f"{name}, {layer.step}, {pattern}", layer, blocks)


def _compare(title: str, layer: Network, blocks: np.ndarray) -> None:
    """Hide some of the `blocks`, which number the periods, and score the values that both methods fill."""
    hidden = np.random.default_rng(0).random((blocks[-1] + 1, len(layer.stations)))[blocks] < _HIDDEN_SHARE
    holed = replace(layer, values=np.where(hidden, np.nan, layer.values))
    fillings = [fill_network(holed, FillOptions(step=layer.step, method=each), seed=1) for each in ("network", "auto")]
    network, auto = (filling.fills[0].layer.on(layer.serials) for filling in fillings)
    scored = ~np.isnan(layer.values + network + auto)
    truth = layer.values[scored]

    def mae(filled: np.ndarray) -> float:
        return float(np.abs(filled[scored] - truth).mean())

    def rmse(filled: np.ndarray) -> float:
        return float(np.sqrt(np.mean((filled[scored] - truth) ** 2)))

    def storm_maximum(filled: np.ndarray) -> float:
        """The mean five-day maximum of the years that have fills."""
        years = layer.rule.year_of(layer.dates)
        storms = pd.DataFrame(np.where(scored, filled, layer.values)).rolling(5).sum()
        return float(np.nanmean(storms.groupby(years).max()[pd.DataFrame(scored).groupby(years).sum() > 30]))

    def keeps(what: str, figures: list[float], within: float | None) -> None:
        observed, by_network, by_auto = figures
        detail = f"{by_network / observed - 1:+.1%}; auto {by_auto / observed - 1:+.1%}"
        verdict(f"{title}: {what}", 100 * abs(by_network / observed - 1), "%", most=within, detail=detail)

    trials = fillings[0].trials
    own = scores(trials[~trials.spare], ["step"], _WET_MM).iloc[0]
    detail = f"RMSE {rmse(network) / rmse(auto):.3f}; MAE {mae(network):.2f} mm, by its own score {own.mae_mm:.2f}"
    verdict(f"{title}: MAE over auto's", mae(network) / mae(auto), "", most=1, detail=detail)
    candidates = (layer.values, network, auto)
    keeps("mean", [each[scored].mean() for each in candidates], within=None)
    if layer.step == "daily":
        keeps("wet days", [np.mean(each[scored] > _WET_MM) for each in candidates], within=None)
        keeps("5-day maxima", [storm_maximum(each) for each in candidates], within=5)
    elif np.count_nonzero(truth == 0) >= _FEWEST_RAINLESS:
        keeps("rainless", [np.mean(each[scored] == 0) for each in candidates], within=20)
