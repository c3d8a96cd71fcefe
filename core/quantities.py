"""What a map can show: depths, percents, indices and chances."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Quantity:
    """How a map's values are named and drawn. Without `levels`, round ones are chosen for each map."""

    field: str
    unit: str
    ramp: str
    levels: tuple[float, ...] = ()
    decimals: int = 1

    def text(self, value: float) -> str:
        return f"{value:,.{self.decimals}f}{' ' * (self.unit == 'mm')}{self.unit}"

    def titled(self, title: str) -> str:
        return f"{title} ({self.unit})" if self.unit and not title.startswith("Percent") else title

    def legend(self, title: str) -> str:
        unit = self.unit or self.field.upper()
        return title if title.startswith(unit) else f"{title} ({unit})"

    def column(self, name: str) -> str:
        """Only depths end in _mm."""
        if self.unit == "mm":
            return name
        return self.field if name == "rain_mm" else name.removesuffix("_mm")


DEPTH = Quantity("rain_mm", "mm", "rain")
DIFFERENCE = Quantity("rain_mm", "mm", "departure")
PERCENT = Quantity("percent_of_normal", "%", "percent", (25, 50, 70, 80, 90, 110, 120, 130, 150, 200))
SPI = Quantity("spi", "", "departure", (-2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2), 2)
# A third, which is what no skill looks like, lies well inside a class, so that sampling noise draws no contours.
CHANCE = Quantity("chance", "", "chance", (0.05, 0.15, 0.25, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9), 2)
QUANTITIES = {"total": DEPTH, "percent_of_normal": PERCENT, "spi": SPI}
