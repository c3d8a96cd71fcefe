"""Regime shifts: yearly series, the sequential t-test, and how far to believe it."""
