"""Validates a request against its model, and words every violation as the protocol does."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache, partial
from typing import Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError, model_validator
from pydantic_core import ErrorDetails, InitErrorDetails, PydanticCustomError

from esoz.protocol.refusals import AT_LEAST_ONE, NOT_IN_ENUM, ONLY_ONE, VALIDATION_FAILED, Refused, Violation

M = TypeVar("M", bound=BaseModel)
Location = tuple[str | int, ...]

_EXPECTED_TYPES = {
    "string_type": "string",
    "bool_type": "boolean",
    "int_type": "integer",
    "int_parsing": "integer",
    "int_parsing_size": "integer",
    "bool_parsing": "boolean",
    "list_type": "array",
    "dict_type": "object",
    "model_type": "object",
}
_JSON_TYPES = {
    type(None): "null",
    bool: "boolean",
    int: "integer",
    float: "number",
    Decimal: "number",
    str: "string",
    list: "array",
    dict: "object",
}
_BOUNDS = {
    "greater_than": (">", "gt", "greater_than"),
    "greater_than_equal": (">=", "ge", "greater_than_or_equal_to"),
    "less_than": ("<", "lt", "less_than"),
    "less_than_equal": ("<=", "le", "less_than_or_equal_to"),
}


def validate(model: type[M], data: object) -> M:
    try:
        return model.model_validate(_without_absent(model, data))
    except ValidationError as error:
        raise Refused(422, VALIDATION_FAILED, violations=violations_of(error)) from None


def optional_fields(model: type[BaseModel]) -> set[str]:
    return {field.alias or name for name, field in model.model_fields.items() if not field.is_required()}


def _without_absent(model: type[BaseModel], data: object) -> object:
    """Less each optional field that is null or `[]`, at any depth.

    Done here and not in the models, because stored documents and registry files share those.
    """
    if isinstance(data, list):
        return [_without_absent(model, item) for item in data]
    if not isinstance(data, dict):
        return data
    optional, nested = _outline(model)
    return {
        name: _without_absent(nested[name], value) if name in nested else value
        for name, value in data.items()
        if not (name in optional and value in (None, []))
    }


@cache
def _outline(model: type[BaseModel]) -> tuple[set[str], dict[str, type[BaseModel]]]:
    """The optional fields, and the model of each field that holds one or a list of them."""
    held = {name: _models_in(field.annotation) for name, field in model.model_fields.items()}
    return optional_fields(model), {name: models.pop() for name, models in held.items() if len(models) == 1}


def _models_in(annotation: object) -> set[type[BaseModel]]:
    if get_origin(annotation) in (None, dict):
        return {annotation} if isinstance(annotation, type) and issubclass(annotation, BaseModel) else set()
    return {model for argument in get_args(annotation) for model in _models_in(argument)}


def violations_of(error: ValidationError) -> list[Violation]:
    violations = []
    for detail in error.errors(include_url=False):
        rule, description, params = _worded(detail)
        if rule == "oneOf":
            parent = detail["loc"][:-1] if description == ONLY_ONE else detail["loc"]
            params = [json_path((*parent, name)) for name in params]
        violations.append(Violation(json_path(detail["loc"]), rule, description, params))
    return violations


def json_path(location: Location) -> str:
    return "$" + "".join(f"[{step}]" if isinstance(step, int) else f".{shortened(step)}" for step in location)


def shortened(text: str) -> str:
    """Fit to quote in a refusal: short, and with no lone surrogate, which a query can bring."""
    return (text if len(text) <= 100 else text[:100] + "...").encode(errors="replace").decode()


def problem(rule: str, description: str, params: Any = ()) -> PydanticCustomError:
    """What a validator of ours raises, already in the protocol's words."""
    return PydanticCustomError(
        "protocol", "{description}", {"rule": rule, "description": description, "params": params}
    )


def problems(found: Sequence[tuple[Location, PydanticCustomError]]) -> ValidationError:
    """Several problems at once, each below the value that is being validated."""
    details = [InitErrorDetails(type=error, loc=location, input=None) for location, error in found]
    return ValidationError.from_exception_data("request", details)


def type_mismatch(expected: str, value: object) -> PydanticCustomError:
    return problem(*_type_mismatch(expected, value))


def not_allowed(values: Sequence[str]) -> PydanticCustomError:
    return problem("inclusion", NOT_IN_ENUM, {"values": list(values)})


def one_of(*names: str, required: bool) -> Any:
    """A model's validator: it may have only one of these fields. Other violations are reported too."""
    check: Any = staticmethod(partial(check_one_of, names=names, required=required))
    return model_validator(mode="wrap")(check)


def check_one_of(data: object, build: Callable[[object], M], *, names: Sequence[str], required: bool) -> M:
    if not isinstance(data, dict):
        return build(data)
    present = [name for name in names if data.get(name) is not None]
    found: list[tuple[Location, PydanticCustomError]]
    if len(present) > 1:
        found = [((name,), problem("oneOf", ONLY_ONE, names)) for name in present]
    elif required and not present:
        found = [((), problem("oneOf", AT_LEAST_ONE, names))]
    else:
        return build(data)
    try:
        build(data)
    except ValidationError as error:
        found = [(detail["loc"], problem(*_worded(detail))) for detail in error.errors()] + found
    raise problems(found)


def _type_mismatch(expected: str, value: object) -> tuple[str, str, Any]:
    actual = _JSON_TYPES.get(type(value), type(value).__name__)
    description = f"type mismatch. Expected {expected} but got {actual}"
    return "cast", description, {"expected": expected, "actual": actual}


def _worded(detail: ErrorDetails) -> tuple[str, str, Any]:
    kind, context, value = detail["type"], detail.get("ctx", {}), detail["input"]
    match kind:
        case "protocol":
            return context["rule"], context["description"], context["params"]
        case "missing":
            name = detail["loc"][-1]
            return "required", f"required property {name} was not present", {"property": name}
        case "extra_forbidden":
            surplus = {shortened(str(detail["loc"][-1])): _echoed(value)}
            return "schema", "schema does not allow additional properties", {"properties": surplus}
        case "literal_error" | "enum":
            return "inclusion", NOT_IN_ENUM, {"values": re.findall("'([^']*)'", context["expected"])}
        case "string_pattern_mismatch":
            pattern = context["pattern"]
            return "format", f'string does not match pattern "{pattern}"', {"pattern": pattern}
        case "too_short" | "too_long" | "string_too_short" | "string_too_long":
            return _length(kind, context, len(value))
        case _ if kind in _BOUNDS:
            sign, bound, name = _BOUNDS[kind]
            return "number", f"expected the value to be {sign} {context[bound]}", {name: context[bound]}
        case _ if kind in _EXPECTED_TYPES:
            return _type_mismatch(_EXPECTED_TYPES[kind], value)
    return "invalid", detail["msg"].removeprefix("Value error, "), ()


def _length(kind: str, context: dict[str, Any], actual: int) -> tuple[str, str, Any]:
    side = "min" if kind.endswith("short") else "max"
    bound = context[f"{side}_length"]
    if kind.startswith("string"):
        description = f"expected value to have a {side}imum length of {bound} but was {actual}"
    else:
        description = f"expected a {side}imum of {bound} items but got {actual}"
    return "length", description, {side: bound, "actual": actual}


def _echoed(value: object) -> object:
    """A surplus value, small enough to store with a job."""
    if value is None or isinstance(value, bool) or (isinstance(value, int) and abs(value) < 10**15):
        return value
    return _JSON_TYPES[type(value)] if isinstance(value, list | dict) else shortened(str(value))
