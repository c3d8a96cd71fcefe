"""Annual rain at many gauges: preparation, the multisite AR(1) model, forecasts and synthetic series."""
