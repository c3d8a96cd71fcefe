"""Where a run's layers arrive, when Processing loads them as it does after a dialog."""

import pytest
from isohyet.tests.helpers.support import Place

TEMPORARY = "TEMPORARY_OUTPUT"


@pytest.fixture
def project(qgis):
    project = qgis.QgsProject.instance()
    project.clear()
    yield project
    project.clear()


def run_and_load(qgis, toolbox, name, outputs, **inputs):
    from processing.gui.Postprocessing import handleAlgorithmResults

    project = qgis.QgsProject.instance()
    loaded = {output: qgis.QgsProcessingOutputLayerDefinition(TEMPORARY, project) for output in outputs}
    toolbox.context.setLayersToLoadOnCompletion({})
    toolbox.run(name, **inputs, **loaded)
    assert handleAlgorithmResults(toolbox.algorithm(name), toolbox.context)


def names(node):
    return [child.name() for child in node.children()]


def test_each_run_is_one_group_between_the_boundary_and_what_would_hide_it(qgis, toolbox, sample, project, tmp_path):
    stations = toolbox.imported(sample, Place.new(tmp_path))
    project.addMapLayer(qgis.QgsRasterLayer(str(sample["dem"]), "terrain"))
    project.addMapLayer(qgis.QgsVectorLayer(str(sample["districts"]), "land use"))
    basin = project.addMapLayer(qgis.QgsVectorLayer(str(sample["region"]), "basin"))
    given = {"STATIONS": stations, "REGION": basin, "PIXEL_SIZE": 8000}
    run_and_load(qgis, toolbox, "map_rainfall", ["RASTER", "ISOHYETS"], **given)
    run_and_load(qgis, toolbox, "map_rainfall", ["RASTER"], RUN_NAME="Wet years", **given)

    root = project.layerTreeRoot()
    assert names(root) == ["basin", "Wet years, run 2", "Map rainfall, run 1", "land use", "terrain"]
    isohyets, raster = (node.layer() for node in root.children()[2].children())
    assert isohyets.labelsEnabled() and raster.renderer().type() == "singlebandpseudocolor"
    assert len(project.mapLayers()) == 6

    # The region's fill would have hidden the rain. It is kept as a style, and a layer that was not given keeps its own.
    assert basin.renderer().symbol()[0].brushStyle() == 0
    basin.styleManager().setCurrentStyle("default")
    assert basin.renderer().symbol()[0].brushStyle() == 1
    assert project.mapLayersByName("land use")[0].styleManager().styles() == ["default"]


def test_the_steps_of_a_workflow_share_a_group_and_history_can_repeat_it(qgis, toolbox, sample, project, tmp_path):
    stations = toolbox.imported(sample, Place.new(tmp_path))
    run_and_load(qgis, toolbox, "screening_to_shifts", ["screened", "regimes"], STATIONS=stations)
    [group] = project.layerTreeRoot().findGroups()
    assert group.name().startswith("From screening to regime shifts, ") and len(group.children()) == 2
    command = toolbox.algorithm("screening_to_shifts").asPythonCommand({"STATIONS": stations}, toolbox.context)
    assert command.startswith('processing.run("isohyet:screening_to_shifts"') and stations in command
