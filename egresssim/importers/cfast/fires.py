"""CFAST's fires, detectors and sprinklers."""

import math

import numpy as np

from egresssim.fire.fuels import molar_mass
from egresssim.importers.cfast.compartments import Compartment, Compartments
from egresssim.importers.cfast.vents import level_of
from egresssim.importers.sketch import Keys, Sketch
from egresssim.kernels import Array
from egresssim.scenario.namelists import Namelist

_ATOMS = {"C": "CARBON", "H": "HYDROGEN", "O": "OXYGEN", "N": "NITROGEN", "Cl": "CHLORINE"}
_YIELDS = {"soot_yield": "SOOT_YIELD", "co_yield": "CO_YIELD", "hcn_yield": "HCN_YIELD"}
_AT_A_WALL = 0.05  # m; an assumption
_NEVER_S = 86400.0  # the latest time that a scenario takes
_HEAT_OF_COMBUSTION, _RADIATIVE_FRACTION = 50_000.0, 0.35  # CFAST's defaults
_DEVICES = {"SMOKE_DETECTOR": "smoke", "HEAT_DETECTOR": "heat", "SPRINKLER": None}


def add_fires(records: list[Namelist], compartments: Compartments, sketch: Sketch) -> float:
    """Returns the time of the first ignition on CFAST's clock, which is 0 s on the scenario's."""
    fires = []
    for record in (record for record in records if record.name == "FIRE"):
        label, table = record.text("ID"), _table(record, records)
        compartment = _holder(record, compartments, sketch)
        if compartment and table["HRR"].max() > 0:
            fires.append(_fire(record, records, table, compartment, sketch))
        else:
            sketch.doubt("A fire with no heat, or in no room, is left out.", label)
    fires.sort(key=lambda fire: fire["starts_at"])
    first_s: float = next((f["starts_at"] for f in fires if f["starts_at"] < math.inf), 0.0)
    if first_s:
        sketch.doubt(f"Times count from the first ignition, which is at {first_s:g} s in CFAST.")
    for fire in fires:
        if later_s := fire.pop("starts_at") - first_s:
            fire["starts_at"] = min(later_s, _NEVER_S)
    sketch.sections |= {"fire": fires[0]} if fires else {}
    sketch.sections |= {"further_fires": fires[1:]} if fires[1:] else {}
    return first_s


def _holder(record: Namelist, compartments: Compartments, sketch: Sketch) -> Compartment | None:
    compartment = compartments.named(record.text("COMP_ID"), record)
    return compartment if compartment and compartment.space in sketch.spaces else None


def _place(
    record: Namelist, compartment: Compartment, z: float, sketch: Sketch
) -> tuple[str, list[float]]:
    space, at = compartment.space, compartment.place(*record.numbers("LOCATION", 2)[:2])
    if space.distance(at) > 0.01:
        sketch.doubt("A fire or a device is moved on to its room's floor.", record.text("ID"))
    level = level_of(space, space.floor + z, sketch)
    return f"{space.name}@{level}", [round(value, 3) for value in space.nearest(at)]


def _table(fire: Namelist, records: list[Namelist]) -> dict[str, Array]:
    own = [r for r in records if r.name == "TABL" and r.text("ID") == fire.text("FIRE_ID")]
    labels = [label.upper() for record in own for label in record.texts("LABELS")]
    rows = [record for record in own if record.texts("DATA")]
    if not rows or not {"TIME", "HRR"} <= set(labels):
        raise fire.error(f"There is no &TABL '{fire.text('FIRE_ID')}' of TIME and HRR.")
    for row in rows:
        if len(row.numbers("DATA")) != len(labels):
            raise row.error(f"DATA has {len(row.texts('DATA'))} values for {len(labels)} LABELS.")
    return dict(zip(labels, np.transpose([row.numbers("DATA") for row in rows]), strict=True))


