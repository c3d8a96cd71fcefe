"""Running algorithms in real QGIS."""

import os

from qgis import core


class Log(core.QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings = []

    def pushWarning(self, text):
        self.warnings.append(text)
        super().pushWarning(text)


def plain(value):
    return (
        [plain(each) for each in value]
        if isinstance(value, list)
        else os.fspath(value)
        if isinstance(value, os.PathLike)
        else value
    )


class Toolbox:
    def __init__(self):
        self.context = core.QgsProcessingContext()
        self.context.setProject(core.QgsProject.instance())
        self.log = Log()

    @staticmethod
    def algorithm(name):
        return core.QgsApplication.processingRegistry().createAlgorithmById(name if ":" in name else f"isohyet:{name}")

    @staticmethod
    def algorithms():
        listed = core.QgsApplication.processingRegistry().providerById("isohyet").algorithms()
        return [each for each in listed if each.groupId() != "workflows"]

    def run(self, name, log=None, **parameters):
        self.log = log or Log()
        algorithm = self.algorithm(name) if isinstance(name, str) else name
        values = {key: plain(value) for key, value in parameters.items()}
        assert set(values) <= {each.name() for each in algorithm.parameterDefinitions()}
        ok, reason = algorithm.checkParameterValues(values, self.context)
        if not ok:
            raise core.QgsProcessingException(reason)
        results, ok = algorithm.run(values, self.context, self.log, {}, False)
        assert ok
        return results

    def fails(self, name, **parameters):
        try:
            self.run(name, **parameters)
        except core.QgsProcessingException as error:
            assert "Traceback" not in str(error), str(error)
            return str(error)
        raise AssertionError(f"{name} did not fail")

    def layer(self, source):
        layer = core.QgsProcessingUtils.mapLayerFromString(source, self.context)
        assert layer is not None and layer.isValid(), source
        return layer

    def rows(self, source):
        return [
            {name: None if value == core.NULL else value for name, value in each.attributeMap().items()}
            for each in self.layer(source).getFeatures()
        ]

    def warned(self, words):
        return any(words in warning for warning in self.log.warnings)

    @staticmethod
    def save_connection(server, name="team", user="isohyet", password=""):
        uri = core.QgsDataSourceUri()
        uri.setConnection(str(server.folder), "5432", "isohyet", user, password)
        provider = core.QgsProviderRegistry.instance().providerMetadata("postgres")
        provider.saveConnection(
            provider.createConnection(uri.uri(), {"saveUsername": True, "savePassword": True}), name
        )
        return name

    def target(self, place):
        return (
            {"CONNECTION": self.save_connection(place.server), "SCHEMA": place.schema}
            if place.server
            else {"STORE": place.location}
        )

    def stations(self, place):
        """The stations layer of a store that was filled without the toolbox."""
        if not place.server:
            return f"{place.location}|layername=stations"
        from isohyet.processing.adapter.connections import by_name

        return "postgres://" + by_name(self.save_connection(place.server), place.schema).database.stations_source()

    def imported(self, sample, place, **more):
        return self.run(
            "import_rainfall", FILES=[sample["rain"]], STATION_TABLE=sample["stations"], **self.target(place), **more
        )["STATIONS"]


def point_layer(rows, crs="EPSG:32638", fields="field=id:string&field=rain:double"):
    layer = core.QgsVectorLayer(f"Point?crs={crs}&{fields}", "points", "memory")
    for x, y, *values in rows:
        feature = core.QgsFeature(layer.fields())
        feature.setAttributes(values)
        if x is not None:
            feature.setGeometry(core.QgsGeometry.fromPointXY(core.QgsPointXY(x, y)))
        assert layer.dataProvider().addFeature(feature)
    return layer


def appending(destination, fields):
    """An output that is appended to a layer, as the dialog's "Append to Layer" makes it, with these of its fields."""
    remapping = core.QgsRemappingSinkDefinition()
    for field in fields:
        remapping.addMappedField(field, core.QgsProperty.fromField(field))
    definition = core.QgsProcessingOutputLayerDefinition(destination)
    definition.setRemappingDefinition(remapping)
    return definition
