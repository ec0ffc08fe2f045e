"""A new package, with the facts that its rules read."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any, TypeVar

from esoz.auth.models import Actor
from esoz.documents import Facts, Key, Read
from esoz.protocol.fhir import CodeableConcept, Coding, Reference
from esoz.protocol.validation import shortened
from esoz.records.models import EPISODE, RECORD_KINDS, RecordName, SubmittedRecord
from esoz.records.requests.bodies import Visit
from esoz.records.requests.packages import (
    ConditionContent,
    EncounterContent,
    Executor,
    ImpressionContent,
    ObservationContent,
    ProvidedService,
    RecordContent,
    ReportContent,
)
from esoz.records.store import Records, first_reads
from esoz.records.summaries import summary_of
from esoz.referrals.models import Referral
from esoz.registry import codes, settings
from esoz.registry.codes import DictionaryCode
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee, User
from esoz.registry.patients import Patient
from esoz.registry.products import Service

R = TypeVar("R", bound=RecordContent)

# The dictionaries that a field's code may be from.
Dictionaries = tuple[str, ...]


@dataclass(frozen=True)
class NewPackage:
    """An encounter or a report with its records, or a procedure. Load `first_reads`, then `second_reads`."""

    # By JSON path, the main record first.
    contents: dict[str, RecordContent]
    visit: Visit | None
    facts: Facts
    actor: Actor
    patient_id: str
    now: datetime

    @cached_property
    def records(self) -> Records:
        return Records(self.facts, self.patient_id)

    @property
    def main_path(self) -> str:
        return next(iter(self.contents))

    @property
    def main(self) -> RecordContent:
        return self.contents[self.main_path]

    @property
    def encounter(self) -> EncounterContent | None:
        return self.main if isinstance(self.main, EncounterContent) else None

    def each(self, sort: type[R]) -> Iterator[tuple[str, R]]:
        return ((path, content) for path, content in self.contents.items() if isinstance(content, sort))

    @cached_property
    def as_json(self) -> dict[str, dict[str, Any]]:
        """By JSON path."""
        return {
            path: content.model_dump(mode="json", exclude_unset=True)
            for path, content in self.contents.items()
        }

    @cached_property
    def names(self) -> set[RecordName]:
        return {content.name for content in self.contents.values()}

    @cached_property
    def outside_references(self) -> dict[RecordName, str]:
        """Each record outside the package that it names anywhere, and the first path that does."""
        found: dict[RecordName, str] = {}
        for root, content in self.as_json.items():
            for path, name in _references(content, root):
                if name not in self.names and path != "$.encounter.episode":
                    found.setdefault(name, path)
        return found

    @cached_property
    def referral_paths(self) -> dict[str, str]:
        """The id of each referral that it is made under, and the first path that names it."""
        found: dict[str, str] = {}
        for path, content in self.contents.items():
            for field, reference in _named(content, "incoming_referral", "based_on"):
                found.setdefault(reference.id, f"{path}.{field}.identifier.value")
        return found

    def referral(self, referral_id: str) -> Referral | None:
        return self.facts.get(Referral.at(self.patient_id, referral_id))

    @property
    def author(self) -> tuple[str, Reference]:
        """The path and the reference of the employee who must sign."""
        field, reference = next(_named(self.main, "performer" if self.encounter else "recorded_by"))
        return f"{self.main_path}.{field}.identifier.value", reference

    def references_in(self, *fields: str) -> Iterator[tuple[str, Reference]]:
        """In the declared fields of these names, of every record."""
        for path, content in self.contents.items():
            for field, reference in _named(content, *fields):
                yield f"{path}.{field}.identifier.value", reference

    def employees(self) -> Iterator[tuple[str, Reference]]:
        return self.references_in("performer", "recorded_by", "asserter", "assessor")

    def codings(self) -> Iterator[tuple[str, Coding, Dictionaries]]:
        """Those that a rule of referrals or activities can read, each with the path of its object."""
        for path, content in self.contents.items():
            for field, coded, dictionaries in _coded_fields(content):
                if isinstance(coded, Coding):
                    yield f"{path}.{field}", coded, dictionaries
                elif coded:
                    for index, coding in enumerate(coded.coding):
                        yield f"{path}.{field}.coding[{index}]", coding, dictionaries

    def class_limits(self) -> Iterator[settings.Setting[list[str] | None]]:
        clinic = self.facts.get(LegalEntity.at(self.actor.legal_entity_id))
        performer = self.facts.get(Employee.at(self.author[1].id))
        if self.encounter and clinic and performer:
            yield settings.LEGAL_ENTITY_CLASSES.of(clinic.type)
            yield settings.EMPLOYEE_CLASSES.of(performer.employee_type)

    def summaries(self) -> dict[str, SubmittedRecord]:
        """By JSON path. The referrals must be known to exist."""
        made = {path: self._summary(content) for path, content in self.contents.items()}
        origins = {r.id: r.origin_episode_id for r in made.values() if r.kind == "diagnostic_report"}
        return {
            path: record.changed(origin_episode_id=origins.get(record.diagnostic_report_id))
            if record.diagnostic_report_id
            else record
            for path, record in made.items()
        }

    def _summary(self, content: RecordContent) -> SubmittedRecord:
        under = next(
            (reference.id for _, reference in _named(content, "incoming_referral", "based_on")), None
        )
        referral, encounter = self.referral(under) if under else None, self.encounter
        return SubmittedRecord(
            kind=content.kind,
            id=content.id,
            patient_id=self.patient_id,
            legal_entity_id=self.actor.legal_entity_id,
            episode_id=encounter.episode.id if encounter else None,
            encounter_id=encounter.id if encounter and encounter is not content else None,
            service_request_id=under,
            origin_episode_id=referral.episode_id if referral else None,
            package_id=self.main.id,
            inserted_at=self.now,
            updated_at=self.now,
            **summary_of(content),
        )

    def first_reads(self) -> Iterator[Read]:
        patient_id = self.patient_id
        yield from (
            Patient.at(patient_id),
            User.at(self.actor.user_id),
            LegalEntity.at(self.actor.legal_entity_id),
        )
        yield from first_reads(patient_id, [*self.names, *self._earlier_records, *self._visits])
        yield from (Referral.at(patient_id, referral_id) for referral_id in self.referral_paths)
        yield from (Employee.at(employee.id) for _, employee in self.employees())
        yield from (Division.at(division.id) for _, division in self.references_in("division"))
        yield from self.service_keys
        yield from (
            DictionaryCode.at(c.system, c.code) for _, c, allowed in self.codings() if c.system in allowed
        )
        for _, condition in self.each(ConditionContent):
            yield DictionaryCode.at(codes.CLINICAL_STATUSES, condition.clinical_status)
        yield from (settings.ENCOUNTER_DAYS.key, settings.REPORT_DAYS.key)

    def second_reads(self) -> Iterator[Read]:
        yield from self.records.second_reads(self._earlier_records)
        yield from (limit.key for limit in self.class_limits())

    @property
    def service_keys(self) -> list[Key[Service]]:
        return [Service.at(content.code) for _, content in self.each(ProvidedService)]

    @property
    def _earlier_records(self) -> list[RecordName]:
        return [*self.outside_references, *([(EPISODE, self.encounter.episode.id)] if self.encounter else ())]

    @property
    def _visits(self) -> list[RecordName]:
        return [
            ("visit", visit.id) for visit in (self.visit, self.encounter and self.encounter.visit) if visit
        ]


def _named(content: RecordContent, *fields: str) -> Iterator[tuple[str, Reference]]:
    for field in fields:
        value = getattr(content, field) if field in type(content).model_fields else None
        for index, item in enumerate(value if isinstance(value, list) else [value]):
            path = f"{field}[{index}]" if isinstance(value, list) else field
            if isinstance(item, Reference):
                yield path, item
            elif isinstance(item, Executor) and item.reference:
                yield f"{path}.reference", item.reference


def _references(value: object, path: str) -> Iterator[tuple[str, RecordName]]:
    """Whatever has the shape of a reference to a record, even in clinical detail."""
    match value:
        case {"identifier": {"type": {"coding": [{"code": str(kind)}, *_]}, "value": str(record_id)}}:
            if kind in RECORD_KINDS:
                # Cut, since it becomes a key, and no record has an id so long.
                yield path, (kind, record_id.lower()[:40])
        case dict():
            for name, member in value.items():
                yield from _references(member, f"{path}.{shortened(name)}")
        case list():
            for index, item in enumerate(value):
                yield from _references(item, f"{path}[{index}]")


def _coded_fields(content: RecordContent) -> list[tuple[str, Coding | CodeableConcept | None, Dictionaries]]:
    match content:
        case EncounterContent():
            disposition = content.hospitalization.discharge_disposition if content.hospitalization else None
            return [
                ("class", content.class_, (codes.ENCOUNTER_CLASSES,)),
                ("type", content.type, (codes.ENCOUNTER_TYPES,)),
                ("hospitalization.discharge_disposition", disposition, (codes.DISCHARGE_DISPOSITIONS,)),
            ]
        case ConditionContent():
            return [("code", content.code, (codes.ICD10, codes.ICPC2))]
        case ObservationContent():
            return [("code", content.code, (codes.LOINC, codes.CUSTOM_OBSERVATIONS, codes.ICF))]
        case ReportContent():
            return [("conclusion_code", content.conclusion_code, (codes.ICD10,))]
        case ImpressionContent():
            return [("code", content.code, (codes.PATIENT_CATEGORIES,))]
    return []
