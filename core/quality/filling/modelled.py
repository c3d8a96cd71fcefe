"""What the network model makes of each gauge from all the others, both in its gaps and where it observed."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ...field.climate import Climate, fit_climate
from ...field.model import TRACE_MM, FieldModel, fit_field
from ...messages import Note, counted, info
from ...network import Network
from ...options.quality import FILL_METHOD
from ...progress import Progress

_VALUES_AT_A_TIME = 1_000_000  # of periods times gauges


class Modelled(NamedTuple):
    """Two layers with all the network's gauges, at one time step."""

    trusted: Network  # the observations, without those that the model set aside
    expected: Network  # each value's estimate from the other gauges; NaN at a gauge that is not in the model


class NetworkModels:
    """Fits the model at each step that is asked for, on one climate. A refusal becomes one of `notes`."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._climate: Climate | None = None
        self._by_step: dict[str, Modelled | None] = {}
        self.notes: list[Note] = []

    def at_step(self, step: str, progress: Progress) -> Modelled | None:
        """None if the model refuses these records."""
        if step not in self._by_step:
            self._by_step[step] = None
            try:
                self._climate = self._climate or fit_climate(self._network, progress.part(0, 0.2))
                model = fit_field(self._climate, step, progress=progress.part(0.2, 0.5))
            except InputError as refusal:
                cause, _, _ = str(refusal).partition(". ")  # the way out that follows is not needed here
                self._note(info("filled_without_model", f"{cause}. So {FILL_METHOD} auto was used."))
            else:
                self._note_on(model)
                self._by_step[step] = Modelled(
                    trusted=self._with_all_gauges(model, model.records.values),
                    expected=self._with_all_gauges(model, _from_the_others(model, progress.part(0.5, 1))),
                )
        return self._by_step[step]

    def _note(self, note: Note) -> None:
        if note not in self.notes:
            self.notes.append(note)

    def _note_on(self, model: FieldModel) -> None:
        for note in model.notes:
            if note.code != "gauges_skipped":  # they are still filled
                self._note(note)
        stations = self._network.stations
        if not stations.located.all():
            gauges = counted(int((~stations.located).sum()), "gauge")
            text = f"{FILL_METHOD} auto was used at {gauges} with no coordinates: {stations.named(~stations.located)}."
            self._note(info("filled_without_model", text))

    def _with_all_gauges(self, model: FieldModel, values: np.ndarray) -> Network:
        stations = self._network.stations
        widened = np.full((len(values), len(stations)), np.nan)
        widened[:, stations.positions(model.stations.ids)] = values
        return Network(stations, model.records.dates, widened, step=model.records.step, rule=model.records.rule)


def _from_the_others(model: FieldModel, progress: Progress) -> np.ndarray:
    """In mm, by period and gauge. A gauge keeps its own normals, and is left out of each period that it observed.

    The mapping is learnt on the observed periods and used in the gaps, so both come from the very same equations.
    """
    observed = model.records.values
    normals = model.per_period(model.climate.normals)
    expected = np.empty(observed.shape)
    runs = list(model.by_season(np.arange(len(observed)), _VALUES_AT_A_TIME // len(model.gauges)))
    for periods in progress.over(runs):
        solved = model.solve(periods, leave_one_out=True)
        month = model.month[periods]
        unit_mm = model.scaling.divisor(normals)[month]
        covariances = model.seasons[model.season[periods[0]]].matrix
        kriged = solved.mean[:, None] * model.scaling.drift(normals)[month] + solved.dual_weights @ covariances
        # That gives an observation back as it is. Less its leave-one-out error, it is the others' estimate.
        has_value = ~np.isnan(observed[periods])
        precision = np.where(model.reporting[periods, None] > 1, solved.left_out_precision, np.nan)
        error = np.divide(solved.dual_weights, precision, out=np.zeros(kriged.shape), where=has_value)
        expected[periods] = (kriged - error) * unit_mm
    return np.where(expected < TRACE_MM, 0, expected)
