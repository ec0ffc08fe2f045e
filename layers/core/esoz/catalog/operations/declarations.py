"""Declarations, which only the doctor's legal entity sees."""

from collections.abc import Iterable, Sequence

from esoz import clock
from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.api.paging import as_page
from esoz.api.verdicts import urgent
from esoz.approvals.models import Declaration
from esoz.catalog.listings import read_all, remembered
from esoz.catalog.models.declarations import (
    DeclarationView,
    DeclaredPerson,
    ListedDeclaration,
    ShortPerson,
    declaration_reads,
)
from esoz.catalog.operations.employees import ANOTHER_LEGAL_ENTITY
from esoz.catalog.requests import DeclarationFilters
from esoz.observability import audit
from esoz.protocol.queries import NoInput
from esoz.protocol.refusals import Refusal
from esoz.protocol.scalars import Model
from esoz.registry.listings import DeclarationPointer, EmployeeDeclaration
from esoz.registry.organizations import Employee, EmployeePointer
from esoz.registry.patients import Patient
from esoz.storage.backend import Backend

NO_SUCH_DECLARATION = Refusal("no_such_declaration", 404, "Declaration not found")


def list_declarations(call: Call[DeclarationFilters]) -> Answer:
    filters, facts = call.input, call.facts
    if filters.legal_entity_id not in (None, call.actor.legal_entity_id):
        raise ANOTHER_LEGAL_ENTITY()
    pointers = list(filter(filters.admit, _candidates(call)))
    page = [each for each in _own_at(call, filters.part_of(pointers)) if filters.admit(each.pointer())]
    audit("list_declarations", [each.id for each in page], call.actor.user_id, call.actor.legal_entity_id)
    views = []
    for declaration in page:
        patient = facts.get(Patient.at(declaration.patient_id))
        person = ShortPerson.of(patient) if patient else None
        views.append(ListedDeclaration.from_facts(facts, declaration, person))
    return as_page([view.render() for view in views], len(pointers), filters)


def get_declaration(call: Call[NoInput]) -> Answer:
    facts = call.facts
    declaration = next(
        iter(_own_at(call, facts.all(DeclarationPointer.of_declaration(call.path["id"])))), None
    )
    if declaration is None:
        raise NO_SUCH_DECLARATION()
    audit("get_declaration", [declaration.id], call.actor.user_id, call.actor.legal_entity_id)
    patient = facts.get(Patient.at(declaration.patient_id))
    person = DeclaredPerson.of(patient) if patient else None
    beside = {"urgent": {"authentication_method_current": None}}
    if patient and declaration.in_force(clock.kyiv_date(call.now)):
        facts.load(*patient.third_persons())
        beside = urgent(facts, patient, call.now)
    elif person:
        # The patient has left, so how to reach them today is not this clinic's to know.
        person = person.changed(tax_id=None, phones=None)
    return Answer(DeclarationView.from_facts(facts, declaration, person).render(), beside=beside)


def _candidates(call: Call[DeclarationFilters]) -> list[EmployeeDeclaration]:
    """Of the caller's legal entity alone, so that even a total tells nothing of another."""
    filters, facts, own_id = call.input, call.facts, call.actor.legal_entity_id
    if filters.person_id:
        facts.load(Declaration.of_patient(filters.person_id))
        return [each.pointer() for each in _own(call, facts.all(Declaration.of_patient(filters.person_id)))]
    if filters.employee_id:
        pointers = EmployeeDeclaration.of_employee(filters.employee_id)
        facts.load(Employee.at(filters.employee_id))
        return read_all(facts.backend, [pointers]) if _is_own(call, filters.employee_id) else []
    return remembered(facts.backend, ("declarations", own_id), lambda: _of_clinic(facts.backend, own_id))


def _of_clinic(backend: Backend, legal_entity_id: str) -> list[EmployeeDeclaration]:
    staff = read_all(backend, [EmployeePointer.of_legal_entity(legal_entity_id)])
    return read_all(backend, (EmployeeDeclaration.of_employee(each.employee_id) for each in staff))


def _own_at(
    call: Call[Model], pointers: Iterable[DeclarationPointer | EmployeeDeclaration]
) -> list[Declaration]:
    """With all that their views need loaded."""
    facts = call.facts
    keys = [Declaration.at(pointer.patient_id, pointer.declaration_id) for pointer in pointers]
    facts.load(*keys)
    own = _own(call, list(filter(None, map(facts.get, keys))))
    facts.load(*(read for d in own for read in declaration_reads(d, facts.need(Employee.at(d.employee_id)))))
    return own


def _own(call: Call[Model], declarations: Sequence[Declaration]) -> list[Declaration]:
    call.facts.load(*(Employee.at(each.employee_id) for each in declarations))
    return [each for each in declarations if _is_own(call, each.employee_id)]


def _is_own(call: Call[Model], employee_id: str) -> bool:
    employee = call.facts.get(Employee.at(employee_id))
    return employee is not None and employee.legal_entity_id == call.actor.legal_entity_id
