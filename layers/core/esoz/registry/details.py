"""Parts of registry records that the catalog shows as they were loaded. No rule reads them."""

from typing import Annotated, Literal

from pydantic import Field

from esoz.protocol.scalars import AnyCaseToUpper, Code, Constant, Day, Items, Label, Model, Name, optional

Gender = Annotated[Literal["MALE", "FEMALE"], AnyCaseToUpper]


class Phone(Model):
    type: Constant = Field(description="A code of PHONE_TYPE.")
    number: Code = Field(description="In international form.")
    note: Label | None = optional("Who answers it, or when.")


class IdentityDocument(Model):
    type: Constant = Field(description="A code of DOCUMENT_TYPE.")
    number: Code = Field(description="With its series, if it has one.")
    issued_by: Label | None = optional("The authority that issued it.")
    issued_at: Day | None = optional("The day of issue.")
    expiration_date: Day | None = optional("The last day on which it is valid.")


class Speciality(Model):
    speciality: Constant = Field(description="A code of SPECIALITY_TYPE.")
    speciality_officio: bool = Field(description="Whether the position is held in this speciality.")
    level: Constant | None = optional("A code of SPECIALITY_LEVEL.")
    qualification_type: Constant | None = optional("A code of SPEC_QUALIFICATION_TYPE.")
    attestation_name: Label | None = optional("Who issued the certificate.")
    attestation_date: Day | None = optional("The day on which the certificate was issued.")
    valid_to_date: Day | None = optional("The last day on which the certificate is valid.")
    certificate_number: Code | None = optional("The certificate's number.")


class Education(Model):
    country: Constant = Field(description="A code of COUNTRY.")
    city: Name = Field(description="Where the institution is.")
    institution_name: Label = Field(description="The university or college.")
    issued_date: Day | None = optional("The day on which the diploma was issued.")
    diploma_number: Code = Field(description="The diploma's number.")
    degree: Constant = Field(description="A code of EDUCATION_DEGREE.")
    speciality: Label = Field(description="As the diploma names it.")


class ProfessionalInfo(Model):
    specialities: Items[Speciality] = Field([], description="The certified specialities.")
    educations: Items[Education] | None = optional("The diplomas. A list of employees leaves them out.")
