"""Finds a table's header, and the field that each of its columns gives."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property

from esoz.protocol.scalars import folded
from esoz.protocol.validation import shortened
from esoz_tools.loading.doubts import LIKE_A_STATUS, LIKE_INACTIVE
from esoz_tools.loading.fields import MODELS, RENAMED, flat_fields, is_unused
from esoz_tools.loading.formats.events import Unreadable
from esoz_tools.loading.problems import Place, Problems
from esoz_tools.loading.validation import suggestion

# A row's line, and its cells.
Row = tuple[int, Sequence[str]]

ROWS_ABOVE_THE_HEADER = 50
_DICTIONARY = {
    "code": True,
    "description": True,
    "dictionary": False,
    "is_active": False,
    "parent_code": False,
}
# A heading gives the first of these fields that it is listed under and that the type has.
_HEADINGS = {
    "record": "тип запису",
    "id": "ідентифікатор, ід, uuid",
    "dictionary": "dictionary name, словник",
    "code": "код, код послуги",
    "parent_code": "батьківський код",
    "name": "назва, найменування, повна назва, назва послуги, назва закладу, назва програми",
    "description": "опис, назва, найменування",
    "short_name": "скорочена назва",
    "is_active": "active, активний, активна, активне, активність, діє, діючий, чинний, дійсний, чинність",
    "status": "статус, стан",
    "employee_type": "тип, тип працівника, тип співробітника",
    "type": "тип",
    "category": "категорія",
    "last_name": "прізвище",
    "first_name": "ім'я, імя",
    "second_name": "по батькові, побатькові",
    "gender": "стать",
    "birth_date": "date of birth, дата народження, дата нар.",
    "birth_country": "країна народження",
    "birth_settlement": "місце народження",
    "phone_number": "phone, телефон, номер телефону, мобільний, мобільний телефон, "
    "моб. телефон, тел., контактний телефон",
    "tax_id": "рнокпп, іпн, ідентифікаційний код, податковий номер",
    "edrpou": "єдрпоу, код єдрпоу",
    "email": "e mail, електронна пошта",
    "speciality": "спеціальність",
    "position": "посада",
    "start_date": "дата початку",
    "end_date": "дата закінчення, дата завершення",
    "consumer_price": "ціна",
    "value": "значення",
    "patient_id": "id пацієнта",
    "employee_id": "id працівника",
    "legal_entity_id": "id закладу",
    "division_id": "id підрозділу",
    "program_id": "id програми",
    "service_id": "id послуги",
}
# Beside one of these, or a field's own name, a looser heading for the same field is not read.
_EXACT = ("код", "назва", "опис")
# Only these, since "Код (старий)" is another thing than the code.
_HINT = re.compile(r"(?<=.)\((дд.*|dd.*|рррр.*|yyyy.*|так/ні|ч/ж|грн\.?|іпн|рнокпп)\)")


@dataclass(frozen=True)
class Naming:
    """What the command's options say where a file does not."""

    record_type: str | None = None
    dictionary: str | None = None
    # By field: a heading, or a column's number.
    columns: Mapping[str, str] = field(default_factory=dict)


def named_columns(given: Iterable[str]) -> dict[str, str]:
    """From FIELD=HEADING. Raises ValueError."""
    columns: dict[str, str] = {}
    for each in given:
        name, _, heading = (part.strip() for part in each.partition("="))
        if not name or not heading:
            raise ValueError(f'"{each}" is not like code=Код')
        if columns.setdefault(name.lower(), heading) != heading:
            raise ValueError(f"{name} is given two columns")
    return columns


