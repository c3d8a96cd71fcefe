"""Intervals and standard errors of the parameters, from the covariance of the logarithm of the climate."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy import special

from .climate import LOG_RATIO, RAIN, SPELL_END, WET_SHARE, padding
from .parameters import Parameters

Z90 = 1.6449  # a normal variable lies within so many SD of its mean nine times in ten
_FEWEST_YEARS_FOR_STUDENT = 3  # with fewer, the months' variances are largely assumed and not estimated
_GREATEST_CHANCE_SE = 0.5  # no number between 0 and 1 varies more


def monthly_interval(
    rain: np.ndarray, log_sd: np.ndarray, z: np.ndarray | float = Z90
) -> tuple[np.ndarray, np.ndarray]:
    """The 90% bounds of mean rain by month and site: (rain + pad) * exp(-+ z * log_sd) - pad.

    The rain is padded as it was when the errors were measured, so the interval of a dry month reaches down to 0.
    """
    pad = padding(rain)
    low = (rain + pad) * np.exp(-z * log_sd) - pad
    high = (rain + pad) * np.exp(z * log_sd) - pad
    return np.maximum(low, 0), high


def parameter_table(
    parameters: Parameters,
    covariance: np.ndarray,
    *,
    own_years: np.ndarray,
    month_days: np.ndarray,
    modelled: np.ndarray,
) -> pd.DataFrame:
    """A row for each month and site: the parameters, and their errors by first-order propagation.

    `covariance` is that of ln(climate), by site, quantity, month and month. `month_days` are the months' lengths, and
    the annual figures are over the months of the mask `modelled`. All months run in the calendar's order.
    `own_years` is, by site, the length of the record if the covariance comes from that alone, and else 0. The intervals
    of such a site take Student's t.
    """
    z = np.where(own_years >= _FEWEST_YEARS_FOR_STUDENT, special.stdtrit(np.maximum(own_years - 1, 1), 0.95), Z90)
    log_sd = np.sqrt(np.einsum("sqmm->qms", covariance))  # by quantity, month and site
    fields = parameters.by_field(month_days)
    total = fields["mean_total_mm"]
    total_low, total_high = monthly_interval(total, log_sd[RAIN], z)

    annual = total[modelled].sum(axis=0)
    share_of_annual = total * modelled[:, None] / np.maximum(annual, 1e-9)
    annual_log_sd = np.sqrt(np.einsum("ms,smn,ns->s", share_of_annual, covariance[:, RAIN], share_of_annual))

    # ln(rain) = ln(wet share) + ln(depth), and those two are taken as independent.
    depth_log_variance = np.abs(log_sd[RAIN] ** 2 - log_sd[WET_SHARE] ** 2)
    columns = {
        "month": np.arange(1, 13)[:, None],
        **fields,
        "mean_total_low_mm": total_low,
        "mean_total_high_mm": total_high,
        "mean_annual_mm": annual,
        "mean_annual_low_mm": annual * np.exp(-z * annual_log_sd),
        "mean_annual_high_mm": annual * np.exp(z * annual_log_sd),
        "pw": parameters.wet_share,
        "mean_wet_mm": parameters.depth,
        "p01_se": parameters.p01 * np.hypot(log_sd[WET_SHARE], log_sd[SPELL_END]),
        "p11_se": np.minimum((1 - parameters.p11) * log_sd[SPELL_END], _GREATEST_CHANCE_SE),
        "shape_se": parameters.shape * log_sd[LOG_RATIO],
        "scale_se": fields["scale"] * np.sqrt(log_sd[LOG_RATIO] ** 2 + depth_log_variance),
    }
    return pd.DataFrame({name: np.broadcast_to(values, total.shape).ravel() for name, values in columns.items()})
