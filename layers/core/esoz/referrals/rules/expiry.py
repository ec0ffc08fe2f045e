"""Whether the schedule leaves a referral alone although its date has passed."""

from datetime import datetime

from esoz.documents import Facts, Read
from esoz.records.models import MedicalRecord
from esoz.referrals.models import Referral
from esoz.referrals.results import is_connected, referring_records
from esoz.referrals.rules.complete import Completion
from esoz.referrals.rules.writers import legal_entity_may_write
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.settings import ALLOWED_LEGAL_ENTITY_TYPES


def sparing_reads(referral: Referral, records: list[MedicalRecord]) -> list[Read]:
    clinics = {referral.holder_id, *(record.legal_entity_id for record in records)}
    return [ALLOWED_LEGAL_ENTITY_TYPES.key, *(LegalEntity.at(clinic) for clinic in clinics if clinic)]


def is_spared(facts: Facts, referral: Referral, now: datetime) -> bool:
    """A holder, an encounter or a report spares it for the grace. After that, it must be completable."""
    records = [r for r in referring_records(facts, referral) if r.valid and is_connected(facts, r, referral)]
    if not (referral.holder_id or any(r.kind in ("encounter", "diagnostic_report") for r in records)):
        return False
    if now <= referral.grace_ends:
        return True
    if referral.program and referral.holder_id is None:
        # Only a holder completes it, and it is too late to take it.
        return False
    return any(_completes_it(facts, referral, record) for record in records)


def _completes_it(facts: Facts, referral: Referral, record: MedicalRecord) -> bool:
    clinic = referral.holder_id or record.legal_entity_id
    if clinic and not legal_entity_may_write(facts, clinic):
        return False
    return Completion(facts, referral, clinic).objection_to(record) is None
