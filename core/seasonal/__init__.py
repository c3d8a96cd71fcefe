"""Forecasts of a season from climate indices, recent rain and climate models.

    season       which months of which year are forecast, and when the forecast is issued
    records      the gauges' rain by year, laid out around the date of issue
    climate      a place's totals as normal scores, and scores as totals
    neighbours   a gauge's missing scores, from the gauges around it
    candidates   the predictors, as they were known at the date of issue
    averaging    the rain's leading patterns, regressed on every small set of predictors
    forecast     one year's forecast from the earlier years
    hindcast     that forecast made for each past year, and its scores

What stands on them:

    likeliest    the classes of the outlook forums' map
    outlook      the forecast with its skill, as a table of the gauges
    districts    the same for areas, from their own series
    maps         its chances, quantiles and classes between the gauges
"""
