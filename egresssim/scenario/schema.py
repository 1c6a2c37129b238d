"""The JSON Schema of a kind of file. It allows all that the reader does, short forms included."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from egresssim.scenario.conditions import Conditions
from egresssim.scenario.fire import Fire
from egresssim.scenario.section import Section, as_list

_NULL = {"type": "null"}
_ABOUT = ("description", "default", "unit", "source")


def json_schema(root: type[Section]) -> dict[str, Any]:
    schema = root.model_json_schema(schema_generator=_AsWritten)
    return {"$schema": _AsWritten.schema_dialect} | schema


class _AsWritten(GenerateJsonSchema):
    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        mapping, section = super().model_schema(schema), schema["cls"]
        keys, required = mapping["properties"], mapping.pop("required", [])
        if section is Fire:
            mapping["anyOf"] = [{"required": ["room"]}, {"required": ["ignition"]}]
        if required:
            mapping["required"] = required
        short = [_either(*_forms(keys[name])) for name in section._short_forms]
        for name, key in keys.items():  # a blank key has its default, but no gas may be blank
            may_be_blank = name not in required and section is not Conditions
            about = {word: key[word] for word in _ABOUT if key.get(word) is not None}
            keys[name] = _either(*_forms(key), *[_NULL] * may_be_blank) | about
        return _either(mapping, *short)

    def tagged_union_schema(self, schema: core_schema.TaggedUnionSchema) -> JsonSchemaValue:
        """Our tags are no keys, and their forms may overlap."""
        return _either(*map(self.generate_inner, schema["choices"].values()))

    def function_before_schema(
        self, schema: core_schema.BeforeValidatorFunctionSchema
    ) -> JsonSchemaValue:
        written = super().function_before_schema(schema)
        if schema["function"]["function"] is as_list:
            return _either(written["items"], written)
        return written

    def generate_inner(self, schema: Any) -> JsonSchemaValue:
        """Behind a validator, pydantic takes the length of a list for that of a text."""
        found = super().generate_inner(schema)
        for end in ("min", "max"):
            if "anyOf" in found and f"{end}Length" in found:
                found[f"{end}Items"] = found.pop(f"{end}Length")
        return found

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def _forms(key: JsonSchemaValue) -> list[JsonSchemaValue]:
    """What a key takes, besides a blank."""
    bare = {word: value for word, value in key.items() if word not in _ABOUT}
    return [
        form for form in (bare["anyOf"] if bare.keys() == {"anyOf"} else [bare]) if form != _NULL
    ]


def _either(*forms: JsonSchemaValue) -> JsonSchemaValue:
    return {"anyOf": list(forms)} if forms[1:] else dict(forms[0])
