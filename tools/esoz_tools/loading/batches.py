"""Calls the table in batches, side by side, and waits when it is busy."""

import os
import random
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from pathlib import Path
from threading import Event
from typing import TypeVar

from botocore import exceptions
from pynamodb.exceptions import PynamoDBException

from esoz.documents import Address
from esoz.storage.table import KEYS_IN_A_BATCH, MOST_CONNECTIONS, Table

T = TypeVar("T")
R = TypeVar("R")

CALLS_IN_FLIGHT = MOST_CONNECTIONS
# The table's own retries suit a request. A bulk load has to wait for capacity.
_PAUSES_SECONDS = (0.2, 0.5, 1, 2, 4, 8, 16, 30, 30, 30)
_PASSING_FAULTS = (
    "ProvisionedThroughputExceededException",
    "ThrottlingException",
    "RequestLimitExceeded",
    "InternalServerError",
    "ServiceUnavailable",
)


def batches(items: Iterable[T], size: int = KEYS_IN_A_BATCH) -> Iterator[list[T]]:
    remaining = iter(items)
    return iter(lambda: list(islice(remaining, size)), [])


def stored_texts(table: Table, addresses: Iterable[Address]) -> dict[Address, str]:
    return {address: row.text for address, row in table.get(list(addresses)).items()}


def in_parallel(call: Callable[[T], R], items: Iterable[T], most: int | None = None) -> Iterator[tuple[T, R]]:
    """Each item with its result, in order. `call` must be safe to repeat.

    Items are taken only as calls end, so memory stays flat. No call is in flight once this ends or raises.
    """
    most = most or CALLS_IN_FLIGHT
    started: deque[tuple[T, Future[R]]] = deque()
    given_up = Event()
    pool = ThreadPoolExecutor(most, "loader")
    try:
        for item in items:
            started.append((item, pool.submit(_patiently, call, item, given_up)))
            # A second round waits its turn, so that one slow call does not idle the rest.
            if len(started) >= 2 * most - 1:
                oldest, future = started.popleft()
                yield oldest, future.result()
        for oldest, future in started:
            yield oldest, future.result()
    finally:
        given_up.set()
        pool.shutdown(cancel_futures=True)


@contextmanager
def on_one_core() -> Iterator[None]:
    """Keeps this thread, and those that it starts, on its present core, where the system allows that.

    They take turns at the interpreter's lock anyway, and passing it between cores adds a third to their time.
    """
    with ExitStack() as afterwards:
        if sys.platform == "linux":
            with suppress(OSError):
                allowed = os.sched_getaffinity(0)
                # `processor` in proc_pid_stat(5). The name before it may hold any byte.
                core = Path("/proc/thread-self/stat").read_bytes().rpartition(b")")[2].split()[36]
                os.sched_setaffinity(0, {int(core)})
                afterwards.callback(os.sched_setaffinity, 0, allowed)
        yield


def _patiently(call: Callable[[T], R], item: T, given_up: Event) -> R:
    """A call that waits keeps its thread, so the busier the table, the fewer calls it gets."""
    for pause in _PAUSES_SECONDS:
        try:
            return call(item)
        except (PynamoDBException, exceptions.ClientError, exceptions.BotoCoreError) as error:
            if not _will_pass(error) or given_up.wait(pause * random.uniform(0.5, 1)):
                raise
    return call(item)


def _will_pass(error: Exception) -> bool:
    cause = error.cause if isinstance(error, PynamoDBException) else error
    if isinstance(cause, exceptions.ClientError):
        fault = cause.response.get("Error", {}).get("Code")
        return fault in _PASSING_FAULTS or fault == "TransactionCanceledException"
    # A table that cannot be reached at all is reported at once.
    return isinstance(cause, exceptions.HTTPClientError | exceptions.ConnectTimeoutError)
