"""Process start to first answer of each API function, from the built artifact, beside the floor.

The worker creates a referral with the national bundle trusted, and its baseline is Get referral.

A shared host's speed drifts by more than the differences measured here. So the ratio is of CPU time, with the
two processes running together on one core. Both wait for the same calls, so by the clock it is no higher.
"""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import count, islice, repeat
from pathlib import Path
from statistics import median
from unittest import mock

from botocore import xform_name

from esoz.storage.backend import Cache, function_backend
from esoz_tools.sandbox.running import Sandbox
from tests.artifacts.artifact import Artifact, Run
from tests.artifacts.sample_events import SampleEvents
from tests.artifacts.sign_in import callback, configured_provider, first_visit
from tests.benchmarks.calls import Recording
from tests.benchmarks.in_process import calls_of, in_process, invoke, require_processed, success
from tests.benchmarks.national_bundle import trust_bundle
from tests.benchmarks.release import released_layer
from tests.benchmarks.workloads import Json, referral_content
from tests.support.endpoints import Endpoint, one_for_each_function
from tests.support.world import World

ROUNDS = 3
FLOOR = Path(__file__).with_name("floor")
# Each starts a function with an event of its own.
Starts = Iterator[Callable[[], Run]]


def replayable(recording: Recording) -> list[Json]:
    for call in recording.calls:
        # The items exist by now, and the floor must write them all the same.
        for action in call.parameters.get("TransactItems", ()):
            write = action.get("Put") or action.get("Delete") or {}
            for name in ("ConditionExpression", "ExpressionAttributeNames", "ExpressionAttributeValues"):
                write.pop(name, None)
        # The floor's event is JSON, and botocore takes text in place of bytes.
        if call.operation == "GenerateMac":
            call.parameters["Message"] = call.parameters["Message"].decode()
    return [
        {"service": call.service, "method": xform_name(call.operation), "parameters": call.parameters}
        for call in recording.calls
    ]


def on_one_core(start: Callable[[], Run]) -> Run:
    # A process inherits this from the thread that starts it. Only Linux has it.
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    return start()


def events_of(endpoint: Endpoint, sandbox: Sandbox) -> Iterator[Json]:
    """None is a repeat: a job's body is padded, and any other write is arranged anew."""
    call = endpoint.arrange(World.on_sandbox(sandbox))
    for padding in count():
        yield call.event(padding)
        if endpoint.case.changes and (call.body is None or not endpoint.queues_a_job):
            call = endpoint.arrange(World.on_sandbox(sandbox))


def cpu_ratio(ours: Callable[[], Run], baseline: Callable[[], Run]) -> float:
    with ThreadPoolExecutor(2) as pair:
        our_run, baseline_run = pair.map(on_one_core, (ours, baseline))
    return our_run.cpu_seconds / baseline_run.cpu_seconds


def compare(name: str, ours: Starts, baseline: Callable[[], Run]) -> float:
    """Prints a row, and returns its ratio."""
    alone, ratios = [], []
    for _ in range(ROUNDS):
        alone.append((next(ours)(), baseline()))
        ratios.append(cpu_ratio(next(ours), baseline))
    our_ms, baseline_ms = (1000 * median(run.seconds for run in runs) for runs in zip(*alone, strict=True))
    peak = max(run.peak_megabytes for run, _ in alone)
    print(f"{name:30}{our_ms:9.0f}{baseline_ms:13.0f}{median(ratios):11.2f}{peak:9.0f}", flush=True)
    return median(ratios)


def starts(artifact: Artifact, function: str, events: Iterator[Json]) -> Starts:
    def start(event: Json) -> Run:
        run = artifact.run(function, event)
        success(function, run.result)
        return run

    return (partial(start, event) for event in events)


def beside_the_floor(artifact: Artifact, function: str, events: Iterator[Json], route: str = "") -> float:
    calls = replayable(calls_of(function, next(events)))
    floor = partial(artifact.run_folder, FLOOR, calls)
    return compare(f"{function} {route}", starts(artifact, function, events), floor)


def signing_in(sandbox: Sandbox) -> None:
    """The floor makes the AWS calls, and leaves out those to the provider."""
    with configured_provider(sandbox) as (provider, variables), mock.patch.dict(os.environ, variables):
        artifact = Artifact(sandbox.target)
        artifact.variables |= variables
        visits = repeat(first_visit(sandbox))
        beside_the_floor(artifact, "sign_in", visits, "to the provider")
        callbacks = (callback(sandbox, provider, invoke("sign_in", visit)) for visit in visits)
        beside_the_floor(artifact, "sign_in", callbacks, "from the provider")


def the_floor_itself(samples: SampleEvents, artifact: Artifact, first_layer: Path) -> None:
    """What trimming the layer saves. It lowers the floor too, so no other ratio shows it."""
    calls = replayable(calls_of("get_referral", samples.event("get_referral")))
    floor = partial(artifact.run_folder, FLOOR, calls)
    compare("floor, beside the released one", repeat(floor), partial(floor, first_layer))


def the_worker(samples: SampleEvents, artifact: Artifact) -> None:
    doctor = replace(samples.doctor, signer=trust_bundle(function_backend()).sign)
    creations = (samples.event("create_referral", **doctor.sign(referral_content())) for _ in count())
    accepted = [invoke("create_referral", event) for event in islice(creations, 2 * ROUNDS)]
    get_referral = partial(artifact.run, "get_referral", samples.event("get_referral"))
    compare(
        "worker, beside get_referral",
        starts(artifact, "worker", map(samples.work_on, accepted)),
        get_referral,
    )
    for each in accepted:
        require_processed(samples, each)


def main() -> None:
    print(f"{f'median of {ROUNDS}':30}{'ours ms':>9}{'baseline ms':>13}{'CPU ratio':>11}{'peak MB':>9}")
    with released_layer() as first_layer, in_process() as samples:
        artifact = Artifact(samples.sandbox.target)
        # A cold function has nothing cached.
        function_backend().cache = Cache(0)
        ratios = [
            beside_the_floor(artifact, endpoint.route.function, events_of(endpoint, samples.sandbox))
            for endpoint in one_for_each_function()
        ]
        print(f"These {len(ratios)}: {min(ratios):.2f} to {max(ratios):.2f}, median {median(ratios):.2f}")
        signing_in(samples.sandbox)
        the_floor_itself(samples, artifact, first_layer)
        the_worker(samples, artifact)
