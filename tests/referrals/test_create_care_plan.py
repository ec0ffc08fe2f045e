"""Create's steps 7.3, 17.3, 18, 19, 23 and 24: the program, the quantity and the care plan activity."""

import pytest

from esoz.registry.program_products import ProgramService
from esoz_tools.sample import ids
from esoz_tools.sample.examples import based_on, in_days, pieces, reference, referral
from tests.referrals import world
from tests.referrals.world import UNKNOWN, change_activity, create, draft_refusal, minutes

PROGRAM = "$.program.identifier.value"
PLAN = "$.based_on[0].identifier.value"
ACTIVITY = "$.based_on[1].identifier.value"
EXHAUSTED = (409, "The number of available services according to the care plan activity has been exhausted")
UNITS_DIFFER = (422, "Units of quantity field should be equal to units of activity's quantity")
OUTSIDE_PLAN = (422, "Occurrence must be within care plan period range")
GROUP = reference("service_group", ids.SERVICE_GROUP)


def program(program_id):
    return reference("medical_program", program_id)


def test_the_program_exists_and_is_active(stack):
    assert create(stack, program=program(UNKNOWN)).refusal == (422, "Program not found", PROGRAM)
    stack.change(world.PROGRAM, is_active=False, type="medication")
    assert create(stack).refusal == (422, "Program not found", PROGRAM)


def test_the_program_is_for_services(stack):
    refusal = create(stack, program=program(ids.MEDICATION_PROGRAM)).refusal
    assert refusal == (422, "Invalid program type", PROGRAM)


def test_a_program_may_require_a_care_plan(stack):
    stack.change(world.PROGRAM, medical_program_settings={"care_plan_required": True})
    assert create(stack).refusal == (
        422,
        "Care plan and activity with the same program should be present in request",
        PROGRAM,
    )
    assert create(stack, based_on=based_on()).refusal is None


def test_a_program_that_requires_a_care_plan_is_named_by_the_request_and_the_activity(stack):
    stack.change(world.PROGRAM, medical_program_settings={"care_plan_required": True})
    assert create(stack, based_on=based_on(), program=None).refusal == (
        422,
        "Program from activity should be present in request",
        "$.program",
    )
    change_activity(stack, program=program(world.add_program(stack)))
    differs = "Program from activity should be equal to program from request"
    assert create(stack, based_on=based_on()).refusal == (422, differs, PROGRAM)
    change_activity(stack, program=None)
    required = "Care plan and activity with the same program should be present in request"
    assert create(stack, based_on=based_on()).refusal == (422, required, PROGRAM)
    [verdict] = world.prequalify(stack, referral(based_on=based_on())).ok()
    assert (verdict["status"], verdict["rejection_reason"]) == ("INVALID", required)


def test_the_activitys_program_is_named_and_no_other(stack):
    assert create(stack, based_on=based_on(), program=None).refusal == (
        409,
        "Program from activity should be present in request",
    )
    assert create(stack, based_on=based_on(), program=program(world.add_program(stack))).refusal == (
        422,
        "Program from activity should be equal to program from request",
        PROGRAM,
    )


def test_an_activity_without_a_program_takes_none(stack):
    change_activity(stack, program=None)
    assert create(stack, based_on=based_on()).refusal == (
        422,
        "Program should not be present in request for this activity",
        PROGRAM,
    )
    assert create(stack, based_on=based_on(), program=None).refusal is None


def test_the_service_is_an_active_member_of_the_program(stack):
    refused = (422, "Service is not included in the program", PROGRAM)
    assert create(stack, program=program(ids.EMPTY_PROGRAM)).refusal == refused
    stack.change(world.PROGRAM_SERVICE, is_active=False, request_allowed=False)
    assert create(stack).refusal == refused
    stack.put(ProgramService(id=world.new_id(), program_id=ids.PROGRAM, service_id=ids.SERVICE))
    assert create(stack).refusal is None


def test_the_program_allows_requests_for_the_service(stack):
    stack.change(world.PROGRAM_SERVICE, request_allowed=False)
    assert create(stack).refusal == (
        422,
        "Service request is not allowed for this service(service_group) in this programm",
        PROGRAM,
    )


def test_based_on_has_two_items(stack):
    plan, activity = based_on()
    assert create(stack, based_on=[plan]).refusal == (
        422,
        "expected a minimum of 2 items but got 1",
        "$.based_on",
    )
    assert draft_refusal(stack, based_on=[]) is None
    assert draft_refusal(stack, based_on=[plan, activity, activity]) == (
        422,
        "expected a maximum of 2 items but got 3",
        "$.based_on",
    )


def test_based_on_has_a_plan_and_an_activity_in_either_order(stack):
    plan, activity = based_on()
    assert draft_refusal(stack, based_on=[activity, plan]) is None
    no_plan, no_activity = "Care plan with such id is not found", "Activity with such id is not found"
    assert draft_refusal(stack, based_on=[activity, activity]) == (422, no_plan, "$.based_on")
    assert draft_refusal(stack, based_on=[plan, plan]) == (422, no_activity, "$.based_on")


