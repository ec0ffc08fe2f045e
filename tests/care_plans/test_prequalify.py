"""Prequalify as a whole: `urgent`, what it costs, and the page's own example."""

import json
from contextlib import contextmanager
from pathlib import Path

import pytest

from esoz.approvals.models import LoadedApproval
from esoz.registry.legal_entities import Division
from esoz.registry.organizations import Employee
from esoz.registry.patients import Patient
from esoz.registry.products import Medication, Service
from esoz.registry.program_products import ProgramMedication, ProgramService
from esoz.registry.programs import Program
from esoz_tools.sample import examples, ids
from esoz_tools.sample.examples import concept, reference
from esoz_tools.sample.ids import DOCTOR, sample_id
from tests.care_plans.drafts import (
    DETAIL,
    ICD10,
    NOT_IN_ENUM,
    ON_INSULIN,
    PLAN,
    UNKNOWN,
    at,
    dose,
    medication,
    prequalify,
    record,
    service,
)

PAGE = Path(__file__).parents[3] / "shared/spec/pages/prequalify-care-plan-activity.txt"
# The example gives this one id to its author, plan, condition, division, performer and program.
EXAMPLE_ID = "9183a36b-4d45-4244-9339-63d81cd08d9c"
EXAMPLE_SERVICE = "97d57238-ffbe-4335-92ea-28d4de117ea3"

OTP = {"id": sample_id("otp"), "type": "OTP", "phone_number": "+380671234567"}
OFFLINE = {"id": sample_id("offline"), "type": "OFFLINE"}
THIRD_PERSON = {"id": sample_id("third"), "type": "THIRD_PERSON", "person_id": ids.OFFLINE_PATIENT}


@contextmanager
def dynamodb_calls(stack):
    calls = []

    def note(model, **_):
        calls.append(model.name)

    events = stack.backend.table.client.meta.events
    events.register("before-call.dynamodb", note)
    try:
        yield calls
    finally:
        events.unregister("before-call.dynamodb", note)


def current_method(stack):
    return prequalify(stack).body["urgent"]["authentication_method_current"]


@pytest.mark.parametrize(
    ("methods", "current"),
    [
        ([OTP], {"type": "OTP", "number": "+38067*****67"}),
        ([OFFLINE], {"type": "OFFLINE", "number": None}),
        ([OTP, OFFLINE | {"default": True}], {"type": "OFFLINE", "number": None}),
        ([OTP | {"default": True, "is_active": False}, OFFLINE], {"type": "OFFLINE", "number": None}),
        ([THIRD_PERSON], {"type": "THIRD_PERSON", "number": None}),
        ([OTP | {"ended_at": "2020-01-01T00:00:00Z"}], None),
        ([], None),
    ],
)
def test_urgent_names_the_patients_current_method(stack, methods, current):
    stack.change(Patient.at(ids.PATIENT), authentication_methods=methods)
    assert current_method(stack) == current


def test_urgent_masks_a_third_persons_number(stack):
    stack.change(Patient.at(ids.PATIENT), authentication_methods=[THIRD_PERSON])
    stack.change(Patient.at(ids.OFFLINE_PATIENT), authentication_methods=[OTP])
    assert current_method(stack) == {"type": "THIRD_PERSON", "number": "+38067*****67"}


def test_prequalify_stores_and_sends_nothing(stack):
    with dynamodb_calls(stack) as calls:
        assert prequalify(stack, service(), ids.PROGRAM, ids.EMPTY_PROGRAM).status == 200
        assert prequalify(stack, service(status="completed")).status == 422
    assert set(calls) == {"BatchGetItem", "Query"}
    assert stack.deliver("JobQueue", "worker") == stack.deliver("FollowUpQueue", "notifier") == 0
    assert (stack.originals(), stack.sms()) == ({}, [])


def test_thirty_programs_and_references_take_as_many_calls_as_one(stack):
    program_ids, reasons = [], []
    for number in range(30):
        program = Program(id=sample_id(f"program {number}"), name=f"Програма {number}", type="medication")
        brand = Medication(id=sample_id(f"brand {number}"), name=f"Марка {number}", type="BRAND")
        member = ProgramMedication(
            id=brand.id, program_id=program.id, brand_id=brand.id, innm_dosage_id=ids.MEDICATION
        )
        kind = ("condition", "observation", "diagnostic_report", "clinical_impression")[number % 4]
        reason = record(kind, f"reason {number}", "E11.9")
        stack.put(program, brand, member, reason)
        program_ids.append(program.id)
        reasons.append(reference(kind, reason.id))

    def calls_for(count):
        content = medication(reason_reference=[*ON_INSULIN, *reasons][:count])
        with dynamodb_calls(stack) as calls:
            verdicts = prequalify(stack, content, *program_ids[:count]).ok()
        assert [verdict["status"] for verdict in verdicts] == ["VALID"] * count
        return sorted(calls)

    assert calls_for(1) == calls_for(30) == ["BatchGetItem"] * 4 + ["Query"] * 9


