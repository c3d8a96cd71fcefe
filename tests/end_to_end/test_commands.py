"""The launcher, the zip, the wheel and the command, as a new user meets them."""

import json
import os
import shutil
import sys
import zipfile

import numpy as np
import pandas as pd
import pytest
from isohyet import open_store
from isohyet.core.cli.main import STEPS, main
from isohyet.core.sample.postgres import PrivatePostgres
from isohyet.tests.helpers.support import PASSWORD, ROOT, call


def runs_of(folder):
    return {run.algorithm: run for run in open_store(folder / "rain.gpkg").runs()}


@pytest.mark.parametrize(
    ("name", "step", "gauges", "mean"), [("us_southwest", "daily", 54, 340), ("iran_monthly", "monthly", 77, 240)]
)
def test_the_job_runs_through_qgis_process_on_real_gauges(profile, shared, tmp_path, name, step, gauges, mean):
    def process(algorithm, **inputs):
        text = json.dumps({"inputs": inputs}, default=str)
        return json.loads(
            call(
                ROOT / "run", "qgis_process", "run", f"isohyet:{algorithm}", "-", input=text, env=profile, cwd=tmp_path
            )
        )["results"]

    data = shared / "data" / name
    imported = process(
        "import_rainfall", FILES=[data / f"{step}.csv.gz"], STATION_TABLE=data / "stations.csv", STORE="rain.gpkg"
    )
    outputs = {"OUTPUT": "forecast.csv", "RASTER": "rain.tif", "ISOHYETS": "lines.gpkg", "REPORT": "report.html"}
    result = process("forecast_annual", STATIONS=imported["STATIONS"], REGION=data / "boundary.geojson", **outputs)
    forecast = pd.read_csv(tmp_path / "forecast.csv")
    assert imported["STATION_COUNT"] == gauges and len(forecast) >= gauges - 1 and (forecast.p05_mm >= 0).all()
    assert all((tmp_path / file).exists() for file in outputs.values())

    # The American records end in August of a dry year, whose shortfall the forecast keeps.
    rain = pd.read_csv(data / f"{step}.csv.gz", index_col=0, parse_dates=True)
    usual = rain.groupby(rain.index.month).transform("mean")
    shortfall = (usual - rain).loc["2018"].mean(axis=1).sum() if step == "daily" else 0
    assert result["MONTHS_USED"] == (8 if step == "daily" else 0)
    assert result["AREAL_MEAN"] == pytest.approx(mean - shortfall, rel=0.1)


@pytest.mark.parametrize("flags", [[], ["--postgis"]])
def test_the_demo_leaves_a_store_a_project_a_map_and_a_report(qgis, profile, tmp_path, flags):
    from qgis.PyQt.QtGui import QImage

    said = call(ROOT / "run", "demo", "out", *flags, env=profile, cwd=tmp_path)
    folder, server = tmp_path / "out", PrivatePostgres.near(tmp_path / "out" / "postgres")
    picture = QImage(str(folder / "forecast_map.png"))
    assert "synthetic" in said and len({picture.pixel(x, 600) for x in range(200, 1300, 20)}) > 5
    assert "Rainfall forecast for 2025" in (folder / "forecast_report.html").read_text()
    try:
        if flags:
            call("sh", "-c", next(line for line in said.splitlines() if line.endswith(" start")), cwd="/")
        assert len(open_store(server.connection() if flags else folder / "rain.gpkg").runs()) == 15
        project = qgis.QgsProject()
        assert project.read(str(folder / "isohyet_demo.qgz"))
        assert all(layer.isValid() for layer in project.mapLayers().values())  # with those that only the layout uses
        assert len(project.layerTreeRoot().findLayers()) == 14
        project.clear()
    finally:
        if flags:
            server.stop()
            shutil.rmtree(server.folder)


def test_the_zip_installs_and_loads_without_the_heavy_libraries(profile, tmp_path):
    plugins = tmp_path / "profile/profiles/default/python/plugins"
    zipfile.ZipFile(call(ROOT / "run", "package", tmp_path).strip()).extractall(plugins)
    paths = [path for path in os.environ["PYTHONPATH"].split(os.pathsep) if not os.path.exists(f"{path}/isohyet")]
    clean = {**profile, "PYTHONPATH": os.pathsep.join(paths), "QGIS_PLUGINPATH": ""}
    call("qgis_process", "plugins", "enable", "isohyet", env=clean, cwd=tmp_path)
    (tmp_path / "rain.csv").write_text("date,a\n2001-01-01,1.5\n")
    assert "TOTAL_MM:\t1.5" in call(
        "qgis_process",
        "run",
        "isohyet:import_rainfall",
        "--",
        "FILES=rain.csv",
        "STORE=s.gpkg",
        env=clean,
        cwd=tmp_path,
    )
    code = f"""
import sys, qgis.core
application = qgis.core.QgsApplication([], False)
sys.path.insert(0, {str(plugins)!r})
import isohyet
plugin = isohyet.classFactory(None)
plugin.initGui()
print(len(plugin.provider.algorithms()) > 9, {{"pandas", "matplotlib", "scipy"}} & set(sys.modules))
plugin.unload()"""
    assert call(sys.executable, "-c", code, env=clean).strip() == "True set()"


