"""The chemistry of a fuel: whether its atoms can make the products that it is said to yield."""

from egresssim.errors import Fault, KeyPath
from egresssim.fire.source import Fuel

ATOMIC_MASS = {"C": 12.011, "H": 1.008, "O": 15.999, "N": 14.007, "Cl": 35.453}  # g/mol


def molar_mass(**atoms: float) -> float:
    """In g/mol, as in `molar_mass(C=1, O=2)`."""
    return sum(count * ATOMIC_MASS[element] for element, count in atoms.items())


def yield_faults(fuel: Fuel, key: KeyPath) -> list[Fault]:
    """A fault for each element of which the yields take more than the formula holds."""
    mass = molar_mass(
        C=fuel.carbon, H=fuel.hydrogen, O=fuel.oxygen, N=fuel.nitrogen, Cl=fuel.chlorine
    )
    hcn = fuel.hcn_yield / molar_mass(H=1, C=1, N=1)  # mol per g of fuel
    hcl = fuel.hcl_yield / molar_mass(H=1, Cl=1)
    carbon = fuel.soot_yield / molar_mass(C=1) + fuel.co_yield / molar_mass(C=1, O=1) + hcn
    balances = (
        ("carbon", "soot_yield, co_yield and hcn_yield", carbon, fuel.carbon),
        ("nitrogen", "hcn_yield", hcn, fuel.nitrogen),
        ("chlorine", "hcl_yield", hcl, fuel.chlorine),
        ("hydrogen", "hcn_yield and hcl_yield", hcn + hcl, fuel.hydrogen),
    )
    return [
        Fault(
            key,
            f"The {yields} would take {taken * mass:.3g} atoms of {element} from each "
            f"molecule, and the fuel's formula holds {held:g}.",
            "Lower the yield (or the max of its distribution), or change the formula.",
        )
        for element, yields, taken, held in balances
        if taken * mass > held * (1 + 1e-9)
    ]
