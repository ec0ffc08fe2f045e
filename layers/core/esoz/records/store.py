"""Where a patient's records are stored, and how to find them whether they were loaded or submitted.

A transaction holds 100 items and a package 200 records, so a submitted record has no item of its own. It is
in its package's `RecordGroup` as far as rules read it, and in its `RecordContents` in full. A `RecordIndex`
says which package has it. `esoz load` writes none of these, and a submitted record hides a loaded one.
"""

import zlib
from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple, Self

from esoz.documents import Document, Facts, Key, KeyPrefix, Read, patient_partition
from esoz.protocol.fhir import Reference
from esoz.protocol.refusals import Refusal
from esoz.protocol.scalars import optional
from esoz.records.models import RECORD_KINDS, MedicalRecord, RecordName, ReferringRecord, SubmittedRecord

RECORD_NOT_FOUND = Refusal("medical_record_not_found", 422, "{kind} with such ID is not found")

_SHARDS = 16


class SharedItem(Document):
    """One of a patient's items that grows with every clinic's records, so that one clinic could fill it."""

    owned = True

    # The bytes that each legal entity has added since the item became large.
    reserve_taken: dict[str, int] | None = optional()


class RecordIndex(SharedItem):
    """One of the 16 items that list the ids of a patient's submitted records and visits.

    Every change of a record writes its shard. So the shards keep ids unique, and a commit that is
    conditional on them is conditional on any number of records, provided that those were read afterwards.
    """

    patient_id: str
    shard: int
    # By kind, then by package.
    ids: dict[str, dict[str, list[str]]]

    @staticmethod
    def shard_of(record_id: str) -> int:
        return zlib.crc32(record_id.encode()) % _SHARDS

    @classmethod
    def at(cls, patient_id: str, shard: int) -> Key[Self]:
        return Key(cls, patient_partition(patient_id), f"RECORD_INDEX#{shard}")

    def key(self) -> Key[Self]:
        return self.at(self.patient_id, self.shard)

    @cached_property
    def packages(self) -> dict[RecordName, str]:
        return {
            (kind, record_id): package_id
            for kind, of_kind in self.ids.items()
            for package_id, record_ids in of_kind.items()
            for record_id in record_ids
        }


class RecordGroup(Document):
    """The records of one kind in one package."""

    records: list[SubmittedRecord]

    @classmethod
    def of_kind(cls, patient_id: str, kind: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, patient_partition(patient_id), f"RECORD_GROUP#{kind}#")

    @classmethod
    def at(cls, patient_id: str, kind: str, package_id: str) -> Key[Self]:
        prefix = cls.of_kind(patient_id, kind)
        return Key(cls, prefix.partition, prefix.sort + package_id)

    def key(self) -> Key[Self]:
        first = self.records[0]
        return self.at(first.patient_id, first.kind, first.package_id)


class ReferringGroup(Document):
    """A copy of the records of one package that were made under one referral."""

    referring: list[SubmittedRecord]

    @classmethod
    def of_referral(cls, patient_id: str, referral_id: str | None) -> KeyPrefix[Self]:
        return KeyPrefix(cls, patient_partition(patient_id), f"REFERRING_GROUP#{referral_id}#")

    def key(self) -> Key[Self]:
        first = self.referring[0]
        prefix = self.of_referral(first.patient_id, first.service_request_id)
        return Key(type(self), prefix.partition, f"{prefix.sort}{first.kind}#{first.package_id}")


class RecordContents(Document):
    """Some records of one group as Get returns them. No rule reads these."""

    patient_id: str
    kind: str
    package_id: str
    part: int
    by_id: dict[str, dict[str, Any]]

    @classmethod
    def at(cls, patient_id: str, kind: str, package_id: str, part: int) -> Key[Self]:
        return Key(cls, patient_partition(patient_id), f"RECORD_CONTENTS#{kind}#{package_id}#{part}")

    @classmethod
    def of(cls, record: SubmittedRecord) -> Key[Self]:
        return cls.at(record.patient_id, record.kind, record.package_id, record.part)

    def key(self) -> Key[Self]:
        return self.at(self.patient_id, self.kind, self.package_id, self.part)


