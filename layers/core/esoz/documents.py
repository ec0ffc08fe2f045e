"""What is stored, where it lives in the table, and the facts that rules read. No I/O."""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from functools import lru_cache
from typing import Any, ClassVar, Final, Generic, Literal, NamedTuple, Self, TypeVar, cast

from pydantic import ValidationError
from pydantic_core import to_json

from esoz.protocol.scalars import Model

D = TypeVar("D", bound="Document", covariant=True)
M = TypeVar("M", bound=Model)
Address = tuple[str, str]

# Of every stored item, object and queued message.
FORMAT: Final = 1
INDEX_SHARDS = 16


class IndexPartition(StrEnum):
    """The lists of work in the table's one index. Each is sharded, so that none is a hot key."""

    EXPIRY = "EXPIRY"
    PENDING_JOBS = "PENDING"
    FAILED_JOBS = "FAILED"
    FOLLOW_UPS = "FOLLOW_UP"

    def shard_of(self, identifier: str) -> str:
        return f"{self}#{zlib.crc32(identifier.encode()) % INDEX_SHARDS}"

    def shards(self) -> list[str]:
        return [f"{self}#{shard}" for shard in range(INDEX_SHARDS)]


class StatusChange(NamedTuple):
    """What legal entities learn from their events."""

    entity_type: Literal["ServiceRequest", "CarePlan", "Activity", "Approval"]
    entity_id: str
    # By the attribute's name in the protocol.
    new_values: Mapping[str, str]
    legal_entity_ids: Sequence[str | None] = ()
    # Its managing organization learns of the change too.
    care_plan: "Key[Any] | None" = None


class Stored(Model):
    """A document or a queued message, which a later release may have written with more fields.

    Those fields are kept at every depth, and only `stored_text` writes them, so no answer can show them.
    """

    @classmethod
    def from_stored(cls, text: str) -> Self:
        try:
            return cls.model_validate_json(text)
        except ValidationError:
            return cls.model_validate_json(text, extra="allow")

    def stored_text(self) -> str:
        if not _has_unknown_fields(self):
            return self.model_dump_json()
        written = self.model_dump(mode="json")
        _add_unknown_fields(self, written)
        return to_json(written).decode()


def _has_unknown_fields(value: object) -> bool:
    if isinstance(value, list | tuple):
        return any(map(_has_unknown_fields, value))
    if isinstance(value, dict):
        return any(map(_has_unknown_fields, value.values()))
    # Asked of the type, since `isinstance` is slow for a model.
    return Model in type(value).__mro__ and (
        bool(cast(Model, value).model_extra) or _has_unknown_fields(vars(value))
    )


def _add_unknown_fields(value: object, written: Any) -> None:
    if isinstance(value, Model) and isinstance(written, dict):
        for name, field in type(value).model_fields.items():
            _add_unknown_fields(getattr(value, name), written.get(field.alias, written.get(name)))
        written |= value.model_extra or {}
    elif isinstance(value, dict) and isinstance(written, dict):
        _add_unknown_fields(list(value.values()), list(written.values()))
    elif isinstance(value, list | tuple) and isinstance(written, list):
        for item, written_item in zip(value, written, strict=True):
            _add_unknown_fields(item, written_item)


class UnknownKind(LookupError):
    """A job or a follow-up that only a later release can do."""


class Document(Stored):
    # This service writes it, so a commit is conditional on what the rules read of it.
    owned: ClassVar[bool] = False
    # May be served from memory for CACHE_SECONDS. Never set on anything that grants access.
    cached: ClassVar[bool] = False

    def key(self) -> "Key[Self]":
        raise NotImplementedError

    def copies(self) -> "Sequence[Document]":
        """Documents that repeat part of this one under other keys, for consistent reads by those."""
        return ()

    def status_changes(self, before: Self | None) -> Sequence[StatusChange]:
        """What it means to save this document in place of `before`."""
        return ()

    def index_entry(self) -> tuple[IndexPartition, datetime] | None:
        return None

    def kept_until(self) -> datetime | None:
        return None


class Key(NamedTuple, Generic[D]):
    type: type[D]
    partition: str
    sort: str = "-"

    @property
    def address(self) -> Address:
        return self.partition, self.sort

    def holds(self, address: Address) -> bool:
        return address == self.address


