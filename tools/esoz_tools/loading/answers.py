"""Gives a record that came in the shape of eHealth's answers the shape of ours."""

from collections.abc import Iterator
from typing import Any

from esoz_tools.loading.fields import MODELS, RENAMED
from esoz_tools.loading.raw import RawRecord

_BRANCHES = {"groups": "service_group", "services": "service"}
_TRAININGS = ("doctor", "specialist", "assistant", "pharmacist", "laborant", "med_admin", "med_coordinator")


def reshaped(kind: str, record: RawRecord) -> Iterator[tuple[str, RawRecord]]:
    """With its type. A tree of services gives many."""
    if kind in _BRANCHES.values():
        yield from _tree(kind, record)
        return
    for theirs in [name for name in record.data if name in RENAMED]:
        if RENAMED[theirs] in MODELS[kind].model_fields:
            _rename(record, theirs, RENAMED[theirs])
    if kind == "employee":
        _employee(record)
    elif kind == "legal_entity" and "name" not in record.data and isinstance(record.data.get("edr"), dict):
        names = ("name", "short_name", "public_name")
        record.data = {n: record.data["edr"][n] for n in names if record.data["edr"].get(n)} | record.data
    yield kind, record


def _tree(kind: str, record: RawRecord) -> Iterator[tuple[str, RawRecord]]:
    branches = {name: record.data.pop(name) for name in _BRANCHES if isinstance(record.data.get(name), list)}
    # What holds nothing may have empty or null branches. At the top, only a category then marks a service.
    may_hold = any((name,) in record.lines for name in _BRANCHES) and not record.under
    is_group = any(branches.values()) or (may_hold and "category" not in record.data)
    yield "service_group" if is_group else kind, record
    for name, children in branches.items():
        for index, child in enumerate(children):
            if not isinstance(child, dict):
                raise record.problem((name, index), "a record must be an object with named fields")
            held = child | {"group_ids": [record.data["id"]]} if "id" in record.data else child
            yield from _tree(_BRANCHES[name], record.part((name, index), held))


def _rename(record: RawRecord, theirs: str, ours: str) -> None:
    value = record.data.pop(theirs)
    if isinstance(value, dict) and "id" in value:
        if len(value) > 1:
            record.problems.ignored.add(f"{theirs} (all but its id)")
        value = value["id"]
    if str(record.data.setdefault(ours, value)).lower() != str(value).lower():
        raise record.problem((theirs,), f"{ours} names another: keep one of the two")
    record.move((theirs,), (ours,))


def _employee(record: RawRecord) -> None:
    data = record.data
    is_ours = "additional_info" in data
    for name in _TRAININGS:
        if name in data and "additional_info" not in data:
            data["additional_info"] = data.pop(name)
            record.move((name,), ("additional_info",))
    if isinstance(data.get("additional_info"), dict) and (record.is_answer or not is_ours):
        _take_speciality(data)
    if isinstance(data.get("speciality"), dict):
        data["speciality"] = data["speciality"].get("speciality")


def _take_speciality(data: dict[str, Any]) -> None:
    """Rules read the one in which the position is held."""
    training = data["additional_info"]
    if "speciality" in training:
        training.setdefault("specialities", [training.pop("speciality")])
    listed = training.get("specialities")
    for each in listed if isinstance(listed, list) else ():
        if isinstance(each, dict) and str(each.get("speciality_officio")).lower() == "true":
            data.setdefault("speciality", each.get("speciality"))
    if training == {"specialities": [{"speciality": data.get("speciality"), "speciality_officio": True}]}:
        del data["additional_info"]
