"""A program's verdict in prequalify, which is a refusal in create."""

import pytest

from esoz.registry.organizations import Employee
from esoz.registry.products import Medication
from esoz.registry.program_products import ProgramMedication, ProgramService
from esoz.registry.programs import Program
from esoz_tools.sample import ids
from esoz_tools.sample.examples import reference
from esoz_tools.sample.ids import DOCTOR, sample_id
from tests.care_plans.drafts import (
    ICD10,
    ON_INSULIN,
    PLAN,
    UNKNOWN,
    device,
    device_class,
    group,
    medication,
    passes,
    prequalify,
    service,
    set_program,
)

ICPC2 = "eHealth/ICPC2/condition_codes"
PROGRAM_PATH = "$.detail.program.identifier.value"
FORBIDDEN = "Forbidden to create care plan activity for this medication!"
NO_MEDICATION = "Medication is not included in the program"
SPECIALITY = "Author's specialty doesn't allow to create activity with medical program from request"
DIAGNOSIS = "Care plan diagnosis is not allowed for the medical program"
TERMS = "Care plan's terms of service are not allowed for the medical program"
CATEGORY = "Clinical impression with patient category should be present in request for this medical program"

BRAND_IN_PROGRAM = ProgramMedication(
    id=sample_id("program medication"),
    program_id=ids.MEDICATION_PROGRAM,
    brand_id=ids.BRAND,
    innm_dosage_id=ids.MEDICATION,
)


def rejection_reason(stack, content=None):
    [verdict] = prequalify(stack, content).ok()
    assert verdict["status"] == ("INVALID" if verdict["rejection_reason"] else "VALID")
    return verdict["rejection_reason"]


def test_each_program_gets_a_verdict_in_the_order_sent(stack):
    valid = {
        "program_id": ids.PROGRAM,
        "program_name": "Програма медичних гарантій (зразок)",
        "status": "VALID",
        "rejection_reason": None,
    }
    invalid = {
        "program_id": ids.EMPTY_PROGRAM,
        "program_name": "Стоматологічна допомога (зразок)",
        "status": "INVALID",
        "rejection_reason": "Service is not included in the program",
    }
    assert prequalify(stack, service(), ids.PROGRAM, ids.EMPTY_PROGRAM).ok() == [valid, invalid]
    answer = prequalify(stack, service(), ids.EMPTY_PROGRAM, ids.PROGRAM.upper(), ids.EMPTY_PROGRAM)
    assert (answer.status, answer.data) == (200, [invalid, valid, invalid])


@pytest.mark.parametrize("program_id", [UNKNOWN, ids.EMPTY_PROGRAM])
def test_an_unknown_or_inactive_program_refuses_the_request(stack, program_id):
    stack.change(Program.at(ids.EMPTY_PROGRAM), is_active=False)
    answer = prequalify(stack, service(), ids.PROGRAM, program_id)
    assert answer.refusal == (422, "Program not found", "$.programs[1].identifier.value")
    answer = stack.create_activity(service(program=reference("medical_program", program_id)))
    assert answer.refusal == (422, "Program not found", PROGRAM_PATH)


@pytest.mark.parametrize(
    ("draft", "reason"),
    [
        (medication, NO_MEDICATION),
        (service, "Service is not included in the program"),
        (group, "Service group is not included in the program"),
        (device, "Device is not included in the program"),
        (device_class, "Device is not included in the program"),
    ],
)
def test_the_product_must_be_in_the_program(stack, draft, reason):
    content = draft(program=reference("medical_program", ids.EMPTY_PROGRAM))
    assert rejection_reason(stack, content) == reason
    answer = stack.create_activity(content)
    assert (answer.refusal, answer.error["rule"]) == ((422, reason, PROGRAM_PATH), "product_not_in_program")


def test_a_service_must_be_an_active_member_whether_or_not_it_may_be_requested(stack):
    member = ProgramService.at(ids.program_service_id(ids.OTHER_SERVICE))
    stack.change(member, request_allowed=False)
    assert rejection_reason(stack) is None
    stack.change(member, is_active=False)
    assert rejection_reason(stack) == "Service is not included in the program"


@pytest.mark.parametrize("key", [BRAND_IN_PROGRAM.key(), Medication.at(ids.BRAND)], ids=["member", "brand"])
def test_a_medication_needs_an_active_brand_that_is_an_active_member(stack, key):
    stack.change(key, is_active=False)
    assert rejection_reason(stack, medication()) == NO_MEDICATION


