"""A dock that shows one gauge, and in which its flags and suspected changes are reviewed."""

from .panel import GaugePanel

__all__ = ["GaugePanel"]
