"""Kriging, and the maps and areal means made from it.

    Inputs        geometry, crs, samples
    Variograms    variogram, likelihood, semivariances
    Kriging       kriging_system (the equations) under kriging (points), window and gauge_covariance (any set of gauges)
    Choices       drift, scales, field_fit, selection, fit_notes
    Maps          grid_layout, map_grid, surface, ensembles, contours, isohyets
    Areal rain    blocks, absent_gauges, areal

Places named `xy` are in kilometres on a plane, shaped (places, 2).
"""
