"""Cancel an approval.

Its grantee may, and so may the user who asked for it and the doctor with the patient's declaration.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, JobSpec, endpoint
from esoz.api.envelope import Answer
from esoz.approvals.operations.submit import (
    WRITTEN,
    action_reads,
    submit_action,
)
from esoz.protocol.queries import NoInput


@endpoint(
    allowance_authorization("approval:cancel"),
    NoInput,
    reads=action_reads,
    tag="Approvals",
    answers=[WRITTEN],
    refusals=["no_such_approval", "patient_not_found"],
    job=JobSpec("cancel_approval", refusals=["approval_not_cancellable", "no_such_approval"]),
)
def handler(call: Call[NoInput]) -> Answer:
    return submit_action(call)
