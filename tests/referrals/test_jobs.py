"""A write's job as a client sees it: the link, the result, repeats, and waiting for it."""

import re
from dataclasses import replace
from datetime import timedelta

import pytest

from esoz_tools.sample import examples, ids
from tests.referrals import world
from tests.referrals.world import UNKNOWN
from tests.support.stack import REFERRALS

ETA = "2026-06-10T09:00:02.000Z"
NO_JOB = (404, "Job not found")
UNREADABLE = {"signed_data": "AAAA"}


def link_of(accepted):
    assert accepted.status == 202
    return accepted.data["links"][0]["href"]


class Wait:
    """The clock of a function that waits for its job. It runs only while the function sleeps."""

    def __init__(self):
        self.seconds = 0
        self.meanwhile = lambda: None

    def monotonic(self):
        return self.seconds

    def sleep(self, _):
        self.seconds += 1
        self.meanwhile()


@pytest.fixture
def wait(monkeypatch):
    clock = Wait()
    monkeypatch.setattr("esoz.jobs.submission.time", clock)
    return clock


@pytest.mark.usefixtures("june")
def test_a_job_is_pending_and_then_points_at_the_referral(stack):
    content = examples.referral()
    accepted = stack.request("POST", REFERRALS, stack.signed(content), headers={"X-Request-ID": "req-1"})
    link = link_of(accepted)
    assert re.fullmatch("/jobs/[0-9a-f]{24}", link)
    pending = {"status": "pending", "eta": ETA, "links": [{"entity": "job", "href": link}]}
    meta = {
        "code": 202,
        "url": f"https://api.example.test{REFERRALS}",
        "type": "object",
        "request_id": "req-1",
    }
    assert accepted.body == {"meta": meta, "data": pending}
    for url in (link, f"/api{link}"):
        job = stack.get(url, headers={"API-key": None})
        assert (job.status, job.data) == (200, pending)

    stack.work()
    job = stack.get(link)
    assert job.status == 303
    assert "location" not in map(str.lower, job.headers)
    assert job.data == {
        "status": "processed",
        "status_code": 200,
        "eta": ETA,
        "links": [
            {
                "entity": "service_request",
                "href": f"/api/patients/{ids.PATIENT}/service_requests/{content['id']}",
            }
        ],
    }


@pytest.mark.usefixtures("june")
def test_a_failed_job_is_a_200_that_holds_the_refusals_own_status_code(stack):
    link = link_of(stack.request("POST", REFERRALS, stack.signed(examples.referral(requisition="1"))))
    stack.work()
    job = stack.get(link)
    assert (job.status, job.body["meta"]["code"]) == (200, 200)
    assert job.data == {
        "status": "failed",
        "status_code": 409,
        "eta": ETA,
        "error": {
            "type": "request_conflict",
            "message": "Incorrect requisition number",
            "rule": "incorrect_requisition",
        },
    }


def test_only_the_same_user_in_the_same_legal_entity_sees_a_job(stack):
    link = link_of(stack.request("POST", REFERRALS, UNREADABLE))
    elsewhere = replace(stack.doctor, legal_entity_id=ids.SPECIALIST.legal_entity_id)
    for other in (stack.colleague_of(stack.doctor), replace(elsewhere, token=stack.token(elsewhere))):
        assert stack.get(link, by=other).refusal == NO_JOB
    assert stack.get(link, by=replace(stack.doctor, token=stack.token(stack.doctor))).status == 200
    assert stack.get(f"/api/jobs/{'0' * 24}").refusal == NO_JOB
    assert stack.get("/api/jobs/NBXk9EyErUZv1RhXgyvgg").refusal == NO_JOB


def test_a_job_is_kept_for_seven_days(stack, time_travel):
    link = link_of(stack.request("POST", REFERRALS, UNREADABLE))
    stack.work()
    time_travel.shift(timedelta(days=7, seconds=-1))
    assert stack.get(link).ok()["status"] == "failed"
    time_travel.shift(timedelta(seconds=1))
    assert stack.get(link).refusal == NO_JOB


def test_a_slow_queue_changes_no_verdict(stack, june):
    content = examples.referral(occurrence_period={"start": "2026-06-10T09:01:00Z"})
    stack.request("POST", REFERRALS, stack.signed(content))
    june.shift(timedelta(hours=2))
    stack.work()
    assert stack.referral(content["id"])["inserted_at"] == "2026-06-10T09:00:00.000Z"


