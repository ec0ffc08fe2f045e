"""Validates a raw record against a model, and says in which line and field it fails."""

import difflib
import re
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from esoz.protocol.refusals import Violation
from esoz.protocol.scalars import UUID_PATTERN
from esoz.protocol.validation import Location, json_path, shortened, violations_of
from esoz.registry.programs import ProgramSettings
from esoz_tools.loading import values
from esoz_tools.loading.doubts import LIKE_A_STATUS
from esoz_tools.loading.fields import is_unused, model_at
from esoz_tools.loading.problems import Problem
from esoz_tools.loading.raw import RawRecord

M = TypeVar("M", bound=BaseModel)

_MOST_IGNORED = 100
# A space parts only codes like E11.9, since other items may hold one.
_BETWEEN_ITEMS = re.compile(r"[,;|\n]|(?<=\d) +(?=[A-Z]\d)")
# What each field with a pattern must be.
_FORMS = {
    "phone_number": "a phone number of 10 to 15 digits",
    "name": "a dictionary's name, which has no #",
}


def validated(model: type[M], record: RawRecord) -> M:
    return mended(lambda: model.model_validate(record.data), record, model)


def mended(
    validate: Callable[[], M], record: RawRecord, model: type[BaseModel] = BaseModel, under: Location = ()
) -> M:
    """Validates again for as long as a value that failed can be read as its field asks."""
    while True:
        try:
            return validate()
        except ValidationError as error:
            failures = list(zip(error.errors(), violations_of(error), strict=True))
        found: dict[Location, Problem] = {}
        has_changed = False
        for detail, violation in failures:
            location, value = _followed(record.data, (*under, *detail["loc"]))
            try:
                if violation.rule == "required":
                    location = (*location, detail["loc"][-1])
                    raise ValueError("this field is required")
                holder = _followed(record.data, location[:-1])[1]
                if violation.rule == "schema":
                    _pass_over(record, model_at(model, location), holder, location)
                elif value in ("", {}) and _may_be_absent(model, location):
                    del holder[location[-1]]
                else:
                    holder[location[-1]] = _reread(detail, violation, value)
                has_changed = True
            except ValueError as cause:
                found.setdefault(location, record.problem(location, str(cause)))
        if not has_changed:
            raise ExceptionGroup("the record is not valid", list(found.values()))


def suggestion(word: str, known: Iterable[str], likeness: float = 0.6) -> str:
    matches = difflib.get_close_matches(word, list(known), 1, likeness)
    return "".join(f" (did you mean {match}?)" for match in matches)


def _followed(data: Any, reported: Location) -> tuple[Location, Any]:
    """The steps that exist in the data, and where they lead. Pydantic adds a step for a union's member."""
    location: Location = ()
    for step in reported:
        if (isinstance(data, dict) and step in data) or (isinstance(data, list) and isinstance(step, int)):
            location, data = (*location, step), data[step]  # type: ignore[index]
    return location, data


def _may_be_absent(model: type[BaseModel], location: Location) -> bool:
    field = model_at(model, location[:-1]).model_fields.get(str(location[-1]))
    return field is not None and field.default is None


def _pass_over(record: RawRecord, model: type[BaseModel], holder: dict[str, Any], location: Location) -> None:
    """Drops a field that is eHealth's and not ours. Raises ValueError for any other."""
    name = str(location[-1])
    if not is_unused(model, name):
        # eHealth keeps adding fields, and settings above all.
        is_open = record.is_answer or model is ProgramSettings
        if not is_open or suggestion(name, set(model.model_fields) - set(holder), 0.75):
            raise ValueError(f"there is no such field{suggestion(name, model.model_fields)}")
        if len(location) == 1 and LIKE_A_STATUS.search(name):
            record.warn(location, "this looks like a status, and is not read")
    del holder[name]
    if len(record.problems.ignored) < _MOST_IGNORED:
        record.problems.ignored.add(json_path(tuple(s for s in location if isinstance(s, str)))[2:])


def _reread(detail: ErrorDetails, violation: Violation, value: Any) -> object:
    """The text as its field asks. Raises ValueError, with the problem, if there is no such reading."""
    expected = violation.params["expected"] if violation.rule == "cast" else None
    if isinstance(value, str):
        if detail["type"].startswith("date_"):
            return values.day(value)
        if violation.rule == "datetime":
            return values.instant(value)
        if expected == "boolean" and value.lower() in values.TRUTHS:
            return values.TRUTHS[value.lower()]
        if detail["loc"][-1:] == ("gender",) and value.lower() in values.GENDERS:
            return values.GENDERS[value.lower()]
    if expected == "array" and isinstance(value, values.Cell):
        items = (item.strip().strip("\"'") for item in _BETWEEN_ITEMS.split(value.strip("[]{}")))
        return list(map(values.Cell, filter(None, items)))
    if expected and isinstance(value, values.Unquoted) and not isinstance(typed := value.measured(), str):
        return typed
    raise ValueError(_worded(detail, violation, value))


def _worded(detail: ErrorDetails, violation: Violation, value: Any) -> str:
    got = f'"{shortened(value)}"' if isinstance(value, str) else "this"
    if detail["type"].startswith("date_"):
        return f"{got} is not a date like 2026-03-01"
    match violation.rule, violation.params:
        case "inclusion", {"values": allowed}:
            return f"{got} is not one of: {', '.join(allowed)}"
        case "format", {"pattern": pattern}:
            name = "".join(map(str, detail["loc"][-1:]))
            return f"{got} is not {'a UUID' if pattern == UUID_PATTERN else _FORMS.get(name, 'well formed')}"
        case "cast", {"expected": "string", "actual": "integer" | "number"}:
            return "expected text and got a number: put it in quotes, with any leading zeros or plus sign"
        case "cast", {"expected": expected} if isinstance(value, str):
            return f"expected {'true or false' if expected == 'boolean' else expected} and got the text {got}"
    return violation.description
