"""Checked records and the writes that they call for, kept on disk so that memory stays flat."""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from typing import Literal, NamedTuple, Self

from pydantic_core import from_json, to_json

from esoz.care_plans.models import Activity, ProductClaim
from esoz.documents import Address, Document, Key
from esoz.protocol import limits
from esoz.registry.organizations import User
from esoz.registry.products import Service
from esoz_tools.loading.dictionary_record import WholeDictionary
from esoz_tools.loading.fields import MODELS, type_of
from esoz_tools.loading.problems import Place, Problem
from esoz_tools.loading.references import Reference, references_of

Outcome = Literal["changed", "unchanged", "kept"]

# DynamoDB's 409,600, less the keys and the other attributes.
_ITEM_BYTES = 400_000
_SCHEMA = """
    CREATE TABLE records (pk, sk, kind, text, copies, file, line, UNIQUE (pk, sk));
    CREATE TABLE copies (pk, sk, file, line, PRIMARY KEY (pk, sk)) WITHOUT ROWID;
    CREATE TABLE mentions (kind, id, patient_id, file, line, UNIQUE (kind, id, patient_id));
    CREATE TABLE writes (step, pk, sk, text, file, line, UNIQUE (step, pk, sk));
"""


class Step(IntEnum):
    """The order of writes. Wherever a load is cut short, readers see whole dictionaries, and the next load
    finds all that must go: a chunk lists its codes, and a record its copies, for as long as those exist."""

    NEW_CHUNKS = 1
    DROPPED_COPIES_AND_CODES = 2
    RECORDS_AND_CODES = 3
    COPIES_AND_HEADERS = 4
    OLD_CHUNKS = 5
    CARE_PLANS = 6
    ACTIVITIES = 7


class Staged(NamedTuple):
    """A checked record as text, which is all that most records need to be compared and written."""

    kind: str
    address: Address
    text: str
    copies: Mapping[Address, str]
    place: Place

    @property
    def model(self) -> type[Document]:
        return MODELS.get(self.kind, WholeDictionary)

    def parsed(self) -> Document:
        return self.model.model_validate_json(self.text)


class Write(NamedTuple):
    address: Address
    # Empty for an item that is to be removed.
    text: str
    place: Place

    def as_staged(self) -> Document:
        return _Serialized(address=self.address, text=self.text)


class _Serialized(Document):
    """Spares parsing a document only to write it out again."""

    address: Address
    text: str

    def key(self) -> Key[Self]:
        return Key(type(self), *self.address)

    def stored_text(self) -> str:
        return self.text


