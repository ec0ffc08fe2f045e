"""A referral's categories, its basis and its amount, which a draft has too."""

from decimal import Decimal

from esoz.protocol.fhir import Quantity, Reference

HOSPITALIZATION = "hospitalization"
TRANSFER_OF_CARE = "transfer_of_care"
LABORATORY_PROCEDURE = "laboratory_procedure"
DIAGNOSTIC_PROCEDURE = "diagnostic_procedure"
PROCEDURE = "procedure"

# A stay in hospital is one service, however many encounters it has.
STAYS = (HOSPITALIZATION, TRANSFER_OF_CARE)

PIECE = "PIECE"


def basis_id(based_on: list[Reference] | None, kind: str) -> str | None:
    """The id of the care plan, or of the activity, that a referral is based on."""
    return next((reference.id for reference in based_on or () if reference.kind == kind), None)


def amount_drawn(quantity: Quantity | None) -> Decimal:
    return quantity.value if quantity else Decimal(1)


def unit_of(quantity: Quantity | None) -> str:
    """A bare count is in pieces, and so is the 1 that a referral with no quantity draws."""
    return quantity.code if quantity and quantity.code else PIECE
