"""Forecasts of a season from climate indices, recent rain and climate models."""
