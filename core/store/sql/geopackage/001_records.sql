CREATE TABLE IF NOT EXISTS gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL,
    srs_id INTEGER NOT NULL PRIMARY KEY,
    organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL,
    definition TEXT NOT NULL,
    description TEXT
);
INSERT OR IGNORE INTO gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition) VALUES
    ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined'),
    ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined'),
    ('WGS 84 geodetic', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]');

CREATE TABLE IF NOT EXISTS gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY,
    data_type TEXT NOT NULL,
    identifier TEXT UNIQUE,
    description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE,
    min_y DOUBLE,
    max_x DOUBLE,
    max_y DOUBLE,
    srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id)
);

CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name),
    column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL,
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
    z TINYINT NOT NULL,
    m TINYINT NOT NULL,
    PRIMARY KEY (table_name, column_name)
);

CREATE TABLE isohyet_migrations (version INTEGER PRIMARY KEY, applied_by TEXT NOT NULL);

CREATE TABLE isohyet_settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);

CREATE TABLE stations (
    fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    geom POINT,
    station_id TEXT NOT NULL UNIQUE CHECK (station_id <> ''),
    name TEXT,
    elevation_m DOUBLE,
    first_date DATE,
    last_date DATE,
    store TEXT
);

CREATE TABLE series (
    station INTEGER NOT NULL REFERENCES stations (fid),
    step TEXT NOT NULL CHECK (step IN ('daily', 'monthly', 'annual')),
    year INTEGER NOT NULL,
    rain_mm TEXT NOT NULL,
    wet_days TEXT,
    PRIMARY KEY (station, step, year)
);

-- QGIS edits with foreign keys off.
CREATE TRIGGER stations_keep_records BEFORE DELETE ON stations
WHEN EXISTS (SELECT 1 FROM series WHERE station = OLD.fid)
BEGIN SELECT RAISE(ABORT, 'This gauge has records, which would be lost'); END;

CREATE TABLE months (
    year INTEGER NOT NULL,
    position INTEGER NOT NULL CHECK (position BETWEEN 1 AND 12),
    month INTEGER NOT NULL CHECK (month BETWEEN 1 AND 12),
    first_day DATE NOT NULL,
    PRIMARY KEY (year, position)
);

CREATE TABLE totals (
    station INTEGER NOT NULL REFERENCES stations (fid) ON DELETE CASCADE,
    year INTEGER NOT NULL,
    monthly_mm TEXT NOT NULL,
    annual_mm DOUBLE,
    PRIMARY KEY (station, year)
);

CREATE TABLE imports (
    fid INTEGER PRIMARY KEY AUTOINCREMENT,
    created_at TEXT NOT NULL,
    version TEXT NOT NULL,
    details TEXT NOT NULL
);

-- A view's column has a declared type only if its first SELECT takes it from a table, and GIS programs need those types.
-- So every view starts with a SELECT from this table, which stays empty.
CREATE TABLE view_types (
    "integer" INTEGER, "real" REAL, "text" TEXT, "date" DATE, "point" POINT, "linestring" LINESTRING, "multipolygon" MULTIPOLYGON
);

CREATE VIEW daily_rain (fid, station_id, date, rain_mm) AS
SELECT "integer", "text", "date", "real" FROM view_types UNION ALL
SELECT (stations.fid * 100000 + year) * 1000 + days.key AS fid, station_id,
    date(printf('%04d-01-01', year), days.key || ' days') AS date, CAST(days.value AS REAL) AS rain_mm
FROM series JOIN stations ON stations.fid = station, json_each(series.rain_mm) AS days
WHERE step = 'daily' AND date(printf('%04d-01-01', year), days.key || ' days') BETWEEN first_date AND last_date;

CREATE VIEW monthly_rain (fid, geom, station_id, year, month, date, rain_mm, wet_days) AS
SELECT "integer", "point", "text", "integer", "integer", "date", "real", "real" FROM view_types UNION ALL
SELECT (stations.fid * 100000 + totals.year) * 100 + position AS fid, geom, station_id, totals.year AS year, month,
    first_day AS date, CAST(json_extract(monthly_mm, '$[' || (position - 1) || ']') AS REAL) AS rain_mm,
    CAST(json_extract(wet_days, '$[' || (position - 1) || ']') AS REAL) AS wet_days
FROM totals JOIN stations ON stations.fid = totals.station JOIN months ON months.year = totals.year
LEFT JOIN series ON series.station = totals.station AND step = 'monthly' AND series.year = totals.year;

CREATE VIEW annual_rain (fid, geom, station_id, year, date, rain_mm) AS
SELECT "integer", "point", "text", "integer", "date", "real" FROM view_types UNION ALL
SELECT stations.fid * 100000 + totals.year AS fid, geom, station_id, totals.year AS year, first_day AS date,
    annual_mm AS rain_mm
FROM totals JOIN stations ON stations.fid = station JOIN months ON months.year = totals.year
WHERE position = 1;

INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id) VALUES
    ('stations', 'features', 'stations', 'Rain gauges. Load this layer to run Isohyet''s algorithms on them.', 4326),
    ('monthly_rain', 'features', 'monthly_rain', 'A row for each gauge and month; NULL unless the month is whole.', 4326),
    ('annual_rain', 'features', 'annual_rain', 'A row for each gauge and year; NULL unless the year is whole.', 4326),
    ('daily_rain', 'attributes', 'daily_rain', 'A row for each gauge and day; NULL where missing.', NULL);
INSERT INTO gpkg_geometry_columns VALUES
    ('stations', 'geom', 'POINT', 4326, 0, 0),
    ('monthly_rain', 'geom', 'POINT', 4326, 0, 0),
    ('annual_rain', 'geom', 'POINT', 4326, 0, 0);
