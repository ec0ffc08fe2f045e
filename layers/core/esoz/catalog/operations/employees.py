"""Employees, whom only their own legal entity sees."""

from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.api.paging import as_page
from esoz.catalog.models.organizations import EmployeeView, ListedEmployee, employee_reads
from esoz.catalog.requests import EmployeeFilters
from esoz.observability import audit
from esoz.protocol.queries import NoInput
from esoz.protocol.refusals import Refusal
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import Employee, EmployeePointer, Party

NO_SUCH_EMPLOYEE = Refusal("no_such_employee", 404, "Employee not found")
ANOTHER_LEGAL_ENTITY = Refusal("list_of_another_legal_entity", 403, "Access denied")


def list_employees(call: Call[EmployeeFilters]) -> Answer:
    filters, facts, own_id = call.input, call.facts, call.actor.legal_entity_id
    staff = EmployeePointer.of_legal_entity(own_id)
    facts.load(staff, LegalEntity.at(own_id))
    own = facts.get(LegalEntity.at(own_id))
    if filters.legal_entity_id not in (None, own_id) or filters.edrpou not in (None, own and own.edrpou):
        raise ANOTHER_LEGAL_ENTITY()
    pointers = list(filter(filters.admit, facts.all(staff)))
    if filters.asks_about_party:
        facts.load(*(Party.at(pointer.party_id) for pointer in pointers))
        pointers = [each for each in pointers if filters.admit_party(facts.get(Party.at(each.party_id)))]

    page = filters.part_of(pointers)
    facts.load(*(Employee.at(pointer.employee_id) for pointer in page))
    stored = filter(None, (facts.get(Employee.at(pointer.employee_id)) for pointer in page))
    employees = [each for each in stored if each.legal_entity_id == own_id and filters.admit(each.pointer())]
    facts.load(*(read for employee in employees for read in employee_reads(employee)))
    return as_page([ListedEmployee.from_facts(facts, e).render() for e in employees], len(pointers), filters)


def get_employee(call: Call[NoInput]) -> Answer:
    employee = call.facts.get(Employee.at(call.path["id"]))
    if employee is None or employee.legal_entity_id != call.actor.legal_entity_id:
        raise NO_SUCH_EMPLOYEE()
    call.facts.load(*employee_reads(employee))
    audit("get_employee", [employee.id], call.actor.user_id, call.actor.legal_entity_id)
    return Answer(EmployeeView.from_facts(call.facts, employee).render())
