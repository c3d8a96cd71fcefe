"""Daily rainfall generators: fitting them, drawing rain from them, and judging that rain.

`fitting.fit_daily` turns a network into a `model.DailyModel`, `scenario.apply_scenario` changes one, and
`simulation.Simulation` draws from one. All three leave what differs between generators to the package `generators`.
"""
