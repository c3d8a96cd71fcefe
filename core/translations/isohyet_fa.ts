<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="fa">
<context>
<name>Isohyet</name>
<message>
<source>Import and check records</source>
<translation type="unfinished" />
</message>
<message>
<source>Map rain, drought and change</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast</source>
<translation type="unfinished" />
</message>
<message>
<source>Model and simulate days</source>
<translation type="unfinished" />
</message>
<message>
<source>Short records and design rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Print</source>
<translation type="unfinished" />
</message>
<message>
<source>Manage the store</source>
<translation type="unfinished" />
</message>
<message>
<source>From this month's rain to a drought bulletin</source>
<translation type="unfinished" />
</message>
<message>
<source>Adds the month's rain to a store, and makes the drought bulletin of the latest month. Next month, run it again from the history with the new file, or with the same file once it has grown. Give a GeoPackage store, or a PostGIS connection and schema.</source>
<translation type="unfinished" />
</message>
<message>
<source>PostGIS connection</source>
<translation type="unfinished" />
</message>
<message>
<source>A connection saved in QGIS, instead of a GeoPackage.</source>
<translation type="unfinished" />
</message>
<message>
<source>Elevation model (m)</source>
<translation type="unfinished" />
</message>
<message>
<source>Lets the normals follow the terrain. Any grid and CRS will do.</source>
<translation type="unfinished" />
</message>
<message>
<source>Rainfall files</source>
<translation type="unfinished" />
</message>
<message>
<source>Text files (plain or gzipped), xlsx and xls workbooks, zips, or the paths of folders.</source>
<translation type="unfinished" />
</message>
<message>
<source>Scale that the bulletin leads with (months)</source>
<translation type="unfinished" />
</message>
<message>
<source>That of the main map, the shares of area, the events and the rain needed. If empty, the one among the scales that is nearest to 12.</source>
<translation type="unfinished" />
</message>
<message>
<source>Missing days allowed in a month</source>
<translation type="unfinished" />
</message>
<message>
<source>Those allowed count as the mean of the month's other days. A year needs all twelve months.</source>
<translation type="unfinished" />
</message>
<message>
<source>Month</source>
<translation type="unfinished" />
</message>
<message>
<source>Such as 2024-04. A year before 1600 is Solar Hijri. If empty, the latest that enough gauges have reported.</source>
<translation type="unfinished" />
</message>
<message>
<source>Field that names them</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons that share a name count as one. If empty, a field called name, or else the feature's number.</source>
<translation type="unfinished" />
</message>
<message>
<source>First year of the reference</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, the first in which three gauges report, or as much earlier as gives 30 years.</source>
<translation type="unfinished" />
</message>
<message>
<source>Last year of the reference</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, the record's last.</source>
<translation type="unfinished" />
</message>
<message>
<source>Where the store has another value</source>
<translation type="unfinished" />
</message>
<message>
<source>stop: change nothing, and list the differences. keep: the stored value stays. replace: the new one wins.</source>
<translation type="unfinished" />
</message>
<message>
<source>Districts</source>
<translation>ناحیه‌ها</translation>
</message>
<message>
<source>Polygons, which the map is clipped to. If empty, the ground around the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Time scales (months)</source>
<translation type="unfinished" />
</message>
<message>
<source>How many months each index sums. If empty: 1, 3, 6, 12, 24. The year to date is always added, as ytd.</source>
<translation type="unfinished" />
</message>
<message>
<source>PostGIS schema</source>
<translation type="unfinished" />
</message>
<message>
<source>The store's schema, which an import creates if need be; isohyet if empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Station table or point layer</source>
<translation type="unfinished" />
</message>
<message>
<source>A table with station_id, lon and lat (and name, elevation_m), or a point layer in any CRS. Not needed if the files hold the coordinates. Given alone, it places the gauges of the store.</source>
<translation type="unfinished" />
</message>
<message>
<source>GeoPackage store</source>
<translation type="unfinished" />
</message>
<message>
<source>The store that holds the earlier months. It is added to, never overwritten.</source>
<translation type="unfinished" />
</message>
<message>
<source>Title of the bulletin</source>
<translation type="unfinished" />
</message>
<message>
<source>Such as the region and the authority. The month is added.</source>
<translation type="unfinished" />
</message>
<message>
<source>Bulletin</source>
<translation type="unfinished" />
</message>
<message>
<source>One self-contained HTML file.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each district with the same indices, its shares of area in each class, its changes and the rain needed.</source>
<translation type="unfinished" />
</message>
<message>
<source>Events</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each drought of the region, a district or a gauge, at the leading scale: its start, length, severity and rank.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauges</source>
<translation>ایستگاه‌ها</translation>
</message>
<message>
<source>A point a gauge, with its status and, for each scale, spi_3, percent_3, percentile_3 and class_3.</source>
<translation type="unfinished" />
</message>
<message>
<source>PDF</source>
<translation type="unfinished" />
</message>
<message>
<source>The bulletin on A4 pages.</source>
<translation type="unfinished" />
</message>
<message>
<source>Raster</source>
<translation type="unfinished" />
</message>
<message>
<source>A band for each scale, such as spi_3.</source>
<translation type="unfinished" />
</message>
<message>
<source>Series</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each gauge and month up to the bulletin's: station_id, date, rain_mm, spi_3, percent_3 and so on.</source>
<translation type="unfinished" />
</message>
<message>
<source>From gauges to a forecast map</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecasts the year's rain, kriges it, and prints the map. The report opens with the skill measured on these gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Makes height a drift, if that predicts the gauges better. Any grid and CRS will do.</source>
<translation type="unfinished" />
</message>
<message>
<source>Last year</source>
<translation type="unfinished" />
</message>
<message>
<source>The last year of records to use.</source>
<translation type="unfinished" />
</message>
<message>
<source>Months of the year already observed</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, all that the records hold of the year under way, or none if LAST_YEAR is given. 1 to 11 joins the rain of so many months to a forecast of the rest, in the year after LAST_YEAR or else the latest that has those months. 0 forecasts whole years.</source>
<translation type="unfinished" />
</message>
<message>
<source>Region</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons that the map is clipped to and averaged over.</source>
<translation type="unfinished" />
</message>
<message>
<source>Random seed</source>
<translation type="unfinished" />
</message>
<message>
<source>The same seed gives the same result. If empty, one is drawn and reported.</source>
<translation type="unfinished" />
</message>
<message>
<source>The stations layer of a store, or features copied from it. Selections and filters count.</source>
<translation type="unfinished" />
</message>
<message>
<source>Title</source>
<translation type="unfinished" />
</message>
<message>
<source>Where pages differ, their year or region is added. If empty, what the lowest Isohyet layer shows.</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each gauge and year.</source>
<translation type="unfinished" />
</message>
<message>
<source>Isohyets</source>
<translation type="unfinished" />
</message>
<message>
<source>Labelled lines, with their depth in rain_mm.</source>
<translation type="unfinished" />
</message>
<message>
<source>Map</source>
<translation type="unfinished" />
</message>
<message>
<source>A PDF or a PNG.</source>
<translation type="unfinished" />
</message>
<message>
<source>A GeoTIFF, with a band for each year or group.</source>
<translation type="unfinished" />
</message>
<message>
<source>Report</source>
<translation type="unfinished" />
</message>
<message>
<source>From short records to synthetic rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Fits a regional daily model to long, short and ungauged sites, simulates it, and gives return levels. Read the report for how far to trust it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Elevation (m)</source>
<translation type="unfinished" />
</message>
<message>
<source>Gives a height to the targets and gauges that have none.</source>
<translation type="unfinished" />
</message>
<message>
<source>Years that a donor needs</source>
<translation type="unfinished" />
</message>
<message>
<source>Years of daily values that make a record long. Under geng a donor must also have no trend.</source>
<translation type="unfinished" />
</message>
<message>
<source>Places with no gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>Points with no record. Their height comes from an elevation field, or else from the DEM.</source>
<translation type="unfinished" />
</message>
<message>
<source>Years</source>
<translation type="unfinished" />
</message>
<message>
<source>In each realization. If empty, 100, or those of the forecast.</source>
<translation type="unfinished" />
</message>
<message>
<source>Model</source>
<translation type="unfinished" />
</message>
<message>
<source>Versioned JSON, for Simulate daily rainfall.</source>
<translation type="unfinished" />
</message>
<message>
<source>Parameters</source>
<translation type="unfinished" />
</message>
<message>
<source>The parameters: a point for each site and month.</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain</source>
<translation type="unfinished" />
</message>
<message>
<source>In mm. A CSV is gzipped if its name ends in .gz.</source>
<translation type="unfinished" />
</message>
<message>
<source>Risk</source>
<translation type="unfinished" />
</message>
<message>
<source>Coloured by the shortest storm's rarest level.</source>
<translation type="unfinished" />
</message>
<message>
<source>From screening to regime shifts</source>
<translation type="unfinished" />
</message>
<message>
<source>Screens the records, looks for regime shifts without the flagged values, and prints the map. The flags are kept in the store.</source>
<translation type="unfinished" />
</message>
<message>
<source>Corrections</source>
<translation type="unfinished" />
</message>
<message>
<source>Fields: station_id; date (1987-03-04, 1987-03 or 1987); reason; and corrected_mm or an action. end_date makes it a span. set: use corrected_mm. reject: treat as missing. accept: it is right, so never flag it. earlier, later: move the span's days by one. undo: withdraw corrections. Other rows are passed over.</source>
<translation type="unfinished" />
</message>
<message>
<source>Regions</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons that the pages are framed on.</source>
<translation type="unfinished" />
</message>
<message>
<source>Flags</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each flag, with its dates and finding.</source>
<translation type="unfinished" />
</message>
<message>
<source>Regimes</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge: shift, unchanged or untestable.</source>
<translation type="unfinished" />
</message>
<message>
<source>Screened</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge, with its gravest finding, completeness, counts of flags and tests.</source>
<translation type="unfinished" />
</message>
<message>
<source>Screening report</source>
<translation type="unfinished" />
</message>
<message>
<source>Shifts</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a shift, with its RSI, p-value and means.</source>
<translation type="unfinished" />
</message>
<message>
<source>Import rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Reads gauge files into a store, and returns its stations layer, which every other algorithm takes.</source>
<translation type="unfinished" />
</message>
<message>
<source>Give it files as you have them: CSV, fixed-width text, Excel workbooks, station NetCDF, Parquet, CPT tables or SWAT weather files, singly or in a folder or a zip, with daily, monthly or annual values. The layout is worked out: a row a value, a column a gauge, a row a month, a row a year, or days by months. Dates may be Gregorian or Solar Hijri. An empty cell is missing, never zero.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each guess is stated in the log, and can be overridden under Advanced. What a file cannot settle is asked for by the parameter's name. A preview shows all this and writes nothing to a store. On the desktop, Plugins &gt; Isohyet &gt; Import rainfall shows the file as it is understood, and fills in these parameters as you correct it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Importing again adds new days and gauges, and a station table alone places the gauges that a store has. An import that fails or is cancelled changes nothing. Negative and unreadable values count as missing, and are listed with their line in the rejected cells.</source>
<translation type="unfinished" />
</message>
<message>
<source>Text files (plain or gzipped), xlsx and xls workbooks, station NetCDF, Parquet, zips, or the paths of folders.</source>
<translation type="unfinished" />
</message>
<message>
<source>Or a folder of them</source>
<translation type="unfinished" />
</message>
<message>
<source>Read with its subfolders. Files that hold no rain are passed over and named.</source>
<translation type="unfinished" />
</message>
<message>
<source>Import profile</source>
<translation type="unfinished" />
</message>
<message>
<source>How to read files of this kind, as the import window saves it. A parameter that you set overrides it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Unit of the values</source>
<translation type="unfinished" />
</message>
<message>
<source>mm, tenth_mm or inch. auto: what the file states, or else mm; it asks if the values look otherwise.</source>
<translation type="unfinished" />
</message>
<message>
<source>Calendar of months and years</source>
<translation type="unfinished" />
</message>
<message>
<source>gregorian or solar_hijri. auto: the store's; for a new store, that of the first file's dates.</source>
<translation type="unfinished" />
</message>
<message>
<source>First month of the year</source>
<translation type="unfinished" />
</message>
<message>
<source>1 to 12, in that calendar; the store's if empty. A year is numbered by the calendar year in which it ends.</source>
<translation type="unfinished" />
</message>
<message>
<source>A GeoPackage, created if need be. An existing one is added to, never overwritten.</source>
<translation type="unfinished" />
</message>
<message>
<source>Preview only</source>
<translation type="unfinished" />
</message>
<message>
<source>Read the files and report, but write nothing to a store.</source>
<translation type="unfinished" />
</message>
<message>
<source>Further codes for missing</source>
<translation type="unfinished" />
</message>
<message>
<source>With spaces between them. NA, -99, -9999 and the like are known.</source>
<translation type="unfinished" />
</message>
<message>
<source>Further codes for no rain</source>
<translation type="unfinished" />
</message>
<message>
<source>With spaces between them; the word blank stands for an empty cell. T and Tr are known.</source>
<translation type="unfinished" />
</message>
<message>
<source>Flags of values to leave out</source>
<translation type="unfinished" />
</message>
<message>
<source>With spaces between them. Values with one of these flags, in a flag column or after the number, are rejected.</source>
<translation type="unfinished" />
</message>
<message>
<source>Duplicates</source>
<translation type="unfinished" />
</message>
<message>
<source>Where the files give unequal values for one gauge and date: stop and list them, or keep the first or the last.</source>
<translation type="unfinished" />
</message>
<message>
<source>Decimal mark</source>
<translation type="unfinished" />
</message>
<message>
<source>point or comma, for numbers such as 1,234. auto: from the numbers that settle it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Agencies' conventions</source>
<translation type="unfinished" />
</message>
<message>
<source>auto: a file recognised as an agency's gets that agency's format, unit and codes. none: no file does.</source>
<translation type="unfinished" />
</message>
<message>
<source>Time step</source>
<translation type="unfinished" />
</message>
<message>
<source>daily, monthly or annual. auto: from the dates.</source>
<translation type="unfinished" />
</message>
<message>
<source>Calendar of the files' dates</source>
<translation type="unfinished" />
</message>
<message>
<source>gregorian or solar_hijri. auto: years from 1200 to 1550 are Solar Hijri.</source>
<translation type="unfinished" />
</message>
<message>
<source>Order of day and month</source>
<translation type="unfinished" />
</message>
<message>
<source>day_first or month_first, for dates such as 03/04/1987. auto: from the dates that settle it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Numbering of the files' years</source>
<translation type="unfinished" />
</message>
<message>
<source>For a year such as 1991 whose months run from October. end: it ends in 1991. start: it starts in 1991. calendar: all its months lie in 1991. auto: end for water years and for the store's own years; else it asks.</source>
<translation type="unfinished" />
</message>
<message>
<source>Year of the sheet</source>
<translation type="unfinished" />
</message>
<message>
<source>For a sheet of days and months that does not say it. If empty, from its title or its file's name.</source>
<translation type="unfinished" />
</message>
<message>
<source>Earliest two-digit year</source>
<translation type="unfinished" />
</message>
<message>
<source>The first of the hundred years in which they lie: with 1930, 29 is 2029 and 30 is 1930.</source>
<translation type="unfinished" />
</message>
<message>
<source>Hours from UTC to local time</source>
<translation type="unfinished" />
</message>
<message>
<source>For dates stamped with a time in UTC: the hours to add to get the gauge's own day. 0 keeps the dates as written. If empty, stamps that move with summer time are taken for local midnights.</source>
<translation type="unfinished" />
</message>
<message>
<source>Layout</source>
<translation type="unfinished" />
</message>
<message>
<source>long: one column of rain. wide: a column a gauge. month_rows: columns for days 1 to 31. month_columns: a column a month, in rows of years or days. year_rows: columns for days 1 to 366. year_columns: a column a year. date_columns: a column a date. auto: from the titles and cells.</source>
<translation type="unfinished" />
</message>
<message>
<source>Column of rain in the files</source>
<translation type="unfinished" />
</message>
<message>
<source>Its title or number, where a row holds several measurements; or the name that marks the rows of rain; or a NetCDF variable.</source>
<translation type="unfinished" />
</message>
<message>
<source>Column of gauge ids in the files</source>
<translation type="unfinished" />
</message>
<message>
<source>Its title or number, if it is not found.</source>
<translation type="unfinished" />
</message>
<message>
<source>Column of dates in the files</source>
<translation type="unfinished" />
</message>
<message>
<source>Roles of other columns</source>
<translation type="unfinished" />
</message>
<message>
<source>With commas between them, such as Yr=year, Mean=ignore. A column goes by its title or number. The roles are year, month, day, day_of_year, name, lon, lat, elevation, flag, ignore.</source>
<translation type="unfinished" />
</message>
<message>
<source>Line of column titles</source>
<translation type="unfinished" />
</message>
<message>
<source>0 if there is none. If empty, it is found.</source>
<translation type="unfinished" />
</message>
<message>
<source>Column titles</source>
<translation type="unfinished" />
</message>
<message>
<source>With commas between them, such as year, month, day, rain. They replace the file's own.</source>
<translation type="unfinished" />
</message>
<message>
<source>Separator</source>
<translation type="unfinished" />
</message>
<message>
<source>comma, semicolon, tab, bar or space. auto: the one that divides the lines evenly.</source>
<translation type="unfinished" />
</message>
<message>
<source>Column widths</source>
<translation type="unfinished" />
</message>
<message>
<source>In characters, such as 4 2 2 6, for fixed-width text whose columns touch.</source>
<translation type="unfinished" />
</message>
<message>
<source>Sheet of a workbook</source>
<translation type="unfinished" />
</message>
<message>
<source>Its name. If empty, every sheet that holds rain is read.</source>
<translation type="unfinished" />
</message>
<message>
<source>Text encoding</source>
<translation type="unfinished" />
</message>
<message>
<source>Such as cp1251. If empty, it is UTF-8, UTF-16, cp1252 (Western), cp1256 (Persian and Arabic) or a known agency's.</source>
<translation type="unfinished" />
</message>
<message>
<source>Id of the gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>For files of one gauge. If empty, it comes from a caption, the sheet's name or the file's name.</source>
<translation type="unfinished" />
</message>
<message>
<source>Ids that look alike</source>
<translation type="unfinished" />
</message>
<message>
<source>For ids that differ only in case, spacing or a last full stop. merge: they are one gauge if they share no date. separate: they never are.</source>
<translation type="unfinished" />
</message>
<message>
<source>CRS of the coordinates in a table</source>
<translation type="unfinished" />
</message>
<message>
<source>If they are not WGS 84 longitude and latitude. A layer has its own.</source>
<translation type="unfinished" />
</message>
<message>
<source>Field of gauge ids in the station table</source>
<translation type="unfinished" />
</message>
<message>
<source>If it is not found.</source>
<translation type="unfinished" />
</message>
<message>
<source>Rejected cells</source>
<translation type="unfinished" />
</message>
<message>
<source>File, line and reason for each.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauges in the files</source>
<translation type="unfinished" />
</message>
<message>
<source>Valid values in the files</source>
<translation type="unfinished" />
</message>
<message>
<source>Their sum (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Values new to the store</source>
<translation type="unfinished" />
</message>
<message>
<source>Summarize rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Gives each gauge its span, completeness, mean annual rain and variability, wet days and monthly means.</source>
<translation type="unfinished" />
</message>
<message>
<source>Annual figures come from complete years only, and each month's mean (m01_mm to m12_mm) from its complete months. Set the first and last year to compare gauges over one period. The result is ready for Krige isohyets.</source>
<translation type="unfinished" />
</message>
<message>
<source>The field normal_mm is the mean of all those years, with what a gauge did not observe estimated from its neighbours. It is the normal that Map rainfall uses.</source>
<translation type="unfinished" />
</message>
<message>
<source>First year</source>
<translation type="unfinished" />
</message>
<message>
<source>The first year of records to use.</source>
<translation type="unfinished" />
</message>
<message>
<source>Wet-day threshold (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>A day is wet with strictly more.</source>
<translation type="unfinished" />
</message>
<message>
<source>Class breaks (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Fixed levels such as 100, 200, 400, so that a batch shares one legend.</source>
<translation type="unfinished" />
</message>
<message>
<source>Use flagged values</source>
<translation type="unfinished" />
</message>
<message>
<source>If off, the values that Screen records doubts count as missing. Its corrections always apply.</source>
<translation type="unfinished" />
</message>
<message>
<source>Use filled values</source>
<translation type="unfinished" />
</message>
<message>
<source>If on, the estimates of Fill gaps count as observations.</source>
<translation type="unfinished" />
</message>
<message>
<source>Record the run in the store</source>
<translation type="unfinished" />
</message>
<message>
<source>With its parameters, seed, model and results.</source>
<translation type="unfinished" />
</message>
<message>
<source>Name of the run</source>
<translation type="unfinished" />
</message>
<message>
<source>To know it by in the list of runs.</source>
<translation type="unfinished" />
</message>
<message>
<source>Number of the recorded run</source>
<translation type="unfinished" />
</message>
<message>
<source>Needed only when the layer does not lead to its store.</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean annual rain (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge.</source>
<translation type="unfinished" />
</message>
<message>
<source>Screen records</source>
<translation>کنترل کیفیت آمار</translation>
</message>
<message>
<source>Flags doubtful values, checks each gauge's place, tests its annual totals, and applies your own corrections.</source>
<translation type="unfinished" />
</message>
<message>
<source>Values are checked against the neighbours and against the model of the whole network, which also finds dead gauges and records whose dry days were left blank. A place is doubtful if the record fits a far spot better, if two gauges share a spot or a record, or if the height is at odds with the elevation model. No gauge is moved: mend its coordinates in the station table, and import that again. What could not be checked is marked unchecked.</source>
<translation type="unfinished" />
</message>
<message>
<source>Flags and corrections are kept in the store beside the observations, which never change. Each screening replaces the flags of its gauges, over their whole records. Analyses always apply corrections, and leave flagged values out when Use flagged values is off. Neighbours are taken from the chosen gauges, so screen a whole network at once; the sparser it is, the less can be found.</source>
<translation type="unfinished" />
</message>
<message>
<source>The tests need ten complete years: Grubbs, runs, Spearman, skewness and Hurst, before and after detrending, as in Faghih, Behmanesh and Khalili; Mann-Kendall with Sen's slope; Pettitt; and a double-mass curve. The years and the calendar apply to these tests and to completeness.</source>
<translation type="unfinished" />
</message>
<message>
<source>To answer flags, fill in action and reason in the Flags layer, and run again with that layer as Corrections.</source>
<translation type="unfinished" />
</message>
<message>
<source>Fields: station_id; date (1987-03-04, 1987-03 or 1987); reason; and corrected_mm or an action. end_date makes it a span. set: use corrected_mm. reject: treat as missing. accept: it is right, so never flag it. earlier, later: move the span's days by one. scale: multiply the span by the field factor. undo: withdraw corrections. Other rows are passed over.</source>
<translation type="unfinished" />
</message>
<message>
<source>Action</source>
<translation type="unfinished" />
</message>
<message>
<source>screen: keep the flags and corrections. preview: keep neither. remove: take these gauges' flags away.</source>
<translation type="unfinished" />
</message>
<message>
<source>If given, each gauge's stated height is checked against it. Any grid and CRS will do.</source>
<translation type="unfinished" />
</message>
<message>
<source>Checks</source>
<translation type="unfinished" />
</message>
<message>
<source>All, if none is chosen. impossible: past the world record, or far past the gauge's climate with no neighbour to bear it out. outlier: at odds with the neighbours, the network model or the climate. false_zero: a rainless month that should have had rain, or a dead gauge. repeat: a stuck value, or a month or year entered twice. multi_day: several days' rain booked on the last. offset: days booked one early or late. blank_dry: dry days or months that were left blank. Places are always checked.</source>
<translation type="unfinished" />
</message>
<message>
<source>Significance level</source>
<translation type="unfinished" />
</message>
<message>
<source>Of the tests on annual totals.</source>
<translation type="unfinished" />
</message>
<message>
<source>Scale of Grubbs's test</source>
<translation type="unfinished" />
</message>
<message>
<source>linear: on the totals. log: on their logarithms, for skewed totals; undefined with a rainless year.</source>
<translation type="unfinished" />
</message>
<message>
<source>If off, the tests on annual totals leave out the values that this run flags.</source>
<translation type="unfinished" />
</message>
<message>
<source>Screened gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge, with its gravest finding, the verdict on its place, counts of flags and tests.</source>
<translation type="unfinished" />
</message>
<message>
<source>Corrected values</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each value that has a correction, with its reason.</source>
<translation type="unfinished" />
</message>
<message>
<source>Impossible values</source>
<translation type="unfinished" />
</message>
<message>
<source>Homogenize records</source>
<translation>همگن‌سازی آمار</translation>
</message>
<message>
<source>Finds when a gauge began to catch more or less than before, as after a move or a new instrument, and can adjust its earlier years to match.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each gauge is compared with its neighbours, so a change of the climate, which they share, is left alone. Neighbours are taken from the chosen gauges, so choose the whole network. A gauge needs eight years beside two neighbours that it correlates with; the others are shown as not checked. Screen the records first.</source>
<translation type="unfinished" />
</message>
<message>
<source>Look at the preview's report, and then apply. Adjustments are kept in the store beside the observations, which never change, and can be removed. The steps are always sought in the records without adjustments, so applying twice changes nothing. To scale a span by a factor of your own, use the correction scale in Screen records.</source>
<translation type="unfinished" />
</message>
<message>
<source>Known moves</source>
<translation type="unfinished" />
</message>
<message>
<source>A table of moves and new instruments. Fields: station_id; date (1987-03-04, 1987-03 or 1987); and reason, if you like. A step is then found more easily there, and dated exactly. The rain still decides whether there is one.</source>
<translation type="unfinished" />
</message>
<message>
<source>preview: only find the steps. apply: also keep adjustments for them, which every analysis then uses. remove: take these gauges' adjustments away.</source>
<translation type="unfinished" />
</message>
<message>
<source>Adjust only these gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>Their ids, between commas. The others still serve as neighbours, and stay as they are. If empty, all.</source>
<translation type="unfinished" />
</message>
<message>
<source>Least chance of a change</source>
<translation type="unfinished" />
</message>
<message>
<source>A gauge is adjusted only if its chance of having changed is at least this. Lower finds more, and harms more sound records.</source>
<translation type="unfinished" />
</message>
<message>
<source>If off, flagged values play no part in the search. They are adjusted with the rest.</source>
<translation type="unfinished" />
</message>
<message>
<source>Homogeneity of the gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge: whether it changed, what that does to its mean, and how large a step could be missed.</source>
<translation type="unfinished" />
</message>
<message>
<source>Changes of the gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a step, with its date, its chance, and its factor: the catch after it over that before it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Steps found</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauges that have adjustments after this run</source>
<translation type="unfinished" />
</message>
<message>
<source>Fill gaps</source>
<translation>بازسازی خلأهای آماری</translation>
</message>
<message>
<source>Estimates missing days, months and years, and scores the estimates on known values that it hides.</source>
<translation type="unfinished" />
</message>
<message>
<source>By default they come from the model of the whole network that also makes the maps. Its estimates are mapped onto each gauge's own distribution, so that wet days, heavy days, five-day maxima and rainless months are kept.</source>
<translation type="unfinished" />
</message>
<message>
<source>With the other methods, days come from up to four neighbours, or from a Markov chain that respects both ends of the gap. Months and years then come from a regression on the best correlated gauge, as in Faghih, Behmanesh and Khalili, and vary less than real ones.</source>
<translation type="unfinished" />
</message>
<message>
<source>The estimates are kept in the store beside the observations, in place of any earlier ones of these gauges. Analyses take them only when Use filled values is on, and then count them as observed, which makes correlations between gauges too high. Neighbours are taken from the chosen gauges. Screen the records first.</source>
<translation type="unfinished" />
</message>
<message>
<source>daily, monthly or annual. auto: the finest held, and then the months and years that are still missing.</source>
<translation type="unfinished" />
</message>
<message>
<source>Method</source>
<translation type="unfinished" />
</message>
<message>
<source>network: from the model of the whole network, and as auto where that has no estimate. The others fill months and years by regression on one gauge, and differ for days. neighbours: from the gauges that observed the day. markov: a random draw from the gauge's own climate, for short gaps. auto: neighbours, and markov where there are none.</source>
<translation type="unfinished" />
</message>
<message>
<source>fill: keep the estimates. preview: only score and list them. remove: take these gauges' estimates away.</source>
<translation type="unfinished" />
</message>
<message>
<source>The first year to fill, in the store's calendar. All years are learnt from.</source>
<translation type="unfinished" />
</message>
<message>
<source>The last year to fill, in the store's calendar. All years are learnt from.</source>
<translation type="unfinished" />
</message>
<message>
<source>Fill beyond each gauge's record</source>
<translation type="unfinished" />
</message>
<message>
<source>Before it opened and after it closed, too.</source>
<translation type="unfinished" />
</message>
<message>
<source>Longest gap for a Markov draw (days)</source>
<translation type="unfinished" />
</message>
<message>
<source>10 if empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Least correlation of a neighbour</source>
<translation type="unfinished" />
</message>
<message>
<source>Of the roots of daily rain; 0.4 if empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>If off, flagged values are no guide to others, and get estimates themselves.</source>
<translation type="unfinished" />
</message>
<message>
<source>Seed used</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill of the filling</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge: gaps and scores.</source>
<translation type="unfinished" />
</message>
<message>
<source>Filled values</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each, with its method.</source>
<translation type="unfinished" />
</message>
<message>
<source>Values filled</source>
<translation type="unfinished" />
</message>
<message>
<source>Export rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Writes the rain of gauges or of sub-basins for other programs: CSV, NetCDF, HEC-HMS, SWAT+ or CLIGEN.</source>
<translation type="unfinished" />
</message>
<message>
<source>Plain CSV and SWAT+ rain files are read back unchanged by Import rainfall. A parameter file is made from your own, given as the template: only its rain fields change. Each of its stations takes the gauge of its name, or else the nearest within 50 km.</source>
<translation type="unfinished" />
</message>
<message>
<source>With sub-basins, each series is the one that Areal rainfall gives. It has a value whenever any gauge has one, inside the sub-basin or not, and is missing only where none has.</source>
<translation type="unfinished" />
</message>
<message>
<source>Days have Gregorian dates unless the calendar is set to solar_hijri. Monthly and annual totals are dated on their first day, in their own calendar, and are empty where the period is not complete.</source>
<translation type="unfinished" />
</message>
<message>
<source>Sub-basins</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons. The file then holds the mean rain of each, and not the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Field that names the sub-basins</source>
<translation type="unfinished" />
</message>
<message>
<source>Gives each sub-basin its mean height, and lets its rain follow the terrain. Any grid and CRS will do.</source>
<translation type="unfinished" />
</message>
<message>
<source>Format</source>
<translation type="unfinished" />
</message>
<message>
<source>wide: CSV of date and a column a gauge. long: CSV of station_id, date and rain_mm. netcdf: CF time series. swat_pcp: SWAT+ rain files, in a zip or beside pcp.cli. swat_wgn: SWAT+ weather-wgn.cli. cligen_par: a CLIGEN .par. hec_hms: CSV in HEC-DSSVue's layout, for HEC-HMS. auto: by the file's ending, and wide for a CSV.</source>
<translation type="unfinished" />
</message>
<message>
<source>Parameter file to patch</source>
<translation type="unfinished" />
</message>
<message>
<source>Your weather-wgn.cli or .par. It is not changed; the output is a patched copy.</source>
<translation type="unfinished" />
</message>
<message>
<source>Days behind SWAT+'s pcp_sd and pcp_skew</source>
<translation type="unfinished" />
</message>
<message>
<source>wet_days: as the program uses them. all_days: dry ones too, as its manual says.</source>
<translation type="unfinished" />
</message>
<message>
<source>daily, monthly or annual. auto: the finest held.</source>
<translation type="unfinished" />
</message>
<message>
<source>Apply corrections</source>
<translation type="unfinished" />
</message>
<message>
<source>If off, the observations are written as they were imported.</source>
<translation type="unfinished" />
</message>
<message>
<source>Rainfall file</source>
<translation type="unfinished" />
</message>
<message>
<source>A CSV is gzipped if its name ends in .gz.</source>
<translation type="unfinished" />
</message>
<message>
<source>Values written</source>
<translation type="unfinished" />
</message>
<message>
<source>Map rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Maps the rain of a normal period, year, season, month or storm, as depth, percent of normal or SPI.</source>
<translation type="unfinished" />
</message>
<message>
<source>Several periods become the bands of one raster, on one grid and one legend. They come from one model of the whole network, so a gauge with gaps or a short record counts, and all gauges are set against the same years. The field estimated_percent says how much of a gauge's value was estimated. Give a DEM, and the map follows the terrain.</source>
<translation type="unfinished" />
</message>
<message>
<source>A season that runs over the start of the year is kept whole, and numbered by the year in which it ends.</source>
<translation type="unfinished" />
</message>
<message>
<source>SPI is the standardized precipitation index of McKee, Doesken and Kleist (1993), from a gamma fitted to the same months of the reference years. It wants 30 of them. The map is blank where the season is normally rainless.</source>
<translation type="unfinished" />
</message>
<message>
<source>What to map</source>
<translation type="unfinished" />
</message>
<message>
<source>total: millimetres. percent_of_normal: of each gauge's mean. spi: the standardized precipitation index.</source>
<translation type="unfinished" />
</message>
<message>
<source>A map for</source>
<translation type="unfinished" />
</message>
<message>
<source>normal: the mean of the years. normal_by_month: that of each month. year: each year, or its season. month: each month. storm: the days between two dates. auto: storm if there are dates; year for one year, a percent or SPI; else normal.</source>
<translation type="unfinished" />
</message>
<message>
<source>Months</source>
<translation>ماه‌ها</translation>
</message>
<message>
<source>Month numbers such as 10, 11, 12, 1, 2, 3. If empty, all twelve.</source>
<translation type="unfinished" />
</message>
<message>
<source>First day of a storm</source>
<translation type="unfinished" />
</message>
<message>
<source>Such as 1998-03-21. A year before 1600 is Solar Hijri.</source>
<translation type="unfinished" />
</message>
<message>
<source>Last day of a storm</source>
<translation type="unfinished" />
</message>
<message>
<source>It is included. If empty, the storm lasts one day.</source>
<translation type="unfinished" />
</message>
<message>
<source>Of the reference for a percent or SPI. If empty, the record's first.</source>
<translation type="unfinished" />
</message>
<message>
<source>Of the reference for a percent or SPI. If empty, the record's last.</source>
<translation type="unfinished" />
</message>
<message>
<source>Reference years that a gauge needs</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, 10; for SPI, 20. The network model then counts the years that it completes.</source>
<translation type="unfinished" />
</message>
<message>
<source>Share of a normal period that a gauge needs (%)</source>
<translation type="unfinished" />
</message>
<message>
<source>Observed days, for the method kriging. If empty, 50.</source>
<translation type="unfinished" />
</message>
<message>
<source>network: one model of all gauges and years, in which a short or gappy record counts. kriging: each period alone, from the gauges that are complete in it. auto: network, unless an option of kriging is given or the records do not allow it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Pixel size (map units, usually m)</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, a round size for about 500 cells across.</source>
<translation type="unfinished" />
</message>
<message>
<source>Isohyet interval (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, about ten round levels. On a map that is not of depths, it and the class breaks are in its unit.</source>
<translation type="unfinished" />
</message>
<message>
<source>CRS of the map</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, the points' own when it keeps distances; else a UTM zone or an equal-area projection.</source>
<translation type="unfinished" />
</message>
<message>
<source>Extent of the map</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, the region's, or the gauges' with a margin.</source>
<translation type="unfinished" />
</message>
<message>
<source>Elevation drift</source>
<translation type="unfinished" />
</message>
<message>
<source>auto: used if it lowers the leave-one-out error. always: used regardless. It needs a DEM.</source>
<translation type="unfinished" />
</message>
<message>
<source>Scale to krige on</source>
<translation type="unfinished" />
</message>
<message>
<source>none: the values as they are. sqrt or log: their square roots or logarithms, taken back without bias. auto: one of those if it clearly predicts the gauges better, from 20 gauges; none with a given variogram.</source>
<translation type="unfinished" />
</message>
<message>
<source>Direction of the variogram</source>
<translation type="unfinished" />
</message>
<message>
<source>none: alike in all directions. fitted: a direction and a ratio of ranges, from 30 gauges. auto: fitted, if both the likelihood and the leave-one-out error support it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Variogram model</source>
<translation type="unfinished" />
</message>
<message>
<source>auto: the mean of the variograms that the gauges allow, with errors that count the choices made. likeliest: the likelier of spherical and exponential, or a flat map if neither is clearly likelier than noise. spherical, exponential, gaussian or linear: that model, fitted like likeliest unless SILL and RANGE are given.</source>
<translation type="unfinished" />
</message>
<message>
<source>Nugget (mm²)</source>
<translation type="unfinished" />
</message>
<message>
<source>Of a given variogram, on the scale that is kriged; 0 if empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Partial sill (mm²)</source>
<translation type="unfinished" />
</message>
<message>
<source>Of a given variogram, without the nugget.</source>
<translation type="unfinished" />
</message>
<message>
<source>Range (km)</source>
<translation type="unfinished" />
</message>
<message>
<source>Of a given variogram: where it reaches the sill, or 95% of it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Direction of that range (degrees)</source>
<translation type="unfinished" />
</message>
<message>
<source>Of a given variogram, clockwise from north.</source>
<translation type="unfinished" />
</message>
<message>
<source>That range over the one across it</source>
<translation type="unfinished" />
</message>
<message>
<source>Of a given variogram with an AZIMUTH.</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriging engine</source>
<translation type="unfinished" />
</message>
<message>
<source>isohyet: the built-in solver. pykrige: PyKrige, if installed.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauges in a moving window</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, all gauges; or 32 when there are over 1,000.</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriged rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriging standard error</source>
<translation type="unfinished" />
</message>
<message>
<source>The uncertainty of the interpolation.</source>
<translation type="unfinished" />
</message>
<message>
<source>Labelled lines, with their depth in rain_mm, or their percent_of_normal or spi.</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain bands</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons from lower_mm to upper_mm, or from lower to upper where they are not depths.</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave-one-out errors</source>
<translation type="unfinished" />
</message>
<message>
<source>Each gauge as the others predict it, with a 90% interval.</source>
<translation type="unfinished" />
</message>
<message>
<source>Areal mean of the first band</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave-one-out RMSE of the first band</source>
<translation type="unfinished" />
</message>
<message>
<source>Share of its gauges inside their 90% interval</source>
<translation type="unfinished" />
</message>
<message>
<source>Values at gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each gauge and period, with rain_mm and what was mapped.</source>
<translation type="unfinished" />
</message>
<message>
<source>Number of maps</source>
<translation type="unfinished" />
</message>
<message>
<source>Monitor drought</source>
<translation type="unfinished" />
</message>
<message>
<source>Makes the month's drought bulletin: SPI, percent of normal and percentile at gauges, on a map and by district.</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave the month empty, and the same run makes next month's bulletin once its rain has been imported. All gauges are set against the same years: what a short record lacks of them comes from the network. A gauge that has not reported yet is estimated and marked. There is no index where the season is normally rainless.</source>
<translation type="unfinished" />
</message>
<message>
<source>A district's index comes from its own areal rain. Its row also has the share of its area in each class, the change since last month and last year, and the rain that would make up its shortfall in three and six months. The chance of that rain comes from past years, allowing for dry months following dry ones. It uses no climate index.</source>
<translation type="unfinished" />
</message>
<message>
<source>SPI is the standardized precipitation index, and its classes and drought events are those of McKee, Doesken and Kleist (1993). It wants 30 reference years, and needs 10.</source>
<translation type="unfinished" />
</message>
<message>
<source>Language of the bulletin</source>
<translation type="unfinished" />
</message>
<message>
<source>en: English. fa: Persian, from right to left, with Solar Hijri dates; it is model-translated. auto: the language of QGIS, or English outside it.</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, a round size for up to 200 cells across.</source>
<translation type="unfinished" />
</message>
<message>
<source>Drought at gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>Drought by district</source>
<translation type="unfinished" />
</message>
<message>
<source>SPI</source>
<translation type="unfinished" />
</message>
<message>
<source>Percent of normal</source>
<translation>درصد نرمال</translation>
</message>
<message>
<source>A band for each scale.</source>
<translation type="unfinished" />
</message>
<message>
<source>Percentile</source>
<translation>صدک</translation>
</message>
<message>
<source>Index series at gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>Index series by district</source>
<translation type="unfinished" />
</message>
<message>
<source>A row a month for each district and for the whole region: region, date, rain_mm, spi_3, percent_3 and so on.</source>
<translation type="unfinished" />
</message>
<message>
<source>Drought events</source>
<translation type="unfinished" />
</message>
<message>
<source>Bulletin for print</source>
<translation type="unfinished" />
</message>
<message>
<source>Month of the bulletin</source>
<translation type="unfinished" />
</message>
<message>
<source>The bulletin's opening sentences</source>
<translation type="unfinished" />
</message>
<message>
<source>SPI of the whole region at the leading scale</source>
<translation type="unfinished" />
</message>
<message>
<source>Share of the region that is moderately dry or worse</source>
<translation type="unfinished" />
</message>
<message>
<source>Grid rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Estimates the rain of every day, month or year, on a grid and at any points, with a 90% interval.</source>
<translation type="unfinished" />
</message>
<message>
<source>The network is learnt once, from all its gauges and years: each place's normals, how departures from them hang together, and each gauge's noise. Every period is then estimated from the gauges that report in it, so short and gappy records count. Years are sums of months. Satellite or reanalysis rain is merged in as far as it helps.</source>
<translation type="unfinished" />
</message>
<message>
<source>The grid is a NetCDF file. It is added to the project, where the temporal controller steps through it. The estimate is an expected value, and so is smoother than rain: for wet days, extremes or a catchment model, draw members.</source>
<translation type="unfinished" />
</message>
<message>
<source>The report leaves each gauge out in turn, and compares the errors with those of inverse distance.</source>
<translation type="unfinished" />
</message>
<message>
<source>The first year to estimate. The model still learns from all years.</source>
<translation type="unfinished" />
</message>
<message>
<source>The last year to estimate.</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons that the grid is clipped to.</source>
<translation type="unfinished" />
</message>
<message>
<source>Satellite or reanalysis rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Daily, monthly or annual rain on any grid: NetCDF files, GeoTIFFs with the date in their names (such as chirps.1983.01.31.tif) or in their bands' names, or the path of a folder of them. It is weighed by how much it helps at the gauges. Where or when it has no value, the gauges' estimate stands.</source>
<translation type="unfinished" />
</message>
<message>
<source>The background's variable</source>
<translation type="unfinished" />
</message>
<message>
<source>The NetCDF variable that holds the rain. It is needed only if a file has several that might.</source>
<translation type="unfinished" />
</message>
<message>
<source>The background's unit</source>
<translation type="unfinished" />
</message>
<message>
<source>With auto, the unit that the files state is checked against the gauges, and found from them if none is stated. The depths mm, 0.1 mm, m and inches are totals of the background's day, month or year. The rates mm/day, m/day, mm/hr and kg m-2 s-1 are means over it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Days to add to the background's dates</source>
<translation type="unfinished" />
</message>
<message>
<source>It is 1 if the gauges book a day's rain on the next morning and the background does not. For a monthly background it counts months, and for an annual one years. If it is empty, an offset of one is found from the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>The background's coordinate system</source>
<translation type="unfinished" />
</message>
<message>
<source>It takes the place of the files' own. It is needed only if they state none and are not in degrees.</source>
<translation type="unfinished" />
</message>
<message>
<source>Places for a series</source>
<translation type="unfinished" />
</message>
<message>
<source>Points. Their height comes from a field such as elevation_m, or else from the DEM. If empty, the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Ensemble members</source>
<translation type="unfinished" />
</message>
<message>
<source>Equally likely fields that honour the gauges, for a catchment model. They are added to the grid and the series.</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, a round size for up to 200 cells across; coarser if the file would pass 1 GB.</source>
<translation type="unfinished" />
</message>
<message>
<source>Field that names the places</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, an id or name field, or their numbers.</source>
<translation type="unfinished" />
</message>
<message>
<source>Threads</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, one a core, up to 8. The result is the same.</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain grid</source>
<translation type="unfinished" />
</message>
<message>
<source>CF NetCDF: the estimate of each period, its standard error and its 90% interval, in millimetres.</source>
<translation type="unfinished" />
</message>
<message>
<source>Series at the places</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each period and place: station_id, date, rain_mm, p05_mm, p95_mm, error_mm, and member_1 and so on.</source>
<translation type="unfinished" />
</message>
<message>
<source>Number of days, months or years</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave-one-out RMSE (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Share of the left-out values inside their 90% interval</source>
<translation type="unfinished" />
</message>
<message>
<source>Krige isohyets</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriges a field of any point layer, in any CRS, into a raster, its standard error, isohyets and filled bands.</source>
<translation type="unfinished" />
</message>
<message>
<source>The variogram is fitted by restricted maximum likelihood unless it is given. Height from an elevation model, a direction, and a square-root or logarithmic scale are each used if they predict the gauges better when one is left out. Over 1,000 points get a moving window. The report shows the variogram and the leave-one-out scores. By default those scores and the standard error allow for the choices having been made on the same gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Three points are the least, and a fitted variogram needs twelve. Points on one spot are merged and those with no value skipped, by name. A field with no negative value is never mapped below zero.</source>
<translation type="unfinished" />
</message>
<message>
<source>Points</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauges, a summary, a forecast, or any other points.</source>
<translation type="unfinished" />
</message>
<message>
<source>Field to map</source>
<translation type="unfinished" />
</message>
<message>
<source>The values to map. If empty: mean_mm, mean_annual_mm or rain_mm, whichever is there.</source>
<translation type="unfinished" />
</message>
<message>
<source>Field that parts the maps</source>
<translation type="unfinished" />
</message>
<message>
<source>Makes a band for each of its values. If empty, year or month is used where gauges repeat.</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriged rain (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriging standard error (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain bands (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons from lower_mm to upper_mm.</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave-one-out errors (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Areal mean (mm) of the first band</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave-one-out RMSE (mm) of the first band</source>
<translation type="unfinished" />
</message>
<message>
<source>Areal rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Gives the mean rain of each basin or province by year, season, month or day, and forecasts it.</source>
<translation type="unfinished" />
</message>
<message>
<source>The estimate is the mean of the network model's maps, with its standard error. The model learns each place's normal from all gauges and years, so the series does not step as gauges come and go. Years and seasons are sums of months, so a gauge with a gap in the year still counts. Gauges outside an area count too. Beside the estimate stand the Thiessen mean and the arithmetic mean of the gauges inside, for which one gauge is enough.</source>
<translation type="unfinished" />
</message>
<message>
<source>The error cannot know of mountains that no gauge samples: give an elevation model there. Forecasts are those of Forecast annual rainfall, and with MONTHS they are of that season's total.</source>
<translation type="unfinished" />
</message>
<message>
<source>The method kriging is block kriging of the depths themselves, with one shape of variogram for all periods (Lebel, Bastin, Obled and Creutin 1987). Where a wet coast lies beside a desert, give it only the gauges of the area's own climate.</source>
<translation type="unfinished" />
</message>
<message>
<source>Areas</source>
<translation type="unfinished" />
</message>
<message>
<source>Basins or provinces: a series for each.</source>
<translation type="unfinished" />
</message>
<message>
<source>Field that names the areas</source>
<translation type="unfinished" />
</message>
<message>
<source>A value for each</source>
<translation type="unfinished" />
</message>
<message>
<source>year: each year, or its season. month: each month. day: each day.</source>
<translation type="unfinished" />
</message>
<message>
<source>network: the mean of the maps of one model, which is learnt from all gauges and years. kriging: block kriging of each period's totals. auto: network, unless DRIFT is always or the model cannot use the records.</source>
<translation type="unfinished" />
</message>
<message>
<source>Years ahead</source>
<translation type="unfinished" />
</message>
<message>
<source>Counting the year under way. If empty, one when there is a forecast.</source>
<translation type="unfinished" />
</message>
<message>
<source>Depth of concern (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Adds the chance that the year ends under it, p_below_depth.</source>
<translation type="unfinished" />
</message>
<message>
<source>More give steadier quantiles.</source>
<translation type="unfinished" />
</message>
<message>
<source>Files of climate indices</source>
<translation type="unfinished" />
</message>
<message>
<source>One or more text files as NOAA publishes them, such as oni.txt, or tables with a date and a column an index. Only values from before the forecast date are used, and an index with no proven link counts for next to nothing.</source>
<translation type="unfinished" />
</message>
<message>
<source>Indices to use</source>
<translation type="unfinished" />
</message>
<message>
<source>Column titles from any of the files, between commas. A file of one untitled index gives it its name. If empty, all with numbers.</source>
<translation type="unfinished" />
</message>
<message>
<source>Areal series</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each area and period: kriged_mm, its error_mm, thiessen_mm, arithmetic_mm and the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean areal rain (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Each area with the means of its series.</source>
<translation type="unfinished" />
</message>
<message>
<source>Areal forecast (percent of normal)</source>
<translation type="unfinished" />
</message>
<message>
<source>Each area and year ahead, with the quantiles and chances of its annual rain, or of its rain in MONTHS.</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean (mm) of all the areas and periods</source>
<translation type="unfinished" />
</message>
<message>
<source>Number of areas</source>
<translation type="unfinished" />
</message>
<message>
<source>Year that the forecast starts from</source>
<translation type="unfinished" />
</message>
<message>
<source>Months of the year under way that were used</source>
<translation type="unfinished" />
</message>
<message>
<source>Map regime shifts</source>
<translation type="unfinished" />
</message>
<message>
<source>Finds the years in which the rain changed for good, at each gauge and in the region, and tells real shifts from noise.</source>
<translation type="unfinished" />
</message>
<message>
<source>The region is tested as one series, so a weak change that many gauges share is found, and shown at those gauges. Each change is called a step, a trend or unclear. Its size is corrected for having been picked as significant.</source>
<translation type="unfinished" />
</message>
<message>
<source>The first layer has a triangle a gauge: solid for its clearest significant shift, and else pale. The second has every shift, raw or significant, and plays in the temporal controller. A shift is marked as shared by the neighbours, which points to the climate, or local, which points to the gauge. Fit daily model and Forecast annual rainfall can then use one regime. The report says how large a change could have been missed.</source>
<translation type="unfinished" />
</message>
<message>
<source>Raw shifts are those of STARS (Rodionov 2004), as Ghahraman and Amini apply it; half of all series of pure noise have one. Significance allows for serial correlation, skew and the number of series, so testing by month costs power. A series needs 12 years, and a significant regime five. A shift in the last CUTOFF_YEARS is provisional, and starts no regime. Nor does a trend.</source>
<translation type="unfinished" />
</message>
<message>
<source>Variables</source>
<translation type="unfinished" />
</message>
<message>
<source>total: rain. p01, p11: the chance of a wet day after a dry one, and after a wet one. shape, scale: of the wet days' gamma. wet_days: their number. max_day: the wettest day. dry_spell: the longest. intensity: the mean rain of a wet day. If empty, the first five, or the total alone where records are not daily.</source>
<translation type="unfinished" />
</message>
<message>
<source>A series for each</source>
<translation type="unfinished" />
</message>
<message>
<source>year: one series, of the chosen months. season: one for each quarter of the year. month: one for each month.</source>
<translation type="unfinished" />
</message>
<message>
<source>Cut-off length (years)</source>
<translation type="unfinished" />
</message>
<message>
<source>STARS looks for regimes about this long or longer. A change with fewer years after it is provisional.</source>
<translation type="unfinished" />
</message>
<message>
<source>Of STARS and of the region's verdict, and the share of false discoveries that the gauges may have.</source>
<translation type="unfinished" />
</message>
<message>
<source>Regime shifts by gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge: shift, unchanged or untestable, with the size and direction of its change.</source>
<translation type="unfinished" />
</message>
<message>
<source>Shifts through time</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a shift, with its RSI, p-value, form and means.</source>
<translation type="unfinished" />
</message>
<message>
<source>Raw STARS shifts</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each gauge and variable, with the count of raw shifts that the paper tabulates.</source>
<translation type="unfinished" />
</message>
<message>
<source>Changes of the region</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each change of the region, or for each series that has none, and the step that could be missed.</source>
<translation type="unfinished" />
</message>
<message>
<source>Yearly values</source>
<translation type="unfinished" />
</message>
<message>
<source>Each value of each series.</source>
<translation type="unfinished" />
</message>
<message>
<source>Raw shifts</source>
<translation type="unfinished" />
</message>
<message>
<source>Significant shifts</source>
<translation type="unfinished" />
</message>
<message>
<source>Years in which the network's regimes start</source>
<translation type="unfinished" />
</message>
<message>
<source>Years of the network's changes that are still provisional</source>
<translation type="unfinished" />
</message>
<message>
<source>Verdict for the region: step, trend, unclear, provisional, in_places, no_change or too_little_data</source>
<translation type="unfinished" />
</message>
<message>
<source>The report's opening sentences</source>
<translation type="unfinished" />
</message>
<message>
<source>Map trends</source>
<translation type="unfinished" />
</message>
<message>
<source>Maps how fast the rain has changed, at gauges, on a raster and by district, and gives one verdict for the region.</source>
<translation type="unfinished" />
</message>
<message>
<source>The trend is Sen's (1968) slope in percent of the mean a decade. That of the onset is in percent of the season's mean length, and a rise is a later start. Significance is Mann and Kendall's, and allows for serial correlation and for the number of tests. The region is tested as one series, so gauges that share their weather do not count as separate witnesses, and no one gauge can make its verdict.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each gauge has the trend of its own years, of which it needs 12. Set the first and last year to compare like with like. The raster and the districts come from all gauges, year by year, so that records of unequal spans can join. A record that could hide a large trend is marked as too little data, and not as no change.</source>
<translation type="unfinished" />
</message>
<message>
<source>A trend does not say why a record changed, nor that it will go on. Map regime shifts tells a trend from a step.</source>
<translation type="unfinished" />
</message>
<message>
<source>total: rain. wet_days: their number. intensity: the mean rain of a wet day. max_day: the year's wettest day. dry_spell: its longest. onset, season_length: of the rainy season. If empty, all that the records can give: monthly ones give the total, and wet_days if those were counted.</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons that the map is clipped to and the verdict is for. If empty, the ground around the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>The chance of a false verdict for the region, and the share of false discoveries among gauges and districts.</source>
<translation type="unfinished" />
</message>
<message>
<source>Trend that matters (% a decade)</source>
<translation type="unfinished" />
</message>
<message>
<source>A record with no significant trend is called unchanged only if it rules out one so large. Otherwise it has too little data to tell.</source>
<translation type="unfinished" />
</message>
<message>
<source>Trends at gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each gauge and variable: percent_per_decade with its interval, p_value, significant, and a status of rising, falling, no_change or too_little_data.</source>
<translation type="unfinished" />
</message>
<message>
<source>Trend (% a decade)</source>
<translation type="unfinished" />
</message>
<message>
<source>A band for each variable.</source>
<translation type="unfinished" />
</message>
<message>
<source>Trends by district</source>
<translation type="unfinished" />
</message>
<message>
<source>Each district and variable, with the same fields.</source>
<translation type="unfinished" />
</message>
<message>
<source>Trends of the region</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each variable, with the same fields.</source>
<translation type="unfinished" />
</message>
<message>
<source>Verdict for the region: trend, in_places, no_change or too_little_data</source>
<translation type="unfinished" />
</message>
<message>
<source>p-value of the verdict, over all the variables</source>
<translation type="unfinished" />
</message>
<message>
<source>The region's trend in the first variable</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast a season</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecasts a season's rain at the gauges, on maps and by district, and measures how well that has worked before.</source>
<translation type="unfinished" />
</message>
<message>
<source>The forecast gives the chances of a season in the driest (p_below), middle and wettest (p_above) third of the earlier years. It weighs climate indices, a climate model's forecast and recent rain by their evidence at all the gauges together. Where they know nothing, each third keeps a chance of one in three.</source>
<translation type="unfinished" />
</message>
<message>
<source>Every run also forecasts each past year from earlier years alone. The map of the likeliest third is grey where those forecasts had no skill, and where the season is dry. A season that has begun joins its rain so far, and its skill is stated for the months still to come.</source>
<translation type="unfinished" />
</message>
<message>
<source>Months of the season</source>
<translation type="unfinished" />
</message>
<message>
<source>Months that follow each other, such as 10, 11, 12. If empty, the three after the end of the records.</source>
<translation type="unfinished" />
</message>
<message>
<source>Year of the season</source>
<translation type="unfinished" />
</message>
<message>
<source>The calendar year of its last month. If empty, the first season that is not over when the records end.</source>
<translation type="unfinished" />
</message>
<message>
<source>Months from the date of issue to the season</source>
<translation type="unfinished" />
</message>
<message>
<source>0: issued as the season starts. -1: issued a month into it, with that month's rain. If empty, 0, unless the records end inside the season: then it is issued as they end. Nothing after the date of issue is used.</source>
<translation type="unfinished" />
</message>
<message>
<source>Climate indices and model hindcasts</source>
<translation type="unfinished" />
</message>
<message>
<source>Index files as NOAA publishes them, such as nina34.anom.data. A table by year, or a file in CPT's station format, is taken as a climate model's hindcasts and forecast for each year's season.</source>
<translation type="unfinished" />
</message>
<message>
<source>Region or districts</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons that clip the maps, and each get a forecast.</source>
<translation type="unfinished" />
</message>
<message>
<source>Fewest training years</source>
<translation type="unfinished" />
</message>
<message>
<source>Each forecast is fitted on all earlier years, and needs at least so many.</source>
<translation type="unfinished" />
</message>
<message>
<source>Adds the chance that the season ends under it, p_below_depth.</source>
<translation type="unfinished" />
</message>
<message>
<source>The first season to learn from, by the calendar year of its last month.</source>
<translation type="unfinished" />
</message>
<message>
<source>The last season to learn from. The next one is forecast, unless one is named.</source>
<translation type="unfinished" />
</message>
<message>
<source>Seasonal forecast at gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge, with its chances and quantiles.</source>
<translation type="unfinished" />
</message>
<message>
<source>Likeliest third</source>
<translation type="unfinished" />
</message>
<message>
<source>Classes: 0 no skill, 1 skill not tested, 2 dry season, 3 no third reaches 40%. Otherwise the tens are the third (1 below, 2 near, 3 above normal), and the units its chance: 14 is below normal at 40 to 50%.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast by district</source>
<translation type="unfinished" />
</message>
<message>
<source>Each polygon of the region, forecast from its own areal series.</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill of past forecasts</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge, with its rpss and coverage.</source>
<translation type="unfinished" />
</message>
<message>
<source>Past forecasts (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each gauge and year, with the forecast and observed_mm. The run's record does not keep it.</source>
<translation type="unfinished" />
</message>
<message>
<source>The mean forecast of the season's total, as a GeoTIFF.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast quantiles (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Bands p05 to p95, with the kriging error included.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast, percent of normal</source>
<translation type="unfinished" />
</message>
<message>
<source>The mean forecast over the normal.</source>
<translation type="unfinished" />
</message>
<message>
<source>Tercile chances</source>
<translation type="unfinished" />
</message>
<message>
<source>Bands p_below, p_near, p_above and, with DEPTH, p_below_depth; from 0 to 1.</source>
<translation type="unfinished" />
</message>
<message>
<source>Observed rain (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Of a season that has passed. It and the forecast share one legend.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast minus observed (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Of a season that has passed.</source>
<translation type="unfinished" />
</message>
<message>
<source>Isohyets of the quantiles</source>
<translation type="unfinished" />
</message>
<message>
<source>Lines with their band and rain_mm.</source>
<translation type="unfinished" />
</message>
<message>
<source>Contours of percent of normal</source>
<translation type="unfinished" />
</message>
<message>
<source>Lines with their year and percent_of_normal.</source>
<translation type="unfinished" />
</message>
<message>
<source>Contours of the chances</source>
<translation type="unfinished" />
</message>
<message>
<source>Lines with their band and chance.</source>
<translation type="unfinished" />
</message>
<message>
<source>Observed areal mean (mm) of the first band</source>
<translation type="unfinished" />
</message>
<message>
<source>Observed totals for CPT</source>
<translation type="unfinished" />
</message>
<message>
<source>The season's totals in the earlier years, in the station format of the Climate Predictability Tool.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast chances for CPT</source>
<translation type="unfinished" />
</message>
<message>
<source>The chances of the three thirds in percent, in the same format.</source>
<translation type="unfinished" />
</message>
<message>
<source>Tercile skill (RPS) of the past forecasts</source>
<translation type="unfinished" />
</message>
<message>
<source>Lower end of its 90% interval</source>
<translation type="unfinished" />
</message>
<message>
<source>Upper end of its 90% interval</source>
<translation type="unfinished" />
</message>
<message>
<source>Share of the past totals inside the 90% interval</source>
<translation type="unfinished" />
</message>
<message>
<source>Years tested</source>
<translation type="unfinished" />
</message>
<message>
<source>Year of the season forecast</source>
<translation type="unfinished" />
</message>
<message>
<source>Year of the last season learnt from</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast annual rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecasts the rain of this year and the coming ones at every gauge, and maps it as isohyets.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each gauge gets quantiles, and the chances of a year in the driest (p_below), middle and wettest (p_above) third of its record, below normal, or under a given depth. The forecast starts from the latest month that a third of the active gauges have reported, and joins the year's rain so far to a forecast of the rest. Set the last year to start earlier, and to compare with what fell. Gaps, late gauges and short records are completed by the network model.</source>
<translation type="unfinished" />
</message>
<message>
<source>Last year's rain says little about next year's, so a year ahead the mean stays near the normal. Skill comes with the months already observed, and sometimes with a climate index. The report opens with the skill measured on these gauges. The model is the multisite AR(1) of Matalas (1967), as Faghih, Behmanesh and Khalili use it.</source>
<translation type="unfinished" />
</message>
<message>
<source>The year under way is the first. Beyond two, a forecast is the climate.</source>
<translation type="unfinished" />
</message>
<message>
<source>Estimator</source>
<translation type="unfinished" />
</message>
<message>
<source>network: one pooled lag-1 coefficient, with gaps and normals from the network model, so that short records take part. shrunk: the same with gaps filled by regression, for long records only. matalas: the full matrices as published (Matalas 1967); it needs more years than gauges, and its intervals are too narrow.</source>
<translation type="unfinished" />
</message>
<message>
<source>Complete years that a gauge needs</source>
<translation type="unfinished" />
</message>
<message>
<source>Others are skipped and named. With the method network, a gauge needs only one year unless this is raised.</source>
<translation type="unfinished" />
</message>
<message>
<source>Normalising transform</source>
<translation type="unfinished" />
</message>
<message>
<source>none: normal. gamma: a gamma with the gauge's mean, SD and share of rainless years. fitted: for skewed series, the best of six distributions by probability-plot correlation. auto: fitted for matalas, and otherwise gamma.</source>
<translation type="unfinished" />
</message>
<message>
<source>Regime</source>
<translation type="unfinished" />
</message>
<message>
<source>all: every year. latest: the years since the last significant shift of the network, or of the gauge if that is later; a trend, or a shift in the last ten years, does not count. 1, 2, 3, 4, 5: that regime of the network, from the earliest.</source>
<translation type="unfinished" />
</message>
<message>
<source>Years in which regimes start</source>
<translation type="unfinished" />
</message>
<message>
<source>Such as 1977, 1998. If empty, they are found as Map regime shifts finds them. Give a provisional shift's year here to act on it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Significant trends</source>
<translation type="unfinished" />
</message>
<message>
<source>ignore: left in. hold: kept at its last level. extend: carried on. auto: extend for matalas, else ignore.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast at gauges (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Bands p05 to p95 for each year, with the kriging error included.</source>
<translation type="unfinished" />
</message>
<message>
<source>The mean forecast over the normal, a band a year.</source>
<translation type="unfinished" />
</message>
<message>
<source>Of a forecast year that has passed. It and the forecast share one legend.</source>
<translation type="unfinished" />
</message>
<message>
<source>Of a forecast year that has passed.</source>
<translation type="unfinished" />
</message>
<message>
<source>Hindcast annual rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Measures what a forecast is worth on these gauges, by forecasting each past year from earlier years alone.</source>
<translation type="unfinished" />
</message>
<message>
<source>Everything is fitted anew for each year: the choice of gauges, gap filling, trends, transforms and predictors. Skill is 1 minus the forecast's continuous ranked probability score (CRPS) over that of the training years: 0 is no better than climatology, and 1 is perfect. The report adds tercile skill, interval coverage, reliability, a skill map, and the R and %VE of Faghih, Behmanesh and Khalili beside climatology's.</source>
<translation type="unfinished" />
</message>
<message>
<source>Five years to test are the least, and under fifteen the scores are rough. Trying many predictors and keeping the best one flatters it.</source>
<translation type="unfinished" />
</message>
<message>
<source>The one lead that is scored.</source>
<translation type="unfinished" />
</message>
<message>
<source>1 to 11 tests the outlook that is made when so many months of the year have passed. 0 tests forecasts of whole years.</source>
<translation type="unfinished" />
</message>
<message>
<source>Training years</source>
<translation type="unfinished" />
</message>
<message>
<source>The years before each forecast that it is fitted on. If empty, 30, or two thirds of a shorter record.</source>
<translation type="unfinished" />
</message>
<message>
<source>An outline for the report's skill map.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast skill</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge, with its skill (crpss), the interval of that, and the other scores.</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each gauge and year, with the forecast and observed_mm.</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill against climatology (CRPS)</source>
<translation type="unfinished" />
</message>
<message>
<source>Tercile skill (RPS)</source>
<translation type="unfinished" />
</message>
<message>
<source>Lower end of the tercile skill's interval</source>
<translation type="unfinished" />
</message>
<message>
<source>Upper end of the tercile skill's interval</source>
<translation type="unfinished" />
</message>
<message>
<source>Share of the totals inside the 90% interval</source>
<translation type="unfinished" />
</message>
<message>
<source>Correlation across gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>Correlation across gauges, of climatology</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean absolute error (%)</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean absolute error (%) of climatology</source>
<translation type="unfinished" />
</message>
<message>
<source>Simulate annual rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Generates synthetic annual totals at all gauges together, with the multisite AR(1) model.</source>
<translation type="unfinished" />
</message>
<message>
<source>The series are stationary and start at random. The report compares their mean, standard deviation, Hurst coefficient and correlations with the record's, as Faghih, Behmanesh and Khalili do. The store keeps the model and the seed, not the series.</source>
<translation type="unfinished" />
</message>
<message>
<source>Years in a series</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, as many as the record has.</source>
<translation type="unfinished" />
</message>
<message>
<source>Number of series</source>
<translation type="unfinished" />
</message>
<message>
<source>Each is independent of the others.</source>
<translation type="unfinished" />
</message>
<message>
<source>Synthetic series</source>
<translation type="unfinished" />
</message>
<message>
<source>realization, year, and a column a gauge, in mm.</source>
<translation type="unfinished" />
</message>
<message>
<source>Simulated mean (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Observed and simulated statistics by gauge.</source>
<translation type="unfinished" />
</message>
<message>
<source>Fit daily model</source>
<translation type="unfinished" />
</message>
<message>
<source>Fits a generator of daily rain to one gauge or a network, gaps and all, and writes it as a model file.</source>
<translation type="unfinished" />
</message>
<message>
<source>The default, latent, cuts rain from Gaussian fields that persist over days, months and years. In the published generators, occurrence is a Markov chain or alternating spells. Amounts follow a distribution by month and gauge. The points hold the parameters, with the tests and scores behind each choice, ready for Krige isohyets. Their shape and scale are those of a gamma for the wet day's depth.</source>
<translation type="unfinished" />
</message>
<message>
<source>A thin month is pooled with its neighbours, and a gauge with almost no data is skipped; both are named. The methods follow Wilks (1998); Amini and others; Shahraki and others; and Ababaei and others. Check a model with Evaluate simulation before designing on it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Generator</source>
<translation type="unfinished" />
</message>
<message>
<source>latent: the most faithful, above all for droughts, wet weeks and region-wide storms. wilks: keeps the correlations of wet days and of their amounts. independent: each gauge by itself.</source>
<translation type="unfinished" />
</message>
<message>
<source>Wet and dry days</source>
<translation type="unfinished" />
</message>
<message>
<source>markov0, markov1, markov2, markov3: a chain of that order. markov_aic, markov_bic: the order chosen for each gauge and month. spells: alternating spells, not with wilks. auto: markov1; latent has its own, and takes no other.</source>
<translation type="unfinished" />
</message>
<message>
<source>Wet-day amounts</source>
<translation type="unfinished" />
</message>
<message>
<source>exponential. gamma: by maximum likelihood. gamma_thom: by Thom's formula. pareto: generalized Pareto. piecewise: exponential with a Pareto tail over the 90th percentile. best_overall, best_tail: the least RMSE over all values, or over the top tenth. extended_pareto: a Pareto tail with a flexible body. auto: extended_pareto for latent, else gamma.</source>
<translation type="unfinished" />
</message>
<message>
<source>all: every year. latest: the years since the last significant shift of the network, or of the gauge if that is later; a trend, or a shift in the last ten years, does not count. 1, 2, 3, 4, 5: that regime of the network, from the earliest. historical: a model of each of the network's regimes, which a simulation follows year by year.</source>
<translation type="unfinished" />
</message>
<message>
<source>Period of the chain's probabilities</source>
<translation type="unfinished" />
</message>
<message>
<source>month: a set for each month. day_of_year: a set for each date, from the 15 days on either side.</source>
<translation type="unfinished" />
</message>
<message>
<source>Pooling of dry spells</source>
<translation type="unfinished" />
</message>
<message>
<source>month: the best distribution for each month. geometric: the geometric for each month. window: the best on a moving three months. season: the best for each quarter. auto: month.</source>
<translation type="unfinished" />
</message>
<message>
<source>Pooling of wet spells</source>
<translation type="unfinished" />
</message>
<message>
<source>month: the best distribution for each month. geometric: the geometric for each month. window: the best on a moving three months. season: the best for each quarter. auto: window.</source>
<translation type="unfinished" />
</message>
<message>
<source>Monthly rain of wet days (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>The parameters: a point for each gauge and month.</source>
<translation type="unfinished" />
</message>
<message>
<source>Fit spell lengths</source>
<translation type="unfinished" />
</message>
<message>
<source>Fits eleven distributions to the lengths of dry and wet spells, and chooses among them by AIC.</source>
<translation type="unfinished" />
</message>
<message>
<source>A spell belongs to the month in which it starts. One that a gap cuts short counts as at least that long. The points give every distribution's AIC and the chosen one's parameters: p or lambda; size and p for NBINO; or the weight and the two components' for a mixture.</source>
<translation type="unfinished" />
</message>
<message>
<source>The report compares the four pooling schemes and a Markov chain as generators, as Ababaei, Sohrabi and Mirzaei do. A better AIC is not always a better generator. To simulate with spells, use Fit daily model.</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean spell (days)</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each gauge, kind of spell and month.</source>
<translation type="unfinished" />
</message>
<message>
<source>Simulate daily rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Generates daily rain from a model, on real dates, straight to a file, for as many years as are asked for.</source>
<translation type="unfinished" />
</message>
<message>
<source>Values are millimetres to one decimal. Days at or under the model's wet threshold are 0, and months that were not modelled are empty. Dates are Gregorian; the years follow the model's calendar and year start.</source>
<translation type="unfinished" />
</message>
<message>
<source>With a forecast, the first years' totals follow it at every gauge. With that of a season, the simulated year ends with the season, whose total follows the forecast, and its other months are the model's own. Months that a forecast had already observed are simulated too.</source>
<translation type="unfinished" />
</message>
<message>
<source>With sub-basins, the file holds the mean rain of each, to two decimals, in place of the gauges. The gauges are weighted as Areal rainfall weights their records, so a sub-basin has its own normal even if it holds no gauge. Give the same elevation model here as to Export rainfall, so that synthetic and observed rain agree.</source>
<translation type="unfinished" />
</message>
<message>
<source>Give a new GeoPackage, or a connection and a new schema, to save one realization as a store of its own, marked synthetic. It holds the gauges, and every other algorithm can then run on it.</source>
<translation type="unfinished" />
</message>
<message>
<source>A file written by Fit daily model, Fit regional parameters or Apply scenario.</source>
<translation type="unfinished" />
</message>
<message>
<source>In the model's calendar. If empty, the year after the record, or the first of a forecast or of historical regimes.</source>
<translation type="unfinished" />
</message>
<message>
<source>Realizations</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast to follow</source>
<translation type="unfinished" />
</message>
<message>
<source>The points of an annual or a seasonal forecast.</source>
<translation type="unfinished" />
</message>
<message>
<source>csv: realization, date, and a column a gauge. netcdf: CF time series. swat_pcp: SWAT+ files, in a zip or beside pcp.cli, with a folder for each of several realizations. hec_hms: CSV in HEC-DSSVue's layout, for HEC-HMS, with a file for each of several realizations. auto: by the file's ending.</source>
<translation type="unfinished" />
</message>
<message>
<source>Synthetic rain</source>
<translation type="unfinished" />
</message>
<message>
<source>A new GeoPackage, to save a realization in.</source>
<translation type="unfinished" />
</message>
<message>
<source>Realization to save as a store</source>
<translation type="unfinished" />
</message>
<message>
<source>The first, if empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Evaluate simulation</source>
<translation type="unfinished" />
</message>
<message>
<source>Sets the record against the spread of synthetic rain, in a report that opens with where the model fails.</source>
<translation type="unfinished" />
</message>
<message>
<source>It covers totals, wet days, spells, quantiles, extremes, year-to-year variance and correlation against distance, by gauge and month. A model is simulated on the record's own dates, with its gaps. A simulation file is cut into pieces of the record's length, which get its gaps too. Rain at or under the wet threshold counts as none on both sides.</source>
<translation type="unfinished" />
</message>
<message>
<source>For reservoir studies it judges the rainy seasons of three and five months, and runs of dry years, at the gauges and over the network: how often a season is as dry as the record's one in ten, and how deep and long droughts are.</source>
<translation type="unfinished" />
</message>
<message>
<source>A model copies the years that it was fitted on better than it predicts others. With years held out, the report sets its errors on seen and on unseen years beside a yardstick: the seen years' own statistics, taken as the prediction.</source>
<translation type="unfinished" />
</message>
<message>
<source>The report also sets Markov, geometric and mixture generators of wet days side by side, at the fullest gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Simulation</source>
<translation type="unfinished" />
</message>
<message>
<source>Instead of a model: a CSV with realization, date and a column a gauge, or the NetCDF file of Simulate daily rainfall.</source>
<translation type="unfinished" />
</message>
<message>
<source>Realizations of the model</source>
<translation type="unfinished" />
</message>
<message>
<source>30 if empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Also score on unseen years</source>
<translation type="unfinished" />
</message>
<message>
<source>Fits the model's settings again without some years, and scores that fit on them. none: no such test. alternate_years: every second year is held out, so a trend hardly counts, but runs of years cannot be scored. last_third: the latest third is held out, as the future would be.</source>
<translation type="unfinished" />
</message>
<message>
<source>For a simulation file, 0.8 if empty. A model has its own.</source>
<translation type="unfinished" />
</message>
<message>
<source>Error of the simulation (%)</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each statistic, month and gauge.</source>
<translation type="unfinished" />
</message>
<message>
<source>Scores on unseen years</source>
<translation type="unfinished" />
</message>
<message>
<source>With years held out, a row for each statistic: its error on the seen years, on the unseen, and the yardstick's. The run's record does not keep it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Statistics that fail</source>
<translation type="unfinished" />
</message>
<message>
<source>With years held out, the mean error on the seen years</source>
<translation type="unfinished" />
</message>
<message>
<source>With years held out, the mean error on the unseen years</source>
<translation type="unfinished" />
</message>
<message>
<source>With years held out, the yardstick's mean error</source>
<translation type="unfinished" />
</message>
<message>
<source>Apply scenario</source>
<translation type="unfinished" />
</message>
<message>
<source>Changes a daily model by factors on its totals, wet days and variability, for a stress test or a changed climate.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each factor moves its own statistic and leaves the other two: fewer wet days with the same total make each one heavier. Give one number, or twelve that start at the calendar's first month (January or Farvardin).</source>
<translation type="unfinished" />
</message>
<message>
<source>The correlations between days and between gauges stay as they were fitted. A factor that cannot be met, such as one that makes every day wet, is refused.</source>
<translation type="unfinished" />
</message>
<message>
<source>Factor on totals</source>
<translation type="unfinished" />
</message>
<message>
<source>0.8 gives a fifth less rain. One number or twelve; 1 if empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Factor on wet days</source>
<translation type="unfinished" />
</message>
<message>
<source>On their number. One number or twelve; 1 if empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Factor on variability</source>
<translation type="unfinished" />
</message>
<message>
<source>On the coefficient of variation of a wet day's depth. One number or twelve; 1 if empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Scenario model</source>
<translation type="unfinished" />
</message>
<message>
<source>A model like any other.</source>
<translation type="unfinished" />
</message>
<message>
<source>Assess risk</source>
<translation type="unfinished" />
</message>
<message>
<source>Gives return levels of storms, dry spells and droughts by gauge and by basin, from thousands of synthetic years.</source>
<translation type="unfinished" />
</message>
<message>
<source>The years are never written out. The fields are named like max_5d_100y_mm, dry_spell_100y_days and drought_3yr_100y_mm, which is the mean annual rain of three years in a row that one such run in 100 falls below. A dry spell counts in each year that it reaches, with its length so far. Each has its standard error (_se), and the points are ready for Krige isohyets. The same seed, years and realizations give the same rain in Simulate daily rainfall.</source>
<translation type="unfinished" />
</message>
<message>
<source>The errors are those of the simulation alone. The levels are only as good as the model: check it with Evaluate simulation, and compare with Regional frequency analysis.</source>
<translation type="unfinished" />
</message>
<message>
<source>Basins</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons, whose daily rain is the Thiessen mean of the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Return periods (years)</source>
<translation type="unfinished" />
</message>
<message>
<source>Whole numbers. If empty: 2, 5, 10, 25, 50, 100.</source>
<translation type="unfinished" />
</message>
<message>
<source>Storm lengths (days)</source>
<translation type="unfinished" />
</message>
<message>
<source>Whole numbers up to 30. If empty: 1, 2, 3, 5, 10.</source>
<translation type="unfinished" />
</message>
<message>
<source>Drought lengths (years)</source>
<translation type="unfinished" />
</message>
<message>
<source>Whole numbers up to 30. If empty: 1, 2, 3, 5.</source>
<translation type="unfinished" />
</message>
<message>
<source>In each realization.</source>
<translation type="unfinished" />
</message>
<message>
<source>Their years are pooled.</source>
<translation type="unfinished" />
</message>
<message>
<source>As in Simulate daily rainfall.</source>
<translation type="unfinished" />
</message>
<message>
<source>Risk at gauges (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Risk by basin (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>The same fields for each polygon of REGION.</source>
<translation type="unfinished" />
</message>
<message>
<source>Fit regional parameters</source>
<translation type="unfinished" />
</message>
<message>
<source>Gives short records, and places with none, a daily model by borrowing from the long records around them.</source>
<translation type="unfinished" />
</message>
<message>
<source>Long records keep their own parameters. The model covers every site, with a correlation that falls with distance, and goes to Simulate daily rainfall like any other. The points give each parameter's source, with a standard error or a 90% interval. The report cross-validates the methods on these gauges: read it first.</source>
<translation type="unfinished" />
</message>
<message>
<source>The method geng follows Amini and others, after Geng and others (1986). Both methods assume one climate and need at least one donor, unless geng takes a preset. A target beyond the gauges' range of place or height is flagged in the field outside. At most 2,000 sites.</source>
<translation type="unfinished" />
</message>
<message>
<source>neighbours: corrects a short record for the wet or dry years that it covers, and weighs it against the region. geng: regressions on the share of wet days and the mean rain of a wet day, as published.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gives a height to the targets and gauges that have none. It is checked against the stated heights, and converted if it is in feet.</source>
<translation type="unfinished" />
</message>
<message>
<source>Relations for geng</source>
<translation type="unfinished" />
</message>
<message>
<source>fitted: to every donor, year and month, as published. fitted_long_term: to the donors' long-term months. khorasan, fars, geng: published presets, which need no donor.</source>
<translation type="unfinished" />
</message>
<message>
<source>latent or wilks, as in Fit daily model. auto: latent for neighbours, wilks for geng.</source>
<translation type="unfinished" />
</message>
<message>
<source>extended_pareto, gamma or exponential. auto: extended_pareto for latent, else gamma.</source>
<translation type="unfinished" />
</message>
<message>
<source>Regional monthly rain (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Regional frequency analysis</source>
<translation type="unfinished" />
</message>
<message>
<source>Gives each gauge return levels of its annual total or its wettest days, by pooling the gauges of a region.</source>
<translation type="unfinished" />
</message>
<message>
<source>The points have wet_100_mm and the like, and dry_100_mm for totals, each with 90% bounds, ready for Krige isohyets. The report has the regions' tests, growth curves, L-moment diagrams, and each gauge's distributions ranked by probability-plot correlation.</source>
<translation type="unfinished" />
</message>
<message>
<source>The regional method is Hosking and Wallis's (1997); the ranking follows Faghih and others. It assumes that the climate has not changed, and that a region's gauges differ only by their mean: heed its warnings. Maxima are of observation days, not of moving 24-hour windows. Where a tenth of the years or more are rainless, the distribution is fitted to the others, and the levels allow for both.</source>
<translation type="unfinished" />
</message>
<message>
<source>Variable</source>
<translation type="unfinished" />
</message>
<message>
<source>total: the rain of each year, or of its chosen months. maximum: the greatest rain of DAYS days in a row.</source>
<translation type="unfinished" />
</message>
<message>
<source>Length of a maximum (days)</source>
<translation type="unfinished" />
</message>
<message>
<source>Consecutive days.</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons, each a region. If empty, gauges are clustered by place, height and mean.</source>
<translation type="unfinished" />
</message>
<message>
<source>Number of clusters</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, regions are divided until they are homogeneous or small.</source>
<translation type="unfinished" />
</message>
<message>
<source>Growth curve</source>
<translation type="unfinished" />
</message>
<message>
<source>glo: generalized logistic. gev: generalized extreme value. gno: generalized normal. pe3: Pearson III. gpa: generalized Pareto. wak: Wakeby. auto: the best of the first five, or the Wakeby if none fits. gum: Gumbel. averaged: the mean of the first five, weighted by their fit. The bounds of auto, averaged and wak allow for not knowing the family; the others take it as known.</source>
<translation type="unfinished" />
</message>
<message>
<source>Whole years that a gauge needs</source>
<translation type="unfinished" />
</message>
<message>
<source>Shorter records are skipped and named.</source>
<translation type="unfinished" />
</message>
<message>
<source>Return levels (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>A point a gauge, coloured by the longest period.</source>
<translation type="unfinished" />
</message>
<message>
<source>Design rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Gives the depth of rain for each duration and return period, with 90% bounds: at gauges, as maps, and by catchment.</source>
<translation type="unfinished" />
</message>
<message>
<source>Yearly maxima are pooled by region, and years that lack their rainy season are left out. Readings of fixed days become sliding durations by a stated factor. A longer or rarer storm never has less rain.</source>
<translation type="unfinished" />
</message>
<message>
<source>A catchment's depth is that of its points times the areal reduction that its gauges have shown. Beside it stands the depth that a daily generator gives, and the report explains a difference.</source>
<translation type="unfinished" />
</message>
<message>
<source>Minutes and hours need the maxima of recording gauges, which lend their shape to daily gauges, or else your own ratios. Without those, nothing under a day is given.</source>
<translation type="unfinished" />
</message>
<message>
<source>The hyetographs are alternating blocks. The probable maximum is Hershfield's (1961), a rough estimate for screening. All depths assume that the climate has not changed. Screen the records first, since one false value can double them.</source>
<translation type="unfinished" />
</message>
<message>
<source>The stations layer of a store. With MAXIMA, it may be any points with their ids, or be left empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Catchments</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons, each of which gets depths of its own.</source>
<translation type="unfinished" />
</message>
<message>
<source>Yearly maxima of recording gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>A table with station_id, year, and depths in mm under titles such as 5min, 1h and 24h; or with the columns duration and depth_mm. A gauge that is not among the others needs a point, or lon and lat.</source>
<translation type="unfinished" />
</message>
<message>
<source>Ratios to the 24-hour depth</source>
<translation type="unfinished" />
</message>
<message>
<source>Instead of MAXIMA, your own ratios for short storms, such as 30min=0.32, 1h=0.42, 6h=0.7.</source>
<translation type="unfinished" />
</message>
<message>
<source>Distribution</source>
<translation type="unfinished" />
</message>
<message>
<source>averaged: the region's growth curve, averaged over the families that could fit. auto: the one that fits best. glo, gev, gno, pe3, gpa, wak, gum: that family, as in Regional frequency analysis. gumbel_moments: Gumbel by moments at each gauge alone, as many national tables have it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Factor from a fixed day to 24 hours</source>
<translation type="unfinished" />
</message>
<message>
<source>A storm seldom keeps to the day of the readings. n days take 1 + (factor - 1) / n, and 1 leaves them as read.</source>
<translation type="unfinished" />
</message>
<message>
<source>Length of the design storm (hours)</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, 24 where there are shorter durations, and else the longest duration.</source>
<translation type="unfinished" />
</message>
<message>
<source>Length of its blocks (minutes)</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, the shortest duration. It cannot be shorter than that.</source>
<translation type="unfinished" />
</message>
<message>
<source>Years from the generator</source>
<translation type="unfinished" />
</message>
<message>
<source>They check the catchments' depths, up to a return period of a tenth of them. If empty, 2,000 to 10,000, as the periods need. 0 leaves the check out.</source>
<translation type="unfinished" />
</message>
<message>
<source>Design rain at gauges (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each gauge, duration_h and return_period: depth_mm, low_mm, high_mm, intensity_mm_h, the source of the depth, and rough_pmp_mm.</source>
<translation type="unfinished" />
</message>
<message>
<source>Design rain by catchment (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>The same for each polygon of REGION, with point_depth_mm, areal_reduction and generator_mm.</source>
<translation type="unfinished" />
</message>
<message>
<source>Design rain (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>A band for each duration and period, such as 24h_100y.</source>
<translation type="unfinished" />
</message>
<message>
<source>Design hyetographs</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each block and return period: of each catchment, or with none of each gauge.</source>
<translation type="unfinished" />
</message>
<message>
<source>Export map</source>
<translation type="unfinished" />
</message>
<message>
<source>Prints layers as a finished map, with a title, legend, scale bar, north arrow and a line on data and method.</source>
<translation type="unfinished" />
</message>
<message>
<source>Choose a rain raster or its bands, the isohyets and the gauges, in any order. They keep the styles that they have in the project. A layer with several years gives a page a year, all on one legend; regions give a page each. A page with over 80 gauges leaves out their names.</source>
<translation type="unfinished" />
</message>
<message>
<source>The layout is also added to the project, where it can be edited. Later pages of a PNG are numbered _2, _3 and so on. At most 200 pages.</source>
<translation type="unfinished" />
</message>
<message>
<source>Layers</source>
<translation type="unfinished" />
</message>
<message>
<source>Points are drawn over lines, and those over polygons and rasters.</source>
<translation type="unfinished" />
</message>
<message>
<source>Note under the map</source>
<translation type="unfinished" />
</message>
<message>
<source>Such as the data's owner and your name.</source>
<translation type="unfinished" />
</message>
<message>
<source>Pages</source>
<translation type="unfinished" />
</message>
<message>
<source>single: one, of the year or band that is on view. year: one for each year or band. region: one for each region. auto: for each of both.</source>
<translation type="unfinished" />
</message>
<message>
<source>Paper</source>
<translation type="unfinished" />
</message>
<message>
<source>A4, A3 or Letter. It is turned upright for a tall map.</source>
<translation type="unfinished" />
</message>
<message>
<source>Resolution (dots an inch)</source>
<translation type="unfinished" />
</message>
<message>
<source>Of a PNG, and of the rasters in a PDF.</source>
<translation type="unfinished" />
</message>
<message>
<source>Add the layout to the project</source>
<translation type="unfinished" />
</message>
<message>
<source>With any of its layers that are not there yet.</source>
<translation type="unfinished" />
</message>
<message>
<source>List runs</source>
<translation type="unfinished" />
</message>
<message>
<source>Lists the runs recorded in a store, with their parameters, seed and version.</source>
<translation type="unfinished" />
</message>
<message>
<source>The field stale is 1 where the records or places of a run's gauges have changed since it was made.</source>
<translation type="unfinished" />
</message>
<message>
<source>Runs</source>
<translation type="unfinished" />
</message>
<message>
<source>A row a run.</source>
<translation type="unfinished" />
</message>
<message>
<source>Number of runs</source>
<translation type="unfinished" />
</message>
<message>
<source>Load run</source>
<translation type="unfinished" />
</message>
<message>
<source>Brings back the layers, rasters, model and report of a recorded run, styled as they were.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each output comes back under the name that it had; those that the run did not make are passed over. A simulation's series are not stored: run it again with the recorded seed.</source>
<translation type="unfinished" />
</message>
<message>
<source>Number of the run</source>
<translation type="unfinished" />
</message>
<message>
<source>As List runs shows it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Results</source>
<translation type="unfinished" />
</message>
<message>
<source>The run's main table or points.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecasts (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Those of a hindcast, or those by area.</source>
<translation type="unfinished" />
</message>
<message>
<source>The areas of an areal series.</source>
<translation type="unfinished" />
</message>
<message>
<source>That of a seasonal forecast.</source>
<translation type="unfinished" />
</message>
<message>
<source>That of a drought bulletin.</source>
<translation type="unfinished" />
</message>
<message>
<source>Those of a drought bulletin.</source>
<translation type="unfinished" />
</message>
<message>
<source>Simulation statistics</source>
<translation type="unfinished" />
</message>
<message>
<source>The shifts of Map regime shifts.</source>
<translation type="unfinished" />
</message>
<message>
<source>The series of Map regime shifts.</source>
<translation type="unfinished" />
</message>
<message>
<source>The paper's counts, of Map regime shifts.</source>
<translation type="unfinished" />
</message>
<message>
<source>Those of Map regime shifts.</source>
<translation type="unfinished" />
</message>
<message>
<source>Those of Map trends.</source>
<translation type="unfinished" />
</message>
<message>
<source>The steps that a homogenization found.</source>
<translation type="unfinished" />
</message>
<message>
<source>What a screening doubted.</source>
<translation type="unfinished" />
</message>
<message>
<source>The corrections that a screening applied.</source>
<translation type="unfinished" />
</message>
<message>
<source>The estimates of a filling.</source>
<translation type="unfinished" />
</message>
<message>
<source>Those of Design rainfall.</source>
<translation type="unfinished" />
</message>
<message>
<source>What was fitted, as JSON.</source>
<translation type="unfinished" />
</message>
<message>
<source>Delete run</source>
<translation type="unfinished" />
</message>
<message>
<source>Removes a recorded run and its results from a store, for good.</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges' records and the other runs are not touched, and the run's number is not used again.</source>
<translation type="unfinished" />
</message>
<message>
<source>Copy store</source>
<translation type="unfinished" />
</message>
<message>
<source>Copies gauges, records and runs from one store into another: GeoPackage to PostGIS, or back.</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges give the source; the GeoPackage, or the connection and schema, give the target. With a selection, those gauges are copied, and the runs made from them alone. The source is not changed, and the target takes everything or nothing.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauges copied</source>
<translation type="unfinished" />
</message>
<message>
<source>Runs copied</source>
<translation type="unfinished" />
</message>
<message>
<source>Gregorian</source>
<translation>میلادی</translation>
</message>
<message>
<source>January</source>
<translation>ژانویه</translation>
</message>
<message>
<source>February</source>
<translation>فوریه</translation>
</message>
<message>
<source>March</source>
<translation>مارس</translation>
</message>
<message>
<source>April</source>
<translation>آوریل</translation>
</message>
<message>
<source>May</source>
<translation>مه</translation>
</message>
<message>
<source>June</source>
<translation>ژوئن</translation>
</message>
<message>
<source>July</source>
<translation>ژوئیه</translation>
</message>
<message>
<source>August</source>
<translation>اوت</translation>
</message>
<message>
<source>September</source>
<translation>سپتامبر</translation>
</message>
<message>
<source>October</source>
<translation>اکتبر</translation>
</message>
<message>
<source>November</source>
<translation>نوامبر</translation>
</message>
<message>
<source>December</source>
<translation>دسامبر</translation>
</message>
<message>
<source>Solar Hijri</source>
<translation>هجری شمسی</translation>
</message>
<message>
<source>Farvardin</source>
<translation>فروردین</translation>
</message>
<message>
<source>Ordibehesht</source>
<translation>اردیبهشت</translation>
</message>
<message>
<source>Khordad</source>
<translation>خرداد</translation>
</message>
<message>
<source>Tir</source>
<translation>تیر</translation>
</message>
<message>
<source>Mordad</source>
<translation>مرداد</translation>
</message>
<message>
<source>Shahrivar</source>
<translation>شهریور</translation>
</message>
<message>
<source>Mehr</source>
<translation>مهر</translation>
</message>
<message>
<source>Aban</source>
<translation>آبان</translation>
</message>
<message>
<source>Azar</source>
<translation>آذر</translation>
</message>
<message>
<source>Dey</source>
<translation>دی</translation>
</message>
<message>
<source>Bahman</source>
<translation>بهمن</translation>
</message>
<message>
<source>Esfand</source>
<translation>اسفند</translation>
</message>
<message>
<source>extremely dry</source>
<translation>خشکسالی بسیار شدید</translation>
</message>
<message>
<source>severely dry</source>
<translation>خشکسالی شدید</translation>
</message>
<message>
<source>moderately dry</source>
<translation>خشکسالی متوسط</translation>
</message>
<message>
<source>near normal</source>
<translation>نزدیک به نرمال</translation>
</message>
<message>
<source>moderately wet</source>
<translation>ترسالی متوسط</translation>
</message>
<message>
<source>very wet</source>
<translation>ترسالی شدید</translation>
</message>
<message>
<source>extremely wet</source>
<translation>ترسالی بسیار شدید</translation>
</message>
<message>
<source>day</source>
<translation>روز</translation>
</message>
<message>
<source>days</source>
<translation>روز</translation>
</message>
<message>
<source>month</source>
<translation>ماه</translation>
</message>
<message>
<source>months</source>
<translation>ماه</translation>
</message>
<message>
<source>year</source>
<translation>سال</translation>
</message>
<message>
<source>years</source>
<translation>سال</translation>
</message>
<message>
<source>This needs QGIS's Processing plugin. Switch it on under Manage and Install Plugins.</source>
<translation type="unfinished" />
</message>
<message>
<source>{} is missing. It is needed for {}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Every package that Isohyet can use is installed.</source>
<translation type="unfinished" />
</message>
<message>
<source>Isohyet manual</source>
<translation type="unfinished" />
</message>
<message>
<source>This layer does not lead to a store. Click a point of the stations layer.</source>
<translation type="unfinished" />
</message>
<message>
<source>From this gauge's own record, without flagged values.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauge</source>
<translation>ایستگاه</translation>
</message>
<message>
<source>Click a gauge on the map.</source>
<translation type="unfinished" />
</message>
<message>
<source>Save figure…</source>
<translation type="unfinished" />
</message>
<message>
<source>Pick a gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>No gauge is there. Click a point of a stations layer, or of an Isohyet result.</source>
<translation type="unfinished" />
</message>
<message>
<source>Reading the record…</source>
<translation type="unfinished" />
</message>
<message>
<source>Drawing a gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>Save figure</source>
<translation type="unfinished" />
</message>
<message>
<source>Saved as {}</source>
<translation type="unfinished" />
</message>
<message>
<source>Warning:</source>
<translation type="unfinished" />
</message>
<message>
<source>Name</source>
<translation>نام</translation>
</message>
<message>
<source>Mean annual
rain (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>From</source>
<translation>از</translation>
</message>
<message>
<source>To</source>
<translation>تا</translation>
</message>
<message>
<source>Values</source>
<translation type="unfinished" />
</message>
<message>
<source>Largest
value (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Longitude</source>
<translation type="unfinished" />
</message>
<message>
<source>Latitude</source>
<translation type="unfinished" />
</message>
<message>
<source>The sum of the twelve months' means. There is none if a month was never observed.</source>
<translation type="unfinished" />
</message>
<message>
<source>No gauge has a place yet. A station table gives them one.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauge id</source>
<translation type="unfinished" />
</message>
<message>
<source>Date</source>
<translation>تاریخ</translation>
</message>
<message>
<source>Year</source>
<translation type="unfinished" />
</message>
<message>
<source>Day</source>
<translation type="unfinished" />
</message>
<message>
<source>Day of year</source>
<translation type="unfinished" />
</message>
<message>
<source>Hour</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauge name</source>
<translation type="unfinished" />
</message>
<message>
<source>Height</source>
<translation type="unfinished" />
</message>
<message>
<source>Flag</source>
<translation type="unfinished" />
</message>
<message>
<source>Unit</source>
<translation type="unfinished" />
</message>
<message>
<source>Quantity</source>
<translation type="unfinished" />
</message>
<message>
<source>Wet days</source>
<translation type="unfinished" />
</message>
<message>
<source>Days measured</source>
<translation type="unfinished" />
</message>
<message>
<source>Level of checking</source>
<translation type="unfinished" />
</message>
<message>
<source>Row label</source>
<translation type="unfinished" />
</message>
<message>
<source>Left out</source>
<translation type="unfinished" />
</message>
<message>
<source>Not read</source>
<translation type="unfinished" />
</message>
<message>
<source>Choose</source>
<translation type="unfinished" />
</message>
<message>
<source>missing</source>
<translation type="unfinished" />
</message>
<message>
<source>dry</source>
<translation type="unfinished" />
</message>
<message>
<source>Rejected: {}</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain: this column alone</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain: each column is a gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave this column out</source>
<translation type="unfinished" />
</message>
<message>
<source>Take back my choice</source>
<translation type="unfinished" />
</message>
<message>
<source>As the file states</source>
<translation type="unfinished" />
</message>
<message>
<source>Millimetres</source>
<translation type="unfinished" />
</message>
<message>
<source>Tenths of a millimetre</source>
<translation type="unfinished" />
</message>
<message>
<source>Inches</source>
<translation type="unfinished" />
</message>
<message>
<source>{} means missing</source>
<translation type="unfinished" />
</message>
<message>
<source>{} means no rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Reject the values flagged {}</source>
<translation type="unfinished" />
</message>
<message>
<source>An empty cell</source>
<translation type="unfinished" />
</message>
<message>
<source>This column</source>
<translation type="unfinished" />
</message>
<message>
<source>Line {} holds the column titles</source>
<translation type="unfinished" />
</message>
<message>
<source>No line holds titles</source>
<translation type="unfinished" />
</message>
<message>
<source>Let Isohyet find the titles</source>
<translation type="unfinished" />
</message>
<message>
<source>Station table</source>
<translation type="unfinished" />
</message>
<message>
<source>Hide columns that are not read</source>
<translation type="unfinished" />
</message>
<message>
<source>Choose the store and import…</source>
<translation type="unfinished" />
</message>
<message>
<source>Optional</source>
<translation type="unfinished" />
</message>
<message>
<source>Folder…</source>
<translation type="unfinished" />
</message>
<message>
<source>Load profile…</source>
<translation type="unfinished" />
</message>
<message>
<source>Save profile…</source>
<translation type="unfinished" />
</message>
<message>
<source>Forget my choices</source>
<translation type="unfinished" />
</message>
<message>
<source>Close</source>
<translation type="unfinished" />
</message>
<message>
<source>A folder of rainfall files</source>
<translation type="unfinished" />
</message>
<message>
<source>Choose files of rainfall records, or drop them here.</source>
<translation type="unfinished" />
</message>
<message>
<source>Reading…</source>
<translation type="unfinished" />
</message>
<message>
<source>Previewing an import</source>
<translation type="unfinished" />
</message>
<message>
<source>These gauges and figures are from the first lines alone. Reading the rest…</source>
<translation type="unfinished" />
</message>
<message>
<source>{}, line by line</source>
<translation type="unfinished" />
</message>
<message>
<source>Click a title to change its role, or a value to change its unit or meaning.</source>
<translation type="unfinished" />
</message>
<message>
<source>Click the line that holds the column titles.</source>
<translation type="unfinished" />
</message>
<message>
<source>Load profile</source>
<translation type="unfinished" />
</message>
<message>
<source>Save profile</source>
<translation type="unfinished" />
</message>
<message>
<source>Open sample project</source>
<translation type="unfinished" />
</message>
<message>
<source>Import rainfall…</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauge panel</source>
<translation type="unfinished" />
</message>
<message>
<source>Edit a copy of a workflow</source>
<translation type="unfinished" />
</message>
<message>
<source>Check packages</source>
<translation type="unfinished" />
</message>
<message>
<source>Manual</source>
<translation type="unfinished" />
</message>
<message>
<source>Language</source>
<translation type="unfinished" />
</message>
<message>
<source>As QGIS</source>
<translation type="unfinished" />
</message>
<message>
<source>Isohyet sample (synthetic data)</source>
<translation type="unfinished" />
</message>
<message>
<source>Synthetic gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>These gauges are invented. Try Plugins &gt; Isohyet &gt; Gauge panel, or the Processing toolbox.</source>
<translation type="unfinished" />
</message>
<message>
<source>Making the sample</source>
<translation type="unfinished" />
</message>
<message>
<source>Making the sample's maps, this once.</source>
<translation type="unfinished" />
</message>
<message>
<source>Outline</source>
<translation type="unfinished" />
</message>
<message>
<source>{name}, run {number}</source>
<translation type="unfinished" />
</message>
<message>
<source>Method: {method}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Warning: {text}</source>
<translation type="unfinished" />
</message>
<message>
<source>More warnings are in the run's log: {count}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Also shown: {subject}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Data: {data}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Reliability: {reliability}</source>
<translation type="unfinished" />
</message>
<message>
<source>month {number}</source>
<translation type="unfinished" />
</message>
<message>
<source>band {number}</source>
<translation type="unfinished" />
</message>
<message>
<source>Workflows</source>
<translation type="unfinished" />
</message>
<message>
<source>{rule} cut the rainy season in two, which evens out wet and dry seasons and so hides droughts. Set {option} to {month} to keep each season whole.</source>
<translation>{rule} فصل بارش را دو نیم می‌کنند، که فصل‌های تر و خشک را به هم می‌آمیزد و خشکسالی‌ها را پنهان می‌کند. {option} را {month} بگذارید تا هر فصل کامل بماند.</translation>
</message>
<message>
<source>{calendar} years from {month}</source>
<translation>سال‌های {calendar} با آغاز از {month}</translation>
</message>
<message>
<source>under {count} differing years with rain</source>
<translation type="unfinished" />
</message>
<message>
<source>a normal under {depth:g} mm</source>
<translation type="unfinished" />
</message>
<message>
<source>under {count} reference years ({option})</source>
<translation type="unfinished" />
</message>
<message>
<source>Left out for {season}, with {reason}, {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Most gauges have under {count} reference years, so SPI beyond ±1.5 is rough.</source>
<translation type="unfinished" />
</message>
<message>
<source>normally rainless</source>
<translation>معمولاً بدون بارش</translation>
</message>
<message>
<source>Whole region</source>
<translation>کل منطقه</translation>
</message>
<message>
<source>No gauge has reported this month in {districts}, whose figures may change when one does.</source>
<translation>این ماه هیچ ایستگاهی در {districts} گزارش نداده است و ارقام آن ممکن است با رسیدن گزارش تغییر کند.</translation>
</message>
<message>
<source>the year</source>
<translation type="unfinished" />
</message>
<message>
<source>these dates</source>
<translation type="unfinished" />
</message>
<message>
<source>Not mapped, for having under {count} gauges: {periods}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The maps leave out remote parts of the region, {share:.1%} of it, which the tables count.</source>
<translation>نقشه‌ها بخش‌های دورافتاده منطقه را، که {share:.1%} آن است، نشان نمی‌دهند، اما جدول‌ها آن‌ها را به حساب می‌آورند.</translation>
</message>
<message>
<source>The normal is rough where it rests on under {count} years of record, at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The map is blank where the season is normally rainless: {periods}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges' plain mean predicts them better than the map does in {periods}, so trust its level more than its pattern.</source>
<translation type="unfinished" />
</message>
<message>
<source>having under {count} gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>having an index at under {count} gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>Not mapped, for {reason}: {periods}.</source>
<translation type="unfinished" />
</message>
<message>
<source>total</source>
<translation type="unfinished" />
</message>
<message>
<source>totals</source>
<translation type="unfinished" />
</message>
<message>
<source>The reference has under {count} years, so SPI beyond ±1.5 is rough.</source>
<translation type="unfinished" />
</message>
<message>
<source>a normal under {depth:g} mm, or no rain in over {share:.0%} of the years</source>
<translation type="unfinished" />
</message>
<message>
<source>under {count} reference years of their own ({option})</source>
<translation type="unfinished" />
</message>
<message>
<source>No index for a season with {reason}, at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>gauge</source>
<translation>ایستگاه</translation>
</message>
<message>
<source>gauges</source>
<translation>ایستگاه</translation>
</message>
<message>
<source>{month} has a total at {gauges}.</source>
<translation>مجموع بارش {month} در {gauges} ثبت شده است.</translation>
</message>
<message>
<source>It was estimated (see status), for want of a whole month's report, at {gauges}.</source>
<translation>به سبب نبود گزارش کامل ماه، بارش در این ایستگاه‌ها برآورد شد (فیلد status را ببینید): {gauges}.</translation>
</message>
<message>
<source>Out of service, with no report in the {count} months before either, are {gauges}.</source>
<translation>ایستگاه‌های غیرفعال، که در {count} ماه پیش از آن هم گزارشی نداشته‌اند: {gauges}.</translation>
</message>
<message>
<source>The network completed the reference (see own_years) at {gauges}.</source>
<translation>دوره مرجع این ایستگاه‌ها به کمک شبکه تکمیل شد (فیلد own_years را ببینید): {gauges}.</translation>
</message>
<message>
<source>Left out for having observed under {share:g}% of the period ({option}), or no whole year of it: {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Nearly all gauges lack some days of {months}. Those count as the mean of the month's other days.</source>
<translation>تقریباً همه ایستگاه‌ها چند روز از {months} را ندارند. آن روزها برابر میانگین دیگر روزهای ماه گرفته شده‌اند.</translation>
</message>
<message>
<source>No gauge has a total for {count}, so the series are blank wherever their sums hold one, and droughts may be cut short or missed: {months}.</source>
<translation>هیچ ایستگاهی برای {count} مجموع بارش ندارد، پس سری‌ها هر جا که مجموعشان یکی از این ماه‌ها را در بر گیرد خالی‌اند و خشکسالی‌ها ممکن است کوتاه‌تر دیده شوند یا دیده نشوند: {months}.</translation>
</message>
<message>
<source>earlier month</source>
<translation>ماه پیشین</translation>
</message>
<message>
<source>earlier months</source>
<translation>ماه پیشین</translation>
</message>
<message>
<source>The reference is {years} ({rule}), at every place.</source>
<translation>دوره مرجع در همه‌جا {years} است ({rule}).</translation>
</message>
<message>
<source>The reference has only {count} years. SPI wants {wanted}, so beyond ±1.5 it is rough.</source>
<translation>دوره مرجع فقط {count} سال دارد. شاخص SPI به {wanted} سال نیاز دارد، پس فراتر از ±1.5 تقریبی است.</translation>
</message>
<message>
<source>The records go on to {later}, but that has a total at {reported} of {gauges}. So the bulletin is for {month}.</source>
<translation>آمار تا {later} ادامه دارد، اما مجموع آن ماه فقط در {reported} ایستگاه از {gauges} ثبت شده است. از این رو بولتن برای {month} است.</translation>
</message>
<message>
<source>Only {reported} of {gauges} in service have a total for {month}, so the figures may change when the others report.</source>
<translation>فقط {reported} ایستگاه از {gauges} فعال مجموع {month} را دارند، پس ارقام ممکن است با رسیدن گزارش بقیه تغییر کند.</translation>
</message>
<message>
<source>no gauge has a total for {month}</source>
<translation>هیچ ایستگاهی مجموع {month} را ندارد</translation>
</message>
<message>
<source>it has under {count} reference years</source>
<translation>کمتر از {count} سال مرجع دارد</translation>
</message>
<message>
<source>If a month lacks only some days, allow them with {option}</source>
<translation>اگر ماهی فقط چند روز کم دارد، با {option} آن را مجاز کنید</translation>
</message>
<message>
<source>There is no index for {scales}.</source>
<translation>برای این مقیاس‌ها شاخصی وجود ندارد: {scales}.</translation>
</message>
<message>
<source>year to date</source>
<translation>از آغاز سال تاکنون</translation>
</message>
<message>
<source>Too few gauges have the whole period for the map's error to be measured.</source>
<translation>شمار ایستگاه‌هایی که تمام دوره را دارند برای سنجش خطای نقشه کافی نیست.</translation>
</message>
<message>
<source>{error:.0f} points</source>
<translation>{error:.0f} واحد</translation>
</message>
<message>
<source>Between gauges the map is typically off by {size} (root mean square, with each of {gauges} gauges left out in turn).</source>
<translation>خطای معمول نقشه در فاصله میان ایستگاه‌ها {size} است (جذر میانگین مربعات، با کنار گذاشتن نوبتی هر یک از {gauges} ایستگاه).</translation>
</message>
<message>
<source>coordinates</source>
<translation>مختصات</translation>
</message>
<message>
<source>usable value</source>
<translation>مقدار قابل استفاده</translation>
</message>
<message>
<source>Skipped {gauges} with no {what}: {names}.</source>
<translation>{gauges} به سبب نداشتن {what} کنار گذاشته شد: {names}.</translation>
</message>
<message>
<source>{gauge} {date} ({rain:,.0f} mm)</source>
<translation>{gauge} {date} ({rain:,.0f} میلی‌متر)</translation>
</message>
<message>
<source>Set aside {periods} far wetter than the neighbours and the gauge's climate allow: {names}. Check them with Screen records.</source>
<translation>{periods} که بسیار پرباران‌تر از حد همسایه‌ها و اقلیم ایستگاه بود کنار گذاشته شد: {names}. آن‌ها را با «کنترل کیفیت آمار» بررسی کنید.</translation>
</message>
<message>
<source>Set aside {periods} in which the neighbours had much rain, as if the gauge was dead: {names}. Check them with Screen records.</source>
<translation>{periods} که در آن همسایه‌ها بارش فراوان داشتند و گویی ایستگاه از کار افتاده بود کنار گذاشته شد: {names}. آن‌ها را با «کنترل کیفیت آمار» بررسی کنید.</translation>
</message>
<message>
<source>rainless year</source>
<translation>سال بدون بارش</translation>
</message>
<message>
<source>rainless years</source>
<translation>سال بدون بارش</translation>
</message>
<message>
<source>rainless month</source>
<translation>ماه بدون بارش</translation>
</message>
<message>
<source>rainless months</source>
<translation>ماه بدون بارش</translation>
</message>
<message>
<source>No gauge has ever observed {months}. Those months have no normal, and an annual normal leaves them out.</source>
<translation>هیچ ایستگاهی تاکنون {months} را ثبت نکرده است. این ماه‌ها نرمال ندارند و در نرمال سالانه به حساب نمی‌آیند.</translation>
</message>
<message>
<source>Drought by the standardized precipitation index (SPI)</source>
<translation>خشکسالی بر پایه شاخص بارش استانداردشده (SPI)</translation>
</message>
<message>
<source>Rain as a percent of normal</source>
<translation>بارش بر حسب درصد نرمال</translation>
</message>
<message>
<source>Rain as a percentile (the years in a hundred that are drier)</source>
<translation>بارش بر حسب صدک (شمار سال‌های خشک‌تر در هر صد سال)</translation>
</message>
<message>
<source>{gauges} that reported in {month}, set against the years {reference}</source>
<translation>{gauges} که در {month} گزارش داده‌اند، در مقایسه با سال‌های {reference}</translation>
</message>
<message>
<source>Blank where the season is normally rainless.</source>
<translation>جایی که فصل معمولاً بدون بارش است خالی مانده است.</translation>
</message>
<message>
<source>SPI of {months} at gauges</source>
<translation>شاخص SPI ایستگاه‌ها در مقیاس {months}</translation>
</message>
<message>
<source>A gauge's index is of its own rain, with any gaps estimated from the other gauges.</source>
<translation>شاخص هر ایستگاه از بارش خود آن است و خلأهای آماری از ایستگاه‌های دیگر برآورد شده‌اند.</translation>
</message>
<message>
<source>Triangles are gauges that were estimated.</source>
<translation>مثلث‌ها ایستگاه‌های برآوردشده‌اند.</translation>
</message>
<message>
<source>A district's index is of its mean rain, which is better known than that of any place in it.</source>
<translation>شاخص هر ناحیه از میانگین بارش آن است، که دقیق‌تر از بارش هر نقطه آن معلوم است.</translation>
</message>
<message>
<source>SPI of {months} by district</source>
<translation>شاخص SPI ناحیه‌ها در مقیاس {months}</translation>
</message>
<message>
<source>The errors of {subject} were not checked, since no gauge has a whole {period} here beside another gauge.</source>
<translation type="unfinished" />
</message>
<message>
<source>Standard error</source>
<translation type="unfinished" />
</message>
<message>
<source>Contours</source>
<translation type="unfinished" />
</message>
<message>
<source>{title} (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>{number} mm</source>
<translation type="unfinished" />
</message>
<message>
<source>{number} percentage points</source>
<translation type="unfinished" />
</message>
<message>
<source>Every gauge has the same value, so the error between them cannot be measured.</source>
<translation type="unfinished" />
</message>
<message>
<source>{error}, or {share:.0%} of the gauges' mean</source>
<translation type="unfinished" />
</message>
<message>
<source>Between the gauges, expect the map to be off by about {error} (RMSE of {gauges}, each left out in turn).</source>
<translation type="unfinished" />
</message>
<message>
<source>Network model with elevation</source>
<translation type="unfinished" />
</message>
<message>
<source>Network model</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriged with elevation</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriged</source>
<translation type="unfinished" />
</message>
<message>
<source>{method} from {count} gauges; leave-one-out RMSE {error}.</source>
<translation type="unfinished" />
</message>
<message>
<source>daily rain</source>
<translation>بارش روزانه</translation>
</message>
<message>
<source>monthly rain</source>
<translation>بارش ماهانه</translation>
</message>
<message>
<source>annual rain</source>
<translation>بارش سالانه</translation>
</message>
<message>
<source>The network model was learnt from the {rain} of {gauges} from {first} to {last}, with their heights.</source>
<translation>مدل شبکه با {rain} در {gauges} از {first} تا {last} و با ارتفاع ایستگاه‌ها برازش یافت.</translation>
</message>
<message>
<source>The network model was learnt from the {rain} of {gauges} from {first} to {last}. Give a {option}, and the map follows the terrain.</source>
<translation>مدل شبکه با {rain} در {gauges} از {first} تا {last} برازش یافت. اگر {option} بدهید، نقشه از پستی و بلندی پیروی می‌کند.</translation>
</message>
<message>
<source>Nothing tells how wet their years were against the others', since they share no period with those, at {gauges}. A contrast in the normals may be one of years, and not of places.</source>
<translation>این ایستگاه‌ها هیچ دوره مشترکی با بقیه ندارند، پس معلوم نیست سال‌هایشان در مقایسه با بقیه چقدر تر بوده است: {gauges}. اختلاف نرمال‌ها ممکن است از اختلاف سال‌ها باشد، نه مکان‌ها.</translation>
</message>
<message>
<source>the estimates</source>
<translation type="unfinished" />
</message>
<message>
<source>the series, which differ from the grid in their use of heights,</source>
<translation type="unfinished" />
</message>
<message>
<source>member</source>
<translation type="unfinished" />
</message>
<message>
<source>members</source>
<translation type="unfinished" />
</message>
<message>
<source>rain gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>rain gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>This rain is synthetic, and was not observed: {source}.</source>
<translation>این بارش مصنوعی است و مشاهده نشده است: {source}.</translation>
</message>
<message>
<source>{names} and {others} more</source>
<translation>{names} و {others} مورد دیگر</translation>
</message>
<message>
<source>{others}, and {last}</source>
<translation>{others} و {last}</translation>
</message>
<message>
<source>{others} and {last}</source>
<translation>{others} و {last}</translation>
</message>
<message>
<source>{gauge_title} {rain_mm:g} mm on {date}</source>
<translation>{gauge_title} {rain_mm:g} میلی‌متر در {date}</translation>
</message>
<message>
<source>Switch {option} off</source>
<translation>{option} را خاموش کنید</translation>
</message>
<message>
<source>Run Screen records, then switch {option} off</source>
<translation>«کنترل کیفیت آمار» را اجرا کنید و سپس {option} را خاموش کنید</translation>
</message>
<message>
<source>These records hold {values}: {named}. {switch} to leave them out, or correct them in Screen records.</source>
<translation>این آمار {values} دارد: {named}. {switch} تا کنار گذاشته شوند، یا آن‌ها را در «کنترل کیفیت آمار» اصلاح کنید.</translation>
</message>
<message>
<source>impossible value</source>
<translation>مقدار ناممکن</translation>
</message>
<message>
<source>impossible values</source>
<translation>مقدار ناممکن</translation>
</message>
<message>
<source>The analyst's corrections apply to {values}.</source>
<translation>اصلاحات کارشناس بر {values} اعمال شده است.</translation>
</message>
<message>
<source>Corrections no longer apply at {values}, where the observation was imported anew. Make them again, or undo them, in Screen records.</source>
<translation>اصلاحات در {values} دیگر اعمال نمی‌شوند، زیرا مشاهده دوباره وارد شده است. آن‌ها را در «کنترل کیفیت آمار» از نو انجام دهید یا لغو کنید.</translation>
</message>
<message>
<source>Homogenize records has scaled parts of the records of {gauges}: {ids}.</source>
<translation>«همگن‌سازی آمار» بخش‌هایی از آمار {gauges} را تعدیل کرده است: {ids}.</translation>
</message>
<message>
<source>Flagged values are used; {option} can leave them out: {values}.</source>
<translation>مقادیر مشکوک به کار رفته‌اند و با {option} می‌توان آن‌ها را کنار گذاشت: {values}.</translation>
</message>
<message>
<source>Flagged values were left out: {values}.</source>
<translation>مقادیر مشکوک کنار گذاشته شدند: {values}.</translation>
</message>
<message>
<source>No value of these records is flagged, so none was left out. Screen records sets the flags.</source>
<translation>هیچ مقداری از این آمار نشان مشکوک ندارد، پس چیزی کنار گذاشته نشد. این نشان‌ها را «کنترل کیفیت آمار» می‌گذارد.</translation>
</message>
<message>
<source>Days flagged as a day early or late are used as dated, at {ids}.</source>
<translation>روزهایی که به یک روز زودتر یا دیرتر بودن مشکوک‌اند با همان تاریخ ثبت‌شده به کار رفته‌اند، در {ids}.</translation>
</message>
<message>
<source>Filled values are used as if observed: {values}.</source>
<translation>مقادیر بازسازی‌شده همانند مشاهده به کار رفته‌اند: {values}.</translation>
</message>
<message>
<source>{option} is on, but no gap of these records is filled. Run Fill gaps first.</source>
<translation>{option} روشن است، اما هیچ خلأیی از این آمار بازسازی نشده است. نخست «بازسازی خلأهای آماری» را اجرا کنید.</translation>
</message>
<message>
<source>{values} at {gauges}</source>
<translation>{values} در {gauges}</translation>
</message>
<message>
<source>District</source>
<translation>ناحیه</translation>
</message>
<message>
<source>reported</source>
<translation>گزارش‌شده</translation>
</message>
<message>
<source>estimated</source>
<translation>برآوردشده</translation>
</message>
<message>
<source>own</source>
<translation>خود ایستگاه</translation>
</message>
<message>
<source>network</source>
<translation>شبکه</translation>
</message>
<message>
<source>Drought bulletin</source>
<translation>بولتن خشکسالی</translation>
</message>
<message>
<source>The {gauges} in service</source>
<translation>{gauges} فعال</translation>
</message>
<message>
<source>The gauges in service</source>
<translation>ایستگاه‌های فعال</translation>
</message>
<message>
<source>This month</source>
<translation>این ماه</translation>
</message>
<message>
<source>Reference</source>
<translation>دوره مرجع</translation>
</message>
<message>
<source>Own years</source>
<translation>سال‌های آمار ایستگاه</translation>
</message>
<message>
<source>Rain of {months} (mm)</source>
<translation>بارش {months} (میلی‌متر)</translation>
</message>
<message>
<source>% of normal</source>
<translation>درصد نرمال</translation>
</message>
<message>
<source>How to read this</source>
<translation>راهنمای خواندن</translation>
</message>
<message>
<source>The standardized precipitation index (SPI) sets the rain of some months against the same months of {reference}. Zero is the median, and normal is the mean. Drought means moderately dry or worse: an SPI of -1 or less, which comes one year in six. Severe drought or worse comes one year in 15, and extreme drought one in 44. No record can tell rarer than ±3.09, where the index stops. It knows only rain, and not evaporation, rivers or reservoirs. Between gauges the map sets an estimate against the same place's estimates of other years, and can miss what is local.</source>
<translation>شاخص بارش استانداردشده (SPI) بارش چند ماه را با همان ماه‌ها در سال‌های {reference} می‌سنجد. صفر برابر میانه است و نرمال همان میانگین است. خشکسالی یعنی خشکسالی متوسط یا بدتر: SPI برابر -1 یا کمتر، که از هر شش سال یک بار رخ می‌دهد. خشکسالی شدید یا بدتر از هر 15 سال و خشکسالی بسیار شدید از هر 44 سال یک بار رخ می‌دهد. هیچ آماری نمی‌تواند رویدادی نادرتر از ±3.09 را تشخیص دهد و شاخص در همین حد متوقف می‌شود. این شاخص فقط بارش را می‌شناسد، نه تبخیر، رودخانه‌ها یا مخازن را. در فاصله میان ایستگاه‌ها، نقشه برآورد هر مکان را با برآوردهای همان مکان در سال‌های دیگر می‌سنجد و ممکن است پدیده‌های محلی را نشان ندهد.</translation>
</message>
<message>
<source>The sums are of Gregorian months, which are given by their Solar Hijri days. With daily records, ask for a month such as 1403-01 to have sums of Solar Hijri months.</source>
<translation>مجموع‌ها برای ماه‌های میلادی محاسبه و با تاریخ هجری شمسی آغاز و پایانشان بیان شده‌اند. اگر آمار روزانه دارید، ماهی مانند 1403-01 را بخواهید تا مجموع‌ها برای ماه‌های شمسی محاسبه شوند.</translation>
</message>
<message>
<source>This bulletin's words were translated from English by a language model.</source>
<translation>متن این بولتن را یک مدل زبانی از انگلیسی ترجمه کرده است.</translation>
</message>
<message>
<source>The rain of {period} against {reference}, as SPI. Each gauge has the colour of its own class.</source>
<translation>بارش {period} در مقایسه با سال‌های {reference}، بر حسب SPI. هر ایستگاه به رنگ طبقه خودش است.</translation>
</message>
<message>
<source>Shorter and longer periods</source>
<translation>دوره‌های کوتاه‌تر و بلندتر</translation>
</message>
<message>
<source>SPI of the months up to {end}. Short periods bear on soil and crops, and long ones on rivers and groundwater. The year starts in {start}.</source>
<translation>شاخص SPI ماه‌های منتهی به {end}. دوره‌های کوتاه بر خاک و کشت اثر دارند و دوره‌های بلند بر رودخانه‌ها و آب زیرزمینی. سال از {start} آغاز می‌شود.</translation>
</message>
<message>
<source>The rain of {period} as a percent of normal, and as a percentile: the years in a hundred that are drier.</source>
<translation>بارش {period} بر حسب درصد نرمال و بر حسب صدک، یعنی شمار سال‌های خشک‌تر در هر صد سال.</translation>
</message>
<message>
<source>SPI year</source>
<translation>SPI سال</translation>
</message>
<message>
<source>The region</source>
<translation>منطقه</translation>
</message>
<message>
<source>The class, rain and change are of {period}. Each index comes from the area's own mean rain, and a grey cell is normally rainless. SPI year is that of the year to date. The gauges are those inside that reported this month: an area with none rests on its neighbours'.</source>
<translation>طبقه، بارش و تغییر مربوط به {period} است. هر شاخص از میانگین بارش همان ناحیه به دست می‌آید و خانه خاکستری یعنی فصل معمولاً بدون بارش است. «SPI سال» شاخص از آغاز سال تاکنون است. ایستگاه‌ها آن‌هایی‌اند که درون ناحیه‌اند و این ماه گزارش داده‌اند؛ ناحیه‌ای که ایستگاهی ندارد بر ایستگاه‌های همسایه تکیه دارد.</translation>
</message>
<message>
<source>Class</source>
<translation>طبقه</translation>
</message>
<message>
<source>Rain (mm)</source>
<translation>بارش (میلی‌متر)</translation>
</message>
<message>
<source>Change in a month</source>
<translation>تغییر در یک ماه</translation>
</message>
<message>
<source>Change in a year</source>
<translation>تغییر در یک سال</translation>
</message>
<message>
<source>Share of the area in each class</source>
<translation>سهم مساحت در هر طبقه</translation>
</message>
<message>
<source>In drought now</source>
<translation>اکنون در خشکسالی</translation>
</message>
<message>
<source>A month ago</source>
<translation>یک ماه پیش</translation>
</message>
<message>
<source>A year ago</source>
<translation>یک سال پیش</translation>
</message>
<message>
<source>These are shares of the map of {months}, and the largest is coloured. A drought that covers all of a large area is rarer than one at any place in it, so the area can be in a worse class.</source>
<translation>این‌ها سهم‌هایی از نقشه {months} هستند و بزرگ‌ترین سهم رنگی است. خشکسالی‌ای که سراسر پهنه‌ای بزرگ را بپوشاند نادرتر از خشکسالی در هر نقطه آن است، پس کل پهنه ممکن است در طبقه بدتری قرار گیرد.</translation>
</message>
<message>
<source>What it would take to get back to normal</source>
<translation>بارش لازم برای بازگشت به نرمال</translation>
</message>
<message>
<source>The rain needed is the shortfall of {period}, plus the normal rain of the coming months. Its chance comes from the reference years, allowing for dry months following dry ones, and uses no forecast. A drought event lasts until the SPI is back at zero, so it can go on in a district that is near normal. It is ranked by its severity so far, from 1 for the worst on record.</source>
<translation>بارش لازم برابر است با کمبود بارش {period} به‌علاوه بارش نرمال ماه‌های پیش رو. احتمال آن از سال‌های مرجع و با در نظر گرفتن تداوم ماه‌های خشک به دست می‌آید و از هیچ پیش‌بینی‌ای استفاده نمی‌کند. رویداد خشکسالی تا بازگشت SPI به صفر ادامه دارد، پس ممکن است در ناحیه‌ای نزدیک به نرمال هم برقرار باشد. رتبه آن بر پایه شدتش تاکنون است و رتبه 1 بدترین رویداد دوره آماری است.</translation>
</message>
<message>
<source>Shortfall (mm)</source>
<translation>کمبود (میلی‌متر)</translation>
</message>
<message>
<source>Needed in {count} months (mm)</source>
<translation>لازم در {count} ماه (میلی‌متر)</translation>
</message>
<message>
<source>Normal of those (mm)</source>
<translation>نرمال آن ماه‌ها (میلی‌متر)</translation>
</message>
<message>
<source>Chance</source>
<translation>احتمال</translation>
</message>
<message>
<source>Event since</source>
<translation>آغاز رویداد</translation>
</message>
<message>
<source>Its rank so far</source>
<translation>رتبه آن تاکنون</translation>
</message>
<message>
<source>{rank} of {count}</source>
<translation>{rank} از {count}</translation>
</message>
<message>
<source>The record</source>
<translation>دوره آماری</translation>
</message>
<message>
<source>The whole region's SPI of {months}, month by month.</source>
<translation>شاخص SPI کل منطقه در مقیاس {months}، ماه به ماه.</translation>
</message>
<message>
<source>each district</source>
<translation>هر ناحیه</translation>
</message>
<message>
<source>the {count} driest districts</source>
<translation>{count} ناحیه خشک‌تر</translation>
</message>
<message>
<source>The class of {which} at {months}, in recent years. White is unknown.</source>
<translation>طبقه {which} در مقیاس {months} در سال‌های اخیر. سفید یعنی نامعلوم.</translation>
</message>
<message>
<source>These are the worst of the region's {events}, and any that is under way. An event runs while the SPI is under zero, and must reach -1. Its severity is the sum of that SPI, without the sign.</source>
<translation>این‌ها بدترین موارد از {events} منطقه‌اند، همراه با رویدادی که هنوز ادامه دارد. هر رویداد تا وقتی SPI زیر صفر است ادامه دارد و باید به -1 برسد. شدت آن مجموع همان مقادیر SPI بدون علامت است.</translation>
</message>
<message>
<source>drought event</source>
<translation>رویداد خشکسالی</translation>
</message>
<message>
<source>drought events</source>
<translation>رویداد خشکسالی</translation>
</message>
<message>
<source>under way</source>
<translation>ادامه دارد</translation>
</message>
<message>
<source>Severity</source>
<translation>شدت</translation>
</message>
<message>
<source>Lowest SPI</source>
<translation>کمترین SPI</translation>
</message>
<message>
<source>Rank</source>
<translation>رتبه</translation>
</message>
<message>
<source>Gauge that reported</source>
<translation>ایستگاه دارای گزارش</translation>
</message>
<message>
<source>Gauge estimated</source>
<translation>ایستگاه برآوردشده</translation>
</message>
<message>
<source>{km:g} km</source>
<translation>{km:g} کیلومتر</translation>
</message>
<message>
<source>SPI of {months}</source>
<translation>شاخص SPI در مقیاس {months}</translation>
</message>
<message>
<source>{depth} mm</source>
<translation>{depth} میلی‌متر</translation>
</message>
<message>
<source>under 1%</source>
<translation>کمتر از 1%</translation>
</message>
<message>
<source>over 99%</source>
<translation>بیش از 99%</translation>
</message>
<message>
<source>the {months} to {end}</source>
<translation>{months} منتهی به {end}</translation>
</message>
<message>
<source>In {when} the region had {rain} of rain, in a season that is normally rainless and so has no drought index{though}.</source>
<translation>بارش منطقه در {when} برابر {rain} بود؛ این فصل معمولاً بدون بارش است و از این رو شاخص خشکسالی ندارد{though}.</translation>
</message>
<message>
<source>In {when} the region had {rain} of rain, {percent} of normal, which is {drought_class}{rank}{though}.</source>
<translation>بارش منطقه در {when} برابر {rain} بود، یعنی {percent} نرمال، که در طبقه «{drought_class}» است{rank}{though}.</translation>
</message>
<message>
<source>, and the driest such period in {years} years</source>
<translation>، و خشک‌ترین دوره مشابه در {years} سال است</translation>
</message>
<message>
<source>2nd</source>
<translation>دوم</translation>
</message>
<message>
<source>3rd</source>
<translation>سوم</translation>
</message>
<message>
<source>{rank}th</source>
<translation>{rank}</translation>
</message>
<message>
<source>, and the {place} driest such period in {years} years</source>
<translation>، و از نظر خشکی در میان دوره‌های مشابه {years} سال رتبه {place} را دارد</translation>
</message>
<message>
<source>Drought covers {share} of the area</source>
<translation>خشکسالی {share} مساحت را در بر گرفته است</translation>
</message>
<message>
<source>{share} a month ago</source>
<translation>{share} در یک ماه پیش</translation>
</message>
<message>
<source>{share} a year ago</source>
<translation>{share} در یک سال پیش</translation>
</message>
<message>
<source>against {earlier}</source>
<translation>در برابر {earlier}</translation>
</message>
<message>
<source>while {share} is normally rainless in this season</source>
<translation>در حالی که {share} مساحت در این فصل معمولاً بدون بارش است</translation>
</message>
<message>
<source>no district is in drought as a whole</source>
<translation>هیچ ناحیه‌ای در مجموع دچار خشکسالی نیست</translation>
</message>
<message>
<source>1 of {count} districts is in drought: {name}</source>
<translation>یک ناحیه از {count} ناحیه دچار خشکسالی است: {name}</translation>
</message>
<message>
<source>{some} of {count} districts</source>
<translation>{some} ناحیه از {count} ناحیه</translation>
</message>
<message>
<source>both districts</source>
<translation>هر دو ناحیه</translation>
</message>
<message>
<source>all {count} districts</source>
<translation>هر {count} ناحیه</translation>
</message>
<message>
<source>{districts} are in drought, the worst being {names}</source>
<translation>{districts} دچار خشکسالی‌اند و بدترین آن‌ها {names} است</translation>
</message>
<message>
<source>{districts} are in drought: {names}</source>
<translation>{districts} دچار خشکسالی‌اند: {names}</translation>
</message>
<message>
<source>{rain} by the end of {end} (chance: {chance})</source>
<translation>{rain} تا پایان {end} (احتمال: {chance})</translation>
</message>
<message>
<source>{others}, or {last}</source>
<translation>{others}، یا {last}</translation>
</message>
<message>
<source>To bring the total since {since} back to normal takes {rain}.</source>
<translation>بارش لازم برای آنکه مجموع بارش از {since} به نرمال بازگردد: {rain}.</translation>
</message>
<message>
<source>To keep the total since {since} up to normal takes {rain}.</source>
<translation>بارش لازم برای آنکه مجموع بارش از {since} در حد نرمال بماند: {rain}.</translation>
</message>
<message>
<source>Even with no more rain, the total since {since} would not fall short of normal by the end of {end}.</source>
<translation>حتی اگر دیگر باران نبارد، مجموع بارش از {since} تا پایان {end} کمتر از نرمال نخواهد شد.</translation>
</message>
<message>
<source>The coming months have too short a record to tell what rain it needs.</source>
<translation>آمار ماه‌های پیش رو کوتاه‌تر از آن است که بتوان بارش لازم را تعیین کرد.</translation>
</message>
<message>
<source>, though {period} was {drought_class}</source>
<translation>، هرچند {period} در طبقه «{drought_class}» بود</translation>
</message>
<message>
<source>more warning</source>
<translation>هشدار دیگر</translation>
</message>
<message>
<source>more warnings</source>
<translation>هشدار دیگر</translation>
</message>
<message>
<source>See the end of the report for {rest}.</source>
<translation>{rest} در پایان گزارش آمده است.</translation>
</message>
<message>
<source>What was done</source>
<translation>شرح محاسبات</translation>
</message>
<message>
<source>Warnings in full</source>
<translation>متن کامل هشدارها</translation>
</message>
<message>
<source>Tables in full</source>
<translation>جدول‌های کامل</translation>
</message>
<message>
<source>Notes on the records</source>
<translation>یادداشت‌هایی درباره آمار</translation>
</message>
<message>
<source>Prepared by</source>
<translation>تهیه‌کننده</translation>
</message>
<message>
<source>Approved by</source>
<translation>تأییدکننده</translation>
</message>
<message>
<source>Isohyet {version}, page {page} of {pages}</source>
<translation>Isohyet {version}، صفحه {page} از {pages}</translation>
</message>
<message>
<source>areal mean</source>
<translation type="unfinished" />
</message>
<message>
<source>areal means</source>
<translation type="unfinished" />
</message>
<message>
<source>Under {fewest} gauges reported in {periods}: those have no error.</source>
<translation type="unfinished" />
</message>
<message>
<source>period</source>
<translation type="unfinished" />
</message>
<message>
<source>periods</source>
<translation type="unfinished" />
</message>
<message>
<source>The areal rain rests on {count} with a place and a value: {gauges}. So it has no standard error and takes no account of the terrain, and kriging adds little to the Thiessen mean.</source>
<translation type="unfinished" />
</message>
<message>
<source>Elevation is not used: a drift needs four gauges at different heights.</source>
<translation type="unfinished" />
</message>
<message>
<source>Elevation is not used: as a drift it changes the leave-one-out error by {change:+.0%}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges are too few ({fewest} are needed) or too unlike to fit a variogram, so a linear one was used. The errors are rough.</source>
<translation type="unfinished" />
</message>
<message>
<source>The DEM has holes in {areas}, so the mean height is that of the rest.</source>
<translation type="unfinished" />
</message>
<message>
<source>Mostly beyond the outermost gauges, and so extrapolated: {areas}.</source>
<translation type="unfinished" />
</message>
<message>
<source>local coordinates, taken as metres</source>
<translation type="unfinished" />
</message>
<message>
<source>a local projection</source>
<translation type="unfinished" />
</message>
<message>
<source>degrees</source>
<translation type="unfinished" />
</message>
<message>
<source>metres</source>
<translation type="unfinished" />
</message>
<message>
<source>map units</source>
<translation type="unfinished" />
</message>
<message>
<source>Every gauge has the value {value:g}, so the surface is constant and has no isohyets.</source>
<translation type="unfinished" />
</message>
<message>
<source>{count} gauges are too few to fit a variogram ({fewest} are needed), so a default {model} one was used. Read the map as a sketch, and its standard error as rough.</source>
<translation type="unfinished" />
</message>
<message>
<source>Give a larger {nugget} or the exponential model, or leave {sill} and {range} empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>The Gaussian model is too smooth for these gauges. Set {option} to auto.</source>
<translation type="unfinished" />
</message>
<message>
<source>Look for close gauges that disagree, and keep the map near the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>The map runs from {lowest:.4g} to {highest:.4g}, far beyond its gauges ({least:.4g} to {most:.4g}). Those highs and lows come from the variogram, and were not measured. {way_out}</source>
<translation type="unfinished" />
</message>
<message>
<source>The map is flat.</source>
<translation type="unfinished" />
</message>
<message>
<source>The map is flat but for the effect of height.</source>
<translation type="unfinished" />
</message>
<message>
<source>The values show no spatial structure: near gauges are no more alike than far ones. {flat} More gauges, or a given variogram, would be needed to say more.</source>
<translation type="unfinished" />
</message>
<message>
<source>The values show little or no spatial structure: a flat map of their mean predicts about as well.</source>
<translation type="unfinished" />
</message>
<message>
<source>The given variogram predicts the gauges far worse than their mean does (RMSE {rmse:.4g}). Add a {nugget}, or leave {sill} and {range} empty to have one fitted.</source>
<translation type="unfinished" />
</message>
<message>
<source>Elevation drift is {drift:+.3g} per 100 m. It changes the leave-one-out RMSE from {before:.4g} to {after:.4g}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The map is better without the DEM.</source>
<translation type="unfinished" />
</message>
<message>
<source>The grid has {columns} by {rows} cells of {pixel:g} {unit}, in {crs}.</source>
<translation>شبکه رستری {columns} در {rows} سلول به اندازه {pixel:g} {unit} دارد، در {crs}.</translation>
</message>
<message>
<source>{share:.0%} of the region lies beyond the outermost gauges, where the map extrapolates.</source>
<translation>{share:.0%} منطقه بیرون از دورترین ایستگاه‌هاست و نقشه در آنجا برون‌یابی است.</translation>
</message>
<message>
<source>All gauges stand at one height, so no elevation drift can be fitted and none is used.</source>
<translation>همه ایستگاه‌ها در یک ارتفاع‌اند، پس روند ارتفاعی برازش‌پذیر نیست و به کار نرفته است.</translation>
</message>
<message>
<source>{share:.0%} of the map is outside the gauges' heights ({lowest:.0f} to {highest:.0f} m): a drift is extended there.</source>
<translation>{share:.0%} نقشه بیرون از دامنه ارتفاع ایستگاه‌هاست ({lowest:.0f} تا {highest:.0f} متر) و روند ارتفاعی در آنجا برون‌یابی شده است.</translation>
</message>
<message>
<source>The DEM has no value in {cells} ({share:.1%} of the map), which took the nearest height.</source>
<translation>مدل رقومی ارتفاع در {cells} مقدار ندارد ({share:.1%} نقشه) و نزدیک‌ترین ارتفاع به جای آن به کار رفت.</translation>
</message>
<message>
<source>cell</source>
<translation>سلول</translation>
</message>
<message>
<source>cells</source>
<translation>سلول</translation>
</message>
<message>
<source>Points within a metre of each other were merged, and their values averaged: {points}.</source>
<translation type="unfinished" />
</message>
<message>
<source>no coordinates</source>
<translation type="unfinished" />
</message>
<message>
<source>no value</source>
<translation type="unfinished" />
</message>
<message>
<source>Skipped {count} with {what}: {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Far from all other gauges, by up to {km:,.0f} km: {gauges}. Check the coordinates.</source>
<translation type="unfinished" />
</message>
<message>
<source>Skipped gauges that have no height, in the DEM or stated: {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges' stated heights differ from the DEM by {metres:.0f} m (median), so the DEM's were used. Check that both are in metres.</source>
<translation type="unfinished" />
</message>
<message>
<source>Took the DEM's height where the stated one is far off: {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Elevation is not used: the leave-one-out RMSE is {without:.4g} without it, and no lower with it ({with_drift:.4g}). {option}=always uses it all the same.</source>
<translation type="unfinished" />
</message>
<message>
<source>Most gauges are dry, and the others show no spatial structure. A linear variogram keeps the rain around the gauges that had it: read the map as a sketch.</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriging gave negative rain in {cells}, which were set to zero.</source>
<translation type="unfinished" />
</message>
<message>
<source>A nugget of {nugget:.3g} was added, to keep the equations stable.</source>
<translation type="unfinished" />
</message>
<message>
<source>{first} to {last}</source>
<translation>{first} تا {last}</translation>
</message>
<message>
<source>{months} of {year}</source>
<translation>{months} سال {year}</translation>
</message>
</context>
</TS>