def test_the_wheel_runs_a_study_with_only_what_pip_installs(sample, tmp_path):
    clean = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "PROJ_", "GDAL_"))}
    shutil.copytree(ROOT, tmp_path / "source", ignore=shutil.ignore_patterns(".*", "isohyet-demo", "dist", "build"))
    call(
        sys.executable,
        "-m",
        "build",
        "--wheel",
        "--no-isolation",
        "-o",
        tmp_path,
        tmp_path / "source",
        env=clean,
        cwd=tmp_path,
    )
    wheel = next(tmp_path.glob("*.whl"))
    engine = {
        f"isohyet/{path.relative_to(ROOT)}"
        for path in (ROOT / "core").rglob("*")
        if path.suffix in (".py", ".sql", ".ts")
    }
    assert engine <= set(zipfile.ZipFile(wheel).namelist())
    call(sys.executable, "-m", "venv", tmp_path / "venv", env=clean)
    call(tmp_path / "venv/bin/pip", "install", "--quiet", "--no-compile", wheel, env=clean)
    options = [f"--{name}={sample[name]}" for name in ("stations", "region", "dem")] + ["--seed=1", "--pixel-size=4000"]
    call(tmp_path / "venv/bin/isohyet", "study", sample["rain"], *options, "--out", "pip", env=clean, cwd=tmp_path)
    assert main(["study", str(sample["rain"]), *options, "--out", str(tmp_path / "here"), "--skip", *STEPS]) == 0
    there, here = (runs_of(tmp_path / name) for name in ("pip", "here"))
    assert len(there) == 18 and list(here) == ["summarize_rainfall", "forecast_annual"]
    uses_flagged = [there[name].parameters["USE_FLAGGED"] for name in ("forecast_annual", "design_rainfall")]
    assert uses_flagged == [True, False]
    # There pyproj and rasterio did what GDAL does here.
    for name in ("AREAL_MEAN", "CV_RMSE"):
        assert there["forecast_annual"].numbers[name] == pytest.approx(here["forecast_annual"].numbers[name], rel=1e-3)
    assert (tmp_path / "pip/forecast_map.png").exists() and (tmp_path / "pip/drought_bulletin.pdf").exists()


def test_a_study_goes_on_past_a_step_that_the_records_cannot_bear(tmp_path, capsys):
    months = pd.date_range("2000-01-01", "2011-04-01", freq="MS", name="date")
    rain = pd.DataFrame(np.random.default_rng(1).gamma(20, 2, (len(months), 2)).round(1), months, ["a", "b"])
    rain.iloc[30, 0] = 20_000
    rain.to_csv(tmp_path / "rain.csv")
    flags = [f"--out={tmp_path}", "--no-flagged", "--months-observed=4"]
    assert main(["study", str(tmp_path / "rain.csv"), *flags]) == 0
    assert "The step 'normal' was left out" in capsys.readouterr().err and "regional_frequency" in runs_of(tmp_path)
    forecast = pd.read_csv(tmp_path / "forecast.csv")
    assert list(forecast.year) == [2011, 2011]
    assert list(forecast.mean_mm) == pytest.approx(list(rain.loc["2011"].sum() + 8 * 40), rel=0.05)


def test_the_command_works_with_postgis_and_keeps_the_password_to_itself(postgres, sample, tmp_path, capsys):
    postgres.sql("CREATE SCHEMA by_command AUTHORIZATION keeper")
    uri, schema = f"postgresql://keeper:{PASSWORD}@/isohyet?host={postgres.folder}", "--schema=by_command"
    flags = [f"--stations={sample['stations']}", f"--out={tmp_path}", f"--store={uri}", schema, "--pixel-size=5000"]
    assert main(["study", str(sample["rain"]), *flags, "--skip", *set(STEPS) - {"screening", "daily"}]) == 0
    assert main(["copy", uri, str(tmp_path / "copy.gpkg"), schema]) == main(["runs", str(tmp_path / "copy.gpkg")]) == 0
    assert main(["import", str(tmp_path / "absent.csv"), f"--store={uri}", schema]) == 1
    out, err = capsys.readouterr()
    assert "Run 3, forecast_annual" in out and "There is no file" in err and PASSWORD not in out + err
    assert not [path for path in tmp_path.iterdir() if PASSWORD.encode() in path.read_bytes()]
