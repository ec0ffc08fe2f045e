"""A legal entity's addresses and its entry in the state register. No rule reads them."""

from pydantic import Field

from esoz.protocol.scalars import Code, Constant, Items, Label, Model, Name, optional


class PostalAddress(Model):
    type: Constant = Field(description="A code of ADDRESS_TYPE.")
    country: Constant = Field(description="A code of COUNTRY.")
    area: Name = Field(description="The oblast.")
    region: Label | None = optional("The district.")
    settlement: Name = Field(description="The name of the city, town or village.")
    settlement_type: Constant = Field(description="A code of SETTLEMENT_TYPE.")
    settlement_id: Code = Field(description="The settlement's id in eHealth's address register.")
    street_type: Constant | None = optional("A code of STREET_TYPE.")
    street: Label | None = optional("The street's name.")
    building: Label | None = optional("The building's number, with any letter.")
    apartment: Label | None = optional("The flat or office.")
    zip: Label | None = optional("The postal code.")


class EconomicActivity(Model):
    code: Code = Field(description="Its code in the national classifier, KVED.")
    name: Label = Field(description="Its name in the classifier.")
    is_primary: bool = Field(description="Whether it is the main activity.")


class RegistrationAddress(Model):
    address: Label = Field(description="The whole address in one line.")
    country: Label | None = optional("The country's name.")
    zip: Label | None = optional("The postal code.")


class EdrEntry(Model):
    """What the state register of legal entities holds."""

    id: Code = Field(description="The entry's id.")
    edrpou: Code = Field(description="The legal entity's code in the register.")
    name: Label = Field(description="The full official name.")
    short_name: Label | None = optional("The short official name.")
    public_name: Label | None = optional("The name under which it trades.")
    legal_form: Code | None = optional("A code of LEGAL_FORM.")
    kveds: Items[EconomicActivity] = Field(description="Its economic activities.")
    registration_address: RegistrationAddress = Field(description="Its legal address.")
    state: int = Field(description="The register's status, in which 1 is registered.")
