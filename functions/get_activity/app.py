"""Get a care plan activity.

`detail.remaining_quantity` is what referrals can still draw.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, Success, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.operations.read import activity_reads, get_activity
from esoz.protocol.queries import NoInput


@endpoint(
    allowance_authorization("care_plan:read"),
    NoInput,
    reads=activity_reads,
    tag="Care plan activities",
    answers=[Success(200, "esoz.care_plans.models.ActivityView", "The activity.")],
    refusals=[
        "access_denied",
        "no_such_activity",
        "no_such_care_plan",
        "patient_not_found",
        "person_not_active",
    ],
)
def handler(call: Call[NoInput]) -> Answer:
    return get_activity(call)
