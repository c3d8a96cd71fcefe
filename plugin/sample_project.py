"""The sample project: synthetic gauges taken through the toolbox to finished maps."""

from __future__ import annotations

import shutil
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis import core
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QProgressBar

from ..core import __version__
from ..core.errors import IsohyetError
from ..core.language import tr
from ..core.progress import SILENT, Progress
from ..core.sample.basin import write_sample
from ..processing import styles
from .background import Background
from .project_file import save_project

PROJECT = "isohyet_demo.qgz"
_POSTGRES_PREFIX = "postgres://"  # how Processing marks the source of a PostGIS layer
_RASTER_OUTPUTS = ("RASTER", "ERROR")
_HINT_SECONDS = 12


class Runner:
    """Runs algorithms into one folder, in which the names of outputs and any relative Path are taken to lie."""

    def __init__(self, folder: Path, feedback: Any) -> None:
        self.folder = folder
        self._feedback = feedback

    def __call__(self, name: str, project: Any = None, **parameters: Any) -> dict[str, Any]:
        """Run the algorithm of this id, and return its results."""
        algorithm = core.QgsApplication.processingRegistry().createAlgorithmById(f"isohyet:{name}")
        context = core.QgsProcessingContext()
        context.setProject(project)
        outputs = {definition.name() for definition in algorithm.destinationParameterDefinitions()}
        for parameter, value in parameters.items():
            if parameter in outputs or isinstance(value, Path):
                parameters[parameter] = str(self.folder / value)
        self._feedback.setProgressText(algorithm.displayName())
        results, _ = algorithm.run(parameters, context, self._feedback, configuration={}, catchExceptions=False)
        return dict(results)


@dataclass(frozen=True)
class Analyses:
    """The source of the sample's stations layer, its basin's file, and the results of each algorithm by its id."""

    stations: str
    region: Path
    results: dict[str, dict[str, Any]]


@dataclass(frozen=True)
class _Layer:
    """An output of an algorithm as a layer of the project."""

    algorithm: str
    output: str
    visible: bool = False


@dataclass(frozen=True)
class _Group:
    """A group of the project's layers, from the top. The one that is visible is also printed."""

    title: str
    layers: tuple[_Layer, ...]
    visible: bool = False


_GROUPS = (
    _Group(
        "Regime shifts",
        layers=(_Layer("map_regime_shifts", "OUTPUT", visible=True), _Layer("map_regime_shifts", "SHIFTS")),
    ),
    _Group(
        "Drought",
        layers=(
            _Layer("monitor_drought", "OUTPUT", visible=True),
            _Layer("monitor_drought", "AREAS"),
            _Layer("monitor_drought", "RASTER", visible=True),
        ),
    ),
    _Group(
        "Forecast",
        layers=(
            _Layer("forecast_annual", "OUTPUT"),
            _Layer("forecast_annual", "ISOHYETS", visible=True),
            _Layer("forecast_annual", "BANDS", visible=True),
            _Layer("forecast_annual", "ERROR"),
            _Layer("forecast_annual", "RASTER"),
        ),
        visible=True,
    ),
    _Group(
        "Normal rain",
        layers=(
            _Layer("summarize_rainfall", "OUTPUT"),
            _Layer("map_rainfall", "ISOHYETS", visible=True),
            _Layer("map_rainfall", "RASTER", visible=True),
        ),
    ),
)


def analyse(run: Runner, store: dict[str, Any], progress: Progress = SILENT) -> Analyses:
    """Write the sample, import it, and make the project's maps. `store` has the import's parameters for its store."""
    sample = write_sample(run.folder / "sample", changed=True)
    imported = run(
        "import_rainfall",
        FILES=[str(sample["rain"])],
        STATION_TABLE=sample["stations"],
        UNIT="mm",
        YEAR_START_MONTH=10,
        **store,
    )
    stations = imported["STATIONS"]
    terrain = {"REGION": sample["region"], "DEM": sample["dem"], "INTERVAL": 50}
    parameters: dict[str, dict[str, Any]] = {
        "summarize_rainfall": {"OUTPUT": "summary.gpkg"},
        "map_rainfall": {**terrain, "RASTER": "normal.tif", "ISOHYETS": "normal_isohyets.gpkg"},
        "map_regime_shifts": {"OUTPUT": "regimes.gpkg", "SHIFTS": "shifts.gpkg"},
        "monitor_drought": {
            "REGION": sample["districts"],
            "DEM": sample["dem"],
            "TITLE": "Synthetic drought bulletin",
            "OUTPUT": "drought.gpkg",
            "AREAS": "drought_districts.gpkg",
            "RASTER": "drought.tif",
            "REPORT": "drought_bulletin.html",
            "PDF": "drought_bulletin.pdf",
        },
        "forecast_annual": {
            **terrain,
            "SEED": 1,
            "RUN_NAME": "Synthetic demo",
            "OUTPUT": "forecast.gpkg",
            "REPORT": "forecast_report.html",
            "RASTER": "forecast.tif",
            "ERROR": "forecast_error.tif",
            "ISOHYETS": "isohyets.gpkg",
            "BANDS": "bands.gpkg",
        },
    }
    results = {}
    for algorithm in progress.part(0.15, 1).over(list(parameters)):
        results[algorithm] = run(algorithm, STATIONS=stations, **parameters[algorithm])
    return Analyses(stations=stations, region=sample["region"], results=results)


