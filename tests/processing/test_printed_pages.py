"""What a printed page says and shows, on small layers whose right look is known."""

import datetime
import json
import os
import shutil

import numpy as np
import pytest
from isohyet.core import language
from isohyet.core.messages import listing
from isohyet.core.palette import INK, level_colours
from isohyet.core.phrases import joined, phrase
from isohyet.tests.helpers.support import Place

pytest.importorskip("qgis.core", reason="QGIS is not installed")
from isohyet.processing import styles
from isohyet.processing.printing.locator import world_layer
from isohyet.processing.printing.looks import name_districts
from isohyet.processing.printing.words import in_words
from isohyet.tests.helpers.printing import GRID, LEVELS, Printed, as_seen, districts, gauges, raster_file, surface
from qgis import core

MIDDLE = [(40, 30)]
COLOURS = [tuple(bytes.fromhex(colour[1:])) for colour in level_colours(LEVELS, "rain")]
DARK_DOT = tuple(bytes.fromhex(INK[1:]))
CLASSES = ["under 200", "200 – 300", "300 – 400", "over 400"]
SANANDAJ = "سنندج 66-019"


def test_a_page_says_what_for_when_from_what_and_how_surely(toolbox, tmp_path):
    rain = surface(
        tmp_path / "a.tif",
        {"1": 150, "2": 450},
        subject="Chance of rain after a dry day",
        names={"1": "January", "2": "February"},
        class_names=["low", "fair", "high", "extreme"],
        data={"1": "115 gauges, 1986 to 2024", "2": "98 gauges, 1990 to 2024"},
        reliability="The RMSE is [% 6 * 7 %] mm.",
        warnings=[f"Fault {number}." for number in range(1, 8)],
        credit="Method: kriging.",
    )
    page = Printed(toolbox, rain)
    assert page.text("Title 2") == "Chance of rain after a dry day: February"
    assert page.text("Data 1") == "Data: 115 gauges, 1986 to 2024." and "98 gauges" in page.text("Data 2")
    assert page.text("Reliability 2") == "Reliability: The RMSE is [% 6 * 7 %] mm."
    *listed, count = page.text("Warnings 1").splitlines()
    assert listed == [f"Warning: Fault {number}." for number in range(1, 5)] and "Further warnings: 3." in count
    assert page.legend()["Rain (mm)"][::3] == ["Low (under 200)", "Extreme (over 400)"]
    assert page.text("Credit 1").startswith("Method: kriging.") and not page.overlaps()

    page = Printed(toolbox, rain, TITLE="Annex 3", PAGES="single")
    assert page.text("Title 1") == "Annex 3"
    assert page.text("Subtitle 1").startswith("Chance of rain after a dry day: January. All mapped values")


def test_a_layer_that_the_first_release_styled_still_prints(toolbox):
    old = {"title": "p01", "group_field": "month", "groups": [1, 2], "only": {}, "credit": "Data: 9 gauges. Method: A."}
    points = gauges([(5, 5, 150.0, 1), (60, 40, 450.0, 2)], "field=rain_mm:double&field=month:integer", **old)
    stored = {key: value for key, value in styles.described(points).items() if key != "phrases"}
    points.setCustomProperties(type(points.customProperties())())
    points.setCustomProperty("isohyet/style", json.dumps(stored))
    page = Printed(toolbox, points)
    assert page.text("Title 2") == "p01: month 2" and page.text("Credit 2").startswith("Data: 9 gauges.")


def test_no_text_is_cut_however_long(toolbox, tmp_path):
    words = [f"word{number}" for number in range(900)]
    many_classes = list(range(10, 600, 10))
    rain = surface(tmp_path / "a.tif", {"a": 150}, levels=many_classes, title="Rain " * 30, warnings=["Grave. " * 400])
    page = Printed(toolbox, rain, TITLE="Long " * 150, NOTE=" ".join([*words, "x" * 300]), LOCATOR="show")
    notes = " ".join(page.text(f"Notes {number}") for number in range(2, page.result["PAGE_COUNT"] + 1))
    assert [word for word in notes.split() if word.startswith("word")] == words
    assert (notes.count("Long"), notes.count("Grave."), notes.count("x")) == (150, 400, 300)
    assert page.text("Warnings 1").endswith("Warnings: see the notes at the end.") and toolbox.warned("too long")
    (rows,) = page.legend().values()
    assert (rows[0], rows[-1]) == ("under 10", "over 590") and not page.overlaps()


