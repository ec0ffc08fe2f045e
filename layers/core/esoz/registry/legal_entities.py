"""Legal entities and their divisions."""

from collections.abc import Sequence
from typing import Self

from esoz.documents import Document, Key
from esoz.protocol.scalars import Code, Constant, Items, Name, Uuid, optional
from esoz.registry.addresses import EdrEntry, PostalAddress
from esoz.registry.details import Phone
from esoz.registry.listings import DivisionPointer, EdrpouPointer


class LegalEntity(Document):
    id: Uuid
    name: Name
    type: Constant
    status: Constant = "ACTIVE"
    is_active: bool = True
    nhs_verified: bool = False
    nhs_reviewed: bool | None = optional()
    edrpou: Code | None = optional()
    short_name: Name | None = optional()
    public_name: Name | None = optional()
    email: Code | None = optional()
    website: Name | None = optional()
    phones: Items[Phone] | None = optional()
    residence_address: PostalAddress | None = optional()
    edr: EdrEntry | None = optional()

    @classmethod
    def at(cls, legal_entity_id: str) -> Key[Self]:
        return Key(cls, f"LEGAL_ENTITY#{legal_entity_id}")

    def key(self) -> Key[Self]:
        return self.at(self.id)

    def copies(self) -> Sequence[Document]:
        return [EdrpouPointer(edrpou=self.edrpou, legal_entity_id=self.id)] if self.edrpou else []

    @property
    def active(self) -> bool:
        return self.is_active and self.status == "ACTIVE"


class Division(Document):
    id: Uuid
    legal_entity_id: Uuid
    name: Name
    type: Constant
    status: Constant = "ACTIVE"
    is_active: bool = True
    email: Code | None = optional()
    phones: Items[Phone] | None = optional()
    addresses: Items[PostalAddress] | None = optional()
    mountain_group: bool | None = optional()
    external_id: Code | None = optional()

    @classmethod
    def at(cls, division_id: str) -> Key[Self]:
        return Key(cls, f"DIVISION#{division_id}")

    def key(self) -> Key[Self]:
        return self.at(self.id)

    def copies(self) -> Sequence[Document]:
        return [DivisionPointer(legal_entity_id=self.legal_entity_id, division_id=self.id)]

    @property
    def active(self) -> bool:
        return self.is_active and self.status == "ACTIVE"
