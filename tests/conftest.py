import gc
import importlib.util
import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).resolve().parent.parent
# The checkout is the package, whatever its folder is called; on the path, its processing/ would hide QGIS's.
sys.path[:] = [entry for entry in sys.path if Path(entry).resolve() != ROOT]
if "isohyet" not in sys.modules:
    spec = importlib.util.spec_from_file_location(
        "isohyet", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
    )
    sys.modules["isohyet"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["isohyet"])

os.environ["QT_QPA_PLATFORM"] = "offscreen"
settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("ISOHYET_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"Nothing may be skipped here: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def shared():
    """Real gauges and reference results, which are not ours to distribute."""
    folder = Path(os.environ.get("ISOHYET_SHARED", ROOT.parent / "shared"))
    if not (folder / "data").is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no real gauges: set ISOHYET_SHARED to their folder")
    return folder


@pytest.fixture(scope="session")
def real(shared):
    from functools import cache

    from isohyet import read_rainfall

    @cache
    def network(name):
        folder = shared / "data" / name
        return read_rainfall(next(folder.glob("*ly.csv.gz")), folder / "stations.csv").network

    return network


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    from isohyet.core.sample.basin import write_sample

    return write_sample(tmp_path_factory.mktemp("sample"), gauges=14)


@pytest.fixture(scope="session")
def postgres():
    if not shutil.which("pg_ctl"):
        pytest.skip("PostgreSQL is not installed")
    from isohyet import IsohyetError
    from isohyet.core.sample.postgres import PrivatePostgres

    server = PrivatePostgres(Path(tempfile.mkdtemp(prefix="isohyet-pg-", dir="/tmp")))
    try:
        server.start()
    except IsohyetError as error:
        server.stop("immediate")
        if "postgis" not in str(error):
            raise
        shutil.rmtree(server.folder)
        pytest.skip("this PostgreSQL has no PostGIS")
    # One role must give a password, so that the tests can look for it in everything that is written.
    rules = server.folder / "data" / "pg_hba.conf"
    rules.write_text("local all keeper scram-sha-256\n" + rules.read_text())
    server.sql("CREATE ROLE keeper LOGIN PASSWORD 'hush-4711'; CREATE ROLE reader LOGIN; SELECT pg_reload_conf()")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PGHOST", str(server.folder))
        yield server
    server.stop("immediate")
    shutil.rmtree(server.folder)


@pytest.fixture(params=["geopackage", "postgis"])
def place(request, tmp_path):
    """Somewhere new for a store, of each kind in turn."""
    from isohyet.tests.helpers.support import Place

    return Place.new(tmp_path, request.getfixturevalue("postgres") if request.param == "postgis" else None)


@pytest.fixture(scope="session")
def qgis(tmp_path_factory):
    core = pytest.importorskip("qgis.core", reason="QGIS is not installed")
    profile = tmp_path_factory.mktemp("profile")
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = str(profile)
    application = core.QgsApplication([], False, str(profile / "profiles" / "default"))
    application.initQgis()
    import isohyet
    from qgis.analysis import QgsNativeAlgorithms

    native, plugin = QgsNativeAlgorithms(), isohyet.classFactory(None)
    application.processingRegistry().addProvider(native)
    plugin.initGui()
    yield core
    core.QgsProject.instance().clear()
    plugin.unload()
    gc.collect()  # a layer that a traceback still holds would crash if it outlived QGIS
    application.exitQgis()


@pytest.fixture
def toolbox(qgis):
    from isohyet.tests.helpers.toolbox import Toolbox

    yield (toolbox := Toolbox())
    del toolbox.context  # its layers must go before QGIS does
    qgis.QgsProject.instance().clear()


@pytest.fixture(scope="session")
def fidelity(shared):
    """The mean error of each statistic over three seeds, by a scorer that shares no code with Isohyet."""
    import pandas as pd

    spec = importlib.util.spec_from_file_location("fidelity", shared / "tools/fidelity.py")
    spec.loader.exec_module(scorer := importlib.util.module_from_spec(spec))

    def score(network, model, seeds=(1, 2, 3)):
        first, last = network.rule.year_of(network.dates[[0, -1]])
        runs = (enumerate(model.simulate(first, last - first + 1, 10, seed)) for seed in seeds)
        tables = (pd.concat([each.frame().assign(realization=number) for number, each in run]) for run in runs)
        return sum(scorer.errors(network.frame(), table, 0.8) for table in tables) / len(seeds)

    return score


@pytest.fixture(scope="session")
def benchmark(real, shared):
    return real("trentino").select((shared / "data/trentino/benchmark_stations.txt").read_text().split())


@pytest.fixture
def profile(qgis, tmp_path):
    return {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path / "profile")}
