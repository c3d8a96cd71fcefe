"""The names of the import's choices, kept here so that dialogs can list them without loading numpy."""

LAYOUTS = ("auto", "long", "wide", "month_rows", "month_columns", "year_rows", "year_columns", "date_columns")
YEAR_LABELS = ("auto", "end", "start", "calendar")
SEPARATORS = ("auto", "comma", "semicolon", "tab", "bar", "space")
AGENCY_RULES = ("auto", "none")
SIMILAR_IDS = ("merge", "separate")
