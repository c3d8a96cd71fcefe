import re
import shutil
from dataclasses import replace
from pathlib import Path

import isohyet
import numpy as np
import pandas as pd
import pytest
from isohyet import InputError, YearRule
from isohyet.core.direction import without_marks
from isohyet.core.drought.classes import SHARE_FIELDS
from isohyet.core.spatial.crs import transform
from isohyet.tests.helpers.months import halves, monthly_network, stored
from isohyet.tests.helpers.support import call, daily_network
from scipy import stats

ODD_NAMES = ("=1+1 <b>$x$</b>", "کردستان")


@pytest.fixture(scope="module")
def network():
    """The west had 45% of its rain in 2020."""
    network = monthly_network(count=16)
    rain = network.values.copy()
    rain[-12:, network.stations.lon < 47] *= 0.45
    return replace(network, values=rain)


@pytest.fixture(scope="module")
def store(network, tmp_path_factory):
    return stored(network, tmp_path_factory.mktemp("drought"))


def run(store, **options):
    return isohyet.run("monitor_drought", stations=store, **{"save_run": False, "region": halves(), **options})


@pytest.fixture(scope="module")
def bulletin(store, tmp_path_factory):
    folder = tmp_path_factory.mktemp("bulletin")
    files = {"series": folder / "s.csv", "area_series": folder / "a.csv", "pdf": folder / "b.pdf"}
    rasters = {"raster": True, "percent_of_normal": True, "percentile": True}
    return run(store, region=halves(ODD_NAMES), title="Basin <i>", events=True, report=True, **files, **rasters)


def test_a_districts_index_is_that_of_its_own_areal_series(store, bulletin):
    areal = isohyet.run("areal_rainfall", stations=store, region=halves(), save_run=False).outputs["OUTPUT"].frame
    areas = bulletin.outputs["AREAS"].frame
    for row, name in enumerate(("West", "East")):
        years = areal[areal.region == name].kriged_mm.to_numpy()
        spi = stats.norm.ppf(stats.gamma(*stats.gamma.fit(years, floc=0)).cdf(years))
        assert areas.spi_12[row] == pytest.approx(spi[-1], abs=0.02)
        assert areas.change_last_year[row] == pytest.approx(spi[-1] - spi[-2], abs=0.02)
        assert areas.percent_12[row] == pytest.approx(100 * years[-1] / years.mean(), abs=0.2)
    assert areas.spi[0] < -1.5 < areas.spi[1]


def test_the_shares_of_area_are_those_of_the_map(bulletin):
    raster = bulletin.outputs["RASTER"]
    assert raster.bands == ("spi_1", "spi_3", "spi_6", "spi_12", "spi_24", "spi_ytd")
    x, y = np.meshgrid(raster.grid.x, raster.grid.y)
    lon, _ = transform(x.ravel(), y.ravel(), raster.grid.crs, "EPSG:4326")
    spi = raster.values[3].ravel()
    west = spi[(lon < 47) & ~np.isnan(spi)]
    areas = bulletin.outputs["AREAS"].frame
    assert areas.share_extremely_dry[0] == pytest.approx(np.mean(west <= -2), abs=0.02)
    assert areas.drought_share[0] == pytest.approx(np.mean(west <= -1), abs=0.02)
    assert areas[list(SHARE_FIELDS)].sum(axis=1).tolist() == pytest.approx([1, 1])
    assert bulletin["DROUGHT_SHARE"] == pytest.approx(np.mean(spi[~np.isnan(spi)] <= -1), abs=0.02)
    np.testing.assert_allclose(bulletin.outputs["PERCENTILE"].values, 100 * stats.norm.cdf(raster.values), atol=1e-3)


def test_the_percent_is_that_of_map_rainfall_despite_short_and_odd_records(network, tmp_path):
    rain = network.values.copy()
    rain[:-96, :4] = np.nan
    rain[:, :2] *= 1.25
    store = stored(replace(network, values=rain), tmp_path)
    bulletin = run(store, percent_of_normal=True)
    options = {"stations": store, "region": halves(), "first_year": 2020, "last_year": 2020, "save_run": False}
    ours = bulletin.outputs["PERCENT_OF_NORMAL"]
    theirs = isohyet.run("map_rainfall", variable="percent_of_normal", pixel_size=ours.grid.pixel, **options)
    np.testing.assert_allclose(ours.values[3], theirs.outputs["RASTER"].values[0], atol=1)


def test_a_short_drought_and_a_silent_district_are_told_first(network, tmp_path):
    rain = monthly_network(count=16).values.copy()
    rain[-12:-3] = rain.reshape(40, 12, -1).mean(axis=0)[:9] * 1.5
    rain[-3:] *= 0.2
    rain[-1, network.stations.lon < 47] = np.nan
    results = run(stored(replace(network, values=rain), tmp_path))
    assert "near normal, though October 2020 to December 2020 was extremely dry" in results["SUMMARY"]
    warnings = {note.code: note for note in results.notes if note.level == "warning"}
    assert "West" in warnings["districts_unreported"] and "few_reports" in warnings


