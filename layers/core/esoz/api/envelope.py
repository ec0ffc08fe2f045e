from collections.abc import Mapping
from typing import Any, NamedTuple

from esoz.api.request import Request
from esoz.protocol.strict_json import to_json


class Answer(NamedTuple):
    # The `data`, or from status 400 on the `error`.
    content: Any
    status: int = 200
    # What stands beside it: `paging` or `urgent`.
    beside: Mapping[str, Any] = {}
    headers: Mapping[str, str] = {}
    created_id: str | None = None


def proxy_response(request: Request, answer: Answer) -> dict[str, Any]:
    meta = {
        "code": answer.status,
        "url": f"{request.url}/{answer.created_id}" if answer.created_id else request.url,
        "type": "list" if isinstance(answer.content, list) else "object",
        "request_id": request.id,
    }
    envelope = {"meta": meta, "error" if answer.status >= 400 else "data": answer.content, **answer.beside}
    headers = {
        "Content-Type": "application/json; charset=utf-8",
        "Cache-Control": "no-store",
        "X-Request-ID": request.id,
    }
    return {"statusCode": answer.status, "headers": {**headers, **answer.headers}, "body": to_json(envelope)}
