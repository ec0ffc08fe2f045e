"""Complete a care plan.

The author needs a write approval. All activities must have ended, and one at least must be completed.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, JobSpec, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.operations.submit_plan import WRITTEN, submission_reads, submit
from esoz.care_plans.plan_requests import CompleteCarePlanBody


@endpoint(
    allowance_authorization("care_plan:write"),
    CompleteCarePlanBody,
    reads=submission_reads,
    tag="Care plans",
    answers=[WRITTEN],
    refusals=["esoz.care_plans.operations.submit_plan", "patient_not_found", "no_such_care_plan"],
    job=JobSpec(
        "complete_care_plan",
        refusals=[
            "esoz.care_plans.operations.end_plan",
            "access_denied",
            "care_plan_has_no_completed_activity",
        ],
    ),
)
def handler(call: Call[CompleteCarePlanBody]) -> Answer:
    return submit(call)
