"""Accepts a write: stores its job, queues it, and answers 202 or waits, and shows the job to its owner."""

import hashlib
import json
import re
import secrets
import time
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import ConfigDict, StringConstraints

from esoz import clock
from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.jobs.models import KEPT_FOR, Job, JobMessage, PayloadPart, Submission
from esoz.observability import log_fault, logger
from esoz.protocol.queries import NoInput
from esoz.protocol.refusals import Refusal
from esoz.protocol.scalars import Model
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import User
from esoz.registry.settings import LONGEST_WAIT_SECONDS, WAIT_SECONDS
from esoz.storage.backend import Backend
from esoz.storage.snapshot import Snapshot, until_settled
from esoz.storage.table import Conflict

Resource = Callable[[Snapshot, Job, str], dict[str, Any]]

JOB_NOT_FOUND = Refusal("job_not_found", 404, "Job not found")

_PREFER_WAIT = re.compile(r'(?:^|,)\s*wait\s*=\s*"?([0-9]{1,9})', re.IGNORECASE)
# A job needs longer than this to pass the queue and commit.
_FIRST_PAUSE_SECONDS = 0.02
_SHORTEST_PAUSE_SECONDS = 0.005
_LONGEST_PAUSE_SECONDS = 0.1


class SignedBody(Model):
    model_config = ConfigDict(extra="ignore")

    signed_data: Annotated[str, StringConstraints(min_length=1)]


class Submitter:
    """Making one loads the user and the legal entity, for the checks that come before `submit`."""

    def __init__(self, call: Call[Model]) -> None:
        self._call = call
        actor = call.actor
        named = json.dumps([call.operation, sorted(call.path.items()), actor.user_id, actor.legal_entity_id])
        self._fingerprint = hashlib.sha256(named.encode() + call.body).hexdigest()
        call.facts.load(
            User.at(actor.user_id),
            LegalEntity.at(actor.legal_entity_id),
            Submission.at(self._fingerprint),
            WAIT_SECONDS.key,
        )

    def submit(self, body: Model, patient_id: str, resource: Resource) -> Answer:
        backend = self._call.facts.backend
        try:
            job = self._accept(self._call.facts, body, patient_id)
        except Conflict:
            job = until_settled(backend, lambda facts: self._accept(facts, body, patient_id))
        if job.status == "pending":
            # On a repeat too: the first request may have died between the table and the queue.
            enqueue(backend, job)
        logger.info("job accepted", job_id=job.id, operation=job.operation)
        return self._answer(job, resource)

    def _accept(self, facts: Snapshot, body: Model, patient_id: str) -> Job:
        if earlier := self._job_repeated(facts, isinstance(body, SignedBody)):
            return earlier
        call, job_id = self._call, secrets.token_hex(12)
        payload = b"{}" if isinstance(body, NoInput) else body.model_dump_json().encode()
        parts = PayloadPart.split(job_id, payload, call.now + KEPT_FOR)
        job = Job(
            id=job_id,
            operation=call.operation,
            actor=call.actor,
            patient_id=patient_id,
            path=dict(call.path),
            request_id=call.request.id,
            accepted_at=call.now,
            queued_at=call.now,
            payload_parts=len(parts),
        )
        submission = Submission(fingerprint=self._fingerprint, job_id=job_id, expires_at=job.kept_until())
        facts.forget_reads_but(submission.key())
        facts.commit([job, submission, *parts])
        return job

    def _job_repeated(self, facts: Snapshot, signed: bool) -> Job | None:
        key = Submission.at(self._fingerprint)
        facts.load(key)
        submission = facts.get(key)
        if submission is None or submission.expires_at <= self._call.now:
            return None
        facts.load(Job.at(submission.job_id))
        job = facts.get(Job.at(submission.job_id))
        return job if job and (job.status == "pending" or (signed and job.status == "processed")) else None

    def _answer(self, job: Job, resource: Resource) -> Answer:
        preferred = _PREFER_WAIT.search(self._call.request.headers.get("prefer", ""))
        seconds = (
            min(int(preferred[1]), LONGEST_WAIT_SECONDS) if preferred else WAIT_SECONDS.read(self._call.facts)
        )
        if not seconds:
            return Answer(job.receipt(), 202)
        backend = self._call.facts.backend
        try:
            return _result(backend, waited_for(backend, job, seconds), resource)
        except Exception as error:
            # The job is queued or done. A 500 would invite the client to order it a second time.
            log_fault(error)
            return Answer(job.receipt(), 202)


def own_job(call: Call[NoInput]) -> Job:
    job = call.facts.get(Job.at(call.path["id"]))
    # DynamoDB can take days to delete an item whose time is up.
    if job is None or job.actor != call.actor or job.kept_until() <= call.now:
        raise JOB_NOT_FOUND()
    return job


def enqueue(backend: Backend, job: Job) -> None:
    message = JobMessage(job_id=job.id, payload_parts=job.payload_parts, request_id=job.request_id)
    backend.sqs.send_message(
        QueueUrl=backend.environment.job_queue_url,
        MessageBody=message.model_dump_json(),
        MessageGroupId=job.patient_id,
        MessageDeduplicationId=f"{job.id}-{clock.format_instant(job.queued_at)}",
    )


def waited_for(backend: Backend, job: Job, seconds: int) -> Job:
    """Each pause is a tenth of the time waited, so a quick job is seen soon and a slow one read seldom."""
    started, pause = time.monotonic(), _FIRST_PAUSE_SECONDS
    while job.status == "pending" and (left := started + seconds - time.monotonic()) > 0:
        time.sleep(min(pause, left))
        pause = min(max((time.monotonic() - started) / 10, _SHORTEST_PAUSE_SECONDS), _LONGEST_PAUSE_SECONDS)
        facts = Snapshot(backend)
        facts.load(job.key())
        job = facts.need(job.key())
    return job


def _result(backend: Backend, job: Job, resource: Resource) -> Answer:
    if job.link:
        resource_id = job.link.resource_id
        # A package is not posted to the path under which its records are read.
        is_elsewhere = resource_id in job.path.values() or job.operation.endswith("_package")
        created_id = None if is_elsewhere else resource_id
        return Answer(resource(Snapshot(backend), job, resource_id), 201, created_id=created_id)
    return Answer(job.error, job.status_code) if job.status_code else Answer(job.receipt(), 202)
