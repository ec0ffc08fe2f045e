"""A patient's declaration with a doctor."""

from collections.abc import Sequence
from typing import Self

from pydantic import Field

from esoz.approvals.models import Declaration
from esoz.catalog.models.organizations import ListedEmployee, ShortDivision, ShortLegalEntity, employee_reads
from esoz.catalog.models.view import View
from esoz.documents import Facts, Read
from esoz.protocol.scalars import Day, Instant, Uuid, optional
from esoz.registry.details import Phone
from esoz.registry.legal_entities import Division
from esoz.registry.organizations import Employee
from esoz.registry.patients import Patient


class ShortPerson(View):
    id: Uuid = Field(description="The `patient_id` of other routes.")
    first_name: str | None = Field(description="The given name.")
    last_name: str | None = Field(description="The family name.")
    second_name: str | None = Field(description="The patronymic.")
    birth_date: Day | None = Field(description="The day of birth.")
    verification_status: str = Field(description="VERIFIED, VERIFICATION_NEEDED or NOT_VERIFIED.")


class DeclaredPerson(ShortPerson):
    gender: str = Field(description="A code of GENDER.")
    birth_country: str | None = Field(description="The country of birth.")
    birth_settlement: str | None = Field(description="The place of birth.")
    tax_id: str | None = optional("Only while the declaration is in force.")
    phones: list[Phone] | None = optional("Only while the declaration is in force.")


class ListedDeclaration(View):
    id: Uuid = Field(description="The declaration's id.")
    declaration_number: str | None = Field(description="The number that the patient knows.")
    declaration_request_id: Uuid | None = Field(description="The request from which it was made.")
    status: str = Field(description="Such as active or terminated.")
    start_date: Day | None = Field(description="Its first day.")
    end_date: Day | None = Field(description="Its last day.")
    reason: str | None = Field(description="Why its status changed, as a code.")
    reason_description: str | None = Field(description="Why its status changed, in words.")
    signed_at: Instant | None = Field(description="When the doctor signed it.")
    inserted_at: Instant | None = Field(description="When eHealth registered it.")
    updated_at: Instant | None = Field(description="When eHealth last changed it.")
    person: ShortPerson | None = optional("The patient.")
    employee: ListedEmployee = Field(description="The doctor.")
    division: ShortDivision | None = optional("Where the doctor sees the patient.")
    legal_entity: ShortLegalEntity | None = optional("The doctor's employer.")

    @classmethod
    def from_facts(cls, facts: Facts, declaration: Declaration, person: ShortPerson | None) -> Self:
        """The doctor and the `declaration_reads` must be loaded."""
        doctor = ListedEmployee.from_facts(facts, facts.need(Employee.at(declaration.employee_id)))
        division = facts.get(Division.at(declaration.division_id)) if declaration.division_id else None
        return cls.of(
            declaration,
            person=person,
            employee=doctor.changed(division=None, legal_entity=None),
            division=ShortDivision.of(division) if division else doctor.division,
            legal_entity=doctor.legal_entity,
        )


class DeclarationView(ListedDeclaration):
    person: DeclaredPerson | None = optional("The patient.")


def declaration_reads(declaration: Declaration, doctor: Employee) -> Sequence[Read | None]:
    division = Division.at(declaration.division_id) if declaration.division_id else None
    return Patient.at(declaration.patient_id), division, *employee_reads(doctor)