def test_a_medication_closed_to_activities_refuses_the_request(stack):
    stack.put(BRAND_IN_PROGRAM.changed(care_plan_activity_allowed=False))
    set_program(stack, ids.MEDICATION_PROGRAM, speciality_types_allowed=["SURGERY"])
    answer = prequalify(stack, medication(), ids.EMPTY_PROGRAM, ids.MEDICATION_PROGRAM)
    assert answer.refusal == (422, FORBIDDEN, "$.programs[1].identifier.value")
    assert stack.create_activity(medication()).refusal == (422, FORBIDDEN, PROGRAM_PATH)


def test_one_active_brand_open_to_activities_is_enough(stack):
    brand = Medication(id=sample_id("second brand"), name="Метформін-Інший", type="BRAND")
    member = BRAND_IN_PROGRAM.changed(id=UNKNOWN, brand_id=brand.id)
    stack.put(BRAND_IN_PROGRAM.changed(care_plan_activity_allowed=False), brand, member)
    assert passes(stack, medication())
    stack.put(brand.changed(is_active=False))
    assert prequalify(stack, medication()).refusal[:2] == (422, FORBIDDEN)


@pytest.mark.parametrize(
    ("setting", "ours", "other", "reason", "rule"),
    [
        ("speciality_types_allowed", "FAMILY_DOCTOR", "SURGERY", SPECIALITY, "speciality_not_allowed"),
        ("conditions_icd10_am_allowed", "E11.9", "E11", DIAGNOSIS, "diagnosis_not_allowed"),
        ("providing_conditions_allowed", "OUTPATIENT", "INPATIENT", TERMS, "terms_not_allowed"),
        ("patient_categories_allowed", "insulin_1", "insulin_2", CATEGORY, "patient_category_missing"),
    ],
)
def test_each_setting_of_a_program_admits_only_what_it_lists(stack, setting, ours, other, reason, rule):
    content = service(reason_reference=ON_INSULIN)
    for admitting in ([other, ours], []):
        set_program(stack, **{setting: admitting})
        assert rejection_reason(stack, content) is None
    set_program(stack, **{setting: [other]})
    assert rejection_reason(stack, content) == reason
    answer = stack.create_activity(content)
    assert (answer.refusal, answer.error["rule"]) == ((422, reason, PROGRAM_PATH), rule)


@pytest.mark.parametrize(
    ("addresses", "icd10", "icpc2", "reason"),
    [
        ([(ICPC2, "T90")], None, ["T90"], None),
        ([(ICPC2, "T90")], ["E11.9"], ["T90"], None),
        ([(ICD10, "I10"), (ICD10, "E11.9")], ["E11.9"], ["T90"], None),
        ([(ICD10, "T90")], ["E11.9"], ["T90"], DIAGNOSIS),
        ([(ICPC2, "T90")], ["T90"], None, DIAGNOSIS),
        ([], None, ["T90"], DIAGNOSIS),
    ],
)
def test_a_diagnosis_is_looked_for_in_the_list_of_its_own_dictionary(stack, addresses, icd10, icpc2, reason):
    stack.change(PLAN, addresses=[{"system": system, "code": code} for system, code in addresses])
    set_program(stack, conditions_icd10_am_allowed=icd10, conditions_icpc2_allowed=icpc2)
    assert rejection_reason(stack) == reason


def test_what_is_absent_meets_no_setting_and_reasons_come_in_the_pages_order(stack):
    stack.change(Employee.at(DOCTOR.employee_id), speciality=None)
    stack.change(PLAN, addresses=[], terms_of_service=None)
    content = service(reason_reference=[reference("condition", ids.CONDITION)])
    settings = {}
    for setting, allowed, reason in [
        ("patient_categories_allowed", ["insulin_1", "E11.9"], CATEGORY),
        ("providing_conditions_allowed", ["OUTPATIENT"], TERMS),
        ("conditions_icd10_am_allowed", ["E11.9"], DIAGNOSIS),
        ("speciality_types_allowed", ["FAMILY_DOCTOR"], SPECIALITY),
    ]:
        settings[setting] = allowed
        set_program(stack, **settings)
        assert rejection_reason(stack, content) == reason
    assert rejection_reason(stack, medication(program=content["detail"]["program"])) == NO_MEDICATION
