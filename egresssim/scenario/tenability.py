"""The choice of dose laws, and the limits that decide ASET."""

from typing import Annotated, Literal, Self, TypeVar

from pydantic import Discriminator, Tag, model_validator
from typing_extensions import TypeAliasType

from egresssim.scenario.section import ASSUMPTION, Section, key
from egresssim.scenario.units import Measure, Time, word_or_value

T = TypeVar("T", bound=float)

_ISO = "ISO 13571, read second hand"


Limit = TypeAliasType(
    "Limit",
    Annotated[
        Annotated[T, Tag("<value>")] | Annotated[Literal["none"], Tag("<word>")],
        Discriminator(word_or_value),
    ],
    type_params=(T,),
)
"""A number, or the word `none` to switch the limit off."""

Distance = Annotated[float, Measure("m", 0.1, 100)]
Fraction = Annotated[float, Measure("", 0.001, 10)]


class DoseModel(Section):
    """The keys of `model` that say what smoke, gas and heat do to people."""

    dose: Literal["purser", "fds", "iso13571"] = key(
        "The law of gas dose.",
        "purser",
        source="Purser, in Hurley and Bukowski, Fire Hazard Analysis Techniques",
    )
    smoke_speed: Literal["fridolf", "frantzich_nilsson", "jin", "jin_irritant"] = key(
        "The law of walking speed in smoke.",
        "fridolf",
        source="Fridolf et al. 2019, read second hand",
    )
    susceptibility: Annotated[float, Measure("", 0, 3)] = key(
        "The sigma of people's lognormal dose thresholds, whose median is 1. 0 makes all alike.",
        1.0,
        source=_ISO,
    )
    lethal_multiple: Annotated[float, Measure("", 1, 10)] = key(
        "The gas dose that kills, over the one that incapacitates.", 5 / 3, source=ASSUMPTION
    )
    breathing: Literal["light", "rest", "heavy", "by_activity"] = key(
        "The work at which everyone takes up CO, or `by_activity` to follow what each is doing.",
        "light",
        source="Yung and Benichou, How Design Fires Can Be Used in Fire Hazard Analysis",
    )
    clothing: Literal["clothed", "unclothed"] = key(
        "Selects the law of convected heat.", "clothed", source=ASSUMPTION
    )
    irritants: Literal["iso13571", "sfpe"] = key(
        "The table of incapacitating concentrations of irritants.", "iso13571", source=_ISO
    )
    irritants_incapacitate: bool = key(
        "Whether irritants stop a person at once when their fractional concentration reaches the "
        "person's threshold. By default only under `dose: iso13571`, which has no irritant dose.",
        lambda keys: keys.get("dose") == "iso13571",
        source=ASSUMPTION,
    )
    lct50: Annotated[float, Measure("g min/m3", 1, 1e5)] = key(
        "The lethal exposure to average smoke, for deaths by `ct`.", 900.0, source=ASSUMPTION
    )


class Limits(Section):
    """When a room is untenable, and what margin the design needs. `none` switches a limit off."""

    height: Annotated[float, Measure("m", 0.1, 20)] = key(
        "The height above the floor at which the limits apply.", 2.0, source=ASSUMPTION
    )
    visibility: Limit[Distance] = key("The least visibility.", 10.0, source=ASSUMPTION)
    small_room_visibility: Limit[Distance] = key(
        "The least visibility in a small room. If only `visibility` is given, that holds here too.",
        5.0,
        source=ASSUMPTION,
    )
    small_room_area: Annotated[float, Measure("m2", 0, 1e6)] = key(
        "A room under this floor area is small.", 100.0, source=ASSUMPTION
    )
    sign_constant: Annotated[float, Measure("", 1, 15)] = key(
        "Visibility times the extinction coefficient: 3 for reflecting signs, 8 for lit ones.",
        3.0,
        source="Jin, read second hand",
    )
    layer_height: Limit[Distance] = key(
        "The lowest that a layer of smoke may come, however thin and cool.",
        "none",
        source=ASSUMPTION,
    )
    temperature: Limit[Annotated[float, Measure("C", 25, 1000)]] = key(
        "The highest gas temperature.", 60.0, source=ASSUMPTION
    )
    radiant_flux: Limit[Annotated[float, Measure("kW/m2", 0.1, 100)]] = key(
        "The highest radiant flux from smoke and hot surfaces.", 2.5, source=ASSUMPTION
    )
    dose: Limit[Fraction] = key(
        "The highest dose of gas, or of heat to pain, for someone there since ignition.",
        0.3,
        source=ASSUMPTION,
    )
    irritants: Limit[Fraction] = key(
        "The highest fractional concentration of irritants.", 0.3, source=ASSUMPTION
    )
    required_margin: Time = key("The least ASET - RSET that passes.", 0.0, source=ASSUMPTION)
    required_factor: Annotated[float, Measure("", 1, 100)] = key(
        "The least ASET / RSET that passes.", 1.0, source=ASSUMPTION
    )
    waive_origin: bool = key(
        "Whether the verdict leaves out the fire room's margin.", False, source=ASSUMPTION
    )

    @model_validator(mode="after")
    def _one_visibility_holds_everywhere(self) -> Self:
        given = self.model_fields_set
        if "visibility" in given and not given & {"small_room_visibility", "small_room_area"}:
            self.__dict__["small_room_visibility"] = self.visibility
        return self