def names_in(references: Iterable[Reference] | None) -> list[RecordName]:
    return [(each.kind, each.id) for each in references or () if each.is_to(*RECORD_KINDS)]


def first_reads(patient_id: str, names: Iterable[RecordName]) -> list[Read]:
    """Load these, and then `Records.second_reads`, to get records by name."""
    return [
        read
        for kind, record_id in names
        for read in (
            RecordIndex.at(patient_id, RecordIndex.shard_of(record_id)),
            MedicalRecord.at(patient_id, kind, record_id),
        )
    ]


def reads_of_kinds(patient_id: str, kinds: Iterable[str]) -> list[Read]:
    """For `Records.all`."""
    return [stored.of_kind(patient_id, kind) for kind in kinds for stored in (MedicalRecord, RecordGroup)]


def referring_reads(patient_id: str, referral_id: str) -> list[Read]:
    """For `Records.referring_to`."""
    return [stored.of_referral(patient_id, referral_id) for stored in (ReferringRecord, ReferringGroup)]


def whole_index(patient_id: str) -> list[Key[RecordIndex]]:
    return [RecordIndex.at(patient_id, shard) for shard in range(_SHARDS)]


class Records(NamedTuple):
    """One patient's records among the facts."""

    facts: Facts
    patient_id: str

    def second_reads(self, names: Iterable[RecordName]) -> list[Read]:
        """Nothing, where all of them were loaded from files."""
        return [key for name in names if (key := self._group_key(*name))]

    def is_submitted(self, kind: str, record_id: str) -> bool:
        """Known after `first_reads`."""
        return self._group_key(kind, record_id) is not None

    def has(self, kind: str, record_id: str) -> bool:
        """Known after `first_reads`."""
        return self.is_submitted(kind, record_id) or self.get(kind, record_id) is not None

    def need(self, kind: str, record_id: str) -> MedicalRecord:
        """For a record that an earlier check has shown to exist."""
        record = self.get(kind, record_id)
        if record is None:
            raise LookupError(f"no {kind} is stored where one must be")
        return record

    def get(self, kind: str, record_id: str) -> MedicalRecord | None:
        """A commit is conditional on what this gave."""
        if key := self._group_key(kind, record_id):
            return next(record for record in self.facts.need(key).records if record.id == record_id)
        return self.facts.get(MedicalRecord.at(self.patient_id, kind, record_id))

    def valid(self, reference: Reference) -> MedicalRecord | None:
        """The record, unless it is unknown, another patient's or entered in error."""
        record = self.get(reference.kind, reference.id) if reference.is_to(*RECORD_KINDS) else None
        return record if record and record.valid else None

    def referenced(self, reference: Reference, path: str) -> MedicalRecord:
        record = self.valid(reference)
        if record is None:
            raise RECORD_NOT_FOUND.at(f"{path}.identifier.value", kind=reference.kind_in_words)
        return record

    def all(self, kind: str) -> list[MedicalRecord]:
        groups = self.facts.all(RecordGroup.of_kind(self.patient_id, kind))
        loaded = self.facts.all(MedicalRecord.of_kind(self.patient_id, kind))
        return _once_each([*loaded, *(record for group in groups for record in group.records)])

    def referring_to(self, referral_id: str) -> list[MedicalRecord]:
        copies = self.facts.all(ReferringRecord.of_referral(self.patient_id, referral_id))
        groups = self.facts.all(ReferringGroup.of_referral(self.patient_id, referral_id))
        return _once_each([*(c.record for c in copies), *(r for group in groups for r in group.referring)])

    def guard_all(self) -> None:
        """Makes a commit conditional on `all`. Load `whole_index` in an earlier round trip than the lists."""
        for key in whole_index(self.patient_id):
            self.facts.get(key)

    def _group_key(self, kind: str, record_id: str) -> Key[RecordGroup] | None:
        index = self.facts.get(RecordIndex.at(self.patient_id, RecordIndex.shard_of(record_id)))
        package_id = index.packages.get((kind, record_id)) if index else None
        return RecordGroup.at(self.patient_id, kind, package_id) if package_id else None


def _once_each(records: Iterable[MedicalRecord]) -> list[MedicalRecord]:
    """The later one wins."""
    return list({record.name: record for record in records}.values())
