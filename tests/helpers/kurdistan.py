"""The table of Faghih, Behmanesh and Khalili: eight gauges, Solar Hijri 1371 to 1391, in millimetres."""

import numpy as np
from isohyet import AnnualTotals, Stations, YearRule

NAMES = ["Bijar", "Qorveh", "Marivan", "Ravansar", "Sanandaj", "Saqez", "Sardasht", "Zarineh"]
STATIONS = Stations.of(
    NAMES,
    NAMES,
    np.array([47, 47, 46, 46, 47, 46, 45, 46]) + np.array([37, 48, 12, 39, 0, 16, 29, 55]) / 60,
    np.array([35, 35, 35, 34, 35, 36, 36, 36]) + np.array([53, 10, 31, 43, 20, 15, 9, 4]) / 60,
)
MEAN = np.array([338, 344, 920, 512, 393, 457, 876, 395.0])
SD = np.array([73.4, 76.2, 237.3, 122.6, 96.7, 137.0, 203.1, 89.2])
OBSERVED_1392 = np.array([381, 306, 821, 467, 316, 368, 773, 349.0])
FORECAST_1392 = np.array([343, 320, 909, 499, 346, 458, 850, 371.0])
CORRELATION = np.eye(8) / 2
CORRELATION[np.triu_indices(8, 1)] = (
    np.array(
        [
            "76",
            "56",
            "55",
            "83",
            "72",
            "37",
            "73",
            "47",
            "68",
            "80",
            "55",
            "28",
            "56",
            "84",
            "81",
            "82",
            "78",
            "75",
            "84",
            "77",
            "69",
            "63",
            "79",
            "67",
            "80",
            "69",
            "83",
            "70",
        ],
        float,
    )
    / 100
)
CORRELATION += CORRELATION.T


def totals(seed):
    """21 years with exactly the table's means, SDs and correlations."""
    noise = np.random.default_rng(seed).standard_normal((21, 8))
    noise -= noise.mean(axis=0)
    white = noise @ np.linalg.inv(np.linalg.cholesky(np.cov(noise.T))).T
    return AnnualTotals.of(
        STATIONS, 1371, MEAN + SD * (white @ np.linalg.cholesky(CORRELATION).T), YearRule("solar_hijri")
    )
