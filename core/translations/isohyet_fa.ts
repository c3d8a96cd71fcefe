<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="fa">
<context>
<name>Isohyet</name>
<message>
<source>Import and check records</source>
<translation>ورود و کنترل آمار</translation>
</message>
<message>
<source>Map rain, drought and change</source>
<translation>نقشه بارش، خشکسالی و تغییرات</translation>
</message>
<message>
<source>Forecast</source>
<translation>پیش‌بینی</translation>
</message>
<message>
<source>Model and simulate days</source>
<translation>مدل‌سازی و شبیه‌سازی روزانه</translation>
</message>
<message>
<source>Short records and design rain</source>
<translation>آمار کوتاه‌مدت و بارش طرح</translation>
</message>
<message>
<source>Print</source>
<translation>چاپ</translation>
</message>
<message>
<source>Manage the store</source>
<translation>مدیریت پایگاه</translation>
</message>
<message>
<source>From this month's rain to a drought bulletin</source>
<translation>از بارش این ماه تا بولتن خشکسالی</translation>
</message>
<message>
<source>Adds the month's rain to a store, and makes the drought bulletin of the latest month. Next month, run it again from the history with the new file, or with the same file once it has grown. Give a GeoPackage store, or a PostGIS connection and schema.</source>
<translation>بارش ماه را به پایگاه می‌افزاید و بولتن خشکسالی آخرین ماه را تهیه می‌کند. ماه بعد، آن را از تاریخچه با فایل جدید، یا با همان فایل پس از افزوده شدن آمار تازه، دوباره اجرا کنید. یک پایگاه GeoPackage، یا اتصال و اسکیمای PostGIS را بدهید.</translation>
</message>
<message>
<source>PostGIS connection</source>
<translation>اتصال PostGIS</translation>
</message>
<message>
<source>A connection saved in QGIS, instead of a GeoPackage.</source>
<translation>اتصالی ذخیره‌شده در QGIS، به جای GeoPackage.</translation>
</message>
<message>
<source>Elevation model (m)</source>
<translation>مدل رقومی ارتفاع (متر)</translation>
</message>
<message>
<source>Lets the normals follow the terrain. Any grid and CRS will do.</source>
<translation>سبب می‌شود نرمال‌ها از پستی و بلندی پیروی کنند. هر شبکه رستری و هر CRS پذیرفته است.</translation>
</message>
<message>
<source>Rainfall files</source>
<translation>فایل‌های بارش</translation>
</message>
<message>
<source>Text files (plain or gzipped), xlsx and xls workbooks, zips, or the paths of folders.</source>
<translation>فایل‌های متنی (ساده یا فشرده با gzip)، کارپوشه‌های xlsx و xls، فایل‌های zip یا مسیر پوشه‌ها.</translation>
</message>
<message>
<source>Scale that the bulletin leads with (months)</source>
<translation>مقیاس اصلی بولتن (ماه)</translation>
</message>
<message>
<source>That of the main map, the shares of area, the events and the rain needed. If empty, the one among the scales that is nearest to 12.</source>
<translation>مقیاس نقشه اصلی، سهم‌های مساحت، رویدادها و بارش لازم. اگر خالی باشد، از میان مقیاس‌ها آنکه به 12 نزدیک‌تر است.</translation>
</message>
<message>
<source>Missing days allowed in a month</source>
<translation>شمار مجاز روزهای فاقد آمار در ماه</translation>
</message>
<message>
<source>Those allowed count as the mean of the month's other days. A year needs all twelve months.</source>
<translation>این روزها برابر میانگین دیگر روزهای ماه گرفته می‌شوند. هر سال باید هر دوازده ماه را داشته باشد.</translation>
</message>
<message>
<source>Month</source>
<translation>ماه</translation>
</message>
<message>
<source>Such as 2024-04. A year before 1600 is Solar Hijri. If empty, the latest that enough gauges have reported.</source>
<translation>مانند 2024-04. سال پیش از 1600 هجری شمسی به شمار می‌آید. اگر خالی باشد، آخرین ماهی که شمار کافی از ایستگاه‌ها آن را گزارش داده‌اند.</translation>
</message>
<message>
<source>Field that names them</source>
<translation>فیلد نام آن‌ها</translation>
</message>
<message>
<source>Polygons that share a name count as one. If empty, a field called name, or else the feature's number.</source>
<translation>چندضلعی‌های هم‌نام یکی به شمار می‌آیند. اگر خالی باشد، فیلدی به نام name، وگرنه شماره عارضه.</translation>
</message>
<message>
<source>First year of the reference</source>
<translation>نخستین سال دوره مرجع</translation>
</message>
<message>
<source>If empty, the first in which three gauges report, or as much earlier as gives 30 years.</source>
<translation>اگر خالی باشد، نخستین سالی که سه ایستگاه در آن گزارش دارند، یا آن‌قدر پیش‌تر که دوره به 30 سال برسد.</translation>
</message>
<message>
<source>Last year of the reference</source>
<translation>آخرین سال دوره مرجع</translation>
</message>
<message>
<source>If empty, the record's last.</source>
<translation>اگر خالی باشد، آخرین سال آمار.</translation>
</message>
<message>
<source>Where the store has another value</source>
<translation>اگر پایگاه مقدار دیگری داشته باشد</translation>
</message>
<message>
<source>stop: change nothing, and list the differences. keep: the stored value stays. replace: the new one wins.</source>
<translation>stop: چیزی تغییر نمی‌کند و اختلاف‌ها فهرست می‌شوند. keep: مقدار ذخیره‌شده می‌ماند. replace: مقدار جدید جایگزین می‌شود.</translation>
</message>
<message>
<source>Districts</source>
<translation>ناحیه‌ها</translation>
</message>
<message>
<source>Polygons, which the map is clipped to. If empty, the ground around the gauges.</source>
<translation>چندضلعی‌هایی که نقشه با آن‌ها برش می‌خورد. اگر خالی باشد، محدوده پیرامون ایستگاه‌ها.</translation>
</message>
<message>
<source>Time scales (months)</source>
<translation>مقیاس‌های زمانی (ماه)</translation>
</message>
<message>
<source>How many months each index sums. If empty: 1, 3, 6, 12, 24. The year to date is always added, as ytd.</source>
<translation>شمار ماه‌هایی که در هر شاخص جمع زده می‌شوند. اگر خالی باشد: 1، 3، 6، 12، 24. دوره آغاز سال تاکنون همیشه با نام ytd افزوده می‌شود.</translation>
</message>
<message>
<source>PostGIS schema</source>
<translation>اسکیمای PostGIS</translation>
</message>
<message>
<source>The store's schema, which an import creates if need be; isohyet if empty.</source>
<translation>اسکیمای پایگاه، که در صورت نیاز هنگام ورود داده‌ها ساخته می‌شود؛ اگر خالی باشد، isohyet.</translation>
</message>
<message>
<source>Station table or point layer</source>
<translation>جدول یا لایه نقطه‌ای ایستگاه‌ها</translation>
</message>
<message>
<source>A table with station_id, lon and lat (and name, elevation_m), or a point layer in any CRS. Not needed if the files hold the coordinates. Given alone, it places the gauges of the store.</source>
<translation>جدولی با station_id، lon و lat (و name، elevation_m)، یا لایه‌ای نقطه‌ای در هر CRS. اگر مختصات در فایل‌ها باشد لازم نیست. اگر به‌تنهایی داده شود، موقعیت ایستگاه‌های پایگاه را تعیین می‌کند.</translation>
</message>
<message>
<source>GeoPackage store</source>
<translation>پایگاه GeoPackage</translation>
</message>
<message>
<source>The store that holds the earlier months. It is added to, never overwritten.</source>
<translation>پایگاهی که آمار ماه‌های پیشین را دارد. داده‌ها به آن افزوده می‌شوند و هرگز بازنویسی نمی‌شود.</translation>
</message>
<message>
<source>Title of the bulletin</source>
<translation>عنوان بولتن</translation>
</message>
<message>
<source>Such as the region and the authority. The month is added.</source>
<translation>مانند نام منطقه و سازمان. ماه به آن افزوده می‌شود.</translation>
</message>
<message>
<source>Bulletin</source>
<translation>بولتن</translation>
</message>
<message>
<source>One self-contained HTML file.</source>
<translation>یک فایل HTML مستقل.</translation>
</message>
<message>
<source>Each district with the same indices, its shares of area in each class, its changes and the rain needed.</source>
<translation>هر ناحیه با همان شاخص‌ها، سهم مساحتش در هر طبقه، تغییراتش و بارش لازم.</translation>
</message>
<message>
<source>Events</source>
<translation>رویدادها</translation>
</message>
<message>
<source>A row for each drought of the region, a district or a gauge, at the leading scale: its start, length, severity and rank.</source>
<translation>یک سطر برای هر خشکسالی منطقه، ناحیه یا ایستگاه، در مقیاس اصلی: آغاز، مدت، شدت و رتبه آن.</translation>
</message>
<message>
<source>Gauges</source>
<translation>ایستگاه‌ها</translation>
</message>
<message>
<source>A point a gauge, with its status and, for each scale, spi_3, percent_3, percentile_3 and class_3.</source>
<translation>یک نقطه برای هر ایستگاه، با وضعیت آن و، برای هر مقیاس، spi_3، percent_3، percentile_3 و class_3.</translation>
</message>
<message>
<source>PDF</source>
<translation>PDF</translation>
</message>
<message>
<source>The bulletin on A4 pages.</source>
<translation>بولتن در صفحه‌های A4.</translation>
</message>
<message>
<source>Raster</source>
<translation>رستر</translation>
</message>
<message>
<source>A band for each scale, such as spi_3.</source>
<translation>یک باند برای هر مقیاس، مانند spi_3.</translation>
</message>
<message>
<source>Series</source>
<translation>سری‌ها</translation>
</message>
<message>
<source>A row for each gauge and month up to the bulletin's: station_id, date, rain_mm, spi_3, percent_3 and so on.</source>
<translation>یک سطر برای هر ایستگاه و هر ماه تا ماه بولتن: station_id، date، rain_mm، spi_3، percent_3 و مانند آن‌ها.</translation>
</message>
<message>
<source>From gauges to a forecast map</source>
<translation>از ایستگاه‌ها تا نقشه پیش‌بینی</translation>
</message>
<message>
<source>Forecasts the year's rain, kriges it, and prints the map. The report opens with the skill measured on these gauges.</source>
<translation>بارش سال را پیش‌بینی و با کریجینگ درون‌یابی می‌کند و نقشه را چاپ می‌کند. گزارش با مهارت سنجیده‌شده در همین ایستگاه‌ها آغاز می‌شود.</translation>
</message>
<message>
<source>Makes height a drift, if that predicts the gauges better. Any grid and CRS will do.</source>
<translation>اگر روند ارتفاعی برآورد بارش ایستگاه‌ها را بهتر کند، آن را به کار می‌گیرد. هر شبکه رستری و هر CRS پذیرفته است.</translation>
</message>
<message>
<source>Last year</source>
<translation>آخرین سال</translation>
</message>
<message>
<source>The last year of records to use.</source>
<translation>آخرین سال آماری که به کار می‌رود.</translation>
</message>
<message>
<source>Months of the year already observed</source>
<translation>ماه‌های مشاهده‌شده سال</translation>
</message>
<message>
<source>If empty, all that the records hold of the year under way, or none if LAST_YEAR is given. 1 to 11 joins the rain of so many months to a forecast of the rest, in the year after LAST_YEAR or else the latest that has those months. 0 forecasts whole years.</source>
<translation>اگر خالی باشد، همه ماه‌هایی از سال جاری که در آمار هست، یا اگر LAST_YEAR داده شده باشد، هیچ ماهی. مقدار 1 تا 11 بارش همین تعداد ماه را به پیش‌بینی باقی سال می‌افزاید، در سال پس از LAST_YEAR، وگرنه در آخرین سالی که آن ماه‌ها را دارد. با 0 سال‌های کامل پیش‌بینی می‌شوند.</translation>
</message>
<message>
<source>Region</source>
<translation>منطقه</translation>
</message>
<message>
<source>Polygons that the map is clipped to and averaged over.</source>
<translation>چندضلعی‌هایی که نقشه با آن‌ها برش می‌خورد و میانگین آن در آن‌ها محاسبه می‌شود.</translation>
</message>
<message>
<source>Random seed</source>
<translation>بذر تصادفی</translation>
</message>
<message>
<source>The same seed gives the same result. If empty, one is drawn and reported.</source>
<translation>بذر یکسان نتیجه یکسان می‌دهد. اگر خالی باشد، بذری به تصادف انتخاب و گزارش می‌شود.</translation>
</message>
<message>
<source>The stations layer of a store, or features copied from it. Selections and filters count.</source>
<translation>لایه ایستگاه‌های یک پایگاه، یا عارضه‌هایی که از آن کپی شده‌اند. انتخاب‌ها و فیلترها اعمال می‌شوند.</translation>
</message>
<message>
<source>Title</source>
<translation>عنوان</translation>
</message>
<message>
<source>Where pages differ, their year or region is added. If empty, what the lowest Isohyet layer shows.</source>
<translation>اگر صفحه‌ها با هم فرق داشته باشند، سال یا منطقه هر یک افزوده می‌شود. اگر خالی باشد، آنچه پایین‌ترین لایه Isohyet نشان می‌دهد.</translation>
</message>
<message>
<source>A point for each gauge and year.</source>
<translation>یک نقطه برای هر ایستگاه و هر سال.</translation>
</message>
<message>
<source>Isohyets</source>
<translation>خطوط هم‌باران</translation>
</message>
<message>
<source>Labelled lines, with their depth in rain_mm.</source>
<translation>خطوط برچسب‌دار، با مقدار بارش آن‌ها در rain_mm.</translation>
</message>
<message>
<source>Map</source>
<translation>نقشه</translation>
</message>
<message>
<source>A PDF or a PNG.</source>
<translation>یک فایل PDF یا PNG.</translation>
</message>
<message>
<source>A GeoTIFF, with a band for each year or group.</source>
<translation>یک فایل GeoTIFF، با یک باند برای هر سال یا گروه.</translation>
</message>
<message>
<source>Report</source>
<translation>گزارش</translation>
</message>
<message>
<source>From short records to synthetic rain</source>
<translation>از آمار کوتاه‌مدت تا بارش مصنوعی</translation>
</message>
<message>
<source>Fits a regional daily model to long, short and ungauged sites, simulates it, and gives return levels. Read the report for how far to trust it.</source>
<translation>یک مدل روزانه منطقه‌ای را به نقاط دارای آمار بلندمدت، دارای آمار کوتاه‌مدت و فاقد ایستگاه برازش می‌دهد، با آن شبیه‌سازی می‌کند و بارش با دوره‌های بازگشت مختلف را به دست می‌دهد. برای دانستن میزان اعتمادپذیری آن، گزارش را بخوانید.</translation>
</message>
<message>
<source>Elevation (m)</source>
<translation>ارتفاع (متر)</translation>
</message>
<message>
<source>Gives a height to the targets and gauges that have none.</source>
<translation>ارتفاع نقاط هدف و ایستگاه‌های فاقد ارتفاع را تعیین می‌کند.</translation>
</message>
<message>
<source>Years that a donor needs</source>
<translation>شمار سال‌های لازم برای ایستگاه مبنا</translation>
</message>
<message>
<source>Years of daily values that make a record long. Under geng a donor must also have no trend.</source>
<translation>شمار سال‌های دارای مقادیر روزانه که با آن، آمار بلندمدت به شمار می‌آید. در روش geng ایستگاه مبنا باید بدون روند نیز باشد.</translation>
</message>
<message>
<source>Places with no gauge</source>
<translation>نقاط فاقد ایستگاه</translation>
</message>
<message>
<source>Points with no record. Their height comes from an elevation field, or else from the DEM.</source>
<translation>نقاط بدون آمار. ارتفاع آن‌ها از فیلد ارتفاع، وگرنه از مدل رقومی ارتفاع گرفته می‌شود.</translation>
</message>
<message>
<source>Years</source>
<translation>سال‌ها</translation>
</message>
<message>
<source>In each realization. If empty, 100, or those of the forecast.</source>
<translation>در هر تحقق. اگر خالی باشد، 100 سال، یا سال‌های پیش‌بینی.</translation>
</message>
<message>
<source>Model</source>
<translation>مدل</translation>
</message>
<message>
<source>Versioned JSON, for Simulate daily rainfall.</source>
<translation>فایل JSON با شماره نسخه، برای «شبیه‌سازی بارش روزانه».</translation>
</message>
<message>
<source>Parameters</source>
<translation>پارامترها</translation>
</message>
<message>
<source>The parameters: a point for each site and month.</source>
<translation>پارامترها: یک نقطه برای هر مکان و هر ماه.</translation>
</message>
<message>
<source>Rain</source>
<translation>بارش</translation>
</message>
<message>
<source>In mm. A CSV is gzipped if its name ends in .gz.</source>
<translation>بر حسب میلی‌متر. اگر نام فایل CSV به .gz ختم شود، با gzip فشرده می‌شود.</translation>
</message>
<message>
<source>Risk</source>
<translation>ریسک</translation>
</message>
<message>
<source>Coloured by the 100-year level of the shortest storm, or that of the nearest return period.</source>
<translation>رنگ‌ها بر پایه بارش 100 ساله کوتاه‌ترین رگبار، یا نزدیک‌ترین دوره بازگشت است.</translation>
</message>
<message>
<source>From screening to regime shifts</source>
<translation>از کنترل کیفیت تا تغییر رژیم</translation>
</message>
<message>
<source>Screens the records, looks for regime shifts without the flagged values, and prints the map. The flags are kept in the store.</source>
<translation>کیفیت آمار را کنترل می‌کند، بدون مقادیر مشکوک به جست‌وجوی تغییر رژیم می‌پردازد و نقشه را چاپ می‌کند. نشان‌های مشکوک در پایگاه نگه داشته می‌شوند.</translation>
</message>
<message>
<source>Corrections</source>
<translation>اصلاحات</translation>
</message>
<message>
<source>Fields: station_id; date (1987-03-04, 1987-03 or 1987); reason; and corrected_mm or an action. end_date makes it a span. set: use corrected_mm. reject: treat as missing. accept: it is right, so never flag it. earlier, later: move the span's days by one. undo: withdraw corrections. Other rows are passed over.</source>
<translation>فیلدها: station_id؛ date (1987-03-04، 1987-03 یا 1987)؛ reason؛ و corrected_mm یا action. با end_date اصلاح یک بازه را در بر می‌گیرد. set: مقدار corrected_mm به کار می‌رود. reject: مقدار، مفقود به شمار می‌آید. accept: مقدار درست است و هرگز نشان مشکوک نمی‌گیرد. earlier، later: روزهای بازه یک روز جابه‌جا می‌شوند. undo: اصلاحات لغو می‌شوند. سطرهای دیگر نادیده گرفته می‌شوند.</translation>
</message>
<message>
<source>Regions</source>
<translation>مناطق</translation>
</message>
<message>
<source>Polygons that the pages are framed on.</source>
<translation>چندضلعی‌هایی که کادر صفحه‌ها بر آن‌ها تنظیم می‌شود.</translation>
</message>
<message>
<source>Flags</source>
<translation>نشان‌های مشکوک</translation>
</message>
<message>
<source>A point for each flag, with its dates and finding.</source>
<translation>یک نقطه برای هر نشان مشکوک، با تاریخ‌ها و یافته آن.</translation>
</message>
<message>
<source>Regimes</source>
<translation>رژیم‌ها</translation>
</message>
<message>
<source>A point a gauge: shift, unchanged or untestable.</source>
<translation>یک نقطه برای هر ایستگاه: shift (تغییر رژیم)، unchanged (بدون تغییر) یا untestable (آزمون‌ناپذیر).</translation>
</message>
<message>
<source>Screened</source>
<translation>کنترل‌شده</translation>
</message>
<message>
<source>A point a gauge, with its gravest finding, completeness, counts of flags and tests.</source>
<translation>یک نقطه برای هر ایستگاه، با جدی‌ترین یافته، میزان کامل بودن آمار، شمار نشان‌های مشکوک و آزمون‌های آن.</translation>
</message>
<message>
<source>Screening report</source>
<translation>گزارش کنترل کیفیت</translation>
</message>
<message>
<source>Shifts</source>
<translation>تغییرهای رژیم</translation>
</message>
<message>
<source>A point a shift, with its RSI, p-value and means.</source>
<translation>یک نقطه برای هر تغییر رژیم، با RSI، مقدار p و میانگین‌های آن.</translation>
</message>
<message>
<source>Import rainfall</source>
<translation>ورود داده‌های بارش</translation>
</message>
<message>
<source>Reads gauge files into a store, and returns its stations layer, which every other algorithm takes.</source>
<translation>فایل‌های ایستگاه‌ها را به پایگاه وارد می‌کند و لایه ایستگاه‌های آن را برمی‌گرداند، که ورودی همه الگوریتم‌های دیگر است.</translation>
</message>
<message>
<source>Give it files as you have them: CSV, fixed-width text, Excel workbooks, station NetCDF, Parquet, CPT tables or SWAT weather files, singly or in a folder or a zip, with daily, monthly or annual values. The layout is worked out: a row a value, a column a gauge, a row a month, a row a year, or days by months. Dates may be Gregorian or Solar Hijri. An empty cell is missing, never zero.</source>
<translation>فایل‌ها را به همان شکلی که دارید بدهید: CSV، متن با ستون‌های عرض ثابت، کارپوشه‌های Excel، NetCDF ایستگاهی، Parquet، جدول‌های CPT یا فایل‌های هواشناسی SWAT، تک‌تک یا در یک پوشه یا فایل zip، با مقادیر روزانه، ماهانه یا سالانه. چیدمان خودکار تشخیص داده می‌شود: هر مقدار در یک سطر، هر ایستگاه در یک ستون، هر ماه در یک سطر، هر سال در یک سطر، یا جدول روزها و ماه‌ها. تاریخ‌ها می‌توانند میلادی یا هجری شمسی باشند. خانه خالی به معنای مقدار مفقود است و هرگز صفر گرفته نمی‌شود.</translation>
</message>
<message>
<source>Each guess is stated in the log, and can be overridden under Advanced. What a file cannot settle is asked for by the parameter's name. A preview shows all this and writes nothing to a store. On the desktop, Plugins &gt; Isohyet &gt; Import rainfall shows the file as it is understood, and fills in these parameters as you correct it.</source>
<translation>هر حدس در گزارش اجرا می‌آید و می‌توان آن را در بخش پیشرفته تغییر داد. آنچه از خود فایل معلوم نشود، با ذکر نام پارامتر پرسیده می‌شود. پیش‌نمایش همه این‌ها را نشان می‌دهد و چیزی در پایگاه نمی‌نویسد. در نسخه رومیزی، «افزونه‌ها &gt; Isohyet &gt; ورود داده‌های بارش» فایل را همان‌گونه که تفسیر شده است نشان می‌دهد و همگام با اصلاحات شما این پارامترها را پر می‌کند.</translation>
</message>
<message>
<source>Importing again adds new days and gauges, and a station table alone places the gauges that a store has. An import that fails or is cancelled changes nothing. Negative and unreadable values count as missing, and are listed with their line in the rejected cells.</source>
<translation>ورود دوباره، روزها و ایستگاه‌های جدید را می‌افزاید، و جدول ایستگاه‌ها به‌تنهایی موقعیت ایستگاه‌های موجود در پایگاه را تعیین می‌کند. اگر ورود داده‌ها ناموفق باشد یا لغو شود، چیزی تغییر نمی‌کند. مقادیر منفی و ناخوانا مفقود به شمار می‌آیند و با شماره سطرشان در «خانه‌های ردشده» فهرست می‌شوند.</translation>
</message>
<message>
<source>Text files (plain or gzipped), xlsx and xls workbooks, station NetCDF, Parquet, zips, or the paths of folders.</source>
<translation>فایل‌های متنی (ساده یا فشرده با gzip)، کارپوشه‌های xlsx و xls، NetCDF ایستگاهی، Parquet، فایل‌های zip یا مسیر پوشه‌ها.</translation>
</message>
<message>
<source>Unit of the values</source>
<translation>واحد مقادیر</translation>
</message>
<message>
<source>Leave it at auto, which takes what the file states, or else mm, and asks if the values look otherwise. Then choose mm, tenth_mm (125 means 12.5 mm) or inch.</source>
<translation>آن را روی auto بگذارید، که واحد ذکرشده در فایل، وگرنه mm را می‌گیرد و اگر مقادیر با آن سازگار نباشند می‌پرسد. در آن صورت mm، tenth_mm (125 یعنی 12.5 میلی‌متر) یا inch را انتخاب کنید.</translation>
</message>
<message>
<source>Calendar of months and years</source>
<translation>تقویم ماه‌ها و سال‌ها</translation>
</message>
<message>
<source>The months and years of every analysis of this store, whatever the files' dates are in: gregorian or solar_hijri. auto: the store's; for a new store, that of the first file's dates.</source>
<translation>ماه‌ها و سال‌های همه تحلیل‌های این پایگاه، صرف‌نظر از تقویم تاریخ‌های فایل‌ها: gregorian یا solar_hijri. auto: تقویم پایگاه؛ برای پایگاه جدید، تقویم تاریخ‌های نخستین فایل.</translation>
</message>
<message>
<source>First month of the year</source>
<translation>نخستین ماه سال</translation>
</message>
<message>
<source>1 to 12, in that calendar. Choose the start of the water year, such as 10 for October or 7 for Mehr, so that no rainy season is cut in two. A year is numbered as it ends. If empty, the store's.</source>
<translation>از 1 تا 12، در همان تقویم. آغاز سال آبی را انتخاب کنید، مانند 10 برای اکتبر یا 7 برای مهر، تا هیچ فصل بارشی دو نیم نشود. هر سال با سالی که در آن پایان می‌یابد شماره‌گذاری می‌شود. اگر خالی باشد، ماه تعیین‌شده در پایگاه.</translation>
</message>
<message>
<source>A GeoPackage, created if need be. An existing one is added to, never overwritten.</source>
<translation>یک فایل GeoPackage، که در صورت نیاز ساخته می‌شود. اگر موجود باشد، داده‌ها به آن افزوده می‌شوند و هرگز بازنویسی نمی‌شود.</translation>
</message>
<message>
<source>Preview only</source>
<translation>فقط پیش‌نمایش</translation>
</message>
<message>
<source>Read the files and report, but write nothing to a store.</source>
<translation>فایل‌ها را می‌خواند و گزارش می‌دهد، اما چیزی در پایگاه نمی‌نویسد.</translation>
</message>
<message>
<source>Or a folder of them</source>
<translation>یا پوشه‌ای از فایل‌ها</translation>
</message>
<message>
<source>Read with its subfolders. Files that hold no rain are passed over and named.</source>
<translation>همراه با زیرپوشه‌هایش خوانده می‌شود. فایل‌های فاقد داده بارش نادیده گرفته می‌شوند و نامشان ذکر می‌شود.</translation>
</message>
<message>
<source>Import profile</source>
<translation>پروفایل ورود داده‌ها</translation>
</message>
<message>
<source>How to read files of this kind, as the import window saves it. A parameter that you set overrides it.</source>
<translation>شیوه خواندن این نوع فایل‌ها، به صورتی که پنجره ورود داده‌ها ذخیره می‌کند. هر پارامتری که خودتان تعیین کنید بر آن مقدم است.</translation>
</message>
<message>
<source>Further codes for missing</source>
<translation>کدهای دیگر برای مقدار مفقود</translation>
</message>
<message>
<source>With spaces between them. NA, -99, -9999 and the like are known.</source>
<translation>با فاصله از هم جدا کنید. کدهای NA، -99، -9999 و مانند آن‌ها از پیش شناخته شده‌اند.</translation>
</message>
<message>
<source>Further codes for no rain</source>
<translation>کدهای دیگر برای نبود بارش</translation>
</message>
<message>
<source>With spaces between them; the word blank stands for an empty cell. T and Tr are known.</source>
<translation>با فاصله از هم جدا کنید؛ واژه blank به معنای خانه خالی است. کدهای T و Tr از پیش شناخته شده‌اند.</translation>
</message>
<message>
<source>Flags of values to leave out</source>
<translation>نشان‌های مقادیری که باید کنار گذاشته شوند</translation>
</message>
<message>
<source>With spaces between them. Values with one of these flags, in a flag column or after the number, are rejected.</source>
<translation>با فاصله از هم جدا کنید. مقادیری که یکی از این نشان‌ها را در ستون نشان یا پس از عدد داشته باشند رد می‌شوند.</translation>
</message>
<message>
<source>Duplicates</source>
<translation>مقادیر تکراری</translation>
</message>
<message>
<source>Where the files give unequal values for one gauge and date: stop and list them, or keep the first or the last.</source>
<translation>اگر فایل‌ها برای یک ایستگاه و یک تاریخ مقادیر متفاوتی بدهند: توقف و فهرست کردن آن‌ها (stop)، یا نگه داشتن نخستین (first) یا آخرین (last) مقدار.</translation>
</message>
<message>
<source>Decimal mark</source>
<translation>نشانه اعشار</translation>
</message>
<message>
<source>point or comma, for numbers such as 1,234. auto: from the numbers that settle it.</source>
<translation>point (نقطه) یا comma (ویرگول)، برای عددهایی مانند 1,234. auto: از روی عددهایی که آن را روشن می‌کنند.</translation>
</message>
<message>
<source>Agencies' conventions</source>
<translation>قراردادهای سازمان‌ها</translation>
</message>
<message>
<source>auto: a file recognised as an agency's gets that agency's format, unit and codes. none: no file does.</source>
<translation>auto: فایلی که از آنِ سازمانی شناخته شود با قالب، واحد و کدهای همان سازمان خوانده می‌شود. none: هیچ فایلی چنین خوانده نمی‌شود.</translation>
</message>
<message>
<source>Time step</source>
<translation>گام زمانی</translation>
</message>
<message>
<source>daily, monthly or annual. auto: from the dates.</source>
<translation>daily (روزانه)، monthly (ماهانه) یا annual (سالانه). auto: از روی تاریخ‌ها.</translation>
</message>
<message>
<source>Calendar of the files' dates</source>
<translation>تقویم تاریخ‌های فایل‌ها</translation>
</message>
<message>
<source>gregorian or solar_hijri. auto: years from 1200 to 1550 are Solar Hijri.</source>
<translation>gregorian (میلادی) یا solar_hijri (هجری شمسی). auto: سال‌های 1200 تا 1550 هجری شمسی به شمار می‌آیند.</translation>
</message>
<message>
<source>Order of day and month</source>
<translation>ترتیب روز و ماه</translation>
</message>
<message>
<source>day_first or month_first, for dates such as 03/04/1987. auto: from the dates that settle it.</source>
<translation>day_first یا month_first، برای تاریخ‌هایی مانند 03/04/1987. auto: از روی تاریخ‌هایی که آن را روشن می‌کنند.</translation>
</message>
<message>
<source>Numbering of the files' years</source>
<translation>شماره‌گذاری سال‌ها در فایل‌ها</translation>
</message>
<message>
<source>For a year such as 1991 whose months run from October. end: it ends in 1991. start: it starts in 1991. calendar: all its months lie in 1991. auto: end for water years and for the store's own years; else it asks.</source>
<translation>برای سالی مانند 1991 که ماه‌هایش از اکتبر آغاز می‌شوند. end: در 1991 پایان می‌یابد. start: در 1991 آغاز می‌شود. calendar: همه ماه‌هایش در 1991 است. auto: برای سال‌های آبی و سال‌های خود پایگاه end؛ در غیر این صورت پرسیده می‌شود.</translation>
</message>
<message>
<source>Year of the sheet</source>
<translation>سال کاربرگ</translation>
</message>
<message>
<source>For a sheet of days and months that does not say it. If empty, from its title or its file's name.</source>
<translation>برای کاربرگی از روزها و ماه‌ها که سال در آن ذکر نشده است. اگر خالی باشد، از عنوان کاربرگ یا نام فایل آن گرفته می‌شود.</translation>
</message>
<message>
<source>Earliest two-digit year</source>
<translation>قدیمی‌ترین سال دورقمی</translation>
</message>
<message>
<source>The first of the hundred years in which they lie: with 1930, 29 is 2029 and 30 is 1930.</source>
<translation>نخستین سال از بازه صدساله‌ای که این سال‌ها در آن قرار دارند: با 1930، عدد 29 یعنی 2029 و 30 یعنی 1930.</translation>
</message>
<message>
<source>Hours from UTC to local time</source>
<translation>اختلاف ساعت محلی با UTC</translation>
</message>
<message>
<source>For dates stamped with a time in UTC: the hours to add to get the gauge's own day. 0 keeps the dates as written. If empty, stamps that move with summer time are taken for local midnights.</source>
<translation>برای تاریخ‌هایی که زمانشان به UTC ثبت شده است: شمار ساعت‌هایی که باید افزود تا روز محلی ایستگاه به دست آید. با 0 تاریخ‌ها همان‌گونه که نوشته شده‌اند می‌مانند. اگر خالی باشد، زمان‌هایی که با ساعت تابستانی جابه‌جا می‌شوند نیمه‌شب محلی فرض می‌شوند.</translation>
</message>
<message>
<source>Layout</source>
<translation>چیدمان</translation>
</message>
<message>
<source>long: one column of rain. wide: a column a gauge. month_rows: columns for days 1 to 31. month_columns: a column a month, in rows of years or days. year_rows: columns for days 1 to 366. year_columns: a column a year. date_columns: a column a date. auto: from the titles and cells.</source>
<translation>long: یک ستون بارش. wide: هر ایستگاه در یک ستون. month_rows: ستون‌هایی برای روزهای 1 تا 31. month_columns: هر ماه در یک ستون، با سال‌ها یا روزها در سطرها. year_rows: ستون‌هایی برای روزهای 1 تا 366. year_columns: هر سال در یک ستون. date_columns: هر تاریخ در یک ستون. auto: از روی عنوان‌ها و خانه‌ها.</translation>
</message>
<message>
<source>Column of rain in the files</source>
<translation>ستون بارش در فایل‌ها</translation>
</message>
<message>
<source>Its title or number, where a row holds several measurements; or the name that marks the rows of rain; or a NetCDF variable.</source>
<translation>عنوان یا شماره آن، اگر هر سطر چند اندازه‌گیری دارد؛ یا نامی که سطرهای بارش را مشخص می‌کند؛ یا یک متغیر NetCDF.</translation>
</message>
<message>
<source>Column of gauge ids in the files</source>
<translation>ستون شناسه ایستگاه‌ها در فایل‌ها</translation>
</message>
<message>
<source>Its title or number, if it is not found.</source>
<translation>عنوان یا شماره آن، اگر خودکار پیدا نشود.</translation>
</message>
<message>
<source>Column of dates in the files</source>
<translation>ستون تاریخ در فایل‌ها</translation>
</message>
<message>
<source>Roles of other columns</source>
<translation>نقش ستون‌های دیگر</translation>
</message>
<message>
<source>With commas between them, such as Yr=year, Mean=ignore. A column goes by its title or number. The roles are year, month, day, day_of_year, name, lon, lat, elevation, flag, ignore.</source>
<translation>با ویرگول از هم جدا کنید، مانند Yr=year, Mean=ignore. هر ستون با عنوان یا شماره‌اش مشخص می‌شود. نقش‌ها عبارت‌اند از year، month، day، day_of_year، name، lon، lat، elevation، flag، ignore.</translation>
</message>
<message>
<source>Line of column titles</source>
<translation>سطر عنوان ستون‌ها</translation>
</message>
<message>
<source>0 if there is none. If empty, it is found.</source>
<translation>اگر چنین سطری نیست، 0. اگر خالی باشد، خودکار پیدا می‌شود.</translation>
</message>
<message>
<source>Column titles</source>
<translation>عنوان ستون‌ها</translation>
</message>
<message>
<source>With commas between them, such as year, month, day, rain. They replace the file's own.</source>
<translation>با ویرگول از هم جدا کنید، مانند year, month, day, rain. این‌ها جایگزین عنوان‌های خود فایل می‌شوند.</translation>
</message>
<message>
<source>Separator</source>
<translation>جداکننده</translation>
</message>
<message>
<source>comma, semicolon, tab, bar or space. auto: the one that divides the lines evenly.</source>
<translation>comma، semicolon، tab، bar یا space. auto: جداکننده‌ای که سطرها را به تعداد برابری ستون تقسیم کند.</translation>
</message>
<message>
<source>Column widths</source>
<translation>عرض ستون‌ها</translation>
</message>
<message>
<source>In characters, such as 4 2 2 6, for fixed-width text whose columns touch.</source>
<translation>بر حسب نویسه، مانند 4 2 2 6، برای متن با عرض ثابت که ستون‌هایش به هم چسبیده‌اند.</translation>
</message>
<message>
<source>Sheet of a workbook</source>
<translation>کاربرگ در کارپوشه</translation>
</message>
<message>
<source>Its name. If empty, every sheet that holds rain is read.</source>
<translation>نام آن. اگر خالی باشد، همه کاربرگ‌های دارای داده بارش خوانده می‌شوند.</translation>
</message>
<message>
<source>Text encoding</source>
<translation>کدگذاری متن</translation>
</message>
<message>
<source>Such as cp1251. If empty, it is UTF-8, UTF-16, cp1252 (Western), cp1256 (Persian and Arabic) or a known agency's.</source>
<translation>مانند cp1251. اگر خالی باشد، UTF-8، UTF-16، cp1252 (غربی)، cp1256 (فارسی و عربی) یا کدگذاری یک سازمان شناخته‌شده.</translation>
</message>
<message>
<source>Id of the gauge</source>
<translation>شناسه ایستگاه</translation>
</message>
<message>
<source>For files of one gauge. If empty, it comes from a caption, the sheet's name or the file's name.</source>
<translation>برای فایل‌های تک‌ایستگاهی. اگر خالی باشد، از عنوان جدول، نام کاربرگ یا نام فایل گرفته می‌شود.</translation>
</message>
<message>
<source>Ids that look alike</source>
<translation>شناسه‌های مشابه</translation>
</message>
<message>
<source>For ids that differ only in case, spacing or a last full stop. merge: they are one gauge if they share no date. separate: they never are.</source>
<translation>برای شناسه‌هایی که فقط در بزرگی و کوچکی حروف، فاصله‌ها یا نقطه پایانی فرق دارند. merge: اگر تاریخ مشترکی نداشته باشند، یک ایستگاه‌اند. separate: هرگز یک ایستگاه به شمار نمی‌آیند.</translation>
</message>
<message>
<source>CRS of the coordinates in a table</source>
<translation>سیستم مختصات (CRS) جدول</translation>
</message>
<message>
<source>If they are not WGS 84 longitude and latitude. A layer has its own.</source>
<translation>اگر مختصات، طول و عرض جغرافیایی WGS 84 نباشد. لایه سیستم مختصات خود را دارد.</translation>
</message>
<message>
<source>Field of gauge ids in the station table</source>
<translation>فیلد شناسه در جدول ایستگاه‌ها</translation>
</message>
<message>
<source>If it is not found.</source>
<translation>اگر خودکار پیدا نشود.</translation>
</message>
<message>
<source>Rejected cells</source>
<translation>خانه‌های ردشده</translation>
</message>
<message>
<source>File, line and reason for each.</source>
<translation>فایل، سطر و دلیل رد هر یک.</translation>
</message>
<message>
<source>Gauges in the files</source>
<translation>ایستگاه‌های موجود در فایل‌ها</translation>
</message>
<message>
<source>Valid values in the files</source>
<translation>مقادیر معتبر در فایل‌ها</translation>
</message>
<message>
<source>Their sum (mm)</source>
<translation>مجموع آن‌ها (میلی‌متر)</translation>
</message>
<message>
<source>Values new to the store</source>
<translation>مقادیر جدید برای پایگاه</translation>
</message>
<message>
<source>Summarize rainfall</source>
<translation>خلاصه آمار بارش</translation>
</message>
<message>
<source>Gives each gauge its span, completeness, mean annual rain and variability, wet days and monthly means.</source>
<translation>برای هر ایستگاه، دوره آماری، میزان کامل بودن آمار، میانگین و تغییرپذیری بارش سالانه، روزهای تر و میانگین‌های ماهانه را به دست می‌دهد.</translation>
</message>
<message>
<source>Annual figures come from complete years only, and each month's mean (m01_mm to m12_mm) from its complete months. Set the first and last year to compare gauges over one period. The result is ready for Krige isohyets.</source>
<translation>ارقام سالانه فقط از سال‌های کامل به دست می‌آیند و میانگین هر ماه (m01_mm تا m12_mm) از سال‌هایی که آن ماه در آن‌ها کامل است. برای مقایسه ایستگاه‌ها در یک دوره مشترک، نخستین و آخرین سال را تعیین کنید. نتیجه برای «کریجینگ خطوط هم‌باران» آماده است.</translation>
</message>
<message>
<source>The field normal_mm is the mean of all those years, with what a gauge did not observe estimated from its neighbours. It is the normal that Map rainfall uses.</source>
<translation>فیلد normal_mm میانگین همه آن سال‌هاست، که در آن هر چه ایستگاه ثبت نکرده از ایستگاه‌های همسایه برآورد شده است. این همان نرمالی است که «نقشه بارش» به کار می‌برد.</translation>
</message>
<message>
<source>First year</source>
<translation>نخستین سال</translation>
</message>
<message>
<source>The first year of records to use.</source>
<translation>نخستین سال آماری که به کار می‌رود.</translation>
</message>
<message>
<source>gregorian or solar_hijri. auto: the store's; for a new store, that of the first file's dates.</source>
<translation>gregorian (میلادی) یا solar_hijri (هجری شمسی). auto: تقویم پایگاه؛ برای پایگاه جدید، تقویم تاریخ‌های نخستین فایل.</translation>
</message>
<message>
<source>1 to 12, in that calendar; the store's if empty. A year is numbered by the calendar year in which it ends.</source>
<translation>از 1 تا 12، در همان تقویم؛ اگر خالی باشد، ماه تعیین‌شده در پایگاه. هر سال با سال تقویمی‌ای که در آن پایان می‌یابد شماره‌گذاری می‌شود.</translation>
</message>
<message>
<source>Wet-day threshold (mm)</source>
<translation>آستانه روز تر (میلی‌متر)</translation>
</message>
<message>
<source>A day is wet with strictly more.</source>
<translation>روزی تر است که بارش آن بیشتر از این مقدار باشد، نه برابر با آن.</translation>
</message>
<message>
<source>Class breaks (mm)</source>
<translation>مرز طبقه‌ها (میلی‌متر)</translation>
</message>
<message>
<source>Fixed levels such as 100, 200, 400, so that a batch shares one legend.</source>
<translation>مرزهای ثابت، مانند 100, 200, 400، تا همه نقشه‌های یک اجرای دسته‌ای راهنمای نقشه یکسانی داشته باشند.</translation>
</message>
<message>
<source>Use flagged values</source>
<translation>استفاده از مقادیر مشکوک</translation>
</message>
<message>
<source>If off, the values that Screen records doubts count as missing. Its corrections always apply.</source>
<translation>اگر خاموش باشد، مقادیری که «کنترل کیفیت آمار» مشکوک دانسته است مفقود به شمار می‌آیند. اصلاحات آن همیشه اعمال می‌شوند.</translation>
</message>
<message>
<source>Use filled values</source>
<translation>استفاده از مقادیر بازسازی‌شده</translation>
</message>
<message>
<source>If on, the estimates of Fill gaps count as observations.</source>
<translation>اگر روشن باشد، برآوردهای «بازسازی خلأهای آماری» مشاهده به شمار می‌آیند.</translation>
</message>
<message>
<source>Record the run in the store</source>
<translation>ثبت اجرا در پایگاه</translation>
</message>
<message>
<source>With its parameters, seed, model and results.</source>
<translation>همراه با پارامترها، بذر تصادفی، مدل و نتایج آن.</translation>
</message>
<message>
<source>Name of the run</source>
<translation>نام اجرا</translation>
</message>
<message>
<source>To know it by in the list of runs.</source>
<translation>برای شناختن آن در فهرست اجراها.</translation>
</message>
<message>
<source>Number of the recorded run</source>
<translation>شماره اجرای ثبت‌شده</translation>
</message>
<message>
<source>Needed only when the layer does not lead to its store.</source>
<translation>فقط وقتی لازم است که پایگاه از روی لایه پیدا نشود.</translation>
</message>
<message>
<source>Mean annual rain (mm)</source>
<translation>میانگین بارش سالانه (میلی‌متر)</translation>
</message>
<message>
<source>A point a gauge.</source>
<translation>یک نقطه برای هر ایستگاه.</translation>
</message>
<message>
<source>Screen records</source>
<translation>کنترل کیفیت آمار</translation>
</message>
<message>
<source>Flags doubtful values, checks each gauge's place, tests its annual totals, and applies your own corrections.</source>
<translation>مقادیر مشکوک را نشان‌گذاری می‌کند، موقعیت هر ایستگاه را بررسی می‌کند، مجموع‌های سالانه آن را می‌آزماید و اصلاحات شما را اعمال می‌کند.</translation>
</message>
<message>
<source>Values are checked against the neighbours and against the model of the whole network, which also finds dead gauges and records whose dry days were left blank. A place is doubtful if the record fits a far spot better, if two gauges share a spot or a record, or if the height is at odds with the elevation model. No gauge is moved: mend its coordinates in the station table, and import that again. What could not be checked is marked unchecked.</source>
<translation>مقادیر با ایستگاه‌های همسایه و با مدل کل شبکه سنجیده می‌شوند؛ این مدل ایستگاه‌های ازکارافتاده و آماری را که روزهای خشکش خالی مانده است نیز می‌یابد. موقعیت ایستگاه وقتی مشکوک است که آمارش با نقطه‌ای دور سازگارتر باشد، دو ایستگاه موقعیت یا آمار یکسان داشته باشند، یا ارتفاع با مدل رقومی ارتفاع نخواند. هیچ ایستگاهی جابه‌جا نمی‌شود: مختصات آن را در جدول ایستگاه‌ها اصلاح و جدول را دوباره وارد کنید. آنچه بررسی‌اش ممکن نبوده با unchecked مشخص می‌شود.</translation>
</message>
<message>
<source>Flags and corrections are kept in the store beside the observations, which never change. Each screening replaces the flags of its gauges, over their whole records. Analyses always apply corrections, and leave flagged values out when Use flagged values is off. Neighbours are taken from the chosen gauges, so screen a whole network at once; the sparser it is, the less can be found.</source>
<translation>نشان‌های مشکوک و اصلاحات در پایگاه و در کنار مشاهدات نگه داشته می‌شوند و خود مشاهدات هرگز تغییر نمی‌کنند. هر بار کنترل کیفیت، نشان‌های ایستگاه‌های بررسی‌شده را در سراسر دوره آماری‌شان جایگزین می‌کند. تحلیل‌ها همیشه اصلاحات را اعمال می‌کنند و اگر «استفاده از مقادیر مشکوک» خاموش باشد، مقادیر مشکوک را کنار می‌گذارند. همسایه‌ها از میان ایستگاه‌های انتخاب‌شده برگزیده می‌شوند، پس کل شبکه را یکجا کنترل کنید؛ هر چه شبکه کم‌تراکم‌تر باشد، خطاهای کمتری را می‌توان یافت.</translation>
</message>
<message>
<source>The tests need ten complete years: Grubbs, runs, Spearman, skewness and Hurst, before and after detrending, as in Faghih, Behmanesh and Khalili; Mann-Kendall with Sen's slope; Pettitt; and a double-mass curve. The years and the calendar apply to these tests and to completeness.</source>
<translation>آزمون‌ها به ده سال کامل نیاز دارند: گرابز، ران‌تست، اسپیرمن، چولگی و هرست، پیش و پس از حذف روند، به روش فقیه، بهمنش و خلیلی؛ من-کندال با شیب سن؛ پتیت؛ و منحنی جرم مضاعف. سال‌ها و تقویم انتخاب‌شده برای این آزمون‌ها و برای میزان کامل بودن آمار به کار می‌روند.</translation>
</message>
<message>
<source>Then review the flags in Plugins &gt; Isohyet &gt; Gauge panel. Or fill in action and reason in the Flags layer, and run again with that layer as Corrections.</source>
<translation>سپس نشان‌های مشکوک را در «افزونه‌ها &gt; Isohyet &gt; پنل ایستگاه» بازبینی کنید. یا فیلدهای action و reason را در لایه «نشان‌های مشکوک» پر کنید و با دادن آن لایه به‌عنوان «اصلاحات» دوباره اجرا کنید.</translation>
</message>
<message>
<source>Action</source>
<translation>اقدام</translation>
</message>
<message>
<source>screen: keep the flags and corrections in the store, for the gauge panel and the analyses. preview: only look, and keep neither. remove: take these gauges' flags away; their corrections stay.</source>
<translation>screen: نشان‌های مشکوک و اصلاحات، برای پنل ایستگاه و تحلیل‌ها، در پایگاه نگه داشته می‌شوند. preview: فقط بررسی می‌شود و هیچ‌یک نگه داشته نمی‌شود. remove: نشان‌های مشکوک این ایستگاه‌ها حذف می‌شوند؛ اصلاحاتشان می‌ماند.</translation>
</message>
<message>
<source>For many decisions at once; the gauge panel makes single ones. Fields: station_id; date (1987-03-04, 1987-03 or 1987); reason; and corrected_mm or an action. end_date makes it a span. set: use corrected_mm. reject: leave the value out. accept: keep it, and never flag it. earlier, later: move the span's days by one. scale: multiply the span by the field factor. undo: withdraw corrections. Other rows are passed over.</source>
<translation>برای ثبت یکجای چندین تصمیم؛ تصمیم‌های تکی در پنل ایستگاه ثبت می‌شوند. فیلدها: station_id؛ date (1987-03-04، 1987-03 یا 1987)؛ reason؛ و corrected_mm یا action. با end_date اصلاح یک بازه را در بر می‌گیرد. set: مقدار corrected_mm به کار می‌رود. reject: مقدار کنار گذاشته می‌شود. accept: مقدار می‌ماند و هرگز نشان مشکوک نمی‌گیرد. earlier، later: روزهای بازه یک روز جابه‌جا می‌شوند. scale: مقادیر بازه در فیلد factor ضرب می‌شوند. undo: اصلاحات لغو می‌شوند. سطرهای دیگر نادیده گرفته می‌شوند.</translation>
</message>
<message>
<source>If given, each gauge's stated height is checked against it. Any grid and CRS will do.</source>
<translation>اگر داده شود، ارتفاع اعلام‌شده هر ایستگاه با آن سنجیده می‌شود. هر شبکه رستری و هر CRS پذیرفته است.</translation>
</message>
<message>
<source>The first year of the tests on annual totals. The values of all years are checked.</source>
<translation>نخستین سال آزمون‌های مجموع بارش سالانه. مقادیر همه سال‌ها بررسی می‌شوند.</translation>
</message>
<message>
<source>The last year of the tests on annual totals.</source>
<translation>آخرین سال آزمون‌های مجموع بارش سالانه.</translation>
</message>
<message>
<source>Checks</source>
<translation>بررسی‌ها</translation>
</message>
<message>
<source>All, if none is chosen. impossible: past the world record, or far past the gauge's climate with no neighbour to bear it out. outlier: at odds with the neighbours, the network model or the climate. false_zero: a rainless month that should have had rain, or a dead gauge. repeat: a stuck value, or a month or year entered twice. multi_day: several days' rain booked on the last. offset: days booked one early or late. blank_dry: dry days or months that were left blank. Places are always checked.</source>
<translation>اگر هیچ‌یک انتخاب نشود، همه. impossible: فراتر از رکورد جهانی، یا بسیار فراتر از اقلیم ایستگاه بی‌آنکه همسایه‌ای آن را تأیید کند. outlier: ناسازگار با همسایه‌ها، مدل شبکه یا اقلیم. false_zero: ماه بدون بارشی که باید بارش می‌داشت، یا ایستگاه ازکارافتاده. repeat: مقداری که پیاپی تکرار شده، یا ماه یا سالی که دو بار وارد شده است. multi_day: بارش چند روز که در روز آخر ثبت شده است. offset: روزهایی که یک روز زودتر یا دیرتر ثبت شده‌اند. blank_dry: روزها یا ماه‌های خشکی که خالی مانده‌اند. موقعیت ایستگاه‌ها همیشه بررسی می‌شود.</translation>
</message>
<message>
<source>Significance level</source>
<translation>سطح معنی‌داری</translation>
</message>
<message>
<source>Of the tests on annual totals: the share of sound gauges that each test doubts by chance.</source>
<translation>برای آزمون‌های مجموع بارش سالانه: سهمی از ایستگاه‌های سالم که هر آزمون به تصادف مشکوک می‌داند.</translation>
</message>
<message>
<source>Scale of Grubbs's test</source>
<translation>مقیاس آزمون گرابز</translation>
</message>
<message>
<source>linear: on the totals. log: on their logarithms, for skewed totals; undefined with a rainless year.</source>
<translation>linear: روی مجموع‌ها. log: روی لگاریتم آن‌ها، برای مجموع‌های دارای چولگی؛ با وجود سال بدون بارش تعریف‌نشده است.</translation>
</message>
<message>
<source>If off, the tests on annual totals leave out the values that this run flags.</source>
<translation>اگر خاموش باشد، مقادیری که این اجرا مشکوک می‌داند از آزمون‌های مجموع بارش سالانه کنار گذاشته می‌شوند.</translation>
</message>
<message>
<source>Screened gauges</source>
<translation>ایستگاه‌های کنترل‌شده</translation>
</message>
<message>
<source>A point a gauge, with its gravest finding, the verdict on its place, counts of flags and tests.</source>
<translation>یک نقطه برای هر ایستگاه، با جدی‌ترین یافته، نتیجه بررسی موقعیت، شمار نشان‌های مشکوک و آزمون‌های آن.</translation>
</message>
<message>
<source>Corrected values</source>
<translation>مقادیر اصلاح‌شده</translation>
</message>
<message>
<source>A point for each value that has a correction, with its reason.</source>
<translation>یک نقطه برای هر مقدار اصلاح‌شده، با دلیل اصلاح.</translation>
</message>
<message>
<source>Impossible values</source>
<translation>مقادیر ناممکن</translation>
</message>
<message>
<source>Homogenize records</source>
<translation>همگن‌سازی آمار</translation>
</message>
<message>
<source>Finds when a gauge began to catch more or less than before, as after a move or a new instrument, and can adjust its earlier years to match.</source>
<translation>زمانی را می‌یابد که ایستگاه، مثلاً پس از جابه‌جایی یا تعویض دستگاه، شروع به ثبت بارشی بیشتر یا کمتر از گذشته کرده است، و می‌تواند سال‌های پیشین آن را متناسب با این تغییر تعدیل کند.</translation>
</message>
<message>
<source>Each gauge is compared with its neighbours, so a change of the climate, which they share, is left alone. Neighbours are taken from the chosen gauges, so choose the whole network. A gauge needs eight years beside two neighbours that it correlates with; the others are shown as not checked. Screen the records first.</source>
<translation>هر ایستگاه با همسایه‌هایش مقایسه می‌شود، پس تغییر اقلیم، که میان آن‌ها مشترک است، دست‌نخورده می‌ماند. همسایه‌ها از میان ایستگاه‌های انتخاب‌شده برگزیده می‌شوند، پس کل شبکه را انتخاب کنید. هر ایستگاه به هشت سال آمار مشترک با دو همسایه همبسته با خود نیاز دارد؛ بقیه ایستگاه‌ها بررسی‌نشده نشان داده می‌شوند. نخست کیفیت آمار را کنترل کنید.</translation>
</message>
<message>
<source>Look at the preview's report, and then apply; or apply or dismiss each step in Plugins &gt; Isohyet &gt; Gauge panel. Adjustments are kept in the store beside the observations, which never change, and can be removed. The steps are always sought in the records without adjustments, so applying twice changes nothing. To scale a span by a factor of your own, use the correction scale in Screen records.</source>
<translation>گزارش پیش‌نمایش (preview) را ببینید و سپس اعمال کنید (apply)؛ یا جهش‌ها را یک‌به‌یک در «افزونه‌ها &gt; Isohyet &gt; پنل ایستگاه» اعمال یا رد کنید. تعدیل‌ها در پایگاه و در کنار مشاهدات، که هرگز تغییر نمی‌کنند، نگه داشته می‌شوند و می‌توان آن‌ها را حذف کرد. جهش‌ها همیشه در آمار تعدیل‌نشده جست‌وجو می‌شوند، پس اعمال دوباره چیزی را تغییر نمی‌دهد. برای ضرب یک بازه در ضریب دلخواه خود، اصلاح scale را در «کنترل کیفیت آمار» به کار ببرید.</translation>
</message>
<message>
<source>Known moves</source>
<translation>جابه‌جایی‌های معلوم</translation>
</message>
<message>
<source>A table of moves and new instruments. Fields: station_id; date (1987-03-04, 1987-03 or 1987); and reason, if you like. A step is then found more easily there, and dated exactly. The rain still decides whether there is one.</source>
<translation>جدول جابه‌جایی‌ها و تعویض دستگاه‌ها. فیلدها: station_id؛ date (1987-03-04، 1987-03 یا 1987)؛ و در صورت تمایل reason. با این جدول، جهش در آن تاریخ‌ها آسان‌تر پیدا و زمانش دقیق تعیین می‌شود. بود یا نبود جهش را همچنان آمار بارش تعیین می‌کند.</translation>
</message>
<message>
<source>preview: only find the steps; start with this. apply: adjust the records for all but those that you dismissed in the gauge panel, for every later analysis. remove: take these gauges' adjustments away.</source>
<translation>preview: جهش‌ها فقط پیدا می‌شوند؛ با این گزینه آغاز کنید. apply: آمار در همه تحلیل‌های بعدی برای همه جهش‌ها تعدیل می‌شود، جز آن‌هایی که در پنل ایستگاه رد کرده‌اید. remove: تعدیل‌های این ایستگاه‌ها حذف می‌شوند.</translation>
</message>
<message>
<source>Adjust only these gauges</source>
<translation>تعدیل فقط این ایستگاه‌ها</translation>
</message>
<message>
<source>Their ids, between commas. The others still serve as neighbours, and stay as they are. If empty, all.</source>
<translation>شناسه‌های آن‌ها، جداشده با ویرگول. بقیه همچنان به‌عنوان همسایه به کار می‌روند و تغییری نمی‌کنند. اگر خالی باشد، همه.</translation>
</message>
<message>
<source>Least chance of a change</source>
<translation>حداقل احتمال تغییر</translation>
</message>
<message>
<source>A gauge is adjusted only if its chance of having changed is at least this. Lower finds more, and harms more sound records.</source>
<translation>ایستگاه فقط وقتی تعدیل می‌شود که احتمال تغییر آن دست‌کم این مقدار باشد. مقدار کمتر، تغییرهای بیشتری را می‌یابد و به آمار سالم بیشتری نیز آسیب می‌زند.</translation>
</message>
<message>
<source>If off, flagged values play no part in the search. They are adjusted with the rest.</source>
<translation>اگر خاموش باشد، مقادیر مشکوک در جست‌وجو نقشی ندارند. این مقادیر همراه با بقیه تعدیل می‌شوند.</translation>
</message>
<message>
<source>Homogeneity of the gauges</source>
<translation>همگنی ایستگاه‌ها</translation>
</message>
<message>
<source>A point a gauge: whether it changed, what that does to its mean, and how large a step could be missed.</source>
<translation>یک نقطه برای هر ایستگاه: اینکه تغییر کرده است یا نه، اثر آن بر میانگینش، و بزرگی جهشی که ممکن است پنهان بماند.</translation>
</message>
<message>
<source>Changes of the gauges</source>
<translation>تغییرهای ایستگاه‌ها</translation>
</message>
<message>
<source>A point a step, with its date, its chance, and its factor: the catch after it over that before it.</source>
<translation>یک نقطه برای هر جهش، با تاریخ، احتمال و ضریب آن: نسبت بارش ثبت‌شده پس از جهش به پیش از آن.</translation>
</message>
<message>
<source>Steps found</source>
<translation>جهش‌های یافت‌شده</translation>
</message>
<message>
<source>Gauges that have adjustments after this run</source>
<translation>ایستگاه‌های دارای تعدیل پس از این اجرا</translation>
</message>
<message>
<source>Fill gaps</source>
<translation>بازسازی خلأهای آماری</translation>
</message>
<message>
<source>Estimates missing days, months and years, and scores the estimates on known values that it hides.</source>
<translation>روزها، ماه‌ها و سال‌های فاقد آمار را برآورد می‌کند و دقت برآوردها را با پنهان کردن مقادیر معلوم می‌سنجد.</translation>
</message>
<message>
<source>By default they come from the model of the whole network that also makes the maps. Its estimates are mapped onto each gauge's own distribution, so that wet days, heavy days, five-day maxima and rainless months are kept.</source>
<translation>برآوردها به‌طور پیش‌فرض از همان مدل کل شبکه به دست می‌آیند که نقشه‌ها را نیز می‌سازد. برآوردهای آن بر توزیع خود هر ایستگاه نگاشته می‌شوند تا روزهای تر، روزهای با بارش سنگین، بیشینه‌های پنج‌روزه و ماه‌های بدون بارش حفظ شوند.</translation>
</message>
<message>
<source>With the other methods, days come from up to four neighbours, or from a Markov chain that respects both ends of the gap. Months and years then come from a regression on the best correlated gauge, as in Faghih, Behmanesh and Khalili, and vary less than real ones.</source>
<translation>در روش‌های دیگر، روزها از حداکثر چهار همسایه به دست می‌آیند، یا از زنجیره مارکوفی که با هر دو سر خلأ آماری سازگار است. در این حالت ماه‌ها و سال‌ها، به روش فقیه، بهمنش و خلیلی، از رگرسیون با همبسته‌ترین ایستگاه به دست می‌آیند و تغییرپذیری‌شان کمتر از مقادیر واقعی است.</translation>
</message>
<message>
<source>The estimates are kept in the store beside the observations, in place of any earlier ones of these gauges. Analyses take them only when Use filled values is on, and then count them as observed, which makes correlations between gauges too high. Neighbours are taken from the chosen gauges. Screen the records first.</source>
<translation>برآوردها در پایگاه و در کنار مشاهدات نگه داشته می‌شوند و جای برآوردهای پیشین این ایستگاه‌ها را می‌گیرند. تحلیل‌ها فقط وقتی آن‌ها را به کار می‌برند که «استفاده از مقادیر بازسازی‌شده» روشن باشد، و آنگاه آن‌ها را مشاهده به شمار می‌آورند، که همبستگی میان ایستگاه‌ها را بیش از واقع نشان می‌دهد. همسایه‌ها از میان ایستگاه‌های انتخاب‌شده برگزیده می‌شوند. نخست کیفیت آمار را کنترل کنید.</translation>
</message>
<message>
<source>Whether to fill daily, monthly or annual values. auto: the finest held, and then the months and years that are still missing.</source>
<translation>اینکه مقادیر روزانه (daily)، ماهانه (monthly) یا سالانه (annual) بازسازی شوند. auto: ریزترین گام موجود، و سپس ماه‌ها و سال‌هایی که هنوز فاقد آمارند.</translation>
</message>
<message>
<source>Method</source>
<translation>روش</translation>
</message>
<message>
<source>network: from all the gauges together; the usual choice, since it keeps wet days and heavy days. neighbours: from up to four gauges that observed the day, which is easier to explain. markov: plausible weather drawn from the gauge's own climate, for short gaps at a lone gauge. auto: neighbours, and markov where there are none. The last three fill months and years by regression on one gauge.</source>
<translation>network: از همه ایستگاه‌ها با هم؛ انتخاب معمول، زیرا روزهای تر و روزهای با بارش سنگین را حفظ می‌کند. neighbours: از حداکثر چهار ایستگاه که آن روز را ثبت کرده‌اند، که توضیحش آسان‌تر است. markov: وضع هوایی محتمل که به تصادف از اقلیم خود ایستگاه تولید می‌شود، برای خلأهای آماری کوتاه در ایستگاه بدون همسایه. auto: روش neighbours، و هر جا همسایه‌ای نباشد markov. سه روش آخر ماه‌ها و سال‌ها را از راه رگرسیون با یک ایستگاه بازسازی می‌کنند.</translation>
</message>
<message>
<source>fill: keep the estimates in the store. preview: only see how good they would be. remove: take these gauges' estimates away.</source>
<translation>fill: برآوردها در پایگاه نگه داشته می‌شوند. preview: فقط دقت آن‌ها نشان داده می‌شود. remove: برآوردهای این ایستگاه‌ها حذف می‌شوند.</translation>
</message>
<message>
<source>The first year to fill, in the store's calendar. All years are learnt from.</source>
<translation>نخستین سالی که بازسازی می‌شود، در تقویم پایگاه. برای برازش، همه سال‌ها به کار می‌روند.</translation>
</message>
<message>
<source>The last year to fill, in the store's calendar. All years are learnt from.</source>
<translation>آخرین سالی که بازسازی می‌شود، در تقویم پایگاه. برای برازش، همه سال‌ها به کار می‌روند.</translation>
</message>
<message>
<source>Fill beyond each gauge's record</source>
<translation>بازسازی فراتر از دوره آماری هر ایستگاه</translation>
</message>
<message>
<source>Before it opened and after it closed, too.</source>
<translation>حتی پیش از تأسیس و پس از تعطیلی آن.</translation>
</message>
<message>
<source>Longest gap for a Markov draw (days)</source>
<translation>بلندترین خلأ آماری برای تولید به روش مارکوف (روز)</translation>
</message>
<message>
<source>10 if empty.</source>
<translation>اگر خالی باشد، 10.</translation>
</message>
<message>
<source>Least correlation of a neighbour</source>
<translation>حداقل همبستگی ایستگاه همسایه</translation>
</message>
<message>
<source>Of the roots of daily rain; 0.4 if empty.</source>
<translation>همبستگی جذر بارش روزانه؛ اگر خالی باشد، 0.4.</translation>
</message>
<message>
<source>If off, flagged values are no guide to others, and get estimates themselves.</source>
<translation>اگر خاموش باشد، مقادیر مشکوک مبنای برآورد مقادیر دیگر قرار نمی‌گیرند و خودشان نیز برآورد می‌شوند.</translation>
</message>
<message>
<source>Seed used</source>
<translation>بذر تصادفی به‌کاررفته</translation>
</message>
<message>
<source>Skill of the filling</source>
<translation>مهارت بازسازی</translation>
</message>
<message>
<source>A point a gauge: gaps and scores.</source>
<translation>یک نقطه برای هر ایستگاه: خلأهای آماری و معیارهای دقت.</translation>
</message>
<message>
<source>Filled values</source>
<translation>مقادیر بازسازی‌شده</translation>
</message>
<message>
<source>A row for each, with its method.</source>
<translation>یک سطر برای هر مقدار، با روش بازسازی آن.</translation>
</message>
<message>
<source>Values filled</source>
<translation>شمار مقادیر بازسازی‌شده</translation>
</message>
<message>
<source>Export rainfall</source>
<translation>خروجی گرفتن از آمار بارش</translation>
</message>
<message>
<source>Writes the rain of gauges or of sub-basins for other programs: CSV, NetCDF, HEC-HMS, SWAT+ or CLIGEN.</source>
<translation>بارش ایستگاه‌ها یا زیرحوضه‌ها را برای برنامه‌های دیگر می‌نویسد: CSV، NetCDF، HEC-HMS، SWAT+ یا CLIGEN.</translation>
</message>
<message>
<source>Plain CSV and SWAT+ rain files are read back unchanged by Import rainfall. A parameter file is made from your own, given as the template: only its rain fields change. Each of its stations takes the gauge of its name, or else the nearest within 50 km.</source>
<translation>«ورود داده‌های بارش» فایل‌های CSV ساده و فایل‌های بارش SWAT+ را بدون تغییر بازمی‌خواند. فایل پارامترها از روی فایل خود شما، که به‌عنوان الگو می‌دهید، ساخته می‌شود: فقط فیلدهای بارش آن تغییر می‌کنند. برای هر ایستگاه آن، ایستگاه هم‌نام، وگرنه نزدیک‌ترین ایستگاه تا فاصله 50 کیلومتر به کار می‌رود.</translation>
</message>
<message>
<source>With sub-basins, each series is the one that Areal rainfall gives. It has a value whenever any gauge has one, inside the sub-basin or not, and is missing only where none has.</source>
<translation>اگر زیرحوضه‌ها داده شوند، هر سری همان است که «بارش میانگین پهنه» به دست می‌دهد. هرگاه دست‌کم یک ایستگاه، درون یا بیرون زیرحوضه، مقدار داشته باشد، سری نیز مقدار دارد و فقط وقتی خالی است که هیچ ایستگاهی مقدار نداشته باشد.</translation>
</message>
<message>
<source>Days have Gregorian dates unless the calendar is set to solar_hijri. Monthly and annual totals are dated on their first day, in their own calendar, and are empty where the period is not complete.</source>
<translation>تاریخ روزها میلادی است، مگر آنکه تقویم روی solar_hijri تنظیم شود. مجموع‌های ماهانه و سالانه تاریخ نخستین روز خود را، در تقویم خودشان، می‌گیرند و اگر دوره کامل نباشد خالی‌اند.</translation>
</message>
<message>
<source>Format</source>
<translation>قالب</translation>
</message>
<message>
<source>wide: a CSV for a spreadsheet, with a column a gauge. long: a CSV for a database, with a row a value. netcdf: CF time series. swat_pcp: rain files for SWAT+, in a zip or beside pcp.cli. swat_wgn: your weather-wgn.cli for SWAT+, patched. cligen_par: your CLIGEN .par for WEPP, patched. hec_hms: a CSV for HEC-DSSVue and HEC-HMS. auto: by the file's ending, and wide for a CSV.</source>
<translation>wide: فایل CSV برای صفحه‌گسترده، با هر ایستگاه در یک ستون. long: فایل CSV برای پایگاه داده، با هر مقدار در یک سطر. netcdf: سری زمانی CF. swat_pcp: فایل‌های بارش برای SWAT+، در یک فایل zip یا در کنار pcp.cli. swat_wgn: فایل weather-wgn.cli شما برای SWAT+، به‌روزشده. cligen_par: فایل .par برنامه CLIGEN شما برای WEPP، به‌روزشده. hec_hms: فایل CSV برای HEC-DSSVue و HEC-HMS. auto: بر پایه پسوند فایل، و برای CSV قالب wide.</translation>
</message>
<message>
<source>Parameter file to patch</source>
<translation>فایل پارامترها برای به‌روزرسانی</translation>
</message>
<message>
<source>Only for swat_wgn and cligen_par: your weather-wgn.cli or .par. It is not changed; the output is a patched copy.</source>
<translation>فقط برای swat_wgn و cligen_par: فایل weather-wgn.cli یا .par شما. خود فایل تغییر نمی‌کند؛ خروجی رونوشتی به‌روزشده از آن است.</translation>
</message>
<message>
<source>daily values, or monthly or annual totals. auto: the finest that the store holds.</source>
<translation>مقادیر روزانه (daily)، یا مجموع‌های ماهانه (monthly) یا سالانه (annual). auto: ریزترین گام موجود در پایگاه.</translation>
</message>
<message>
<source>Sub-basins</source>
<translation>زیرحوضه‌ها</translation>
</message>
<message>
<source>Polygons. The file then holds the mean rain of each, and not the gauges.</source>
<translation>چندضلعی‌ها. در این صورت فایل به جای بارش ایستگاه‌ها، میانگین بارش هر چندضلعی را در بر دارد.</translation>
</message>
<message>
<source>Field that names the sub-basins</source>
<translation>فیلد نام زیرحوضه‌ها</translation>
</message>
<message>
<source>Gives each sub-basin its mean height, and lets its rain follow the terrain. Any grid and CRS will do.</source>
<translation>ارتفاع میانگین هر زیرحوضه را تعیین می‌کند و سبب می‌شود بارش آن از پستی و بلندی پیروی کند. هر شبکه رستری و هر CRS پذیرفته است.</translation>
</message>
<message>
<source>Days behind SWAT+'s pcp_sd and pcp_skew</source>
<translation>روزهای مبنای محاسبه pcp_sd و pcp_skew در SWAT+</translation>
</message>
<message>
<source>wet_days: as the program uses them, so choose this to run it. all_days: dry ones too, as its manual says.</source>
<translation>wet_days: همان‌گونه که برنامه آن‌ها را به کار می‌برد، پس برای اجرای برنامه این را انتخاب کنید. all_days: روزهای خشک نیز، چنان‌که در راهنمای برنامه آمده است.</translation>
</message>
<message>
<source>Apply corrections</source>
<translation>اعمال اصلاحات</translation>
</message>
<message>
<source>If off, the observations are written as they were imported.</source>
<translation>اگر خاموش باشد، مشاهدات همان‌گونه که وارد شده‌اند نوشته می‌شوند.</translation>
</message>
<message>
<source>Rainfall file</source>
<translation>فایل بارش</translation>
</message>
<message>
<source>A CSV is gzipped if its name ends in .gz.</source>
<translation>اگر نام فایل CSV به .gz ختم شود، با gzip فشرده می‌شود.</translation>
</message>
<message>
<source>Values written</source>
<translation>شمار مقادیر نوشته‌شده</translation>
</message>
<message>
<source>Map rainfall</source>
<translation>نقشه بارش</translation>
</message>
<message>
<source>Maps the rain of a normal period, year, season, month or storm, as depth, percent of normal or SPI.</source>
<translation>نقشه بارش یک دوره نرمال، سال، فصل، ماه یا رگبار را بر حسب مقدار بارش، درصد نرمال یا SPI تهیه می‌کند.</translation>
</message>
<message>
<source>Several periods become the bands of one raster. They come from one model of the whole network, so a gauge with gaps or a short record counts, and all gauges are set against the same years. The field estimated_percent says how much of a gauge's value was estimated. All years share one legend, even in separate runs.</source>
<translation>اگر چند دوره باشد، هر یک باندی از یک رستر می‌شود. همه از یک مدل کل شبکه به دست می‌آیند، پس ایستگاه دارای خلأ آماری یا آمار کوتاه‌مدت نیز به حساب می‌آید و همه ایستگاه‌ها با سال‌های یکسانی سنجیده می‌شوند. فیلد estimated_percent نشان می‌دهد چه سهمی از مقدار هر ایستگاه برآورد شده است. راهنمای نقشه برای همه سال‌ها یکی است، حتی در اجراهای جداگانه.</translation>
</message>
<message>
<source>A season that runs over the start of the year is kept whole, and numbered by the year in which it ends.</source>
<translation>فصلی که از مرز دو سال می‌گذرد یکپارچه می‌ماند و با سالی که در آن پایان می‌یابد شماره‌گذاری می‌شود.</translation>
</message>
<message>
<source>SPI is the standardized precipitation index of McKee, Doesken and Kleist (1993), from a gamma fitted to the same months of the reference years. It wants 30 of them. The map is blank where the season is normally rainless.</source>
<translation>شاخص SPI همان شاخص بارش استانداردشده مک‌کی، دوسکن و کلایست (1993) است و از برازش توزیع گاما به همان ماه‌ها در سال‌های مرجع به دست می‌آید. این شاخص به 30 سال مرجع نیاز دارد. جایی که فصل معمولاً بدون بارش است، نقشه خالی می‌ماند.</translation>
</message>
<message>
<source>What to map</source>
<translation>کمیت نقشه</translation>
</message>
<message>
<source>total: the rain in millimetres. percent_of_normal: how it compares with the usual rain of each place. spi: the standardized precipitation index, which tells how rare that is. Choose it to compare droughts between climates.</source>
<translation>total: بارش بر حسب میلی‌متر. percent_of_normal: نسبت آن به بارش معمول هر مکان. spi: شاخص بارش استانداردشده، که نشان می‌دهد آن بارش چقدر نادر است. برای مقایسه خشکسالی در اقلیم‌های مختلف، این گزینه را انتخاب کنید.</translation>
</message>
<message>
<source>A map for</source>
<translation>یک نقشه برای</translation>
</message>
<message>
<source>normal: the mean of the years. normal_by_month: that of each month. year: each year, or its season. month: each month. storm: the days between two dates, which are under Advanced. auto: storm if there are dates; year for one year, a percent or SPI; else normal.</source>
<translation>normal: میانگین سال‌ها. normal_by_month: میانگین هر ماه. year: هر سال، یا فصل آن. month: هر ماه. storm: روزهای میان دو تاریخ، که در بخش پیشرفته تعیین می‌شوند. auto: اگر تاریخ داده شده باشد storm؛ برای یک سال، درصد نرمال یا SPI گزینه year؛ وگرنه normal.</translation>
</message>
<message>
<source>The first year to map, or of the normal. If empty, the record's first.</source>
<translation>نخستین سال نقشه یا دوره نرمال. اگر خالی باشد، نخستین سال آمار.</translation>
</message>
<message>
<source>The last year to map, or of the normal. If empty, the record's last.</source>
<translation>آخرین سال نقشه یا دوره نرمال. اگر خالی باشد، آخرین سال آمار.</translation>
</message>
<message>
<source>Months</source>
<translation>ماه‌ها</translation>
</message>
<message>
<source>Month numbers such as 10, 11, 12, 1, 2, 3. If empty, all twelve.</source>
<translation>شماره ماه‌ها، مانند 10, 11, 12, 1, 2, 3. اگر خالی باشد، هر دوازده ماه.</translation>
</message>
<message>
<source>Lets the map follow the terrain. Give one in hills. Any grid and CRS will do.</source>
<translation>سبب می‌شود نقشه از پستی و بلندی پیروی کند. در مناطق ناهموار آن را بدهید. هر شبکه رستری و هر CRS پذیرفته است.</translation>
</message>
<message>
<source>First day of a storm</source>
<translation>نخستین روز رگبار</translation>
</message>
<message>
<source>Such as 1998-03-21. A year before 1600 is Solar Hijri.</source>
<translation>مانند 1998-03-21. سال پیش از 1600 هجری شمسی به شمار می‌آید.</translation>
</message>
<message>
<source>Last day of a storm</source>
<translation>آخرین روز رگبار</translation>
</message>
<message>
<source>It is included. If empty, the storm lasts one day.</source>
<translation>این روز نیز به حساب می‌آید. اگر خالی باشد، رگبار یک‌روزه است.</translation>
</message>
<message>
<source>Of the reference for a percent or SPI. If empty, the record's first.</source>
<translation>مربوط به دوره مرجع درصد نرمال یا SPI. اگر خالی باشد، نخستین سال آمار.</translation>
</message>
<message>
<source>Of the reference for a percent or SPI. If empty, the record's last.</source>
<translation>مربوط به دوره مرجع درصد نرمال یا SPI. اگر خالی باشد، آخرین سال آمار.</translation>
</message>
<message>
<source>Reference years that a gauge needs</source>
<translation>تعداد سال مرجع لازم برای هر ایستگاه</translation>
</message>
<message>
<source>If empty, 10; for SPI, 20. The network model then counts the years that it completes.</source>
<translation>اگر خالی باشد، 10 و برای SPI برابر 20 است. در این حالت مدل شبکه سال‌هایی را که خود تکمیل می‌کند نیز می‌شمارد.</translation>
</message>
<message>
<source>Share of a normal period that a gauge needs (%)</source>
<translation>سهم لازم از دوره نرمال برای هر ایستگاه (%)</translation>
</message>
<message>
<source>Observed days, for the method kriging. If empty, 50.</source>
<translation>سهم روزهای دارای مشاهده، برای روش kriging. اگر خالی باشد، 50.</translation>
</message>
<message>
<source>network: one model of all gauges and years. Choose it where records are short or have gaps. kriging: each period alone, from the gauges that are complete in it. Choose it to set the variogram yourself, or to match a published map. auto: network, unless an option of kriging is given or the records do not allow it.</source>
<translation>network: یک مدل برای همه ایستگاه‌ها و سال‌ها. آن را وقتی برگزینید که آمار کوتاه است یا خلأ دارد. kriging: هر دوره جداگانه، از ایستگاه‌هایی که در آن دوره آمار کامل دارند. آن را برای تعیین دستی واریوگرام یا مطابقت با نقشه‌ای منتشرشده برگزینید. auto: روش network، مگر آنکه یکی از گزینه‌های kriging داده شده باشد یا آمار اجازه ندهد.</translation>
</message>
<message>
<source>Classes of the legend</source>
<translation>طبقه‌های راهنمای نقشه</translation>
</message>
<message>
<source>climate: from the region's whole record of these months, so that every run has the same colours. map: from this map's own values, for the most detail. auto: climate for years and months, and map for normals and storms. An interval or class breaks come before any of these.</source>
<translation>climate: بر پایه کل آمار منطقه در همین ماه‌ها، تا رنگ‌ها در همه اجراها یکسان باشند. map: بر پایه مقادیر همین نقشه، برای بیشترین جزئیات. auto: برای سال‌ها و ماه‌ها climate و برای نرمال‌ها و رگبارها map. اگر فاصله خطوط یا مرز طبقه‌ها داده شود، بر همه این‌ها مقدم است.</translation>
</message>
<message>
<source>Pixel size (map units, usually m)</source>
<translation>اندازه پیکسل (واحد نقشه، معمولاً متر)</translation>
</message>
<message>
<source>If empty, a round size for about 500 cells across.</source>
<translation>اگر خالی باشد، عددی گرد که حدود 500 سلول در پهنای نقشه بدهد.</translation>
</message>
<message>
<source>Isohyet interval (mm)</source>
<translation>فاصله خطوط هم‌باران (میلی‌متر)</translation>
</message>
<message>
<source>If empty, round levels are chosen. On a map that is not of depths, it and the class breaks are in its unit.</source>
<translation>اگر خالی باشد، ترازهای گرد انتخاب می‌شوند. در نقشه‌ای که عمق بارش را نشان نمی‌دهد، این فاصله و مرز طبقه‌ها بر حسب واحد همان نقشه‌اند.</translation>
</message>
<message>
<source>CRS of the map</source>
<translation>سیستم مختصات (CRS) نقشه</translation>
</message>
<message>
<source>If empty, the points' own when it keeps distances; else a UTM zone or an equal-area projection.</source>
<translation>اگر خالی باشد، سیستم مختصات خود نقاط، به شرط آنکه فاصله‌ها را حفظ کند؛ وگرنه یک زون UTM یا یک سیستم تصویر هم‌مساحت.</translation>
</message>
<message>
<source>Extent of the map</source>
<translation>محدوده نقشه</translation>
</message>
<message>
<source>If empty, the region's, or the gauges' with a margin.</source>
<translation>اگر خالی باشد، محدوده منطقه، یا محدوده ایستگاه‌ها با یک حاشیه.</translation>
</message>
<message>
<source>Elevation drift</source>
<translation>روند ارتفاعی</translation>
</message>
<message>
<source>auto: height is used if it predicts the gauges better. always: regardless, for when you know that rain grows with height and few gauges stand high. It needs a DEM.</source>
<translation>auto: ارتفاع در صورتی به کار می‌رود که برآورد ایستگاه‌ها را بهتر کند. always: در هر حال، برای وقتی که می‌دانید بارش با ارتفاع افزایش می‌یابد و ایستگاه‌های مرتفع اندک‌اند. به مدل رقومی ارتفاع نیاز دارد.</translation>
</message>
<message>
<source>Scale to krige on</source>
<translation>مقیاس مقادیر در کریجینگ</translation>
</message>
<message>
<source>none: the values as they are. sqrt or log: their square roots or logarithms, taken back without bias. These suit a wet coast beside a desert, and log needs rain at every gauge. auto: one of those if it clearly predicts the gauges better, from 20 gauges; none with a given variogram.</source>
<translation>none: خود مقادیر، بدون تبدیل. sqrt یا log: جذر یا لگاریتم مقادیر، با تبدیل معکوس نااریب. این دو برای ساحلی پرباران در کنار بیابان مناسب‌اند و log به بارش در همه ایستگاه‌ها نیاز دارد. auto: با دست‌کم 20 ایستگاه، یکی از این دو، اگر برآورد ایستگاه‌ها را آشکارا بهتر کند؛ و اگر واریوگرام داده شده باشد، none.</translation>
</message>
<message>
<source>Direction of the variogram</source>
<translation>جهت واریوگرام</translation>
</message>
<message>
<source>none: alike in all directions. fitted: for rain that lies in belts along a ridge or a coast; it needs 30 gauges. auto: fitted, if the gauges clearly support it.</source>
<translation>none: یکسان در همه جهت‌ها. fitted: برای بارشی که به شکل نوارهایی در امتداد رشته‌کوه یا ساحل است؛ به 30 ایستگاه نیاز دارد. auto: همان fitted، اگر آمار ایستگاه‌ها آشکارا آن را تأیید کند.</translation>
</message>
<message>
<source>Variogram model</source>
<translation>مدل واریوگرام</translation>
</message>
<message>
<source>auto: the mean of the variograms that the gauges allow, which is safest. likeliest: the one that fits best, for when a report must name one; the map is flat if none beats noise. spherical or exponential: the usual models of rain. gaussian: only for very smooth fields. linear: for few gauges or a steady gradient. A named model is fitted, unless SILL and RANGE are given.</source>
<translation>auto: میانگین واریوگرام‌های سازگار با ایستگاه‌ها، که مطمئن‌ترین گزینه است. likeliest: مدلی که بهترین برازش را دارد، برای وقتی که گزارش باید یک مدل را نام ببرد؛ اگر هیچ مدلی بهتر از نوفه نباشد، نقشه یکنواخت می‌شود. spherical یا exponential: مدل‌های رایج بارش. gaussian: فقط برای میدان‌های بسیار هموار. linear: برای ایستگاه‌های کم‌شمار یا گرادیان یکنواخت. مدلی که نام برده شود برازش می‌یابد، مگر آنکه SILL و RANGE داده شده باشند.</translation>
</message>
<message>
<source>Nugget (mm²)</source>
<translation>اثر قطعه‌ای (میلی‌متر مربع)</translation>
</message>
<message>
<source>Of a given variogram, on the scale that is kriged; 0 if empty.</source>
<translation>برای واریوگرام داده‌شده، در مقیاسی که کریجینگ در آن انجام می‌شود؛ اگر خالی باشد، 0.</translation>
</message>
<message>
<source>Partial sill (mm²)</source>
<translation>آستانه جزئی (میلی‌متر مربع)</translation>
</message>
<message>
<source>Of a given variogram, without the nugget.</source>
<translation>برای واریوگرام داده‌شده، بدون اثر قطعه‌ای.</translation>
</message>
<message>
<source>Range (km)</source>
<translation>دامنه تأثیر (کیلومتر)</translation>
</message>
<message>
<source>Of a given variogram: where it reaches the sill, or 95% of it.</source>
<translation>برای واریوگرام داده‌شده: فاصله‌ای که در آن به آستانه یا 95% آن می‌رسد.</translation>
</message>
<message>
<source>Direction of that range (degrees)</source>
<translation>جهت این دامنه تأثیر (درجه)</translation>
</message>
<message>
<source>Of a given variogram, clockwise from north.</source>
<translation>برای واریوگرام داده‌شده، ساعتگرد از شمال.</translation>
</message>
<message>
<source>That range over the one across it</source>
<translation>نسبت این دامنه تأثیر به دامنه عمود بر آن</translation>
</message>
<message>
<source>Of a given variogram with an AZIMUTH.</source>
<translation>برای واریوگرام داده‌شده‌ای که AZIMUTH دارد.</translation>
</message>
<message>
<source>Kriging engine</source>
<translation>موتور کریجینگ</translation>
</message>
<message>
<source>isohyet: the built-in solver. pykrige: PyKrige, if installed, to check a map against it.</source>
<translation>isohyet: حل‌کننده داخلی. pykrige: کتابخانه PyKrige، اگر نصب باشد، برای مقایسه نقشه با نتیجه آن.</translation>
</message>
<message>
<source>Gauges in a moving window</source>
<translation>تعداد ایستگاه در پنجره متحرک</translation>
</message>
<message>
<source>If empty, all gauges; or 32 when there are over 1,000.</source>
<translation>اگر خالی باشد، همه ایستگاه‌ها؛ یا 32 ایستگاه اگر شمارشان بیش از 1,000 باشد.</translation>
</message>
<message>
<source>Kriged rain</source>
<translation>بارش حاصل از کریجینگ</translation>
</message>
<message>
<source>Kriging standard error</source>
<translation>خطای استاندارد کریجینگ</translation>
</message>
<message>
<source>The uncertainty of the interpolation.</source>
<translation>عدم قطعیت درون‌یابی.</translation>
</message>
<message>
<source>Labelled lines, with their depth in rain_mm, or their percent_of_normal or spi.</source>
<translation>خطوط برچسب‌دار، با عمق بارش در rain_mm، یا با percent_of_normal یا spi.</translation>
</message>
<message>
<source>Rain bands</source>
<translation>پهنه‌های هم‌باران</translation>
</message>
<message>
<source>Polygons from lower_mm to upper_mm, or from lower to upper where they are not depths.</source>
<translation>چندضلعی‌هایی از lower_mm تا upper_mm، یا از lower تا upper اگر مقادیر عمق بارش نباشند.</translation>
</message>
<message>
<source>Leave-one-out errors</source>
<translation>خطاهای اعتبارسنجی متقابل</translation>
</message>
<message>
<source>Each gauge as the others predict it, with a 90% interval.</source>
<translation>برآورد هر ایستگاه از روی ایستگاه‌های دیگر، با بازه 90%.</translation>
</message>
<message>
<source>Areal mean of the first band</source>
<translation>میانگین پهنه‌ای باند نخست</translation>
</message>
<message>
<source>Leave-one-out RMSE of the first band</source>
<translation>جذر میانگین مربعات خطای باند نخست در اعتبارسنجی متقابل</translation>
</message>
<message>
<source>Share of its gauges inside their 90% interval</source>
<translation>سهم ایستگاه‌های آن که درون بازه 90% خود قرار دارند</translation>
</message>
<message>
<source>Values at gauges</source>
<translation>مقادیر در ایستگاه‌ها</translation>
</message>
<message>
<source>A point for each gauge and period, with rain_mm and what was mapped.</source>
<translation>یک نقطه برای هر ایستگاه و دوره، با rain_mm و کمیتی که نقشه آن تهیه شده است.</translation>
</message>
<message>
<source>Number of maps</source>
<translation>تعداد نقشه‌ها</translation>
</message>
<message>
<source>Monitor drought</source>
<translation>پایش خشکسالی</translation>
</message>
<message>
<source>Makes the month's drought bulletin: SPI, percent of normal and percentile at gauges, on a map and by district.</source>
<translation>بولتن خشکسالی ماه را تهیه می‌کند: SPI، درصد نرمال و صدک، در ایستگاه‌ها، روی نقشه و به تفکیک ناحیه.</translation>
</message>
<message>
<source>Leave the month empty, and the same run makes next month's bulletin once its rain has been imported. All gauges are set against the same years: what a short record lacks of them comes from the network. A gauge that has not reported yet is estimated and marked. There is no index where the season is normally rainless.</source>
<translation>اگر ماه را خالی بگذارید، همین اجرا پس از ورود بارش ماه بعد، بولتن آن ماه را تهیه می‌کند. همه ایستگاه‌ها با سال‌های یکسانی سنجیده می‌شوند: آنچه آمار کوتاه از این سال‌ها کم دارد از شبکه به دست می‌آید. ایستگاهی که هنوز گزارش نداده است برآورد و علامت‌گذاری می‌شود. جایی که فصل معمولاً بدون بارش است شاخصی وجود ندارد.</translation>
</message>
<message>
<source>A district's index comes from its own areal rain. Its row also has the share of its area in each class, the change since last month and last year, and the rain that would make up its shortfall in three and six months. The chance of that rain comes from past years, allowing for dry months following dry ones. It uses no climate index.</source>
<translation>شاخص هر ناحیه از میانگین بارش همان ناحیه به دست می‌آید. ردیف هر ناحیه این‌ها را نیز دارد: سهم مساحت آن در هر طبقه، تغییر نسبت به ماه و سال گذشته، و بارشی که کمبود آن را در سه و شش ماه جبران می‌کند. احتمال این بارش از سال‌های گذشته و با در نظر گرفتن تداوم ماه‌های خشک به دست می‌آید. در آن از هیچ شاخص اقلیمی استفاده نمی‌شود.</translation>
</message>
<message>
<source>SPI is the standardized precipitation index, and its classes and drought events are those of McKee, Doesken and Kleist (1993). It wants 30 reference years, and needs 10.</source>
<translation>شاخص SPI همان شاخص بارش استانداردشده است و طبقه‌ها و رویدادهای خشکسالی آن مطابق McKee، Doesken و Kleist (1993) است. دوره مرجع مطلوب آن 30 سال و حداقل لازم 10 سال است.</translation>
</message>
<message>
<source>Language of the bulletin</source>
<translation>زبان بولتن</translation>
</message>
<message>
<source>en: English. fa: Persian, from right to left, with Solar Hijri dates; it is model-translated. auto: the language of QGIS, or English outside it.</source>
<translation>en: انگلیسی. fa: فارسی، از راست به چپ، با تاریخ هجری شمسی؛ متن آن را یک مدل زبانی ترجمه کرده است. auto: زبان QGIS، و بیرون از آن انگلیسی.</translation>
</message>
<message>
<source>If empty, a round size for up to 200 cells across.</source>
<translation>اگر خالی باشد، عددی گرد که حداکثر 200 سلول در پهنای نقشه بدهد.</translation>
</message>
<message>
<source>Drought at gauges</source>
<translation>خشکسالی در ایستگاه‌ها</translation>
</message>
<message>
<source>Drought by district</source>
<translation>خشکسالی به تفکیک ناحیه</translation>
</message>
<message>
<source>SPI</source>
<translation>SPI</translation>
</message>
<message>
<source>Percent of normal</source>
<translation>درصد نرمال</translation>
</message>
<message>
<source>A band for each scale.</source>
<translation>یک باند برای هر مقیاس.</translation>
</message>
<message>
<source>Percentile</source>
<translation>صدک</translation>
</message>
<message>
<source>Index series at gauges</source>
<translation>سری شاخص در ایستگاه‌ها</translation>
</message>
<message>
<source>Index series by district</source>
<translation>سری شاخص به تفکیک ناحیه</translation>
</message>
<message>
<source>A row a month for each district and for the whole region: region, date, rain_mm, spi_3, percent_3 and so on.</source>
<translation>یک ردیف در هر ماه برای هر ناحیه و برای کل منطقه: region، date، rain_mm، spi_3، percent_3 و مانند آن‌ها.</translation>
</message>
<message>
<source>Drought events</source>
<translation>رویدادهای خشکسالی</translation>
</message>
<message>
<source>Bulletin for print</source>
<translation>بولتن برای چاپ</translation>
</message>
<message>
<source>Month of the bulletin</source>
<translation>ماه بولتن</translation>
</message>
<message>
<source>The bulletin's opening sentences</source>
<translation>جمله‌های آغازین بولتن</translation>
</message>
<message>
<source>SPI of the whole region at the leading scale</source>
<translation>شاخص SPI کل منطقه در مقیاس اصلی</translation>
</message>
<message>
<source>Share of the region that is moderately dry or worse</source>
<translation>سهمی از منطقه که دچار خشکسالی متوسط یا بدتر است</translation>
</message>
<message>
<source>Grid rainfall</source>
<translation>شبکه‌بندی بارش</translation>
</message>
<message>
<source>Estimates the rain of every day, month or year, on a grid and at any points, with a 90% interval.</source>
<translation>بارش هر روز، ماه یا سال را روی شبکه رستری و در هر نقطه دلخواه، با بازه 90% برآورد می‌کند.</translation>
</message>
<message>
<source>The network is learnt once, from all its gauges and years: each place's normals, how departures from them hang together, and each gauge's noise. Every period is then estimated from the gauges that report in it, so short and gappy records count. Years are sums of months. Satellite or reanalysis rain is merged in as far as it helps.</source>
<translation>مدل شبکه یک بار و با همه ایستگاه‌ها و سال‌ها برازش می‌یابد: نرمال‌های هر مکان، چگونگی همبستگی انحراف‌ها از نرمال، و نوفه هر ایستگاه. سپس هر دوره از ایستگاه‌هایی که در آن گزارش داده‌اند برآورد می‌شود، پس آمار کوتاه و دارای خلأ هم به کار می‌آید. بارش هر سال مجموع ماه‌های آن است. بارش ماهواره‌ای یا بازتحلیل تا جایی که سودمند باشد تلفیق می‌شود.</translation>
</message>
<message>
<source>The grid is a NetCDF file. It is added to the project, where the temporal controller steps through it. The estimate is an expected value, and so is smoother than rain: for wet days, extremes or a catchment model, draw members.</source>
<translation>شبکه رستری یک فایل NetCDF است. این فایل به پروژه افزوده می‌شود و با کنترل‌گر زمانی می‌توان آن را گام‌به‌گام مرور کرد. برآورد یک امید ریاضی است و از این رو هموارتر از بارش واقعی است: برای روزهای تر، مقادیر حدی یا مدل حوضه، اعضای همادی تولید کنید.</translation>
</message>
<message>
<source>The report leaves each gauge out in turn, and compares the errors with those of inverse distance.</source>
<translation>گزارش، ایستگاه‌ها را به نوبت کنار می‌گذارد و خطاها را با خطاهای روش عکس فاصله مقایسه می‌کند.</translation>
</message>
<message>
<source>The first year to estimate. The model still learns from all years.</source>
<translation>نخستین سالی که برآورد می‌شود. مدل همچنان با همه سال‌ها برازش می‌یابد.</translation>
</message>
<message>
<source>The last year to estimate.</source>
<translation>آخرین سالی که برآورد می‌شود.</translation>
</message>
<message>
<source>Polygons that the grid is clipped to.</source>
<translation>چندضلعی‌هایی که شبکه رستری با آن‌ها برش می‌خورد.</translation>
</message>
<message>
<source>Satellite or reanalysis rain</source>
<translation>بارش ماهواره‌ای یا بازتحلیل</translation>
</message>
<message>
<source>Daily, monthly or annual rain on any grid: NetCDF files, GeoTIFFs with the date in their names (such as chirps.1983.01.31.tif) or in their bands' names, or the path of a folder of them. It is weighed by how much it helps at the gauges. Where or when it has no value, the gauges' estimate stands.</source>
<translation>بارش روزانه، ماهانه یا سالانه روی هر شبکه رستری: فایل‌های NetCDF، فایل‌های GeoTIFF با تاریخ در نام فایل (مانند chirps.1983.01.31.tif) یا در نام باندها، یا مسیر پوشه‌ای از آن‌ها. وزن این داده به میزان سودمندی آن در ایستگاه‌ها بستگی دارد. در هر مکان یا زمانی که مقدار نداشته باشد، برآورد حاصل از ایستگاه‌ها به کار می‌رود.</translation>
</message>
<message>
<source>The background's variable</source>
<translation>متغیر داده زمینه</translation>
</message>
<message>
<source>The NetCDF variable that holds the rain. It is needed only if a file has several that might.</source>
<translation>متغیری از NetCDF که بارش را در خود دارد. فقط وقتی لازم است که فایل چند متغیر محتمل داشته باشد.</translation>
</message>
<message>
<source>The background's unit</source>
<translation>واحد داده زمینه</translation>
</message>
<message>
<source>With auto, the unit that the files state is checked against the gauges, and found from them if none is stated. The depths mm, 0.1 mm, m and inches are totals of the background's day, month or year. The rates mm/day, m/day, mm/hr and kg m-2 s-1 are means over it.</source>
<translation>با auto، واحد ذکرشده در فایل‌ها با آمار ایستگاه‌ها کنترل می‌شود و اگر واحدی ذکر نشده باشد از روی ایستگاه‌ها به دست می‌آید. عمق‌های mm، 0.1 mm، m و inches مجموع بارش در روز، ماه یا سال داده زمینه‌اند. شدت‌های mm/day، m/day، mm/hr و kg m-2 s-1 میانگین همان مدت‌اند.</translation>
</message>
<message>
<source>Days to add to the background's dates</source>
<translation>تعداد روز افزوده به تاریخ‌های داده زمینه</translation>
</message>
<message>
<source>It is 1 if the gauges book a day's rain on the next morning and the background does not. For a monthly background it counts months, and for an annual one years. If it is empty, an offset of one is found from the gauges.</source>
<translation>اگر ایستگاه‌ها بارش هر روز را به تاریخ صبح روز بعد ثبت کنند و داده زمینه چنین نکند، برابر 1 است. برای داده زمینه ماهانه بر حسب ماه و برای سالانه بر حسب سال است. اگر خالی باشد، جابه‌جایی یک‌واحدی از روی ایستگاه‌ها تشخیص داده می‌شود.</translation>
</message>
<message>
<source>The background's coordinate system</source>
<translation>سیستم مختصات داده زمینه</translation>
</message>
<message>
<source>It takes the place of the files' own. It is needed only if they state none and are not in degrees.</source>
<translation>جایگزین سیستم مختصات خود فایل‌ها می‌شود. فقط وقتی لازم است که فایل‌ها سیستم مختصاتی ذکر نکرده باشند و بر حسب درجه هم نباشند.</translation>
</message>
<message>
<source>Places for a series</source>
<translation>مکان‌های استخراج سری</translation>
</message>
<message>
<source>Points. Their height comes from a field such as elevation_m, or else from the DEM. If empty, the gauges.</source>
<translation>لایه نقطه‌ای. ارتفاع نقاط از فیلدی مانند elevation_m و در نبود آن از مدل رقومی ارتفاع (DEM) گرفته می‌شود. اگر خالی باشد، ایستگاه‌ها.</translation>
</message>
<message>
<source>Ensemble members</source>
<translation>تعداد اعضای همادی</translation>
</message>
<message>
<source>Equally likely fields that honour the gauges, for a catchment model. They are added to the grid and the series.</source>
<translation>میدان‌هایی هم‌احتمال و سازگار با مقادیر ایستگاه‌ها، برای مدل حوضه. این میدان‌ها به شبکه رستری و سری‌ها افزوده می‌شوند.</translation>
</message>
<message>
<source>If empty, a round size for up to 200 cells across; coarser if the file would pass 1 GB.</source>
<translation>اگر خالی باشد، عددی گرد که حداکثر 200 سلول در پهنای نقشه بدهد؛ و درشت‌تر، اگر حجم فایل از 1 گیگابایت بگذرد.</translation>
</message>
<message>
<source>Field that names the places</source>
<translation>فیلد نام مکان‌ها</translation>
</message>
<message>
<source>If empty, an id or name field, or their numbers.</source>
<translation>اگر خالی باشد، فیلد شناسه یا نام، یا شماره مکان‌ها.</translation>
</message>
<message>
<source>Threads</source>
<translation>تعداد رشته‌های پردازش</translation>
</message>
<message>
<source>If empty, one a core, up to 8. The result is the same.</source>
<translation>اگر خالی باشد، یکی برای هر هسته، حداکثر 8. نتیجه تفاوتی نمی‌کند.</translation>
</message>
<message>
<source>Rain grid</source>
<translation>شبکه رستری بارش</translation>
</message>
<message>
<source>CF NetCDF: the estimate of each period, its standard error and its 90% interval, in millimetres.</source>
<translation>فایل CF NetCDF: برآورد هر دوره، خطای استاندارد و بازه 90% آن، بر حسب میلی‌متر.</translation>
</message>
<message>
<source>Series at the places</source>
<translation>سری بارش در مکان‌ها</translation>
</message>
<message>
<source>A row for each period and place: station_id, date, rain_mm, p05_mm, p95_mm, error_mm, and member_1 and so on.</source>
<translation>یک ردیف برای هر دوره و مکان: station_id، date، rain_mm، p05_mm، p95_mm، error_mm، و member_1 و مانند آن.</translation>
</message>
<message>
<source>Number of days, months or years</source>
<translation>تعداد روزها، ماه‌ها یا سال‌ها</translation>
</message>
<message>
<source>Leave-one-out RMSE (mm)</source>
<translation>جذر میانگین مربعات خطا در اعتبارسنجی متقابل (میلی‌متر)</translation>
</message>
<message>
<source>Share of the left-out values inside their 90% interval</source>
<translation>سهم مقادیر کنارگذاشته‌ای که درون بازه 90% خود قرار دارند</translation>
</message>
<message>
<source>Krige isohyets</source>
<translation>کریجینگ خطوط هم‌باران</translation>
</message>
<message>
<source>Kriges a field of any point layer, in any CRS, into a raster, its standard error, isohyets and filled bands.</source>
<translation>فیلدی از هر لایه نقطه‌ای را، در هر سیستم مختصاتی (CRS)، با کریجینگ درون‌یابی می‌کند و رستر، خطای استاندارد آن، خطوط هم‌باران و پهنه‌های رنگی را می‌سازد.</translation>
</message>
<message>
<source>The variogram is fitted by restricted maximum likelihood unless it is given. Height from an elevation model, a direction, and a square-root or logarithmic scale are each used if they predict the gauges better when one is left out. Over 1,000 points get a moving window. The report shows the variogram and the leave-one-out scores. By default those scores and the standard error allow for the choices having been made on the same gauges.</source>
<translation>اگر واریوگرام داده نشده باشد، با روش حداکثر درست‌نمایی مقید برازش می‌یابد. ارتفاع حاصل از مدل رقومی ارتفاع، جهت، و مقیاس جذری یا لگاریتمی هر یک در صورتی به کار می‌روند که برآورد ایستگاه‌ها را در اعتبارسنجی متقابل بهتر کنند. برای بیش از 1,000 نقطه از پنجره متحرک استفاده می‌شود. گزارش، واریوگرام و معیارهای اعتبارسنجی متقابل را نشان می‌دهد. به طور پیش‌فرض، در این معیارها و خطای استاندارد لحاظ می‌شود که انتخاب‌ها بر پایه همین ایستگاه‌ها انجام شده‌اند.</translation>
</message>
<message>
<source>Three points are the least, and a fitted variogram needs twelve. Points on one spot are merged and those with no value skipped, by name. A field with no negative value is never mapped below zero.</source>
<translation>دست‌کم سه نقطه لازم است و برازش واریوگرام به دوازده نقطه نیاز دارد. نقاط هم‌مکان ادغام و نقاط بدون مقدار کنار گذاشته می‌شوند و نامشان ذکر می‌شود. نقشه فیلدی که مقدار منفی ندارد هرگز زیر صفر نمی‌رود.</translation>
</message>
<message>
<source>A map of one of Isohyet's own layers says what the field holds. Any other goes by the field's name, and is taken to be in millimetres only if that ends in _mm.</source>
<translation>نقشه لایه‌های خود Isohyet بیان می‌کند که فیلد چه کمیتی است. در نقشه لایه‌های دیگر نام فیلد می‌آید و واحد فقط وقتی میلی‌متر فرض می‌شود که این نام به _mm ختم شود.</translation>
</message>
<message>
<source>Points</source>
<translation>نقاط</translation>
</message>
<message>
<source>Gauges, a summary, a forecast, or any other points.</source>
<translation>ایستگاه‌ها، خلاصه آمار، پیش‌بینی یا هر لایه نقطه‌ای دیگر.</translation>
</message>
<message>
<source>Field to map</source>
<translation>فیلد مورد نظر برای نقشه</translation>
</message>
<message>
<source>The values to map. If empty: mean_mm, mean_annual_mm or rain_mm, whichever is there.</source>
<translation>مقادیری که نقشه آن‌ها تهیه می‌شود. اگر خالی باشد، هر کدام از mean_mm، mean_annual_mm یا rain_mm که موجود باشد.</translation>
</message>
<message>
<source>Field that parts the maps</source>
<translation>فیلد تفکیک نقشه‌ها</translation>
</message>
<message>
<source>Makes a band for each of its values. If empty, year, month or storm is used where gauges repeat.</source>
<translation>برای هر مقدار آن یک باند ساخته می‌شود. اگر خالی باشد، در صورت تکرار ایستگاه‌ها year، month یا storm به کار می‌رود.</translation>
</message>
<message>
<source>Kriged rain (mm)</source>
<translation>بارش حاصل از کریجینگ (میلی‌متر)</translation>
</message>
<message>
<source>Kriging standard error (mm)</source>
<translation>خطای استاندارد کریجینگ (میلی‌متر)</translation>
</message>
<message>
<source>Rain bands (mm)</source>
<translation>پهنه‌های هم‌باران (میلی‌متر)</translation>
</message>
<message>
<source>Polygons from lower_mm to upper_mm.</source>
<translation>چندضلعی‌هایی از lower_mm تا upper_mm.</translation>
</message>
<message>
<source>Leave-one-out errors (mm)</source>
<translation>خطاهای اعتبارسنجی متقابل (میلی‌متر)</translation>
</message>
<message>
<source>Areal mean (mm) of the first band</source>
<translation>میانگین پهنه‌ای باند نخست (میلی‌متر)</translation>
</message>
<message>
<source>Leave-one-out RMSE (mm) of the first band</source>
<translation>جذر میانگین مربعات خطای باند نخست در اعتبارسنجی متقابل (میلی‌متر)</translation>
</message>
<message>
<source>Values at the points</source>
<translation>مقادیر در نقاط</translation>
</message>
<message>
<source>Each point with the value that was kriged, in the colours of the map.</source>
<translation>هر نقطه با مقداری که در کریجینگ به کار رفته است، به رنگ‌های نقشه.</translation>
</message>
<message>
<source>Areal rainfall</source>
<translation>بارش میانگین پهنه</translation>
</message>
<message>
<source>Gives the mean rain of each basin or province by year, season, month or day, and forecasts it.</source>
<translation>میانگین بارش هر حوضه یا استان را به تفکیک سال، فصل، ماه یا روز محاسبه و آن را پیش‌بینی می‌کند.</translation>
</message>
<message>
<source>The estimate is the mean of the network model's maps, with its standard error. The model learns each place's normal from all gauges and years, so the series does not step as gauges come and go. Years and seasons are sums of months, so a gauge with a gap in the year still counts. Gauges outside an area count too. Beside the estimate stand the Thiessen mean and the arithmetic mean of the gauges inside, for which one gauge is enough.</source>
<translation>برآورد، میانگین نقشه‌های مدل شبکه است و با خطای استاندارد آن ارائه می‌شود. مدل، نرمال هر مکان را از همه ایستگاه‌ها و سال‌ها به دست می‌آورد، پس سری با افزوده یا حذف شدن ایستگاه‌ها دچار جهش نمی‌شود. سال‌ها و فصل‌ها مجموع ماه‌ها هستند، پس ایستگاهی که در سال خلأ آماری دارد نیز به حساب می‌آید. ایستگاه‌های بیرون از پهنه هم به حساب می‌آیند. در کنار این برآورد، میانگین تیسن و میانگین حسابی ایستگاه‌های درون پهنه می‌آید، که برای آن‌ها یک ایستگاه کافی است.</translation>
</message>
<message>
<source>The error cannot know of mountains that no gauge samples: give an elevation model there. Forecasts are those of Forecast annual rainfall, and with MONTHS they are of that season's total.</source>
<translation>خطای برآورد نمی‌تواند اثر کوه‌های فاقد ایستگاه را نشان دهد: در چنین جاهایی مدل رقومی ارتفاع بدهید. پیش‌بینی‌ها همان پیش‌بینی‌های «پیش‌بینی بارش سالانه» هستند و با MONTHS به مجموع بارش همان فصل مربوط می‌شوند.</translation>
</message>
<message>
<source>The method kriging is block kriging of the depths themselves, with one shape of variogram for all periods (Lebel, Bastin, Obled and Creutin 1987). Where a wet coast lies beside a desert, give it only the gauges of the area's own climate.</source>
<translation>روش kriging کریجینگ بلوکی خود عمق‌های بارش است، با یک شکل واریوگرام برای همه دوره‌ها (Lebel، Bastin، Obled و Creutin 1987). جایی که ساحلی پرباران در کنار بیابان قرار دارد، فقط ایستگاه‌های هم‌اقلیم با پهنه را به آن بدهید.</translation>
</message>
<message>
<source>Areas</source>
<translation>پهنه‌ها</translation>
</message>
<message>
<source>Basins or provinces: a series for each.</source>
<translation>حوضه‌ها یا استان‌ها: برای هر کدام یک سری.</translation>
</message>
<message>
<source>Field that names the areas</source>
<translation>فیلد نام پهنه‌ها</translation>
</message>
<message>
<source>A value for each</source>
<translation>یک مقدار برای هر</translation>
</message>
<message>
<source>year: each year, or its season. month: each month. day: each day.</source>
<translation>year: هر سال، یا فصل انتخابی آن. month: هر ماه. day: هر روز.</translation>
</message>
<message>
<source>Lets the estimate follow the terrain. Give one in hills. Any grid and CRS will do.</source>
<translation>سبب می‌شود برآورد از پستی و بلندی پیروی کند. در مناطق ناهموار آن را بدهید. هر شبکه رستری و هر سیستم مختصاتی (CRS) پذیرفته است.</translation>
</message>
<message>
<source>network: the mean of the maps of one model of all gauges and years. Choose it where records are short or have gaps. kriging: block kriging of each period's totals, as the textbooks give it. auto: network, unless DRIFT is always or the model cannot use the records.</source>
<translation>network: میانگین نقشه‌های یک مدل برای همه ایستگاه‌ها و سال‌ها. آن را وقتی برگزینید که آمار کوتاه است یا خلأ دارد. kriging: کریجینگ بلوکی مجموع بارش هر دوره، به شیوه کتاب‌های درسی. auto: روش network، مگر آنکه DRIFT برابر always باشد یا مدل نتواند از آمار استفاده کند.</translation>
</message>
<message>
<source>Years ahead</source>
<translation>تعداد سال‌های پیش رو</translation>
</message>
<message>
<source>Counting the year under way. If empty, one when there is a forecast.</source>
<translation>با احتساب سال جاری. اگر خالی باشد، در صورت انجام پیش‌بینی یک سال.</translation>
</message>
<message>
<source>Leave it empty to use all that the records hold of the year under way, or none if LAST_YEAR is given. 1 to 11 joins the rain of so many months to a forecast of the rest, in the year after LAST_YEAR or else the latest that has those months. 0 forecasts whole years.</source>
<translation>اگر خالی باشد، همه آمار موجود از سال جاری به کار می‌رود، مگر آنکه LAST_YEAR داده شده باشد، که در آن صورت هیچ ماهی به کار نمی‌رود. مقدار 1 تا 11 بارش همان تعداد ماه را به پیش‌بینی بقیه سال می‌افزاید؛ در سال پس از LAST_YEAR، وگرنه در آخرین سالی که آن ماه‌ها را دارد. مقدار 0 سال‌های کامل را پیش‌بینی می‌کند.</translation>
</message>
<message>
<source>Depth of concern (mm)</source>
<translation>عمق بارش بحرانی (میلی‌متر)</translation>
</message>
<message>
<source>Adds the chance that the year ends under it, p_below_depth.</source>
<translation>احتمال آن را که بارش سال کمتر از این مقدار شود در p_below_depth می‌افزاید.</translation>
</message>
<message>
<source>More give steadier quantiles.</source>
<translation>تعداد بیشتر، چندک‌های پایدارتری می‌دهد.</translation>
</message>
<message>
<source>Files of climate indices</source>
<translation>فایل‌های شاخص‌های اقلیمی</translation>
</message>
<message>
<source>One or more text files as NOAA publishes them, such as oni.txt, or tables with a date and a column an index. Only values from before the forecast date are used, and an index with no proven link counts for next to nothing.</source>
<translation>یک یا چند فایل متنی به شکلی که NOAA منتشر می‌کند، مانند oni.txt، یا جدول‌هایی با تاریخ و یک ستون برای هر شاخص. فقط مقادیر پیش از تاریخ پیش‌بینی به کار می‌روند و شاخصی که ارتباطش ثابت نشده باشد تقریباً بی‌اثر است.</translation>
</message>
<message>
<source>Indices to use</source>
<translation>شاخص‌های مورد استفاده</translation>
</message>
<message>
<source>Column titles from any of the files, between commas. A file of one untitled index gives it its name. If empty, all with numbers.</source>
<translation>عنوان ستون‌ها از هر یک از فایل‌ها، جداشده با کاما. اگر فایلی فقط یک شاخص بی‌عنوان داشته باشد، نام فایل نام آن شاخص است. اگر خالی باشد، همه ستون‌های عددی.</translation>
</message>
<message>
<source>Areal series</source>
<translation>سری بارش پهنه‌ها</translation>
</message>
<message>
<source>A row for each area and period: kriged_mm, its error_mm, thiessen_mm, arithmetic_mm and the gauges.</source>
<translation>یک ردیف برای هر پهنه و دوره: kriged_mm، خطای آن در error_mm، thiessen_mm، arithmetic_mm و ایستگاه‌ها.</translation>
</message>
<message>
<source>Mean areal rain (mm)</source>
<translation>میانگین بارش پهنه‌ها (میلی‌متر)</translation>
</message>
<message>
<source>Each area with the means of its series.</source>
<translation>هر پهنه با میانگین‌های سری آن.</translation>
</message>
<message>
<source>Areal forecast (percent of normal)</source>
<translation>پیش‌بینی پهنه‌ها (درصد نرمال)</translation>
</message>
<message>
<source>Each area and year ahead, with the quantiles and chances of its annual rain, or of its rain in MONTHS.</source>
<translation>هر پهنه و هر سال پیش رو، با چندک‌ها و احتمال‌های بارش سالانه آن، یا بارش آن در MONTHS.</translation>
</message>
<message>
<source>Mean (mm) of all the areas and periods</source>
<translation>میانگین همه پهنه‌ها و دوره‌ها (میلی‌متر)</translation>
</message>
<message>
<source>Number of areas</source>
<translation>تعداد پهنه‌ها</translation>
</message>
<message>
<source>Year that the forecast starts from</source>
<translation>سال مبدأ پیش‌بینی</translation>
</message>
<message>
<source>Months of the year under way that were used</source>
<translation>تعداد ماه‌های به‌کاررفته از سال جاری</translation>
</message>
<message>
<source>Map regime shifts</source>
<translation>نقشه تغییر رژیم</translation>
</message>
<message>
<source>Finds the years in which the rain changed for good, at each gauge and in the region, and tells real shifts from noise.</source>
<translation>سال‌هایی را که بارش در آن‌ها تغییری ماندگار کرده است، در هر ایستگاه و در منطقه، می‌یابد و تغییر رژیم واقعی را از نوفه تشخیص می‌دهد.</translation>
</message>
<message>
<source>The region is tested as one series, so a weak change that many gauges share is found, and shown at those gauges. Each change is called a step, a trend or unclear. Its size is corrected for having been picked as significant.</source>
<translation>منطقه به صورت یک سری واحد آزمون می‌شود، پس تغییر ضعیفی که میان ایستگاه‌های بسیاری مشترک است آشکار و در همان ایستگاه‌ها نشان داده می‌شود. هر تغییر، جهش، روند یا نامشخص نامیده می‌شود. اندازه آن از بابت اریبی ناشی از انتخاب تغییرهای معنی‌دار اصلاح می‌شود.</translation>
</message>
<message>
<source>The first layer has a triangle a gauge: solid for its clearest significant shift, and else pale. The output SHIFTS has every shift, raw or significant, and plays in the temporal controller. A shift is marked as shared by the neighbours, which points to the climate, or local, which points to the gauge. Fit daily model and Forecast annual rainfall can then use one regime. The report says how large a change could have been missed.</source>
<translation>لایه نخست برای هر ایستگاه یک مثلث دارد: پررنگ برای آشکارترین تغییر رژیم معنی‌دار آن، وگرنه کم‌رنگ. خروجی SHIFTS همه تغییر رژیم‌ها را، چه خام و چه معنی‌دار، دارد و در کنترل‌گر زمانی پخش می‌شود. هر تغییر رژیم یا مشترک با همسایه‌ها علامت می‌خورد، که نشانه منشأ اقلیمی است، یا محلی، که به خود ایستگاه برمی‌گردد. سپس «برازش مدل روزانه» و «پیش‌بینی بارش سالانه» می‌توانند فقط یک رژیم را به کار ببرند. گزارش بیان می‌کند که تغییری به چه بزرگی ممکن است از دید پنهان مانده باشد.</translation>
</message>
<message>
<source>Raw shifts are those of STARS (Rodionov 2004), as Ghahraman and Amini apply it; half of all series of pure noise have one. Significance allows for serial correlation, skew and the number of series, so testing by month costs power. A series needs 12 years, and a significant regime five. A shift in the last CUTOFF_YEARS is provisional, and starts no regime. Nor does a trend.</source>
<translation>تغییر رژیم‌های خام حاصل روش STARS (Rodionov 2004) هستند، به شیوه‌ای که قهرمان و امینی به کار برده‌اند؛ نیمی از سری‌های کاملاً تصادفی هم چنین تغییری دارند. در معنی‌داری، خودهمبستگی، چولگی و تعداد سری‌ها لحاظ می‌شود، پس آزمون ماه‌به‌ماه از توان آزمون می‌کاهد. هر سری به 12 سال و هر رژیم معنی‌دار به پنج سال آمار نیاز دارد. تغییری که در CUTOFF_YEARS سال آخر رخ دهد غیرقطعی است و رژیمی را آغاز نمی‌کند. روند نیز رژیمی را آغاز نمی‌کند.</translation>
</message>
<message>
<source>Variables</source>
<translation>متغیرها</translation>
</message>
<message>
<source>total: rain. p01, p11: the chance of a wet day after a dry one, and after a wet one. shape, scale: of the wet days' gamma. wet_days: their number. max_day: the wettest day. dry_spell: the longest. intensity: the mean rain of a wet day. If empty, the first five, or the total alone where records are not daily.</source>
<translation>total: بارش. p01، p11: احتمال روز تر پس از روز خشک و پس از روز تر. shape، scale: پارامترهای توزیع گامای روزهای تر. wet_days: تعداد روزهای تر. max_day: پرباران‌ترین روز. dry_spell: طولانی‌ترین دوره خشک. intensity: میانگین بارش روز تر. اگر خالی باشد، پنج متغیر نخست، یا اگر آمار روزانه نباشد فقط total.</translation>
</message>
<message>
<source>A series for each</source>
<translation>یک سری برای هر</translation>
</message>
<message>
<source>year: one series, of the chosen months, which finds the smallest changes. season: one for each quarter, where seasons may have changed apart. month: one for each month, as published.</source>
<translation>year: یک سری از ماه‌های انتخابی، که کوچک‌ترین تغییرها را آشکار می‌کند. season: یک سری برای هر سه‌ماهه، برای جایی که فصل‌ها ممکن است جدا از هم تغییر کرده باشند. month: یک سری برای هر ماه، مطابق روش منتشرشده.</translation>
</message>
<message>
<source>Cut-off length (years)</source>
<translation>طول برش (سال)</translation>
</message>
<message>
<source>STARS looks for regimes about this long or longer. A change with fewer years after it is provisional.</source>
<translation>روش STARS رژیم‌هایی با حدود این طول یا بلندتر را جست‌وجو می‌کند. تغییری که سال‌های کمتری پس از آن باشد غیرقطعی است.</translation>
</message>
<message>
<source>Of STARS and of the region's verdict, and the share of false discoveries that the gauges may have.</source>
<translation>برای STARS و نتیجه‌گیری منطقه، و نیز سهم مجاز کشف‌های نادرست در ایستگاه‌ها.</translation>
</message>
<message>
<source>Yearly gammas</source>
<translation>توزیع‌های گامای سالانه</translation>
</message>
<message>
<source>For shape and scale. maximum_likelihood: exactly. thom: by Thom's formula, as Ghahraman and Amini fit them.</source>
<translation>برای shape و scale. maximum_likelihood: برازش دقیق. thom: با رابطه تام، به شیوه برازش قهرمان و امینی.</translation>
</message>
<message>
<source>Regime shifts by gauge</source>
<translation>تغییر رژیم به تفکیک ایستگاه</translation>
</message>
<message>
<source>A point a gauge: shift, unchanged or untestable, with the size and direction of its change.</source>
<translation>یک نقطه برای هر ایستگاه: shift، unchanged یا untestable، با اندازه و جهت تغییر آن.</translation>
</message>
<message>
<source>Shifts through time</source>
<translation>تغییر رژیم‌ها در طول زمان</translation>
</message>
<message>
<source>A point a shift, with its RSI, p-value, form and means.</source>
<translation>یک نقطه برای هر تغییر رژیم، با RSI، مقدار p، شکل و میانگین‌های آن.</translation>
</message>
<message>
<source>Raw STARS shifts</source>
<translation>تغییر رژیم‌های خام STARS</translation>
</message>
<message>
<source>A point for each gauge and variable, with the count of raw shifts that the paper tabulates.</source>
<translation>یک نقطه برای هر ایستگاه و متغیر، با تعداد تغییر رژیم‌های خام، مانند جدول مقاله.</translation>
</message>
<message>
<source>Changes of the region</source>
<translation>تغییرهای منطقه</translation>
</message>
<message>
<source>A row for each change of the region, or for each series that has none, and the step that could be missed.</source>
<translation>یک ردیف برای هر تغییر منطقه، یا برای هر سری بدون تغییر، همراه با اندازه جهشی که ممکن است پنهان بماند.</translation>
</message>
<message>
<source>Yearly values</source>
<translation>مقادیر سالانه</translation>
</message>
<message>
<source>Each value of each series.</source>
<translation>همه مقادیر هر سری.</translation>
</message>
<message>
<source>Raw shifts</source>
<translation>تغییر رژیم‌های خام</translation>
</message>
<message>
<source>Significant shifts</source>
<translation>تغییر رژیم‌های معنی‌دار</translation>
</message>
<message>
<source>Years in which the network's regimes start</source>
<translation>سال‌های آغاز رژیم‌های شبکه</translation>
</message>
<message>
<source>Years of the network's changes that are still provisional</source>
<translation>سال‌های تغییرهایی از شبکه که هنوز غیرقطعی‌اند</translation>
</message>
<message>
<source>Verdict for the region: step, trend, unclear, provisional, in_places, no_change or too_little_data</source>
<translation>نتیجه‌گیری برای منطقه: step، trend، unclear، provisional، in_places، no_change یا too_little_data</translation>
</message>
<message>
<source>The report's opening sentences</source>
<translation>جمله‌های آغازین گزارش</translation>
</message>
<message>
<source>Map trends</source>
<translation>نقشه روند</translation>
</message>
<message>
<source>Maps how fast the rain has changed, at gauges, on a raster and by district, and gives one verdict for the region.</source>
<translation>نقشه آهنگ تغییر بارش را در ایستگاه‌ها، روی رستر و به تفکیک ناحیه تهیه می‌کند و برای منطقه یک نتیجه‌گیری کلی می‌دهد.</translation>
</message>
<message>
<source>The trend is Sen's (1968) slope in percent of the mean a decade. That of the onset is in percent of the season's mean length, and a rise is a later start. Significance is Mann and Kendall's, and allows for serial correlation and for the number of tests. The region is tested as one series, so gauges that share their weather do not count as separate witnesses, and no one gauge can make its verdict.</source>
<translation>روند همان شیب سن (Sen 1968) است، بر حسب درصد میانگین در هر دهه. روند آغاز فصل بارش بر حسب درصد میانگین طول فصل است و افزایش آن یعنی آغاز دیرتر. معنی‌داری با آزمون من-کندال و با در نظر گرفتن خودهمبستگی و تعداد آزمون‌ها سنجیده می‌شود. منطقه به صورت یک سری واحد آزمون می‌شود، پس ایستگاه‌هایی که وضع هوای مشترکی دارند شواهد مستقل به شمار نمی‌آیند و هیچ ایستگاهی به‌تنهایی نمی‌تواند نتیجه منطقه را تعیین کند.</translation>
</message>
<message>
<source>Each gauge has the trend of its own years, of which it needs 12. Set the first and last year to compare like with like. The raster and the districts come from all gauges, year by year, so that records of unequal spans can join. A record that could hide a large trend is marked as too little data, and not as no change.</source>
<translation>روند هر ایستگاه از سال‌های آمار خود آن است و دست‌کم 12 سال لازم دارد. برای مقایسه در دوره‌ای یکسان، سال نخست و سال آخر را تعیین کنید. رستر و ناحیه‌ها سال‌به‌سال از همه ایستگاه‌ها به دست می‌آیند تا آمارهایی با دوره‌های نابرابر هم با یکدیگر به کار روند. آماری که ممکن است روند بزرگی را پنهان کند «داده ناکافی» علامت می‌خورد، نه «بدون تغییر».</translation>
</message>
<message>
<source>A trend does not say why a record changed, nor that it will go on. Map regime shifts tells a trend from a step.</source>
<translation>روند نه علت تغییر آمار را نشان می‌دهد و نه ادامه یافتن آن را. «نقشه تغییر رژیم» روند را از جهش تشخیص می‌دهد.</translation>
</message>
<message>
<source>total: rain. wet_days: their number. intensity: the mean rain of a wet day. max_day: the year's wettest day. dry_spell: its longest. onset, season_length: of the rainy season. If empty, all that the records can give: monthly ones give the total, and wet_days if those were counted.</source>
<translation>total: بارش. wet_days: تعداد روزهای تر. intensity: میانگین بارش روز تر. max_day: پرباران‌ترین روز سال. dry_spell: طولانی‌ترین دوره خشک سال. onset، season_length: آغاز و طول فصل بارش. اگر خالی باشد، هر آنچه از آمار به دست آید: آمار ماهانه total را می‌دهد، و اگر روزهای تر شمرده شده باشند wet_days را نیز.</translation>
</message>
<message>
<source>Polygons that the map is clipped to and the verdict is for. If empty, the ground around the gauges.</source>
<translation>چندضلعی‌هایی که نقشه با آن‌ها برش می‌خورد و نتیجه‌گیری درباره آن‌هاست. اگر خالی باشد، محدوده پیرامون ایستگاه‌ها.</translation>
</message>
<message>
<source>The chance of a false verdict for the region, and the share of false discoveries among gauges and districts.</source>
<translation>احتمال نتیجه‌گیری نادرست برای منطقه، و سهم کشف‌های نادرست در میان ایستگاه‌ها و ناحیه‌ها.</translation>
</message>
<message>
<source>Trend that matters (% a decade)</source>
<translation>روند حائز اهمیت (% در دهه)</translation>
</message>
<message>
<source>A record with no significant trend is called unchanged only if it rules out one so large. Otherwise it has too little data to tell.</source>
<translation>آماری که روند معنی‌دار ندارد فقط وقتی بدون تغییر شمرده می‌شود که روندی به این بزرگی را رد کند. در غیر این صورت، داده آن برای قضاوت کافی نیست.</translation>
</message>
<message>
<source>Trends at gauges</source>
<translation>روند در ایستگاه‌ها</translation>
</message>
<message>
<source>A point for each gauge and variable: percent_per_decade with its interval, p_value, significant, and a status of rising, falling, no_change or too_little_data.</source>
<translation>یک نقطه برای هر ایستگاه و متغیر: percent_per_decade با بازه آن، p_value، significant، و status با یکی از مقادیر rising، falling، no_change یا too_little_data.</translation>
</message>
<message>
<source>Trend (% a decade)</source>
<translation>روند (% در دهه)</translation>
</message>
<message>
<source>A band for each variable.</source>
<translation>یک باند برای هر متغیر.</translation>
</message>
<message>
<source>Trends by district</source>
<translation>روند به تفکیک ناحیه</translation>
</message>
<message>
<source>Each district and variable, with the same fields.</source>
<translation>هر ناحیه و متغیر، با همان فیلدها.</translation>
</message>
<message>
<source>Trends of the region</source>
<translation>روندهای منطقه</translation>
</message>
<message>
<source>A row for each variable, with the same fields.</source>
<translation>یک ردیف برای هر متغیر، با همان فیلدها.</translation>
</message>
<message>
<source>Verdict for the region: trend, in_places, no_change or too_little_data</source>
<translation>نتیجه‌گیری برای منطقه: trend، in_places، no_change یا too_little_data</translation>
</message>
<message>
<source>p-value of the verdict, over all the variables</source>
<translation>مقدار p نتیجه‌گیری، برای مجموع متغیرها</translation>
</message>
<message>
<source>The region's trend in the first variable</source>
<translation>روند منطقه در متغیر نخست</translation>
</message>
<message>
<source>Forecast a season</source>
<translation>پیش‌بینی فصلی</translation>
</message>
<message>
<source>Forecasts a season's rain at the gauges, on maps and by district, and measures how well that has worked before.</source>
<translation>بارش یک فصل را در ایستگاه‌ها، روی نقشه و به تفکیک ناحیه پیش‌بینی می‌کند و میزان موفقیت این پیش‌بینی را در گذشته می‌سنجد.</translation>
</message>
<message>
<source>The forecast gives the chances of a season in the driest (p_below), middle and wettest (p_above) third of the earlier years. It weighs climate indices, a climate model's forecast and recent rain by their evidence at all the gauges together. Where they know nothing, each third keeps a chance of one in three.</source>
<translation>پیش‌بینی، احتمال قرار گرفتن فصل را در سهک خشک (p_below)، میانی و تر (p_above) سال‌های پیشین می‌دهد. به شاخص‌های اقلیمی، پیش‌بینی مدل اقلیمی و بارش اخیر بر پایه شواهدشان در مجموع ایستگاه‌ها وزن داده می‌شود. جایی که این‌ها اطلاعاتی به دست ندهند، احتمال هر سهک همان یک‌سوم می‌ماند.</translation>
</message>
<message>
<source>Every run also forecasts each past year from earlier years alone. The map of the likeliest third is grey where those forecasts had no skill, and where the season is dry. A season that has begun joins its rain so far, and its skill is stated for the months still to come.</source>
<translation>در هر اجرا، هر یک از سال‌های گذشته نیز فقط از روی سال‌های پیش از خود پیش‌بینی می‌شود. نقشه محتمل‌ترین سهک در جایی که این پیش‌بینی‌ها مهارتی نداشته‌اند و جایی که فصل خشک است خاکستری است. برای فصلی که آغاز شده است، بارش تاکنون آن به پیش‌بینی افزوده و مهارت برای ماه‌های باقی‌مانده بیان می‌شود.</translation>
</message>
<message>
<source>Months of the season</source>
<translation>ماه‌های فصل</translation>
</message>
<message>
<source>Months that follow each other, such as 10, 11, 12. If empty, the three after the end of the records.</source>
<translation>ماه‌های پیاپی، مانند 10, 11, 12. اگر خالی باشد، سه ماه پس از پایان آمار.</translation>
</message>
<message>
<source>Year of the season</source>
<translation>سال فصل</translation>
</message>
<message>
<source>The calendar year of its last month. If empty, the first season that is not over when the records end.</source>
<translation>سال تقویمی آخرین ماه فصل. اگر خالی باشد، نخستین فصلی که در پایان آمار هنوز تمام نشده است.</translation>
</message>
<message>
<source>Months from the date of issue to the season</source>
<translation>تعداد ماه از تاریخ صدور تا فصل</translation>
</message>
<message>
<source>0: issued as the season starts. -1: issued a month into it, with that month's rain. If empty, 0, unless the records end inside the season: then it is issued as they end. Nothing after the date of issue is used.</source>
<translation>0: صدور در آغاز فصل. -1: صدور یک ماه پس از آغاز فصل، با بارش همان ماه. اگر خالی باشد، 0، مگر آنکه آمار در میانه فصل پایان یابد: در این صورت زمان صدور همان پایان آمار است. هیچ داده‌ای از پس از تاریخ صدور به کار نمی‌رود.</translation>
</message>
<message>
<source>Climate indices and model hindcasts</source>
<translation>شاخص‌های اقلیمی و بازپیش‌بینی‌های مدل</translation>
</message>
<message>
<source>Index files as NOAA publishes them, such as nina34.anom.data. A table by year, or a file in CPT's station format, is taken as a climate model's hindcasts and forecast for each year's season.</source>
<translation>فایل‌های شاخص به شکلی که NOAA منتشر می‌کند، مانند nina34.anom.data. جدولی به تفکیک سال، یا فایلی با قالب ایستگاهی CPT، بازپیش‌بینی‌ها و پیش‌بینی یک مدل اقلیمی برای فصل هر سال در نظر گرفته می‌شود.</translation>
</message>
<message>
<source>Region or districts</source>
<translation>منطقه یا ناحیه‌ها</translation>
</message>
<message>
<source>Polygons that clip the maps, and each get a forecast.</source>
<translation>چندضلعی‌هایی که نقشه‌ها با آن‌ها برش می‌خورند و برای هر کدام یک پیش‌بینی تهیه می‌شود.</translation>
</message>
<message>
<source>Fewest training years</source>
<translation>حداقل سال‌های آموزش</translation>
</message>
<message>
<source>Each forecast is fitted on all earlier years, and needs at least so many.</source>
<translation>هر پیش‌بینی با همه سال‌های پیش از خود برازش می‌یابد و دست‌کم به این تعداد سال نیاز دارد.</translation>
</message>
<message>
<source>Adds the chance that the season ends under it, p_below_depth.</source>
<translation>احتمال آن را که بارش فصل کمتر از این مقدار شود در p_below_depth می‌افزاید.</translation>
</message>
<message>
<source>The first season to learn from, by the calendar year of its last month.</source>
<translation>نخستین فصل دوره آموزش، بر حسب سال تقویمی آخرین ماه آن.</translation>
</message>
<message>
<source>The last season to learn from. The next one is forecast, unless one is named.</source>
<translation>آخرین فصل دوره آموزش. فصل بعدی پیش‌بینی می‌شود، مگر آنکه فصلی تعیین شده باشد.</translation>
</message>
<message>
<source>Seasonal forecast at gauges</source>
<translation>پیش‌بینی فصلی در ایستگاه‌ها</translation>
</message>
<message>
<source>A point a gauge, with its chances and quantiles.</source>
<translation>یک نقطه برای هر ایستگاه، با احتمال‌ها و چندک‌های آن.</translation>
</message>
<message>
<source>Likeliest third</source>
<translation>محتمل‌ترین سهک</translation>
</message>
<message>
<source>Classes: 0 no skill, 1 skill not tested, 2 dry season, 3 no third reaches 40%. Otherwise the tens are the third (1 below, 2 near, 3 above normal), and the units its chance: 14 is below normal at 40 to 50%.</source>
<translation>طبقه‌ها: 0 بدون مهارت، 1 مهارت آزموده نشده، 2 فصل خشک، 3 هیچ سهکی به 40% نمی‌رسد. در بقیه، رقم دهگان نشانه سهک است (1 کمتر از نرمال، 2 نزدیک به نرمال، 3 بیشتر از نرمال) و رقم یکان نشانه احتمال آن: 14 یعنی کمتر از نرمال با احتمال 40 تا 50%.</translation>
</message>
<message>
<source>Forecast by district</source>
<translation>پیش‌بینی به تفکیک ناحیه</translation>
</message>
<message>
<source>Each polygon of the region, forecast from its own areal series.</source>
<translation>هر چندضلعی منطقه، با پیش‌بینی حاصل از سری میانگین بارش خود آن.</translation>
</message>
<message>
<source>Skill of past forecasts</source>
<translation>مهارت پیش‌بینی‌های گذشته</translation>
</message>
<message>
<source>A point a gauge, with its rpss and coverage.</source>
<translation>یک نقطه برای هر ایستگاه، با rpss و میزان پوشش بازه پیش‌بینی در آن.</translation>
</message>
<message>
<source>Past forecasts (mm)</source>
<translation>پیش‌بینی‌های گذشته (میلی‌متر)</translation>
</message>
<message>
<source>A point for each gauge and year, with the forecast and observed_mm. The run's record does not keep it.</source>
<translation>یک نقطه برای هر ایستگاه و سال، با پیش‌بینی و observed_mm. این خروجی در سابقه اجرا نگهداری نمی‌شود.</translation>
</message>
<message>
<source>The mean forecast of the season's total, as a GeoTIFF.</source>
<translation>میانگین پیش‌بینی مجموع بارش فصل، به صورت GeoTIFF.</translation>
</message>
<message>
<source>Forecast quantiles (mm)</source>
<translation>چندک‌های پیش‌بینی (میلی‌متر)</translation>
</message>
<message>
<source>Bands p05 to p95, with the kriging error included.</source>
<translation>باندهای p05 تا p95، با احتساب خطای کریجینگ.</translation>
</message>
<message>
<source>Forecast, percent of normal</source>
<translation>پیش‌بینی، درصد نرمال</translation>
</message>
<message>
<source>The mean forecast over the normal.</source>
<translation>نسبت میانگین پیش‌بینی به نرمال.</translation>
</message>
<message>
<source>Tercile chances</source>
<translation>احتمال سهک‌ها</translation>
</message>
<message>
<source>Bands p_below, p_near, p_above and, with DEPTH, p_below_depth; from 0 to 1.</source>
<translation>باندهای p_below، p_near، p_above و در صورت تعیین DEPTH، باند p_below_depth؛ از 0 تا 1.</translation>
</message>
<message>
<source>Observed rain (mm)</source>
<translation>بارش مشاهده‌شده (میلی‌متر)</translation>
</message>
<message>
<source>Of a season that has passed. It and the forecast share one legend.</source>
<translation>برای فصلی که سپری شده است. راهنمای نقشه آن با پیش‌بینی یکی است.</translation>
</message>
<message>
<source>Forecast minus observed (mm)</source>
<translation>پیش‌بینی منهای مشاهده (میلی‌متر)</translation>
</message>
<message>
<source>Of a season that has passed.</source>
<translation>برای فصلی که سپری شده است.</translation>
</message>
<message>
<source>Isohyets of the quantiles</source>
<translation>خطوط هم‌باران چندک‌ها</translation>
</message>
<message>
<source>Lines with their band and rain_mm.</source>
<translation>خطوط، با فیلدهای band و rain_mm.</translation>
</message>
<message>
<source>Contours of percent of normal</source>
<translation>خطوط هم‌مقدار درصد نرمال</translation>
</message>
<message>
<source>Lines with their year and percent_of_normal.</source>
<translation>خطوط، با فیلدهای year و percent_of_normal.</translation>
</message>
<message>
<source>Contours of the chances</source>
<translation>خطوط هم‌احتمال</translation>
</message>
<message>
<source>Lines with their band and chance.</source>
<translation>خطوط، با فیلدهای band و chance.</translation>
</message>
<message>
<source>Observed areal mean (mm) of the first band</source>
<translation>میانگین پهنه‌ای مشاهده‌شده باند نخست (میلی‌متر)</translation>
</message>
<message>
<source>Observed totals for CPT</source>
<translation>مجموع‌های مشاهده‌شده برای CPT</translation>
</message>
<message>
<source>The season's totals in the earlier years, in the station format of the Climate Predictability Tool.</source>
<translation>مجموع بارش فصل در سال‌های پیشین، با قالب ایستگاهی Climate Predictability Tool.</translation>
</message>
<message>
<source>Forecast chances for CPT</source>
<translation>احتمال‌های پیش‌بینی برای CPT</translation>
</message>
<message>
<source>The chances of the three thirds in percent, in the same format.</source>
<translation>احتمال سه سهک بر حسب درصد، با همان قالب.</translation>
</message>
<message>
<source>Tercile skill (RPS) of the past forecasts</source>
<translation>مهارت سهکی (RPS) پیش‌بینی‌های گذشته</translation>
</message>
<message>
<source>Lower end of its 90% interval</source>
<translation>حد پایین بازه 90% آن</translation>
</message>
<message>
<source>Upper end of its 90% interval</source>
<translation>حد بالای بازه 90% آن</translation>
</message>
<message>
<source>Share of the past totals inside the 90% interval</source>
<translation>سهم مجموع‌های گذشته که درون بازه 90% قرار دارند</translation>
</message>
<message>
<source>Years tested</source>
<translation>تعداد سال‌های آزموده‌شده</translation>
</message>
<message>
<source>Year of the season forecast</source>
<translation>سال فصل پیش‌بینی‌شده</translation>
</message>
<message>
<source>Year of the last season learnt from</source>
<translation>سال آخرین فصل دوره آموزش</translation>
</message>
<message>
<source>Forecast annual rainfall</source>
<translation>پیش‌بینی بارش سالانه</translation>
</message>
<message>
<source>Forecasts the rain of this year and the coming ones at every gauge, and maps it as isohyets.</source>
<translation>بارش امسال و سال‌های پیش رو را در هر ایستگاه پیش‌بینی و نقشه خطوط هم‌باران آن را تهیه می‌کند.</translation>
</message>
<message>
<source>Each gauge gets quantiles, and the chances of a year in the driest (p_below), middle and wettest (p_above) third of its record, below normal, or under a given depth. The forecast starts from the latest month that a third of the active gauges have reported, and joins the year's rain so far to a forecast of the rest. Set the last year to start earlier, and to compare with what fell. Gaps, late gauges and short records are completed by the network model.</source>
<translation>برای هر ایستگاه چندک‌ها محاسبه می‌شود، و نیز احتمال آنکه بارش سال در سهک خشک (p_below)، میانی و تر (p_above) آمار آن، کمتر از نرمال، یا کمتر از عمقی معین باشد. پیش‌بینی از آخرین ماهی آغاز می‌شود که یک‌سوم ایستگاه‌های فعال آن را گزارش کرده‌اند و بارش سال تاکنون را به پیش‌بینی بقیه سال می‌افزاید. برای آغاز از زمانی زودتر و مقایسه با بارش رخ‌داده، سال آخر را تعیین کنید. خلأهای آماری، ایستگاه‌های دارای تأخیر در گزارش و آمار کوتاه با مدل شبکه تکمیل می‌شوند.</translation>
</message>
<message>
<source>Last year's rain says little about next year's, so a year ahead the mean stays near the normal. Skill comes with the months already observed, and sometimes with a climate index. The maps and the report state the skill measured on these gauges. The model is the multisite AR(1) of Matalas (1967), as Faghih, Behmanesh and Khalili use it.</source>
<translation>بارش سال گذشته درباره بارش سال آینده اطلاعات چندانی نمی‌دهد، پس میانگین پیش‌بینی برای یک سال بعد نزدیک به نرمال می‌ماند. مهارت از ماه‌هایی که تاکنون مشاهده شده‌اند و گاه از یک شاخص اقلیمی حاصل می‌شود. نقشه‌ها و گزارش، مهارت سنجیده‌شده در همین ایستگاه‌ها را بیان می‌کنند. مدل همان AR(1) چندایستگاهی Matalas (1967) است، به شیوه‌ای که فقیه، بهمنش و خلیلی به کار برده‌اند.</translation>
</message>
<message>
<source>Last year to learn from</source>
<translation>آخرین سال دوره آموزش</translation>
</message>
<message>
<source>Leave it empty to forecast from the latest records. Give an earlier year to forecast the one after it, and to compare with what fell.</source>
<translation>برای پیش‌بینی از روی تازه‌ترین آمار، آن را خالی بگذارید. اگر سالی پیش‌تر بدهید، سال پس از آن پیش‌بینی و با بارش رخ‌داده مقایسه می‌شود.</translation>
</message>
<message>
<source>The year under way is the first. Beyond two, a forecast is the climate.</source>
<translation>سال جاری سال نخست است. فراتر از دو سال، پیش‌بینی همان اقلیم است.</translation>
</message>
<message>
<source>Estimator</source>
<translation>برآوردگر</translation>
</message>
<message>
<source>network: suits any records, since gaps and short records are completed from all the gauges together. shrunk: for long, nearly complete records; it is quicker, and skips gauges with few years. Both trust last year's rain only as far as the whole network bears it out. matalas: the published method (Matalas 1967), to repeat a study; it needs more years than gauges, and its ranges are too narrow.</source>
<translation>network: برای هر آماری مناسب است، زیرا خلأهای آماری و آمار کوتاه از مجموع ایستگاه‌ها تکمیل می‌شوند. shrunk: برای آمار طولانی و تقریباً کامل؛ سریع‌تر است و ایستگاه‌های دارای سال‌های اندک را کنار می‌گذارد. هر دو فقط تا جایی به بارش سال گذشته تکیه می‌کنند که کل شبکه آن را تأیید کند. matalas: روش منتشرشده (Matalas 1967)، برای تکرار یک مطالعه؛ در آن تعداد سال‌ها باید بیش از تعداد ایستگاه‌ها باشد و بازه‌هایش بیش از حد باریک‌اند.</translation>
</message>
<message>
<source>Regime</source>
<translation>رژیم</translation>
</message>
<message>
<source>all: every year. latest: the years since the last significant shift of the network, or of the gauge if that is later; a trend, or a shift in the last ten years, does not count. 1, 2, 3, 4, 5: that regime of the network, from the earliest.</source>
<translation>all: همه سال‌ها. latest: سال‌های پس از آخرین تغییر رژیم معنی‌دار شبکه، یا تغییر رژیم خود ایستگاه اگر دیرتر باشد؛ روند، یا تغییر رژیم در ده سال آخر، به حساب نمی‌آید. 1، 2، 3، 4، 5: رژیم شبکه با همان شماره، به ترتیب از قدیمی‌ترین.</translation>
</message>
<message>
<source>Years in which regimes start</source>
<translation>سال‌های آغاز رژیم‌ها</translation>
</message>
<message>
<source>Such as 1977, 1998. If empty, they are found as Map regime shifts finds them. Give a provisional shift's year here to act on it.</source>
<translation>مانند 1977, 1998. اگر خالی باشد، به همان شیوه «نقشه تغییر رژیم» یافته می‌شوند. برای اعمال یک تغییر رژیم غیرقطعی، سال آن را اینجا بدهید.</translation>
</message>
<message>
<source>Significant trends</source>
<translation>روندهای معنی‌دار</translation>
</message>
<message>
<source>ignore: forecast from the climate of all the years, which has verified best. hold: from the level that the trend has reached, if you believe that the change will last. extend: carry the trend on, as published. auto: extend for matalas, else ignore.</source>
<translation>ignore: پیش‌بینی بر پایه اقلیم همه سال‌ها، که در راستی‌آزمایی بهترین نتیجه را داده است. hold: بر پایه سطحی که روند به آن رسیده است، اگر باور دارید که تغییر ماندگار است. extend: ادامه دادن روند، مطابق روش منتشرشده. auto: برای matalas گزینه extend، وگرنه ignore.</translation>
</message>
<message>
<source>Complete years that a gauge needs</source>
<translation>تعداد سال کامل لازم برای هر ایستگاه</translation>
</message>
<message>
<source>Others are skipped and named. With the method network, a gauge needs only one year unless this is raised.</source>
<translation>بقیه کنار گذاشته می‌شوند و نامشان ذکر می‌شود. در روش network هر ایستگاه فقط به یک سال نیاز دارد، مگر آنکه این مقدار افزایش یابد.</translation>
</message>
<message>
<source>Normalising transform</source>
<translation>تبدیل نرمال‌ساز</translation>
</message>
<message>
<source>The shape given to a gauge's annual totals. gamma: skewed and never negative, which suits rain, above all in dry places. none: symmetric (normal), for wet climates. fitted: for a skewed series the best of six distributions, as published; it needs long records. auto: fitted for matalas, and otherwise gamma.</source>
<translation>شکل توزیعی که برای مجموع‌های سالانه هر ایستگاه فرض می‌شود. gamma: چوله و همواره نامنفی، که برای بارش، به‌ویژه در مناطق خشک، مناسب است. none: متقارن (نرمال)، برای اقلیم‌های مرطوب. fitted: برای سری چوله، بهترین توزیع از میان شش توزیع، مطابق روش منتشرشده؛ به آمار طولانی نیاز دارد. auto: برای matalas گزینه fitted، وگرنه gamma.</translation>
</message>
<message>
<source>Forecast at gauges (mm)</source>
<translation>پیش‌بینی در ایستگاه‌ها (میلی‌متر)</translation>
</message>
<message>
<source>A point for each gauge and year. Where the report or a map compares with what fell, it also has observed_mm, error_mm and error_percent.</source>
<translation>یک نقطه برای هر ایستگاه و سال. اگر گزارش یا نقشه‌ای پیش‌بینی را با بارش رخ‌داده مقایسه کند، observed_mm، error_mm و error_percent را نیز دارد.</translation>
</message>
<message>
<source>Bands p05 to p95 for each year, with the kriging error included.</source>
<translation>باندهای p05 تا p95 برای هر سال، با احتساب خطای کریجینگ.</translation>
</message>
<message>
<source>The mean forecast over the normal, a band a year.</source>
<translation>نسبت میانگین پیش‌بینی به نرمال، یک باند برای هر سال.</translation>
</message>
<message>
<source>Of a forecast year that has passed. It and the forecast share one legend.</source>
<translation>برای سال پیش‌بینی‌شده‌ای که سپری شده است. راهنمای نقشه آن با پیش‌بینی مشترک است.</translation>
</message>
<message>
<source>Of a forecast year that has passed.</source>
<translation>برای سال پیش‌بینی‌شده‌ای که سپری شده است.</translation>
</message>
<message>
<source>Correlation matrices</source>
<translation>ماتریس‌های همبستگی</translation>
</message>
<message>
<source>The gauges' correlations in the same year and a year apart, and the model's A and B, with a column for each gauge. The run's record does not keep it.</source>
<translation>همبستگی ایستگاه‌ها در یک سال و با تأخیر یک‌ساله، و ماتریس‌های A و B مدل، با یک ستون برای هر ایستگاه. در سابقه اجرا نگه داشته نمی‌شود.</translation>
</message>
<message>
<source>Hindcast annual rainfall</source>
<translation>بازپیش‌بینی بارش سالانه</translation>
</message>
<message>
<source>Measures what a forecast is worth on these gauges, by forecasting each past year from earlier years alone.</source>
<translation>ارزش پیش‌بینی را در این ایستگاه‌ها می‌سنجد؛ برای این کار هر سال گذشته را تنها از روی سال‌های پیش از آن پیش‌بینی می‌کند.</translation>
</message>
<message>
<source>Everything is fitted anew for each year: the choice of gauges, gap filling, trends, transforms and predictors. Skill is 1 minus the forecast's continuous ranked probability score (CRPS) over that of the training years: 0 is no better than climatology, and 1 is perfect. The report adds tercile skill, interval coverage, reliability, a skill map, and the R and %VE of Faghih, Behmanesh and Khalili beside climatology's.</source>
<translation>همه‌چیز برای هر سال از نو برازش می‌یابد: انتخاب ایستگاه‌ها، بازسازی خلأهای آماری، روندها، تبدیل‌ها و پیش‌بینی‌کننده‌ها. مهارت برابر است با 1 منهای نسبت امتیاز احتمال رتبه‌ای پیوسته (CRPS) پیش‌بینی به همین امتیاز برای سال‌های آموزش: 0 یعنی پیش‌بینی بهتر از اقلیم نیست و 1 یعنی بی‌نقص است. گزارش، مهارت سهک‌ها، پوشش بازه، اعتمادپذیری، نقشه مهارت و نیز شاخص‌های R و %VE فقیه، بهمنش و خلیلی را در کنار مقادیر اقلیم می‌آورد.</translation>
</message>
<message>
<source>Five years to test are the least, and under fifteen the scores are rough. Trying many predictors and keeping the best one flatters it.</source>
<translation>دست‌کم پنج سال برای آزمون لازم است و با کمتر از پانزده سال امتیازها تقریبی‌اند. آزمودن پیش‌بینی‌کننده‌های بسیار و نگه داشتن بهترین آن‌ها، مهارت را بیش از واقع نشان می‌دهد.</translation>
</message>
<message>
<source>The one lead that is scored.</source>
<translation>تنها افق پیش‌بینی‌ای که ارزیابی می‌شود.</translation>
</message>
<message>
<source>1 to 11 tests the outlook that is made when so many months of the year have passed. 0 tests forecasts of whole years.</source>
<translation>مقادیر 1 تا 11 چشم‌اندازی را می‌آزمایند که پس از گذشت همین تعداد ماه از سال تهیه می‌شود. مقدار 0 پیش‌بینی سال‌های کامل را می‌آزماید.</translation>
</message>
<message>
<source>Training years</source>
<translation>سال‌های آموزش</translation>
</message>
<message>
<source>The years before each forecast that it is fitted on. If empty, 30, or two thirds of a shorter record.</source>
<translation>شمار سال‌های پیش از هر پیش‌بینی که برازش بر آن‌ها انجام می‌شود. اگر خالی باشد، 30 سال، یا اگر آمار کوتاه‌تر باشد دو سوم آن.</translation>
</message>
<message>
<source>An outline for the report's skill map.</source>
<translation>مرزی برای نقشه مهارت در گزارش.</translation>
</message>
<message>
<source>Forecast skill</source>
<translation>مهارت پیش‌بینی</translation>
</message>
<message>
<source>A point a gauge, with its skill (crpss), the interval of that, and the other scores.</source>
<translation>یک نقطه برای هر ایستگاه، با مهارت آن (crpss)، بازه اطمینان مهارت و دیگر امتیازها.</translation>
</message>
<message>
<source>A point for each gauge and year, with the forecast and observed_mm.</source>
<translation>یک نقطه برای هر ایستگاه و سال، با مقدار پیش‌بینی و observed_mm.</translation>
</message>
<message>
<source>Skill against climatology (CRPS)</source>
<translation>مهارت نسبت به اقلیم (CRPS)</translation>
</message>
<message>
<source>Tercile skill (RPS)</source>
<translation>مهارت سهک‌ها (RPS)</translation>
</message>
<message>
<source>Lower end of the tercile skill's interval</source>
<translation>حد پایین بازه اطمینان مهارت سهک‌ها</translation>
</message>
<message>
<source>Upper end of the tercile skill's interval</source>
<translation>حد بالای بازه اطمینان مهارت سهک‌ها</translation>
</message>
<message>
<source>Share of the totals inside the 90% interval</source>
<translation>سهم مجموع‌های واقع در بازه 90%</translation>
</message>
<message>
<source>Correlation across gauges</source>
<translation>همبستگی در میان ایستگاه‌ها</translation>
</message>
<message>
<source>Correlation across gauges, of climatology</source>
<translation>همبستگی در میان ایستگاه‌ها، برای اقلیم</translation>
</message>
<message>
<source>Mean absolute error (%)</source>
<translation>میانگین قدر مطلق خطا (%)</translation>
</message>
<message>
<source>Mean absolute error (%) of climatology</source>
<translation>میانگین قدر مطلق خطای اقلیم (%)</translation>
</message>
<message>
<source>Simulate annual rainfall</source>
<translation>شبیه‌سازی بارش سالانه</translation>
</message>
<message>
<source>Generates synthetic annual totals at all gauges together, with the multisite AR(1) model.</source>
<translation>با مدل چندایستگاهی AR(1)، مجموع‌های سالانه مصنوعی را هم‌زمان برای همه ایستگاه‌ها تولید می‌کند.</translation>
</message>
<message>
<source>The series are stationary and start at random. The report compares their mean, standard deviation, Hurst coefficient and correlations with the record's, as Faghih, Behmanesh and Khalili do. The store keeps the model and the seed, not the series.</source>
<translation>سری‌ها ایستا هستند و از مقداری تصادفی آغاز می‌شوند. گزارش، به شیوه فقیه، بهمنش و خلیلی، میانگین، انحراف معیار، ضریب هرست و همبستگی‌های آن‌ها را با آمار مشاهداتی مقایسه می‌کند. پایگاه، مدل و بذر تصادفی را نگه می‌دارد، نه سری‌ها را.</translation>
</message>
<message>
<source>Years in a series</source>
<translation>شمار سال‌های هر سری</translation>
</message>
<message>
<source>If empty, as many as the record has.</source>
<translation>اگر خالی باشد، به تعداد سال‌های آمار.</translation>
</message>
<message>
<source>Number of series</source>
<translation>شمار سری‌ها</translation>
</message>
<message>
<source>Each is independent of the others.</source>
<translation>هر سری مستقل از بقیه است.</translation>
</message>
<message>
<source>Synthetic series</source>
<translation>سری‌های مصنوعی</translation>
</message>
<message>
<source>realization, year, and a column a gauge, in mm.</source>
<translation>ستون‌های realization و year و یک ستون برای هر ایستگاه، بر حسب میلی‌متر.</translation>
</message>
<message>
<source>Simulated mean (mm)</source>
<translation>میانگین شبیه‌سازی‌شده (میلی‌متر)</translation>
</message>
<message>
<source>Observed and simulated statistics by gauge.</source>
<translation>آماره‌های مشاهداتی و شبیه‌سازی‌شده به تفکیک ایستگاه.</translation>
</message>
<message>
<source>Fit daily model</source>
<translation>برازش مدل روزانه</translation>
</message>
<message>
<source>Fits a generator of daily rain to one gauge or a network, gaps and all, and writes it as a model file.</source>
<translation>یک مولد بارش روزانه را بر یک ایستگاه یا یک شبکه، حتی با وجود خلأهای آماری، برازش می‌دهد و آن را در فایل مدل می‌نویسد.</translation>
</message>
<message>
<source>The default, latent, keeps what a design depends on: storms that cover the region, wet weeks, failed seasons and runs of dry years. The published generators, wilks and independent, remember only the last few days.</source>
<translation>گزینه پیش‌فرض، latent، آنچه را طراحی به آن وابسته است حفظ می‌کند: رگبارهای فراگیر منطقه، هفته‌های پرباران، فصل‌های کم‌بارش و سال‌های خشک پیاپی. مولدهای منتشرشده، wilks و independent، تنها چند روز اخیر را در حافظه دارند.</translation>
</message>
<message>
<source>The points hold the parameters of each month, with the tests and scores behind each choice, ready for Krige isohyets. p01 and p11 are the chances of rain after a dry day and after a wet one. The shape and scale are those of a gamma for the wet day's depth. Export map prints the twelve months on one page.</source>
<translation>نقاط، پارامترهای هر ماه را همراه با آزمون‌ها و امتیازهای پشتوانه هر انتخاب در بر دارند و برای «کریجینگ خطوط هم‌باران» آماده‌اند. مقادیر p01 و p11 به ترتیب احتمال بارش پس از روز خشک و پس از روز تر هستند. shape و scale پارامترهای شکل و مقیاس توزیع گاما برای عمق بارش روز ترند. «چاپ نقشه» دوازده ماه را در یک صفحه چاپ می‌کند.</translation>
</message>
<message>
<source>A thin month is pooled with its neighbours, and a gauge with almost no data is skipped; both are named. The methods follow Wilks (1998); Amini and others; Shahraki and others; and Ababaei and others. Check a model with Evaluate simulation before designing on it.</source>
<translation>ماهی که داده کمی دارد با ماه‌های مجاور ادغام می‌شود و ایستگاهی که تقریباً داده‌ای ندارد کنار گذاشته می‌شود؛ نام هر دو ذکر می‌شود. روش‌ها برگرفته از ویلکس (1998)؛ امینی و همکاران؛ شهرکی و همکاران؛ و آبابایی و همکاران است. پیش از طراحی بر پایه یک مدل، آن را با «ارزیابی شبیه‌سازی» بررسی کنید.</translation>
</message>
<message>
<source>A day is wet with strictly more. For '0.1 mm or more', give 0.1 and set 'A wet day has', under Advanced, to at_least.</source>
<translation>روزی تر است که بارش آن اکیداً بیش از این مقدار باشد. برای «0.1 میلی‌متر یا بیشتر»، مقدار 0.1 را بدهید و در بخش پیشرفته، «شرط روز تر» را at_least بگذارید.</translation>
</message>
<message>
<source>all: every year. latest: the years since the last significant shift of the network, or of the gauge if that is later; a trend, or a shift in the last ten years, does not count. 1, 2, 3, 4, 5: that regime of the network, from the earliest. historical: a model of each of the network's regimes, which a simulation follows year by year.</source>
<translation>all: همه سال‌ها. latest: سال‌های پس از آخرین تغییر رژیم معنی‌دار شبکه، یا تغییر رژیم خود ایستگاه اگر دیرتر باشد؛ روند، یا تغییر رژیم در ده سال آخر، به حساب نمی‌آید. 1، 2، 3، 4، 5: رژیم شبکه با همان شماره، با شمارش از قدیمی‌ترین. historical: یک مدل برای هر یک از رژیم‌های شبکه، که شبیه‌سازی سال به سال از آن‌ها پیروی می‌کند.</translation>
</message>
<message>
<source>Generator</source>
<translation>مولد</translation>
</message>
<message>
<source>latent: choose it for reservoirs, floods and droughts. Wet and dry days, weeks and years come in runs and reach many gauges together, as in the record. wilks: the published generator for a network, to repeat a study that used it; its years vary too little. independent: each gauge by itself, for one site; never average its gauges.</source>
<translation>latent: برای مخازن، سیلاب و خشکسالی این را برگزینید. روزها، هفته‌ها و سال‌های تر و خشک، همانند آمار مشاهداتی، پیاپی می‌آیند و ایستگاه‌های بسیاری را هم‌زمان در بر می‌گیرند. wilks: مولد منتشرشده برای شبکه، برای تکرار مطالعه‌ای که آن را به کار برده است؛ تغییرات سال به سال آن کمتر از واقع است. independent: هر ایستگاه جداگانه، برای یک محل؛ هرگز از ایستگاه‌های آن میانگین نگیرید.</translation>
</message>
<message>
<source>Wet and dry days</source>
<translation>روزهای تر و خشک</translation>
</message>
<message>
<source>For wilks and independent. auto: markov1, and the only choice for latent. markov0, markov1, markov2, markov3: the chance of rain depends on that many days before; more days give longer spells, and need a longer record. markov_aic, markov_bic: the record decides for each gauge and month, and bic takes fewer days. spells: whole dry and wet spells are drawn in turn, where their lengths matter most; only with independent.</source>
<translation>برای wilks و independent است. auto: همان markov1، و تنها گزینه برای latent است. markov0، markov1، markov2، markov3: احتمال بارش به همان تعداد روز پیشین بستگی دارد؛ روزهای بیشتر دوره‌های بلندتری می‌دهد و آمار طولانی‌تری می‌خواهد. markov_aic، markov_bic: مرتبه برای هر ایستگاه و ماه از روی آمار تعیین می‌شود و bic روزهای کمتری برمی‌گزیند. spells: دوره‌های کامل خشک و تر به نوبت تولید می‌شوند، برای جایی که طول آن‌ها بیش از هر چیز اهمیت دارد؛ تنها با independent.</translation>
</message>
<message>
<source>Wet-day amounts</source>
<translation>مقدار بارش روزهای تر</translation>
</message>
<message>
<source>auto: extended_pareto for latent, else gamma. extended_pareto: follows both light days and storms. gamma: the usual one, good for totals but light on storms. gamma_thom: the same by Thom's formula, to match older studies. exponential: the simplest, for very short records. pareto: allows heavier storms. piecewise: fits the top tenth apart, and needs 50 wet days. best_overall: whichever fits all days best, when totals matter. best_tail: whichever fits the top tenth best, when storms matter.</source>
<translation>auto: برای latent همان extended_pareto و در غیر این صورت gamma است. extended_pareto: هم با بارش‌های سبک و هم با رگبارها سازگار است. gamma: توزیع رایج، که برای مجموع‌ها خوب است اما رگبارها را کم برآورد می‌کند. gamma_thom: همان توزیع با فرمول تام، برای هم‌خوانی با مطالعات قدیمی‌تر. exponential: ساده‌ترین توزیع، برای آمار بسیار کوتاه. pareto: رگبارهای سنگین‌تری را ممکن می‌کند. piecewise: دهک بالا را جداگانه برازش می‌دهد و به 50 روز تر نیاز دارد. best_overall: توزیعی که بر همه روزها بهترین برازش را دارد، وقتی مجموع‌ها مهم‌اند. best_tail: توزیعی که بر دهک بالا بهترین برازش را دارد، وقتی رگبارها مهم‌اند.</translation>
</message>
<message>
<source>Period of the chain's probabilities</source>
<translation>بازه زمانی احتمال‌های زنجیره</translation>
</message>
<message>
<source>month: a set for each month, which is usually enough. day_of_year: a set for each date, from the 15 days on either side; for rains that start or end within a month. Not for latent.</source>
<translation>month: یک مجموعه برای هر ماه، که معمولاً کافی است. day_of_year: یک مجموعه برای هر روز سال، از 15 روز پیش و پس از آن؛ برای جایی که فصل بارش در میانه ماه آغاز می‌شود یا پایان می‌یابد. برای latent کاربرد ندارد.</translation>
</message>
<message>
<source>Pooling of dry spells</source>
<translation>ادغام دوره‌های خشک</translation>
</message>
<message>
<source>Whose spells stand for a month. month: its own, for a long record. window: its neighbours' too, for a shorter one. season: its quarter's. geometric: its own, with the simplest distribution, which acts as a Markov chain. auto: month.</source>
<translation>اینکه کدام دوره‌ها معرف یک ماه باشند. month: دوره‌های خود آن ماه، برای آمار طولانی. window: همراه با دوره‌های ماه‌های مجاور، برای آمار کوتاه‌تر. season: دوره‌های فصل سه‌ماهه آن. geometric: دوره‌های خود آن ماه، با ساده‌ترین توزیع، که مانند زنجیره مارکوف عمل می‌کند. auto: همان month.</translation>
</message>
<message>
<source>Pooling of wet spells</source>
<translation>ادغام دوره‌های تر</translation>
</message>
<message>
<source>Whose spells stand for a month. month: its own, for a long record. window: its neighbours' too, for a shorter one. season: its quarter's. geometric: its own, with the simplest distribution, which acts as a Markov chain. auto: window.</source>
<translation>اینکه کدام دوره‌ها معرف یک ماه باشند. month: دوره‌های خود آن ماه، برای آمار طولانی. window: همراه با دوره‌های ماه‌های مجاور، برای آمار کوتاه‌تر. season: دوره‌های فصل سه‌ماهه آن. geometric: دوره‌های خود آن ماه، با ساده‌ترین توزیع، که مانند زنجیره مارکوف عمل می‌کند. auto: همان window.</translation>
</message>
<message>
<source>A wet day has</source>
<translation>شرط روز تر</translation>
</message>
<message>
<source>above: more than the threshold. at_least: the threshold or more, for a study that counts days of 0.1 mm or more.</source>
<translation>above: بارش بیش از آستانه. at_least: بارش برابر آستانه یا بیشتر، برای مطالعه‌ای که روزهای با بارش 0.1 میلی‌متر یا بیشتر را می‌شمارد.</translation>
</message>
<message>
<source>Monthly rain of wet days (mm)</source>
<translation>بارش ماهانه روزهای تر (میلی‌متر)</translation>
</message>
<message>
<source>The parameters: a point for each gauge and month.</source>
<translation>پارامترها: یک نقطه برای هر ایستگاه و ماه.</translation>
</message>
<message>
<source>Chances of rain by date</source>
<translation>احتمال بارش به تفکیک روز سال</translation>
</message>
<message>
<source>A row for each gauge and day of the year: the probabilities, and the tests and choice of a chain's order. The run's record does not keep it.</source>
<translation>یک ردیف برای هر ایستگاه و روز سال: احتمال‌ها، و آزمون‌ها و انتخاب مرتبه زنجیره. در سابقه اجرا نگه داشته نمی‌شود.</translation>
</message>
<message>
<source>Distributions of wet days</source>
<translation>توزیع‌های بارش روزهای تر</translation>
</message>
<message>
<source>A row for each gauge, month and depth: the observed distribution function, and each fitted one. The run's record does not keep it.</source>
<translation>یک ردیف برای هر ایستگاه، ماه و عمق بارش: تابع توزیع مشاهداتی و هر یک از توابع برازش‌یافته. در سابقه اجرا نگه داشته نمی‌شود.</translation>
</message>
<message>
<source>Fit spell lengths</source>
<translation>برازش طول دوره‌های خشک و تر</translation>
</message>
<message>
<source>Fits eleven distributions to the lengths of dry and wet spells, and chooses among them by AIC.</source>
<translation>یازده توزیع را بر طول دوره‌های خشک و تر برازش می‌دهد و با معیار AIC از میان آن‌ها انتخاب می‌کند.</translation>
</message>
<message>
<source>A spell belongs to the month in which it starts. One that a gap cuts short counts as at least that long. The points give every distribution's AIC and the chosen one's parameters: p or lambda; size and p for NBINO; or the weight and the two components' for a mixture.</source>
<translation>هر دوره به ماهی تعلق دارد که در آن آغاز می‌شود. دوره‌ای که خلأ آماری آن را قطع کند، دست‌کم به همان طول به حساب می‌آید. نقاط، AIC همه توزیع‌ها و پارامترهای توزیع برگزیده را می‌دهند: p یا lambda؛ برای NBINO پارامترهای size و p؛ و برای توزیع آمیخته، وزن و پارامترهای دو مؤلفه آن.</translation>
</message>
<message>
<source>The report compares the four pooling schemes and a Markov chain as generators, as Ababaei, Sohrabi and Mirzaei do. A better AIC is not always a better generator. To simulate with spells, use Fit daily model.</source>
<translation>گزارش، به شیوه آبابایی، سهرابی و میرزایی، چهار روش ادغام و یک زنجیره مارکوف را در نقش مولد مقایسه می‌کند. AIC بهتر همیشه به معنای مولد بهتر نیست. برای شبیه‌سازی با دوره‌ها، «برازش مدل روزانه» را به کار ببرید.</translation>
</message>
<message>
<source>Mean spell (days)</source>
<translation>میانگین طول دوره (روز)</translation>
</message>
<message>
<source>A point for each gauge, kind of spell and month.</source>
<translation>یک نقطه برای هر ایستگاه، نوع دوره و ماه.</translation>
</message>
<message>
<source>Errors of the fitted lengths</source>
<translation>خطای طول‌های برازش‌یافته</translation>
</message>
<message>
<source>A row for each gauge, kind of spell, scheme and month: the RMSE and MAE, plain and divided by the mean. The run's record does not keep it.</source>
<translation>یک ردیف برای هر ایستگاه، نوع دوره، روش ادغام و ماه: جذر میانگین مربعات خطا (RMSE) و میانگین قدر مطلق خطا (MAE)، هم به صورت ساده و هم تقسیم بر میانگین. در سابقه اجرا نگه داشته نمی‌شود.</translation>
</message>
<message>
<source>Observed and generated spells</source>
<translation>دوره‌های مشاهداتی و تولیدشده</translation>
</message>
<message>
<source>A row for each gauge, generator, statistic and month, such as the mean, SD and maximum of spells. The run's record does not keep it.</source>
<translation>یک ردیف برای هر ایستگاه، مولد، آماره و ماه، مانند میانگین، انحراف معیار و بیشینه طول دوره‌ها. در سابقه اجرا نگه داشته نمی‌شود.</translation>
</message>
<message>
<source>Simulate daily rainfall</source>
<translation>شبیه‌سازی بارش روزانه</translation>
</message>
<message>
<source>Generates daily rain from a model, on real dates, straight to a file, for as many years as are asked for.</source>
<translation>از روی یک مدل، بارش روزانه را با تاریخ‌های واقعی و برای هر تعداد سال که بخواهید تولید می‌کند و مستقیم در فایل می‌نویسد.</translation>
</message>
<message>
<source>Values are millimetres to one decimal. Days too light for the model to count as wet are 0, and months that were not modelled are empty. Dates are Gregorian; the years follow the model's calendar and year start.</source>
<translation>مقادیر بر حسب میلی‌متر و با یک رقم اعشارند. روزهایی که بارششان کمتر از آن است که مدل آن‌ها را تر بشمارد 0 هستند و ماه‌های مدل‌نشده خالی‌اند. تاریخ‌ها میلادی‌اند؛ سال‌ها از تقویم و آغاز سال مدل پیروی می‌کنند.</translation>
</message>
<message>
<source>With a forecast, the first years' totals follow it at every gauge. With that of a season, the simulated year ends with the season, whose total follows the forecast, and its other months are the model's own. Months that a forecast had already observed are simulated too.</source>
<translation>اگر پیش‌بینی داده شود، مجموع سال‌های نخست در همه ایستگاه‌ها از آن پیروی می‌کند. با پیش‌بینی فصلی، سال شبیه‌سازی‌شده با همان فصل پایان می‌یابد؛ مجموع فصل از پیش‌بینی پیروی می‌کند و دیگر ماه‌های سال از خود مدل می‌آیند. ماه‌هایی که هنگام پیش‌بینی مشاهده شده بودند نیز شبیه‌سازی می‌شوند.</translation>
</message>
<message>
<source>With sub-basins, the file holds the mean rain of each, to two decimals, in place of the gauges. The gauges are weighted as Areal rainfall weights their records, so a sub-basin has its own normal even if it holds no gauge. Give the same elevation model here as to Export rainfall, so that synthetic and observed rain agree.</source>
<translation>اگر زیرحوضه‌ها داده شوند، فایل به جای ایستگاه‌ها میانگین بارش هر زیرحوضه را با دو رقم اعشار در بر دارد. ایستگاه‌ها همان وزنی را می‌گیرند که «بارش میانگین پهنه» به آمارشان می‌دهد، پس هر زیرحوضه، حتی اگر فاقد ایستگاه باشد، نرمال خود را دارد. اینجا همان مدل رقومی ارتفاعی را بدهید که به «خروجی گرفتن از آمار بارش» می‌دهید تا بارش مصنوعی و مشاهداتی هم‌خوان باشند.</translation>
</message>
<message>
<source>Give a new GeoPackage, or a connection and a new schema, to save one realization as a store of its own, marked synthetic. It holds the gauges, and every other algorithm can then run on it.</source>
<translation>برای ذخیره یک تحقق در پایگاهی جداگانه با نشان «مصنوعی»، یک GeoPackage جدید، یا یک اتصال و یک طرح‌واره (schema) جدید بدهید. این پایگاه ایستگاه‌ها را در بر دارد و همه الگوریتم‌های دیگر را می‌توان روی آن اجرا کرد.</translation>
</message>
<message>
<source>A file written by Fit daily model, Fit regional parameters or Apply scenario.</source>
<translation>فایلی که «برازش مدل روزانه»، «برازش پارامترهای منطقه‌ای» یا «اعمال سناریو» نوشته است.</translation>
</message>
<message>
<source>Realizations</source>
<translation>شمار تحقق‌ها</translation>
</message>
<message>
<source>Separate series, each independent of the others. Take many to see a spread.</source>
<translation>سری‌هایی جداگانه که هر یک مستقل از بقیه است. برای دیدن پراکندگی، تعداد زیادی بگیرید.</translation>
</message>
<message>
<source>Forecast to follow</source>
<translation>پیش‌بینی مبنای شبیه‌سازی</translation>
</message>
<message>
<source>The points of an annual or a seasonal forecast.</source>
<translation>نقاط یک پیش‌بینی سالانه یا فصلی.</translation>
</message>
<message>
<source>auto: by the file's ending. csv: for spreadsheets and scripts, with realization, date, and a column a gauge. netcdf: CF time series, for large ensembles. swat_pcp: for SWAT+, in a zip or beside pcp.cli, with a folder for each of several realizations. hec_hms: for HEC-HMS, as CSV in HEC-DSSVue's layout, with a file for each of several realizations.</source>
<translation>auto: بر پایه پسوند فایل. csv: برای صفحه‌گسترده‌ها و اسکریپت‌ها، با ستون‌های realization و date و یک ستون برای هر ایستگاه. netcdf: سری زمانی CF، برای همادی‌های بزرگ. swat_pcp: برای SWAT+، در یک فایل zip یا کنار pcp.cli، و اگر چند تحقق باشد با یک پوشه برای هر یک. hec_hms: برای HEC-HMS، به صورت CSV با چیدمان HEC-DSSVue، و اگر چند تحقق باشد با یک فایل برای هر یک.</translation>
</message>
<message>
<source>In the model's calendar. If empty, the year after the record, or the first of a forecast or of historical regimes.</source>
<translation>در تقویم مدل. اگر خالی باشد، سال پس از پایان آمار، یا نخستین سال پیش‌بینی یا رژیم‌های historical.</translation>
</message>
<message>
<source>Synthetic rain</source>
<translation>بارش مصنوعی</translation>
</message>
<message>
<source>A new GeoPackage, to save a realization in.</source>
<translation>یک GeoPackage جدید، برای ذخیره یک تحقق در آن.</translation>
</message>
<message>
<source>Realization to save as a store</source>
<translation>تحققی که به صورت پایگاه ذخیره شود</translation>
</message>
<message>
<source>The first, if empty.</source>
<translation>اگر خالی باشد، نخستین تحقق.</translation>
</message>
<message>
<source>Evaluate simulation</source>
<translation>ارزیابی شبیه‌سازی</translation>
</message>
<message>
<source>Sets the record against the spread of synthetic rain, in a report that opens with where the model fails.</source>
<translation>آمار مشاهداتی را با پراکندگی بارش مصنوعی می‌سنجد، در گزارشی که با نارسایی‌های مدل آغاز می‌شود.</translation>
</message>
<message>
<source>It covers totals, wet days, spells, quantiles, extremes, year-to-year variance and correlation against distance, by gauge and month. A model is simulated on the record's own dates, with its gaps. A simulation file is cut into pieces of the record's length, which get its gaps too. A day that is not wet counts as rainless on both sides.</source>
<translation>مجموع‌ها، روزهای تر، دوره‌های خشک و تر، چندک‌ها، مقادیر حدی، واریانس سال به سال و همبستگی بر حسب فاصله را به تفکیک ایستگاه و ماه بررسی می‌کند. مدل در همان تاریخ‌های آمار و با همان خلأهای آماری شبیه‌سازی می‌شود. فایل شبیه‌سازی به قطعه‌هایی به طول آمار تقسیم می‌شود و همان خلأها بر آن‌ها نیز اعمال می‌شود. روزی که تر نباشد در هر دو سو بدون بارش به حساب می‌آید.</translation>
</message>
<message>
<source>For reservoir studies it judges the rainy seasons of three and five months, and runs of dry years, at the gauges and over the network: how often a season is as dry as the record's one in ten, and how deep and long droughts are.</source>
<translation>برای مطالعات مخزن، فصل‌های بارش سه‌ماهه و پنج‌ماهه و سال‌های خشک پیاپی را در ایستگاه‌ها و در کل شبکه ارزیابی می‌کند: اینکه فصل خشکی که در آمار هر ده سال یک بار رخ می‌دهد در شبیه‌سازی با چه فراوانی تکرار می‌شود، و خشکسالی‌ها چقدر شدید و طولانی‌اند.</translation>
</message>
<message>
<source>A model copies the years that it was fitted on better than it predicts others. With years held out, the report sets its errors on seen and on unseen years beside a yardstick: the seen years' own statistics, taken as the prediction.</source>
<translation>مدل در بازتولید سال‌هایی که بر آن‌ها برازش یافته موفق‌تر است تا در پیش‌بینی سال‌های دیگر. اگر سال‌هایی کنار گذاشته شوند، گزارش خطای مدل را در سال‌های دیده‌شده و دیده‌نشده کنار یک معیار مقایسه می‌گذارد: آماره‌های خود سال‌های دیده‌شده، که به جای پیش‌بینی گرفته می‌شوند.</translation>
</message>
<message>
<source>The report also sets Markov, geometric and mixture generators of wet days side by side, at the fullest gauges.</source>
<translation>گزارش همچنین مولدهای مارکوف، هندسی و آمیخته روزهای تر را در ایستگاه‌های دارای کامل‌ترین آمار با هم مقایسه می‌کند.</translation>
</message>
<message>
<source>Simulation</source>
<translation>شبیه‌سازی</translation>
</message>
<message>
<source>Instead of a model: a CSV with realization, date and a column a gauge, or the NetCDF file of Simulate daily rainfall.</source>
<translation>به جای مدل: یک فایل CSV با ستون‌های realization و date و یک ستون برای هر ایستگاه، یا فایل NetCDF حاصل از «شبیه‌سازی بارش روزانه».</translation>
</message>
<message>
<source>Also score on unseen years</source>
<translation>ارزیابی تکمیلی در سال‌های دیده‌نشده</translation>
</message>
<message>
<source>Fits the model's settings again without some years, and scores that fit on them. none: no such test, which is quickest. alternate_years: every second year is held out; choose it to compare generators, since a trend hardly counts. last_third: the latest third is held out; choose it to see how a design would have met the future.</source>
<translation>مدل را با همان تنظیمات و بدون برخی سال‌ها دوباره برازش می‌دهد و این برازش را در آن سال‌ها ارزیابی می‌کند. none: بدون این آزمون، که سریع‌ترین حالت است. alternate_years: سال‌ها یک در میان کنار گذاشته می‌شوند؛ برای مقایسه مولدها این را برگزینید، زیرا روند در آن تقریباً بی‌اثر است. last_third: یک سوم پایانی کنار گذاشته می‌شود؛ این را برگزینید تا ببینید یک طرح در برابر آینده چه عملکردی می‌داشت.</translation>
</message>
<message>
<source>Realizations of the model</source>
<translation>شمار تحقق‌های مدل</translation>
</message>
<message>
<source>30 if empty.</source>
<translation>اگر خالی باشد، 30.</translation>
</message>
<message>
<source>For a simulation file, 0.8 if empty. A day is wet with strictly more, unless 'A wet day has' says otherwise. A model has its own.</source>
<translation>برای فایل شبیه‌سازی؛ اگر خالی باشد، 0.8. روزی تر است که بارش آن اکیداً بیش از این مقدار باشد، مگر آنکه «شرط روز تر» جز این بگوید. مدل آستانه خود را دارد.</translation>
</message>
<message>
<source>Error of the simulation (%)</source>
<translation>خطای شبیه‌سازی (%)</translation>
</message>
<message>
<source>A point for each statistic, month and gauge.</source>
<translation>یک نقطه برای هر آماره، ماه و ایستگاه.</translation>
</message>
<message>
<source>Scores on unseen years</source>
<translation>امتیازها در سال‌های دیده‌نشده</translation>
</message>
<message>
<source>With years held out, a row for each statistic: its error on the seen years, on the unseen, and the yardstick's. The run's record does not keep it.</source>
<translation>اگر سال‌هایی کنار گذاشته شوند، یک ردیف برای هر آماره: خطای آن در سال‌های دیده‌شده، در سال‌های دیده‌نشده، و خطای معیار مقایسه. در سابقه اجرا نگه داشته نمی‌شود.</translation>
</message>
<message>
<source>Statistics that fail</source>
<translation>آماره‌های مردود</translation>
</message>
<message>
<source>With years held out, the mean error on the seen years</source>
<translation>میانگین خطا در سال‌های دیده‌شده، اگر سال‌هایی کنار گذاشته شوند</translation>
</message>
<message>
<source>With years held out, the mean error on the unseen years</source>
<translation>میانگین خطا در سال‌های دیده‌نشده، اگر سال‌هایی کنار گذاشته شوند</translation>
</message>
<message>
<source>With years held out, the yardstick's mean error</source>
<translation>میانگین خطای معیار مقایسه، اگر سال‌هایی کنار گذاشته شوند</translation>
</message>
<message>
<source>Apply scenario</source>
<translation>اعمال سناریو</translation>
</message>
<message>
<source>Changes a daily model by factors on its totals, wet days and variability, for a stress test or a changed climate.</source>
<translation>مدل روزانه را با اعمال ضریب بر مجموع‌ها، روزهای تر و تغییرپذیری آن تغییر می‌دهد، برای آزمون تنش یا شرایط تغییر اقلیم.</translation>
</message>
<message>
<source>Each factor moves its own statistic and leaves the other two: fewer wet days with the same total make each one heavier. Give one number, or twelve that start at the calendar's first month (January or Farvardin).</source>
<translation>هر ضریب تنها آماره خود را تغییر می‌دهد و دو آماره دیگر را ثابت می‌گذارد: با مجموع ثابت، روزهای تر کمتر یعنی بارش سنگین‌تر در هر یک. یک عدد بدهید، یا دوازده عدد که از نخستین ماه تقویم (ژانویه یا فروردین) آغاز شوند.</translation>
</message>
<message>
<source>The correlations between days and between gauges stay as they were fitted. A factor that cannot be met, such as one that makes every day wet, is refused.</source>
<translation>همبستگی میان روزها و میان ایستگاه‌ها همان‌گونه که برازش یافته است می‌ماند. ضریبی که دست‌یافتنی نباشد، مانند ضریبی که همه روزها را تر کند، پذیرفته نمی‌شود.</translation>
</message>
<message>
<source>Factor on totals</source>
<translation>ضریب مجموع بارش</translation>
</message>
<message>
<source>0.8 gives a fifth less rain. One number or twelve; 1 if empty.</source>
<translation>ضریب 0.8 بارش را یک پنجم کم می‌کند. یک یا دوازده عدد؛ اگر خالی باشد، 1.</translation>
</message>
<message>
<source>Factor on wet days</source>
<translation>ضریب روزهای تر</translation>
</message>
<message>
<source>On their number: 0.9 gives a tenth fewer, each of them heavier. One number or twelve; 1 if empty.</source>
<translation>بر شمار آن‌ها اعمال می‌شود: 0.9 روزهای تر را یک دهم کمتر و بارش هر یک را سنگین‌تر می‌کند. یک یا دوازده عدد؛ اگر خالی باشد، 1.</translation>
</message>
<message>
<source>Factor on variability</source>
<translation>ضریب تغییرپذیری</translation>
</message>
<message>
<source>On the coefficient of variation of a wet day's depth: 1.2 gives more storms and more drizzle. One number or twelve; 1 if empty.</source>
<translation>بر ضریب تغییرات عمق بارش روز تر اعمال می‌شود: 1.2 هم رگبارها و هم بارش‌های ناچیز را بیشتر می‌کند. یک یا دوازده عدد؛ اگر خالی باشد، 1.</translation>
</message>
<message>
<source>Scenario model</source>
<translation>مدل سناریو</translation>
</message>
<message>
<source>A model like any other.</source>
<translation>مدلی مانند هر مدل دیگر.</translation>
</message>
<message>
<source>Assess risk</source>
<translation>ارزیابی ریسک</translation>
</message>
<message>
<source>Gives return levels of storms, dry spells and droughts by gauge and by basin, from thousands of synthetic years.</source>
<translation>از روی هزاران سال مصنوعی، مقادیر رگبار، دوره خشک و خشکسالی را با دوره‌های بازگشت مختلف به تفکیک ایستگاه و حوضه می‌دهد.</translation>
</message>
<message>
<source>The years are never written out. The fields are named like max_5d_100y_mm, dry_spell_100y_days and drought_3yr_100y_mm, which is the mean annual rain of three years in a row that one such run in 100 falls below. A dry spell counts in each year that it reaches, with its length so far. Each has its standard error (_se), and the points are ready for Krige isohyets. The same seed, years and realizations give the same rain in Simulate daily rainfall.</source>
<translation>خود سال‌ها هرگز در فایل نوشته نمی‌شوند. فیلدها نام‌هایی مانند max_5d_100y_mm، dry_spell_100y_days و drought_3yr_100y_mm دارند؛ آخری میانگین بارش سالانه سه سال پیاپی است که از هر 100 دوره سه‌ساله، یکی کمتر از آن می‌شود. دوره خشک در هر سالی که به آن برسد، با طولی که تا آن زمان داشته است، به حساب می‌آید. هر فیلد خطای استاندارد خود را دارد (_se) و نقاط برای «کریجینگ خطوط هم‌باران» آماده‌اند. با بذر تصادفی، سال‌ها و تحقق‌های یکسان، «شبیه‌سازی بارش روزانه» همین بارش را می‌دهد.</translation>
</message>
<message>
<source>The errors are those of the simulation alone. The levels are only as good as the model: check it with Evaluate simulation, and compare with Regional frequency analysis.</source>
<translation>خطاها تنها خطای شبیه‌سازی‌اند. اعتبار مقادیر به اندازه اعتبار مدل است: آن را با «ارزیابی شبیه‌سازی» بررسی کنید و نتایج را با «تحلیل فراوانی منطقه‌ای» بسنجید.</translation>
</message>
<message>
<source>Basins</source>
<translation>حوضه‌ها</translation>
</message>
<message>
<source>Polygons, whose daily rain is the Thiessen mean of the gauges.</source>
<translation>چندضلعی‌هایی که بارش روزانه‌شان میانگین تیسن ایستگاه‌هاست.</translation>
</message>
<message>
<source>Return periods (years)</source>
<translation>دوره‌های بازگشت (سال)</translation>
</message>
<message>
<source>Whole numbers. If empty: 2, 5, 10, 25, 50, 100.</source>
<translation>اعداد صحیح. اگر خالی باشد: 2, 5, 10, 25, 50, 100.</translation>
</message>
<message>
<source>Storm lengths (days)</source>
<translation>تداوم رگبارها (روز)</translation>
</message>
<message>
<source>Whole numbers up to 30. If empty: 1, 2, 3, 5, 10.</source>
<translation>اعداد صحیح تا 30. اگر خالی باشد: 1, 2, 3, 5, 10.</translation>
</message>
<message>
<source>Drought lengths (years)</source>
<translation>تداوم خشکسالی‌ها (سال)</translation>
</message>
<message>
<source>Whole numbers up to 30. If empty: 1, 2, 3, 5.</source>
<translation>اعداد صحیح تا 30. اگر خالی باشد: 1, 2, 3, 5.</translation>
</message>
<message>
<source>In each realization.</source>
<translation>در هر تحقق.</translation>
</message>
<message>
<source>Their years are pooled.</source>
<translation>سال‌های آن‌ها با هم ادغام می‌شود.</translation>
</message>
<message>
<source>As in Simulate daily rainfall.</source>
<translation>مانند «شبیه‌سازی بارش روزانه».</translation>
</message>
<message>
<source>Risk at gauges (mm)</source>
<translation>ریسک در ایستگاه‌ها (میلی‌متر)</translation>
</message>
<message>
<source>Coloured by the shortest storm's 100-year level, or that of the nearest return period.</source>
<translation>رنگ‌آمیزی بر پایه بارش کوتاه‌ترین رگبار با دوره بازگشت 100 سال، یا با نزدیک‌ترین دوره بازگشت به آن.</translation>
</message>
<message>
<source>Risk by basin (mm)</source>
<translation>ریسک به تفکیک حوضه (میلی‌متر)</translation>
</message>
<message>
<source>The same fields for each polygon of REGION.</source>
<translation>همان فیلدها برای هر چندضلعی REGION.</translation>
</message>
<message>
<source>Fit regional parameters</source>
<translation>برازش پارامترهای منطقه‌ای</translation>
</message>
<message>
<source>Maps the parameters of daily rain month by month, and gives short records and ungauged places a daily model.</source>
<translation>پارامترهای بارش روزانه را ماه به ماه پهنه‌بندی می‌کند و برای ایستگاه‌های دارای آمار کوتاه و مکان‌های فاقد ایستگاه، مدل روزانه می‌سازد.</translation>
</message>
<message>
<source>Long records keep their own parameters, and the other sites borrow from them. The report and the PDF have twelve maps on a page for each parameter, with its leave-one-out error. The model covers every site, and goes to Simulate daily rainfall like any other.</source>
<translation>ایستگاه‌های دارای آمار طولانی پارامترهای خود را نگه می‌دارند و دیگر محل‌ها از آن‌ها وام می‌گیرند. گزارش و PDF برای هر پارامتر دوازده نقشه در یک صفحه دارند، همراه با خطای آن در اعتبارسنجی متقابل با حذف یک‌به‌یک. مدل همه محل‌ها را در بر می‌گیرد و مانند هر مدل دیگر در «شبیه‌سازی بارش روزانه» به کار می‌رود.</translation>
</message>
<message>
<source>The method geng follows Amini and others, after Geng and others (1986). Both methods assume one climate and need at least one donor, unless geng takes a preset. A target beyond the gauges' range of place or height is flagged in the field outside. At most 2,000 sites.</source>
<translation>روش geng از امینی و همکاران پیروی می‌کند، که خود بر پایه گنگ و همکاران (1986) است. هر دو روش اقلیم را یکسان فرض می‌کنند و دست‌کم به یک ایستگاه مبنا نیاز دارند، مگر آنکه geng با روابط آماده به کار رود. محل هدفی که بیرون از محدوده مکانی یا ارتفاعی ایستگاه‌ها باشد در فیلد outside مشخص می‌شود. حداکثر 2,000 محل.</translation>
</message>
<message>
<source>Polygons that the maps are clipped to. If empty, the ground around the gauges.</source>
<translation>چندضلعی‌هایی که نقشه‌ها با مرز آن‌ها برش می‌خورند. اگر خالی باشد، محدوده پیرامون ایستگاه‌ها.</translation>
</message>
<message>
<source>Lets the maps follow the terrain, and gives a height to the sites that have none. It is checked against the stated heights, and converted if it is in feet.</source>
<translation>سبب می‌شود نقشه‌ها از پستی و بلندی پیروی کنند و به محل‌های فاقد ارتفاع، ارتفاع می‌دهد. با ارتفاع‌های اعلام‌شده مقایسه می‌شود و اگر بر حسب فوت باشد تبدیل می‌شود.</translation>
</message>
<message>
<source>Years that make a record long</source>
<translation>شمار سال‌های لازم برای آمار طولانی</translation>
</message>
<message>
<source>A daily record so long keeps its own parameters, and is a donor to the others. Under geng a donor must also have no trend.</source>
<translation>ایستگاهی که آمار روزانه‌اش به این طول باشد پارامترهای خود را نگه می‌دارد و ایستگاه مبنای بقیه می‌شود. در روش geng ایستگاه مبنا باید بدون روند نیز باشد.</translation>
</message>
<message>
<source>How a short record borrows</source>
<translation>روش وام‌گیری برای آمار کوتاه</translation>
</message>
<message>
<source>neighbours: usually the better. It corrects a short record for the wet or dry years that it happened to see. geng: the published regressions, which take its mean as it is; choose it to follow the paper, or with a preset where no record is daily.</source>
<translation>neighbours: معمولاً بهتر است. اثر سال‌های تر یا خشکی را که به‌تصادف در آمار کوتاه افتاده‌اند اصلاح می‌کند. geng: رگرسیون‌های منتشرشده، که میانگین آمار کوتاه را همان‌گونه که هست می‌گیرند؛ آن را برای پیروی از مقاله برگزینید، یا همراه با روابط آماده در جایی که هیچ آمار روزانه‌ای نیست.</translation>
</message>
<message>
<source>Parameter that the layers show</source>
<translation>پارامتری که لایه‌ها نشان می‌دهند</translation>
</message>
<message>
<source>mean_total_mm: the month's rain. p01, p11: the chance of a wet day after a dry one, and after a wet one. shape, scale: of the gamma distribution of a wet day's rain. The report and the PDF map all five.</source>
<translation>mean_total_mm: بارش ماه. p01، p11: احتمال روز تر پس از روز خشک، و پس از روز تر. shape، scale: پارامترهای شکل و مقیاس توزیع گامای بارش روز تر. گزارش و PDF نقشه هر پنج پارامتر را دارند.</translation>
</message>
<message>
<source>Relations for geng</source>
<translation>روابط روش geng</translation>
</message>
<message>
<source>fitted: to every donor, year and month, as published. fitted_long_term: to the donors' long-term months, which suits long-term parameters better. khorasan, fars, geng: published presets, for where there is no donor.</source>
<translation>fitted: برازش بر همه ایستگاه‌های مبنا، سال‌ها و ماه‌ها، مطابق روش منتشرشده. fitted_long_term: برازش بر مقادیر ماهانه بلندمدت ایستگاه‌های مبنا، که برای پارامترهای بلندمدت مناسب‌تر است. khorasan، fars، geng: روابط آماده منتشرشده، برای جایی که ایستگاه مبنا ندارد.</translation>
</message>
<message>
<source>Gammas behind the relations</source>
<translation>روش برازش گاما برای روابط</translation>
</message>
<message>
<source>thom: by Thom's formula, a close approximation. maximum_likelihood: exactly, as Amini and others fit them.</source>
<translation>thom: با فرمول تام، که تقریبی نزدیک است. maximum_likelihood: به روش دقیق، همان‌گونه که امینی و همکاران برازش می‌دهند.</translation>
</message>
<message>
<source>latent: keeps basin-wide storms and dry years, so choose it for design. wilks: the published one, which is quicker but understates both. auto: latent for neighbours, wilks for geng.</source>
<translation>latent: رگبارهای فراگیر حوضه و سال‌های خشک را حفظ می‌کند، پس برای طراحی این را برگزینید. wilks: مولد منتشرشده، که سریع‌تر است اما هر دو را کم برآورد می‌کند. auto: برای neighbours همان latent و برای geng همان wilks.</translation>
</message>
<message>
<source>extended_pareto: best for heavy days. gamma: as published. exponential: the simplest, with too few heavy days. auto: extended_pareto for latent, else gamma.</source>
<translation>extended_pareto: بهترین توزیع برای روزهای با بارش سنگین. gamma: مطابق روش منتشرشده. exponential: ساده‌ترین توزیع، که روزهای با بارش سنگین را کمتر از واقع می‌دهد. auto: برای latent همان extended_pareto و در غیر این صورت gamma.</translation>
</message>
<message>
<source>Class breaks</source>
<translation>مرز طبقه‌ها</translation>
</message>
<message>
<source>Fixed levels of the parameter that the layers show.</source>
<translation>ترازهای ثابت برای پارامتری که لایه‌ها نشان می‌دهند.</translation>
</message>
<message>
<source>If empty, a round size that suits the map.</source>
<translation>اگر خالی باشد، اندازه‌ای گرد و متناسب با نقشه.</translation>
</message>
<message>
<source>Language</source>
<translation>زبان</translation>
</message>
<message>
<source>Parameters at the sites</source>
<translation>پارامترها در محل‌ها</translation>
</message>
<message>
<source>A point for each site and month, with every parameter, its source, and its error or 90% interval.</source>
<translation>یک نقطه برای هر محل و ماه، با همه پارامترها، منبع هر یک، و خطا یا بازه اطمینان 90% آن.</translation>
</message>
<message>
<source>Parameter between the sites</source>
<translation>پارامتر در فاصله میان محل‌ها</translation>
</message>
<message>
<source>A band for each month: what an ungauged site would get in each cell.</source>
<translation>یک باند برای هر ماه: مقداری که محلی فاقد ایستگاه در هر سلول می‌گرفت.</translation>
</message>
<message>
<source>Long records by year</source>
<translation>آمار طولانی به تفکیک سال</translation>
</message>
<message>
<source>total_mm with its trend_line_mm, the share of wet days (rwd), and their mean rain (arwd_mm).</source>
<translation>فیلد total_mm با خط روند آن (trend_line_mm)، سهم روزهای تر (rwd) و میانگین بارش آن‌ها (arwd_mm).</translation>
</message>
<message>
<source>Maps for print</source>
<translation>نقشه‌های چاپی</translation>
</message>
<message>
<source>A page of monthly maps for each parameter.</source>
<translation>یک صفحه نقشه ماهانه برای هر پارامتر.</translation>
</message>
<message>
<source>Regional frequency analysis</source>
<translation>تحلیل فراوانی منطقه‌ای</translation>
</message>
<message>
<source>Gives each gauge return levels of its annual total or its wettest days, by pooling the gauges of a region.</source>
<translation>با ادغام آمار ایستگاه‌های یک منطقه، مجموع سالانه یا بارش پرباران‌ترین روزهای هر ایستگاه را با دوره‌های بازگشت مختلف می‌دهد.</translation>
</message>
<message>
<source>The points have wet_100_mm and the like, and dry_100_mm for totals, each with 90% bounds. They and the surface show one of these levels. The report has the regions' tests, growth curves, L-moment diagrams, and each gauge's distributions ranked by probability-plot correlation.</source>
<translation>نقاط فیلدهایی مانند wet_100_mm، و برای مجموع‌ها dry_100_mm، دارند، هر یک با حدود اطمینان 90%. نقاط و سطح رستری یکی از این مقادیر را نشان می‌دهند. گزارش شامل آزمون‌های مناطق، منحنی‌های رشد، نمودارهای گشتاورهای خطی، و رتبه‌بندی توزیع‌های هر ایستگاه بر پایه همبستگی نمودار احتمال است.</translation>
</message>
<message>
<source>The regional method is Hosking and Wallis's (1997); the ranking follows Faghih and others. It assumes that the climate has not changed, and that a region's gauges differ only by their mean: heed its warnings. Maxima are of observation days, not of moving 24-hour windows. Where a tenth of the years or more are rainless, the distribution is fitted to the others, and the levels allow for both.</source>
<translation>روش منطقه‌ای از هاسکینگ و والیس (1997) است و رتبه‌بندی از فقیه و همکاران پیروی می‌کند. این روش فرض می‌کند که اقلیم تغییر نکرده است و ایستگاه‌های یک منطقه تنها در میانگین با هم تفاوت دارند: به هشدارهای آن توجه کنید. بیشینه‌ها مربوط به روزهای دیده‌بانی‌اند، نه بازه‌های متحرک 24 ساعته. جایی که یک دهم سال‌ها یا بیشتر بدون بارش باشند، توزیع بر بقیه سال‌ها برازش می‌یابد و در محاسبه مقادیر هر دو گروه منظور می‌شوند.</translation>
</message>
<message>
<source>Variable</source>
<translation>متغیر</translation>
</message>
<message>
<source>total: the rain of each year or season, for water supply and drought. maximum: the greatest rain of DAYS days in a row, for floods.</source>
<translation>total: بارش هر سال یا فصل، برای تأمین آب و خشکسالی. maximum: بیشترین بارش در DAYS روز پیاپی، برای سیلاب.</translation>
</message>
<message>
<source>Length of a maximum (days)</source>
<translation>تداوم بارش بیشینه (روز)</translation>
</message>
<message>
<source>Consecutive days.</source>
<translation>روزهای پیاپی.</translation>
</message>
<message>
<source>Return period to map (years)</source>
<translation>دوره بازگشت نقشه (سال)</translation>
</message>
<message>
<source>The gauges and the surface both show it. If empty, 100 if that is among the return periods, and else the longest.</source>
<translation>هم ایستگاه‌ها و هم سطح رستری آن را نشان می‌دهند. اگر خالی باشد، 100 در صورتی که جزو دوره‌های بازگشت باشد، وگرنه بلندترین آن‌ها.</translation>
</message>
<message>
<source>Extreme to map</source>
<translation>نوع مقدار حدی نقشه</translation>
</message>
<message>
<source>wet: the rain of a rare wet year. dry: that of a rare dry year, for drought; only totals have it.</source>
<translation>wet: بارش یک سال تر نادر. dry: بارش یک سال خشک نادر، برای خشکسالی؛ تنها برای مجموع‌ها وجود دارد.</translation>
</message>
<message>
<source>Polygons, each a region. If empty, gauges are clustered by place, height and mean.</source>
<translation>چندضلعی‌هایی که هر یک یک منطقه است. اگر خالی باشد، ایستگاه‌ها بر پایه مکان، ارتفاع و میانگین خوشه‌بندی می‌شوند.</translation>
</message>
<message>
<source>Number of clusters</source>
<translation>شمار خوشه‌ها</translation>
</message>
<message>
<source>If empty, regions are divided until they are homogeneous or small.</source>
<translation>اگر خالی باشد، مناطق آن‌قدر تقسیم می‌شوند تا همگن یا کوچک شوند.</translation>
</message>
<message>
<source>Growth curve</source>
<translation>منحنی رشد</translation>
</message>
<message>
<source>auto: the family that fits best, as published. averaged: the mean of five, weighted by their fit, which is steadier. Name one only if a standard demands it, since the bounds then take it as known: glo (generalized logistic), gev (extreme value), gno (normal), gpa (Pareto), pe3 (Pearson III) or gum (Gumbel). wak: the Wakeby, for where none fits.</source>
<translation>auto: خانواده‌ای که بهترین برازش را دارد، مطابق روش منتشرشده. averaged: میانگین پنج خانواده، با وزنی متناسب با نیکویی برازش آن‌ها، که پایدارتر است. تنها اگر استانداردی الزام کند خانواده را خود تعیین کنید، زیرا آنگاه حدود اطمینان آن را معلوم فرض می‌کنند: glo (لجستیک تعمیم‌یافته)، gev (مقادیر حدی تعمیم‌یافته)، gno (نرمال تعمیم‌یافته)، gpa (پارتوی تعمیم‌یافته)، pe3 (پیرسون نوع III) یا gum (گامبل). wak: توزیع ویکبی، برای جایی که هیچ‌یک برازش مناسبی ندارد.</translation>
</message>
<message>
<source>Whole years that a gauge needs</source>
<translation>شمار سال‌های کامل لازم برای هر ایستگاه</translation>
</message>
<message>
<source>Shorter records are skipped and named.</source>
<translation>ایستگاه‌های دارای آمار کوتاه‌تر کنار گذاشته می‌شوند و نامشان ذکر می‌شود.</translation>
</message>
<message>
<source>Return levels (mm)</source>
<translation>بارش با دوره‌های بازگشت مختلف (میلی‌متر)</translation>
</message>
<message>
<source>A point a gauge, with every return level.</source>
<translation>یک نقطه برای هر ایستگاه، با بارش همه دوره‌های بازگشت.</translation>
</message>
<message>
<source>Mapped return level (mm)</source>
<translation>نقشه بارش با دوره بازگشت (میلی‌متر)</translation>
</message>
<message>
<source>Kriged from the gauges' levels.</source>
<translation>حاصل کریجینگ مقادیر ایستگاه‌ها.</translation>
</message>
<message>
<source>Design rainfall</source>
<translation>بارش طرح</translation>
</message>
<message>
<source>Gives the depth of rain for each duration and return period, with 90% bounds: at gauges, as maps, and by catchment.</source>
<translation>عمق بارش را برای هر تداوم و دوره بازگشت، با حدود اطمینان 90%، می‌دهد: در ایستگاه‌ها، به صورت نقشه و به تفکیک حوضه.</translation>
</message>
<message>
<source>Yearly maxima are pooled by region, and years that lack their rainy season are left out. Readings of fixed days become sliding durations by a stated factor. A longer or rarer storm never has less rain.</source>
<translation>بیشینه‌های سالانه به تفکیک منطقه ادغام می‌شوند و سال‌هایی که آمار فصل بارش را ندارند کنار گذاشته می‌شوند. قرائت‌های روزانه در ساعت ثابت، با ضریبی اعلام‌شده به تداوم‌های متحرک تبدیل می‌شوند. رگبار طولانی‌تر یا نادرتر هرگز بارش کمتری ندارد.</translation>
</message>
<message>
<source>A catchment's depth is that of its points times the areal reduction that its gauges have shown. Beside it stands the depth that a daily generator gives, and the report explains a difference.</source>
<translation>عمق بارش حوضه برابر است با عمق بارش نقطه‌ای آن ضرب در ضریب کاهش سطحی که از ایستگاه‌هایش به دست آمده است. در کنار آن، عمق حاصل از یک مولد روزانه می‌آید و اگر اختلافی باشد گزارش آن را توضیح می‌دهد.</translation>
</message>
<message>
<source>Minutes and hours need the maxima of recording gauges, which lend their shape to daily gauges, or else your own ratios. Without those, nothing under a day is given.</source>
<translation>تداوم‌های دقیقه‌ای و ساعتی به بیشینه‌های باران‌نگارها نیاز دارند، که الگویشان به ایستگاه‌های روزانه تعمیم می‌یابد، یا به نسبت‌هایی که خود می‌دهید. بدون این‌ها، برای تداوم‌های کمتر از یک روز مقداری داده نمی‌شود.</translation>
</message>
<message>
<source>The hyetographs are alternating blocks. The probable maximum is Hershfield's (1961), a rough estimate for screening. All depths assume that the climate has not changed. Screen the records first, since one false value can double them.</source>
<translation>هایتوگراف‌ها به روش بلوک‌های متناوب ساخته می‌شوند. حداکثر بارش محتمل به روش هرشفیلد (1961) است، که برآوردی تقریبی برای بررسی اولیه است. در همه عمق‌ها فرض بر این است که اقلیم تغییر نکرده است. نخست کیفیت آمار را کنترل کنید، زیرا یک مقدار نادرست می‌تواند عمق‌ها را دو برابر کند.</translation>
</message>
<message>
<source>The stations layer of a store. With MAXIMA, it may be any points with their ids, or be left empty.</source>
<translation>لایه ایستگاه‌های یک پایگاه. اگر MAXIMA داده شود، می‌تواند هر لایه نقطه‌ای دارای شناسه ایستگاه‌ها باشد، یا خالی بماند.</translation>
</message>
<message>
<source>Catchments</source>
<translation>حوضه‌ها</translation>
</message>
<message>
<source>Polygons, each of which gets depths of its own.</source>
<translation>چندضلعی‌هایی که برای هر یک عمق‌های بارش جداگانه محاسبه می‌شود.</translation>
</message>
<message>
<source>Yearly maxima of recording gauges</source>
<translation>بیشینه‌های سالانه باران‌نگارها</translation>
</message>
<message>
<source>A table with station_id, year, and depths in mm under titles such as 5min, 1h and 24h; or with the columns duration and depth_mm. A gauge that is not among the others needs a point, or lon and lat.</source>
<translation>جدولی با station_id و year و عمق‌های بارش بر حسب میلی‌متر، زیر عنوان‌هایی مانند 5min و 1h و 24h؛ یا با ستون‌های duration و depth_mm. ایستگاهی که در میان بقیه نیست به یک نقطه، یا به lon و lat نیاز دارد.</translation>
</message>
<message>
<source>Ratios to the 24-hour depth</source>
<translation>نسبت‌ها به عمق بارش 24 ساعته</translation>
</message>
<message>
<source>Instead of MAXIMA, your own ratios for short storms, such as 30min=0.32, 1h=0.42, 6h=0.7.</source>
<translation>به جای MAXIMA، نسبت‌های خودتان برای رگبارهای کوتاه‌مدت، مانند 30min=0.32, 1h=0.42, 6h=0.7.</translation>
</message>
<message>
<source>Distribution</source>
<translation>توزیع</translation>
</message>
<message>
<source>averaged: the region's growth curve, averaged over the families that could fit; the steadiest. auto: the one that fits best. glo, gev, gno, pe3, gpa, wak, gum: that family, if a standard demands it. gumbel_moments: each gauge alone, to compare with national tables; its rare depths are often too low.</source>
<translation>averaged: منحنی رشد منطقه، با میانگین‌گیری از خانواده‌هایی که می‌توانند برازش یابند؛ پایدارترین گزینه. auto: خانواده‌ای که بهترین برازش را دارد. glo، gev، gno، pe3، gpa، wak، gum: همان خانواده، اگر استانداردی الزام کند. gumbel_moments: هر ایستگاه به‌تنهایی، برای مقایسه با جدول‌های ملی؛ عمق بارش‌های نادر در آن اغلب کمتر از واقع است.</translation>
</message>
<message>
<source>Factor from a fixed day to 24 hours</source>
<translation>ضریب تبدیل بارش روزانه به 24 ساعته</translation>
</message>
<message>
<source>A storm seldom keeps to the day of the readings. n days take 1 + (factor - 1) / n, and 1 leaves them as read.</source>
<translation>رگبار به‌ندرت در فاصله دو قرائت روزانه می‌گنجد. برای n روز، ضریب k = 1 + (factor - 1) / n به کار می‌رود، که factor همین مقدار است؛ مقدار 1 قرائت‌ها را بدون تغییر می‌گذارد.</translation>
</message>
<message>
<source>Length of the design storm (hours)</source>
<translation>تداوم رگبار طرح (ساعت)</translation>
</message>
<message>
<source>If empty, 24 where there are shorter durations, and else the longest duration.</source>
<translation>اگر خالی باشد، 24 در صورتی که تداوم‌های کوتاه‌تری وجود داشته باشد، وگرنه بلندترین تداوم.</translation>
</message>
<message>
<source>Length of its blocks (minutes)</source>
<translation>طول بلوک‌های آن (دقیقه)</translation>
</message>
<message>
<source>If empty, the shortest duration. It cannot be shorter than that.</source>
<translation>اگر خالی باشد، کوتاه‌ترین تداوم. نمی‌تواند از آن کوتاه‌تر باشد.</translation>
</message>
<message>
<source>Years from the generator</source>
<translation>شمار سال‌های تولیدی مولد</translation>
</message>
<message>
<source>They check the catchments' depths, up to a return period of a tenth of them. If empty, 2,000 to 10,000, as the periods need. 0 leaves the check out.</source>
<translation>با این سال‌ها عمق بارش حوضه‌ها، تا دوره بازگشتی برابر یک دهم شمار آن‌ها، وارسی می‌شود. اگر خالی باشد، 2,000 تا 10,000، بسته به نیاز دوره‌های بازگشت. مقدار 0 این وارسی را حذف می‌کند.</translation>
</message>
<message>
<source>Design rain at gauges (mm)</source>
<translation>بارش طرح در ایستگاه‌ها (میلی‌متر)</translation>
</message>
<message>
<source>A point for each gauge, duration_h and return_period: depth_mm, low_mm, high_mm, intensity_mm_h, the source of the depth, and rough_pmp_mm.</source>
<translation>یک نقطه برای هر ایستگاه، duration_h و return_period، با فیلدهای depth_mm، low_mm، high_mm، intensity_mm_h، منبع عمق بارش و rough_pmp_mm.</translation>
</message>
<message>
<source>Design rain by catchment (mm)</source>
<translation>بارش طرح به تفکیک حوضه (میلی‌متر)</translation>
</message>
<message>
<source>The same for each polygon of REGION, with point_depth_mm, areal_reduction and generator_mm.</source>
<translation>همان مقادیر برای هر چندضلعی REGION، همراه با point_depth_mm، areal_reduction و generator_mm.</translation>
</message>
<message>
<source>Design rain (mm)</source>
<translation>بارش طرح (میلی‌متر)</translation>
</message>
<message>
<source>A band for each duration and period, such as 24h_100y.</source>
<translation>یک باند برای هر تداوم و دوره بازگشت، مانند 24h_100y.</translation>
</message>
<message>
<source>Design hyetographs</source>
<translation>هایتوگراف‌های طرح</translation>
</message>
<message>
<source>A row for each block and return period: of each catchment, or with none of each gauge.</source>
<translation>یک ردیف برای هر بلوک و دوره بازگشت: برای هر حوضه، یا اگر حوضه‌ای نباشد برای هر ایستگاه.</translation>
</message>
<message>
<source>Export map</source>
<translation>چاپ نقشه</translation>
</message>
<message>
<source>Prints layers as a map to sign, which says what it shows, from which data, how far to trust it, and any warnings.</source>
<translation>لایه‌ها را به صورت نقشه‌ای آماده امضا چاپ می‌کند که موضوع، داده‌های مبنا، میزان اعتمادپذیری و هشدارهای خود را بیان می‌کند.</translation>
</message>
<message>
<source>Choose a rain raster or its bands, the isohyets, the gauges and your districts, in any order. They keep the styles that they have in the project, and districts are named. Several years, in one layer or from separate runs, give a page each on one legend; so do regions. A page with over 80 gauges leaves out their names.</source>
<translation>رستر بارش یا باندهای آن، خطوط هم‌باران، ایستگاه‌ها و ناحیه‌های خود را به هر ترتیبی برگزینید. لایه‌ها همان سبکی را که در پروژه دارند حفظ می‌کنند و نام ناحیه‌ها نوشته می‌شود. اگر چند سال باشد، چه در یک لایه و چه از اجراهای جداگانه، هر سال یک صفحه با راهنمای نقشه مشترک می‌گیرد؛ مناطق نیز چنین‌اند. در صفحه‌ای با بیش از 80 ایستگاه، نام ایستگاه‌ها نوشته نمی‌شود.</translation>
</message>
<message>
<source>Set your logo, organisation, signatory or own template once, under Isohyet, House style.</source>
<translation>نشان‌واره، سازمان، امضاکننده یا الگوی خود را یک بار در منوی Isohyet، بخش «قالب سازمانی»، تنظیم کنید.</translation>
</message>
<message>
<source>The layout is also added to the project, where it can be edited. Later pages of a PNG are numbered _2, _3 and so on. At most 200 maps.</source>
<translation>صفحه‌آرایی به پروژه نیز افزوده می‌شود و در آنجا قابل ویرایش است. صفحه‌های بعدی PNG با پسوندهای _2 و _3 و مانند آن شماره می‌خورند. حداکثر 200 نقشه.</translation>
</message>
<message>
<source>Layers</source>
<translation>لایه‌ها</translation>
</message>
<message>
<source>Points are drawn over lines, and those over polygons and rasters.</source>
<translation>نقاط روی خطوط، و خطوط روی چندضلعی‌ها و رسترها رسم می‌شوند.</translation>
</message>
<message>
<source>If empty, what the map shows, which otherwise stands under it. Each page adds its year or region.</source>
<translation>اگر خالی باشد، موضوع نقشه، که در غیر این صورت زیر عنوان می‌آید. هر صفحه سال یا منطقه خود را به آن می‌افزاید.</translation>
</message>
<message>
<source>Note under the map</source>
<translation>یادداشت زیر نقشه</translation>
</message>
<message>
<source>Such as the data's owner and your name.</source>
<translation>مانند نام مالک داده‌ها و نام شما.</translation>
</message>
<message>
<source>Pages</source>
<translation>صفحه‌ها</translation>
</message>
<message>
<source>single: one page, of the year or band that is on view. year: a page for each year or band. region: a page for each region. panels: the years or bands as small maps, twelve to a page, to compare them at a glance. auto: a page for each year or band and each region, but parameter maps as panels.</source>
<translation>single: یک صفحه، از سال یا باندی که در حال نمایش است. year: یک صفحه برای هر سال یا باند. region: یک صفحه برای هر منطقه. panels: سال‌ها یا باندها به صورت نقشه‌های کوچک، دوازده نقشه در هر صفحه، برای مقایسه در یک نگاه. auto: یک صفحه برای هر سال یا باند و هر منطقه، اما نقشه‌های پارامترها به صورت panels.</translation>
</message>
<message>
<source>It names the regions, and the boundaries among the layers. If empty, a field called name.</source>
<translation>نام مناطق، و نام مرزهایی که در میان لایه‌ها هستند، از آن خوانده می‌شود. اگر خالی باشد، فیلدی به نام name.</translation>
</message>
<message>
<source>For shaded relief. If empty, a DEM among the layers, or the one that the map was made with.</source>
<translation>برای سایه‌روشن ناهمواری‌ها. اگر خالی باشد، مدل رقومی ارتفاعی (DEM) که در میان لایه‌هاست، یا همان که نقشه با آن ساخته شده است.</translation>
</message>
<message>
<source>Layout template</source>
<translation>الگوی صفحه‌آرایی</translation>
</message>
<message>
<source>Your own page, saved from a QGIS layout. Its items are filled by their ids, such as Map, Title, Legend and Data. If empty, that of the house style, or else the default page.</source>
<translation>صفحه خودتان، که از یک صفحه‌آرایی QGIS ذخیره شده است. اجزای آن بر پایه شناسه‌شان، مانند Map، Title، Legend و Data، پر می‌شوند. اگر خالی باشد، الگوی قالب سازمانی، وگرنه صفحه پیش‌فرض.</translation>
</message>
<message>
<source>Shade the relief</source>
<translation>نمایش سایه‌روشن ناهمواری‌ها</translation>
</message>
<message>
<source>Where there is an elevation model.</source>
<translation>اگر مدل رقومی ارتفاع موجود باشد.</translation>
</message>
<message>
<source>Use the saved house style</source>
<translation>استفاده از قالب سازمانی ذخیره‌شده</translation>
</message>
<message>
<source>The template, logo, organisation, signatory and locator that are set under Isohyet, House style.</source>
<translation>الگو، نشان‌واره، سازمان، امضاکننده و نقشه موقعیتی که در منوی Isohyet، بخش «قالب سازمانی»، تنظیم شده‌اند.</translation>
</message>
<message>
<source>Logo</source>
<translation>نشان‌واره</translation>
</message>
<message>
<source>A PNG, JPEG or SVG picture. If empty, that of the house style.</source>
<translation>تصویری از نوع PNG، JPEG یا SVG. اگر خالی باشد، نشان‌واره قالب سازمانی.</translation>
</message>
<message>
<source>Organisation</source>
<translation>سازمان</translation>
</message>
<message>
<source>If empty, that of the house style.</source>
<translation>اگر خالی باشد، از قالب سازمانی گرفته می‌شود.</translation>
</message>
<message>
<source>Signatory</source>
<translation>امضاکننده</translation>
</message>
<message>
<source>The name and post under the line to sign on. If empty, that of the house style.</source>
<translation>نام و سمتی که زیر خط امضا می‌آید. اگر خالی باشد، از قالب سازمانی گرفته می‌شود.</translation>
</message>
<message>
<source>Date</source>
<translation>تاریخ</translation>
</message>
<message>
<source>It is printed as typed. If empty, today's.</source>
<translation>همان‌گونه که نوشته شود چاپ می‌شود. اگر خالی باشد، تاریخ امروز.</translation>
</message>
<message>
<source>Locator map</source>
<translation>نقشه موقعیت</translation>
</message>
<message>
<source>A small map of the countries around. show or hide it; auto: as the house style has it.</source>
<translation>نقشه‌ای کوچک از کشورهای پیرامون. با show نمایش داده و با hide پنهان می‌شود؛ auto: مطابق قالب سازمانی.</translation>
</message>
<message>
<source>Paper</source>
<translation>کاغذ</translation>
</message>
<message>
<source>A4, A3 or Letter. It is turned upright for a tall map. A template has its own paper.</source>
<translation>A4، A3 یا Letter. برای نقشه‌ای که ارتفاعش بیش از عرض آن است، کاغذ عمودی می‌شود. هر الگو کاغذ خود را دارد.</translation>
</message>
<message>
<source>Resolution (dots an inch)</source>
<translation>تفکیک‌پذیری (نقطه در اینچ)</translation>
</message>
<message>
<source>Of a PNG, and of the rasters in a PDF.</source>
<translation>برای PNG، و برای رسترهای درون PDF.</translation>
</message>
<message>
<source>Add the layout to the project</source>
<translation>افزودن صفحه‌آرایی به پروژه</translation>
</message>
<message>
<source>With any of its layers that are not there yet.</source>
<translation>همراه با آن دسته از لایه‌هایش که هنوز در پروژه نیستند.</translation>
</message>
<message>
<source>List runs</source>
<translation>فهرست اجراها</translation>
</message>
<message>
<source>Lists the runs recorded in a store, with their parameters, seed and version.</source>
<translation>اجراهای ثبت‌شده در یک پایگاه را با پارامترها، بذر تصادفی و نسخه آن‌ها فهرست می‌کند.</translation>
</message>
<message>
<source>The field stale is 1 where a value that the run used has changed, a gap in its period has been filled, or one of its gauges has moved; changed_gauges names them. Run it again before you rely on it.</source>
<translation>فیلد stale هنگامی 1 است که مقداری که اجرا به کار برده تغییر کرده باشد، خلأیی در دوره آن بازسازی شده باشد، یا یکی از ایستگاه‌هایش جابه‌جا شده باشد؛ نام این ایستگاه‌ها در changed_gauges می‌آید. پیش از اتکا به چنین اجرایی، آن را تکرار کنید.</translation>
</message>
<message>
<source>Values for later months do not make a run stale. They set newer_records to 1, so that you can choose to update it.</source>
<translation>مقادیر ماه‌های بعدی اجرا را منسوخ (stale) نمی‌کنند. این مقادیر newer_records را 1 می‌کنند تا اگر خواستید آن را به‌روز کنید.</translation>
</message>
<message>
<source>The stations layer of the store that holds the runs. If only one store is open, it may be left empty.</source>
<translation>لایه ایستگاه‌های پایگاهی که اجراها در آن است. اگر تنها یک پایگاه باز باشد، می‌توان آن را خالی گذاشت.</translation>
</message>
<message>
<source>Runs</source>
<translation>اجراها</translation>
</message>
<message>
<source>A row a run.</source>
<translation>یک ردیف برای هر اجرا.</translation>
</message>
<message>
<source>Number of runs</source>
<translation>شمار اجراها</translation>
</message>
<message>
<source>Load run</source>
<translation>بارگذاری اجرا</translation>
</message>
<message>
<source>Brings back the layers, rasters, model and report of a recorded run, styled as they were.</source>
<translation>لایه‌ها، رسترها، مدل و گزارش یک اجرای ثبت‌شده را با همان سبک پیشین بازمی‌گرداند.</translation>
</message>
<message>
<source>The main results are ticked, and those that the run did not make are passed over. The log names its other outputs: tick those that you need. If the records that it used have changed, its maps say so.</source>
<translation>نتایج اصلی علامت خورده‌اند و آن‌هایی که اجرا نساخته است نادیده گرفته می‌شوند. نام دیگر خروجی‌های اجرا در گزارش اجرا (Log) می‌آید: هر کدام را که لازم دارید علامت بزنید. اگر آمار به‌کاررفته در اجرا تغییر کرده باشد، در نقشه‌های آن ذکر می‌شود.</translation>
</message>
<message>
<source>A simulation's series are not stored: run it again with the recorded seed.</source>
<translation>سری‌های شبیه‌سازی ذخیره نمی‌شوند: آن را با بذر تصادفی ثبت‌شده دوباره اجرا کنید.</translation>
</message>
<message>
<source>Number of the run</source>
<translation>شماره اجرا</translation>
</message>
<message>
<source>As List runs shows it, and as the names of its layers do.</source>
<translation>همان شماره‌ای که در «فهرست اجراها» و در نام لایه‌های آن اجرا آمده است.</translation>
</message>
<message>
<source>Results</source>
<translation>نتایج</translation>
</message>
<message>
<source>The run's main table or points.</source>
<translation>جدول یا نقاط اصلی اجرا.</translation>
</message>
<message>
<source>Forecasts (mm)</source>
<translation>پیش‌بینی‌ها (میلی‌متر)</translation>
</message>
<message>
<source>Those of a hindcast, or those by area.</source>
<translation>حاصل از بازپیش‌بینی، یا به تفکیک پهنه.</translation>
</message>
<message>
<source>The areas of an areal series.</source>
<translation>پهنه‌های یک سری بارش میانگین پهنه.</translation>
</message>
<message>
<source>That of a seasonal forecast.</source>
<translation>مربوط به پیش‌بینی فصلی.</translation>
</message>
<message>
<source>That of a drought bulletin.</source>
<translation>مربوط به بولتن خشکسالی.</translation>
</message>
<message>
<source>Those of a drought bulletin.</source>
<translation>مربوط به بولتن خشکسالی.</translation>
</message>
<message>
<source>Simulation statistics</source>
<translation>آماره‌های شبیه‌سازی</translation>
</message>
<message>
<source>The shifts of Map regime shifts.</source>
<translation>تغییر رژیم‌های حاصل از «نقشه تغییر رژیم».</translation>
</message>
<message>
<source>The series of Map regime shifts.</source>
<translation>سری‌های حاصل از «نقشه تغییر رژیم».</translation>
</message>
<message>
<source>The raw STARS counts of Map regime shifts.</source>
<translation>شمارش‌های خام STARS از «نقشه تغییر رژیم».</translation>
</message>
<message>
<source>Those of Map regime shifts.</source>
<translation>مربوط به «نقشه تغییر رژیم».</translation>
</message>
<message>
<source>Those of Map trends.</source>
<translation>مربوط به «نقشه روند».</translation>
</message>
<message>
<source>The steps that a homogenization found.</source>
<translation>جهش‌هایی که در همگن‌سازی یافت شده است.</translation>
</message>
<message>
<source>What a screening doubted.</source>
<translation>آنچه در کنترل کیفیت مشکوک شناخته شده است.</translation>
</message>
<message>
<source>The corrections that a screening applied.</source>
<translation>اصلاحاتی که در کنترل کیفیت اعمال شده است.</translation>
</message>
<message>
<source>The estimates of a filling.</source>
<translation>برآوردهای حاصل از بازسازی.</translation>
</message>
<message>
<source>Those of Design rainfall.</source>
<translation>مربوط به «بارش طرح».</translation>
</message>
<message>
<source>What was fitted, as JSON.</source>
<translation>آنچه برازش یافته است، در قالب JSON.</translation>
</message>
<message>
<source>Delete run</source>
<translation>حذف اجرا</translation>
</message>
<message>
<source>Removes a recorded run and its results from a store, for good.</source>
<translation>یک اجرای ثبت‌شده و نتایج آن را برای همیشه از پایگاه حذف می‌کند.</translation>
</message>
<message>
<source>The gauges' records and the other runs are not touched. Flags, corrections and filled values that the run wrote stay too. Its number is not used again.</source>
<translation>آمار ایستگاه‌ها و دیگر اجراها دست‌نخورده می‌مانند. نشان‌های مشکوک، اصلاحات و مقادیر بازسازی‌شده‌ای که این اجرا نوشته است نیز باقی می‌مانند. شماره آن دیگر به کار نمی‌رود.</translation>
</message>
<message>
<source>Copy store</source>
<translation>رونوشت پایگاه</translation>
</message>
<message>
<source>Copies gauges, records and runs from one store into another: GeoPackage to PostGIS, or back.</source>
<translation>ایستگاه‌ها، آمار و اجراها را از پایگاهی به پایگاه دیگر رونوشت می‌کند: از GeoPackage به PostGIS یا برعکس.</translation>
</message>
<message>
<source>Choose a GeoPackage for a backup or to work alone, and a PostGIS connection to share the store with a team. With a selection, those gauges are copied, and the runs made from them alone. The source is not changed, and the target takes everything or nothing.</source>
<translation>برای پشتیبان‌گیری یا کار انفرادی GeoPackage را برگزینید و برای اشتراک پایگاه با یک گروه، اتصال PostGIS را. اگر ایستگاه‌هایی انتخاب شده باشند، همان‌ها و اجراهایی که فقط از آن‌ها ساخته شده‌اند رونوشت می‌شوند. مبدأ تغییر نمی‌کند و مقصد یا همه را می‌پذیرد یا هیچ‌کدام را.</translation>
</message>
<message>
<source>The stations layer of the store to copy from. Selections and filters count.</source>
<translation>لایه ایستگاه‌های پایگاه مبدأ. انتخاب‌ها و فیلترها اعمال می‌شوند.</translation>
</message>
<message>
<source>This matters only if the target already has these gauges. stop copies nothing and lists the differences, so that you can look first. Choose keep if the target's values are the checked ones, and replace if the source's are.</source>
<translation>فقط وقتی اهمیت دارد که مقصد از پیش این ایستگاه‌ها را داشته باشد. گزینه stop چیزی رونوشت نمی‌کند و تفاوت‌ها را فهرست می‌کند تا نخست آن‌ها را ببینید. اگر مقادیر مقصد کنترل‌شده‌اند keep را برگزینید و اگر مقادیر مبدأ، replace را.</translation>
</message>
<message>
<source>Gauges copied</source>
<translation>ایستگاه‌های رونوشت‌شده</translation>
</message>
<message>
<source>Runs copied</source>
<translation>اجراهای رونوشت‌شده</translation>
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
<translation>این کار به افزونه Processing در QGIS نیاز دارد. آن را در «مدیریت و نصب افزونه‌ها» (Manage and Install Plugins) فعال کنید.</translation>
</message>
<message>
<source>Open {} in QGIS's Model Designer yourself, and save it under another name.</source>
<translation>خودتان {} را در طراح مدل QGIS (Model Designer) باز کنید و با نام دیگری ذخیره کنید.</translation>
</message>
<message>
<source>Every package that Isohyet can use is installed.</source>
<translation>همه بسته‌هایی که Isohyet می‌تواند به کار ببرد نصب شده‌اند.</translation>
</message>
<message>
<source>{} {} is too old. Version {} or later is needed for {}.</source>
<translation>بسته {} با نسخه {} بیش از حد قدیمی است. نسخه {} یا بالاتر برای {} لازم است.</translation>
</message>
<message>
<source>{} is missing. It is needed for {}.</source>
<translation>بسته {} نصب نیست. این بسته برای {} لازم است.</translation>
</message>
<message>
<source>Isohyet manual</source>
<translation>راهنمای Isohyet</translation>
</message>
<message>
<source>Your reason, which the store keeps</source>
<translation>دلیل شما، که در پایگاه نگهداری می‌شود</translation>
</message>
<message>
<source>mm</source>
<translation>میلی‌متر</translation>
</message>
<message>
<source>It is right. It no longer counts as flagged, and no screening flags it again.</source>
<translation>درست است. دیگر مشکوک به شمار نمی‌آید و هیچ کنترل کیفیتی دوباره به آن نشان مشکوک نمی‌زند.</translation>
</message>
<message>
<source>It is wrong. Every analysis and map takes it as missing.</source>
<translation>نادرست است. همه تحلیل‌ها و نقشه‌ها آن را مفقود در نظر می‌گیرند.</translation>
</message>
<message>
<source>Analyses use the depth that you type. The observation stays in the store.</source>
<translation>تحلیل‌ها مقدار بارشی را که وارد می‌کنید به کار می‌برند. مقدار مشاهده‌شده در پایگاه می‌ماند.</translation>
</message>
<message>
<source>Correct it to</source>
<translation>اصلاح به</translation>
</message>
<message>
<source>Value to show or correct</source>
<translation>مقدار برای نمایش یا اصلاح</translation>
</message>
<message>
<source>Move a day earlier</source>
<translation>انتقال به یک روز قبل</translation>
</message>
<message>
<source>Move a day later</source>
<translation>انتقال به یک روز بعد</translation>
</message>
<message>
<source>The gauge did change. Scale its record so that both sides of this date agree.</source>
<translation>ایستگاه واقعاً تغییر کرده است. آمار آن تعدیل می‌شود تا پیش و پس از این تاریخ همخوان باشد.</translation>
</message>
<message>
<source>The gauge did not change. Homogenize records leaves this step alone from now on.</source>
<translation>ایستگاه تغییر نکرده است. از این پس «همگن‌سازی آمار» به این جهش دست نمی‌زند.</translation>
</message>
<message>
<source>Apply the adjustment</source>
<translation>اعمال تعدیل</translation>
</message>
<message>
<source>Dismiss the change</source>
<translation>رد تغییر</translation>
</message>
<message>
<source>Undo this decision</source>
<translation>لغو این تصمیم</translation>
</message>
<message>
<source>Keep the dates</source>
<translation>حفظ تاریخ‌ها</translation>
</message>
<message>
<source>Keep the values</source>
<translation>حفظ مقادیر</translation>
</message>
<message>
<source>Keep the value</source>
<translation>حفظ مقدار</translation>
</message>
<message>
<source>Leave them out</source>
<translation>کنار گذاشتن مقادیر</translation>
</message>
<message>
<source>Leave it out</source>
<translation>کنار گذاشتن مقدار</translation>
</message>
<message>
<source>Gauge</source>
<translation>ایستگاه</translation>
</message>
<message>
<source>Review</source>
<translation>بازبینی</translation>
</message>
<message>
<source>Record</source>
<translation>آمار</translation>
</message>
<message>
<source>Pick on the map</source>
<translation>انتخاب از روی نقشه</translation>
</message>
<message>
<source>Have clicks on the map choose the gauge.</source>
<translation>ایستگاه با کلیک روی نقشه انتخاب شود.</translation>
</message>
<message>
<source>Save figure…</source>
<translation>ذخیره نمودار…</translation>
</message>
<message>
<source>No gauge is there. Click a point of a stations layer, or of an Isohyet result.</source>
<translation>آنجا ایستگاهی نیست. روی نقطه‌ای از لایه ایستگاه‌ها یا یکی از نتایج Isohyet کلیک کنید.</translation>
</message>
<message>
<source>There is no figure to save yet.</source>
<translation>هنوز نموداری برای ذخیره وجود ندارد.</translation>
</message>
<message>
<source>Save figure</source>
<translation>ذخیره نمودار</translation>
</message>
<message>
<source>Saved as {path}</source>
<translation>در {path} ذخیره شد</translation>
</message>
<message>
<source>This layer does not lead to a store. Click a point of the stations layer.</source>
<translation>این لایه به پایگاهی مرتبط نیست. روی نقطه‌ای از لایه ایستگاه‌ها کلیک کنید.</translation>
</message>
<message>
<source>From this gauge's own record, without flagged values.</source>
<translation>بر پایه آمار خود این ایستگاه، بدون مقادیر مشکوک.</translation>
</message>
<message>
<source>Click a gauge on the map.</source>
<translation>روی ایستگاهی در نقشه کلیک کنید.</translation>
</message>
<message>
<source>Reading the record…</source>
<translation>در حال خواندن آمار…</translation>
</message>
<message>
<source>Click a gauge on the map, or add a store's stations layer and press Read again.</source>
<translation>روی ایستگاهی در نقشه کلیک کنید، یا لایه ایستگاه‌های یک پایگاه را بیفزایید و «خواندن دوباره» را بزنید.</translation>
</message>
<message>
<source>Read again</source>
<translation>خواندن دوباره</translation>
</message>
<message>
<source>Take up a new screening or import, and seek the changes anew.</source>
<translation>نتیجه کنترل کیفیت یا ورود داده تازه را می‌خواند و تغییرات را از نو می‌جوید.</translation>
</message>
<message>
<source>Previous</source>
<translation>قبلی</translation>
</message>
<message>
<source>The open case before this one.</source>
<translation>مورد بررسی‌نشده پیش از این مورد.</translation>
</message>
<message>
<source>Next</source>
<translation>بعدی</translation>
</message>
<message>
<source>The next open case, at this gauge or the next that has one.</source>
<translation>مورد بررسی‌نشده بعدی، در همین ایستگاه یا نخستین ایستگاه بعدی که چنین موردی دارد.</translation>
</message>
<message>
<source>Nothing is open in this store.</source>
<translation>در این پایگاه مورد بررسی‌نشده‌ای نیست.</translation>
</message>
<message>
<source>Comparing the store's gauges with each other…</source>
<translation>در حال مقایسه ایستگاه‌های پایگاه با یکدیگر…</translation>
</message>
<message>
<source>This gauge has no flag, no suspected change and no decision.</source>
<translation>این ایستگاه هیچ نشان مشکوک، تغییر احتمالی یا تصمیم ثبت‌شده‌ای ندارد.</translation>
</message>
<message>
<source>Writing to the store…</source>
<translation>در حال نوشتن در پایگاه…</translation>
</message>
<message>
<source>When</source>
<translation>زمان</translation>
</message>
<message>
<source>Finding</source>
<translation>یافته</translation>
</message>
<message>
<source>Decision</source>
<translation>تصمیم</translation>
</message>
<message>
<source>House style</source>
<translation>قالب سازمانی</translation>
</message>
<message>
<source>Show a locator map</source>
<translation>نمایش نقشه موقعیت</translation>
</message>
<message>
<source>Export map puts these on every page. Any of them may be left empty.</source>
<translation>«چاپ نقشه» این موارد را در همه صفحه‌ها می‌گذارد. هر یک را می‌توان خالی گذاشت.</translation>
</message>
<message>
<source>Save the default page as a template…</source>
<translation>ذخیره صفحه پیش‌فرض به صورت الگو…</translation>
</message>
<message>
<source>Saved. Open it in the Layout Manager, edit it, save it as a template and choose it here.</source>
<translation>ذخیره شد. آن را در مدیر صفحه‌آرایی (Layout Manager) باز و ویرایش کنید، به صورت الگو ذخیره کنید و سپس اینجا برگزینید.</translation>
</message>
<message>
<source>daily</source>
<translation>روزانه</translation>
</message>
<message>
<source>monthly</source>
<translation>ماهانه</translation>
</message>
<message>
<source>annual</source>
<translation>سالانه</translation>
</message>
<message>
<source>The import would read {count:,} {steps} values at {gauges}.</source>
<translation>با ورود داده‌ها، {count:,} مقدار {steps} در {gauges} خوانده خواهد شد.</translation>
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
<translation>موقعیت {gauges} معلوم نیست.</translation>
</message>
<message>
<source>The notes below start with {warnings}.</source>
<translation>یادداشت‌های زیر با {warnings} آغاز می‌شوند.</translation>
</message>
<message>
<source>warning</source>
<translation>هشدار</translation>
</message>
<message>
<source>warnings</source>
<translation>هشدار</translation>
</message>
<message>
<source>Warning:</source>
<translation>هشدار:</translation>
</message>
<message>
<source>Name</source>
<translation>نام</translation>
</message>
<message>
<source>Mean annual
rain (mm)</source>
<translation>میانگین بارش
سالانه (میلی‌متر)</translation>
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
<translation>تعداد مقادیر</translation>
</message>
<message>
<source>Largest
value (mm)</source>
<translation>بیشترین مقدار
(میلی‌متر)</translation>
</message>
<message>
<source>Longitude</source>
<translation>طول جغرافیایی</translation>
</message>
<message>
<source>Latitude</source>
<translation>عرض جغرافیایی</translation>
</message>
<message>
<source>The sum of the twelve months' means. There is none if a month was never observed.</source>
<translation>مجموع میانگین‌های دوازده ماه. اگر ماهی هرگز مشاهده نشده باشد، خالی می‌ماند.</translation>
</message>
<message>
<source>No gauge has a place yet. A station table gives them one.</source>
<translation>هنوز موقعیت هیچ ایستگاهی معلوم نیست. جدول ایستگاه‌ها موقعیت آن‌ها را مشخص می‌کند.</translation>
</message>
<message>
<source>Gauge id</source>
<translation>شناسه ایستگاه</translation>
</message>
<message>
<source>Year</source>
<translation>سال</translation>
</message>
<message>
<source>Day</source>
<translation>روز</translation>
</message>
<message>
<source>Day of year</source>
<translation>روز سال</translation>
</message>
<message>
<source>Hour</source>
<translation>ساعت</translation>
</message>
<message>
<source>Gauge name</source>
<translation>نام ایستگاه</translation>
</message>
<message>
<source>Height</source>
<translation>ارتفاع</translation>
</message>
<message>
<source>Flag</source>
<translation>نشان کیفیت</translation>
</message>
<message>
<source>Unit</source>
<translation>واحد</translation>
</message>
<message>
<source>Quantity</source>
<translation>کمیت</translation>
</message>
<message>
<source>Wet days</source>
<translation>روزهای تر</translation>
</message>
<message>
<source>Days measured</source>
<translation>روزهای اندازه‌گیری‌شده</translation>
</message>
<message>
<source>Level of checking</source>
<translation>سطح کنترل کیفیت</translation>
</message>
<message>
<source>Row label</source>
<translation>برچسب ردیف</translation>
</message>
<message>
<source>Left out</source>
<translation>کنار گذاشته‌شده</translation>
</message>
<message>
<source>Not read</source>
<translation>خوانده‌نشده</translation>
</message>
<message>
<source>Choose</source>
<translation>انتخاب کنید</translation>
</message>
<message>
<source>missing</source>
<translation>مفقود</translation>
</message>
<message>
<source>dry</source>
<translation>خشک</translation>
</message>
<message>
<source>Rejected: {reason}</source>
<translation>رد شد: {reason}</translation>
</message>
<message>
<source>Rain: this column alone</source>
<translation>بارش: فقط همین ستون</translation>
</message>
<message>
<source>Rain: each column is a gauge</source>
<translation>بارش: هر ستون یک ایستگاه است</translation>
</message>
<message>
<source>Leave this column out</source>
<translation>کنار گذاشتن این ستون</translation>
</message>
<message>
<source>Take back my choice</source>
<translation>لغو انتخاب من</translation>
</message>
<message>
<source>As the file states</source>
<translation>همان‌گونه که در فایل آمده است</translation>
</message>
<message>
<source>Millimetres</source>
<translation>میلی‌متر</translation>
</message>
<message>
<source>Tenths of a millimetre</source>
<translation>دهم میلی‌متر</translation>
</message>
<message>
<source>Inches</source>
<translation>اینچ</translation>
</message>
<message>
<source>An empty cell</source>
<translation>خانه خالی</translation>
</message>
<message>
<source>{code} means missing</source>
<translation>{code} یعنی داده مفقود</translation>
</message>
<message>
<source>{code} means no rain</source>
<translation>{code} یعنی بدون بارش</translation>
</message>
<message>
<source>Reject the values flagged {code}</source>
<translation>رد مقادیر دارای نشان {code}</translation>
</message>
<message>
<source>This column</source>
<translation>این ستون</translation>
</message>
<message>
<source>Line {line} holds the column titles</source>
<translation>عنوان ستون‌ها در سطر {line} است</translation>
</message>
<message>
<source>No line holds titles</source>
<translation>هیچ سطری عنوان ستون‌ها را ندارد</translation>
</message>
<message>
<source>Let Isohyet find the titles</source>
<translation>عنوان‌ها را Isohyet بیابد</translation>
</message>
<message>
<source>Station table</source>
<translation>جدول ایستگاه‌ها</translation>
</message>
<message>
<source>Hide columns that are not read</source>
<translation>پنهان کردن ستون‌هایی که خوانده نمی‌شوند</translation>
</message>
<message>
<source>Choose the store and import…</source>
<translation>انتخاب پایگاه و ورود داده‌ها…</translation>
</message>
<message>
<source>Optional</source>
<translation>اختیاری</translation>
</message>
<message>
<source>Folder…</source>
<translation>پوشه…</translation>
</message>
<message>
<source>Load profile…</source>
<translation>بارگذاری پروفایل…</translation>
</message>
<message>
<source>Save profile…</source>
<translation>ذخیره پروفایل…</translation>
</message>
<message>
<source>Forget my choices</source>
<translation>پاک کردن انتخاب‌های من</translation>
</message>
<message>
<source>Close</source>
<translation>بستن</translation>
</message>
<message>
<source>A folder of rainfall files</source>
<translation>پوشه فایل‌های بارش</translation>
</message>
<message>
<source>Choose files of rainfall records, or drop them here.</source>
<translation>فایل‌های آمار بارش را برگزینید، یا آن‌ها را بکشید و اینجا رها کنید.</translation>
</message>
<message>
<source>Reading…</source>
<translation>در حال خواندن…</translation>
</message>
<message>
<source>These gauges and figures are from the first lines alone. Reading the rest…</source>
<translation>این ایستگاه‌ها و ارقام فقط از سطرهای نخست به دست آمده‌اند. در حال خواندن بقیه…</translation>
</message>
<message>
<source>{file}, line by line</source>
<translation>{file}، سطر به سطر</translation>
</message>
<message>
<source>Click a title to change its role, or a value to change its unit or meaning.</source>
<translation>برای تغییر نقش یک ستون روی عنوان آن، و برای تغییر واحد یا معنای یک مقدار روی خود آن کلیک کنید.</translation>
</message>
<message>
<source>Click the line that holds the column titles.</source>
<translation>روی سطری که عنوان ستون‌ها را دارد کلیک کنید.</translation>
</message>
<message>
<source>Load profile</source>
<translation>بارگذاری پروفایل</translation>
</message>
<message>
<source>Save profile</source>
<translation>ذخیره پروفایل</translation>
</message>
<message>
<source>Open sample project</source>
<translation>باز کردن پروژه نمونه</translation>
</message>
<message>
<source>Import rainfall…</source>
<translation>ورود داده‌های بارش…</translation>
</message>
<message>
<source>Gauge panel</source>
<translation>پنل ایستگاه</translation>
</message>
<message>
<source>Edit a copy of a workflow</source>
<translation>ویرایش رونوشتی از یک گردش کار</translation>
</message>
<message>
<source>House style…</source>
<translation>قالب سازمانی…</translation>
</message>
<message>
<source>Check packages</source>
<translation>بررسی بسته‌ها</translation>
</message>
<message>
<source>Manual</source>
<translation>راهنما</translation>
</message>
<message>
<source>As QGIS</source>
<translation>مانند QGIS</translation>
</message>
<message>
<source>Isohyet sample (synthetic data)</source>
<translation>نمونه Isohyet (داده‌های مصنوعی)</translation>
</message>
<message>
<source>Synthetic gauges</source>
<translation>ایستگاه‌های مصنوعی</translation>
</message>
<message>
<source>These gauges are invented. Try Plugins &gt; Isohyet &gt; Gauge panel, or the Processing toolbox.</source>
<translation>این ایستگاه‌ها ساختگی‌اند. «پنل ایستگاه» را در زیرمنوی Isohyet از منوی افزونه‌ها (Plugins)، یا جعبه‌ابزار Processing را امتحان کنید.</translation>
</message>
<message>
<source>Making the sample's maps, this once.</source>
<translation>در حال ساخت نقشه‌های نمونه؛ این کار فقط یک بار انجام می‌شود.</translation>
</message>
<message>
<source>Outline</source>
<translation>خط مرزی</translation>
</message>
<message>
<source>{name}, run {number}</source>
<translation>{name}، اجرای {number}</translation>
</message>
<message>
<source>page</source>
<translation>صفحه</translation>
</message>
<message>
<source>pages</source>
<translation>صفحه</translation>
</message>
<message>
<source>Far from the other gauges, and outside this map: {gauges}.</source>
<translation>دور از دیگر ایستگاه‌ها و بیرون از این نقشه: {gauges}.</translation>
</message>
<message>
<source>km</source>
<translation>کیلومتر</translation>
</message>
<message>
<source>Sites</source>
<translation>نقاط</translation>
</message>
<message>
<source>Sites, on the same scale</source>
<translation>نقاط، با همان مقیاس</translation>
</message>
<message>
<source>Gauges, on the same scale</source>
<translation>ایستگاه‌ها، با همان مقیاس</translation>
</message>
<message>
<source>Isohyets (mm)</source>
<translation>خطوط هم‌باران (میلی‌متر)</translation>
</message>
<message>
<source>For a layout: {name}</source>
<translation>برای صفحه‌آرایی: {name}</translation>
</message>
<message>
<source>Date: {date}</source>
<translation>تاریخ: {date}</translation>
</message>
<message>
<source>Signature: {name}</source>
<translation>امضا: {name}</translation>
</message>
<message>
<source>Signature</source>
<translation>امضا</translation>
</message>
<message>
<source>See the notes at the end.</source>
<translation>یادداشت‌های پایانی را ببینید.</translation>
</message>
<message>
<source>Warnings: see the notes at the end.</source>
<translation>هشدارها: یادداشت‌های پایانی را ببینید.</translation>
</message>
<message>
<source>Notes</source>
<translation>یادداشت‌ها</translation>
</message>
<message>
<source>and {count} more</source>
<translation>و {count} مورد دیگر</translation>
</message>
<message>
<source>All mapped values lie in one class, {label}. The text below says how sure that is.</source>
<translation>همه مقادیر نقشه در یک طبقه‌اند: {label}. میزان اطمینان آن در متن زیر آمده است.</translation>
</message>
<message>
<source>Nothing was found to show for “{title}”.</source>
<translation>برای «{title}» چیزی برای نمایش یافت نشد.</translation>
</message>
<message>
<source>The maps of {title} have different classes, so their colours cannot be compared.</source>
<translation>نقشه‌های {title} طبقه‌های متفاوتی دارند، پس رنگ‌هایشان قابل مقایسه نیست.</translation>
</message>
<message>
<source>Warning: {text}</source>
<translation>هشدار: {text}</translation>
</message>
<message>
<source>Further warnings: {count}. See the run's report or log.</source>
<translation>هشدارهای دیگر: {count} مورد. گزارش نتایج یا گزارش اجرا (Log) را ببینید.</translation>
</message>
<message>
<source>Light and shade show the hills.</source>
<translation>سایه‌روشن، ناهمواری‌ها را نشان می‌دهد.</translation>
</message>
<message>
<source>Also shown: {subject}.</source>
<translation>همچنین نمایش داده شده است: {subject}.</translation>
</message>
<message>
<source>Each page has classes of its own, so compare values and not colours.</source>
<translation>هر صفحه طبقه‌های خود را دارد، پس مقادیر را مقایسه کنید، نه رنگ‌ها را.</translation>
</message>
<message>
<source>Data: {data}.</source>
<translation>داده‌ها: {data}.</translation>
</message>
<message>
<source>Reliability: {reliability}</source>
<translation>اعتمادپذیری: {reliability}</translation>
</message>
<message>
<source>Isohyet {version}.</source>
<translation>نسخه {version} افزونه Isohyet.</translation>
</message>
<message>
<source>month {number}</source>
<translation>ماه {number}</translation>
</message>
<message>
<source>band {number}</source>
<translation>باند {number}</translation>
</message>
<message>
<source>{title}, run {number}</source>
<translation>{title}، اجرای {number}</translation>
</message>
<message>
<source>total</source>
<translation>مجموع بارش</translation>
</message>
<message>
<source>wet after dry</source>
<translation>روز تر پس از روز خشک</translation>
</message>
<message>
<source>wet after wet</source>
<translation>روز تر پس از روز تر</translation>
</message>
<message>
<source>evenness of daily rain</source>
<translation>یکنواختی بارش روزانه</translation>
</message>
<message>
<source>spread of daily rain</source>
<translation>پراکندگی بارش روزانه</translation>
</message>
<message>
<source>wet days</source>
<translation>روزهای تر</translation>
</message>
<message>
<source>wettest day</source>
<translation>پرباران‌ترین روز</translation>
</message>
<message>
<source>dry spell</source>
<translation>دوره خشک</translation>
</message>
<message>
<source>intensity</source>
<translation>شدت</translation>
</message>
<message>
<source>Rise</source>
<translation>افزایش</translation>
</message>
<message>
<source>Fall</source>
<translation>کاهش</translation>
</message>
<message>
<source>shared by neighbours</source>
<translation>مشترک با همسایه‌ها</translation>
</message>
<message>
<source>neighbours unclear</source>
<translation>وضع همسایه‌ها نامشخص</translation>
</message>
<message>
<source>this gauge alone</source>
<translation>فقط همین ایستگاه</translation>
</message>
<message>
<source>not significant</source>
<translation>غیرمعنی‌دار</translation>
</message>
<message>
<source>Too few years to test</source>
<translation>سال‌های ناکافی برای آزمون</translation>
</message>
<message>
<source>No significant shift</source>
<translation>بدون تغییر رژیم معنی‌دار</translation>
</message>
<message>
<source>A change of {percent}% or more</source>
<translation>تغییر {percent}% یا بیشتر</translation>
</message>
<message>
<source>A change of {percent}%</source>
<translation>تغییر {percent}%</translation>
</message>
<message>
<source>Raw shift, not significant</source>
<translation>تغییر رژیم خام، غیرمعنی‌دار</translation>
</message>
<message>
<source>trend in {variable}</source>
<translation>روند {variable}</translation>
</message>
<message>
<source>{value:g} everywhere</source>
<translation>همه‌جا {value:g}</translation>
</message>
<message>
<source>Significant</source>
<translation>معنی‌دار</translation>
</message>
<message>
<source>Too little data to tell</source>
<translation>داده ناکافی برای قضاوت</translation>
</message>
<message>
<source>Workflows</source>
<translation>گردش‌های کار</translation>
</message>
<message>
<source>{rule} cut the rainy season in two, which evens out wet and dry seasons and so hides droughts.</source>
<translation>{rule} فصل بارش را دو نیم می‌کنند، که فصل‌های تر و خشک را به هم می‌آمیزد و خشکسالی‌ها را پنهان می‌کند.</translation>
</message>
<message>
<source>Set {option} to {month} to keep each season whole.</source>
<translation>{option} را {month} بگذارید تا هر فصل کامل بماند.</translation>
</message>
<message>
<source>{too_few_years}, which the network model cannot take</source>
<translation>{too_few_years} (که برای مدل شبکه پذیرفتنی نیست)</translation>
</message>
<message>
<source>under a year of records from {first} to {last}</source>
<translation>کمتر از یک سال آمار از {first} تا {last}</translation>
</message>
<message>
<source>the same total every year</source>
<translation>مجموع بارش یکسان در همه سال‌ها</translation>
</message>
<message>
<source>{option} is {year}, but the last year with a total is {last}.</source>
<translation>مقدار {option} برابر {year} است، اما آخرین سالی که مجموع بارش دارد {last} است.</translation>
</message>
<message>
<source>complete year</source>
<translation>سال کامل</translation>
</message>
<message>
<source>complete years</source>
<translation>سال کامل</translation>
</message>
<message>
<source>fewer than {count} complete years</source>
<translation>کمتر از {count} سال کامل</translation>
</message>
<message>
<source>Skipped {gauges} with {reason}: {names}.</source>
<translation>{gauges} به سبب داشتن {reason} کنار گذاشته شد: {names}.</translation>
</message>
<message>
<source>Beyond two years a forecast says no more than the climate does.</source>
<translation>فراتر از دو سال، پیش‌بینی چیزی بیش از اقلیم نمی‌گوید.</translation>
</message>
<message>
<source>The matalas estimator fits {count} coefficients a gauge to {years} years. It mistakes noise for memory, so its forecasts are overconfident.</source>
<translation>برآوردگر matalas برای هر ایستگاه {count} ضریب را به {years} سال برازش می‌دهد. این برآوردگر نوسان تصادفی را حافظه سری می‌پندارد، پس پیش‌بینی‌هایش اطمینان بیش از حد دارند.</translation>
</message>
<message>
<source>{option}=shrunk is not.</source>
<translation>{option}=shrunk چنین نیست.</translation>
</message>
<message>
<source>The residual covariance has no Cholesky factor, so B is its symmetric square root.</source>
<translation>کوواریانس باقی‌مانده‌ها تجزیه چولسکی ندارد، پس B ریشه دوم متقارن آن است.</translation>
</message>
<message>
<source>Outlook for {years}, with {months} observed</source>
<translation>چشم‌انداز {years}، با بارش مشاهده‌شده {months}</translation>
</message>
<message>
<source>Forecast for {years}</source>
<translation>پیش‌بینی برای {years}</translation>
</message>
<message>
<source>the start of {month}</source>
<translation>آغاز {month}</translation>
</message>
<message>
<source>No gauge had enough years, a total in the origin year and one in the year forecast.</source>
<translation>هیچ ایستگاهی نبود که هم سال‌های کافی داشته باشد و هم مجموع بارش سال مبدأ و سال مورد پیش‌بینی را.</translation>
</message>
<message>
<source>The skill so far ahead was not checked, so do not take it to be better than climatology.</source>
<translation>مهارت در افقی به این دوری بررسی نشده است، پس پیش‌بینی را بهتر از اقلیم فرض نکنید.</translation>
</message>
<message>
<source>The skill of this forecast could not be measured, because these {years} years leave fewer than {fewest} to test it on, so do not take it to be better than climatology.</source>
<translation>سنجش مهارت این پیش‌بینی ممکن نبود، زیرا از این {years} سال کمتر از {fewest} سال برای آزمون آن می‌ماند؛ پس آن را بهتر از اقلیم فرض نکنید.</translation>
</message>
<message>
<source>{count} of these gauges</source>
<translation>{count} ایستگاه از این ایستگاه‌ها</translation>
</message>
<message>
<source>{gauges} (with gaps filled by regression)</source>
<translation>{gauges} (با بازسازی خلأهای آماری به روش رگرسیون)</translation>
</message>
<message>
<source>{gauges}, {years} ahead</source>
<translation>{gauges}، با افق پیش‌بینی {years}</translation>
</message>
<message>
<source>{gauges}, for the year under way</source>
<translation>{gauges}، برای سال جاری</translation>
</message>
<message>
<source>{gauges}, for the year after the one under way</source>
<translation>{gauges}، برای سال پس از سال جاری</translation>
</message>
<message>
<source>In {year}: {reason}</source>
<translation>در سال {year}: {reason}</translation>
</message>
<message>
<source>Not forecast: {years}. {reason}</source>
<translation>پیش‌بینی نشد: {years}. {reason}</translation>
</message>
<message>
<source>A predictor was left out, for lack of values before the forecast date, in {years}.</source>
<translation>برای {years}، یک پیش‌بینی‌کننده به سبب نداشتن مقدار پیش از تاریخ پیش‌بینی کنار گذاشته شد.</translation>
</message>
<message>
<source>earlier records</source>
<translation>آمار پیشین</translation>
</message>
<message>
<source>complete training year</source>
<translation>سال کامل آموزش</translation>
</message>
<message>
<source>complete training years</source>
<translation>سال کامل آموزش</translation>
</message>
<message>
<source>Never scored, for lack of {needed} and a total: {names}.</source>
<translation>این ایستگاه‌ها به سبب نداشتن {needed} همراه با مجموع بارش، هرگز ارزیابی نشدند: {names}.</translation>
</message>
<message>
<source>{count} years are few: the scores and their intervals are rough.</source>
<translation>{count} سال کم است: امتیازها و بازه‌های آن‌ها تقریبی‌اند.</translation>
</message>
<message>
<source>The records reach {month}</source>
<translation>آمار تا {month} ادامه دارد</translation>
</message>
<message>
<source>{reach}. With {option}={months} the outlook is for {year}, and the later months are not used.</source>
<translation>{reach}. با {option}={months} چشم‌انداز برای سال {year} است و ماه‌های بعدی به کار نمی‌روند.</translation>
</message>
<message>
<source>The rain so far in {year} counts as it was observed, though the network model doubts it at {names}. If it is false, the outlook there is too.</source>
<translation>بارش سال {year} تاکنون همان‌گونه که مشاهده شده به حساب آمده است، هرچند مدل شبکه آن را در {names} مشکوک می‌داند. اگر نادرست باشد، چشم‌انداز آنجا نیز نادرست است.</translation>
</message>
<message>
<source>{month} has not been reported by {gauges}, whose rain was estimated from the others: {names}.</source>
<translation>{gauges} بارش {month} را گزارش نداده‌اند و بارش آن‌ها از دیگر ایستگاه‌ها برآورد شد: {names}.</translation>
</message>
<message>
<source>No related gauge observed the gaps in {year} of {gauges}, so their own climate stands in: {names}.</source>
<translation>خلأهای آماری سال {year} در {gauges} را هیچ ایستگاه مرتبطی مشاهده نکرده است، پس اقلیم خود آن‌ها جایگزین شد: {names}.</translation>
</message>
<message>
<source>The months of the year under way were not used, since most gauges have only annual totals.</source>
<translation>ماه‌های سال جاری به کار نرفتند، زیرا بیشتر ایستگاه‌ها فقط مجموع سالانه دارند.</translation>
</message>
<message>
<source>{reach}, but the months of {year} are not used.</source>
<translation>{reach}، اما ماه‌های سال {year} به کار نمی‌روند.</translation>
</message>
<message>
<source>To use them, leave {method}, {trend} and {transform} as they were.</source>
<translation>برای استفاده از آن‌ها، {method}، {trend} و {transform} را در حالت پیش‌فرض بگذارید.</translation>
</message>
<message>
<source>Skipped {gauges} with mostly annual totals, which cannot join the months observed: {names}.</source>
<translation>{gauges} کنار گذاشته شد، زیرا بیشتر آمارشان مجموع سالانه است و با ماه‌های مشاهده‌شده ترکیب نمی‌شود: {names}.</translation>
</message>
<message>
<source>{option}=0 forecasts them too.</source>
<translation>با {option}=0 برای آن‌ها نیز پیش‌بینی می‌شود.</translation>
</message>
<message>
<source>The predictor {name} is beyond {limit:g} SD, and was held there.</source>
<translation>پیش‌بینی‌کننده {name} فراتر از {limit:g} انحراف معیار است و به همین حد محدود شد.</translation>
</message>
<message>
<source>The predictor {name} was left out: {reason}.</source>
<translation>پیش‌بینی‌کننده {name} کنار گذاشته شد: {reason}.</translation>
</message>
<message>
<source>it has no value just before the forecast date. Bring the table up to date</source>
<translation>درست پیش از تاریخ پیش‌بینی مقداری ندارد. جدول را به‌روز کنید</translation>
</message>
<message>
<source>it covers {count} of the fitted years, and {fewest} are needed</source>
<translation>{count} سال از سال‌های برازش را پوشش می‌دهد، حال آنکه {fewest} سال لازم است</translation>
</message>
<message>
<source>it is the same every year</source>
<translation>در همه سال‌ها یکسان است</translation>
</message>
<message>
<source>Over half of the period was not observed at {gauges}: {names}. Their normals lean on their neighbours.</source>
<translation>بیش از نیمی از دوره در {gauges} مشاهده نشده است: {names}. نرمال آن‌ها بر همسایه‌ها تکیه دارد.</translation>
</message>
<message>
<source>{option} shortens the period.</source>
<translation>با {option} می‌توان دوره را کوتاه کرد.</translation>
</message>
<message>
<source>A third of the years or more had no rain at {names}, so terciles mean little there: a high chance of the driest third is the climate, and no warning of drought.</source>
<translation>در {names} یک‌سوم سال‌ها یا بیشتر بدون بارش بوده است، پس سهک‌ها در آنجا چندان معنایی ندارند: احتمال بالای سهک خشک ویژگی اقلیم است، نه هشدار خشکسالی.</translation>
</message>
<message>
<source>these gauges</source>
<translation>این ایستگاه‌ها</translation>
</message>
<message>
<source>{years} ahead</source>
<translation>با افق پیش‌بینی {years}</translation>
</message>
<message>
<source>with {months} observed</source>
<translation>با {months} مشاهده‌شده</translation>
</message>
<message>
<source>for year {number}, with {months} of year 1 observed</source>
<translation>برای سال {number}، با {months} مشاهده‌شده از سال 1</translation>
</message>
<message>
<source>Skill of the forecast of annual rain {lead}, {years}</source>
<translation>مهارت پیش‌بینی بارش سالانه {lead}، {years}</translation>
</message>
<message>
<source>had {gain:.0%} less error than climatology</source>
<translation>{gain:.0%} کمتر از اقلیم خطا داشت</translation>
</message>
<message>
<source>was worse than climatology, with {loss:.0%} more error</source>
<translation>با {loss:.0%} خطای بیشتر، بدتر از اقلیم بود</translation>
</message>
<message>
<source>was not clearly better than climatology</source>
<translation>برتری آشکاری بر اقلیم نداشت</translation>
</message>
<message>
<source>was no better than climatology</source>
<translation>بهتر از اقلیم نبود</translation>
</message>
<message>
<source>Tested on {years} at {gauges}, this forecast {finding} (skill {skill}), and its 90% intervals held {coverage:.0%} of the totals.</source>
<translation>در آزمون روی {years} در {gauges}، این پیش‌بینی {finding} (مهارت {skill}) و بازه‌های 90% آن {coverage:.0%} از مجموع‌های بارش را در بر گرفت.</translation>
</message>
<message>
<source>past year</source>
<translation>سال گذشته</translation>
</message>
<message>
<source>past years</source>
<translation>سال گذشته</translation>
</message>
<message>
<source>{value}, likely between {low} and {high}</source>
<translation>{value}، احتمالاً بین {low} و {high}</translation>
</message>
<message>
<source>{calendar} years from {month}</source>
<translation>سال‌های {calendar} با آغاز از {month}</translation>
</message>
<message>
<source>{gauge} in {months}</source>
<translation>{gauge} در {months}</translation>
</message>
<message>
<source>{observed} observed days and {wet} days with {depth}</source>
<translation>{observed} روز مشاهده‌شده و {wet} روز با بارش {depth}</translation>
</message>
<message>
<source>Skipped {gauges} without {needed}: {names}.</source>
<translation>{gauges} به سبب نداشتن {needed} کنار گذاشته شد: {names}.</translation>
</message>
<message>
<source>Too few series ({count}) to show a spread, so failures are judged by their size alone, and faults of seasons and of runs of dry years can hardly be found.</source>
<translation>شمار سری‌ها ({count}) برای نشان دادن پراکندگی کافی نیست، پس مردودی‌ها فقط بر پایه اندازه خطا تعیین می‌شوند و نقص در فصل‌ها و در توالی سال‌های خشک به‌سختی آشکار می‌شود.</translation>
</message>
<message>
<source>The series are much shorter than the record, so their spread is too wide to be a strict test.</source>
<translation>سری‌ها بسیار کوتاه‌تر از دوره آماری‌اند، پس پراکندگی‌شان بیش از آن است که آزمونی سخت‌گیرانه باشد.</translation>
</message>
<message>
<source>evaluated year</source>
<translation>سال ارزیابی‌شده</translation>
</message>
<message>
<source>evaluated years</source>
<translation>سال ارزیابی‌شده</translation>
</message>
<message>
<source>The model was fitted to {fitted}, and this record runs from {recorded}, so a change between them counts as an error.</source>
<translation>مدل به سال‌های {fitted} برازش یافته و این آمار از {recorded} است، پس تغییر میان این دو دوره خطا به شمار می‌آید.</translation>
</message>
<message>
<source>{first_year} and {last_year} choose the years to compare.</source>
<translation>سال‌های مقایسه با {first_year} و {last_year} تعیین می‌شوند.</translation>
</message>
<message>
<source>This model is a scenario, so it is meant to differ from the record.</source>
<translation>این مدل یک سناریو است، پس تفاوت آن با آمار عمدی است.</translation>
</message>
<message>
<source>Never observed, so the rain is a guess, and too high for a dry season. Leave these months out of {option}, or borrow them with Fit regional parameters</source>
<translation>این ماه‌ها هرگز مشاهده نشده‌اند، پس بارششان حدسی است و برای فصل خشک بیش از حد است. آن‌ها را از {option} کنار بگذارید، یا با «برازش پارامترهای منطقه‌ای» از دیگر ایستگاه‌ها برآورد کنید</translation>
</message>
<message>
<source>Too few days to count the wet ones, so neighbouring months were pooled</source>
<translation>شمار روزها برای شمارش روزهای تر کافی نبود، پس ماه‌های مجاور ادغام شدند</translation>
</message>
<message>
<source>Under ten whole years were observed, so the variance from year to year is a rough guess.</source>
<translation>کمتر از ده سال کامل مشاهده شده است، پس واریانس سال‌به‌سال برآوردی تقریبی است.</translation>
</message>
<message>
<source>Too few days to count transitions, so neighbouring months were pooled</source>
<translation>شمار روزها برای شمارش انتقال‌ها کافی نبود، پس ماه‌های مجاور ادغام شدند</translation>
</message>
<message>
<source>{error:+.0%} at {gauge}</source>
<translation>{error:+.0%} در {gauge}</translation>
</message>
<message>
<source>The drawn spells miss the record's wet days, and so its rain, by {places}. A Markov chain keeps them.</source>
<translation>دوره‌های تولیدشده در شمار روزهای تر، و در نتیجه در بارش، با آمار اختلاف دارند: {places}. زنجیره مارکوف آن‌ها را حفظ می‌کند.</translation>
</message>
<message>
<source>{days}-day rain</source>
<translation>بارش {days} روزه</translation>
</message>
<message>
<source>The model rests on {years} years or fewer, so its rare levels, and above all its droughts, are rough.</source>
<translation>مدل بر {years} سال آمار یا کمتر تکیه دارد، پس مقادیر نادر آن، و به‌ویژه خشکسالی‌هایش، تقریبی‌اند.</translation>
</message>
<message>
<source>Each realization starts afresh, which cuts long dry spells short.</source>
<translation>هر تحقق از نو آغاز می‌شود و این، دوره‌های خشک طولانی را کوتاه می‌کند.</translation>
</message>
<message>
<source>Raise {option} from {years} to 100 or more.</source>
<translation>{option} را از {years} به 100 یا بیشتر افزایش دهید.</translation>
</message>
<message>
<source>{years:,} years are few for a {period:,}-year level.</source>
<translation>{years:,} سال برای برآورد مقدار با دوره بازگشت {period:,} سال کم است.</translation>
</message>
<message>
<source>Use {enough:,} or more.</source>
<translation>{enough:,} سال یا بیشتر به کار ببرید.</translation>
</message>
<message>
<source>This model has several regimes, and its levels mix them. Fit one regime for a design value.</source>
<translation>این مدل چند رژیم دارد و مقادیر آن آمیزه‌ای از آن‌هاست. برای مقدار طرح، فقط یک رژیم را برازش دهید.</translation>
</message>
<message>
<source>Gaps cut the spells of most dry days, so those of up to {days} days were bridged with draws from a Markov chain, at {names}.</source>
<translation>خلأهای آماری دوره‌های دربرگیرنده بیشتر روزهای خشک را قطع کرده‌اند، پس خلأهای تا {days} روز با نمونه‌گیری از زنجیره مارکوف پر شدند، در {names}.</translation>
</message>
<message>
<source>more than {depth:g} mm</source>
<translation>بیش از {depth:g} میلی‌متر</translation>
</message>
<message>
<source>{depth:g} mm or more</source>
<translation>{depth:g} میلی‌متر یا بیشتر</translation>
</message>
<message>
<source>Some depths were raised by over a quarter to keep the curves in order, so the durations' records disagree at {gauges}.</source>
<translation>برای حفظ ترتیب منحنی‌ها، برخی مقادیر بارش بیش از یک‌چهارم افزایش داده شد؛ پس آمار تداوم‌های مختلف در این ایستگاه‌ها ناهمخوان است: {gauges}.</translation>
</message>
<message>
<source>An areal reduction needs daily gauges at two places with five whole years in common. The depths are those of points, and too high for a large area, in {names}.</source>
<translation>ضریب کاهش سطحی به ایستگاه‌های روزانه در دو مکان با پنج سال کامل مشترک نیاز دارد. در {names} مقادیر بارش نقطه‌ای‌اند و برای پهنه‌ای بزرگ بیش از حدند.</translation>
</message>
<message>
<source>Durations under a day take the areal reduction of 24 hours, since daily gauges cannot show theirs. Short storms are smaller, so over a large catchment these depths are too high.</source>
<translation>برای تداوم‌های کمتر از یک روز، ضریب کاهش سطحی 24 ساعته به کار می‌رود، زیرا ایستگاه‌های روزانه ضریب آن‌ها را نشان نمی‌دهند. رگبارهای کوتاه گستره کوچک‌تری دارند، پس این مقادیر برای حوضه‌ای بزرگ بیش از حدند.</translation>
</message>
<message>
<source>minute</source>
<translation>دقیقه</translation>
</message>
<message>
<source>minutes</source>
<translation>دقیقه</translation>
</message>
<message>
<source>hour</source>
<translation>ساعت</translation>
</message>
<message>
<source>hours</source>
<translation>ساعت</translation>
</message>
<message>
<source>{period:,}-year rain of {duration}</source>
<translation>بارش با تداوم {duration} و دوره بازگشت {period:,} سال</translation>
</message>
<message>
<source>Skipped, with no whole year of daily values, {gauges}.</source>
<translation>این ایستگاه‌ها به سبب نداشتن یک سال کامل آمار روزانه کنار گذاشته شدند: {gauges}.</translation>
</message>
<message>
<source>Skipped, with under {years} whole years of rain, {gauges}.</source>
<translation>این ایستگاه‌ها کنار گذاشته شدند، زیرا کمتر از {years} سال کامل آمار بارش دارند: {gauges}.</translation>
</message>
<message>
<source>{option} sets that number.</source>
<translation>این تعداد با {option} تعیین می‌شود.</translation>
</message>
<message>
<source>Recorded durations with under {years} years were not used at {gauges}.</source>
<translation>تداوم‌های ثبت‌شده‌ای که کمتر از {years} سال آمار دارند در این ایستگاه‌ها به کار نرفتند: {gauges}.</translation>
</message>
<message>
<source>Gumbel's distribution was fitted by moments at each gauge alone. Its bounds hold only if the maxima are Gumbel; rain often has a heavier tail, and then the rare depths are too low.</source>
<translation>توزیع گامبل به روش گشتاورها و جداگانه در هر ایستگاه برازش یافت. حدود اطمینان آن فقط وقتی معتبر است که حداکثرها از توزیع گامبل پیروی کنند؛ توزیع بارش اغلب دنباله سنگین‌تری دارد و در آن صورت مقادیر نادر کم برآورد می‌شوند.</translation>
</message>
<message>
<source>The typical record has {years:.0f} years, too few by itself for a {period:,}-year depth.</source>
<translation>طول معمول آمار {years:.0f} سال است، که به‌تنهایی برای بارش با دوره بازگشت {period:,} سال کافی نیست.</translation>
</message>
<message>
<source>{setting} pools the gauges.</source>
<translation>با {setting} آمار ایستگاه‌ها ادغام می‌شود.</translation>
</message>
<message>
<source>region</source>
<translation>منطقه</translation>
</message>
<message>
<source>regions</source>
<translation>منطقه</translation>
</message>
<message>
<source>Maxima of {duration}. {text}</source>
<translation>حداکثرهای با تداوم {duration}. {text}</translation>
</message>
<message>
<source>The depths are of fixed days, not sliding ones.</source>
<translation>مقادیر بارش مربوط به روزهای ثابت‌اند، نه بازه‌های متحرک.</translation>
</message>
<message>
<source>That is because {option} is 1.</source>
<translation>علت آن است که {option} برابر 1 است.</translation>
</message>
<message>
<source>gauge-year</source>
<translation>ایستگاه-سال</translation>
</message>
<message>
<source>gauge-years</source>
<translation>ایستگاه-سال</translation>
</message>
<message>
<source>The wettest day of {gauges} lies in a year that was left out for its gaps: {names}. If these are true, the design depths there may be too low.</source>
<translation>پرباران‌ترین روز {gauges} در سالی است که به سبب خلأهای آماری کنار گذاشته شد: {names}. اگر این مقادیر درست باشند، ممکن است بارش طرح در آنجا کم‌برآورد شده باشد.</translation>
</message>
<message>
<source>No recording gauge is known to lie within {km} km, so the depths under a day may be of another climate, at {gauges}.</source>
<translation>تا فاصله {km} کیلومتری این ایستگاه‌ها هیچ باران‌سنج ثباتی شناخته نشده است، پس مقادیر بارش با تداوم کمتر از یک روز ممکن است از اقلیمی دیگر باشند: {gauges}.</translation>
</message>
<message>
<source>Depths under a day are your ratios times the 24-hour depth. Their bounds leave out the ratios' own error.</source>
<translation>مقادیر بارش با تداوم کمتر از یک روز حاصل‌ضرب نسبت‌های شما در بارش 24 ساعته‌اند. حدود اطمینان آن‌ها خطای خود نسبت‌ها را در بر نمی‌گیرد.</translation>
</message>
<message>
<source>Away from the gauges, the maps and the catchments' depths are only rough: the {storm} is missed by about {share:.0%}.</source>
<translation>دور از ایستگاه‌ها، نقشه‌ها و مقادیر بارش حوضه‌ها فقط تقریبی‌اند: خطای برآورد {storm} حدود {share:.0%} است.</translation>
</message>
<message>
<source>under {count} differing years with rain</source>
<translation>کمتر از {count} سال دارای بارش با مقادیر متفاوت</translation>
</message>
<message>
<source>a normal under {depth:g} mm</source>
<translation>نرمال کمتر از {depth:g} میلی‌متر</translation>
</message>
<message>
<source>under {count} reference years ({option})</source>
<translation>کمتر از {count} سال مرجع ({option})</translation>
</message>
<message>
<source>Left out for {season}, with {reason}, {gauges}.</source>
<translation>این ایستگاه‌ها به سبب داشتن {reason}، برای {season} کنار گذاشته شدند: {gauges}.</translation>
</message>
<message>
<source>Most gauges have under {count} reference years, so SPI beyond ±1.5 is rough.</source>
<translation>بیشتر ایستگاه‌ها کمتر از {count} سال مرجع دارند، پس SPI فراتر از ±1.5 تقریبی است.</translation>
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
<source>the whole region</source>
<translation>کل منطقه</translation>
</message>
<message>
<source>No gauge has reported this month in {districts}, whose figures may change when one does.</source>
<translation>این ماه هیچ ایستگاهی در {districts} گزارش نداده است و ارقام آن ممکن است با رسیدن گزارش تغییر کند.</translation>
</message>
<message>
<source>the year</source>
<translation>کل سال</translation>
</message>
<message>
<source>these dates</source>
<translation>این تاریخ‌ها</translation>
</message>
<message>
<source>Not mapped, for having under {count} gauges: {periods}.</source>
<translation>به سبب داشتن کمتر از {count} ایستگاه، نقشه تهیه نشد: {periods}.</translation>
</message>
<message>
<source>The maps leave out remote parts of the region, {share:.1%} of it, which the tables count.</source>
<translation>نقشه‌ها بخش‌های دورافتاده منطقه را، که {share:.1%} آن است، نشان نمی‌دهند، اما جدول‌ها آن‌ها را به حساب می‌آورند.</translation>
</message>
<message>
<source>The normal is rough where it rests on under {count} years of record, at {gauges}.</source>
<translation>نرمال در این ایستگاه‌ها بر کمتر از {count} سال آمار تکیه دارد و تقریبی است: {gauges}.</translation>
</message>
<message>
<source>The map is blank where the season is normally rainless: {periods}.</source>
<translation>جایی که فصل معمولاً بدون بارش است، نقشه خالی مانده است: {periods}.</translation>
</message>
<message>
<source>The gauges' plain mean predicts them better than the map does in {periods}, so trust its level more than its pattern.</source>
<translation>در {periods}، میانگین ساده ایستگاه‌ها مقدار آن‌ها را بهتر از نقشه برآورد می‌کند، پس به سطح کلی مقادیر نقشه بیش از الگوی مکانی آن اعتماد کنید.</translation>
</message>
<message>
<source>having under {count} gauges</source>
<translation>داشتن کمتر از {count} ایستگاه</translation>
</message>
<message>
<source>having an index at under {count} gauges</source>
<translation>وجود شاخص در کمتر از {count} ایستگاه</translation>
</message>
<message>
<source>Not mapped, for {reason}: {periods}.</source>
<translation>به سبب {reason}، نقشه تهیه نشد: {periods}.</translation>
</message>
<message>
<source>totals</source>
<translation>مجموع بارش</translation>
</message>
<message>
<source>The reference has under {count} years, so SPI beyond ±1.5 is rough.</source>
<translation>دوره مرجع کمتر از {count} سال دارد، پس SPI فراتر از ±1.5 تقریبی است.</translation>
</message>
<message>
<source>a normal under {depth:g} mm, or no rain in over {share:.0%} of the years</source>
<translation>نرمال کمتر از {depth:g} میلی‌متر، یا بارش صفر در بیش از {share:.0%} سال‌ها</translation>
</message>
<message>
<source>under {count} reference years of their own ({option})</source>
<translation>کمتر از {count} سال مرجع از آمار خود ایستگاه ({option})</translation>
</message>
<message>
<source>No index for a season with {reason}, at {gauges}.</source>
<translation>در این ایستگاه‌ها برای فصلی با {reason} شاخصی وجود ندارد: {gauges}.</translation>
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
<source>Left out for having observed under {share:g}% of the period, or no whole year of it: {gauges}.</source>
<translation>این ایستگاه‌ها کنار گذاشته شدند، زیرا برای کمتر از {share:g}% دوره آمار دارند یا هیچ سال کاملی از آن را ندارند: {gauges}.</translation>
</message>
<message>
<source>{option} sets that share.</source>
<translation>این سهم با {option} تعیین می‌شود.</translation>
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
<source>Between gauges the map is typically off by {size} (root mean square, with each of the {gauges} gauges that observed the whole period left out in turn).</source>
<translation>خطای معمول نقشه در فاصله میان ایستگاه‌ها {size} است (جذر میانگین مربعات، با کنار گذاشتن نوبتی هر یک از {gauges} ایستگاه دارای آمار تمام دوره).</translation>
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
<source>Set aside {periods} far wetter than the neighbours and the gauge's climate allow: {names}.</source>
<translation>{periods} که بسیار پرباران‌تر از حد همسایه‌ها و اقلیم ایستگاه بود کنار گذاشته شد: {names}.</translation>
</message>
<message>
<source>Check them with Screen records.</source>
<translation>آن‌ها را با «کنترل کیفیت آمار» بررسی کنید.</translation>
</message>
<message>
<source>{periods} at {gauge}</source>
<translation>{periods} در {gauge}</translation>
</message>
<message>
<source>Set aside {periods} in which the neighbours had much rain, as if the gauge was dead: {names}.</source>
<translation>{periods} که در آن همسایه‌ها بارش فراوان داشتند و گویی ایستگاه از کار افتاده بود کنار گذاشته شد: {names}.</translation>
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
<translation>{quantity}، به صورت میانگین حوضه</translation>
</message>
<message>
<source>the rain of {period}</source>
<translation>بارش {period}</translation>
</message>
<message>
<source>each year from {years}</source>
<translation>هر یک از سال‌های {years}</translation>
</message>
<message>
<source>The mean over the region is forecast at {mean:,.0f} mm, with a 90% range of {low:,.0f} to {high:,.0f} mm.</source>
<translation>میانگین بارش منطقه {mean:,.0f} میلی‌متر پیش‌بینی می‌شود، با بازه 90% از {low:,.0f} تا {high:,.0f} میلی‌متر.</translation>
</message>
<message>
<source>Skill (CRPSS; 1 is perfect)</source>
<translation>مهارت (CRPSS؛ 1 یعنی بی‌نقص)</translation>
</message>
<message>
<source>One gauge's skill is partly luck, so go by the broad pattern.</source>
<translation>مهارت در یک ایستگاه تا حدی تصادفی است، پس الگوی کلی را ملاک قرار دهید.</translation>
</message>
<message>
<source>A skill of 0.2 means 20% less error than forecasting the usual climate every year.</source>
<translation>مهارت 0.2 یعنی 20% خطای کمتر نسبت به آنکه هر سال همان اقلیم معمول پیش‌بینی شود.</translation>
</message>
<message>
<source>The rain of {months} of the first year was known.</source>
<translation>بارش {months} از سال نخست معلوم بود.</translation>
</message>
<message>
<source>The rain of {months} had already fallen, so part of any skill is not foresight.</source>
<translation>بارش {months} پیش‌تر رخ داده بود، پس اگر مهارتی دیده شود، بخشی از آن حاصل پیش‌بینی نیست.</translation>
</message>
<message>
<source>{data}; made as if at the start of {month}</source>
<translation>{data}؛ با فرض صدور در آغاز {month}</translation>
</message>
<message>
<source>Mean forecast at gauges (mm)</source>
<translation>میانگین پیش‌بینی در ایستگاه‌ها (میلی‌متر)</translation>
</message>
<message>
<source>Past forecasts of annual rain</source>
<translation>پیش‌بینی‌های گذشته بارش سالانه</translation>
</message>
<message>
<source>{data}, each forecast from {training} before it</source>
<translation>{data}، هر پیش‌بینی بر پایه {training} پیش از آن</translation>
</message>
<message>
<source>one year</source>
<translation>یک سال</translation>
</message>
<message>
<source>one season</source>
<translation>یک فصل</translation>
</message>
<message>
<source>one month</source>
<translation>یک ماه</translation>
</message>
<message>
<source>one day</source>
<translation>یک روز</translation>
</message>
<message>
<source>{months} of {year}</source>
<translation>{months} سال {year}</translation>
</message>
<message>
<source>{rain} by area: {period}</source>
<translation>{rain} به تفکیک پهنه: {period}</translation>
</message>
<message>
<source>Mean monthly rain</source>
<translation>میانگین بارش ماهانه</translation>
</message>
<message>
<source>Mean daily rain</source>
<translation>میانگین بارش روزانه</translation>
</message>
<message>
<source>Annual rain</source>
<translation>بارش سالانه</translation>
</message>
<message>
<source>Mean rain of {season}</source>
<translation>میانگین بارش {season}</translation>
</message>
<message>
<source>Mean annual rain</source>
<translation>میانگین بارش سالانه</translation>
</message>
<message>
<source>The error is not known, since too few gauges reported.</source>
<translation>خطا معلوم نیست، زیرا شمار ایستگاه‌های دارای گزارش کافی نبود.</translation>
</message>
<message>
<source>{error}, by area (the most in {name})</source>
<translation>بسته به پهنه {error} (بیشترین در {name})</translation>
</message>
<message>
<source>The standard error of an area's rain is {error}.</source>
<translation>خطای استاندارد بارش هر پهنه {error} است.</translation>
</message>
<message>
<source>The standard error of the mapped mean is at most {error}. That is the error in {period}, and some of it averages out.</source>
<translation>خطای استاندارد میانگین نمایش‌داده‌شده در نقشه حداکثر {error} است. این مقدار، خطا در {period} است و بخشی از آن با میانگین‌گیری خنثی می‌شود.</translation>
</message>
<message>
<source>{data}, and {months} of the year under way</source>
<translation>{data}، و {months} از سال جاری</translation>
</message>
<message>
<source>Forecast of the rain by area, as a percent of normal</source>
<translation>پیش‌بینی بارش به تفکیک پهنه، بر حسب درصد نرمال</translation>
</message>
<message>
<source>The normal is the mean of {years}.</source>
<translation>نرمال، میانگین سال‌های {years} است.</translation>
</message>
<message>
<source>In a typical area, the rain has nine chances in ten of being {low:.0%} to {high:.0%} of normal.</source>
<translation>در یک پهنه معمول، بارش به احتمال نه در ده بین {low:.0%} تا {high:.0%} نرمال خواهد بود.</translation>
</message>
<message>
<source>file</source>
<translation>فایل</translation>
</message>
<message>
<source>files</source>
<translation>فایل</translation>
</message>
<message>
<source>The background has no value at {count}: {gauges}. Where it has none, the gauges' estimate stands.</source>
<translation>داده زمینه در {count} مقدار ندارد: {gauges}. هر جا که مقدار ندارد، برآورد حاصل از ایستگاه‌ها به کار می‌رود.</translation>
</message>
<message>
<source>The background lacks {missed:,} of the gauges' {periods}. In those the gauges' estimate stands, so a series far from the gauges may shift where the background starts or ends.</source>
<translation>داده زمینه {missed:,} مورد از {periods} آمار ایستگاه‌ها را ندارد. در آن‌ها برآورد حاصل از ایستگاه‌ها به کار می‌رود، پس سری نقاط دور از ایستگاه‌ها ممکن است در آغاز یا پایان داده زمینه دچار جهش شود.</translation>
</message>
<message>
<source>far too low</source>
<translation>بسیار کمتر از آمار</translation>
</message>
<message>
<source>too low</source>
<translation>کمتر از آمار</translation>
</message>
<message>
<source>a little low</source>
<translation>اندکی کمتر از آمار</translation>
</message>
<message>
<source>close to the record</source>
<translation>نزدیک به آمار</translation>
</message>
<message>
<source>a little high</source>
<translation>اندکی بیشتر از آمار</translation>
</message>
<message>
<source>too high</source>
<translation>بیشتر از آمار</translation>
</message>
<message>
<source>far too high</source>
<translation>بسیار بیشتر از آمار</translation>
</message>
<message>
<source>SD of annual rain</source>
<translation>انحراف معیار بارش سالانه</translation>
</message>
<message>
<source>Share of wet days</source>
<translation>سهم روزهای تر</translation>
</message>
<message>
<source>Wettest day of a year</source>
<translation>پرباران‌ترین روز سال</translation>
</message>
<message>
<source>Wettest five days of a year</source>
<translation>پرباران‌ترین پنج روز سال</translation>
</message>
<message>
<source>Longest dry spell of a year</source>
<translation>طولانی‌ترین دوره خشک سال</translation>
</message>
<message>
<source>{subject}, {season} only</source>
<translation>{subject}، فقط {season}</translation>
</message>
<message>
<source>The records are too short to measure the error of these means, so take them as rough.</source>
<translation>آمار کوتاه‌تر از آن است که بتوان خطای این میانگین‌ها را سنجید، پس آن‌ها را تقریبی بدانید.</translation>
</message>
<message>
<source>These means are fitted to each gauge's observed days, and are not simulated. They have a standard error of typically {error:.0%}. The model's synthetic rain was not checked here.</source>
<translation>این میانگین‌ها به روزهای مشاهده‌شده هر ایستگاه برازش یافته‌اند و حاصل شبیه‌سازی نیستند. خطای استاندارد آن‌ها معمولاً {error:.0%} است. بارش مصنوعی مدل در اینجا بررسی نشده است.</translation>
</message>
<message>
<source>The standard error of a mean is typically {error:.0%}. Spells that a gap cut short are left out, so a gappy record's means are too short.</source>
<translation>خطای استاندارد هر میانگین معمولاً {error:.0%} است. دوره‌هایی که خلأ آماری قطعشان کرده است کنار گذاشته می‌شوند، پس در آمار پرخلأ میانگین‌ها کوتاه‌تر از واقع‌اند.</translation>
</message>
<message>
<source>A dry spell ends on a day with {depth}.</source>
<translation>دوره خشک در روزی با بارش {depth} پایان می‌یابد.</translation>
</message>
<message>
<source>Some months take in the spells of their neighbours.</source>
<translation>برخی ماه‌ها دوره‌های ماه‌های مجاور را نیز در بر می‌گیرند.</translation>
</message>
<message>
<source>The lengths leave out the months in which it never rained at a gauge.</source>
<translation>ماه‌هایی که در یک ایستگاه هرگز بارش نداشته‌اند در طول دوره‌ها به حساب نیامده‌اند.</translation>
</message>
<message>
<source>Mean dry spell (days)</source>
<translation>میانگین طول دوره خشک (روز)</translation>
</message>
<message>
<source>Mean length of dry spells by the month of their start, {years}</source>
<translation>میانگین طول دوره‌های خشک به تفکیک ماه آغاز آن‌ها، {years}</translation>
</message>
<message>
<source>Synthetic daily rain against the record of {years}</source>
<translation>بارش روزانه مصنوعی در مقایسه با آمار {years}</translation>
</message>
<message>
<source>Simulated minus observed (%)</source>
<translation>شبیه‌سازی‌شده منهای مشاهده‌شده (%)</translation>
</message>
<message>
<source>{record}, against {series:,} synthetic series from {source}</source>
<translation>{record}، در مقایسه با {series:,} سری مصنوعی از {source}</translation>
</message>
<message>
<source>The record lies inside the simulated 90% range at {inside:.0%} of these dots; a sound model gives about 90%. The simulation fails on {failures} of the {statistics} statistics in its report.</source>
<translation>در {inside:.0%} این نقاط، آمار درون بازه 90% شبیه‌سازی است؛ در مدلی درست این سهم حدود 90% است. شبیه‌سازی در {failures} آماره از {statistics} آماره گزارش خود مردود است.</translation>
</message>
<message>
<source>A wet day has {depth}.</source>
<translation>روز تر روزی با بارش {depth} است.</translation>
</message>
<message>
<source>Greatest {storm} to expect once in {period:,} years</source>
<translation>حداکثر {storm} مورد انتظار با دوره بازگشت {period:,} سال</translation>
</message>
<message>
<source>In any year, a {period:,}-year level is passed with a chance of 1 in {period:,}.</source>
<translation>در هر سال، احتمال فراتر رفتن از مقدار با دوره بازگشت {period:,} سال برابر 1 در {period:,} است.</translation>
</message>
<message>
<source>A basin's rain is the Thiessen mean of the gauges.</source>
<translation>بارش هر حوضه میانگین ایستگاه‌ها به روش تیسن است.</translation>
</message>
<message>
<source>{subject}, in a scenario of changed rain</source>
<translation>{subject}، در سناریوی تغییر بارش</translation>
</message>
<message>
<source>The model is {description}.</source>
<translation>مدل عبارت است از {description}.</translation>
</message>
<message>
<source>site</source>
<translation>نقطه</translation>
</message>
<message>
<source>sites</source>
<translation>نقطه</translation>
</message>
<message>
<source>{period:,}-year {storm} (mm)</source>
<translation>{storm} با دوره بازگشت {period:,} سال (میلی‌متر)</translation>
</message>
<message>
<source>{years:,} synthetic years from a model of {record}</source>
<translation>{years:,} سال مصنوعی از مدلی بر پایه {record}</translation>
</message>
<message>
<source>The simulation's own standard error is typically {error:.1%}. The model's error was not checked here, and grows for periods beyond the {years} of the record.</source>
<translation>خطای استاندارد خود شبیه‌سازی معمولاً {error:.1%} است. خطای مدل در اینجا بررسی نشده است و برای دوره‌های بازگشت فراتر از {years} آمار موجود افزایش می‌یابد.</translation>
</message>
<message>
<source>Mean monthly rain (mm)</source>
<translation>میانگین بارش ماهانه (میلی‌متر)</translation>
</message>
<message>
<source>Mean monthly rain in the daily model, {years}</source>
<translation>میانگین بارش ماهانه در مدل روزانه، {years}</translation>
</message>
<message>
<source>Only wet days count, which have {depth}.</source>
<translation>فقط روزهای تر به حساب می‌آیند، یعنی روزهای با بارش {depth}.</translation>
</message>
<message>
<source>This is the depth at a point times an areal reduction factor, so a single spot may get more.</source>
<translation>این مقدار، حاصل‌ضرب بارش نقطه‌ای در ضریب کاهش سطحی است، پس بارش در یک نقطه ممکن است بیشتر باشد.</translation>
</message>
<message>
<source>Design rain</source>
<translation>بارش طرح</translation>
</message>
<message>
<source>Design rain at a point (mm)</source>
<translation>بارش طرح نقطه‌ای (میلی‌متر)</translation>
</message>
<message>
<source>Design rain over the catchment (mm)</source>
<translation>بارش طرح در سطح حوضه (میلی‌متر)</translation>
</message>
<message>
<source>Design rain averaged over the area</source>
<translation>میانگین بارش طرح در سطح پهنه</translation>
</message>
<message>
<source>Between the gauges, the map adds an error of about {share:.0%} (each gauge left out in turn).</source>
<translation>در فاصله میان ایستگاه‌ها، نقشه حدود {share:.0%} خطا می‌افزاید (با کنار گذاشتن نوبتی هر ایستگاه).</translation>
</message>
<message>
<source>From each gauge's yearly maxima alone, by Gumbel's distribution.</source>
<translation>فقط بر پایه حداکثرهای سالانه هر ایستگاه، با توزیع گامبل.</translation>
</message>
<message>
<source>From yearly maxima, pooled by region.</source>
<translation>بر پایه حداکثرهای سالانه، با ادغام منطقه‌ای.</translation>
</message>
<message>
<source>The climate is taken as unchanged.</source>
<translation>اقلیم بدون تغییر فرض شده است.</translation>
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
<source>A district's index is of its mean rain. It is better known than that of a place with no gauge, which is typically off by {error:.2f}.</source>
<translation>شاخص هر ناحیه از میانگین بارش آن است و دقیق‌تر از شاخص نقطه‌ای فاقد ایستگاه معلوم است، که خطای معمول آن {error:.2f} است.</translation>
</message>
<message>
<source>SPI of {months} by district</source>
<translation>شاخص SPI ناحیه‌ها در مقیاس {months}</translation>
</message>
<message>
<source>Observed rain</source>
<translation>بارش مشاهده‌شده</translation>
</message>
<message>
<source>Normal rain</source>
<translation>بارش نرمال</translation>
</message>
<message>
<source>Standardized precipitation index (SPI)</source>
<translation>شاخص بارش استانداردشده (SPI)</translation>
</message>
<message>
<source>Standard deviation of annual rain</source>
<translation>انحراف معیار بارش سالانه</translation>
</message>
<message>
<source>Rain of the driest year</source>
<translation>بارش خشک‌ترین سال</translation>
</message>
<message>
<source>Rain of the wettest year</source>
<translation>بارش پرباران‌ترین سال</translation>
</message>
<message>
<source>Rain of the wettest day</source>
<translation>بارش پرباران‌ترین روز</translation>
</message>
<message>
<source>Wet days a year</source>
<translation>شمار روزهای تر در سال</translation>
</message>
<message>
<source>Coefficient of variation</source>
<translation>ضریب تغییرات</translation>
</message>
<message>
<source>Chance of a wet day after a dry day</source>
<translation>احتمال روز تر پس از روز خشک</translation>
</message>
<message>
<source>Chance of a wet day after a wet day</source>
<translation>احتمال روز تر پس از روز تر</translation>
</message>
<message>
<source>Share of days that are wet</source>
<translation>سهم روزهای تر</translation>
</message>
<message>
<source>Mean rain of a wet day</source>
<translation>میانگین بارش روز تر</translation>
</message>
<message>
<source>Mean monthly rain of wet days</source>
<translation>میانگین بارش ماهانه روزهای تر</translation>
</message>
<message>
<source>Mean length of a spell (days)</source>
<translation>میانگین طول دوره (روز)</translation>
</message>
<message>
<source>Trend per decade</source>
<translation>روند در هر دهه</translation>
</message>
<message>
<source>Skill of the forecast (CRPSS)</source>
<translation>مهارت پیش‌بینی (CRPSS)</translation>
</message>
<message>
<source>Skill of the forecast (RPSS)</source>
<translation>مهارت پیش‌بینی (RPSS)</translation>
</message>
<message>
<source>Gamma shape of a wet day's rain</source>
<translation>پارامتر شکل گاما برای بارش روز تر</translation>
</message>
<message>
<source>Gamma scale of a wet day's rain</source>
<translation>پارامتر مقیاس گاما برای بارش روز تر</translation>
</message>
<message>
<source>Mean forecast rain</source>
<translation>میانگین بارش پیش‌بینی‌شده</translation>
</message>
<message>
<source>Standard deviation of the forecast</source>
<translation>انحراف معیار پیش‌بینی</translation>
</message>
<message>
<source>Chosen depth</source>
<translation>مقدار بارش انتخابی</translation>
</message>
<message>
<source>Chance of rain in the driest third</source>
<translation>احتمال بارش در سهک خشک</translation>
</message>
<message>
<source>Chance of rain in the middle third</source>
<translation>احتمال بارش در سهک میانی</translation>
</message>
<message>
<source>Chance of rain in the wettest third</source>
<translation>احتمال بارش در سهک تر</translation>
</message>
<message>
<source>Chance of less rain than normal</source>
<translation>احتمال بارش کمتر از نرمال</translation>
</message>
<message>
<source>Chance of less rain than the chosen depth</source>
<translation>احتمال بارش کمتر از مقدار انتخابی</translation>
</message>
<message>
<source>Forecast rain with a {chance}% chance of less</source>
<translation>بارش پیش‌بینی‌شده با احتمال عدم تجاوز {chance}%</translation>
</message>
<message>
<source>SPI of {duration}</source>
<translation>شاخص SPI در مقیاس {duration}</translation>
</message>
<message>
<source>Percent of normal over {duration}</source>
<translation>درصد نرمال در {duration}</translation>
</message>
<message>
<source>Greatest rain of {duration}</source>
<translation>حداکثر بارش در {duration}</translation>
</message>
<message>
<source>Mean annual rain in a drought of {duration}</source>
<translation>میانگین بارش سالانه در خشکسالی به طول {duration}</translation>
</message>
<message>
<source>Longest dry spell (days)</source>
<translation>طولانی‌ترین دوره خشک (روز)</translation>
</message>
<message>
<source>{statistic}, once in {period}</source>
<translation>{statistic}، با دوره بازگشت {period}</translation>
</message>
<message>
<source>Rain of a dry year</source>
<translation>بارش سال خشک</translation>
</message>
<message>
<source>Rain of a wet year</source>
<translation>بارش سال تر</translation>
</message>
<message>
<source>Low rain</source>
<translation>بارش کم</translation>
</message>
<message>
<source>High rain</source>
<translation>بارش زیاد</translation>
</message>
<message>
<source>This run was made by an earlier version, and its log may hold warnings that are not shown here.</source>
<translation>این اجرا با نسخه‌ای قدیمی‌تر انجام شده است و گزارش اجرای آن ممکن است هشدارهایی داشته باشد که اینجا نیامده‌اند.</translation>
</message>
<message>
<source>Taken as a whole, this map is no better than the normal.</source>
<translation>در مجموع، این نقشه بهتر از نرمال نیست.</translation>
</message>
<message>
<source>Taken as a whole, this map may be no better than the normal.</source>
<translation>در مجموع، این نقشه ممکن است بهتر از نرمال نباشد.</translation>
</message>
<message>
<source>The normal is a better guide than this map.</source>
<translation>نرمال راهنمای بهتری از این نقشه است.</translation>
</message>
<message>
<source>worse than the normal</source>
<translation>بدتر از نرمال</translation>
</message>
<message>
<source>better than the normal</source>
<translation>بهتر از نرمال</translation>
</message>
<message>
<source>no better than the normal</source>
<translation>بدون برتری بر نرمال</translation>
</message>
<message>
<source>{data}; issued at {date} from the climate alone</source>
<translation>{data}؛ صادرشده در {date} فقط بر پایه اقلیم</translation>
</message>
<message>
<source>{data}; issued at {date} from {sources}</source>
<translation>{data}؛ صادرشده در {date} بر پایه {sources}</translation>
</message>
<message>
<source>the predictor {name}</source>
<translation>پیش‌بینی‌کننده {name}</translation>
</message>
<message>
<source>At an average gauge the forecast is {mean:.0f}% of normal, with a 90% range of {low:.0f} to {high:.0f}%.</source>
<translation>در یک ایستگاه متوسط، پیش‌بینی {mean:.0f}% نرمال است، با بازه 90% از {low:.0f} تا {high:.0f}%.</translation>
</message>
<message>
<source>In an average district the forecast is {mean:.0f}% of normal, with a 90% range of {low:.0f} to {high:.0f}%.</source>
<translation>در یک ناحیه متوسط، پیش‌بینی {mean:.0f}% نرمال است، با بازه 90% از {low:.0f} تا {high:.0f}%.</translation>
</message>
<message>
<source>{percent}% chance of less</source>
<translation>احتمال عدم تجاوز {percent}%</translation>
</message>
<message>
<source>chance of the driest third</source>
<translation>احتمال سهک خشک</translation>
</message>
<message>
<source>chance of the middle third</source>
<translation>احتمال سهک میانی</translation>
</message>
<message>
<source>chance of the wettest third</source>
<translation>احتمال سهک تر</translation>
</message>
<message>
<source>chance of under {depth:,g} mm</source>
<translation>احتمال بارش کمتر از {depth:,g} میلی‌متر</translation>
</message>
<message>
<source>{period} ({months} already observed)</source>
<translation>{period} ({months} تاکنون مشاهده شده است)</translation>
</message>
<message>
<source>Forecast rain for {period}</source>
<translation>بارش پیش‌بینی‌شده برای {period}</translation>
</message>
<message>
<source>Likeliest third, and its chance</source>
<translation>محتمل‌ترین سهک و احتمال آن</translation>
</message>
<message>
<source>Rain outlook for {period}: drier or wetter than normal</source>
<translation>چشم‌انداز بارش {period}: خشک‌تر یا پرباران‌تر از نرمال</translation>
</message>
<message>
<source>Below, near and above normal are the driest, middle and wettest third of the local seasons of {years}. The colour gives the likeliest, and the other two remain possible. Where none reaches 40%, or there is no skill, expect the usual climate.</source>
<translation>کمتر از نرمال، نزدیک به نرمال و بیشتر از نرمال به ترتیب سهک (یک‌سوم) خشک، میانی و تر همین فصل در هر محل در سال‌های {years} هستند. رنگ، محتمل‌ترین سهک را نشان می‌دهد و دو سهک دیگر همچنان ممکن‌اند. جایی که هیچ‌یک به 40% نمی‌رسد یا پیش‌بینی مهارتی ندارد، اقلیم معمول را انتظار داشته باشید.</translation>
</message>
<message>
<source>Range of the forecast rain for {period}</source>
<translation>بازه بارش پیش‌بینی‌شده برای {period}</translation>
</message>
<message>
<source>Rain outlook for {period}</source>
<translation>چشم‌انداز بارش {period}</translation>
</message>
<message>
<source>The thirds are those of the local climate in {years}. A forecast that knows nothing gives each a chance of 0.33.</source>
<translation>سهک‌ها بر پایه اقلیم محلی در سال‌های {years} هستند. پیش‌بینی‌ای که هیچ اطلاعی ندارد به هر یک احتمال 0.33 می‌دهد.</translation>
</message>
<message>
<source>Forecast rain for {period}, as a percent of the normal of {years}</source>
<translation>بارش پیش‌بینی‌شده برای {period}، بر حسب درصد نرمال سال‌های {years}</translation>
</message>
<message>
<source>The depths include the error of the map between the gauges.</source>
<translation>مقادیر بارش، خطای نقشه در فاصله میان ایستگاه‌ها را نیز در بر دارند.</translation>
</message>
<message>
<source>Forecast rain at this chance (mm)</source>
<translation>بارش پیش‌بینی‌شده با این احتمال (میلی‌متر)</translation>
</message>
<message>
<source>Isohyets at this chance (mm)</source>
<translation>خطوط هم‌باران با این احتمال (میلی‌متر)</translation>
</message>
<message>
<source>Chance (0 to 1)</source>
<translation>احتمال (0 تا 1)</translation>
</message>
<message>
<source>Contours of the chance (0 to 1)</source>
<translation>خطوط هم‌احتمال (0 تا 1)</translation>
</message>
<message>
<source>Mean forecast (% of normal)</source>
<translation>میانگین پیش‌بینی (درصد نرمال)</translation>
</message>
<message>
<source>Contours of the forecast (% of normal)</source>
<translation>خطوط هم‌مقدار پیش‌بینی (درصد نرمال)</translation>
</message>
<message>
<source>This is the error of the mapping alone. That of the forecast itself comes on top of it.</source>
<translation>این فقط خطای پهنه‌بندی است. خطای خود پیش‌بینی به آن افزوده می‌شود.</translation>
</message>
<message>
<source>Error of mapping the forecast rain for {period} between the gauges</source>
<translation>خطای پهنه‌بندی بارش پیش‌بینی‌شده برای {period} در فاصله میان ایستگاه‌ها</translation>
</message>
<message>
<source>Forecast rain for {period}: error at each gauge when it is left out</source>
<translation>بارش پیش‌بینی‌شده برای {period}: خطا در هر ایستگاه با کنار گذاشتن آن</translation>
</message>
<message>
<source>Mapped minus the gauge's own (mm)</source>
<translation>مقدار نقشه منهای مقدار خود ایستگاه (میلی‌متر)</translation>
</message>
<message>
<source>{count:,} of the forecast's {gauges:,} gauges have a total for {period}</source>
<translation>{count:,} ایستگاه از {gauges:,} ایستگاه پیش‌بینی، مجموع بارش {period} را دارند</translation>
</message>
<message>
<source>Any gauge with no total was estimated from the others. The totals are kriged as the forecast was, and the error of that between the gauges was not checked.</source>
<translation>هر ایستگاهی که مجموع بارش نداشت از دیگر ایستگاه‌ها برآورد شد. مجموع‌ها همانند پیش‌بینی با کریجینگ درون‌یابی شده‌اند و خطای آن در فاصله میان ایستگاه‌ها بررسی نشده است.</translation>
</message>
<message>
<source>Observed rain in {period}</source>
<translation>بارش مشاهده‌شده در {period}</translation>
</message>
<message>
<source>Forecast minus observed rain in {period}</source>
<translation>بارش پیش‌بینی‌شده منهای مشاهده‌شده در {period}</translation>
</message>
<message>
<source>Above zero, less fell than was forecast.</source>
<translation>مقدار بالای صفر یعنی بارش کمتر از پیش‌بینی بوده است.</translation>
</message>
<message>
<source>Days run from one reading to the next, so a moving 24 hours holds more.</source>
<translation>هر روز از یک قرائت تا قرائت بعدی است، پس بارش 24 ساعته متحرک بیشتر است.</translation>
</message>
<message>
<source>A number gives the gauge's region, whose records are pooled.</source>
<translation>هر شماره نشان‌دهنده منطقه ایستگاه است؛ آمار ایستگاه‌های هر منطقه با هم ادغام می‌شود.</translation>
</message>
<message>
<source>The errors of {subject} were not checked, since no gauge has a whole {period} here beside another gauge.</source>
<translation>خطاهای {subject} بررسی نشد، زیرا در اینجا هیچ ایستگاهی یک {period} کامل هم‌زمان با ایستگاهی دیگر ندارد.</translation>
</message>
<message>
<source>No gauge covers {count}, left empty: {periods}.</source>
<translation>{count} را هیچ ایستگاهی پوشش نمی‌دهد و خالی مانده است: {periods}.</translation>
</message>
<message>
<source>Only one or two gauges cover {count}, whose pattern is mostly that of the normals: {periods}.</source>
<translation>{count} را فقط یک یا دو ایستگاه پوشش می‌دهد و الگوی مکانی آن عمدتاً همان الگوی نرمال‌هاست: {periods}.</translation>
</message>
<message>
<source>Years are sums of estimated months, so totals that were given only for a whole year are left out.</source>
<translation>بارش هر سال مجموع ماه‌های برآوردشده است، پس مجموع‌هایی که فقط برای کل سال داده شده‌اند کنار گذاشته می‌شوند.</translation>
</message>
<message>
<source>Daily rain</source>
<translation>بارش روزانه</translation>
</message>
<message>
<source>Monthly rain</source>
<translation>بارش ماهانه</translation>
</message>
<message>
<source>The error was not checked, since too few gauges report together.</source>
<translation>خطا بررسی نشد، زیرا شمار ایستگاه‌هایی که هم‌زمان گزارش دارند کافی نیست.</translation>
</message>
<message>
<source>Over all the maps of this grid, the error (RMSE) at a gauge that was left out is {error}, where the mean rain is {mean}. It grows with the rain.</source>
<translation>در مجموع نقشه‌های این شبکه رستری، خطا (RMSE) در ایستگاه کنارگذاشته‌شده {error} است، در حالی که میانگین بارش {mean} است. خطا با افزایش بارش بیشتر می‌شود.</translation>
</message>
<message>
<source>Finding at each gauge</source>
<translation>نتیجه بررسی هر ایستگاه</translation>
</message>
<message>
<source>A label gives the year of a step, and the change in the gauge's catch since then.</source>
<translation>هر برچسب سال جهش و تغییر بارش دریافتی ایستگاه از آن پس را نشان می‌دهد.</translation>
</message>
<message>
<source>Steps in the catch</source>
<translation>جهش‌های بارش دریافتی</translation>
</message>
<message>
<source>Changes in what the gauges catch</source>
<translation>تغییرات بارش دریافتی ایستگاه‌ها</translation>
</message>
<message>
<source>No gauge could be checked.</source>
<translation>هیچ ایستگاهی قابل بررسی نبود.</translation>
</message>
<message>
<source>Changes in what the gauges catch, set against their neighbours, {years}</source>
<translation>تغییرات بارش دریافتی ایستگاه‌ها در مقایسه با همسایه‌ها، {years}</translation>
</message>
<message>
<source>A gauge counts as changed if the chance of that is {chance:.0%} or more. At a typical gauge, a step of under {size:.0%} could have been missed.</source>
<translation>ایستگاهی تغییریافته به شمار می‌آید که احتمال تغییر آن {chance:.0%} یا بیشتر باشد. در یک ایستگاه معمولی، جهش کمتر از {size:.0%} ممکن است تشخیص داده نشده باشد.</translation>
</message>
<message>
<source>{method} from the values at the gauges.</source>
<translation>{method} بر پایه مقادیر ایستگاه‌ها.</translation>
</message>
<message>
<source>Each point is a gauge as the others predict it, less its own value.</source>
<translation>هر نقطه برآورد یک ایستگاه از روی دیگر ایستگاه‌ها منهای مقدار خود آن است.</translation>
</message>
<message>
<source>Standard error of the map. {subject}</source>
<translation>خطای استاندارد نقشه. {subject}</translation>
</message>
<message>
<source>Errors at the gauges. {subject}</source>
<translation>خطا در ایستگاه‌ها. {subject}</translation>
</message>
<message>
<source>The gauges' plain mean does better, so trust the map's level more than its pattern.</source>
<translation>میانگین ساده ایستگاه‌ها نتیجه بهتری می‌دهد، پس به سطح کلی مقادیر نقشه بیش از الگوی مکانی آن اعتماد کنید.</translation>
</message>
<message>
<source>Standard error</source>
<translation>خطای استاندارد</translation>
</message>
<message>
<source>Contours</source>
<translation>خطوط هم‌مقدار</translation>
</message>
<message>
<source>{title} (mm)</source>
<translation>{title} (میلی‌متر)</translation>
</message>
<message>
<source>{quantity} at gauges</source>
<translation>{quantity} در ایستگاه‌ها</translation>
</message>
<message>
<source>{number} mm</source>
<translation>{number} میلی‌متر</translation>
</message>
<message>
<source>{number} percentage points</source>
<translation>{number} واحد درصد</translation>
</message>
<message>
<source>Every gauge has the same value, so the error between them cannot be measured.</source>
<translation>مقدار همه ایستگاه‌ها یکسان است، پس خطا در فاصله میان آن‌ها را نمی‌توان سنجید.</translation>
</message>
<message>
<source>{error}, or {share:.0%} of their mean</source>
<translation>{error}، یعنی {share:.0%} میانگین آن‌ها</translation>
</message>
<message>
<source>the {gauges} with the fullest records</source>
<translation>{gauges} دارای کامل‌ترین آمار</translation>
</message>
<message>
<source>Mapping between the gauges has an RMSE of {rmse}, with each of {gauges} left out in turn. Half of those errors were under {median}.</source>
<translation>جذر میانگین مربعات خطای (RMSE) پهنه‌بندی میان ایستگاه‌ها، با کنار گذاشتن نوبتی هر یک از {gauges}، برابر است با {rmse}. نیمی از این خطاها کمتر از {median} بود.</translation>
</message>
<message>
<source>between {fewest} and {most}</source>
<translation>بین {fewest} تا {most}</translation>
</message>
<message>
<source>Network model with elevation</source>
<translation>مدل شبکه با لحاظ ارتفاع</translation>
</message>
<message>
<source>Network model</source>
<translation>مدل شبکه</translation>
</message>
<message>
<source>Kriged with elevation</source>
<translation>کریجینگ با لحاظ ارتفاع</translation>
</message>
<message>
<source>Kriged</source>
<translation>کریجینگ</translation>
</message>
<message>
<source>{method} from {count} gauges; leave-one-out RMSE {error}.</source>
<translation>{method} بر پایه {count} ایستگاه؛ جذر میانگین مربعات خطا (RMSE) با کنار گذاشتن نوبتی ایستگاه‌ها: {error}.</translation>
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
<source>The network model was learnt from the {rain} of {gauges} from {first} to {last}.</source>
<translation>مدل شبکه با {rain} در {gauges} از {first} تا {last} برازش یافت.</translation>
</message>
<message>
<source>Give a {option}, and the map follows the terrain.</source>
<translation>اگر {option} بدهید، نقشه از پستی و بلندی پیروی می‌کند.</translation>
</message>
<message>
<source>{method}, which learnt the usual pattern of rain from the whole record ({gauges}, {years}).</source>
<translation>{method}، که الگوی معمول بارش را از کل آمار به دست آورده است ({gauges}، {years}).</translation>
</message>
<message>
<source>Nothing tells how wet their years were against the others', since they share no period with those, at {gauges}. A contrast in the normals may be one of years, and not of places.</source>
<translation>این ایستگاه‌ها هیچ دوره مشترکی با بقیه ندارند، پس معلوم نیست سال‌هایشان در مقایسه با بقیه چقدر تر بوده است: {gauges}. اختلاف نرمال‌ها ممکن است از اختلاف سال‌ها باشد، نه مکان‌ها.</translation>
</message>
<message>
<source>latent Gaussian rain generator</source>
<translation>مولد بارش با متغیر پنهان گاوسی</translation>
</message>
<message>
<source>shrinkage estimator</source>
<translation>برآوردگر انقباضی</translation>
</message>
<message>
<source>Method: {method}.</source>
<translation>روش: {method}.</translation>
</message>
<message>
<source>The error of the values at the gauges is not counted.</source>
<translation>خطای مقادیر خود ایستگاه‌ها به حساب نیامده است.</translation>
</message>
<message>
<source>Kriged map of the field {field}</source>
<translation>نقشه کریجینگ فیلد {field}</translation>
</message>
<message>
<source>up to {month}</source>
<translation>تا {month}</translation>
</message>
<message>
<source>point</source>
<translation>نقطه</translation>
</message>
<message>
<source>points</source>
<translation>نقطه</translation>
</message>
<message>
<source>{points} of the layer {layer}</source>
<translation>{points} از لایه {layer}</translation>
</message>
<message>
<source>{gauges} out of {data}</source>
<translation>{gauges} از مجموع {data}</translation>
</message>
<message>
<source>Normal monthly rain</source>
<translation>بارش نرمال ماهانه</translation>
</message>
<message>
<source>Normal rain of {season}</source>
<translation>بارش نرمال {season}</translation>
</message>
<message>
<source>Normal annual rain</source>
<translation>بارش نرمال سالانه</translation>
</message>
<message>
<source>with gaps ({percent:.0f}% of the time) estimated</source>
<translation>با برآورد خلأهای آماری ({percent:.0f}% دوره)</translation>
</message>
<message>
<source>and {count} more from their records of other years</source>
<translation>و {count} ایستگاه دیگر بر پایه آمار سال‌های دیگرشان</translation>
</message>
<message>
<source>{gauges} ({count} with gaps estimated)</source>
<translation>{gauges} ({count} ایستگاه با برآورد خلأهای آماری)</translation>
</message>
<message>
<source>Rain of {duration}</source>
<translation>بارش {duration}</translation>
</message>
<message>
<source>Standardized precipitation index (SPI) of {duration} (reference {reference})</source>
<translation>شاخص بارش استانداردشده (SPI) در مقیاس {duration} (دوره مرجع {reference})</translation>
</message>
<message>
<source>{rain} as a percent of normal (reference {reference})</source>
<translation>{rain} بر حسب درصد نرمال (دوره مرجع {reference})</translation>
</message>
<message>
<source>Kind of flag</source>
<translation>نوع نشان مشکوک</translation>
</message>
<message>
<source>A flag marks doubtful values. A gauge's flags lie on top of each other, the gravest uppermost.</source>
<translation>هر نشان، مقادیر مشکوک را مشخص می‌کند. نشان‌های هر ایستگاه روی هم قرار دارند و جدی‌ترین آن‌ها بالاتر از همه است.</translation>
</message>
<message>
<source>Gravest finding at each gauge</source>
<translation>جدی‌ترین یافته در هر ایستگاه</translation>
</message>
<message>
<source>A finding is a reason to look at the record, and no proof of an error.</source>
<translation>هر یافته دلیلی برای بازبینی آمار است، نه اثبات وجود خطا.</translation>
</message>
<message>
<source>At a typical gauge, {share:.0%} of the values could be compared with two correlated neighbours.</source>
<translation>در یک ایستگاه معمولی، {share:.0%} مقادیر با دو همسایه همبسته قابل مقایسه بود.</translation>
</message>
<message>
<source>Doubts about the rain-gauge records, {years}</source>
<translation>موارد مشکوک در آمار ایستگاه‌های باران‌سنجی، {years}</translation>
</message>
<message>
<source>dry month</source>
<translation>ماه خشک</translation>
</message>
<message>
<source>dry months</source>
<translation>ماه خشک</translation>
</message>
<message>
<source>Likeliest third at gauges</source>
<translation>محتمل‌ترین سهک در ایستگاه‌ها</translation>
</message>
<message>
<source>The skill is that of the gauges, since districts were not tested apart.</source>
<translation>مهارت مربوط به ایستگاه‌هاست، زیرا ناحیه‌ها جداگانه آزموده نشده‌اند.</translation>
</message>
<message>
<source>Likeliest third by district</source>
<translation>محتمل‌ترین سهک به تفکیک ناحیه</translation>
</message>
<message>
<source>{gauges}, seasons of {years}</source>
<translation>{gauges}، فصل‌های {years}</translation>
</message>
<message>
<source>the wetness of recent months</source>
<translation>میزان پربارانی ماه‌های اخیر</translation>
</message>
<message>
<source>The skill could not be checked, so do not take this map to be better than the normal.</source>
<translation>مهارت قابل بررسی نبود، پس این نقشه را بهتر از نرمال ندانید.</translation>
</message>
<message>
<source>Wet and dry areas here mostly show the rain of {months}, which has already fallen. For the months to come, take this map to be no better than the normal.</source>
<translation>پهنه‌های تر و خشک در اینجا بیشتر بازتاب بارش {months} هستند، که پیش‌تر رخ داده است. برای ماه‌های پیش رو، این نقشه را بهتر از نرمال ندانید.</translation>
</message>
<message>
<source>the whole year</source>
<translation>کل سال</translation>
</message>
<message>
<source>no past season could be forecast</source>
<translation>هیچ‌یک از فصل‌های گذشته قابل پیش‌بینی نبود</translation>
</message>
<message>
<source>{data}, each forecast from earlier years alone, as if at the start of {month}</source>
<translation>{data}، هر یک فقط از روی سال‌های پیش از خود و با فرض صدور در آغاز {month} پیش‌بینی شده است</translation>
</message>
<message>
<source>Skill (RPSS; 1 is perfect)</source>
<translation>مهارت (RPSS؛ 1 یعنی بی‌نقص)</translation>
</message>
<message>
<source>Skill of past forecasts of the rain of {months}</source>
<translation>مهارت پیش‌بینی‌های گذشته بارش {months}</translation>
</message>
<message>
<source>Past forecasts of the season's rain</source>
<translation>پیش‌بینی‌های گذشته بارش فصل</translation>
</message>
<message>
<source>A label gives the first year of the new regime and what changed.</source>
<translation>هر برچسب نخستین سال رژیم جدید و آنچه را تغییر کرده است نشان می‌دهد.</translation>
</message>
<message>
<source>A rise or a fall is of that alone, and need not mean more or less rain.</source>
<translation>افزایش یا کاهش فقط به همین متغیر مربوط است و لزوماً به معنای بارش بیشتر یا کمتر نیست.</translation>
</message>
<message>
<source>Evenness is how alike the wet days' amounts are (the gamma's shape).</source>
<translation>یکنواختی یعنی مقادیر بارش روزهای تر چقدر به هم نزدیک‌اند (پارامتر شکل توزیع گاما).</translation>
</message>
<message>
<source>Spread is how far the heavy days stand out (the gamma's scale).</source>
<translation>پراکندگی یعنی روزهای با بارش سنگین چقدر از دیگر روزها فاصله دارند (پارامتر مقیاس توزیع گاما).</translation>
</message>
<message>
<source>rainfall</source>
<translation>بارش</translation>
</message>
<message>
<source>Regime shifts in {variable}, {when}</source>
<translation>تغییر رژیم در {variable}، {when}</translation>
</message>
<message>
<source>Clearest change at each gauge</source>
<translation>آشکارترین تغییر در هر ایستگاه</translation>
</message>
<message>
<source>Tested for a lasting change, month by month: {variables}.</source>
<translation>متغیرهای آزموده‌شده از نظر تغییر ماندگار، ماه به ماه: {variables}.</translation>
</message>
<message>
<source>Tested for a lasting change, quarter by quarter: {variables}.</source>
<translation>متغیرهای آزموده‌شده از نظر تغییر ماندگار، به تفکیک دوره‌های سه‌ماهه: {variables}.</translation>
</message>
<message>
<source>Tested for a lasting change: {variables}.</source>
<translation>متغیرهای آزموده‌شده از نظر تغییر ماندگار: {variables}.</translation>
</message>
<message>
<source>Significance is at {level:g}%, and allows for the number of tests. Not significant does not mean unchanged: the typical gauge alone could hide a step of {percent:.0f}% in its {variable}.</source>
<translation>معنی‌داری در سطح {level:g}% و با در نظر گرفتن شمار آزمون‌هاست. معنی‌دار نبودن به معنای بی‌تغییر بودن نیست: در یک ایستگاه معمولی، به‌تنهایی، ممکن است جهشی {percent:.0f} درصدی در {variable} پنهان بماند.</translation>
</message>
<message>
<source>Number of raw shifts</source>
<translation>شمار تغییرات خام</translation>
</message>
<message>
<source>Raw shifts in {variable}, {when}</source>
<translation>تغییرات خام در {variable}، {when}</translation>
</message>
<message>
<source>These are not tested for significance. Chance alone gives about {by_chance:,.0f} of all {count:,}.</source>
<translation>معنی‌داری این تغییرات آزموده نشده است. از کل {count:,} مورد، حدود {by_chance:,.0f} مورد صرفاً بر اثر تصادف انتظار می‌رود.</translation>
</message>
<message>
<source>A raw shift is any jump in the mean that the t-test STARS finds, with a cut-off of {years} years.</source>
<translation>تغییر خام هر جهشی در میانگین است که آزمون t به روش STARS با طول برش {years} سال بیابد.</translation>
</message>
<message>
<source>a significant rise</source>
<translation>افزایش معنی‌دار</translation>
</message>
<message>
<source>a significant fall</source>
<translation>کاهش معنی‌دار</translation>
</message>
<message>
<source>significant only in places</source>
<translation>فقط در برخی نقاط معنی‌دار</translation>
</message>
<message>
<source>no significant trend</source>
<translation>بدون روند معنی‌دار</translation>
</message>
<message>
<source>too little data to tell</source>
<translation>داده ناکافی برای قضاوت</translation>
</message>
<message>
<source>The surface is smoothed and was not cross-validated. Its colours show size, not significance; blank is unknown.</source>
<translation>سطح هموارشده است و اعتبارسنجی متقابل روی آن انجام نشده است. رنگ‌های آن اندازه را نشان می‌دهند، نه معنی‌داری را؛ جای خالی یعنی نامعلوم.</translation>
</message>
<message>
<source>Trend in {variable}, {when}</source>
<translation>روند {variable}، {when}</translation>
</message>
<message>
<source>Trend</source>
<translation>روند</translation>
</message>
<message>
<source>Sen's slope, with the Mann-Kendall test.</source>
<translation>شیب سن، همراه با آزمون من-کندال.</translation>
</message>
<message>
<source>At a large dot with no ring, a trend of {notable:g}% a decade is ruled out; at a small dot, it could be hidden.</source>
<translation>در نقطه بزرگ بدون حلقه، وجود روندی به اندازه {notable:g}% در دهه رد می‌شود؛ در نقطه کوچک، چنین روندی ممکن است پنهان مانده باشد.</translation>
</message>
<message>
<source>In a district with no bold outline, a trend of {notable:g}% a decade is ruled out, unless it is hatched.</source>
<translation>در ناحیه‌ای که مرز پررنگ ندارد، وجود روندی به اندازه {notable:g}% در دهه رد می‌شود، مگر آنکه ناحیه هاشور خورده باشد.</translation>
</message>
<message>
<source>Not tested</source>
<translation>آزموده‌نشده</translation>
</message>
<message>
<source>Trend at gauges (% a decade)</source>
<translation>روند در ایستگاه‌ها (درصد در دهه)</translation>
</message>
<message>
<source>Trend by district (% a decade)</source>
<translation>روند به تفکیک ناحیه (درصد در دهه)</translation>
</message>
<message>
<source>The region as a whole has too little data to tell.</source>
<translation>داده‌ها برای قضاوت درباره کل منطقه کافی نیست.</translation>
</message>
<message>
<source>The region as a whole has {size:+.1f}% a decade (95% range {low:+.1f} to {high:+.1f}): {finding}.</source>
<translation>روند کل منطقه {size:+.1f}% در دهه است (بازه 95% از {low:+.1f} تا {high:+.1f}): {finding}.</translation>
</message>
<message>
<source>Of the {gauges} in it, {falling} fell and {rising} rose significantly (at {level:g}%, allowing for the number of tests).</source>
<translation>از {gauges} درون آن، {falling} ایستگاه کاهش و {rising} ایستگاه افزایش معنی‌دار داشته است (در سطح {level:g}%، با در نظر گرفتن شمار آزمون‌ها).</translation>
</message>
<message>
<source>The percent is of the season's length, and a rise is a later start.</source>
<translation>درصد نسبت به طول فصل است و افزایش یعنی آغاز دیرتر.</translation>
</message>
<message>
<source>The growth curve rests on the {gauges} alone, so the rare depths are far less sure than the whole store would make them.</source>
<translation>منحنی رشد فقط بر {gauges} تکیه دارد، پس مقادیر بارش‌های نادر بسیار نامطمئن‌تر از حالتی است که کل پایگاه به کار رود.</translation>
</message>
<message>
<source>chosen gauge</source>
<translation>ایستگاه انتخاب‌شده</translation>
</message>
<message>
<source>chosen gauges</source>
<translation>ایستگاه انتخاب‌شده</translation>
</message>
<message>
<source>Clear the selection, and draw a small catchment at the site.</source>
<translation>انتخاب را پاک کنید و حوضه کوچکی در محل مورد نظر رسم کنید.</translation>
</message>
<message>
<source>the {method} generator</source>
<translation>مولد {method}</translation>
</message>
<message>
<source>How well each gauge's missing days can be filled</source>
<translation>دقت بازسازی روزهای فاقد آمار در هر ایستگاه</translation>
</message>
<message>
<source>How well each gauge's missing months can be filled</source>
<translation>دقت بازسازی ماه‌های فاقد آمار در هر ایستگاه</translation>
</message>
<message>
<source>How well each gauge's missing years can be filled</source>
<translation>دقت بازسازی سال‌های فاقد آمار در هر ایستگاه</translation>
</message>
<message>
<source>No hidden value could be filled, so none is scored.</source>
<translation>هیچ‌یک از مقادیر پنهان‌شده قابل بازسازی نبود، پس هیچ‌کدام ارزیابی نشده است.</translation>
</message>
<message>
<source>Measured on {values} that were hidden and then filled. At a typical gauge a filled value is off by {error}. Real gaps fare worse where the neighbours are missing too.</source>
<translation>سنجش بر پایه {values} است که پنهان و سپس بازسازی شد. در یک ایستگاه معمولی، خطای مقدار بازسازی‌شده {error} است. در خلأهای واقعی، هر جا همسایه‌ها هم آمار نداشته باشند خطا بیشتر است.</translation>
</message>
<message>
<source>known value</source>
<translation>مقدار معلوم</translation>
</message>
<message>
<source>known values</source>
<translation>مقدار معلوم</translation>
</message>
<message>
<source>filled value</source>
<translation>مقدار بازسازی‌شده</translation>
</message>
<message>
<source>filled values</source>
<translation>مقدار بازسازی‌شده</translation>
</message>
<message>
<source>Not scored</source>
<translation>ارزیابی‌نشده</translation>
</message>
<message>
<source>A skill of 0.6 means 60% less error than filling with the gauge's mean for the time of year.</source>
<translation>مهارت 0.6 یعنی 60% خطای کمتر در مقایسه با بازسازی با میانگین ایستگاه در همان موقع از سال.</translation>
</message>
<message>
<source>Skill of the filling (1 is perfect)</source>
<translation>مهارت بازسازی (1 یعنی بی‌نقص)</translation>
</message>
<message>
<source>no well correlated neighbour observed them</source>
<translation>هیچ همسایه‌ای با همبستگی خوب آن‌ها را ثبت نکرده است</translation>
</message>
<message>
<source>they lie in gaps of over {days} days ({option})</source>
<translation>در خلأهایی بلندتر از {days} روز قرار دارند ({option})</translation>
</message>
<message>
<source>Left {periods} missing, because {causes}, or the gauge's own record is too short: {names}.</source>
<translation>{periods} بازسازی نشد، زیرا {causes}، یا آمار خود ایستگاه بیش از حد کوتاه است: {names}.</translation>
</message>
<message>
<source>No map was drawn: kriging needs gauges at {fewest} places, and these are at {places}.</source>
<translation>نقشه‌ای رسم نشد: کریجینگ به ایستگاه‌هایی در {fewest} مکان نیاز دارد و این ایستگاه‌ها در {places} مکان‌اند.</translation>
</message>
<message>
<source>Maps and districts need gauges at {fewest} places, and these are at {places}. None was made.</source>
<translation>نقشه‌ها و ناحیه‌ها به ایستگاه‌هایی در {fewest} مکان نیاز دارند و این ایستگاه‌ها در {places} مکان‌اند. هیچ‌کدام ساخته نشد.</translation>
</message>
<message>
<source>{output} was not made, since it needs the polygons of {option}.</source>
<translation>{output} ساخته نشد، زیرا به چندضلعی‌های {option} نیاز دارد.</translation>
</message>
<message>
<source>The report has no table of districts. {reason}</source>
<translation>گزارش، جدول ناحیه‌ها را ندارد. {reason}</translation>
</message>
<message>
<source>the estimates</source>
<translation>برآوردها</translation>
</message>
<message>
<source>the series, which differ from the grid in their use of heights,</source>
<translation>سری‌ها، که در به‌کارگیری ارتفاع با شبکه رستری تفاوت دارند،</translation>
</message>
<message>
<source>member</source>
<translation>عضو</translation>
</message>
<message>
<source>members</source>
<translation>عضو</translation>
</message>
<message>
<source>rain gauge</source>
<translation>ایستگاه باران‌سنجی</translation>
</message>
<message>
<source>rain gauges</source>
<translation>ایستگاه باران‌سنجی</translation>
</message>
<message>
<source>adjustment</source>
<translation>تعدیل</translation>
</message>
<message>
<source>adjustments</source>
<translation>تعدیل</translation>
</message>
<message>
<source>The filled values were estimated from the records as they were before.</source>
<translation>مقادیر بازسازی‌شده از روی وضعیت پیشین آمار برآورد شده‌اند.</translation>
</message>
<message>
<source>Run Fill gaps again.</source>
<translation>«بازسازی خلأهای آماری» را دوباره اجرا کنید.</translation>
</message>
<message>
<source>step</source>
<translation>جهش</translation>
</message>
<message>
<source>steps</source>
<translation>جهش</translation>
</message>
<message>
<source>These changes were applied in the gauge panel, but are not found now: {steps}. They stay in force until you undo them there.</source>
<translation>این تغییرات در پنل ایستگاه اعمال شده‌اند، اما اکنون یافت نمی‌شوند: {steps}. تا آن‌ها را در همان‌جا لغو نکنید برقرار می‌مانند.</translation>
</message>
<message>
<source>{gauges} could not be checked, for want of {years} years beside two chosen gauges that correlate by {correlation} or more: {names}.</source>
<translation>{gauges} به سبب نداشتن {years} سال آمار مشترک با دو ایستگاه انتخاب‌شده با همبستگی {correlation} یا بیشتر، قابل بررسی نبود: {names}.</translation>
</message>
<message>
<source>{id} on {date} (factor {factor:.2g})</source>
<translation>{id} در {date} (ضریب {factor:.2g})</translation>
</message>
<message>
<source>Some steps are more than a move explains: {steps}.</source>
<translation>برخی جهش‌ها بزرگ‌تر از آن‌اند که با جابه‌جایی ایستگاه توجیه شوند: {steps}.</translation>
</message>
<message>
<source>Look for a change of unit, a failing gauge or two records under one id, and scale or reject the wrong span in Screen records. These gauges are adjusted only if {option} names them.</source>
<translation>تغییر واحد، خرابی باران‌سنج یا ثبت دو آمار با یک شناسه را بررسی کنید و بازه نادرست را در «کنترل کیفیت آمار» در ضریبی ضرب (scale) یا رد (reject) کنید. این ایستگاه‌ها فقط در صورتی تعدیل می‌شوند که در {option} نام برده شوند.</translation>
</message>
<message>
<source>The records of its gauges have changed since this run. Run it again for fresh results.</source>
<translation>آمار ایستگاه‌های این اجرا پس از انجام آن تغییر کرده است. برای نتایج به‌روز، آن را دوباره اجرا کنید.</translation>
</message>
<message>
<source>Records that this run used have changed since, at {gauges}. Run it again for fresh results.</source>
<translation>آمار به‌کاررفته در این اجرا از آن پس در این ایستگاه‌ها تغییر کرده است: {gauges}. برای نتایج به‌روز، آن را دوباره اجرا کنید.</translation>
</message>
<message>
<source>Each period is kriged alone ({option}=kriging), since the network model refuses these records. {reason}</source>
<translation>هر دوره جداگانه کریجینگ می‌شود ({option}=kriging)، زیرا مدل شبکه این آمار را نمی‌پذیرد. {reason}</translation>
</message>
<message>
<source>significant shift</source>
<translation>تغییر معنی‌دار</translation>
</message>
<message>
<source>significant shifts</source>
<translation>تغییر معنی‌دار</translation>
</message>
<message>
<source>No shift could be tested at {gauges}. They have too few whole years, or too little rain.</source>
<translation>آزمون تغییر رژیم در این ایستگاه‌ها ممکن نبود: {gauges}. سال‌های کامل آن‌ها کافی نیست یا بارششان بسیار کم است.</translation>
</message>
<message>
<source>No trend could be tested at {gauges}. They have under {years} whole years, or too little rain.</source>
<translation>آزمون روند در این ایستگاه‌ها ممکن نبود: {gauges}. آن‌ها کمتر از {years} سال کامل دارند یا بارششان بسیار کم است.</translation>
</message>
<message>
<source>This rain is synthetic, and was not observed: {source}.</source>
<translation>این بارش مصنوعی است و مشاهده نشده است: {source}.</translation>
</message>
<message>
<source>earlier flag</source>
<translation>نشان مشکوک پیشین</translation>
</message>
<message>
<source>earlier flags</source>
<translation>نشان مشکوک پیشین</translation>
</message>
<message>
<source>flag</source>
<translation>نشان مشکوک</translation>
</message>
<message>
<source>flags</source>
<translation>نشان مشکوک</translation>
</message>
<message>
<source>Gauges without their flags</source>
<translation>ایستگاه‌ها بدون نشان‌های مشکوکشان</translation>
</message>
<message>
<source>No value was checked.</source>
<translation>هیچ مقداری بررسی نشد.</translation>
</message>
<message>
<source>The place is in doubt at {gauges}.</source>
<translation>موقعیت این ایستگاه‌ها محل تردید است: {gauges}.</translation>
</message>
<message>
<source>Mend the station table and import it again, or deselect them.</source>
<translation>جدول ایستگاه‌ها را اصلاح و دوباره وارد کنید، یا آن‌ها را از انتخاب خارج کنید.</translation>
</message>
<message>
<source>Months of zeros amid rain, as if the gauge was dead, are flagged at {gauges}.</source>
<translation>ماه‌هایی که در میانه دوره بارندگی صفر ثبت شده‌اند، چنان‌که گویی ایستگاه از کار افتاده بوده است، نشان مشکوک خورده‌اند، در {gauges}.</translation>
</message>
<message>
<source>Dry days or months seem to have been left blank, which makes means too high, at {gauges}.</source>
<translation>به نظر می‌رسد در این ایستگاه‌ها روزها یا ماه‌های خشک خالی گذاشته شده‌اند، که میانگین‌ها را بیش از واقع نشان می‌دهد: {gauges}.</translation>
</message>
<message>
<source>If a blank in their files means no rain, import them again with the word blank in {option}.</source>
<translation>اگر خانه خالی در فایل‌های آن‌ها به معنای نبود بارش است، آن‌ها را با نوشتن واژه blank در {option} دوباره وارد کنید.</translation>
</message>
<message>
<source>The record could not bear out the place at {gauges}.</source>
<translation>تأیید موقعیت از روی آمار ممکن نبود، در {gauges}.</translation>
</message>
<message>
<source>{kind}: {flags} at {gauges}.</source>
<translation>{kind}: {flags} در {gauges}.</translation>
</message>
<message>
<source>With under {years} complete years, drifts and jumps could not be tested at {gauges}.</source>
<translation>آزمون انحراف‌های تدریجی و جهش‌ها در این ایستگاه‌ها ممکن نبود، زیرا کمتر از {years} سال کامل دارند: {gauges}.</translation>
</message>
<message>
<source>{option} lets more years count.</source>
<translation>با {option} می‌توان سال‌های بیشتری را به حساب آورد.</translation>
</message>
<message>
<source>Corrections that no longer apply, as the observation changed: {count:,}.</source>
<translation>اصلاحاتی که به سبب تغییر مشاهده دیگر اعمال نمی‌شوند: {count:,}.</translation>
</message>
<message>
<source>Simulated mean annual rain (mm)</source>
<translation>میانگین بارش سالانه شبیه‌سازی‌شده (میلی‌متر)</translation>
</message>
<message>
<source>Mean annual rain of {count:,} synthetic series of {years}</source>
<translation>میانگین بارش سالانه {count:,} سری مصنوعی به طول {years}</translation>
</message>
<message>
<source>The simulated means differ from the record's by {error:.1%} on average. The series were fitted to that record, so they repeat its climate and are no forecast.</source>
<translation>میانگین‌های شبیه‌سازی‌شده به‌طور متوسط {error:.1%} با میانگین‌های آمار اختلاف دارند. سری‌ها به همان آمار برازش یافته‌اند، پس اقلیم آن را تکرار می‌کنند و پیش‌بینی نیستند.</translation>
</message>
<message>
<source>No complete year, and so no annual mean, at {gauges}.</source>
<translation>بدون سال کامل، و در نتیجه بدون میانگین سالانه، در {gauges}.</translation>
</message>
<message>
<source>No complete year</source>
<translation>بدون سال کامل</translation>
</message>
<message>
<source>Mean annual rain at the gauges</source>
<translation>میانگین بارش سالانه در ایستگاه‌ها</translation>
</message>
<message>
<source>Each mean is of the gauge's own complete years ({counts} of them), so neighbours may differ by their years alone.</source>
<translation>هر میانگین از سال‌های کامل خود ایستگاه ({counts} سال) به دست آمده است، پس اختلاف ایستگاه‌های همسایه ممکن است فقط از تفاوت سال‌هایشان باشد.</translation>
</message>
<message>
<source>A typical mean has a standard error of {error:.0%}.</source>
<translation>خطای استاندارد میانگین‌ها معمولاً {error:.0%} است.</translation>
</message>
<message>
<source>Mean annual rain at the gauges, {years}</source>
<translation>میانگین بارش سالانه در ایستگاه‌ها، {years}</translation>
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
<translation>مجموع بارش</translation>
</message>
<message>
<source>chance of rain after a dry day</source>
<translation>احتمال بارش پس از روز خشک</translation>
</message>
<message>
<source>chance of rain after a wet day</source>
<translation>احتمال بارش پس از روز تر</translation>
</message>
<message>
<source>number of wet days</source>
<translation>شمار روزهای تر</translation>
</message>
<message>
<source>rain of a wet day</source>
<translation>بارش روز تر</translation>
</message>
<message>
<source>longest dry spell</source>
<translation>طولانی‌ترین دوره خشک</translation>
</message>
<message>
<source>onset of the rainy season</source>
<translation>آغاز فصل بارش</translation>
</message>
<message>
<source>length of the rainy season</source>
<translation>طول فصل بارش</translation>
</message>
<message>
<source>all values</source>
<translation>همه مقادیر</translation>
</message>
<message>
<source>under {value:g}</source>
<translation>کمتر از {value:g}</translation>
</message>
<message>
<source>over {value:g}</source>
<translation>بیش از {value:g}</translation>
</message>
<message>
<source>{first} to {last}</source>
<translation>{first} تا {last}</translation>
</message>
<message>
<source>Too few correlated neighbours to check most values against, at {gauges}: {names}. Only gross errors show there.</source>
<translation>در {gauges} شمار همسایه‌های همبسته برای بررسی بیشترِ مقادیر کافی نیست: {names}. در آن‌ها فقط خطاهای فاحش آشکار می‌شود.</translation>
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
<source>These records hold {values}: {named}.</source>
<translation>این آمار {values} دارد: {named}.</translation>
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
<source>{switch} to leave them out, or correct them in Screen records.</source>
<translation>{switch} تا کنار گذاشته شوند، یا آن‌ها را در «کنترل کیفیت آمار» اصلاح کنید.</translation>
</message>
<message>
<source>The analyst's corrections apply to {values}.</source>
<translation>اصلاحات کارشناس بر {values} اعمال شده است.</translation>
</message>
<message>
<source>Corrections no longer apply at {values}, where the observation was imported anew.</source>
<translation>اصلاحات در {values} دیگر اعمال نمی‌شوند، زیرا مشاهده دوباره وارد شده است.</translation>
</message>
<message>
<source>Make them again, or undo them, in Screen records.</source>
<translation>آن‌ها را در «کنترل کیفیت آمار» از نو انجام دهید یا لغو کنید.</translation>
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
<source>{option} is on, but no gap of these records is filled.</source>
<translation>{option} روشن است، اما هیچ خلأیی از این آمار بازسازی نشده است.</translation>
</message>
<message>
<source>Run Fill gaps first.</source>
<translation>نخست «بازسازی خلأهای آماری» را اجرا کنید.</translation>
</message>
<message>
<source>{values} at {gauges}</source>
<translation>{values} در {gauges}</translation>
</message>
<message>
<source>fewer than {count} whole years</source>
<translation>کمتر از {count} سال کامل</translation>
</message>
<message>
<source>fewer than {count} years with any rain</source>
<translation>کمتر از {count} سال دارای بارش</translation>
</message>
<message>
<source>the same value every year</source>
<translation>مقدار یکسان در همه سال‌ها</translation>
</message>
<message>
<source>a place outside the regions</source>
<translation>موقعیتی بیرون از منطقه‌ها</translation>
</message>
<message>
<source>Rainless in a tenth of the years or more, so the mean and the distribution are those of the other years, and the return levels allow for both: {names}.</source>
<translation>این ایستگاه‌ها در یک‌دهم سال‌ها یا بیشتر بدون بارش‌اند، پس میانگین و توزیع مربوط به سال‌های دیگر است و در بارش با دوره بازگشت هر دو دسته سال لحاظ شده‌اند: {names}.</translation>
</message>
<message>
<source>{gauges} with {reason}</source>
<translation>{gauges} با {reason}</translation>
</message>
<message>
<source>Skipped {gauges}: {names}.</source>
<translation>{gauges} کنار گذاشته شد: {names}.</translation>
</message>
<message>
<source>Dry days seem to have been left blank, which makes means too high, so only the nearly whole months were used at {names}.</source>
<translation>به نظر می‌رسد روزهای خشک خالی گذاشته شده‌اند، که میانگین‌ها را بیش از واقع نشان می‌دهد؛ از این رو در {names} فقط ماه‌های تقریباً کامل به کار رفت.</translation>
</message>
<message>
<source>{gauge} gets {own:,.0f} mm against {kriged:,.0f}</source>
<translation>{gauge} با {own:,.0f} میلی‌متر در برابر {kriged:,.0f}</translation>
</message>
<message>
<source>Short records that contradict the donors around them were believed: {cases}.</source>
<translation>آمارهای کوتاهی که با ایستگاه‌های مبنای پیرامونشان ناسازگارند درست فرض شدند: {cases}.</translation>
</message>
<message>
<source>Screen them for a wrong unit or place, and for dry days or months left blank.</source>
<translation>آن‌ها را از نظر واحد یا موقعیت نادرست و خالی ماندن روزها یا ماه‌های خشک کنترل کنید.</translation>
</message>
<message>
<source>Beyond the gauges' range of place or height, so their parameters are extrapolated: {count}, {names}.</source>
<translation>این نقاط بیرون از محدوده مکانی یا ارتفاعی ایستگاه‌ها هستند، پس پارامترهایشان برون‌یابی شده است: {count}، {names}.</translation>
</message>
<message>
<source>target</source>
<translation>نقطه هدف</translation>
</message>
<message>
<source>targets</source>
<translation>نقطه هدف</translation>
</message>
<message>
<source>Height matters here, but is not known at {names}.</source>
<translation>ارتفاع در اینجا اهمیت دارد، اما در {names} معلوم نیست.</translation>
</message>
<message>
<source>Give a DEM, or an elevation_m field.</source>
<translation>یک مدل رقومی ارتفاع (DEM) یا فیلد elevation_m بدهید.</translation>
</message>
<message>
<source>No wet day in a year or more of records, which is believed; check them: {names}.</source>
<translation>این ایستگاه‌ها در یک سال آمار یا بیشتر هیچ روز تری ندارند و این درست فرض شده است؛ آن‌ها را بررسی کنید: {names}.</translation>
</message>
<message>
<source>The relations gave an impossible parameter in some months, held in range at {names}.</source>
<translation>روابط در برخی ماه‌ها پارامتری ناممکن به دست دادند، که در {names} در دامنه مجاز نگه داشته شد.</translation>
</message>
<message>
<source>Region {region}: none of the five three-parameter distributions fits (|Z| is over {limit}).</source>
<translation>منطقه {region}: هیچ‌یک از پنج توزیع سه‌پارامتری برازش مناسبی ندارد (|Z| بیش از {limit} است).</translation>
</message>
<message>
<source>Region {region}: the chosen distribution fits badly (Z = {z:.1f}).</source>
<translation>منطقه {region}: برازش توزیع انتخاب‌شده ضعیف است (Z = {z:.1f}).</translation>
</message>
<message>
<source>Region {region} has {count} gauge-years, too few to trust return periods over {longest} years.</source>
<translation>منطقه {region} دارای {count} ایستگاه-سال است، که برای اعتماد به دوره‌های بازگشت بیش از {longest} سال کافی نیست.</translation>
</message>
<message>
<source>Region {region}: its curve makes {years} all but impossible (the wettest had {ratio:.1f} times the mean). If the records are right, the rare wet levels are too low.</source>
<translation>منطقه {region}: منحنی آن {years} را تقریباً ناممکن می‌داند (بارش پرباران‌ترین آن‌ها {ratio:.1f} برابر میانگین بوده است). اگر آمار درست باشد، بارش‌های زیاد و نادر کم‌برآورد شده‌اند.</translation>
</message>
<message>
<source>observed year</source>
<translation>سال مشاهده‌شده</translation>
</message>
<message>
<source>observed years</source>
<translation>سال مشاهده‌شده</translation>
</message>
<message>
<source>Screen the records, and try {setting}.</source>
<translation>آمار را کنترل کیفیت کنید و {setting} را امتحان کنید.</translation>
</message>
<message>
<source>the one region</source>
<translation>تنها منطقه موجود</translation>
</message>
<message>
<source>{count} of the {total} regions</source>
<translation>{count} منطقه از {total} منطقه</translation>
</message>
<message>
<source>In {regions}, the {period:,}-year level is extrapolated from under {enough:,} gauge-years, so go by its bounds rather than its value.</source>
<translation>در {regions}، بارش با دوره بازگشت {period:,} سال از کمتر از {enough:,} ایستگاه-سال برون‌یابی شده است، پس به جای مقدار آن، حدود اطمینانش را ملاک قرار دهید.</translation>
</message>
<message>
<source>Regions: {names}.</source>
<translation>منطقه‌ها: {names}.</translation>
</message>
<message>
<source>In {regions}, one growth curve does not suit all the gauges, so the bounds are wider.</source>
<translation>در {regions}، یک منحنی رشد برای همه ایستگاه‌ها مناسب نیست، پس حدود اطمینان بازتر است.</translation>
</message>
<message>
<source>Screen the records. Regions: {names}.</source>
<translation>آمار را کنترل کیفیت کنید. منطقه‌ها: {names}.</translation>
</message>
<message>
<source>A record that is unlike its region's was kept, but is worth checking, at {gauges}.</source>
<translation>آمار ناهمخوان با منطقه، که نگه داشته شد اما بهتر است بررسی شود، در {gauges}.</translation>
</message>
<message>
<source>The same goes for {regions}.</source>
<translation>همین نکته درباره {regions} هم صادق است.</translation>
</message>
<message>
<source>other region</source>
<translation>منطقه دیگر</translation>
</message>
<message>
<source>other regions</source>
<translation>منطقه دیگر</translation>
</message>
<message>
<source>{dem} was not used, since it is at odds with the gauges' stated heights. Check that it holds elevations in metres, and check its coordinate system.</source>
<translation>{dem} به کار نرفت، زیرا با ارتفاع اعلام‌شده ایستگاه‌ها ناسازگار است. مطمئن شوید که مقادیر آن ارتفاع بر حسب متر است و سیستم مختصات آن را بررسی کنید.</translation>
</message>
<message>
<source>The DEM has no height at {names}.</source>
<translation>مدل رقومی ارتفاع (DEM) در {names} مقدار ندارد.</translation>
</message>
<message>
<source>A surface needs gauges at three places, so there is none.</source>
<translation>ساخت سطح به ایستگاه‌هایی در سه مکان نیاز دارد، پس سطحی ساخته نشد.</translation>
</message>
<message>
<source>The rain changes with height here, but the surface ignores the terrain.</source>
<translation>بارش در اینجا با ارتفاع تغییر می‌کند، اما پستی و بلندی در سطح لحاظ نشده است.</translation>
</message>
<message>
<source>Give a {dem}.</source>
<translation>یک {dem} بدهید.</translation>
</message>
<message>
<source>Too few donors ({count}) to know the region well: read the borrowed parameters and their intervals as rough.</source>
<translation>شمار ایستگاه‌های مبنا ({count}) برای شناخت خوب منطقه کافی نیست: پارامترهای برگرفته از آن‌ها و بازه‌هایشان را تقریبی بدانید.</translation>
</message>
<message>
<source>Some of the generator's depths lie outside the record's bounds in {names}.</source>
<translation>در {names} برخی از مقادیر بارش مولد بیرون از حدود اطمینان آمار است.</translation>
</message>
<message>
<source>The report says why.</source>
<translation>علت در گزارش آمده است.</translation>
</message>
<message>
<source>The gauges' Thiessen rain has already passed the upper bound of the {period:,}-year depth in {names}. Look at that storm: it may be false, or seen by too few gauges, or a sign that the depth is too low.</source>
<translation>در {names} بارش تیسن ایستگاه‌ها پیش‌تر از حد بالای بارش {period:,} ساله فراتر رفته است. آن رگبار را بررسی کنید: ممکن است نادرست باشد، یا ایستگاه‌های بسیار کمی آن را ثبت کرده باشند، یا نشانه کم‌برآورد شدن مقدار بارش باشد.</translation>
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
<translation>مجموع سالانه</translation>
</message>
<message>
<source>the chance of rain after a dry day</source>
<translation>احتمال بارش پس از روز خشک</translation>
</message>
<message>
<source>the chance of rain after a wet day</source>
<translation>احتمال بارش پس از روز تر</translation>
</message>
<message>
<source>the shape of wet-day depths</source>
<translation>پارامتر شکل بارش روزهای تر</translation>
</message>
<message>
<source>the scale of wet-day depths</source>
<translation>پارامتر مقیاس بارش روزهای تر</translation>
</message>
<message>
<source>Seasonal cycle</source>
<translation>چرخه فصلی</translation>
</message>
<message>
<source>mm a year</source>
<translation>میلی‌متر در سال</translation>
</message>
<message>
<source>mm a month</source>
<translation>میلی‌متر در ماه</translation>
</message>
<message>
<source>Record: no gaps</source>
<translation>آمار: بدون خلأ</translation>
</message>
<message>
<source>Record, with gaps in orange ({share:.0%})</source>
<translation>آمار، با خلأها به رنگ نارنجی ({share:.0%})</translation>
</message>
<message>
<source>Seasonal cycle: mean, and 10 to 90%</source>
<translation>چرخه فصلی: میانگین و بازه 10 تا 90%</translation>
</message>
<message>
<source>Blue: significant in this gauge alone; a map of many asks for more. Grey: raw.</source>
<translation>آبی: معنی‌دار در این ایستگاه به‌تنهایی؛ معیار نقشه چندایستگاهی سخت‌گیرانه‌تر است. خاکستری: خام.</translation>
</message>
<message>
<source>Regimes: no significant shift</source>
<translation>رژیم‌ها: بدون تغییر معنی‌دار</translation>
</message>
<message>
<source>Regimes: {variable} shifts in {years}</source>
<translation>رژیم‌ها: تغییر {variable} در {years}</translation>
</message>
<message>
<source>Forecast for {year}: {low:,.0f} to {high:,.0f} mm (90%)</source>
<translation>پیش‌بینی سال {year}: {low:,.0f} تا {high:,.0f} میلی‌متر (90%)</translation>
</message>
<message>
<source>The gauge changed</source>
<translation>ایستگاه تغییر کرده است</translation>
</message>
<message>
<source>Step dismissed by the analyst</source>
<translation>جهش ردشده به نظر کارشناس</translation>
</message>
<message>
<source>Changed with some neighbours</source>
<translation>تغییر همراه با برخی همسایه‌ها</translation>
</message>
<message>
<source>It may have changed</source>
<translation>شاید تغییر کرده باشد</translation>
</message>
<message>
<source>No step found</source>
<translation>جهشی یافت نشد</translation>
</message>
<message>
<source>Not checked</source>
<translation>بررسی‌نشده</translation>
</message>
<message>
<source>Catches more since</source>
<translation>دریافت بیشتر از آن پس</translation>
</message>
<message>
<source>Catches less since</source>
<translation>دریافت کمتر از آن پس</translation>
</message>
<message>
<source>other step</source>
<translation>جهش دیگر</translation>
</message>
<message>
<source>other steps</source>
<translation>جهش دیگر</translation>
</message>
<message>
<source>The surface smooths away the wettest and the driest gauges. Near a gauge, design on the safer of the two values.</source>
<translation>سطح درون‌یابی‌شده، مقادیر پرباران‌ترین و خشک‌ترین ایستگاه‌ها را هموار می‌کند. در نزدیکی هر ایستگاه، از این دو مقدار آن را که محافظه‌کارانه‌تر است مبنای طراحی قرار دهید.</translation>
</message>
<message>
<source>Any one year has a 1 in {period:,} chance of more rain than this.</source>
<translation>در هر سال، احتمال بارشی بیش از این مقدار 1 در {period:,} است.</translation>
</message>
<message>
<source>{rain} in {season}</source>
<translation>{rain} در {season}</translation>
</message>
<message>
<source>the rain in {season}</source>
<translation>بارش {season}</translation>
</message>
<message>
<source>{period:,}-year low of {rain}</source>
<translation>کمینه {rain} با دوره بازگشت {period:,} سال</translation>
</message>
<message>
<source>{period:,}-year high of {rain}</source>
<translation>بیشینه {rain} با دوره بازگشت {period:,} سال</translation>
</message>
<message>
<source>Any one year has a 1 in {period:,} chance of less rain than this.</source>
<translation>در هر سال، احتمال بارشی کمتر از این مقدار 1 در {period:,} است.</translation>
</message>
<message>
<source>The level is zero everywhere, since so many years are rainless.</source>
<translation>این مقدار در همه‌جا صفر است، زیرا سال‌های بسیاری بدون بارش‌اند.</translation>
</message>
<message>
<source>The typical catchment's 90% bounds lie {below:.0%} below and {above:.0%} above its depth.</source>
<translation>در یک حوضه معمولی، حدود اطمینان 90% به اندازه {below:.0%} پایین‌تر و {above:.0%} بالاتر از مقدار بارش آن است.</translation>
</message>
<message>
<source>The typical gauge's 90% bounds lie {below:.0%} below and {above:.0%} above its depth.</source>
<translation>در یک ایستگاه معمولی، حدود اطمینان 90% به اندازه {below:.0%} پایین‌تر و {above:.0%} بالاتر از مقدار بارش آن است.</translation>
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
<translation>پارامترهای منطقه‌ای بارش روزانه</translation>
</message>
<message>
<source>The parameters of a daily rainfall model, at the gauges and between them.</source>
<translation>پارامترهای مدل بارش روزانه، در ایستگاه‌ها و در فاصله میان آن‌ها.</translation>
</message>
<message>
<source>{length:g} km</source>
<translation>{length:g} کیلومتر</translation>
</message>
<message>
<source>Gamma scale of a wet day's rain (mm)</source>
<translation>پارامتر مقیاس گامای بارش روز تر (میلی‌متر)</translation>
</message>
<message>
<source>Only the rain of wet days is counted.</source>
<translation>فقط بارش روزهای تر به حساب می‌آید.</translation>
</message>
<message>
<source>The lower the chance, from 0 to 1, the longer the dry spells.</source>
<translation>هر چه این احتمال (از 0 تا 1) کمتر باشد، دوره‌های خشک طولانی‌ترند.</translation>
</message>
<message>
<source>The higher the chance, from 0 to 1, the longer the wet spells.</source>
<translation>هر چه این احتمال (از 0 تا 1) بیشتر باشد، دوره‌های تر طولانی‌ترند.</translation>
</message>
<message>
<source>The larger the shape, the more alike the wet days' depths.</source>
<translation>هر چه پارامتر شکل بزرگ‌تر باشد، مقادیر بارش روزهای تر به هم نزدیک‌ترند.</translation>
</message>
<message>
<source>A wet day's mean rain is the scale times the shape.</source>
<translation>میانگین بارش روز تر برابر حاصل‌ضرب پارامترهای مقیاس و شکل است.</translation>
</message>
<message>
<source>{quantity} in {month}, {years}</source>
<translation>{quantity} در {month}، {years}</translation>
</message>
<message>
<source>{quantity}, month by month, {years}</source>
<translation>{quantity}، ماه به ماه، {years}</translation>
</message>
<message>
<source>{value:.1f} mm</source>
<translation>{value:.1f} میلی‌متر</translation>
</message>
<message>
<source>Short record, with Geng's relations</source>
<translation>آمار کوتاه‌مدت، با روابط Geng</translation>
</message>
<message>
<source>Short record, corrected</source>
<translation>آمار کوتاه‌مدت، اصلاح‌شده</translation>
</message>
<message>
<source>Long record ({years} years or more)</source>
<translation>آمار بلندمدت ({years} سال یا بیشتر)</translation>
</message>
<message>
<source>Ungauged site</source>
<translation>نقطه فاقد ایستگاه</translation>
</message>
<message>
<source>The shape is not estimated: it is held at 1, as the amounts are exponential.</source>
<translation>پارامتر شکل برآورد نمی‌شود و برابر 1 ثابت است، زیرا توزیع مقادیر بارش نمایی (exponential) است.</translation>
</message>
<message>
<source>These values were not cross-validated.</source>
<translation>این مقادیر اعتبارسنجی متقابل نشده‌اند.</translation>
</message>
<message>
<source>The surface was not checked, which needs three long records.</source>
<translation>سطح بررسی نشد، زیرا این کار به سه ایستگاه با آمار بلندمدت نیاز دارد.</translation>
</message>
<message>
<source>With each of {gauges} left out in turn, the surface missed a month's value by {error} (root mean square), against {flat_error} for the mean of the other gauges.</source>
<translation>با کنار گذاشتن نوبتی هر یک از {gauges}، خطای سطح در مقدار هر ماه {error} بود (جذر میانگین مربعات)، در برابر {flat_error} برای میانگین دیگر ایستگاه‌ها.</translation>
</message>
<message>
<source>long record</source>
<translation>ایستگاه دارای آمار بلندمدت</translation>
</message>
<message>
<source>long records</source>
<translation>ایستگاه دارای آمار بلندمدت</translation>
</message>
<message>
<source>So the surface is of little use here.</source>
<translation>پس سطح در اینجا چندان سودمند نیست.</translation>
</message>
<message>
<source>Where a month hardly rains, its value is mostly that of the whole year.</source>
<translation>هر جا که ماهی تقریباً بدون بارش است، مقدار آن عمدتاً از مقدار کل سال گرفته شده است.</translation>
</message>
<message>
<source>A gauge shows its own value, and the surface what an ungauged site would get.</source>
<translation>هر ایستگاه مقدار خودش را نشان می‌دهد و سطح، مقداری را که برای نقطه فاقد ایستگاه به دست می‌آید.</translation>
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
<translation>مقدار ناممکن</translation>
</message>
<message>
<source>False zero</source>
<translation>صفر کاذب</translation>
</message>
<message>
<source>Repeat</source>
<translation>تکرار</translation>
</message>
<message>
<source>Multi-day total</source>
<translation>مجموع چندروزه</translation>
</message>
<message>
<source>One-day offset</source>
<translation>جابه‌جایی یک‌روزه</translation>
</message>
<message>
<source>Dry days left blank</source>
<translation>روزهای خشک خالی‌مانده</translation>
</message>
<message>
<source>Outlier</source>
<translation>داده پرت</translation>
</message>
<message>
<source>Days early or late</source>
<translation>ثبت زودتر یا دیرتر روزها</translation>
</message>
<message>
<source>Drifts from its neighbours</source>
<translation>انحراف از همسایه‌ها</translation>
</message>
<message>
<source>Doubtful values or place</source>
<translation>مقادیر یا موقعیت مشکوک</translation>
</message>
<message>
<source>Not fully checked</source>
<translation>کامل بررسی نشده</translation>
</message>
<message>
<source>Nothing found</source>
<translation>موردی یافت نشد</translation>
</message>
<message>
<source>No records</source>
<translation>بدون آمار</translation>
</message>
<message>
<source>Doubtful place → likely spot</source>
<translation>موقعیت مشکوک ← محل محتمل</translation>
</message>
<message>
<source>Dead for a time</source>
<translation>مدتی ازکارافتاده</translation>
</message>
<message>
<source>Place not checked</source>
<translation>موقعیت بررسی‌نشده</translation>
</message>
<message>
<source>The region as a whole has no significant change, but parts of it have.</source>
<translation>کل منطقه تغییر معنی‌داری ندارد، اما بخش‌هایی از آن تغییر معنی‌دار دارند.</translation>
</message>
<message>
<source>There is too little data to tell whether the region has changed.</source>
<translation>داده‌ها برای قضاوت درباره تغییر منطقه کافی نیست.</translation>
</message>
<message>
<source>{variable} of {months}</source>
<translation>{variable} در {months}</translation>
</message>
<message>
<source>The region as a whole has no significant change.</source>
<translation>کل منطقه تغییر معنی‌داری ندارد.</translation>
</message>
<message>
<source>The region's {variable} changed by a step in {year}.</source>
<translation>در این منطقه، {variable} در سال {year} به صورت جهشی تغییر کرده است.</translation>
</message>
<message>
<source>The region's {variable} changed by a trend.</source>
<translation>در این منطقه، {variable} به صورت روند تغییر کرده است.</translation>
</message>
<message>
<source>The region's {variable} changed by a step about {year} or a trend.</source>
<translation>در این منطقه، {variable} یا با جهشی در حدود سال {year} یا به صورت روند تغییر کرده است.</translation>
</message>
<message>
<source>That is still provisional.</source>
<translation>این نتیجه هنوز قطعی نیست.</translation>
</message>
<message>
<source>A pale triangle compares the later half of a gauge's record with the earlier.</source>
<translation>مثلث کم‌رنگ نیمه دوم آمار ایستگاه را با نیمه نخست آن مقایسه می‌کند.</translation>
</message>
<message>
<source>A pale triangle compares the {variable} in the later half of a gauge's record with that in the earlier.</source>
<translation>مثلث کم‌رنگ {variable} را در نیمه دوم آمار ایستگاه با نیمه نخست آن مقایسه می‌کند.</translation>
</message>
<message>
<source>A pale triangle compares the {variable} before and from {year}, the region's likeliest year of change (or the halves of a record that does not span it).</source>
<translation>مثلث کم‌رنگ {variable} را از سال {year} (محتمل‌ترین سال تغییر در منطقه) به بعد با پیش از آن مقایسه می‌کند، یا اگر آمار آن سال را در بر نگیرد، دو نیمه آمار را با هم.</translation>
</message>
<message>
<source>Type the right depth as a number such as 12.5, from 0 to {most:,} mm.</source>
<translation>مقدار درست بارش را به صورت عددی مانند 12.5، از 0 تا {most:,} میلی‌متر، وارد کنید.</translation>
</message>
<message>
<source>Some of these days have decisions of their own. Undo those, and then move the days.</source>
<translation>برای برخی از این روزها تصمیم جداگانه‌ای ثبت شده است. آن تصمیم‌ها را لغو و سپس روزها را جابه‌جا کنید.</translation>
</message>
<message>
<source>Some of these days have decisions of their own, on their new dates. Undo those first.</source>
<translation>برای برخی از این روزها در تاریخ جدیدشان تصمیم جداگانه‌ای ثبت شده است. نخست آن تصمیم‌ها را لغو کنید.</translation>
</message>
<message>
<source>This store is read-only for you, so the decision was not kept. Ask for the right to write to it, or review a copy from Copy store. {cause}</source>
<translation>این پایگاه برای شما فقط‌خواندنی است، پس تصمیم ذخیره نشد. اجازه نوشتن در آن را درخواست کنید، یا نسخه‌ای را که با «رونوشت پایگاه» می‌سازید بازبینی کنید. {cause}</translation>
</message>
<message>
<source>Give a reason first, for whoever uses these records next.</source>
<translation>نخست دلیلی بنویسید تا کاربران بعدی این آمار از آن آگاه باشند.</translation>
</message>
<message>
<source>Gauge (bars), neighbours (dots)</source>
<translation>ایستگاه (میله‌ها)، همسایه‌ها (نقطه‌ها)</translation>
</message>
<message>
<source>Yearly ratio to the neighbours</source>
<translation>نسبت سالانه به همسایه‌ها</translation>
</message>
<message>
<source>Double-mass curve</source>
<translation>منحنی جرم مضاعف</translation>
</message>
<message>
<source>There is none: the gauge lacks two neighbours that it correlates with.</source>
<translation>موجود نیست: ایستگاه دو همسایه همبسته ندارد.</translation>
</message>
<message>
<source>As adjusted</source>
<translation>پس از تعدیل</translation>
</message>
<message>
<source>Neighbours' sum (m)</source>
<translation>بارش تجمعی همسایه‌ها (متر)</translation>
</message>
<message>
<source>Gauge's sum (m)</source>
<translation>بارش تجمعی ایستگاه (متر)</translation>
</message>
<message>
<source>This store has no records to review. Import some first.</source>
<translation>این پایگاه آماری برای بازبینی ندارد. نخست آمار وارد کنید.</translation>
</message>
<message>
<source>This is far more than the gauge's climate allows.</source>
<translation>این مقدار بسیار بیش از آن است که در اقلیم ایستگاه ممکن باشد.</translation>
</message>
<message>
<source>This is at odds with the neighbours or the climate.</source>
<translation>این مقدار با همسایه‌ها یا اقلیم سازگار نیست.</translation>
</message>
<message>
<source>No rain was booked where there should have been some.</source>
<translation>در زمانی که باید بارشی می‌بود، هیچ بارشی ثبت نشده است.</translation>
</message>
<message>
<source>The same values recur, as if stuck or entered twice.</source>
<translation>مقادیر یکسانی تکرار شده‌اند، گویی دستگاه گیر کرده یا داده دو بار وارد شده است.</translation>
</message>
<message>
<source>Several days' rain seems to be booked on the last of them.</source>
<translation>به نظر می‌رسد بارش چند روز در آخرین روز آن‌ها ثبت شده است.</translation>
</message>
<message>
<source>Rain seems to be booked on the wrong day. If it is early, move it later; if late, earlier.</source>
<translation>به نظر می‌رسد بارش در روز نادرستی ثبت شده است. اگر زودتر ثبت شده، آن را به روز بعد ببرید و اگر دیرتر، به روز قبل.</translation>
</message>
<message>
<source>Dry days seem to have been left blank.</source>
<translation>به نظر می‌رسد روزهای خشک خالی گذاشته شده‌اند.</translation>
</message>
<message>
<source>Kept</source>
<translation>حفظ شد</translation>
</message>
<message>
<source>Corrected</source>
<translation>اصلاح شد</translation>
</message>
<message>
<source>Scaled</source>
<translation>در ضریب ضرب شد</translation>
</message>
<message>
<source>Moved a day earlier</source>
<translation>به روز قبل منتقل شد</translation>
</message>
<message>
<source>Moved a day later</source>
<translation>به روز بعد منتقل شد</translation>
</message>
<message>
<source>{count:,} open</source>
<translation>{count:,} مورد باز</translation>
</message>
<message>
<source>{count:,} decided</source>
<translation>{count:,} مورد تصمیم‌گیری‌شده</translation>
</message>
<message>
<source>In this store: {counts}.</source>
<translation>در این پایگاه: {counts}.</translation>
</message>
<message>
<source>Nothing is open.</source>
<translation>هیچ مورد بازی وجود ندارد.</translation>
</message>
<message>
<source>No value is flagged. Screen records sets the flags.</source>
<translation>هیچ مقداری نشان مشکوک ندارد. این نشان‌ها را «کنترل کیفیت آمار» می‌گذارد.</translation>
</message>
<message>
<source>To decide</source>
<translation>در انتظار تصمیم</translation>
</message>
<message>
<source>Suspected change</source>
<translation>تغییر احتمالی</translation>
</message>
<message>
<source>Dismissed</source>
<translation>رد شد</translation>
</message>
<message>
<source>Change of {percent:+.0%}</source>
<translation>تغییر {percent:+.0%}</translation>
</message>
<message>
<source>Applied</source>
<translation>اعمال شد</translation>
</message>
<message>
<source>Observed: {depth} mm</source>
<translation>مشاهده‌شده: {depth} میلی‌متر</translation>
</message>
<message>
<source>No longer applies</source>
<translation>دیگر اعمال نمی‌شود</translation>
</message>
<message>
<source>Corrected to {depth} mm</source>
<translation>به {depth} میلی‌متر اصلاح شد</translation>
</message>
<message>
<source>The screening found: {finding}.</source>
<translation>یافته کنترل کیفیت: {finding}.</translation>
</message>
<message>
<source>This decision no longer applies, since the value was imported anew. Its reason was: {reason}</source>
<translation>این تصمیم دیگر اعمال نمی‌شود، زیرا مقدار دوباره وارد شده است. دلیل تصمیم این بود: {reason}</translation>
</message>
<message>
<source>Applied by Homogenize records on {day}.</source>
<translation>در {day} با «همگن‌سازی آمار» اعمال شد.</translation>
</message>
<message>
<source>{decision}. Decided on {day}. Reason: {reason}</source>
<translation>{decision}. تاریخ تصمیم: {day}. دلیل: {reason}</translation>
</message>
<message>
<source>Your decision about {when} is stored, and the next map will follow it.</source>
<translation>تصمیم شما درباره {when} ذخیره شد و در نقشه بعدی لحاظ می‌شود.</translation>
</message>
<message>
<source>The decision about {when} is undone. Screen the records again to renew its flag.</source>
<translation>تصمیم مربوط به {when} لغو شد. برای بازگشت نشان مشکوک آن، آمار را دوباره کنترل کیفیت کنید.</translation>
</message>
<message>
<source>The decision about {when} is undone.</source>
<translation>تصمیم مربوط به {when} لغو شد.</translation>
</message>
<message>
<source>From {month} the gauge catches {factor:.2f} times as much as before, set against its neighbours (90% interval {low:.2f} to {high:.2f}). The chance of a change near that date is {chance:.0%}.</source>
<translation>از {month}، بارش دریافتی ایستگاه در مقایسه با همسایه‌هایش {factor:.2f} برابر گذشته است (بازه 90% از {low:.2f} تا {high:.2f}). احتمال وقوع تغییر در حوالی آن تاریخ {chance:.0%} است.</translation>
</message>
<message>
<source>That is more than a move explains: look for a change of unit.</source>
<translation>این بیش از آن است که با جابه‌جایی ایستگاه توجیه شود: تغییر واحد را بررسی کنید.</translation>
</message>
<message>
<source>Whole span</source>
<translation>کل بازه</translation>
</message>
<message>
<source>Ratio to</source>
<translation>نسبت به</translation>
</message>
<message>
<source>Before</source>
<translation>قبل</translation>
</message>
<message>
<source>After</source>
<translation>بعد</translation>
</message>
<message>
<source>Change</source>
<translation>تغییر</translation>
</message>
<message>
<source>These points of {layer} are not on the earth, and were taken to have no place: {names}.</source>
<translation>این نقاط {layer} روی کره زمین قرار نمی‌گیرند و فاقد موقعیت در نظر گرفته شدند: {names}.</translation>
</message>
<message>
<source>These points of {layer} are at 0, 0, and were taken to have no place: {names}.</source>
<translation>این نقاط {layer} در مختصات 0، 0 قرار دارند و فاقد موقعیت در نظر گرفته شدند: {names}.</translation>
</message>
<message>
<source>The gauges' heights are about 3.28 times those of {dem}, so they seem to be in feet. Import them again from a column named elevation_ft.</source>
<translation>ارتفاع ایستگاه‌ها حدود 3.28 برابر ارتفاع‌های {dem} است، پس به نظر می‌رسد بر حسب فوت باشد. آن‌ها را از ستونی به نام elevation_ft دوباره وارد کنید.</translation>
</message>
<message>
<source>Skipped features of {layer} with no area: {names}.</source>
<translation>عارضه‌های فاقد مساحت در {layer} کنار گذاشته شدند: {names}.</translation>
</message>
<message>
<source>When the model was made: {note}</source>
<translation>هنگام ساخت مدل: {note}</translation>
</message>
<message>
<source>The layer has no CRS, so its coordinates are taken as metres on a plane.</source>
<translation>لایه سیستم مختصات (CRS) ندارد، پس مختصات آن مسطحاتی و بر حسب متر فرض می‌شود.</translation>
</message>
<message>
<source>{code:g} was taken as a code for missing at {names}.</source>
<translation>در {names} مقدار {code:g} کد داده مفقود در نظر گرفته شد.</translation>
</message>
<message>
<source>{field} is negative at {names}, so the map may go below zero. If it is rain, correct those.</source>
<translation>مقدار {field} در {names} منفی است، پس مقادیر نقشه ممکن است کمتر از صفر شود. اگر این فیلد بارش است، آن مقادیر را اصلاح کنید.</translation>
</message>
<message>
<source>it has no value for a forecast that is issued at {date}</source>
<translation>برای پیش‌بینی‌ای که در {date} صادر می‌شود مقداری ندارد</translation>
</message>
<message>
<source>it covers {count} of the training years, and {fewest} are needed</source>
<translation>{count} سال از سال‌های آموزش را پوشش می‌دهد، در حالی که {fewest} سال لازم است</translation>
</message>
<message>
<source>Bring it up to date.</source>
<translation>آن را به‌روز کنید.</translation>
</message>
<message>
<source>Bring it up to date, or set {lead_option} to {lead}, {months_option} to {months} and {year_option} to {year}.</source>
<translation>آن را به‌روز کنید، یا {lead_option} را {lead}، {months_option} را {months} و {year_option} را {year} بگذارید.</translation>
</message>
<message>
<source>{index} ends in {month}, {months} early. Past forecasts had it in time. {way_out}</source>
<translation>{index} در {month}، یعنی {months} زودتر از موعد لازم، پایان می‌یابد. در پیش‌بینی‌های گذشته به‌موقع در دسترس بوده است. {way_out}</translation>
</message>
<message>
<source>{third}, {low} to {high}%</source>
<translation>{third}، {low} تا {high}%</translation>
</message>
<message>
<source>{third}, {low}% or more</source>
<translation>{third}، {low}% یا بیشتر</translation>
</message>
<message>
<source>Above normal</source>
<translation>بیش از نرمال</translation>
</message>
<message>
<source>Near normal, 40% or more</source>
<translation>نزدیک به نرمال، 40% یا بیشتر</translation>
</message>
<message>
<source>Below normal</source>
<translation>کمتر از نرمال</translation>
</message>
<message>
<source>No third reaches 40%</source>
<translation>هیچ سهکی به 40% نمی‌رسد</translation>
</message>
<message>
<source>No skill</source>
<translation>بدون مهارت</translation>
</message>
<message>
<source>Skill not tested</source>
<translation>مهارت آزموده نشده</translation>
</message>
<message>
<source>Dry season</source>
<translation>فصل خشک</translation>
</message>
<message>
<source>The skill is not known: {years} could be forecast from earlier ones, and {fewest} are needed.</source>
<translation>مهارت معلوم نیست: {years} از روی سال‌های پیش از خود قابل پیش‌بینی بود، در حالی که {fewest} سال لازم است.</translation>
</message>
<message>
<source>Lower {option}, or select longer records.</source>
<translation>{option} را کمتر کنید یا آمار طولانی‌تری انتخاب کنید.</translation>
</message>
<message>
<source>were better than the climate's, with {gain:.0%} less error</source>
<translation>از احتمال‌های اقلیمی بهتر بود و {gain:.0%} خطای کمتری داشت</translation>
</message>
<message>
<source>were better than the climate's, though that may be luck</source>
<translation>از احتمال‌های اقلیمی بهتر بود، هرچند این برتری ممکن است تصادفی باشد</translation>
</message>
<message>
<source>were worse than the climate's</source>
<translation>از احتمال‌های اقلیمی بدتر بود</translation>
</message>
<message>
<source>were no better than the climate's</source>
<translation>از احتمال‌های اقلیمی بهتر نبود</translation>
</message>
<message>
<source>the chances of such forecasts</source>
<translation>احتمال‌های این‌گونه پیش‌بینی‌ها</translation>
</message>
<message>
<source>the chances for the months still to come</source>
<translation>احتمال‌های مربوط به ماه‌های باقی‌مانده</translation>
</message>
<message>
<source>Tested on {years}, {chances} {finding} (RPSS {skill}; 0 is no gain and 1 is perfect), and the 90% intervals held {coverage:.0%} of the totals.</source>
<translation>در آزمون روی {years}، {chances} {finding} (RPSS برابر {skill}؛ 0 یعنی بدون بهبود و 1 یعنی بی‌نقص) و بازه‌های 90% توانستند {coverage:.0%} مجموع‌های بارش را در بر بگیرند.</translation>
</message>
<message>
<source>With under {fewest} whole seasons, skipped {gauges}.</source>
<translation>ایستگاه‌های دارای کمتر از {fewest} فصل کامل کنار گذاشته شدند ({gauges}).</translation>
</message>
<message>
<source>The season is dry at {gauges}, where the thirds say little. A rainless season counts in the driest third, which may then hold far more than a third of the years.</source>
<translation>این فصل در برخی ایستگاه‌ها ({gauges}) خشک است و سهک‌ها در آنجا چندان گویا نیستند. فصل بدون بارش در خشک‌ترین سهک به حساب می‌آید، که در این صورت ممکن است بسیار بیش از یک‌سوم سال‌ها را در بر گیرد.</translation>
</message>
<message>
<source>Only {count} years could be tested, so the skill and the grey areas are rough.</source>
<translation>فقط {count} سال قابل آزمون بود، پس مهارت و پهنه‌های خاکستری تقریبی‌اند.</translation>
</message>
<message>
<source>The data on {missing} were not at hand, so the skill is that of past forecasts without them.</source>
<translation>داده‌های {missing} در دست نبود، پس مهارت مربوط به پیش‌بینی‌های گذشته‌ای است که بدون آن‌ها انجام شده‌اند.</translation>
</message>
<message>
<source>Their RPSS is {without}. The output RPSS, {with_all}, and the tables and figures of past forecasts are of those that had every predictor.</source>
<translation>RPSS آن‌ها برابر {without} است. خروجی RPSS، یعنی {with_all}، و جدول‌ها و نمودارهای پیش‌بینی‌های گذشته مربوط به پیش‌بینی‌هایی است که همه پیش‌بینی‌کننده‌ها را داشته‌اند.</translation>
</message>
<message>
<source>No gauge has enough whole years to look for the network's regimes, so it is taken to have one.</source>
<translation>هیچ ایستگاهی سال‌های کامل کافی برای یافتن رژیم‌های شبکه ندارد، پس شبکه دارای یک رژیم فرض می‌شود.</translation>
</message>
<message>
<source>The network's change of {years} is provisional: so few years cannot tell a new regime from a dry or wet spell.</source>
<translation>تغییر شبکه در {years} هنوز قطعی نیست: با این سال‌های اندک نمی‌توان رژیم جدید را از دوره خشک یا تر بازشناخت.</translation>
</message>
<message>
<source>It starts no regime unless {option} is set to {starts} where a regime is chosen.</source>
<translation>این تغییر آغاز رژیمی به شمار نمی‌آید، مگر آنکه هنگام انتخاب رژیم، {option} برابر {starts} گذاشته شود.</translation>
</message>
<message>
<source>The rain of {spells} was unlike the rest, but then came back. Such a spell starts no regime, unless {option} names its years.</source>
<translation>بارش {spells} با بقیه سال‌ها تفاوت داشت، اما سپس به وضع پیشین بازگشت. چنین دوره‌ای آغاز رژیمی به شمار نمی‌آید، مگر آنکه سال‌هایش در {option} ذکر شود.</translation>
</message>
<message>
<source>The network has a change that is more likely a trend than a step, and a trend starts no regime.</source>
<translation>شبکه تغییری دارد که بیشتر به روند می‌ماند تا جهش، و روند آغاز رژیمی به شمار نمی‌آید.</translation>
</message>
<message>
<source>To fit the recent climate alone, set {option}.</source>
<translation>برای برازش فقط به اقلیم اخیر، {option} را تعیین کنید.</translation>
</message>
<message>
<source>areal mean</source>
<translation>میانگین پهنه</translation>
</message>
<message>
<source>areal means</source>
<translation>میانگین پهنه</translation>
</message>
<message>
<source>Under {fewest} gauges reported in {periods}: their error is unknown.</source>
<translation>در {periods} کمتر از {fewest} ایستگاه گزارش داده است: خطای این دوره‌ها برآورد نشده است.</translation>
</message>
<message>
<source>period</source>
<translation>دوره</translation>
</message>
<message>
<source>periods</source>
<translation>دوره</translation>
</message>
<message>
<source>The areal rain rests on {count} with a place and a value: {gauges}. So it has no standard error and takes no account of the terrain, and kriging adds little to the Thiessen mean.</source>
<translation>بارش میانگین پهنه بر {count} دارای موقعیت و مقدار تکیه دارد: {gauges}. از این رو خطای استاندارد ندارد و پستی و بلندی را لحاظ نمی‌کند، و کریجینگ چیز چندانی به میانگین تیسن نمی‌افزاید.</translation>
</message>
<message>
<source>Elevation is not used: a drift needs four gauges at different heights.</source>
<translation>ارتفاع به کار نرفته است: روند ارتفاعی به چهار ایستگاه در ارتفاع‌های متفاوت نیاز دارد.</translation>
</message>
<message>
<source>Elevation is not used: as a drift it changes the leave-one-out error by {change:+.0%}.</source>
<translation>ارتفاع به کار نرفته است: روند ارتفاعی، خطای حاصل از کنار گذاشتن نوبتی ایستگاه‌ها را {change:+.0%} تغییر می‌دهد.</translation>
</message>
<message>
<source>The gauges are too few ({fewest} are needed) or too unlike to fit a variogram, so a linear one was used. The errors are rough.</source>
<translation>ایستگاه‌ها کمتر ({fewest} ایستگاه لازم است) یا ناهمسان‌تر از آن‌اند که بتوان واریوگرامی برازش داد، پس واریوگرام linear به کار رفت. خطاها تقریبی‌اند.</translation>
</message>
<message>
<source>The DEM has holes in {areas}, so the mean height is that of the rest.</source>
<translation>مدل رقومی ارتفاع (DEM) در {areas} بخش‌های بدون مقدار دارد، پس ارتفاع میانگین از بقیه پهنه به دست آمده است.</translation>
</message>
<message>
<source>Mostly beyond the outermost gauges, and so extrapolated: {areas}.</source>
<translation>این پهنه‌ها عمدتاً بیرون از دورترین ایستگاه‌ها هستند و از این رو برون‌یابی شده‌اند: {areas}.</translation>
</message>
<message>
<source>local coordinates, taken as metres</source>
<translation>مختصات محلی، با فرض واحد متر</translation>
</message>
<message>
<source>a local projection</source>
<translation>یک سیستم تصویر محلی</translation>
</message>
<message>
<source>degrees</source>
<translation>درجه</translation>
</message>
<message>
<source>feet</source>
<translation>فوت</translation>
</message>
<message>
<source>metres</source>
<translation>متر</translation>
</message>
<message>
<source>map units</source>
<translation>واحد نقشه</translation>
</message>
<message>
<source>Places may be off by {metres} m between {crs} and WGS 84, with the best transformation at hand.</source>
<translation>با بهترین تبدیل موجود، موقعیت‌ها میان {crs} و WGS 84 ممکن است {metres} متر خطا داشته باشند.</translation>
</message>
<message>
<source>The datum of {crs} was taken to be WGS 84, whose ellipsoid it has.</source>
<translation>دیتوم {crs} همان WGS 84 فرض شد، زیرا بیضوی آن‌ها یکی است.</translation>
</message>
<message>
<source>No transformation between {crs} and WGS 84 is at hand here, so places may be off by hundreds of metres. Install its datum grid, or reproject the layer.</source>
<translation>در اینجا تبدیلی میان {crs} و WGS 84 در دسترس نیست، پس موقعیت‌ها ممکن است صدها متر خطا داشته باشند. شبکه تبدیل دیتوم آن را نصب کنید یا سیستم تصویر لایه را تغییر دهید.</translation>
</message>
<message>
<source>Every gauge has the value {value:g}, so the surface is constant and has no isohyets.</source>
<translation>مقدار همه ایستگاه‌ها {value:g} است، پس سطح ثابت است و خط هم‌باران ندارد.</translation>
</message>
<message>
<source>{count} gauges are too few to fit a variogram ({fewest} are needed), so a default {model} one was used. Read the map as a sketch, and its standard error as rough.</source>
<translation>{count} ایستگاه برای برازش واریوگرام کافی نیست ({fewest} ایستگاه لازم است)، پس واریوگرام پیش‌فرض {model} به کار رفت. نقشه را طرحی کلی و خطای استاندارد آن را تقریبی بدانید.</translation>
</message>
<message>
<source>Give a larger {nugget} or the exponential model, or leave {sill} and {range} empty.</source>
<translation>{nugget} را بزرگ‌تر کنید یا مدل exponential را برگزینید، یا {sill} و {range} را خالی بگذارید.</translation>
</message>
<message>
<source>The Gaussian model is too smooth for these gauges. Set {option} to auto.</source>
<translation>مدل gaussian برای این ایستگاه‌ها بیش از حد هموار است. {option} را auto بگذارید.</translation>
</message>
<message>
<source>Look for close gauges that disagree, and keep the map near the gauges.</source>
<translation>ایستگاه‌های نزدیک به هم را که مقادیر ناسازگار دارند بیابید و نقشه را به نزدیکی ایستگاه‌ها محدود کنید.</translation>
</message>
<message>
<source>The map runs from {lowest:.4g} to {highest:.4g}, far beyond its gauges ({least:.4g} to {most:.4g}). Those highs and lows come from the variogram, and were not measured.</source>
<translation>مقادیر نقشه از {lowest:.4g} تا {highest:.4g} است، بسیار فراتر از دامنه ایستگاه‌های آن ({least:.4g} تا {most:.4g}). این بیشینه‌ها و کمینه‌ها حاصل واریوگرام‌اند و اندازه‌گیری نشده‌اند.</translation>
</message>
<message>
<source>The map is flat.</source>
<translation>نقشه یکنواخت است.</translation>
</message>
<message>
<source>The map is flat but for the effect of height.</source>
<translation>نقشه جز اثر ارتفاع، یکنواخت است.</translation>
</message>
<message>
<source>The values show no spatial structure: near gauges are no more alike than far ones. {flat} More gauges, or a given variogram, would be needed to say more.</source>
<translation>مقادیر هیچ ساختار مکانی نشان نمی‌دهند: ایستگاه‌های نزدیک بیش از ایستگاه‌های دور به هم شبیه نیستند. {flat} برای نتیجه‌گیری بیشتر، ایستگاه‌های بیشتر یا واریوگرامی ازپیش‌تعیین‌شده لازم است.</translation>
</message>
<message>
<source>The values show little or no spatial structure: a flat map of their mean predicts about as well.</source>
<translation>مقادیر ساختار مکانی ندارند یا ساختار ضعیفی دارند: نقشه‌ای یکنواخت از میانگین آن‌ها تقریباً به همان خوبی برآورد می‌کند.</translation>
</message>
<message>
<source>The given variogram predicts the gauges far worse than their mean does (RMSE {rmse:.4g}).</source>
<translation>واریوگرام داده‌شده مقادیر ایستگاه‌ها را بسیار بدتر از میانگین آن‌ها برآورد می‌کند (RMSE برابر {rmse:.4g}).</translation>
</message>
<message>
<source>Add a {nugget}, or leave {sill} and {range} empty to have one fitted.</source>
<translation>مقداری برای {nugget} بدهید، یا {sill} و {range} را خالی بگذارید تا واریوگرام برازش داده شود.</translation>
</message>
<message>
<source>Elevation drift is {drift:+.3g} per 100 m. It changes the leave-one-out RMSE from {before:.4g} to {after:.4g}.</source>
<translation>روند ارتفاعی {drift:+.3g} در هر 100 متر است. این روند، RMSE حاصل از کنار گذاشتن نوبتی ایستگاه‌ها را از {before:.4g} به {after:.4g} می‌رساند.</translation>
</message>
<message>
<source>The map is better without the DEM.</source>
<translation>نقشه بدون مدل رقومی ارتفاع (DEM) بهتر است.</translation>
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
<source>The height of {gauges} was not checked, for lack of a stated height or of a value in {option}: {names}.</source>
<translation>ارتفاع {gauges} به سبب نبود ارتفاع اعلام‌شده یا نبود مقدار در {option} بررسی نشد: {names}.</translation>
</message>
<message>
<source>The gauges' stated heights differ from the DEM by {metres:,.0f} m (median), so single heights were not checked. Check that both are in metres.</source>
<translation>ارتفاع اعلام‌شده ایستگاه‌ها {metres:,.0f} متر (میانه) با مدل رقومی ارتفاع (DEM) اختلاف دارد، پس ارتفاع تک‌تک ایستگاه‌ها بررسی نشد. مطمئن شوید که هر دو بر حسب مترند.</translation>
</message>
<message>
<source>The gauges' stated heights differ from the DEM by {metres:.0f} m (median), so the DEM's were used. Check that both are in metres.</source>
<translation>ارتفاع اعلام‌شده ایستگاه‌ها {metres:.0f} متر (میانه) با مدل رقومی ارتفاع (DEM) اختلاف دارد، پس ارتفاع‌های مدل رقومی به کار رفت. مطمئن شوید که هر دو بر حسب مترند.</translation>
</message>
<message>
<source>Took the DEM's height where the stated one is far off: {gauges}.</source>
<translation>هر جا ارتفاع اعلام‌شده اختلاف زیادی داشت، مقدار مدل رقومی ارتفاع (DEM) به کار رفت: {gauges}.</translation>
</message>
<message>
<source>The gauges' heights are about 3.28 times those of {dem}, so they were read as feet.</source>
<translation>ارتفاع ایستگاه‌ها حدود 3.28 برابر ارتفاع‌های {dem} است، پس بر حسب فوت در نظر گرفته شد.</translation>
</message>
<message>
<source>The targets' heights are about 3.28 times those of {dem}, so they were read as feet.</source>
<translation>ارتفاع نقاط هدف حدود 3.28 برابر ارتفاع‌های {dem} است، پس بر حسب فوت در نظر گرفته شد.</translation>
</message>
<message>
<source>{dem} is about 3.28 times the stated heights, so it was read as feet.</source>
<translation>مقادیر {dem} حدود 3.28 برابر ارتفاع‌های اعلام‌شده است، پس بر حسب فوت در نظر گرفته شد.</translation>
</message>
<message>
<source>Too few sites with a stated height lie on {dem} to check it. Make sure that it is in metres.</source>
<translation>شمار محل‌های دارای ارتفاع اعلام‌شده در محدوده {dem} برای بررسی آن کافی نیست. مطمئن شوید که بر حسب متر است.</translation>
</message>
<message>
<source>The stated height is about 3.28 times that of the nearest gauge at {names}. If it is in feet, name its field elevation_ft, or give {dem}.</source>
<translation>در {names} ارتفاع اعلام‌شده حدود 3.28 برابر ارتفاع نزدیک‌ترین ایستگاه است. اگر بر حسب فوت است، نام فیلد آن را elevation_ft بگذارید یا {dem} بدهید.</translation>
</message>
<message>
<source>The stated height was used, but is far from that of {dem}, at {names}. Check the places, and that both are in metres.</source>
<translation>در {names} ارتفاع اعلام‌شده به کار رفت، اما با ارتفاع {dem} اختلاف زیادی دارد. موقعیت‌ها را بررسی کنید و مطمئن شوید که هر دو بر حسب مترند.</translation>
</message>
<message>
<source>{layer} has no coordinate system, and was taken to be in {crs}, which puts it among the gauges.</source>
<translation>{layer} سیستم مختصات ندارد و سیستم آن {crs} فرض شد، که آن را در میان ایستگاه‌ها قرار می‌دهد.</translation>
</message>
<message>
<source>Far from every gauge, by up to {km:,.0f} km: {names}.</source>
<translation>این موارد از همه ایستگاه‌ها دورند، تا {km:,.0f} کیلومتر: {names}.</translation>
</message>
<message>
<source>Check the coordinates of {layer}.</source>
<translation>مختصات {layer} را بررسی کنید.</translation>
</message>
<message>
<source>Far from all other gauges, by up to {km:,.0f} km: {gauges}.</source>
<translation>این ایستگاه‌ها از همه ایستگاه‌های دیگر دورند، تا {km:,.0f} کیلومتر: {gauges}.</translation>
</message>
<message>
<source>Check the coordinates.</source>
<translation>مختصات را بررسی کنید.</translation>
</message>
<message>
<source>Points within a metre of each other were merged, and their values averaged: {points}.</source>
<translation>نقاطی که در فاصله یک‌متری یکدیگر بودند ادغام شدند و از مقادیرشان میانگین گرفته شد: {points}.</translation>
</message>
<message>
<source>no coordinates</source>
<translation>بدون مختصات</translation>
</message>
<message>
<source>no value</source>
<translation>بدون مقدار</translation>
</message>
<message>
<source>Skipped {count} with {what}: {gauges}.</source>
<translation>{count} {what} کنار گذاشته شد: {gauges}.</translation>
</message>
<message>
<source>Skipped gauges that have no height, in the DEM or stated: {gauges}.</source>
<translation>ایستگاه‌هایی که نه ارتفاع اعلام‌شده دارند و نه ارتفاعی در مدل رقومی ارتفاع (DEM)، کنار گذاشته شدند: {gauges}.</translation>
</message>
<message>
<source>Elevation is not used: the leave-one-out RMSE is {without:.4g} without it, and no lower with it ({with_drift:.4g}).</source>
<translation>ارتفاع به کار نرفته است: RMSE حاصل از کنار گذاشتن نوبتی ایستگاه‌ها بدون آن {without:.4g} است و با آن کمتر نمی‌شود ({with_drift:.4g}).</translation>
</message>
<message>
<source>{option}=always uses it all the same.</source>
<translation>با {option}=always ارتفاع در هر حال به کار می‌رود.</translation>
</message>
<message>
<source>Most gauges are dry, and the others show no spatial structure. A linear variogram keeps the rain around the gauges that had it: read the map as a sketch.</source>
<translation>بیشتر ایستگاه‌ها بدون بارش‌اند و بقیه ساختار مکانی نشان نمی‌دهند. واریوگرام linear بارش را پیرامون ایستگاه‌هایی که بارش داشته‌اند نگه می‌دارد: نقشه را طرحی کلی بدانید.</translation>
</message>
<message>
<source>Kriging gave negative rain in {cells}, which were set to zero.</source>
<translation>کریجینگ در {cells} بارش منفی به دست داد، که برابر صفر گذاشته شد.</translation>
</message>
<message>
<source>A nugget of {nugget:.3g} was added, to keep the equations stable.</source>
<translation>برای پایدار ماندن معادلات، اثر قطعه‌ای به اندازه {nugget:.3g} افزوده شد.</translation>
</message>
<message>
<source>The region holds {gauges} with enough years, so its verdict rests on the nearest: {names}.</source>
<translation>منطقه شامل {gauges} با سال‌های آماری کافی است، پس نتیجه آن بر نزدیک‌ترین ایستگاه‌ها تکیه دارد: {names}.</translation>
</message>
<message>
<source>The rain has no one season, or has it at another time than the rest, so there is no onset or length at {gauges}.</source>
<translation>در این ایستگاه‌ها بارش یک فصل مشخص ندارد یا فصل آن با بقیه هم‌زمان نیست، پس آغاز و طول فصل تعیین نشد: {gauges}.</translation>
</message>
<message>
<source>Choose one season's {option}.</source>
<translation>{option} را برابر ماه‌های یک فصل بگذارید.</translation>
</message>
</context>
</TS>