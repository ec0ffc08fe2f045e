"""What an approval opens, for whom, for how long, and what is refused."""

from datetime import timedelta

from esoz import clock
from esoz.care_plans.models import CarePlan
from esoz.protocol import limits
from esoz.records.models import MedicalRecord
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import Employee
from esoz.registry.patients import AuthenticationMethod, Patient
from esoz_tools.sample import examples, ids
from esoz_tools.sample.examples import reference
from tests.approvals.asking import (
    APPROVALS,
    UNKNOWN,
    access_of,
    act,
    ask,
    granted,
    last_code,
    reads_episode,
    verify,
)

PLAN = "care_plan", ids.CARE_PLAN
FIRST = "$.resources[0].identifier.value"
GRANTEE = "$.granted_to.identifier.value"
OFFLINE = f"/api/patients/{ids.OFFLINE_PATIENT}/approvals"
NO_METHOD = 409, "Person hasn't active authentication methods. It is necessary to add"
FLOODED = 429, "Too many unverified approvals for this patient. Try again later"


def test_the_job_answers_200_with_the_approval_and_the_patient_gets_a_code(stack, time_travel):
    author = reference("employee", ids.DOCTOR.employee_id)
    accepted = stack.request("POST", APPROVALS, examples.approval(*PLAN, created_by=author))
    stack.work()
    answer = stack.get(accepted.data["links"][0]["href"])

    assert (answer.status, answer.data["status"], answer.data["status_code"]) == (200, "processed", 200)
    approval = answer.data["response_data"]
    assert approval == {
        "id": approval["id"],
        "granted_resources": [reference(*PLAN) | {"display_value": None}],
        "granted_resource_types": [],
        "granted_to": author | {"display_value": None},
        "access_level": "write",
        "is_verified": False,
        "expires_at": clock.format_instant(clock.now() + timedelta(days=365)),
        "reason": None,
        "created_by": author | {"display_value": None},
        "authorize_with": None,
        "authentication_method_current": {"type": "OTP", "number": "+38093*****85"},
    }
    assert stack.get(answer.data["links"][0]["href"]).ok() == approval
    assert stack.sms() == [("+380930000085", f"Код авторизації дій в системі eHealth: {last_code(stack)}")]


def test_a_job_that_is_waited_for_answers_201_with_the_approval(stack, monkeypatch):
    monkeypatch.setattr("time.sleep", lambda _: stack.work())
    answer = stack.request("POST", APPROVALS, examples.approval(*PLAN), headers={"Prefer": "wait=5"})
    assert (answer.status, answer.data) == (201, stack.get(f"{APPROVALS}/{answer.data['id']}").ok())


def test_it_opens_its_resource_to_its_grantee_alone_and_only_once_verified(stack):
    approval = ask(stack).ok()
    assert not reads_episode(stack)
    assert verify(stack, approval, last_code(stack)).ok() == approval | {"is_verified": True}
    colleague = stack.colleague_of(stack.specialist)
    assert [reads_episode(stack, user) for user in (stack.specialist, colleague)] == [True, False]
    access = access_of(stack, stack.specialist)
    assert (access.writes("episode_of_care", ids.EPISODE), access.reads_patient()) == (False, False)


def test_each_block_has_its_lifetime(stack, time_travel):
    def days(*resource, **changes):
        ends = ask(stack, *resource, **changes).ok()["expires_at"]
        return round((clock.parse_instant(ends) - clock.now()) / timedelta(days=1), 2)

    blocks = [("encounter", ids.ENCOUNTER), ("patient", ids.PATIENT)]
    assert [*(days(*block) for block in blocks), days(*PLAN, access_level="read")] == [90, 2, 365]
    for name, minutes in {"": 1440, "PATIENT_": 720, "CARE_PLAN_": 4320}.items():
        stack.set(f"{name}APPROVAL_EXPIRATION", minutes)
    assert [*(days(*block) for block in blocks), days(*PLAN, access_level="read")] == [1, 0.5, 3]


def test_an_approval_on_the_patient_opens_everything_for_two_days(stack, time_travel):
    granted(stack, "patient", ids.PATIENT)
    time_travel.shift(timedelta(hours=47))
    assert reads_episode(stack)
    time_travel.shift(timedelta(hours=1))
    assert not reads_episode(stack)


