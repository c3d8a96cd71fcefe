"""Kriging, and the maps made from it."""
