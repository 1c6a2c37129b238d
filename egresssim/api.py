"""The public face: load a scenario, run it, and read or save the result."""

import os
import warnings
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from egresssim.people.occupant import Occupant
from egresssim.report.files import save_run
from egresssim.report.run import Run
from egresssim.scenario.origin import Origin
from egresssim.scenario.scenario import Scenario
from egresssim.simulation import tables
from egresssim.simulation.findings import Findings, findings_of
from egresssim.simulation.loading import load_data, load_file
from egresssim.simulation.model import EvacuationModel
from egresssim.simulation.running import run_to_end
from egresssim.simulation.story import story
from egresssim.simulation.summary import summarise
from egresssim.simulation.verdict import judge

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def load(
    source: str | os.PathLike[str] | Mapping[str, Any],
    *,
    changes: Mapping[str, Any] | None = None,
) -> Scenario:
    """Read and check a scenario file, or a mapping with the same keys.

    `changes` sets keys first, as `--set` does: `{"occupants.residents.asleep": 1}`. A path is
    relative to the file, or for a mapping to the working folder.

    Raises:
        InputError: It lists every fault, each with its file, line, key and remedy.
    """
    if isinstance(source, Mapping):
        return load_data(dict(source), changes or {}, Path.cwd(), Origin())
    return load_file(Path(source), changes or {})


def run(
    scenario: Scenario, *, seed: int = 1, occupant_class: type[Occupant] = Occupant
) -> "Result":
    """Run a scenario to its end. The same scenario and seed give the same result.

    Raises:
        SolverError: The smoke solver could not go on. It says where and when.
    """
    if not isinstance(scenario, Scenario):
        raise TypeError(f"{scenario!r} is not a Scenario. Make one with egresssim.load.")
    result = Result.__new__(Result)
    result._take(run_to_end(scenario, seed, occupant_class))
    return result


class Result:
    """What happened in a run. Each table is made when it is first read.

    `run` returns one. `Result(model)` gives how things stand in a model that you step yourself.
    """

    def __init__(self, model: EvacuationModel) -> None:
        self._take(findings_of(model))

    def _take(self, findings: Findings) -> None:
        self._findings, self._judgement = findings, judge(findings)

    @property
    def scenario(self) -> Scenario:
        """What was run."""
        return self._findings.scenario

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The outcomes, the key times, the verdict and the warnings."""
        return summarise(self._findings, self._judgement)

    @cached_property
    def occupants(self) -> pd.DataFrame:
        """A row for each person: their outcome, times and doses."""
        return tables.occupants(self._findings)

    @cached_property
    def rooms(self) -> pd.DataFrame:
        """A row for each room: its ASET, RSET and margin."""
        return tables.rooms(self._findings, self._judgement)

    @cached_property
    def conditions(self) -> pd.DataFrame:
        """The two layers of each room, against time."""
        return tables.conditions(self._findings)

    @cached_property
    def events(self) -> pd.DataFrame:
        """What happened to the building and to each person, in order."""
        return tables.events(self._findings)

    @cached_property
    def fires(self) -> pd.DataFrame:
        """The heat release of each fire, against time."""
        return tables.fires(self._findings)

    @cached_property
    def passages(self) -> pd.DataFrame:
        """Each time that somebody passed a door, or stepped on or off a flight."""
        return tables.passages(self._findings)

    def story(self, id: int) -> str:
        """One person's run: what they noticed and chose, where they went, what they breathed."""
        return story(self._findings, id)

    def save(self, directory: str | os.PathLike[str], *, report: bool = True) -> None:
        """Write the result files, in place of any earlier results in the folder.

        With `report`, also report.html and its figures. If it fails, the earlier results stay.

        Raises:
            InputError: The folder cannot be written to, or a scenario of yours is in the way.
        """
        for notice in save_run(self._run(), Path(directory), report=report):
            warnings.warn(notice, stacklevel=2)

    def figures(self) -> "dict[str, Figure]":
        """The report's matplotlib figures, newly drawn, by the names of their files."""
        from egresssim.report.run_page import plots_of  # matplotlib is slow to load

        return {name: plot.figure for name, plot in plots_of(self._run()).items()}

    def _run(self) -> Run:
        return Run(self._findings, self._judgement)

    def _repr_html_(self) -> str:
        from egresssim.report.page import render

        return render("notebook.html", summary=self.summary)

    def __repr__(self) -> str:
        counts = ", ".join(f"{n} {name}" for name, n in self.summary["outcomes"].items() if n)
        return (
            f"<Result of {self.scenario.name!r}: {counts or 'nobody'}; {self.summary['verdict']}>"
        )
