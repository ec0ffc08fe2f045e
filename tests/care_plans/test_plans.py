"""A care plan over the API, from its creation to its end."""

import re
from datetime import timedelta

from esoz import clock
from esoz.care_plans.models import CarePlan
from esoz.protocol import limits
from esoz.records.models import MedicalRecord
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import Employee
from esoz.registry.patients import Patient
from esoz_tools.sample import examples, ids
from esoz_tools.sample.examples import concept, reference
from tests.approvals.asking import ask, events, granted
from tests.care_plans.drafts import ICD10, NOT_IN_ENUM, PLAN, UNKNOWN, cancel
from tests.care_plans.endpoints_plans import full_plan
from tests.support.stack import PATIENT

PLANS = f"{PATIENT}/care_plans"
DENIED = 403, "Access denied"
ENCOUNTER = MedicalRecord.at(ids.PATIENT, "encounter", ids.ENCOUNTER)
DIABETES = [concept(ICD10, "E11.9")]


def create(stack, by=None, url=PLANS, **changes):
    return stack.write("POST", url, stack.signed(examples.care_plan(**changes), by), by=by)


def created(stack, by=None, **changes):
    """Its id."""
    return create(stack, by, **changes).ok()[0]["href"].rpartition("/")[2]


def get(stack, plan_id, by=None):
    return stack.get(f"{PLANS}/{plan_id}", by=by)


def history(stack, plan_id):
    plan = get(stack, plan_id).ok()
    assert plan["status"] == plan["status_history"][-1]["status"]
    return [entry["status"] for entry in plan["status_history"]]


def add_activity(stack, plan_id, by=None):
    by = by or stack.doctor
    names = {"care_plan": reference("care_plan", plan_id), "author": reference("employee", by.employee_id)}
    return stack.write(
        "POST", f"{PLANS}/{plan_id}/activities", stack.signed(examples.activity() | names, by), by=by
    )


def cancel_plan(stack, plan_id, by=None, **changes):
    content = examples.care_plan_cancellation_of(get(stack, plan_id).ok()) | changes
    return stack.write("PATCH", f"{PLANS}/{plan_id}/actions/cancel", stack.signed(content, by), by=by)


def complete_plan(stack, plan_id):
    return stack.write("PATCH", f"{PLANS}/{plan_id}/actions/complete", examples.care_plan_completion())


def test_get_returns_what_was_signed_and_the_patient_gets_the_number(stack, time_travel):
    content, now = full_plan(), clock.format_instant(clock.now())
    [link] = stack.write("POST", PLANS, stack.signed(content)).ok()
    assert link == {"entity": "care_plan", "href": f"{PLANS}/{content['id']}"}
    answer = stack.get(link["href"])
    number, user, clinic = answer.ok()["requisition"], ids.DOCTOR.user_id, ids.DOCTOR.legal_entity_id
    name = f"{ids.DOCTOR.last_name} {ids.DOCTOR.first_name} {ids.DOCTOR.second_name}"
    assert answer.data == content | {
        "author": content["author"] | {"display_value": name},
        "subject": reference("patient", ids.PATIENT) | {"display_value": None},
        "managing_organization": reference("legal_entity", clinic)
        | {"display_value": stack.stored(LegalEntity.at(clinic)).name},
        "requisition": number,
        "status_history": [{"status": "new", "inserted_at": now, "inserted_by": user}],
        "inserted_at": now,
        "inserted_by": user,
        "updated_at": now,
        "updated_by": user,
    }
    method = {"type": "OTP", "phone_number": "+38093*****85"}
    assert answer.body["urgent"] == {"informing_method_current": method}
    assert re.fullmatch(r"\d{4}(-\d{4}){3}", number)
    assert stack.sms() == [(ids.PATIENT_PHONE, f"Номер вашого плану лікування: {number}")]