def test_the_care_plan_is_the_patients(stack):
    not_found = (422, "Care plan with such id is not found", PLAN)
    assert create(stack, based_on=based_on(care_plan_id=UNKNOWN)).refusal == not_found
    stack.put(stack.stored(world.CARE_PLAN).changed(id=UNKNOWN, patient_id=ids.OFFLINE_PATIENT))
    assert draft_refusal(stack, based_on=based_on(care_plan_id=UNKNOWN)) == not_found


def test_the_care_plan_is_active(stack):
    stack.change(world.CARE_PLAN, status="terminated")
    assert create(stack, based_on=based_on(UNKNOWN)).refusal == (422, "Care plan is not active", PLAN)


@pytest.mark.parametrize("occurrence", [None, {"start": "2026-06-20T00:00:00Z"}])
def test_a_plan_that_has_ended_takes_no_referral(stack, june, occurrence):
    ended = (422, "Care Plan end date is expired", PLAN)
    period = {"start": "2026-06-01T00:00:00Z", "end": "2026-06-09T23:59:59+03:00"}
    stack.change(world.CARE_PLAN, period=period)
    assert create(stack, based_on=based_on(), occurrence_period=occurrence).refusal == ended
    assert draft_refusal(stack, based_on=based_on(), occurrence_period=occurrence) == ended
    stack.change(world.CARE_PLAN, period=period | {"end": "2026-06-10T00:00:00+03:00"})
    assert draft_refusal(stack, based_on=based_on(), occurrence_period=None) is None


def test_the_activity_is_of_that_plan(stack):
    not_found = (422, "Activity with such id is not found", ACTIVITY)
    assert create(stack, based_on=based_on(UNKNOWN)).refusal == not_found
    stack.put(stack.stored(world.CARE_PLAN).changed(id=UNKNOWN))
    assert draft_refusal(stack, based_on=based_on(care_plan_id=UNKNOWN)) == not_found


def test_the_activity_is_for_a_service(stack):
    change_activity(stack, kind="medication_request", status="cancelled")
    assert create(stack, based_on=based_on()).refusal == (422, "Invalid activity kind", ACTIVITY)


def test_the_activity_is_scheduled_or_in_progress(stack):
    refused = (422, "Invalid activity status", ACTIVITY)
    change_activity(stack, status="completed")
    assert create(stack, based_on=based_on()).refusal == refused
    change_activity(stack, status="cancelled")
    assert draft_refusal(stack, based_on=based_on()) == refused
    change_activity(stack, status="in_progress")
    assert draft_refusal(stack, based_on=based_on()) is None


def test_the_service_or_group_is_the_activitys(stack):
    assert create(stack, based_on=based_on(), code=reference("service", ids.OTHER_SERVICE)).refusal == (
        409,
        "Service in care plan activity differ from service in service request",
    )
    assert create(stack, based_on=based_on(), code=GROUP).refusal == (
        409,
        "Service group in care plan activity differ from service group in service request",
    )
    change_activity(stack, product_reference=GROUP)
    assert create(stack, based_on=based_on(), code=GROUP).refusal is None


@pytest.mark.usefixtures("june")
class TestOccurrence:
    JULY = {"start": "2026-07-01T00:00:00Z", "end": "2026-07-31T00:00:00Z"}

    @pytest.mark.parametrize(
        "schedule", [{"scheduled_period": JULY}, {"scheduled_timing": {"repeat": {"bounds_period": JULY}}}]
    )
    def test_it_is_within_the_activitys_own_period(self, stack, schedule):
        change_activity(stack, **schedule)
        outside = (422, "Occurrence must be within care plan activity period range")
        early, late = "2026-06-30T23:59:59.999Z", "2026-07-31T00:00:00.001Z"
        refusal = create(stack, based_on=based_on(), occurrence_period=self.JULY | {"start": early}).refusal
        assert refusal == (*outside, "$.occurrence_period.start")
        refusal = draft_refusal(stack, based_on=based_on(), occurrence_period=self.JULY | {"end": late})
        assert refusal == (*outside, "$.occurrence_period.end")
        refusal = draft_refusal(stack, based_on=based_on(), occurrence_period=None, occurrence_date_time=late)
        assert refusal == (*outside, "$.occurrence_date_time")
        assert draft_refusal(stack, based_on=based_on(), occurrence_period=self.JULY) is None

    def test_leaving_it_out_does_not_reopen_an_activity_whose_period_has_ended(self, stack, june):
        change_activity(stack, scheduled_period=self.JULY)
        assert draft_refusal(stack, based_on=based_on(), occurrence_period=None) is None
        june.move_to(world.at("2026-07-31T20:59:59Z"))
        assert draft_refusal(stack, based_on=based_on(), occurrence_period=None) is None
        june.move_to(world.at("2026-07-31T21:00:00Z"))
        assert create(stack, based_on=based_on(), occurrence_period=None).refusal == (
            422,
            "Occurrence must be within care plan activity period range",
            "$.occurrence_period",
        )

    def test_the_plans_period_bounds_it_besides_the_activitys(self, stack):
        change_activity(stack, scheduled_period=self.JULY)
        stack.change(world.CARE_PLAN, period=self.JULY | {"end": "2026-07-15T00:00:00Z"})
        refusal = draft_refusal(stack, based_on=based_on(), occurrence_period=self.JULY)
        assert refusal == (*OUTSIDE_PLAN, "$.occurrence_period.end")

    def test_a_period_with_no_end_ends_with_the_plan(self, stack):
        change_activity(stack, scheduled_period={"start": in_days(0)})
        stack.change(world.CARE_PLAN, period={"start": in_days(-1), "end": in_days(60)})
        far = {"start": in_days(200), "end": in_days(300)}
        at_the_start = (*OUTSIDE_PLAN, "$.occurrence_period.start")
        assert create(stack, based_on=based_on(), occurrence_period=far).refusal == at_the_start
        endless = {"start": in_days(61)}
        assert draft_refusal(stack, based_on=based_on(), occurrence_period=endless) == at_the_start
        assert draft_refusal(stack, based_on=based_on(), occurrence_period={"start": in_days(59)}) is None

    def test_it_is_otherwise_within_the_plans_period(self, stack):
        change_activity(stack, scheduled_timing={"repeat": {"count": 3}})
        stack.change(world.CARE_PLAN, period=self.JULY)
        late = self.JULY | {"end": "2026-07-31T00:00:00.001Z"}
        assert create(stack, based_on=based_on(), occurrence_period=late).refusal == (
            422,
            "Occurrence must be within care plan period range",
            "$.occurrence_period.end",
        )
        assert draft_refusal(stack, based_on=based_on(), occurrence_period=self.JULY) is None
        stack.change(world.CARE_PLAN, period={"start": "2026-07-01T00:00:00Z"})
        assert draft_refusal(stack, based_on=based_on(), occurrence_period=late) is None


