"""Work on a QGIS task, with its result or its error handed back on the main thread."""

from __future__ import annotations

from typing import Any, Callable

from qgis import core

from ..core.errors import Cancelled, IsohyetError
from ..core.progress import Progress

_ERRORS_FOR_THE_USER = (IsohyetError, core.QgsProcessingException, OSError)


class Background(core.QgsTask):
    """A task that starts as soon as it is made.

    `work(progress)` runs on another thread. Afterwards `done` gets its result, or `failed` the text of an error that
    the user can act on. A task that was cancelled calls neither.
    """

    def __init__(
        self,
        title: str,
        *,
        work: Callable[[Progress], Any],
        done: Callable[[Any], None],
        failed: Callable[[str], None],
    ) -> None:
        super().__init__(title, core.QgsTask.Flag.CanCancel | core.QgsTask.Flag.Silent)
        self.running = True  # QGIS deletes a finished task, so its own status cannot be asked for
        self._work = work
        self._done = done
        self._failed = failed
        self._result: Any = None
        self._error: Exception | None = None
        core.QgsApplication.taskManager().addTask(self)

    def run(self) -> bool:
        """QGIS calls this on the task's thread."""
        progress = Progress(report=lambda share: self.setProgress(100 * share), cancelled=self.isCanceled)
        try:
            self._result = self._work(progress)
        except Exception as error:  # it must not escape into Qt's thread
            self._error = error
        return self._error is None

    def finished(self, succeeded: bool) -> None:
        """QGIS calls this on the main thread."""
        self.running = False
        if self.isCanceled() or isinstance(self._error, Cancelled):
            return
        if self._error is None:
            self._done(self._result)
        elif isinstance(self._error, _ERRORS_FOR_THE_USER):
            self._failed(str(self._error))
        else:
            raise self._error

    def stop(self, wait: bool = False) -> None:
        """Cancel the task if it is still running, and perhaps wait until it has ended."""
        if self.running:
            self.cancel()
            if wait:
                self.waitForFinished()
