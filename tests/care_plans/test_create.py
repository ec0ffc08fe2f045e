"""Create, and the activity as Get renders it."""

import base64
from datetime import timedelta

import pytest

from esoz import clock
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.patients import Patient
from esoz_tools.sample import ids
from esoz_tools.sample.examples import concept, reference
from esoz_tools.sample.ids import DOCTOR, SPECIALIST
from tests.care_plans.drafts import (
    ICD10,
    PLAN,
    UNKNOWN,
    created,
    dose,
    medication,
    passes,
    service,
    set_plan_period,
)
from tests.support.stack import ACTIVITIES


def test_an_activity_is_rendered_whole(stack, time_travel):
    set_plan_period(stack, "2025-01-01T00:00:00Z", None)
    content = medication(
        reason_code=[concept(ICD10, "E11.9") | {"text": "Діабет"}],
        reason_reference=[reference("condition", ids.CONDITION)],
        goal=[concept("eHealth/care_plan_activity_goals", "diabetes_treatment")],
        daily_amount=dose(1.5),
        scheduled_timing={
            "event": ["2025-06-01T08:00:00+03:00"],
            "repeat": {"bounds_duration": {"value": 40.0, "code": "day"}, "frequency": 2, "when": ["PC"]},
        },
        location=reference("division", SPECIALIST.division_id),
        performer=reference("employee", SPECIALIST.employee_id.upper()),
        description="Після їди",
    )
    content["author"] = [content["author"]]
    href = f"{ACTIVITIES}/{content['id']}"
    assert stack.create_activity(content).ok() == [{"entity": "care_plan_activity", "href": href}]

    now = clock.format_instant(clock.now())
    sixty = {"value": 60, "system": "MEDICATION_UNIT", "code": "PILL", "unit": "таблетка"}
    assert stack.get(href).ok() == {
        "id": content["id"],
        "author": reference("employee", DOCTOR.employee_id),
        "care_plan": reference("care_plan", ids.CARE_PLAN),
        "detail": {
            "kind": "medication_request",
            "product_reference": reference("medication", ids.MEDICATION),
            "reason_code": [{"coding": [{"system": ICD10, "code": "E11.9"}], "text": "Діабет"}],
            "reason_reference": [reference("condition", ids.CONDITION)],
            "goal": [concept("eHealth/care_plan_activity_goals", "diabetes_treatment")],
            "quantity": sixty,
            "remaining_quantity": sixty,
            "remaining_quantity_type": "for_request",
            "daily_amount": sixty | {"value": 1.5},
            "scheduled_timing": {
                "event": ["2025-06-01T05:00:00.000Z"],
                "repeat": {"bounds_duration": {"value": 40, "code": "day"}, "frequency": 2, "when": ["PC"]},
            },
            "location": reference("division", SPECIALIST.division_id),
            "performer": reference("employee", SPECIALIST.employee_id),
            "description": "Після їди",
            "do_not_perform": False,
            "program": reference("medical_program", ids.MEDICATION_PROGRAM),
            "status": "scheduled",
        },
        "outcome_reference": None,
        "outcome_codeable_concept": None,
        "inserted_at": now,
        "inserted_by": DOCTOR.user_id,
        "updated_at": now,
        "updated_by": DOCTOR.user_id,
    }


def test_a_program_and_a_quantity_are_optional(stack):
    assert created(stack, service(program=None, quantity=None))["detail"] == {
        "kind": "service_request",
        "product_reference": reference("service", ids.OTHER_SERVICE),
        "do_not_perform": False,
        "status": "scheduled",
    }


def test_a_service_unit_is_named_even_without_its_system(stack):
    quantity = created(stack, service(quantity={"value": 2, "code": "PIECE"}))["detail"]["quantity"]
    assert quantity == {"value": 2, "code": "PIECE", "unit": "шт"}


