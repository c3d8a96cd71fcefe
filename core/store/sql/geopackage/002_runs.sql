CREATE TABLE runs (
    run_id INTEGER PRIMARY KEY,
    uuid TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    algorithm TEXT NOT NULL,
    created_at TEXT NOT NULL,
    version TEXT NOT NULL,
    seed INTEGER,
    fingerprint TEXT NOT NULL,
    parameters TEXT NOT NULL,
    station_ids TEXT NOT NULL,
    numbers TEXT NOT NULL,
    notes TEXT NOT NULL,
    model TEXT
);

CREATE TABLE run_outputs (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    output TEXT NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('table', 'raster', 'document')),
    description TEXT NOT NULL,
    PRIMARY KEY (run_id, output)
);

CREATE TABLE run_features (
    fid INTEGER PRIMARY KEY AUTOINCREMENT,
    run_id INTEGER NOT NULL,
    output TEXT NOT NULL,
    properties TEXT NOT NULL,
    shape BLOB,
    geom GEOMETRY,
    FOREIGN KEY (run_id, output) REFERENCES run_outputs ON DELETE CASCADE
);
CREATE INDEX run_features_run ON run_features (run_id, output);

CREATE TABLE run_files (
    run_id INTEGER NOT NULL,
    output TEXT NOT NULL,
    part INTEGER NOT NULL,
    content BLOB NOT NULL,
    PRIMARY KEY (run_id, output, part),
    FOREIGN KEY (run_id, output) REFERENCES run_outputs ON DELETE CASCADE
);
