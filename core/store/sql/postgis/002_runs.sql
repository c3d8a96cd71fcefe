CREATE TABLE runs (
    run_id integer PRIMARY KEY,
    uuid text NOT NULL UNIQUE,
    name text NOT NULL,
    algorithm text NOT NULL,
    created_at timestamptz NOT NULL,
    version text NOT NULL,
    seed bigint,
    fingerprint text NOT NULL,
    parameters json NOT NULL,
    station_ids json NOT NULL,
    numbers json NOT NULL,
    notes json NOT NULL,
    model json
);
COMMENT ON TABLE runs IS 'Every recorded run, with what is needed to repeat it.';
COMMENT ON COLUMN runs.fingerprint IS 'A hash of the places and records of the gauges in station_ids, as the run read them.';

CREATE TABLE run_outputs (
    run_id integer NOT NULL REFERENCES runs ON DELETE CASCADE,
    output text NOT NULL,
    kind text NOT NULL CHECK (kind IN ('table', 'raster', 'document')),
    description json NOT NULL,
    PRIMARY KEY (run_id, output)
);
COMMENT ON TABLE run_outputs IS 'A run''s outputs: their fields or grid, CRS and style.';

CREATE TABLE run_features (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    run_id integer NOT NULL,
    output text NOT NULL,
    properties json NOT NULL,
    shape bytea,
    geom geometry(Geometry, 4326),
    FOREIGN KEY (run_id, output) REFERENCES run_outputs ON DELETE CASCADE
);
CREATE INDEX run_features_run ON run_features (run_id, output);
CREATE INDEX run_features_geom ON run_features USING gist (geom);
COMMENT ON TABLE run_features IS 'The rows of table outputs. The *_results views give them typed columns.';
COMMENT ON COLUMN run_features.shape IS 'The geometry as WKB in the output''s own CRS, where that is not WGS 84.';

CREATE TABLE run_files (
    run_id integer NOT NULL,
    output text NOT NULL,
    part integer NOT NULL,
    content bytea NOT NULL,
    PRIMARY KEY (run_id, output, part),
    FOREIGN KEY (run_id, output) REFERENCES run_outputs ON DELETE CASCADE
);
COMMENT ON TABLE run_files IS 'Reports (UTF-8) and raster bands (little-endian float32, from the north-west), compressed with zlib.';
