"""An event tree, run and summed."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from egresssim.errors import Fault, InputError
from egresssim.kernels import Array
from egresssim.scenario.scenario import Scenario
from egresssim.studies import sampling
from egresssim.studies.answer import Answer, failure_warnings, heading, run_warnings
from egresssim.studies.ensemble import check_request
from egresssim.studies.reading import Readable, Reading
from egresssim.studies.risk_file import RiskFile
from egresssim.studies.risk_reading import RiskReading, fires_per_year
from egresssim.studies.risk_scenarios import Scenarios
from egresssim.studies.runner import Means, Runner
from egresssim.studies.sampling import Draw
from egresssim.studies.sums import DEATHS, Case
from egresssim.studies.tally import NUMBERS, Tally
from egresssim.studies.tree import Tree
from egresssim.studies.variant import pack

_IF_FAILED = "Each counts as the deadliest run that was seen, and in the upper bound as all dead."


def run_risk(source: Readable, seed: int | None, reweight: bool, means: Means) -> Answer:
    reading = Reading(source, RiskFile, "risk")
    spec = reading.spec
    check_request(seed := spec.seed if seed is None else seed)
    frequency, scenarios, seed = fires_per_year(reading), Scenarios(reading), int(seed)
    trees, paths, is_sampled = scenarios.trees, scenarios.paths, scenarios.is_sampled
    scenario = reading.finish()

    inputs = [pack(scenario, spec.run_on_to).key, _settings(trees), seed]
    with Runner(means, inputs, read_only=reweight) as runner:

        def deaths_in(draws: list[Draw]) -> Array:
            numbers = np.array([tally.numbers for tally in runner.run(scenarios.tasks(draws))])
            return numbers[:, NUMBERS.index(DEATHS[spec.death_method])].reshape(len(trees), -1)

        if reweight and (is_sampled or runner.notes):
            draws, is_sampled = _saved_draws(runner.notes, trees), True
        elif not is_sampled:
            draws, runner.notes = sampling.listed(trees[0], paths, spec.runs, seed), None
        else:
            draws = sampling.sampled(trees, spec.most_runs, seed, deaths_in)
            runner.notes = {"draws": draws, "impossible": _impossible(trees)}
        tasks = scenarios.tasks(draws)
        if reweight and (lacking := len(runner.lacks(tasks))):
            raise _cannot_reweight(f"{lacking} of the {len(tasks)} runs are not saved.")
        tallies = runner.run(tasks)
    cases = [
        Case(
            tree,
            draws,
            tallies[index * len(draws) : (index + 1) * len(draws)],
            [scenarios.fire_rooms[tree, draw.path] for draw in draws],
            frequency,
            spec.death_method,
        )
        for index, tree in enumerate(trees)
    ]
    answer = _answer(reading, scenario, cases, tallies, seed, is_sampled)
    answer.summary["warnings"][:0] = runner.warnings
    return answer


def _settings(trees: Sequence[Tree]) -> list[Any]:
    """All of the trees but their probabilities."""
    options = [
        [twig.name, [change[:2] for change in (*twig.changes, *tree.last_changes)]]
        for tree in trees
        for branch in tree.branches
        for twig in branch.twigs
    ]
    return [options, [change[:2] for tree in trees for change in tree.last_changes]]


def _impossible(trees: Sequence[Tree]) -> dict[str, str]:
    """For each option that a sample may never have drawn, when it is impossible."""
    return {
        f"{tree.name}/{branch.name}/{twig.name}": repr(
            [([(at, sorted(twigs)) for at, twigs in when], p > 0) for when, p in twig.rules]
        )
        for tree in trees
        for branch in tree.branches
        for twig in branch.twigs
        if not all(p for _, p in twig.rules)
    }


def _saved_draws(notes: Any, trees: Sequence[Tree]) -> list[Draw]:
    if not notes:
        raise _cannot_reweight("No finished sample of this tree, with these settings, is saved.")
    if not notes["impossible"].items() <= _impossible(trees).items():
        raise _cannot_reweight("An option that could not happen in the saved sample now can.")
    return [Draw(stratum, tuple(path), *rest) for stratum, path, *rest in notes["draws"]]


def _cannot_reweight(problem: str) -> InputError:
    remedy = "Only probabilities may change. Give the folder of the earlier results, or run afresh."
    return InputError([Fault(("reweight",), problem, remedy)])


def _answer(
    reading: RiskReading,
    scenario: Scenario,
    cases: Sequence[Case],
    tallies: Sequence[Tally],
    seed: int,
    is_sampled: bool,
) -> Answer:
    spec, (base, *others) = reading.spec, cases

    def joined(table: str, some: Sequence[Case]) -> pd.DataFrame:
        parts = {case.tree.name: getattr(case, table) for case in some}
        return pd.concat(parts, names=["alternative"]).reset_index(0).reset_index(drop=True)

    tables = {"scenarios": base.scenarios}
    if others:
        tables["alternative_scenarios"] = joined("scenarios", others)
    tables |= {name: joined(name, cases) for name in ("fn", "breakdown", "runs")}
    summary = heading(spec.name, seed, tables["runs"])
    summary |= {"death_method": spec.death_method, "is_sampled": is_sampled}
    summary |= base.totals(spec.criteria)
    summary["alternatives"] = {case.tree.name: case.totals(spec.criteria, base) for case in others}
    summary["criterion_lines"] = {name: line.model_dump() for name, line in spec.criteria.items()}
    warnings = [*failure_warnings(tallies, _IF_FAILED), *map(str, reading.doubts)]
    if spec.runs == 1 and not is_sampled:
        warnings.append("One run of each scenario gives no intervals. Raise `runs`.")
    for case in cases:
        warnings += [f"{case.tree.name}: {text}" if others else text for text in case.warnings]
    labels = tables["runs"]["alternative" if others else "scenario"].tolist()
    summary["warnings"] = [*warnings, *run_warnings(tallies, labels)]
    growth = {case.tree.name: case.convergence for case in cases}
    return Answer(
        "risk", scenario, summary, tables, reading.source, tree=base.tree, convergence=growth
    )
