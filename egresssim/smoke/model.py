"""One run of the zone model."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from egresssim.errors import SolverError
from egresssim.kernels import Array, Direct
from egresssim.smoke.air import Air, still_air
from egresssim.smoke.checks import check_fires
from egresssim.smoke.layout import Layout
from egresssim.smoke.network import Fire
from egresssim.smoke.start import starting_state
from egresssim.smoke.state import GAMMA, HEAT
from egresssim.smoke.step import FAILURES, advance

_BALANCED = "mass energy oxygen co2 water co hcn hcl soot unburnt fuel_lost".split()  # noqa: SIM905


@dataclass(frozen=True)
class Balance:
    """The books of one quantity since the start, in kg, or for energy in kg K of air."""

    gained: float  # by the gas in the building
    made: float  # by fires
    lost: float  # to the outside and to linings
    scale: float  # the greatest of these; for mass and energy, at least a thousandth of the store

    @property
    def error(self) -> float:
        """What is unaccounted for, as a share of the scale."""
        return abs(self.gained - self.made + self.lost) / self.scale if self.scale else 0.0


class ZoneModel:
    """The smoke in a building, from time 0 on.

    `fires` replaces the network's own, so runs with different fires share one layout. With
    `fixed_yields`, a fire that is short of air makes no extra carbon monoxide.

    Attributes:
        open_fraction: One value from 0 to 1 for each of the network's openings. Write to it at
            any time, also from a kernel.
        fan_fraction: The same for each fan: 0 is off and 1 is full flow.
        broken_at: For each opening, the time at which it broke, or infinity. Write to it to
            break one that has a breaking temperature.
        short_of_air: For each fire, whether the lack of oxygen holds it back now.
    """

    def __init__(
        self,
        layout: Layout,
        fires: Sequence[Fire] | None = None,
        *,
        longest_step: float = 1.0,
        fixed_yields: bool = False,
    ) -> None:
        if not 0 < longest_step < math.inf:
            raise ValueError(f"The longest step is {longest_step} s, but must be above 0.")
        network = layout.network
        self.layout = layout
        self.fires = network.fires if fires is None else tuple(fires)
        check_fires(self.fires, layout.by_name)
        self._state = state = starting_state(layout, self.fires, longest_step, fixed_yields)
        self._held_at_start = self._held()
        heights = layout.zone_records["height"][:-1]
        self._air = still_air(heights, network.inside_c, len(self.fires))
        self.air.flames["zone"] = state.burners["zone"]
        self.open_fraction: Array = state.fractions[: len(network.openings)]
        self.fan_fraction: Array = state.fractions[len(network.openings) :]
        self.broken_at: Array = state.broken_at[: len(network.openings)]
        self.short_of_air: Array = state.burners["starved"]
        self._hrr, self._demand = state.burners["hrr"], state.burners["demand"]
        self._advance = Direct(advance)

    def advance(self, duration: float) -> None:
        """Move on by some seconds, in as many steps as that needs."""
        if not 0 <= duration < math.inf:
            raise ValueError(f"The smoke cannot advance by {duration} s.")
        failure = self._advance.call(self._state, self._air, float(duration))
        if failure:
            zone = self.layout.zones[self._state.run["failed_zone"][0]]
            raise SolverError(
                f"The smoke solver stopped at {self.time:.2f} s in {zone.part_of or zone.name}: "
                f"{FAILURES[failure]}."
            )

    @property
    def air(self) -> Air:
        """The conditions now. Its arrays are updated in place."""
        return self._air

    @property
    def time(self) -> float:
        return float(self._state.run["time"][0])

    @property
    def demanded_kw(self) -> Array:
        """What each fire would release now with enough air, after any damping."""
        return self._demand / 1000

    @property
    def hrr_kw(self) -> Array:
        """What each fire releases now in its own flames."""
        return self._hrr / 1000

    @property
    def stray_hrr_kw(self) -> float:
        """What unburnt fuel releases now in doorways and hot layers, within the building."""
        return float(self._state.run["stray_hrr"][0]) / 1000

    @property
    def pressure_pa(self) -> Array:
        """The pressure at each zone's floor, above the outside's at the same elevation."""
        return self._state.zones["pressure"][:-1].copy()

    @property
    def ignition_s(self) -> Array:
        """When each fire lit or will light. It is infinite for one that still waits."""
        return self._state.burners["ignition"].copy()

    def ignite(self, fire: int, at: float | None = None) -> None:
        """Start a fire's table at a time, by default now. One that has lit is left alone."""
        if at is not None and math.isnan(at):
            raise ValueError("The time of ignition is not a number.")
        ignition = self._state.burners["ignition"]
        if ignition[fire] >= self.time:
            ignition[fire] = self.time if at is None else at

    def damp(self, fire: int, decay_s: float = math.inf) -> None:
        """From now on keep a fire under its present size times exp(-t / `decay_s`).

        The default holds it, and 0 puts it out. Of several calls the quickest decay stands.
        A fire that has not lit never will.
        """
        if not decay_s >= 0:
            raise ValueError(f"The decay time is {decay_s} s, but must be 0 or more.")
        burner = self._state.burners[fire]
        burner["damped_hrr"] = burner["demand"] if decay_s else 0.0
        burner["damped_at"] = self.time
        burner["decay_rate"] = max(burner["decay_rate"], 1 / decay_s if decay_s else 0.0)

    def balance(self) -> dict[str, Balance]:
        """The books of mass, energy and each species. Oxygen is counted by what is missing."""
        run = self._state.run[0]
        gained, lost = self._held() - self._held_at_start, run["vented"].copy()
        gained[HEAT] /= GAMMA  # a rigid building stores internal energy, not enthalpy
        lost[HEAT] += run["to_linings"]
        scale = np.abs([gained, run["made"], lost, self._held_at_start / 1000]).max(axis=0)
        books = np.transpose([gained, run["made"], lost, scale]).tolist()
        return {name: Balance(*row) for name, row in zip(_BALANCED, books, strict=True)}

    def _held(self) -> Array:
        return self._state.layers["holds"][:-2].sum(axis=0)
