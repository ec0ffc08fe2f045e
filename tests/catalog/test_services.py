"""The tree of services, programs and program services."""

import pytest

from esoz.protocol.fhir import Reference
from esoz.registry.products import Service, groups_above
from esoz.registry.program_products import ProgramServicePointer
from esoz.registry.programs import Program
from esoz_tools.migration import runner
from esoz_tools.migration.steps import STEPS
from esoz_tools.sample import ids
from esoz_tools.sample.ids import sample_id

SERVICES = "/api/services"
LABORATORY = ids.SERVICE_OF_CATEGORY["laboratory_procedure"]


def outline(nodes):
    def one(node):
        inside = outline([*node.get("groups", ()), *node.get("services", ())])
        return f"{node['code']}({inside})" if "groups" in node else node["code"]

    return " ".join(map(one, nodes))


def record(code, *groups, kind="service", **fields):
    return {
        "record": kind,
        "id": sample_id(code),
        "name": code,
        "code": code,
        "group_ids": list(groups),
    } | fields


def test_the_tree_needs_no_token(stack):
    tree = stack.get(SERVICES, headers={"Authorization": None}).ok()
    assert outline(tree) == "G001(S001 S100) G002(G003(S002) S003 S004) S005 S006 S007 S008 S009"
    assert tree[0]["services"][0] == {
        "id": ids.SERVICE,
        "name": "Консультація кардіолога",
        "code": "S001",
        "is_active": True,
        "request_allowed": True,
        "category": "counselling",
    }


def test_a_search_keeps_the_groups_above_a_match_and_the_contents_of_a_matching_group(stack, load):
    load([record("X1", ids.SERVICE_GROUP, ids.LABORATORY_GROUP, name="УЗД м’яких  тканин")])
    expected = {
        "name=КАРДІО": "G001(S001) G002(S003)",
        "name=мʼяких тканин": "G001(X1) G002(G003(X1))",
        "name=лабораторні": "G002(G003(S002 X1))",
        "code=s002": "G002(G003(S002))",
        "code=S00": "",
        "code=S001&name=ендокринолог": "",
        f"id={LABORATORY.upper()}": "G002(G003(S002))",
    }
    assert {query: outline(stack.get(f"{SERVICES}?{query}").ok()) for query in expected} == expected


def test_pages_repeat_the_groups_above(stack):
    pages = [stack.get(f"{SERVICES}?page_size=5&page={page}") for page in (1, 2, 3, 4)]
    assert [outline(page.ok()) for page in pages] == [
        "G001(S001 S100) G002(G003())",
        "G002(G003(S002) S003 S004) S005 S006",
        "S007 S008 S009",
        "",
    ]
    assert pages[0].body["paging"]["total_entries"] == 13


def test_a_matching_groups_contents_push_no_match_off_the_page(stack, load):
    load([record("Z9", name="Діагностика слуху")])
    assert outline(stack.get(f"{SERVICES}?name=діагностика&page_size=3").ok()) == "G002(G003()) Z9"


def test_a_service_that_changes_group_has_one_place(stack, load):
    load([record("X1", ids.SERVICE_GROUP)])
    load([record("X1", ids.DIAGNOSTICS_GROUP, is_active=False)])
    tree = stack.get(f"{SERVICES}?code=X1").ok()
    assert (outline(tree), tree[0]["services"][0]["is_active"]) == ("G002(X1)", False)


def test_a_loop_of_groups_and_a_missing_group_hide_nothing(stack, load):
    a, b = sample_id("XA"), sample_id("XB")
    groups = [record("XA", b, kind="service_group"), record("XB", a, kind="service_group")]
    load([*groups, record("X1", a), record("X2", sample_id("missing"))])
    assert outline(stack.get(f"{SERVICES}?name=X").ok()) == "X2 XA(XB()) XB(XA(X1))"
    service = stack.stored(Service.at(Reference.to("service", sample_id("X1"))))
    assert groups_above(service, lambda keys: map(stack.stored, keys)) == {a, b}


def test_a_group_in_two_groups_is_refused(refusal):
    [problem] = refusal([record("XA", ids.SERVICE_GROUP, ids.DIAGNOSTICS_GROUP, kind="service_group")])
    assert problem.endswith("a service group can be in only one group")


def test_programs_are_filtered_and_the_ended_ones_are_left_out(stack, world):
    ended = sample_id("ended")
    stack.put(Program(id=ended, name="Здоров’я серця", type="service", is_active=False, mr_blank_type="F-1"))
    expected = {
        "": [ids.MEDICATION_PROGRAM, ids.DEVICE_PROGRAM, ids.PROGRAM, ids.EMPTY_PROGRAM],
        "type=service": [ids.PROGRAM, ids.EMPTY_PROGRAM],
        f"id={ids.PROGRAM}": [ids.PROGRAM],
        "is_active=false&name=ЗДОРОВ'Я&mr_blank_type=F-1": [ended],
        "mr_blank_type=F-1": [],
    }
    found = {query: [p["id"] for p in stack.get(f"/api/medical_programs?{query}").ok()] for query in expected}
    assert found == expected
    program = world.doctor.get_program(ids.PROGRAM)
    assert (program["type"], program["medical_program_settings"]["care_plan_required"]) == ("SERVICE", False)
    assert program in world.doctor.list_programs()


def test_a_program_service_names_a_service_or_a_group(world):
    listed = {each["id"]: each for each in world.doctor.list_program_services(ids.PROGRAM)}
    of_group = ids.program_service_id(ids.SERVICE_GROUP)
    assert (len(listed), listed[ids.program_service_id(ids.SERVICE)]["service_id"]) == (11, ids.SERVICE)
    assert world.doctor.get_program_service(of_group) == listed[of_group]
    assert listed[of_group] == {
        "id": of_group,
        "medical_program_id": ids.PROGRAM,
        "service_id": None,
        "service_group_id": ids.SERVICE_GROUP,
        "consumer_price": None,
        "description": None,
        "request_allowed": True,
        "is_active": True,
    }


def test_a_service_that_moves_to_another_program_leaves_the_first(stack, world, load):
    moved = ids.program_service_id(ids.SERVICE)
    fields = {"id": moved, "program_id": ids.EMPTY_PROGRAM, "service_id": ids.SERVICE, "consumer_price": 15.5}
    load([{"record": "program_service"} | fields])
    assert [each["consumer_price"] for each in world.doctor.list_program_services(ids.EMPTY_PROGRAM)] == [
        15.5
    ]
    stack.put(ProgramServicePointer(program_id=ids.PROGRAM, program_service_id=moved))
    assert len(world.doctor.list_program_services(ids.PROGRAM)) == 10


@pytest.mark.parametrize(
    ("path", "message"),
    [("medical_programs", "Medical program not found"), ("program_services", "Program service not found")],
)
def test_an_unknown_id_is_not_found(stack, path, message):
    assert stack.get(f"/api/{path}/{ids.PATIENT}").refusal == (404, message)


def test_a_migration_lists_what_the_first_release_loaded_during_a_rollback(stack):
    service = stack.stored(Service.at(Reference.to("service", ids.SERVICE)))
    stack.backend.table.overwrite([service.changed(code="NEW", group_ids=None)])
    assert runner.run(stack.backend, STEPS) == {"Services listed": 1}
    assert outline(stack.get(f"{SERVICES}?id={ids.SERVICE}").ok()) == "NEW"
