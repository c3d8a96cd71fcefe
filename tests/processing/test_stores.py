"""Stores as QGIS meets them: copied files, awkward paths, roles, search paths, restarts, and runs loaded again."""

import shutil

import pytest
from isohyet import open_store
from isohyet.core.sample.basin import sample_network
from isohyet.tests.helpers.made_up import changed
from isohyet.tests.helpers.support import PASSWORD, Place, daily_network

TEMPORARY = "TEMPORARY_OUTPUT"


@pytest.fixture
def rain(tmp_path):
    (path := tmp_path / "rain.csv").write_text("id,lon,lat,date,rain\na,60,30,2001-01-01,1\nb,61,30,2001-01-01,2\n")
    return path


def opened(qgis, source):
    return qgis.QgsProject.instance().addMapLayer(qgis.QgsVectorLayer(source, "stations"))


def summarized(stations):
    """In a context of its own, which has only the project's layers."""
    from isohyet.tests.helpers.toolbox import Toolbox

    toolbox = Toolbox()
    try:
        return toolbox.run("summarize_rainfall", STATIONS=stations, OUTPUT=TEMPORARY)["RUN_ID"]
    finally:
        del toolbox.context


@pytest.fixture
def twins(tmp_path):
    """A store, and a copy of its file."""
    (original := open_store(tmp_path / "original.gpkg")).add(daily_network())
    return original, open_store(shutil.copy(original.label, tmp_path / "copy.gpkg"))


def test_features_exported_from_a_copied_file_lead_to_the_copy(toolbox, qgis, twins, tmp_path):
    from isohyet.processing.adapter.stores import claim_copies

    original, copy = twins
    layer = opened(qgis, f"{copy.label}|layername=stations")
    claim_copies([layer])
    exported = toolbox.run("native:savefeatures", INPUT=layer, OUTPUT=tmp_path / "some.geojson")["OUTPUT"]
    qgis.QgsProject.instance().clear()
    assert summarized(exported) == 1 and (len(original.runs()), len(copy.runs())) == (0, 1)


def test_features_that_name_the_original_stay_with_the_open_copy_and_are_refused_if_both_are_open(
    toolbox, qgis, twins, tmp_path
):
    original, copy = twins
    layer = opened(qgis, f"{copy.label}|layername=stations")
    exported = toolbox.run("native:savefeatures", INPUT=layer, OUTPUT=tmp_path / "some.geojson")["OUTPUT"]
    other = opened(qgis, f"{original.label}|layername=stations")
    assert "copies of one store" in toolbox.fails("summarize_rainfall", STATIONS=exported, OUTPUT=TEMPORARY)
    qgis.QgsProject.instance().removeMapLayer(other)
    for _ in range(2):  # the first run has the copy's gauges name the copy
        toolbox.run("summarize_rainfall", STATIONS=exported, OUTPUT=TEMPORARY)
        assert "Its open copy" in toolbox.log.textLog()
    assert (len(original.runs()), len(copy.runs())) == (0, 2)


def test_a_path_with_a_percent_code_gives_a_layer_that_works(toolbox, qgis, rain, tmp_path):
    path = tmp_path / "My%20Data" / "rain.gpkg"
    stations = toolbox.run("import_rainfall", FILES=[rain], STORE=path)["STATIONS"]
    assert [row["station_id"] for row in toolbox.rows(stations)] == ["a", "b"]
    assert toolbox.run("summarize_rainfall", STATIONS=stations, OUTPUT=TEMPORARY)["RUN_ID"] == 1
    rain.write_text("id,lon,lat,date,rain\nc,62,30,2001-01-01,1\n")
    assert len(toolbox.rows(toolbox.run("import_rainfall", FILES=[rain], STORE=path)["STATIONS"])) == 3

    project = qgis.QgsProject.instance()
    layer_id = opened(qgis, stations).id()
    assert project.write(str(path.with_suffix(".qgz"))) and project.read(str(path.with_suffix(".qgz")))
    project.mapLayer(layer_id).setSubsetString("station_id <> 'a'")
    assert summarized(project.mapLayer(layer_id)) == 2 and open_store(path).runs(2)[0].station_ids == ["b", "c"]


