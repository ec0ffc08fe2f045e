"""The filters of the catalog's lists."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints

from esoz.protocol.queries import PageQuery, Query, at_most_a_page
from esoz.protocol.refusals import Refusal
from esoz.protocol.scalars import (
    AnyCaseToLower,
    Code,
    Constant,
    Day,
    Items,
    Label,
    Model,
    Name,
    PersonName,
    Uuid,
    folded,
)
from esoz.registry.details import IdentityDocument
from esoz.registry.dictionaries import DictionaryEntry
from esoz.registry.engine_rules import EngineRule
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.listings import EmployeeDeclaration, comparable
from esoz.registry.organizations import EmployeePointer, Party
from esoz.registry.patients import NameInLanguage
from esoz.registry.programs import Program

HALF_A_DOCUMENT = Refusal("half_a_document", 422, "document_type and document_number must be given together")

_PART_OF_NAME = "A part of the name, in any case and with any apostrophe."
_WHOLE_NAME = "The whole name, in any case and with any apostrophe."
_OWN = "Only the caller's own legal entity may be named."


def _names(text: object) -> object:
    return sorted({name.strip() for name in text.split(",")} - {""}) if isinstance(text, str) else text


class DictionaryFilters(Query):
    name: Annotated[Items[Code], BeforeValidator(_names, json_schema_input_type=str)] | None = Field(
        None, description="One name, or several with commas between them."
    )
    is_active: bool | None = Field(None, description="Active or inactive dictionaries.")
    page: Annotated[int, Field(ge=1, le=1_000_000, description="The first is 1.")] = 1
    page_size: Annotated[int, Field(ge=1), AfterValidator(at_most_a_page)] | None = Field(
        None, description="Unset, a page has as many dictionaries as fit in one answer."
    )

    def admit(self, entry: DictionaryEntry) -> bool:
        return True


class DictionaryFiltersV2(DictionaryFilters):
    value_code: Code | None = Field(None, description="This code exactly, with its child values.")
    value_description: Label | None = Field(
        None, description="A part of the description, in any case and with any apostrophe."
    )
    value_is_active: bool | None = Field(None, description="Active or inactive values.")

    def admit(self, entry: DictionaryEntry) -> bool:
        return (
            self.value_code in (None, entry.code, *(entry.ancestors or ()))
            and self.value_is_active in (None, entry.is_active)
            and (not self.value_description or folded(self.value_description) in folded(entry.description))
        )


class RuleFilters(PageQuery):
    name: Name | None = Field(None, description="A part of the name, in any case.")
    system: Code | None = Field(None, description="The dictionary of the rule's category.")
    code: Code | None = Field(None, description="The code of the rule's category.")
    is_active: bool | None = Field(None, description="Active or inactive rules.")

    def admit(self, rule: EngineRule) -> bool:
        return (
            folded(self.name or "") in folded(rule.name)
            and self.system in (None, rule.code.system)
            and self.code in (None, rule.code.code)
            and self.is_active in (None, rule.is_active)
        )


class ServiceFilters(PageQuery):
    id: Uuid | None = Field(None, description="The id of a service or a group.")
    code: Code | None = Field(None, description="The whole code, in any case.")
    name: Name | None = Field(None, description=_PART_OF_NAME)


class ProgramFilters(PageQuery):
    id: Uuid | None = Field(None, description="One program's id.")
    name: Name | None = Field(None, description=_PART_OF_NAME)
    type: Constant | None = Field(None, description="SERVICE, MEDICATION or DEVICE, in any case.")
    mr_blank_type: Code | None = Field(None, description="The form of the program's prescriptions.")
    is_active: bool = Field(True, description="False lists the programs that have ended.")

    def admit(self, program: Program) -> bool:
        return (
            comparable(self.name) in comparable(program.name)
            and self.type in (None, program.type.upper())
            and _agree(self, program, "id", "mr_blank_type", "is_active")
        )


class ProgramServiceFilters(PageQuery):
    medical_program_id: Uuid = Field(description="The program that pays.")


class PersonFilters(PageQuery):
    first_name: PersonName = Field(description=_WHOLE_NAME)
    last_name: Annotated[str, StringConstraints(max_length=100)] = Field(
        description=f"{_WHOLE_NAME} Empty for a person who has none."
    )
    birth_date: Day = Field(description="The day of birth.")
    second_name: PersonName | None = Field(None, description=_WHOLE_NAME)
    tax_id: Code | None = Field(None, description="The whole tax id.")
    phone_number: Code | None = Field(None, description="In international form. Only its digits count.")

    def admit(self, name: NameInLanguage) -> bool:
        return (
            comparable(self.first_name) == comparable(name.first_name)
            and comparable(self.last_name) == comparable(name.last_name)
            and comparable(self.second_name) in ("", comparable(name.second_name))
        )

    def document(self) -> IdentityDocument | None:
        raise NotImplementedError


class PersonSearch(PersonFilters):
    birth_certificate: Code | None = Field(None, description="The whole number of a birth certificate.")

    def document(self) -> IdentityDocument | None:
        number = self.birth_certificate
        return IdentityDocument(type="BIRTH_CERTIFICATE", number=number) if number else None


class PersonSearchV2(PersonFilters):
    language: Code | None = Field(None, description="Narrows nothing: the name is sought in every language.")
    document_type: Constant | None = Field(None, description="A code of DOCUMENT_TYPE. Give its number too.")
    document_number: Code | None = Field(None, description="The whole number. Give its type too.")

    def document(self) -> IdentityDocument | None:
        if self.document_type and self.document_number:
            return IdentityDocument(type=self.document_type, number=self.document_number)
        if self.document_type or self.document_number:
            raise HALF_A_DOCUMENT.at("$.document_number" if self.document_type else "$.document_type")
        return None


def digits(phone: str) -> str:
    """A plus sign that was not escaped in a query arrives as a space."""
    return "".join(filter(str.isdigit, phone))


class LegalEntityFilters(PageQuery):
    legal_entity_id: Uuid | None = Field(None, description="Without this or `edrpou`, the caller's own.")
    edrpou: Code | None = Field(None, description="The whole code in the state register.")
    settlement_id: Code | None = Field(None, description="The settlement in which it is.")
    type: Constant | None = Field(None, description="Such as PRIMARY_CARE or OUTPATIENT.")
    status: Constant | None = Field(None, description="ACTIVE, SUSPENDED, CLOSED or REORGANIZED.")
    nhs_verified: bool | None = Field(None, description="Whether the health service has verified it.")

    def admit(self, legal_entity: LegalEntity) -> bool:
        address = legal_entity.residence_address
        return (
            legal_entity.is_active
            and self.settlement_id in (None, address and address.settlement_id)
            and _agree(self, legal_entity, "edrpou", "type", "status", "nhs_verified")
        )


class DivisionFilters(PageQuery):
    ids: Annotated[Items[Uuid], BeforeValidator(_names, json_schema_input_type=str)] | None = Field(
        None, description="One id, or several with commas between them."
    )
    legal_entity_id: Uuid | None = Field(None, description="Without this or `ids`, the caller's own.")
    name: Name | None = Field(None, description=_PART_OF_NAME)
    type: Constant | None = Field(None, description="A code of DIVISION_TYPE.")
    status: Constant | None = Field(None, description="ACTIVE or INACTIVE.")

    def admit(self, division: Division) -> bool:
        return comparable(self.name) in comparable(division.name) and _agree(self, division, "type", "status")


class EmployeeFilters(PageQuery):
    legal_entity_id: Uuid | None = Field(None, description=_OWN)
    edrpou: Code | None = Field(None, description=_OWN)
    division_id: Uuid | None = Field(None, description="Where they work.")
    party_id: Uuid | None = Field(None, description="The person who holds the positions.")
    employee_type: Constant | None = Field(None, description="A code of EMPLOYEE_TYPE.")
    status: Constant | None = Field(None, description="Such as APPROVED or STOPPED.")
    tax_id: Code | None = Field(None, description="The party's whole tax id.")
    no_tax_id: bool | None = Field(None, description="Whether a passport's number stands for the tax id.")
    verification_status: Constant | None = Field(None, description="The party's, such as VERIFIED.")

    def admit(self, employee: EmployeePointer) -> bool:
        return _agree(self, employee, "division_id", "party_id", "employee_type", "status")

    @property
    def asks_about_party(self) -> bool:
        return (self.tax_id, self.no_tax_id, self.verification_status) != (None, None, None)

    def admit_party(self, party: Party | None) -> bool:
        return (
            party is not None
            and self.no_tax_id in (None, bool(party.no_tax_id))
            and _agree(self, party, "tax_id", "verification_status")
        )


class DeclarationFilters(PageQuery):
    legal_entity_id: Uuid | None = Field(None, description=_OWN)
    employee_id: Uuid | None = Field(None, description="The doctor.")
    person_id: Uuid | None = Field(None, description="The patient.")
    declaration_number: Code | None = Field(None, description="The whole number.")
    status: Annotated[Code, AnyCaseToLower] = Field("active", description="Such as active or terminated.")
    reason: Code | None = Field(None, description="Why the status changed, as a code.")

    def admit(self, declaration: EmployeeDeclaration) -> bool:
        return _agree(self, declaration, "employee_id", "declaration_number", "status", "reason")


def _agree(filters: Query, record: Model, *fields: str) -> bool:
    """Whether each of these filters is unset, or equal to the record's field of the same name."""
    return all(getattr(filters, name) in (None, getattr(record, name)) for name in fields)