def test_the_shape_of_the_block(stack):
    patient, group = reference("patient", ids.PATIENT), reference("forbidden_group", UNKNOWN)
    level = 'Resource types ["{}"] not allowed to use {} access_level'.format
    clinic = reference("legal_entity", ids.SPECIALIST.legal_entity_id)
    both = [reference(*PLAN), reference("episode_of_care", ids.EPISODE)]
    assert [
        ask(stack, resources=None).refusal,
        ask(stack, patient=patient).refusal,
        ask(stack, resources=None, forbidden_group=group).refusal,
        ask(stack, child_resource=reference("procedure", ids.PROCEDURE)).refusal,
        ask(stack, resources=None, person=reference("person", ids.PATIENT)).refusal,
        ask(stack, "specimen", UNKNOWN).refusal,
        ask(stack, access_level="write").refusal,
        ask(stack, "patient", ids.PATIENT, access_level="write").refusal,
        ask(stack, "encounter", ids.ENCOUNTER, access_level="read").refusal,
        ask(stack, resources=both).refusal,
        ask(stack, granted_to=clinic).refusal[:2],
    ] == [
        (422, "At least one of the parameters must be present", "$"),
        (422, "Only one of the parameters must be present", "$"),
        (422, "Approvals on forbidden_group are not offered", "$.forbidden_group"),
        (422, "Approvals on child_resource are not offered", "$.child_resource"),
        (422, "Approvals on person are not offered", "$.person"),
        (422, "Approvals on specimen are not offered", "$.resources[0].identifier.type.coding[0].code"),
        (422, level("episode_of_care", "write"), "$.access_level"),
        (422, level("patient", "write"), "$.access_level"),
        (422, level("encounter", "read"), "$.access_level"),
        (422, "Approval for care plan can not contain other entities", "$.resources"),
        (422, "$.resource. value is not allowed in enum"),
    ]
    assert stack.sms() == []


def test_the_resources_must_be_the_patients_and_in_force(stack):
    stack.change(MedicalRecord.at(ids.PATIENT, "episode_of_care", ids.EPISODE), status="entered_in_error")
    report = "diagnostic_report", ids.DIAGNOSTIC_REPORT
    stack.change(MedicalRecord.at(ids.PATIENT, *report), status="entered_in_error")
    assert [
        ask(stack, "encounter", ids.OFFLINE_ENCOUNTER).refusal,
        ask(stack, "patient", ids.OFFLINE_PATIENT).refusal,
        ask(stack).refusal,
        ask(stack, "diagnostic_report", UNKNOWN).refusal,
        ask(stack, *report).refusal,
        ask(stack, "care_plan", UNKNOWN).refusal,
        ask(stack, *PLAN).refusal,
    ] == [
        (404, "Encounter not found"),
        (404, "Patient not found"),
        (422, "Episode is canceled", FIRST),
        (422, "Diagnostic report with such id is not found", FIRST),
        (422, 'Diagnostic report in "entered_in_error" status can not be referenced', FIRST),
        (422, "Care plan with such id is not found", FIRST),
        (422, "User is not allowed to write care plan from another legal_entity", FIRST),
    ]


def test_who_asks_and_for_whom(stack):
    doctor, colleague = reference("employee", ids.DOCTOR.employee_id), stack.colleague_of(stack.specialist)
    stack.change(Employee.at(colleague.employee_id), status="DISMISSED")
    other_clinic = reference("legal_entity", ids.DOCTOR.legal_entity_id)
    assert [
        ask(stack, granted_to=doctor).refusal,
        ask(stack, granted_to=reference("employee", colleague.employee_id)).refusal,
        ask(stack, "patient", ids.PATIENT, granted_to=other_clinic).refusal,
        ask(stack, created_by=doctor).refusal[:2],
    ] == [
        (422, f"Employee {ids.DOCTOR.employee_id} doesn't belong to your legal entity", GRANTEE),
        (422, "Should be active", GRANTEE),
        (422, "Approval can be granted only to your legal entity", GRANTEE),
        (422, "User is not allowed to create approval for the employee"),
    ]
    stack.change(Patient.at(ids.PATIENT), status="inactive")
    assert ask(stack).refusal == (409, "Person is not active")
    stack.change(LegalEntity.at(ids.SPECIALIST.legal_entity_id), status="CLOSED")
    assert ask(stack).refusal == (409, "client_id refers to legal entity that is not active")