def test_a_connections_session_role_is_the_one_that_acts(toolbox, qgis, postgres, rain, tmp_path):
    place = Place.new(tmp_path, postgres)
    postgres.sql(
        'CREATE ROLE "Rain""team"""; CREATE ROLE member LOGIN NOINHERIT IN ROLE "Rain""team"""; '
        f'CREATE SCHEMA {place.schema} AUTHORIZATION "Rain""team"""'
    )
    toolbox.save_connection(postgres, "as oneself", "member")
    name = toolbox.save_connection(postgres, "as the team", "member")
    qgis.QgsSettings().setValue(f"PostgreSQL/connections/{name}/session_role", 'Rain"team"')
    stations = toolbox.run("import_rainfall", FILES=[rain], CONNECTION=name, SCHEMA=place.schema)["STATIONS"]
    assert place.sql("SELECT DISTINCT tableowner FROM pg_tables WHERE schemaname = current_schema") == [('Rain"team"',)]
    assert "grant USAGE" in toolbox.fails("list_runs", CONNECTION="as oneself", SCHEMA=place.schema)
    if qgis.Qgis.versionInt() < 34400:  # QGIS itself then reads a layer's features without the role
        postgres.sql(
            f"GRANT USAGE ON SCHEMA {place.schema} TO member; GRANT SELECT ON {place.schema}.stations TO member"
        )
    points = toolbox.run("summarize_rainfall", STATIONS=stations, OUTPUT=TEMPORARY)["OUTPUT"]
    assert summarized(toolbox.layer(points)) == 2


def test_postgis_off_the_search_path_is_named_with_a_remedy_that_works(toolbox, qgis, postgres, rain):
    postgres.sql("CREATE DATABASE aside")
    postgres.sql("CREATE SCHEMA gis; CREATE EXTENSION postgis SCHEMA gis", "aside")
    name = toolbox.save_connection(postgres, "aside")
    qgis.QgsSettings().setValue(f"PostgreSQL/connections/{name}/database", "aside")
    stations = toolbox.run("import_rainfall", FILES=[rain], CONNECTION=name)["STATIONS"]
    assert toolbox.warned("not on your search path")
    refusal = toolbox.fails("summarize_rainfall", STATIONS=stations, OUTPUT=TEMPORARY)
    assert "PostGIS is in the schema gis" in refusal
    postgres.sql(refusal[refusal.index("ALTER") : refusal.index(";")], "aside")
    # Another address gets other connections, as a restart of QGIS would give.
    assert summarized(stations.replace("port=5432", "port=5432 sslmode=disable")) == 1


def test_the_layer_opens_after_the_server_has_restarted(toolbox, qgis, postgres, rain, tmp_path):
    place = Place.new(tmp_path, postgres)
    postgres.sql(f"CREATE SCHEMA {place.schema} AUTHORIZATION keeper")
    target = {"CONNECTION": toolbox.save_connection(postgres, "locked", "keeper", PASSWORD), "SCHEMA": place.schema}
    source = toolbox.run("import_rainfall", FILES=[rain], **target)["STATIONS"].removeprefix("postgres://")
    still_open = qgis.QgsVectorLayer(source, "stations", "postgres")
    assert still_open.isValid()
    postgres.stop("immediate")
    postgres.start()
    assert len(toolbox.rows(toolbox.run("import_rainfall", FILES=[rain], **target)["STATIONS"])) == 2


def test_a_loaded_run_has_few_layers_and_the_words_of_the_fresh_ones(toolbox, place, sample):
    from isohyet.processing import styles

    def words_of(source):
        (layer := toolbox.layer(source)).loadDefaultStyle()
        return styles.worded(layer)

    records = sample_network(6).between(2005, 2020).monthly_totals()
    place.store.add(changed(records, 30, 3, 20_000))
    stations = toolbox.stations(place)
    layers = dict.fromkeys(["OUTPUT", "RASTER", "ISOHYETS"], TEMPORARY)
    fresh = toolbox.run(
        "map_rainfall", STATIONS=stations, METHOD="network", DEM=sample["dem"], PIXEL_SIZE=20_000, **layers
    )
    warnings = toolbox.log.warnings
    loaded = toolbox.run("load_run", STATIONS=stations, RUN_ID=1)
    assert warnings and toolbox.log.warnings == warnings
    for name in layers:
        then, now = words_of(fresh[name]), words_of(loaded[name])
        assert then["warnings"] and then["subject"] and then["dem"] and now == then

    algorithm = toolbox.algorithm("load_run")
    assert sum(output.createByDefault() for output in algorithm.destinationParameterDefinitions()) <= 7
