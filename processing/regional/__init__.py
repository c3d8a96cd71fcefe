"""Regional models and frequency analysis."""
