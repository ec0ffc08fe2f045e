"""Cancel a care plan activity.

Sign the activity exactly as Get returns it, with `detail.status_reason` added.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, JobSpec, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.operations.submit import WRITER_REFUSALS, WRITTEN, submission_reads, submit_to_activity
from esoz.jobs.submission import SignedBody


@endpoint(
    allowance_authorization("care_plan:write"),
    SignedBody,
    reads=submission_reads,
    tag="Care plan activities",
    answers=[WRITTEN],
    refusals=[*WRITER_REFUSALS, "no_such_activity", "no_such_care_plan", "patient_not_found"],
    job=JobSpec(
        "cancel_activity",
        signed="esoz.care_plans.requests.CancelActivityContent",
        refusals=[
            "access_denied",
            "activity_content_differs",
            "activity_has_referrals",
            "activity_not_cancellable",
            "not_managing_organization",
            "unknown_activity_reason",
        ],
    ),
)
def handler(call: Call[SignedBody]) -> Answer:
    return submit_to_activity(call)
