"""The slices and devices of an FDS run, as readings at points of one height."""

import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from egresssim.errors import InputError
from egresssim.fire.table import check_widths, read_table
from egresssim.kernels import Array
from egresssim.scenario.foreign import no_logging, refuse, require_library
from egresssim.scenario.namelists import Namelist, read_namelists
from egresssim.smoke.readings import QUANTITIES, converted
from egresssim.smoke.state import AIR_MOLAR_MASS

_VISIBILITY = "visibility"
_VISIBILITY_FACTOR, _FARTHEST_SEEN = 3.0, 30.0  # FDS's defaults
_PLAIN = {
    "TEMPERATURE": "temperature",
    "EXTINCTION COEFFICIENT": "extinction",
    "OPTICAL DENSITY": "optical_density",
    "VISIBILITY": _VISIBILITY,
}
_SPECIES = {  # with the mass of a mole in grams
    "OXYGEN": ("o2", 32.0),
    "CARBON DIOXIDE": ("co2", 44.01),
    "CARBON MONOXIDE": ("co", 28.01),
    "HYDROGEN CYANIDE": ("hcn", 27.03),
    "HYDROGEN CHLORIDE": ("hcl", 36.46),
    "HYDROGEN BROMIDE": ("hbr", 80.91),
    "HYDROGEN FLUORIDE": ("hf", 20.01),
    "SULFUR DIOXIDE": ("so2", 64.07),
    "NITRIC OXIDE": ("no", 30.01),
    "NITROGEN DIOXIDE": ("no2", 46.01),
    "ACROLEIN": ("acrolein", 56.06),
    "FORMALDEHYDE": ("formaldehyde", 30.03),
}
_NOT_AT_A_POINT = {"SPATIAL_STATISTIC", "STATISTICS", "TEMPORAL_STATISTIC", "POINTS"}
_NOT_AT_A_POINT |= {"CONVERSION_FACTOR", "CONVERSION_ADDEND", "RELATIVE"}


class Patch(NamedTuple):
    """One device, or one slice within one mesh."""

    quantity: str  # as FDS calls it
    unit: str
    x: Array
    y: Array
    z: Array
    load: Callable[[], tuple[Array, Array]]  # the times, and the values as [time, x, y, z]

    @property
    def is_visibility(self) -> bool:
        return _meaning(self.quantity) == _VISIBILITY


class Case:
    """`patches` are by field of GAS. Nothing is ever written beside the data."""

    def __init__(self, path: Path, notes: list[str]) -> None:
        self.path, self._notes = path, notes
        simulation = _open(path)
        records = self._input(simulation.chid)
        settings = next((record for record in records if record.name == "MISC"), None)
        settings = settings or Namelist("MISC", {}, path, 0)
        self._factor = settings.number("VISIBILITY_FACTOR", _VISIBILITY_FACTOR)
        self._farthest = settings.number("MAXIMUM_VISIBILITY", _FARTHEST_SEEN)
        self.patches: dict[str, list[Patch]] = defaultdict(list)
        for patch in (*self._slices(simulation), *self._devices(simulation, records)):
            name = "extinction" if patch.is_visibility else _meaning(patch.quantity)
            self.patches[QUANTITIES[name].field].append(patch)
        extents = (
            part.extent
            for whole in simulation.obstructions
            for mesh in whole.meshes
            for part in whole.get_subobstructions(mesh)
        )
        self._solids = np.reshape([[*e["x"], *e["y"], *e["z"]] for e in extents], (-1, 6))

    def is_gas(self, points: Array, z: float) -> Array:
        """A slice holds clean air inside an obstruction."""
        solids, gas = self._solids, np.ones(len(points), dtype=bool)
        (x, y), low, high = points.T, points.min(axis=0), points.max(axis=0)
        near = (solids[:, [0, 2, 4]] < [*high, z]) & (solids[:, [1, 3, 5]] > [*low, z])
        for x0, x1, y0, y1, _, _ in solids[near.all(axis=1)] + np.tile([1e-4, -1e-4], 3):
            gas &= ~((x0 < x) & (x < x1) & (y0 < y) & (y < y1))
        return gas

    def in_field_units(self, patch: Patch, values: Array) -> Array:
        name, unit = _meaning(patch.quantity), patch.unit
        if name == _VISIBILITY:
            self._notes.append(
                f"Smoke is {self._factor:g} over the visibility. FDS stops that at "
                f"{self._farthest:g} m, so smoke under {self._factor / self._farthest:.2g} /m "
                "counts as none."
            )
            is_clear = values >= self._farthest * (1 - 1e-4)
            values = np.where(is_clear, 0.0, self._factor / np.maximum(values, 1e-3))
            name, unit = "extinction", "1/m"
        elif patch.quantity.endswith(" MASS FRACTION") and unit == "kg/kg":
            mass = _SPECIES[patch.quantity.removesuffix(" MASS FRACTION")][1]
            values, unit = values * AIR_MOLAR_MASS / mass, "mol/mol"
        try:
            return converted(name, unit, values)
        except ValueError as error:
            raise refuse(self.path, f"{patch.quantity} cannot be used: {error}.") from None

    def _input(self, chid: str) -> list[Namelist]:
        """The input file says what the results do not: species of devices, and constants."""
        lines = [line.strip() for line in self.path.read_text("latin-1").splitlines()]
        name = next((line for line in lines if line.endswith(".fds")), f"{chid}.fds")
        try:
            return read_namelists(self.path.with_name(Path(name).name))
        except InputError:
            self._notes.append(
                f"{name} cannot be read, so FDS's default settings are assumed, and each device is "
                "taken to give the value at its point."
            )
            return []

    def _slices(self, simulation: Any) -> Iterator[Patch]:
        for whole in simulation.slices:
            quantity = whole.quantity.name.upper()
            for part in whole.subslices if _meaning(quantity) else ():
                if (self.path.parent / part.filename).is_file():
                    axes = [part.get_coordinates()[axis].astype(float) for axis in "xyz"]
                    load = partial(self._slice_data, part, [len(axis) for axis in axes])
                    yield Patch(quantity, whole.quantity.unit, axes[0], axes[1], axes[2], load)
                else:
                    self._notes.append(f"Files of the {quantity} slice are missing.")

    def _slice_data(self, part: Any, shape: list[int]) -> tuple[Array, Array]:
        try:
            times, values = np.array(part.times, dtype=float), part.data.reshape(-1, *shape)
        except (OSError, ValueError) as error:
            problem = f"The slice cannot be read, and may be cut short: {error}."
            raise refuse(self.path.parent / part.filename, problem) from None
        part.clear_cache()
        if not len(times) or (np.diff(times) < 0).any():
            raise refuse(self.path.parent / part.filename, "Its times are absent or out of order.")
        return times, values

    def _devices(self, simulation: Any, records: list[Namelist]) -> Iterator[Patch]:
        path = self.path.with_name(f"{simulation.chid}_devc.csv")
        written = {record.text("ID"): record for record in records if record.name == "DEVC"}
        devices = [  # a list is of several with one ID, or of the points of a line
            (device, quantity)
            for device in simulation.devices
            if not isinstance(device, list) and (quantity := _measured(device, written))
        ]
        table = _DeviceTable(path) if devices and path.is_file() else None
        for device, quantity in devices:
            if table and table.names.cells.count(device.id) == 1:
                column = table.names.cells.index(device.id)
                x, y, z = np.reshape(device.position, (3, 1))
                unit, load = table.units.cell(column), partial(table.load, column)
                yield Patch(quantity, unit, x, y, z, load)
            else:
                self._notes.append(f"Some {quantity} devices have no column in {path.name}.")


