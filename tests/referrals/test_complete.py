from datetime import timedelta

import pytest

from esoz.registry.program_products import ProgramService
from esoz_tools.sample import examples, ids
from esoz_tools.sample.examples import completion, concept, reference
from tests.referrals import world
from tests.referrals.world import UNKNOWN, named

REASONS = "eHealth/service_request_complete_reasons"
NOTHING = (
    409,
    "Service request must be referenced by an encounter, diagnostic report or procedure to be completed",
)
PROGRAM_SERVICE = "$.program_service.identifier.value"
ANOTHER_SERVICE = (422, "Program service does not match the service that was provided", PROGRAM_SERVICE)
HELD_BY_ANOTHER = (409, "Service request is used by another legal entity")


def complete(stack, referral, record=None, by=None, **changes):
    body = completion(completed_with=record, **changes)
    return stack.act("complete", referral["id"], body, by or stack.specialist)


def refused(message):
    return 422, message, "$.completed_with.identifier.value"


def unfit(category):
    return refused(f"Service request with category {category} could not be completed with current resource")


def held(stack, category="counselling", **changes):
    referral = stack.created(category, **changes)
    stack.use(
        referral["id"], stack.specialist, used_by_division=reference("division", ids.SPECIALIST.division_id)
    ).ok()
    return referral


def program_service_of(service_id):
    return reference("program_service", ids.program_service_id(service_id))


def test_under_a_program_only_the_holder_completes(stack, june):
    referral = stack.created(based_on=examples.based_on(), quantity=examples.pieces(4))
    assert complete(stack, referral).refusal == HELD_BY_ANOTHER
    stack.use(referral["id"], stack.specialist).ok()
    assert stack.act("complete", referral["id"], completion(), stack.doctor).refusal == HELD_BY_ANOTHER

    visit = stack.add_result(referral["id"])
    used = stack.referral(referral["id"])
    june.shift(timedelta(days=1))
    reason, program_service = concept(REASONS, "default"), ids.program_service_id(ids.SERVICE)
    complete(
        stack,
        referral,
        visit,
        status_reason=reason,
        program_service=reference("program_service", program_service),
        unknown_key=1,
    ).ok()
    now = "2026-06-11T09:00:00.000Z"
    assert stack.referral(referral["id"]) == used | {
        "status": "completed",
        "status_reason": reason,
        "status_history": [
            *used["status_history"],
            {"status": "completed", "status_reason": reason, "inserted_at": now},
        ],
        "program_processing_status": "completed",
        "program_processing_status_history": [
            *used["program_processing_status_history"],
            {
                "program_processing_status": "completed",
                "inserted_at": now,
                "inserted_by": ids.SPECIALIST.user_id,
            },
        ],
        "completed_with": visit | {"display_value": None},
        "remaining_quantity": used["quantity"] | {"value": 3},
        "program_service": named("program_service", program_service),
        "updated_at": now,
    }
    assert (stack.remaining(), len(stack.sms())) == (6, 1)


def test_a_held_referral_is_in_progress(stack):
    referral = held(stack)
    stack.change(world.stored_referral(referral), program_processing_status="in_queue")
    assert stack.serve(referral["id"]).refusal == (409, "Invalid program processing status status")


def test_without_a_program_the_clinic_that_served_it_completes(stack):
    referral = stack.created(program=None)
    visit = stack.add_result(referral["id"])
    assert complete(stack, referral, visit, stack.outsider).refusal == refused(
        "Could not complete service request with an entity, created by another legal entity"
    )
    assert complete(stack, referral, by=stack.outsider).refusal == NOTHING
    complete(stack, referral, visit).ok()
    completed = stack.referral(referral["id"])
    assert (completed["status"], completed["completed_with"]) == (
        "completed",
        visit | {"display_value": None},
    )
    assert "program_processing_status" not in completed


