"""Work on a thread of its own, with its result or its error handed back on the main thread.

QGIS's task manager is not used: it sometimes leaves a task in its queue for good, if that is added as another ends.
"""

from __future__ import annotations

from typing import Any, Callable

from qgis import core
from qgis.PyQt.QtCore import QThread, pyqtSignal

from ..core.errors import Cancelled, IsohyetError
from ..core.progress import Progress

_ERRORS_FOR_THE_USER = (IsohyetError, core.QgsProcessingException, OSError)


class Background(QThread):
    """A task that starts as soon as it is made.

    `work(progress)` runs on another thread. Afterwards `done` gets its result, or `failed` the text of an error that
    the user can act on. A task that was cancelled calls neither. `progressed` gives the percent that is done.
    """

    progressed = pyqtSignal(float)
    _unfinished: set[Background] = set()  # Qt ends the program if a running thread is deleted

    def __init__(
        self, *, work: Callable[[Progress], Any], done: Callable[[Any], None], failed: Callable[[str], None]
    ) -> None:
        super().__init__()
        self.running = True  # until its result has been handed back
        self._is_cancelled = False
        self._work = work
        self._done = done
        self._failed = failed
        self._result: Any = None
        self._error: Exception | None = None
        self._unfinished.add(self)
        self.finished.connect(self._hand_back)
        core.QgsApplication.instance().aboutToQuit.connect(self._stop_and_wait)
        self.start()

    def run(self) -> None:
        """Qt calls this on the task's thread."""
        progress = Progress(lambda share: self.progressed.emit(100 * share), cancelled=lambda: self._is_cancelled)
        try:
            self._result = self._work(progress)
        except Exception as error:  # it must not escape into Qt's thread
            self._error = error

    def _hand_back(self) -> None:
        self.wait()
        self.running = False
        self._unfinished.discard(self)
        if self._is_cancelled or isinstance(self._error, Cancelled):
            return
        if self._error is None:
            self._done(self._result)
        elif isinstance(self._error, _ERRORS_FOR_THE_USER):
            self._failed(str(self._error))
        else:
            raise self._error

    def stop(self, wait: bool = False) -> None:
        """Cancel the task if it is still running, and perhaps wait until it has ended."""
        self._is_cancelled = True
        if wait:
            self.wait()

    def _stop_and_wait(self) -> None:
        self.stop(wait=True)
