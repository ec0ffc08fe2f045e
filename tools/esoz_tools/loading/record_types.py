"""Turns a raw record into the document of its type."""

import json
import re
import uuid
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any

from datalogic_py import CompileError

from esoz.care_plans.engine import compiled
from esoz.documents import Document
from esoz.protocol.validation import Location, shortened
from esoz.records.models import RECORD_KINDS
from esoz.registry import settings
from esoz.registry.engine_rules import EngineRule
from esoz_tools.loading import doubts, values
from esoz_tools.loading.activities import activity_from
from esoz_tools.loading.answers import reshaped
from esoz_tools.loading.dictionary_record import dictionary_from
from esoz_tools.loading.fields import MODELS, RECORD_TYPES
from esoz_tools.loading.raw import RawRecord
from esoz_tools.loading.validation import mended, suggestion, validated
from esoz_tools.loading.values import Unquoted

_METHOD_IDS = uuid.UUID("5d1c7b52-8f0e-4a6d-b3c9-2e7a41f09d68")
_LIKE_A_NUMBER = re.compile(r"[-+\u2212]?[.,]?\d")
# Names that only eHealth's variables have.
_EHEALTH_VARIABLE = re.compile(
    r'"var"\s*:[\s[]*"[^"]*\b(coding|episodes|encounters|diagnostic_reports|procedures|onset_date'
    r"|(clinical|verification)_status|value_(quantity|boolean|string))\b"
)


def typed_records(record: RawRecord, default_type: str | None) -> Iterator[tuple[str, RawRecord]]:
    if not isinstance(record.data, dict):
        raise record.problem((), "a record must be an object with named fields")
    record.is_answer = "record" not in record.data
    kind = record.data.pop("record", default_type or ("dictionary" if "values" in record.data else None))
    if kind is None:
        advice = "it names the record's type, such as patient. For a whole file, pass --type TYPE"
        raise record.problem(("record",), f"this field is required: {advice}")
    kind = type_named(record, str(kind))
    return iter([(kind, record)]) if kind in ("dictionary", "activity") else reshaped(kind, record)


def type_named(record: RawRecord, given: str) -> str:
    name = given.lower()
    if name not in RECORD_TYPES:
        hint = suggestion(name, RECORD_TYPES) or f" (they are: {', '.join(RECORD_TYPES)})"
        raise record.problem(("record",), f'"{shortened(name)}" is not a record type{hint}')
    return name


def document_from(kind: str, record: RawRecord, now: datetime) -> Document:
    if kind == "dictionary":
        return dictionary_from(record)
    if kind == "activity":
        document: Document = activity_from(record, now)
    elif kind == "setting":
        document = _setting(record)
    elif kind == "rule_engine_rule":
        document = _engine_rule(record)
    else:
        if "kind" in MODELS[kind].model_fields and record.data.setdefault("kind", kind) != kind:
            raise record.problem(("kind",), f"leave it out: the record's type is {kind}")
        if kind in RECORD_KINDS and "value" in record.data:
            _read_measurement(record)
        _read_phones(record, is_patient=kind == "patient")
        document = validated(MODELS[kind], record)
    doubts.check(record, document, now)
    return document


def _read_measurement(record: RawRecord) -> None:
    value = record.data["value"]
    if isinstance(value, Unquoted):
        value = record.read(("value",), Unquoted.measured, value)
    if isinstance(value, str) and _LIKE_A_NUMBER.match(value):
        doubt = "is text, which no rule can compare: write a number with a point"
        record.warn(("value",), f'"{shortened(value)}" {doubt}')
    record.data["value"] = _as_json(value)


def _read_phones(record: RawRecord, is_patient: bool) -> None:
    data = record.data
    places: list[tuple[Location, dict[str, Any], str]] = [
        ((name, index, field), holder, field)
        for name, field in (("authentication_methods", "phone_number"), ("phones", "number"))
        for index, holder in enumerate(data[name] if isinstance(data.get(name), list) else ())
        if isinstance(holder, dict) and isinstance(holder.get(field), str)
    ]
    if is_patient and "phone_number" in data and "authentication_methods" not in data:
        # The same id in every load, since referrals and approvals name the method by it.
        method_id = str(uuid.uuid5(_METHOD_IDS, str(data.get("id")).lower()))
        method = {"id": method_id, "type": "OTP", "phone_number": data.pop("phone_number"), "default": True}
        data["authentication_methods"] = [method]
        places += [(("phone_number",), method, "phone_number")] * isinstance(method["phone_number"], str)
    for location, holder, field in places:
        holder[field] = record.read(location, values.phone, holder[field])


def _setting(record: RawRecord) -> Document:
    setting = validated(settings.StoredSetting, record)
    try:
        checked = mended(
            lambda: settings.checked(setting.changed(value=record.data["value"])), record, under=("value",)
        )
    except ValueError as error:
        hint = suggestion(setting.name, (known.name for known in settings.SETTINGS))
        raise record.problem(("name",), f"{error}{hint}") from None
    if isinstance(record.data["value"], bool) and not isinstance(checked.value, bool):
        raise record.problem(("value",), "expected a number and got true or false")
    return checked


def _engine_rule(record: RawRecord) -> Document:
    items = record.data.get("items")
    if items is None and record.is_answer:
        raise record.problem(("items",), "a list of rules leaves them out: load each rule's own answer")
    for item in items if isinstance(items, list) else ():
        if isinstance(item, dict) and isinstance(item.get("value"), dict):
            item["value"] = json.dumps(_as_json(item["value"]), ensure_ascii=False)
    rule = validated(EngineRule, record)
    for index, item in enumerate(rule.items):
        try:
            compiled(item.value)
        except CompileError as error:
            causes = "; ".join(each["message"] for each in error.diagnostics if each["severity"] == "error")
            raise record.problem(("items", index, "value"), f"this is not JsonLogic: {causes}") from None
    if not rule.variables and any(_EHEALTH_VARIABLE.search(item.value) for item in rule.items):
        if record.is_answer:
            return rule.changed(variables="ehealth")
        record.warn(("items",), "they read eHealth's variables, which needs `variables: ehealth`")
    return rule


def _as_json(value: Any) -> Any:
    """For a field that takes any type, where 18 and "18" differ."""
    if isinstance(value, dict):
        return {name: _as_json(member) for name, member in value.items()}
    if isinstance(value, list):
        return [_as_json(item) for item in value]
    typed = value.typed() if isinstance(value, Unquoted) else value
    return float(typed) if isinstance(typed, Decimal) else typed