def example_written_out():
    product = reference("service", EXAMPLE_SERVICE)
    product["identifier"]["type"]["text"] = ""
    duration = {"value": 10, "comparator": ">", "unit": "доба", "system": "eHealth/ucum/units", "code": "day"}
    repeat = {"bounds_duration": duration, "count": 10, "count_max": 20, "frequency": 1, "frequency_max": 4}
    repeat |= {"duration": 15, "duration_max": 25, "duration_unit": "day"}
    repeat |= {"period": 1, "period_max": 3, "period_unit": "day"}
    repeat |= {"day_of_week": ["mon"], "time_of_day": ["16:00:00"], "when": ["WAKE"], "offset": 20}
    content = service(
        product_reference=product,
        reason_code=[concept(ICD10, "X85")],
        reason_reference=[reference("condition", EXAMPLE_ID)],
        goal=[concept("eHealth/care_plan_activity_goals", "diabetes_treatment")],
        quantity=dose(13, "MG"),
        daily_amount=dose(13.5, "MG"),
        scheduled_timing={
            "event": ["2018-08-02T10:45:16Z"],
            "repeat": repeat,
            "code": concept("TIMING_ABBREVIATION", "Q4H"),
        },
        location=reference("division", EXAMPLE_ID),
        performer=reference("employee", EXAMPLE_ID),
        description="Some activity description",
    )
    content |= {"author": reference("employee", EXAMPLE_ID), "care_plan": reference("care_plan", EXAMPLE_ID)}
    return examples.activity_prequalification(content, EXAMPLE_ID)


def example_from_the_page():
    if not PAGE.exists():
        pytest.skip("the specification is not beside the repository")
    text = PAGE.read_text(encoding="utf-8").replace("\N{NO-BREAK SPACE}", " ")
    return json.JSONDecoder().raw_decode(text, text.index('{\n  "activity"'))[0]


def test_the_example_is_written_out_as_the_page_has_it():
    assert example_written_out() == example_from_the_page()


@pytest.mark.parametrize("example", [example_written_out, example_from_the_page])
def test_the_pages_example_passes_once_its_service_is_not_measured_in_milligrams(stack, time_travel, example):
    time_travel.move_to(at("2018-08-01T09:00:00Z"))
    plan = stack.stored(PLAN)
    period = plan.period.changed(start=at("2018-07-01T00:00:00Z"), end=at("2018-12-31T00:00:00Z"))
    stack.put(
        plan.changed(id=EXAMPLE_ID, period=period),
        stack.stored(Employee.at(DOCTOR.employee_id)).changed(id=EXAMPLE_ID),
        stack.stored(Division.at(DOCTOR.division_id)).changed(id=EXAMPLE_ID),
        record("condition", "example").changed(id=EXAMPLE_ID),
        LoadedApproval(
            id=UNKNOWN,
            patient_id=ids.PATIENT,
            employee_id=EXAMPLE_ID,
            care_plan_id=EXAMPLE_ID,
            access_level="write",
        ),
        Service(id=EXAMPLE_SERVICE, name="Послуга", code="S200"),
        Program(id=EXAMPLE_ID, name="Fee-For-Service", type="service"),
        ProgramService(id=UNKNOWN, program_id=EXAMPLE_ID, service_id=EXAMPLE_SERVICE),
    )
    url = f"/api/patients/{ids.PATIENT}/care_plans/{EXAMPLE_ID}/activities/prequalify"
    body = example()
    detail = body["activity"]["detail"]

    answer = stack.request("POST", url, body)
    assert answer.refusal == (422, NOT_IN_ENUM, f"{DETAIL}.quantity.system")
    assert answer.error["rule"] == "wrong_unit_system"
    detail["quantity"] = examples.pieces(13)
    assert stack.request("POST", url, body).error["rule"] == "daily_units_differ"
    del detail["daily_amount"]
    answer = stack.request("POST", url, body)
    assert (answer.status, answer.data[0]["status"]) == (200, "VALID")
    assert answer.body["urgent"] == {
        "authentication_method_current": {"type": "OTP", "number": "+38093*****85"}
    }
