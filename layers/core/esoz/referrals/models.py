"""A referral as it is stored and rendered."""

from datetime import datetime, time, timedelta
from typing import Any, Self

from esoz import clock
from esoz.documents import Document, IndexPartition, Key, KeyPrefix, StatusChange, patient_partition
from esoz.protocol.fhir import (
    CodeableConcept,
    InformWith,
    Period,
    QuantityView,
    Reference,
    ReferenceView,
)
from esoz.protocol.scalars import Instant, Model, optional
from esoz.referrals.states import Processing, Status, Transition

# After its date, the time in which a clinic that took or served a referral can still record its result.
GRACE = timedelta(days=90)


class StatusEntry(Model):
    status: Status
    """The status that the referral took."""
    status_reason: CodeableConcept | None
    """Why, if a reason was given."""
    inserted_at: Instant


class HistoryEntry(Model):
    inserted_at: Instant
    inserted_by: str


class ProcessingEntry(HistoryEntry):
    program_processing_status: Processing
    """The processing status that the referral took."""


class LegalEntityEntry(HistoryEntry):
    used_by_legal_entity: ReferenceView
    """The clinic that took the referral."""


class EmployeeEntry(HistoryEntry):
    used_by_employee: ReferenceView
    """The employee who was named when it was taken."""


class ReferralView(Model):
    """A field that the protocol calls required is null while unset; any other is left out."""

    id: str
    """The referral's id, which its requester chose."""
    requisition: str
    """The number that the patient gets by SMS. An encounter's referrals share it."""
    status: Status
    """It stays `active` while a clinic holds it. An expired referral is `recalled`."""
    status_reason: CodeableConcept | None = optional()
    """Why it was recalled, cancelled or completed. Expiry gives `autoexpired`."""
    status_history: list[StatusEntry]
    """Each status that it has had, oldest first."""
    intent: str
    """`order`, `plan` or `proposal`."""
    priority: str
    """How urgent it is, from the dictionary `SERVICE_REQUEST_PRIORITY`."""
    category: CodeableConcept
    """The kind of service."""
    code: ReferenceView
    """The service or service group that is ordered."""
    subject: ReferenceView
    """The patient, who is never named here."""
    context: ReferenceView
    """The encounter at which it was written."""
    based_on: list[Reference] | None = optional()
    """The care plan and the activity that it draws from."""
    occurrence_date_time: Instant | None = optional()
    """When the service is to be given."""
    occurrence_period: Period | None = optional()
    """The period in which the service is to be given."""
    requester_employee: ReferenceView
    """The employee who signed it."""
    requester_legal_entity: ReferenceView
    """The clinic that issued it."""
    reason_reference: list[ReferenceView] | None = None
    """The conditions and observations that call for the service."""
    supporting_info: list[ReferenceView] | None = optional()
    """The episodes, conditions, observations and diagnostic reports that help the performer."""
    permitted_resources: list[ReferenceView] | None = optional()
    """The episodes and diagnostic reports that the performer may ask to read."""
    note: str | None = None
    """A remark for the performer."""
    patient_instruction: str | None = None
    """What the patient should do or know."""
    performer: ReferenceView | None = optional()
    """The clinic that is to give the service."""
    location_reference: ReferenceView | None = optional()
    """The division to which the patient is transferred."""
    performer_type: CodeableConcept | None = optional()
    """The speciality that is to give the service."""
    quantity: QuantityView | None = optional()
    """How much is ordered."""
    remaining_quantity: QuantityView | None = optional()
    """What its counted results have left of `quantity`."""
    inform_with: InformWith | None = optional()
    """The authentication method that the requester chose for the SMS."""
    expiration_date: Instant
    """It can be taken until the end of this day."""
    program: ReferenceView | None = optional()
    """The state program that is to pay."""
    program_service: ReferenceView | None = optional()
    """The program's entry that was named when it was completed."""
    program_processing_status: Processing | None = optional()
    """How far it has come. Only a referral with a program has this."""
    program_processing_status_history: list[ProcessingEntry] | None = optional()
    """Each processing status that it has had, oldest first."""
    used_by_legal_entity: ReferenceView | None = None
    """The clinic that holds it, or null."""
    used_by_legal_entity_history: list[LegalEntityEntry] | None = optional()
    """Each clinic that has taken it, oldest first."""
    used_by_employee: ReferenceView | None = None
    """The holder's employee who is to give the service, or null."""
    used_by_employee_history: list[EmployeeEntry] | None = optional()
    """Each employee who has been named so, oldest first."""
    completed_with: ReferenceView | None = optional()
    """The result that was named when it was completed."""
    inserted_at: Instant
    updated_at: Instant


