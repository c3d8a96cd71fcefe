"""Regime shifts: yearly series, the sequential t-test (STARS), and how far to believe it.

A constant that is said to be tuned has no derivation and no published source. The tests of this package hold the rate
of false alarms and the power that the constants give together.
"""
