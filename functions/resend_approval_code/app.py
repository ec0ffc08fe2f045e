"""Send a new code for an approval.

The earlier code stops working. The attempts that were used stay used.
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
    allowance_authorization("approval:create"),
    NoInput,
    reads=action_reads,
    tag="Approvals",
    answers=[WRITTEN],
    refusals=["no_such_approval", "patient_not_found"],
    job=JobSpec(
        "resend_approval_code",
        refusals=[
            "esoz.approvals.operations.resend_approval_code",
            "no_phone",
            "no_such_approval",
            "resent_too_often",
        ],
    ),
)
def handler(call: Call[NoInput]) -> Answer:
    return submit_action(call)