def test_the_unit_is_from_its_dictionary(stack):
    refusal = create(stack, quantity=pieces(1) | {"code": "PILL"}).refusal
    assert refusal == (422, "value is not allowed in enum", "$.quantity.code")


@pytest.mark.parametrize("value", [0.01, 0.5, 1.000001])
def test_pieces_are_whole(stack, value):
    refused = (422, "Quantity in PIECE must be a whole number", "$.quantity.value")
    change_activity(stack, quantity=pieces(1), remaining_quantity=pieces(1))
    assert create(stack, based_on=based_on(), quantity=pieces(value)).refusal == refused
    assert draft_refusal(stack, quantity=pieces(value)) == refused
    assert stack.remaining() == 1


@pytest.mark.parametrize(
    ("planned", "asked", "path", "fitting"),
    [
        (pieces(10), minutes(5), "$.quantity.code", None),
        ({"value": 10}, minutes(5), "$.quantity.code", pieces(5)),
        ({"value": 10}, minutes(1), "$.quantity.code", None),
        (minutes(60), None, "$.quantity", minutes(0.5)),
        (minutes(60), pieces(1), "$.quantity.code", minutes(60)),
    ],
)
def test_the_unit_is_the_activitys_and_no_unit_is_a_piece(stack, planned, asked, path, fitting):
    change_activity(stack, quantity=planned, remaining_quantity=planned)
    assert create(stack, based_on=based_on(), quantity=asked).refusal == (*UNITS_DIFFER, path)
    assert draft_refusal(stack, based_on=based_on(), quantity=asked) == (*UNITS_DIFFER, path)
    assert draft_refusal(stack, based_on=based_on(), quantity=fitting) is None


def test_referrals_draw_on_the_activity_until_nothing_remains(stack):
    assert create(stack, based_on=based_on(), quantity=pieces(11)).refusal == EXHAUSTED
    assert (stack.remaining(), stack.activity()["detail"]["status"]) == (10, "scheduled")
    create(stack, based_on=based_on()).ok()
    assert (stack.remaining(), stack.activity()["detail"]["status"]) == (9, "scheduled")
    create(stack, based_on=based_on(), quantity=pieces(9)).ok()
    assert stack.remaining() == 0
    assert draft_refusal(stack, based_on=based_on(), quantity=pieces(1)) == EXHAUSTED
    assert draft_refusal(stack, based_on=based_on()) == EXHAUSTED


def test_decimals_are_exact(stack):
    change_activity(stack, quantity=minutes(0.3), remaining_quantity=minutes(0.3))
    create(stack, based_on=based_on(), quantity=minutes(0.1)).ok()
    assert stack.remaining() == 0.2
    create(stack, based_on=based_on(), quantity=minutes(0.2)).ok()
    assert stack.remaining() == 0


def test_an_activity_without_a_quantity_has_no_limit(stack):
    change_activity(stack, quantity=None, remaining_quantity=None, remaining_quantity_type=None)
    assert draft_refusal(stack, based_on=based_on(), quantity=minutes(5)) is None
    stack.recall(stack.created(based_on=based_on(), quantity=pieces(1000))["id"]).ok()
    assert "remaining_quantity" not in stack.activity()["detail"]
