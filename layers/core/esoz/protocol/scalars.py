"""The base model and the scalar types that every request and document is made of."""

import unicodedata
from collections.abc import Callable, Generator
from datetime import UTC, date, datetime
from decimal import Decimal
from functools import cache, partial
from operator import is_
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetPydanticSchema,
    WithJsonSchema,
)
from pydantic_core import CoreSchema, PydanticKnownError, core_schema

from esoz import clock
from esoz.protocol import limits, prebuilt
from esoz.protocol.validation import problem, shortened, type_mismatch

T = TypeVar("T")

UUID_PATTERN = "^[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}$"

_APOSTROPHES = "\u2019\u02bc\u2018`\u00b4\u2032\u02b9"


class Model(BaseModel):
    # Deferred, so that a cold start builds only the validators that its request needs.
    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, hide_input_in_errors=True, protected_namespaces=()
    )

    @classmethod
    def __get_pydantic_core_schema__(
        cls, source: type[BaseModel], handler: GetCoreSchemaHandler, /
    ) -> CoreSchema:
        return prebuilt.schema_of(cls) or handler(source)

    def changed(self, **fields: Any) -> Self:
        return self.model_copy(update=fields)

    # What a later release added to a stored document rides along unseen: see `Stored` in documents.py.

    def __iter__(self) -> Generator[tuple[str, Any], None, None]:
        return ((name, getattr(self, name)) for name in type(self).model_fields)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and dict(self) == dict(other)


@cache
def optional(description: str | None = None) -> Any:
    """A field that is left out of the JSON while it is unset. Each model takes a copy of it."""
    return Field(default=None, exclude_if=partial(is_, None), description=description)


def folded(text: str) -> str:
    """Text as a search compares it: in any case, and with whichever apostrophe a keyboard gave."""
    for apostrophe in _APOSTROPHES:
        text = text.replace(apostrophe, "'")
    return unicodedata.normalize("NFC", text).casefold()


def _instant(value: object) -> datetime:
    if isinstance(value, datetime) and value.tzinfo is UTC:
        return clock.to_milliseconds(value)
    text = value.isoformat() if isinstance(value, datetime) else value
    if not isinstance(text, str):
        raise type_mismatch("string", value)
    try:
        return clock.parse_instant(text)
    except ValueError as error:
        description = f'expected "{shortened(text)}" to be a valid ISO 8601 date-time'
        if isinstance(error, clock.NoOffset):
            description += " with a time zone offset, such as Z or +02:00"
        params = {"pattern": clock.INSTANT_PATTERN, "actual": shortened(text)}
        raise problem("datetime", description, params) from None


def _number(value: object, expected: str) -> Decimal:
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal):
        raise type_mismatch(expected, value)
    number = Decimal(str(value))
    if not number.is_finite() or number >= limits.AMOUNT_BELOW:
        bound = limits.AMOUNT_BELOW
        raise problem("number", f"expected the value to be < {bound}", {"less_than": bound})
    if number < 0:
        raise problem("number", "expected the value to be >= 0", {"greater_than_or_equal_to": 0})
    return number


def _amount(value: object) -> Decimal:
    number = _number(value, "number")
    rounded = round(number, limits.AMOUNT_PLACES)
    if rounded != number:
        places = limits.AMOUNT_PLACES
        raise problem(
            "number", f"expected the value to have at most {places} decimal places", {"max": places}
        )
    return rounded


def _positive_amount(value: object) -> Decimal:
    if isinstance(value, int | float | Decimal) and not isinstance(value, bool) and value <= 0:
        raise problem("number", "expected the value to be > 0", {"greater_than": 0})
    return _amount(value)


def _count(value: object) -> int:
    number = _number(value, "integer")
    if number != number.to_integral_value():
        raise type_mismatch("integer", value)
    return int(number)


def _json_number(number: Decimal) -> int | float:
    # Exact: the limits keep an amount within the fifteen digits that a float's text preserves.
    return int(number) if number == number.to_integral_value() else float(number)


def _upper(value: object) -> object:
    return value.upper() if isinstance(value, str) else value


def _lower(value: object) -> object:
    return value.lower() if isinstance(value, str) else value


def _string(**constraints: Any) -> GetPydanticSchema:
    """As StringConstraints, which pydantic takes apart and applies one by one for every field."""
    return GetPydanticSchema(lambda *_: core_schema.str_schema(**constraints))


def _plain(read: Callable[[object], T], to_json: Callable[[T], object]) -> GetPydanticSchema:
    """As PlainValidator with PlainSerializer, which inspect both functions anew for every field."""
    serializer = core_schema.plain_serializer_function_ser_schema(to_json, when_used="json")
    return GetPydanticSchema(
        lambda *_: core_schema.no_info_plain_validator_function(read, serialization=serializer)
    )


AnyCaseToUpper = BeforeValidator(_upper)
AnyCaseToLower = BeforeValidator(_lower)

Uuid = Annotated[str, _string(pattern=UUID_PATTERN, to_lower=True)]
Code = Annotated[str, _string(min_length=1, max_length=limits.CODE_CHARACTERS)]
Name = Annotated[str, _string(min_length=1, max_length=limits.NAME_CHARACTERS)]
Constant = Annotated[Code, AnyCaseToUpper]
PersonName = Annotated[str, _string(min_length=1, max_length=100)]
Label = Annotated[str, _string(max_length=limits.LABEL_CHARACTERS)]
Text = Annotated[str, _string(max_length=limits.TEXT_CHARACTERS)]
Items = Annotated[list[T], Field(max_length=limits.LIST_ITEMS)]
SomeItems = Annotated[list[T], Field(min_length=1, max_length=limits.LIST_ITEMS)]
Instant = Annotated[
    datetime,
    _plain(_instant, clock.format_instant),
    WithJsonSchema({"type": "string", "format": "date-time"}),
]
Amount = Annotated[
    Decimal,
    _plain(_amount, _json_number),
    WithJsonSchema({"type": "number", "minimum": 0, "exclusiveMaximum": limits.AMOUNT_BELOW}),
]
PositiveAmount = Annotated[
    Decimal,
    _plain(_positive_amount, _json_number),
    WithJsonSchema({"type": "number", "exclusiveMinimum": 0, "exclusiveMaximum": limits.AMOUNT_BELOW}),
]
Count = Annotated[
    int,
    BeforeValidator(_count),
    WithJsonSchema({"type": "integer", "minimum": 0, "exclusiveMaximum": limits.AMOUNT_BELOW}),
]


def _not_a_timestamp(value: object) -> object:
    # Pydantic would read the 0 that an export writes for "unknown" as 1 January 1970.
    if isinstance(value, date) or (isinstance(value, str) and value[4:5] == "-"):
        return value
    raise PydanticKnownError("date_type")


Day = Annotated[date, BeforeValidator(_not_a_timestamp)]