@dataclass(frozen=True)
class KeyPrefix(Generic[D]):
    """The documents of one partition whose sort keys start alike."""

    type: type[D]
    partition: str
    sort: str

    def holds(self, address: Address) -> bool:
        return address[0] == self.partition and address[1].startswith(self.sort)


Read = Key[Document] | KeyPrefix[Document]


class Row(NamedTuple):
    text: str
    revision: str


Rows = dict[Address, Row]


def patient_partition(patient_id: str) -> str:
    return f"PATIENT#{patient_id}"


class Facts:
    """What was loaded for one decision. Asking for anything else is a programming error."""

    def __init__(self) -> None:
        self._rows: dict[Address, Row | None] = {}
        # The prefixes that were read whole, by partition.
        self._queried: dict[str, tuple[str, ...]] = {}
        self._parsed: dict[Address, Document] = {}
        self._owned_reads: set[Address] = set()

    def get(self, key: Key[D]) -> D | None:
        address = key.address
        if key.type.owned:
            self._owned_reads.add(address)
        row = self._row(address)
        return self._document(key.type, address, row) if row else None

    def peek(self, key: Key[D]) -> D | None:
        """None if it was not loaded. No commit becomes conditional on it."""
        row = self._rows.get(key.address)
        return self._document(key.type, key.address, row) if row else None

    def need(self, key: Key[D]) -> D:
        """For a document that an earlier check, or the service's own commit, has shown to exist."""
        document = self.get(key)
        if document is None:
            raise LookupError(f"no {key.type.__name__} is stored where one must be")
        return document

    def all(self, prefix: KeyPrefix[D]) -> list[D]:
        return [self._document(prefix.type, address, row) for address, row in sorted(self._rows_on(prefix))]

    def get_as(self, part: type[M], key: Key[Document]) -> M | None:
        """Parses only the fields of `part`. No commit becomes conditional on it."""
        row = self._row(key.address)
        return part.model_validate_json(row.text, extra="ignore") if row else None

    def all_as(self, part: type[M], prefix: KeyPrefix[Document]) -> list[M]:
        return [
            part.model_validate_json(row.text, extra="ignore") for _, row in sorted(self._rows_on(prefix))
        ]

    def has_any(self, prefix: KeyPrefix[Document]) -> bool:
        return bool(self._rows_on(prefix))

    def _rows_on(self, prefix: KeyPrefix[Document]) -> list[tuple[Address, Row]]:
        if not self._was_queried((prefix.partition, prefix.sort)):
            raise LookupError(f"the prefix of {prefix.type.__name__} was not loaded")
        return [(address, row) for address, row in self._rows.items() if row and prefix.holds(address)]

    def _was_queried(self, address: Address) -> bool:
        return address[1].startswith(self._queried.get(address[0], ()))

    def _row(self, address: Address) -> Row | None:
        if address not in self._rows and self._was_queried(address):
            return None
        return self._rows[address]

    def _document(self, kind: type[D], address: Address, row: Row) -> D:
        if address not in self._parsed:
            document = _parsed_once(kind, row.text) if kind.cached else kind.from_stored(row.text)
            self._parsed[address] = document
        return cast(D, self._parsed[address])


class FactsAfter(Facts):
    """The facts as they will be, for a decision whose steps each build on what the last will save."""

    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._saved: dict[Address, Document] = {}

    @property
    def saved(self) -> list[Document]:
        return list(self._saved.values())

    def save(self, documents: Sequence[Document]) -> None:
        self._saved |= {document.key().address: document for document in documents}

    def get(self, key: Key[D]) -> D | None:
        return cast(D | None, self._saved.get(key.address) or self._facts.get(key))

    def all(self, prefix: KeyPrefix[D]) -> list[D]:
        stored = {document.key().address: document for document in self._facts.all(prefix)}
        saved = {address: cast(D, each) for address, each in self._saved.items() if prefix.holds(address)}
        return list((stored | saved).values())


@lru_cache(maxsize=1024)
def _parsed_once(kind: type[Document], text: str) -> Document:
    """By its text, so it cannot go stale. Every signed job reads all the trusted certificates."""
    return kind.from_stored(text)
