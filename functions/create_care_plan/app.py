"""Create a care plan.

The author signs. The patient gets the plan's number by SMS. Even the author needs a write approval to add
an activity.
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
    refusals=["esoz.care_plans.operations.submit_plan", "patient_not_found"],
    job=JobSpec(
        "create_care_plan",
        signed="esoz.care_plans.plan_requests.CarePlanContent",
        refusals=[
            "esoz.care_plans.rules.new_plan",
            "access_denied",
            "care_plan_not_found",
            "encounter_not_finished",
            "encounter_not_found",
            "foreign_encounter",
            "invalid_employee_status",
            "invalid_employee_type",
            "medical_record_not_found",
            "patient_not_verified",
            "person_not_active",
            "unknown_authorization_method",
        ],
    ),
)
def handler(call: Call[SignedBody]) -> Answer:
    return submit(call)
