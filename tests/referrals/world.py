"""Where the sample records are, and short ways to change them and to ask about a referral."""

import uuid
from datetime import datetime

from esoz.approvals.models import LoadedApproval
from esoz.care_plans.models import Activity, CarePlan
from esoz.protocol.fhir import Reference
from esoz.records.models import MedicalRecord
from esoz.referrals.models import Referral
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee, Party
from esoz.registry.patients import Patient
from esoz.registry.products import Service
from esoz.registry.program_products import ProgramService
from esoz.registry.programs import Program
from esoz_tools.sample import examples, ids
from tests.support.stack import REFERRALS

UNKNOWN = "00000000-0000-4000-8000-00000000dead"
PHONE = "+380930000085"

PATIENT = Patient.at(ids.PATIENT)
CARE_PLAN = CarePlan.at(ids.PATIENT, ids.CARE_PLAN)
ACTIVITY = Activity.at(ids.PATIENT, ids.CARE_PLAN, ids.ACTIVITY)
SERVICE = Service.at(Reference.to("service", ids.SERVICE))
SERVICE_GROUP = Service.at(Reference.to("service_group", ids.SERVICE_GROUP))
PROGRAM = Program.at(ids.PROGRAM)
PROGRAM_SERVICE = ProgramService.at(ids.program_service_id(ids.SERVICE))
CLINIC = LegalEntity.at(ids.DOCTOR.legal_entity_id)
DOCTOR = Employee.at(ids.DOCTOR.employee_id)
DOCTORS_PARTY = Party.at(ids.DOCTOR.party_id)
HOSPITAL = LegalEntity.at(ids.SPECIALIST.legal_entity_id)
WARD = Division.at(ids.SPECIALIST.division_id)
SPECIALIST = Employee.at(ids.SPECIALIST.employee_id)


def new_id():
    return str(uuid.uuid4())


def at(instant):
    return datetime.fromisoformat(instant)


def record(kind, record_id):
    return MedicalRecord.at(ids.PATIENT, kind, record_id)


def stored_referral(referral):
    return Referral.at(ids.PATIENT, referral["id"])


def named(kind, identifier, name=None):
    """A reference as it is rendered."""
    return examples.reference(kind, identifier) | {"display_value": name}


def minutes(value):
    return examples.pieces(value) | {"code": "MINUTE"}


def change_activity(stack, **detail):
    stack.change(ACTIVITY, detail=dict(stack.stored(ACTIVITY).detail) | detail)


def add_record(stack, kind, **fields):
    fields = {"id": new_id(), "patient_id": ids.PATIENT, "status": "finished"} | fields
    stack.put(MedicalRecord(kind=kind, **fields))
    return examples.reference(kind, fields["id"])


def add_program(stack, **fields):
    """Another program that pays for the sample service."""
    program = Program(id=new_id(), name="Друга програма", type="service", **fields)
    stack.put(program, ProgramService(id=new_id(), program_id=program.id, service_id=ids.SERVICE))
    return program.id


def approve(stack, user, **fields):
    approval = LoadedApproval(id=new_id(), patient_id=ids.PATIENT, employee_id=user.employee_id, **fields)
    stack.put(approval)
    return approval.key()


def create(stack, category="counselling", /, **changes):
    return stack.create(examples.referral(category, **changes))


def read(stack, referral, by):
    return stack.get(f"{REFERRALS}/{referral['id']}", by=by)


def prequalify(stack, content, *program_ids):
    body = examples.referral_prequalification(content, *program_ids)
    return stack.request("POST", f"{REFERRALS}/prequalify", body)


def draft_refusal(stack, category="counselling", /, **changes):
    """What prequalify, which shares create's rules and needs no job, has against the example.

    None if nothing. A path is given as create gives it, without `service_request`.
    """
    refusal = prequalify(stack, examples.referral(category, **changes)).refusal
    if refusal is None or len(refusal) == 2:
        return refusal
    status, message, path = refusal
    assert path.startswith("$.service_request")
    return status, message, "$" + path.removeprefix("$.service_request")