def test_gauges_are_coloured_only_on_the_page_of_their_own_quantity(toolbox, tmp_path):
    levels = surface(tmp_path / "a.tif", {"wet_100": 150, "wet_10000": 250}, credit="Run 1.")
    points = gauges([(40, 30, 450.0)], "field=wet_10000:double", field="wet_10000", credit="Run 1.")
    page = Printed(toolbox, points, levels)
    assert page.colours("Map 1", MIDDLE) == [DARK_DOT] and page.colours("Map 2", MIDDLE) == [COLOURS[3]]
    assert list(page.legend(1)) == ["Gauges", "Rain (mm)"]
    assert page.legend(2) == {"Gauges, on the same scale": ["Gauges, on the same scale"], "Rain (mm)": CLASSES}

    bounds = surface(tmp_path / "b.tif", {"2017": 150, "2017 p05": 100})
    page = Printed(toolbox, gauges([(40, 30, 450.0)], of_band="2017"), bounds)
    assert page.colours("Map 1", MIDDLE) == [COLOURS[3]] and page.colours("Map 2", MIDDLE) == [DARK_DOT]


def test_a_drought_and_a_flood_from_separate_runs_share_one_legend(toolbox, tmp_path):
    drought = surface(tmp_path / "a.tif", {"2008": 190}, levels=[100, 140, 180], subject="Rain: 2008")
    flood = surface(tmp_path / "b.tif", {"2019": 790}, levels=[500, 600, 700], subject="Rain: 2019")
    at_gauges = gauges([(10, 10, 190.0)], levels=[100, 140, 180], subject="Rain: 2008")
    page = Printed(toolbox, drought, flood, at_gauges)
    assert [page.text(f"Title {number}") for number in (1, 2)] == ["Rain: 2008", "Rain: 2019"]
    assert page.legend(1)["Rain (mm)"] == page.legend(2)["Rain (mm)"] and len(page.legend(2)) == 1
    dry, gauge = page.colours("Map 1", [*MIDDLE, (10, 10)])
    assert gauge == dry and sum(dry) > sum(page.colours("Map 2", MIDDLE)[0]) + 200
    assert styles.described(drought)["levels"] == [100, 140, 180]  # the user's layer is as it was

    shader = flood.renderer().shader().rasterShaderFunction()
    shader.setColorRampItemList(shader.colorRampItemList()[1:])
    assert "cannot be compared" in Printed(toolbox, drought, flood).text("Warnings 2")


def test_a_surface_under_another_is_not_described_as_if_it_were_seen(toolbox, tmp_path):
    error = surface(tmp_path / "a.tif", {"a": 150}, title="Error (mm)", subject="Error")
    page = Printed(toolbox, error, surface(tmp_path / "b.tif", {"a": 450}, subject="Rain"))
    assert page.text("Title 1") == "Error" and list(page.legend()) == ["Error (mm)"] and toolbox.warned("lies under")


def test_a_misplaced_gauge_does_not_frame_the_map(toolbox):
    body = [(east, south, f"{east}-{south}", "") for east in (0, 20, 40, 60) for south in (0, 25, 50)]
    fields = "field=station_id:string&field=name:string"
    page = Printed(toolbox, gauges([*body, (900, 700, "7", "Lost")], fields, kind="stations"))
    assert page["Map 1"].extent().width() == pytest.approx(66_000) and "outside this map: Lost" in page.text(
        "Warnings 1"
    )
    page = Printed(toolbox, gauges([*body, (100, 25, "7", "Remote")], fields, kind="stations"))
    assert page["Map 1"].extent().width() == pytest.approx(110_000) and page["Warnings 1"] is None


