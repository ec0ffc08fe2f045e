"""List a care plan's activities.

Empty if the user may not read the care plan.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, Success, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.lookup import plan_reads
from esoz.care_plans.operations.read import list_activities
from esoz.care_plans.requests import ActivityFilters


@endpoint(
    allowance_authorization("care_plan:read"),
    ActivityFilters,
    reads=plan_reads,
    tag="Care plan activities",
    answers=[Success(200, "esoz.care_plans.models.ActivityView", "Newest first.", shape="page")],
    refusals=["no_such_care_plan", "page_too_large", "patient_not_found", "person_not_active"],
)
def handler(call: Call[ActivityFilters]) -> Answer:
    return list_activities(call)
