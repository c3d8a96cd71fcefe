-- Names the method network, and reads a year's fills from a JSON object as well as from an array.
DROP VIEW filled_rain;
CREATE VIEW filled_rain (fid, station_id, step, date, rain_mm, method) AS
SELECT "integer", "text", "text", "date", "real", "text" FROM view_types UNION ALL
SELECT (stations.fid * 100000 + fills.year) * 1000 + periods.key
        + CASE step WHEN 'daily' THEN 0 WHEN 'monthly' THEN 400 ELSE 500 END,
    station_id, step,
    CASE step WHEN 'daily' THEN date(printf('%04d-01-01', fills.year), periods.key || ' days') ELSE first_day END,
    CAST(periods.value AS REAL),
    CASE json_extract(method, printf(CASE typeof(periods.key) WHEN 'text' THEN '$."%s"' ELSE '$[%s]' END, periods.key))
        WHEN 0 THEN 'neighbours' WHEN 1 THEN 'markov' WHEN 2 THEN 'regression' WHEN 3 THEN 'dry_season'
        WHEN 4 THEN 'network' END
FROM fills JOIN stations ON stations.fid = station JOIN json_each(fills.rain_mm) AS periods
LEFT JOIN months ON step <> 'daily' AND months.year = fills.year AND position = periods.key + 1
WHERE periods.value IS NOT NULL;
