-- Names the method network. Replacing the view keeps its rights, and the views that users have built on it.
CREATE OR REPLACE VIEW filled_rain AS
SELECT station_id, step,
    CASE WHEN step = 'daily' THEN make_date(fills.year, 1, 1) + (place::integer - 1) ELSE first_day END AS date,
    mm AS rain_mm, (ARRAY['neighbours', 'markov', 'regression', 'dry_season', 'network'])[code::integer + 1] AS method
FROM fills JOIN stations ON fid = station
CROSS JOIN unnest(fills.rain_mm, fills.method) WITH ORDINALITY AS periods (mm, code, place)
LEFT JOIN months ON step <> 'daily' AND months.year = fills.year AND position = place
WHERE mm <> 'NaN';
