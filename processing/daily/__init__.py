"""Daily generators."""
