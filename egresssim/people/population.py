"""The people of one run, drawn from their groups. Each trait has its own stream of chance."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from egresssim.kernels import Array, Records, records
from egresssim.people.exposure import PERSON
from egresssim.people.placing import Placing, draw_rooms, draw_spots
from egresssim.people.records import BODY, CACHE_PAIR, NONE
from egresssim.scenario.chance import Chance
from egresssim.scenario.distributions import Distribution, quantile
from egresssim.scenario.kinds import BODY_WIDTH, DEVICES, KINDS, Kind
from egresssim.scenario.occupants import LARGEST_PARTY, Group
from egresssim.scenario.pre_movement import PRE_MOVEMENT
from egresssim.scenario.tenability import DoseModel, Limits
from egresssim.tenability.dose import thresholds

SLOWEST = 0.1  # m/s: a distribution of speeds with no `min` is cut off here; an assumption
SIGN_CONSTANT: float = Limits.model_fields["sign_constant"].default
"""`tolerance` is a visibility of reflecting things, whatever the limits take."""

_KIND_NAMES = tuple(KINDS)
_CHILD = _KIND_NAMES.index("child")

Number = float | Distribution[float]


def blank_bodies(count: int) -> Records:
    """Bodies that stand, alone."""
    memory = np.zeros(count * BODY.itemsize + CACHE_PAIR, dtype=np.uint8)
    bodies = memory[-memory.ctypes.data % CACHE_PAIR :][: count * BODY.itemsize].view(BODY)
    for field in ("way", "ahead", "behind", "dares_in", "saw_burn", "goal"):
        bodies[field] = NONE
    bodies["leader"] = np.arange(count)
    bodies["heads"] = bodies["size"] = bodies["slowing"] = bodies["east"] = 1
    return bodies


class Population:
    """Arrays with one row a person, group after group. `bodies` has `spare` rows more."""

    def __init__(
        self,
        placings: Sequence[Placing],
        model: DoseModel,
        fire_rooms: frozenset[int],
        chance: Chance,
        spare: int = 0,
    ) -> None:
        self.placings, self._chance, self._fire_rooms = placings, chance, fire_rooms
        counts = [placing.count for placing in placings]
        self.count = sum(counts)
        self.group: Array = np.repeat(np.arange(len(placings)), counts)
        self._rows = [slice(end - n, end) for n, end in zip(counts, np.cumsum(counts), strict=True)]
        self.bodies = blank_bodies(self.count + spare)
        self.people = records(PERSON, self.count + spare)
        self.people["zone"], self.people["out_s"] = NONE, -math.inf
        self.kind = np.zeros(self.count, dtype=int)
        self.parties: dict[object, list[int]] = {}
        self._shares: dict[str, Array] = {}
        for placing, rows in zip(placings, self._rows, strict=True):
            self._draw_group(placing, rows)
        self.start_room = self.bodies["space"][: self.count].copy()
        self.start_xy = np.column_stack([self.bodies[axis][: self.count] for axis in "xy"])
        self.takes_stairs = np.array([kind.takes_stairs for kind in KINDS.values()])[self.kind]
        people = self.people[: self.count]
        people["threshold"] = thresholds(self.shares("threshold"), model.susceptibility)
        people["asleep"] = self.are("asleep")
        self.people["head_height"] = self.people["height"] = self.bodies["head_height"]

    def kind_of(self, row: int) -> str:
        return _KIND_NAMES[self.kind[row]]

    def shares(self, trait: str) -> Array:
        """Each person's rank in a trait, between 0 and 1."""
        if trait not in self._shares:
            ranks = [self._stream(p.group, trait).random(p.count) for p in self.placings]
            self._shares[trait] = np.concatenate([np.empty(0), *ranks])
        return self._shares[trait]

    def are(self, trait: str) -> Array:
        """Who has a trait that each group gives as a share."""
        chances = np.array([getattr(p.group, trait) for p in self.placings])[self.group]
        return chances >= 1 if np.all(chances % 1 == 0) else self.shares(trait) < chances

    def values(self, trait: str, of: Callable[[Group], Number | None], least: float = 0.0) -> Array:
        """A number for each person, or NaN where their group gives none."""
        values = np.full(self.count, math.nan)
        for placing, rows in zip(self.placings, self._rows, strict=True):
            if (value := of(placing.group)) is not None:
                values[rows] = self._draw(placing, trait, value, least)
        return values

    @cached_property
    def pre_movement(self) -> Array:
        """NaN for those whom cues drive."""

        def delay(where: int) -> Callable[[Group], Number | None]:
            def of(group: Group) -> Number | None:
                given = group.pre_movement
                return PRE_MOVEMENT[given][where] if isinstance(given, str) else given

            return of

        delays = self.values("pre_movement", delay(1))
        if self._fire_rooms:
            near = np.isin(self.start_room, list(self._fire_rooms))
            delays[near] = self.values("pre_movement", delay(0))[near]
        return delays

    @cached_property
    def familiarity(self) -> Array:
        return self.values("familiarity", lambda group: group.familiarity)

    @cached_property
    def needs(self) -> dict[str, Array]:
        """`preparation`, `speed` and `stair_speed`, for those who have to be moved."""

        def drawn(name: str, least: float) -> Array:
            return self.values(f"needs.{name}", lambda g: getattr(g.needs, name, None), least)

        leasts = {"preparation": 0.0, "speed": SLOWEST, "stair_speed": SLOWEST}
        return {name: drawn(name, least) for name, least in leasts.items()}

    def _stream(self, group: Group, trait: str) -> np.random.Generator:
        return self._chance.stream(f"occupants.{group.name}.{trait}")

    def _draw(self, placing: Placing, trait: str, value: Number, least: float = 0.0) -> Array:
        name = f"occupants.{placing.group.name}.{trait}"
        return self._chance.draw_many(name, value, placing.count, least)

    def _draw_group(self, placing: Placing, rows: slice) -> None:
        group, bodies = placing.group, self.bodies[rows]
        rooms = draw_rooms(placing, self._chance)
        first, together = _first_of_party(group, rooms)
        beside = np.where(together, first, np.arange(len(rooms)))
        bodies["space"] = placing.numbers[rooms]
        bodies["x"], bodies["y"] = draw_spots(placing, rooms, beside, self._chance).T
        self.kind[rows] = kinds = self._draw_kinds(placing, first)
        if group.party != 1:
            is_named = isinstance(group.party, str) and group.party != "by_room"
            for row, other in enumerate(first.tolist(), rows.start):
                name = group.party if is_named else rows.start + other
                self.parties.setdefault(name, []).append(row)

        def trait(name: str, least: float, of_kind: Callable[[Kind], Any]) -> Array:
            if (given := getattr(group, name)) is not None:
                return self._draw(placing, name, given, least)
            values, ranks = np.zeros(len(kinds)), self._stream(group, name).random(len(kinds))
            for index in np.unique(kinds):
                value = of_kind(KINDS[_KIND_NAMES[index]])
                values[kinds == index] = quantile(value or math.inf, ranks[kinds == index], least)
            return values

        bodies["speed"] = speed = trait("speed", SLOWEST, lambda kind: kind.speed)
        on_stairs = trait("stair_speed", SLOWEST, lambda kind: kind.stair_speed)
        bodies["stair_basis"] = np.where(np.isinf(on_stairs), speed, math.inf)
        if group.stair_speed is None:
            on_stairs = np.where(np.isinf(on_stairs), math.inf, np.minimum(on_stairs, speed))
        bodies["stair_speed"] = on_stairs
        bodies["ramp_speed"] = speed
        if group.ramp_speed is not None:
            bodies["ramp_speed"] = self._draw(placing, "ramp_speed", group.ramp_speed, SLOWEST)
        bodies["width"] = trait("width", 0.2, lambda kind: kind.width)
        bodies["size"] = np.maximum(bodies["width"] / BODY_WIDTH, 1.0)
        moved = DEVICES[group.needs.device].head_height if group.needs else math.inf
        bodies["head_height"] = trait("head_height", 0.1, lambda k: min(k.head_height, moved))
        nimble = np.array([kind.width <= BODY_WIDTH for kind in KINDS.values()])
        bodies["can_duck"] = nimble[kinds] & (group.needs is None)
        bodies["limit"] = SIGN_CONSTANT / self._draw(placing, "tolerance", group.tolerance, 0.01)
        bodies["follows"] = self._draw(placing, "follows", group.follows)
        bodies["luck"] = self._stream(group, "whim").random(len(kinds))

    def _draw_kinds(self, placing: Placing, first: Array) -> Array:
        """A party that would be all children gets an adult, if the group has adults."""
        mix: dict[Any, float] = placing.group.mix
        bounds = np.cumsum([mix.get(name, 0.0) for name in _KIND_NAMES])
        ranks = self._stream(placing.group, "kind").random(placing.count)
        kinds = np.searchsorted(bounds / bounds[-1], ranks, side="right")
        if placing.group.party != 1 and mix.get("adult"):
            grown = np.bincount(first, kinds != _CHILD, len(first))
            kinds[(first == np.arange(len(first))) & (grown == 0)] = _KIND_NAMES.index("adult")
        return kinds


def _first_of_party(group: Group, rooms: Array) -> tuple[Array, Array]:
    """For each person, the first of their party, and whether they start side by side."""
    rows = np.arange(len(rooms))
    if isinstance(group.party, str) and group.party != "by_room":
        return np.zeros_like(rows), np.zeros(len(rooms), dtype=bool)
    first_in_room = np.searchsorted(rooms, rooms)
    size = LARGEST_PARTY if isinstance(group.party, str) else group.party
    is_household = (group.party == "by_room") & (np.bincount(rooms)[rooms] <= LARGEST_PARTY)
    return rows - (rows - first_in_room) % size, ~is_household
