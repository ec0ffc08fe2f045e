"""What a new referral asks for."""

from esoz.protocol.refusals import Refusal, not_in_enum
from esoz.referrals.case import NewReferral
from esoz.referrals.terms import HOSPITALIZATION, PIECE, TRANSFER_OF_CARE
from esoz.registry import codes

UNKNOWN_PRIORITY = not_in_enum("unknown_priority")
INCORRECT_CATEGORY = Refusal("incorrect_category", 409, "Incorrect service request category")
CATEGORY_MISMATCH = Refusal("category_mismatch", 422, "Category mismatch")
SERVICE_NOT_FOUND = Refusal("service_not_found", 422, "Service(Service group) not found")
SERVICE_NOT_REQUESTABLE = Refusal("service_not_requestable", 422, "Request is not allowed for this service")
UNKNOWN_UNIT = not_in_enum("unknown_unit")
PART_OF_A_PIECE = Refusal("part_of_a_piece", 422, "Quantity in PIECE must be a whole number", "number")

# The page spells the dictionary's name with a small h.
_CATEGORY_SYSTEMS = (codes.CATEGORIES, "ehealth/SNOMED/service_request_categories")
_CODE = "$.code.identifier.value"


def priority_is_known(case: NewReferral) -> None:
    if not codes.is_known(case.facts, codes.PRIORITIES, case.request.priority):
        raise UNKNOWN_PRIORITY.at("$.priority", {"dictionary": codes.PRIORITIES})


def category_is_known(case: NewReferral) -> None:
    codings = case.request.category.coding
    agree = all(coding.system in _CATEGORY_SYSTEMS and coding.code == case.category for coding in codings)
    if not agree or not codes.is_known(case.facts, codes.CATEGORIES, case.category):
        raise INCORRECT_CATEGORY()


def service_is_of_the_category(case: NewReferral) -> None:
    service = case.service
    if (
        service is None
        or service.kind == "service_group"
        or case.category in (HOSPITALIZATION, TRANSFER_OF_CARE)
    ):
        return
    if service.category not in (None, case.category):
        raise CATEGORY_MISMATCH.at(_CODE)


def service_can_be_requested(case: NewReferral) -> None:
    service = case.service
    if service is None or not service.is_active:
        raise SERVICE_NOT_FOUND.at(_CODE)
    if not service.request_allowed:
        raise SERVICE_NOT_REQUESTABLE.at(_CODE)


def unit_is_known(case: NewReferral) -> None:
    quantity = case.request.quantity
    if quantity and not codes.is_known(case.facts, codes.SERVICE_UNITS, quantity.code):
        raise UNKNOWN_UNIT.at("$.quantity.code", {"dictionary": codes.SERVICE_UNITS})


def pieces_are_whole(case: NewReferral) -> None:
    quantity = case.request.quantity
    if quantity and quantity.code == PIECE and quantity.value % 1:
        raise PART_OF_A_PIECE.at("$.quantity.value")
