"""Whether a clinic may take a referral."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta

from esoz.auth.models import Actor
from esoz.documents import Facts
from esoz.protocol import limits
from esoz.protocol.fhir import Reference
from esoz.protocol.refusals import Refusal
from esoz.referrals.activities import activity_of
from esoz.referrals.models import Referral
from esoz.referrals.requests.bodies import UseBody
from esoz.referrals.rules import programs
from esoz.referrals.rules.holding import is_not_expired
from esoz.referrals.rules.qualify import basis_still_holds
from esoz.referrals.states import USE, Processing
from esoz.referrals.terms import (
    DIAGNOSTIC_PROCEDURE,
    HOSPITALIZATION,
    LABORATORY_PROCEDURE,
    PROCEDURE,
    TRANSFER_OF_CARE,
)
from esoz.registry.legal_entities import Division
from esoz.registry.organizations import INVALID_EMPLOYEE_STATUS, INVALID_EMPLOYEE_TYPE, Employee
from esoz.registry.patients import PERSON_NOT_ACTIVE, Patient
from esoz.registry.programs import active_memberships, active_program
from esoz.registry.settings import REUSE_AFTER_MINUTES

NO_PROGRAM = Refusal("no_program", 409, "Service request without a program can not be used")
ALREADY_COMPLETED = Refusal("already_completed", 409, "Service request is already completed")
ALREADY_USED = Refusal("already_used", 409, "Service request is already used")
USE_PROGRAM_TYPE = Refusal("use_program_type", 409, "Invalid program type")
USE_OUTSIDE_PROGRAM = Refusal("use_outside_program", 409, "Service is not included in the program")
NOT_QUALIFIED = Refusal("not_qualified", 409, "{rejection_reason}")
EMPLOYEE_OF_ANOTHER = Refusal(
    "employee_of_another", 422, "You can assign service request only to employee within your legal entity"
)
ASSIGNED_TO_ANOTHER = Refusal(
    "assigned_to_another", 409, "You can assign service request only to your legal entity"
)
DIVISION_MANDATORY = Refusal("division_mandatory", 422, "Division is mandatory for {category} category")
DIVISION_OF_ANOTHER = Refusal(
    "division_of_another", 422, "You can assign service request only to division within your legal entity"
)
TRANSFERRED_ELSEWHERE = Refusal(
    "transferred_elsewhere", 422, "Patient is transferred to another legal entity"
)
REUSE_BLOCKED = Refusal(
    "reuse_blocked", 409, "Reuse is temporarily blocked. It will be allowed after {minutes} minutes"
)
USED_TOO_OFTEN = Refusal("used_too_often", 409, "Service request can not be used more than {limit} times")

_PROCEDURES = (LABORATORY_PROCEDURE, DIAGNOSTIC_PROCEDURE, PROCEDURE)
_PHYSICIANS = ("DOCTOR", "SPECIALIST")
_PROCEDURE_STAFF = (*_PHYSICIANS, "ASSISTANT", "LABORANT")
_EMPLOYEE = "$.used_by_employee.identifier.value"
_DIVISION = "$.used_by_division.identifier.value"


@dataclass(frozen=True)
class Use:
    request: UseBody
    referral: Referral
    facts: Facts
    actor: Actor
    now: datetime
    program: Reference


def program_of(referral: Referral, request: UseBody) -> Reference:
    """The program that is to pay. Sending one does not make a referral that has none usable."""
    if referral.program is None:
        raise NO_PROGRAM()
    return request.program or referral.program


def referral_is_there_to_take(use: Use) -> None:
    referral = use.referral
    is_not_expired(referral, use.now)
    if referral.program_processing_status is Processing.COMPLETED:
        raise ALREADY_COMPLETED()
    referral.check_may(USE)
    if referral.holder_id == use.actor.legal_entity_id:
        raise ALREADY_USED()


def patient_is_active(use: Use) -> None:
    if not use.facts.need(Patient.at(use.referral.patient_id)).active:
        raise PERSON_NOT_ACTIVE()


def program_pays_for_it(use: Use) -> None:
    referral = use.referral
    program = active_program(use.facts, use.program.id, "$.program")
    if program.type != "service":
        raise USE_PROGRAM_TYPE()
    if not active_memberships(use.facts, referral.code.id, program.id):
        raise USE_OUTSIDE_PROGRAM()
    basis_still_holds(use.facts, referral, use.now)
    activity = activity_of(use.facts, referral.patient_id, referral.based_on)
    if refused := programs.rejection(use.facts, referral.code, activity, program):
        raise NOT_QUALIFIED(rejection_reason=refused.message)


def employee_can_carry_it_out(use: Use) -> None:
    if use.request.used_by_employee is None:
        return
    employee = use.facts.get(Employee.at(use.request.used_by_employee.id))
    if employee is None or employee.legal_entity_id != use.actor.legal_entity_id:
        raise EMPLOYEE_OF_ANOTHER.at(_EMPLOYEE)
    if employee.employee_type not in (
        _PROCEDURE_STAFF if use.referral.category.code in _PROCEDURES else _PHYSICIANS
    ):
        raise INVALID_EMPLOYEE_TYPE.at(_EMPLOYEE)
    if not employee.active:
        raise INVALID_EMPLOYEE_STATUS.at(_EMPLOYEE)


def legal_entity_is_the_current_one(use: Use) -> None:
    if use.request.used_by_legal_entity.id != use.actor.legal_entity_id:
        raise ASSIGNED_TO_ANOTHER()


def division_receives_the_patient(use: Use) -> None:
    category, performer = use.referral.category.code, use.referral.performer
    if category not in (HOSPITALIZATION, TRANSFER_OF_CARE):
        return
    if use.request.used_by_division is None:
        raise DIVISION_MANDATORY.at("$.used_by_division", category=category)
    division = use.facts.get(Division.at(use.request.used_by_division.id))
    owner_id = division.legal_entity_id if division else None
    if performer and not owner_id == performer.id == use.actor.legal_entity_id:
        raise TRANSFERRED_ELSEWHERE.at(_DIVISION)
    if owner_id != use.actor.legal_entity_id:
        raise DIVISION_OF_ANOTHER.at(_DIVISION)


def reuse_is_allowed(use: Use) -> None:
    history = use.referral.used_by_legal_entity_history or []
    if history and history[-1].used_by_legal_entity.id != use.actor.legal_entity_id:
        # Of two racing requests, the one that was accepted first may be the one that runs second.
        elapsed = max(use.now - history[-1].inserted_at, timedelta())
        minutes_left = REUSE_AFTER_MINUTES.read(use.facts) - elapsed / timedelta(minutes=1)
        if minutes_left > 0:
            raise REUSE_BLOCKED(minutes=math.ceil(minutes_left))
    # Counted for each clinic, or one that takes and releases it in a loop would shut every other out.
    own = sum(entry.used_by_legal_entity.id == use.actor.legal_entity_id for entry in history)
    if own >= limits.USES_OF_A_REFERRAL:
        raise USED_TOO_OFTEN(limit=limits.USES_OF_A_REFERRAL)


USE_RULES = (
    referral_is_there_to_take,
    patient_is_active,
    program_pays_for_it,
    employee_can_carry_it_out,
    legal_entity_is_the_current_one,
    division_receives_the_patient,
    reuse_is_allowed,
)
