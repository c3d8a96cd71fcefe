"""From a sheet to the roles of its columns: where, when and how much. Start with rules.py, which gives the order."""
