"""JSON Schema of the models: described, and in the forms that client generators read well."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaMode, JsonSchemaValue, models_json_schema
from pydantic_core import core_schema

from esoz.protocol.fhir import check_kind, check_system
from esoz.protocol.scalars import Model
from esoz.protocol.validation import check_one_of
from esoz_tools.reference import descriptions
from esoz_tools.reference.catalogue import Undocumented
from esoz_tools.sample.examples import Json

_PLACE = "#/components/schemas/"
# What a validator demands, in words, until it joins its field's description.
_DEMAND = "x-demand"
_NULL = {"type": "null"}


class _Generator(GenerateJsonSchema):
    def sort(self, value: JsonSchemaValue, parent_key: str | None = None) -> JsonSchemaValue:
        return value

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def field_is_required(self, field: Any, total: bool) -> bool:
        if self.mode == "serialization":
            return field.get("serialization_exclude_if") is None
        return super().field_is_required(field, total)

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        described = super().default_schema(schema)
        return {key: value for key, value in described.items() if (key, value) != ("default", None)}

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        described, model = super().model_schema(schema), schema["cls"]
        del described["title"]
        for name, declared in model.model_fields.items():
            field = described["properties"][declared.alias or name]
            words = [descriptions.of_field(model, name), *dict.fromkeys(_take_demands(field))]
            # A demand alone does not say what the field means.
            described["properties"][declared.alias or name] = _for_generators(field) | (
                {"description": " ".join(filter(None, words))} if words[0] else {}
            )
        return described

    def function_after_schema(self, schema: core_schema.AfterValidatorFunctionSchema) -> JsonSchemaValue:
        described, check = super().function_after_schema(schema), schema["function"]["function"]
        if kinds := _given(check, check_kind).get("kinds"):
            return described | {_DEMAND: f"Refers to: {_listed(kinds)}."}
        if system := _given(check, check_system).get("system"):
            return described | {_DEMAND: f"Coded in `{system}`."}
        return described

    def function_wrap_schema(self, schema: core_schema.WrapValidatorFunctionSchema) -> JsonSchemaValue:
        described, check = super().function_wrap_schema(schema), schema["function"]["function"]
        if given := _given(check, check_one_of):
            demand = f"{'Exactly' if given['required'] else 'At most'} one of: {_listed(given['names'])}."
            described["description"] = f"{described.get('description', '')} {demand}".strip()
        return described


def _given(validator: object, check: object) -> dict[str, Any]:
    return validator.keywords if isinstance(validator, partial) and validator.func is check else {}


def _take_demands(schema: Json) -> list[str]:
    inner = [*schema.get("anyOf", ()), schema.get("items")]
    own = [schema.pop(_DEMAND)] if _DEMAND in schema else []
    return own + [demand for each in inner if each for demand in _take_demands(each)]


def _for_generators(schema: Json) -> Json:
    """The same demand, in a form that a generator leaves untyped where it would go wrong."""
    if schema.get("type") == "null":
        # It would refer to a class `Null`, and write none.
        return {key: value for key, value in schema.items() if key != "type"} | {"const": None}
    rest = {
        key: _for_generators(value)
        if key in ("items", "additionalProperties") and isinstance(value, dict)
        else value
        for key, value in schema.items()
        if key != "anyOf"
    }
    choices = [each if each == _NULL else _for_generators(each) for each in schema.get("anyOf", ())]
    if choices == [{"type": "integer"}, {"type": "number"}]:
        return rest | {"type": "number"}
    told_apart = [each for each in choices if each.get("type") in ("array", "string")]
    if len(choices) - choices.count(_NULL) < 2 or len(told_apart) != 1:
        return ({"anyOf": choices} if choices else {}) | rest
    # Of two types, it would make a class that holds neither.
    [first], others = told_apart, [each for each in choices if each not in told_apart]
    otherwise = {"anyOf": others} if len(others) > 1 else others[0]
    return rest | {"if": {"type": first["type"]}, "then": first, "else": otherwise}


def _listed(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


class Schemas:
    """The `components.schemas` of the models that are sent and of those that are answered."""

    def __init__(self, sent: Iterable[type[Model]], answered: Iterable[type[Model]]) -> None:
        wanted: dict[type[Model], JsonSchemaMode] = {}
        wanted |= dict.fromkeys(sent, "validation")
        wanted |= dict.fromkeys(answered, "serialization")
        references, whole = models_json_schema(
            list(wanted.items()), ref_template=_PLACE + "{model}", schema_generator=_Generator
        )
        self._references = {model: reference["$ref"] for (model, _), reference in references.items()}
        self.by_name: dict[str, Json] = whole["$defs"]

    def reference(self, model: type[Model]) -> Json:
        return {"$ref": self._references[model]}

    def add(self, name: str, schema: Json) -> Json:
        """Names a schema that no model declares, and returns the reference to it."""
        if self.by_name.setdefault(name, schema) != schema:
            raise Undocumented(f"two schemas are named {name}")
        return {"$ref": _PLACE + name}

    def of(self, model: type[Model]) -> Json:
        return self.by_name[self._references[model].removeprefix(_PLACE)]


def query_parameters(model: type[Model]) -> list[Json]:
    whole = model.model_json_schema(schema_generator=_Generator)
    parameters = []
    for name, field in whole["properties"].items():
        # A query has no null, and a viewer shows the choices only of an enum that is in place.
        schema = field.pop("anyOf", [{}])[0] | field
        if "$ref" in schema:
            schema = whole["$defs"][schema.pop("$ref").rpartition("/")[2]] | schema
            del schema["title"]
        described = {"description": schema.pop("description")} if "description" in schema else {}
        required = name in whole.get("required", ())
        parameters.append({"name": name, "in": "query", "required": required, **described, "schema": schema})
    return sorted(parameters, key=lambda parameter: parameter["name"].startswith("page"))
