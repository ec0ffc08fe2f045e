"""Get a care plan.

The user's legal entity must manage it, or the user needs the patient's declaration or approval.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, Success, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.operations.read_plans import (
    get_care_plan,
    one_plan_reads,
)
from esoz.protocol.queries import NoInput


@endpoint(
    allowance_authorization("care_plan:read"),
    NoInput,
    reads=one_plan_reads,
    tag="Care plans",
    answers=[
        Success(
            200,
            "esoz.care_plans.plan_details.CarePlanView",
            "The care plan.",
            urgent="esoz.care_plans.operations.read_plans.CarePlanUrgent",
        )
    ],
    refusals=["access_denied", "no_such_care_plan", "patient_not_found", "person_not_active"],
)
def handler(call: Call[NoInput]) -> Answer:
    return get_care_plan(call)
