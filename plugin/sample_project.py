"""The sample project: synthetic gauges taken through the toolbox to finished maps."""

from __future__ import annotations

import shutil
from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis import core
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QProgressBar

from ..core import __version__
from ..core.progress import SILENT, Progress
from ..core.sample.basin import write_sample
from ..processing import styles
from ..processing.algorithm import tr
from .background import Background

PROJECT = "isohyet_demo.qgz"


class Runner:
    """Runs algorithms into one folder. A file's name stands for that file in the folder."""

    def __init__(self, folder: Path, feedback: Any) -> None:
        self.folder, self._feedback = folder, feedback

    def __call__(self, name: str, project: Any = None, **parameters: Any) -> dict[str, Any]:
        algorithm, context = (
            core.QgsApplication.processingRegistry().createAlgorithmById(f"isohyet:{name}"),
            core.QgsProcessingContext(),
        )
        context.setProject(project)
        files = {each.name() for each in algorithm.destinationParameterDefinitions()}
        values = {
            key: str(self.folder / value) if key in files or isinstance(value, Path) else value
            for key, value in parameters.items()
        }
        self._feedback.setProgressText(algorithm.displayName())
        return dict(algorithm.run(values, context, self._feedback, {}, False)[0])


def analyse(run: Runner, store: dict[str, Any], progress: Progress = SILENT) -> dict[str, Any]:
    sample = write_sample(run.folder / "sample", changed=True)
    stations = run(
        "import_rainfall",
        FILES=[str(sample["rain"])],
        STATION_TABLE=sample["stations"],
        UNIT="mm",
        YEAR_START_MONTH=10,
        **store,
    )["STATIONS"]
    terrain = {"STATIONS": stations, "REGION": sample["region"], "DEM": sample["dem"], "INTERVAL": 50}
    steps: dict[str, dict[str, Any]] = {
        "summarize_rainfall": {"STATIONS": stations, "OUTPUT": "summary.gpkg"},
        "map_rainfall": terrain | {"RASTER": "normal.tif", "ISOHYETS": "normal_isohyets.gpkg"},
        "map_regime_shifts": {"STATIONS": stations, "OUTPUT": "regimes.gpkg", "SHIFTS": "shifts.gpkg"},
        "forecast_annual": terrain
        | {"SEED": 1, "RUN_NAME": "Synthetic demo", "OUTPUT": "forecast.gpkg", "REPORT": "forecast_report.html"}
        | {"RASTER": "forecast.tif", "ERROR": "forecast_error.tif", "ISOHYETS": "isohyets.gpkg", "BANDS": "bands.gpkg"},
    }
    return {"stations": stations, "region": sample["region"]} | {
        name: run(name, **steps[name]) for name in progress.part(0.15, 1).over(list(steps))
    }


def write_project(run: Runner, results: dict[str, Any]) -> Path:
    stations, project = results["stations"], core.QgsProject()
    provider = "postgres" if stations.startswith("postgres://") else "ogr"
    gauges = core.QgsVectorLayer(stations.removeprefix("postgres://"), tr("Synthetic gauges"), provider)
    styles.apply(gauges, {"kind": "stations"})
    project.addMapLayer(gauges)
    groups = {
        "Regime shifts": [("map_regime_shifts", "OUTPUT"), ("map_regime_shifts", "SHIFTS")],
        "Forecast": [("forecast_annual", name) for name in ("OUTPUT", "ISOHYETS", "BANDS", "ERROR", "RASTER")],
        "Normal rain": [("summarize_rainfall", "OUTPUT"), ("map_rainfall", "ISOHYETS"), ("map_rainfall", "RASTER")],
    }
    shown = [gauges]
    for title, outputs in groups.items():
        group = project.layerTreeRoot().addGroup(title)
        group.setItemVisibilityChecked(title == "Forecast")
        group.setExpanded(title == "Forecast")
        for algorithm, name in outputs:
            layer = (core.QgsRasterLayer if name in ("RASTER", "ERROR") else core.QgsVectorLayer)(
                results[algorithm][name], name
            )
            layer.setName((style := styles.described(layer))["title"])
            styles.apply(layer, style)  # a saved style comes back without its timing
            seen = name in {"Regime shifts": ["OUTPUT"], "Forecast": ["ISOHYETS", "BANDS"]}.get(
                title, ["ISOHYETS", "RASTER"]
            )
            node = group.addLayer(project.addMapLayer(layer, False))
            node.setItemVisibilityChecked(seen)
            node.setExpanded(seen)
            shown += [layer] * (seen and title == "Forecast")
    project.setTitle(tr("Isohyet sample (synthetic data)"))
    project.setCrs(shown[-1].crs(), True)
    project.viewSettings().setDefaultViewExtent(
        core.QgsReferencedRectangle(shown[-1].extent().scaled(1.1), shown[-1].crs())
    )
    title = "Synthetic rainfall forecast"
    run(
        "export_map",
        project,
        LAYERS=shown,
        TITLE=title,
        NOTE="SYNTHETIC DATA: the basin, gauges and rain are invented.",
        DPI=150,
        OUTPUT="forecast_map.png",
    )
    if not project.write(str(run.folder / PROJECT)):
        raise OSError(f"{run.folder / PROJECT} cannot be written: {project.error()}")
    project.clear()
    return run.folder / PROJECT


class SampleOpener:
    """Makes the sample in the user's profile the first time, and opens it."""

    def __init__(self, iface: Any, warn: Callable[[str], None]) -> None:
        self._iface, self._warn = iface, warn
        self._folder = Path(core.QgsApplication.qgisSettingsDirPath()) / "isohyet" / f"sample-{__version__}"
        self._task: Background | None = None

    def open(self) -> None:
        if (self._folder / PROJECT).is_file():
            if self._iface.newProject(True):  # asks about unsaved work
                self._iface.addProject(str(self._folder / PROJECT))
                hint = tr("These gauges are invented. Try Plugins > Isohyet > Gauge panel, or the Processing toolbox.")
                self._iface.messageBar().pushMessage("Isohyet", hint, core.Qgis.MessageLevel.Info, 12)
        elif not (self._task and self._task.running):
            self._make()

    def _make(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)  # what a cancelled try left
        feedback = core.QgsProcessingFeedback(False)
        run, bar = Runner(self._folder, feedback), QProgressBar()

        def done(results: dict[str, Any]) -> None:
            write_project(run, results)
            self.open()

        self._task = task = Background(
            tr("Making the sample"), partial(analyse, run, {"STORE": "rain.gpkg"}), done, self._warn
        )
        notice = self._iface.messageBar().createMessage("Isohyet", tr("Making the sample's maps, this once."))
        notice.layout().addWidget(bar)
        self._iface.messageBar().pushWidget(notice, core.Qgis.MessageLevel.Info, 0)
        task.progressChanged.connect(lambda percent: sip.isdeleted(bar) or bar.setValue(int(percent)))
        for ended in (task.taskCompleted, task.taskTerminated):
            ended.connect(lambda: sip.isdeleted(notice) or self._iface.messageBar().popWidget(notice))

    def shut_down(self) -> None:
        if self._task:
            self._task.stop(wait=True)
