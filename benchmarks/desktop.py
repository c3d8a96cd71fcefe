"""In real QGIS: the plugin's share of the desktop's start, and how soon each algorithm stops when cancelled."""

from __future__ import annotations

import gc
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

from ..core.packages import lacking
from ..core.sample.basin import write_sample
from ..core.store import open_store
from .measure import verdict

_START = """
import json, os, sys, time
from qgis import utils
ready = time.time()
utils.loadPlugin("isohyet"), utils.startPlugin("isohyet")
heavy = [name for name in ("pandas", "matplotlib", "scipy") if name in sys.modules]
print(json.dumps([ready, time.time() - ready, "isohyet" in utils.active_plugins, heavy]), flush=True)
os._exit(0)
"""


def _start(folder: Path) -> None:
    (script := folder / "start.py").write_text(_START)
    command, trials = (
        ["qgis", "--nologo", "--noversioncheck", "--profiles-path", str(folder), "--code", str(script)],
        [],
    )
    for _ in range(3):
        launched = time.time()
        said = subprocess.run(
            command,
            env=os.environ | {"QGIS_PLUGINPATH": str(Path(__file__).parents[2])},
            capture_output=True,
            timeout=120,
            check=True,
        )
        ready, ours, started, heavy = json.loads(said.stdout.splitlines()[-1])
        assert started
        trials.append((ready - launched, ours))
    theirs, ours = map(min, zip(*trials))
    verdict(
        "start: the plugin's time over QGIS's", ours / theirs, "x", most=0.1, detail=f"{ours:.2f} s on {theirs:.1f} s"
    )
    verdict("start: of pandas, matplotlib and scipy, imported", len(heavy), "", most=0)


def _jobs(folder: Path, out: Path) -> dict[str, dict[str, Any]]:
    sample = write_sample(folder, gauges=100)
    gauges, model = {"STATIONS": f"{folder / 'rain.gpkg'}|layername=stations"}, {"MODEL": folder / "model.json"}
    table, report = {"OUTPUT": out / "table.gpkg"}, {"REPORT": out / "report.html"}
    maps = {
        "REGION": sample["region"],
        "DEM": sample["dem"],
        "RASTER": out / "rain.tif",
        "ISOHYETS": out / "lines.gpkg",
    }
    analysis, rain = gauges | table | report, {"OUTPUT": out / "rain.csv"}
    return {
        "import_rainfall": {
            "FILES": [str(sample["rain"])],
            "STATION_TABLE": sample["stations"],
            "STORE": out / "rain.gpkg",
        },
        "export_rainfall": gauges | rain,
        "summarize_rainfall": gauges | table,
        "screen_records": analysis,
        "fill_gaps": analysis,
        "fit_daily_model": analysis | {"MODEL": out / "model.json"},
        "fit_spell_lengths": gauges | table,
        "simulate_daily": model | rain | {"YEARS": 1000},
        "evaluate_simulation": analysis | model | {"REALIZATIONS": 10},
        "apply_scenario": model | {"TOTAL_FACTOR": "0.8", "OUTPUT": out / "drier.json"},
        "assess_risk": model | table | report | {"REALIZATIONS": 2},
        "fit_regional_parameters": analysis | {"MODEL": out / "regional.json", "MIN_YEARS": 35},
        "regional_frequency": analysis,
        "forecast_annual": analysis | maps | {"QUANTILES": out / "quantiles.tif"},
        "forecast_season": analysis | maps | {"LIKELIEST": out / "likeliest.tif"},
        "hindcast_annual": analysis,
        "simulate_annual": gauges | rain | report,
        "krige_isohyets": maps | report | {"INPUT": gauges["STATIONS"], "FIELD": "elevation_m", "DEM": None},
        "map_rainfall": gauges | maps | report | {"PERIOD": "year", "FIRST_YEAR": 2015},
        "monitor_drought": analysis
        | {"REGION": sample["districts"], "DEM": sample["dem"], "PDF": out / "bulletin.pdf"},
        "export_map": {"LAYERS": [str(folder / "rain.tif"), str(folder / "lines.gpkg")], "OUTPUT": out / "map.pdf"},
        "areal_rainfall": analysis | {"REGION": sample["region"], "STEP": "month"},
        "map_regime_shifts": analysis | {"PERIOD": "season", "SHIFTS": out / "shifts.gpkg"},
        "homogenize_records": analysis | {"CHANGES": out / "steps.gpkg"},
        "map_trends": analysis | {"REGION": sample["districts"], "RASTER": out / "trends.tif"},
        "design_rainfall": analysis | {"REGION": sample["districts"], "RASTER": out / "design.tif"},
        "copy_store": gauges | {"STORE": out / "copy.gpkg"},
    }


def _cancel(folder: Path) -> None:
    from qgis import core

    from ..plugin.main import IsohyetPlugin

    class Watch(core.QgsProcessingFeedback):
        """Notes each time that the algorithm asks whether to stop, and says yes from the `limit`-th on."""

        def __init__(self, limit: float) -> None:
            super().__init__(False)
            self.limit, self.asked = limit, [time.perf_counter()]

        def isCanceled(self) -> bool:
            self.asked.append(time.perf_counter())
            return len(self.asked) > self.limit

    def attempt(name: str, parameters: dict[str, Any], limit: float) -> tuple[bool, list[float]]:
        algorithm, watch = core.QgsApplication.processingRegistry().createAlgorithmById(f"isohyet:{name}"), Watch(limit)
        values = {key: str(value) if isinstance(value, Path) else value for key, value in parameters.items()}
        finished = algorithm.run(values, context := core.QgsProcessingContext(), watch)[1]
        del context
        return finished, [*watch.asked, time.perf_counter()]

    application = core.QgsApplication([], False, str(folder / "profile"))
    application.initQgis()
    (plugin := IsohyetPlugin(None)).initProcessing()
    (out := folder / "out").mkdir()
    for name, parameters in _jobs(folder, out).items():
        finished, asked = attempt(name, parameters, float("inf"))
        assert finished, name
        for path in out.iterdir():
            path.replace(folder / path.name)
        runs = len(open_store(folder / "rain.gpkg").runs())
        stopped = not attempt(name, parameters, len(asked) // 2)[0]
        left = len(list(out.iterdir())) + len(open_store(folder / "rain.gpkg").runs()) - runs
        wait = max(later - earlier for earlier, later in zip(asked, asked[1:]))
        detail = f"of {asked[-1] - asked[0]:.0f} s; cancelled halfway: " + (
            "nothing left" if stopped and not left else "MISSED, something is left"
        )
        verdict(f"cancel: longest wait in {name}", wait, "s", most=2, detail=detail)
    plugin.unload()
    gc.collect()  # no layer may outlive QGIS
    application.exitQgis()


def run() -> None:
    if lacking(["qgis"]):
        print("  QGIS is not installed.")
        return
    os.environ.update(QT_QPA_PLATFORM="offscreen", DISPLAY="")  # the desktop wants it set, even off screen
    with tempfile.TemporaryDirectory() as folder:
        _start(Path(folder))
        _cancel(Path(folder))
