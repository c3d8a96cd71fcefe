"""Gauge files as agencies and people save them, read into a Network."""
