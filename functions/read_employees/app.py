"""List and get employees."""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Routes, Success, endpoint
from esoz.catalog.operations.employees import get_employee, list_employees
from esoz.catalog.requests import EmployeeFilters
from esoz.protocol.queries import NoInput
from esoz.registry.organizations import Employee

TAG = "Clinics"
VIEWS = "esoz.catalog.models.organizations"

handler = Routes(
    {
        "GET /api/employees": endpoint(
            allowance_authorization("employee:read"),
            EmployeeFilters,
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.ListedEmployee", "By id.", shape="page")],
            refusals=["list_of_another_legal_entity"],
            name="list_employees",
            doc="List the employees of the user's legal entity.",
        )(list_employees),
        "GET /api/employees/{id}": endpoint(
            allowance_authorization("employee:details"),
            NoInput,
            reads=lambda path: [Employee.at(path["id"])],
            tag=TAG,
            answers=[Success(200, f"{VIEWS}.EmployeeView", "The employee.")],
            refusals=["no_such_employee"],
            name="get_employee",
            doc="Get an employee of the user's legal entity.",
        )(get_employee),
    }
)
