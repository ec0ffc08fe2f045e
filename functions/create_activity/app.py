"""Create a care plan activity from signed content.

The author signs, and needs a write approval on the care plan.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, JobSpec, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.operations.submit import WRITER_REFUSALS, WRITTEN, submission_reads, submit_to_plan
from esoz.jobs.submission import SignedBody


@endpoint(
    allowance_authorization("care_plan:write"),
    SignedBody,
    reads=submission_reads,
    tag="Care plan activities",
    answers=[WRITTEN],
    refusals=[*WRITER_REFUSALS, "no_such_care_plan", "patient_not_found"],
    job=JobSpec(
        "create_activity",
        signed="esoz.care_plans.requests.ActivityContent",
        refusals=[
            "esoz.care_plans.rules.amounts",
            "esoz.care_plans.rules.plan",
            "esoz.care_plans.rules.product",
            "esoz.care_plans.rules.programs",
            "esoz.care_plans.rules.reasons",
            "esoz.care_plans.rules.schedule",
            "access_denied",
            "activity_id_taken",
            "care_plan_ended",
            "care_plan_not_found",
            "content_too_large",
            "invalid_employee_status",
            "medical_record_not_found",
            "not_managing_organization",
            "patient_not_verified",
            "person_not_active",
            "program_not_found",
        ],
    ),
)
def handler(call: Call[SignedBody]) -> Answer:
    return submit_to_plan(call)
