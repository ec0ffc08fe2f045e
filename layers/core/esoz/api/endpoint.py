"""The one decorator of every API function: what a route declares, and how it is served.

A declaration names models by their dotted paths and refusals by their names, so that a cold start imports
nothing for the sake of the documentation. `make docs` and the tests resolve them.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from aws_lambda_powertools.utilities.data_classes.api_gateway_proxy_event import APIGatewayProxyEvent

from esoz import clock, cold_start
from esoz.api.answer_format import in_openapi_format
from esoz.api.authentication import Authorization, Credentials
from esoz.api.envelope import Answer, proxy_response
from esoz.api.pages import page_response
from esoz.api.request import ALL_ERRORS, Request
from esoz.auth.models import Actor
from esoz.documents import Read
from esoz.observability import count, log_fault, logger, logging_for, name_caller, name_mis
from esoz.protocol import limits
from esoz.protocol.queries import NoInput, Query
from esoz.protocol.refusals import Refusal, Refused
from esoz.protocol.scalars import Model
from esoz.protocol.validation import optional_fields, validate
from esoz.registry.settings import ANSWER_FORMAT
from esoz.storage.backend import function_backend
from esoz.storage.snapshot import Snapshot

M = TypeVar("M", bound=Model, covariant=True)
Path = Mapping[str, str]

INTERNAL_ERROR = Refusal("internal_error", 500, "Internal server error. The request is safe to repeat.")


class Success(NamedTuple):
    """An answer that is not a refusal."""

    status: int
    # The dotted path of the model of `data`. A redirect has none.
    model: str
    description: str
    # A page is a list with `paging` beside it. A redirect has no model, and its route refuses in HTML.
    shape: Literal["one", "list", "page", "redirect"] = "one"
    # Whether `urgent` stands beside `data`, or the dotted path of its model if it is not the usual one.
    urgent: bool | str = False


class JobSpec(NamedTuple):
    """The job that a write submits. Its 202 needs no declaring."""

    # The worker calls `run` in `esoz/<subject>/operations/<operation>.py`.
    operation: str
    # The dotted path of the model of the signed content, if the body is signed.
    signed: str | None = None
    refusals: Sequence[str] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Call(Generic[M]):
    """A request that has been admitted."""

    request: Request
    facts: Snapshot
    now: datetime
    _actor: Actor | None
    _takes: type[M]
    _job: JobSpec | None

    @property
    def path(self) -> Path:
        return self.request.path

    @property
    def actor(self) -> Actor:
        if self._actor is None:
            raise LookupError("this route takes no token")
        return self._actor

    @property
    def operation(self) -> str:
        if self._job is None:
            raise LookupError("this route declares no job")
        return self._job.operation

    @property
    def body(self) -> bytes:
        """Inflated. A route that reads no body has none, whatever was sent."""
        return b"" if issubclass(self._takes, NoInput | Query) else self.request.body

    @cached_property
    def input(self) -> M:
        """Validated on first use, so that each operation checks it where its page does."""
        if issubclass(self._takes, NoInput):
            return self._takes()
        if issubclass(self._takes, Query):
            return validate(self._takes, self.request.query_values(optional_fields(self._takes)))
        return validate(self._takes, self.request.json())


@dataclass(frozen=True, eq=False, repr=False)
class Endpoint(Generic[M]):
    """A route's declaration, and its Lambda handler."""

    answer: Callable[[Call[M]], Answer]
    authorization: Authorization
    takes: type[M]
    reads: Callable[[Path], Iterable[Read]]
    tag: str
    answers: Sequence[Success]
    refusals: Sequence[str]
    job: JobSpec | None
    quotes: Sequence[str]
    lists_all_errors: bool
    name: str | None
    doc: str | None

    @property
    def most_bytes(self) -> int:
        return limits.SIGNED_BODY_BYTES if self.job and self.job.signed else limits.BODY_BYTES

    @property
    def for_browsers(self) -> bool:
        return any(answer.shape == "redirect" for answer in self.answers)

    def __call__(self, event: dict[str, Any], context: object) -> dict[str, Any]:
        request = Request.from_event(event)
        with logging_for(request.id):
            rule = None
            try:
                answer = self._serve(request)
            except Refused as refused:
                wants_all = self.lists_all_errors and request.prefers(ALL_ERRORS)
                listed = {"all": refused.render_all()} if wants_all else {}
                answer, rule = Answer(refused.render() | listed, refused.status), refused.rule
            except Exception as error:
                log_fault(error)
                count("ApiFault")
                answer = Answer(INTERNAL_ERROR().render(), 500)
            logger.info("answered", route=event.get("resource"), status=answer.status, rule=rule)
            cold_start.end()
            return (page_response if self.for_browsers else proxy_response)(request, answer)

    def _serve(self, request: Request) -> Answer:
        now = clock.now()
        if not self.for_browsers:
            request.check_headers_and_size(self.most_bytes)
        credentials = Credentials(self.authorization, request)
        facts = Snapshot(function_backend())
        facts.load(*credentials.reads(), ANSWER_FORMAT.key, *self.reads(request.path))
        name_mis(credentials.mis(facts))
        actor = credentials.admit(facts, now)
        if actor:
            name_caller(actor.user_id, actor.legal_entity_id)
        if not issubclass(self.takes, NoInput | Query):
            request = request.inflated(self.most_bytes)
        answer = self.answer(Call(request, facts, now, actor, self.takes, self.job))
        if answer.status >= 400 or ANSWER_FORMAT.read(facts) == "blueprint":
            return answer
        return answer._replace(
            content=in_openapi_format(answer.content), beside=in_openapi_format(answer.beside)
        )


def endpoint(
    authorization: Authorization,
    takes: type[M],
    *,
    reads: Callable[[Path], Iterable[Read]] = lambda path: (),
    tag: str,
    answers: Sequence[Success],
    refusals: Sequence[str] = (),
    job: JobSpec | None = None,
    quotes: Sequence[str] = (),
    lists_all_errors: bool = False,
    name: str | None = None,
    doc: str | None = None,
) -> Callable[[Callable[[Call[M]], Answer]], Endpoint[M]]:
    """Declares a route. Its name is its folder's; its summary and description are its module's docstring.

    `reads` are what the path alone names. They share a round trip with the key and the token.
    `refusals` are given at once, and `quotes` only lend their messages to a verdict. Each entry is the name
    of a refusal, or the dotted path of a module for all that it defines. Those of HTTP, authentication and
    signatures are left out: the reference adds them.
    `lists_all_errors` adds `error.all` to a refusal, for a caller who sends `Prefer: all-errors`.
    `name` and `doc` replace the folder's name and the docstring, for each endpoint of a `Routes`.
    """
    return lambda answer: Endpoint(
        answer, authorization, takes, reads, tag, answers, refusals, job, quotes, lists_all_errors, name, doc
    )


class Routes(NamedTuple):
    """The handler of a function whose routes differ in what they declare."""

    # By method and path as template.yaml has them, such as "GET /api/jobs/{id}".
    endpoints: Mapping[str, Endpoint[Model]]

    def __call__(self, event: dict[str, Any], context: object) -> dict[str, Any]:
        proxy = APIGatewayProxyEvent(event)
        return self.endpoints[f"{proxy.http_method} {proxy.resource}"](event, context)