def write_project(run: Runner, analyses: Analyses) -> Path:
    """Write the QGIS project and print its forecast map. Returns the project's path."""
    project = core.QgsProject()
    on_view = [_add_gauges(project, analyses.stations)]
    for group in _GROUPS:
        visible_layers = _add_group(project, group, analyses)
        if group.visible:
            on_view += visible_layers
    lowest = on_view[-1]
    project.setTitle(tr("Isohyet sample (synthetic data)"))
    project.setCrs(lowest.crs(), adjustEllipsoid=True)
    project.viewSettings().setDefaultViewExtent(core.QgsReferencedRectangle(lowest.extent().scaled(1.1), lowest.crs()))
    run(
        "export_map",
        project,
        LAYERS=on_view,
        TITLE="Synthetic rainfall forecast",
        NOTE="SYNTHETIC DATA: the basin, gauges and rain are invented.",
        DPI=150,
        OUTPUT="forecast_map.png",
    )
    path = run.folder / PROJECT
    save_project(project, path)
    project.clear()
    return path


def _add_gauges(project: Any, source: str) -> Any:
    provider = "postgres" if source.startswith(_POSTGRES_PREFIX) else "ogr"
    gauges = core.QgsVectorLayer(source.removeprefix(_POSTGRES_PREFIX), tr("Synthetic gauges"), provider)
    styles.apply(gauges, {"kind": "stations"})
    project.addMapLayer(gauges)
    return gauges


def _add_group(project: Any, group: _Group, analyses: Analyses) -> list[Any]:
    """Add a group with its layers to the project, and return those that are ticked."""
    group_node = project.layerTreeRoot().addGroup(group.title)
    group_node.setItemVisibilityChecked(group.visible)
    group_node.setExpanded(group.visible)
    visible_layers = []
    for entry in group.layers:
        layer_class = core.QgsRasterLayer if entry.output in _RASTER_OUTPUTS else core.QgsVectorLayer
        layer = layer_class(analyses.results[entry.algorithm][entry.output], entry.output)
        style = styles.described(layer)
        layer.setName(style["title"])
        styles.apply(layer, style)  # a saved style comes back without its timing
        node = group_node.addLayer(project.addMapLayer(layer, addToLegend=False))
        node.setItemVisibilityChecked(entry.visible)
        node.setExpanded(entry.visible)
        if entry.visible:
            visible_layers.append(layer)
    return visible_layers


class SampleOpener:
    """Makes the sample in the user's profile the first time, and opens it. `warn` is told if that fails."""

    def __init__(self, iface: Any, warn: Callable[[str], None]) -> None:
        self._iface = iface
        self._warn = warn
        self._folder = Path(core.QgsApplication.qgisSettingsDirPath()) / "isohyet" / f"sample-{__version__}"
        self._task: Background | None = None

    def open(self) -> None:
        """Open the sample now, or as soon as it has been made."""
        if (self._folder / PROJECT).is_file():
            self._load()
        elif not (self._task and self._task.running):
            self._make()

    def shut_down(self) -> None:
        """Stop making the sample, and wait until that has ended."""
        if self._task:
            self._task.stop(wait=True)

    def _load(self) -> None:
        if not self._iface.newProject(True):  # it asks about unsaved work, and the user may refuse
            return
        self._iface.addProject(str(self._folder / PROJECT))
        hint = tr("These gauges are invented. Try Plugins > Isohyet > Gauge panel, or the Processing toolbox.")
        self._iface.messageBar().pushMessage("Isohyet", hint, core.Qgis.MessageLevel.Info, _HINT_SECONDS)

    def _make(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)  # what a cancelled try left
        run = Runner(self._folder, core.QgsProcessingFeedback(logFeedback=False))

        def finish(analyses: Analyses) -> None:
            try:
                write_project(run, analyses)
            except (IsohyetError, core.QgsProcessingException) as error:
                self._warn(str(error))
            else:
                self.open()

        work = partial(analyse, run, {"STORE": "rain.gpkg"})
        self._task = Background(work=work, done=finish, failed=self._warn)
        self._show_progress(self._task)

    def _show_progress(self, task: Background) -> None:
        """Put a progress bar in the message bar. The user may close it, which deletes it, before the task ends."""
        messages = self._iface.messageBar()
        bar = QProgressBar()
        notice = messages.createMessage("Isohyet", tr("Making the sample's maps, this once."))
        notice.layout().addWidget(bar)
        messages.pushWidget(notice, core.Qgis.MessageLevel.Info, 0)

        def advance(percent: float) -> None:
            if not sip.isdeleted(bar):
                bar.setValue(int(percent))

        def remove() -> None:
            if not sip.isdeleted(notice):
                messages.popWidget(notice)

        task.progressed.connect(advance)
        task.finished.connect(remove)
