"""Seeded runs of every algorithm, written with public names alone so that any revision can run them.

A case is (algorithm, parameters). In a parameter, {sample} is the folder of the synthetic sample, {models} that of
the released model files, {shared} that of the real gauges, and {out} the case's own folder. STATIONS names one of
NETWORKS, of which each case gets a fresh store. Every output that a case does not name is asked for as well, but for
those in "without".
"""

SAMPLE_REGION = {"REGION": "{sample}/synthetic_basin.geojson"}
SAMPLE_TERRAIN = SAMPLE_REGION | {"DEM": "{sample}/synthetic_dem.tif", "PIXEL_SIZE": 4000}
US_TERRAIN = {"REGION": "{shared}/us_southwest/boundary.geojson", "DEM": "{shared}/us_southwest/dem.tif"}
PROVINCES = {"REGION": "{shared}/iran_monthly/provinces.geojson"}
NOT_YET_OBSERVED = {"without": ["OBSERVED", "DIFFERENCE"]}


def _real(name, rain, **more):
    files = {"FILES": [f"{{shared}}/{name}/{rain}.csv.gz"], "STATION_TABLE": f"{{shared}}/{name}/stations.csv"}
    return files | more


NETWORKS = {
    "sample": {
        "FILES": ["{sample}/synthetic_rain.csv"],
        "STATION_TABLE": "{sample}/synthetic_stations.csv",
        "YEAR_START_MONTH": 10,
    },
    "us": _real("us_southwest", "daily", YEAR_START_MONTH=10),
    "trentino": _real("trentino", "daily"),
    "iran": _real("iran_monthly", "monthly", YEAR_START_MONTH=10),
    "iran_daily": _real("iran_daily", "daily", CALENDAR="solar_hijri", YEAR_START_MONTH=7),
    "dirty": _real("iran_dirty", "daily"),
    "colorado": _real("colorado", "monthly"),
}


def _on(network, algorithm, **parameters):
    return algorithm, {"STATIONS": network, **parameters}


def _model(name, algorithm, **parameters):
    return algorithm, {"MODEL": f"{{models}}/{name}.json", **parameters}


def _points(network, **parameters):
    return "krige_isohyets", {"INPUT": f"{{{network}_summary}}", **parameters}


MODELS = (
    "latent",
    "wilks",
    "wilks_by_day",
    "spells",
    "scenario",
    "historical",
    "regional_latent",
    "regional_wilks",
    "hijri_season",
)
SHORT = {"FIRST_YEAR": 2005}
GIVEN_VARIOGRAM = {"VARIOGRAM": "exponential", "NUGGET": 50, "SILL": 4000, "RANGE": 90}

