"""A file's first rows in the colours of their roles, and the menus that correct them."""

from __future__ import annotations

from functools import partial
from html import escape
from typing import Any, Callable, NamedTuple

from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QFont

from ...core.importer.preview import ShownColumn, ShownTable
from ...core.importer.preview_edits import AS_GUESSED, ONE_OF_THE_GAUGES, code_in, with_code, with_role
from ...core.language import tr
from ...core.options.importing import DRY_CODES, GIVEN_ROLES, HEADER_LINE, MISSING_CODES, REJECT_FLAGS, UNIT
from ...core.phrases import phrase
from ..direction import lay_out_for_language, shown

# Hues of Okabe and Ito's palette, which the colour-blind tell apart. Each role is also written out.
_RAIN = "#56b4e9"
_TIME = "#f0c342"
_GAUGE = "#4fc39f"
_PLACE = "#dc9cc0"
_ASIDE = "#c4c4c4"
_REJECTED = QColor("#f4a582")
_INK = QColor("#1a1a1a")  # on those colours, also in a dark theme
_FAINT_INK = QColor("#8a8a8a")
_TINT = 0.25  # of a role's colour, in its cells
_WIDEST_COLUMN_PIXELS = 220
_PADDING_PIXELS = 6
_LONGEST_CODE_SHOWN = 20
_ROWS_MEASURED = 20

_COLOUR = Qt.ItemDataRole.UserRole  # of a title


class _Role(NamedTuple):
    label: str
    colour: str


def _roles() -> dict[str, _Role]:
    return {
        "rain": _Role(tr("Rain"), _RAIN),
        "id": _Role(tr("Gauge id"), _GAUGE),
        "date": _Role(tr("Date"), _TIME),
        "year": _Role(tr("Year"), _TIME),
        "month": _Role(tr("Month"), _TIME),
        "day": _Role(tr("Day"), _TIME),
        "day_of_year": _Role(tr("Day of year"), _TIME),
        "hour": _Role(tr("Hour"), _TIME),
        "name": _Role(tr("Gauge name"), _GAUGE),
        "lon": _Role(tr("Longitude"), _PLACE),
        "lat": _Role(tr("Latitude"), _PLACE),
        "elevation": _Role(tr("Height"), _PLACE),
        "flag": _Role(tr("Flag"), _ASIDE),
        "unit": _Role(tr("Unit"), _ASIDE),
        "element": _Role(tr("Quantity"), _ASIDE),
        "wet_days": _Role(tr("Wet days"), _ASIDE),
        "days_measured": _Role(tr("Days measured"), _ASIDE),
        "rank": _Role(tr("Level of checking"), _ASIDE),
        "other": _Role(tr("Row label"), _ASIDE),
        "ignore": _Role(tr("Left out"), ""),
        "": _Role(tr("Not read"), ""),
    }


def _tinted(colour: str) -> QColor:
    red, green, blue, _ = QColor(colour).getRgbF()
    return QColor.fromRgbF(*(1 - _TINT * (1 - part) for part in (red, green, blue)))


def _role_of(column: ShownColumn, table: ShownTable) -> _Role:
    if not column.role and not table.layout:
        return _Role(tr("Choose"), "")
    return _roles().get(column.role, _Role(column.role, _ASIDE))


def _title_item(column: ShownColumn, table: ShownTable) -> Any:
    role = _role_of(column, table)
    title = " ".join(column.title.split())
    item = widgets.QTableWidgetItem(f"{role.label} ▾\n{title}" if table.is_understood else title)
    item.setData(_COLOUR, role.colour)
    item.setToolTip(f"<p>{escape(title)}</p>")
    return item


def _cell_item(text: str, background: QColor | None, is_faint: bool) -> Any:
    item = widgets.QTableWidgetItem(text)
    if background is not None:
        item.setBackground(background)
        item.setForeground(_INK)
    elif is_faint:
        item.setForeground(_FAINT_INK)
    return item


