"""Borrowing strength from a region: daily models for short or absent records, and regional frequency analysis.

The daily model starts in `fitting`, which calls the others in this order:

    heights         the sites' heights, checked against a DEM; the job calls this first
    blank_records   what is left out where dry days were left blank
    records         the gauges' records, summed by year and month
    sites           which gauges are donors, and which places have no record
    climate         the five monthly quantities that describe a site
    estimates       each site's climate, by one of the next two
    climate_map     the climate of an ungauged place, kriged
    neighbours      a short record's climate, with `wetness` and `seasonal_error`
    parameters      from a climate to p01, p11 and the depths' distribution
    geng            the published relations, as another way to those
    generator       the daily generator of all the sites
    validation      how the methods do on the donors themselves
    estimator       the parameters of any other place, and their leave-one-out errors

`parameter_maps` puts that estimator on the grid of `ground_grid`, and `through_time` follows the long records' years.

The frequency analysis starts in `frequency`, which uses these:

    at_site             each gauge's sample and L-moments
    clusters            the regions
    growth              Hosking and Wallis's tests of a region
    simulated_regions   regions with the same years and dependence, drawn from `standard_curves`
    families            the weight of each family, and their averaged curve
    gauge_effects       how far each gauge may differ from its region
    bounds              the 90% bounds
"""