def test_a_number_that_is_taken_is_drawn_again(stack, monkeypatch):
    numbers = iter(["1111-1111-1111-1111"] * 2 + ["2222-2222-2222-2222"])
    monkeypatch.setattr("esoz.care_plans.operations.create_care_plan.new_number", lambda: next(numbers))
    assert [get(stack, created(stack)).ok()["requisition"][:4] for _ in range(2)] == ["1111", "2222"]


def test_the_content_is_checked(stack):
    start, plan = examples.in_days(1), reference("care_plan", UNKNOWN)
    offline = f"/api/patients/{ids.OFFLINE_PATIENT}/care_plans"
    taken = 409, "Care plan with such id already exists"
    unknown_method = "Authentication method doesn't exist, is inactive or does not belong to this person"
    assert [
        create(stack, id=ids.CARE_PLAN).refusal,
        create(stack, url=offline, id=created(stack)).refusal,
        create(stack, category=concept("eHealth/care_plan_categories", "none")).refusal,
        create(stack, terms_of_service=concept("PROVIDING_CONDITION", "none")).refusal,
        create(stack, addresses=[*DIABETES, concept("eHealth/ICPC2/condition_codes", "T90")]).refusal,
        create(stack, encounter=reference("encounter", ids.OFFLINE_ENCOUNTER)).refusal[:2],
        create(stack, period={"start": examples.in_days(-400)}).refusal,
        create(stack, period={"start": start, "end": examples.in_days(0)}).refusal,
        create(stack, part_of=plan).refusal,
        create(stack, supporting_info=[reference("procedure", UNKNOWN)]).refusal[:2],
        create(stack, contributor=[reference("employee", UNKNOWN)]).refusal[:2],
        create(stack, inform_with={"auth_method_id": UNKNOWN}).refusal[:2],
    ] == [
        taken,
        taken,
        (422, NOT_IN_ENUM, "$.category.coding[0].code"),
        (422, NOT_IN_ENUM, "$.terms_of_service.coding[0].code"),
        (422, NOT_IN_ENUM, "$.addresses[1].coding[0].system"),
        (422, "Encounter with such id is not found"),
        (422, "Care plan start date must be greater than Encounter period start", "$.period.start"),
        (422, "End date must be greater than or equal the start date", "$.period.end"),
        (422, "Care plan with such id is not found", "$.part_of.identifier.value"),
        (422, "Procedure with such ID is not found"),
        (422, "Invalid employee status"),
        (422, unknown_method),
    ]
    assert len(stack.sms()) == 1


def test_who_may_make_a_plan_and_for_whom(stack):
    specialist = reference("employee", ids.SPECIALIST.employee_id)
    stranger = create(stack, stack.specialist, author=specialist)
    assert stranger.refusal[:2] == (422, "Encounter belongs to another legal entity")
    by_another = stack.signed(examples.care_plan(), stack.specialist)
    assert stack.write("POST", PLANS, by_another).error["rule"] == "signer_mismatch"
    # Each change is found before the earlier ones.
    doctor, clinic = Employee.at(ids.DOCTOR.employee_id), LegalEntity.at(ids.DOCTOR.legal_entity_id)
    stack.change(ENCOUNTER, status="entered_in_error")
    assert create(stack).refusal[:2] == (422, 'Encounter in "entered_in_error" status can not be referenced')
    stack.set("CARE_PLAN_CLASS_1_SPECIALITIES_ALLOWED", ["ENDOCRINOLOGY"])
    assert create(stack).refusal == (409, "Invalid employee speciality")
    for key, change, refusal in [
        (doctor, {"employee_type": "ASSISTANT"}, (422, "Invalid employee type")),
        (doctor, {"status": "DISMISSED"}, DENIED),
        (Patient.at(ids.PATIENT), {"verification_status": "NOT_VERIFIED"}, (409, "Patient is not verified")),
        (Patient.at(ids.PATIENT), {"status": "inactive"}, (409, "Person is not active")),
        (clinic, {"type": "EMERGENCY"}, (409, "Action is not allowed for the legal entity type")),
        (clinic, {"status": "CLOSED"}, (409, "Legal entity must be ACTIVE")),
    ]:
        stack.change(key, **change)
        assert create(stack).refusal[:2] == refusal