def test_districts_are_named(toolbox, tmp_path):
    rain = surface(tmp_path / "a.tif", {"a": 150})
    assert Printed(toolbox, rain, districts("NAME", "West", "East")).labels("Map 1") == ["East", "West"]
    assert Printed(toolbox, rain, districts("code", "W", "E"), NAME_FIELD="code").labels("Map 1") == ["E", "W"]
    page = Printed(toolbox, rain, REGION=districts("code", "W", "E"), NAME_FIELD="code", PAGES="single")
    assert page.labels("Map 1") == ["E", "W"]


def test_a_map_brings_the_districts_that_it_was_made_with(toolbox, sample, tmp_path):
    stations = toolbox.imported(sample, Place.new(tmp_path))
    region = shutil.copy(sample["districts"], tmp_path)
    names = sorted(row["name"] for row in toolbox.rows(region))
    made = toolbox.run("map_rainfall", STATIONS=stations, REGION=region, PIXEL_SIZE=8000, RASTER=tmp_path / "a.tif")
    page = Printed(toolbox, made["RASTER"])
    assert [label.replace("\n", " ") for label in page.labels("Map 1")] == names and len(names) > 1
    os.remove(region)
    assert Printed(toolbox, made["RASTER"]).labels("Map 1") == []


def test_relief_leaves_level_ground_in_its_classs_colour(qgis, toolbox, tmp_path):
    east_km = (GRID.x - GRID.west) / 1000
    dem = raster_file(tmp_path / "dem.tif", {"m": 1000 + 100 * np.maximum(0, 15 - abs(east_km - 55))})  # a ridge
    places = [(15, 30), (47, 30), (63, 30)]  # the plain, the slope that faces west, and the one that faces east

    def check(page):
        plain, lit, shaded = np.array(page.colours("Map 1", places))
        assert tuple(plain) == COLOURS[2] and lit.sum() > plain.sum() + 20 and shaded.sum() < plain.sum() - 20
        for colour in (lit, shaded):
            assert np.linalg.norm(np.array(COLOURS) - colour, axis=1).argmin() == 2
        assert list(page.legend()) == ["Rain (mm)"]

    rain = surface(tmp_path / "a.tif", {"a": 350})
    check(Printed(toolbox, dem, rain))
    check(Printed(toolbox, rain, DEM=dem))
    assert Printed(toolbox, dem, rain, RELIEF=False).colours("Map 1", places) == [COLOURS[2]] * 3
    gone = surface(tmp_path / "b.tif", {"a": 350}, dem=str(tmp_path / "gone.tif"))
    assert Printed(toolbox, gone).colours("Map 1", places) == [COLOURS[2]] * 3 and not toolbox.log.warnings

    page = Printed(toolbox, surface(tmp_path / "c.tif", {"a": 350}, dem=dem.source()))
    name, project = page.layout.name(), qgis.QgsProject.instance()
    assert project.write(str(tmp_path / "p.qgz")) and project.read(str(tmp_path / "p.qgz"))
    page.layout = project.layoutManager().layoutByName(name)
    check(page)


