"""Input that is not a body."""

from collections.abc import Sequence
from typing import Annotated, TypeVar

from pydantic import AfterValidator, Field

from esoz.protocol import limits
from esoz.protocol.scalars import Model


class NoInput(Model):
    """For a route that reads neither body nor query."""


class Query(Model):
    """Input that comes in the query string. Any other input is the body."""


T = TypeVar("T")


def at_most_a_page(size: int) -> int:
    """Cut down and not refused, because a real client asks for 300."""
    return min(size, limits.PAGE_SIZE)


class PageQuery(Query):
    page: Annotated[int, Field(ge=1, le=1_000_000)] = 1
    """Which page to give, from 1."""
    page_size: Annotated[int, Field(ge=1), AfterValidator(at_most_a_page)] = 50
    """How many entries a page holds. More than 100 is taken as 100."""

    def part_of(self, entries: Sequence[T]) -> Sequence[T]:
        return entries[(self.page - 1) * self.page_size : self.page * self.page_size]
