"""When each cell of a sheet was observed: its calendar, its time step and its period. Start with periods.py."""
