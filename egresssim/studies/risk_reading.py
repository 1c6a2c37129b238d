"""From a risk file to its event trees and its frequency of fire, with every fault noted."""

import itertools
import math
from collections.abc import Mapping, Sequence

from egresssim.building.parts import Room
from egresssim.building.survey import Survey
from egresssim.errors import KeyPath
from egresssim.fire import occurrence
from egresssim.scenario.spelling import did_you_mean
from egresssim.simulation.setup import setup_of
from egresssim.studies.blame import Change, changes_at
from egresssim.studies.reading import Reading
from egresssim.studies.risk_file import (
    SLACK,
    Alternative,
    FireTypes,
    Ignition,
    RiskFile,
    WorkingDetectors,
)
from egresssim.studies.tree import Branch, Condition, Path, Tree, Twig, relative_propensity

BASE = "base"
_ALWAYS: Condition = ()

RiskReading = Reading[RiskFile]


def fires_per_year(reading: RiskReading) -> float:
    spec = reading.spec.frequency
    if spec.per_year:
        return spec.per_year
    area = sum(room.area for room in _rooms(reading, spec.rooms or ["*"], ("frequency", "rooms")))
    if spec.occupancy:
        return occurrence.jcss_fires_per_year(area, spec.occupancy)
    return area * (spec.per_m2_year or 0.0)


def _rooms(reading: RiskReading, patterns: Sequence[str], key: KeyPath) -> list[Room]:
    rooms, survey = [], Survey()
    if reading.scenario:
        with survey.at(*key):
            rooms = setup_of(reading.scenario).plan.find_rooms.select(*patterns)
    for fault in survey.faults:
        reading.fault(key, fault.problem, fault.remedy)
    return rooms


def trees_of(reading: RiskReading) -> list[Tree]:
    """The base case, and then each alternative."""
    spec, branches = reading.spec, []
    if spec.fire_rooms is not None:
        branches.append(_fire_rooms(reading, spec.fire_rooms))
    if spec.fire_types:
        branches.append(_fire_types(reading, spec.fire_types))
        if spec.fire_types.door_open is not None:
            branches.append(_fire_door(spec.fire_types.door_open))
    if spec.working_detectors:
        branches.append(_working_detectors(reading, spec.working_detectors))
    for name, options in spec.branches.items():
        key = ("branches", name)
        if any(branch.name == name for branch in branches):
            reading.fault(key, "Another key makes a branch of this name.", "Keep one.")
        twigs = [
            Twig(
                word,
                _rules(reading, option.p, branches, (*key, word, "p")),
                changes_at(option.set, *key, word, "set"),
            )
            for word, option in options.items()
        ]
        _check_sums(reading, branch := Branch(name, twigs), branches, key)
        branches.append(branch)
    others = [_alternative(reading, branches, *entry) for entry in spec.alternatives.items()]
    trees = [Tree(BASE, branches), *others]
    for tree in trees:
        _doubt_replaced_branches(reading, tree)
    return trees


def _doubt_replaced_branches(reading: RiskReading, tree: Tree) -> None:
    """A later change wins, and may leave nothing of an earlier branch."""
    later = list(tree.last_changes)
    for branch in reversed(tree.branches):
        own = [change for twig in branch.twigs for change in twig.changes]
        winners = [
            next((other for other in later if f"{change.path}.".startswith(f"{other.path}.")), None)
            for change in own
            if change.value is not None
        ]
        if winners and winners[0] and all(winners):
            problem = (
                f"This replaces all that the branch '{branch.name}' sets: its options are alike."
            )
            reading.doubt(winners[0].key, problem)
        paths = [{change.path for change in twig.changes} for twig in branch.twigs]
        later += [change for change in own if all(change.path in each for each in paths)]


