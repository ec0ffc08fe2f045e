"""Prequalify and qualify: a verdict for each program."""

import pytest

from esoz.registry.program_products import ProgramService
from esoz_tools.sample import examples, ids
from tests.referrals import world
from tests.referrals.world import UNKNOWN, prequalify
from tests.support.stack import REFERRALS

VALID = {
    "program_id": ids.PROGRAM,
    "program_name": "Програма медичних гарантій (зразок)",
    "status": "VALID",
    "rejection_reason": None,
}
NOT_INCLUDED = {
    "program_id": ids.EMPTY_PROGRAM,
    "program_name": "Стоматологічна допомога (зразок)",
    "status": "INVALID",
    "rejection_reason": "Service is not included in the program",
}


def qualify(stack, referral_id, *program_ids, **more):
    body = {"programs": examples.programs(*program_ids), **more}
    url = f"/api/service_requests/{referral_id}/actions/qualify"
    return stack.request("POST", url, body, by=stack.specialist)


def reasons(result):
    return [verdict["rejection_reason"] for verdict in result.ok()]


def test_prequalify_answers_in_the_order_asked_and_stores_nothing(stack):
    answer = prequalify(stack, examples.referral(), ids.EMPTY_PROGRAM, ids.PROGRAM)
    assert (answer.status, answer.body["meta"]["type"], answer.data) == (200, "list", [NOT_INCLUDED, VALID])
    assert answer.body["urgent"] == {
        "authentication_method_current": {"type": "OTP", "number": "+38093*****85"}
    }
    assert reasons(prequalify(stack, examples.referral(based_on=examples.based_on()))) == [None]
    stack.work()
    assert (stack.get(REFERRALS).ok(), stack.sms(), stack.remaining()) == ([], [], 10)


def test_prequalify_names_the_method_by_which_the_patient_would_be_told(stack):
    def method(**changes):
        return prequalify(stack, examples.referral(**changes)).body["urgent"]["authentication_method_current"]

    offline = {"id": world.new_id(), "type": "OFFLINE", "default": True}
    guardian = {"id": world.new_id(), "type": "THIRD_PERSON", "person_id": UNKNOWN}
    stack.change(world.PATIENT, id=UNKNOWN)
    stack.change(world.PATIENT, authentication_methods=[offline, guardian])
    assert method() == {"type": "OFFLINE", "number": None}
    chosen = {"auth_method_id": guardian["id"]}
    assert method(inform_with=chosen) == {"type": "THIRD_PERSON", "number": "+38093*****85"}
    stack.change(world.PATIENT, authentication_methods=[])
    assert method() is None


def test_prequalify_takes_a_draft_without_id_and_program(stack):
    body = {"service_request": examples.referral(), "programs": []}
    assert dict(stack.request("POST", f"{REFERRALS}/prequalify", body).violations) == {
        "$.service_request.id": "schema does not allow additional properties",
        "$.service_request.program": "schema does not allow additional properties",
    }


def test_qualify_gives_verdicts_and_changes_nothing(stack):
    referral = stack.created(program=None)
    answer = qualify(stack, referral["id"], ids.PROGRAM, ids.EMPTY_PROGRAM, unknown_key=1)
    assert (answer.status, answer.data) == (200, [VALID, NOT_INCLUDED])
    assert stack.referral(referral["id"]) == referral


def test_both_routes_reject_for_the_reasons_of_steps_18_and_19(stack):
    needs_plan = world.add_program(stack, medical_program_settings={"care_plan_required": True})
    closed = ProgramService(
        id=world.new_id(), program_id=ids.EMPTY_PROGRAM, service_id=ids.SERVICE, request_allowed=False
    )
    stack.put(closed)
    programs = (ids.MEDICATION_PROGRAM, needs_plan, ids.EMPTY_PROGRAM, UNKNOWN)
    referral_id = stack.created()["id"]
    for ask in (
        lambda *asked: prequalify(stack, examples.referral(), *asked),
        lambda *asked: qualify(stack, referral_id, *asked),
    ):
        assert ask(*programs).refusal == (422, "Program not found", "$.programs[3].identifier.value")
        assert reasons(ask(*programs[:3])) == [
            "Invalid program type",
            "Care plan and activity with the same program should be present in request",
            "Service request is not allowed for this service(service_group) in this programm",
        ]


def test_both_routes_hold_a_referral_to_its_activitys_program(stack):
    programs = (ids.PROGRAM, world.add_program(stack))
    content = examples.referral(based_on=examples.based_on())
    stack.create(content).ok()
    differs = [None, "Program from activity should be equal to program from request"]
    assert reasons(prequalify(stack, content, *programs)) == differs
    assert reasons(qualify(stack, content["id"], *programs)) == differs
    world.change_activity(stack, program=None)
    unexpected = ["Program should not be present in request for this activity"]
    assert reasons(prequalify(stack, content)) == unexpected
    assert reasons(qualify(stack, content["id"])) == unexpected


def test_qualify_needs_a_referral_and_references_to_programs(stack):
    assert qualify(stack, UNKNOWN).refusal == (404, "Service request not found")
    answer = qualify(stack, UNKNOWN, programs=[{"id": ids.PROGRAM}])
    assert answer.violations == [
        ("$.programs[0].identifier", "required property identifier was not present"),
        ("$.programs[0].id", "schema does not allow additional properties"),
    ]


@pytest.mark.parametrize("change", [{"status": "CLOSED"}, {"type": "PHARMACY"}])
def test_qualify_is_for_a_legal_entity_that_could_take_the_referral(stack, change):
    referral_id = stack.created()["id"]
    stack.change(world.HOSPITAL, **change)
    assert qualify(stack, referral_id).refusal == (409, "Action is not allowed for the legal entity")


@pytest.mark.parametrize("ending", ["recall", "cancel", "serve"])
def test_an_ended_referral_is_not_qualified(stack, ending):
    referral_id = stack.created()["id"]
    stack.use(referral_id, stack.specialist).ok()
    assert reasons(qualify(stack, referral_id)) == [None]
    getattr(stack, ending)(referral_id).ok()
    assert qualify(stack, referral_id).refusal == (409, "service request has wrong status")


def test_qualify_and_use_ask_about_the_activity_and_the_plan_but_not_the_quantity(stack, june):
    referral_id = stack.created(based_on=examples.based_on(), quantity=examples.pieces(10))["id"]

    def refusals():
        return {qualify(stack, referral_id).refusal, stack.use(referral_id, stack.specialist).refusal}

    june.move_to(world.at("2026-12-31T21:59:59Z"))
    assert reasons(qualify(stack, referral_id)) == [None]
    june.move_to(world.at("2026-12-31T22:00:00Z"))
    assert refusals() == {(409, "Care plan expired")}
    stack.change(world.CARE_PLAN, status="terminated")
    assert refusals() == {(409, "Care plan is not active")}
    world.change_activity(stack, status="cancelled")
    assert refusals() == {(409, "Invalid activity status")}


def test_a_holder_completes_although_the_plan_was_terminated(stack):
    referral_id = stack.created(based_on=examples.based_on())["id"]
    stack.use(referral_id, stack.specialist).ok()
    stack.change(world.CARE_PLAN, status="terminated")
    assert stack.serve(referral_id).refusal is None
