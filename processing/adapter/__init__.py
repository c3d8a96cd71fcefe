"""Between QGIS and the engine: options as parameters, layers as features, and outputs as layers."""
