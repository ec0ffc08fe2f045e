"""Medical programs, and the services for which they pay."""

from collections.abc import Sequence
from typing import Any

from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.api.paging import as_page, page_of
from esoz.catalog.listings import read_all, remembered
from esoz.catalog.models.services import ProgramServiceView, ProgramView
from esoz.catalog.requests import ProgramFilters, ProgramServiceFilters
from esoz.protocol.fhir import Reference
from esoz.protocol.queries import NoInput
from esoz.protocol.refusals import Refusal
from esoz.registry.products import Service
from esoz.registry.program_products import ProgramService, ProgramServicePointer
from esoz.registry.programs import ListedProgram, Program
from esoz.storage.snapshot import Snapshot

NO_SUCH_PROGRAM = Refusal("medical_program_not_found", 404, "Medical program not found")
NO_SUCH_PROGRAM_SERVICE = Refusal("no_such_program_service", 404, "Program service not found")


def list_programs(call: Call[ProgramFilters]) -> Answer:
    filters, backend = call.input, call.facts.backend
    listed = remembered(backend, "programs", lambda: read_all(backend, ListedProgram.every()))
    programs = sorted(filter(filters.admit, (each.program for each in listed)), key=lambda p: (p.name, p.id))
    return page_of(programs, filters, lambda program: ProgramView.of(program).render())


def get_program(call: Call[NoInput]) -> Answer:
    program = call.facts.get(Program.at(call.path["id"]))
    if program is None:
        raise NO_SUCH_PROGRAM()
    return Answer(ProgramView.of(program).render())


def list_program_services(call: Call[ProgramServiceFilters]) -> Answer:
    filters, facts = call.input, call.facts
    shards = ProgramServicePointer.of_program(filters.medical_program_id)
    ids = remembered(
        facts.backend,
        shards,
        lambda: sorted(each.program_service_id for each in read_all(facts.backend, shards)),
    )
    keys = [ProgramService.at(each) for each in filters.part_of(ids)]
    facts.load(*keys)
    page = [each for each in map(facts.get, keys) if each and each.program_id == filters.medical_program_id]
    return as_page(_rendered(facts, page), len(ids), filters)


def get_program_service(call: Call[NoInput]) -> Answer:
    program_service = call.facts.get(ProgramService.at(call.path["id"]))
    if program_service is None:
        raise NO_SUCH_PROGRAM_SERVICE()
    return Answer(_rendered(call.facts, [program_service])[0])


def _rendered(facts: Snapshot, program_services: Sequence[ProgramService]) -> list[dict[str, Any]]:
    groups = [Service.at(Reference.to("service_group", each.service_id)) for each in program_services]
    facts.load(*groups)
    return [
        ProgramServiceView.from_record(each, is_group=facts.get(group) is not None).render()
        for each, group in zip(program_services, groups, strict=True)
    ]
