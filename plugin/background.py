"""Work on a QGIS task, with its result or its error handed back on the main thread."""

from __future__ import annotations

from typing import Any, Callable

from qgis import core

from ..core.errors import Cancelled, IsohyetError
from ..core.progress import Progress


class Background(core.QgsTask):
    def __init__(
        self, title: str, work: Callable[[Progress], Any], done: Callable[[Any], None], failed: Callable[[str], None]
    ) -> None:
        super().__init__(title, core.QgsTask.Flag.CanCancel | core.QgsTask.Flag.Silent)
        self._work, self._done, self._failed, self.running = work, done, failed, True
        self._result: Any = None
        core.QgsApplication.taskManager().addTask(self)

    def run(self) -> bool:
        try:
            self._result = self._work(Progress(lambda share: self.setProgress(100 * share), self.isCanceled))
        except Exception as error:  # it must not escape into Qt's thread
            self._result = error
        return not isinstance(self._result, Exception)

    def finished(self, succeeded: bool) -> None:
        self.running = False
        if self.isCanceled() or isinstance(self._result, Cancelled):
            return
        if succeeded:
            self._done(self._result)
        elif isinstance(self._result, (IsohyetError, core.QgsProcessingException, OSError)):
            self._failed(str(self._result))
        else:
            raise self._result

    def stop(self, wait: bool = False) -> None:
        if self.running:
            self.cancel()
            if wait:
                self.waitForFinished()
