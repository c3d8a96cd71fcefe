"""Where a layer of points came from, and so what the map of one of its fields can say of itself."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

from ...calendars import YearRule, season
from ...captions import texts_of, with_phrases
from ...formats.features import Features
from ...messages import Note, counted, warning
from ...options.declaration import Option
from ...options.points import INPUT
from ...options.shared import MONTHS
from ...phrases import joined, phrase
from ...results import Table
from ...spatial.surface import Surface
from ...store import Store
from ...wording import name_of_month, period_name, season_name
from .field_meanings import Meaning, is_forecast, own_meaning, plain_meaning
from .map_words import MapWords
from .origin import Origin

_MAPS_OF_POINTS = ("map_rainfall", "krige_isohyets")  # the error that their points state is that of another surface


class PointsCall(Protocol):
    """The call of a job that has read INPUT, and has traced it to its store if it has one."""

    notes: list[Note]
    origin: Origin | None

    def features(self, option: Option) -> Features:
        """The features of a layer."""


@dataclass(frozen=True)
class EarlierRun:
    """What the record tells of the run that made a layer. By default, nothing."""

    parameters: Mapping[str, Any] = field(default_factory=dict)
    style: Mapping[str, Any] = field(default_factory=dict)  # of that layer
    rule: YearRule | None = None
    gauge_count: int = 0  # with a value in the mapped field
    month: str = ""  # of a drought bulletin

    @classmethod
    def of(cls, store: Store, run_id: Any, features: Features, mapped_field: str) -> EarlierRun:
        """The run of this number, if the store still has it."""
        if not isinstance(run_id, int) or not store.runs(run_id):
            return cls()
        run, outcome = store.load_run(run_id)
        given_calendar = run.parameters.get("CALENDAR", "auto")
        rule = (store.rule() or YearRule()).changed(
            None if given_calendar == "auto" else given_calendar, run.parameters.get("YEAR_START_MONTH")
        )
        for table in outcome.outputs.values():
            if not isinstance(table, Table) or table.geometry_type != "Point":
                continue
            if mapped_field in table.frame and set(table.frame) <= set(features.fields):
                ids = table.frame.dropna(subset=[mapped_field]).get("station_id", ())
                month = run.numbers.get("MONTH", "")
                style = with_phrases(table.style)
                if run.algorithm in _MAPS_OF_POINTS:
                    style.pop("reliability", None)
                return cls(run.parameters, style, rule, gauge_count=len(set(ids)), month=month)
        return cls(run.parameters, rule=rule)


class PointSource:
    """A layer of points and the field of it that is mapped. Only the fields of our own layers are known."""

    def __init__(self, call: PointsCall, mapped_field: str) -> None:
        self._features = features = call.features(INPUT)
        self._field = mapped_field
        self._is_ours = {"store", "run_id"} <= set(features.fields)
        self._earlier = EarlierRun()
        if self._is_ours and call.origin is not None:
            self._earlier = EarlierRun.of(call.origin.store, self._only_value("run_id"), features, mapped_field)
        known = own_meaning(mapped_field, features.fields, self._earlier.parameters) if self._is_ours else None
        self._is_known = known is not None
        self.meaning: Meaning = known or plain_meaning(mapped_field)

    def _only_value(self, name: str | None) -> Any:
        """The value that all the features have in a field, or None."""
        values = set(self._features.column(name))
        return values.pop() if len(values) == 1 else None

    @property
    def warnings(self) -> list[Note]:
        """Those on the layer's own map, which hold for this one too."""
        style = self._earlier.style
        texts = texts_of(style.get("caution", ())) + texts_of(style.get("warnings", ()))
        return [warning("of_earlier_run", text) for text in dict.fromkeys(texts) if text]

    def words(self, surface: Surface) -> MapWords:
        """For the map of the field."""
        style = self._earlier.style
        group_field = surface.band_field or style.get("group_field") or self._period_field()
        groups = list(surface.bands) if surface.band_field else [self._only_value(group_field)]
        # The layer's own words are of one field, and of one row at each gauge.
        is_as_drawn = style.get("field") == self._field and not style.get("only")
        is_as_drawn &= style.get("group_field") in (None, group_field) and (None not in groups or not group_field)
        has_own_error = is_as_drawn or is_forecast(self._features.fields)
        uncounted = phrase("The error of the values at the gauges is not counted.")
        return MapWords(
            name=self.meaning.name,
            subject=style["subject"] if is_as_drawn and "subject" in style else self._subject(group_field),
            band_names=[self._group_name(group_field, group) for group in groups],
            data=[self._data(surface, band, group) for band, group in enumerate(groups)],
            point_errors=[(has_own_error and self._text("reliability", group)) or uncounted for group in groups],
        )

    def _period_field(self) -> str:
        return next((name for name in ("year", "month", "period") if self._is_ours and self._only_value(name)), "")

    def _months(self) -> list[int]:
        return list(MONTHS.read(self._earlier.parameters.get(MONTHS.name)))

    def _subject(self, group_field: str) -> str:
        if not self._is_known:
            return phrase("Kriged map of the field {field}", field=self._field)
        rule = self._earlier.rule
        parts = [self.meaning.name]
        if rule and not group_field and self._months():
            parts.append(
                season_name(rule, [month for month in rule.months.tolist() if month in season(self._months())])
            )
        if self._earlier.month:
            parts.append(phrase("up to {month}", month=self._earlier.month))
        return joined(filter(None, parts))

    def _group_name(self, group_field: str, group: Any) -> str:
        if group is None:
            return ""
        rule = self._earlier.rule
        if group_field == self._earlier.style.get("group_field", group_field) and (name := self._text("names", group)):
            return name
        if rule and group_field == "month" and group in range(1, 13):
            return name_of_month(rule.calendar, group)
        if rule and group_field == "year" and isinstance(group, int):
            return period_name(rule.for_season(self._months()), group, self._months())
        return str(group) if group_field in ("year", "period") else f"{group_field} {group}"

    def _text(self, key: str, group: Any) -> str:
        """One of the layer's own texts, which may be given for each group."""
        text = self._earlier.style.get(key, "")
        return text.get(str(group), "") if isinstance(text, Mapping) else text

    def _data(self, surface: Surface, band: int, group: Any) -> str:
        count = len(surface.fits[band].observed)
        data = self._text("data", group)
        if not data:
            points = counted(count, "gauge") if self._is_ours else counted(count, "point")
            return phrase("{points} of the layer {layer}", points=points, layer=self._features.name)
        if len(surface.samples.ids) < self._earlier.gauge_count:
            return phrase("{gauges} out of {data}", gauges=counted(count, "gauge"), data=data)
        return data
