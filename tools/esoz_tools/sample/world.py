"""The sample world's registry."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import Any

from esoz.approvals.models import Declaration, LoadedApproval
from esoz.care_plans.case import planned
from esoz.care_plans.models import Activity, CarePlan
from esoz.care_plans.requests import ActivityContent
from esoz.documents import Document
from esoz.protocol.fhir import Coding, Period
from esoz.records.models import MedicalRecord, RecordKind
from esoz.registry import codes
from esoz.registry.details import Phone
from esoz.registry.engine_rules import EngineRule, RuleItem
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee, Party
from esoz.registry.patients import AuthenticationMethod, Patient
from esoz.registry.products import DeviceDefinition, Ingredient, Medication, Service
from esoz.registry.program_products import ProgramDevice, ProgramMedication, ProgramService
from esoz.registry.programs import Program
from esoz_tools.sample import clinics, examples, ids
from esoz_tools.sample.ids import DOCTOR, SampleActor, sample_id
from esoz_tools.sample.persons import awkward_patients

_DIABETES = Coding(system=codes.ICD10, code="E11.9")
_ON_INSULIN = Coding(system="eHealth/clinical_impression_patient_categories", code="insulin_1")
_VISIT = "service_delivery_location"
_SERVICE_NAMES = {
    "counselling": "Консультація кардіолога",
    "laboratory_procedure": "Загальний аналіз крові",
    "diagnostic_procedure": "Електрокардіографія",
    "imaging": "Рентгенографія грудної клітки",
    "education": "Школа діабету",
    "surgical_procedure": "Видалення новоутворення шкіри",
    "procedure": "Внутрішньовенна інфузія",
    "hospitalization": "Стаціонарне лікування",
    "transfer_of_care": "Продовження лікування в іншому закладі",
}
_GROUPS = {
    "counselling": [ids.SERVICE_GROUP],
    "laboratory_procedure": [ids.LABORATORY_GROUP],
    "diagnostic_procedure": [ids.DIAGNOSTICS_GROUP],
    "imaging": [ids.DIAGNOSTICS_GROUP],
}


def records(now: datetime) -> Iterator[Document]:
    for actor in ids.ACTORS.values():
        yield from _clinic(actor)
    yield from clinics.former_practice()
    yield from _patients()
    yield from awkward_patients()
    yield from _medical_records(now)
    yield from _services()
    yield from _medication_and_device()
    yield from _care_plan(now)


def _clinic(actor: SampleActor) -> Iterator[Document]:
    legal_entity_id = actor.legal_entity_id
    kind = "PRIMARY_CARE" if actor is DOCTOR else "OUTPATIENT"
    yield LegalEntity(
        id=legal_entity_id,
        name=actor.clinic,
        type=kind,
        nhs_verified=True,
        **clinics.legal_entity_details(actor),
    )
    yield Division(
        id=actor.division_id,
        legal_entity_id=legal_entity_id,
        name="Головний корпус",
        type="CLINIC",
        **clinics.division_details(actor),
    )
    yield Party(
        id=actor.party_id,
        user_ids=[actor.user_id],
        last_name=actor.last_name,
        first_name=actor.first_name,
        second_name=actor.second_name,
        tax_id=actor.tax_id,
        **clinics.party_details(actor),
    )
    yield Employee(
        id=actor.employee_id,
        party_id=actor.party_id,
        legal_entity_id=legal_entity_id,
        employee_type=actor.employee_type,
        speciality=actor.speciality,
        **clinics.employee_details(actor),
    )


def _patients() -> Iterator[Document]:
    otp = AuthenticationMethod(id=ids.OTP_METHOD, type="OTP", phone_number=ids.PATIENT_PHONE, default=True)
    yield Patient(
        id=ids.PATIENT,
        last_name="Соколюк",
        first_name="Мирослава",
        second_name="Данилівна",
        gender="FEMALE",
        birth_date=date(1971, 3, 14),
        birth_country="Україна",
        birth_settlement="Зразків",
        tax_id=ids.PATIENT_TAX_ID,
        phones=[Phone(type="MOBILE", number=ids.PATIENT_PHONE)],
        authentication_methods=[otp],
    )
    yield Declaration(
        id=ids.DECLARATION,
        patient_id=ids.PATIENT,
        employee_id=DOCTOR.employee_id,
        **clinics.declaration_details("0000-12H4-245D", date(2020, 3, 2)),
    )
    yield Patient(
        id=ids.OFFLINE_PATIENT,
        last_name="Дібровний",
        first_name="Устим",
        gender="MALE",
        birth_date=date(1948, 10, 2),
        birth_country="СРСР",
        birth_settlement="хутір Дібровний",
        authentication_methods=[AuthenticationMethod(id=sample_id("offline method"), type="OFFLINE")],
    )


def _medical_records(now: datetime) -> Iterator[Document]:
    yesterday = now - timedelta(days=1)

    def record(kind: RecordKind, record_id: str, status: str, **fields: Any) -> MedicalRecord:
        shared = {
            "patient_id": ids.PATIENT,
            "episode_id": ids.EPISODE,
            "effective_date_time": yesterday,
            "legal_entity_id": DOCTOR.legal_entity_id,
            "employee_id": DOCTOR.employee_id,
            "recorded_at": yesterday,
        }
        return MedicalRecord(kind=kind, id=record_id, status=status, **shared | fields)

    def encounter(record_id: str, **fields: Any) -> MedicalRecord:
        shared = {"type": _VISIT, "encounter_class": "AMB", "visit_id": sample_id(f"visit {record_id}")}
        return record("encounter", record_id, "finished", **shared | fields)

    def given(kind: RecordKind, record_id: str, status: str, category: str) -> MedicalRecord:
        service_id = ids.SERVICE_OF_CATEGORY[category]
        return record(kind, record_id, status, service_id=service_id, category=category, primary_source=True)

    yield record("episode_of_care", ids.EPISODE, "active", episode_id=None, effective_date_time=None).changed(
        type="treatment", title="Цукровий діабет 2 типу", user_id=DOCTOR.user_id
    )
    yield encounter(ids.ENCOUNTER)
    yield encounter(ids.SECOND_ENCOUNTER)
    yield encounter(ids.TRANSFER_ENCOUNTER, type="discharge", discharge_disposition="transfer_general")
    yield encounter(
        ids.OFFLINE_ENCOUNTER, patient_id=ids.OFFLINE_PATIENT, episode_id=None, effective_date_time=None
    )
    yield record("condition", ids.CONDITION, "active").changed(
        code=_DIABETES, encounter_id=ids.ENCOUNTER, verification_status="confirmed", primary_source=True
    )
    glycated_haemoglobin = Coding(system="eHealth/LOINC/observation_codes", code="4548-4")
    yield record("observation", ids.OBSERVATION, "valid").changed(
        code=glycated_haemoglobin, value=8.1, issued=yesterday, category="laboratory", primary_source=True
    )
    report = given("diagnostic_report", ids.DIAGNOSTIC_REPORT, "final", "laboratory_procedure")
    yield report.changed(issued=yesterday)
    yield given("procedure", ids.PROCEDURE, "completed", "procedure")
    yield record("clinical_impression", ids.CLINICAL_IMPRESSION, "completed").changed(
        code=_ON_INSULIN, encounter_id=ids.ENCOUNTER
    )
    has_diabetes = '{"some": [{"var": "conditions"}, {"in": [{"var": "code"}, ["E10.9", "E11.9"]]}]}'
    yield EngineRule(
        id=ids.ENGINE_RULE,
        name="Дорослі з цукровим діабетом",
        code=_ON_INSULIN,
        items=[
            RuleItem(number=1, description="Вік від 18 років", value='{">=": [{"var": "patient.age"}, 18]}'),
            RuleItem(number=2, description="Діагноз цукрового діабету", value=has_diabetes),
        ],
    )


def _services() -> Iterator[Document]:
    yield Program(id=ids.PROGRAM, name="Програма медичних гарантій (зразок)", type="service")
    yield Program(id=ids.EMPTY_PROGRAM, name="Стоматологічна допомога (зразок)", type="service")
    services = [
        Service(id=service_id, name=_SERVICE_NAMES[category], code=f"S{number:03}", category=category)
        for number, (category, service_id) in enumerate(ids.SERVICE_OF_CATEGORY.items(), 1)
    ]
    services += [
        Service(id=ids.OTHER_SERVICE, name="Консультація ендокринолога", code="S100", category=ids.CATEGORY),
        Service(kind="service_group", id=ids.SERVICE_GROUP, name="Консультації спеціалістів", code="G001"),
    ]
    yield Service(
        kind="service_group", id=ids.DIAGNOSTICS_GROUP, name="Діагностика", code="G002", request_allowed=False
    )
    yield Service(
        kind="service_group",
        id=ids.LABORATORY_GROUP,
        name="Лабораторні дослідження",
        code="G003",
        group_ids=[ids.DIAGNOSTICS_GROUP],
    )
    for service in services:
        yield service.changed(group_ids=_GROUPS.get(service.category or "", []))
        yield ProgramService(
            id=ids.program_service_id(service.id), program_id=ids.PROGRAM, service_id=service.id
        )


def _medication_and_device() -> Iterator[Document]:
    ingredients = [Ingredient(denumerator_unit="PILL", is_primary=True), Ingredient(denumerator_unit="ML")]
    yield Medication(id=ids.MEDICATION, name="Метформін 500 мг", type="INNM_DOSAGE", ingredients=ingredients)
    yield Medication(id=ids.BRAND, name="Метформін-Зразок", type="BRAND")
    yield Program(id=ids.MEDICATION_PROGRAM, name="Доступні ліки (зразок)", type="medication")
    yield ProgramMedication(
        id=sample_id("program medication"),
        program_id=ids.MEDICATION_PROGRAM,
        brand_id=ids.BRAND,
        innm_dosage_id=ids.MEDICATION,
    )
    yield DeviceDefinition(id=ids.DEVICE, name="Тест-смужки для глюкометра")
    yield Program(id=ids.DEVICE_PROGRAM, name="Медичні вироби (зразок)", type="device")
    yield ProgramDevice(
        id=sample_id("program device"),
        program_id=ids.DEVICE_PROGRAM,
        device_definition_id=ids.DEVICE,
        classification_type="test_strips",
    )


def _care_plan(now: datetime) -> Iterator[Document]:
    yield CarePlan(
        id=ids.CARE_PLAN,
        patient_id=ids.PATIENT,
        managing_organization_id=DOCTOR.legal_entity_id,
        title="Лікування цукрового діабету",
        category="class_1",
        period=Period(start=now - timedelta(days=30), end=now + timedelta(days=366)),
        addresses=[_DIABETES],
        terms_of_service="OUTPATIENT",
    )
    yield LoadedApproval(
        id=ids.APPROVAL,
        patient_id=ids.PATIENT,
        employee_id=DOCTOR.employee_id,
        care_plan_id=ids.CARE_PLAN,
        access_level="write",
    )
    yield _activity(now)


def _activity(now: datetime) -> Activity:
    content = examples.activity(
        product_reference=examples.reference("service", ids.SERVICE), quantity=examples.pieces(10)
    )
    content["id"] = ids.ACTIVITY
    return planned(ActivityContent.model_validate(content), ids.PATIENT, DOCTOR.user_id, now, lambda _: "шт")
