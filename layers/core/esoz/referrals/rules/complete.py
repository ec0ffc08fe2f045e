"""Whether a record shows that a clinic has carried a referral out."""

from collections.abc import Sequence
from dataclasses import dataclass

from esoz.documents import Facts, Key, Read
from esoz.protocol.fhir import Reference
from esoz.protocol.refusals import Refusal, Refused
from esoz.records.models import EPISODE, MedicalRecord, RecordName
from esoz.records.store import Records
from esoz.referrals.models import Referral
from esoz.referrals.results import completing_kinds, is_connected, is_context
from esoz.referrals.terms import STAYS
from esoz.registry.products import Service, groups_above
from esoz.registry.program_products import ProgramService

NOTHING_COMPLETES_IT = Refusal(
    "nothing_completes_it",
    409,
    "Service request must be referenced by an encounter, diagnostic report or procedure to be completed",
)
UNFIT_FOR_CATEGORY = Refusal(
    "result_unfit_for_category",
    422,
    "Service request with category {category} could not be completed with current resource",
)
MADE_BY_ANOTHER = Refusal(
    "result_of_another",
    422,
    "Could not complete service request with an entity, created by another legal entity",
)
NOT_CONNECTED = Refusal("result_not_connected", 422, "{kind} is not connected with this SR")
EPISODE_NOT_ACTIVE = Refusal(
    "results_episode_not_active", 422, "Encounter refers to episode that is not active"
)
NOT_LIVE = Refusal("result_not_live", 422, "{kind} in {status} status can not be referenced")
NOT_THE_SERVICE = Refusal(
    "result_of_another_service", 422, "{kind} is for another service than the service request"
)
PROGRAM_SERVICE_NOT_FOUND = Refusal("program_service_not_found", 422, "Program service does not exist")
OF_ANOTHER_PROGRAM = Refusal(
    "program_service_of_another_program",
    422,
    "Program service with such ID is not found in the service request's program",
)
OF_A_GROUP = Refusal(
    "program_service_of_a_group",
    422,
    "Program service with service group is not allowed for completing current resource",
)
OF_ANOTHER_SERVICE = Refusal(
    "program_service_of_another_service", 422, "Program service does not match the service that was provided"
)

_RECORD = "$.completed_with.identifier.value"
_PROGRAM_SERVICE = "$.program_service.identifier.value"


@dataclass(frozen=True)
class Completion:
    facts: Facts
    referral: Referral
    legal_entity_id: str | None

    def objection_to(self, record: MedicalRecord) -> Refused | None:
        """The first rule that the record breaks. A field that a loaded record lacks breaks none."""
        facts, referral, category = self.facts, self.referral, self.referral.category.code
        kind = Reference.to(record.kind, record.id).kind_in_words
        if record.kind not in completing_kinds(facts, referral):
            return UNFIT_FOR_CATEGORY.at(_RECORD, category=category)
        # The referral's own visit is unconnected, whoever asks.
        if record.legal_entity_id not in (None, self.legal_entity_id) and not is_context(record, referral):
            return MADE_BY_ANOTHER.at(_RECORD)
        if not is_connected(facts, record, referral):
            return NOT_CONNECTED.at(_RECORD, kind=kind)
        if category in STAYS and (record.kind != "encounter" or record.type not in (None, "discharge")):
            return UNFIT_FOR_CATEGORY.at(_RECORD, category=category)
        episodes = [Records(facts, referral.patient_id).get(*name) for name in episodes_of([record])]
        if any(episode and episode.status != "active" for episode in episodes):
            return EPISODE_NOT_ACTIVE.at(_RECORD)
        if not record.live:
            return NOT_LIVE.at(_RECORD, kind=kind, status=record.status)
        if (service_id := self._service_of(record)) and not covers(facts, referral, service_id):
            return NOT_THE_SERVICE.at(_RECORD, kind=kind)
        return None

    def fitting(self, records: Sequence[MedicalRecord]) -> list[MedicalRecord]:
        return [record for record in records if self.objection_to(record) is None]

    def check_program_service(self, entry: ProgramService | None, records: Sequence[MedicalRecord]) -> None:
        """It must be what one of the records provided."""
        program = self.referral.program
        if entry is None or not entry.is_active:
            raise PROGRAM_SERVICE_NOT_FOUND.at(_PROGRAM_SERVICE)
        if program is None or entry.program_id != program.id:
            raise OF_ANOTHER_PROGRAM.at(_PROGRAM_SERVICE)
        if self.facts.get(Service.at(Reference.to("service_group", entry.service_id))):
            raise OF_A_GROUP.at(_PROGRAM_SERVICE)
        if self.referral.category.code in STAYS:
            return
        if not any(self._service_of(record) in (None, entry.service_id) for record in records):
            raise OF_ANOTHER_SERVICE.at(_PROGRAM_SERVICE)

    def _service_of(self, record: MedicalRecord) -> str | None:
        """Its own, else the referral's. Which service of a group was provided, only a record can say."""
        code = self.referral.code
        own = record.service_id if record.kind != "encounter" else None
        return own or (code.id if code.kind == "service" else None)


def covers(facts: Facts, referral: Referral, service_id: str) -> bool:
    """Whether it is the referral's service, or may be in its group. Load the groups above it first."""
    if referral.code.kind == "service":
        return service_id == referral.code.id
    service = facts.get(Service.at(Reference.to("service", service_id)))
    if service is None or service.group_ids is None:
        return True
    return referral.code.id in groups_above(service, lambda keys: filter(None, map(facts.get, keys)))


def services_of(records: Sequence[MedicalRecord]) -> list[Key[Service]]:
    return [Service.at(Reference.to("service", r.service_id)) for r in records if r.service_id]


def episodes_of(records: Sequence[MedicalRecord]) -> list[RecordName]:
    return [(EPISODE, r.episode_id) for r in records if r.kind == "encounter" and r.episode_id]


def group_read(entry: ProgramService | None) -> Read | None:
    return Service.at(Reference.to("service_group", entry.service_id)) if entry else None
