"""The keys by which the catalog finds registry records. A record's `copies` names its own.

A pointer is only a candidate: its reader checks the record itself, so a stale one shows nothing.
"""

import hashlib
import zlib
from datetime import date
from typing import Self

from esoz.documents import Document, Key, KeyPrefix
from esoz.protocol.scalars import Uuid, folded

# Part of the stored keys: another number would need a migration.
_SHARDS = 16


class Listed(Document):
    """A copy in a list that every clinic reads, which is sharded so that it is no hot key."""

    @classmethod
    def shards(cls, listing: str) -> tuple[KeyPrefix[Self], ...]:
        return tuple(KeyPrefix(cls, f"{listing}#{shard}", "") for shard in range(_SHARDS))

    def key_in(self, listing: str, sort: str) -> Key[Self]:
        return Key(type(self), f"{listing}#{zlib.crc32(sort.encode()) % _SHARDS}", sort)


class EdrpouPointer(Document):
    edrpou: str
    legal_entity_id: Uuid

    @classmethod
    def of_edrpou(cls, edrpou: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, f"EDRPOU#{edrpou}", "")

    def key(self) -> Key[Self]:
        return Key(type(self), self.of_edrpou(self.edrpou).partition, self.legal_entity_id)


class DivisionPointer(Document):
    legal_entity_id: Uuid
    division_id: Uuid

    @classmethod
    def of_legal_entity(cls, legal_entity_id: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, f"DIVISIONS#{legal_entity_id}", "")

    def key(self) -> Key[Self]:
        return Key(type(self), self.of_legal_entity(self.legal_entity_id).partition, self.division_id)


class DeclarationPointer(Document):
    """A declaration is stored under its patient, whom its id alone does not name."""

    declaration_id: Uuid
    patient_id: Uuid

    @classmethod
    def of_declaration(cls, declaration_id: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, f"DECLARATION#{declaration_id}", "")

    def key(self) -> Key[Self]:
        return Key(type(self), self.of_declaration(self.declaration_id).partition, self.patient_id)


class EmployeeDeclaration(Document):
    """A pointer to a declaration with a doctor, and what a list filters by."""

    employee_id: Uuid
    declaration_id: Uuid
    patient_id: Uuid
    status: str
    declaration_number: str | None
    reason: str | None

    @classmethod
    def of_employee(cls, employee_id: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, f"DECLARATIONS#{employee_id}", "")

    def key(self) -> Key[Self]:
        partition = self.of_employee(self.employee_id).partition
        return Key(type(self), partition, f"{self.declaration_id}#{self.patient_id}")


class PersonPointer(Document):
    name_digest: str
    patient_id: Uuid

    @classmethod
    def of_name(cls, name_digest: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, f"PERSON#{name_digest}", "")

    def key(self) -> Key[Self]:
        return Key(type(self), self.of_name(self.name_digest).partition, self.patient_id)


def comparable(name: str | None) -> str:
    """A name in any case, with any apostrophe and however it was spaced."""
    return " ".join(folded(name or "").split())


def name_digest(last_name: str | None, first_name: str, birth_date: date) -> str:
    """Hashed, so that a key holds no name wherever AWS shows it."""
    text = "\n".join((comparable(last_name), comparable(first_name), birth_date.isoformat()))
    return hashlib.sha256(text.encode()).hexdigest()[:32]
