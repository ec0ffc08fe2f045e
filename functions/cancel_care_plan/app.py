"""Cancel a care plan.

The author, who needs a write approval, signs the plan exactly as Get returns it, with `status_reason` added.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, JobSpec, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.operations.submit_plan import WRITTEN, submission_reads, submit
from esoz.jobs.submission import SignedBody


@endpoint(
    allowance_authorization("care_plan:write"),
    SignedBody,
    reads=submission_reads,
    tag="Care plans",
    answers=[WRITTEN],
    refusals=["esoz.care_plans.operations.submit_plan", "patient_not_found", "no_such_care_plan"],
    job=JobSpec(
        "cancel_care_plan",
        signed="esoz.care_plans.plan_requests.CancelCarePlanContent",
        refusals=["esoz.care_plans.operations.end_plan", "access_denied", "care_plan_content_differs"],
    ),
)
def handler(call: Call[SignedBody]) -> Answer:
    return submit(call)
