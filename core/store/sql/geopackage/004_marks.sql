CREATE TABLE flags (
    fid INTEGER PRIMARY KEY AUTOINCREMENT,
    station INTEGER NOT NULL REFERENCES stations (fid) ON DELETE CASCADE,
    step TEXT NOT NULL CHECK (step IN ('daily', 'monthly', 'annual')),
    first_day DATE NOT NULL,
    last_day DATE NOT NULL CHECK (last_day >= first_day),
    kind TEXT NOT NULL,
    rain_mm DOUBLE NOT NULL,
    reason TEXT NOT NULL
);
CREATE INDEX flags_station ON flags (station, step, first_day);

CREATE TABLE corrections (
    fid INTEGER PRIMARY KEY AUTOINCREMENT,
    station INTEGER NOT NULL REFERENCES stations (fid) ON DELETE CASCADE,
    step TEXT NOT NULL CHECK (step IN ('daily', 'monthly', 'annual')),
    first_day DATE NOT NULL,
    observed_mm DOUBLE,
    rain_mm DOUBLE CHECK (rain_mm >= 0),
    action TEXT NOT NULL,
    reason TEXT NOT NULL CHECK (reason <> ''),
    created_at TEXT NOT NULL,
    in_force INTEGER NOT NULL CHECK (in_force IN (0, 1)),
    UNIQUE (station, step, first_day)
);

CREATE TABLE fills (
    station INTEGER NOT NULL REFERENCES stations (fid) ON DELETE CASCADE,
    step TEXT NOT NULL CHECK (step IN ('daily', 'monthly', 'annual')),
    year INTEGER NOT NULL,
    rain_mm TEXT NOT NULL,
    method TEXT NOT NULL,
    PRIMARY KEY (station, step, year)
);

CREATE VIEW flagged_rain (fid, geom, station_id, step, date, end_date, kind, rain_mm, reason) AS
SELECT "integer", "point", "text", "text", "date", "date", "text", "real", "text" FROM view_types UNION ALL
SELECT flags.fid, geom, station_id, step, first_day, last_day, kind, CAST(rain_mm AS REAL), reason
FROM flags JOIN stations ON stations.fid = station;

CREATE VIEW corrected_rain (
    fid, geom, station_id, step, date, observed_mm, rain_mm, action, reason, created_at, in_force
) AS
SELECT "integer", "point", "text", "text", "date", "real", "real", "text", "text", "text", "integer"
FROM view_types UNION ALL
SELECT corrections.fid, geom, station_id, step, first_day, observed_mm, rain_mm, action, reason, created_at, in_force
FROM corrections JOIN stations ON stations.fid = station;

CREATE VIEW filled_rain (fid, station_id, step, date, rain_mm, method) AS
SELECT "integer", "text", "text", "date", "real", "text" FROM view_types UNION ALL
SELECT (stations.fid * 100000 + fills.year) * 1000 + periods.key
        + CASE step WHEN 'daily' THEN 0 WHEN 'monthly' THEN 400 ELSE 500 END,
    station_id, step,
    CASE step WHEN 'daily' THEN date(printf('%04d-01-01', fills.year), periods.key || ' days') ELSE first_day END,
    CAST(periods.value AS REAL),
    CASE json_extract(method, '$[' || periods.key || ']')
        WHEN 0 THEN 'neighbours' WHEN 1 THEN 'markov' WHEN 2 THEN 'regression' WHEN 3 THEN 'dry_season' END
FROM fills JOIN stations ON stations.fid = station JOIN json_each(fills.rain_mm) AS periods
LEFT JOIN months ON step <> 'daily' AND months.year = fills.year AND position = periods.key + 1
WHERE periods.value IS NOT NULL;

-- GDAL reads a row of every view each time that it opens the file. Built on daily_rain, this one would first work out
-- every day of every gauge.
CREATE VIEW checked_daily_rain (fid, station_id, date, observed_mm, rain_mm, correction, flag) AS
SELECT "integer", "text", "date", "real", "real", "text", "text" FROM view_types UNION ALL
SELECT (stations.fid * 100000 + year) * 1000 + day_number, station_id, date, days.rain_mm,
    CAST(CASE WHEN fixed.fid IS NULL THEN days.rain_mm ELSE fixed.rain_mm END AS REAL), fixed.reason,
    (SELECT min(kind) FROM flags
        WHERE station = stations.fid AND step = 'daily' AND date BETWEEN first_day AND last_day AND kind <> 'offset'
        AND coalesce(fixed.action, '') NOT IN ('set', 'accept')
        AND CASE WHEN fixed.fid IS NULL THEN days.rain_mm ELSE fixed.rain_mm END IS NOT NULL)
FROM (
    SELECT station AS gauge, year, key AS day_number, date(printf('%04d-01-01', year), key || ' days') AS date,
        CAST(value AS REAL) AS rain_mm
    FROM series, json_each(series.rain_mm) WHERE step = 'daily'
) AS days JOIN stations ON stations.fid = gauge
LEFT JOIN corrections AS fixed ON station = stations.fid AND step = 'daily' AND first_day = date AND in_force = 1
WHERE date BETWEEN first_date AND last_date;

INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id) VALUES
    ('flagged_rain', 'features', 'flagged_rain', 'A row for each flag, with the rain of the days that it covers.', 4326),
    ('corrected_rain', 'features', 'corrected_rain', 'A row for each corrected, rejected or accepted value.', 4326),
    ('filled_rain', 'attributes', 'filled_rain', 'A row for each filled day, month or year. These are estimates.', NULL),
    ('checked_daily_rain', 'attributes', 'checked_daily_rain', 'daily_rain with corrections applied, and flags.', NULL);
INSERT INTO gpkg_geometry_columns VALUES
    ('flagged_rain', 'geom', 'POINT', 4326, 0, 0),
    ('corrected_rain', 'geom', 'POINT', 4326, 0, 0);