def test_last_months_figures_are_those_of_last_months_bulletin(store, bulletin):
    now, before = (
        bulletin.outputs["AREAS"].frame,
        run(store, region=halves(ODD_NAMES), month="2020-11").outputs["AREAS"].frame,
    )
    assert now.change_last_month.tolist() == pytest.approx((now.spi - before.spi).tolist())
    assert now.drought_share_last_month.tolist() == pytest.approx(before.drought_share.tolist())


def test_the_series_end_with_the_bulletin_and_hold_its_events(network, bulletin):
    series = pd.read_csv(bulletin["SERIES"])
    gauges = bulletin.outputs["OUTPUT"].frame
    assert len(series) == 16 * 480 and series.date.iloc[[0, -1]].tolist() == ["1981-01", "2020-12"]
    assert series[series.date == "2020-12"].spi_3.tolist() == pytest.approx(gauges.spi_3.tolist(), abs=0.006)
    assert series.rain_mm[:480].tolist() == pytest.approx(network.values[:, 0], abs=0.006)

    events = bulletin.outputs["EVENTS"].frame
    current = events[(events.region == ODD_NAMES[0]) & (events.ongoing == 1)].iloc[0]
    west = pd.read_csv(bulletin["AREA_SERIES"]).query("region == @escaped", local_dict={"escaped": f"'{ODD_NAMES[0]}"})
    months = west[west.date >= current.start]
    assert len(months) == current.length_months and -months.spi_12.sum() == pytest.approx(current.severity, abs=0.1)
    area = bulletin.outputs["AREAS"].frame.iloc[0]
    assert (area.drought_start, area.drought_rank) == (current.start, current["rank"])
    assert set(events.station_id.dropna()) == set(network.stations.ids)


def test_the_bulletin_opens_with_three_sentences_and_keeps_names_as_text(bulletin):
    page = bulletin.outputs["REPORT"].text
    assert len(re.findall(r"\.( [A-Z]|$)", bulletin["SUMMARY"])) == 3 and ODD_NAMES[0] in bulletin["SUMMARY"]
    assert "<h1>Basin &lt;i&gt;, December 2020</h1>" in page and "<b>" not in page and ODD_NAMES[1] in page
    assert page.count('src="data:image/png') == page.count("src=") == 5


def test_the_pdf_has_the_bulletin_on_a4_pages(bulletin):
    content = Path(bulletin["PDF"]).read_bytes()
    assert content.count(b"/MediaBox [ 0 0 595.3 841.9 ]") >= 3 and content.count(b"/Subtype /Image") == 5
    if not shutil.which("pdftotext"):
        pytest.skip("Poppler is not installed")
    text = " ".join(call("pdftotext", bulletin["PDF"], "-").split())
    assert text.startswith(f"Basin <i>, December 2020 {bulletin['SUMMARY']}")
    assert f"{bulletin.outputs['AREAS'].frame.spi[1]:.2f}" in text and "What was done" in text


def test_a_rainless_month_is_masked_and_not_called_normal(store):
    results = run(store, month="2020-07", scales="1, 3", leading_scale=1, raster=True, report=True)
    for name in ("OUTPUT", "AREAS"):
        frame = results.outputs[name].frame
        assert frame[["spi_1", "percent_1", "percentile_1"]].isna().all(axis=None) and frame.spi_3.notna().all()
        assert set(frame.drought_class) == {"normally rainless"}
    assert np.isnan(results.outputs["RASTER"].values[0]).all() and results["REGION_SPI"] is None
    assert "normally rainless" in results["SUMMARY"] and "near normal" not in results["SUMMARY"]


def test_the_year_to_date_starts_with_the_year(network, store):
    gauges = run(store, month="2020-02", year_start_month=10, scales=48).outputs["OUTPUT"].frame
    assert gauges.rain_ytd_mm.tolist() == pytest.approx(network.values[-15:-10].sum(axis=0))
    assert gauges.rain_48_mm.tolist() == pytest.approx(network.values[-58:-10].sum(axis=0))


def test_a_solar_hijri_month_has_its_own_days(tmp_path):
    days = daily_network(count=5, years=14, gaps=0)
    results = run(stored(days, tmp_path), month="۱۳۸۰/۰۱", scales=1, region=None)
    farvardin = days.frame().loc["2001-03-21":"2001-04-20"].sum()
    assert results["MONTH"] == "1380-01" and "Farvardin 1380" in results["SUMMARY"]
    assert results.outputs["OUTPUT"].frame.rain_1_mm.tolist() == pytest.approx(farvardin.tolist())
    assert results.outputs["AREAS"].frame.gauges.tolist() == [5]


