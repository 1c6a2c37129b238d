"""What all parts of a scenario share: they are frozen and strict, and name their sources."""

import unicodedata
from collections.abc import Callable
from typing import Annotated, Any, ClassVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator
from pydantic_core import PydanticCustomError, PydanticUndefined

ASSUMPTION = "assumption"


class Section(BaseModel):
    """A mapping in a file. Its keys are public, so all its other members have an underscore."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", validate_default=True, serialize_by_alias=True
    )
    _short_forms: ClassVar[tuple[str, ...]] = ()
    """The keys whose value may be written alone, in place of the mapping."""

    def _given(self, *keys: str) -> list[str]:
        """Those of the keys that have a value."""
        return [key for key in keys if getattr(self, key) is not None]

    def _require_one(self, *keys: str) -> None:
        """Refuse the section unless exactly one of the keys has a value."""
        given = self._given(*keys)
        if not given:
            raise refusal(f"This needs one of {', '.join(keys)}.", "Add one.")
        if len(given) > 1:
            raise refusal(f"{' and '.join(given)} exclude each other.", "Keep one.")


class Worded(Section):
    """A section for which one word will do: the value of the first of its `_short_forms`."""

    @model_validator(mode="before")
    @classmethod
    def _written_out(cls, value: Any) -> Any:
        return {cls._short_forms[0]: value} if isinstance(value, str) else value


def key(
    description: str,
    default: Any | Callable[[dict[str, Any]], Any] = PydanticUndefined,
    *,
    source: str | None = None,
    alias: str | None = None,
) -> Any:
    """A key of a section. Without a default it is required.

    A default may be a function of the keys before it. Any default that can change an answer names
    its `source`: a publication, or `ASSUMPTION`. The report and the manual print both texts.
    """
    extra: dict[str, Any] = {"source": source} if source else {}
    choice: dict[str, Any] = {"default_factory" if callable(default) else "default": default}
    return Field(description=description, json_schema_extra=extra, alias=alias, **choice)


def refusal(problem: str, remedy: str = "", **context: Any) -> PydanticCustomError:
    """The error for a validator to raise.

    `at` names the key below the section that is at fault. `instead` is a value with which the rest
    of the file can still be checked.
    """
    return PydanticCustomError(
        "refusal", "{problem}", {"problem": problem, "remedy": remedy, **context}
    )


def _as_text(value: Any) -> Any:
    """A room may be called 101, and its accents may be stored in either of Unicode's ways."""
    if isinstance(value, str):
        return unicodedata.normalize("NFC", value)
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return str(value) if is_number else value


def _plain_name(name: str) -> str:
    if not name.strip():
        raise refusal("A name cannot be empty.")
    if reserved := [mark for mark in "@*" if mark in name]:
        raise refusal(f"A name cannot hold '{reserved[0]}', which is used to select rooms.")
    return name


def as_list(value: Any) -> Any:
    """One item stands for a list of one."""
    return value if isinstance(value, list | tuple) else [value]


Text = Annotated[str, BeforeValidator(_as_text, json_schema_input_type=str | float)]
Name = Annotated[Text, AfterValidator(_plain_name)]
Rooms = Annotated[tuple[Text, ...], BeforeValidator(as_list), Field(min_length=1)]
"""A set of rooms, such as `corridor`, `flat_*@1` or `office@2..9`, or a list of those."""
