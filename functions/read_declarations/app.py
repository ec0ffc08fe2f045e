"""List and get declarations."""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Routes, Success, endpoint
from esoz.catalog.operations.declarations import get_declaration, list_declarations
from esoz.catalog.requests import DeclarationFilters
from esoz.protocol.queries import NoInput
from esoz.registry.listings import DeclarationPointer

TAG = "Persons"
VIEWS = "esoz.catalog.models.declarations"

handler = Routes(
    {
        "GET /api/declarations": endpoint(
            allowance_authorization("declaration:read"),
            DeclarationFilters,
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.ListedDeclaration", "By id for each doctor.", shape="page")],
            refusals=["list_of_another_legal_entity"],
            name="list_declarations",
            doc="List the declarations with the doctors of the user's legal entity.",
        )(list_declarations),
        "GET /api/declarations/{id}": endpoint(
            allowance_authorization("declaration:read"),
            NoInput,
            reads=lambda path: [DeclarationPointer.of_declaration(path["id"])],
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.DeclarationView", "The declaration.", urgent=True)],
            refusals=["no_such_declaration"],
            name="get_declaration",
            doc="Get a declaration with a doctor of the user's legal entity.",
        )(get_declaration),
    }
)
