"""The reason, and the buttons that decide the case on show."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import pyqtSignal

from ...core.calendars import YearRule
from ...core.homogenization import Step
from ...core.homogenization.decisions import APPLIED, DISMISSED
from ...core.language import tr
from ...core.review import deciding
from ...core.review.cases import Case, OpenFlag, is_open
from ...core.review.words import date_name
from ..direction import shown
from .parts import button, in_a_row

_DEPTH_WIDTH_PIXELS = 60


class DecisionBar(widgets.QWidget):
    """`decided` gives a function from the gauge's file and the case to the new marks.

    `date_chosen` gives the first day of another of a flag's values, which is to be looked at and perhaps corrected.
    """

    decided = pyqtSignal(object)
    date_chosen = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.reason = widgets.QComboBox()
        self.reason.setEditable(True)
        self.reason.setInsertPolicy(widgets.QComboBox.InsertPolicy.NoInsert)
        self.reason.setSizeAdjustPolicy(widgets.QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.reason.lineEdit().setPlaceholderText(tr("Your reason, which the store keeps"))
        self.depth_box = widgets.QLineEdit()
        self.depth_box.setPlaceholderText(tr("mm"))
        self.depth_box.setFixedWidth(_DEPTH_WIDTH_PIXELS)
        self.dates = widgets.QComboBox()
        self.dates.activated.connect(lambda: self.date_chosen.emit(self.dates.currentData()))
        self._add_buttons()

    def _add_buttons(self) -> None:
        keep_tip = tr("It is right. It no longer counts as flagged, and no screening flags it again.")
        leave_out_tip = tr("It is wrong. Every analysis and map takes it as missing.")
        self._keep = self._button("", deciding.keep, keep_tip)
        self._leave_out = self._button("", deciding.leave_out, leave_out_tip)
        correct_tip = tr("Analyses use the depth that you type. The observation stays in the store.")
        correct = button(tr("Correct it to"), self._correct, correct_tip)
        self._correcting = in_a_row(correct, self.depth_box)
        self._flag_row = in_a_row(self._keep, self._leave_out, self._correcting)
        self._date_row = in_a_row(widgets.QLabel(tr("Value to show or correct")), self.dates, stretched=self.dates)
        self._move_row = in_a_row(
            self._button(tr("Move a day earlier"), partial(deciding.move, action="earlier")),
            self._button(tr("Move a day later"), partial(deciding.move, action="later")),
        )
        apply_tip = tr("The gauge did change. Scale its record so that both sides of this date agree.")
        dismiss_tip = tr("The gauge did not change. Homogenize records leaves this step alone from now on.")
        self._step_row = in_a_row(
            self._button(tr("Apply the adjustment"), partial(deciding.decide_step, verdict=APPLIED), apply_tip),
            self._button(tr("Dismiss the change"), partial(deciding.decide_step, verdict=DISMISSED), dismiss_tip),
        )
        self._undo = button(tr("Undo this decision"), partial(self.decided.emit, deciding.undo))
        column = widgets.QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for part in (self._date_row, self.reason, self._move_row, self._flag_row, self._step_row, self._undo):
            column.addWidget(part)

    def _button(self, text: str, decide: Callable[..., deciding.NewMarks], tip: str = "") -> Any:
        return button(text, lambda: self.decided.emit(partial(decide, reason=self.reason.currentText())), tip)

    def _correct(self) -> None:
        typed = {"depth": self.depth_box.text().strip(), "reason": self.reason.currentText()}
        self.decided.emit(partial(deciding.correct, date=self.dates.currentData(), **typed))

    def show_case(self, rule: YearRule, case: Case, focus: str | None) -> None:
        """Offer what can be done about it. `focus` is the first day of the value on show, if it is a flag."""
        is_flag = isinstance(case, OpenFlag)
        is_offset = isinstance(case, OpenFlag) and not case.flag.doubts_values
        is_span = isinstance(case, OpenFlag) and len(case.dates) > 1
        if isinstance(case, OpenFlag):
            self._list_dates(rule, case, focus)
        self._keep.setText(
            tr("Keep the dates") if is_offset else tr("Keep the values") if is_span else tr("Keep the value")
        )
        self._leave_out.setText(tr("Leave them out") if is_span else tr("Leave it out"))
        self.reason.setVisible(is_open(case))
        self._flag_row.setVisible(is_flag)
        self._move_row.setVisible(is_offset)
        self._correcting.setVisible(not is_offset)
        self._date_row.setVisible(is_span and not is_offset)
        self._step_row.setVisible(isinstance(case, Step))
        self._undo.setVisible(not is_open(case))

    def _list_dates(self, rule: YearRule, case: OpenFlag, focus: str | None) -> None:
        self.dates.clear()
        for date in case.dates if case.flag.doubts_values else ():
            self.dates.addItem(shown(date_name(rule, case.step, date)), date)
        self.dates.setCurrentIndex(self.dates.findData(focus))

    def start_afresh(self) -> None:
        """Empty the fields, lest one case get another's reason. That reason can be chosen again from the list."""
        reason = self.reason.currentText().strip()
        if reason and self.reason.findText(reason) < 0:
            self.reason.insertItem(0, reason)
        self.reason.setCurrentIndex(-1)
        self.reason.clearEditText()
        self.depth_box.clear()
