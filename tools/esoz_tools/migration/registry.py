"""The keys by which the catalog finds registry records, which the first release did not write."""

from typing import Any

from esoz.approvals.models import Declaration
from esoz.documents import KeyPrefix
from esoz.registry.dictionaries import DictionaryChunk
from esoz.registry.legal_entities import Division
from esoz.registry.organizations import Employee
from esoz.registry.patients import Patient
from esoz.registry.products import Service
from esoz.registry.program_products import ProgramService
from esoz.registry.programs import Program
from esoz_tools.migration.runner import Step, missing_copies

STEPS: list[Step[Any]] = [
    missing_copies("Services listed", KeyPrefix(Service, "SERVICE#", "-")),
    missing_copies("Service groups listed", KeyPrefix(Service, "SERVICE_GROUP#", "-")),
    missing_copies("Programs listed", KeyPrefix(Program, "PROGRAM#", "-")),
    missing_copies("Program services listed", KeyPrefix(ProgramService, "PROGRAM_SERVICE#", "-")),
    missing_copies("Divisions listed", KeyPrefix(Division, "DIVISION#", "-")),
    missing_copies("Employees listed", KeyPrefix(Employee, "EMPLOYEE#", "-")),
    missing_copies("Patients made searchable", KeyPrefix(Patient, "PATIENT#", "-")),
    missing_copies("Declarations listed", Declaration.of_patient("")),
    missing_copies("Dictionary chunks spread over partitions", DictionaryChunk.of_dictionary("")),
]
