"""Made-up gauges, and the means to run the product, that several tests share."""
