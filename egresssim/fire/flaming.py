"""The curve of one fire, from whichever keys give it."""

import math
from typing import NamedTuple

import numpy as np

from egresssim.fire import compartment, curves, damage
from egresssim.fire.curves import HeatCurve
from egresssim.fire.draws import Draws, FireRoom
from egresssim.fire.measured import read_curve
from egresssim.fire.ranges import beyond
from egresssim.scenario import fire as keys
from egresssim.scenario import fire_types, growth
from egresssim.scenario.damage import Damage
from egresssim.scenario.fire import Fire
from egresssim.scenario.fire_types import Flashover, NonFlashover
from egresssim.scenario.growth import Peak
from egresssim.scenario.item import EMITTERS_KW, Item
from egresssim.scenario.units import Share, Time


class Loading(NamedTuple):
    """What a fire that burns its whole room has to burn, and on what air."""

    fire_load_mj_m2: float
    open_share: float = 1.0  # of the opening factor
    beta: float = compartment.JCSS_BETA

    def opening_factor(self, room: FireRoom) -> float:
        return self.open_share * compartment.jcss_opening_factor(room.openings, room.enclosure_m2)

    def equivalent_s(self, room: FireRoom) -> float:
        """In the standard fire. The room needs an opening."""
        sizes = room.floor_area_m2, room.enclosure_m2, self.opening_factor(room)
        return compartment.jcss_equivalent_s(self.fire_load_mj_m2, *sizes, self.beta)


def loading_of(kind: Flashover, draw: Draws) -> Loading:
    name, written = "flashover.fire_load", kind.fire_load
    if not isinstance(written, str):
        loading = Loading(draw(name, written, fire_types.FireLoad))
    elif kind.random_load:
        mean, variation = (
            fire_types.FIRE_LOADS_MJ_M2[written],
            fire_types.FIRE_LOAD_VARIATION[written],
        )
        beta = draw.lognormal("flashover.beta", compartment.JCSS_BETA, compartment.JCSS_BETA_SD)
        loading = Loading(draw.lognormal(name, mean, variation * mean), beta=beta)
    else:
        loading = Loading(fire_types.FIRE_LOADS_MJ_M2[written])
    if not kind.random_opening:
        return loading
    spread = compartment.JCSS_BLOCKED, compartment.JCSS_BLOCKED_SD
    return loading._replace(open_share=1 - draw.lognormal("flashover.zeta", *spread, most=1.0))


def flaming_curve(fire: Fire, room: FireRoom, loading: Loading | None, draw: Draws) -> HeatCurve:
    """Its time counts from the first flame."""
    if fire.hrr and fire.hrr.points:
        curve = curves.from_ignition(*np.transpose(fire.hrr.points))
    elif fire.hrr:
        measured = read_curve(fire.hrr, (*draw.key, "hrr"))
        draw.warnings += measured.warnings
        curve = measured.curve
    elif fire.item:
        curve = _item(fire.item, draw)
    elif fire.type == "non_flashover" and fire.non_flashover:
        curve = _non_flashover(fire.non_flashover, draw)
    elif fire.flashover and loading:
        curve = _flashover(fire.flashover, room, loading, draw)
    else:
        curve = _power_law(fire, room, draw)
    if not fire.incubation:
        return curve
    duration_s = draw("incubation.duration", fire.incubation.duration, growth.Span)
    hrr_kw = draw("incubation.hrr", fire.incubation.hrr, growth.HeatRelease)
    return curves.after_incubation(curve, duration_s, hrr_kw)


def _note_lower_peak(curve: HeatCurve, peak_kw: float, draw: Draws) -> HeatCurve:
    if (reached_kw := curve.hrr_kw.max()) < 0.999 * peak_kw:
        draw.warn(f"it dies down from {reached_kw:.0f} kW, short of its peak of {peak_kw:.0f} kW.")
    return curve


def _item(item: Item, draw: Draws) -> HeatCurve:
    peak = EMITTERS_KW[item.peak] if isinstance(item.peak, str) else item.peak
    growth_s = draw.growth_time("item.growth", item.growth)
    return curves.bukowski_item(growth_s, draw("item.peak", peak, Peak))


def _power_law(fire: Fire, room: FireRoom, draw: Draws) -> HeatCurve:
    assert fire.growth is not None
    assert fire.exponent is not None
    growth_s = draw.growth_time("growth", fire.growth)
    if fire.damage:
        peak_kw = max(_peak_by_damage(fire.damage, room, draw), 0.01)
    else:
        assert fire.peak is not None
        peak_kw = draw("peak", fire.peak, Peak)
    exponent = draw("exponent", fire.exponent, keys.Exponent)
    draw.warn(*beyond("exponent", exponent, curves.EXPONENT_RANGE, "", "Heskestad's power law"))
    decay_s = draw("decay", fire.decay or 0.0, Time)
    if fire.energy:
        energy_kj = 1e3 * draw("energy", fire.energy, growth.Energy)
        curve = curves.burning_out_in(growth_s, peak_kw, energy_kj, decay_s, exponent)
    else:
        decay_at_s = draw("duration", fire.duration, growth.Span) if fire.duration else math.inf
        curve = curves.growth_and_decay(growth_s, peak_kw, decay_at_s, decay_s, exponent)
    return _note_lower_peak(curve, peak_kw, draw)


