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
<source>Coloured by the 100-year level of the shortest storm, or that of the nearest return period.</source>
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
<translation>ورود داده‌های بارش</translation>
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
<source>Unit of the values</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave it at auto, which takes what the file states, or else mm, and asks if the values look otherwise. Then choose mm, tenth_mm (125 means 12.5 mm) or inch.</source>
<translation type="unfinished" />
</message>
<message>
<source>Calendar of months and years</source>
<translation type="unfinished" />
</message>
<message>
<source>The months and years of every analysis of this store, whatever the files' dates are in: gregorian or solar_hijri. auto: the store's; for a new store, that of the first file's dates.</source>
<translation type="unfinished" />
</message>
<message>
<source>First month of the year</source>
<translation type="unfinished" />
</message>
<message>
<source>1 to 12, in that calendar. Choose the start of the water year, such as 10 for October or 7 for Mehr, so that no rainy season is cut in two. A year is numbered as it ends. If empty, the store's.</source>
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
<translation>خلاصه آمار بارش</translation>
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
<source>gregorian or solar_hijri. auto: the store's; for a new store, that of the first file's dates.</source>
<translation type="unfinished" />
</message>
<message>
<source>1 to 12, in that calendar; the store's if empty. A year is numbered by the calendar year in which it ends.</source>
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
<source>Then review the flags in Plugins &gt; Isohyet &gt; Gauge panel. Or fill in action and reason in the Flags layer, and run again with that layer as Corrections.</source>
<translation type="unfinished" />
</message>
<message>
<source>Action</source>
<translation type="unfinished" />
</message>
<message>
<source>screen: keep the flags and corrections in the store, for the gauge panel and the analyses. preview: only look, and keep neither. remove: take these gauges' flags away; their corrections stay.</source>
<translation type="unfinished" />
</message>
<message>
<source>For many decisions at once; the gauge panel makes single ones. Fields: station_id; date (1987-03-04, 1987-03 or 1987); reason; and corrected_mm or an action. end_date makes it a span. set: use corrected_mm. reject: leave the value out. accept: keep it, and never flag it. earlier, later: move the span's days by one. scale: multiply the span by the field factor. undo: withdraw corrections. Other rows are passed over.</source>
<translation type="unfinished" />
</message>
<message>
<source>If given, each gauge's stated height is checked against it. Any grid and CRS will do.</source>
<translation type="unfinished" />
</message>
<message>
<source>The first year of the tests on annual totals. The values of all years are checked.</source>
<translation type="unfinished" />
</message>
<message>
<source>The last year of the tests on annual totals.</source>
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
<source>Of the tests on annual totals: the share of sound gauges that each test doubts by chance.</source>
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
<source>Look at the preview's report, and then apply; or apply or dismiss each step in Plugins &gt; Isohyet &gt; Gauge panel. Adjustments are kept in the store beside the observations, which never change, and can be removed. The steps are always sought in the records without adjustments, so applying twice changes nothing. To scale a span by a factor of your own, use the correction scale in Screen records.</source>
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
<source>preview: only find the steps; start with this. apply: adjust the records for all but those that you dismissed in the gauge panel, for every later analysis. remove: take these gauges' adjustments away.</source>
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
<source>Whether to fill daily, monthly or annual values. auto: the finest held, and then the months and years that are still missing.</source>
<translation type="unfinished" />
</message>
<message>
<source>Method</source>
<translation type="unfinished" />
</message>
<message>
<source>network: from all the gauges together; the usual choice, since it keeps wet days and heavy days. neighbours: from up to four gauges that observed the day, which is easier to explain. markov: plausible weather drawn from the gauge's own climate, for short gaps at a lone gauge. auto: neighbours, and markov where there are none. The last three fill months and years by regression on one gauge.</source>
<translation type="unfinished" />
</message>
<message>
<source>fill: keep the estimates in the store. preview: only see how good they would be. remove: take these gauges' estimates away.</source>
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
<translation>خروجی گرفتن از آمار بارش</translation>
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
<source>Format</source>
<translation type="unfinished" />
</message>
<message>
<source>wide: a CSV for a spreadsheet, with a column a gauge. long: a CSV for a database, with a row a value. netcdf: CF time series. swat_pcp: rain files for SWAT+, in a zip or beside pcp.cli. swat_wgn: your weather-wgn.cli for SWAT+, patched. cligen_par: your CLIGEN .par for WEPP, patched. hec_hms: a CSV for HEC-DSSVue and HEC-HMS. auto: by the file's ending, and wide for a CSV.</source>
<translation type="unfinished" />
</message>
<message>
<source>Parameter file to patch</source>
<translation type="unfinished" />
</message>
<message>
<source>Only for swat_wgn and cligen_par: your weather-wgn.cli or .par. It is not changed; the output is a patched copy.</source>
<translation type="unfinished" />
</message>
<message>
<source>daily values, or monthly or annual totals. auto: the finest that the store holds.</source>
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
<source>Days behind SWAT+'s pcp_sd and pcp_skew</source>
<translation type="unfinished" />
</message>
<message>
<source>wet_days: as the program uses them, so choose this to run it. all_days: dry ones too, as its manual says.</source>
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
<translation>نقشه بارش</translation>
</message>
<message>
<source>Maps the rain of a normal period, year, season, month or storm, as depth, percent of normal or SPI.</source>
<translation type="unfinished" />
</message>
<message>
<source>Several periods become the bands of one raster. They come from one model of the whole network, so a gauge with gaps or a short record counts, and all gauges are set against the same years. The field estimated_percent says how much of a gauge's value was estimated. All years share one legend, even in separate runs.</source>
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
<source>total: the rain in millimetres. percent_of_normal: how it compares with the usual rain of each place. spi: the standardized precipitation index, which tells how rare that is. Choose it to compare droughts between climates.</source>
<translation type="unfinished" />
</message>
<message>
<source>A map for</source>
<translation type="unfinished" />
</message>
<message>
<source>normal: the mean of the years. normal_by_month: that of each month. year: each year, or its season. month: each month. storm: the days between two dates, which are under Advanced. auto: storm if there are dates; year for one year, a percent or SPI; else normal.</source>
<translation type="unfinished" />
</message>
<message>
<source>The first year to map, or of the normal. If empty, the record's first.</source>
<translation type="unfinished" />
</message>
<message>
<source>The last year to map, or of the normal. If empty, the record's last.</source>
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
<source>Lets the map follow the terrain. Give one in hills. Any grid and CRS will do.</source>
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
<source>network: one model of all gauges and years. Choose it where records are short or have gaps. kriging: each period alone, from the gauges that are complete in it. Choose it to set the variogram yourself, or to match a published map. auto: network, unless an option of kriging is given or the records do not allow it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Classes of the legend</source>
<translation type="unfinished" />
</message>
<message>
<source>climate: from the region's whole record of these months, so that every run has the same colours. map: from this map's own values, for the most detail. auto: climate for years and months, and map for normals and storms. An interval or class breaks come before any of these.</source>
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
<source>If empty, round levels are chosen. On a map that is not of depths, it and the class breaks are in its unit.</source>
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
<source>auto: height is used if it predicts the gauges better. always: regardless, for when you know that rain grows with height and few gauges stand high. It needs a DEM.</source>
<translation type="unfinished" />
</message>
<message>
<source>Scale to krige on</source>
<translation type="unfinished" />
</message>
<message>
<source>none: the values as they are. sqrt or log: their square roots or logarithms, taken back without bias. These suit a wet coast beside a desert, and log needs rain at every gauge. auto: one of those if it clearly predicts the gauges better, from 20 gauges; none with a given variogram.</source>
<translation type="unfinished" />
</message>
<message>
<source>Direction of the variogram</source>
<translation type="unfinished" />
</message>
<message>
<source>none: alike in all directions. fitted: for rain that lies in belts along a ridge or a coast; it needs 30 gauges. auto: fitted, if the gauges clearly support it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Variogram model</source>
<translation type="unfinished" />
</message>
<message>
<source>auto: the mean of the variograms that the gauges allow, which is safest. likeliest: the one that fits best, for when a report must name one; the map is flat if none beats noise. spherical or exponential: the usual models of rain. gaussian: only for very smooth fields. linear: for few gauges or a steady gradient. A named model is fitted, unless SILL and RANGE are given.</source>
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
<source>isohyet: the built-in solver. pykrige: PyKrige, if installed, to check a map against it.</source>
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
<translation>پایش خشکسالی</translation>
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
<translation>شبکه‌بندی بارش</translation>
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
<translation>کریجینگ خطوط هم‌باران</translation>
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
<source>A map of one of Isohyet's own layers says what the field holds. Any other goes by the field's name, and is taken to be in millimetres only if that ends in _mm.</source>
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
<source>Values at the points</source>
<translation type="unfinished" />
</message>
<message>
<source>Each point with the value that was kriged, in the colours of the map.</source>
<translation type="unfinished" />
</message>
<message>
<source>Areal rainfall</source>
<translation>بارش میانگین پهنه</translation>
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
<source>Lets the estimate follow the terrain. Give one in hills. Any grid and CRS will do.</source>
<translation type="unfinished" />
</message>
<message>
<source>network: the mean of the maps of one model of all gauges and years. Choose it where records are short or have gaps. kriging: block kriging of each period's totals, as the textbooks give it. auto: network, unless DRIFT is always or the model cannot use the records.</source>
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
<source>Leave it empty to use all that the records hold of the year under way, or none if LAST_YEAR is given. 1 to 11 joins the rain of so many months to a forecast of the rest, in the year after LAST_YEAR or else the latest that has those months. 0 forecasts whole years.</source>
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
<translation>نقشه تغییر رژیم</translation>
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
<source>The first layer has a triangle a gauge: solid for its clearest significant shift, and else pale. The output SHIFTS has every shift, raw or significant, and plays in the temporal controller. A shift is marked as shared by the neighbours, which points to the climate, or local, which points to the gauge. Fit daily model and Forecast annual rainfall can then use one regime. The report says how large a change could have been missed.</source>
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
<source>year: one series, of the chosen months, which finds the smallest changes. season: one for each quarter, where seasons may have changed apart. month: one for each month, as published.</source>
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
<source>Yearly gammas</source>
<translation type="unfinished" />
</message>
<message>
<source>For shape and scale. maximum_likelihood: exactly. thom: by Thom's formula, as Ghahraman and Amini fit them.</source>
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
<translation>نقشه روند</translation>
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
<translation>پیش‌بینی فصلی</translation>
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
<translation>پیش‌بینی بارش سالانه</translation>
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
<source>Last year's rain says little about next year's, so a year ahead the mean stays near the normal. Skill comes with the months already observed, and sometimes with a climate index. The maps and the report state the skill measured on these gauges. The model is the multisite AR(1) of Matalas (1967), as Faghih, Behmanesh and Khalili use it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Last year to learn from</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave it empty to forecast from the latest records. Give an earlier year to forecast the one after it, and to compare with what fell.</source>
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
<source>network: suits any records, since gaps and short records are completed from all the gauges together. shrunk: for long, nearly complete records; it is quicker, and skips gauges with few years. Both trust last year's rain only as far as the whole network bears it out. matalas: the published method (Matalas 1967), to repeat a study; it needs more years than gauges, and its ranges are too narrow.</source>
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
<source>ignore: forecast from the climate of all the years, which has verified best. hold: from the level that the trend has reached, if you believe that the change will last. extend: carry the trend on, as published. auto: extend for matalas, else ignore.</source>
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
<source>The shape given to a gauge's annual totals. gamma: skewed and never negative, which suits rain, above all in dry places. none: symmetric (normal), for wet climates. fitted: for a skewed series the best of six distributions, as published; it needs long records. auto: fitted for matalas, and otherwise gamma.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast at gauges (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each gauge and year. Where the report or a map compares with what fell, it also has observed_mm, error_mm and error_percent.</source>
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
<source>Correlation matrices</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges' correlations in the same year and a year apart, and the model's A and B, with a column for each gauge. The run's record does not keep it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Hindcast annual rainfall</source>
<translation>بازپیش‌بینی بارش سالانه</translation>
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
<translation>شبیه‌سازی بارش سالانه</translation>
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
<translation>برازش مدل روزانه</translation>
</message>
<message>
<source>Fits a generator of daily rain to one gauge or a network, gaps and all, and writes it as a model file.</source>
<translation type="unfinished" />
</message>
<message>
<source>The default, latent, keeps what a design depends on: storms that cover the region, wet weeks, failed seasons and runs of dry years. The published generators, wilks and independent, remember only the last few days.</source>
<translation type="unfinished" />
</message>
<message>
<source>The points hold the parameters of each month, with the tests and scores behind each choice, ready for Krige isohyets. p01 and p11 are the chances of rain after a dry day and after a wet one. The shape and scale are those of a gamma for the wet day's depth. Export map prints the twelve months on one page.</source>
<translation type="unfinished" />
</message>
<message>
<source>A thin month is pooled with its neighbours, and a gauge with almost no data is skipped; both are named. The methods follow Wilks (1998); Amini and others; Shahraki and others; and Ababaei and others. Check a model with Evaluate simulation before designing on it.</source>
<translation type="unfinished" />
</message>
<message>
<source>A day is wet with strictly more. For '0.1 mm or more', give 0.1 and set 'A wet day has', under Advanced, to at_least.</source>
<translation type="unfinished" />
</message>
<message>
<source>all: every year. latest: the years since the last significant shift of the network, or of the gauge if that is later; a trend, or a shift in the last ten years, does not count. 1, 2, 3, 4, 5: that regime of the network, from the earliest. historical: a model of each of the network's regimes, which a simulation follows year by year.</source>
<translation type="unfinished" />
</message>
<message>
<source>Generator</source>
<translation type="unfinished" />
</message>
<message>
<source>latent: choose it for reservoirs, floods and droughts. Wet and dry days, weeks and years come in runs and reach many gauges together, as in the record. wilks: the published generator for a network, to repeat a study that used it; its years vary too little. independent: each gauge by itself, for one site; never average its gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Wet and dry days</source>
<translation type="unfinished" />
</message>
<message>
<source>For wilks and independent. auto: markov1, and the only choice for latent. markov0, markov1, markov2, markov3: the chance of rain depends on that many days before; more days give longer spells, and need a longer record. markov_aic, markov_bic: the record decides for each gauge and month, and bic takes fewer days. spells: whole dry and wet spells are drawn in turn, where their lengths matter most; only with independent.</source>
<translation type="unfinished" />
</message>
<message>
<source>Wet-day amounts</source>
<translation type="unfinished" />
</message>
<message>
<source>auto: extended_pareto for latent, else gamma. extended_pareto: follows both light days and storms. gamma: the usual one, good for totals but light on storms. gamma_thom: the same by Thom's formula, to match older studies. exponential: the simplest, for very short records. pareto: allows heavier storms. piecewise: fits the top tenth apart, and needs 50 wet days. best_overall: whichever fits all days best, when totals matter. best_tail: whichever fits the top tenth best, when storms matter.</source>
<translation type="unfinished" />
</message>
<message>
<source>Period of the chain's probabilities</source>
<translation type="unfinished" />
</message>
<message>
<source>month: a set for each month, which is usually enough. day_of_year: a set for each date, from the 15 days on either side; for rains that start or end within a month. Not for latent.</source>
<translation type="unfinished" />
</message>
<message>
<source>Pooling of dry spells</source>
<translation type="unfinished" />
</message>
<message>
<source>Whose spells stand for a month. month: its own, for a long record. window: its neighbours' too, for a shorter one. season: its quarter's. geometric: its own, with the simplest distribution, which acts as a Markov chain. auto: month.</source>
<translation type="unfinished" />
</message>
<message>
<source>Pooling of wet spells</source>
<translation type="unfinished" />
</message>
<message>
<source>Whose spells stand for a month. month: its own, for a long record. window: its neighbours' too, for a shorter one. season: its quarter's. geometric: its own, with the simplest distribution, which acts as a Markov chain. auto: window.</source>
<translation type="unfinished" />
</message>
<message>
<source>A wet day has</source>
<translation type="unfinished" />
</message>
<message>
<source>above: more than the threshold. at_least: the threshold or more, for a study that counts days of 0.1 mm or more.</source>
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
<source>Chances of rain by date</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each gauge and day of the year: the probabilities, and the tests and choice of a chain's order. The run's record does not keep it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Distributions of wet days</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each gauge, month and depth: the observed distribution function, and each fitted one. The run's record does not keep it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Fit spell lengths</source>
<translation>برازش طول دوره‌های خشک و تر</translation>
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
<source>Errors of the fitted lengths</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each gauge, kind of spell, scheme and month: the RMSE and MAE, plain and divided by the mean. The run's record does not keep it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Observed and generated spells</source>
<translation type="unfinished" />
</message>
<message>
<source>A row for each gauge, generator, statistic and month, such as the mean, SD and maximum of spells. The run's record does not keep it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Simulate daily rainfall</source>
<translation>شبیه‌سازی بارش روزانه</translation>
</message>
<message>
<source>Generates daily rain from a model, on real dates, straight to a file, for as many years as are asked for.</source>
<translation type="unfinished" />
</message>
<message>
<source>Values are millimetres to one decimal. Days too light for the model to count as wet are 0, and months that were not modelled are empty. Dates are Gregorian; the years follow the model's calendar and year start.</source>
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
<source>Realizations</source>
<translation type="unfinished" />
</message>
<message>
<source>Separate series, each independent of the others. Take many to see a spread.</source>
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
<source>auto: by the file's ending. csv: for spreadsheets and scripts, with realization, date, and a column a gauge. netcdf: CF time series, for large ensembles. swat_pcp: for SWAT+, in a zip or beside pcp.cli, with a folder for each of several realizations. hec_hms: for HEC-HMS, as CSV in HEC-DSSVue's layout, with a file for each of several realizations.</source>
<translation type="unfinished" />
</message>
<message>
<source>In the model's calendar. If empty, the year after the record, or the first of a forecast or of historical regimes.</source>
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
<translation>ارزیابی شبیه‌سازی</translation>
</message>
<message>
<source>Sets the record against the spread of synthetic rain, in a report that opens with where the model fails.</source>
<translation type="unfinished" />
</message>
<message>
<source>It covers totals, wet days, spells, quantiles, extremes, year-to-year variance and correlation against distance, by gauge and month. A model is simulated on the record's own dates, with its gaps. A simulation file is cut into pieces of the record's length, which get its gaps too. A day that is not wet counts as rainless on both sides.</source>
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
<source>Also score on unseen years</source>
<translation type="unfinished" />
</message>
<message>
<source>Fits the model's settings again without some years, and scores that fit on them. none: no such test, which is quickest. alternate_years: every second year is held out; choose it to compare generators, since a trend hardly counts. last_third: the latest third is held out; choose it to see how a design would have met the future.</source>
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
<source>For a simulation file, 0.8 if empty. A day is wet with strictly more, unless 'A wet day has' says otherwise. A model has its own.</source>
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
<translation>اعمال سناریو</translation>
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
<source>On their number: 0.9 gives a tenth fewer, each of them heavier. One number or twelve; 1 if empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Factor on variability</source>
<translation type="unfinished" />
</message>
<message>
<source>On the coefficient of variation of a wet day's depth: 1.2 gives more storms and more drizzle. One number or twelve; 1 if empty.</source>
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
<translation>ارزیابی ریسک</translation>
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
<source>Coloured by the shortest storm's 100-year level, or that of the nearest return period.</source>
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
<translation>برازش پارامترهای منطقه‌ای</translation>
</message>
<message>
<source>Maps the parameters of daily rain month by month, and gives short records and ungauged places a daily model.</source>
<translation type="unfinished" />
</message>
<message>
<source>Long records keep their own parameters, and the other sites borrow from them. The report and the PDF have twelve maps on a page for each parameter, with its leave-one-out error. The model covers every site, and goes to Simulate daily rainfall like any other.</source>
<translation type="unfinished" />
</message>
<message>
<source>The method geng follows Amini and others, after Geng and others (1986). Both methods assume one climate and need at least one donor, unless geng takes a preset. A target beyond the gauges' range of place or height is flagged in the field outside. At most 2,000 sites.</source>
<translation type="unfinished" />
</message>
<message>
<source>Polygons that the maps are clipped to. If empty, the ground around the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Lets the maps follow the terrain, and gives a height to the sites that have none. It is checked against the stated heights, and converted if it is in feet.</source>
<translation type="unfinished" />
</message>
<message>
<source>Years that make a record long</source>
<translation type="unfinished" />
</message>
<message>
<source>A daily record so long keeps its own parameters, and is a donor to the others. Under geng a donor must also have no trend.</source>
<translation type="unfinished" />
</message>
<message>
<source>How a short record borrows</source>
<translation type="unfinished" />
</message>
<message>
<source>neighbours: usually the better. It corrects a short record for the wet or dry years that it happened to see. geng: the published regressions, which take its mean as it is; choose it to follow the paper, or with a preset where no record is daily.</source>
<translation type="unfinished" />
</message>
<message>
<source>Parameter that the layers show</source>
<translation type="unfinished" />
</message>
<message>
<source>mean_total_mm: the month's rain. p01, p11: the chance of a wet day after a dry one, and after a wet one. shape, scale: of the gamma distribution of a wet day's rain. The report and the PDF map all five.</source>
<translation type="unfinished" />
</message>
<message>
<source>Relations for geng</source>
<translation type="unfinished" />
</message>
<message>
<source>fitted: to every donor, year and month, as published. fitted_long_term: to the donors' long-term months, which suits long-term parameters better. khorasan, fars, geng: published presets, for where there is no donor.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gammas behind the relations</source>
<translation type="unfinished" />
</message>
<message>
<source>thom: by Thom's formula, a close approximation. maximum_likelihood: exactly, as Amini and others fit them.</source>
<translation type="unfinished" />
</message>
<message>
<source>latent: keeps basin-wide storms and dry years, so choose it for design. wilks: the published one, which is quicker but understates both. auto: latent for neighbours, wilks for geng.</source>
<translation type="unfinished" />
</message>
<message>
<source>extended_pareto: best for heavy days. gamma: as published. exponential: the simplest, with too few heavy days. auto: extended_pareto for latent, else gamma.</source>
<translation type="unfinished" />
</message>
<message>
<source>Class breaks</source>
<translation type="unfinished" />
</message>
<message>
<source>Fixed levels of the parameter that the layers show.</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, a round size that suits the map.</source>
<translation type="unfinished" />
</message>
<message>
<source>Language</source>
<translation>زبان</translation>
</message>
<message>
<source>Parameters at the sites</source>
<translation type="unfinished" />
</message>
<message>
<source>A point for each site and month, with every parameter, its source, and its error or 90% interval.</source>
<translation type="unfinished" />
</message>
<message>
<source>Parameter between the sites</source>
<translation type="unfinished" />
</message>
<message>
<source>A band for each month: what an ungauged site would get in each cell.</source>
<translation type="unfinished" />
</message>
<message>
<source>Long records by year</source>
<translation type="unfinished" />
</message>
<message>
<source>total_mm with its trend_line_mm, the share of wet days (rwd), and their mean rain (arwd_mm).</source>
<translation type="unfinished" />
</message>
<message>
<source>Maps for print</source>
<translation type="unfinished" />
</message>
<message>
<source>A page of monthly maps for each parameter.</source>
<translation type="unfinished" />
</message>
<message>
<source>Regional frequency analysis</source>
<translation>تحلیل فراوانی منطقه‌ای</translation>
</message>
<message>
<source>Gives each gauge return levels of its annual total or its wettest days, by pooling the gauges of a region.</source>
<translation type="unfinished" />
</message>
<message>
<source>The points have wet_100_mm and the like, and dry_100_mm for totals, each with 90% bounds. They and the surface show one of these levels. The report has the regions' tests, growth curves, L-moment diagrams, and each gauge's distributions ranked by probability-plot correlation.</source>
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
<source>total: the rain of each year or season, for water supply and drought. maximum: the greatest rain of DAYS days in a row, for floods.</source>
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
<source>Return period to map (years)</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges and the surface both show it. If empty, 100 if that is among the return periods, and else the longest.</source>
<translation type="unfinished" />
</message>
<message>
<source>Extreme to map</source>
<translation type="unfinished" />
</message>
<message>
<source>wet: the rain of a rare wet year. dry: that of a rare dry year, for drought; only totals have it.</source>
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
<source>auto: the family that fits best, as published. averaged: the mean of five, weighted by their fit, which is steadier. Name one only if a standard demands it, since the bounds then take it as known: glo (generalized logistic), gev (extreme value), gno (normal), gpa (Pareto), pe3 (Pearson III) or gum (Gumbel). wak: the Wakeby, for where none fits.</source>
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
<source>A point a gauge, with every return level.</source>
<translation type="unfinished" />
</message>
<message>
<source>Mapped return level (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriged from the gauges' levels.</source>
<translation type="unfinished" />
</message>
<message>
<source>Design rainfall</source>
<translation>بارش طرح</translation>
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
<source>averaged: the region's growth curve, averaged over the families that could fit; the steadiest. auto: the one that fits best. glo, gev, gno, pe3, gpa, wak, gum: that family, if a standard demands it. gumbel_moments: each gauge alone, to compare with national tables; its rare depths are often too low.</source>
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
<translation>چاپ نقشه</translation>
</message>
<message>
<source>Prints layers as a map to sign, which says what it shows, from which data, how far to trust it, and any warnings.</source>
<translation type="unfinished" />
</message>
<message>
<source>Choose a rain raster or its bands, the isohyets, the gauges and your districts, in any order. They keep the styles that they have in the project, and districts are named. Several years, in one layer or from separate runs, give a page each on one legend; so do regions. A page with over 80 gauges leaves out their names.</source>
<translation type="unfinished" />
</message>
<message>
<source>Set your logo, organisation, signatory or own template once, under Isohyet, House style.</source>
<translation type="unfinished" />
</message>
<message>
<source>The layout is also added to the project, where it can be edited. Later pages of a PNG are numbered _2, _3 and so on. At most 200 maps.</source>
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
<source>If empty, what the map shows, which otherwise stands under it. Each page adds its year or region.</source>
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
<source>single: one page, of the year or band that is on view. year: a page for each year or band. region: a page for each region. panels: the years or bands as small maps, twelve to a page, to compare them at a glance. auto: a page for each year or band and each region, but parameter maps as panels.</source>
<translation type="unfinished" />
</message>
<message>
<source>It names the regions, and the boundaries among the layers. If empty, a field called name.</source>
<translation type="unfinished" />
</message>
<message>
<source>For shaded relief. If empty, a DEM among the layers, or the one that the map was made with.</source>
<translation type="unfinished" />
</message>
<message>
<source>Layout template</source>
<translation type="unfinished" />
</message>
<message>
<source>Your own page, saved from a QGIS layout. Its items are filled by their ids, such as Map, Title, Legend and Data. If empty, that of the house style, or else the default page.</source>
<translation type="unfinished" />
</message>
<message>
<source>Shade the relief</source>
<translation type="unfinished" />
</message>
<message>
<source>Where there is an elevation model.</source>
<translation type="unfinished" />
</message>
<message>
<source>Use the saved house style</source>
<translation type="unfinished" />
</message>
<message>
<source>The template, logo, organisation, signatory and locator that are set under Isohyet, House style.</source>
<translation type="unfinished" />
</message>
<message>
<source>Logo</source>
<translation type="unfinished" />
</message>
<message>
<source>A PNG, JPEG or SVG picture. If empty, that of the house style.</source>
<translation type="unfinished" />
</message>
<message>
<source>Organisation</source>
<translation type="unfinished" />
</message>
<message>
<source>If empty, that of the house style.</source>
<translation type="unfinished" />
</message>
<message>
<source>Signatory</source>
<translation type="unfinished" />
</message>
<message>
<source>The name and post under the line to sign on. If empty, that of the house style.</source>
<translation type="unfinished" />
</message>
<message>
<source>Date</source>
<translation>تاریخ</translation>
</message>
<message>
<source>It is printed as typed. If empty, today's.</source>
<translation type="unfinished" />
</message>
<message>
<source>Locator map</source>
<translation type="unfinished" />
</message>
<message>
<source>A small map of the countries around. show or hide it; auto: as the house style has it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Paper</source>
<translation type="unfinished" />
</message>
<message>
<source>A4, A3 or Letter. It is turned upright for a tall map. A template has its own paper.</source>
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
<translation>فهرست اجراها</translation>
</message>
<message>
<source>Lists the runs recorded in a store, with their parameters, seed and version.</source>
<translation type="unfinished" />
</message>
<message>
<source>The field stale is 1 where a value that the run used has changed, a gap in its period has been filled, or one of its gauges has moved; changed_gauges names them. Run it again before you rely on it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Values for later months do not make a run stale. They set newer_records to 1, so that you can choose to update it.</source>
<translation type="unfinished" />
</message>
<message>
<source>The stations layer of the store that holds the runs. If only one store is open, it may be left empty.</source>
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
<translation>بارگذاری اجرا</translation>
</message>
<message>
<source>Brings back the layers, rasters, model and report of a recorded run, styled as they were.</source>
<translation type="unfinished" />
</message>
<message>
<source>The main results are ticked, and those that the run did not make are passed over. The log names its other outputs: tick those that you need. If the records that it used have changed, its maps say so.</source>
<translation type="unfinished" />
</message>
<message>
<source>A simulation's series are not stored: run it again with the recorded seed.</source>
<translation type="unfinished" />
</message>
<message>
<source>Number of the run</source>
<translation type="unfinished" />
</message>
<message>
<source>As List runs shows it, and as the names of its layers do.</source>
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
<source>The raw STARS counts of Map regime shifts.</source>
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
<translation>حذف اجرا</translation>
</message>
<message>
<source>Removes a recorded run and its results from a store, for good.</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges' records and the other runs are not touched. Flags, corrections and filled values that the run wrote stay too. Its number is not used again.</source>
<translation type="unfinished" />
</message>
<message>
<source>Copy store</source>
<translation>رونوشت پایگاه</translation>
</message>
<message>
<source>Copies gauges, records and runs from one store into another: GeoPackage to PostGIS, or back.</source>
<translation type="unfinished" />
</message>
<message>
<source>Choose a GeoPackage for a backup or to work alone, and a PostGIS connection to share the store with a team. With a selection, those gauges are copied, and the runs made from them alone. The source is not changed, and the target takes everything or nothing.</source>
<translation type="unfinished" />
</message>
<message>
<source>The stations layer of the store to copy from. Selections and filters count.</source>
<translation type="unfinished" />
</message>
<message>
<source>This matters only if the target already has these gauges. stop copies nothing and lists the differences, so that you can look first. Choose keep if the target's values are the checked ones, and replace if the source's are.</source>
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
<source>Your reason, which the store keeps</source>
<translation type="unfinished" />
</message>
<message>
<source>mm</source>
<translation type="unfinished" />
</message>
<message>
<source>It is right. It no longer counts as flagged, and no screening flags it again.</source>
<translation type="unfinished" />
</message>
<message>
<source>It is wrong. Every analysis and map takes it as missing.</source>
<translation type="unfinished" />
</message>
<message>
<source>Analyses use the depth that you type. The observation stays in the store.</source>
<translation type="unfinished" />
</message>
<message>
<source>Correct it to</source>
<translation type="unfinished" />
</message>
<message>
<source>Value to show or correct</source>
<translation type="unfinished" />
</message>
<message>
<source>Move a day earlier</source>
<translation type="unfinished" />
</message>
<message>
<source>Move a day later</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauge did change. Scale its record so that both sides of this date agree.</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauge did not change. Homogenize records leaves this step alone from now on.</source>
<translation type="unfinished" />
</message>
<message>
<source>Apply the adjustment</source>
<translation type="unfinished" />
</message>
<message>
<source>Dismiss the change</source>
<translation type="unfinished" />
</message>
<message>
<source>Undo this decision</source>
<translation type="unfinished" />
</message>
<message>
<source>Keep the dates</source>
<translation type="unfinished" />
</message>
<message>
<source>Keep the values</source>
<translation type="unfinished" />
</message>
<message>
<source>Keep the value</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave them out</source>
<translation type="unfinished" />
</message>
<message>
<source>Leave it out</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauge</source>
<translation>ایستگاه</translation>
</message>
<message>
<source>Review</source>
<translation type="unfinished" />
</message>
<message>
<source>Record</source>
<translation type="unfinished" />
</message>
<message>
<source>Pick on the map</source>
<translation type="unfinished" />
</message>
<message>
<source>Have clicks on the map choose the gauge.</source>
<translation type="unfinished" />
</message>
<message>
<source>Save figure…</source>
<translation type="unfinished" />
</message>
<message>
<source>No gauge is there. Click a point of a stations layer, or of an Isohyet result.</source>
<translation type="unfinished" />
</message>
<message>
<source>There is no figure to save yet.</source>
<translation type="unfinished" />
</message>
<message>
<source>Save figure</source>
<translation type="unfinished" />
</message>
<message>
<source>Saved as {path}</source>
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
<source>Click a gauge on the map.</source>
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
<source>Click a gauge on the map, or add a store's stations layer and press Read again.</source>
<translation type="unfinished" />
</message>
<message>
<source>Read again</source>
<translation type="unfinished" />
</message>
<message>
<source>Take up a new screening or import, and seek the changes anew.</source>
<translation type="unfinished" />
</message>
<message>
<source>Previous</source>
<translation type="unfinished" />
</message>
<message>
<source>The open case before this one.</source>
<translation type="unfinished" />
</message>
<message>
<source>Next</source>
<translation type="unfinished" />
</message>
<message>
<source>The next open case, at this gauge or the next that has one.</source>
<translation type="unfinished" />
</message>
<message>
<source>Nothing is open in this store.</source>
<translation type="unfinished" />
</message>
<message>
<source>Comparing the store's gauges with each other…</source>
<translation type="unfinished" />
</message>
<message>
<source>Reading records to review</source>
<translation type="unfinished" />
</message>
<message>
<source>Comparing a gauge with its neighbours</source>
<translation type="unfinished" />
</message>
<message>
<source>This gauge has no flag, no suspected change and no decision.</source>
<translation type="unfinished" />
</message>
<message>
<source>Writing to the store…</source>
<translation type="unfinished" />
</message>
<message>
<source>Keeping a decision</source>
<translation type="unfinished" />
</message>
<message>
<source>When</source>
<translation type="unfinished" />
</message>
<message>
<source>Finding</source>
<translation type="unfinished" />
</message>
<message>
<source>Decision</source>
<translation type="unfinished" />
</message>
<message>
<source>House style</source>
<translation>قالب سازمانی</translation>
</message>
<message>
<source>Show a locator map</source>
<translation type="unfinished" />
</message>
<message>
<source>Export map puts these on every page. Any of them may be left empty.</source>
<translation type="unfinished" />
</message>
<message>
<source>Save the default page as a template…</source>
<translation type="unfinished" />
</message>
<message>
<source>Saved. Open it in the Layout Manager, edit it, save it as a template and choose it here.</source>
<translation type="unfinished" />
</message>
<message>
<source>daily</source>
<translation type="unfinished" />
</message>
<message>
<source>monthly</source>
<translation type="unfinished" />
</message>
<message>
<source>annual</source>
<translation type="unfinished" />
</message>
<message>
<source>The import would read {count:,} {steps} values at {gauges}.</source>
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
<source>There is no place for {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The notes below start with {warnings}.</source>
<translation type="unfinished" />
</message>
<message>
<source>warning</source>
<translation type="unfinished" />
</message>
<message>
<source>warnings</source>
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
<source>Rejected: {reason}</source>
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
<source>An empty cell</source>
<translation type="unfinished" />
</message>
<message>
<source>{code} means missing</source>
<translation type="unfinished" />
</message>
<message>
<source>{code} means no rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Reject the values flagged {code}</source>
<translation type="unfinished" />
</message>
<message>
<source>This column</source>
<translation type="unfinished" />
</message>
<message>
<source>Line {line} holds the column titles</source>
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
<source>{file}, line by line</source>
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
<translation>پنل ایستگاه</translation>
</message>
<message>
<source>Edit a copy of a workflow</source>
<translation type="unfinished" />
</message>
<message>
<source>House style…</source>
<translation>قالب سازمانی…</translation>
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
<source>As QGIS</source>
<translation>مانند QGIS</translation>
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
<source>page</source>
<translation type="unfinished" />
</message>
<message>
<source>pages</source>
<translation type="unfinished" />
</message>
<message>
<source>Far from the other gauges, and outside this map: {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>km</source>
<translation type="unfinished" />
</message>
<message>
<source>Sites</source>
<translation type="unfinished" />
</message>
<message>
<source>Sites, on the same scale</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauges, on the same scale</source>
<translation type="unfinished" />
</message>
<message>
<source>Isohyets (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>For a layout: {name}</source>
<translation type="unfinished" />
</message>
<message>
<source>Date: {date}</source>
<translation type="unfinished" />
</message>
<message>
<source>Signature: {name}</source>
<translation type="unfinished" />
</message>
<message>
<source>Signature</source>
<translation type="unfinished" />
</message>
<message>
<source>See the notes at the end.</source>
<translation type="unfinished" />
</message>
<message>
<source>Warnings: see the notes at the end.</source>
<translation type="unfinished" />
</message>
<message>
<source>Notes</source>
<translation type="unfinished" />
</message>
<message>
<source>and {count} more</source>
<translation type="unfinished" />
</message>
<message>
<source>The maps of {title} have different classes, so their colours cannot be compared.</source>
<translation type="unfinished" />
</message>
<message>
<source>Warning: {text}</source>
<translation type="unfinished" />
</message>
<message>
<source>Further warnings: {count}. See the run's report or log.</source>
<translation type="unfinished" />
</message>
<message>
<source>Also shown: {subject}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each page has classes of its own, so compare values and not colours.</source>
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
<source>{title}, run {number}</source>
<translation type="unfinished" />
</message>
<message>
<source>total</source>
<translation type="unfinished" />
</message>
<message>
<source>wet after dry</source>
<translation type="unfinished" />
</message>
<message>
<source>wet after wet</source>
<translation type="unfinished" />
</message>
<message>
<source>evenness of depths</source>
<translation type="unfinished" />
</message>
<message>
<source>scale of depths</source>
<translation type="unfinished" />
</message>
<message>
<source>wet days</source>
<translation type="unfinished" />
</message>
<message>
<source>wettest day</source>
<translation type="unfinished" />
</message>
<message>
<source>dry spell</source>
<translation type="unfinished" />
</message>
<message>
<source>intensity</source>
<translation type="unfinished" />
</message>
<message>
<source>Rise</source>
<translation type="unfinished" />
</message>
<message>
<source>Fall</source>
<translation type="unfinished" />
</message>
<message>
<source>shared by neighbours</source>
<translation type="unfinished" />
</message>
<message>
<source>neighbours unclear</source>
<translation type="unfinished" />
</message>
<message>
<source>this gauge alone</source>
<translation type="unfinished" />
</message>
<message>
<source>not significant</source>
<translation type="unfinished" />
</message>
<message>
<source>Too few years to test</source>
<translation type="unfinished" />
</message>
<message>
<source>No significant shift</source>
<translation type="unfinished" />
</message>
<message>
<source>A change of {percent}% or more</source>
<translation type="unfinished" />
</message>
<message>
<source>A change of {percent}%</source>
<translation type="unfinished" />
</message>
<message>
<source>Raw shift, not significant</source>
<translation type="unfinished" />
</message>
<message>
<source>trend in {variable}</source>
<translation type="unfinished" />
</message>
<message>
<source>{value:g} everywhere</source>
<translation type="unfinished" />
</message>
<message>
<source>Significant</source>
<translation type="unfinished" />
</message>
<message>
<source>Too little data to tell</source>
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
<source>{too_few_years}, which the network model cannot take</source>
<translation type="unfinished" />
</message>
<message>
<source>under a year of records from {first} to {last}</source>
<translation type="unfinished" />
</message>
<message>
<source>the same total every year</source>
<translation type="unfinished" />
</message>
<message>
<source>{option} is {year}, but the last year with a total is {last}.</source>
<translation type="unfinished" />
</message>
<message>
<source>complete year</source>
<translation type="unfinished" />
</message>
<message>
<source>complete years</source>
<translation type="unfinished" />
</message>
<message>
<source>fewer than {count} complete years</source>
<translation type="unfinished" />
</message>
<message>
<source>Skipped {gauges} with {reason}: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Beyond two years a forecast says no more than the climate does.</source>
<translation type="unfinished" />
</message>
<message>
<source>The matalas estimator fits {count} coefficients a gauge to {years} years. It mistakes noise for memory, so its forecasts are overconfident; {option}=shrunk is not.</source>
<translation type="unfinished" />
</message>
<message>
<source>The residual covariance has no Cholesky factor, so B is its symmetric square root.</source>
<translation type="unfinished" />
</message>
<message>
<source>Outlook for {years}, with {months} observed</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast for {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>the start of {month}</source>
<translation type="unfinished" />
</message>
<message>
<source>No gauge had enough years, a total in the origin year and one in the year forecast.</source>
<translation type="unfinished" />
</message>
<message>
<source>The skill so far ahead was not checked, so do not take it to be better than climatology.</source>
<translation type="unfinished" />
</message>
<message>
<source>The skill of this forecast could not be measured, because these {years} years leave fewer than {fewest} to test it on, so do not take it to be better than climatology.</source>
<translation type="unfinished" />
</message>
<message>
<source>{count} of these gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>{gauges} (with gaps filled by regression)</source>
<translation type="unfinished" />
</message>
<message>
<source>{gauges}, {years} ahead</source>
<translation type="unfinished" />
</message>
<message>
<source>{gauges}, for the year under way</source>
<translation type="unfinished" />
</message>
<message>
<source>{gauges}, for the year after the one under way</source>
<translation type="unfinished" />
</message>
<message>
<source>In {year}: {reason}</source>
<translation type="unfinished" />
</message>
<message>
<source>Not forecast: {years}. {reason}</source>
<translation type="unfinished" />
</message>
<message>
<source>A predictor was left out, for lack of values before the forecast date, in {years}.</source>
<translation type="unfinished" />
</message>
<message>
<source>earlier records</source>
<translation type="unfinished" />
</message>
<message>
<source>complete training year</source>
<translation type="unfinished" />
</message>
<message>
<source>complete training years</source>
<translation type="unfinished" />
</message>
<message>
<source>Never scored, for lack of {needed} and a total: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>{count} years are few: the scores and their intervals are rough.</source>
<translation type="unfinished" />
</message>
<message>
<source>The records reach {month}</source>
<translation type="unfinished" />
</message>
<message>
<source>{reach}. With {option}={months} the outlook is for {year}, and the later months are not used.</source>
<translation type="unfinished" />
</message>
<message>
<source>The rain so far in {year} counts as it was observed, though the network model doubts it at {names}. If it is false, the outlook there is too.</source>
<translation type="unfinished" />
</message>
<message>
<source>{month} has not been reported by {gauges}, whose rain was estimated from the others: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>No related gauge observed the gaps in {year} of {gauges}, so their own climate stands in: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The months of the year under way were not used, since most gauges have only annual totals.</source>
<translation type="unfinished" />
</message>
<message>
<source>{reach}, but the months of {year} are not used. To use them, leave {method}, {trend} and {transform} as they were.</source>
<translation type="unfinished" />
</message>
<message>
<source>Skipped {gauges} with mostly annual totals, which cannot join the months observed: {names}. {option}=0 forecasts them too.</source>
<translation type="unfinished" />
</message>
<message>
<source>The predictor {name} is beyond {limit:g} SD, and was held there.</source>
<translation type="unfinished" />
</message>
<message>
<source>The predictor {name} was left out: {reason}.</source>
<translation type="unfinished" />
</message>
<message>
<source>it has no value just before the forecast date. Bring the table up to date</source>
<translation type="unfinished" />
</message>
<message>
<source>it covers {count} of the fitted years, and {fewest} are needed</source>
<translation type="unfinished" />
</message>
<message>
<source>it is the same every year</source>
<translation type="unfinished" />
</message>
<message>
<source>Over half of the period was not observed at {gauges}: {names}. Their normals lean on their neighbours; {option} shortens the period.</source>
<translation type="unfinished" />
</message>
<message>
<source>A third of the years or more had no rain at {names}, so terciles mean little there: a high chance of the driest third is the climate, and no warning of drought.</source>
<translation type="unfinished" />
</message>
<message>
<source>these gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>{years} ahead</source>
<translation type="unfinished" />
</message>
<message>
<source>with {months} observed</source>
<translation type="unfinished" />
</message>
<message>
<source>for year {number}, with {months} of year 1 observed</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill of the forecast of annual rain {lead}, {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>had {gain:.0%} less error than climatology</source>
<translation type="unfinished" />
</message>
<message>
<source>was worse than climatology, with {loss:.0%} more error</source>
<translation type="unfinished" />
</message>
<message>
<source>was not clearly better than climatology</source>
<translation type="unfinished" />
</message>
<message>
<source>was no better than climatology</source>
<translation type="unfinished" />
</message>
<message>
<source>Tested on {years} at {gauges}, this forecast {finding} (skill {skill}), and its 90% intervals held {coverage:.0%} of the totals.</source>
<translation type="unfinished" />
</message>
<message>
<source>past year</source>
<translation type="unfinished" />
</message>
<message>
<source>past years</source>
<translation type="unfinished" />
</message>
<message>
<source>{value}, likely between {low} and {high}</source>
<translation type="unfinished" />
</message>
<message>
<source>{calendar} years from {month}</source>
<translation>سال‌های {calendar} با آغاز از {month}</translation>
</message>
<message>
<source>{gauge} in {months}</source>
<translation type="unfinished" />
</message>
<message>
<source>{observed} observed days and {wet} days with {depth}</source>
<translation type="unfinished" />
</message>
<message>
<source>Skipped {gauges} without {needed}: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Too few series ({count}) to show a spread, so failures are judged by their size alone, and faults of seasons and of runs of dry years can hardly be found.</source>
<translation type="unfinished" />
</message>
<message>
<source>The series are much shorter than the record, so their spread is too wide to be a strict test.</source>
<translation type="unfinished" />
</message>
<message>
<source>evaluated year</source>
<translation type="unfinished" />
</message>
<message>
<source>evaluated years</source>
<translation type="unfinished" />
</message>
<message>
<source>The model was fitted to {fitted}, and this record runs from {recorded}, so a change between them counts as an error. {first_year} and {last_year} choose the years to compare.</source>
<translation type="unfinished" />
</message>
<message>
<source>This model is a scenario, so it is meant to differ from the record.</source>
<translation type="unfinished" />
</message>
<message>
<source>Never observed, so the rain is a guess, and too high for a dry season. Leave these months out of {option}, or borrow them with Fit regional parameters</source>
<translation type="unfinished" />
</message>
<message>
<source>Too few days to count the wet ones, so neighbouring months were pooled</source>
<translation type="unfinished" />
</message>
<message>
<source>Under ten whole years were observed, so the variance from year to year is a rough guess.</source>
<translation type="unfinished" />
</message>
<message>
<source>Too few days to count transitions, so neighbouring months were pooled</source>
<translation type="unfinished" />
</message>
<message>
<source>{error:+.0%} at {gauge}</source>
<translation type="unfinished" />
</message>
<message>
<source>The drawn spells miss the record's wet days, and so its rain, by {places}. A Markov chain keeps them.</source>
<translation type="unfinished" />
</message>
<message>
<source>{days}-day rain</source>
<translation type="unfinished" />
</message>
<message>
<source>The model rests on {years} years or fewer, so its rare levels, and above all its droughts, are rough.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each realization starts afresh, which cuts long dry spells short. Raise {option} from {years} to 100 or more.</source>
<translation type="unfinished" />
</message>
<message>
<source>{years:,} years are few for a {period:,}-year level. Use {enough:,} or more.</source>
<translation type="unfinished" />
</message>
<message>
<source>This model has several regimes, and its levels mix them. Fit one regime for a design value.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gaps cut the spells of most dry days, so those of up to {days} days were bridged with draws from a Markov chain, at {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>more than {depth:g} mm</source>
<translation type="unfinished" />
</message>
<message>
<source>{depth:g} mm or more</source>
<translation type="unfinished" />
</message>
<message>
<source>Some depths were raised by over a quarter to keep the curves in order, so the durations' records disagree at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>An areal reduction needs daily gauges at two places with five whole years in common. The depths are those of points, and too high for a large area, in {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Durations under a day take the areal reduction of 24 hours, since daily gauges cannot show theirs. Short storms are smaller, so over a large catchment these depths are too high.</source>
<translation type="unfinished" />
</message>
<message>
<source>minute</source>
<translation type="unfinished" />
</message>
<message>
<source>minutes</source>
<translation type="unfinished" />
</message>
<message>
<source>hour</source>
<translation type="unfinished" />
</message>
<message>
<source>hours</source>
<translation type="unfinished" />
</message>
<message>
<source>{period:,}-year rain of {duration}</source>
<translation type="unfinished" />
</message>
<message>
<source>Skipped, with no whole year of daily values, {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Skipped, with fewer whole years of rain than {option} ({years}), {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Recorded durations with fewer years than {option} were not used at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gumbel's distribution was fitted by moments at each gauge alone. Its bounds hold only if the maxima are Gumbel; rain often has a heavier tail, and then the rare depths are too low.</source>
<translation type="unfinished" />
</message>
<message>
<source>The typical record has {years:.0f} years, too few by itself for a {period:,}-year depth. {setting} pools the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>region</source>
<translation type="unfinished" />
</message>
<message>
<source>regions</source>
<translation type="unfinished" />
</message>
<message>
<source>Maxima of {duration}. {text}</source>
<translation type="unfinished" />
</message>
<message>
<source>{option} is 1, so the depths are of fixed days, not sliding ones.</source>
<translation type="unfinished" />
</message>
<message>
<source>gauge-year</source>
<translation type="unfinished" />
</message>
<message>
<source>gauge-years</source>
<translation type="unfinished" />
</message>
<message>
<source>The wettest day of {gauges} lies in a year that was left out for its gaps: {names}. If these are true, hold them against the design depths.</source>
<translation type="unfinished" />
</message>
<message>
<source>No recording gauge is known to lie within {km} km, so the depths under a day may be of another climate, at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Depths under a day are your ratios times the 24-hour depth. Their bounds leave out the ratios' own error.</source>
<translation type="unfinished" />
</message>
<message>
<source>Away from the gauges, the maps and the catchments' depths are only rough: the {storm} is missed by about {share:.0%}.</source>
<translation type="unfinished" />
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
<source>{quantity}, as a basin's mean</source>
<translation type="unfinished" />
</message>
<message>
<source>the rain of {period}</source>
<translation type="unfinished" />
</message>
<message>
<source>each year from {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>The mean over the region is forecast at {mean:,.0f} mm, with a 90% range of {low:,.0f} to {high:,.0f} mm.</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill (CRPSS; 1 is perfect)</source>
<translation type="unfinished" />
</message>
<message>
<source>One gauge's skill is partly luck, so go by the broad pattern.</source>
<translation type="unfinished" />
</message>
<message>
<source>A skill of 0.2 means 20% less error than forecasting the usual climate every year.</source>
<translation type="unfinished" />
</message>
<message>
<source>{data}; made as if at the start of {month}</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean forecast at gauges (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Past forecasts of annual rain</source>
<translation type="unfinished" />
</message>
<message>
<source>{data}, each forecast from {training} before it</source>
<translation type="unfinished" />
</message>
<message>
<source>one year</source>
<translation type="unfinished" />
</message>
<message>
<source>one season</source>
<translation type="unfinished" />
</message>
<message>
<source>one month</source>
<translation type="unfinished" />
</message>
<message>
<source>one day</source>
<translation type="unfinished" />
</message>
<message>
<source>{months} of {year}</source>
<translation>{months} سال {year}</translation>
</message>
<message>
<source>{rain} by area: {period}</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean monthly rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean daily rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Annual rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean rain of {season}</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean annual rain</source>
<translation type="unfinished" />
</message>
<message>
<source>The error is not known, since too few gauges reported.</source>
<translation type="unfinished" />
</message>
<message>
<source>The standard error of an area's rain in {period} is {error}. Much of it remains in a mean of many.</source>
<translation type="unfinished" />
</message>
<message>
<source>{data}, and {months} of the year under way</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast of the rain by area, as a percent of normal</source>
<translation type="unfinished" />
</message>
<message>
<source>The normal is the mean of {years}.</source>
<translation type="unfinished" />
</message>
<message>
<source>In a typical area, the rain has nine chances in ten of being {low:.0%} to {high:.0%} of normal.</source>
<translation type="unfinished" />
</message>
<message>
<source>file</source>
<translation type="unfinished" />
</message>
<message>
<source>files</source>
<translation type="unfinished" />
</message>
<message>
<source>The background has no value at {count}: {gauges}. Where it has none, the gauges' estimate stands.</source>
<translation type="unfinished" />
</message>
<message>
<source>The background lacks {missed:,} of the gauges' {periods}. In those the gauges' estimate stands, so a series far from the gauges may shift where the background starts or ends.</source>
<translation type="unfinished" />
</message>
<message>
<source>far too low</source>
<translation type="unfinished" />
</message>
<message>
<source>too low</source>
<translation type="unfinished" />
</message>
<message>
<source>a little low</source>
<translation type="unfinished" />
</message>
<message>
<source>close to the record</source>
<translation type="unfinished" />
</message>
<message>
<source>a little high</source>
<translation type="unfinished" />
</message>
<message>
<source>too high</source>
<translation type="unfinished" />
</message>
<message>
<source>far too high</source>
<translation type="unfinished" />
</message>
<message>
<source>SD of annual rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Share of wet days</source>
<translation type="unfinished" />
</message>
<message>
<source>Wettest day of a year</source>
<translation type="unfinished" />
</message>
<message>
<source>Wettest five days of a year</source>
<translation type="unfinished" />
</message>
<message>
<source>Longest dry spell of a year</source>
<translation type="unfinished" />
</message>
<message>
<source>{subject}, {season} only</source>
<translation type="unfinished" />
</message>
<message>
<source>The records are too short to measure the error of these means, so take them as rough.</source>
<translation type="unfinished" />
</message>
<message>
<source>A gauge's mean monthly rain comes from its own years, and has a standard error of typically {error:.0%}. The model's synthetic rain was not checked here.</source>
<translation type="unfinished" />
</message>
<message>
<source>The standard error of a mean is typically {error:.0%}. Spells that a gap cut short are left out, so a gappy record's means are too short.</source>
<translation type="unfinished" />
</message>
<message>
<source>A dry spell ends on a day with {depth}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Some months take in the spells of their neighbours.</source>
<translation type="unfinished" />
</message>
<message>
<source>The lengths leave out the months in which it never rained at a gauge.</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean dry spell (days)</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean length of dry spells by the month of their start, {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>Synthetic daily rain against the record of {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>Simulated minus observed (%)</source>
<translation type="unfinished" />
</message>
<message>
<source>{record}, against {series:,} synthetic series from {source}</source>
<translation type="unfinished" />
</message>
<message>
<source>The record lies inside the simulated 90% range at {inside:.0%} of these dots; a sound model gives about 90%. The simulation fails on {failures} of the {statistics} statistics in its report.</source>
<translation type="unfinished" />
</message>
<message>
<source>A wet day has {depth}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Greatest {storm} to expect once in {period:,} years</source>
<translation type="unfinished" />
</message>
<message>
<source>In any year, a {period:,}-year level is passed with a chance of 1 in {period:,}.</source>
<translation type="unfinished" />
</message>
<message>
<source>A basin's rain is the Thiessen mean of the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>{subject}, in a scenario of changed rain</source>
<translation type="unfinished" />
</message>
<message>
<source>The model is {description}.</source>
<translation type="unfinished" />
</message>
<message>
<source>site</source>
<translation type="unfinished" />
</message>
<message>
<source>sites</source>
<translation type="unfinished" />
</message>
<message>
<source>{period:,}-year {storm} (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>{years:,} synthetic years from a model of {record}</source>
<translation type="unfinished" />
</message>
<message>
<source>The simulation's own standard error is typically {error:.1%}. The model's error was not checked here, and grows for periods beyond the {years} of the record.</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean monthly rain (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean monthly rain in the daily model, {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>Only wet days count, which have {depth}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Design rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Design rain at a point (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Design rain over the catchment (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Between the gauges, the map adds an error of about {share:.0%} (each gauge left out in turn).</source>
<translation type="unfinished" />
</message>
<message>
<source>From each gauge's yearly maxima alone, by Gumbel's distribution.</source>
<translation type="unfinished" />
</message>
<message>
<source>From yearly maxima, pooled by region.</source>
<translation type="unfinished" />
</message>
<message>
<source>A 50-year rain, say, has a 1 in 50 chance of being passed in any one year.</source>
<translation type="unfinished" />
</message>
<message>
<source>The climate is taken as unchanged.</source>
<translation type="unfinished" />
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
<source>Observed rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Normal rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Standardized precipitation index (SPI)</source>
<translation type="unfinished" />
</message>
<message>
<source>Standard deviation of annual rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain of the driest year</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain of the wettest year</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain of the wettest day</source>
<translation type="unfinished" />
</message>
<message>
<source>Wet days a year</source>
<translation type="unfinished" />
</message>
<message>
<source>Coefficient of variation</source>
<translation type="unfinished" />
</message>
<message>
<source>Chance of a wet day after a dry day</source>
<translation type="unfinished" />
</message>
<message>
<source>Chance of a wet day after a wet day</source>
<translation type="unfinished" />
</message>
<message>
<source>Share of days that are wet</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean rain of a wet day</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean monthly rain of wet days</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean length of a spell (days)</source>
<translation type="unfinished" />
</message>
<message>
<source>Trend per decade</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill of the forecast (CRPSS)</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill of the forecast (RPSS)</source>
<translation type="unfinished" />
</message>
<message>
<source>Gamma shape of a wet day's rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Gamma scale of a wet day's rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean forecast rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Standard deviation of the forecast</source>
<translation type="unfinished" />
</message>
<message>
<source>Chosen depth</source>
<translation type="unfinished" />
</message>
<message>
<source>Chance of rain in the driest third</source>
<translation type="unfinished" />
</message>
<message>
<source>Chance of rain in the middle third</source>
<translation type="unfinished" />
</message>
<message>
<source>Chance of rain in the wettest third</source>
<translation type="unfinished" />
</message>
<message>
<source>Chance of less rain than normal</source>
<translation type="unfinished" />
</message>
<message>
<source>Chance of less rain than the chosen depth</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast rain with a {chance}% chance of less</source>
<translation type="unfinished" />
</message>
<message>
<source>SPI of {duration}</source>
<translation type="unfinished" />
</message>
<message>
<source>Percent of normal over {duration}</source>
<translation type="unfinished" />
</message>
<message>
<source>Greatest rain of {duration}</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean annual rain in a drought of {duration}</source>
<translation type="unfinished" />
</message>
<message>
<source>Longest dry spell (days)</source>
<translation type="unfinished" />
</message>
<message>
<source>{statistic}, once in {period}</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain of a dry year</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain of a wet year</source>
<translation type="unfinished" />
</message>
<message>
<source>Low rain</source>
<translation type="unfinished" />
</message>
<message>
<source>High rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Taken as a whole, this map is no better than the normal.</source>
<translation type="unfinished" />
</message>
<message>
<source>Taken as a whole, this map may be no better than the normal.</source>
<translation type="unfinished" />
</message>
<message>
<source>The normal is a better guide than this map.</source>
<translation type="unfinished" />
</message>
<message>
<source>worse than the normal</source>
<translation type="unfinished" />
</message>
<message>
<source>better than the normal</source>
<translation type="unfinished" />
</message>
<message>
<source>no better than the normal</source>
<translation type="unfinished" />
</message>
<message>
<source>{data}; issued at {date} from the climate alone</source>
<translation type="unfinished" />
</message>
<message>
<source>{data}; issued at {date} from {sources}</source>
<translation type="unfinished" />
</message>
<message>
<source>the predictor {name}</source>
<translation type="unfinished" />
</message>
<message>
<source>At an average gauge the forecast is {mean:.0f}% of normal, with a 90% range of {low:.0f} to {high:.0f}%.</source>
<translation type="unfinished" />
</message>
<message>
<source>In an average district the forecast is {mean:.0f}% of normal, with a 90% range of {low:.0f} to {high:.0f}%.</source>
<translation type="unfinished" />
</message>
<message>
<source>{percent}% chance of less</source>
<translation type="unfinished" />
</message>
<message>
<source>chance of the driest third</source>
<translation type="unfinished" />
</message>
<message>
<source>chance of the middle third</source>
<translation type="unfinished" />
</message>
<message>
<source>chance of the wettest third</source>
<translation type="unfinished" />
</message>
<message>
<source>chance of under {depth:,g} mm</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast rain for {period}</source>
<translation type="unfinished" />
</message>
<message>
<source>Likeliest third, and its chance</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain outlook for {period}: drier or wetter than normal</source>
<translation type="unfinished" />
</message>
<message>
<source>Below, near and above normal are the driest, middle and wettest third of the local seasons of {years}. The colour gives the likeliest, and the other two remain possible. Where none reaches 40%, or there is no skill, expect the usual climate.</source>
<translation type="unfinished" />
</message>
<message>
<source>Range of the forecast rain for {period}</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain outlook for {period}</source>
<translation type="unfinished" />
</message>
<message>
<source>The thirds are those of the local climate in {years}. A forecast that knows nothing gives each a chance of 0.33.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast rain for {period}, as a percent of the normal of {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>The depths include the error of the map between the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast rain at this chance (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Isohyets at this chance (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Chance (0 to 1)</source>
<translation type="unfinished" />
</message>
<message>
<source>Contours of the chance (0 to 1)</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean forecast (% of normal)</source>
<translation type="unfinished" />
</message>
<message>
<source>Contours of the forecast (% of normal)</source>
<translation type="unfinished" />
</message>
<message>
<source>This is the error of the mapping alone. That of the forecast itself comes on top of it.</source>
<translation type="unfinished" />
</message>
<message>
<source>Error of mapping the forecast rain for {period} between the gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast rain for {period}: error at each gauge when it is left out</source>
<translation type="unfinished" />
</message>
<message>
<source>Mapped minus the gauge's own (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>{count:,} of the forecast's {gauges:,} gauges have a total for {period}</source>
<translation type="unfinished" />
</message>
<message>
<source>Any gauge with no total was estimated from the others. The totals are kriged as the forecast was, and the error of that between the gauges was not checked.</source>
<translation type="unfinished" />
</message>
<message>
<source>Observed rain in {period}</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast minus observed rain in {period}</source>
<translation type="unfinished" />
</message>
<message>
<source>Above zero, less fell than was forecast.</source>
<translation type="unfinished" />
</message>
<message>
<source>Days run from one reading to the next, so a moving 24 hours holds more.</source>
<translation type="unfinished" />
</message>
<message>
<source>The errors of {subject} were not checked, since no gauge has a whole {period} here beside another gauge.</source>
<translation type="unfinished" />
</message>
<message>
<source>No gauge covers {count}, left empty: {periods}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Only one or two gauges cover {count}, whose pattern is mostly that of the normals: {periods}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Years are sums of estimated months, so totals that were given only for a whole year are left out.</source>
<translation type="unfinished" />
</message>
<message>
<source>Daily rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Monthly rain</source>
<translation type="unfinished" />
</message>
<message>
<source>The error was not checked, since too few gauges report together.</source>
<translation type="unfinished" />
</message>
<message>
<source>Over all the maps of this grid, the error (RMSE) at a gauge that was left out is {error}, where the mean rain is {mean}. It grows with the rain.</source>
<translation type="unfinished" />
</message>
<message>
<source>Finding at each gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>A label gives the year of a step, and the change in the gauge's catch since then.</source>
<translation type="unfinished" />
</message>
<message>
<source>Steps in the catch</source>
<translation type="unfinished" />
</message>
<message>
<source>Changes in what the gauges catch</source>
<translation type="unfinished" />
</message>
<message>
<source>No gauge could be checked.</source>
<translation type="unfinished" />
</message>
<message>
<source>Changes in what the gauges catch, set against their neighbours, {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>A gauge counts as changed if the chance of that is {chance:.0%} or more. At a typical gauge, a step of under {size:.0%} could have been missed.</source>
<translation type="unfinished" />
</message>
<message>
<source>{method} from the values at the gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each point is a gauge as the others predict it, less its own value.</source>
<translation type="unfinished" />
</message>
<message>
<source>Standard error of the map. {subject}</source>
<translation type="unfinished" />
</message>
<message>
<source>Errors at the gauges. {subject}</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges' plain mean does better, so trust the map's level more than its pattern.</source>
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
<source>{quantity} at gauges</source>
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
<source>{error}, or {share:.0%} of their mean</source>
<translation type="unfinished" />
</message>
<message>
<source>Between the gauges, expect an error of {median} or less at half of the places. With each of {gauges} left out in turn, the RMSE is {rmse}.</source>
<translation type="unfinished" />
</message>
<message>
<source>between {fewest} and {most}</source>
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
<source>{method}, which learnt the usual pattern of rain from the whole record ({gauges}, {years}).</source>
<translation type="unfinished" />
</message>
<message>
<source>Nothing tells how wet their years were against the others', since they share no period with those, at {gauges}. A contrast in the normals may be one of years, and not of places.</source>
<translation>این ایستگاه‌ها هیچ دوره مشترکی با بقیه ندارند، پس معلوم نیست سال‌هایشان در مقایسه با بقیه چقدر تر بوده است: {gauges}. اختلاف نرمال‌ها ممکن است از اختلاف سال‌ها باشد، نه مکان‌ها.</translation>
</message>
<message>
<source>Method: {method}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The error of the values at the gauges is not counted.</source>
<translation type="unfinished" />
</message>
<message>
<source>Kriged map of the field {field}</source>
<translation type="unfinished" />
</message>
<message>
<source>up to {month}</source>
<translation type="unfinished" />
</message>
<message>
<source>point</source>
<translation type="unfinished" />
</message>
<message>
<source>points</source>
<translation type="unfinished" />
</message>
<message>
<source>{points} of the layer {layer}</source>
<translation type="unfinished" />
</message>
<message>
<source>{gauges} out of {data}</source>
<translation type="unfinished" />
</message>
<message>
<source>Normal monthly rain</source>
<translation type="unfinished" />
</message>
<message>
<source>Normal rain of {season}</source>
<translation type="unfinished" />
</message>
<message>
<source>Normal annual rain</source>
<translation type="unfinished" />
</message>
<message>
<source>with gaps ({percent:.0f}% of the time) estimated</source>
<translation type="unfinished" />
</message>
<message>
<source>and {count} more from their records of other years</source>
<translation type="unfinished" />
</message>
<message>
<source>{gauges} ({count} with gaps estimated)</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain of {duration}</source>
<translation type="unfinished" />
</message>
<message>
<source>Standardized precipitation index (SPI) of {duration} (reference {reference})</source>
<translation type="unfinished" />
</message>
<message>
<source>{rain} as a percent of normal (reference {reference})</source>
<translation type="unfinished" />
</message>
<message>
<source>Kind of flag</source>
<translation type="unfinished" />
</message>
<message>
<source>A flag marks doubtful values. A gauge's flags lie on top of each other, the gravest uppermost.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gravest finding at each gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>A finding is a reason to look at the record, and no proof of an error.</source>
<translation type="unfinished" />
</message>
<message>
<source>At a typical gauge, {share:.0%} of the values could be compared with two correlated neighbours.</source>
<translation type="unfinished" />
</message>
<message>
<source>Doubts about the rain-gauge records, {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>dry month</source>
<translation type="unfinished" />
</message>
<message>
<source>dry months</source>
<translation type="unfinished" />
</message>
<message>
<source>Likeliest third at gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>The skill is that of the gauges, since districts were not tested apart.</source>
<translation type="unfinished" />
</message>
<message>
<source>Likeliest third by district</source>
<translation type="unfinished" />
</message>
<message>
<source>{gauges}, seasons of {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>recent rain</source>
<translation type="unfinished" />
</message>
<message>
<source>The skill could not be checked, so do not take this map to be better than the normal.</source>
<translation type="unfinished" />
</message>
<message>
<source>Beyond the rain that has fallen, take this map to be no better than the normal.</source>
<translation type="unfinished" />
</message>
<message>
<source>the whole year</source>
<translation type="unfinished" />
</message>
<message>
<source>no past season could be forecast</source>
<translation type="unfinished" />
</message>
<message>
<source>{data}, each forecast from earlier years alone, as if at the start of {month}</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill (RPSS; 1 is perfect)</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill of past forecasts of the rain of {months}</source>
<translation type="unfinished" />
</message>
<message>
<source>Past forecasts of the season's rain</source>
<translation type="unfinished" />
</message>
<message>
<source>A label gives the first year of the new regime and what changed.</source>
<translation type="unfinished" />
</message>
<message>
<source>rainfall</source>
<translation type="unfinished" />
</message>
<message>
<source>Regime shifts in {variable}, {when}</source>
<translation type="unfinished" />
</message>
<message>
<source>Clearest change at each gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>Tested for a lasting change, month by month: {variables}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Tested for a lasting change, quarter by quarter: {variables}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Tested for a lasting change: {variables}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Significance is at {level:g}%, and allows for the number of tests. Not significant does not mean unchanged: the typical gauge alone could hide a step of {percent:.0f}% in its {variable}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Number of raw shifts</source>
<translation type="unfinished" />
</message>
<message>
<source>Raw shifts in {variable}, {when}</source>
<translation type="unfinished" />
</message>
<message>
<source>These are not tested for significance. Chance alone gives about {by_chance:,.0f} of all {count:,}.</source>
<translation type="unfinished" />
</message>
<message>
<source>A raw shift is any jump in the mean that the t-test STARS finds, with a cut-off of {years} years.</source>
<translation type="unfinished" />
</message>
<message>
<source>a significant rise</source>
<translation type="unfinished" />
</message>
<message>
<source>a significant fall</source>
<translation type="unfinished" />
</message>
<message>
<source>significant only in places</source>
<translation type="unfinished" />
</message>
<message>
<source>no change</source>
<translation type="unfinished" />
</message>
<message>
<source>too little data to tell</source>
<translation type="unfinished" />
</message>
<message>
<source>The surface is smoothed and was not cross-validated. Its colours show size, not significance; blank is unknown.</source>
<translation type="unfinished" />
</message>
<message>
<source>Trend in {variable}, {when}</source>
<translation type="unfinished" />
</message>
<message>
<source>Trend</source>
<translation type="unfinished" />
</message>
<message>
<source>Sen's slope, with the Mann-Kendall test. A plain dot or district has no change: its trend is not significant, and one of {notable:g}% a decade is ruled out. Too little data means that such a trend could be hidden.</source>
<translation type="unfinished" />
</message>
<message>
<source>Not tested</source>
<translation type="unfinished" />
</message>
<message>
<source>Trend at gauges (% a decade)</source>
<translation type="unfinished" />
</message>
<message>
<source>Trend by district (% a decade)</source>
<translation type="unfinished" />
</message>
<message>
<source>The region as a whole has too little data to tell.</source>
<translation type="unfinished" />
</message>
<message>
<source>The region as a whole has {size:+.1f}% a decade (95% range {low:+.1f} to {high:+.1f}): {finding}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Of the {gauges} in it, {falling} fell and {rising} rose significantly (at {level:g}%, allowing for the number of tests).</source>
<translation type="unfinished" />
</message>
<message>
<source>The percent is of the season's length, and a rise is a later start.</source>
<translation type="unfinished" />
</message>
<message>
<source>The growth curve rests on the {gauges} alone, so the rare depths are far less sure than the whole store would make them. Clear the selection, and draw a small catchment at the site.</source>
<translation type="unfinished" />
</message>
<message>
<source>chosen gauge</source>
<translation type="unfinished" />
</message>
<message>
<source>chosen gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>the {method} generator</source>
<translation type="unfinished" />
</message>
<message>
<source>How well each gauge's missing days can be filled</source>
<translation type="unfinished" />
</message>
<message>
<source>How well each gauge's missing months can be filled</source>
<translation type="unfinished" />
</message>
<message>
<source>How well each gauge's missing years can be filled</source>
<translation type="unfinished" />
</message>
<message>
<source>No hidden value could be filled, so none is scored.</source>
<translation type="unfinished" />
</message>
<message>
<source>Measured on {values} that were hidden and then filled. At a typical gauge a filled value is off by {error}. Real gaps fare worse where the neighbours are missing too.</source>
<translation type="unfinished" />
</message>
<message>
<source>known value</source>
<translation type="unfinished" />
</message>
<message>
<source>known values</source>
<translation type="unfinished" />
</message>
<message>
<source>filled value</source>
<translation type="unfinished" />
</message>
<message>
<source>filled values</source>
<translation type="unfinished" />
</message>
<message>
<source>Not scored</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill is the share of the error that is saved against the gauge's mean for the time of year.</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill of the filling (1 is perfect)</source>
<translation type="unfinished" />
</message>
<message>
<source>no well correlated neighbour observed them</source>
<translation type="unfinished" />
</message>
<message>
<source>they lie in gaps of over {days} days ({option})</source>
<translation type="unfinished" />
</message>
<message>
<source>Left {periods} missing, because {causes}, or the gauge's own record is too short: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>No map was drawn: kriging needs gauges at {fewest} places, and these are at {places}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Maps and districts need gauges at {fewest} places, and these are at {places}. None was made.</source>
<translation type="unfinished" />
</message>
<message>
<source>{output} was not made, since it needs the polygons of {option}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The report has no table of districts. {reason}</source>
<translation type="unfinished" />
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
<source>adjustment</source>
<translation type="unfinished" />
</message>
<message>
<source>adjustments</source>
<translation type="unfinished" />
</message>
<message>
<source>The filled values were estimated from the records as they were before. Run Fill gaps again.</source>
<translation type="unfinished" />
</message>
<message>
<source>step</source>
<translation type="unfinished" />
</message>
<message>
<source>steps</source>
<translation type="unfinished" />
</message>
<message>
<source>These changes were applied in the gauge panel, but are not found now: {steps}. They stay in force until you undo them there.</source>
<translation type="unfinished" />
</message>
<message>
<source>{gauges} could not be checked, for want of {years} years beside two chosen gauges that correlate by {correlation} or more: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>{id} on {date} (factor {factor:.2g})</source>
<translation type="unfinished" />
</message>
<message>
<source>Some steps are more than a move explains: {steps}. Look for a change of unit, a failing gauge or two records under one id, and scale or reject the wrong span in Screen records. These gauges are adjusted only if {option} names them.</source>
<translation type="unfinished" />
</message>
<message>
<source>The records of its gauges have changed since this run. Run it again for fresh results.</source>
<translation type="unfinished" />
</message>
<message>
<source>Records that this run used have changed since, at {gauges}. Run it again for fresh results.</source>
<translation type="unfinished" />
</message>
<message>
<source>Each period is kriged alone ({option}=kriging), since the network model refuses these records. {reason}</source>
<translation type="unfinished" />
</message>
<message>
<source>significant shift</source>
<translation type="unfinished" />
</message>
<message>
<source>significant shifts</source>
<translation type="unfinished" />
</message>
<message>
<source>Too few whole years to test, or too little rain, which is not the same as unchanged, at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Under {years} whole years, or too little rain, which is not the same as no change, at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>This rain is synthetic, and was not observed: {source}.</source>
<translation>این بارش مصنوعی است و مشاهده نشده است: {source}.</translation>
</message>
<message>
<source>earlier flag</source>
<translation type="unfinished" />
</message>
<message>
<source>earlier flags</source>
<translation type="unfinished" />
</message>
<message>
<source>flag</source>
<translation type="unfinished" />
</message>
<message>
<source>flags</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauges without their flags</source>
<translation type="unfinished" />
</message>
<message>
<source>No value was checked.</source>
<translation type="unfinished" />
</message>
<message>
<source>The place is in doubt at {gauges}. Mend the station table and import it again, or deselect them.</source>
<translation type="unfinished" />
</message>
<message>
<source>Months of zeros amid rain, as if the gauge was dead, are flagged at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Dry days or months seem to have been left blank, which makes means too high, at {gauges}. If a blank in their files means no rain, import them again with the word blank in {option}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The record could not bear out the place at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>{kind}: {flags} at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The series tests need {years} complete years, and are undefined at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>{option} lets more years count.</source>
<translation type="unfinished" />
</message>
<message>
<source>Corrections that no longer apply, as the observation changed: {count:,}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Simulated mean annual rain (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean annual rain of {count:,} synthetic series of {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>The simulated means differ from the record's by {error:.1%} on average. The series were fitted to that record, so they repeat its climate and are no forecast.</source>
<translation type="unfinished" />
</message>
<message>
<source>No complete year, and so no annual mean, at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>No complete year</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean annual rain at the gauges</source>
<translation type="unfinished" />
</message>
<message>
<source>Each mean is of the gauge's own complete years ({counts} of them), so neighbours may differ by their years alone.</source>
<translation type="unfinished" />
</message>
<message>
<source>A typical mean has a standard error of {error:.0%}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Mean annual rain at the gauges, {years}</source>
<translation type="unfinished" />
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
<source>total rain</source>
<translation type="unfinished" />
</message>
<message>
<source>chance of rain after a dry day</source>
<translation type="unfinished" />
</message>
<message>
<source>chance of rain after a wet day</source>
<translation type="unfinished" />
</message>
<message>
<source>number of wet days</source>
<translation type="unfinished" />
</message>
<message>
<source>rain of a wet day</source>
<translation type="unfinished" />
</message>
<message>
<source>longest dry spell</source>
<translation type="unfinished" />
</message>
<message>
<source>onset of the rainy season</source>
<translation type="unfinished" />
</message>
<message>
<source>length of the rainy season</source>
<translation type="unfinished" />
</message>
<message>
<source>all values</source>
<translation type="unfinished" />
</message>
<message>
<source>under {value:g}</source>
<translation type="unfinished" />
</message>
<message>
<source>over {value:g}</source>
<translation type="unfinished" />
</message>
<message>
<source>{first} to {last}</source>
<translation>{first} تا {last}</translation>
</message>
<message>
<source>The height of {gauges} was not checked, for lack of a stated height or of a value in {option}: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges' stated heights differ from the DEM by {metres:,.0f} m (median), so single heights were not checked. Check that both are in metres.</source>
<translation type="unfinished" />
</message>
<message>
<source>Too few correlated neighbours to check most values against, at {gauges}: {names}. Only gross errors show there.</source>
<translation type="unfinished" />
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
<source>fewer than {count} whole years</source>
<translation type="unfinished" />
</message>
<message>
<source>fewer than {count} years with any rain</source>
<translation type="unfinished" />
</message>
<message>
<source>the same value every year</source>
<translation type="unfinished" />
</message>
<message>
<source>a place in no polygon of {layer}</source>
<translation type="unfinished" />
</message>
<message>
<source>Rainless in a tenth of the years or more, so the mean and the distribution are those of the other years, and the return levels allow for both: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>{gauges} with {reason}</source>
<translation type="unfinished" />
</message>
<message>
<source>Skipped {gauges}: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Dry days seem to have been left blank, which makes means too high, so only the nearly whole months were used at {names}. If a blank in their files means no rain, import them again with the word blank in {option}.</source>
<translation type="unfinished" />
</message>
<message>
<source>{gauge} gets {own:,.0f} mm against {kriged:,.0f}</source>
<translation type="unfinished" />
</message>
<message>
<source>Short records that contradict the donors around them were believed: {cases}. Screen them for a wrong unit or place, and for dry days or months left blank.</source>
<translation type="unfinished" />
</message>
<message>
<source>Beyond the gauges' range of place or height, so their parameters are extrapolated: {count}, {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>target</source>
<translation type="unfinished" />
</message>
<message>
<source>targets</source>
<translation type="unfinished" />
</message>
<message>
<source>Height matters here, but is not known at {names}. Give a DEM, or an elevation_m field.</source>
<translation type="unfinished" />
</message>
<message>
<source>No wet day in a year or more of records, which is believed; check them: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The relations gave an impossible parameter in some months, held in range at {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Region {region}: none of the five three-parameter distributions fits (|Z| is over {limit}).</source>
<translation type="unfinished" />
</message>
<message>
<source>Region {region}: the chosen distribution fits badly (Z = {z:.1f}).</source>
<translation type="unfinished" />
</message>
<message>
<source>Region {region} has {count} gauge-years, too few to trust return periods over {longest} years.</source>
<translation type="unfinished" />
</message>
<message>
<source>Region {region}: its curve all but rules out {years}, of up to {ratio:.1f} times the mean. Screen the records; if they are right, the rare wet levels are too low, so try {setting}.</source>
<translation type="unfinished" />
</message>
<message>
<source>observed year</source>
<translation type="unfinished" />
</message>
<message>
<source>observed years</source>
<translation type="unfinished" />
</message>
<message>
<source>the one region</source>
<translation type="unfinished" />
</message>
<message>
<source>{count} of the {total} regions ({names})</source>
<translation type="unfinished" />
</message>
<message>
<source>In {regions}, the gauge-years are too few to trust a return period of {period:,} years.</source>
<translation type="unfinished" />
</message>
<message>
<source>In {regions}, one growth curve does not suit all the gauges, so the bounds are wider. Screen the records.</source>
<translation type="unfinished" />
</message>
<message>
<source>A record that is unlike its region's was kept, but is worth checking, at {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The same goes for {regions}.</source>
<translation type="unfinished" />
</message>
<message>
<source>other region</source>
<translation type="unfinished" />
</message>
<message>
<source>other regions</source>
<translation type="unfinished" />
</message>
<message>
<source>The stated height was used, but is far from that of {dem}, at {names}. Check the places, and that both are in metres.</source>
<translation type="unfinished" />
</message>
<message>
<source>The DEM has no height at {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>A surface needs gauges at three places, so there is none.</source>
<translation type="unfinished" />
</message>
<message>
<source>The rain changes with height here, but without {dem} the surface ignores the terrain.</source>
<translation type="unfinished" />
</message>
<message>
<source>Too few donors ({count}) to know the region well: read the borrowed parameters and their intervals as rough.</source>
<translation type="unfinished" />
</message>
<message>
<source>Some of the generator's depths lie outside the record's bounds in {names}. The report says why.</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauges' Thiessen rain has already passed the upper bound of the {period:,}-year depth in {names}. Look at that storm: it may be false, or seen by too few gauges, or a sign that the depth is too low.</source>
<translation type="unfinished" />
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
<source>the annual total</source>
<translation type="unfinished" />
</message>
<message>
<source>the chance of rain after a dry day</source>
<translation type="unfinished" />
</message>
<message>
<source>the chance of rain after a wet day</source>
<translation type="unfinished" />
</message>
<message>
<source>the shape of wet-day depths</source>
<translation type="unfinished" />
</message>
<message>
<source>the scale of wet-day depths</source>
<translation type="unfinished" />
</message>
<message>
<source>Seasonal cycle</source>
<translation type="unfinished" />
</message>
<message>
<source>mm a year</source>
<translation type="unfinished" />
</message>
<message>
<source>mm a month</source>
<translation type="unfinished" />
</message>
<message>
<source>Record: no gaps</source>
<translation type="unfinished" />
</message>
<message>
<source>Record, with gaps in orange ({share:.0%})</source>
<translation type="unfinished" />
</message>
<message>
<source>Seasonal cycle: mean, and 10 to 90%</source>
<translation type="unfinished" />
</message>
<message>
<source>Blue: significant in this gauge alone; a map of many asks for more. Grey: raw.</source>
<translation type="unfinished" />
</message>
<message>
<source>Regimes: no significant shift</source>
<translation type="unfinished" />
</message>
<message>
<source>Regimes: {variable} shifts in {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>Forecast for {year}: {low:,.0f} to {high:,.0f} mm (90%)</source>
<translation type="unfinished" />
</message>
<message>
<source>The gauge changed</source>
<translation type="unfinished" />
</message>
<message>
<source>Step dismissed by the analyst</source>
<translation type="unfinished" />
</message>
<message>
<source>Changed with some neighbours</source>
<translation type="unfinished" />
</message>
<message>
<source>It may have changed</source>
<translation type="unfinished" />
</message>
<message>
<source>No step found</source>
<translation type="unfinished" />
</message>
<message>
<source>Not checked</source>
<translation type="unfinished" />
</message>
<message>
<source>Catches more since</source>
<translation type="unfinished" />
</message>
<message>
<source>Catches less since</source>
<translation type="unfinished" />
</message>
<message>
<source>other step</source>
<translation type="unfinished" />
</message>
<message>
<source>other steps</source>
<translation type="unfinished" />
</message>
<message>
<source>{rain} in {season}</source>
<translation type="unfinished" />
</message>
<message>
<source>the rain in {season}</source>
<translation type="unfinished" />
</message>
<message>
<source>{period:,}-year low of {rain}</source>
<translation type="unfinished" />
</message>
<message>
<source>{period:,}-year high of {rain}</source>
<translation type="unfinished" />
</message>
<message>
<source>Any one year has a 1 in {period:,} chance of less rain than this.</source>
<translation type="unfinished" />
</message>
<message>
<source>Any one year has a 1 in {period:,} chance of more rain than this.</source>
<translation type="unfinished" />
</message>
<message>
<source>The level is zero everywhere, since so many years are rainless.</source>
<translation type="unfinished" />
</message>
<message>
<source>The typical catchment's 90% bounds lie {below:.0%} below and {above:.0%} above its depth.</source>
<translation type="unfinished" />
</message>
<message>
<source>The typical gauge's 90% bounds lie {below:.0%} below and {above:.0%} above its depth.</source>
<translation type="unfinished" />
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
<source>Regional parameters of daily rain</source>
<translation type="unfinished" />
</message>
<message>
<source>The parameters of a daily rainfall model, at the gauges and between them.</source>
<translation type="unfinished" />
</message>
<message>
<source>{length:g} km</source>
<translation type="unfinished" />
</message>
<message>
<source>Gamma scale of a wet day's rain (mm)</source>
<translation type="unfinished" />
</message>
<message>
<source>Only the rain of wet days is counted.</source>
<translation type="unfinished" />
</message>
<message>
<source>The lower the chance, from 0 to 1, the longer the dry spells.</source>
<translation type="unfinished" />
</message>
<message>
<source>The higher the chance, from 0 to 1, the longer the wet spells.</source>
<translation type="unfinished" />
</message>
<message>
<source>The larger the shape, the more alike the wet days' depths.</source>
<translation type="unfinished" />
</message>
<message>
<source>A wet day's mean rain is the scale times the shape.</source>
<translation type="unfinished" />
</message>
<message>
<source>{quantity} in {month}, {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>{quantity}, month by month, {years}</source>
<translation type="unfinished" />
</message>
<message>
<source>{value:.1f} mm</source>
<translation type="unfinished" />
</message>
<message>
<source>Short record, with Geng's relations</source>
<translation type="unfinished" />
</message>
<message>
<source>Short record, corrected</source>
<translation type="unfinished" />
</message>
<message>
<source>Long record ({years} years or more)</source>
<translation type="unfinished" />
</message>
<message>
<source>Ungauged site</source>
<translation type="unfinished" />
</message>
<message>
<source>The shape is not estimated: it is held at 1, as the amounts are exponential.</source>
<translation type="unfinished" />
</message>
<message>
<source>These values were not cross-validated.</source>
<translation type="unfinished" />
</message>
<message>
<source>The surface was not checked, which needs three long records.</source>
<translation type="unfinished" />
</message>
<message>
<source>With each of {gauges} left out in turn, the surface missed a month's value by {error} (root mean square), against {flat_error} for the mean of the other gauges.</source>
<translation type="unfinished" />
</message>
<message>
<source>So the surface is of little use here.</source>
<translation type="unfinished" />
</message>
<message>
<source>Where a month hardly rains, its value is mostly that of the whole year.</source>
<translation type="unfinished" />
</message>
<message>
<source>A gauge shows its own value, and the surface what an ungauged site would get.</source>
<translation type="unfinished" />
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
<source>Impossible value</source>
<translation type="unfinished" />
</message>
<message>
<source>False zero</source>
<translation type="unfinished" />
</message>
<message>
<source>Repeat</source>
<translation type="unfinished" />
</message>
<message>
<source>Multi-day total</source>
<translation type="unfinished" />
</message>
<message>
<source>One-day offset</source>
<translation type="unfinished" />
</message>
<message>
<source>Dry days left blank</source>
<translation type="unfinished" />
</message>
<message>
<source>Outlier</source>
<translation type="unfinished" />
</message>
<message>
<source>Days early or late</source>
<translation type="unfinished" />
</message>
<message>
<source>Drifts from its neighbours</source>
<translation type="unfinished" />
</message>
<message>
<source>Doubtful values or place</source>
<translation type="unfinished" />
</message>
<message>
<source>Not fully checked</source>
<translation type="unfinished" />
</message>
<message>
<source>Nothing found</source>
<translation type="unfinished" />
</message>
<message>
<source>No records</source>
<translation type="unfinished" />
</message>
<message>
<source>Doubtful place → likely spot</source>
<translation type="unfinished" />
</message>
<message>
<source>Dead for a time</source>
<translation type="unfinished" />
</message>
<message>
<source>Place not checked</source>
<translation type="unfinished" />
</message>
<message>
<source>The region as a whole has no significant change, but parts of it have.</source>
<translation type="unfinished" />
</message>
<message>
<source>There is too little data to tell whether the region has changed.</source>
<translation type="unfinished" />
</message>
<message>
<source>{variable} of {months}</source>
<translation type="unfinished" />
</message>
<message>
<source>The region as a whole has no significant change.</source>
<translation type="unfinished" />
</message>
<message>
<source>The region's {variable} changed by a step in {year}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The region's {variable} changed by a trend.</source>
<translation type="unfinished" />
</message>
<message>
<source>The region's {variable} changed by a step about {year} or a trend.</source>
<translation type="unfinished" />
</message>
<message>
<source>That is still provisional.</source>
<translation type="unfinished" />
</message>
<message>
<source>A pale triangle compares the later half of a gauge's record with the earlier.</source>
<translation type="unfinished" />
</message>
<message>
<source>A pale triangle compares the {variable} in the later half of a gauge's record with that in the earlier.</source>
<translation type="unfinished" />
</message>
<message>
<source>A pale triangle compares the {variable} from {year} with that before, or the halves of a record that does not span that year.</source>
<translation type="unfinished" />
</message>
<message>
<source>Type the right depth as a number such as 12.5, from 0 to {most:,} mm.</source>
<translation type="unfinished" />
</message>
<message>
<source>Some of these days have decisions of their own. Undo those, and then move the days.</source>
<translation type="unfinished" />
</message>
<message>
<source>Some of these days have decisions of their own, on their new dates. Undo those first.</source>
<translation type="unfinished" />
</message>
<message>
<source>This store is read-only for you, so the decision was not kept. Ask for the right to write to it, or review a copy from Copy store. {cause}</source>
<translation type="unfinished" />
</message>
<message>
<source>Give a reason first, for whoever uses these records next.</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauge (bars), neighbours (dots)</source>
<translation type="unfinished" />
</message>
<message>
<source>Yearly ratio to the neighbours</source>
<translation type="unfinished" />
</message>
<message>
<source>Double-mass curve</source>
<translation type="unfinished" />
</message>
<message>
<source>There is none: the gauge lacks two neighbours that it correlates with.</source>
<translation type="unfinished" />
</message>
<message>
<source>As adjusted</source>
<translation type="unfinished" />
</message>
<message>
<source>Neighbours' sum (m)</source>
<translation type="unfinished" />
</message>
<message>
<source>Gauge's sum (m)</source>
<translation type="unfinished" />
</message>
<message>
<source>This store has no records to review. Import some first.</source>
<translation type="unfinished" />
</message>
<message>
<source>This is far more than the gauge's climate allows.</source>
<translation type="unfinished" />
</message>
<message>
<source>This is at odds with the neighbours or the climate.</source>
<translation type="unfinished" />
</message>
<message>
<source>No rain was booked where there should have been some.</source>
<translation type="unfinished" />
</message>
<message>
<source>The same values recur, as if stuck or entered twice.</source>
<translation type="unfinished" />
</message>
<message>
<source>Several days' rain seems to be booked on the last of them.</source>
<translation type="unfinished" />
</message>
<message>
<source>Rain seems to be booked on the wrong day. If it is early, move it later; if late, earlier.</source>
<translation type="unfinished" />
</message>
<message>
<source>Dry days seem to have been left blank.</source>
<translation type="unfinished" />
</message>
<message>
<source>Kept</source>
<translation type="unfinished" />
</message>
<message>
<source>Corrected</source>
<translation type="unfinished" />
</message>
<message>
<source>Scaled</source>
<translation type="unfinished" />
</message>
<message>
<source>Moved a day earlier</source>
<translation type="unfinished" />
</message>
<message>
<source>Moved a day later</source>
<translation type="unfinished" />
</message>
<message>
<source>{count:,} open</source>
<translation type="unfinished" />
</message>
<message>
<source>{count:,} decided</source>
<translation type="unfinished" />
</message>
<message>
<source>In this store: {counts}.</source>
<translation type="unfinished" />
</message>
<message>
<source>Nothing is open.</source>
<translation type="unfinished" />
</message>
<message>
<source>No value is flagged. Screen records sets the flags.</source>
<translation type="unfinished" />
</message>
<message>
<source>To decide</source>
<translation type="unfinished" />
</message>
<message>
<source>Suspected change</source>
<translation type="unfinished" />
</message>
<message>
<source>Dismissed</source>
<translation type="unfinished" />
</message>
<message>
<source>Change of {percent:+.0%}</source>
<translation type="unfinished" />
</message>
<message>
<source>Applied</source>
<translation type="unfinished" />
</message>
<message>
<source>Observed: {depth} mm</source>
<translation type="unfinished" />
</message>
<message>
<source>No longer applies</source>
<translation type="unfinished" />
</message>
<message>
<source>Corrected to {depth} mm</source>
<translation type="unfinished" />
</message>
<message>
<source>The screening found: {finding}.</source>
<translation type="unfinished" />
</message>
<message>
<source>This decision no longer applies, since the value was imported anew. Its reason was: {reason}</source>
<translation type="unfinished" />
</message>
<message>
<source>Applied by Homogenize records on {day}.</source>
<translation type="unfinished" />
</message>
<message>
<source>{decision}. Decided on {day}. Reason: {reason}</source>
<translation type="unfinished" />
</message>
<message>
<source>Your decision about {when} is stored, and the next map will follow it.</source>
<translation type="unfinished" />
</message>
<message>
<source>The decision about {when} is undone. Screen the records again to renew its flag.</source>
<translation type="unfinished" />
</message>
<message>
<source>The decision about {when} is undone.</source>
<translation type="unfinished" />
</message>
<message>
<source>From {month} the gauge catches {factor:.2f} times as much as before, set against its neighbours (90% interval {low:.2f} to {high:.2f}). The chance of a change near that date is {chance:.0%}.</source>
<translation type="unfinished" />
</message>
<message>
<source>That is more than a move explains: look for a change of unit.</source>
<translation type="unfinished" />
</message>
<message>
<source>Whole span</source>
<translation type="unfinished" />
</message>
<message>
<source>Ratio to</source>
<translation type="unfinished" />
</message>
<message>
<source>Before</source>
<translation type="unfinished" />
</message>
<message>
<source>After</source>
<translation type="unfinished" />
</message>
<message>
<source>Change</source>
<translation type="unfinished" />
</message>
<message>
<source>When the model was made: {note}</source>
<translation type="unfinished" />
</message>
<message>
<source>it has no value for a forecast that is issued at {date}</source>
<translation type="unfinished" />
</message>
<message>
<source>it covers {count} of the training years, and {fewest} are needed</source>
<translation type="unfinished" />
</message>
<message>
<source>Bring it up to date.</source>
<translation type="unfinished" />
</message>
<message>
<source>Bring it up to date, or set {lead_option} to {lead}, {months_option} to {months} and {year_option} to {year}.</source>
<translation type="unfinished" />
</message>
<message>
<source>{index} ends in {month}, {months} early. Past forecasts had it in time. {way_out}</source>
<translation type="unfinished" />
</message>
<message>
<source>{third}, {low} to {high}%</source>
<translation type="unfinished" />
</message>
<message>
<source>{third}, {low}% or more</source>
<translation type="unfinished" />
</message>
<message>
<source>Above normal</source>
<translation type="unfinished" />
</message>
<message>
<source>Near normal, 40% or more</source>
<translation type="unfinished" />
</message>
<message>
<source>Below normal</source>
<translation type="unfinished" />
</message>
<message>
<source>No third reaches 40%</source>
<translation type="unfinished" />
</message>
<message>
<source>No skill</source>
<translation type="unfinished" />
</message>
<message>
<source>Skill not tested</source>
<translation type="unfinished" />
</message>
<message>
<source>Dry season</source>
<translation type="unfinished" />
</message>
<message>
<source>The skill is not known: {years} could be forecast from earlier ones, and {fewest} are needed. Lower {option}, or select longer records.</source>
<translation type="unfinished" />
</message>
<message>
<source>were better than the climate's, with {gain:.0%} less error</source>
<translation type="unfinished" />
</message>
<message>
<source>were better than the climate's, though that may be luck</source>
<translation type="unfinished" />
</message>
<message>
<source>were worse than the climate's</source>
<translation type="unfinished" />
</message>
<message>
<source>were no better than the climate's</source>
<translation type="unfinished" />
</message>
<message>
<source>the chances of such forecasts</source>
<translation type="unfinished" />
</message>
<message>
<source>the chances for the months still to come</source>
<translation type="unfinished" />
</message>
<message>
<source>Tested on {years}, {chances} {finding} (RPSS {skill}), and the 90% intervals held {coverage:.0%} of the totals.</source>
<translation type="unfinished" />
</message>
<message>
<source>With under {fewest} whole seasons, skipped {gauges}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The season is dry at {gauges}, where the thirds say little. A rainless season counts in the driest third, which may then hold far more than a third of the years.</source>
<translation type="unfinished" />
</message>
<message>
<source>Only {count} years could be tested, so the skill and the grey areas are rough.</source>
<translation type="unfinished" />
</message>
<message>
<source>This forecast lacks {missing}, so its skill and its grey areas are those of past forecasts without: an RPSS of {without:+.2f}. The tables and figures of past forecasts, and the RPSS of {with_all:+.2f} that is returned, are of those that had every predictor.</source>
<translation type="unfinished" />
</message>
<message>
<source>No gauge has enough whole years to look for the network's regimes, so it is taken to have one.</source>
<translation type="unfinished" />
</message>
<message>
<source>The network's change of {years} is provisional: so few years cannot tell a new regime from a dry or wet spell. It starts no regime unless {option} is set to {starts} where a regime is chosen.</source>
<translation type="unfinished" />
</message>
<message>
<source>The rain of {spells} was unlike the rest, but then came back. Such a spell starts no regime, unless {option} names its years.</source>
<translation type="unfinished" />
</message>
<message>
<source>The network has a change that is more likely a trend than a step, and a trend starts no regime. To fit the recent climate alone, set {option}.</source>
<translation type="unfinished" />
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
<source>{layer} holds {gauges} with enough years, so its verdict rests on the nearest: {names}.</source>
<translation type="unfinished" />
</message>
<message>
<source>The rain has no one season, or has it at another time than the rest, so there is no onset or length at {gauges}. Choose one season's {option}.</source>
<translation type="unfinished" />
</message>
</context>
</TS>