def test_twelve_months_on_a_page_with_the_kinds_of_site(qgis, toolbox, tmp_path):
    months = range(1, 13)
    words = {
        "subject": "Monthly rain",
        "names": {str(month): f"Month {month}" for month in months},
        "reliability": {str(month): phrase("The RMSE is {rmse} mm.", rmse=5 * month) for month in months},
    }
    words["reliability"]["7"] = joined([words["reliability"]["7"], phrase("It is flat.")], " ")
    rain = surface(tmp_path / "a.tif", {str(month): 150 if month < 7 else 450 for month in months}, **words)
    looks = [("long", "Long", "circle"), ("short", "Short", "triangle"), ("ungauged", "Ungauged", "square")]
    rows = [(20 * place + 10, 10, 250.0, month, looks[place][0]) for month in months for place in range(3)]
    groups = {"group_field": "month", "groups": list(months), "only": {}, "on_one_page": True}
    fields = "field=rain_mm:double&field=month:integer&field=site:string"
    sites = gauges(rows, fields, site_kinds={"field": "site", "looks": looks}, **groups, **words)

    page = Printed(toolbox, rain, sites)
    assert page.result["PAGE_COUNT"] == 1 and page.text("Title 1") == "Monthly rain" and not page.overlaps()
    assert page.text("Title of panel 12 of page 1") == "Month 12"
    assert page.colours("Panel 6 of page 1", MIDDLE) + page.colours("Panel 7 of page 1", MIDDLE) == COLOURS[::3]
    assert page.legend() == {"Sites, on the same scale": ["Long", "Short", "Ungauged"], "Rain (mm)": CLASSES}
    assert page.text("Reliability 1") == "Reliability: The RMSE is 5–60 mm. Month 7: It is flat."

    symbol = sites.renderer().rootRule().children()[0].children()[0].symbol()
    shape = symbol.symbolLayer(0).dataDefinedProperties().property(qgis.QgsSymbolLayer.Property.Name)
    contexts = [
        qgis.QgsExpressionContextUtils.createFeatureBasedContext(each, sites.fields()) for each in sites.getFeatures()
    ]
    assert [shape.value(context)[0] for context in contexts[:3]] == ["circle", "triangle", "square"]


def test_any_series_can_be_printed_as_panels_on_one_legend(toolbox, tmp_path):
    own_classes = {"levels_by_group": {"2001": [10, 20], "2002": [300, 400]}}
    page = Printed(toolbox, surface(tmp_path / "a.tif", {"2001": 25, "2002": 450}, **own_classes), PAGES="panels")
    assert sum(page.colours("Map 1", MIDDLE)[0]) > sum(page.colours("Panel 2 of page 1", MIDDLE)[0]) + 200
    assert "no layer has years" in toolbox.fails(
        "export_map", LAYERS=[surface(tmp_path / "b.tif", {"a": 1})], PAGES="panels", OUTPUT=tmp_path / "m.png"
    )


@pytest.fixture
def persian(monkeypatch):
    words = {
        "Rain (mm)": "بارش (میلی‌متر)",
        "Rain in {place}": "بارش در {place}",
        "under {value:g}": "کمتر از {value:g}",
        "{first} to {last}": "{first} تا {last}",
        "Signature": "امضا",
        "Dey": "دی",
    }
    monkeypatch.setattr(language, "catalogue", lambda code: words if code == "fa" else {})


def test_a_map_made_in_english_is_printed_in_persian(qgis, toolbox, tmp_path, persian):
    subject = phrase("Rain in {place}", place=SANANDAJ)
    rain = surface(tmp_path / "a.tif", {"a": 1}, levels=[-2, -1], title=phrase("Rain (mm)"), subject=subject)
    page = Printed(toolbox, rain, LANGUAGE="fa")
    assert page.text("Title 1") == f"بارش در {SANANDAJ}" and as_seen(page["Title 1"].text()).startswith("66-019 ")
    assert page["Title 1"].hAlign() == page["Credit 1"].hAlign() == 2 and page.text("Signature 1") == "امضا"  # right
    assert page.legend()["بارش (میلی‌متر)"][:2] == ["کمتر از -2", "-2 تا -1"]
    model = page["Legend 1"].model()
    assert as_seen(model.layerLegendNodes(model.rootGroup().children()[0])[1].data(0)) == "-1 ات -2"
    assert rain.renderer().legendSymbologyItems()[0][0] == "under -2"

    with language.speaking("fa"):
        assert "دی" in styles.shown(in_words(datetime.date(2027, 1, 2)))
        assert in_words(datetime.date(2027, 1, 2)) == "12 Dey 1405"
        styles.apply(rain, styles.described(rain))
    assert "کمتر از" in rain.renderer().legendSymbologyItems()[0][0] and styles.described(rain)["title"] == "Rain (mm)"
    assert Printed(toolbox, rain, LANGUAGE="en").legend() == {"Rain (mm)": ["under -2", "-2 to -1", "over -1"]}


