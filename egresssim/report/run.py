"""One run, as the files, the figures and the page read it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from egresssim.building.plan import Plan
from egresssim.kernels import Array
from egresssim.scenario.scenario import Scenario
from egresssim.simulation import tables
from egresssim.simulation.findings import Findings
from egresssim.simulation.summary import summarise
from egresssim.simulation.verdict import Judgement

_AGES = 1e6  # s: longer than any run


@dataclass(frozen=True, eq=False)
class Run:
    """It makes its own tables, so a user's edits to those of a `Result` reach no file."""

    findings: Findings
    judgement: Judgement

    @property
    def scenario(self) -> Scenario:
        return self.findings.scenario

    @cached_property
    def plan(self) -> Plan:
        return self.findings.setup.plan

    @cached_property
    def summary(self) -> dict[str, Any]:
        return summarise(self.findings, self.judgement)

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """By the stem of each one's file."""
        return {
            "occupants": tables.occupants(self.findings),
            "rooms": tables.rooms(self.findings, self.judgement),
            "conditions": tables.conditions(self.findings),
            "events": tables.events(self.findings),
            "fires": tables.fires(self.findings),
            "passages": tables.passages(self.findings),
        }

    @cached_property
    def ways_passed(self) -> tuple[Array, Array, Array]:
        """The times, rows and ways of the occupants' passages, by person and then by time."""
        times, rows, ways = tables.ways_passed(self.findings)
        order = rows.argsort(kind="stable")
        return times[order], rows[order], ways[order]

    @cached_property
    def urgency(self) -> Array:
        """By room, worst least: untenable and never left, by margin, unused, and then tenable."""
        rooms, aset_s = self.judgement.rooms, self.findings.aset_s
        return np.select(
            [np.isnan(aset_s), rooms.is_overstayed, rooms.is_used],
            [np.inf, aset_s - _AGES, rooms.margin_s],
            aset_s + _AGES,
        )

    def worst_rooms(self, most: int) -> list[int]:
        """The fire rooms, and then those that became untenable, the worst first."""
        order = self.urgency.argsort(kind="stable")
        untenable = order[np.isfinite(self.urgency[order])].tolist()
        return list(dict.fromkeys([*self.findings.setup.fire_rooms, *untenable]))[:most]

    @cached_property
    def action_ends_s(self) -> float:
        """A little after the last thing that happened to anybody."""
        folk, end_s = self.findings.folk, self.findings.end_s
        is_unsettled = (folk.end_room >= 0) & ~folk.ended("sheltered")
        if not len(folk.outcome) or is_unsettled.any():
            return end_s
        last = np.fmax.reduce(np.concatenate(list(folk.times.values())), initial=0.0)
        return 1.06 * float(last) or end_s
