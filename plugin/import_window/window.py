"""The window: its files, its readings on a task, and its profiles. It imports nothing itself."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis import core, gui
from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import Qt

from ...core.errors import IsohyetError
from ...core.formats.features import Features
from ...core.importer.preview import Preview, Previewer, ShownTable
from ...core.importer.preview_edits import as_parameters
from ...core.importer.profiles import choices_made, load_profile, notes_on_single_use, save_profile
from ...core.importer.stations import TEXT_SUFFIXES
from ...core.language import tr
from ...core.options.declaration import spelling
from ...core.options.importing import FILES, FOLDER, IMPORT_RAINFALL, PROFILE, STATION_TABLE
from ...core.phrases import phrase
from ...core.progress import Progress
from ...processing.adapter.features import features_of
from ..background import Background
from ..dialogs import open_algorithm
from ..direction import lay_out_for_language, shown
from .findings import Verdict, notes_as_html
from .gauges import GaugeMap, GaugeTable
from .rows import RowsView
from .settings import Settings

_SIZE = (1280, 820)  # pixels, as are the shares of each divider
_ROWS_AND_GAUGES = (430, 250)
_ROWS_AND_SETTINGS = (930, 330)
_MAP_TABLE_AND_NOTES = (240, 690, 330)
_PROFILE_FOLDER_SETTING = "isohyet/profile_folder"


class ImportWindow(widgets.QWidget):
    """`reading` holds the choices made, as a profile does. `preview` is None until they are tried."""

    def __init__(self, parent: Any) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("Import rainfall"))
        self.setAcceptDrops(True)
        lay_out_for_language(self)
        self.reading: dict[str, Any] = {}
        self.preview: Preview | None = None
        self._shown = Preview([])
        self._previewer = Previewer([])
        self._tasks: list[Background] = []
        self._profile_choices: dict[str, Any] = {}

        self.files = _file_field(gui.QgsFileWidget.StorageMode.GetMultipleFiles, tr("Rainfall files"))
        self.station_table = _file_field(gui.QgsFileWidget.StorageMode.GetFile, tr("Station table"))
        self.verdict = Verdict()
        self.tables = widgets.QComboBox()
        self.hint = widgets.QLabel()
        self.hide_unread = widgets.QCheckBox(tr("Hide columns that are not read"))
        self.rows = RowsView()
        self.settings = Settings()
        self.map = GaugeMap()
        self.gauges = GaugeTable()
        self.notes = widgets.QTextBrowser()
        self.progress = widgets.QProgressBar()
        self.next_button = _button(tr("Choose the store and import…"), self.open_dialog)
        self._lay_out()

        for field in (self.files, self.station_table):
            field.fileChanged.connect(partial(self._take_unless_typing, field))
            field.lineEdit().editingFinished.connect(partial(self._take_typed, field))
        self.tables.activated.connect(self._show_table)
        self.hide_unread.toggled.connect(self.rows.hide_unread)
        self.rows.corrected.connect(self.read_with)
        self.settings.corrected.connect(self.read_with)
        self.settings.refused.connect(self._complain)
        self.verdict.remedy_chosen.connect(lambda remedy: self.read_with(self.reading | remedy))
        self.gauges.clicked.connect(lambda index: self.map.flash(self.gauges.gauge_at(index)))
        self.read_with({})

    def _lay_out(self) -> None:
        """From the top: the files; the verdict; rows beside settings; map, gauges and notes; the buttons."""
        self.station_table.lineEdit().setPlaceholderText(tr("Optional"))
        sources = widgets.QHBoxLayout()
        sources.addWidget(widgets.QLabel(tr("Rainfall files")))
        sources.addWidget(self.files, stretch=3)
        sources.addWidget(_button(tr("Folder…"), self._ask_for_folder))
        sources.addWidget(widgets.QLabel(tr("Station table")))
        sources.addWidget(self.station_table, stretch=2)

        self.hint.setWordWrap(True)
        self.tables.setSizeAdjustPolicy(widgets.QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        over_rows = widgets.QHBoxLayout()
        over_rows.addWidget(self.tables, stretch=1)
        over_rows.addWidget(self.hide_unread)
        table = widgets.QWidget()
        column = widgets.QVBoxLayout(table)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(over_rows)
        column.addWidget(self.rows)
        column.addWidget(self.hint)
        upper = _divided(Qt.Orientation.Horizontal, (table, self.settings), _ROWS_AND_SETTINGS)
        lower = _divided(Qt.Orientation.Horizontal, (self.map, self.gauges, self.notes), _MAP_TABLE_AND_NOTES)

        buttons = widgets.QHBoxLayout()
        buttons.addWidget(_button(tr("Load profile…"), self._ask_to_load))
        buttons.addWidget(_button(tr("Save profile…"), self._ask_to_save))
        buttons.addWidget(_button(tr("Forget my choices"), partial(self.read_with, {})))
        buttons.addStretch()
        buttons.addWidget(self.progress)
        buttons.addWidget(self.next_button)
        buttons.addWidget(_button(tr("Close"), self.close))

        whole = widgets.QVBoxLayout(self)
        whole.addLayout(sources)
        whole.addWidget(self.verdict)
        whole.addWidget(_divided(Qt.Orientation.Vertical, (upper, lower), _ROWS_AND_GAUGES), stretch=1)
        whole.addLayout(buttons)
        self.resize(*_SIZE)
        self.resize(self.size().boundedTo(self.screen().availableSize()))

    # Files

    @property
    def _paths(self) -> list[Path]:
        return [Path(name) for name in gui.QgsFileWidget.splitFilePaths(self.files.filePath()) if name]

    def choose_files(self, paths: Sequence[Path | str]) -> None:
        """Read these files or folders, with the choices made so far."""
        self.files.setFilePath(str(paths[0]) if len(paths) == 1 else " ".join(f'"{path}"' for path in paths))

    def _ask_for_folder(self) -> None:
        if folder := widgets.QFileDialog.getExistingDirectory(self, tr("A folder of rainfall files")):
            self.choose_files([folder])

    def dragEnterEvent(self, event: Any) -> None:
        urls = event.mimeData().urls()
        event.setAccepted(bool(urls) and all(url.isLocalFile() for url in urls))

    def dropEvent(self, event: Any) -> None:
        self.choose_files([url.toLocalFile() for url in event.mimeData().urls()])

    def _take_unless_typing(self, field: Any, text: str) -> None:
        """Half a path may be a folder that holds all the user's files."""
        if not (text and field.lineEdit().isModified()):
            self._take_files()

    def _take_typed(self, field: Any) -> None:
        if field.lineEdit().isModified():
            field.lineEdit().setModified(False)
            self._take_files()

    def _take_files(self) -> None:
        self._previewer = Previewer(self._paths, _station_table(self.station_table.filePath()))
        self._show(Preview([]))
        self.read_with(self.reading)

    # Reading

    def read_with(self, reading: Mapping[str, Any]) -> None:
        """Take these choices, and read the files again: first their start, if they are large, and then all."""
        self.reading = choices_made(reading)
        self.rows.show_choices(self.reading)
        self.settings.show_choices(self.reading)
        self.preview = None
        self._stop()
        if not self._paths:
            self.verdict.say(tr("Choose files of rainfall records, or drop them here."), "waiting")
            return
        self.verdict.say(tr("Reading…"), "waiting")
        self._start(partial(self._previewer.glance, self.reading), done=self._show_glance)

    def _start(self, work: Callable[[Progress], Any], done: Callable[[Any], None]) -> None:
        task = Background(work=work, done=done, failed=self._show_failure)
        task.progressed.connect(self._show_progress)
        self._show_progress(0)
        self.progress.show()
        # A cancelled task must be held until it has ended.
        self._tasks = [task, *(each for each in self._tasks if each.running)]

    def _stop(self, wait: bool = False) -> None:
        for task in self._tasks:
            task.stop(wait)
        self.progress.hide()

    def _show_progress(self, percent: float) -> None:
        self.progress.setValue(round(percent))

    def _show_glance(self, glance: Preview | None) -> None:
        if glance is not None:
            self._show(glance)
            self.verdict.say(
                tr("These gauges and figures are from the first lines alone. Reading the rest…"), "waiting"
            )
        self._start(partial(self._previewer.whole, self.reading), done=self._show_whole)

    def _show_whole(self, preview: Preview) -> None:
        self.progress.hide()
        self._show(preview)
        self.verdict.show_preview(preview)
        self.preview = preview

    def _show_failure(self, message: str) -> None:
        self._show_whole(Preview([], refusal=message))

    def _show(self, preview: Preview) -> None:
        """The table that the user was correcting stays on show, unless a refusal is about another."""
        before = self.rows.table
        self._shown = preview
        self.tables.clear()
        for table in preview.tables:
            name = table.name if table.is_understood else phrase("{file}, line by line", file=table.name)
            self.tables.addItem(shown(name))
        same = (at for at, table in enumerate(preview.tables) if table.is_understood and table.name == before.name)
        self.tables.setCurrentIndex(0 if preview.refusal else next(same, 0))
        self._show_table(self.tables.currentIndex())
        self.map.show_gauges(preview.gauges)
        self.gauges.show_gauges(preview.gauges)
        kept = {key: value for key, value in self._profile_choices.items() if self.reading.get(key) == value}
        with spelling(str.upper):
            self.notes.setHtml(notes_as_html([*notes_on_single_use(kept), *preview.notes], preview.refusal))

    def _show_table(self, position: int) -> None:
        table = self._shown.tables[position] if position >= 0 else ShownTable("", columns=[], rows=[], lines=[])
        self.rows.show_table(table, self._shown.rejects)
        if not table.rows:
            self.hint.clear()
        elif table.is_understood:
            self.hint.setText(tr("Click a title to change its role, or a value to change its unit or meaning."))
        else:
            self.hint.setText(tr("Click the line that holds the column titles."))

    def _complain(self, text: str) -> None:
        self.verdict.say(text, "refused")

    # Profiles

    def _ask_to_load(self) -> None:
        name, _ = widgets.QFileDialog.getOpenFileName(self, tr("Load profile"), _profile_folder(), PROFILE.file_filter)
        if not name:
            return
        try:
            with spelling(str.upper):
                self._profile_choices = load_profile(name)
        except IsohyetError as error:
            self._complain(str(error))
            return
        _remember_profile_folder(name)
        self.read_with(self._profile_choices)

    def _ask_to_save(self) -> None:
        dialog = widgets.QFileDialog(self, tr("Save profile"), _profile_folder(), PROFILE.file_filter)
        dialog.setAcceptMode(widgets.QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("json")
        if not dialog.exec():
            return
        (name,) = dialog.selectedFiles()
        try:
            save_profile(self.reading, name)
        except IsohyetError as error:
            self._complain(str(error))
            return
        _remember_profile_folder(name)

    # The import itself

    def parameters(self) -> dict[str, Any]:
        """Those of Import rainfall. Each choice is spelt out, so that History needs no profile."""
        paths = self._paths
        is_folder = len(paths) == 1 and paths[0].is_dir()
        sources: dict[str, Any] = {FOLDER.name: str(paths[0])} if is_folder else {FILES.name: list(map(str, paths))}
        sources[STATION_TABLE.name] = self.station_table.filePath()
        return {name: value for name, value in sources.items() if value} | as_parameters(self.reading)

    def open_dialog(self) -> None:
        """Open the algorithm's own dialog with those parameters."""
        try:
            open_algorithm(IMPORT_RAINFALL.id, self.parameters())
        except IsohyetError as error:
            self._complain(str(error))

    def showEvent(self, event: Any) -> None:
        if self.preview is None and not any(task.running for task in self._tasks):  # closing stopped the reading
            self.read_with(self.reading)

    def closeEvent(self, event: Any) -> None:
        self._stop()

    def shut_down(self) -> None:
        """Wait for its tasks to end, and go."""
        self._stop(wait=True)
        self.map.shut_down()
        self.close()
        self.deleteLater()


def _station_table(name: str) -> Path | Features | None:
    """A layer is read here by QGIS. On a task the engine would take geopandas, whose pyproj can crash QGIS."""
    if not name:
        return None
    if Path(name).suffix.lower() in TEXT_SUFFIXES:
        return Path(name)
    layer = core.QgsVectorLayer(name, Path(name).name, "ogr") if Path(name).is_file() else None
    if layer is None or not layer.isValid():
        return Path(name)  # the engine says what is wrong with it
    context = core.QgsProcessingContext()
    return features_of(core.QgsProcessingFeatureSource(layer, context))


def _button(text: str, work: Callable[[], Any]) -> Any:
    button = widgets.QPushButton(text)
    button.clicked.connect(lambda: work())
    return button


def _file_field(mode: Any, title: str) -> Any:
    field = gui.QgsFileWidget()
    field.setStorageMode(mode)
    field.setDialogTitle(title)
    return field


def _divided(orientation: Any, parts: Sequence[Any], shares: Sequence[int]) -> Any:
    splitter = widgets.QSplitter(orientation)
    for part in parts:
        splitter.addWidget(part)
    splitter.setSizes(list(shares))
    return splitter


def _profile_folder() -> str:
    return str(core.QgsSettings().value(_PROFILE_FOLDER_SETTING, ""))


def _remember_profile_folder(name: str) -> None:
    core.QgsSettings().setValue(_PROFILE_FOLDER_SETTING, str(Path(name).parent))
