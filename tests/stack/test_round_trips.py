"""Pins how many AWS calls a warm request makes, and how many of them wait for one another."""

import uuid

import pytest

from esoz.approvals.models import Declaration
from esoz.records.models import MedicalRecord
from esoz.registry.program_products import ProgramService
from esoz.registry.programs import Program
from esoz.storage.backend import Cache
from esoz_tools.sample import examples, ids
from tests.benchmarks.calls import recorded
from tests.support.stack import ACTIVITIES, REFERRALS


@pytest.fixture
def warm(stack, monkeypatch):
    monkeypatch.setattr(stack.backend, "cache", Cache(3600))
    return stack


def counted(stack, action):
    """(round trips, calls) of the service itself."""
    with recorded(stack.backend) as recording:
        action()
    return recording.round_trips, len(recording.calls)


def conditions(stack, count):
    records = [
        MedicalRecord(kind="condition", id=str(uuid.uuid4()), patient_id=ids.PATIENT, status="active")
        for _ in range(count)
    ]
    stack.put(*records)
    return [examples.reference("condition", record.id) for record in records]


def programs(stack, count):
    made = [Program(id=str(uuid.uuid4()), name="Програма", type="service") for _ in range(count)]
    stack.put(*made, *(ProgramService(id=p.id, program_id=p.id, service_id=ids.OTHER_SERVICE) for p in made))
    return [program.id for program in made]


def test_submit(warm):
    warm.created()
    body = warm.signed(examples.referral())

    assert counted(warm, lambda: warm.request("POST", REFERRALS, body).ok()) == (4, 4)


def test_get_job(warm):
    href = warm.request("POST", REFERRALS, warm.signed(examples.referral())).data["links"][0]["href"]

    assert counted(warm, lambda: warm.get(href).ok()) == (1, 1)


def test_get_referral(warm):
    url = f"{REFERRALS}/{warm.created()['id']}"

    assert counted(warm, lambda: warm.get(url).ok()) == (1, 1)


def test_get_referral_by_way_of_a_declaration(warm):
    url = f"{REFERRALS}/{warm.created()['id']}"
    warm.put(Declaration(id=ids.DECLARATION, patient_id=ids.PATIENT, employee_id=warm.outsider.employee_id))

    assert counted(warm, lambda: warm.get(url, by=warm.outsider).ok()) == (3, 5)


@pytest.mark.parametrize("size", [1, 30])
def test_prequalify_activity(warm, size):
    body = examples.activity_prequalification(
        examples.activity(reason_reference=conditions(warm, size)), *programs(warm, size)
    )
    warm.request("POST", f"{ACTIVITIES}/prequalify", body).ok()

    assert counted(warm, lambda: warm.request("POST", f"{ACTIVITIES}/prequalify", body).ok()) == (2, 6)


@pytest.mark.parametrize("size", [1, 30])
def test_prequalify_referral(warm, size):
    body = examples.referral_prequalification(
        examples.referral(reason_reference=conditions(warm, size)), *programs(warm, size)
    )
    warm.request("POST", f"{REFERRALS}/prequalify", body).ok()

    assert counted(warm, lambda: warm.request("POST", f"{REFERRALS}/prequalify", body).ok()) == (3, 4)


def test_prequalify_a_further_referral_of_an_encounter_that_names_no_legal_entity(warm):
    warm.change(MedicalRecord.at(ids.PATIENT, "encounter", ids.ENCOUNTER), legal_entity_id=None)
    warm.created()
    body = examples.referral_prequalification(examples.referral())

    assert counted(warm, lambda: warm.request("POST", f"{REFERRALS}/prequalify", body).ok()) == (3, 4)


# DynamoDB takes 100 keys in a call, so the longest lists add a call, but one that goes beside the others.
@pytest.mark.parametrize(("size", "calls"), [(1, 7), (30, 7), (100, 8)])
def test_create_in_the_worker(warm, size, calls):
    changes = {"based_on": examples.based_on(), "quantity": examples.pieces(1)}
    warm.created(context=examples.reference("encounter", ids.SECOND_ENCOUNTER), **changes)
    content = examples.referral(reason_reference=conditions(warm, size), **changes)
    accepted = warm.request("POST", REFERRALS, warm.signed(content))

    assert counted(warm, lambda: warm.deliver("JobQueue", "worker")) == (5, calls)
    warm.job_result(accepted).ok()
