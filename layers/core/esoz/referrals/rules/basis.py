"""The care plan and the activity that a new referral is based on."""

from esoz.care_plans.models import CARE_PLAN_ENDED, CARE_PLAN_NOT_FOUND
from esoz.protocol.fhir import Reference
from esoz.protocol.refusals import Refusal
from esoz.referrals.case import NewReferral
from esoz.referrals.terms import amount_drawn, unit_of
from esoz.registry.programs import Program

BASED_ON_COUNT = Refusal("based_on_count", 422, "expected a {bound} of 2 items but got {actual}", "length")
CARE_PLAN_NOT_ACTIVE = Refusal("care_plan_not_active", 422, "Care plan is not active")
ACTIVITY_NOT_FOUND = Refusal("activity_not_found", 422, "Activity with such id is not found")
INVALID_ACTIVITY_KIND = Refusal("invalid_activity_kind", 422, "Invalid activity kind")
INVALID_ACTIVITY_STATUS = Refusal("invalid_activity_status", 422, "Invalid activity status")
SERVICE_DIFFERS = Refusal(
    "service_differs", 409, "Service in care plan activity differ from service in service request"
)
SERVICE_GROUP_DIFFERS = Refusal(
    "service_group_differs",
    409,
    "Service group in care plan activity differ from service group in service request",
)
UNITS_DIFFER = Refusal(
    "units_differ", 422, "Units of quantity field should be equal to units of activity's quantity"
)
PROGRAM_REQUIRED = Refusal("program_required", 422, "Program from activity should be present in request")
PROGRAM_MISSING = Refusal("program_missing", 409, "Program from activity should be present in request")
ACTIVITY_EXHAUSTED = Refusal(
    "activity_exhausted",
    409,
    "The number of available services according to the care plan activity has been exhausted",
)


def basis_is_an_open_activity(case: NewReferral) -> None:
    based_on = case.request.based_on
    if based_on is None:
        return
    if len(based_on) != 2:
        side = "min" if len(based_on) < 2 else "max"
        params = {side: 2, "actual": len(based_on)}
        raise BASED_ON_COUNT.at("$.based_on", params, bound=f"{side}imum", actual=len(based_on))
    plan, activity = case.care_plan, case.activity
    if plan is None or not case.access.may_read(plan):
        raise CARE_PLAN_NOT_FOUND.at(_path_of(based_on, "care_plan"))
    if plan.status != "active":
        raise CARE_PLAN_NOT_ACTIVE.at(_path_of(based_on, "care_plan"))
    if plan.period.has_ended(case.now):
        raise CARE_PLAN_ENDED.at(_path_of(based_on, "care_plan"))
    if activity is None:
        raise ACTIVITY_NOT_FOUND.at(_path_of(based_on, "activity"))
    if activity.detail.kind != "service_request":
        raise INVALID_ACTIVITY_KIND.at(_path_of(based_on, "activity"))
    if not activity.is_open:
        raise INVALID_ACTIVITY_STATUS.at(_path_of(based_on, "activity"))


def service_is_the_activitys(case: NewReferral) -> None:
    code = case.request.code
    if case.activity and case.activity.detail.product != code.id:
        raise SERVICE_DIFFERS() if code.kind == "service" else SERVICE_GROUP_DIFFERS()


def units_are_the_activitys(case: NewReferral) -> None:
    quantity = case.request.quantity
    planned = case.activity.detail.quantity if case.activity else None
    if planned and unit_of(planned) != unit_of(quantity):
        raise UNITS_DIFFER.at("$.quantity.code" if quantity else "$.quantity", {"values": [unit_of(planned)]})


def program_that_requires_the_plan_is_named(case: NewReferral) -> None:
    program_id = case.activity.detail.program_id if case.activity else None
    if program_id and case.program is None:
        program = case.facts.get(Program.at(program_id))
        if program and program.medical_program_settings.care_plan_required:
            raise PROGRAM_REQUIRED.at("$.program")


def activitys_program_is_named(case: NewReferral) -> None:
    if case.activity and case.activity.detail.program and case.program is None:
        raise PROGRAM_MISSING()


def activity_has_enough_left(case: NewReferral) -> None:
    remaining = case.activity.detail.remaining_quantity if case.activity else None
    if remaining and amount_drawn(case.request.quantity) > remaining.value:
        raise ACTIVITY_EXHAUSTED()


def _path_of(based_on: list[Reference], kind: str) -> str:
    index = next((index for index, reference in enumerate(based_on) if reference.kind == kind), None)
    return "$.based_on" if index is None else f"$.based_on[{index}].identifier.value"
