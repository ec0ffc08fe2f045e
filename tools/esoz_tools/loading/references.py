"""The records that a record names by id, and where each would be stored."""

from collections.abc import Iterator
from typing import NamedTuple

from esoz.care_plans.models import Activity, CarePlan
from esoz.documents import Document, Facts, Key
from esoz.protocol import fhir
from esoz.records.models import RECORD_KINDS, MedicalRecord
from esoz.records.store import RecordIndex, Records
from esoz.referrals.models import Referral
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee, Party
from esoz.registry.patients import Patient
from esoz.registry.products import DeviceDefinition, Medication, Service
from esoz.registry.programs import Program

_KINDS = {
    "patient_id": "patient",
    "party_id": "party",
    "legal_entity_id": "legal_entity",
    "managing_organization_id": "legal_entity",
    "division_id": "division",
    "employee_id": "employee",
    "program_id": "program",
    "service_id": "service",
    "parent_id": "service",
    "brand_id": "medication",
    "innm_dosage_id": "medication",
    "device_definition_id": "device_definition",
    "care_plan_id": "care_plan",
    "service_request_id": "service_request",
    "episode_id": "episode_of_care",
    "origin_episode_id": "episode_of_care",
    "encounter_id": "encounter",
    "diagnostic_report_id": "diagnostic_report",
}
_BY_ID = {
    "patient": Patient.at,
    "party": Party.at,
    "legal_entity": LegalEntity.at,
    "division": Division.at,
    "employee": Employee.at,
    "program": Program.at,
    "medical_program": Program.at,
    "medication": Medication.at,
    "device_definition": DeviceDefinition.at,
}
_BY_PATIENT = {"care_plan": CarePlan.at, "service_request": Referral.at}


class Reference(NamedTuple):
    kind: str
    id: str
    # Empty, unless it is stored under its patient.
    patient_id: str = ""

    def places(self) -> list[Key[Document]]:
        """Any one of them will do."""
        if self.kind in _BY_ID:
            return [_BY_ID[self.kind](self.id)]
        if self.kind in _BY_PATIENT:
            return [_BY_PATIENT[self.kind](self.patient_id, self.id)]
        if self.kind in RECORD_KINDS:
            return [MedicalRecord.at(self.patient_id, self.kind, self.id)]
        return [Service.at(fhir.Reference.to(kind, self.id)) for kind in {self.kind, "service_group"}]

    def reads(self) -> list[Key[Document]]:
        index = RecordIndex.at(self.patient_id, RecordIndex.shard_of(self.id))
        return [*self.places(), index] if self.kind in RECORD_KINDS else self.places()

    def is_stored(self, facts: Facts) -> bool:
        if self.kind in RECORD_KINDS:
            return Records(facts, self.patient_id).has(self.kind, self.id)
        return any(map(facts.get, self.places()))


def references_of(document: Document) -> Iterator[Reference]:
    fields = vars(document)
    named = [(_KINDS[name], value) for name, value in fields.items() if name in _KINDS and value]
    if isinstance(document, Service):
        named += [("service_group", group_id) for group_id in document.group_ids or ()]
    elif isinstance(document, Patient):
        named += [("patient", each.person_id) for each in document.authentication_methods if each.person_id]
    elif isinstance(document, Activity):
        held = (
            document.care_plan,
            document.author,
            document.detail.product_reference,
            document.detail.program,
        )
        named += [(each.kind, each.id) for each in held if each]
    for kind, record_id in named:
        is_a_patients = kind in _BY_PATIENT or kind in RECORD_KINDS
        yield Reference(kind, record_id, fields["patient_id"] if is_a_patients else "")
