"""The `responses` of each operation, and those that operations share."""

import json
from collections import defaultdict
from collections.abc import Callable
from functools import cache

from esoz.api.endpoint import Success
from esoz.api.request import Request
from esoz.api.views import Failure, Meta, Paging
from esoz.protocol.queries import NoInput
from esoz.protocol.refusals import Refusal, Refused
from esoz.protocol.validation import validate
from esoz_tools.reference.catalogue import ApiOperation, beside, model_of
from esoz_tools.reference.examples import Examples
from esoz_tools.reference.markdown import literally, table
from esoz_tools.reference.samples import REQUEST_ID
from esoz_tools.reference.schemas import Schemas
from esoz_tools.sample.examples import Json
from esoz_tools.template import read_template

_EXAMPLE_URL = "http://127.0.0.1:8080/api/..."
_EXAMPLE_PAGING: Json = {"page": 1, "page_number": 1, "page_size": 50, "total_entries": 1, "total_pages": 1}
_PARTS = {
    "meta": "About the request and its answer.",
    "data": "The result.",
    "paging": "Which page this is, and how many there are.",
    "urgent": "What the client needs for its next step.",
}
_NAMES_IN_A_SHARED_RESPONSE = 4
_VIOLATES_SCHEMA = "The input does not fit its schema. Every violation is in `invalid`."


class Responses:
    def __init__(self, schemas: Schemas, examples: Examples) -> None:
        self._examples = examples.answers | {Paging: _EXAMPLE_PAGING}
        self._schemas = schemas
        self.shared: dict[str, Json] = {}

    def of(self, operation: ApiOperation) -> Json:
        if operation.endpoint.for_browsers:
            return _for_a_browser(operation)
        responses = {
            answer.status: self._share(
                _name(answer) + "Written" * (answer.status == 201), self._success(answer)
            )
            for answer in operation.answers
        }
        refusals = defaultdict(list)
        for refusal in operation.refusals:
            refusals[refusal.status].append(refusal)
        has_input = not issubclass(operation.endpoint.takes, NoInput)
        for status in {*refusals, *_gateway_errors(), *([422] if has_input else [])}:
            responses[status] = self._failure(
                operation, status, refusals[status], has_input and status == 422
            )
        return {str(status): responses[status] for status in sorted(responses)}

    def _share(self, name: str, response: Json) -> Json:
        """The first response of a name is kept once. One that differs from it stays in its place."""
        if self.shared.setdefault(name, response) != response:
            return response
        return {"$ref": f"#/components/responses/{name}"}

    def _success(self, answer: Success) -> Json:
        reference, model, is_list = self._schemas.reference, model_of(answer), answer.shape != "one"
        schema = {"type": "array", "items": reference(model)} if is_list else reference(model)
        parts = {"meta": reference(Meta), "data": schema}
        parts |= {name: reference(each) for name, each in beside(answer).items()}
        envelope = {
            "type": "object",
            "properties": {name: part | {"description": _PARTS[name]} for name, part in parts.items()},
            "required": list(parts),
            "additionalProperties": False,
        }
        extras = {name: self._examples.get(each) for name, each in beside(answer).items()}
        example = None
        if data := self._examples.get((model, answer.status)) or self._examples.get(model):
            data = [data] if is_list and not isinstance(data, list) else data
            example = _envelope(answer.status, "data", data) | extras
        return _response(answer.description, self._schemas.add(_name(answer), envelope), example)

    def _failure(
        self, operation: ApiOperation, status: int, refusals: list[Refusal], of_schema: bool
    ) -> Json:
        words = [_VIOLATES_SCHEMA] if of_schema else []
        for title, group in (
            ("", [refusal for refusal in refusals if refusal in operation.at_once]),
            ("Found by the job:\n\n", [refusal for refusal in refusals if refusal not in operation.at_once]),
        ):
            if group:
                words.append(title + refusal_table(group))
        known = {refusal.message for refusal in refusals}
        gateway = [error for error in _gateway_errors().get(status, []) if error["message"] not in known]
        words += [f"From the gateway: {error['message']}" for error in gateway]

        names = [refusal.name for refusal in refusals]
        schema = self._schemas.reference(Failure)
        if names:
            # Validators apply this as they would an `allOf`. Generators pass it over, so a client has one
            # `Failure` class, which a rule added in a later release does not break.
            one_of_ours = {"properties": {"error": {"properties": {"rule": {"enum": names}}}}}
            schema |= {"dependentSchemas": {"error": one_of_ours}}
        error = (
            _violation(operation) if of_schema else _example(operation, refusals) or next(iter(gateway), None)
        )
        example = _envelope(status, "error", error) if error else None
        response = _response("\n\n".join(words), schema, example)
        is_common = len(names) <= _NAMES_IN_A_SHARED_RESPONSE and not of_schema
        return self._share("-or-".join(names) or f"gateway_{status}", response) if is_common else response


