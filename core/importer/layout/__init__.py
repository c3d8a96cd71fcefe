"""From a sheet to the roles of its columns: where, when and how much."""
