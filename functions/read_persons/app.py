"""Search for a person, and list a person's authentication methods."""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Routes, Success, endpoint
from esoz.catalog.operations.persons import list_authentication_methods, search_persons, search_persons_v2
from esoz.catalog.requests import PersonSearch, PersonSearchV2
from esoz.protocol.queries import NoInput
from esoz.registry.patients import Patient

TAG = "Persons"
VIEWS = "esoz.catalog.models.persons"

handler = Routes(
    {
        "GET /api/persons": endpoint(
            allowance_authorization("person:read"),
            PersonSearch,
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.PersonView", "The active persons who match.", shape="page")],
            refusals=["too_many_results"],
            name="search_persons",
            doc="Search for a person by whole name and birth date.",
        )(search_persons),
        "GET /api/v2/persons": endpoint(
            allowance_authorization("person:read"),
            PersonSearchV2,
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.PersonV2View", "The active persons who match.", shape="page")],
            refusals=["half_a_document", "too_many_results"],
            name="search_persons_v2",
            doc="Search for a person by whole name, in any language, and birth date.",
        )(search_persons_v2),
        "GET /api/persons/{id}/authentication_methods": endpoint(
            allowance_authorization("person:read"),
            NoInput,
            reads=lambda path: [Patient.at(path["id"])],
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.AuthenticationMethodView", "The active ones.", shape="list")],
            refusals=["no_such_person"],
            name="list_authentication_methods",
            doc="List a person's authentication methods.",
        )(list_authentication_methods),
    }
)
