"""A load's calls go side by side, wait for a busy table, and never undo what the API wrote."""

import os
import sys
import threading

import pytest
from botocore.exceptions import ClientError
from pynamodb.exceptions import GetError

from esoz.care_plans.models import CarePlan
from esoz.registry.patients import Patient
from esoz_tools.loading import batches, loader
from esoz_tools.sample import examples, ids


def patients(count):
    return [
        {"record": "patient", "id": f"00000000-0000-4000-8000-{number:012}", "gender": "MALE"}
        | {"first_name": "Лев", "birth_date": "1980-05-17"}
        for number in range(count)
    ]


def fault(code):
    return ClientError({"Error": {"Code": code, "Message": "No"}}, "BatchWriteItem")


def test_reads_records_and_lookup_keys_each_go_side_by_side(stack, load, monkeypatch):
    """No call passes the barrier until four are in flight."""
    together, table = threading.Barrier(4, timeout=60), stack.backend.table
    calls = []

    def met(name):
        call = getattr(table, name)

        def meeting(*arguments):
            calls.append(name)
            together.wait()
            return call(*arguments)

        return meeting

    for name in ("get", "overwrite"):
        monkeypatch.setattr(table, name, met(name))
    assert load(patients(400)).stdout == "400 records: 400 written, 0 unchanged.\n"
    assert calls == ["get"] * 4 + ["overwrite"] * 32


def test_thirty_two_calls_are_in_flight_and_few_more_are_taken():
    together, taken, threads = threading.Barrier(32, timeout=60), [], set()

    def call(number):
        threads.add(threading.get_ident())
        together.wait()
        return -number

    numbers = (taken.append(number) or number for number in range(160))
    for done, pair in enumerate(batches.in_parallel(call, numbers)):
        assert (pair, len(taken) - done < 64) == ((done, -done), True)
    assert (len(taken), len(threads)) == (160, 32)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can hold a thread to a core")
@pytest.mark.parametrize("exit_code", [0, 1])
def test_records_are_written_on_one_core_and_the_caller_gets_the_others_back(
    stack, load, monkeypatch, exit_code
):
    overwrite, allowed, cores = stack.backend.table.overwrite, os.sched_getaffinity(0), set()

    def watched(saved, removed):
        cores.update(os.sched_getaffinity(0))
        if exit_code:
            raise fault("AccessDeniedException")
        overwrite(saved, removed)

    monkeypatch.setattr(stack.backend.table, "overwrite", watched)
    assert load(patients(60)).exit_code == exit_code
    assert (len(cores), os.sched_getaffinity(0)) == (1, allowed)


def test_a_load_goes_on_where_a_core_may_not_be_chosen(load, monkeypatch):
    def forbidden(*_):
        raise PermissionError

    monkeypatch.setattr(os, "sched_setaffinity", forbidden, raising=False)
    assert load(patients(1)).stdout == "1 record: 1 written, 0 unchanged.\n"


@pytest.mark.parametrize(
    ("name", "error"),
    [("overwrite", fault("ThrottlingException")), ("get", GetError("No", fault("RequestLimitExceeded")))],
)
def test_a_load_waits_out_throttling(stack, load, monkeypatch, name, error):
    call, faults = getattr(stack.backend.table, name), [error] * 3

    def throttled(*arguments):
        if faults:
            raise faults.pop()
        return call(*arguments)

    monkeypatch.setattr(stack.backend.table, name, throttled)
    monkeypatch.setattr(batches, "_PAUSES_SECONDS", (0, 0, 0))
    assert (load(patients(1)).exit_code, faults) == (0, [])
    assert stack.stored(Patient.at(patients(1)[0]["id"])).first_name == "Лев"


@pytest.mark.parametrize(("code", "attempts"), [("AccessDeniedException", 1), ("ThrottlingException", 3)])
def test_a_failed_load_says_so_and_can_be_repeated(stack, load, monkeypatch, code, attempts):
    overwrite, refused, records = stack.backend.table.overwrite, [], patients(60)

    def failing(saved, removed):
        if saved[0].key().partition.endswith(records[25]["id"]):
            refused.append(code)
            raise fault(code)
        overwrite(saved, removed)

    with monkeypatch.context() as patch:
        patch.setattr(stack.backend.table, "overwrite", failing)
        patch.setattr(batches, "_PAUSES_SECONDS", (0, 0))
        assert load(records).stderr.splitlines()[-2:] == [
            "The load stopped part of the way. Run it again to write the rest.",
            f"Error: AWS: An error occurred ({code}) when calling the BatchWriteItem operation: No",
        ]
    assert len(refused) == attempts
    assert load(records).exit_code == 0
    assert load(records).stdout == "60 records: 0 written, 60 unchanged.\n"


def test_a_plan_that_a_doctor_creates_during_the_load_wins(stack, load, world, monkeypatch):
    write, content = loader.write, examples.care_plan()

    def overtaken(*arguments):
        world.doctor.create_care_plan(ids.PATIENT, content)
        write(*arguments)

    monkeypatch.setattr(loader, "write", overtaken)
    plan = stack.stored(CarePlan.at(ids.PATIENT, ids.CARE_PLAN)).model_dump(mode="json")
    load(
        [
            plan | {"record": "care_plan", "id": each, "status": "cancelled"}
            for each in (content["id"], ids.PATIENT)
        ]
    )
    statuses = [stack.stored(CarePlan.at(ids.PATIENT, each)).status for each in (content["id"], ids.PATIENT)]
    assert statuses == ["new", "cancelled"]
