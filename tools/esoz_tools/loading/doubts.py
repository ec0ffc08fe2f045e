"""Checks that are stricter than the stored models, which must go on reading what was loaded earlier."""

import re
import unicodedata
from collections.abc import Iterator
from datetime import datetime

from esoz import clock
from esoz.documents import Document
from esoz.protocol.validation import Location, shortened
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import Party
from esoz.registry.patients import Patient
from esoz_tools.loading.fields import type_of
from esoz_tools.loading.raw import RawRecord
from esoz_tools.loading.values import INVISIBLE

LIKE_INACTIVE = re.compile(
    "(in|de)activ|disabl|delet|archiv|block|closed|не_?(акт|чин|ді)|видал|блок(ован|уван)|закри|архів|скасов|помер"
)
LIKE_A_STATUS = re.compile(
    f"stat|activ|enabl|valid|стат|стан|актив|чинн|дійсн|ді[єюй]|{LIKE_INACTIVE.pattern}"
)

_FIRST_BIRTH_YEAR, _GREATEST_AGE = 1900, 115
_CYRILLIC = re.compile("[\u0400-\u04ff]")
_CONTROL = re.compile(r"[\x00-\x1f]")
_TWO_ALPHABETS = re.compile("[A-Za-z][\u0400-\u04ff]|[\u0400-\u04ff][A-Za-z]")
_MIXED = "mixes Latin and Cyrillic letters"
_TWINS_OF_LATIN = set("АВСЕНІКМОРТХУасеіорху")
# A taxpayer's number, an ID card's, or a passport's.
_TAX_ID = re.compile(r"[0-9]{9,10}|[^\W\d]{2}\s?[0-9]{6}")
_CODES = re.compile("code|system|category|classification_type|terms_of_service|.*_allowed")
# Rules compare these with Latin constants, so any other word turns the record off.
_CONSTANTS = ("status", "verification_status", "type", "employee_type", "speciality", "category")
_STATUSES = {
    "patient": "active inactive",
    "employee": "new approved dismissed reorganized",
    "legal_entity": "active suspended closed reorganized",
    "division": "active inactive",
    "declaration": "active pending_verification rejected terminated closed",
    "approval": "new active terminated expired revoked",
    "care_plan": "new active completed cancelled terminated",
}


def check(record: RawRecord, document: Document, now: datetime) -> None:
    """Raises Problem for what is impossible, and warns of what is unlikely."""
    if isinstance(document, Patient | Party):
        _check_person(record, document, now)
    elif isinstance(document, LegalEntity) and re.fullmatch("[0-9]{1,7}", document.edrpou or ""):
        doubt = "has fewer than eight digits: it may have lost its zeros"
        record.warn(("edrpou",), f'"{document.edrpou}" {doubt}')
    known, status = _STATUSES.get(type_of(document), "").split(), str(record.data.get("status", ""))
    if known and status and status.isascii() and status.lower() not in known:
        record.warn(("status",), f'"{shortened(status)}" turns it off, and is none of: {", ".join(known)}')
    constants = [((name,), value) for name in _CONSTANTS if isinstance(value := record.data.get(name), str)]
    for location, code in dict([*constants, *_codes(record.data, (), is_code=False)]).items():
        is_constant = location[0] in _CONSTANTS and len(location) == 1
        if (is_constant or "speciality_types_allowed" in location) and _CYRILLIC.search(code):
            doubt = "has Cyrillic letters, and rules know only Latin codes"
            record.warn(location, f'"{shortened(code)}" {doubt}')
        else:
            check_code(record, location, code)


def check_code(record: RawRecord, location: Location, code: str) -> None:
    if unseen := re.search(f"[{INVISIBLE}]", code):
        record.warn(location, f'"{shortened(code)}" holds the invisible character U+{ord(unseen[0]):04X}')
    letters = _CYRILLIC.findall(code)
    if letters and set(letters) <= _TWINS_OF_LATIN and re.search(r"[A-Za-z0-9]|\w{4}", code):
        letter = f"{letters[0]} ({unicodedata.name(letters[0]).lower()})"
        record.warn(location, f'"{shortened(code)}" has the letter {letter}, which only looks Latin')
    elif _TWO_ALPHABETS.search(code):
        record.warn(location, f'"{shortened(code)}" {_MIXED}')


def _check_person(record: RawRecord, person: Patient | Party, now: datetime) -> None:
    if born := person.birth_date:
        if born > clock.kyiv_date(now):
            raise record.problem(("birth_date",), f"{born} is in the future")
        if born.year < _FIRST_BIRTH_YEAR:
            raise record.problem(("birth_date",), f"{born} is before {_FIRST_BIRTH_YEAR}")
        if now.year - born.year > _GREATEST_AGE:
            record.warn(("birth_date",), f"{born} may be a placeholder, or a year that was made a date")
    for name in ("last_name", "first_name", "second_name"):
        if _CONTROL.search(text := getattr(person, name) or ""):
            record.warn((name,), "it holds a line break, a tab or another control character")
        elif _TWO_ALPHABETS.search(text):
            record.warn((name,), f'"{shortened(text)}" {_MIXED}, which a search misses')
    if not person.tax_id:
        return
    if not _TAX_ID.fullmatch(person.tax_id):
        doubt = "is neither ten digits, nine digits nor a passport's number"
    elif len(person.tax_id) == 9 and isinstance(person, Party) and person.no_tax_id is False:
        doubt = "has nine digits, and no_tax_id is false"
    else:
        return
    hint = ": it may have lost its leading zeros" * (person.tax_id.isdigit() and len(person.tax_id) < 10)
    record.warn(("tax_id",), f'"{person.tax_id}" {doubt}{hint}')


def _codes(value: object, at: Location, is_code: bool) -> Iterator[tuple[Location, str]]:
    if isinstance(value, str):
        if is_code:
            yield at, value
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from _codes(item, (*at, index), is_code)
    elif isinstance(value, dict):
        for name, member in value.items():
            if not (isinstance(member, str) and member.isascii()):
                yield from _codes(member, (*at, name), bool(_CODES.fullmatch(name)))
