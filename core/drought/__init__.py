"""What a gauge had in a period, against its normal: depths, percent of normal and the SPI."""
