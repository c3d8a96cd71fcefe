"""Regions for a frequency analysis, by Ward's clustering of the gauges' place, height and mean.

The L-moment ratios take no part in the distances, since they must test the regions afterwards.
"""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy.cluster import hierarchy

from ..progress import Progress
from ..stations import Stations
from .at_site import RATIO_COLUMNS
from .growth import assess_region

_FEWEST_IN_A_CLUSTER = 5
_SIMULATIONS = 200  # for each test of whether to divide


def cluster_gauges(
    stations: Stations, at_site: pd.DataFrame, *, count: int | None, random: np.random.Generator, progress: Progress
) -> np.ndarray:
    """Each gauge's cluster, numbered from 1. `at_site` is the table of `at_site_table`.

    With no `count`, a heterogeneous cluster is divided as long as both parts keep five gauges.
    """
    if len(stations) < 2:
        return np.ones(1, dtype=int)
    tree = hierarchy.linkage(_site_characteristics(stations, at_site.mean_mm), "ward")
    if count:
        return hierarchy.fcluster(tree, count, "maxclust")

    labels = np.zeros(len(stations), dtype=int)
    undecided = [hierarchy.to_tree(tree)]
    while undecided:
        progress(float(np.mean(labels > 0)))
        cluster = undecided.pop()
        members = at_site.iloc[cluster.pre_order()]
        divisible = not cluster.is_leaf() and min(cluster.left.count, cluster.right.count) >= _FEWEST_IN_A_CLUSTER
        if divisible and _is_heterogeneous(members, random, progress.part(0, 0)):
            undecided += [cluster.right, cluster.left]
        else:
            labels[members.index] = labels.max() + 1
    return labels


def _site_characteristics(stations: Stations, mean_mm: pd.Series) -> pd.DataFrame:
    """Standardized east, north, elevation and ln(mean). What is not known counts as the average."""
    # Longitudes from one gauge's, between -180 and 180, so that a network across the date line stays together.
    from_first = np.radians(stations.lon - np.nan_to_num(np.fmin.reduce(stations.lon)))
    degrees_east = np.degrees(np.angle(np.exp(1j * from_first)))
    characteristics = pd.DataFrame(
        {
            "east": degrees_east * np.cos(np.radians(stations.lat)),
            "north": stations.lat,
            "elevation": stations.elevation,
            "log_mean": np.log(mean_mm),
        }
    )
    scale = characteristics.std()
    scale[["east", "north"]] = np.hypot(scale["east"], scale["north"]) / 2  # place counts most, and keeps its shape
    return ((characteristics - characteristics.mean()) / scale.where(scale > 0)).fillna(0)


def _is_heterogeneous(members: pd.DataFrame, random: np.random.Generator, progress: Progress) -> bool:
    lengths = members.years.to_numpy()
    ratios = members[RATIO_COLUMNS].to_numpy()
    return assess_region(lengths, ratios, simulations=_SIMULATIONS, random=random, progress=progress).is_heterogeneous
