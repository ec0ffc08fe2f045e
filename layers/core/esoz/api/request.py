import base64
import gzip
import io
import re
import uuid
import zlib
from collections.abc import Collection
from typing import Any, NamedTuple, Self

from aws_lambda_powertools.utilities.data_classes.api_gateway_proxy_event import APIGatewayProxyEvent

from esoz.protocol import strict_json
from esoz.protocol.refusals import Refusal, Refused, Violation
from esoz.protocol.validation import json_path, shortened

BODY_TOO_LARGE = Refusal("body_too_large", 413, "Request body is too large.")
MALFORMED_JSON = Refusal("malformed_json", 400, "Malformed request. Probably, you have sent corrupted JSON.")
BODY_TOO_DEEP = Refusal("body_too_deep", 422, "{cause}")
UNSUPPORTED_CONTENT_TYPE = Refusal(
    "unsupported_content_type", 415, "Invalid Content-Type header. Send application/json."
)
NOT_ACCEPTABLE = Refusal(
    "not_acceptable", 406, "Invalid Accept header. This API answers in application/json."
)
PARAMETER_REPEATED = Refusal(
    "parameter_repeated", 422, "Query parameter {name} is given more than once, with different values"
)

ALL_ERRORS = "all-errors"

_GZIP_MAGIC = b"\x1f\x8b"
_REQUEST_ID = re.compile(r"[\w.:=/+-]{1,128}", re.ASCII)
_PATH_ID = re.compile("[0-9a-f-]{1,36}")
_JSON_TYPE = re.compile(r"\w+/([\w.+-]+\+)?json")
_NOT_WANTED = re.compile(r";\s*q=0(\.0*)?\s*(;|$)", re.IGNORECASE)


class Request(NamedTuple):
    id: str
    url: str
    # Found by a name in any case.
    headers: dict[str, str]
    path: dict[str, str]
    query: dict[str, list[str]]
    body: bytes

    @classmethod
    def from_event(cls, raw_event: dict[str, Any]) -> Self:
        # An event that is written by hand may have no path and no context, which the class demands.
        context = raw_event.get("requestContext") or {}
        event = APIGatewayProxyEvent({"path": "", **raw_event, "requestContext": context})
        headers, body = event.headers, event.body or ""
        sent_id = headers.get("x-request-id", "")
        return cls(
            id=sent_id if _REQUEST_ID.fullmatch(sent_id) else context.get("requestId") or str(uuid.uuid4()),
            url=_url(event, headers).removesuffix("/"),
            headers=headers,
            path={name: _path_id(value) for name, value in event.path_parameters.items()},
            # Not `resolved_query_string_parameters`, which splits a value at its commas.
            query=event.multi_value_query_string_parameters
            or {name: [value] for name, value in event.query_string_parameters.items()},
            # Not `decoded_body`, which fails on gzip and on anything else that is not UTF-8.
            body=base64.b64decode(body) if event.is_base64_encoded else body.encode(errors="surrogatepass"),
        )

    def check_headers_and_size(self, most_bytes: int) -> None:
        if len(self.body) > most_bytes:
            raise BODY_TOO_LARGE()
        if not any(map(_admits_json, (self.headers.get("accept") or "*/*").split(","))):
            raise _about(NOT_ACCEPTABLE, "Accept", "header", "inclusion", "expected application/json")

    def prefers(self, preference: str) -> bool:
        sent = self.headers.get("prefer", "").lower().split(",")
        return preference in (each.partition(";")[0].strip() for each in sent)

    def inflated(self, most_bytes: int) -> Self:
        # API Gateway inflates a body itself, so the header alone does not show that this one is still gzip.
        says_gzip = "gzip" in self.headers.get("content-encoding", "").lower()
        if not (says_gzip and self.body.startswith(_GZIP_MAGIC)):
            return self
        try:
            body = gzip.GzipFile(fileobj=io.BytesIO(self.body)).read(most_bytes + 1)
        except (OSError, EOFError, zlib.error):
            raise _about(MALFORMED_JSON, "$", "request", "json", "the gzip data is damaged") from None
        if len(body) > most_bytes:
            raise BODY_TOO_LARGE()
        return self._replace(body=body)

    def query_values(self, optional: Collection[str]) -> dict[str, str]:
        """The one value of each parameter. An optional one that is empty is absent."""
        values = {}
        for name, sent in self.query.items():
            different = set(sent) - {""}
            if len(different) > 1:
                raise PARAMETER_REPEATED.at(json_path((name,)), name=shortened(name))
            if different or name not in optional:
                values[name] = next(iter(different), "")
        return values

    def json(self) -> Any:
        if not self.body.strip():
            return {}
        if not _JSON_TYPE.fullmatch(_media_type(self.headers.get("content-type") or "application/json")):
            expected = "expected application/json"
            raise _about(UNSUPPORTED_CONTENT_TYPE, "Content-Type", "header", "inclusion", expected)
        try:
            return strict_json.parse(self.body)
        except strict_json.TooDeep as cause:
            raise BODY_TOO_DEEP.at("$", cause=cause) from None
        except strict_json.BadJson as cause:
            raise _about(MALFORMED_JSON, "$", "request", "json", str(cause)) from None


def _media_type(header: str) -> str:
    # A header that was sent twice may arrive joined by a comma.
    return re.split("[;,]", header, maxsplit=1)[0].strip().lower()


def _admits_json(media_range: str) -> bool:
    name = _media_type(media_range)
    covers_json = name in ("*/*", "application/*") or _JSON_TYPE.fullmatch(name) is not None
    return covers_json and not _NOT_WANTED.search(media_range)


def _about(refusal: Refusal, entry: str, entry_type: str, rule: str, description: str) -> Refused:
    violation = Violation(entry, rule, description, entry_type=entry_type)
    return Refused(refusal.status, refusal.message, refusal.name, [violation])


def _path_id(text: str) -> str:
    """What cannot be an id becomes one that names nothing, so it is not found like any other."""
    return text.lower() if _PATH_ID.fullmatch(text.lower()) else "-"


def _url(event: APIGatewayProxyEvent, headers: dict[str, str]) -> str:
    scheme = headers.get("x-forwarded-proto", "https")
    if "x-forwarded-host" in headers:
        return f"{scheme}://{headers['x-forwarded-host']}{event.path}"
    # Unlike the event's own, the context's path has the stage in it.
    path = event.request_context.get("path") or event.path
    return f"{scheme}://{headers.get('host', 'localhost')}{path}"
