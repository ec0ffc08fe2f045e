"""Saved answers of eHealth, in the shapes of its blueprint, and of this service."""

from datetime import date

import pytest

from esoz.protocol.fhir import Reference
from esoz.registry.engine_rules import EngineRule
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import Employee
from esoz.registry.products import Service
from esoz_tools.sample import ids

A, B, C, D = (f"00000000-0000-4000-8000-00000000000{last}" for last in "abcd")
AUDIT = {"inserted_at": "2018-08-02T10:45:16.000Z", "updated_by": A}
IGNORED = "these fields are not used, and were ignored: "


def node(node_id, **more):
    return {"id": node_id, "name": "Огляд", "code": node_id[-1], "is_active": True} | AUDIT | more


@pytest.mark.parametrize(
    ("kind", "url"),
    [
        ("service", "/api/services"),
        ("program", "/api/medical_programs"),
        ("program_service", f"/api/program_services?medical_program_id={ids.PROGRAM}"),
        ("employee", "/api/employees"),
        ("employee", f"/api/employees/{ids.DOCTOR.employee_id}"),
        ("division", "/api/divisions"),
        ("legal_entity", "/api/v2/legal_entities"),
        ("declaration", "/api/declarations"),
        ("rule_engine_rule", f"/api/rule_engine_rules/{ids.ENGINE_RULE}"),
        ("dictionary", "/api/dictionaries"),
        ("dictionary", "/api/v2/dictionaries"),
    ],
)
def test_our_own_answer_loads_back(stack, load, kind, url):
    answer = stack.get(url).ok()
    result = load({"meta": {"code": 200}, "data": answer}, "in.json", "--type", kind)
    assert (result.exit_code, "nor the table" in result.stderr) == (0, False), result.stderr
    assert stack.get(url).ok() == answer


def test_a_tree_gives_groups_and_services_in_all_their_groups(stack, load):
    service = node(D, category="imaging", parent_id=None, is_composition=False)
    tree = node(A, groups=[node(B, services=[service]), node(C, services=[service])])
    assert load({"data": tree}, "in.json", "--type", "service").stderr.splitlines()[-2:] == [
        "  service: 1 written, 0 unchanged",
        "  service_group: 3 written, 0 unchanged",
    ]
    assert stack.stored(Service.at(Reference.to("service", D))).group_ids == [B, C]
    assert stack.stored(Service.at(Reference.to("service_group", B))).group_ids == [A]


@pytest.mark.parametrize("nothing", [[], None])
def test_a_node_that_holds_nothing_is_told_by_its_place_or_its_category(stack, load, nothing):
    empty = {"groups": nothing, "services": nothing}
    tree = [node(A, **empty), node(B, category="imaging", **empty), node(C, services=[node(D, **empty)])]
    load({"data": tree}, "in.json", "--type", "service")
    kinds = {A: "service_group", B: "service", C: "service_group", D: "service"}
    assert {
        id_: stack.stored(Service.at(Reference.to(kind, id_))).kind for id_, kind in kinds.items()
    } == kinds


def test_a_problem_in_a_tree_has_its_own_line(refusal):
    text = f"id: {A}\nname: N\ncode: G\nservices:\n- id: {B}\n  name: N\n  code: S\n  is_activ: false"
    assert refusal(text, "in.yaml", "--type", "service") == [
        "in.yaml, line 8: is_activ: there is no such field (did you mean is_active?)"
    ]


def test_an_employee_gets_the_speciality_of_the_position(stack, warnings, refusal):
    specialities = [
        {"speciality": "PEDIATRICIAN", "speciality_officio": False},
        {"speciality": "THERAPIST", "speciality_officio": True},
    ]
    employee = {
        "id": A,
        "employee_type": "DOCTOR",
        "start_date": "2017-03-02T10:45:16.000Z",
        "party": {"id": B, "declaration_limit": 0},
        "legal_entity": {"id": C},
        "doctor": {"specialities": specialities, "science_degree": {"degree": "PHD"}},
        "deactivated": True,
    }
    assert warnings(employee, "in.json", "--type", "employee") == [
        "in.json, line 1: deactivated: this looks like a status, and is not read.",
        f"{IGNORED}additional_info.science_degree, deactivated, party (all but its id).",
    ]
    stored = stack.stored(Employee.at(A))
    assert (stored.speciality, stored.start_date) == ("THERAPIST", date(2017, 3, 2))
    assert refusal(employee | {"record": "employee"}) == [
        "in.json, line 1: deactivated: there is no such field (did you mean is_active?)"
    ]
    assert refusal(employee | {"record": "employee", "party_id": D}) == [
        "in.json, line 1: party: party_id names another: keep one of the two"
    ]


def test_a_legal_entity_is_named_as_in_the_state_register(stack, warnings):
    edr = {"id": B, "name": "Клініка", "edrpou": "09990044", "kveds": [], "state": 1}
    edr["registration_address"] = {"address": "Зразків", "parts": {"house": "14"}}
    entity = {"record": "legal_entity", "id": A, "type": "PRIMARY_CARE", "edr": edr, "license": {"id": C}}
    assert warnings(entity) == [f"{IGNORED}edr.registration_address.parts, license."]
    assert stack.stored(LegalEntity.at(A)).name == "Клініка"


def test_a_rule_of_ehealth_reads_ehealths_variables(stack, warnings):
    logic = '{"some": [{"var": "conditions"}, {"some": [{"var": "code.coding"}, true]}]}'
    rule = {
        "id": A,
        "name": "N",
        "code": {"system": "s", "code": "c"},
        "items": [{"number": 1, "value": logic}],
    }
    warnings(rule | AUDIT, "in.json", "--type", "rule_engine_rule")
    assert stack.stored(EngineRule.at(A)).variables == "ehealth"
    assert warnings(rule | {"record": "rule_engine_rule"}) == [
        "in.json, line 1: items: they read eHealth's variables, which needs `variables: ehealth`."
    ]


def test_a_code_may_be_in_two_groups_and_its_loss_is_told(stack, load):
    grouped = {"name": "D", "values": {"G": {"A": "Один", "B": "Два"}, "H": {"A": "Інший"}, "C": "Три"}}
    load(grouped)
    assert stack.get("/api/dictionaries?name=D").ok()[0]["values"] == grouped["values"]
    assert load(grouped).stdout == "1 record: 0 written, 1 unchanged.\n"
    result = load({"name": "D", "values": {"A": "Один"}}, "in.json", "--dry-run")
    assert result.stderr.splitlines()[-1] == "The dictionary D loses 2 of its codes: B, C."
