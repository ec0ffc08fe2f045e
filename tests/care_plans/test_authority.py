"""Prequalify: the legal entity, the plan, the patient, the approval, the author, and those it names."""

from datetime import timedelta

import pytest

from esoz import clock
from esoz.approvals.models import LoadedApproval, Revocation
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee
from esoz.registry.patients import Patient
from esoz_tools.sample import ids
from esoz_tools.sample.examples import activity, reference
from esoz_tools.sample.ids import DOCTOR, SPECIALIST, sample_id
from tests.care_plans.drafts import (
    DETAIL,
    NOT_IN_ENUM,
    PLAN,
    UNKNOWN,
    at,
    passes,
    prequalify,
    service,
    set_plan_period,
)

CLINIC = LegalEntity.at(DOCTOR.legal_entity_id)
PATIENT = Patient.at(ids.PATIENT)
APPROVAL = LoadedApproval(id=ids.APPROVAL, patient_id=ids.PATIENT, employee_id=DOCTOR.employee_id).key()
PLAN_PATH = "$.activity.care_plan.identifier.value"
NOT_THE_AUTHOR = (
    422,
    "User is not allowed to create care plan activity for the employee",
    "$.activity.author.identifier.value",
)


def approve(stack, employee_id):
    approval = stack.stored(APPROVAL)
    stack.put(approval.changed(id=sample_id(f"approval of {employee_id}"), employee_id=employee_id))


def by_author(employee_id):
    return service() | {"author": reference("employee", employee_id)}


def test_a_token_must_be_known_and_unexpired(stack):
    for token in ("unknown", stack.token(stack.doctor, lifetime=timedelta(seconds=-1))):
        answer = prequalify(stack, headers={"Authorization": f"Bearer {token}"})
        assert answer.refusal == (401, "Invalid access token")


def test_a_token_needs_the_write_scope(stack):
    token = stack.token(stack.doctor, ["care_plan:read"])
    assert prequalify(stack, headers={"Authorization": f"Bearer {token}"}).refusal == (
        403,
        "Your scope does not allow to access this resource. Missing allowances: care_plan:write",
    )


@pytest.mark.parametrize("change", [{"status": "SUSPENDED"}, {"status": "CLOSED"}, {"is_active": False}])
def test_the_legal_entity_must_be_active(stack, change):
    stack.change(CLINIC, **change)
    assert prequalify(stack).refusal == (409, "client_id refers to legal entity that is not active")


def test_the_setting_names_the_legal_entity_types_that_may_write(stack):
    stack.change(CLINIC, type="PHARMACY")
    assert prequalify(stack).refusal == (
        409,
        "client_id refers to legal entity with type that is not allowed to create medical events "
        "transactions",
    )
    stack.set("ME_ALLOWED_TRANSACTIONS_LE_TYPES", ["PHARMACY"])
    assert passes(stack)


@pytest.mark.parametrize(
    ("patient_id", "plan_id"),
    [(ids.PATIENT, UNKNOWN), (ids.PATIENT, "x"), (ids.OFFLINE_PATIENT, ids.CARE_PLAN), (UNKNOWN, UNKNOWN)],
)
def test_the_plan_must_be_the_patients(stack, patient_id, plan_id):
    answer = prequalify(stack, url=f"/api/patients/{patient_id}/care_plans/{plan_id}/activities")
    assert answer.refusal == (422, "Care plan with such id is not found", PLAN_PATH)


@pytest.mark.parametrize("status", ["completed", "cancelled", "terminated"])
def test_a_plan_in_a_final_status_takes_no_activity(stack, status):
    stack.change(PLAN, status=status)
    assert prequalify(stack).refusal == (422, "Invalid care plan status", PLAN_PATH)


@pytest.mark.parametrize("status", ["new", "active", "on_hold"])
def test_a_plan_in_another_status_does(stack, status):
    stack.change(PLAN, status=status)
    assert passes(stack)


@pytest.mark.parametrize(
    ("end", "midnight"),
    [
        ("2025-01-20T08:00:00Z", "2025-01-20T22:00:00Z"),
        ("2025-07-20T08:00:00Z", "2025-07-20T21:00:00Z"),
        ("2025-07-20T21:00:00Z", "2025-07-21T21:00:00Z"),
    ],
    ids=["winter", "summer", "already the next day in Kyiv"],
)
def test_a_plan_lasts_until_its_last_day_ends_in_kyiv(stack, time_travel, end, midnight):
    set_plan_period(stack, "2025-01-01T00:00:00Z", end)
    time_travel.move_to(at(midnight) - timedelta(seconds=1))
    assert passes(stack)
    time_travel.move_to(at(midnight))
    assert prequalify(stack).refusal == (422, "Care Plan end date is expired", PLAN_PATH)


@pytest.mark.parametrize("change", [{"status": "inactive"}, {"is_active": False}])
def test_the_patient_must_be_active(stack, change):
    stack.change(PATIENT, **change)
    assert prequalify(stack).refusal == (409, "Person is not active")


def test_a_person_must_not_be_unverified_but_a_preperson_may(stack):
    stack.change(PATIENT, verification_status="VERIFICATION_NEEDED")
    assert passes(stack)
    stack.change(PATIENT, verification_status="NOT_VERIFIED")
    assert prequalify(stack).refusal == (409, "Patient is not verified")
    stack.change(PATIENT, preperson=True)
    assert passes(stack)


