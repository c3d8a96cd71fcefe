"""The Processing provider. Modules that QGIS loads at start import the engine only when an algorithm runs."""
