"""Legal entities, their divisions and their employees."""

from collections.abc import Sequence
from typing import Any, Self

from pydantic import Field

from esoz.catalog.models.view import View
from esoz.documents import Facts, Read
from esoz.protocol.scalars import Day, Uuid, optional
from esoz.registry.addresses import EdrEntry, PostalAddress
from esoz.registry.details import IdentityDocument, Phone, ProfessionalInfo, Speciality
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee, Party


class ShortLegalEntity(View):
    id: Uuid = Field(description="The legal entity's id, which is also its `client_id`.")
    name: str = Field(description="The full name.")
    short_name: str | None = Field(description="The short name.")
    public_name: str | None = Field(description="The name under which patients know it.")
    type: str = Field(description="Such as PRIMARY_CARE or OUTPATIENT.")
    edrpou: str | None = Field(description="Its code in the state register.")
    status: str = Field(description="ACTIVE, SUSPENDED, CLOSED or REORGANIZED.")


class LegalEntityView(ShortLegalEntity):
    is_active: bool = Field(description="False if the record has been withdrawn.")
    nhs_verified: bool = Field(description="Whether the health service has verified it.")
    nhs_reviewed: bool | None = optional("Whether the health service has reviewed its documents.")
    email: str | None = optional("Its contact address.")
    website: str | None = optional("Its site.")
    phones: list[Phone] | None = optional("Its contact phones.")
    residence_address: PostalAddress | None = optional("Where it is.")
    edr: EdrEntry | None = optional("Its entry in the state register.")


class ShortDivision(View):
    id: Uuid = Field(description="The division's id.")
    legal_entity_id: Uuid = Field(description="The legal entity to which it belongs.")
    name: str = Field(description="The full name.")
    type: str = Field(description="A code of DIVISION_TYPE.")
    status: str = Field(description="ACTIVE or INACTIVE.")
    mountain_group: bool | None = optional("Whether it is in a mountain settlement.")


class DivisionView(ShortDivision):
    is_active: bool = Field(description="False if the record has been withdrawn.")
    email: str | None = optional("Its contact address.")
    phones: list[Phone] | None = optional("Its contact phones.")
    addresses: list[PostalAddress] | None = optional("Where it is.")
    external_id: str | None = optional("Its id in the clinic's own system.")


class ShortParty(View):
    id: Uuid = Field(description="The party's id, which all of one person's employees share.")
    first_name: str = Field(description="The given name.")
    last_name: str = Field(description="The family name.")
    second_name: str | None = Field(description="The patronymic.")
    no_tax_id: bool = Field(description="Whether a passport's number stands for the tax id.")
    verification_status: str = Field(description="VERIFIED, VERIFICATION_NEEDED or NOT_VERIFIED.")
    declaration_limit: int = Field(0, description="Always 0, as in eHealth.")
    declaration_count: int = Field(0, description="Always 0, as in eHealth.")


class PartyView(ShortParty):
    tax_id: str = Field(description="As in the certificate with which the person signs.")
    gender: str | None = optional("A code of GENDER.")
    birth_date: Day | None = optional("The day of birth.")
    phones: list[Phone] | None = optional("The person's own phones.")
    documents: list[IdentityDocument] | None = optional("The person's identity documents.")


class ListedEmployee(View):
    id: Uuid = Field(description="What a requester, an author or a performer refers to.")
    position: str | None = Field(description="A code of POSITION.")
    employee_type: str = Field(description="A code of EMPLOYEE_TYPE.")
    status: str = Field(description="APPROVED while the person holds the position.")
    is_active: bool = Field(description="False if the record has been withdrawn.")
    start_date: Day | None = Field(description="The first day of work.")
    end_date: Day | None = Field(description="The last day of work.")
    party: ShortParty | None = optional("The person.")
    division: ShortDivision | None = optional("Where the person works.")
    legal_entity: ShortLegalEntity | None = optional("The employer.")
    doctor: ProfessionalInfo | None = optional("The training of a DOCTOR.")
    specialist: ProfessionalInfo | None = optional("The training of a SPECIALIST.")
    assistant: ProfessionalInfo | None = optional("The training of an ASSISTANT.")
    pharmacist: ProfessionalInfo | None = optional("The training of a PHARMACIST.")
    laborant: ProfessionalInfo | None = optional("The training of a LABORANT.")
    med_admin: ProfessionalInfo | None = optional("The training of a MED_ADMIN.")
    med_coordinator: ProfessionalInfo | None = optional("The training of a MED_COORDINATOR.")

    @classmethod
    def from_facts(cls, facts: Facts, employee: Employee) -> Self:
        """The employee's `employee_reads` must be loaded."""
        party = facts.get(Party.at(employee.party_id))
        division = facts.get(Division.at(employee.division_id)) if employee.division_id else None
        legal_entity = facts.get(LegalEntity.at(employee.legal_entity_id))
        detailed = issubclass(cls, EmployeeView)
        party_view = PartyView if detailed else ShortParty
        parts: dict[str, Any] = {
            "party": party and party_view.of(party, no_tax_id=bool(party.no_tax_id)),
            "division": division and ShortDivision.of(division),
            "legal_entity": legal_entity and ShortLegalEntity.of(legal_entity),
        }
        if employee.employee_type in _MEDICAL_TYPES and (training := _training(employee)):
            parts[employee.employee_type.lower()] = (
                training if detailed else training.changed(educations=None)
            )
        return cls.of(employee, **parts)


class EmployeeView(ListedEmployee):
    party: PartyView | None = optional("The person.")


_MEDICAL_TYPES = (
    "DOCTOR",
    "SPECIALIST",
    "ASSISTANT",
    "PHARMACIST",
    "LABORANT",
    "MED_ADMIN",
    "MED_COORDINATOR",
)


def employee_reads(employee: Employee) -> Sequence[Read | None]:
    division = Division.at(employee.division_id) if employee.division_id else None
    return Party.at(employee.party_id), LegalEntity.at(employee.legal_entity_id), division


def _training(employee: Employee) -> ProfessionalInfo | None:
    if employee.additional_info or not employee.speciality:
        return employee.additional_info
    return ProfessionalInfo(
        specialities=[Speciality(speciality=employee.speciality, speciality_officio=True)]
    )
