"""Which fields each record type has, and which others eHealth gives it."""

from functools import cache
from typing import get_args, get_origin

from pydantic import BaseModel

from esoz.approvals.models import Declaration, LoadedApproval
from esoz.care_plans.models import Activity, CarePlan
from esoz.documents import Document
from esoz.protocol.validation import Location
from esoz.records.models import RECORD_KINDS, MedicalRecord
from esoz.registry.engine_rules import EngineRule
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee, Party
from esoz.registry.patients import Patient
from esoz.registry.products import DeviceDefinition, Medication, Service
from esoz.registry.program_products import ProgramDevice, ProgramMedication, ProgramService
from esoz.registry.programs import Program
from esoz.registry.settings import StoredSetting

MODELS: dict[str, type[Document]] = {
    "legal_entity": LegalEntity,
    "division": Division,
    "party": Party,
    "employee": Employee,
    "patient": Patient,
    "declaration": Declaration,
    "approval": LoadedApproval,
    **dict.fromkeys(RECORD_KINDS, MedicalRecord),
    "care_plan": CarePlan,
    "activity": Activity,
    "service": Service,
    "service_group": Service,
    "program": Program,
    "program_service": ProgramService,
    "program_medication": ProgramMedication,
    "program_device": ProgramDevice,
    "medication": Medication,
    "device_definition": DeviceDefinition,
    "rule_engine_rule": EngineRule,
    "setting": StoredSetting,
}
_TYPES = {model: name for name, model in MODELS.items()}
RECORD_TYPES = sorted([*MODELS, "dictionary"])

# eHealth's names for our fields. An object stands for its id.
RENAMED = {
    "party": "party_id",
    "legal_entity": "legal_entity_id",
    "division": "division_id",
    "employee": "employee_id",
    "person": "patient_id",
    "medical_program": "program_id",
    "medical_program_id": "program_id",
    "service_group_id": "service_id",
}

_AUDIT = "inserted_at inserted_by updated_at updated_by"
# What eHealth's answers have beside our fields, by the model in which it appears.
_UNUSED = {
    "LegalEntity": """accreditation addresses archive beneficiary created_by_mis_client_id kveds legal_form
        license licenses medical_service_provider mis_verified nhs_comment owner_property_type public_offer
        receiver_funds_code security status_reason""",
    "_Value": "dictionary_id parent_id",
    "RegistrationAddress": "parts",
    "Division": "dls_id dls_verified location working_hours",
    "Party": """about_myself declaration_count declaration_limit educations email qualifications
        science_degree specialities working_experience""",
    "Employee": "status_reason",
    "ProfessionalInfo": "qualifications science_degree",
    "Program": """medical_program_settings_text medication_dispense_allowed_text
        medication_request_allowed_text""",
}


def type_of(document: Document) -> str:
    if type(document) is Service or type(document) is MedicalRecord:
        return document.kind
    return _TYPES.get(type(document), "dictionary")


def is_unused(model: type[BaseModel], name: str) -> bool:
    return name in f"{_AUDIT} {_UNUSED.get(model.__name__, '')}".split()


def model_at(model: type[BaseModel], location: Location) -> type[BaseModel]:
    """The innermost model on the way to a location."""
    for step in location:
        if isinstance(step, str) and step in model.model_fields:
            model = _held(model.model_fields[step].annotation)[0] or model
    return model


@cache
def flat_fields(model: type[BaseModel]) -> dict[str, bool]:
    """Those that fit a cell, such as `period.start`, and whether each is required."""
    found: dict[str, bool] = {}
    for name, field in model.model_fields.items():
        inner, is_list = _held(field.annotation)
        if inner is None:
            found[name] = field.is_required()
        elif not is_list:
            found |= {
                f"{name}.{n}": needed and field.is_required() for n, needed in flat_fields(inner).items()
            }
    return found


def _held(annotation: object) -> tuple[type[BaseModel] | None, bool]:
    """The model in a field, and whether there is a list of them."""
    if get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation, False
    for inner, is_list in map(_held, get_args(annotation)):
        if inner:
            return inner, is_list or get_origin(annotation) is list
    return None, False
