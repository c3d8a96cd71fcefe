"""The network's rain in space and time: climatologically aided interpolation (Willmott and Robeson 1995).

    rain(place, period) = normal(place, month) * ratio(place, period)

    gauge_normals    each gauge's normals, whatever years it covers
    suspects         wild values and dead gauges, which are set aside
    climate          those two together: all that is learnt of the gauges alone
    normal_surface   the normals anywhere, kriged with the terrain
    ratios           each period's ratios to normal, kriged with a covariance that is learnt over all periods
    ratio_fit        how that covariance and each gauge's own noise are learnt
    errors           the distribution of the error, learnt by leaving each gauge out
    model            all of these together, estimated at any `places`

`covariance` is the one family of covariances under both krigings, and `likelihood` fits it.

What stands on the model:

    totals           seasons, years and storms, and each gauge's completed record
    period_normals   normals over some of the years
    areas            means over basins or districts, with their `area_errors`
    gridding         a whole record in pieces, with its `grid_validation`
    members          equally likely fields that honour the gauges
    background       satellite or reanalysis rain merged in, after `background_checks` and `background_normals`
"""