def _for_a_browser(operation: ApiOperation) -> Json:
    location = {
        "Location": {"description": "Where to go next.", "schema": {"type": "string", "format": "uri"}}
    }
    responses: dict[int, Json] = {
        answer.status: {"description": answer.description, "headers": location}
        for answer in operation.answers
    }
    for status in {refusal.status for refusal in operation.refusals}:
        responses[status] = {
            "description": refusal_table([each for each in operation.refusals if each.status == status]),
            "content": {"text/html": {"schema": {"type": "string"}}},
        }
    return {str(status): responses[status] for status in sorted(responses)}


def _name(answer: Success) -> str:
    """Of its envelope: `ReferralAnswer`, `ReferralPage`, `VerdictListWithUrgent`."""
    name = model_of(answer).__name__.removesuffix("View")
    shape = "Answer" if answer.shape == "one" else answer.shape.title()
    return name + shape + "WithUrgent" * bool(answer.urgent)


def refusal_table(refusals: list[Refusal]) -> str:
    return table(("Rule", "Message"), ((f"`{each.name}`", literally(each.message)) for each in refusals))


def _response(description: str, schema: Json, example: Json | None) -> Json:
    media: Json = {"schema": schema}
    if example:
        media["example"] = example
    return {"description": description, "content": {"application/json": media}}


def _envelope(status: int, name: str, content: object) -> Json:
    kind = "list" if isinstance(content, list) else "object"
    return {
        "meta": {"code": status, "url": _EXAMPLE_URL, "type": kind, "request_id": REQUEST_ID},
        name: content,
    }


@cache
def _gateway_errors() -> dict[int, list[Json]]:
    """What API Gateway answers by itself, on any route."""
    errors: dict[int, list[Json]] = defaultdict(list)
    for response in read_template()["Resources"]["Api"]["Properties"]["GatewayResponses"].values():
        error = json.loads(response["ResponseTemplates"]["application/json"])["error"]
        if error not in errors[response["StatusCode"]]:
            errors[response["StatusCode"]].append(error)
    return dict(errors)


def _example(operation: ApiOperation, refusals: list[Refusal]) -> Json | None:
    """The first refusal whose whole answer is known without a request to give it its values."""
    for refusal in refusals:
        if refusal.name in _bad_requests():
            return _bad_requests()[refusal.name]
        if refusal.status != 422 and "{" not in refusal.message.replace("{scope}", ""):
            return refusal(scope=operation.endpoint.authorization.scope).render()
    return None


@cache
def _bad_requests() -> dict[str, Json]:
    request = Request(REQUEST_ID, _EXAMPLE_URL, {}, {}, {}, b"[1,")
    errors = _errors_of(
        request.json,
        request._replace(headers={"content-type": "text/xml"}).json,
        lambda: request._replace(headers={"accept": "text/xml"}).check_headers_and_size(len(request.body)),
    )
    return {error["rule"]: error for error in errors}


def _violation(operation: ApiOperation) -> Json | None:
    takes = operation.endpoint.takes
    wrong = {"page": "0"} if "page" in takes.model_fields else {next(iter(takes.model_fields), "unknown"): 0}
    return next(iter(_errors_of(lambda: validate(takes, wrong))), None)


def _errors_of(*attempts: Callable[[], object]) -> list[Json]:
    errors = []
    for attempt in attempts:
        try:
            attempt()
        except Refused as refused:
            errors.append(refused.render())
    return errors