def test_an_id_keeps_its_order_beside_a_persian_name(toolbox):
    assert "019-66" in as_seen(SANANDAJ)  # left to itself
    stations = gauges(
        [(5, 5, "1", SANANDAJ), (70, 50, "2", "B")], "field=station_id:string&field=name:string", kind="stations"
    )
    classes = gauges([(5, 5, 1.0)], title=f"Rain at {SANANDAJ}")
    page = Printed(
        toolbox, stations, classes, TITLE=SANANDAJ, NOTE=f"Checked at {SANANDAJ}.", REGION=districts("name", SANANDAJ)
    )
    headings = [node.customProperty("legend/title-label") for node in page["Legend 1"].model().rootGroup().children()]
    for text in (page["Title 1"].text(), page["Note 1"].text(), page.labels("Map 1")[-1], headings[0]):
        assert "66-019" in as_seen(text) and "019-66" not in as_seen(text)


def test_an_english_list_of_persian_names_runs_from_the_left():
    items = [
        "تبریز (66-014) 954 mm",
        phrase("{gauge} {depth} mm", gauge="اهر (66-013)", depth=951),
        "خوی",
        "سقز",
        "ماکو",
    ]
    for sentence in (
        phrase("At {names}.", names=listing(items, 3)),
        phrase("{names} are wet.", names=listing(items, 3)),
    ):
        seen = as_seen(styles.shown(sentence))
        places = [seen.index(each) for each in ("66-014", "954 mm", "66-013", "951 mm", "خوی"[::-1], "and 2 more")]
        assert places == sorted(places)
    assert as_seen(styles.shown(joined(["بارش", "2018"], ": "))).startswith("2018")  # a Persian title and its year


def test_names_of_districts_are_upright_since_italic_fonts_lack_persian():
    named = districts("name", "شمال", "جنوب")
    name_districts([named], None)
    text = named.labeling().settings().format()
    assert not (text.forcedItalic() or text.font().italic())


@pytest.mark.parametrize(
    ("epsg", "north", "near", "far"),
    [
        (32719, 6_200_000, "Chile", "China"),
        (32760, 5_500_000, "New Zealand", "Spain"),
        (3413, 0, "Greenland", "Antarctica"),
    ],
)
def test_the_locator_leaves_out_the_far_side_of_the_earth(epsg, north, near, far):
    extent = core.QgsRectangle(0, north - 2_000_000, 800_000, north + 2_000_000)
    world = world_layer(core.QgsCoordinateReferenceSystem(f"EPSG:{epsg}"), extent)
    names = {country["NAME"] for country in world.getFeatures()}
    assert near in names and far not in names


def test_an_island_gauge_does_not_frame_a_long_country(toolbox, tmp_path):
    rows = [(20 * (row % 3), 40 * row, 100.0 + 10 * row, f"g{row}") for row in range(30)]
    points = gauges([*rows, (-1700, 600, 300.0, "island")], "field=rain_mm:double&field=station_id:string")
    made = toolbox.run("krige_isohyets", INPUT=points, FIELD="rain_mm", PIXEL_SIZE=40_000, RASTER=tmp_path / "a.tif")
    assert core.QgsRasterLayer(made["RASTER"]).extent().width() > 1_700_000
    for layer in (made["RASTER"], points):
        page = Printed(toolbox, layer)
        assert page["Map 1"].extent().width() < 600_000 and "outside this map" in page.text("Warnings 1")


def test_a_layer_that_was_reworded_in_persian_can_be_reworded_in_english(tmp_path):
    rain = surface(tmp_path / "a.tif", {"a": 150})
    labels = []
    for code in ("fa", "en"):
        with language.speaking(code):
            styles.reword(rain)
        labels.append(rain.renderer().shader().rasterShaderFunction().colorRampItemList()[0].label)
    assert labels[0] != labels[1] == "under 200"
