"""Text on a printed page: measured, broken into lines and fitted into its box. Lengths are millimetres of paper."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Callable

from qgis import core
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QFontMetricsF

from ...core.direction import END_OF_RUN, FROM_THE_LEFT, starts_from_the_right
from ...core.language import is_right_to_left
from ...core.reports.script import whole_runs

SMALLEST_PT = 6.5

_ZERO_WIDTH_SPACE = "\u200b"
_MEASURING_DOTS_PER_MM = 100
_USABLE_SHARE = 0.97  # of a line, since letters are spaced a little differently at each resolution
_SHRINKING_STEP_PT = 0.5
_MM_PER_PT = 25.4 / 72


def text_format(size_pt: float) -> Any:
    """QGIS's default font at this size."""
    text = core.QgsTextFormat()
    text.setSize(size_pt)
    return text


def size_pt(text: Any) -> float:
    """The size of a QgsTextFormat in points, whatever its own unit."""
    return float(_context().convertToPainterUnits(text.size(), text.sizeUnit())) / _MEASURING_DOTS_PER_MM / _MM_PER_PT


def resized(text: Any, size_pt: float) -> Any:
    """A copy of a QgsTextFormat at another size."""
    copy = core.QgsTextFormat(text)
    copy.setSizeUnit(core.Qgis.RenderUnit.Points)
    copy.setSize(size_pt)
    copy.setAllowHtmlFormatting(False)
    return copy


def escape_expressions(text: str) -> str:
    """Text that a layout prints as it is, where [% would start an expression."""
    return text.replace("[%", f"[{_ZERO_WIDTH_SPACE}%")


def _context() -> Any:
    context = core.QgsRenderContext()
    context.setScaleFactor(_MEASURING_DOTS_PER_MM)
    return context


def wrapped(text: str, text_style: Any, width: float) -> list[str]:
    """The lines that a text takes in a QgsTextFormat. Each closes the isolated runs in it, and the next opens them."""
    metrics = QFontMetricsF(text_style.scaledFont(_context()))

    def fits(line: str) -> bool:
        return bool(metrics.horizontalAdvance(line) <= _USABLE_SHARE * width * _MEASURING_DOTS_PER_MM)

    return list(whole_runs(line for paragraph in text.split("\n") for line in _broken(paragraph, fits)))


def _broken(paragraph: str, fits: Callable[[str], bool]) -> Iterator[str]:
    """At spaces, and within a word only if it is longer than a line."""
    line = ""
    for word in paragraph.split(" "):
        longer = f"{line} {word}" if line else word
        if fits(longer):
            line = longer
            continue
        if line:
            yield line
        line = word
        while len(line) > 1 and not fits(line):
            end = next(end for end in range(1, len(line)) if not fits(line[: end + 1]))
            yield line[:end]
            line = line[end:]
    yield line


def height_of(line_count: int, text_style: Any) -> float:
    """The height of so many lines."""
    mode = core.Qgis.TextLayoutMode.Rectangle
    return core.QgsTextRenderer.textHeight(_context(), text_style, ["Ag"] * line_count, mode) / _MEASURING_DOTS_PER_MM


def _room(label: Any) -> tuple[float, float]:
    """The width and height within a label's margins and frame."""
    pen = label.pen().widthF() if label.frameEnabled() else 0
    return label.rect().width() - 2 * label.marginX() - pen, label.rect().height() - 2 * label.marginY() - pen


def fits_in(label: Any, text: str, text_style: Any) -> bool:
    """Whether a label has room for all of a text."""
    width, height = _room(label)
    return height_of(len(wrapped(text, text_style, width)), text_style) <= height + 0.05


def write(label: Any, text: str, *, if_cut: str = "…") -> bool:
    """Give a label a text, smaller if need be, and return whether all of it is there. If not, `if_cut` ends it."""
    size = size_pt(label.textFormat())
    smallest = min(size, max(SMALLEST_PT, 0.6 * size))
    while size > smallest and not fits_in(label, text, resized(label.textFormat(), size)):
        size = max(smallest, size - _SHRINKING_STEP_PT)
    text_style = resized(label.textFormat(), size)
    is_whole = fits_in(label, text, text_style)
    width, height = _room(label)
    lines = wrapped(text, text_style, width)
    if not is_whole:
        ending = wrapped(if_cut, text_style, width)
        room = max(count for count in range(len(lines)) if count == 0 or height_of(count, text_style) <= height + 0.05)
        lines = [*lines[: max(0, room - len(ending))], *ending]
    # QGIS's own breaks keep a label easy to edit, but they know nothing of isolated runs and never part a word.
    leaves_breaks_to_qgis = is_whole and END_OF_RUN not in text and " ".join(lines).split() == text.split()

    label.setMode(core.QgsLayoutItemLabel.Mode.ModeFont)
    label.setTextFormat(text_style)
    label.setText(escape_expressions(text if leaves_breaks_to_qgis else "\n".join(lines)))
    label.setVisibility(bool(text))
    runs_from_the_right = starts_from_the_right(text) and not text.startswith(FROM_THE_LEFT)
    if (is_right_to_left() or runs_from_the_right) and label.hAlign() != Qt.AlignmentFlag.AlignHCenter:
        label.setHAlign(Qt.AlignmentFlag.AlignRight)
    return is_whole
