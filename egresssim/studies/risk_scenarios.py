"""The scenarios at the ends of a risk file's event trees."""

import itertools
from collections.abc import Sequence

from egresssim.studies.risk_reading import RiskReading, trees_of
from egresssim.studies.sampling import Draw
from egresssim.studies.tree import Path, Tree, leaves
from egresssim.studies.variant import Task, Variant, pack

_CHECKED_ON_THE_PLAN = 100  # scenarios; in a larger tree, one for each option


class Scenarios:
    """The scenario at the end of each path of each tree, made when it is first needed.

    Enough are made at once to note the faults of every option. `paths` are all that can happen,
    unless they are so many that the tree `is_sampled`.
    """

    def __init__(self, reading: RiskReading) -> None:
        self._reading, self.trees = reading, trees_of(reading)
        self._variants: dict[tuple[Tree, Path], Variant] = {}
        self.fire_rooms: dict[tuple[Tree, Path], str] = {}
        most_listed = max(reading.spec.most_runs // reading.spec.runs, 1)
        ends = leaves(self.trees) if reading.is_sound else ()
        self.paths = paths = list(itertools.islice(ends, most_listed + 1))
        self.is_sampled = len(paths) > most_listed
        is_small = 0 < len(paths) <= min(most_listed, _CHECKED_ON_THE_PLAN)
        self._check(
            paths if is_small else _one_for_each_option(self.trees, paths), on_the_plan=True
        )

    def _check(self, paths: Sequence[Path], *, on_the_plan: bool) -> None:
        reading = self._reading
        for tree, path in itertools.product(self.trees, dict.fromkeys(paths)):
            if (tree, path) in self._variants:
                continue
            if made := reading.changed(tree.changes(path), on_the_plan=on_the_plan):
                if made._is_drill:
                    remedy = "Give it `fire` or `conditions`, or set them in a branch."
                    reading.fault(("scenario",), "A drill has no risk to sum.", remedy)
                self._variants[tree, path] = pack(made, reading.spec.run_on_to)
                self.fire_rooms[tree, path] = (made.fire and made.fire.room) or "none"

    def tasks(self, draws: Sequence[Draw]) -> list[Task]:
        """Tree by tree."""
        self._check([draw.path for draw in draws], on_the_plan=False)
        self._reading.finish()
        return [Task(self._variants[t, d.path], d.seed) for t in self.trees for d in draws]


def _one_for_each_option(trees: Sequence[Tree], paths: Sequence[Path]) -> list[Path]:
    """A path that can happen, if one is known, and those that differ from it at one branch."""
    branches = trees[0].branches
    if not all(branch.twigs for branch in branches):
        return []
    first = paths[0] if paths else (0,) * len(branches)
    near = [
        (*first[:at], twig, *first[at + 1 :])
        for at, branch in enumerate(branches)
        for twig in range(len(branch.twigs))
    ]
    return [p for p in (first, *near) if not paths or any(tree.probability(p) for tree in trees)]
