"""One call of an algorithm: what was given, and what the caller's surroundings must be able to do."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..captions import with_phrases
from ..formats.drafts import check_writable
from ..formats.features import Features
from ..jobs.common.files import Destination, ModelFile
from ..jobs.common.origin import Origin, credit
from ..jobs.common.written_files import WrittenFile
from ..messages import Note
from ..network import Network
from ..options.declaration import Algorithm, Option, is_empty
from ..progress import Progress
from ..results import Outcome, Output
from ..spatial.geometry import Region, Terrain
from ..stations import Stations
from ..store import Store


class Call(ABC):
    """The toolbox has one kind of call, and the command and Python share another.

    A method that takes an option goes by its name, and so by the algorithm's own declaration of it. Those that open
    something are asked only about an option that was given.
    """

    def __init__(self, algorithm: Algorithm, progress: Progress) -> None:
        self.algorithm = algorithm
        self.progress = progress
        self.notes: list[Note] = []  # all that the user has been told
        self.written: dict[str, str] = {}  # where each output goes
        self.recorded: tuple[Store, int] | None = None  # the store that has this run, and its number there
        self.presets: dict[str, Any] = {}  # by keyword, what an import profile puts in place of the defaults
        # What the arguments were made from, for the run's record.
        self.network: Network | None = None
        self.sites: Stations | None = None  # the gauges, against which layers and DEMs are checked
        self.model_file: ModelFile | None = None
        self.origin: Origin | None = None
        self.earlier_runs: list[tuple[str | None, int | None]] = []  # the store and the run behind each further input
        self.inherited_notes: tuple[str, ...] = ()  # from the earlier run whose result is an input

    def takes(self, option: Option) -> bool:
        """Whether the algorithm has an option of this name."""
        return option.name in self.algorithm.parameters

    def given(self, option: Option) -> bool:
        """Whether the caller gave it a value."""
        return self.takes(option) and not is_empty(self.as_given(self.algorithm.parameters[option.name]))

    def value(self, option: Option) -> Any:
        """Its checked value. One that was not given, or that the algorithm does not take, has its default or preset."""
        if not self.takes(option):
            return option.read(None)
        declared = self.algorithm.parameters[option.name]
        return self.presets.get(declared.keyword, declared.read(self.as_given(declared)))

    def wanted(self) -> set[str]:
        """The names of the outputs to make."""
        return {name for name, option in self.algorithm.parameters.items() if option.is_output and self.given(option)}

    def tell(self, notes: Iterable[str]) -> None:
        """Show notes to the user at once, and keep them."""
        for note in map(Note.of, notes):
            self.notes.append(note)
            self.show_note(note)

    # What was given

    @abstractmethod
    def as_given(self, option: Option) -> Any:
        """The value in plain Python, unchecked; None if there is none."""

    @abstractmethod
    def source_text(self, option: Option) -> str:
        """What names a layer, raster, CRS or extent in the run's record."""

    @abstractmethod
    def paths(self, option: Option) -> list[Path]:
        """The files that an input reads, if it is of files."""

    @abstractmethod
    def features(self, option: Option) -> Features:
        """The features of a layer, with its selection or filter applied."""

    @abstractmethod
    def table_file(self, option: Option) -> Path | None:
        """The text file or workbook behind a layer, if the layer is all of it. Our own reader does better on those."""

    @abstractmethod
    def terrain(self, option: Option) -> Terrain:
        """A raster of heights."""

    @abstractmethod
    def crs(self, option: Option) -> str:
        """A coordinate system as an authority code or WKT."""

    @abstractmethod
    def extent(self, option: Option) -> Region:
        """A rectangle, whose CRS is empty if it names none."""

    # Stores

    @abstractmethod
    def store_behind(self, option: Option) -> Store | None:
        """The store whose stations layer was given, if one was."""

    @abstractmethod
    def connect(self, connection: str, schema: str | None) -> Store:
        """The PostGIS store of a connection that the user gave."""

    @abstractmethod
    def referenced_store(self, reference: str) -> Store:
        """The store that a `store` field or a model file names."""

    def open_stores(self) -> list[Store]:
        """The stores that the user has open."""
        return []

    def temporary_store(self) -> Store | None:
        """A store for a caller who gave none, where outputs can be temporary."""
        return None

    # Results

    @abstractmethod
    def output_file(self, option: Option) -> Path | None:
        """The file that an output would replace; None if it goes to memory or a database."""

    @abstractmethod
    def can_write_layer(self, option: Option, ending: str) -> bool:
        """Whether a layer can be written, with its fields, in a file of this ending."""

    def check_place(self, option: Option) -> None:
        """Refuse an output that could not be written where it is to go."""
        if (path := self.output_file(option)) is not None:
            check_writable(path)

    @abstractmethod
    def destination(self, option: Option) -> Destination:
        """Where a file is to go."""

    @abstractmethod
    def write(self, option: Option, output: Output, outcome: Outcome) -> None:
        """Write one output of the outcome, and enter its place in `written`."""

    def write_all(self, outcome: Outcome) -> None:
        """Write the outputs that are wanted."""
        wanted = self.wanted()
        for name, output in outcome.outputs.items():
            if name in wanted:
                self.progress.check()
                self.write(self.algorithm.parameters[name], output, outcome)

    def credited(self, style: dict[str, Any], run_id: int | None) -> dict[str, Any]:
        """A style with the method and the run, for a printed map to state."""
        method = self.algorithm.parameters.get("METHOD")
        choice = None if method is None else self.value(method)
        return {"credit": credit(self.algorithm.title, choice, run_id), **with_phrases(style)}

    def hand_over(self, option: Option, file: WrittenFile, outcome: Outcome) -> None:
        """Take an output that the job wrote itself, and enter its place in `written`."""
        self.written[option.name] = str(file.path)

    def finish(self) -> None:  # noqa: B027
        """Do what had to wait until the outputs were in place."""

    @abstractmethod
    def stations_layer(self, store: Store) -> Any:
        """What the caller can give as STATIONS to use this store next."""

    @abstractmethod
    def show_note(self, note: Note) -> None:
        """Put a note before the user."""
