"""What only a server has: roles, extensions, passwords and outages."""

import numpy as np
import pytest
from isohyet import InputError, StoreError, open_store
from isohyet.core.progress import Progress
from isohyet.tests.core.store.test_store import recorded_forecast
from isohyet.tests.helpers.support import PASSWORD, Place, assert_same, daily_network, said


def test_a_role_that_owns_only_its_schema_writes_and_a_reader_analyses(postgres):
    postgres.sql("CREATE SCHEMA owned AUTHORIZATION keeper")
    keeper = open_store(f"{postgres.connection('keeper')} password={PASSWORD}", "owned")
    keeper.add(daily_network(5, 12, gaps=0))
    reader = open_store(postgres.connection("reader"), "owned")
    with pytest.raises(StoreError, match="grant USAGE"):
        reader.network()
    postgres.sql("GRANT USAGE ON SCHEMA owned TO reader; GRANT SELECT ON ALL TABLES IN SCHEMA owned TO reader")
    assert recorded_forecast(keeper).numbers["RUN_ID"] == 1
    outcome = recorded_forecast(reader)
    assert said(outcome, "The run was not recorded") and len(outcome.outputs["OUTPUT"].frame) == 10
    assert Place(postgres.connection("reader"), "owned", postgres).sql("SELECT count(*) FROM run_1_raster") == [(1,)]
    with pytest.raises(StoreError, match="may not create one"):
        open_store(postgres.connection("reader"), "elsewhere").add(daily_network())


def test_missing_extensions(postgres):
    postgres.sql("CREATE DATABASE bare")
    store = open_store(postgres.connection(database="bare"))
    with pytest.raises(StoreError, match="CREATE EXTENSION postgis"):
        store.add(daily_network())
    postgres.sql("CREATE SCHEMA gis; CREATE EXTENSION postgis SCHEMA gis", "bare")
    store.add(daily_network(5, 12, gaps=0))
    outcome = recorded_forecast(store)
    assert said(outcome, "no postgis_raster")
    np.testing.assert_array_equal(store.load_run(1)[1].outputs["RASTER"].values, outcome.outputs["RASTER"].values)


def test_rasters_are_postgis_rasters(postgres, tmp_path):
    (place := Place.new(tmp_path, postgres)).store.add(daily_network(5, 12, gaps=0))
    raster = recorded_forecast(place.store).outputs["RASTER"]
    x, y = raster.grid.x[7], raster.grid.y[11]
    assert place.sql(f"SELECT ST_Value(rast, 2, ST_Point({x}, {y}, 32638)) FROM run_1_raster") == [
        (raster.values[1, 11, 7],)
    ]
    described = (
        "SELECT srid, scale_x, scale_y, num_bands, pixel_types, nodata_values FROM raster_columns WHERE "
        "r_table_schema = current_schema"
    )
    assert place.sql(described) == [(32638, 5000, -5000, 2, ["32BF"] * 2, [-9999] * 2)] * 2


def test_losing_the_server_changes_nothing(postgres, tmp_path):
    (place := Place.new(tmp_path, postgres)).store.add(daily_network(2))
    before = place.dump()
    try:
        with pytest.raises(StoreError, match="Nothing was changed"):
            place.store.add(
                daily_network(300, 40), "replace", Progress(lambda share: share > 0.3 and postgres.stop("immediate"))
            )
    finally:
        postgres.start()
    assert place.dump() == before


def test_a_uri_and_a_service_name_reach_the_same_store(postgres, tmp_path, monkeypatch):
    (tmp_path / "services").write_text(f"[rain]\nhost={postgres.folder}\ndbname=isohyet\nuser=isohyet\n")
    monkeypatch.setenv("PGSERVICEFILE", str(tmp_path / "services"))
    open_store(f"postgresql://isohyet@/isohyet?host={postgres.folder}", "by uri").add(daily_network())
    assert_same(open_store("rain", "by uri").network(), daily_network())


def test_errors_hold_no_password(postgres):
    for address in (
        f"postgresql://keeper:wrong-{PASSWORD}@/isohyet?host={postgres.folder}",
        f"postgresql://keeper:{PASSWORD}%zz@/isohyet",
        f"{PASSWORD} password={PASSWORD}",
    ):
        with pytest.raises((StoreError, InputError)) as caught:
            open_store(address).network()
        assert PASSWORD not in str(caught.value) and caught.value.__cause__ is None


def test_the_schema_is_constrained_indexed_and_described(postgres, tmp_path):
    import psycopg2

    (place := Place.new(tmp_path, postgres)).store.add(daily_network())
    for statement in ("UPDATE series SET rain_mm[1] = -1", "UPDATE series SET rain_mm = '{1}'", "DELETE FROM stations"):
        with pytest.raises(psycopg2.IntegrityError):
            place.sql(statement)
    assert place.sql(
        "SELECT count(*) FROM pg_indexes WHERE schemaname = current_schema AND indexdef LIKE '%gist%'"
    ) == [(2,)]
    bare = "SELECT relname FROM pg_class WHERE relnamespace = current_schema::regnamespace AND relkind IN ('r', 'v')"
    assert place.sql(f"{bare} AND obj_description(oid) IS NULL") == []


def test_someone_elses_tables_are_not_touched(postgres):
    postgres.sql("CREATE SCHEMA theirs; CREATE TABLE theirs.stations (a integer)")
    with pytest.raises(StoreError, match="table names stations"):
        open_store(postgres.connection(), "theirs").add(daily_network())
