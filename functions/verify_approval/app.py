"""Verify an approval.

Only the legal entity that asked for it may. It has three attempts in all.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, Success, endpoint
from esoz.api.envelope import Answer
from esoz.approvals.operations.verify import verify_approval
from esoz.approvals.requests import VerifyApprovalBody
from esoz.registry.patients import Patient


@endpoint(
    allowance_authorization("approval:create"),
    VerifyApprovalBody,
    reads=lambda path: [Patient.at(path["patient_id"])],
    tag="Approvals",
    answers=[Success(200, "esoz.approvals.views.ApprovalView", "The approval.")],
    refusals=["esoz.approvals.operations.verify", "no_such_approval", "patient_not_found"],
)
def handler(call: Call[VerifyApprovalBody]) -> Answer:
    return verify_approval(call)
