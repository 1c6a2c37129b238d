"""From a comparison file to its alternatives or its inputs, with every fault noted."""

import itertools
import math
from collections.abc import Callable
from importlib.util import find_spec
from typing import NamedTuple

from egresssim.scenario.writing import as_text
from egresssim.studies.blame import Change, changes_at
from egresssim.studies.comparison_file import ComparisonFile, Input, Sensitivity, number_and_unit
from egresssim.studies.ensemble import NEEDS_AUTO
from egresssim.studies.reading import Reading
from egresssim.studies.runner import MOST_RUNS
from egresssim.studies.variant import Variant, pack

_MOST_ALTERNATIVES = 500


class Alternative(NamedTuple):
    name: str
    changes: list[Change]
    swept: dict[str, str]  # the columns that say where it lies in a sweep


def read_alternatives(reading: Reading[ComparisonFile]) -> tuple[list[Alternative], list[Variant]]:
    """With the scenario of each, if none has a fault."""
    if reading.spec.runs != "auto" and "precision" in reading.spec.model_fields_set:
        reading.fault(("precision",), *NEEDS_AUTO)
    alternatives = _alternatives(reading)
    return alternatives, [
        pack(made) for each in alternatives if (made := reading.changed(each.changes))
    ]


def _alternatives(reading: Reading[ComparisonFile]) -> list[Alternative]:
    """Each named one, at each point of the sweep."""
    spec, found = reading.spec, []
    count = max(len(spec.alternatives), 1) * math.prod(map(len, spec.sweep.values()))
    if count > _MOST_ALTERNATIVES:
        problem = f"This makes {count} alternatives, and the limit is {_MOST_ALTERNATIVES}."
        reading.fault(("sweep" if spec.sweep else "alternatives",), problem, "Use `sensitivity`.")
        return []
    if count < 2 and reading.is_sound:
        remedy = "Give two `alternatives` or more, a `sweep`, or `sensitivity`."
        reading.fault(("alternatives",), "There is nothing to compare.", remedy)
    axes = [
        [Change(path, value, ("sweep", path, index)) for index, value in enumerate(values)]
        for path, values in spec.sweep.items()
    ]
    for axis in axes:
        if len({as_text(change.value) for change in axis}) < len(axis):
            reading.fault(axis[0].key[:-1], "A value is repeated.", "Give each once.")
    short = {path: path.rpartition(".")[2] for path in spec.sweep}
    if len({word for word in short.values() if word.isidentifier()}) < len(short):
        short = {path: path for path in short}
    for name, changes in (spec.alternatives or {"": {}}).items():
        for point in itertools.product(*axes):
            swept = {change.path: as_text(change.value) for change in point}
            words = [name, *(f"{short[path]} = {value}" for path, value in swept.items())]
            own = [*changes_at(changes, "alternatives", name), *point]
            series = {"series": name} if point else {}
            found.append(Alternative(", ".join(filter(None, words)), own, series | swept))
    return found


def read_inputs(
    reading: Reading[ComparisonFile], spec: Sensitivity
) -> list[Callable[[float], Change]]:
    _check(reading, spec)
    return [_maker(reading, path, values) for path, values in spec.inputs.items()]


def _check(reading: Reading[ComparisonFile], spec: Sensitivity) -> None:
    for word in ("alternatives", "sweep", "runs", "precision"):
        if word in reading.spec.model_fields_set:
            remedy = "Remove it. `sensitivity.samples` sets the number of runs."
            reading.fault((word,), f"{word} and sensitivity exclude each other.", remedy)
    if not spec.inputs:
        reading.fault(("sensitivity", "inputs"), "This is empty.", "Name a key of the scenario.")
    if spec.samples * (len(spec.inputs) + 3) > MOST_RUNS:
        reading.fault(
            ("sensitivity", "samples"), f"This takes over {MOST_RUNS} runs.", "Use fewer."
        )
    if not find_spec("SALib"):
        remedy = 'In the folder of egresssim, run: pip install ".[sensitivity]"'
        reading.fault(("sensitivity",), "This needs SALib.", remedy)


def _maker(reading: Reading[ComparisonFile], path: str, spec: Input) -> Callable[[float], Change]:
    """From a number between 0 and 1 to a value of the input. Its extremes are checked."""
    form, given = ("uniform", spec.uniform) if spec.uniform else ("choice", spec.choice or ())
    key = ("sensitivity", "inputs", path, form)
    listed = [Change(path, value, (*key, index)) for index, value in enumerate(given)]
    for change in listed:
        reading.changed([change])
    if spec.choice:
        return lambda u: listed[int(u * len(listed))]
    (low, unit), (high, _) = map(number_and_unit, given)

    def anywhere(u: float) -> Change:
        number = float(f"{low + u * (high - low):.9g}")
        return Change(path, f"{number} {unit}" if unit else number, key)

    def whole(u: float) -> Change:
        return Change(path, int(low) + int(u * (high - low + 1)), key)

    takes_fractions = reading.attempt([anywhere(0.4142)], on_the_plan=False)[0] is not None
    return anywhere if takes_fractions else whole
