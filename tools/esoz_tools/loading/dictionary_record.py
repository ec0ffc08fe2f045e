"""A dictionary as a file gives it: in the shape of either route, flat or nested."""

import re
import uuid
from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import BeforeValidator, StringConstraints

from esoz import clock
from esoz.documents import Document, Key
from esoz.protocol.scalars import Code, Instant, Items, Model, Text
from esoz.protocol.validation import Location
from esoz.registry.dictionaries import Dictionary
from esoz_tools.loading.doubts import check_code
from esoz_tools.loading.raw import RawRecord
from esoz_tools.loading.validation import validated

_DEEPEST = 10
_IDS = uuid.UUID("0b6f3d5e-52f1-4c0b-9a44-7d1c8e0a6f21")


def _in_utc(moment: object) -> object:
    # These times decide nothing, so one with no offset is let through.
    return f"{moment}Z" if isinstance(moment, str) and re.search(r"[T ][\d:.]+$", moment) else moment


_Moment = Annotated[Instant, BeforeValidator(_in_utc)]


class _Value(Model):
    id: Code | None = None
    code: Code
    description: Text
    is_active: bool = True
    parent_code: Code | None = None
    child_values: "list[_Value]" = []
    inserted_at: _Moment | None = None
    updated_at: _Moment | None = None


_Name = tuple[str | None, str]
# A value, with its place in the file and its group.
_Located = tuple[Location, str | None, _Value]


class _Heading(Model):
    # A code's key is the name, "#" and the code.
    name: Annotated[Code, StringConstraints(pattern="^[^#]+$")]
    description: Text | None = None
    labels: Items[Code] = []
    is_active: bool = True


class _V1(_Heading):
    values: dict[Code, Text | dict[Code, Text]]


class _V2(_Heading):
    values: list[_Value]


class FlatValue(Model):
    id: str
    code: str
    description: str
    is_active: bool
    ancestors: tuple[str, ...] | None
    group: str | None
    inserted_at: str | None
    updated_at: str | None


class WholeDictionary(_Heading, Document):
    """Checked and flat, parents first. It is stored as a header, chunks and codes."""

    values: list[FlatValue]

    def key(self) -> Key[Self]:
        return Key(type(self), *Dictionary.at(self.name).address)


def dictionary_from(record: RawRecord) -> WholeDictionary:
    if "part" in record.data:
        raise record.problem(("part",), "this is one part of a dictionary: join the values of all its parts")
    heading: _V1 | _V2
    if isinstance(record.data.get("values"), dict):
        heading = validated(_V1, record)
        located = _ungrouped(heading.values)
    else:
        heading = validated(_V2, record)
        located = _unnested(heading.values, ("values",), None)
    return WholeDictionary(**dict(heading) | {"values": _parents_first(record, heading.name, located)})


def _ungrouped(values: dict[str, str | dict[str, str]]) -> Iterator[_Located]:
    for name, held in values.items():
        if isinstance(held, str):
            yield ("values", name), None, _Value.model_construct(code=name, description=held)
        else:
            for code, text in held.items():
                yield ("values", name, code), name, _Value.model_construct(code=code, description=text)


def _unnested(values: list[_Value], at: Location, parent: str | None) -> Iterator[_Located]:
    for index, value in enumerate(values):
        yield (*at, index), None, value.changed(parent_code=parent or value.parent_code, child_values=[])
        yield from _unnested(value.child_values, (*at, index, "child_values"), value.code)


def _parents_first(record: RawRecord, name: str, located: Iterator[_Located]) -> list[FlatValue]:
    # By group and code, since a code may be in several groups.
    unplaced: dict[_Name, tuple[Location, _Value]] = {}
    children: dict[str | None, list[_Name]] = {}
    problems = []
    for location, group, value in located:
        named = (group, value.code)
        if named not in unplaced:
            check_code(record, location, value.code)
            unplaced[named] = location, value
            children.setdefault(value.parent_code, []).append(named)
        elif unplaced[named][1] != value:
            line = record.place(unplaced[named][0]).line
            problems.append(record.problem(location, f"line {line} gives the code {value.code} differently"))

    def descend(ancestors: tuple[str, ...]) -> Iterator[FlatValue]:
        for group, code in children.get(ancestors[-1] if ancestors else None, []):
            location, value = unplaced.pop((group, code))
            if len(ancestors) == _DEEPEST:
                raise record.problem(location, f"child values go more than {_DEEPEST} levels deep")
            yield _flat(name, group, value, ancestors)
            yield from descend((*ancestors, value.code))

    flat = list(descend(()))
    problems += [
        record.problem((*location, "parent_code"), f"{value.parent_code} does not lead to a top-level code")
        for location, value in unplaced.values()
    ]
    if problems:
        raise ExceptionGroup("the dictionary is not valid", problems)
    return flat


def _flat(name: str, group: str | None, value: _Value, ancestors: tuple[str, ...]) -> FlatValue:
    return FlatValue(
        id=value.id or str(uuid.uuid5(_IDS, "#".join(filter(None, (name, group, value.code))))),
        code=value.code,
        description=value.description,
        is_active=value.is_active,
        ancestors=ancestors or None,
        group=group,
        inserted_at=clock.format_instant(value.inserted_at) if value.inserted_at else None,
        updated_at=clock.format_instant(value.updated_at) if value.updated_at else None,
    )
