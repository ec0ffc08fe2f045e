"""How ministack runs the functions: their processes, their clock, and the delivery of queued messages.

Like emulator.py, it knows ministack's insides.
"""

import threading
import time
from collections import Counter
from pathlib import Path
from typing import Any

from ministack.core import lambda_runtime
from ministack.services import lambda_svc, sqs

from esoz_tools.sandbox.controls.faults import Faults

# A process takes 55 to 90 MB, so this many keep the sandbox under 1.5 GB.
MOST_PROCESSES = 16
_JOBS_AT_ONCE = 4
_FOLLOW_UPS_AT_ONCE = 2
# A process takes fifty times as long to start as a call takes, so a call first waits for a busy one.
_WAIT_SECONDS = 1
# Longer when the new process would take the place of one that is still in regular use.
_CROWDED_WAIT_SECONDS = 15
_UNUSED_SECONDS = 120
_FOLLOW_THE_CLOCK = """
import pathlib, esoz_tools.sandbox.moved_clock
esoz_tools.sandbox.moved_clock.follow(pathlib.Path({directory!r}))
"""


class Processes:
    """Bounds the functions' processes, by ending those that are idle."""

    def __init__(self, directory: Path) -> None:
        self._changed = threading.Condition()
        script = _FOLLOW_THE_CLOCK.format(directory=str(directory)) + lambda_runtime._PYTHON_WORKER_SCRIPT
        lambda_runtime._PYTHON_WORKER_SCRIPT = script
        lambda_svc.acquire_worker, lambda_svc.release_worker = self._acquire, self._release

    def _acquire(self, function: str, *arguments: Any, **options: Any) -> Any:
        # An API call may be waiting for a job, so a queue's consumer never waits for a process.
        is_consumer, since = _is_consumer(function), time.monotonic()
        with self._changed:
            while not (is_consumer or self._has_turn(function, time.monotonic() - since)):
                self._changed.wait(0.1)
            lease = lambda_runtime.acquire_worker(function, *arguments, **options)
            surplus = _take_out_surplus()
        lambda_runtime.kill_workers(surplus)
        return lease

    def _release(self, process: Any) -> None:
        with self._changed:
            lambda_runtime.release_worker(process)
            surplus = _take_out_surplus()
            self._changed.notify_all()
        lambda_runtime.kill_workers(surplus)

    def _has_turn(self, function: str, waited: float) -> bool:
        with lambda_runtime._lock:
            every = _every_process()
        idle = [process for process in every if not process.in_use]
        own = [process for process in every if process.func_name == function]
        if any(not process.in_use for process in own):
            return True
        has_room = len(every) < MOST_PROCESSES
        if not own:
            return has_room or bool(idle)
        if any(process._start_time is None for process in own):
            return False
        if has_room or any(map(_is_unused, idle)):
            return waited > _WAIT_SECONDS
        return bool(idle) and waited > _CROWDED_WAIT_SECONDS


def _every_process() -> list[Any]:
    return [process for pool in lambda_runtime._workers.values() for process in pool]


def _is_consumer(function: str) -> bool:
    return any(mapping["FunctionName"] == function for mapping in _mappings())


def _is_unused(process: Any) -> bool:
    return not process.in_use and time.time() - process.last_used > _UNUSED_SECONDS


def _take_out_surplus() -> list[Any]:
    """An API function's spare process goes before one in regular use, or starts would crowd out the work."""
    with lambda_runtime._lock:
        every = _every_process()
        if len(every) <= MOST_PROCESSES:
            return []
        counts = Counter(process.func_name for process in every)
        spare = [each for each in every if counts[each.func_name] > 1 and not _is_consumer(each.func_name)]
        idle = [each for each in [*filter(_is_unused, every)] or spare or every if not each.in_use]
        surplus = [min(idle, key=lambda process: process.last_used)] if idle else []
        for pool in lambda_runtime._workers.values():
            pool[:] = [process for process in pool if process not in surplus]
    return surplus


class Queues:
    """Runs different patients' jobs side by side, and holds back a job that a test wants slow."""

    def __init__(self, faults: Faults) -> None:
        self._faults = faults
        self._held: set[threading.Event] = set()
        self._run_batch, lambda_svc._run_sqs_batch = lambda_svc._run_sqs_batch, self._deliver
        lambda_svc._sqs_esm_concurrency = self._at_once
        # Or a job that is sent just after another has ended would wait up to 50 ms.
        lambda_svc._ESM_IDLE_WAKE_GAP_SECONDS = 0

    def finish(self, most_seconds: float, discard: bool = False) -> bool:
        """Waits until every message is worked off or discarded. No job is held back meanwhile."""
        deadline = time.monotonic() + most_seconds
        while time.monotonic() < deadline:
            for release in self._held.copy():
                release.set()
            with sqs._queues_lock:
                if discard:
                    for queue in sqs._queues.values():
                        queue["messages"].clear()
                consumed = {mapping["EventSourceArn"] for mapping in _mappings()}
                waiting = any(
                    queue["messages"]
                    for queue in sqs._queues.values()
                    if queue["attributes"]["QueueArn"] in consumed
                )
            if not (waiting or lambda_svc._esm_inflight):
                return True
            time.sleep(0.02)
        return False

    def _at_once(self, mapping: Any, function: Any, config: Any, queue: dict[str, Any]) -> int:
        # The queue itself holds back a patient's next job, and a batch is one job.
        return _JOBS_AT_ONCE + len(self._held) if queue.get("is_fifo") else _FOLLOW_UPS_AT_ONCE

    def _deliver(self, mapping: dict[str, Any], *batch: Any) -> None:
        if mapping["EventSourceArn"].endswith(".fifo") and (seconds := self._faults.take_job_delay()):
            release = threading.Event()
            self._held.add(release)
            lambda_svc._esm_wake.set()
            release.wait(seconds)
            self._held.remove(release)
        self._run_batch(mapping, *batch)


def _mappings() -> list[dict[str, Any]]:
    return [mapping for _, _, mapping in lambda_svc._iter_all_esms()]
