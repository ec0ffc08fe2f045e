"""What it takes to make records under a referral."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from esoz import clock
from esoz.documents import Facts
from esoz.protocol.fhir import Reference, kind_in_words
from esoz.protocol.refusals import Refusal
from esoz.records.models import MedicalRecord, SubmittedRecord
from esoz.referrals.activities import activity_of
from esoz.referrals.models import Referral
from esoz.referrals.results import amounts_used, referring_records, results_among, unused_before
from esoz.referrals.rules.basis import ACTIVITY_EXHAUSTED
from esoz.referrals.rules.complete import covers
from esoz.referrals.rules.qualify import ACTIVITY_CLOSED, basis_still_holds
from esoz.referrals.states import Processing, Status
from esoz.referrals.terms import STAYS, unit_of
from esoz.registry.products import Service

REFERRAL_NOT_FOUND = Refusal("records_referral_not_found", 422, "Service request with such id is not found")
INVALID_STATUS = Refusal("records_referral_status", 409, "Invalid service request status")
HELD_BY_ANOTHER = Refusal("records_referral_held", 409, "Service request is used by another legal_entity")
NOT_USED = Refusal("records_referral_not_used", 409, "Service request must be used")
FOR_ANOTHER_PERFORMER = Refusal(
    "records_referral_for_another", 409, "Service request names another legal entity as its performer"
)
EXPIRED = Refusal(
    "records_referral_expired",
    422,
    "Service request expiration date must be a datetime greater than or equal {date}",
)
ANOTHER_SERVICE = Refusal(
    "record_of_another_service", 422, "Should reference the same service that is referenced in {kind}"
)
OUTSIDE_THE_GROUP = Refusal(
    "record_outside_service_group", 422, "Service referenced in {kind} should belong to service group"
)
ANOTHER_CATEGORY = Refusal(
    "record_of_another_category", 422, "Service request category should be equal to service category"
)
NO_MINUTES = Refusal(
    "result_without_period", 422, "A result of a service request in minutes needs a period with an end"
)
EXHAUSTED = Refusal(
    "referral_exhausted",
    409,
    "The quantity of the service request has been exhausted: {needed} needed, {left} left",
)


@dataclass(frozen=True)
class Tie:
    """The new records of one package that are made under one referral."""

    facts: Facts
    referral: Referral
    # By JSON path.
    records: dict[str, SubmittedRecord]
    # The first path that names the referral.
    path: str
    legal_entity_id: str
    now: datetime

    def has(self, kind: str) -> bool:
        return any(record.kind == kind for record in self.records.values())

    @property
    def results(self) -> list[MedicalRecord]:
        return results_among(self.facts, self.referral, list(self.records.values()))

    @property
    def needed(self) -> Decimal:
        return sum(amounts_used(self.results, self.referral).values(), Decimal(0))


def referral_is_open(tie: Tie) -> None:
    """A clinic that had begun can still record what it did under a referral that was withdrawn."""
    referral = tie.referral
    if (
        referral.status is not Status.ACTIVE
        and referral.program_processing_status is not Processing.IN_PROGRESS
    ):
        raise INVALID_STATUS()


def caller_may_serve_it(tie: Tie) -> None:
    referral = tie.referral
    if referral.holder_id not in (None, tie.legal_entity_id):
        raise HELD_BY_ANOTHER()
    if referral.program and referral.holder_id is None and tie.has("procedure"):
        raise NOT_USED()
    # As in Use, which only a referral with a program passes through.
    if (
        referral.category.code in STAYS
        and referral.performer
        and referral.performer.id != tie.legal_entity_id
    ):
        raise FOR_ANOTHER_PERFORMER()


def referral_has_not_expired(tie: Tie) -> None:
    """In the grace, a clinic that took or served it can record what began in time, and end a stay."""
    referral = tie.referral
    if tie.now <= referral.usable_until:
        return
    clinics = {
        referral.holder_id,
        *(r.legal_entity_id for r in referring_records(tie.facts, referral) if r.live),
    }
    began_in_time = referral.category.code in STAYS or all(
        (record.began_at or tie.now) <= referral.usable_until for record in tie.records.values()
    )
    if not (tie.legal_entity_id in clinics and began_in_time and tie.now <= referral.grace_ends):
        raise EXPIRED.at(tie.path, date=clock.format_instant(tie.now))


def reports_plan_still_holds(tie: Tie) -> None:
    if tie.has("diagnostic_report"):
        basis_still_holds(tie.facts, tie.referral, tie.now)


def services_are_the_referrals(tie: Tie) -> None:
    is_group, category = tie.referral.code.kind == "service_group", tie.referral.category.code
    for path, record in tie.records.items():
        if record.service_id is None:
            continue
        at = f"{path}.based_on.identifier.value"
        if not covers(tie.facts, tie.referral, record.service_id):
            refusal = OUTSIDE_THE_GROUP if is_group else ANOTHER_SERVICE
            raise refusal.at(at, kind=kind_in_words(record.kind).lower())
        service = tie.facts.need(Service.at(Reference.to("service", record.service_id)))
        if is_group and record.kind == "diagnostic_report" and service.category not in (None, category):
            raise ANOTHER_CATEGORY.at(at)


def minutes_are_known(tie: Tie) -> None:
    """Or one careless record would use all of them."""
    if unit_of(tie.referral.quantity) != "MINUTE":
        return
    results = {result.name for result in tie.results}
    for path, record in tie.records.items():
        if record.name in results and not (record.effective_period and record.effective_period.end):
            raise NO_MINUTES.at(f"{path}.{'performed' if record.kind == 'procedure' else 'effective'}_period")


def enough_is_left(tie: Tie) -> None:
    referral, needed = tie.referral, tie.needed
    activity = activity_of(tie.facts, referral.patient_id, referral.based_on)
    planned = activity.detail.remaining_quantity if activity else None
    left = unused_before(tie.facts, referral)
    # With no quantity of its own, it still drew one piece from an activity that has a quantity.
    if needed > left and (referral.quantity or planned) and referral.category.code not in STAYS:
        raise EXHAUSTED(needed=f"{needed.normalize():f}", left=f"{left.normalize():f}")
    if needed and activity and referral.status is not Status.ACTIVE:
        # It has given back what it had not used, so this is drawn anew.
        if not activity.is_open:
            raise ACTIVITY_CLOSED()
        if planned and min(needed, left) > planned.value:
            raise ACTIVITY_EXHAUSTED()
