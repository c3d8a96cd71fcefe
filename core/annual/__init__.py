"""Annual rain at many gauges: the multisite AR(1) model, forecasts, outlooks, hindcasts and synthetic series.

Start at `model.fit_annual` for the model, at `plan.ForecastPlan` for a forecast from records, and at
`hindcast.hindcast` for its skill. A "score" is a total on the standard normal scale of its gauge's distribution.
"""
