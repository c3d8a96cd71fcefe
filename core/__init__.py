"""The engine. It knows nothing of QGIS."""

__version__ = "0.2.0"
