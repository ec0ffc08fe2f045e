"""What every operation of the client shares: HTTP, signing, and waiting for a job."""

import base64
import json
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from http.client import HTTPMessage
from typing import Any
from urllib.parse import urlencode, urlsplit
from urllib.request import HTTPHandler, HTTPSHandler, OpenerDirector, ProxyHandler, Request

Json = dict[str, Any]

_LOOPBACK = ("127.0.0.1", "localhost", "::1")


class ApiError(Exception):
    """The service refused a request, or its job failed. For a field, `message` and `path` are the first's."""

    def __init__(self, status: int, error: Json) -> None:
        super().__init__(status, error)
        invalid = error.get("invalid") if status == 422 else None
        self.status = status
        self.message: str = invalid[0]["rules"][0]["description"] if invalid else error.get("message", "")
        self.rule: str | None = error.get("rule")
        self.path: str | None = invalid[0]["entry"] if invalid else None
        self.error = error

    def __str__(self) -> str:
        where = ", ".join(filter(None, (self.rule, self.path)))
        return f"{self.status} {self.message}" + (f" ({where})" if where else "")


@dataclass(frozen=True)
class Response:
    status: int
    headers: HTTPMessage
    # The whole envelope.
    body: Json

    @property
    def data(self) -> Any:
        """Raises ApiError for a refusal."""
        if self.status >= 400:
            raise ApiError(self.status, self.body.get("error", self.body))
        return self.body["data"]


@dataclass(frozen=True)
class Transport:
    base_url: str
    api_key: str = field(repr=False)
    token: str = field(repr=False)
    # Makes the CMS envelope of the bytes given.
    signer: Callable[[bytes], bytes] | None = field(default=None, repr=False)
    # Seconds, for one request and for one job.
    timeout: float = 120

    def request(
        self,
        method: str,
        path: str,
        body: Json | bytes | None = None,
        headers: Mapping[str, str | None] | None = None,
    ) -> Response:
        """Whatever the status. A header of None is left out."""
        defaults = {
            "authorization": f"Bearer {self.token}",
            "api-key": self.api_key,
            "content-type": "application/json",
        }
        named = defaults | {name.lower(): value for name, value in (headers or {}).items()}
        sent = {name: value for name, value in named.items() if value is not None}
        data = None if body is None else _as_bytes(body)
        request = Request(self.base_url.rstrip("/") + path, data, sent, method=method)
        with self._opener().open(request, timeout=self.timeout) as answer:
            text = answer.read().decode(errors="replace")
        try:
            return Response(answer.status, answer.headers, json.loads(text))
        except ValueError:
            raise ApiError(answer.status, {"message": f"The answer is not JSON: {text[:200]}"}) from None

    def get(self, path: str, **query: str | int) -> Any:
        return self.request("GET", f"{path}?{urlencode(query)}" if query else path).data

    def sign(self, content: Json | bytes) -> Json:
        """The request body that carries `content`."""
        if self.signer is None:
            raise ValueError("This client was given no signer.")
        return {"signed_data": base64.b64encode(self.signer(_as_bytes(content))).decode()}

    def submit(self, method: str, path: str, body: Json | bytes | None = None) -> str:
        """The link to the job."""
        # A stack can be set to wait for each job itself, and would then answer with no link.
        return str(self.request(method, path, body, {"Prefer": "wait=0"}).data["links"][0]["href"])

    def wait(self, job_link: str) -> Json:
        """The processed job. Raises ApiError if it failed, and TimeoutError if it stays pending."""
        deadline, pause = time.monotonic() + self.timeout, 0.02
        while (job := self.get(job_link))["status"] == "pending":
            if time.monotonic() > deadline:
                raise TimeoutError(f"{job_link} is still pending after {self.timeout:g} s")
            time.sleep(pause)
            pause = min(pause * 1.5, 0.5)
        if job["status"] == "failed":
            raise ApiError(job["status_code"], job["error"])
        return dict(job)

    def _write(self, method: str, path: str, body: Json | None = None) -> Json:
        return self.wait(self.submit(method, path, body))

    def _write_and_read(self, method: str, path: str, body: Json) -> Json:
        return dict(self.get(self._write(method, path, body)["links"][0]["href"]))

    def _opener(self) -> OpenerDirector:
        # With these handlers alone, no status raises, and Get job's 303 is not followed.
        opener = OpenerDirector()
        opener.add_handler(HTTPSHandler() if self.base_url.startswith("https:") else HTTPHandler())
        if urlsplit(self.base_url).hostname not in _LOOPBACK:
            opener.add_handler(ProxyHandler())
        return opener


def _as_bytes(content: Json | bytes) -> bytes:
    return content if isinstance(content, bytes) else json.dumps(content, ensure_ascii=False).encode()