def test_a_signed_repeat_is_answered_as_the_first_was_and_has_no_second_effect(stack, time_travel):
    body = stack.signed(examples.referral(based_on=examples.based_on()))
    first = stack.request("POST", REFERRALS, body)
    for _ in ("while it is pending", "after it is processed"):
        time_travel.shift(timedelta(minutes=10))
        again = stack.request("POST", REFERRALS, body)
        assert (again.status, again.data) == (202, first.data)
        stack.work()
    assert stack.job_result(first).status == 200
    assert (len(stack.get(REFERRALS).ok()), len(stack.sms()), stack.remaining()) == (1, 1, 9)


def test_a_repeat_after_a_failure_is_a_new_job(stack):
    body = stack.signed(examples.referral())
    stack.change(world.SERVICE, is_active=False)
    first = stack.request("POST", REFERRALS, body)
    stack.work()
    stack.change(world.SERVICE, is_active=True)
    assert stack.write("POST", REFERRALS, body).status == 200
    assert stack.job_result(first).status == 422


def test_another_user_or_path_is_no_repeat(stack):
    links = {
        link_of(stack.request("POST", REFERRALS, UNREADABLE)),
        link_of(stack.request("POST", REFERRALS, UNREADABLE, by=stack.specialist)),
        link_of(stack.request("POST", f"/api/patients/{ids.OFFLINE_PATIENT}/service_requests", UNREADABLE)),
    }
    assert len(links) == 3


def test_an_unsigned_action_repeats_only_while_its_job_is_pending(stack):
    url = f"/api/service_requests/{stack.created()['id']}/actions/use"
    use = ("PATCH", url, examples.use_by(stack.doctor))
    first = stack.request(*use)
    assert link_of(stack.request(*use)) == link_of(first)
    stack.work()
    assert stack.write(*use).refusal == (409, "Service request is already used")
    assert stack.job_result(first).status == 200


def test_who_prefers_to_wait_gets_the_referral_with_201(stack, wait):
    wait.meanwhile = stack.work
    content, prefer = examples.referral(), {"Prefer": "respond-async, wait=5"}
    body = stack.signed(content)
    for _ in ("first", "repeat"):
        created = stack.request("POST", REFERRALS, body, headers=prefer)
        assert (created.status, created.data) == (201, stack.referral(content["id"]))
        assert created.body["meta"]["url"] == f"https://api.example.test{REFERRALS}/{content['id']}"
    url = f"/api/service_requests/{content['id']}/actions/use"
    used = stack.request("PATCH", url, examples.use_by(stack.doctor), headers=prefer)
    assert (used.status, used.data["program_processing_status"]) == (201, "in_progress")


def test_the_setting_makes_everyone_wait_and_a_refusal_comes_under_its_own_status(stack, wait):
    wait.meanwhile = stack.work
    stack.set("JOB_WAIT_SECONDS", 3)

    def answer(**changes):
        return stack.request("POST", REFERRALS, stack.signed(examples.referral(**changes)))

    assert answer(requisition="1").refusal == (409, "Incorrect requisition number")
    assert answer(program=examples.reference("medical_program", UNKNOWN)).refusal == (
        422,
        "Program not found",
        "$.program.identifier.value",
    )
    assert answer().status == 201


@pytest.mark.parametrize(
    ("setting", "prefer", "seconds"),
    [(0, "wait=2", 2), (0, "wait=60", 10), (3, None, 3), (3, "wait=0", 0), (0, "wait=soon", 0)],
)
def test_when_the_wait_runs_out_the_answer_is_the_job(stack, wait, setting, prefer, seconds):
    stack.set("JOB_WAIT_SECONDS", setting)
    accepted = stack.request("POST", REFERRALS, UNREADABLE, headers={"Prefer": prefer})
    assert (accepted.status, accepted.data["status"], wait.seconds) == (202, "pending", seconds)


@pytest.mark.parametrize(
    ("job_takes", "answered_by", "most_reads"), [(0.05, 0.056, 8), (0.3, 0.33, 27), (3, 3.1, 60)]
)
def test_a_waiting_client_is_answered_soon_after_the_job_ends(
    stack, wait, job_takes, answered_by, most_reads
):
    pauses = []

    def sleep(seconds):
        pauses.append(seconds)
        wait.seconds += seconds
        if wait.seconds >= job_takes:
            stack.work()

    wait.sleep = sleep
    body = stack.signed(examples.referral())
    assert stack.request("POST", REFERRALS, body, headers={"Prefer": "wait=10"}).status == 201
    assert wait.seconds <= answered_by
    assert len(pauses) <= most_reads
