"""The tab in which a store's flags and suspected changes are decided, one after another."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any, Callable, NamedTuple

from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import pyqtSignal

from ...core.errors import not_none
from ...core.language import tr
from ...core.progress import Progress
from ...core.reports.page import png
from ...core.review import deciding, words
from ...core.review.cases import Case, GaugeFile, OpenFlag, ValueDecision, is_open
from ...core.review.evidence import comparison, step_evidence, value_evidence
from ...core.review.figures import step_figure, value_figure
from ...core.review.survey import Survey, survey_store
from ...core.store import Store
from ..direction import shown
from .decision_bar import DecisionBar
from .parts import SCREEN_DPI, Picture, Tasks, button, in_a_row, label, scrolling
from .tables import CaseList, SheetView

_DONE = "#d9f0e3"
_REFUSED = "#fbdcd0"
_WAITING = "#e8e8e8"

Choice = Callable[[Sequence[Case]], int]  # of the case to show first, among a gauge's


class _View(NamedTuple):
    """A case as it is shown. At a gauge that has none, it is only the figure."""

    case: Case | None
    sheet: words.Sheet | None
    figure: Any
    picture: bytes
    focus: str | None


def _view_of(survey: Survey, file: GaugeFile, case: Case | None, date: str | None, progress: Progress) -> _View:
    """This runs on a task, as do the next two, so it touches no widget."""
    if isinstance(case, (OpenFlag, ValueDecision)):
        evidence = value_evidence(survey, file, case, date, progress)
        figure = value_figure(evidence, comparison(survey, file, use_flagged=True), case)
        focus = str(evidence.around.dates[evidence.focus])
        return _View(case, words.value_sheet(evidence), figure, png(figure, SCREEN_DPI), focus)
    sheet = None if case is None else words.step_sheet(step_evidence(survey, file, case))
    figure = step_figure(file, comparison(survey, file, use_flagged=False), case)
    return _View(case, sheet, figure, png(figure, SCREEN_DPI), focus=None)


def _read(store: Store, survey: Survey | None, station_id: str | None, progress: Progress) -> tuple[Survey, GaugeFile]:
    if survey is None or station_id not in survey.stations.ids:
        survey = survey_store(store, progress)
    station_id = station_id or survey.next_with_open_cases(None) or survey.stations.ids[0]
    file = survey.file_of(station_id, progress.cancel_only())
    return survey.updated(file), file


def _decide(decide: Callable[..., Any], store: Store, file: GaugeFile, case: Case, progress: Progress) -> None:
    deciding.write(store, file, decide(file, case), progress)


def _open_rows(cases: Sequence[Case]) -> list[int]:
    return [row for row, case in enumerate(cases) if is_open(case)]


def _first_open(cases: Sequence[Case]) -> int:
    return min(_open_rows(cases), default=0)


def _last_open(cases: Sequence[Case]) -> int:
    return max(_open_rows(cases), default=0)


def _at(date: str, cases: Sequence[Case]) -> int:
    """The case of this date, or else the first after it."""
    later = [(case.date, row) for row, case in enumerate(cases) if case.date >= date]
    return min(later)[1] if later else len(cases) - 1


def _open_from(date: str, cases: Sequence[Case]) -> int:
    """The next open case, going round the gauge. If none is left, the one that was just decided stays on show."""
    rows = _open_rows(cases)
    return next((row for row in rows if cases[row].date >= date), rows[0]) if rows else _at(date, cases)


class ReviewTab(widgets.QWidget):
    """`case` and its matplotlib `figure` are those on show. Both are None while something is being read or written.

    `gauge_opened` gives a gauge's store, id, longitude and latitude. `store_wanted` asks for a store to review.
    """

    gauge_opened = pyqtSignal(object, str, float, float)
    store_wanted = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.case: Case | None = None
        self.figure: Any = None
        self._survey: Survey | None = None
        self._file: GaugeFile | None = None
        self._reading = Tasks()
        self._writing = Tasks()  # apart, so that going to another gauge does not cancel a decision
        self.gauges = widgets.QComboBox()
        self.tally = label()
        self.cases = CaseList()
        self.explanation = label()
        self.sheet = SheetView()
        self.decisions = DecisionBar()
        self.status = label()
        self._picture = Picture()
        self._lay_out()
        self.gauges.activated.connect(self._open_listed)
        self.cases.itemSelectionChanged.connect(self._show_chosen_case)
        self.decisions.date_chosen.connect(self._show_chosen_case)
        self.decisions.decided.connect(self._keep_decision)
        self.tally.setText(tr("Click a gauge on the map, or add a store's stations layer and press Read again."))

    def _lay_out(self) -> None:
        """From the top: the gauge, its cases, the evidence on one of them, the decision, and the way on."""
        self.gauges.setSizeAdjustPolicy(widgets.QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        read_again = button(
            tr("Read again"), self.read_again, tr("Take up a new screening or import, and seek the changes anew.")
        )
        self._steps = in_a_row(
            button(tr("Previous"), partial(self.go_on, backwards=True), tr("The open case before this one.")),
            button(tr("Next"), self.go_on, tr("The next open case, at this gauge or the next that has one.")),
        )
        evidence = widgets.QWidget()
        inner = widgets.QVBoxLayout(evidence)
        inner.setContentsMargins(0, 0, 0, 0)
        inner.addWidget(self.explanation)
        inner.addWidget(self.sheet)
        inner.addWidget(self._picture, stretch=1)

        column = widgets.QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        column.addWidget(in_a_row(self.gauges, read_again, stretched=self.gauges))
        column.addWidget(self.cases)
        column.addWidget(scrolling(evidence), stretch=1)
        column.addWidget(self.status)
        column.addWidget(self.decisions)
        column.addWidget(in_a_row(self.tally, self._steps, stretched=self.tally))
        self.decisions.hide()
        self.status.hide()
        self._steps.setEnabled(False)

    def _say(self, text: str, colour: str = _WAITING) -> None:
        self.status.setText(text)
        self.status.setStyleSheet(f"background: {colour}; color: #1a1a1a; padding: 3px; border-radius: 3px")
        self.status.setVisible(bool(text))

    def _wait(self) -> None:
        """Nothing can be decided on evidence that belongs to another case."""
        self.case = self.figure = None
        self.decisions.setEnabled(False)

    # Gauges

    def show_gauge(self, store: Store, station_id: str | None) -> None:
        """Show a gauge at its first open case. With no id, it is the first gauge that has one."""
        is_surveyed = self._survey is not None and self._survey.store.identity == store.identity
        self._open(store, self._survey if is_surveyed else None, station_id, choose=_first_open)

    def read_again(self) -> None:
        """Survey the store anew, and stay at this gauge."""
        if self._survey is None or self._file is None:
            self.store_wanted.emit()
        else:
            self._open(self._survey.store, None, self._file.station_id, choose=_first_open)

    def _open_listed(self, gauge: int) -> None:
        survey = not_none(self._survey)
        self.show_gauge(survey.store, survey.stations.ids[gauge])

    def go_on(self, *, backwards: bool = False) -> None:
        """To the next open case, at this gauge or at the next that has one."""
        survey, file = not_none(self._survey), not_none(self._file)
        here = self.cases.currentRow()
        rows = [row for row in _open_rows(file.cases) if (row < here if backwards else row > here)]
        if rows:
            self._say("")
            self.cases.selectRow(rows[-1 if backwards else 0])
        elif station_id := survey.next_with_open_cases(file.station_id, backwards=backwards):
            self._open(survey.store, survey, station_id, choose=_last_open if backwards else _first_open)
        else:
            self._say(tr("Nothing is open in this store."), _DONE)

    def _open(
        self, store: Store, survey: Survey | None, station_id: str | None, *, choose: Choice, news: str = ""
    ) -> None:
        self._wait()
        self.cases.setEnabled(False)
        self._steps.setEnabled(False)
        self._say(tr("Comparing the store's gauges with each other…") if survey is None else news, _WAITING)
        self._reading.start(
            work=partial(_read, store, survey, station_id),
            done=lambda read: self._show_gauge(*read, choose=choose, news=news),
            failed=partial(self._say, colour=_REFUSED),
        )

    def _show_gauge(self, survey: Survey, file: GaugeFile, *, choose: Choice, news: str) -> None:
        gauge = survey.position(file.station_id)
        if self._survey is not None and self._survey.found is survey.found:
            self.gauges.setItemText(gauge, shown(words.gauge_entry(survey, gauge)))
        else:
            self.gauges.clear()
            self.gauges.addItems([shown(words.gauge_entry(survey, each)) for each in range(len(survey.stations))])
        self._survey = survey
        self._file = file
        self.gauges.setCurrentIndex(gauge)
        self.tally.setText(shown(words.progress_text(survey)))
        self.tally.setToolTip(survey.store.label)
        self._say(news, _DONE)
        self.cases.blockSignals(True)
        self.cases.show_cases(file.observed.rule, file.cases)
        self.cases.setEnabled(True)
        if file.cases:
            self.cases.selectRow(choose(file.cases))
        self.cases.blockSignals(False)
        self._steps.setEnabled(True)
        self._show_chosen_case()
        self.gauge_opened.emit(survey.store, file.station_id, survey.stations.lon[gauge], survey.stations.lat[gauge])

    # Cases

    def _show_chosen_case(self, date: str | None = None) -> None:
        survey, file = not_none(self._survey), not_none(self._file)
        case = file.cases[self.cases.currentRow()] if file.cases else None
        self._wait()
        self._reading.start(
            work=partial(_view_of, survey, file, case, date),
            done=self._show_view,
            failed=partial(self._say, colour=_REFUSED),
        )

    def _show_view(self, view: _View) -> None:
        rule = not_none(self._file).observed.rule
        if view.case is None:
            self.explanation.setText(tr("This gauge has no flag, no suspected change and no decision."))
        else:
            self.explanation.setText(shown(words.explanation(rule, view.case)))
            self.decisions.show_case(rule, view.case, view.focus)
        self.sheet.show_sheet(view.sheet)
        self._picture.show_png(view.picture)
        self.decisions.setVisible(view.case is not None)
        self.decisions.setEnabled(True)
        self.case = view.case
        self.figure = view.figure

    # Decisions

    def _keep_decision(self, decide: Callable[..., deciding.NewMarks]) -> None:
        survey, file, case, figure = self._survey, self._file, self.case, self.figure
        if survey is None or file is None or case is None:  # no case is on show
            return

        def done(_: None) -> None:
            self.decisions.start_afresh()
            choose = partial(_open_from if is_open(case) else _at, case.date)
            news = shown(words.news_after(file.observed.rule, case))
            self._open(survey.store, survey, file.station_id, choose=choose, news=news)

        def failed(text: str) -> None:
            self._say(text, _REFUSED)
            if self._file is file and not self._reading.is_running:  # or else the user has gone to another gauge
                self._enable(True)
                self.case = case
                self.figure = figure

        self._wait()
        self._enable(False)
        self._say(tr("Writing to the store…"))
        work = partial(_decide, decide, survey.store, file, case)
        self._writing.start(work=work, done=done, failed=failed)

    def _enable(self, is_enabled: bool) -> None:
        for part in (self.cases, self.decisions, self._steps):
            part.setEnabled(is_enabled)

    def shut_down(self) -> None:
        """Wait for its tasks to end."""
        self._reading.stop(wait=True)
        self._writing.stop(wait=True)
