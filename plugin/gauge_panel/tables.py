"""The review's two tables: a gauge's cases, and one case beside the neighbours."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...core.calendars import YearRule
from ...core.language import tr
from ...core.palette import INK
from ...core.review.cases import Case, is_open
from ...core.review.words import Sheet, listed
from ..direction import shown

_MARKED = QColor("#fdd0a2")
_ROW_PADDING_PIXELS = 3
_MOST_CASES_ON_VIEW = 4
_NARROWEST_COLUMN_PIXELS = 30


class _Table(widgets.QTableWidget):
    """Read-only, with low rows, and no higher than they need."""

    def __init__(self) -> None:
        super().__init__()
        self._row_height = self.fontMetrics().height() + _ROW_PADDING_PIXELS
        self.setEditTriggers(widgets.QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWordWrap(False)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(self._row_height)
        self.verticalHeader().setDefaultSectionSize(self._row_height)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setMinimumSectionSize(_NARROWEST_COLUMN_PIXELS)

    def _fill(self, titles: Sequence[str], rows: Sequence[Sequence[str]], *, stretched: int, on_view: int) -> None:
        self.setRowCount(0)
        self.setRowCount(len(rows))
        self.setColumnCount(len(titles))
        self.setHorizontalHeaderLabels(titles)
        for row, texts in enumerate(rows):
            for column, text in enumerate(texts):
                self.setItem(row, column, widgets.QTableWidgetItem(shown(text)))
        header = self.horizontalHeader()
        header.setSectionResizeMode(widgets.QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(stretched, widgets.QHeaderView.ResizeMode.Stretch)
        self.setFixedHeight(header.sizeHint().height() + on_view * self._row_height + 2 * self.frameWidth())
        self.setVisible(bool(rows))


class CaseList(_Table):
    """A row a case. The open ones are bold."""

    def __init__(self) -> None:
        super().__init__()
        self.setSelectionBehavior(widgets.QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(widgets.QAbstractItemView.SelectionMode.SingleSelection)
        self.hide()

    def show_cases(self, rule: YearRule, cases: Sequence[Case]) -> None:
        """None is chosen yet."""
        titles = [tr("When"), tr("Finding"), tr("Decision")]
        rows = [listed(rule, case) for case in cases]
        self._fill(titles, rows, stretched=1, on_view=min(len(cases), _MOST_CASES_ON_VIEW))
        font = self.font()
        font.setBold(True)
        for row, case in enumerate(cases):
            for column in range(len(titles)) if is_open(case) else ():
                self.item(row, column).setFont(font)


class SheetView(_Table):
    """Names in the first column, and numbers in the others."""

    def __init__(self) -> None:
        super().__init__()
        self.setSelectionMode(widgets.QAbstractItemView.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAlternatingRowColors(True)
        self.hide()

    def show_sheet(self, sheet: Sheet | None) -> None:
        """With None it is hidden."""
        if sheet is None:
            self.hide()
            return
        self._fill([shown(title) for title in sheet.titles], sheet.rows, stretched=0, on_view=len(sheet.rows))
        for row in range(self.rowCount()):
            for column in range(1, self.columnCount()):
                self.item(row, column).setTextAlignment(Qt.AlignmentFlag.AlignCenter)
        if sheet.marked is not None:
            self.item(*sheet.marked).setBackground(_MARKED)
            self.item(*sheet.marked).setForeground(QColor(INK))
