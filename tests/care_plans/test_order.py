"""Where several rules fail, the first on the page answers."""

from esoz.registry.legal_entities import LegalEntity
from esoz.registry.patients import Patient
from esoz_tools.sample import ids
from esoz_tools.sample.examples import concept, in_days, reference
from esoz_tools.sample.ids import DOCTOR, SPECIALIST
from tests.care_plans.drafts import (
    DETAIL,
    ICD10,
    IMPRESSION,
    ON_INSULIN,
    PLAN,
    UNKNOWN,
    dose,
    medication,
    prequalify,
    service,
)
from tests.support.stack import ACTIVITIES


def test_schema_errors_come_together_and_before_any_rule(stack):
    stack.change(LegalEntity.at(DOCTOR.legal_entity_id), status="CLOSED")
    detail = {"kind": "diet", "location": reference("employee", UNKNOWN), "colour": "red"}
    body = {"activity": {"id": UNKNOWN, "detail": detail}, "programs": []}
    answer = stack.request("POST", f"{ACTIVITIES}/prequalify", body)
    assert answer.status == 422
    assert dict(answer.violations) == {
        "$.activity.id": "schema does not allow additional properties",
        "$.activity.author": "required property author was not present",
        "$.activity.care_plan": "required property care_plan was not present",
        f"{DETAIL}.kind": "value is not allowed in enum",
        f"{DETAIL}.location.identifier.type.coding[0].code": "value is not allowed in enum",
        f"{DETAIL}.do_not_perform": "required property do_not_perform was not present",
        f"{DETAIL}.status": "required property status was not present",
        f"{DETAIL}.colour": "schema does not allow additional properties",
    }


def test_the_registrys_faults_come_in_the_pages_order(stack):
    clinic, patient = LegalEntity.at(DOCTOR.legal_entity_id), Patient.at(ids.PATIENT)
    content = service(product_reference=None) | {
        "care_plan": reference("care_plan", UNKNOWN),
        "author": reference("employee", UNKNOWN),
    }
    last_to_first = [
        (PLAN, {"managing_organization_id": SPECIALIST.legal_entity_id}, "not_managing_organization"),
        (patient, {"verification_status": "NOT_VERIFIED"}, "patient_not_verified"),
        (patient, {"status": "inactive"}, "person_not_active"),
        (PLAN, {"period": {"start": in_days(-9), "end": in_days(-2)}}, "care_plan_ended"),
        (PLAN, {"status": "completed"}, "care_plan_final"),
        (clinic, {"type": "PHARMACY"}, "legal_entity_type_not_allowed"),
        (clinic, {"status": "CLOSED"}, "legal_entity_not_active"),
    ]
    assert prequalify(stack, content | {"care_plan": service()["care_plan"]}).error["rule"] == (
        "author_not_allowed"
    )
    assert prequalify(stack, content).error["rule"] == "care_plan_mismatch"
    for key, change, rule in last_to_first:
        stack.change(key, **change)
        assert prequalify(stack, content).error["rule"] == rule


def test_the_details_faults_come_in_the_pages_order(stack):
    stack.change(IMPRESSION, effective_date_time=in_days(-400))
    repeat = {"time_of_day": ["noon"]}
    bounds = {"bounds_range": {"low": {"value": 2}, "high": {"value": 999}}}
    first_to_last = [
        ("product_reference", reference("medication", UNKNOWN), "medication_not_found"),
        ("reason_code", [concept(ICD10, "Z0")], "unknown_reason_code"),
        ("reason_reference", [*ON_INSULIN, reference("condition", UNKNOWN)], "medical_record_not_found"),
        ("reason_reference", ON_INSULIN, "impression_too_old"),
        ("goal", [concept("eHealth/care_plan_activity_goals", "none")], "unknown_goal"),
        ("quantity", dose(1, "ML"), "not_the_medications_unit"),
        ("scheduled_string", "Щоранку", "rival_fields"),
        ("scheduled_timing", {"event": [in_days(999)], "repeat": {"when": ["X"]}}, "event_outside_plan"),
        (
            "scheduled_timing",
            {"repeat": {"bounds_period": {"start": in_days(999)}, "when": ["X"]}},
            "start_outside_plan",
        ),
        (
            "scheduled_timing",
            {"repeat": {"bounds_duration": {"value": 999}, "when": ["X"]}},
            "duration_outside_plan",
        ),
        ("scheduled_timing", {"repeat": bounds | {"when": ["X"]}}, "unknown_event_timing"),
        ("scheduled_timing", {"repeat": bounds | {"day_of_week": ["X"]}}, "high_outside_plan"),
        ("scheduled_timing", {"repeat": repeat | {"day_of_week": ["X"]}}, "unknown_day_of_week"),
        ("scheduled_timing", {"repeat": repeat}, "bad_time_of_day"),
        ("location", reference("division", UNKNOWN), "division_not_active"),
        ("performer", reference("employee", UNKNOWN), "invalid_employee_status"),
        ("daily_amount", dose(1, "MG"), "daily_units_differ"),
        ("do_not_perform", True, "do_not_perform"),
        ("status", "completed", "activity_not_scheduled"),
        ("program", reference("medical_program", UNKNOWN), "program_not_found"),
    ]
    faults = {}
    for field, value, rule in reversed(first_to_last):
        faults[field] = value
        assert prequalify(stack, medication(**faults)).error["rule"] == rule
