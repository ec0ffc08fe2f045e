"""A proposed referral, with the facts that its rules read."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING

from esoz.approvals.access import Access
from esoz.auth.models import Actor
from esoz.care_plans.models import Activity, CarePlan, care_plan_reads, current_plan
from esoz.documents import Facts, KeyPrefix, Read
from esoz.protocol.fhir import Reference
from esoz.records.models import MedicalRecord, RecordName
from esoz.records.store import Records, first_reads, names_in
from esoz.referrals.activities import activity_key, activity_of
from esoz.referrals.requests.content import ReferralDraft
from esoz.referrals.requisitions import EncounterNumber, EncounterOwner
from esoz.referrals.terms import HOSPITALIZATION, TRANSFER_OF_CARE, basis_id
from esoz.registry import codes, settings
from esoz.registry.codes import DictionaryCode, code_keys
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee, User
from esoz.registry.patients import Patient
from esoz.registry.products import Service

if TYPE_CHECKING:
    from esoz.referrals.models import Referral


@dataclass(frozen=True, eq=False, repr=False)
class NewReferral:
    """Load `first_reads`, `second_reads` and `third_reads` in turn."""

    request: ReferralDraft
    facts: Facts
    actor: Actor
    patient_id: str
    now: datetime
    program: Reference | None = None

    @cached_property
    def category(self) -> str:
        return self.request.category.code

    @cached_property
    def patient(self) -> Patient:
        return self.facts.need(Patient.at(self.patient_id))

    @cached_property
    def service(self) -> Service | None:
        return self.facts.get(Service.at(self.request.code))

    @cached_property
    def records(self) -> Records:
        return Records(self.facts, self.patient_id)

    @property
    def encounter(self) -> MedicalRecord | None:
        return self.records.get("encounter", self.request.context.id)

    @cached_property
    def _record_names(self) -> list[RecordName]:
        request = self.request
        lists = (request.reason_reference, request.supporting_info, request.permitted_resources)
        return [("encounter", request.context.id), *(name for each in lists for name in names_in(each))]

    @property
    def encounter_number(self) -> EncounterNumber | None:
        return self.facts.get(EncounterNumber.at(self.patient_id, self.request.context.id))

    @property
    def known_encounter_owner(self) -> str | None:
        encounter = self.encounter
        if encounter and encounter.legal_entity_id:
            return encounter.legal_entity_id
        owner = self.facts.get(EncounterOwner.at(self.patient_id, self.request.context.id))
        return owner.legal_entity_id if owner else None

    @cached_property
    def encounter_is_foreign(self) -> bool:
        owner, number = self.known_encounter_owner, self.encounter_number
        if owner is None and number:
            # Format 1 allows a number with no owner beside it. The referrals then tell.
            referrals = self.facts.all(self._patients_referrals())
            numbered = (referral for referral in referrals if referral.requisition == number.number)
            owner = min(numbered, key=lambda referral: referral.inserted_at).requester_legal_entity.id
        return owner not in (None, self.actor.legal_entity_id)

    @cached_property
    def care_plan(self) -> CarePlan | None:
        care_plan_id = basis_id(self.request.based_on, "care_plan")
        return current_plan(self.facts, self.patient_id, care_plan_id) if care_plan_id else None

    @cached_property
    def access(self) -> Access:
        return Access(self.facts, self.actor, self.patient_id, self.now)

    @cached_property
    def activity(self) -> Activity | None:
        return activity_of(self.facts, self.patient_id, self.request.based_on)

    @property
    def specialities(self) -> list[str]:
        performer_type = self.request.performer_type
        return [coding.code for coding in performer_type.coding] if performer_type else []

    @property
    def transfer_specialities(self) -> list[str]:
        """Those that a setting names, and so can have a list of services for a transfer of care."""
        return [
            *(settings.TRANSFER_SPECIALITIES.read(self.facts) or ()),
            *settings.TRANSFER_RESTRICTED.read(self.facts),
        ]

    def first_reads(self) -> Iterator[Read | None]:
        request, patient_id = self.request, self.patient_id
        yield from (
            Patient.at(patient_id),
            User.at(self.actor.user_id),
            Employee.at(request.requester_employee.id),
        )
        yield from (LegalEntity.at(self.actor.legal_entity_id), Service.at(request.code))
        yield EncounterNumber.at(patient_id, request.context.id)
        yield EncounterOwner.at(patient_id, request.context.id)
        yield from first_reads(patient_id, self._record_names)
        if care_plan_id := basis_id(request.based_on, "care_plan"):
            yield from (
                *care_plan_reads(patient_id, care_plan_id),
                activity_key(patient_id, request.based_on),
            )
        yield LegalEntity.at(request.performer.id) if request.performer else None
        yield Division.at(request.location_reference.id) if request.location_reference else None
        yield DictionaryCode.at(codes.PRIORITIES, request.priority)
        yield DictionaryCode.at(codes.CATEGORIES, self.category)
        yield DictionaryCode.at(codes.SERVICE_UNITS, request.quantity.code) if request.quantity else None
        yield from code_keys(codes.SPECIALITIES, [request.performer_type])
        yield from (
            settings.REQUESTER_TYPES.key,
            settings.ASSISTANT_CATEGORIES.key,
            settings.PREPERSON_CATEGORIES.key,
            settings.EXPIRATION_DAYS.key,
        )
        if self.category == HOSPITALIZATION:
            yield from (settings.HOSPITALIZATION_SPECIALITIES.key, settings.HOSPITALIZATION_RESTRICTED.key)
            yield from (settings.HOSPITALIZATION_SERVICES.of(code).key for code in self.specialities)
        if self.category == TRANSFER_OF_CARE:
            yield from (settings.TRANSFER_SPECIALITIES.key, settings.TRANSFER_RESTRICTED.key)

    def _patients_referrals(self) -> "KeyPrefix[Referral]":
        from esoz.referrals.models import Referral  # Slow to define, and prequalify seldom needs it.

        return Referral.of_patient(self.patient_id)

    def second_reads(self) -> Iterator[Read]:
        if self.category == TRANSFER_OF_CARE:
            yield from (settings.TRANSFER_SERVICES.of(code).key for code in self.transfer_specialities)
        yield from self.records.second_reads(self._record_names)
        # An encounter that came over the API names its legal entity.
        is_loaded = not self.records.is_submitted("encounter", self.request.context.id)
        if self.encounter_number and is_loaded and self.known_encounter_owner is None:
            yield self._patients_referrals()
        if self._needs_a_grant:
            yield from self.access.first_reads()

    def third_reads(self) -> list[Read]:
        return self.access.second_reads() if self._needs_a_grant else []

    @property
    def _needs_a_grant(self) -> bool:
        return self.care_plan is not None and not self.access.manages(self.care_plan)
