"""Stores and their runs."""
