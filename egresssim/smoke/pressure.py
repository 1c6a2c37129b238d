"""The pressures at the end of a step, by Newton's method.

Each zone's equation says that what its fires and surfaces add either leaves or compresses it.
Flows never fall as their drop rises, so the equations are the gradient of a convex function and
have one solution, for sealed rooms too. The last correction is applied to the flows along their
slopes, so they meet the equations to rounding without being worked out again.
"""

from egresssim.kernels import Records, routine
from egresssim.smoke.openings import VISCOUS_PA, fan_flow, flow_through_link
from egresssim.smoke.sparse import solve_in_place
from egresssim.smoke.state import FAN, GAMMA, GAS_CONSTANT, State

_MOST_TRIALS = 60
_LINEAR_RANGE = 0.1  # a flow may move by this share along its slope: it is then out by 0.5 %
_FAN_TOLERANCE = 1e-3


@routine
def pose_pressures(zones: Records, nodes: Records, base_pressure: float, step: float) -> None:
    for index in range(len(zones) - 1):
        zone, node = zones[index], nodes[index]
        per_heat = GAS_CONSTANT / zone.volume
        node.stiffness = 1 / (GAMMA * per_heat * step)
        expected = zone.heat + GAMMA * step * (zone.source + zone.gained)
        node.at_rest = expected * per_heat - base_pressure
        node.pressure = zone.pressure


@routine
def solve_pressures(state: State) -> bool:
    """Find the pressures, and the flows in every band. Says whether that succeeded."""
    nodes = state.nodes
    zones, descent = len(nodes) - 1, 0.0
    for trial in range(_MOST_TRIALS):
        _try_pressures(state, trial > 0)
        if trial > 0 and _downhill(nodes) < -0.5 * descent:  # far past the lowest point
            descent /= 2
            for index in range(zones):
                nodes[index].change /= 2
                nodes[index].pressure -= nodes[index].change
            continue
        for index in range(zones):
            nodes[index].change = nodes[index].shortfall
        solve_in_place(state.matrix, nodes)
        for index in range(zones):
            nodes[index].pressure += nodes[index].change
        descent = _downhill(nodes)
        if _follow_slopes(state):
            return True
    return False


@routine
def _downhill(nodes: Records) -> float:
    """How steeply the convex function falls along the last change."""
    total = 0.0
    for index in range(len(nodes) - 1):
        total += nodes[index].shortfall * nodes[index].change
    return total


@routine
def _try_pressures(state: State, again: bool) -> None:
    nodes, links, bands, couplings = state.nodes, state.links, state.bands, state.matrix.values
    for index in range(len(nodes)):
        node = nodes[index]
        node.shortfall = node.stiffness * (node.at_rest - node.pressure)
        node.diagonal = node.stiffness
    for index in range(len(couplings)):
        couplings[index] = 0.0
    for index in range(len(links)):
        link = links[index]
        if link.bands == 0:
            continue
        first, second = nodes[link.first], nodes[link.second]
        drop = first.pressure - second.pressure
        carried, link.gross, slope = flow_through_link(link, bands[index], drop)
        link.steepened = 1.0
        # Along its tangent, a square root swings from side to side of zero for ever.
        if again and link.kind != FAN and abs(drop - link.drop) > VISCOUS_PA and slope > 0.0:
            link.steepened = max((carried - link.carried) / ((drop - link.drop) * slope), 1.0)
        link.drop, link.carried, link.slope = drop, carried, slope * link.steepened
        first.shortfall -= carried
        second.shortfall += carried
        first.diagonal += link.slope
        second.diagonal += link.slope
        if link.entry >= 0:
            couplings[link.entry] -= link.slope


@routine
def _follow_slopes(state: State) -> bool:
    """Move every flow by the change in its drop, unless one would move too far for that."""
    nodes, links, bands = state.nodes, state.links, state.bands
    for index in range(len(links)):
        link = links[index]
        if link.bands == 0:
            continue
        change = nodes[link.first].change - nodes[link.second].change
        if link.kind == FAN:
            flow, _ = fan_flow(link, bands[index, 0], link.drop + change)
            error = abs(flow - link.carried - link.slope * change)
            near = error <= _FAN_TOLERANCE * bands[index, 0].forward_gain
        else:
            near = (abs(change) - VISCOUS_PA / 2) * link.slope <= _LINEAR_RANGE * link.gross
        if not near:
            state.run[0].failed_zone = min(link.first, link.second)
            return False
        for strip in range(link.bands):
            band = bands[index, strip]
            forward = band.forward + band.forward_slope * link.steepened * change
            backward = band.backward - band.backward_slope * link.steepened * change
            band.forward = max(forward, 0.0) - min(backward, 0.0)
            band.backward = 0.0 if link.kind == FAN else max(backward, 0.0) - min(forward, 0.0)
    return True
