import json
from dataclasses import replace

from isohyet.core.formats.export import write_records
from isohyet.core.formats.vector_outputs import write_features
from isohyet.core.palette import NO_VALUE
from isohyet.tests.helpers.months import halves, monthly_network, stored
from isohyet.tests.helpers.support import ROOT, call


def test_next_month_takes_one_file_and_the_same_run(profile, place, toolbox, tmp_path):
    network = monthly_network()
    place.store.add(replace(network, dates=network.dates[:-2], values=network.values[:-2]))
    write_features(halves(), tmp_path / "districts.gpkg")
    inputs = {"FILES": [str(tmp_path / "new.csv")], "REGION": str(tmp_path / "districts.gpkg"), **toolbox.target(place)}
    inputs |= {"pdf": str(tmp_path / "b.pdf"), "districts": str(tmp_path / "d.gpkg")}
    for month in ([-2], [-1]):
        write_records(
            replace(network, dates=network.dates[month], values=network.values[month]),
            tmp_path / "new.csv",
            "wide",
            "gregorian",
        )
        if place.server or month == [-2]:
            type(toolbox)().run("drought_bulletin", **inputs)  # a model skips the steps that its context has run
        else:
            text = json.dumps({"inputs": inputs})
            call(ROOT / "run", "qgis_process", "run", "isohyet:drought_bulletin", "-", input=text, env=profile)
    rows = place.sql("SELECT month FROM drought_district_results WHERE region = 'West' ORDER BY run_id")
    assert rows == [("2020-11",), ("2020-12",)] and (tmp_path / "b.pdf").read_bytes().startswith(b"%PDF")


def test_the_layers_name_their_classes_and_mark_what_was_estimated(qgis, toolbox, tmp_path):
    from isohyet.processing.printing import pages
    from isohyet.processing.printing.groups import group_in_words

    network = monthly_network()
    rain = network.values.copy()
    rain[-6:, 0] = rain[-40:, 1] = float("nan")
    stations = f"{stored(replace(network, values=rain), tmp_path).label}|layername=stations"
    outputs = {"OUTPUT": tmp_path / "g.gpkg", "AREAS": tmp_path / "a.gpkg", "RASTER": tmp_path / "r.tif"}
    results = toolbox.run(
        "monitor_drought", STATIONS=stations, MONTH="2020-07", SCALES="3, 1", LEADING_SCALE=1, **outputs
    )
    gauges, areas = (qgis.QgsVectorLayer(results[name], name) for name in ("OUTPUT", "AREAS"))
    raster = qgis.QgsRasterLayer(results["RASTER"], "RASTER")
    labels = [each.label() for each in areas.renderer().ranges()]
    assert labels[0] == "Extremely dry (under -2)" and labels[-1] == "Normally rainless"
    assert raster.renderer().usesBands() == [2]

    context = qgis.QgsRenderContext()
    renderer = gauges.renderer()
    renderer.startRender(context, gauges.fields())
    looks = []
    for feature in list(gauges.getFeatures())[:3]:
        context.expressionContext().setFeature(feature)
        marker = renderer.symbolForFeature(feature, context).symbolLayer(0)
        keys = qgis.QgsSymbolLayer.Property
        given = marker.dataDefinedProperties()
        expressions = [qgis.QgsExpression(given.property(key).asExpression()) for key in (keys.Name, keys.LayerEnabled)]
        values = [expression.evaluate(context.expressionContext()) for expression in expressions]
        looks.append((marker.color().name(), *values))
    renderer.stopRender(context)
    grey = NO_VALUE
    assert looks == [(grey, "equilateral_triangle", True), (grey, "circle", False), (grey, "circle", True)]

    # In print, the gauges stand only on the page of their own scale.
    sheets = pages.sheets([gauges, raster], [], "auto")
    assert [(group_in_words([gauges, raster], sheet.group), pages.appears(gauges, sheet)) for sheet in sheets[:2]] == [
        ("3 months, May 2020 to July 2020", False),
        ("1 month, July 2020", True),
    ]
    assert toolbox.run("export_map", LAYERS=[gauges, raster], OUTPUT=tmp_path / "m.pdf")["PAGE_COUNT"] == 3
