"""From cells to dates and millimetres."""
