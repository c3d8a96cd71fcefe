"""The quality of gauge records: screening, the tests of homogeneity, the filling of gaps, and the marks they leave.

A constant that is said to be tuned has no derivation and no published source. `./run bench screening filling` shows
what a change of one does on real gauges.
"""
