"""Design rain, as an engineer makes it in QGIS."""

import pytest
from isohyet.processing.printing.groups import groups_of, show_group
from isohyet.tests.helpers.storms import storm_network
from isohyet.tests.helpers.support import Place
from qgis import core

TEMPORARY = "TEMPORARY_OUTPUT"
HOSTILE = "=1+<script>$x$ 'سنندج'"


def layer_of(kind, fields, rows):
    layer = core.QgsVectorLayer(f"{kind}?crs=EPSG:4326&{fields}", "drawn", "memory")
    for wkt, *values in rows:
        feature = core.QgsFeature(layer.fields())
        feature.setGeometry(core.QgsGeometry.fromWkt(wkt))
        feature.setAttributes(values)
        layer.dataProvider().addFeature(feature)
    return layer


def test_from_gauges_and_maxima_to_recorded_layers_with_a_legend_for_each_storm(toolbox, place, tmp_path):
    (first := Place.new(tmp_path)).store.add(storm_network(6, 12))
    stations = toolbox.run("copy_store", STATIONS=f"{first.location}|layername=stations", **toolbox.target(place))
    stations = stations["STATIONS"]
    basin = layer_of("Polygon", "field=name:string", [("POLYGON((47 35, 47.3 35, 47.3 35.3, 47 35))", HOSTILE)])
    fields = "field=station_id:integer&field=year:integer&field=min10:double&field=h24:double"
    years = [
        ("POINT(47.1 35.2)", 40700, 1990 + year, 6.0 + year**2 % 7, 30.0 + 5 * (year**2 % 7)) for year in range(15)
    ]
    files = {name: tmp_path / f"{name}.gpkg" for name in ("OUTPUT", "AREAS", "HYETOGRAPH")}
    files |= {"RASTER": tmp_path / "depths.tif", "REPORT": tmp_path / "design.html"}
    options = {"DURATIONS": "1,5", "RETURN_PERIODS": "2,50", "SYNTHETIC_YEARS": 100, "PIXEL_SIZE": 2000}
    maxima = layer_of("Point", fields, years)
    done = toolbox.run("design_rainfall", STATIONS=stations, REGION=basin, MAXIMA=maxima, **options, **files)

    rows = toolbox.rows(done["OUTPUT"])
    assert {row["source"] for row in rows if row["station_id"] == "40700"} == {"recorded", "borrowed"}
    assert {row["source"] for row in rows if row["station_id"] == "00"} == {"borrowed", "daily"}
    assert "<script>" not in files["REPORT"].read_text(encoding="utf-8") and HOSTILE in done["SUMMARY"]
    day = "duration_h = 24 AND return_period = 50"
    ((region, depth),) = place.sql(f"SELECT region, depth_mm FROM design_catchment_results WHERE {day}")
    assert region == HOSTILE and place.sql(f"SELECT count(*) FROM design_gauge_results WHERE {day}") == [(7,)]
    loaded = toolbox.run("load_run", STATIONS=stations, RUN_ID=done["RUN_ID"], HYETOGRAPH=TEMPORARY)
    blocks = [row["depth_mm"] for row in toolbox.rows(loaded["HYETOGRAPH"]) if row["return_period"] == 50]
    assert len(blocks) == 144 and sum(blocks) == pytest.approx(depth)

    (points := toolbox.layer(done["OUTPUT"])).loadDefaultStyle()
    groups = dict(zip(groups_of(points), points.renderer().rootRule().children()))
    assert [label for label, rule in groups.items() if rule.active()] == ["24h_50y"]
    raster = core.QgsRasterLayer(done["RASTER"])
    legends = []
    for storm in ("10min_2y", "120h_50y"):
        show_group(raster, groups_of(raster)[storm])
        legends.append([item.label for item in raster.renderer().shader().rasterShaderFunction().colorRampItemList()])
        assert legends[-1] == [rule.label() for rule in groups[storm].children()]
    assert legends[0] != legends[1]

    # Each printed page has the legend of its own storm.
    for layers, pages in (([done["RASTER"], done["OUTPUT"]], (1, 6)), ([done["OUTPUT"]], (2, 6))):
        toolbox.run("export_map", LAYERS=layers, OUTPUT=tmp_path / "maps.pdf", DPI=72, ADD_LAYOUT=True)
        layout = core.QgsProject.instance().layoutManager().layouts()[-1]
        for page, labels in zip(pages, legends):
            model = layout.itemById(f"Legend {page}").model()
            assert [entry.data(0) for entry in model.layerLegendNodes(model.rootGroup().children()[-1])] == labels


def test_the_storms_length_blocks_and_factors_are_the_users(toolbox, tmp_path):
    network = storm_network(1, 12)
    (place := Place.new(tmp_path)).store.add(network)
    given = {"STATIONS": toolbox.stations(place), "DISTRIBUTION": "gumbel_moments", "RETURN_PERIODS": "10"}
    given |= {"DURATIONS": "1", "OUTPUT": TEMPORARY, "HYETOGRAPH": TEMPORARY, "RATIOS": "30min=0.3, 3h=0.6"}
    done = toolbox.run("design_rainfall", SLIDING_FACTOR=1.2, STORM_HOURS=3, BLOCK_MINUTES=60, **given)
    maxima = network.frame()["00"].groupby(lambda day: day.year).max()
    of_day = 1.2 * (maxima.mean() + 1.305 * maxima.std())  # Chow's frequency factor for ten years
    depths = [row["depth_mm"] for row in toolbox.rows(done["OUTPUT"])]
    assert depths == pytest.approx([0.3 * of_day, 0.6 * of_day, of_day], rel=1e-3)
    before, peak, after = (row["depth_mm"] for row in toolbox.rows(done["HYETOGRAPH"]))
    assert before < after < peak and before + peak + after == pytest.approx(depths[1])
