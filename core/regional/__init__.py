"""Borrowing from a region: daily parameters for short records, and frequency analysis."""
