import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from isohyet.plugin.tools.package import build


def test_from_the_zip_to_a_printed_map(tmp_path):
    if not shutil.which("qgis"):
        pytest.skip("QGIS is not installed")
    settings = tmp_path / "profiles/default/QGIS/QGIS3.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text(
        "[fonts]\ndownloadMissingFonts=false\n[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n[app]\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\n[plugin-manager]\nautomatically-check-for-updates=false\n"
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
        env=clean | {"ISOHYET_OUT": str(out), "ISOHYET_ZIP": str(build(tmp_path))},
        cwd=tmp_path,
        timeout=500,
        check=True,
    )
    seen = json.loads((out / "seen.json").read_text())
    print(seen)
    assert not seen["errors"], "\n".join(seen["errors"])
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
