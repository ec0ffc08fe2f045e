"""What a rule engine rule can read. `docs/conformance.md` lists both sets of variables.

An unset one is left out. A null would count as present: it would get no default, and `missing` would not
name it.
"""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

from esoz import clock
from esoz.documents import Read
from esoz.protocol.fhir import CodeableConcept, Coding, Reference
from esoz.records.models import MedicalRecord, SubmittedRecord
from esoz.records.rendering import VERIFICATION_STATUSES, known, value_field
from esoz.records.store import Records, reads_of_kinds
from esoz.registry.engine_rules import EngineRule
from esoz.registry.patients import Patient

_FLAT_LISTS = {"conditions": "condition", "observations": "observation"}
_EHEALTH_LISTS = _FLAT_LISTS | {
    "episodes": "episode_of_care",
    "encounters": "encounter",
    "diagnostic_reports": "diagnostic_report",
    "procedures": "procedure",
}


def record_reads(rule: EngineRule, patient_id: str) -> list[Read]:
    lists = _EHEALTH_LISTS if rule.variables == "ehealth" else _FLAT_LISTS
    return reads_of_kinds(patient_id, lists.values())


@dataclass(frozen=True, eq=False, repr=False)
class Variables:
    """Each set is built once, however many rules and impressions read it. Load `record_reads` first."""

    records: Records
    patient: Patient
    now: datetime

    def read_by(self, rule: EngineRule, impression: MedicalRecord) -> dict[str, Any]:
        if rule.variables == "ehealth":
            return self._ehealth
        return self._flat | {"clinical_impression": _flat_shape(impression, self.now)}

    @cached_property
    def _flat(self) -> dict[str, Any]:
        return self._patient | {
            name: [_flat_shape(record, self.now) for record in self._newest_first(kind)]
            for name, kind in _FLAT_LISTS.items()
        }

    @cached_property
    def _ehealth(self) -> dict[str, Any]:
        return self._patient | {
            name: [wire_shape(record) for record in self._newest_first(kind)]
            for name, kind in _EHEALTH_LISTS.items()
        }

    @property
    def _patient(self) -> dict[str, Any]:
        born = self.patient.birth_date
        age = clock.whole_years(born, self.now) if born else None
        return {"patient": known(age=age, gender=self.patient.gender)}

    def _newest_first(self, kind: str) -> list[MedicalRecord]:
        self.records.guard_all()
        records = (record for record in self.records.all(kind) if record.valid)
        return sorted(records, key=lambda record: record.effective_at() or clock.UNDATED, reverse=True)


def wire_shape(record: MedicalRecord) -> dict[str, object]:
    """Those of eHealth's published variables that the record has, each as the API would send it."""
    concept = CodeableConcept.model_construct(coding=record.codes) if record.code else None
    service = Reference.to("service", record.service_id) if record.service_id else None
    period, began = record.effective_period, record.began_at
    match record.kind:
        case "episode_of_care":
            return known(
                type=Coding(system="eHealth/episode_types", code=record.type) if record.type else None,
                period=period or known(start=began) or None,
                current_diagnoses=[known(code=concept)] if concept else None,
            )
        case "encounter":
            typed = CodeableConcept.of("eHealth/encounter_types", record.type) if record.type else None
            return known(type=typed, date=began)
        case "condition" if isinstance(record, SubmittedRecord):
            return known(
                code=concept,
                onset_date=began,
                clinical_status=record.clinical_status,
                verification_status=record.verification_status,
            )
        case "condition":
            # A loaded condition has one status, which may be of either sort.
            sort = "verification_status" if record.status in VERIFICATION_STATUSES else "clinical_status"
            return known(code=concept, onset_date=began) | {sort: record.status}
        case "diagnostic_report":
            effective = known(effective_date_time=record.effective_date_time, effective_period=period)
            return known(code=service, conclusion_code=concept, effective=effective or None)
        case "procedure":
            return known(code=service, performed_date_time=began)
        case "observation" if isinstance(record, SubmittedRecord) and record.value_system:
            coded = CodeableConcept.of(record.value_system, str(record.value))
            return known(code=concept, value=known(value_codeable_concept=coded))
        case "observation":
            return known(code=concept, value=value_field(record.value) or None)
        case _:
            return {}


def _flat_shape(record: MedicalRecord, now: datetime) -> dict[str, object]:
    effective = record.effective_at()
    return known(
        system=record.code.system if record.code else None,
        code=record.code.code if record.code else None,
        status=record.status,
        value=record.value,
        effective_date_time=effective,
        days_ago=(clock.kyiv_date(now) - clock.kyiv_date(effective)).days if effective else None,
    )
