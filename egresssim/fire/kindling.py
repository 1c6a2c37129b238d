"""From the `ignition` of a fire to when it lights in one run."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from egresssim.fire import ignition, items
from egresssim.fire.draws import Draws
from egresssim.fire.ranges import beyond
from egresssim.fire.source import Source
from egresssim.scenario import ignition as keys
from egresssim.scenario.ignition import Gas, Ignition

_NEAR_THE_PEAK = 0.97  # a step of the run may pass over the peak itself
_POINT_LIKE_RADII = 4.0  # from a flame's axis, where it comes to act as a point; recalled
_NEAREST_M = 0.05  # an assumption, which keeps the flux from a point finite


@dataclass(frozen=True)
class Solid:
    """A law of ignition with all but the flux filled in."""

    law: str
    time_at: Callable[[float], float]
    properties: dict[str, float]

    def doubts(self, time_s: float) -> list[str]:
        """Whether it was as thin or as thick as its law assumes, where that can be told."""
        known = self.properties
        if not known.keys() >= {"conductivity", "density", "specific_heat", "thickness"}:
            return []
        bulk = known["conductivity"], known["density"], known["specific_heat"]
        depth_mm = 1e3 * ignition.heated_depth(*bulk, time_s)
        thickness_mm, is_thin = 1e3 * known["thickness"], self.law == "mikkola_wichman_thin"
        if is_thin == (thickness_mm < depth_mm):
            return []
        return [
            f"ignition.thickness is {thickness_mm:.3g} mm, and {self.law} holds "
            f"{'under' if is_thin else 'over'} the {depth_mm:.3g} mm that the heat had reached."
        ]


@dataclass
class Kindling:
    """An item that the first fire may light. Without a `solid`, it lights at `needs_kw`."""

    distance_m: float
    needs_kw: float = math.inf
    solid: Solid | None = None
    doubts: dict[str, str] = field(default_factory=dict)
    _heated: float = 0.0
    _heated_s: float = 0.0

    def expose(
        self, hrr_kw: float, radiated_kw: float, radius_m: float, smoke_flux: float, dt: float
    ) -> bool:
        """Whether it is alight after a step beside flames of that size and radius.

        Under a changing flux, each step spends its share of the time to ignition at that flux.
        """
        if self.solid is None:
            return hrr_kw >= self.needs_kw
        from_axis_m = max(radius_m + self.distance_m, _NEAREST_M)
        time_s = self.solid.time_at(items.point_source_flux(radiated_kw, from_axis_m) + smoke_flux)
        if radiated_kw and from_axis_m < _POINT_LIKE_RADII * radius_m:
            self.doubts["near"] = (
                f"ignition.distance is {self.distance_m:.3g} m, and flames radiate as a point only "
                f"from {_POINT_LIKE_RADII - 1:g} of their radii beyond their edge. Its time of "
                "ignition is uncertain: compare it with the law babrauskas."
            )
        self._heated += dt / time_s
        self._heated_s += dt if time_s < math.inf else 0.0
        if self._heated < 1:
            return False
        self.doubts.update((text, text) for text in self.solid.doubts(self._heated_s))
        return True


def delay_of(spec: Ignition, ambient_c: float, draw: Draws) -> float:
    """The seconds that an ignition with no need of the first fire takes. It may never come."""
    if spec.gases:
        return 0.0 if _is_flammable(spec.gases, draw) else math.inf
    assert spec.flux is not None
    solid, flux = _solid(spec, ambient_c, draw), draw("ignition.flux", spec.flux, keys.Flux)
    if (time_s := solid.time_at(flux)) == math.inf:
        draw.warn(f"it never lights, as {flux:.3g} kW/m2 is not above its critical flux.")
    else:
        draw.warn(*solid.doubts(time_s))
    return time_s


def kindling_of(spec: Ignition, first: Source, ambient_c: float, draw: Draws) -> Kindling:
    """The item beside the first fire, whose flames are `first`."""
    if spec.distance is None:
        return _on_average(spec, float(np.max(first.hrr_kw)), draw)
    distance_m = draw("ignition.distance", spec.distance, keys.Distance)
    if spec.law != "babrauskas":
        return Kindling(distance_m, solid=_solid(spec, ambient_c, draw))
    return Kindling(distance_m, _igniting_kw(distance_m, _critical_flux(spec, draw), draw))


def _on_average(spec: Ignition, peak_kw: float, draw: Draws) -> Kindling:
    """An item that is within reach lights, at the first fire's peak if not before."""
    assert spec.average_distance is not None
    average_m = draw("ignition.average_distance", spec.average_distance, keys.Distance)
    flux, law = _critical_flux(spec, draw), "Bukowski and others' table of reach"
    draw.warn(*beyond("the first fire's peak", peak_kw, items.REACH_PEAKS_KW, "kW", law))
    draw.warn(*beyond("ignition.critical_flux", flux, items.REACH_FLUXES, "kW/m2", law))
    reach_m = items.babrauskas_reach_m(peak_kw, flux)
    probability, distance_m = items.bukowski_within_reach(average_m, reach_m)
    if draw.uniform("ignition.chance", 0.0, 1.0) >= probability:
        return Kindling(average_m)
    return Kindling(distance_m, min(_igniting_kw(distance_m, flux, draw), _NEAR_THE_PEAK * peak_kw))


def _igniting_kw(distance_m: float, flux: float, draw: Draws) -> float:
    law = "Babrauskas's law of the second item"
    draw.warn(*beyond("the distance to it", distance_m, items.DISTANCE_RANGE_M, "m", law))
    draw.warn(*beyond("ignition.critical_flux", flux, items.FLUX_RANGE, "kW/m2", law))
    return max(items.babrauskas_igniting_kw(distance_m, flux), 1e-3)


def _critical_flux(spec: Ignition, draw: Draws) -> float:
    assert spec.critical_flux is not None
    if isinstance(spec.critical_flux, str):
        return keys.CRITICAL_FLUXES[spec.critical_flux]
    return draw("ignition.critical_flux", spec.critical_flux, keys.Flux)


def _solid(spec: Ignition, ambient_c: float, draw: Draws) -> Solid:
    properties = {
        name: draw(f"ignition.{name}", getattr(spec, name), keys.PROPERTIES[name])
        for name in spec._given(*keys.PROPERTIES)
    }
    needed = {name: properties[name] for name in keys.NEEDS[spec.law]}
    if "temperature" in needed:
        needed["temp_rise"] = needed.pop("temperature") - ambient_c
    needed["critical_flux_kw_m2"] = _critical_flux(spec, draw)
    return Solid(spec.law, partial(ignition.SOLID_LAWS[spec.law], **needed), properties)


def _is_flammable(gases: tuple[Gas, ...], draw: Draws) -> bool:
    amounts = [
        draw(f"ignition.gases.{index}.concentration", gas.concentration, keys.Concentration)
        for index, gas in enumerate(gases)
    ]
    if not (total := sum(amounts)):
        draw.warn("it never lights, as there is no gas.")
        return False
    lean = ignition.le_chatelier(amounts, [gas.lower_limit for gas in gases])
    rich = ignition.le_chatelier(amounts, [gas.upper_limit or 100.0 for gas in gases])
    if not lean <= total <= rich:
        draw.warn(
            f"it never lights, as {total:.3g} % of gas is outside {lean:.3g} to {rich:.3g} %."
        )
    return lean <= total <= rich
