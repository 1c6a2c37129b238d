"""An event tree: the probability of each path through it, and the changes that the path makes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from egresssim.kernels import Array
from egresssim.studies.blame import Change

Path = tuple[int, ...]
"""The option taken at each branch so far."""
Condition = tuple[tuple[int, frozenset[int]], ...]
"""Branches, each with the options of which one must have been taken."""


def holds(condition: Condition, path: Path) -> bool:
    return all(path[branch] in options for branch, options in condition)


class Twig(NamedTuple):
    """An option of a branch."""

    name: str
    rules: Sequence[tuple[Condition, float]]  # the first that holds gives its probability
    changes: Sequence[Change]
    aliases: tuple[str, ...] = ()  # other names by which a condition may call it

    def chance(self, path: Path) -> float:
        return next((p for condition, p in self.rules if holds(condition, path)), math.nan)


@dataclass(frozen=True, eq=False)
class Branch:
    name: str
    twigs: Sequence[Twig]
    _known: dict[Path, Array] = field(default_factory=dict, init=False)

    def chances(self, path: Path) -> Array:
        """Of each option, given the path up to here."""
        if len(self._known) > 10_000:
            self._known.clear()
        if path not in self._known:
            self._known[path] = np.array([twig.chance(path) for twig in self.twigs])
        return self._known[path]


@dataclass(frozen=True, eq=False)
class Tree:
    """The base case or an alternative. All the trees of a study have the same options."""

    name: str
    branches: Sequence[Branch]
    last_changes: Sequence[Change] = ()
    ignition: Sequence[tuple[Condition, float]] = ()  # factors on how often such fires start

    def probability(self, path: Path) -> float:
        steps = enumerate(path)
        return math.prod(float(self.branches[at].chances(path[:at])[twig]) for at, twig in steps)

    def ignition_factor(self, path: Path) -> float:
        return math.prod(factor for condition, factor in self.ignition if holds(condition, path))

    def twigs(self, path: Path) -> list[Twig]:
        return [branch.twigs[twig] for branch, twig in zip(self.branches, path, strict=True)]

    def changes(self, path: Path) -> list[Change]:
        return [*(change for t in self.twigs(path) for change in t.changes), *self.last_changes]

    def label(self, path: Path) -> str:
        return " / ".join(twig.name for twig in self.twigs(path)) or "every fire"


def mean_chances(trees: Sequence[Tree], path: Path) -> Array:
    """Of the options of the next branch, over the trees."""
    return sum(tree.branches[len(path)].chances(path) for tree in trees) / len(trees)


def leaves(trees: Sequence[Tree]) -> Iterator[Path]:
    """The whole paths that can happen, in the order of the file."""
    pending: list[Path] = [()]
    while pending:
        path = pending.pop()
        if len(path) == len(trees[0].branches):
            yield path
        else:
            twigs = np.flatnonzero(mean_chances(trees, path)).tolist()
            pending += [(*path, twig) for twig in reversed(twigs)]


def relative_propensity(
    sources: Mapping[str, float],
    in_use: Sequence[tuple[float, Mapping[str, float]]],
    new: Mapping[str, float],
) -> float:
    """P_new of Bukowski and others (NISTIR 90-4242, A.2 to A.5).

    For each heat source, the share of tests that ignited the new product is set against that of
    the mix in use, and weighted by the source's share of real ignitions. The mix's own is thus 1.
    """
    return sum(
        weight * new[source] / sum(share * ignites[source] for share, ignites in in_use)
        for source, weight in sources.items()
        if weight
    )
