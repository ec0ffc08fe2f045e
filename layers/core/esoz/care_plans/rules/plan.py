"""The care plan, its patient, and the people and places that an activity names."""

from esoz.care_plans.case import NewActivity
from esoz.care_plans.models import CARE_PLAN_ENDED, CARE_PLAN_NOT_FOUND, FINAL_STATUSES, current_plan
from esoz.care_plans.rules.authority import user_may_write_in
from esoz.protocol.refusals import Refusal, not_in_enum
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import INVALID_EMPLOYEE_STATUS, Employee
from esoz.registry.patients import PERSON_NOT_ACTIVE, Patient

CARE_PLAN_FINAL = Refusal("care_plan_final", 422, "Invalid care plan status")
CARE_PLAN_MISMATCH = Refusal(
    "care_plan_mismatch", 409, "Care Plan from url does not match to Care Plan ID specified in body"
)
AUTHOR_NOT_ALLOWED = Refusal(
    "author_not_allowed", 422, "User is not allowed to create care plan activity for the employee"
)
DIVISION_NOT_ACTIVE = Refusal("division_not_active", 422, "Division is not active")
DO_NOT_PERFORM = Refusal("do_not_perform", 422, "not allowed in enum", "inclusion")
NOT_SCHEDULED = not_in_enum("activity_not_scheduled")

_PLAN = "$.care_plan.identifier.value"


def care_plan_is_open(case: NewActivity) -> None:
    plan = current_plan(case.facts, case.patient_id, case.care_plan_id)
    if plan is None:
        raise CARE_PLAN_NOT_FOUND.at(_PLAN)
    if plan.status in FINAL_STATUSES:
        raise CARE_PLAN_FINAL.at(_PLAN)
    if plan.period.has_ended(case.now):
        raise CARE_PLAN_ENDED.at(_PLAN)


def patient_is_active_and_verified(case: NewActivity) -> None:
    patient = case.facts.get(Patient.at(case.patient_id))
    if patient is None:
        raise PERSON_NOT_ACTIVE()
    patient.check_active_and_verified()


def user_may_write(case: NewActivity) -> None:
    user_may_write_in(case.plan, case.access)


def care_plan_is_that_of_the_url(case: NewActivity) -> None:
    if case.request.care_plan.id != case.care_plan_id:
        raise CARE_PLAN_MISMATCH()


def author_is_the_user_and_approved(case: NewActivity) -> None:
    if case.request.author.id not in case.access.writers_of(case.care_plan_id):
        raise AUTHOR_NOT_ALLOWED.at("$.author.identifier.value")


def location_is_active(case: NewActivity) -> None:
    if case.detail.location is None:
        return
    division = case.facts.get(Division.at(case.detail.location.id))
    owner = case.facts.get(LegalEntity.at(division.legal_entity_id)) if division and division.active else None
    if owner is None or not owner.active:
        raise DIVISION_NOT_ACTIVE.at("$.detail.location.identifier.value")


def performer_is_active(case: NewActivity) -> None:
    if case.detail.performer is None:
        return
    employee = case.facts.get(Employee.at(case.detail.performer.id))
    if employee is None or not employee.active:
        raise INVALID_EMPLOYEE_STATUS.at("$.detail.performer.identifier.value")


def is_to_be_performed(case: NewActivity) -> None:
    if case.detail.do_not_perform:
        raise DO_NOT_PERFORM.at("$.detail.do_not_perform", {"values": [False]})


def status_is_scheduled(case: NewActivity) -> None:
    if case.detail.status != "scheduled":
        raise NOT_SCHEDULED.at("$.detail.status", {"values": ["scheduled"]})
