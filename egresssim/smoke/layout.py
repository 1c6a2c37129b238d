"""A network packed for the kernels: made once for a building, and shared by all its runs."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from egresssim.kernels import Records, records
from egresssim.smoke.checks import check_network
from egresssim.smoke.conduction import conduction_modes
from egresssim.smoke.materials import Lining
from egresssim.smoke.network import (
    Compartment,
    Fan,
    FloorOpening,
    Network,
    Schedule,
    WallOpening,
)
from egresssim.smoke.sparse import plan_matrix
from egresssim.smoke.state import (
    CEILING,
    FAN,
    FLOOR,
    HOLE,
    KELVIN,
    LINING,
    LINK,
    SCHEDULE_ROW,
    SURFACE,
    WALL,
    ZONE,
)
from egresssim.smoke.subdivide import Finder

# From the CFAST Technical Reference Guide.
WALL_ORIFICE = 0.7
HOLE_ORIFICE = 0.68
SHAPE_FACTORS = {"round": 0.754, "square": 0.942}
WALL_LEAK_SPAN = (0.05, 0.95)  # of the compartment's height
# Assumptions: see docs/smoke.md.
CORRIDOR_ORIFICE = 1.0  # nothing narrows the flow where a corridor is cut
STAIR_ORIFICE = 0.3  # the flights turn the flow twice in each storey
STAIR_SIGHT = 0.1  # of the hole between storeys: the gap between the flights
STAIR_BELOW = 0.9  # a shaft with a larger share of its plan open has no flights

Fields = dict[str, Any]


class Layout:
    """Each compartment of the network becomes one zone, so pass it through `subdivide` first.

    `zones[i]` gives the floor's elevation, the height and the box of zone `i` of `Air`.
    A layout is never changed by a run, and can be pickled.
    """

    def __init__(self, network: Network) -> None:
        check_network(network)
        self.network = network
        self.zones: tuple[Compartment, ...] = network.compartments
        self.by_name = {zone.part_of or zone.name: zone for zone in reversed(self.zones)}
        self.by_name |= {zone.name: zone for zone in self.zones}
        self._finder = Finder(self.zones)
        self._index: dict[str | None, int] = {zone.name: i for i, zone in enumerate(self.zones)}
        self._index[None] = len(self.zones)
        self._schedule: list[tuple[float, float]] = []

        self.zone_records = self._pack_zones()
        self.links = _pack(LINK, list(self._links()))
        self.schedule_rows = np.array(self._schedule, dtype=SCHEDULE_ROW)
        self.linings, self.surfaces = self._pack_surfaces()
        self.fractions = np.array(
            [0.0 if o.schedule else o.open_fraction for o in network.openings]
            + [0.0 if fan.schedule else fan.running for fan in network.fans],
            dtype=float,
        )
        ends = list(zip(self.links["first"].tolist(), self.links["second"].tolist(), strict=True))
        inner = [pair for pair in ends if len(self.zones) not in pair]
        self.matrix, entries = plan_matrix(len(self.zones), inner)
        self.links["entry"] = [entries.get(frozenset(pair), -1) for pair in ends]

    def zone_at(self, compartment: str, x: float, y: float, z: float) -> int:
        """The zone of a compartment that holds a point, or else the nearest. `z` is an elevation.

        The compartment goes by the name that it had before it was cut.
        """
        return self._finder.index(compartment, (x, y), z)

    def zones_of(self, compartment: str) -> tuple[int, ...]:
        """The zones of a compartment: from the foot of a shaft, or along a corridor."""
        return self._finder.parts_of(compartment)

    def _pack_zones(self) -> Records:
        rows = [
            {
                "floor": zone.elevation,
                "height": zone.height,
                "area": zone.area,
                "perimeter": zone.wall_length,
                "volume": zone.area * zone.height,
                "mixed": zone.kind == "shaft",
            }
            for zone in self.zones
        ]
        outside = dict.fromkeys(rows[0], 0) | {"mixed": True}
        return _pack(ZONE, [*rows, outside])

    def _links(self) -> Iterator[Fields]:
        openings = self.network.openings
        for index, opening in enumerate(openings):
            if isinstance(opening, WallOpening):
                control = index if opening.follows is None else opening.follows
                yield self._link(control, opening.schedule) | self._in_wall(opening)
            else:
                yield self._link(index, opening.schedule) | self._in_floor(opening)
        for index, fan in enumerate(self.network.fans, len(openings)):
            yield self._link(index, fan.schedule) | self._fan(fan)
        for zone in self.zones:
            if zone.wall_leak_area > 0:
                yield self._link(-1, ()) | self._in_wall(_wall_leak(zone))

    def _link(self, control: int, schedule: Schedule) -> Fields:
        start = len(self._schedule)
        self._schedule += [(time, fraction) for time, fraction in schedule]
        rows = {"schedule_start": start, "schedule_end": len(self._schedule)}
        return {"control": control, "breaks_at": math.inf, **rows}

    def _zones_named(self, *names: str | None) -> list[Compartment]:
        return [self.zones[self._index[name]] for name in names if name is not None]

    def _in_wall(self, opening: WallOpening) -> Fields:
        sides = self._zones_named(opening.first, opening.second)
        return {
            "kind": WALL,
            "first": self._index[opening.first],
            "second": self._index[opening.second],
            "cut": opening.cut,
            "sight": _share_seen(opening.width, min(zone.wall_length for zone in sides) / 4),
            "size": opening.width,
            "leak": opening.leak_area / (opening.soffit - opening.sill),
            "bottom": opening.sill,
            "top": opening.soffit,
            "coefficient": CORRIDOR_ORIFICE if opening.cut else WALL_ORIFICE,
            "breaks_at": math.inf if opening.breaks_at_c is None else opening.breaks_at_c + KELVIN,
        }

    def _in_floor(self, opening: FloorOpening) -> Fields:
        below, above = self._index[opening.below], self._index[opening.above]
        level = self.zones[below].top if opening.above is None else self.zones[above].elevation
        plan = min(zone.area for zone in self._zones_named(opening.below, opening.above))
        stair = opening.cut and opening.area < STAIR_BELOW * plan
        return {
            "kind": HOLE,
            "first": below,
            "second": above,
            "cut": opening.cut,
            "size": opening.area,
            "leak": opening.leak_area,
            "bottom": level,
            "top": level,
            "coefficient": STAIR_ORIFICE if stair else HOLE_ORIFICE,
            "sight": STAIR_SIGHT if stair else _share_seen(opening.area, plan / 2),
            "shape": SHAPE_FACTORS[opening.shape],
        }

    def _fan(self, fan: Fan) -> Fields:
        return {
            "kind": FAN,
            "first": self._index[fan.source],
            "second": self._index[fan.target],
            "size": fan.flow_m3_s,
            "bottom": fan.intake_elevation,
            "top": fan.outlet_elevation,
            "intake": math.sqrt(fan.intake_area),
            "outlet": math.sqrt(fan.outlet_area),
            "full_flow_pa": fan.cutoff_pa[0],
            "no_flow_pa": fan.cutoff_pa[1],
        }

    def _pack_surfaces(self) -> tuple[Records, Records]:
        known: dict[Lining, int] = {}
        rows = [
            {
                "lining": known.setdefault(lining, len(known)),
                "solid": float(bool(lining)),
                "emissivity": lining[0].material.emissivity if lining else 0.0,
                "area": area,
            }
            for zone in self.zones
            for lining, area in (
                (zone.ceiling, zone.area),
                (zone.floor, zone.area),
                (zone.walls, 0.0),
                (zone.walls, zone.wall_length * zone.height),
            )
        ]
        surfaces = _pack(SURFACE, rows).reshape(-1, 4)
        # Between the storeys of an open shaft is nothing. In a stair, flights stand in for slabs.
        links = self.links
        for link in links[
            (links["kind"] == HOLE) & links["cut"] & (links["coefficient"] != STAIR_ORIFICE)
        ]:
            surfaces["solid"][link["first"], CEILING] = surfaces["solid"][link["second"], FLOOR] = 0
        linings = records(LINING, len(known))
        for lining, index in known.items():
            modes = conduction_modes(lining) if lining else (1.0, 0.0)
            linings["rate"][index], linings["gain"][index] = modes
        return linings, surfaces


def _share_seen(size: float, most: float) -> float:
    """No opening passes more radiation than one side of the smaller zone would."""
    return most / max(size, most)


def _wall_leak(zone: Compartment) -> WallOpening:
    sill, soffit = (zone.elevation + share * zone.height for share in WALL_LEAK_SPAN)
    width = zone.wall_leak_area / (soffit - sill)
    return WallOpening(zone.name, None, zone.origin, width, sill, soffit)


def _pack(kind: np.dtype[Any], rows: list[Fields]) -> Records:
    packed = records(kind, len(rows))
    for name in {name for row in rows for name in row}:
        packed[name] = [row.get(name, 0) for row in rows]
    return packed
