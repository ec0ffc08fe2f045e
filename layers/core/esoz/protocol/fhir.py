"""The FHIR data types that the protocol borrows: codes, measures and references."""

from datetime import datetime
from functools import partial
from typing import Annotated, Self

from pydantic import AfterValidator, Field
from pydantic_core import PydanticCustomError

from esoz import clock
from esoz.protocol import limits
from esoz.protocol.scalars import Amount, Code, Instant, Label, Model, PositiveAmount, Uuid, optional
from esoz.protocol.validation import Location, not_allowed, problems


class Coding(Model):
    system: Code
    """The dictionary's name."""
    code: Code
    """A code of that dictionary."""


class CodeableConcept(Model):
    coding: Annotated[list[Coding], Field(min_length=1, max_length=limits.CODINGS)]
    """Its codes. Usually there is one."""
    text: Label | None = optional()
    """The same in free words."""

    @classmethod
    def of(cls, system: str, code: str) -> "CodeableConcept":
        return cls(coding=[Coding(system=system, code=code)])

    @property
    def code(self) -> str:
        return self.coding[0].code


def coded_in(system: str) -> AfterValidator:
    """Annotates a CodeableConcept whose codings must all name this dictionary."""
    return AfterValidator(partial(check_system, system=system))


def check_system(concept: CodeableConcept, *, system: str) -> CodeableConcept:
    strangers = [index for index, coding in enumerate(concept.coding) if coding.system != system]
    if strangers:
        raise problems([(("coding", index, "system"), not_allowed([system])) for index in strangers])
    return concept


class Period(Model):
    start: Instant
    """When it begins."""
    end: Instant | None = optional()
    """When it ends. An open period has none."""

    def holds(self, moment: datetime) -> bool:
        return self.start <= moment and (self.end is None or moment <= self.end)

    def has_ended(self, now: datetime) -> bool:
        """It lasts through its last day in Kyiv."""
        return self.end is not None and clock.kyiv_date(self.end) < clock.kyiv_date(now)


class Quantity(Model):
    value: PositiveAmount
    """How many or how much."""
    system: Code | None = optional()
    """The dictionary of units, such as `SERVICE_UNIT`."""
    code: Code | None = optional()
    """The unit's code in that dictionary, such as `PIECE`."""

    def view(self, unit: str | None) -> "QuantityView":
        return QuantityView(value=self.value, system=self.system, code=self.code, unit=unit)


class QuantityView(Quantity):
    # What remains of a quantity may be nothing.
    value: Amount
    unit: str | None = optional()
    """The unit's name, from its dictionary."""


class InformWith(Model):
    auth_method_id: Uuid = Field(description="The id of one of the patient's authentication methods.")


RESOURCES = "eHealth/resources"


def kind_in_words(kind: str) -> str:
    return kind.replace("_", " ").capitalize()


class Identifier(Model):
    type: CodeableConcept
    """The kind of record, such as `employee`, coded in `eHealth/resources`."""
    value: Uuid
    """The record's id."""


class Reference(Model):
    identifier: Identifier
    """The kind and the id of the record that is referred to."""

    @classmethod
    def to(cls, kind: str, identifier: str) -> Self:
        return cls(identifier=Identifier(type=CodeableConcept.of(RESOURCES, kind), value=identifier))

    @property
    def id(self) -> str:
        return self.identifier.value

    @property
    def kind(self) -> str:
        return self.identifier.type.coding[0].code

    @property
    def kind_in_words(self) -> str:
        return kind_in_words(self.kind)

    def is_to(self, *kinds: str) -> bool:
        kind, codings = self.kind, self.identifier.type.coding
        return kind in kinds and all(c.system == RESOURCES and c.code == kind for c in codings)

    def view(self, display_value: str | None = None) -> "ReferenceView":
        return ReferenceView(identifier=self.identifier, display_value=display_value)


class ReferenceView(Reference):
    display_value: str | None = None
    """The record's name, where it has one that may be shown."""


def refers_to(*kinds: str) -> AfterValidator:
    """Annotates a Reference that must be to one of these kinds; with none given, to any one kind."""
    return AfterValidator(partial(check_kind, kinds=kinds))


def check_kind(reference: Reference, *, kinds: tuple[str, ...]) -> Reference:
    kind = reference.kind
    allowed = kinds if kinds and kind not in kinds else (kind,)
    found: list[tuple[Location, PydanticCustomError]] = []
    for index, coding in enumerate(reference.identifier.type.coding):
        if coding.system != RESOURCES:
            found.append((("identifier", "type", "coding", index, "system"), not_allowed([RESOURCES])))
        if coding.code not in allowed:
            found.append((("identifier", "type", "coding", index, "code"), not_allowed(allowed)))
    if found:
        raise problems(found)
    return reference


EmployeeReference = Annotated[Reference, refers_to("employee")]
LegalEntityReference = Annotated[Reference, refers_to("legal_entity")]
DivisionReference = Annotated[Reference, refers_to("division")]
ProgramReference = Annotated[Reference, refers_to("medical_program")]
Programs = Annotated[list[ProgramReference], Field(max_length=limits.PROGRAMS)]