@dataclass(frozen=True)
class Header:
    line: int
    headings: Sequence[str]
    naming: Naming

    @cached_property
    def type_column(self) -> int | None:
        """A dictionary's file may have a column of its own by that name."""
        columns = self._matched(dict.fromkeys(("record", "id", "name", "value"), False))
        has_a_key = "id" in columns or {"name", "value"} <= set(columns)
        return columns.index("record") if "record" in columns and has_a_key else None

    @property
    def default_type(self) -> str:
        return self.naming.record_type or "dictionary"

    def is_likely(self) -> bool:
        """Whether the row is a header, and not a title above one."""
        fields = _fields_of(self.default_type)
        given = set(self._matched(fields)) - {None}
        keys = {"code", "description"} if fields is _DICTIONARY else {"id" if "id" in fields else "name"}
        return self.type_column is not None or (keys <= given and len(given) > 1)

    def is_repeated_by(self, cells: Sequence[str]) -> bool:
        """As in files that were joined, or that have a header in each language or number their columns."""
        pairs = zip(cells, self.headings, strict=False)
        same = all({*_meanings(_plain(a))} & {*_meanings(_plain(b))} for a, b in pairs)
        return len(cells) > 1 and (same or all(cell == str(at) for at, cell in enumerate(cells, 1)))

    def may_be_a_record(self) -> bool:
        """Only the numbers of --column make it a header."""
        understood = Header(self.line, self.headings, Naming())._matched(_fields_of(self.default_type))
        return not any(understood) and all(map(str.isdecimal, self.naming.columns.values()))

    def columns(self, kind: str) -> list[str | None]:
        """The field of each column. Raises Unreadable."""
        fields = _fields_of(kind)
        self._check_options(kind, fields)
        columns = self._matched(fields)
        for name in filter(None, columns):
            if columns.count(name) > 1:
                numbers = " or ".join(str(at) for at, each in enumerate(columns, 1) if each == name)
                option = f"--column {name}=HEADING, or its number ({numbers}) in place of HEADING"
                raise self._unclear(f"two columns give the {name}", f"Choose a column with {option}")
        unread = [
            heading
            for at, heading in enumerate(self.headings)
            if heading and not columns[at] and at != self.type_column
        ]
        for heading in unread:
            self._check_spelling(heading, kind, set(fields) - set(columns))
        if missing := [name for name, required in fields.items() if required and name not in columns]:
            raise self.lacking(missing)
        if kind == "dictionary" and "dictionary" not in columns and not self.naming.dictionary:
            advice = "name the dictionary: add a dictionary column, or pass --dictionary NAME"
            raise Unreadable(self.line, advice + ". For other records, pass --type TYPE" * bool(unread))
        return columns

    def warn_unread(self, at: int, kind: str, file: str, problems: Problems) -> None:
        column = f'the column "{shortened(self.headings[at])}" is not read'
        status = next((name for name in ("is_active", "status") if name in _fields_of(kind)), None)
        if status and LIKE_A_STATUS.search(_plain(self.headings[at])):
            advice = f"if it says which {kind} rows are active, pass --column {status}=HEADING"
            if LIKE_INACTIVE.search(_plain(self.headings[at])):
                advice = f"if it says which {kind} rows are not active, add a column headed {status}"
            problems.warn("status", f"{Place(file, self.line)}: {column}: {advice}")
        else:
            column += f" for a {kind}" * (kind != self.default_type)
            problems.warn("column", f"{file}: {column}. If it gives a field, pass --column FIELD=HEADING")

    def lacking(self, names: Iterable[str] = ()) -> Unreadable:
        fields = _fields_of(self.default_type)
        given = self._matched(fields)
        names = names or [name for name, required in fields.items() if required and name not in given]
        advice = "Name columns with " + " ".join(f"--column {name}=HEADING" for name in names)
        if not self.naming.record_type and self.type_column is None:
            advice += ", or pass --type TYPE if the rows are not a dictionary's codes"
        return self._unclear(f"no column gives {', '.join(names)}", advice)

    def check_named_columns(self) -> None:
        for name, heading in self.naming.columns.items():
            if not self._named(heading):
                raise self._unclear(f'no column is headed "{heading}"', f"Correct --column {name}")

    def _check_options(self, kind: str, fields: Mapping[str, bool]) -> None:
        self.check_named_columns()
        for name in self.naming.columns:
            if name not in (*fields, "record") and self.type_column is None:
                hint = suggestion(name, fields) or f" (it has: {', '.join(fields)})"
                raise Unreadable(None, f"--column names {name}, and a {kind} has no such field{hint}")

    def _check_spelling(self, heading: str, kind: str, absent: Iterable[str]) -> None:
        """Passed over, a misspelt is_active would make every record active."""
        name, is_mixed = _plain(heading), self.type_column is not None
        if kind != "dictionary" and (is_unused(MODELS[kind], name) or (is_mixed and _is_a_field(name))):
            return
        if hint := suggestion(name, absent, 0.6 if kind == "dictionary" else 0.85):
            raise Unreadable(self.line, f'there is no column named "{shortened(name)}"{hint}')

    def _unclear(self, cause: str, advice: str) -> Unreadable:
        seen = ", ".join(f'"{shortened(heading)}"' for heading in self.headings[:50] if heading)
        return Unreadable(self.line, f"{cause}. The headings are {seen}. {advice}")

    def _named(self, heading: str) -> list[int]:
        found = [at for at, each in enumerate(self.headings) if _plain(each) == _plain(heading)]
        is_number = heading.isdecimal() and 0 < int(heading) <= len(self.headings)
        return found or ([int(heading) - 1] if is_number and self.headings[int(heading) - 1] else [])

    def _matched(self, fields: Mapping[str, bool]) -> list[str | None]:
        chosen = {at: name for name, heading in self.naming.columns.items() for at in self._named(heading)}
        plain = list(map(_plain, self.headings))
        columns = [next((n for n in _meanings(each) if n in fields), None) for each in plain]
        exact = {name for name, each in zip(columns, plain, strict=True) if each in (name, *_EXACT)}
        columns = [
            None if name in exact and each not in (name, *_EXACT) else name
            for name, each in zip(columns, plain, strict=True)
        ]
        if fields is _DICTIONARY and "name" in plain:
            has_description = "description" in (*columns, *chosen.values())
            columns[plain.index("name")] = "dictionary" if has_description else "description"
        columns = [chosen.get(at, None if n in self.naming.columns else n) for at, n in enumerate(columns)]
        return [name if name in fields else None for name in columns]


@cache
def _fields_of(kind: str) -> Mapping[str, bool]:
    if kind == "dictionary":
        return _DICTIONARY
    if kind in ("activity", "rule_engine_rule"):
        raise Unreadable(None, f"a record of the type {kind} does not fit a row: give it in JSON or YAML")
    fields = {name: required for name, required in flat_fields(MODELS[kind]).items() if name != "kind"}
    return fields | {"phone_number": False} if kind == "patient" else fields


def _is_a_field(name: str) -> bool:
    return any(name in model.model_fields for model in MODELS.values())


def _plain(heading: str) -> str:
    text = _HINT.sub("", folded(re.sub("(?<=[a-z])(?=[A-Z])", "_", heading)))
    # A keyboard without Ukrainian has only the Latin i.
    text = re.sub("i(?=[а-я])|(?<=[а-я])i", "і", text)
    return re.sub(r"[\s-]+", "_", text.strip('"*: \t\n\ufeff'))


@cache
def _listed() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name, headings in _HEADINGS.items():
        for heading in headings.split(","):
            found.setdefault(_plain(heading), []).append(name)
    return found


def _meanings(heading: str) -> list[str]:
    return [heading, RENAMED.get(heading, heading), *_listed().get(heading, ())]
