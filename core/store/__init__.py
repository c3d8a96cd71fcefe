"""Where gauges, records and results are kept: PostGIS or a GeoPackage, behind one interface."""

from .store import Store, open_store

__all__ = ["Store", "open_store"]
