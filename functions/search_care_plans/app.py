"""Find a care plan by its number.

It needs only the scope, since the patient brings the number. The answer has no medical detail.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, Success, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.operations.read_plans import (
    search_care_plans,
)
from esoz.care_plans.plan_requests import CarePlanSearch


@endpoint(
    allowance_authorization("care_plan:read"),
    CarePlanSearch,
    tag="Care plans",
    answers=[
        Success(
            200, "esoz.care_plans.operations.read_plans.FoundCarePlan", "The plan, or nothing.", shape="page"
        )
    ],
)
def handler(call: Call[CarePlanSearch]) -> Answer:
    return search_care_plans(call)
