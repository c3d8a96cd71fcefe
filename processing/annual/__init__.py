"""Annual forecasts and simulation."""