def test_the_visit_at_which_it_was_written_does_not_complete_it(stack):
    referral, visit = stack.created(program=None), reference("encounter", ids.ENCOUNTER)
    unconnected = refused("Encounter is not connected with this SR")
    assert world.read(stack, referral, stack.outsider).status == 403
    assert complete(stack, referral, visit, stack.outsider).refusal == unconnected
    stack.change(world.record("encounter", ids.ENCOUNTER), service_request_id=referral["id"])
    assert complete(stack, referral, visit, stack.doctor).refusal == unconnected
    assert complete(stack, referral, by=stack.doctor).refusal == NOTHING


def test_one_visit_completes_one_referral(stack):
    first, second = held(stack), stack.created(program=None)
    visit = stack.add_result(first["id"])
    complete(stack, first, visit).ok()
    unconnected = refused("Encounter is not connected with this SR")
    assert complete(stack, second, visit).refusal == unconnected
    stack.change(world.record("encounter", visit["identifier"]["value"]), service_request_id=second["id"])
    assert complete(stack, second, visit).refusal == unconnected
    assert complete(stack, second).refusal == NOTHING


@pytest.mark.parametrize(
    ("category", "kinds"),
    [
        ("laboratory_procedure", ["diagnostic_report"]),
        ("imaging", ["diagnostic_report"]),
        ("counselling", ["encounter"]),
        ("hospitalization", ["encounter"]),
        ("transfer_of_care", ["encounter"]),
        ("diagnostic_procedure", ["encounter", "diagnostic_report"]),
        ("surgical_procedure", ["encounter", "procedure"]),
        ("education", ["encounter", "diagnostic_report", "procedure"]),
    ],
)
def test_each_category_has_the_kinds_that_complete_it(stack, category, kinds):
    for kind in ("encounter", "diagnostic_report", "procedure"):
        referral = stack.created(category, program=None)
        refusal = complete(stack, referral, stack.add_result(referral["id"], kind=kind)).refusal
        assert refusal == (None if kind in kinds else unfit(category))


def test_a_setting_replaces_the_kinds_of_its_category(stack):
    stack.set("SERVICE_REQUEST_COUNSELLING_COMPLETED_WITH_CODES", ["procedure"])
    referral = held(stack)
    assert complete(stack, referral, stack.add_result(referral["id"])).refusal == unfit("counselling")
    assert complete(stack, referral, stack.add_result(referral["id"], kind="procedure")).refusal is None


@pytest.mark.parametrize("category", ["hospitalization", "transfer_of_care"])
def test_a_stay_ends_with_a_discharge_and_any_service_of_the_program(stack, category):
    referral = held(stack, category)
    ward_round = stack.add_result(referral["id"], type="service_delivery_location")
    assert complete(stack, referral, ward_round).refusal == unfit(category)
    discharge = stack.add_result(referral["id"], type="discharge")
    assert (
        complete(stack, referral, discharge, program_service=program_service_of(ids.SERVICE)).refusal is None
    )


def test_a_loaded_record_may_lack_its_maker_type_and_episode(stack):
    referral = held(stack, "hospitalization")
    bare = world.add_record(stack, "encounter", service_request_id=referral["id"])
    assert complete(stack, referral, bare).refusal is None


def test_an_encounters_episode_is_active(stack):
    referral = held(stack)
    visit = stack.add_result(referral["id"])
    stack.change(world.record("episode_of_care", ids.EPISODE), status="closed")
    assert complete(stack, referral, visit).refusal == refused(
        "Encounter refers to episode that is not active"
    )
    assert complete(stack, referral).refusal == NOTHING