class Stage:
    def __init__(self) -> None:
        # With no name, SQLite keeps a private temporary file that goes when the connection does.
        self._database = sqlite3.connect("")
        self._database.executescript(_SCHEMA)
        self.record_count = 0
        self.repeat_count = 0
        self.write_count = 0
        # What the comparison found: by record type, and the codes that each dictionary loses.
        self.outcomes: defaultdict[str, Counter[Outcome]] = defaultdict(Counter)
        self.losses: list[str] = []

    def close(self) -> None:
        self._database.close()

    def add_record(self, document: Document, place: Place) -> None:
        """The same record twice counts once. Two that differ and share a key are a Problem."""
        text, address, copies = _text_of(document, place), document.key().address, document.copies()
        row = (*address, type_of(document), text, _packed(copies, place), place.file, place.line)
        if self._added("INSERT OR IGNORE INTO records VALUES (?, ?, ?, ?, ?, ?, ?)", row):
            self.record_count += 1
            for copy in copies:
                self._add_copy(copy, place)
            self._add_mentions(document, place)
            return
        query = "SELECT text, file, line FROM records WHERE pk = ? AND sk = ?"
        earlier, *where = self._database.execute(query, address).fetchone()
        if earlier == text:
            self.repeat_count += 1
        elif not self._join_groups(document, earlier, place):
            raise Problem(place, f"{Place(*where)} gives this record differently: keep one of the two")

    def has_record(self, address: Address) -> bool:
        return any(self._database.execute("SELECT 1 FROM records WHERE pk = ? AND sk = ?", address))

    def records(self) -> Iterator[Staged]:
        """All but the dictionaries, which may be large."""
        return self._staged("!=")

    def dictionaries(self) -> Iterator[Staged]:
        return self._staged("=")

    def outside_references(self) -> Iterator[tuple[Reference, Place]]:
        for *named, file, line in self._database.execute("SELECT * FROM mentions ORDER BY rowid"):
            reference = Reference(*named)
            if not any(self.has_record(key.address) for key in reference.places()):
                yield reference, Place(file, line)

    def save(self, step: Step, document: Document, place: Place) -> None:
        self.save_text(step, document.key().address, _text_of(document, place), place)

    def save_text(self, step: Step, address: Address, text: str, place: Place) -> None:
        row = (step.value, *address, text, place.file, place.line)
        self.write_count += self._added("INSERT OR IGNORE INTO writes VALUES (?, ?, ?, ?, ?, ?)", row)

    def remove(self, step: Step, address: Address) -> None:
        self.save_text(step, address, "", Place(""))

    def writes_in(self, step: Step) -> Iterator[Write]:
        """In the order in which they were staged. The order of keys would load one partition at a time."""
        query = "SELECT pk, sk, text, file, line FROM writes NOT INDEXED WHERE step = ? ORDER BY rowid"
        for pk, sk, text, file, line in self._database.execute(query, [step]):
            yield Write((pk, sk), text, Place(file, line))

    def _join_groups(self, document: Document, earlier_text: str, place: Place) -> bool:
        """A tree lists a service under each of its groups."""
        if not isinstance(document, Service) or document.kind != "service":
            return False
        earlier = Service.model_validate_json(earlier_text)
        if earlier.changed(group_ids=document.group_ids) != document:
            return False
        groups = dict.fromkeys([*(earlier.group_ids or ()), *(document.group_ids or ())])
        joined = document.changed(group_ids=list(groups))
        row = (_text_of(joined, place), _packed(joined.copies(), place), *document.key().address)
        self._database.execute("UPDATE records SET text = ?, copies = ? WHERE pk = ? AND sk = ?", row)
        self._add_mentions(document, place)
        return True

    def _add_mentions(self, document: Document, place: Place) -> None:
        for reference in references_of(document):
            row = (*reference, place.file, place.line)
            self._database.execute("INSERT OR IGNORE INTO mentions VALUES (?, ?, ?, ?, ?)", row)

    def _add_copy(self, copy: Document, place: Place) -> None:
        address = copy.key().address
        row = (*address, place.file, place.line)
        if not self._added("INSERT OR IGNORE INTO copies VALUES (?, ?, ?, ?)", row):
            earlier = self._database.execute("SELECT file, line FROM copies WHERE pk = ? AND sk = ?", address)
            raise Problem(place, f"{Place(*earlier.fetchone())} {_rivalry(copy)}")

    def _added(self, statement: str, row: Sequence[object]) -> bool:
        return bool(self._database.execute(statement, row).rowcount)

    def _staged(self, comparison: str) -> Iterator[Staged]:
        query = f"SELECT * FROM records WHERE kind {comparison} 'dictionary'"
        for pk, sk, kind, text, packed, file, line in self._database.execute(query):
            copies = {(copy[0], copy[1]): copy[2] for copy in from_json(packed)}
            yield Staged(kind, (pk, sk), text, copies, Place(file, line))


def _text_of(document: Document, place: Place) -> str:
    text = document.model_dump_json()
    # An activity needs room to grow.
    most = limits.NEW_CONTENT_BYTES if type(document) is Activity else _ITEM_BYTES
    size = len(text.encode())
    if size > most and not isinstance(document, WholeDictionary):
        raise Problem(place, f"the record is too large: it takes {size:,} bytes, and the limit is {most:,}")
    return text


def _packed(copies: Sequence[Document], place: Place) -> bytes:
    return to_json([(*copy.key().address, _text_of(copy, place)) for copy in copies])


def _rivalry(copy: Document) -> str:
    if isinstance(copy, User):
        return f"gives the user {copy.id} to another party"
    if isinstance(copy, ProductClaim):
        return "has an open activity for the same product in the same care plan"
    return "has another record with the same id"
