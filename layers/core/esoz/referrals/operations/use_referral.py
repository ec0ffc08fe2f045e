from esoz.documents import Facts
from esoz.jobs.task import Outcome, Task
from esoz.protocol import limits
from esoz.protocol.fhir import Reference, ReferenceView
from esoz.referrals.models import EmployeeEntry, LegalEntityEntry, Referral
from esoz.referrals.operations.jobs import link_to, referral_of
from esoz.referrals.requests.bodies import UseBody
from esoz.referrals.results import result_reads, with_results_counted
from esoz.referrals.rules.programs import program_reads
from esoz.referrals.rules.qualify import basis_reads
from esoz.referrals.rules.use import USE_RULES, USED_TOO_OFTEN, Use, program_of
from esoz.referrals.states import USE
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee, Party
from esoz.registry.patients import Patient
from esoz.registry.programs import Program
from esoz.registry.settings import REUSE_AFTER_MINUTES


def run(task: Task) -> Outcome:
    facts, request = task.facts, task.parsed(UseBody)
    employee_key = Employee.at(request.used_by_employee.id) if request.used_by_employee else None
    division_key = Division.at(request.used_by_division.id) if request.used_by_division else None
    legal_entity_key = LegalEntity.at(task.actor.legal_entity_id)
    referral = referral_of(
        task,
        Patient.at(task.patient_id),
        employee_key,
        division_key,
        legal_entity_key,
        REUSE_AFTER_MINUTES.key,
    )
    case = Use(request, referral, facts, task.actor, task.now, program_of(referral, request))
    employee = facts.get(employee_key) if employee_key else None
    facts.load(
        *basis_reads(referral),
        *result_reads(referral),
        Party.at(employee.party_id) if employee else None,
        *program_reads(referral.code, [case.program]),
    )

    for rule in USE_RULES:
        rule(case)
    taken = _taken(case, _view(facts, employee) if employee else None)
    if len(taken.model_dump_json().encode()) > limits.USED_REFERRAL_BYTES:
        raise USED_TOO_OFTEN(limit=len(referral.used_by_legal_entity_history or ()))
    # Counted now, so that the clinic sees what is left for it to give.
    return Outcome(link_to(referral), with_results_counted(facts, referral, taken))


def _taken(case: Use, employee: ReferenceView | None) -> Referral:
    referral, facts, user_id = case.referral, case.facts, case.actor.user_id
    holder = facts.need(LegalEntity.at(case.actor.legal_entity_id))
    legal_entity = Reference.to("legal_entity", holder.id).view(holder.name)
    employees = list(referral.used_by_employee_history or ())
    if employee:
        employees.append(EmployeeEntry(used_by_employee=employee, inserted_at=case.now, inserted_by=user_id))
    if referral.program and referral.program.id != case.program.id:
        referral = referral.changed(program=case.program.view(facts.need(Program.at(case.program.id)).name))
    division = case.request.used_by_division
    return referral.after(USE, user_id, case.now).changed(
        used_by_legal_entity=legal_entity,
        used_by_legal_entity_history=[
            *(referral.used_by_legal_entity_history or ()),
            LegalEntityEntry(used_by_legal_entity=legal_entity, inserted_at=case.now, inserted_by=user_id),
        ],
        used_by_employee=employee,
        used_by_employee_history=employees or None,
        used_by_division_id=division.id if division else None,
        spared_until=referral.grace_ends,
    )


def _view(facts: Facts, employee: Employee) -> ReferenceView:
    party = facts.get(Party.at(employee.party_id))
    return Reference.to("employee", employee.id).view(party.full_name if party else None)
