"""How the service says no: a refusal is defined once, and raised as `Refused`."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from esoz.protocol import limits

VALIDATION_FAILED = (
    "Validation failed. You can find validators description at our API Manifest: "
    "http://docs.apimanifest.apiary.io/#introduction/interacting-with-api/errors."
)
NOT_IN_ENUM = "value is not allowed in enum"
ONLY_ONE = "Only one of the parameters must be present"
AT_LEAST_ONE = "At least one of the parameters must be present"

ERROR_TYPES = {
    400: "request_malformed",
    401: "access_denied",
    403: "forbidden",
    404: "not_found",
    406: "content_type_invalid",
    409: "request_conflict",
    413: "request_too_large",
    415: "content_type_invalid",
    422: "request_malformed",
    429: "too_many_requests",
    500: "internal_error",
    503: "service_unavailable",
}


class Violation(NamedTuple):
    """One item of `error.invalid`."""

    entry: str
    rule: str
    description: str
    params: Any = ()
    entry_type: str = "json_data_property"

    def render(self) -> dict[str, Any]:
        params = list(self.params) if isinstance(self.params, tuple) else self.params
        rule = {"rule": self.rule, "description": self.description, "params": params}
        return {"entry": self.entry, "entry_type": self.entry_type, "rules": [rule]}


class Refused(Exception):
    """A final answer to a request. Anything else that is raised is a fault, and is retried."""

    def __init__(
        self,
        status: int,
        message: str,
        rule: str | None = None,
        violations: Sequence[Violation] = (),
        error_type: str | None = None,
    ) -> None:
        super().__init__(rule)
        self.status = status
        self.message = message
        self.rule = rule
        self.violations = list(violations)
        self.error_type = error_type
        # What else would be refused, for a caller who prefers `all-errors`.
        self.further: Sequence[Refused] = ()

    def together_with(self, others: Sequence["Refused"]) -> "Refused":
        more = [violation for other in others for violation in other.violations]
        return Refused(self.status, self.message, self.rule, [*self.violations, *more])

    def under(self, root: str) -> "Refused":
        """For a rule that was run on a part of a body: `$.code` becomes `$.service_request.code`."""
        moved = [_moved(violation, root) for violation in self.violations]
        return Refused(self.status, self.message, self.rule, moved)

    def render(self) -> dict[str, Any]:
        """The `error` object of an answer or a job."""
        error: dict[str, Any] = {"type": self.error_type or ERROR_TYPES[self.status], "message": self.message}
        if self.violations:
            error["invalid"] = _trimmed(self.violations)
            if self.status == 422:
                error |= {"type": "validation_failed", "message": VALIDATION_FAILED}
        if self.rule:
            error["rule"] = self.rule
        return error

    def render_all(self) -> list[dict[str, Any]]:
        """`error.all`. An item has its own status, and its rule's own message."""
        return [
            {"status": each.status, **each.render(), "message": each.message}
            for each in (self, *self.further)
        ]


class Refusal(NamedTuple):
    name: str
    status: int
    message: str
    # What the protocol calls this sort of violation, in `invalid[].rules[].rule`.
    sort: str = "invalid"
    # `error.type`, where it is not the status's usual one.
    error_type: str | None = None

    def __call__(self, **values: object) -> Refused:
        return Refused(self.status, self.message.format(**values), self.name, error_type=self.error_type)

    def at(self, path: str, params: Any = (), **values: object) -> Refused:
        """Refuse one field. The protocol has a place for the path in a 422 only."""
        message = self.message.format(**values)
        violations = [Violation(path, self.sort, message, params)] if self.status == 422 else []
        return Refused(self.status, message, self.name, violations)


def not_in_enum(name: str) -> Refusal:
    return Refusal(name, 422, NOT_IN_ENUM, "inclusion")


def _moved(violation: Violation, root: str) -> Violation:
    params = [root + path[1:] for path in violation.params] if violation.rule == "oneOf" else violation.params
    return violation._replace(entry=root + violation.entry[1:], params=params)


def _trimmed(violations: Sequence[Violation]) -> list[dict[str, Any]]:
    """Past the size limit the params go first, then the trailing items."""
    items = [violation.render() for violation in violations[: limits.ERROR_BYTES // 100]]
    if _size(items) > limits.ERROR_BYTES:
        for item in items:
            item["rules"][0]["params"] = []
    while len(items) > 1 and _size(items) > limits.ERROR_BYTES:
        items.pop()
    return items


def _size(value: object) -> int:
    return len(json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode())
