"""Which of a study's changes caused a fault or a doubt in one of its scenarios."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Any, NamedTuple

from egresssim.errors import Fault, KeyPath, key_text


class Change(NamedTuple):
    path: str
    value: Any
    key: KeyPath  # where the study file gives it


def changes_at(changes: Mapping[str, Any], *key: str | int) -> list[Change]:
    return [Change(path, value, (*key, path)) for path, value in changes.items()]


class Trial(NamedTuple):
    """The changes that led to one scenario."""

    changes: Sequence[Change]
    places: Sequence[tuple[KeyPath, Change]]  # the key of the scenario that each set

    def within_a_change(self, fault: Fault) -> Fault | None:
        """The fault at the study's key, if it lies in a value that the study gives."""
        for place, change in reversed(self.places):
            if fault.key[: len(place)] == place:
                return replace(fault, key=(*change.key, *fault.key[len(place) :]))
        return None


def placed_fault(fault: Fault, trial: Trial) -> Fault:
    """The same fault, at the change that set its key, or else at the nearest to it."""
    if fault.file:  # in a table that the scenario reads
        return fault
    if placed := trial.within_a_change(fault):
        return placed

    def shared(place: KeyPath) -> int:
        return len(_common([place, fault.key]))

    nearest = max(reversed(trial.places), key=lambda pair: shared(pair[0]), default=None)
    cause = nearest[1].key if nearest and shared(nearest[0]) else trial.changes[-1].key[:-1]
    where = key_text(fault.key) or "its top"
    return Fault(
        cause, f"This leaves the scenario faulty at {where}: {fault.problem}", fault.remedy
    )


def placed_doubts(trials: Sequence[tuple[Trial, Sequence[Fault]]]) -> Iterator[Fault]:
    """Each doubt at the change that set its key, or else at those that never came without it."""
    for doubt in dict.fromkeys(doubt for _, doubts in trials for doubt in doubts):
        cleared = {repr(c) for trial, own in trials if doubt not in own for c in trial.changes}
        for trial in (trial for trial, own in trials if doubt in own):
            if placed := trial.within_a_change(doubt):
                yield placed
                continue
            cause = _common([c.key for c in trial.changes if repr(c) not in cleared])
            subject = "This leaves the scenario" if cause else "Some changes together leave it"
            problem = f"{subject} in doubt at {key_text(doubt.key)}: {doubt.problem}"
            yield Fault(cause or ("scenario",), problem, doubt.remedy)


def _common(keys: Sequence[KeyPath]) -> KeyPath:
    """The words with which all start."""
    agreed = takewhile(lambda words: len(set(words)) == 1, zip(*keys, strict=False))
    return tuple(words[0] for words in agreed)