def _fire_rooms(reading: RiskReading, given: Sequence[str] | Mapping[str, float]) -> Branch:
    """Within a set of rooms, by area."""
    sets: list[tuple[Sequence[str], float, KeyPath]]
    if isinstance(given, Mapping):
        sets = [([pattern], share, ("fire_rooms", pattern)) for pattern, share in given.items()]
        if abs((total := sum(given.values())) - 1) > SLACK:
            reading.fault(("fire_rooms",), f"The shares sum to {total:.7g}, not 1.", "Correct one.")
    else:
        sets = [(given, 1.0, ("fire_rooms",))]
    twigs: dict[str, Twig] = {}
    for patterns, share, key in sets:
        rooms = _rooms(reading, patterns, key)
        area = sum(room.area for room in rooms)
        for room in rooms:
            if room.name in twigs:
                reading.fault(key, f"{room.name} has a share already.", "Give each room one.")
            changes = [Change("fire.room", room.name, key), Change("fire.at", None, key)]
            aliases = (room.name.rpartition("@")[0], *(patterns if len(patterns) == 1 else ()))
            rules = [(_ALWAYS, share * room.area / area)]
            twigs[room.name] = Twig(room.name, rules, changes, aliases)
    return Branch("fire room", list(twigs.values()))


def _fire_types(reading: RiskReading, spec: FireTypes) -> Branch:
    key, scenario = ("fire_types",), reading.scenario
    own_curve = scenario.fire._given("growth", "hrr", "item") if scenario and scenario.fire else []
    if own_curve:
        problem = f"This sets the fire's curve, and the scenario's `{own_curve[0]}` gives another."
        reading.fault(key, problem, "Give the scenario's fire a `type` in place of its curve.")
    if scenario and scenario.sprinklers and "sprinklers" in (spec.protection or ""):
        problem = "This allows for sprinklers, and the scenario has them too: they count twice."
        reading.doubt((*key, "protection"), problem, "Remove one.")
    flashover = occurrence.jcss_flashover_probability(spec.protection) if spec.protection else None
    twigs = [
        Twig(name, [(_ALWAYS, share)], [] if own_curve else [Change("fire.type", name, key)])
        for name, share in occurrence.yung_benichou_types(spec.country, flashover).items()
    ]
    return Branch("fire type", twigs)


def _fire_door(is_open: float) -> Branch:
    twigs = [
        Twig(name, [(_ALWAYS, share)], [Change("fire.door", name, ("fire_types", "door_open"))])
        for name, share in {"open": is_open, "closed": 1 - is_open}.items()
    ]
    return Branch("fire door", twigs)


def _working_detectors(reading: RiskReading, spec: WorkingDetectors) -> Branch:
    key, scenario = ("working_detectors",), reading.scenario
    count = len(scenario.detectors) if scenario else 0
    if scenario and not count:
        reading.fault(key, "The scenario has no detectors.", "Add those that would work.")
    if scenario and any(detectors.reliability < 1 for detectors in scenario.detectors):
        reading.doubt(key, "This replaces the `reliability` of the scenario's detectors.")
    working = occurrence.bukowski_working_detector(spec.present, spec.operational)

    def twig(name: str, share: float, reliability: int) -> Twig:
        changes = [Change(f"detectors.{i}.reliability", reliability, key) for i in range(count)]
        return Twig(name, [(_ALWAYS, share)], changes)

    return Branch("detectors", [twig("working", working, 1), twig("none", 1 - working, 0)])


def _rules(
    reading: RiskReading, p: float | Mapping[str, float], earlier: Sequence[Branch], key: KeyPath
) -> list[tuple[Condition, float]]:
    """None at all, if one is faulty."""
    if not isinstance(p, Mapping):
        return [(_ALWAYS, p)]
    if not p:
        reading.fault(key, "This is empty.", "Give a probability.")
    texts = sorted(p, key=lambda text: text == "otherwise")
    found = [_condition(reading, text, earlier, (*key, text)) for text in texts]
    rules = [(c, p[text]) for c, text in zip(found, texts, strict=True) if c is not None]
    return rules if len(rules) == len(texts) else []


