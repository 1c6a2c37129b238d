"""A study file checked, with nothing run."""

from pathlib import Path
from typing import Any, NamedTuple

from egresssim.errors import Fault
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.words import counted, listed
from egresssim.studies.comparison_file import ComparisonFile
from egresssim.studies.comparison_reading import read_alternatives, read_inputs
from egresssim.studies.reading import Reading
from egresssim.studies.risk_file import RiskFile
from egresssim.studies.risk_reading import fires_per_year
from egresssim.studies.risk_scenarios import Scenarios

_Facts = list[tuple[str, str]]


class Checked(NamedTuple):
    scenario: Scenario
    facts: _Facts  # labels, and what was read
    doubts: list[Fault]


def check_study(path: Path, command: str) -> Checked:
    """Raises InputError with the faults that the command would find before its first run."""
    reading: Reading[Any] = Reading(
        path, RiskFile if command == "risk" else ComparisonFile, command
    )
    facts = _of_risk(reading) if command == "risk" else _of_comparison(reading)
    scenario = reading.finish()
    named = [("Name", reading.spec.name), ("Command", f"egresssim {command}")]
    return Checked(scenario, [*named, ("Scenario", scenario.name), *facts], reading.all_doubts())


def _of_comparison(reading: Reading[ComparisonFile]) -> _Facts:
    spec = reading.spec
    if spec.sensitivity:
        inputs = len(read_inputs(reading, spec.sensitivity))
        runs = f"{spec.sensitivity.samples * (inputs + 3):,}"
        return [("Inputs", listed(list(spec.sensitivity.inputs), 6)), ("Runs", runs)]
    names = [alternative.name for alternative in read_alternatives(reading)[0]]
    runs = "until each is precise" if spec.runs == "auto" else f"{spec.runs * len(names):,}"
    return [("Alternatives", listed([f"'{name}'" for name in names], 6)), ("Runs", runs)]


def _of_risk(reading: Reading[RiskFile]) -> _Facts:
    spec, frequency, scenarios = reading.spec, fires_per_year(reading), Scenarios(reading)
    trees, count = scenarios.trees, len(scenarios.paths)
    branches = [f"{branch.name} ({len(branch.twigs)})" for branch in trees[0].branches]
    runs = f"{counted(count, 'scenario')}, {counted(spec.runs, 'run')} of each"
    return [
        ("Fires a year", f"{frequency:.3g}"),
        ("Branches", listed(branches, 8) or "none"),
        ("Cases", listed([tree.name for tree in trees], 6)),
        ("Each case", f"a sample of {spec.most_runs:,} runs" if scenarios.is_sampled else runs),
    ]
