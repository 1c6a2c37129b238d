"""One &VENT record: its place, its size and how far it is open."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from egresssim.building.parts import Point
from egresssim.importers.cfast.compartments import Compartment, Compartments
from egresssim.importers.fitting import NARROWEST
from egresssim.importers.sketch import HIGHEST_SILL, LOWEST_WAY, Space
from egresssim.scenario.namelists import Namelist

_BEGUN_S = 1.0  # a vent that moves by then is taken to start so
_MOST_STEPS = 3  # of a schedule, in a doubt


@dataclass(frozen=True)
class Vent:
    record: Namelist
    first: Compartment
    second: Compartment | None
    ignition_s: float = 0.0  # on CFAST's clock

    @property
    def label(self) -> str:
        return self.record.text("ID") or f"line {self.record.line}"

    @property
    def kind(self) -> str:
        return self.record.word("TYPE")

    @property
    def spaces(self) -> list[Space]:
        return [each.space for each in (self.first, self.second) if each]

    @property
    def bottom(self) -> float:
        """Its elevation."""
        return self.first.space.floor + self.record.number("BOTTOM", 0.0)

    @property
    def height(self) -> float:
        if self.record.texts("TOP"):
            return self.record.number("TOP") - self.record.number("BOTTOM", 0.0)
        return self.record.number("HEIGHT")

    @property
    def width(self) -> float:
        return self.record.number("WIDTH")

    @property
    def area(self) -> float:
        return self.width * self.height if self.kind == "WALL" else self.record.number("AREA")

    @property
    def at(self) -> Point:
        width, depth = self.first.size
        if self.kind != "WALL":
            x, y, *_ = [*self.record.numbers("OFFSETS"), width / 2, depth / 2]
            return self.first.place(x, y)
        along = self.record.number("OFFSET", 0.0) + self.width / 2
        faces = {"REAR": (along, depth), "LEFT": (0.0, along), "RIGHT": (width, along)}
        return self.first.place(*faces.get(self.record.word("FACE"), (along, 0.0)))

    @property
    def schedule(self) -> list[tuple[float, float]]:
        """The open share against the time from ignition. If heat moves it, the first share."""
        record = self.record
        if self.waits_for_heat:
            return [(0.0, record.number("PRE_FRACTION", 1.0))]
        times, shares = record.numbers("T"), record.numbers("F")
        if len(times) != len(shares):
            raise record.error(f"T has {len(times)} values, and F has {len(shares)}.")
        rows = [(time - self.ignition_s, share) for time, share in zip(times, shares, strict=True)]
        return rows or [(0.0, 1.0)]

    @property
    def waits_for_heat(self) -> bool:
        return self.record.word("CRITERION") in ("TEMPERATURE", "FLUX")

    @property
    def moves(self) -> str:
        """Its label and how it opens or shuts, or nothing if it stays as it is."""
        if self.waits_for_heat:
            return f"{self.label} (moved by {self.record.word('CRITERION').lower()})"
        steps = [
            f"{100 * share:g} % open at {time:g} s"
            for (_, before), (time, share) in pairwise(self.schedule)
            if share != before and time > _BEGUN_S
        ]
        more = ", ..." if steps[_MOST_STEPS:] else ""
        return f"{self.label} ({', '.join(steps[:_MOST_STEPS])}{more})" if steps else ""

    @property
    def share(self) -> float:
        """How far open it is once a run has begun."""
        times, shares = np.transpose(self.schedule)
        return float(np.interp(_BEGUN_S, times, shares))

    @property
    def opening(self) -> tuple[float, float]:
        """When it is first half as open as it ever gets, and how open it gets."""
        most = max(share for _, share in self.schedule)
        before = 0.0, self.schedule[0][1]
        for time, share in self.schedule:
            if share >= most / 2:
                part = (most / 2 - before[1]) / (share - before[1]) if share > before[1] else 0.0
                return max(round(before[0] + part * (time - before[0]), 1), 0.0), most
            before = time, share
        return 0.0, most

    def is_at_floor_of(self, space: Space) -> bool:
        return abs(self.bottom - space.floor) <= HIGHEST_SILL

    @property
    def is_walkable(self) -> bool:
        is_large = self.kind == "WALL" and self.height >= LOWEST_WAY and self.width >= NARROWEST
        return is_large and any(map(self.is_at_floor_of, self.spaces))


def read_vents(records: list[Namelist], compartments: Compartments) -> list[Vent]:
    vents = []
    for record in (record for record in records if record.name == "VENT"):
        ends = [compartments.named(name, record) for name in record.texts("COMP_IDS")]
        rooms = [end for end in ends if end]
        if len(ends) != 2 or ends[0] is ends[1]:
            raise record.error("COMP_IDS needs two compartments, or one and 'OUTSIDE'.")
        if record.word("TYPE") not in ("WALL", "CEILING", "FLOOR", "MECHANICAL"):
            raise record.error("TYPE must be WALL, CEILING, FLOOR or MECHANICAL.")
        vents.append(vent := Vent(record, rooms[0], rooms[1] if rooms[1:] else None))
        if vent.kind == "WALL" and min(vent.height, vent.width) < 0:
            raise record.error("The vent's height or width is negative.")
    return vents