@pytest.mark.parametrize(
    ("key", "change"),
    [
        (APPROVAL, {"access_level": "read"}),
        (APPROVAL, {"status": "new"}),
        (APPROVAL, {"care_plan_id": UNKNOWN}),
        (APPROVAL, {"care_plan_id": None}),
        (APPROVAL, {"employee_id": SPECIALIST.employee_id}),
        (Employee.at(DOCTOR.employee_id), {"status": "DISMISSED"}),
        (Employee.at(DOCTOR.employee_id), {"is_active": False}),
        (Employee.at(DOCTOR.employee_id), {"legal_entity_id": SPECIALIST.legal_entity_id}),
    ],
)
def test_the_user_needs_an_active_employee_with_a_write_approval_on_the_plan(stack, key, change):
    stack.change(key, **change)
    assert prequalify(stack).refusal == (403, "Access denied")


def test_an_approval_ends_at_its_expiry(stack, time_travel):
    stack.change(APPROVAL, expires_at=clock.now() + timedelta(seconds=1))
    assert passes(stack)
    time_travel.shift(timedelta(seconds=1))
    assert prequalify(stack).refusal == (403, "Access denied")


def test_a_revoked_approval_grants_nothing(stack):
    stack.put(Revocation(id=ids.APPROVAL, patient_id=ids.PATIENT, revoked_at=clock.now()))
    assert prequalify(stack).refusal == (403, "Access denied")


def test_an_approval_revoked_while_the_job_runs_stops_its_commit(stack, monkeypatch):
    store_once = stack.backend.store_once

    def revoke_then_store(*arguments):
        stack.put(Revocation(id=ids.APPROVAL, patient_id=ids.PATIENT, revoked_at=clock.now()))
        store_once(*arguments)

    monkeypatch.setattr(stack.backend, "store_once", revoke_then_store)
    assert stack.create_activity(activity()).refusal == (403, "Access denied")


def test_an_approval_is_not_enough_outside_the_managing_organization(stack):
    content = by_author(SPECIALIST.employee_id)
    assert prequalify(stack, content, by=stack.specialist).refusal == (403, "Access denied")
    approve(stack, SPECIALIST.employee_id)
    assert prequalify(stack, content, by=stack.specialist).refusal == (
        422,
        "User is not allowed to create care plan activity for this care plan",
        PLAN_PATH,
    )


def test_the_body_must_name_the_plan_of_the_url_in_either_case(stack):
    assert passes(stack, service() | {"care_plan": reference("care_plan", ids.CARE_PLAN.upper())})
    assert prequalify(stack, service() | {"care_plan": reference("care_plan", UNKNOWN)}).refusal == (
        409,
        "Care Plan from url does not match to Care Plan ID specified in body",
    )


def test_the_author_cannot_be_someone_else_even_with_an_approval(stack):
    colleague = stack.colleague_of(stack.doctor)
    approve(stack, colleague.employee_id)
    assert prequalify(stack, by_author(colleague.employee_id)).refusal == NOT_THE_AUTHOR
    assert prequalify(stack, by_author(UNKNOWN)).refusal == NOT_THE_AUTHOR
    assert passes(stack, by_author(colleague.employee_id), by=colleague)


def test_the_users_other_employee_needs_an_approval_of_its_own(stack):
    other = stack.stored(Employee.at(DOCTOR.employee_id)).changed(id=sample_id("second employee"))
    stack.put(other)
    assert prequalify(stack, by_author(other.id)).refusal == NOT_THE_AUTHOR
    approve(stack, other.id)
    assert passes(stack, by_author(other.id))


def test_the_author_may_come_in_an_array_of_one(stack):
    author = reference("employee", DOCTOR.employee_id)
    assert passes(stack, service() | {"author": [author]})
    for authors in ([], [author, author]):
        assert prequalify(stack, service() | {"author": authors}).refusal == (
            422,
            "type mismatch. Expected object but got array",
            "$.activity.author",
        )


def test_the_location_and_the_performer_may_be_of_another_legal_entity(stack):
    location = reference("division", SPECIALIST.division_id)
    assert passes(stack, service(location=location, performer=reference("employee", SPECIALIST.employee_id)))


@pytest.mark.parametrize(
    ("key", "change"),
    [
        (Division.at(SPECIALIST.division_id), {"status": "INACTIVE"}),
        (Division.at(SPECIALIST.division_id), {"is_active": False}),
        (Division.at(SPECIALIST.division_id), {"legal_entity_id": UNKNOWN}),
        (LegalEntity.at(SPECIALIST.legal_entity_id), {"status": "CLOSED"}),
    ],
)
def test_the_location_and_its_legal_entity_must_be_active(stack, key, change):
    stack.change(key, **change)
    answer = prequalify(stack, service(location=reference("division", SPECIALIST.division_id)))
    assert answer.refusal == (422, "Division is not active", f"{DETAIL}.location.identifier.value")


@pytest.mark.parametrize("change", [{"status": "DISMISSED"}, {"is_active": False}])
def test_the_performer_must_be_active_and_approved(stack, change):
    stack.change(Employee.at(SPECIALIST.employee_id), **change)
    answer = prequalify(stack, service(performer=reference("employee", SPECIALIST.employee_id)))
    assert answer.refusal == (422, "Invalid employee status", f"{DETAIL}.performer.identifier.value")


def test_do_not_perform_must_be_false(stack):
    path = f"{DETAIL}.do_not_perform"
    assert prequalify(stack, service(do_not_perform=True)).refusal == (422, "not allowed in enum", path)
    assert prequalify(stack, service(do_not_perform=0)).refusal == (
        422,
        "type mismatch. Expected boolean but got integer",
        path,
    )


@pytest.mark.parametrize("status", ["in_progress", "completed", "SCHEDULED"])
def test_the_status_must_be_scheduled(stack, status):
    assert prequalify(stack, service(status=status)).refusal == (422, NOT_IN_ENUM, f"{DETAIL}.status")
