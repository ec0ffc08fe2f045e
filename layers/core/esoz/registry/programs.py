"""State programs, and each product's place in them."""

from collections.abc import Sequence
from typing import Annotated, Self

from pydantic import Field

from esoz.documents import Document, Facts, Key, KeyPrefix
from esoz.protocol.refusals import Refusal
from esoz.protocol.scalars import AnyCaseToLower, Code, Constant, Model, Name, Uuid, optional
from esoz.registry.listings import Listed

PROGRAM_NOT_FOUND = Refusal("program_not_found", 422, "Program not found")


class ProgramSettings(Model):
    """A list that is empty or null allows anything."""

    care_plan_required: bool = Field(False, description="Whether a referral must be based on a care plan.")
    speciality_types_allowed: list[Constant] | None = Field(None, description="The author's specialities.")
    conditions_icd10_am_allowed: list[Code] | None = Field(None, description="The plan's ICD-10 diagnoses.")
    conditions_icpc2_allowed: list[Code] | None = Field(None, description="The plan's ICPC-2 diagnoses.")
    providing_conditions_allowed: list[Constant] | None = Field(None, description="The terms of service.")
    patient_categories_allowed: list[Code] | None = Field(None, description="The patient's categories.")


class Program(Document):
    id: Uuid
    name: Name
    type: Annotated[Code, AnyCaseToLower]
    is_active: bool = True
    medical_program_settings: ProgramSettings = ProgramSettings.model_construct()
    funding_source: Constant | None = optional()
    mr_blank_type: Code | None = optional()
    medication_request_allowed: bool | None = optional()
    medication_dispense_allowed: bool | None = optional()

    @classmethod
    def at(cls, program_id: str) -> Key[Self]:
        return Key(cls, f"PROGRAM#{program_id}")

    def key(self) -> Key[Self]:
        return self.at(self.id)

    def copies(self) -> Sequence[Document]:
        return [ListedProgram(program=self)]


class ListedProgram(Listed):
    program: Program

    @classmethod
    def every(cls) -> tuple[KeyPrefix[Self], ...]:
        return cls.shards("PROGRAMS")

    def key(self) -> Key[Self]:
        return self.key_in("PROGRAMS", self.program.id)


class Membership(Document):
    """A product's place in a program, filed under the product: one query serves any number of programs."""

    id: Uuid
    program_id: Uuid
    # The id of a service, group, INNM dosage or device definition, or a device classification code.
    product: str
    is_active: bool
    # Whether a referral (for a service) or an activity (for a medication) may be made.
    allowed: bool = True
    brand_id: Uuid | None = None

    @classmethod
    def of_product(cls, product: str) -> KeyPrefix[Self]:
        return KeyPrefix(cls, f"PRODUCT#{product}", "PROGRAM#")

    def key(self) -> Key[Self]:
        prefix = self.of_product(self.product)
        return Key(type(self), prefix.partition, f"{prefix.sort}{self.program_id}#{self.id}")


def active_memberships(facts: Facts, product: str, program_id: str) -> list[Membership]:
    memberships = facts.all(Membership.of_product(product))
    return [m for m in memberships if m.program_id == program_id and m.is_active]


def active_program(facts: Facts, program_id: str, path: str) -> Program:
    program = facts.get(Program.at(program_id))
    if program is None or not program.is_active:
        raise PROGRAM_NOT_FOUND.at(f"{path}.identifier.value")
    return program
