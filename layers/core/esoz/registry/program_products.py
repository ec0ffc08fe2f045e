"""The services, medications and devices that a program pays for, as they are loaded."""

from collections.abc import Sequence
from typing import Self

from pydantic import model_validator

from esoz.documents import Document, Key, KeyPrefix
from esoz.protocol.scalars import Amount, Code, Text, Uuid, optional
from esoz.registry.listings import Listed
from esoz.registry.programs import (
    Membership,
)


class ProgramProduct(Document):
    id: Uuid
    program_id: Uuid
    is_active: bool = True

    def _membership(self, product: str, allowed: bool = True, brand_id: str | None = None) -> Membership:
        return Membership(
            id=self.id,
            program_id=self.program_id,
            product=product,
            is_active=self.is_active,
            allowed=allowed,
            brand_id=brand_id,
        )


class ProgramService(ProgramProduct):
    # Of a service or of a service group.
    service_id: Uuid
    request_allowed: bool = True
    consumer_price: Amount | None = optional()
    description: Text | None = optional()

    @classmethod
    def at(cls, program_service_id: str) -> Key[Self]:
        return Key(cls, f"PROGRAM_SERVICE#{program_service_id}")

    def key(self) -> Key[Self]:
        return self.at(self.id)

    def copies(self) -> Sequence[Document]:
        pointer = ProgramServicePointer(program_id=self.program_id, program_service_id=self.id)
        return [self._membership(self.service_id, self.request_allowed), pointer]


class ProgramServicePointer(Listed):
    program_id: Uuid
    program_service_id: Uuid

    @classmethod
    def of_program(cls, program_id: str) -> tuple[KeyPrefix[Self], ...]:
        return cls.shards(f"PROGRAM_SERVICES#{program_id}")

    def key(self) -> Key[Self]:
        return self.key_in(f"PROGRAM_SERVICES#{self.program_id}", self.program_service_id)


class ProgramMedication(ProgramProduct):
    brand_id: Uuid
    innm_dosage_id: Uuid
    care_plan_activity_allowed: bool = True

    def key(self) -> Key[Self]:
        return Key(type(self), f"PROGRAM_MEDICATION#{self.id}")

    def copies(self) -> Sequence[Document]:
        return [self._membership(self.innm_dosage_id, self.care_plan_activity_allowed, self.brand_id)]


class ProgramDevice(ProgramProduct):
    device_definition_id: Uuid | None = None
    classification_type: Code | None = None

    @model_validator(mode="after")
    def _names_a_device(self) -> Self:
        if not self.device_definition_id and not self.classification_type:
            raise ValueError("give device_definition_id, classification_type or both")
        return self

    def key(self) -> Key[Self]:
        return Key(type(self), f"PROGRAM_DEVICE#{self.id}")

    def copies(self) -> Sequence[Document]:
        products = filter(None, (self.device_definition_id, self.classification_type))
        return [self._membership(product) for product in products]
