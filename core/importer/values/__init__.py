"""What a cell or a column of cells means: numbers, dates, units, codes and flags."""
