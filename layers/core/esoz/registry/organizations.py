"""The people who work in clinics."""

from collections.abc import Sequence
from typing import Self

from pydantic import model_validator

from esoz.documents import Document, Key, KeyPrefix
from esoz.protocol.refusals import Refusal
from esoz.protocol.scalars import Code, Constant, Day, Instant, Items, PersonName, Uuid, optional
from esoz.registry.accounts import Account, UserEmail, comparable
from esoz.registry.details import Gender, IdentityDocument, Phone, ProfessionalInfo

INVALID_EMPLOYEE_STATUS = Refusal("invalid_employee_status", 422, "Invalid employee status")
INVALID_EMPLOYEE_TYPE = Refusal("invalid_employee_type", 422, "Invalid employee type")


class Party(Document):
    """A person who works in health care: one or more users, and an employee for each position."""

    id: Uuid
    user_ids: Items[Uuid] = []
    first_name: PersonName
    last_name: PersonName
    second_name: PersonName | None = None
    tax_id: Code
    verification_status: Constant = "VERIFIED"
    updated_at: Instant | None = None
    dracs_death_verification_status: Constant | None = None
    dracs_death_verification_reason: Constant | None = None
    # If true, `tax_id` holds the number of a passport.
    no_tax_id: bool | None = optional()
    gender: Gender | None = optional()
    birth_date: Day | None = optional()
    phones: Items[Phone] | None = optional()
    documents: Items[IdentityDocument] | None = optional()
    # Those of `user_ids` who can sign in.
    users: Items[Account] | None = optional()

    @model_validator(mode="after")
    def _has_each_account_once(self) -> Self:
        listed = [account.id for account in self.users or ()]
        if len(set(listed)) < len(listed) or not set(listed) <= set(self.user_ids):
            raise ValueError("each id in users must be there once, and must be one of user_ids")
        return self

    @classmethod
    def at(cls, party_id: str) -> Key[Self]:
        return Key(cls, f"PARTY#{party_id}")

    def key(self) -> Key[Self]:
        return self.at(self.id)

    def copies(self) -> Sequence[Document]:
        users = [User(id=user_id, party=self) for user_id in dict.fromkeys(self.user_ids)]
        return [*users, *map(UserEmail.for_account, self.users or ())]

    @property
    def deceased(self) -> bool:
        death = (self.dracs_death_verification_status, self.dracs_death_verification_reason)
        return death == ("VERIFIED", "MANUAL_CONFIRMED")

    @property
    def full_name(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.second_name)))


class User(Document):
    id: Uuid
    party: Party

    @classmethod
    def at(cls, user_id: str) -> Key[Self]:
        return Key(cls, f"USER#{user_id}")

    def key(self) -> Key[Self]:
        return self.at(self.id)

    @property
    def account(self) -> Account | None:
        return next((account for account in self.party.users or () if account.id == self.id), None)

    def has_email(self, email: str) -> bool:
        return self.account is not None and comparable(self.account.email) == comparable(email)


class EmployeePointer(Document):
    """With what a list filters by, so that it reads only the employees on its page."""

    legal_entity_id: Uuid
    employee_id: Uuid
    party_id: Uuid
    division_id: Uuid | None
    employee_type: str
    status: str

    @classmethod
    def of_legal_entity(cls, legal_entity_id: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, f"EMPLOYEES#{legal_entity_id}", "")

    def key(self) -> Key[Self]:
        return Key(type(self), self.of_legal_entity(self.legal_entity_id).partition, self.employee_id)


class Employee(Document):
    id: Uuid
    party_id: Uuid
    legal_entity_id: Uuid
    employee_type: Constant
    speciality: Constant | None = None
    status: Constant = "APPROVED"
    is_active: bool = True
    division_id: Uuid | None = optional()
    position: Constant | None = optional()
    start_date: Day | None = optional()
    end_date: Day | None = optional()
    # What eHealth's answers name after the employee's type: `doctor`, `specialist` and so on.
    additional_info: ProfessionalInfo | None = optional()

    @classmethod
    def at(cls, employee_id: str) -> Key[Self]:
        return Key(cls, f"EMPLOYEE#{employee_id}")

    def key(self) -> Key[Self]:
        return self.at(self.id)

    def copies(self) -> Sequence[Document]:
        return [PartyEmployee(employee=self), self.pointer()]

    def pointer(self) -> EmployeePointer:
        return EmployeePointer(
            legal_entity_id=self.legal_entity_id,
            employee_id=self.id,
            party_id=self.party_id,
            division_id=self.division_id,
            employee_type=self.employee_type,
            status=self.status,
        )

    @property
    def active(self) -> bool:
        return self.is_active and self.status == "APPROVED"


class PartyEmployee(Document):
    """An employee, filed under its party."""

    employee: Employee

    @classmethod
    def of_party(cls, party_id: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, Party.at(party_id).partition, "EMPLOYEE#")

    def key(self) -> Key[Self]:
        prefix = self.of_party(self.employee.party_id)
        return Key(type(self), prefix.partition, prefix.sort + self.employee.id)
