import time

from isohyet import InputError


def until(condition):
    from qgis.PyQt.QtCore import QCoreApplication

    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        QCoreApplication.processEvents()


def test_a_task_that_starts_as_another_ends_is_never_lost(qgis):
    from isohyet.plugin.background import Background

    results = []

    def start(number):
        results.append(number)
        if number < 2000:
            Background(work=lambda progress: number + 1, done=start, failed=results.append)

    start(0)
    until(lambda: len(results) > 2000)
    assert results == list(range(2001))


def test_an_error_is_handed_back_and_a_cancelled_task_says_nothing(qgis):
    from isohyet.plugin.background import Background

    def refuse(progress):
        raise InputError("No such gauge.")

    def endless(progress):
        while True:
            progress.check()

    told = []
    tasks = [Background(work=work, done=told.append, failed=told.append) for work in (refuse, endless)]
    tasks[1].stop(wait=True)
    until(lambda: not any(task.running for task in tasks))
    assert told == ["No such gauge."]
