"""Every option once. These modules need only the standard library, so that QGIS starts without numpy."""
