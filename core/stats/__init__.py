"""Statistics that know nothing of rain gauges."""
