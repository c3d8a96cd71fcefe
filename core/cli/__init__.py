"""The isohyet command, for machines without QGIS."""
