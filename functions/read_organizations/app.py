"""List and get legal entities and divisions."""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Routes, Success, endpoint
from esoz.catalog.operations.organizations import (
    get_division,
    get_legal_entity,
    list_divisions,
    list_legal_entities,
)
from esoz.catalog.requests import DivisionFilters, LegalEntityFilters
from esoz.protocol.queries import NoInput
from esoz.registry.legal_entities import Division, LegalEntity

TAG = "Clinics"
VIEWS = "esoz.catalog.models.organizations"

handler = Routes(
    {
        "GET /api/v2/legal_entities": endpoint(
            allowance_authorization("legal_entity:read"),
            LegalEntityFilters,
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.LegalEntityView", "By id.", shape="page")],
            name="list_legal_entities",
            doc="Find legal entities by id or by EDRPOU code.",
        )(list_legal_entities),
        "GET /api/v2/legal_entities/{id}": endpoint(
            allowance_authorization("legal_entity:read"),
            NoInput,
            reads=lambda path: [LegalEntity.at(path["id"])],
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.LegalEntityView", "The legal entity.")],
            refusals=["no_such_legal_entity"],
            name="get_legal_entity",
            doc="Get a legal entity.",
        )(get_legal_entity),
        "GET /api/divisions": endpoint(
            allowance_authorization("division:read"),
            DivisionFilters,
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.DivisionView", "By name.", shape="page")],
            name="list_divisions",
            doc="List a legal entity's divisions.",
        )(list_divisions),
        "GET /api/divisions/{id}": endpoint(
            allowance_authorization("division:details"),
            NoInput,
            reads=lambda path: [Division.at(path["id"])],
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.DivisionView", "The division.")],
            refusals=["no_such_division"],
            name="get_division",
            doc="Get a division.",
        )(get_division),
    }
)
