CREATE TABLE flags (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    station integer NOT NULL REFERENCES stations (fid) ON DELETE CASCADE,
    step text NOT NULL CHECK (step IN ('daily', 'monthly', 'annual')),
    first_day date NOT NULL,
    last_day date NOT NULL CHECK (last_day >= first_day),
    kind text NOT NULL,
    rain_mm double precision NOT NULL,
    reason text NOT NULL
);
CREATE INDEX flags_station ON flags (station, step, first_day);
COMMENT ON TABLE flags IS 'What the last screening of each gauge doubted, from first_day to last_day, and why.';

CREATE TABLE corrections (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    station integer NOT NULL REFERENCES stations (fid) ON DELETE CASCADE,
    step text NOT NULL CHECK (step IN ('daily', 'monthly', 'annual')),
    first_day date NOT NULL,
    observed_mm double precision,
    rain_mm double precision CHECK (rain_mm >= 0 AND rain_mm < 'Infinity'),
    action text NOT NULL,
    reason text NOT NULL CHECK (reason <> ''),
    created_at text NOT NULL,
    in_force integer NOT NULL CHECK (in_force IN (0, 1)),
    UNIQUE (station, step, first_day)
);
COMMENT ON TABLE corrections IS 'The analyst''s word on single values. rain_mm is NULL for a value that was rejected.';
COMMENT ON COLUMN corrections.in_force IS '0 once an import has changed the observation from observed_mm.';

CREATE TABLE fills (
    station integer NOT NULL REFERENCES stations (fid) ON DELETE CASCADE,
    step text NOT NULL CHECK (step IN ('daily', 'monthly', 'annual')),
    year integer NOT NULL,
    rain_mm double precision[] NOT NULL CHECK (0 <= ALL (rain_mm)),
    method double precision[] NOT NULL CHECK (cardinality(method) = cardinality(rain_mm)),
    PRIMARY KEY (station, step, year)
);
COMMENT ON TABLE fills IS 'Estimates for gaps, laid out like series, NaN where there is none. Query filled_rain instead.';

CREATE VIEW flagged_rain AS
SELECT flags.fid, station_id, step, first_day AS date, last_day AS end_date, kind, rain_mm, reason, geom
FROM flags JOIN stations ON stations.fid = station;
COMMENT ON VIEW flagged_rain IS 'A row for each flag, with the rain of the days that it covers.';

CREATE VIEW corrected_rain AS
SELECT corrections.fid, station_id, step, first_day AS date, observed_mm, rain_mm, action, reason, created_at, in_force, geom
FROM corrections JOIN stations ON stations.fid = station;
COMMENT ON VIEW corrected_rain IS 'A row for each corrected, rejected or accepted value.';

CREATE VIEW filled_rain AS
SELECT station_id, step,
    CASE WHEN step = 'daily' THEN make_date(fills.year, 1, 1) + (place::integer - 1) ELSE first_day END AS date,
    mm AS rain_mm, (ARRAY['neighbours', 'markov', 'regression', 'dry_season'])[code::integer + 1] AS method
FROM fills JOIN stations ON fid = station
CROSS JOIN unnest(fills.rain_mm, fills.method) WITH ORDINALITY AS periods (mm, code, place)
LEFT JOIN months ON step <> 'daily' AND months.year = fills.year AND position = place
WHERE mm <> 'NaN';
COMMENT ON VIEW filled_rain IS 'A row for each filled day, month or year. These are estimates, not observations.';

CREATE VIEW checked_daily_rain AS
SELECT station_id, date, days.rain_mm AS observed_mm,
    CASE WHEN fixed.fid IS NULL THEN days.rain_mm ELSE fixed.rain_mm END AS rain_mm, fixed.reason AS correction,
    (SELECT min(kind) FROM flags
        WHERE station = stations.fid AND step = 'daily' AND date BETWEEN first_day AND last_day AND kind <> 'offset'
        AND coalesce(fixed.action, '') NOT IN ('set', 'accept')
        AND CASE WHEN fixed.fid IS NULL THEN days.rain_mm ELSE fixed.rain_mm END IS NOT NULL) AS flag
FROM daily_rain AS days JOIN stations USING (station_id)
LEFT JOIN corrections AS fixed ON station = stations.fid AND step = 'daily' AND first_day = date AND in_force = 1;
COMMENT ON VIEW checked_daily_rain IS 'daily_rain with corrections applied, and the kind of any flag that doubts the value.';
