"""List and get medical programs and their services."""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Routes, Success, endpoint
from esoz.catalog.operations.programs import (
    get_program,
    get_program_service,
    list_program_services,
    list_programs,
)
from esoz.catalog.requests import ProgramFilters, ProgramServiceFilters
from esoz.protocol.queries import NoInput
from esoz.registry.program_products import ProgramService
from esoz.registry.programs import Program

TAG = "Services and programs"
VIEWS = "esoz.catalog.models.services"

handler = Routes(
    {
        "GET /api/medical_programs": endpoint(
            allowance_authorization("medical_program:read"),
            ProgramFilters,
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.ProgramView", "By name.", shape="page")],
            name="list_programs",
            doc="List medical programs.",
        )(list_programs),
        "GET /api/medical_programs/{id}": endpoint(
            allowance_authorization("medical_program:read"),
            NoInput,
            reads=lambda path: [Program.at(path["id"])],
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.ProgramView", "The program.")],
            refusals=["medical_program_not_found"],
            name="get_program",
            doc="Get a medical program.",
        )(get_program),
        "GET /api/program_services": endpoint(
            allowance_authorization("program_service:read"),
            ProgramServiceFilters,
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.ProgramServiceView", "By id.", shape="page")],
            name="list_program_services",
            doc="List the services for which a program pays.",
        )(list_program_services),
        "GET /api/program_services/{id}": endpoint(
            allowance_authorization("program_service:read"),
            NoInput,
            reads=lambda path: [ProgramService.at(path["id"])],
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.ProgramServiceView", "The program service.")],
            refusals=["no_such_program_service"],
            name="get_program_service",
            doc="Get a program service.",
        )(get_program_service),
    }
)
