"""The whole of a CFAST input file, as a sketch."""

from dataclasses import replace
from pathlib import Path

from egresssim.building.rooms import MOST_ROOMS
from egresssim.importers.cfast.compartments import add_surfaces, read_compartments, set_apart
from egresssim.importers.cfast.fires import add_devices, add_fires
from egresssim.importers.cfast.vent import read_vents
from egresssim.importers.cfast.vents import add_vents, find_stairs
from egresssim.importers.outlines import mend_outlines
from egresssim.importers.sketch import Sketch
from egresssim.scenario.foreign import refuse
from egresssim.scenario.namelists import Namelist, read_namelists

_READ = {"HEAD", "TIME", "INIT", "MISC", "MATL", "COMP", "VENT", "FIRE", "CHEM", "TABL", "DEVC"}
_OUTPUT = {"SLCF", "ISOF", "OUTP", "DUMP"}
_NOT_CARRIED: tuple[str, ...] = (
    "LOWER_OXYGEN_LIMIT",
    "SPECIFIC_EXTINCTION",
    "FLAMING_TRANSITION_TIME",
)
_NOT_CARRIED += ("INTERIOR_O2_MASS_FRACTION", "EXTERIOR_O2_MASS_FRACTION", "E_COEFFICIENT")
_DURATION_S = 900.0  # CFAST's default


def read_cfast(path: Path) -> Sketch:
    records = read_namelists(path)
    if not 0 < sum(record.name == "COMP" for record in records) <= MOST_ROOMS:
        remedy = "A file from before CFAST 7.3 must first be opened and saved in CEdit."
        raise refuse(path, f"It needs between 1 and {MOST_ROOMS:,} &COMP records.", remedy)

    def only(name: str) -> Namelist:
        return next((r for r in records if r.name == name), Namelist(name, {}, path, 1))

    sketch = Sketch(only("HEAD").text("TITLE").strip('"') or path.stem)
    sketch.sections["duration"] = only("TIME").number("SIMULATION", _DURATION_S)
    sketch.building["temperature"] = only("INIT").number("INTERIOR_TEMPERATURE", 20.0)
    sketch.building["outside_temperature"] = only("INIT").number("EXTERIOR_TEMPERATURE", 20.0)
    compartments = read_compartments(records, sketch)
    vents = read_vents(records, compartments)
    sketch.stack()
    find_stairs(vents, compartments, sketch)
    set_apart(compartments, sketch)
    mend_outlines(sketch)
    if not sketch.spaces:
        raise refuse(path, "No compartment is large enough to stand in.")
    ignition_s = add_fires(records, compartments, sketch)
    add_vents([replace(vent, ignition_s=ignition_s) for vent in vents], sketch)
    add_surfaces(compartments, records, sketch)
    add_devices(records, compartments, sketch)
    for record in records:
        if record.name not in _READ | _OUTPUT:
            sketch.doubt("Some kinds of record are not read.", f"&{record.name}")
        for key in _NOT_CARRIED:
            if any(record.numbers(key)):
                sketch.doubt("Some settings are not carried over.", key)
    if not "".join(compartments).isascii():
        sketch.doubt("Text that is not Unicode is read as Western European. Check the names.")
    sketch.doubt(
        "A CFAST model may lump rooms together or leave them out, so check that walks are true to "
        "the building. Pressure and humidity are not read."
    )
    return sketch