def test_the_record_is_a_live_one_of_the_patient(stack):
    referral = stack.created("education", program=None)
    for record, message in (
        (reference("encounter", ids.OFFLINE_ENCOUNTER), "Encounter with such ID is not found"),
        (reference("diagnostic_report", UNKNOWN), "Diagnostic report with such ID is not found"),
        (
            stack.add_result(referral["id"], kind="procedure", status="not_done"),
            "Procedure in not_done status can not be referenced",
        ),
        (
            stack.add_result(referral["id"], kind="diagnostic_report", status="entered_in_error"),
            "Diagnostic report in entered_in_error status can not be referenced",
        ),
    ):
        assert complete(stack, referral, record).refusal == refused(message)
    assert complete(stack, referral, reference("condition", ids.CONDITION)).refusal == (
        422,
        "value is not allowed in enum",
        "$.completed_with.identifier.type.coding[0].code",
    )


def test_with_no_record_named_some_record_passes_the_same_checks(stack):
    referral = stack.created(program=None)
    world.add_record(stack, "observation", service_request_id=referral["id"])
    stack.add_result(referral["id"], status="entered_in_error")
    stack.add_result(referral["id"], kind="procedure")
    stack.add_result(referral["id"], service_request_id=UNKNOWN)
    assert complete(stack, referral).refusal == NOTHING
    stack.add_result(referral["id"])
    assert stack.act("complete", referral["id"], by=stack.specialist).refusal is None


def test_the_program_service_and_the_reason_are_checked(stack):
    referral = held(stack)
    visit = stack.add_result(referral["id"])
    foreign = ProgramService(id=world.new_id(), program_id=ids.EMPTY_PROGRAM, service_id=ids.SERVICE)
    stack.put(foreign)
    stack.change(world.PROGRAM_SERVICE, is_active=False)
    for entry, message in (
        (reference("program_service", UNKNOWN), "Program service does not exist"),
        (program_service_of(ids.SERVICE), "Program service does not exist"),
        (
            reference("program_service", foreign.id),
            "Program service with such ID is not found in the service request's program",
        ),
        (
            program_service_of(ids.SERVICE_GROUP),
            "Program service with service group is not allowed for completing current resource",
        ),
        (
            program_service_of(ids.OTHER_SERVICE),
            "Program service does not match the service that was provided",
        ),
    ):
        assert complete(stack, referral, visit, program_service=entry).refusal == (
            422,
            message,
            PROGRAM_SERVICE,
        )
    assert complete(stack, referral, visit, status_reason=concept(REASONS, "cured")).refusal == (
        422,
        "value is not allowed in enum",
        "$.status_reason.coding[0].code",
    )


@pytest.mark.parametrize(
    ("category", "kind"), [("laboratory_procedure", "Diagnostic report"), ("surgical_procedure", "Procedure")]
)
def test_another_service_does_not_complete_it_even_with_its_own_program_service(stack, category, kind):
    referral = held(stack, category)
    record = stack.add_result(referral["id"], service_id=ids.OTHER_SERVICE)
    for entry in (None, program_service_of(ids.OTHER_SERVICE)):
        assert complete(stack, referral, record, program_service=entry).refusal == refused(
            f"{kind} is for another service than the service request"
        )
        assert complete(stack, referral, program_service=entry).refusal == NOTHING


def test_under_a_group_the_program_service_is_the_one_that_the_report_names(stack):
    referral = held(stack, "imaging", code=reference("service_group", ids.SERVICE_GROUP))
    report = stack.add_result(referral["id"], service_id=ids.OTHER_SERVICE)
    wrong, right = program_service_of(ids.SERVICE), program_service_of(ids.OTHER_SERVICE)
    for named_record in (report, None):
        assert complete(stack, referral, named_record, program_service=wrong).refusal == ANOTHER_SERVICE
    assert complete(stack, referral, report, program_service=right).refusal is None


def test_a_report_that_names_no_service_is_of_the_referrals(stack):
    referral = held(stack, "imaging")
    report = stack.add_result(referral["id"], service_id=None)
    wrong, right = program_service_of(ids.SERVICE), program_service_of(ids.SERVICE_OF_CATEGORY["imaging"])
    assert complete(stack, referral, report, program_service=wrong).refusal == ANOTHER_SERVICE
    assert complete(stack, referral, report, program_service=right).refusal is None
