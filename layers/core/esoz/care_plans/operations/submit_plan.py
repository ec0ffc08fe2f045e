"""What is checked of a care plan write before the 202."""

from typing import Any

from esoz.api.endpoint import Call, Path, Success
from esoz.api.envelope import Answer
from esoz.api.lookup import existing_patient
from esoz.care_plans.lookup import existing_plan, plan_reads
from esoz.care_plans.plan_details import PlanDetails
from esoz.documents import Read
from esoz.jobs.models import Job
from esoz.jobs.submission import Submitter
from esoz.protocol.refusals import Refusal
from esoz.protocol.scalars import Model
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.patients import Patient
from esoz.registry.settings import PLAN_LEGAL_ENTITY_TYPES
from esoz.storage.snapshot import Snapshot

CLINIC_NOT_ACTIVE = Refusal("care_plan_legal_entity_not_active", 409, "Legal entity must be ACTIVE")
CLINIC_TYPE_NOT_ALLOWED = Refusal(
    "care_plan_legal_entity_type_not_allowed", 409, "Action is not allowed for the legal entity type"
)

WRITTEN = Success(
    201,
    "esoz.care_plans.plan_details.CarePlanView",
    "The job was waited for and has succeeded: the care plan as it now stands.",
)


def submission_reads(path: Path) -> list[Read]:
    named = plan_reads(path) if "care_plan_id" in path else [Patient.at(path["patient_id"])]
    return [PLAN_LEGAL_ENTITY_TYPES.key, *named]


def submit(call: Call[Model]) -> Answer:
    submitter = Submitter(call)
    legal_entity = call.facts.get(LegalEntity.at(call.actor.legal_entity_id))
    if legal_entity is None or not legal_entity.active:
        raise CLINIC_NOT_ACTIVE()
    if legal_entity.type not in PLAN_LEGAL_ENTITY_TYPES.read(call.facts):
        raise CLINIC_TYPE_NOT_ALLOWED()
    body, patient = call.input, existing_patient(call)
    if "care_plan_id" in call.path:
        existing_plan(call)
    return submitter.submit(body, patient.id, _rendered)


def _rendered(facts: Snapshot, job: Job, care_plan_id: str) -> dict[str, Any]:
    key = PlanDetails.at(job.patient_id, care_plan_id)
    facts.load(key)
    return facts.need(key).render()
