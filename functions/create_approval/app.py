"""Ask a patient for an approval.

The processed job answers 200, with the approval in `response_data`. Unless it `is_verified`, Verify is next.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, JobSpec, endpoint
from esoz.api.envelope import Answer
from esoz.approvals.operations.submit import (
    WRITTEN,
    creation_reads,
    submit_creation,
)
from esoz.approvals.requests import ApprovalBody


@endpoint(
    allowance_authorization("approval:create"),
    ApprovalBody,
    reads=creation_reads,
    tag="Approvals",
    answers=[WRITTEN],
    refusals=["legal_entity_not_active", "legal_entity_type_not_allowed", "patient_not_found"],
    job=JobSpec(
        "create_approval",
        refusals=[
            "esoz.approvals.rules.asking",
            "esoz.approvals.rules.blocks",
            "care_plan_not_found",
            "person_not_active",
        ],
    ),
)
def handler(call: Call[ApprovalBody]) -> Answer:
    return submit_creation(call)