def test_the_first_activity_needs_an_approval_and_moves_the_plan_and_its_rivals(stack):
    first, second = created(stack, addresses=DIABETES), created(stack, addresses=DIABETES)
    assert add_activity(stack, first).refusal == DENIED
    for plan_id in (first, second):
        granted(stack, "care_plan", plan_id, by=stack.doctor)
        add_activity(stack, plan_id).ok()
    assert (history(stack, first), history(stack, second)) == (
        ["new", "active", "terminated"],
        ["new", "active"],
    )
    assert get(stack, ids.CARE_PLAN).ok()["status"] == "terminated"
    assert events(stack, stack.doctor, "CarePlan") == sorted(
        [(ids.CARE_PLAN, "terminated"), (first, "active"), (first, "terminated"), (second, "active")]
    )


def test_another_clinics_plan_ends_only_with_the_patients_confirmation(stack):
    stack.change(ENCOUNTER, legal_entity_id=ids.SPECIALIST.legal_entity_id)
    theirs = {"author": reference("employee", ids.SPECIALIST.employee_id), "addresses": DIABETES}
    by, inpatient = stack.specialist, concept("PROVIDING_CONDITION", "INPATIENT")
    unconfirmed = created(stack, by, terms_of_service=inpatient, **theirs)
    assert ask(stack, "care_plan", unconfirmed).ok()["is_verified"]
    add_activity(stack, unconfirmed, by).ok()
    assert get(stack, ids.CARE_PLAN).ok()["status"] == "active"

    confirmed = created(stack, by, **theirs)
    granted(stack, "care_plan", confirmed)
    add_activity(stack, confirmed, by).ok()
    assert [get(stack, each).ok()["status"] for each in (ids.CARE_PLAN, unconfirmed)] == ["terminated"] * 2
    assert events(stack, stack.doctor, "CarePlan") == [(ids.CARE_PLAN, "terminated")]


def test_the_author_cancels_with_an_approval_and_a_colleague_only_once_the_author_has_left(stack):
    plan_id, colleague = created(stack), stack.colleague_of(stack.doctor)
    granted(stack, "care_plan", plan_id, by=colleague)
    assert [cancel_plan(stack, plan_id, by).refusal for by in (stack.doctor, colleague)] == [DENIED] * 2
    granted(stack, "care_plan", plan_id, by=stack.doctor)
    differs = 422, "Signed content doesn't match with previously created care plan", "$.signed_data"
    assert cancel_plan(stack, plan_id, title="Інша назва").refusal == differs
    reason = concept("eHealth/care_plan_cancel_reasons", "none")
    unknown = cancel_plan(stack, plan_id, status_reason=reason).refusal
    assert unknown == (422, NOT_IN_ENUM, "$.status_reason.coding[0].code")
    assert complete_plan(stack, plan_id).refusal == (409, "Care plan has no one completed activity")
    stack.change(Employee.at(ids.DOCTOR.employee_id), status="DISMISSED")
    stack.set("ANSWER_FORMAT", "openapi")
    cancel_plan(stack, plan_id, colleague).ok()
    assert history(stack, plan_id) == ["new", "cancelled"]
    assert events(stack, colleague, "CarePlan") == [(plan_id, "cancelled")]
    assert add_activity(stack, plan_id, colleague).refusal[:2] == (422, "Invalid care plan status")