class _DeviceTable:
    """NAME_devc.csv: a row of units, a row of IDs, and the values."""

    def __init__(self, path: Path) -> None:
        self._table = table = read_table(path)
        for top, row in enumerate(table.rows[1:-1], 1):
            headings = [cell.casefold() for cell in row.cells]
            time = headings.index("time") if "time" in headings else None
            if time is not None and table.rows[top - 1].cell(time).casefold() == "s":
                self.units, self.names, *self._rows = table.rows[top - 1 :]
                self._time = time
                check_widths(table, self.names, self._rows)
                return
        raise table.error("It has no column of Time in s, or no values.", "Use the file FDS wrote.")

    def load(self, column: int) -> tuple[Array, Array]:
        values = self._table.numbers(self._rows, (self._time, column), None)
        self._table.check_order(self._rows, values[:, 0], "Use the file FDS wrote.")
        return values[:, 0], values[:, 1].reshape(-1, 1, 1, 1)


def _measured(device: Any, written: dict[str, Namelist]) -> str:
    """What a device gives at its point, as FDS calls it; nothing if it is of no use."""
    record = written.get(device.id)
    if not device.quantity or (record and record.values.keys() & _NOT_AT_A_POINT):
        return ""
    quantity: str = device.quantity.name.upper()
    if record and not _meaning(quantity):
        quantity = f"{record.word('SPEC_ID')} {quantity}"
    return quantity if _meaning(quantity) else ""


def _meaning(quantity: str) -> str:
    """Its name among the quantities, or nothing."""
    species, _, measure = quantity.replace(" MASS ", " VOLUME ").rpartition(" VOLUME ")
    if species in _SPECIES and measure == "FRACTION":
        return _SPECIES[species][0]
    return "soot" if quantity == "SOOT DENSITY" else _PLAIN.get(quantity.removeprefix("SOOT "), "")


def _open(path: Path) -> Any:
    require_library("fdsreader", "fds", path)
    import fdsreader

    # `Simulation(path)` would unpickle a cache in the user's folder, or else delete it.
    simulation = object.__new__(fdsreader.Simulation)
    caches, fdsreader.settings.ENABLE_CACHING = fdsreader.settings.ENABLE_CACHING, False
    try:
        with no_logging(), warnings.catch_warnings(action="ignore"):
            simulation.__init__(str(path))
    except Exception as error:  # it has no error of its own for a damaged file
        raise refuse(path, f"This FDS run cannot be read: {error!r}.", "Is it complete?") from None
    finally:
        fdsreader.settings.ENABLE_CACHING = caches
    return simulation