class Referral(ReferralView, Document):
    owned = True

    episode_id: str | None
    inserted_by: str
    updated_by: str
    # Names in the bucket, oldest first.
    originals: list[str]
    used_by_division_id: str | None = None
    explanatory_letter: str | None = None
    sms_resends: int = 0
    # When expiry is to look at it next, once a clinic has taken it or expiry has spared it.
    spared_until: Instant | None = None

    @classmethod
    def at(cls, patient_id: str, referral_id: str) -> Key[Self]:
        prefix = cls.of_patient(patient_id)
        return Key(cls, prefix.partition, prefix.sort + referral_id)

    @classmethod
    def of_patient(cls, patient_id: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, patient_partition(patient_id), "REFERRAL#")

    def key(self) -> Key[Self]:
        return self.at(self.patient_id, self.id)

    def index_entry(self) -> tuple[IndexPartition, datetime] | None:
        due = self.spared_until if self.holder_id else self.spared_until or self.usable_until
        return (IndexPartition.EXPIRY, due) if due and self.status is Status.ACTIVE else None

    def status_changes(self, before: Self | None) -> list[StatusChange]:
        if before is None:
            return []
        changed: list[dict[str, str]] = []
        if self.status is not before.status:
            changed.append({"status": self.status})
        # By the history, since a referral that another clinic takes over is `in_progress` as before.
        processing = self.program_processing_status
        if processing and self.program_processing_status_history != before.program_processing_status_history:
            taken = self.holder_id if self.holder_id != before.holder_id else None
            changed.append(
                {
                    "program_processing_status": processing,
                    **({"used_by_legal_entity": taken} if taken else {}),
                }
            )
        audience = (self.requester_legal_entity.id, self.holder_id, before.holder_id)
        return [StatusChange("ServiceRequest", self.id, new_values, audience) for new_values in changed]

    def render(self) -> dict[str, Any]:
        return self.model_dump(mode="json", include=set(ReferralView.model_fields))

    @property
    def patient_id(self) -> str:
        return self.subject.id

    @property
    def href(self) -> str:
        return f"/api/patients/{self.patient_id}/service_requests/{self.id}"

    @property
    def holder_id(self) -> str | None:
        return self.used_by_legal_entity.id if self.used_by_legal_entity else None

    @property
    def auth_method_id(self) -> str | None:
        return self.inform_with.auth_method_id if self.inform_with else None

    @property
    def usable_until(self) -> datetime:
        """The end of the expiration date's day in Kyiv."""
        # 23:59:59 UTC, which the default is, already closes a day, though in Kyiv the next has begun.
        if self.expiration_date.time() == time(23, 59, 59):
            return self.expiration_date
        next_day = clock.kyiv_date(self.expiration_date) + timedelta(days=1)
        return datetime.combine(next_day, time(), clock.kyiv()) - timedelta(milliseconds=1)

    @property
    def grace_ends(self) -> datetime:
        return self.usable_until + GRACE

    def check_may(self, transition: Transition) -> None:
        if transition.refusal and self.status is not Status.ACTIVE:
            raise transition.refusal(status=self.status)

    def after(
        self, transition: Transition, user_id: str, now: datetime, reason: CodeableConcept | None = None
    ) -> Self:
        """The referral in its new state, with that state in its histories."""
        changes: dict[str, Any] = {"updated_at": now, "updated_by": user_id}
        if transition.becomes is not self.status:
            entry = StatusEntry(status=transition.becomes, status_reason=reason, inserted_at=now)
            changes |= {"status": entry.status, "status_reason": reason}
            changes["status_history"] = [*self.status_history, entry]
        if self.program and transition.passes_through:
            changes["program_processing_status"] = transition.passes_through[-1]
            changes["program_processing_status_history"] = [
                *(self.program_processing_status_history or ()),
                *(
                    ProcessingEntry(program_processing_status=step, inserted_at=now, inserted_by=user_id)
                    for step in transition.passes_through
                ),
            ]
        return self.changed(**changes)


class ReferralLocator(Document):
    """Keeps a referral's id unique across all patients, and says whose it is."""

    owned = True

    id: str
    patient_id: str

    @classmethod
    def at(cls, referral_id: str) -> Key[Self]:
        return Key(cls, f"REFERRAL#{referral_id}")

    def key(self) -> Key[Self]:
        return self.at(self.id)
