"""Daily models whose parameters are known, since they are made up and not fitted."""

import numpy as np
from isohyet import YearRule
from isohyet.core.daily.amounts import Amount
from isohyet.core.daily.generators.latent.model import Field, Latent
from isohyet.core.daily.model import DailyModel
from isohyet.tests.helpers.support import gauges

THRESHOLD = 0.8
AMOUNT = Amount("gamma", 0.9, 8)


def known_model(occurrence, count=1, dependence=None, method=None):
    return DailyModel(
        method=method or ("wilks" if dependence else "independent"),
        stations=gauges(count),
        rule=YearRule(),
        wet_threshold=THRESHOLD,
        months=tuple(range(1, 13)),
        period=(1, 1),
        occurrence=occurrence,
        amounts=[[AMOUNT] * count] * 12,
        dependence=dependence,
    )


def one(model, years=300):
    return next(model.simulate(2001, years, seed=1))


def known_latent_model(count=3, year_share=0.04, cancellation=0.0):
    """Every month is alike, and so is every pair of gauges. The gauges differ in their wet share alone."""

    def matrices(correlation, periods=12):
        return np.tile(correlation + (1 - correlation) * np.eye(count), (periods, 1, 1))

    def field(lags, month_share, weather, timing):
        return Field(
            lags=np.multiply.outer(lags, np.ones((12, count))),
            month_share=np.full((12, count), month_share),
            weather=matrices(weather),
            timing=matrices(timing),
            balance=np.full((12, count), np.sqrt(cancellation / 12)),
        )

    latent = Latent(
        wet_share=np.tile(np.linspace(0.2, 0.4, count), (12, 1)),
        coupling=np.full(12, 0.5),
        where=field(lags=[0.45, 0.15], month_share=0.08, weather=0.8, timing=0.5),
        depth=field(lags=[0.25, 0.05], month_share=0.06, weather=0.55, timing=0.35),
        year_share=np.full(count, year_share),
        year_memory=0.4,
        slow=matrices(0.7, periods=1),
    )
    return known_model(latent, count, method="latent")
