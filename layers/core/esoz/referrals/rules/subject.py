"""The patient, the encounter and the medical records that a new referral names."""

from esoz.protocol.fhir import Reference
from esoz.protocol.refusals import Refusal
from esoz.referrals.case import NewReferral
from esoz.referrals.requisitions import normalized
from esoz.referrals.terms import LABORATORY_PROCEDURE, TRANSFER_OF_CARE
from esoz.registry import settings
from esoz.registry.patients import PATIENT_NOT_VERIFIED, PERSON_NOT_ACTIVE

INCORRECT_REQUISITION = Refusal("incorrect_requisition", 409, "Incorrect requisition number")
PATIENT_MISMATCH = Refusal(
    "patient_mismatch", 422, "Patient from url does not match to patient specified in body"
)
PREPERSON_CATEGORY = Refusal(
    "preperson_category", 422, "Category of service request is not allowed for prepersons"
)
ENCOUNTER_NOT_FOUND = Refusal("encounter_not_found", 422, "Encounter with such id is not found")
FOREIGN_ENCOUNTER = Refusal("foreign_encounter", 422, "Encounter belongs to another legal entity")
ENCOUNTER_NOT_FINISHED = Refusal(
    "encounter_not_finished", 422, 'Encounter in "{status}" status can not be referenced'
)
CONTEXT_NOT_A_TRANSFER = Refusal(
    "context_not_a_transfer", 422, "Context is not valid for service request with type transfer_of_care"
)
INCORRECT_SUPPORTING_INFO = Refusal("incorrect_supporting_info", 409, "Incorrect supporting info")
INCORRECT_REASON_REFERENCE = Refusal("incorrect_reason_reference", 409, "Incorrect reason reference")
INCORRECT_PERMITTED_RESOURCES = Refusal("incorrect_permitted_resources", 409, "Incorrect permitted resources")
PERMITTED_FOR_LABORATORY = Refusal(
    "permitted_for_laboratory",
    422,
    "Permitted episodes are not allowed for laboratory category of service request",
)
AUTH_METHOD_NOT_FOUND = Refusal(
    "auth_method_not_found", 422, "Authentication method does not belong to the patient or is not active"
)

_CONTEXT = "$.context.identifier.value"


def requisition_is_the_encounters(case: NewReferral) -> None:
    sent, known = case.request.requisition, case.encounter_number
    # Step 6 refuses a stranger, who must not learn here whether a number is right.
    if sent and not case.encounter_is_foreign and (known is None or normalized(sent) != known.number):
        raise INCORRECT_REQUISITION()


def patient_is_active(case: NewReferral) -> None:
    if case.request.patient and case.request.patient.id != case.patient_id:
        raise PATIENT_MISMATCH.at("$.patient.identifier.value")
    if not case.patient.active:
        raise PERSON_NOT_ACTIVE()


def category_is_open_to_prepersons(case: NewReferral) -> None:
    if case.patient.preperson and case.category not in settings.PREPERSON_CATEGORIES.read(case.facts):
        raise PREPERSON_CATEGORY.at("$.category")


def context_is_an_encounter_of_the_caller(case: NewReferral) -> None:
    if case.encounter is None:
        raise ENCOUNTER_NOT_FOUND.at(_CONTEXT)
    if case.encounter_is_foreign:
        raise FOREIGN_ENCOUNTER.at(_CONTEXT)


def context_is_finished_and_suits_the_category(case: NewReferral) -> None:
    encounter = case.encounter
    if encounter is None:
        return
    if encounter.status != "finished":
        raise ENCOUNTER_NOT_FINISHED.at(_CONTEXT, status=encounter.status)
    if case.category == TRANSFER_OF_CARE and encounter.discharge_disposition != "transfer_general":
        raise CONTEXT_NOT_A_TRANSFER.at(_CONTEXT)


def supporting_info_is_the_patients(case: NewReferral) -> None:
    kinds = ("episode_of_care", "condition", "observation", "diagnostic_report")
    if not _are_valid(case, case.request.supporting_info, kinds):
        raise INCORRECT_SUPPORTING_INFO()


def reasons_are_the_patients(case: NewReferral) -> None:
    if not _are_valid(case, case.request.reason_reference, ("condition", "observation")):
        raise INCORRECT_REASON_REFERENCE()


def permitted_resources_are_the_patients(case: NewReferral) -> None:
    if not _are_valid(case, case.request.permitted_resources, ("episode_of_care", "diagnostic_report")):
        raise INCORRECT_PERMITTED_RESOURCES()


def laboratory_is_permitted_nothing(case: NewReferral) -> None:
    if case.category == LABORATORY_PROCEDURE and case.request.permitted_resources:
        raise PERMITTED_FOR_LABORATORY.at("$.permitted_resources")


def patient_is_verified_or_has_a_plan(case: NewReferral) -> None:
    if case.activity is None and case.patient.verification_status == "NOT_VERIFIED":
        raise PATIENT_NOT_VERIFIED()


def method_to_inform_is_the_patients(case: NewReferral) -> None:
    chosen = case.request.inform_with
    if chosen and all(method.id != chosen.auth_method_id for method in case.patient.active_methods(case.now)):
        raise AUTH_METHOD_NOT_FOUND.at("$.inform_with.auth_method_id")


def _are_valid(case: NewReferral, references: list[Reference] | None, kinds: tuple[str, ...]) -> bool:
    return all(r.is_to(*kinds) and case.records.valid(r) for r in references or ())