class _RoleHeader(widgets.QHeaderView):
    """Each column's role over its title. Most styles would ignore a header's colour, so it is painted here."""

    def paintSection(self, painter: Any, area: Any, section: int) -> None:
        model = self.model()
        colour = model.headerData(section, Qt.Orientation.Horizontal, _COLOUR)
        painter.save()
        painter.fillRect(area, self.palette().mid())
        painter.fillRect(area.adjusted(0, 0, -1, -1), QColor(colour) if colour else self.palette().button())
        painter.setPen(_INK if colour else self.palette().buttonText().color())
        texts = str(model.headerData(section, Qt.Orientation.Horizontal)).split("\n")
        line = area.adjusted(_PADDING_PIXELS // 2, 0, -_PADDING_PIXELS // 2, 0)
        line.setHeight(area.height() // len(texts))
        for number, text in enumerate(texts):
            font = QFont(self.font())
            font.setBold(number == 0 and bool(colour))
            painter.setFont(font)
            elided = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, line.width())
            painter.drawText(line.translated(0, number * line.height()), Qt.AlignmentFlag.AlignCenter, elided)
        painter.restore()


class RowsView(widgets.QTableWidget):
    """A click on a title, a cell or a line opens a menu. `corrected` then gives the user's choices anew.

    Its cells are Qt's own items. A model in Python would have to wait for the interpreter at each cell that is
    painted, for as long as a task reads a large file.
    """

    corrected = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.table = ShownTable("", columns=[], rows=[], lines=[])
        self._reading: dict[str, Any] = {}
        self._hides_unread = False
        self.setHorizontalHeader(_RoleHeader(Qt.Orientation.Horizontal, self))
        self.setEditTriggers(widgets.QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)  # in any language, the columns lie as in the file
        self.setWordWrap(False)
        self.setSelectionMode(widgets.QAbstractItemView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(widgets.QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + _PADDING_PIXELS)
        self.verticalHeader().sectionClicked.connect(self._offer_line)
        header = self.horizontalHeader()
        header.setSectionsClickable(True)
        header.setResizeContentsPrecision(_ROWS_MEASURED)
        header.sectionClicked.connect(self._offer_roles)
        self.clicked.connect(self._offer_for_cell)
        self.activated.connect(self._offer_for_cell)  # the Enter key

    def show_table(self, table: ShownTable, rejects: dict[tuple[str, int, str], str]) -> None:
        """Show this table. If it is the same one under other options, the view stays where it was."""
        is_same = (table.name, table.is_understood) == (self.table.name, self.table.is_understood)
        left = self.horizontalScrollBar().value() if is_same else 0
        self.table = table
        self.setRowCount(len(table.rows))
        self.setColumnCount(len(table.columns))
        self.setVerticalHeaderLabels(list(map(str, table.lines)))
        for column in range(len(table.columns)):
            self._fill(column, rejects)
        header = self.horizontalHeader()
        for column in range(len(table.columns)):
            self.showColumn(column)
            needed = max(self.sizeHintForColumn(column), header.sectionSizeHint(column)) + _PADDING_PIXELS
            self.setColumnWidth(column, min(needed, _WIDEST_COLUMN_PIXELS))
        self.hide_unread(self._hides_unread)
        self.updateGeometries()
        self.horizontalScrollBar().setValue(left)
        if not is_same:
            self.scrollToTop()
            self._scroll_to_rain()

    def _fill(self, index: int, rejects: dict[tuple[str, int, str], str]) -> None:
        table = self.table
        column = table.columns[index]
        self.setHorizontalHeaderItem(index, _title_item(column, table))
        colour = _role_of(column, table).colour
        tint = _tinted(colour) if colour else None
        meanings = dict.fromkeys(self._reading.get(MISSING_CODES.keyword, ()), tr("missing"))
        meanings |= dict.fromkeys(self._reading.get(DRY_CODES.keyword, ()), tr("dry"))
        for row, (cells, line) in enumerate(zip(table.rows, table.lines)):
            text = cells[index]
            is_read = line not in table.unread_lines
            item = _cell_item(text, background=tint if is_read else None, is_faint=bool(table.layout))
            if column.role == "rain" and is_read:
                if meanings and (meaning := meanings.get(code_in(text))):
                    item.setText(f"{text} ({meaning})")
                if reason := rejects.get((table.name, line, text)):
                    item.setBackground(_REJECTED)
                    item.setToolTip(escape(shown(phrase("Rejected: {reason}", reason=reason))))
            self.setItem(row, index, item)

    def hide_unread(self, hides: bool) -> None:
        """Hide the columns with no role, or show them. While no layout is found, all are shown."""
        self._hides_unread = hides
        for index, column in enumerate(self.table.columns):
            self.setColumnHidden(index, hides and bool(self.table.layout) and not column.role)

    def _scroll_to_rain(self) -> None:
        first = next((index for index, column in enumerate(self.table.columns) if column.role == "rain"), 0)
        self.scrollTo(self.model().index(0, first))

    def show_choices(self, reading: dict[str, Any]) -> None:
        """Take the choices that the next click will change."""
        self._reading = reading

    # Menus

    def _menu(self) -> Any:
        menu = widgets.QMenu(self)
        lay_out_for_language(menu)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        return menu

    def _add(self, menu: Any, text: str, change: Callable[[], dict[str, Any]], is_current: bool = False) -> None:
        action = menu.addAction(text.replace("&", "&&"))
        action.setCheckable(is_current)
        action.setChecked(is_current)
        action.triggered.connect(lambda: self.corrected.emit(change()))

    def _add_choice(self, menu: Any, text: str, keyword: str, value: Any) -> None:
        reading = self._reading
        self._add(menu, text, lambda: reading | {keyword: value}, is_current=reading.get(keyword) == value)

    def _offer_roles(self, column: int) -> None:
        if not self.table.is_understood:
            return
        menu = self._menu()
        self._add_roles(menu, column)
        header = self.horizontalHeader()
        menu.popup(header.mapToGlobal(QPoint(max(header.sectionViewportPosition(column), 0), header.height())))

    def _add_roles(self, menu: Any, column: int) -> None:
        table = self.table
        current = table.columns[column].role
        if current == "rain" and table.layout != "long":
            current = ONE_OF_THE_GAUGES if table.layout == "wide" else ""
        labels = {"rain": tr("Rain: this column alone"), ONE_OF_THE_GAUGES: tr("Rain: each column is a gauge")}
        labels |= {role: _roles()[role].label for role in ("id", "date", *GIVEN_ROLES)}
        labels |= {"ignore": tr("Leave this column out"), AS_GUESSED: tr("Take back my choice")}
        for role, label in labels.items():
            if role in ("id", "date", "name", "ignore"):
                menu.addSeparator()
            self._add(menu, label, partial(with_role, self._reading, table, column, role), role == current)
        if table.columns[column].role == "rain":
            menu.addSeparator()
            self._add_units(menu)

    def _add_units(self, menu: Any) -> None:
        units = menu.addMenu(tr("Unit"))
        labels = (tr("As the file states"), tr("Millimetres"), tr("Tenths of a millimetre"), tr("Inches"))
        for unit, label in zip(UNIT.choices, labels):
            self._add_choice(units, label, UNIT.keyword, unit)

    def _offer_for_cell(self, index: Any) -> None:
        if widgets.QApplication.activePopupWidget():  # in some styles, one click is also an activation
            return
        if not self.table.is_understood:
            self._offer_line(index.row())
            return
        menu = self._menu()
        role = self.table.columns[index.column()].role
        cell = self.table.rows[index.row()][index.column()]
        code = code_in(cell)
        subject = f"“{cell[:_LONGEST_CODE_SHOWN]}”" if cell else phrase("An empty cell")
        meanings = {}
        if code and (role == "rain" or not self.table.layout):
            meanings = {
                MISSING_CODES: phrase("{code} means missing", code=subject),
                DRY_CODES: phrase("{code} means no rain", code=subject),
            }
        elif code and cell and role == "flag":
            meanings = {REJECT_FLAGS: phrase("Reject the values flagged {code}", code=subject)}
        for option, meaning in meanings.items():
            is_listed = code in self._reading.get(option.keyword, ())
            change = partial(with_code, self._reading, str(code), option, is_listed=not is_listed)
            self._add(menu, shown(meaning), change, is_current=is_listed)
        if role == "rain":
            self._add_units(menu)
        self._add_roles(menu.addMenu(tr("This column")) if menu.actions() else menu, index.column())
        menu.popup(self.viewport().mapToGlobal(self.visualRect(index).bottomLeft()))

    def _offer_line(self, row: int) -> None:
        line = self.table.lines[row]
        titles = shown(phrase("Line {line} holds the column titles", line=line))
        menu = self._menu()
        self._add_choice(menu, titles, HEADER_LINE.keyword, line)
        self._add_choice(menu, tr("No line holds titles"), HEADER_LINE.keyword, 0)
        self._add_choice(menu, tr("Let Isohyet find the titles"), HEADER_LINE.keyword, None)
        menu.popup(self.viewport().mapToGlobal(QPoint(0, self.rowViewportPosition(row) + self.rowHeight(row))))