def test_both_stores_show_every_bulletin_in_a_view(network, place):
    place.store.add(network)
    made = [run(place.store, month=month, save_run=True) for month in ("2020-11", "2020-12")]
    fields = "month, spi_12, share_near_normal, chance_6, drought_class"
    rows = place.sql(f"SELECT {fields} FROM drought_district_results WHERE region = 'West' ORDER BY run_id")
    for row, results in zip(rows, made):
        assert list(row) == pytest.approx(results.outputs["AREAS"].frame.loc[0, fields.split(", ")].tolist())
    assert len(rows) == 2 and len(place.sql("SELECT 1 FROM drought_gauge_results WHERE spi_ytd IS NOT NULL")) == 32
    for view, name in (("drought_district_results", "AREAS"), ("drought_gauge_results", "OUTPUT")):
        (row,) = place.sql(f"SELECT * FROM {view} WHERE spi < -1 LIMIT 1")
        assert None not in row, f"{view} names a field that {name} lacks"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"month": "April"}, "no month"),
        ({"month": "2020-13"}, "no month"),
        ({"month": "2021-01"}, "January 2021 has a total at 0 gauges.*latest, which is 2020-12"),
        ({"month": "1399-01"}, "totals of Gregorian months"),
        ({"month": "1399-01", "calendar": "gregorian"}, "Solar Hijri month"),
        ({"month": "1981-02", "scales": 12}, "no gauge has a total for December 1980"),
        ({"scales": "3, 49"}, "from 1 to 48"),
        ({"normal_first_year": 2015}, "needs 10 reference years, and here are 6"),
        ({"normal_first_year": 2010, "normal_last_year": 1990}, "here are 0"),
        ({"pdf": "bulletin.html"}, r"ends in \.pdf"),
    ],
)
def test_what_cannot_be_done_is_refused_with_the_way_out(store, options, words):
    with pytest.raises(InputError, match=words):
        run(store, **options)


def test_annual_totals_are_refused(network, tmp_path):
    totals = network.annual_totals()
    years = isohyet.Network(network.stations, YearRule().start_of(totals.years), totals.values, "annual")
    with pytest.raises(InputError, match="needs months"):
        run(stored(years, tmp_path))


def test_gauges_on_one_spot_are_refused(network, tmp_path):
    stations = replace(network.stations, lon=np.full(16, 47.0), lat=np.full(16, 36.0))
    with pytest.raises(InputError, match="one spot"):
        run(stored(replace(network, stations=stations), tmp_path), region=None)


def test_a_month_with_too_few_reference_years_is_unknown_and_not_free_of_drought(network, tmp_path):
    # Ten calendar years hold ten sums of January to December, but only nine that end in November.
    results = run(stored(network.between(2011, 2020), tmp_path))
    areas = results.outputs["AREAS"].frame
    assert areas.drought_share_last_month.isna().all() and areas.drought_share_last_year.notna().all()
    assert "a month ago" not in results["SUMMARY"]


def test_a_persian_bulletin_has_no_english_and_the_same_figures(store, bulletin, tmp_path):
    persian = run(store, region=halves(("غرب", "شرق")), language="fa", report=True, pdf=tmp_path / "b.pdf")
    html = persian.outputs["REPORT"].text
    assert '<html lang="fa" dir="rtl">' in html and (tmp_path / "b.pdf").stat().st_size > 100_000
    words = without_marks(re.sub(r"<style>.*?</style>|<[^>]*>", " ", html, flags=re.S))
    assert set(re.findall(r"\b[A-Za-z][a-z]{2,}\b", words)) <= {"Isohyet", "dem", "zone"}
    assert "11 آذر 1399 تا 11 دی 1399" in words  # December 2020
    assert persian["REGION_SPI"] == bulletin["REGION_SPI"] and persian["SUMMARY"].startswith("In the 12 months")


def test_the_stated_error_is_that_at_gauges_which_the_map_never_saw(tmp_path):
    network = monthly_network(count=120)
    ids = network.stations.ids
    (tmp_path / "some").mkdir()
    seen = run(stored(network.select(ids[::2]), tmp_path / "some"), raster=True, scales=[1, 3]).outputs["RASTER"]
    truth = run(stored(network, tmp_path), scales=[1, 3]).outputs["OUTPUT"].frame.iloc[1::2]
    x, y = transform(network.stations.lon[1::2], network.stations.lat[1::2], "EPSG:4326", seen.grid.crs)
    columns = np.abs(seen.grid.x - x[:, None]).argmin(axis=1)
    rows = np.abs(seen.grid.y - y[:, None]).argmin(axis=1)
    for band in (0, 1):
        error = np.sqrt(np.nanmean((seen.values[band, rows, columns] - truth[seen.bands[band]].to_numpy()) ** 2))
        stated = re.search(r"off by ([\d.]+) .* 60 gauges", seen.style["reliability"][seen.bands[band]])
        assert float(stated[1]) == pytest.approx(error, rel=0.3)
