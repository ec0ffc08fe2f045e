"""The results of a referral: which records they are, and what they use of it and of its activity."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Self

from esoz.documents import Document, Facts, Key, KeyPrefix, Read, patient_partition
from esoz.protocol.fhir import Reference
from esoz.protocol.scalars import Amount, Model
from esoz.records.models import RESULT_KINDS, MedicalRecord, RecordName
from esoz.records.store import Records, SharedItem, referring_reads
from esoz.referrals.activities import activity_key, activity_of
from esoz.referrals.models import Referral
from esoz.referrals.states import Status
from esoz.referrals.terms import (
    DIAGNOSTIC_PROCEDURE,
    HOSPITALIZATION,
    LABORATORY_PROCEDURE,
    TRANSFER_OF_CARE,
    amount_drawn,
)
from esoz.registry.settings import COMPLETED_WITH

_DEFAULT_KINDS = {
    LABORATORY_PROCEDURE: ("diagnostic_report",),
    "imaging": ("diagnostic_report",),
    "counselling": ("encounter",),
    HOSPITALIZATION: ("encounter",),
    TRANSFER_OF_CARE: ("encounter",),
    DIAGNOSTIC_PROCEDURE: ("encounter", "diagnostic_report"),
    "surgical_procedure": ("encounter", "procedure"),
}


class Count(Model):
    referral_id: str
    amount: Amount


class CountedResults(SharedItem):
    """The referral that each of a patient's results has counted for. Loading a record cannot change it.

    The first digit of a record's id picks one of 16 items, so any number of results fits a transaction.
    """

    patient_id: str
    digit: str
    # By the record's kind and id.
    counts: dict[str, Count]

    @classmethod
    def of_patient(cls, patient_id: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, patient_partition(patient_id), "COUNTED#")

    @classmethod
    def at(cls, patient_id: str, digit: str) -> Key[Self]:
        prefix = cls.of_patient(patient_id)
        return Key(cls, prefix.partition, prefix.sort + digit)

    def key(self) -> Key[Self]:
        return self.at(self.patient_id, self.digit)


@dataclass(frozen=True)
class Tally:
    results: list[MedicalRecord]
    # What they have left of the amount that the referral drew.
    unused: Decimal
    # To be committed with the referral.
    changed: list[CountedResults]


def result_reads(referral: Referral) -> list[Read | None]:
    """Never in the referral's own round trip.

    Whatever adds or cancels a result also writes its referral, so the referral guards what is read after it.
    """
    patient_id = referral.patient_id
    return [
        *referring_reads(patient_id, referral.id),
        CountedResults.of_patient(patient_id),
        COMPLETED_WITH.of(referral.category.code).key,
        activity_key(patient_id, referral.based_on),
    ]


def completing_kinds(facts: Facts, referral: Referral) -> Sequence[str]:
    category = referral.category.code
    kinds = COMPLETED_WITH.of(category).read(facts)
    return _DEFAULT_KINDS.get(category, RESULT_KINDS) if kinds is None else kinds


def referring_records(facts: Facts, referral: Referral) -> list[MedicalRecord]:
    return Records(facts, referral.patient_id).referring_to(referral.id)


def is_context(record: MedicalRecord, referral: Referral) -> bool:
    """The visit at which a referral was written cannot have been made under it."""
    return (record.kind, record.id) == ("encounter", referral.context.id)


def is_connected(facts: Facts, record: MedicalRecord, referral: Referral) -> bool:
    count = _count_of(facts, record)
    return (
        record.service_request_id == referral.id
        and not is_context(record, referral)
        and (count is None or count.referral_id == referral.id)
    )


def results_among(facts: Facts, referral: Referral, records: Sequence[MedicalRecord]) -> list[MedicalRecord]:
    """One that has counted stays a result while it is live, even if the setting drops its kind."""
    kinds = completing_kinds(facts, referral)
    return [
        record
        for record in records
        if record.live
        and is_connected(facts, record, referral)
        and (_count_of(facts, record) or record.kind in kinds)
    ]


def tally(facts: Facts, referral: Referral, records: Sequence[MedicalRecord]) -> Tally:
    """Counts the referral's records afresh, so counting twice changes nothing.

    A result that has counted and is not among them was loaded again under another referral. It stays here.
    """
    results = results_among(facts, referral, records)
    stored = {item.digit: item for item in facts.all(CountedResults.of_patient(referral.patient_id))}
    counts = {digit: dict(item.counts) for digit, item in stored.items()}
    for record in records:
        if (count := _count_of(facts, record)) and count.referral_id == referral.id:
            del counts[record.id[0]][_name(record)]
    amounts = amounts_used(results, referral)
    for result in results:
        amount = min(amounts[result.name], amount_drawn(referral.quantity))
        counts.setdefault(result.id[0], {})[_name(result)] = Count(referral_id=referral.id, amount=amount)

    used = sum(c.amount for of in counts.values() for c in of.values() if c.referral_id == referral.id)
    changed = [
        stored[digit].changed(counts=of_digit)
        if digit in stored
        else CountedResults(patient_id=referral.patient_id, digit=digit, counts=of_digit)
        for digit, of_digit in counts.items()
        if digit not in stored or of_digit != stored[digit].counts
    ]
    return Tally(results, max(amount_drawn(referral.quantity) - used, Decimal(0)), changed)


def unused_before(facts: Facts, referral: Referral) -> Decimal:
    """What is left for a new result. What an ended referral has counted is final."""
    return tally(
        facts, referral, referring_records(facts, referral) if referral.status is Status.ACTIVE else []
    ).unused


def amounts_used(results: Sequence[MedicalRecord], referral: Referral) -> dict[RecordName, Decimal]:
    stood_in_for = {("encounter", result.encounter_id) for result in results if result.kind != "encounter"}
    return {r.name: Decimal(0) if r.name in stood_in_for else _amount_used(r, referral) for r in results}


def _amount_used(result: MedicalRecord, referral: Referral) -> Decimal:
    quantity, period = referral.quantity, result.effective_period
    if quantity is None or quantity.code != "MINUTE":
        return Decimal(1)
    if period is None or period.end is None or period.end < period.start:
        # The service was given, and nothing shows that any of its time is left.
        return quantity.value
    return Decimal(max(1, math.ceil((period.end - period.start) / timedelta(minutes=1))))


def _count_of(facts: Facts, record: MedicalRecord) -> Count | None:
    counted = facts.get(CountedResults.at(record.patient_id, record.id[0]))
    return counted.counts.get(_name(record)) if counted else None


def _name(record: MedicalRecord) -> str:
    return f"{record.kind}#{record.id}"


def with_results_counted(
    facts: Facts, before: Referral, after: Referral, records: Sequence[MedicalRecord] | None = None
) -> list[Document]:
    """All that a change of an active referral saves. `records` replace the stored ones that refer to it."""
    counted = tally(facts, before, referring_records(facts, before) if records is None else records)
    return [_with_remaining(after, counted), *counted.changed, *_activity(facts, after, counted)]


def with_new_results(
    facts: Facts, referral: Referral, records: Sequence[MedicalRecord], user_id: str, now: datetime
) -> list[Document]:
    """All that new records under a referral change. The referral is always among it: see `result_reads`."""
    after = referral.changed(updated_at=now, updated_by=user_id)
    if referral.status is Status.ACTIVE:
        return with_results_counted(facts, referral, after, [*referring_records(facts, referral), *records])
    counted = tally(facts, referral, records)
    saved: list[Document] = [_with_remaining(after, counted), *counted.changed]
    activity = activity_of(facts, referral.patient_id, referral.based_on)
    if activity and activity.is_open:
        # The referral gave its unused part back when it ended.
        drawn = activity.with_drawn(unused_before(facts, referral) - counted.unused, user_id, now)
        saved.append(drawn.with_results(_outcomes(counted), user_id, now))
    return saved


def with_results_withdrawn(
    facts: Facts, referral: Referral, withdrawn: Sequence[MedicalRecord], user_id: str, now: datetime
) -> list[Document]:
    """An active referral gets their quantity back. One that has ended stays as it is."""
    if not withdrawn or referral.status is not Status.ACTIVE:
        return []
    records = {record.name: record for record in (*referring_records(facts, referral), *withdrawn)}
    after = referral.changed(updated_at=now, updated_by=user_id)
    return with_results_counted(facts, referral, after, list(records.values()))


def _with_remaining(referral: Referral, counted: Tally) -> Referral:
    quantity = referral.quantity
    return referral.changed(remaining_quantity=quantity.changed(value=counted.unused) if quantity else None)


def _outcomes(counted: Tally) -> list[Reference]:
    return [Reference.to(result.kind, result.id) for result in counted.results]


def _activity(facts: Facts, referral: Referral, counted: Tally) -> list[Document]:
    stored = activity_of(facts, referral.patient_id, referral.based_on)
    if stored is None:
        return []
    user_id, now = referral.updated_by, referral.updated_at
    activity = stored.with_results(_outcomes(counted), user_id, now)
    if referral.status is not Status.ACTIVE:
        given_back = counted.unused * (referral.status is not Status.COMPLETED)
        activity = activity.without_referral(given_back, user_id, now)
    return [] if activity == stored else [activity]