def _condition(
    reading: RiskReading, text: str, earlier: Sequence[Branch], key: KeyPath
) -> Condition | None:
    """Such as `night`, `time of day = night`, `night & flashover` or `otherwise`."""
    if text == "otherwise":
        return _ALWAYS
    known: dict[str, dict[int, set[int]]] = {}
    for at, branch in enumerate(earlier):
        for index, twig in enumerate(branch.twigs):
            for name in (twig.name, *twig.aliases):
                for word in (name, f"{branch.name} = {name}"):
                    known.setdefault(word, {}).setdefault(at, set()).add(index)
    condition = []
    for part in [text] if text in known else text.split("&"):
        word = part if part in known else " = ".join(side.strip() for side in part.split("=", 1))
        if word not in known:
            remedy = did_you_mean(word, known) or "Put the branch that it depends on first."
            reading.fault(key, f"No earlier branch has an option '{word}'.", remedy)
            return None
        (at, twigs), *others = known[word].items()
        if others:
            remedy = f"Name the branch too, as in '{earlier[at].name} = {word}'."
            reading.fault(key, f"Several branches have an option '{word}'.", remedy)
            return None
        condition.append((at, frozenset(twigs)))
    if len(dict(condition)) < len(condition):
        reading.fault(key, "One branch cannot go two ways at once.", "Give each its own entry.")
        return None
    return tuple(condition)


def _check_sums(
    reading: RiskReading, branch: Branch, earlier: Sequence[Branch], key: KeyPath
) -> None:
    """Under every combination of the earlier options that its conditions tell apart."""
    if not all(twig.rules for twig in branch.twigs):
        return
    terms = {term for twig in branch.twigs for condition, _ in twig.rules for term in condition}
    choices = [
        {
            frozenset(term for term in terms if term[0] == at and index in term[1]): index
            for index in reversed(range(len(other.twigs)))
        }.values()
        for at, other in enumerate(earlier)
    ]

    def given(path: Path) -> str:
        names = [earlier[at].twigs[path[at]].name for at in sorted({at for at, _ in terms})]
        return f", given {' & '.join(names)}" if names else ""

    for path in itertools.product(*choices):
        chances = branch.chances(path)
        if lacking := [t.name for t, p in zip(branch.twigs, chances, strict=True) if math.isnan(p)]:
            problem = f"'{lacking[0]}' has no probability{given(path)}."
            return reading.fault(key, problem, "Add that condition to its `p`, or `otherwise`.")
        if abs(chances.sum() - 1) > SLACK:
            problem = f"The probabilities sum to {chances.sum():.7g}, not 1{given(path)}."
            return reading.fault(key, problem, "Correct one, or add an option for the rest.")


def _alternative(
    reading: RiskReading, base: Sequence[Branch], name: str, spec: Alternative
) -> Tree:
    key, branches, names = ("alternatives", name), list(base), [branch.name for branch in base]
    if name == BASE:
        reading.fault(key, "This is the name of the study as it stands.", "Choose another.")
    for word, amendments in spec.branches.items():
        here = (*key, "branches", word)
        if word not in names:
            reading.fault(here, "There is no such branch.", did_you_mean(word, names))
            continue
        at = names.index(word)
        twigs = {twig.name: twig for twig in base[at].twigs}
        for option, amendment in amendments.items():
            if (twig := twigs.get(option)) is None:
                remedy = f"{did_you_mean(option, twigs)} A new one needs `p: 0` in the base case."
                reading.fault((*here, option), "The branch has no such option.", remedy)
                continue
            if amendment.p is not None:
                rules = _rules(reading, amendment.p, base[:at], (*here, option, "p"))
                twig = twig._replace(rules=rules)
            added = changes_at(amendment.set, *here, option, "set")
            twigs[option] = twig._replace(changes=[*twig.changes, *added])
        branches[at] = Branch(word, list(twigs.values()))
        if any(amendment.p is not None for amendment in amendments.values()):
            _check_sums(reading, branches[at], base[:at], here)
    ignition = []
    for index, change in enumerate(spec.ignition):
        when = _condition(
            reading, change.when or "otherwise", base, (*key, "ignition", index, "when")
        )
        ignition.append((when or _ALWAYS, _ignition_factor(change)))
    return Tree(name, branches, changes_at(spec.set, *key, "set"), ignition)


def _ignition_factor(spec: Ignition) -> float:
    """Bukowski and others, NISTIR 90-4242, A.6."""
    relative = spec.relative
    if relative is None:
        in_use = [(version.share, version.ignites) for version in spec.in_use.values()]
        relative = relative_propensity(spec.sources or {}, in_use, spec.ignites or {})
    return 1 - spec.product_share + spec.product_share * relative
