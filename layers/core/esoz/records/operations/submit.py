"""What is checked of a write of records before the 202."""

from functools import partial
from typing import Any

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, Endpoint, JobSpec, Path, Success, endpoint
from esoz.api.envelope import Answer
from esoz.api.lookup import existing_patient
from esoz.documents import Read
from esoz.jobs.models import Job
from esoz.jobs.submission import SignedBody, Submitter
from esoz.protocol.scalars import Model, optional
from esoz.records.lookup import load_records, no_such_record
from esoz.records.models import EPISODE, RecordName
from esoz.records.rendering import content_reads, rendered
from esoz.records.requests.bodies import Visit
from esoz.records.store import Records, first_reads
from esoz.referrals.operations.submit import WRITER_REFUSALS
from esoz.referrals.rules.writers import WRITER_SETTINGS, check_writer
from esoz.registry.patients import Patient
from esoz.storage.snapshot import Snapshot

_VIEWS = {
    EPISODE: "EpisodeView",
    "encounter": "EncounterView",
    "diagnostic_report": "DiagnosticReportView",
    "procedure": "ProcedureView",
}

# For the declarations: what every new package, and every cancellation, can be refused for.
PACKAGE_REFUSALS = (
    "esoz.records.rules.contents",
    "esoz.records.rules.dates",
    "esoz.records.rules.ties",
    "activity_exhausted",
    "content_too_large",
    "invalid_employee_status",
    "managing_organization_of_another",
    "medical_record_not_found",
    "no_room_for_records",
    "patient_not_active",
    "records_employee_not_found",
    "referrals_activity_closed",
    "referrals_care_plan_expired",
    "referrals_care_plan_not_active",
    "unknown_record_code",
)
CANCELLATION_REFUSALS = (
    "esoz.records.rules.cancellation",
    "access_denied",
    "medical_record_not_found",
    "package_too_large",
    "unknown_record_code",
)


class EncounterPackageBody(SignedBody):
    visit: Visit | None = optional("The encounter's visit, unless an earlier package has made it.")


def record_write(
    scope: str, takes: type[Model], job: JobSpec, *, kind: str, doc: str, names_it: bool = False
) -> Endpoint[Model]:
    """Declares a route whose job makes or changes a record of `kind`. With `names_it`, its path does."""
    return endpoint(
        allowance_authorization(scope),
        takes,
        reads=_reads,
        tag="Writing records",
        answers=[
            Success(
                201,
                f"esoz.records.views.{_VIEWS[kind]}",
                "The job was waited for and has succeeded: the record.",
            )
        ],
        refusals=[
            *WRITER_REFUSALS,
            "patient_not_found",
            *(["record_not_found"] if names_it else ()),
        ],
        job=job,
        name=job.operation,
        doc=doc,
    )(partial(_submit, kind))


def _named_in(path: Path) -> list[RecordName]:
    return [
        (kind, path[name]) for name, kind in (("episode_id", EPISODE), ("id", "procedure")) if name in path
    ]


def _reads(path: Path) -> list[Read]:
    return [
        *WRITER_SETTINGS,
        Patient.at(path["patient_id"]),
        *first_reads(path["patient_id"], _named_in(path)),
    ]


def _submit(kind: str, call: Call[Model]) -> Answer:
    submitter = Submitter(call)
    check_writer(call.facts, call.actor, call.now)
    body, patient = call.input, existing_patient(call)
    if not all(Records(call.facts, patient.id).has(*name) for name in _named_in(call.path)):
        raise no_such_record(kind)
    return submitter.submit(body, patient.id, partial(_rendered, kind))


def _rendered(kind: str, facts: Snapshot, job: Job, record_id: str) -> dict[str, Any]:
    record = load_records(facts, job.patient_id, [(kind, record_id)]).need(kind, record_id)
    facts.load(*content_reads([record]))
    return rendered(facts, record)
