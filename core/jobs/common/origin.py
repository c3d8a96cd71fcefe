"""Where a job's data came from, and how its results keep hold of that."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import pandas as pd

from ...messages import Note
from ...network import Network
from ...phrases import phrase
from ...quality.marks import Use
from ...quality.usage import USAGE_CODES
from ...results import Document, Outcome, Table
from ...store import Store
from ...store.readings import Reading
from ...store.runs import fingerprint, to_json
from ...store.staleness import whole_readings


@dataclass(frozen=True)
class Gauges:
    """A store, and the ids of the gauges that were chosen from it. With None, all are."""

    store: Store
    ids: Sequence[str] | None = None


@dataclass(frozen=True)
class Origin:
    """The records that a result was made from, so that it can be told later whether they have changed.

    A job that reads records has their `network`, chosen as `use` says, of which core/running/spans.py tells the part
    that it reads. A job that takes an earlier result has that result's `readings`.
    """

    store: Store
    station_ids: list[str]
    fingerprint: str
    notes: tuple[str, ...] = ()  # on the flagged, corrected and filled values among them
    network: Network | None = None
    use: Use = Use()
    readings: tuple[Reading, ...] = ()

    @classmethod
    def of_network(cls, store: Store, network: Network, use: Use | None = None) -> Origin:
        """The origin of what is made from these records, whose values were chosen as `use` says."""
        ids = network.stations.ids
        whole_hash = fingerprint(ids, network.digests(), use)
        return cls(store, list(ids), whole_hash, network.notes, network=network, use=use or Use())

    @classmethod
    def of_result(cls, store: Store, station_ids: list[str], run_id: int | None) -> Origin:
        """The origin of what is made from an earlier run's result, which is as fresh or as stale as that run.

        That run's warnings on the values used hold for this one too. If it is not recorded, it is taken to have read
        all that its gauges now hold.
        """
        earlier = [] if run_id is None else store.runs(run_id)
        if earlier:
            run = earlier[0]
            inherited = tuple(note for note in run.notes if Note.of(note).code in USAGE_CODES)
            return cls(store, run.station_ids, run.fingerprint, notes=inherited, readings=run.readings)
        digests = store.digests(station_ids)
        with store.reading() as transaction:
            readings = tuple(whole_readings(transaction, digests.keys(), Use()))
        return cls(store, list(digests), fingerprint(list(digests), list(digests.values())), readings=readings)

    def of_places_alone(self) -> Origin:
        """The origin of what is made from where the gauges stand, and from none of their rain."""
        return replace(self, readings=tuple(reading.of_places_alone() for reading in self.readings))


@dataclass(frozen=True, eq=False, repr=False)
class StoreOutcome(Outcome):
    """The outcome of a job that may have changed `store`. It is then too late to cancel, so the run is finished.

    A job that reads its records itself gives their `origin`, for the run's record.
    """

    store: Store | None = None
    origin: Origin | None = None
    change: str = ""  # such as "the records were imported", to be said if an output then fails


def credit(title: str, method: str | None, run_id: int | None) -> str:
    """What a printed map says of how it was made, from the algorithm's title and its choice of METHOD, if any."""
    made_by = phrase(title)
    if method not in (None, "auto"):
        in_words = {"latent": phrase("latent Gaussian rain generator"), "shrunk": phrase("shrinkage estimator")}
        made_by = phrase("{method} ({choice})", method=made_by, choice=in_words.get(str(method), method))
    if run_id is not None:
        made_by = phrase("{name}, run {number}", name=made_by, number=run_id)
    return phrase("Method: {method}.", method=made_by)


def traceable(outcome: Outcome, store: Store) -> Outcome:
    """With the fields run_id and store on each layer of points, so that what is made from it can be recorded too."""
    outputs = dict(outcome.outputs)
    for name, table in outputs.items():
        if isinstance(table, Table) and table.geometry_type == "Point":
            frame = table.frame
            run_id = pd.Series(outcome.numbers.get("RUN_ID"), index=frame.index, dtype="Int64")
            outputs[name] = replace(table, frame=frame.assign(run_id=run_id, store=store.reference))
    return replace(outcome, outputs=outputs)


def with_model_file(outcome: Outcome, name: str, *, store_reference: str | None, run_id: int | None) -> Outcome:
    """With its model, if it has one, as the output of this name: JSON that also says where the model came from."""
    if not outcome.model:
        return outcome
    text = to_json(outcome.model | {"store": store_reference, "run_id": run_id})
    return replace(outcome, outputs=outcome.outputs | {name: Document(text, "json")})