def test_a_loaded_plan_is_read_with_what_it_has_and_ends_after_its_activities(stack):
    period = stack.stored(PLAN).period.model_dump(mode="json")
    assert get(stack, ids.CARE_PLAN).ok() == {
        "id": ids.CARE_PLAN,
        "title": "Лікування цукрового діабету",
        "status": "active",
        "intent": "order",
        "period": period,
        "subject": reference("patient", ids.PATIENT) | {"display_value": None},
        "managing_organization": reference("legal_entity", ids.DOCTOR.legal_entity_id)
        | {"display_value": None},
        "terms_of_service": concept("PROVIDING_CONDITION", "OUTPATIENT"),
        "category": concept("eHealth/care_plan_categories", "class_1"),
        "addresses": DIABETES,
        "status_history": [],
    }
    still_open = 409, "Care plan has scheduled or in-progress activities"
    assert [end(stack, ids.CARE_PLAN).refusal for end in (cancel_plan, complete_plan)] == [still_open] * 2
    cancel(stack).ok()
    stack.change(Patient.at(ids.PATIENT), status="inactive")
    cancel_plan(stack, ids.CARE_PLAN).ok()
    assert history(stack, ids.CARE_PLAN) == ["cancelled"]
    ended = 409, "Care plan in status cancelled cannot be completed"
    assert complete_plan(stack, ids.CARE_PLAN).refusal == ended


def test_the_lists_filter_and_leave_out_what_may_not_be_read(stack):
    sample, later = reference("care_plan", ids.CARE_PLAN), {"start": examples.in_days(400)}
    first = created(stack, based_on=sample, category=concept("eHealth/care_plan_categories", "diabetics"))
    second = created(
        stack, part_of=sample, period=later, encounter=reference("encounter", ids.SECOND_ENCOUNTER)
    )
    granted(stack, "care_plan", first, access_level="read")

    def listed(query="", by=None):
        return [plan["id"] for plan in stack.get(f"/api/v2{PLANS[4:]}?{query}", by=by).ok()]

    day, number = clock.kyiv_date(clock.now() + timedelta(days=9000)), get(stack, first).ok()["requisition"]
    expected = {
        "part_of=": [second, first, ids.CARE_PLAN],
        "status=new": [second, first],
        f"based_on={ids.CARE_PLAN}": [first],
        f"part_of={ids.CARE_PLAN}": [second],
        f"encounter_id={ids.ENCOUNTER}": [first],
        f"period_date={day}": [second],
        f"period_date={clock.kyiv_date(clock.now())}": [first, ids.CARE_PLAN],
        f"requisition={number.replace('-', '')}": [first],
        f"legal_entity_id={UNKNOWN}": [],
        "category=diabetics": [first],
        "addresses=E11.9": [ids.CARE_PLAN],
    }
    assert {query: listed(query) for query in expected} == expected
    assert (listed(by=stack.specialist), get(stack, second, stack.specialist).refusal) == ([first], DENIED)
    [short] = stack.get(PLANS, by=stack.specialist).ok()
    assert {"title", "category", "addresses"} & short.keys() == set()


def test_the_number_shows_a_stranger_the_summary_and_whose_it_is(stack):
    plan_id = created(stack)
    [summary, _] = stack.get(PLANS).ok()

    def found(number, more=""):
        return stack.get(f"/api/care_plans?requisition={number}{more}", by=stack.outsider).ok()

    [plan] = found(summary["requisition"].replace("-", "%20"))
    assert (plan["identity"]["first_name"], plan) == ("М.", summary | {"identity": plan["identity"]})
    assert [found(summary["requisition"], "&status=active"), found("0000"), found(plan_id)] == [[], [], []]


def test_a_clinic_has_only_so_many_plans_of_a_patient_and_anothers_do_not_count(stack, monkeypatch):
    monkeypatch.setattr(limits, "PLANS", 2)
    loaded = stack.stored(CarePlan.at(ids.PATIENT, ids.CARE_PLAN))
    stack.put(loaded.changed(id=UNKNOWN, managing_organization_id=stack.outsider.legal_entity_id))
    full = (409, "A legal entity can not have more than 2 care plans of one patient")
    assert [create(stack).refusal for _ in range(2)] == [None, full]
