"""What a kriged or modelled map says of itself: its legend's title, its method and its cross-validated error."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...calendars import YearRule
from ...drought.model_surface import ModelSurface
from ...messages import counted
from ...phrases import joined, phrase
from ...quantities import DEPTH, Quantity
from ...spatial.field_fit import FieldFit
from ...spatial.surface import Surface
from ...wording import from_to, gauges_and_years

_WHOLE_NUMBERS_FROM = 10  # an error is known to about two digits


@dataclass(frozen=True)
class MapWords:
    """What a map shows, as phrases. Each sequence has an item for each band.

    Attributes:
        name: The quantity without its unit, such as "Annual rain".
        subject: The headline, which a band's name completes.
        band_names: Such as "March 2018". That of a lone band may be empty.
        data: The gauges and years that were used.
        point_errors: How far to trust the values at the gauges, where those were not observed.
        note: How the map was made, in whole sentences; by default the method's name.
    """

    name: str
    subject: str
    band_names: Sequence[str]
    data: Sequence[str]
    point_errors: Sequence[str] = ()
    note: str = ""

    @property
    def headline(self) -> str:
        """The subject, with the name of the band if there is only one."""
        [first, *others] = self.band_names
        return self.subject if others or first in self.subject else joined([self.subject, first], ": ")


def with_unit(title: str, quantity: Quantity = DEPTH) -> str:
    """A legend's title, with the quantity's unit in brackets if it has one."""
    if quantity.is_depth:
        return phrase("{title} (mm)", title=title)
    return phrase("{title} ({unit})", title=title, unit=quantity.unit) if quantity.unit else title


def at_gauges(name: str, quantity: Quantity = DEPTH) -> str:
    """The legend's title for the points of a map of this name."""
    return with_unit(phrase("{quantity} at gauges", quantity=name), quantity)


def amount(value: float, quantity: Quantity = DEPTH) -> str:
    """An error with its unit, such as "46 mm", "8.5%" or "0.41"."""
    number = f"{value:,.0f}" if abs(value) >= _WHOLE_NUMBERS_FROM else f"{value:.2g}"
    if quantity.is_depth:
        return phrase("{number} mm", number=number if abs(value) >= 1 else f"{value:.1f}")
    if quantity.unit == "%":
        return phrase("{number} percentage points", number=number)
    return phrase("{number} {unit}", number=number, unit=quantity.unit) if quantity.unit else number


def interpolation_error(fit: FieldFit, quantity: Quantity = DEPTH, *, reporting: int = 0) -> str:
    """One band's leave-one-out error in plain words. Of the gauges `reporting`, gappy ones may have been untested."""
    if not np.ptp(fit.observed):
        return phrase("Every gauge has the same value, so the error between them cannot be measured.")
    rmse = amount(fit.rmse, quantity)
    if quantity.is_depth and fit.observed.min() >= 0:
        rmse = phrase("{error}, or {share:.0%} of their mean", error=rmse, share=fit.rmse / fit.observed.mean())
    tested = counted(len(fit.observed), "gauge")
    if len(fit.observed) < reporting:
        tested = phrase("the {gauges} with the fullest records", gauges=tested)
    # A few wet gauges can rule the RMSE, which would then overstate the error of a map that is mostly desert.
    return phrase(
        "Mapping between the gauges has an RMSE of {rmse}, with each of {gauges} left out in turn. Half of those "
        "errors were under {median}.",
        median=amount(float(np.median(np.abs(fit.predicted - fit.observed))), quantity),
        gauges=tested,
        rmse=rmse,
    )


def interpolation_errors(surface: Surface, quantity: Quantity = DEPTH) -> str | dict[str, str]:
    """The `interpolation_error` of each band, as `Outcome.about` takes it."""
    return by_band(surface, [interpolation_error(fit, quantity) for fit in surface.fits])


def by_band(surface: Surface, texts: Sequence[str]) -> str | dict[str, str]:
    """A text for each of the surface's bands, by its name; or the one text, if they are all alike."""
    return texts[0] if len(set(texts)) == 1 else dict(zip(map(str, surface.bands), texts))


def gauges_reporting(counts: np.ndarray, rule: YearRule, first_year: int, last_year: int) -> str:
    """A map's line on its data, from the number of gauges that reported in each of its periods."""
    most = gauges_and_years(int(counts.max()), rule, first_year, last_year)
    fewest = int(counts[counts > 0].min())
    return most if fewest == counts.max() else phrase("between {fewest} and {most}", fewest=fewest, most=most)


def model_name(*, uses_heights: bool) -> str:
    """The network model, as a map names it."""
    return phrase("Network model with elevation") if uses_heights else phrase("Network model")


def method_name(surface: Surface) -> str:
    """How the surface was made, with no full stop."""
    if isinstance(surface, ModelSurface):
        return model_name(uses_heights=surface.uses_heights)
    has_drift = all(fit.heights is not None for fit in surface.fits)
    return phrase("Kriged with elevation") if has_drift else phrase("Kriged")


def method_note(surface: Surface, quantity: Quantity = DEPTH) -> str:
    """The method, the gauges and the error of all the bands in one line, for a map whose `reliability` is another's."""
    counts = [len(fit.observed) for fit in surface.fits]
    errors = [fit.rmse for fit in surface.fits]
    return phrase(
        "{method} from {count} gauges; leave-one-out RMSE {error}.",
        method=method_name(surface),
        count=from_to(f"{min(counts):,}", f"{max(counts):,}"),
        error=from_to(amount(min(errors), quantity), amount(max(errors), quantity)),
    )


def sentences(*texts: str) -> str:
    """Those that are not empty, one after another."""
    return joined(filter(None, texts), " ")
