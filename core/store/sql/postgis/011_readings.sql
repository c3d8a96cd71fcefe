ALTER TABLE runs ADD COLUMN readings json NOT NULL DEFAULT '[]';
COMMENT ON COLUMN runs.readings IS 'The gauges and days that the run read, with hashes of their values and places.';
