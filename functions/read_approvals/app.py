"""List a patient's approvals, or get one."""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, Routes, Success, endpoint
from esoz.api.envelope import Answer
from esoz.approvals.operations.read import get_approval, list_approvals
from esoz.approvals.requests import ApprovalFilters
from esoz.protocol.queries import NoInput
from esoz.registry.patients import Patient

_WHOSE = "The doctor with the patient's declaration sees all. Others see those that they hold or asked for."


@endpoint(
    allowance_authorization("approval:read"),
    ApprovalFilters,
    reads=lambda path: [Patient.at(path["patient_id"])],
    tag="Approvals",
    answers=[Success(200, "esoz.approvals.views.ApprovalView", "Newest first.", shape="page")],
    refusals=["page_too_large", "patient_not_found"],
    name="list_approvals",
    doc=f"List a patient's approvals.\n\n{_WHOSE}",
)
def listing(call: Call[ApprovalFilters]) -> Answer:
    return list_approvals(call)


@endpoint(
    allowance_authorization("approval:read"),
    NoInput,
    reads=lambda path: [Patient.at(path["patient_id"])],
    tag="Approvals",
    answers=[Success(200, "esoz.approvals.views.ApprovalView", "The approval.")],
    refusals=["no_such_approval", "patient_not_found"],
    name="get_approval",
    doc=f"Get an approval.\n\n{_WHOSE}",
)
def getting(call: Call[NoInput]) -> Answer:
    return get_approval(call)


handler = Routes(
    {
        "GET /api/patients/{patient_id}/approvals": listing,
        "GET /api/patients/{patient_id}/approvals/{id}": getting,
    }
)
