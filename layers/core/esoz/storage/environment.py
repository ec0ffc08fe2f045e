import os
from dataclasses import dataclass, field
from typing import Self


@dataclass(frozen=True, eq=False)
class Environment:
    """A stack's resources. A function reads them from its variables; the `esoz` command, from the outputs."""

    table_name: str
    bucket_name: str
    job_queue_url: str
    follow_up_queue_url: str
    approval_code_key: str = ""
    cache_seconds: float = 0
    timestamp_required: bool = False
    # Unset, these follow the AWS SDK's own configuration.
    region: str | None = None
    endpoint_url: str | None = None
    access_key_id: str | None = None
    secret_access_key: str | None = field(default=None, repr=False)
    sms_sender_id: str = ""

    @classmethod
    def of_this_function(cls) -> Self:
        return cls(
            table_name=os.environ["TABLE_NAME"],
            bucket_name=os.environ["BUCKET_NAME"],
            job_queue_url=os.environ["JOB_QUEUE_URL"],
            follow_up_queue_url=os.environ["FOLLOW_UP_QUEUE_URL"],
            approval_code_key=os.environ.get("APPROVAL_CODE_KEY", ""),
            cache_seconds=float(os.environ["CACHE_SECONDS"]),
            timestamp_required=os.environ["SIGNATURE_TIMESTAMP_REQUIRED"] == "true",
            sms_sender_id=os.environ.get("SMS_SENDER_ID", ""),
            region=os.environ.get("AWS_REGION"),
        )
