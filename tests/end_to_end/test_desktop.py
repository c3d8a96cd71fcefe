import json
import os
import re
import shutil
import subprocess
import unicodedata
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from isohyet import open_store
from isohyet.core.importer.profiles import PROFILE_OPTIONS, choices_made
from isohyet.plugin.tools.package import build
from isohyet.tests.helpers.gauge_steps import stepped
from isohyet.tests.helpers.months import monthly_network
from isohyet.tests.helpers.reviewing import OTHER_SLIP_DAY, SLIP_DAY, row_of, screened, stormy_network, with_slips


def on_the_desktop(session, tmp_path, locale="en_US"):
    """Installs the zip and runs a session of desktop_session.py. Returns what it saw, and the folder of its files."""
    if not shutil.which("qgis"):
        pytest.skip("QGIS is not installed")
    settings = tmp_path / "profiles/default/QGIS/QGIS3.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text(
        "[fonts]\ndownloadMissingFonts=false\n[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n[app]\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\n[plugin-manager]\nautomatically-check-for-updates=false\n"
        f"[locale]\noverrideFlag=true\nuserLocale={locale}\n"
    )
    paths = [
        path for path in os.environ.get("PYTHONPATH", "").split(os.pathsep) if not (Path(path) / "isohyet").exists()
    ]
    out, screen = Path(os.environ.get("ISOHYET_SCREENSHOTS", tmp_path)), shutil.which("xvfb-run")
    clean = {
        name: value for name, value in os.environ.items() if name not in ("QGIS_PLUGINPATH", "QGIS_CUSTOM_CONFIG_PATH")
    }
    clean |= {"PYTHONPATH": os.pathsep.join(paths), "QT_QPA_PLATFORM": "xcb" if screen else "offscreen"}
    clean["DISPLAY"] = ""  # the desktop wants it set, even off screen
    command = [
        "qgis",
        "--nologo",
        "--noversioncheck",
        "--profiles-path",
        tmp_path,
        "--code",
        Path(__file__).parents[1] / "helpers/desktop_session.py",
    ]
    subprocess.run(
        [screen, "-a", "-s", "-screen 0 1600x1000x24", *command] if screen else command,
        env=clean | {"ISOHYET_SESSION": session, "ISOHYET_OUT": str(out), "ISOHYET_ZIP": str(build(tmp_path))},
        cwd=tmp_path,
        timeout=500,
        check=True,
    )
    seen = json.loads((out / "seen.json").read_text())
    print(seen)
    assert not seen["errors"], "\n".join(seen["errors"])
    return seen, out


def test_a_column_is_corrected_in_the_import_window_and_its_profile_reads_the_next_file(tmp_path):
    """The column 'rain' is the bucket's count. What fell is in 'checked', where 77 marks a day that was not read."""
    checked = {"march": [1.5, 77, 0, 12], "april": [0, 3.5, 77, 8]}
    for month, (name, values) in enumerate(checked.items(), 3):
        rows = [
            f"{gauge},{place},1991-{month:02d}-{day:02d},{day * 5},{mm}\n"
            for gauge, place in (("Ahar", "47.07,38.43"), ("Saqez", "46.27,36.25"))
            for day, mm in enumerate(values, 20)
        ]
        (tmp_path / f"{name}.csv").write_text("station,lon,lat,date,rain,checked\n" + "".join(rows))
    (tmp_path / "unknown.csv").write_text(
        "Relevés\nQ1;Q2;Q3;Wadi\n91;3;20;1,5\n91;3;21;0\n91;3;22;12\n", encoding="utf-8"
    )
    (tmp_path / "places.csv").write_text("key,x,y\nWadi,500000,4000000\n")
    choices = {
        "unit": "inch",
        "header_line": 0,
        "utc_offset": -3.5,
        "station_crs": "EPSG:32638",
        "year_start_month": 10,
    }
    choices |= {"column_roles": ['a, "b"=year', "2=ignore"], "dry_codes": ["-", "blank"], "column_widths": [4, 2]}
    choices |= {"station_id_field": "key", "calendar": "solar_hijri"}
    (tmp_path / "choices.json").write_text(json.dumps(choices))

    seen, _ = on_the_desktop("correcting_an_import", tmp_path)
    assert seen["verdict_while_typing"].startswith("Choose files")
    assert seen["guessed"] == ["id", "lon", "lat", "date", "rain", ""] and seen["largest_guessed"] == 115
    assert seen["corrected"] == ["id", "lon", "lat", "date", "", "rain"] and seen["largest_corrected"] == 12
    assert seen["on_the_map"] == ["Ahar", "Saqez"]
    saved = json.loads((tmp_path / "office.json").read_text())
    assert saved["parameters"] == {"RAIN_COLUMN": "checked", "MISSING_CODES": ["77"]}
    assert seen["largest_without_profile"] == 115 and seen["totals"] == [2 * 13.5, 2 * 11.5]
    assert len(seen["history"]) == 2 and all("'RAIN_COLUMN':'checked'" in command for command in seen["history"])
    assert seen["total_by_profile_in_toolbox"] == 2 * 11.5
    stored = open_store(tmp_path / "rain.gpkg").network().values
    assert [values[~np.isnan(values)].tolist() for values in stored.T] == [[1.5, 0, 12, 0, 3.5, 8]] * 2

    # A file that is refused stays on show, and clicks mend it.
    assert "unknown.csv" in seen["refusal"] and ["91", "3", "20", "1,5"] in seen["rows_when_refused"]
    assert seen["mended"] == [["Wadi", "1991-03-20", "1991-03-22", 3]]

    handed = {key: option.read(seen["handed_over"].get(option.name)) for key, option in PROFILE_OPTIONS.items()}
    assert json.loads(json.dumps(choices_made(handed))) == choices
    assert seen["handed_over"]["STATION_TABLE"].endswith("places.csv") and seen["unloaded"]