def _fire(
    record: Namelist,
    records: list[Namelist],
    table: dict[str, Array],
    compartment: Compartment,
    sketch: Sketch,
) -> Keys:
    label, times, hrr = record.text("ID"), table["TIME"], table["HRR"]
    chemistry, run = _chemistry(record, records), np.linspace(0, sketch.sections["duration"], 2001)
    for column in ("HEIGHT", "AREA", *_YIELDS.values()):
        table.setdefault(column, np.full(len(times), chemistry.number(column, 0.0)))

    def mean(column: str) -> float:
        values = table[column]
        if np.ptp(values[hrr > 0]) > 0 or values[hrr > 0][0] != values[0]:
            text = "A fire's height or yield that changes is taken at its mean, by heat released."
            sketch.doubt(text, f"{label} ({column})")
        heat, values = np.interp(run, times, hrr), np.interp(run, times, values)
        return float(f"{np.average(values, weights=heat) if heat.sum() > 0 else values[0]:.5g}")

    room, at = _place(record, compartment, 0.0, sketch)
    keys: Keys = {"room": room, "at": at, "elevation": mean("HEIGHT")}
    if keys["elevation"] > (highest := (compartment.space.ceiling or 0.0) - 0.1):
        keys["elevation"] = highest
        sketch.doubt("A fire at the ceiling is lowered to just under it.", label)
    spans = zip(record.numbers("LOCATION"), compartment.size, strict=False)
    if walls := sum(min(offset, size - offset) <= _AT_A_WALL for offset, size in spans):
        keys["placement"] = "wall" if walls == 1 else "corner"
    if record.word("IGNITION_CRITERION") in ("TEMPERATURE", "FLUX"):
        keys["starts_at"] = math.inf
        text = "A fire that a target's heat lights never starts. Give it `starts_at` or `ignition`."
        sketch.doubt(text, label)
    else:
        keys["starts_at"] = record.number("SETPOINT", 0.0)
    areas = table["AREA"]
    if (area := float(areas[hrr.argmax()])) > 0 and np.ptp(areas) == 0:
        keys["area"] = area
    elif area > 0:
        keys["hrr_per_area"] = round(float(np.clip(hrr.max() / area, 10, 20_000)), 1)
        sketch.doubt("A fire's area grows with its heat release, as it stands at the peak.", label)
    yields = {key: mean(name) for key, name in _YIELDS.items()}
    if not (yields["soot_yield"] and yields["co_yield"]):
        text = (
            "A fire makes no soot or no CO, so it is safer than a real one. Give its `fuel` both."
        )
        sketch.doubt(text, label)
    keys["fuel"] = _fuel(chemistry, yields, label, sketch)
    points = np.column_stack([times, hrr]).tolist()
    return keys | {"hrr": points if points[1:] else [*points, [points[0][0] + 1, points[0][1]]]}


def _chemistry(fire: Namelist, records: list[Namelist]) -> Namelist:
    own = (r for r in records if r.name == "CHEM" and r.text("ID") == fire.text("FIRE_ID"))
    if (chemistry := next(own, None)) is None:
        raise fire.error(f"There is no &CHEM '{fire.text('FIRE_ID')}'.")
    return chemistry


def _fuel(chemistry: Namelist, yields: Keys, label: str, sketch: Sketch) -> Keys:
    """As in CFAST, all of the fuel's chlorine becomes HCl."""
    atoms = {symbol: chemistry.number(name, 0.0) for symbol, name in _ATOMS.items()}
    if atoms["C"] <= 0:
        raise chemistry.error("The fuel has no CARBON.", "Only fuels with carbon can be run.")

    def most(*molecule: str) -> float:
        """The yield of a molecule that takes all of its last element."""
        mass = atoms[molecule[-1]] * molar_mass(**dict.fromkeys(molecule, 1))
        return int(1e4 * mass / molar_mass(**atoms)) / 1e4

    if yields["hcn_yield"] > 1.01 * most("H", "C", "N"):
        sketch.doubt("A yield of HCN is cut to what the fuel's nitrogen allows.", label)
    return {
        "formula": "".join(f"{symbol}{round(n, 4):g}" for symbol, n in atoms.items() if n),
        "heat_of_combustion": chemistry.number("HEAT_OF_COMBUSTION", _HEAT_OF_COMBUSTION),
        "radiative_fraction": chemistry.number("RADIATIVE_FRACTION", _RADIATIVE_FRACTION),
        **yields,
        "hcn_yield": min(yields["hcn_yield"], most("H", "C", "N")),
        "hcl_yield": most("H", "Cl"),
    }


def add_devices(records: list[Namelist], compartments: Compartments, sketch: Sketch) -> None:
    for record in (record for record in records if record.name == "DEVC"):
        label, word = record.text("ID"), record.word("TYPE")
        if word not in _DEVICES or not (compartment := _holder(record, compartments, sketch)):
            sketch.doubt("Targets, and devices in no room, are left out.", label)
            continue
        z = record.numbers("LOCATION", 3)[2]
        room, at = _place(record, compartment, z - 0.5, sketch)
        if z < (compartment.space.ceiling or 0.0) - 0.5:
            sketch.doubt("A device is raised to the ceiling.", label)
        kind, settings = _DEVICES[word], record.numbers("SETPOINT") or record.numbers("SETPOINTS")
        keys: Keys = ({"kind": kind} if kind else {}) | {"rooms": room, "at": [at]}
        if settings:
            keys["obscuration" if kind == "smoke" else "temperature"] = settings[-1]
        if kind != "smoke" and record.texts("RTI"):
            keys["rti"] = record.number("RTI")
        if not kind and (spray := record.number("SPRAY_DENSITY", 0.0)):
            keys |= {"effect": "suppress", "spray_density": 1000 * spray}  # from m/s
        elif not kind:
            sketch.doubt("A sprinkler with no SPRAY_DENSITY stops its fire growing.", label)
        if not settings or (kind != "smoke" and "rti" not in keys):
            sketch.doubt("A device with no SETPOINT or RTI takes egresssim's default.", label)
        sketch.sections.setdefault("detectors" if kind else "sprinklers", []).append(keys)
        sketch.doubt("Every detector and sprinkler sounds the central alarm.")