def test_the_signed_original_is_kept_and_a_repeat_has_no_second_effect(stack):
    content = service()
    body = stack.signed(content)
    links = stack.write("POST", ACTIVITIES, body).ok()
    assert stack.write("POST", ACTIVITIES, body).ok() == links
    [(name, original)] = stack.originals().items()
    assert name.startswith(f"activities/{content['id']}/")
    assert original == base64.b64decode(body["signed_data"])
    assert stack.sms() == []


def test_a_refused_activity_leaves_nothing_behind(stack):
    content = service(program=reference("medical_program", ids.EMPTY_PROGRAM))
    assert stack.create_activity(content).status == 422
    assert stack.get(f"{ACTIVITIES}/{content['id']}").refusal == (404, "Activity not found")
    assert stack.originals() == {}
    assert passes(stack)


def test_an_id_is_used_once_across_all_plans(stack):
    taken = 409, "Activity with such id already exists"
    content = service() | {"id": ids.ACTIVITY.upper()}
    assert stack.create_activity(content).refusal == taken
    stack.put(stack.stored(PLAN).changed(id=UNKNOWN))
    url = f"/api/patients/{ids.PATIENT}/care_plans/{UNKNOWN}/activities"
    assert stack.write("POST", url, stack.signed(content)).refusal == taken


def test_the_user_must_be_the_signer(stack):
    answer = stack.write("POST", ACTIVITIES, stack.signed(service(), stack.specialist))
    assert answer.refusal == (409, "Signer DRFO doesn't match with requester tax_id")


def test_the_content_must_be_signed_and_have_an_id(stack):
    answer = stack.write("POST", ACTIVITIES, {"signed_data": base64.b64encode(b"{}").decode()})
    assert answer.refusal == (422, "Invalid signed content", "$.signed_data")
    content = service()
    del content["id"]
    assert stack.create_activity(content).refusal == (422, "required property id was not present", "$.id")


def test_prequalifys_rules_run_in_the_job_with_the_contents_paths(stack):
    answer = stack.create_activity(service(do_not_perform=True))
    assert answer.refusal == (422, "not allowed in enum", "$.detail.do_not_perform")
    assert stack.create_activity(service(), stack.specialist).refusal == (403, "Access denied")
    stack.change(Patient.at(ids.PATIENT), status="inactive")
    assert stack.create_activity(service()).refusal == (409, "Person is not active")


@pytest.mark.parametrize(
    ("patient_id", "message"), [(UNKNOWN, "Patient not found"), (ids.OFFLINE_PATIENT, "Care plan not found")]
)
def test_what_the_path_names_must_exist_before_a_job_is_made(stack, patient_id, message):
    url = f"/api/patients/{patient_id}/care_plans/{ids.CARE_PLAN}/activities"
    assert stack.request("POST", url, {"signed_data": "AA=="}).refusal == (404, message)


def test_the_legal_entity_is_checked_before_a_job_is_made(stack):
    stack.change(LegalEntity.at(DOCTOR.legal_entity_id), status="CLOSED")
    answer = stack.request("POST", ACTIVITIES, {"signed_data": "AA=="})
    assert answer.refusal == (409, "client_id refers to legal entity that is not active")


def test_a_slow_queue_does_not_end_the_plan(stack, time_travel):
    set_plan_period(stack, clock.now() - timedelta(days=9), clock.now())
    accepted = stack.request("POST", ACTIVITIES, stack.signed(service()))
    assert accepted.status == 202
    time_travel.shift(timedelta(days=2))
    stack.work()
    assert stack.job_result(accepted).status == 200


@pytest.mark.usefixtures("worker_keeps_up")
def test_a_caller_who_waits_gets_the_activity_or_the_refusal(stack):
    content, prefer = service(), {"Prefer": "wait=10"}
    answer = stack.request("POST", ACTIVITIES, stack.signed(content), headers=prefer)
    assert (answer.status, answer.data) == (201, stack.activity(content["id"]))
    assert answer.body["meta"]["url"].endswith(f"{ACTIVITIES}/{content['id']}")
    answer = stack.request("POST", ACTIVITIES, stack.signed(service()), headers=prefer)
    assert (answer.status, answer.error["rule"]) == (422, "duplicate_activity")
