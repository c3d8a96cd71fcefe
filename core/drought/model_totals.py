"""The years, months or storm that a query asks for, by the network model: at the gauges and anywhere."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..calendars import YearRule
from ..errors import InputError
from ..field.model import FieldModel
from ..field.normal_surface import Normals
from ..field.period_normals import normals_of_years
from ..field.places import Places
from ..field.totals import completed_totals, fit_total_errors, left_out_totals, totals_at
from ..messages import Note, counted, info, listing, warning
from ..options.maps import MIN_YEARS, NORMAL_FIRST_YEAR, NORMAL_LAST_YEAR, USUAL_MIN_YEARS, VARIABLE
from ..options.shared import MAX_MISSING_DAYS, MONTHS
from ..phrases import phrase
from ..progress import Progress
from ..spatial.samples import FEWEST_POINTS
from ..stats.moments import count_present
from ..wording import MOST_GAUGES_NAMED, counted_gauges
from .anomalies import LEAST_NORMAL_MM, SOUND_SPI_YEARS
from .band_names import BandNames, dated_names, storm_names, year_rule_note
from .gauge_rain import MOST_BANDS_NAMED, GaugeRain
from .model_surface import ModelFit
from .rain_query import RainQuery, check_band_count, within
from .reference import MOST_RAINLESS_SHARE, Reference, Spreading, completed_spi_fit
from .storms import same_dates

_VALUES_AT_A_TIME = 30_000_000  # of periods times cells; each piece costs a pass over all cells and gauges


class _Seasons(NamedTuple):
    """The model's periods in each year of the record and each season. A storm's season is its dates."""

    years: np.ndarray
    periods: np.ndarray  # positions, shaped (years, seasons, periods of a season)
    reporting: np.ndarray  # the fewest gauges in any of those, shaped (years, seasons); 0 outside the record

    @classmethod
    def of(cls, model: FieldModel, query: RainQuery, rule: YearRule) -> _Seasons:
        records = model.records
        first, last = rule.year_of(records.dates[model.reporting > 0][[0, -1]])
        years = np.arange(first, max(last, rule.year_of(query.dates[1]) if query.dates else last) + 1)
        if query.dates:
            serials = same_dates(years, rule, *query.dates)[:, None]
        elif records.step == "annual":
            serials = years[:, None, None]
        else:
            places = [np.flatnonzero(np.isin(rule.months, season)) for season in query.seasons(rule)]
            serials = rule.first_month(years)[:, None, None] + np.array(places)
        periods = np.searchsorted(records.serials, serials).clip(max=len(records.dates) - 1)
        reporting = np.where(records.serials[periods] == serials, model.reporting[periods], 0)
        return cls(years, periods, reporting.min(axis=2))


class ModelTotals:
    """A band for each year, month or storm, as depth, percent of normal or SPI.

    A band is mapped if three gauges report in each of its months or days, though none need have them all.
    """

    def __init__(self, model: FieldModel, query: RainQuery, rule: YearRule, progress: Progress) -> None:
        self._model = model
        self._query = query
        self._is_index = query.variable != "total"
        self._seasons = seasons = _Seasons.of(model, query, rule)
        self._notes: list[Note] = [] if query.dates else [year_rule_note(rule)]
        names, rows, self._season = self._bands(rule)
        self._groups = seasons.periods[rows, self._season]
        self._references: dict[int, Reference] = {}
        self._reference_years: tuple[int, int] | None = None
        self._has_index = np.ones((seasons.periods.shape[1], len(model.gauges)), bool)
        if self._is_index:
            self._fit_references(rule, progress.part(0, 0.6))

        totals = completed_totals(model, list(self._groups), progress=progress.part(0.6, 0.7)).rain
        observed = np.array([(~np.isnan(model.records.values[group])).mean(axis=0) for group in self._groups])
        values = np.where((observed > 0) & self._has_index[self._season], self._index(totals), np.nan)
        kept = self._with_enough_indices(names, values)
        self._groups = self._groups[kept]
        self._season = self._season[kept]
        self.reporting = observed[kept] > 0
        self.gauge_rain = self._at_gauges(names.take(kept), totals[kept], values[kept], observed[kept])

        like_groups = list(seasons.periods[seasons.reporting > 0])
        # The error of a place's normal is in its total and in its reference alike, so an index is free of it.
        self._errors = fit_total_errors(model, like_groups, progress.part(0.7, 0.85), own_normals=self._is_index)
        self.fits = self._cross_validate(totals[kept], values[kept], progress.part(0.85, 1))

    def values_at(self, places: Places, progress: Progress) -> np.ndarray:
        """The mapped variable, shaped (bands, places). An index is NaN where the season is normally rainless."""
        normals = self._model.normals_at(places)
        groups = list(self._groups)
        totals = totals_at(
            self._model, places, groups, normals=normals, most_values=_VALUES_AT_A_TIME, progress=progress.part(0, 0.8)
        )
        values = totals.rain
        references = self._references_at(places, normals)
        for band in progress.part(0.8, 1).over(range(len(values)) if references else ()):
            values[band] = references[self._season[band]].index_of(values[band])
        return values

    def errors_at(self, places: Places, band_count: int, progress: Progress) -> np.ndarray:
        """The standard errors of the first bands, in the variable's unit, shaped (bands, places)."""
        normals = self._model.normals_at(places, with_variance=not self._is_index)
        normals = Normals(normals.monthly, np.zeros(len(places))) if self._is_index else normals
        groups = list(self._groups[:band_count])
        totals = totals_at(self._model, places, groups, errors=self._errors, normals=normals, progress=progress)
        if not self._is_index:
            return totals.error
        references = self._references_at(places, normals)
        by_band = zip(self._season, totals.rain, totals.error)
        return np.array([references[season].index_error(rain, error) for season, rain, error in by_band])

    # The bands

    def _bands(self, rule: YearRule) -> tuple[BandNames, np.ndarray, np.ndarray]:
        """Those in which enough gauges report: their names, their positions among the years, and their seasons."""
        query = self._query
        years = self._seasons.years
        if query.dates:
            asked = years == rule.year_of(query.dates[1])
        else:
            asked = within(years, query.first_year, query.last_year)
        if not asked.any():
            raise InputError(
                f"No total lies in these years. Change them, or allow missing days with {MAX_MISSING_DAYS}."
            )
        names = storm_names(*query.dates) if query.dates else dated_names(query, rule, years[asked])
        rows, seasons = np.nonzero(np.broadcast_to(asked[:, None], self._seasons.reporting.shape))
        reporting = self._seasons.reporting[rows, seasons]
        kept = reporting >= FEWEST_POINTS
        if not kept.any():
            missing_days = "" if query.dates else f", allow missing days with {MAX_MISSING_DAYS}"
            raise InputError(
                f"A map needs {FEWEST_POINTS} gauges with a place and a value, and {names.when} has at most "
                f"{reporting.max()}. Select more gauges{missing_days}, or choose another period."
            )
        check_band_count(int(kept.sum()))
        self._note_not_mapped(names, kept, phrase("having under {count} gauges", count=FEWEST_POINTS))
        return names.take(kept), rows[kept], seasons[kept]

    def _with_enough_indices(self, names: BandNames, values: np.ndarray) -> np.ndarray:
        kept = count_present(values.T) >= FEWEST_POINTS
        if not kept.any():
            raise InputError(
                f"Under {FEWEST_POINTS} gauges have enough reference years, with enough rain in them, to give "
                f"{self._query.variable} for {names.when}. Take more {MONTHS}, lower {MIN_YEARS}, or set {VARIABLE} "
                "to total."
            )
        self._note_not_mapped(names, kept, phrase("having an index at under {count} gauges", count=FEWEST_POINTS))
        return kept

    def _note_not_mapped(self, names: BandNames, kept: np.ndarray, reason: str) -> None:
        if not kept.all():
            left_out = listing(names.take(~kept).names, MOST_BANDS_NAMED)
            text = phrase("Not mapped, for {reason}: {periods}.", reason=reason, periods=left_out)
            self._notes.append(warning("periods_not_mapped", text))

    def _at_gauges(self, names: BandNames, totals: np.ndarray, values: np.ndarray, observed: np.ndarray) -> GaugeRain:
        """`observed` is the share of each band's periods that each gauge has. A gauge with none has no value."""
        stations = self._model.stations
        columns = {"rain_mm": np.where(observed > 0, totals, np.nan)}
        if self._is_index:
            columns["normal_mm"] = np.array([self._references[season].normal for season in self._season])
            columns[self._query.variable] = values
        columns["estimated_percent"] = 100 * (1 - observed)

        in_part = (observed > 0) & (observed < 1)
        if in_part.any():
            text = (
                f"The model estimated the gaps in {counted(int(in_part.sum()), 'total')} (see estimated_percent), at "
                f"{counted_gauges(stations, in_part.sum(axis=0) > 0)}."
            )
            self._notes.append(info("gaps_filled", text))
        absent = observed.sum(axis=0) == 0
        if absent.any():
            text = f"Only the normals count, for want of a value in this time, at {counted_gauges(stations, absent)}."
            self._notes.append(info("no_total", text))
        return GaugeRain.of(stations, self._query, names, columns, self._notes, self._reference_years)

    # The reference

    def _record_normal(self, monthly: np.ndarray, season: int) -> np.ndarray:
        """The season's normal over the whole record, from monthly normals shaped (months, places)."""
        periods = self._seasons.periods[self._seasons.reporting[:, season].argmax(), season]
        counts = np.bincount(self._model.month[periods], minlength=len(monthly))
        return counts @ self._model.per_period(monthly)

    def _fit_references(self, rule: YearRule, progress: Progress) -> None:
        model = self._model
        query = self._query
        in_reference = within(self._seasons.years, *query.normal_years)[:, None] & (self._seasons.reporting > 0)
        mapped = np.unique(self._season).tolist()
        self._check_reference(in_reference[:, mapped])
        normals = normals_of_years(model.climate, rule, *query.normal_years, progress.cancel_only())

        too_dry = np.zeros(len(model.gauges), bool)
        for season in progress.over(mapped):
            groups = self._seasons.periods[in_reference[:, season], season]
            normal = normals[model.month[groups[0]]].sum(axis=0)
            fit = None
            is_spi = query.variable == "spi"
            if is_spi or query.dates:
                totals = completed_totals(model, list(groups), errors=is_spi, progress=progress.cancel_only())
                normal = totals.rain.mean(axis=0) if query.dates else normal
                fit = completed_spi_fit(totals, model.error_model) if is_spi else None
            reference = Reference(normal, self._record_normal(model.climate.normals, season), fit)
            self._references[season] = reference
            too_dry |= np.isnan(reference.index_of(normal))
            if query.min_years:
                own_years = count_present(model.records.values[groups].sum(axis=1))
                self._has_index[season] = own_years >= query.min_years
        self._note_gauges_without_index(too_dry)

    def _check_reference(self, in_reference: np.ndarray) -> None:
        """Refuse too few years, and say which they are. `in_reference` is shaped (years, seasons)."""
        query = self._query
        year_count = int(in_reference.sum(axis=0).min())
        needed = query.min_years or USUAL_MIN_YEARS[query.variable]
        if year_count < needed:
            raise InputError(
                f"{VARIABLE}={query.variable} needs {needed} reference years, and the records have {year_count}. Widen "
                f"{NORMAL_FIRST_YEAR} and {NORMAL_LAST_YEAR}, or lower {MIN_YEARS}."
            )
        first, last = self._seasons.years[in_reference.any(axis=1)][[0, -1]].tolist()
        self._reference_years = (first, last)
        text = f"The reference is {first} to {last} at every gauge. What a gauge did not observe of it was estimated."
        self._notes.append(info("reference_period", text))
        if query.variable == "spi" and year_count < SOUND_SPI_YEARS:
            text = phrase("The reference has under {count} years, so SPI beyond ±1.5 is rough.", count=SOUND_SPI_YEARS)
            self._notes.append(warning("short_reference", text))

    def _note_gauges_without_index(self, too_dry: np.ndarray) -> None:
        dryness = phrase("a normal under {depth:g} mm", depth=LEAST_NORMAL_MM)
        if self._query.variable == "spi":
            dryness = phrase(
                "a normal under {depth:g} mm, or no rain in over {share:.0%} of the years",
                depth=LEAST_NORMAL_MM,
                share=MOST_RAINLESS_SHARE,
            )
        too_short = (~self._has_index).sum(axis=0) > 0
        shortness = phrase(
            "under {count} reference years of their own ({option})", count=self._query.min_years, option=MIN_YEARS
        )
        for left_out, reason in ((too_short, shortness), (too_dry, dryness)):
            if left_out.any():
                gauges = counted_gauges(self._model.stations, left_out, MOST_GAUGES_NAMED)
                text = phrase("No index for a season with {reason}, at {gauges}.", reason=reason, gauges=gauges)
                self._notes.append(warning("gauges_skipped", text))

    def _references_at(self, places: Places, normals: Normals) -> dict[int, Reference]:
        if not self._is_index:
            return {}
        spreading = Spreading(self._model.gauges, places)
        return {
            season: reference.at(spreading, self._record_normal(normals.monthly, season))
            for season, reference in self._references.items()
        }

    def _index(self, totals: np.ndarray) -> np.ndarray:
        """The mapped variable for totals shaped (bands, gauges)."""
        if not self._is_index:
            return totals
        return np.array([self._references[season].index_of(rain) for season, rain in zip(self._season, totals)])

    # Cross-validation

    def _cross_validate(self, totals: np.ndarray, values: np.ndarray, progress: Progress) -> list[ModelFit]:
        """Of the gauges with a whole total. In a band with under three, the others are left out where they observed."""
        left_out = left_out_totals(
            self._model, list(self._groups), errors=self._errors, own_normals=self._is_index, progress=progress
        )
        in_gaps = np.maximum(totals - left_out.observed, 0) * (left_out.share < 1)
        rain = left_out.estimate.rain + in_gaps
        predicted = self._index(rain)
        low, high = (self._index(end + in_gaps) for end in self._errors.interval(left_out.estimate))
        fits = []
        for band, error in enumerate(left_out.estimate.error):
            if self._is_index:
                error = self._references[self._season[band]].index_error(rain[band], error)
            used = ~np.isnan(values[band])
            whole = used & (left_out.share[band] == 1)
            used = whole if whole.sum() >= FEWEST_POINTS else used
            fits.append(ModelFit.of(used, values[band], predicted[band], error, np.array([low[band], high[band]])))
        return fits