def test_an_offline_patient_gets_no_sms_and_verify_needs_no_code(stack):
    approval = ask(stack, "patient", ids.OFFLINE_PATIENT, url=OFFLINE).ok()
    url, by = f"{OFFLINE}/{approval['id']}", stack.specialist
    assert (approval["authentication_method_current"], stack.sms()) == (
        {"type": "OFFLINE", "number": None},
        [],
    )
    resent = stack.write("PATCH", f"{url}/actions/resend", by=by)
    assert resent.refusal == (409, "Patient has no active OTP authentication method")
    # What a real client sends when its user cancels.
    assert stack.request("PATCH", url, {"status": "inactive"}, by=by).status == 422
    assert not access_of(stack, by, ids.OFFLINE_PATIENT).reads_patient()
    assert stack.request("PATCH", url, by=by).ok()["is_verified"]
    assert access_of(stack, by, ids.OFFLINE_PATIENT).reads_patient()


def test_a_third_person_gets_the_code_and_one_out_of_reach_waives_nothing(stack):
    method = AuthenticationMethod(id=UNKNOWN, type="THIRD_PERSON", person_id=ids.PATIENT, default=True)
    stack.change(Patient.at(ids.OFFLINE_PATIENT), authentication_methods=[method])
    approval = ask(stack, "patient", ids.OFFLINE_PATIENT, url=OFFLINE).ok()
    assert approval["authentication_method_current"] == {"type": "THIRD_PERSON", "number": "+38093*****85"}
    assert [phone for phone, _ in stack.sms()] == [ids.PATIENT_PHONE]
    assert verify(stack, approval, None, url=OFFLINE).status == 422
    verify(stack, approval, last_code(stack), url=OFFLINE).ok()
    stack.change(Patient.at(ids.PATIENT), authentication_methods=[])
    assert ask(stack, "patient", ids.OFFLINE_PATIENT, url=OFFLINE).refusal == NO_METHOD
    assert ask(stack).refusal == NO_METHOD


def test_authorize_with_chooses_among_the_patients_active_methods(stack):
    [usual] = stack.stored(Patient.at(ids.PATIENT)).authentication_methods
    second = usual.changed(id=ids.sample_id("second"), phone_number="+380670000011", default=False)
    ended = second.changed(id=UNKNOWN, is_active=False)
    stack.change(Patient.at(ids.PATIENT), authentication_methods=[usual, second, ended])
    assert ask(stack, authorize_with=second.id).ok()["authorize_with"] == second.id
    assert [phone for phone, _ in stack.sms()] == ["+380670000011"]
    unknown = "Authentication method doesn't exist, is inactive or does not belong to this person"
    assert ask(stack, authorize_with=ended.id).refusal == (422, unknown, "$.authorize_with")


def test_a_prepersons_approval_is_active_at_once(stack):
    stack.change(Patient.at(ids.PATIENT), preperson=True, authentication_methods=[])
    approval = ask(stack).ok()
    assert (approval["is_verified"], approval["authentication_method_current"]) == (True, None)
    assert (reads_episode(stack), stack.sms()) == (True, [])


def test_an_inpatient_plan_needs_no_code_in_its_own_hospital_alone(stack):
    stack.change(CarePlan.at(ids.PATIENT, ids.CARE_PLAN), terms_of_service="INPATIENT")
    colleague = stack.colleague_of(stack.doctor)
    assert (ask(stack, *PLAN, by=colleague).ok()["is_verified"], stack.sms()) == (True, [])
    assert access_of(stack, colleague).writers_of(ids.CARE_PLAN) == {colleague.employee_id}
    assert (ask(stack, *PLAN, access_level="read").ok()["is_verified"], len(stack.sms())) == (False, 1)


def test_ten_unverified_approvals_stop_the_flood_and_not_the_patients_doctor(stack, time_travel):
    granted(stack, by=stack.outsider)
    flood = [ask(stack, by=stack.outsider).ok() for _ in range(10)]
    act(stack, "cancel", flood[0], stack.outsider).ok()
    assert ask(stack, by=stack.outsider).refusal == FLOODED
    assert ask(stack, by=stack.colleague_of(stack.outsider)).refusal == FLOODED
    assert len(stack.sms()) == 11
    granted(stack)
    assert [ask(stack).status for _ in range(2)] == [200, 429]
    time_travel.shift(timedelta(minutes=61))
    ask(stack, by=stack.outsider).ok()


def test_a_clinic_has_only_so_many_approvals_of_a_patient_in_a_year(stack, monkeypatch, time_travel):
    monkeypatch.setattr(limits, "APPROVALS_IN_A_YEAR", 2)
    stack.change(Patient.at(ids.PATIENT), preperson=True)
    full = (429, "A legal entity can not have more than 2 approvals of one patient in a year")
    assert [ask(stack).refusal for _ in range(3)] == [None, None, full]
    ask(stack, by=stack.outsider).ok()
    time_travel.move_to(clock.now() + timedelta(days=366))
    ask(stack).ok()