CASES = {
    "records.import": ("import_rainfall", NETWORKS["sample"] | {"STORE": "{out}/new.gpkg"}),
    "records.preview": ("import_rainfall", NETWORKS["dirty"] | {"PREVIEW": True, "without": ["STORE"]}),
    "records.summary": _on("sample", "summarize_rainfall", MAX_MISSING_DAYS=3),
    "records.summary_hijri": _on("iran_daily", "summarize_rainfall"),
    "records.summary_monthly": _on("iran", "summarize_rainfall", FIRST_YEAR=1980),
    "records.export": _on("sample", "export_rainfall", STEP="monthly", FORMAT="long", OUTPUT="{out}/rain.csv"),
    "records.export_swat": _on("sample", "export_rainfall", OUTPUT="{out}/pcp.cli", FIRST_YEAR=2020),
    "records.export_subbasins": _on(
        "sample", "export_rainfall", FORMAT="hec_hms", FIRST_YEAR=2020, OUTPUT="{out}/rain.csv", **SAMPLE_REGION
    ),
    "records.export_netcdf": _on("sample", "export_rainfall", OUTPUT="{out}/rain.nc", STEP="annual"),
    "quality.screen": _on("sample", "screen_records", **SHORT),
    "quality.screen_dirty": _on("dirty", "screen_records", GRUBBS_SCALE="log", MAX_MISSING_DAYS=5),
    "quality.screen_alpine": _on("trentino", "screen_records", USE_FLAGGED=False, without=["REPORT"]),
    "quality.screen_monthly": _on("iran", "screen_records"),
    "quality.fill": _on("sample", "fill_gaps", SEED=1),
    "quality.fill_markov": _on("iran_daily", "fill_gaps", SEED=1, METHOD="markov", ACTION="preview"),
    "quality.fill_dirty": _on("dirty", "fill_gaps", SEED=1, FIRST_YEAR=2015, ACTION="preview"),
    "quality.fill_monthly": _on("iran", "fill_gaps", SEED=1, EXTEND=True),
    "annual.forecast": _on(
        "sample", "forecast_annual", METHOD="shrunk", SEED=1, LAST_YEAR=2020, DEPTH=250, **SAMPLE_TERRAIN
    ),
    "annual.forecast_matalas": _on(
        "iran_daily", "forecast_annual", SEED=1, METHOD="matalas", LEAD_YEARS=3, PIXEL_SIZE=30000, **NOT_YET_OBSERVED
    ),
    "annual.forecast_regime": _on(
        "sample",
        "forecast_annual",
        METHOD="shrunk",
        SEED=1,
        REGIME="latest",
        TREND="hold",
        PIXEL_SIZE=9000,
        **NOT_YET_OBSERVED,
    ),
    "annual.outlook": _on(
        "us",
        "forecast_annual",
        METHOD="shrunk",
        SEED=1,
        MONTHS_OBSERVED=4,
        LAST_YEAR=2010,
        PREDICTORS="{shared}/oni.txt",
        PIXEL_SIZE=20000,
        MEMBERS=200,
        **US_TERRAIN,
    ),
    "annual.hindcast": _on("sample", "hindcast_annual", METHOD="shrunk", SEED=1, MEMBERS=100, **SAMPLE_REGION),
    "annual.hindcast_outlook": _on("iran", "hindcast_annual", METHOD="shrunk", SEED=1, MEMBERS=100, MONTHS_OBSERVED=6),
    "annual.simulate": _on("sample", "simulate_annual", SEED=1, REALIZATIONS=20, OUTPUT="{out}/series.csv"),
    "annual.simulate_fitted": _on(
        "iran", "simulate_annual", SEED=1, REALIZATIONS=5, TRANSFORM="fitted", OUTPUT="{out}/series.csv"
    ),
    "maps.krige": _points("sample", **SAMPLE_TERRAIN),
    "maps.krige_given": _points("sample", PIXEL_SIZE=5000, AZIMUTH=30, RANGE_RATIO=2, **GIVEN_VARIOGRAM),
    "maps.krige_pykrige": _points("sample", PIXEL_SIZE=9000, ENGINE="pykrige", **GIVEN_VARIOGRAM),
    "maps.krige_window": _points("colorado", PIXEL_SIZE=10000, NEIGHBOURS=20, DEM="{shared}/colorado/dem.tif"),
    "maps.krige_large": _points("colorado", PIXEL_SIZE=10000, DEM="{shared}/colorado/dem.tif"),
    "maps.krige_log": _points("us", PIXEL_SIZE=15000, MAP_TRANSFORM="log", ANISOTROPY="fitted", **US_TERRAIN),
    "maps.normal": _on("sample", "map_rainfall", **SAMPLE_TERRAIN),
    "maps.normal_by_month": _on("iran", "map_rainfall", PERIOD="normal_by_month", MONTHS="1, 7", PIXEL_SIZE=40000),
    "maps.spi": _on("iran", "map_rainfall", VARIABLE="spi", FIRST_YEAR=2007, LAST_YEAR=2009, PIXEL_SIZE=40000),
    "maps.spi_dry_month": _on(
        "us", "map_rainfall", VARIABLE="spi", PERIOD="month", MONTHS="6", FIRST_YEAR=2001, LAST_YEAR=2002, **US_TERRAIN
    ),
    "maps.percent": _on(
        "sample", "map_rainfall", VARIABLE="percent_of_normal", MONTHS="12,1,2", FIRST_YEAR=2023, PIXEL_SIZE=9000
    ),
    "maps.storm": _on("trentino", "map_rainfall", START_DATE="1966-11-03", END_DATE="1966-11-05", PIXEL_SIZE=3000),
    "season.forecast": _on(
        "iran",
        "forecast_season",
        MONTHS="10, 11, 12",
        SEASON_YEAR=2015,
        PREDICTORS="{shared}/oni.txt",
        PIXEL_SIZE=30000,
        without=["AREAS"],
    ),
    "season.under_way": _on(
        "sample", "forecast_season", MONTHS="12, 1, 2", SEASON_YEAR=2024, LEAD_MONTHS=-2, DEPTH=100, **SAMPLE_TERRAIN
    ),
    "drought.provinces": _on("iran", "monitor_drought", MONTH="2008-05", without=["PDF"], **PROVINCES),
    "maps.areal": _on("sample", "areal_rainfall", SEED=1, DEPTH=250, DEM=SAMPLE_TERRAIN["DEM"], **SAMPLE_REGION),
    "maps.areal_months": _on("iran", "areal_rainfall", STEP="month", without=["FORECASTS"], **PROVINCES, **SHORT),
    "maps.areal_days": _on("us", "areal_rainfall", STEP="day", FIRST_YEAR=2016, without=["FORECASTS"], **US_TERRAIN),
    "maps.areal_season": _on("us", "areal_rainfall", MONTHS="7,8,9", DRIFT="always", SEED=1, **US_TERRAIN),
    "shifts.sample": _on("sample", "map_regime_shifts"),
    "shifts.seasons": _on(
        "iran_daily", "map_regime_shifts", PERIOD="season", VARIABLES=["wet_days", "max_day", "dry_spell", "shape"]
    ),
    "shifts.alpine": _on("trentino", "map_regime_shifts", MONTHS="4,5,6", CUTOFF_YEARS=8),
    "shifts.monthly": _on("iran", "map_regime_shifts"),
    "homogeneity.sample": _on("sample", "homogenize_records"),
    "trends.sample": _on("sample", "map_trends"),
    "trends.provinces": _on("iran", "map_trends", MONTHS="11,12,1,2,3", FIRST_YEAR=1975, **PROVINCES),
    "design.sample": _on("sample", "design_rainfall", RATIOS="1h=0.4, 6h=0.7", SEED=1),
    "daily.latent": _on("sample", "fit_daily_model"),
    "daily.latent_gaps": _on("trentino", "fit_daily_model", without=["REPORT"]),
    "daily.latent_desert": _on("iran_daily", "fit_daily_model", AMOUNTS="gamma"),
    "daily.wilks": _on("sample", "fit_daily_model", METHOD="wilks", OCCURRENCE="markov_aic", AMOUNTS="best_tail"),
    "daily.wilks_gaps": _on("dirty", "fit_daily_model", METHOD="wilks", without=["REPORT"], MONTHS="1,2,3"),
    "daily.by_day": _on(
        "iran_daily", "fit_daily_model", METHOD="independent", TRANSITIONS="day_of_year", AMOUNTS="gamma_thom"
    ),
    "daily.spells": _on("iran_daily", "fit_daily_model", METHOD="independent", OCCURRENCE="spells", AMOUNTS="pareto"),
    "daily.historical": _on("sample", "fit_daily_model", METHOD="wilks", REGIME="historical", REGIME_STARTS="2005"),
    "daily.spell_lengths": _on("iran_daily", "fit_spell_lengths", SEED=1),
    "daily.evaluate": _on("sample", "evaluate_simulation", MODEL="{models}/latent.json", REALIZATIONS=5, SEED=1),
    "daily.evaluate_file": _on("sample", "evaluate_simulation", SIMULATION="{simulation}", SEED=1, without=["REPORT"]),
    "daily.scenario": _model("latent", "apply_scenario", TOTAL_FACTOR="0.8", WET_DAY_FACTOR="0.9"),
    "daily.scenario_wilks": _model("wilks", "apply_scenario", VARIABILITY_FACTOR="1.2", WET_DAY_FACTOR="1.1"),
    "daily.scenario_spells": _model("spells", "apply_scenario", TOTAL_FACTOR="0.8"),
    "daily.risk": _model("latent", "assess_risk", YEARS=300, REALIZATIONS=2, SEED=1, **SAMPLE_REGION),
    "daily.follow": _model(
        "latent", "simulate_daily", FORECAST="{forecast}", REALIZATIONS=20, SEED=1, OUTPUT="{out}/rain.csv"
    ),
    "daily.subbasins": _model("latent", "simulate_daily", YEARS=5, SEED=1, OUTPUT="{out}/rain.csv", **SAMPLE_REGION),
    "daily.saved": _model("wilks", "simulate_daily", YEARS=3, SEED=1, OUTPUT="{out}/rain.nc", STORE="{out}/new.gpkg"),
    **{
        f"daily.simulate_{name}": _model(name, "simulate_daily", YEARS=25, SEED=1, OUTPUT="{out}/rain.csv")
        for name in MODELS
    },
    "regional.neighbours": _on(
        "sample", "fit_regional_parameters", MIN_YEARS=35, TARGETS="{targets}", DEM=SAMPLE_TERRAIN["DEM"]
    ),
    "regional.neighbours_gaps": _on("trentino", "fit_regional_parameters", GENERATOR="wilks"),
    "regional.averaged": _on("trentino", "regional_frequency", VARIABLE="maximum", DISTRIBUTION="averaged", SEED=1),
    "regional.geng": _on("sample", "fit_regional_parameters", METHOD="geng", MIN_YEARS=35, TARGETS="{targets}"),
    "regional.frequency": _on("sample", "regional_frequency", SEED=1, **SAMPLE_REGION),
    "regional.maxima": _on("us", "regional_frequency", VARIABLE="maximum", DAYS=3, SEED=1),
    "regional.dry_season": _on("iran", "regional_frequency", MONTHS="7,8", DISTRIBUTION="pe3", CLUSTERS=3, SEED=1),
    "regional.wakeby": _on("trentino", "regional_frequency", DISTRIBUTION="wak", SEED=1, without=["REPORT"]),
    "store.copy": _on("sample", "copy_store", STORE="{out}/new.gpkg"),
    "store.list": _on("sample", "list_runs"),
    "store.load": _on("sample", "load_run", RUN_ID=1),
    "store.delete": _on("sample", "delete_run", RUN_ID=1),
    "print.map": ("export_map", {"LAYERS": ["{sample_summary}"], "DPI": 50, "OUTPUT": "{out}/map.png"}),
}

# The cases hold each method by name, so that a new default does not change them. A revision that lacks the name
# has that method as its default.
NAMED_METHODS = {
    "map_rainfall": {"METHOD": "kriging"},
    "areal_rainfall": {"METHOD": "kriging"},
    "fill_gaps": {"METHOD": "auto"},
    "krige_isohyets": {"VARIOGRAM": "likeliest"},
    "forecast_annual": {"VARIOGRAM": "likeliest"},
}
