"""A stack's AWS resources, each client made when it is first needed, and the cache of its reads."""

import base64
import hashlib
import time
from contextlib import closing
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, cast

from botocore.config import Config
from botocore.exceptions import ClientError

from esoz.documents import FORMAT, Read, Rows
from esoz.storage.environment import Environment
from esoz.storage.table import CONNECT_SECONDS, READ_SECONDS, RETRIES, Table

if TYPE_CHECKING:
    from mypy_boto3_kms import KMSClient
    from mypy_boto3_s3 import S3Client
    from mypy_boto3_secretsmanager import SecretsManagerClient
    from mypy_boto3_sns import SNSClient
    from mypy_boto3_sqs import SQSClient

# Requests choose which dictionary codes are looked up, so the cache needs a bound.
_MOST_CACHED = 10_000


class Cache:
    """Remembers reads of dictionaries, settings, rules and trust for a few seconds, absence included."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._entries: dict[Read, tuple[float, Rows]] = {}

    def recall(self, read: Read) -> Rows | None:
        entry = self._entries.get(read)
        return entry[1] if entry and time.monotonic() < entry[0] else None

    def remember(self, read: Read, rows: Rows) -> None:
        if len(self._entries) >= _MOST_CACHED:
            self._entries.clear()
        self._entries[read] = time.monotonic() + self._seconds, rows


class Backend:
    def __init__(self, environment: Environment) -> None:
        self.environment = environment
        self.table = Table(environment)
        self.cache = Cache(environment.cache_seconds)

    @cached_property
    def s3(self) -> "S3Client":
        return cast("S3Client", self.client("s3"))

    @cached_property
    def sqs(self) -> "SQSClient":
        return cast("SQSClient", self.client("sqs"))

    @cached_property
    def sns(self) -> "SNSClient":
        # The queue retries instead: a hidden retry after a lost answer would send the SMS twice.
        return cast("SNSClient", self.client("sns", retries=0))

    @cached_property
    def kms(self) -> "KMSClient":
        return cast("KMSClient", self.client("kms"))

    @cached_property
    def secrets(self) -> "SecretsManagerClient":
        return cast("SecretsManagerClient", self.client("secretsmanager"))

    def send_sms(self, phone: str, text: str) -> None:
        values = {
            "AWS.SNS.SMS.SMSType": "Transactional",
            "AWS.SNS.SMS.SenderID": self.environment.sms_sender_id,
        }
        # Lambda drops an idle connection, and this call is not retried, so each has a new one.
        with closing(self.sns) as sns:
            sns.publish(
                PhoneNumber=phone,
                Message=text,
                MessageAttributes={
                    name: {"DataType": "String", "StringValue": value}
                    for name, value in values.items()
                    if value
                },
            )

    def store_once(self, name: str, data: bytes, content_type: str) -> None:
        """`name` must hold the hash of `data`, so an object that is there already is this one."""
        try:
            self.s3.put_object(
                Bucket=self.environment.bucket_name,
                Key=name,
                Body=data,
                ContentType=content_type,
                ChecksumSHA256=base64.b64encode(hashlib.sha256(data).digest()).decode(),
                Metadata={"format": str(FORMAT)},
                IfNoneMatch="*",
            )
        except ClientError as error:
            if error.response["Error"]["Code"] != "PreconditionFailed":
                raise

    def fetch(self, name: str) -> bytes:
        return self.s3.get_object(Bucket=self.environment.bucket_name, Key=name)["Body"].read()

    def client(self, service: Any, retries: int = RETRIES) -> object:
        environment = self.environment
        # The table's session has parsed the SDK's endpoint data already, and spares importing boto3.
        return self.table.session.create_client(
            service,
            region_name=environment.region,
            endpoint_url=environment.endpoint_url,
            aws_access_key_id=environment.access_key_id,
            aws_secret_access_key=environment.secret_access_key,
            config=Config(
                connect_timeout=CONNECT_SECONDS,
                read_timeout=READ_SECONDS,
                retries={"mode": "standard", "max_attempts": retries},
            ),
        )


@cache
def function_backend() -> Backend:
    """The backend of the running Lambda function, kept between invocations."""
    return Backend(Environment.of_this_function())
