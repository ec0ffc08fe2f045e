"""The parts of an answer that the service builds as plain dictionaries, as models for their schemas."""

from operator import not_
from typing import Annotated, Any, Literal

from pydantic import Field

from esoz.protocol.refusals import ERROR_TYPES
from esoz.protocol.scalars import Model

_OF_SIGN_IN = ("invalid_client", "invalid_grant", "token_not_found", "token_expired", "user_blocked")
_ERROR_TYPES = [*dict.fromkeys(ERROR_TYPES.values()), "validation_failed", "too_many_results", *_OF_SIGN_IN]


class Meta(Model):
    code: int = Field(description="The HTTP status.")
    url: str = Field(description="The request's URL, without its query.")
    type: Literal["object", "list"]
    """Whether `data` is one object or a list."""
    request_id: str
    """The request's `X-Request-ID`, or an id made for it. Quote it when you report a fault."""


class Paging(Model):
    page: int
    """This page's number, from 1."""
    page_number: int = Field(description="The same as `page`.")
    page_size: int
    """How many entries a full page holds."""
    total_entries: int
    """How many entries all pages hold."""
    total_pages: int
    """How many pages there are."""


class AuthenticationMethod(Model):
    type: str
    """`OTP`, `OFFLINE` or `THIRD_PERSON`."""
    number: str | None = Field(description="The phone number, masked.")


class Urgent(Model):
    """How the patient would be told."""

    authentication_method_current: AuthenticationMethod | None
    """The patient's method that would be used, or null if there is none."""


class BrokenRule(Model):
    rule: str
    """The kind of check that failed, such as `required` or `inclusion`."""
    description: str = Field(description="The message.")
    params: list[Any] | dict[str, Any]
    """What the check expected, such as the allowed values. It is a list or an object."""


class InvalidEntry(Model):
    entry: str = Field(description="A JSON path, such as `$.code.identifier.value`, or a header's name.")
    entry_type: Literal["json_data_property", "header", "request"]
    """Where in the request the entry is."""
    rules: Annotated[list[BrokenRule], Field(min_length=1)]
    """What is wrong with it."""


class _Refusal(Model):
    type: str = Field(json_schema_extra={"enum": [*_ERROR_TYPES]})
    """The class of the error. Many refusals share one."""
    message: str
    """The reason, in words."""
    invalid: list[InvalidEntry] = Field(default_factory=list, exclude_if=not_)
    """The fields or headers that are at fault."""
    rule: str = Field(
        default_factory=str,
        exclude_if=not_,
        description="The refusal's stable name. A schema violation and an answer of the gateway have none.",
    )


class ListedRefusal(_Refusal):
    """One refusal among several. Its `message` is the rule's own."""

    status: int = Field(description="The HTTP status that this refusal alone would have.")


class Error(_Refusal):
    """Of `validation_failed`, `message` is always the same: read each `invalid[].rules[].description`."""

    all: list[ListedRefusal] = Field(
        default_factory=list,
        exclude_if=not_,
        description="With `Prefer: all-errors`, a prequalify lists each rule that fails, this one first.",
    )


class Failure(Model):
    meta: Meta
    """About the request and its answer."""
    error: Error
    """Why the request failed."""
