"""What study files share: a scenario, changes to it, and faults that name the study's own lines."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Generic, Literal, TypeVar

from pydantic import BeforeValidator, Field

from egresssim.errors import Fault, InputError, KeyPath
from egresssim.scenario.changes import changed, dropped_keys
from egresssim.scenario.checking import Draft, draft_scenario, patched
from egresssim.scenario.origin import Origin
from egresssim.scenario.paths import File
from egresssim.scenario.reading import read_file
from egresssim.scenario.scenario import Scenario
from egresssim.scenario.section import Section, Text, key
from egresssim.simulation.loading import load_data
from egresssim.simulation.setup import setup_of
from egresssim.simulation.words import listed
from egresssim.studies.answer import Source
from egresssim.studies.blame import Change, Trial, placed_doubts, placed_fault

Readable = str | os.PathLike[str] | Mapping[str, Any]
Changes = Annotated[
    dict[str, Any],
    BeforeValidator(
        lambda value: {} if value is None else value, json_schema_input_type=dict[str, Any] | None
    ),
]
"""Dotted keys of the scenario and their new values, as `--set` takes them."""

_COMMANDS = {"building": "run", "branches": "risk", "frequency": "risk", "sweep": "compare"}
_COMMANDS |= {"sensitivity": "compare", "alternatives": "compare"}


class StudyFile(Section):
    format: Literal[1] = key("The version of the file format.")
    name: Text = key("A title for the report.", "Unnamed study")
    scenario: File = key("The scenario file, relative to this one. It must be sound by itself.")
    seed: Annotated[int, Field(ge=0, le=10**12, strict=True)] = key("The seed of all runs.", 1)


Spec = TypeVar("Spec", bound=StudyFile)


class Reading(Generic[Spec]):
    """A study file and its scenario. Faults gather here, until `finish` raises them together."""

    def __init__(self, source: Readable, root: type[Spec], command: str) -> None:
        path = None if isinstance(source, Mapping) else Path(source)
        data, self._origin, faults = read_file(path) if path else (source, Origin(), [])
        self._draft = Draft(root=root)
        if not isinstance(data, Mapping):
            problem = "The file is empty." if data is None else "This is not a study."
            raise self._origin.error([Fault((), problem, "Start it with `format: 1`.")])
        self._refuse_other_commands(data, root, command)
        folder = path.parent if path else Path.cwd()
        self.source = Source(path, dict(data))
        spec = patched(dict(data), folder, self._draft)
        self._draft.faults += faults
        if spec is None:
            raise self._error()
        self.spec: Spec = spec
        self.scenario: Scenario | None = None
        """As its own file has it. None if that has faults."""
        self.doubts: list[Fault] = []
        """Of the study's own keys."""
        self._trials: list[tuple[Trial, Sequence[Fault]]] = []  # each with its doubts
        here = Path.cwd()
        is_near = spec.scenario.is_relative_to(here)
        self._read_scenario(spec.scenario.relative_to(here) if is_near else spec.scenario)

    def _refuse_other_commands(self, data: Mapping[str, Any], root: type[Spec], own: str) -> None:
        word = next((word for word in _COMMANDS if word in data), None)
        if word and word not in root.model_fields:
            remedy = f"Use `egresssim {_COMMANDS[word]}`."
            raise self._origin.error([Fault((word,), f"This is not a file for `{own}`.", remedy)])

    def _read_scenario(self, path: Path) -> None:
        self._folder = path.parent
        try:
            self._data, self._lines, faults = read_file(path)
            self.scenario = load_data(self._data, {}, self._folder, self._lines, faults)
        except InputError as error:
            self._draft.faults += error.faults

    def fault(self, key: KeyPath, problem: str, remedy: str = "") -> None:
        self._draft.add(Fault(key, problem, remedy))

    def doubt(self, key: KeyPath, problem: str, remedy: str = "") -> None:
        if all(doubt.key != key for doubt in self.doubts):
            self.doubts.append(Fault(key, problem, remedy))

    def all_doubts(self) -> list[Fault]:
        """With those of each scenario that was checked on the plan, and their files and lines."""
        unchanged = setup_of(self.finish()).doubts
        kept = [doubt for doubt in unchanged if any(doubt in own for _, own in self._trials)]
        new = [(trial, [d for d in own if d not in unchanged]) for trial, own in self._trials]
        of_the_study = map(self._origin.locate, [*self.doubts, *placed_doubts(new)])
        return list(dict.fromkeys([*of_the_study, *map(self._lines.locate, kept)]))

    @property
    def is_sound(self) -> bool:
        return not self._draft.faults

    def finish(self) -> Scenario:
        """The scenario as its own file has it, or else InputError."""
        if self.scenario is None or not self.is_sound:
            raise self._error()
        return self.scenario

    def _error(self) -> InputError:
        located = dict.fromkeys(map(self._origin.locate, self._draft.faults))
        own = self._origin.file
        return InputError(sorted(located, key=lambda fault: (fault.file != own, fault.line or 0)))

    def changed(self, changes: Sequence[Change], *, on_the_plan: bool = True) -> Scenario | None:
        """The scenario with the changes made in order, or None once their faults are noted."""
        scenario, faults = self.attempt(changes, on_the_plan=on_the_plan)
        for fault in faults:
            self._draft.add(fault)
        return scenario

    def attempt(
        self, changes: Sequence[Change], *, on_the_plan: bool = True
    ) -> tuple[Scenario | None, list[Fault]]:
        """Looking its names up `on_the_plan` is the slow part of checking a scenario."""
        if self.scenario is None:
            return None, []
        data, places, faults = self._data, [], []
        for change in changes:
            self._doubt_dropped_keys(data, change)
            try:
                data, marks = changed(data, Origin(), {change.path: change.value})
            except InputError as error:
                faults += [Fault(change.key, f.problem, f.remedy) for f in error.faults]
            else:
                places += [(place, change) for place in marks.lines]
        try:
            if on_the_plan:
                scenario, found = load_data(data, {}, self._folder, Origin()), []
            else:
                draft = draft_scenario(data, self._folder)
                scenario, found = draft.scenario, draft.faults  # type: ignore[assignment]
        except InputError as error:
            found = list(error.faults)
        trial = Trial(changes, places)
        faults += [placed_fault(fault, trial) for fault in found]
        if on_the_plan and not faults:
            self._trials.append((trial, setup_of(scenario).doubts))
        return (None if faults else scenario), faults

    def _doubt_dropped_keys(self, data: Any, change: Change) -> None:
        if dropped := dropped_keys(data, change.path, change.value):
            problem = f"This replaces all of `{change.path}`, and so drops its {listed(dropped)}."
            remedy = (
                f"To keep them, set single keys, as `{change.path}.KEY`; or else give them null."
            )
            self.doubt(change.key, problem, remedy)
