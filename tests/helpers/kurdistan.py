"""The table of Faghih, Behmanesh and Khalili: eight gauges, Solar Hijri 1371 to 1391, in millimetres."""

import numpy as np
from isohyet import AnnualTotals, Stations, YearRule
from scipy.spatial.distance import squareform

NAMES = ["Bijar", "Qorveh", "Marivan", "Ravansar", "Sanandaj", "Saqez", "Sardasht", "Zarineh"]
STATIONS = Stations.of(
    NAMES,
    NAMES,
    lon=np.array([47, 47, 46, 46, 47, 46, 45, 46]) + np.array([37, 48, 12, 39, 0, 16, 29, 55]) / 60,
    lat=np.array([35, 35, 35, 34, 35, 36, 36, 36]) + np.array([53, 10, 31, 43, 20, 15, 9, 4]) / 60,
)
MEAN = np.array([338, 344, 920, 512, 393, 457, 876, 395.0])
SD = np.array([73.4, 76.2, 237.3, 122.6, 96.7, 137.0, 203.1, 89.2])
OBSERVED_1392 = np.array([381, 306, 821, 467, 316, 368, 773, 349.0])
FORECAST_1392 = np.array([343, 320, 909, 499, 346, 458, 850, 371.0])
# Each gauge's correlations with those that follow it in NAMES.
_UPPER_TRIANGLE = [
    [0.76, 0.56, 0.55, 0.83, 0.72, 0.37, 0.73],
    [0.47, 0.68, 0.80, 0.55, 0.28, 0.56],
    [0.84, 0.81, 0.82, 0.78, 0.75],
    [0.84, 0.77, 0.69, 0.63],
    [0.79, 0.67, 0.80],
    [0.69, 0.83],
    [0.70],
]
CORRELATION = np.eye(8) + squareform(np.concatenate(_UPPER_TRIANGLE))


def totals(seed):
    """21 years with exactly the table's means, SDs and correlations."""
    noise = np.random.default_rng(seed).standard_normal((21, 8))
    noise -= noise.mean(axis=0)
    white = noise @ np.linalg.inv(np.linalg.cholesky(np.cov(noise.T))).T
    rain = MEAN + SD * (white @ np.linalg.cholesky(CORRELATION).T)
    return AnnualTotals.of(STATIONS, first_year=1371, values=rain, rule=YearRule("solar_hijri"))
