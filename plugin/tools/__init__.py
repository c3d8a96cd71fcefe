"""What a developer runs: the generated reference, the translators' template and the zip. QGIS loads none of it."""