def test_a_flag_is_reviewed_in_the_panel_and_the_next_map_changes(tmp_path):
    moved = stepped(stormy_network(years=20), 6, "2001-01-01", 0.7)
    store = screened(open_store(tmp_path / "rain.gpkg"), with_slips(moved))
    seen, _ = on_the_desktop("reviewing_records", tmp_path)

    own, *others = seen["beside_neighbours"]
    that_day = dict(zip(moved.stations.ids, moved.values[row_of(moved, SLIP_DAY)]))
    assert (own[0], own[3], len(others)) == ("g1", "900", 5)
    assert [float(row[3]) for row in others] == [that_day[row[0]] for row in others]
    assert seen["without_reason"].startswith("Give a reason")
    assert seen["left_out"] == ["g1: 1 decided", [SLIP_DAY, "Impossible value", "Left out"]]
    assert seen["explained"].endswith("Reason: A slip of the pen")
    assert seen["undone"] == ["g1: 1 open", [SLIP_DAY, "Impossible value", "To decide"]]
    assert seen["corrected"][1][2] == "Corrected to 9 mm"

    with_slip, left_out, undone, corrected = seen["mapped_mm"]
    true_mm = moved.annual_totals().values[5].mean()
    assert with_slip == undone > 1.15 * true_mm
    assert [left_out, corrected] == pytest.approx([true_mm] * 2, rel=0.05)

    assert seen["next"] == ["g4: 1 open", [OTHER_SLIP_DAY, "Impossible value", "To decide"]]
    assert seen["suspected"][0] == "g6: 1 open" and seen["applied"][1][2] == "Applied"
    assert seen["at_the_end"] == "Nothing is open in this store."
    _, marks = store.observations()
    assert [(each.station_id, each.rain_mm, each.reason) for each in marks.corrections] == [
        ("g1", 9, "The register has 9.00"),
        ("g4", 700, "A cloudburst"),
    ]
    (span,) = marks.adjustments
    assert span.reason == "applied: Moved to the roof" and span.factor == pytest.approx(0.7, rel=0.05)


def test_in_persian_a_bulletin_goes_from_the_import_to_a_pdf(tmp_path):
    network = monthly_network(count=9)
    hijri_months = [f"{1370 + row // 12}/{row % 12 + 1:02d}" for row in range(len(network.dates))]
    rows = [
        f"66-{gauge:03d},سنندج {'ابتثجچحخد'[gauge]},{lon},{lat},{month},{rain:.1f}\n"
        for gauge, (lon, lat) in enumerate(zip(network.stations.lon, network.stations.lat))
        for month, rain in zip(hijri_months, network.values[:, gauge])
    ]
    (tmp_path / "rain.csv").write_text("station_id,name,lon,lat,date,rain_mm\n" + "".join(rows), encoding="utf-8")
    seen, out = on_the_desktop("in_persian", tmp_path, locale="fa")

    assert all(re.search("[\u0600-\u06ff]", text) for text in seen["words"]) and len(seen["words"]) > 40
    assert seen["from_the_right"] == [True] * 3
    assert seen["month"] == hijri_months[-1].replace("/", "-")
    printed = subprocess.run(["pdftotext", out / "bulletin.pdf", "-"], capture_output=True, text=True, check=True)
    text = unicodedata.normalize("NFKC", printed.stdout)
    assert "1409" in text and "66-008" in text and "008-66" not in text
    # An older matplotlib draws Persian letters into a PDF as shapes, which cannot be read back.
    assert ("خشکسالی" in text and "اسفند" in text) or matplotlib.__version_info__ < (3, 11)
    assert set(re.findall(r"\b[A-Za-z][a-z]{3,}\b", text)) <= {"Isohyet", "zone"}
    assert seen["layout_words"] and not re.search(r"\b(the|of|and|Data|under)\b", " ".join(seen["layout_words"]))
    assert seen["in_english_again"] == ["Monitor drought", "Open sample project"]


def test_from_the_zip_to_a_printed_map(tmp_path):
    seen, out = on_the_desktop("first_minutes", tmp_path)
    assert seen["installed_in"].startswith(str(tmp_path)) and seen["heavy_at_start"] == []
    assert len(seen["layers"]) >= 8 and all(seen["layers"].values())
    assert seen["gauge"].startswith("Synthetic 23") and [title[:6] for title in seen["panels"]] == [
        "Record",
        "Season",
        "Regime",
        "Foreca",
    ]
    assert seen["pages"] == 3 and all(
        (out / name).read_bytes().startswith(b"%PDF") for name in ("map.pdf", "gauge.pdf")
    )
    assert seen["model_is_valid"] and seen["unloaded"] and seen["reloaded"]
