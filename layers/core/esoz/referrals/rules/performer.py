"""Where, and by what sort of specialist, a new referral is to be carried out."""

from esoz.protocol.refusals import Refusal
from esoz.referrals.case import NewReferral
from esoz.referrals.terms import HOSPITALIZATION, LABORATORY_PROCEDURE, TRANSFER_OF_CARE
from esoz.registry import codes, settings
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.settings import Setting

PERFORMER_MANDATORY = Refusal(
    "performer_mandatory", 422, "performer is mandatory for category `transfer_of_care`"
)
PERFORMER_NOT_ACTIVE = Refusal("performer_not_active", 422, "performer is not active legal entity")
PERFORMER_NOT_ALLOWED = Refusal("performer_not_allowed", 422, "Not allowed for this category")
LOCATION_NOT_ACTIVE = Refusal("location_not_active", 422, "LocationReference is not an active division")
LOCATION_NOT_PERFORMERS = Refusal(
    "location_not_performers", 422, "Division does not belong to performer legal entity"
)
HOSPITALIZATION_NEEDS_TYPE = Refusal(
    "hospitalization_needs_type", 422, "PerformerType is mandatory for category hospitalization"
)
TRANSFER_NEEDS_TYPE = Refusal("transfer_needs_type", 422, "PerformerType is mandatory")
PERFORMER_TYPE_FORBIDDEN = Refusal(
    "performer_type_forbidden", 422, "PerformerType={speciality} is forbidden for category {category}"
)
SERVICE_OF_OTHER_SPECIALITY = Refusal(
    "service_of_other_speciality", 422, "Service does not correspond to performer's speciality for {category}"
)
PERFORMER_TYPE_NOT_ALLOWED = Refusal("performer_type_not_allowed", 422, "Not allowed for category {category}")

_RECEIVING_DIVISIONS = ("CLINIC", "LICENSED_UNIT", "AMBULANT_CLINIC", "FAP")
_PERFORMER = "$.performer.identifier.value"
_LOCATION = "$.location_reference.identifier.value"
Codes = Setting[list[str]]


def performer_is_named_for_transfer(case: NewReferral) -> None:
    if case.category == TRANSFER_OF_CARE and case.request.performer is None:
        raise PERFORMER_MANDATORY.at("$.performer")


def performer_is_allowed_and_active(case: NewReferral) -> None:
    if case.request.performer is None:
        return
    if case.category not in (TRANSFER_OF_CARE, LABORATORY_PROCEDURE):
        raise PERFORMER_NOT_ALLOWED.at(_PERFORMER)
    performer = case.facts.get(LegalEntity.at(case.request.performer.id))
    if performer is None or not performer.active:
        raise PERFORMER_NOT_ACTIVE.at(_PERFORMER)


def transfer_goes_to_the_performers_division(case: NewReferral) -> None:
    location, performer = case.request.location_reference, case.request.performer
    if case.category != TRANSFER_OF_CARE or location is None or performer is None:
        return
    division = case.facts.get(Division.at(location.id))
    if division is None or not division.active or division.type not in _RECEIVING_DIVISIONS:
        raise LOCATION_NOT_ACTIVE.at(_LOCATION)
    if division.legal_entity_id != performer.id:
        raise LOCATION_NOT_PERFORMERS.at(_LOCATION)


def performer_type_suits_hospitalization(case: NewReferral) -> None:
    if case.category != HOSPITALIZATION:
        return
    if not case.specialities:
        raise HOSPITALIZATION_NEEDS_TYPE.at("$.performer_type")
    _specialities_suit(
        case,
        settings.HOSPITALIZATION_SPECIALITIES,
        settings.HOSPITALIZATION_RESTRICTED,
        settings.HOSPITALIZATION_SERVICES,
    )


def performer_type_suits_transfer(case: NewReferral) -> None:
    if case.category != TRANSFER_OF_CARE:
        return
    lists = (settings.TRANSFER_SERVICES.of(speciality) for speciality in case.transfer_specialities)
    if not case.specialities and any(_lists_the_service(case, services) for services in lists):
        raise TRANSFER_NEEDS_TYPE.at("$.performer_type")
    _specialities_suit(
        case, settings.TRANSFER_SPECIALITIES, settings.TRANSFER_RESTRICTED, settings.TRANSFER_SERVICES
    )


def other_categories_have_no_performer_type(case: NewReferral) -> None:
    if case.specialities and case.category not in (HOSPITALIZATION, TRANSFER_OF_CARE):
        raise PERFORMER_TYPE_NOT_ALLOWED.at("$.performer_type.coding[0].value", category=case.category)


def _specialities_suit(
    case: NewReferral, allowed: Setting[list[str] | None], restricted: Codes, services: Codes
) -> None:
    facts = case.facts
    listed = allowed.read(facts)
    for index, speciality in enumerate(case.specialities):
        unlisted = listed is not None and speciality not in listed
        if unlisted or not codes.is_known(facts, codes.SPECIALITIES, speciality):
            path = f"$.performer_type.coding[{index}].code"
            raise PERFORMER_TYPE_FORBIDDEN.at(path, speciality=speciality, category=case.category)
        if speciality in restricted.read(facts) and not _lists_the_service(case, services.of(speciality)):
            category = case.category.replace("_", " ")
            raise SERVICE_OF_OTHER_SPECIALITY.at("$.code.identifier.value", category=category)


def _lists_the_service(case: NewReferral, services: Codes) -> bool:
    return case.service is not None and case.service.code in services.read(case.facts)