def _peak_by_damage(spec: Damage, room: FireRoom, draw: Draws) -> float:
    if not room.openings:
        problem = "This method needs openings, and the room has no window or open door."
        raise draw.refusal("damage", problem, "Add one, or set `door: open`.")
    exceeded = draw("damage.exceeded", spec.exceeded, Share)
    if spec.histogram:
        assert spec.bound
        area_m2 = damage.damage_area_m2(spec.histogram, exceeded, spec.bound)
    else:
        area_m2 = damage.office_damage_area_m2(exceeded, spec.sprinklered)
    if area_m2 > room.floor_area_m2:
        draw.warn(
            f"the damaged area of {area_m2:.3g} m2 is more than the room's floor, "
            f"{room.floor_area_m2:.3g} m2."
        )
    if spec.heat_kept < 1:
        draw.warn(
            "`damage` gives the heat that leaves a room, and the smoke model takes the room's "
            "losses off it again. For the heat that a fuel bed releases, set damage.heat_kept to 1."
        )
    given = area_m2, room.ventilation, spec.sprinklered
    if spec.method == "df90":
        draw.warn("df90 is a low percentile of the heat for a damaged area: not for life safety.")
        if (peak_kw := damage.yuen_chow_df90_kw(*given, spec.heat_kept)) == math.inf:
            problem = f"These openings stop over 90 % of fires short of {area_m2:.3g} m2."
            raise draw.refusal("damage.method", problem, "Use morgan_hansell or monte_carlo.")
        return peak_kw
    if spec.method == "morgan_hansell":
        if area_m2 > (largest_m2 := damage.largest_fuel_bed_m2(room.ventilation)):
            draw.warn(
                f"the damaged area is {area_m2:.3g} m2, above the {largest_m2:.3g} "
                "m2 up to which Morgan and Hansell's fire depends on it. The peak is then "
                "the heat that leaves by the openings: `type: flashover` burns three times that."
            )
        return damage.morgan_hansell_kw(*given, spec.heat_kept)
    if spec.quantile is not None:
        return damage.yuen_chow_quantile_kw(*given, spec.quantile, spec.heat_kept)
    ranges = damage.PHYSICS_RANGES._asdict().items()
    physics = damage.Physics(*(draw.uniform(f"damage.{name}", *span) for name, span in ranges))
    return float(damage.yuen_chow_kw(*given, physics, spec.heat_kept))


def _non_flashover(kind: NonFlashover, draw: Draws) -> HeatCurve:
    peak_kw = draw("non_flashover.peak", kind.peak, Peak)
    curve = curves.burning_out_on(
        draw.growth_time("non_flashover.growth", kind.growth),
        peak_kw,
        1e3 * draw("non_flashover.energy", kind.energy, growth.Energy),
        draw("non_flashover.decay_share", kind.decay_share, Share),
    )
    return _note_lower_peak(curve, peak_kw, draw)


def _flashover(kind: Flashover, room: FireRoom, loading: Loading, draw: Draws) -> HeatCurve:
    growth_s = draw.growth_time("flashover.growth", kind.growth)
    ventilation = loading.open_share * room.ventilation
    if ventilation and (kind.random_load or kind.random_opening):
        draw.record("flashover.equivalent_duration", loading.equivalent_s(room))
    if kind.burning_rate == "law":
        peak_kw = _peak_by_law(room, ventilation, draw)
    else:
        peak_kw = _peak_by_limits(kind, room, ventilation, growth_s, draw)
    energy_kj = 1e3 * room.floor_area_m2 * loading.fire_load_mj_m2
    decay_share = draw("flashover.decay_share", kind.decay_share, Share)
    return curves.burning_out_on(growth_s, peak_kw, energy_kj, decay_share)


def _peak_by_law(room: FireRoom, ventilation: float, draw: Draws) -> float:
    if not ventilation:
        problem = "Law's fire needs openings, and the room has no window or open door."
        raise draw.refusal("flashover.burning_rate", problem, "Add one, or set `door: open`.")
    draw.warn(*compartment.doubts_of_law(ventilation, room.surface_m2))
    wood_kg_s = compartment.law_burning_kg_s(ventilation, room.surface_m2, room.width_over_depth)
    return wood_kg_s * compartment.WOOD_KJ_KG


def _peak_by_limits(
    kind: Flashover, room: FireRoom, ventilation: float, growth_s: float, draw: Draws
) -> float:
    per_area = draw("flashover.fuel_bed_limit", kind.fuel_bed_limit, growth.PerArea)
    coefficient = draw(
        "flashover.ventilation_limit", kind.ventilation_limit, fire_types.Ventilation
    )
    by_openings = coefficient * ventilation
    by_own_air = curves.enclosed_air_limit_kw(room.floor_area_m2 * room.height_m, growth_s)
    peak_kw = min(room.floor_area_m2 * per_area, max(by_openings, by_own_air))
    if peak_kw > by_openings:
        draw.warn(
            f"the room's windows and open doors can feed only {by_openings:.0f} kW. The fire grows "
            f"to {peak_kw:.0f} kW on the air in the room, and then has to starve."
        )
    return peak_kw
