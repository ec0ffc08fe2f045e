"""Complete a care plan activity.

For an activity that is `in_progress` and has no active referral.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, JobSpec, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.operations.submit import WRITER_REFUSALS, WRITTEN, submission_reads, submit_to_activity
from esoz.care_plans.requests import CompleteActivityBody


@endpoint(
    allowance_authorization("care_plan:write"),
    CompleteActivityBody,
    reads=submission_reads,
    tag="Care plan activities",
    answers=[WRITTEN],
    refusals=[*WRITER_REFUSALS, "no_such_activity", "no_such_care_plan", "patient_not_found"],
    job=JobSpec(
        "complete_activity",
        refusals=[
            "access_denied",
            "activity_has_referrals",
            "activity_not_in_progress",
            "not_managing_organization",
            "unknown_activity_reason",
            "unknown_outcome",
        ],
    ),
)
def handler(call: Call[CompleteActivityBody]) -> Answer:
    return submit_to_activity(call)
