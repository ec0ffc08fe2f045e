"""What every package must hold to: its ids, its people, its references and its codes."""

from collections.abc import Iterator

from esoz.approvals.access import is_own
from esoz.protocol import limits
from esoz.protocol.fhir import kind_in_words
from esoz.protocol.refusals import Refusal
from esoz.records.case import NewPackage
from esoz.records.models import RESULT_KINDS
from esoz.records.requests.packages import (
    ConditionContent,
    EncounterContent,
    ObservationContent,
    ProcedureContent,
    ProvidedService,
    RecordContent,
    ReportContent,
)
from esoz.records.rules.episodes import (
    UNKNOWN_CODE,
    active_employee,
    check_coding,
    check_organization,
    check_patient,
)
from esoz.records.store import RECORD_NOT_FOUND
from esoz.registry import codes
from esoz.registry.legal_entities import Division
from esoz.registry.products import Service

PACKAGE_TOO_LARGE = Refusal("package_too_large", 422, "Package is too large: {cause}")
FIELD_MISSING = Refusal("record_field_missing", 422, "required property {name} was not present", "required")
AUTHOR_NOT_THE_USER = Refusal(
    "author_not_the_user", 422, "Employee is not the user's in the current legal entity"
)
IDS_REPEAT = Refusal("record_ids_repeat", 409, "All primary keys must be unique")
ENCOUNTER_ID_TAKEN = Refusal("encounter_id_taken", 422, "Encounter with such id already exists")
ID_TAKEN = Refusal("record_id_taken", 422, "{kind} with id '{id}' already exists")
DIVISION_NOT_HERE = Refusal(
    "records_division_not_found", 422, "Division with such ID is not an active one of your legal entity"
)
OUTSIDE_THE_PACKAGE = Refusal("reference_outside_package", 422, "{kind} must be one of this package")
SERVICE_NOT_FOUND = Refusal(
    "records_service_not_found", 422, "Service with such ID is not found or not active"
)
CATEGORY_MISMATCH = Refusal("report_category_mismatch", 422, "Category mismatch")
NO_OBSERVATIONS = Refusal(
    "report_without_observations",
    422,
    "Observations are mandatory when service category = laboratory_procedure",
)
NOT_PRIMARY = Refusal(
    "record_not_primary", 422, "primary_source must be true outside an encounter package, and with based_on"
)


def check_counts(case: NewPackage) -> None:
    """Before anything is loaded for it."""
    for count, most, what in (
        (len(case.referral_paths), limits.PACKAGE_REFERRALS, "service requests"),
        (len(case.outside_references), limits.PACKAGE_REFERENCES, "earlier records"),
    ):
        if count > most:
            raise PACKAGE_TOO_LARGE.at("$", cause=f"it names {count} {what}, and the limit is {most}")


def fields_that_the_case_needs_are_present(case: NewPackage) -> None:
    for path, content in case.contents.items():
        for holder, name, value in _needed(case, content):
            if not value:
                raise FIELD_MISSING.at(f"{path}{holder}.{name}", {"property": name}, name=name)


def _needed(case: NewPackage, content: RecordContent) -> Iterator[tuple[str, str, object]]:
    names = []
    match content:
        case EncounterContent():
            names += {"PHC": ["reasons", "actions"], "INPATIENT": ["priority"]}.get(content.class_.code, [])
            names += {"intervention": [], "discharge": ["diagnoses", "hospitalization"]}.get(
                content.type.code, ["diagnoses"]
            )
            if content.type.code == "discharge" and content.hospitalization:
                for name in ("admit_source", "discharge_disposition", "discharge_department"):
                    yield ".hospitalization", name, getattr(content.hospitalization, name)
        case ObservationContent():
            names.append("context" if case.encounter else "diagnostic_report")
        case ReportContent() if content.category[0].code in ("diagnostic_procedure", "imaging"):
            names.append("conclusion")
        case ProcedureContent():
            if content.status == "completed" and not content.performed_period:
                names.append("performed_date_time")
            if not (case.encounter or content.paper_referral):
                names.append("based_on")
    if isinstance(content, ProvidedService):
        names.append("encounter" if case.encounter else "managing_organization")
    yield from (("", name, getattr(content, name)) for name in names)


def patient_is_active(case: NewPackage) -> None:
    check_patient(case.facts, case.patient_id)


def author_is_the_user(case: NewPackage) -> None:
    path, author = case.author
    if not is_own(case.facts, case.actor, author.id):
        raise AUTHOR_NOT_THE_USER.at(path)


def ids_are_new(case: NewPackage) -> None:
    if len({content.id for content in case.contents.values()}) < len(case.contents):
        raise IDS_REPEAT()
    for path, content in case.contents.items():
        if case.records.has(*content.name):
            refusal = ENCOUNTER_ID_TAKEN if content is case.encounter else ID_TAKEN
            raise refusal.at(f"{path}.id", kind=kind_in_words(content.kind), id=content.id)
    # A package is stored under the id of its main record, whatever the kind of that is.
    for kind in RESULT_KINDS:
        if case.records.is_submitted(kind, case.main.id):
            raise ID_TAKEN.at(f"{case.main_path}.id", kind=kind_in_words(kind), id=case.main.id)


def people_and_places_are_the_callers(case: NewPackage) -> None:
    for path, employee in case.employees():
        active_employee(case.facts, employee, case.actor, path)
    for path, organization in case.references_in("managing_organization"):
        check_organization(organization, case.actor, path)
    for path, reference in case.references_in("division"):
        division = case.facts.get(Division.at(reference.id))
        if not (division and division.active and division.legal_entity_id == case.actor.legal_entity_id):
            raise DIVISION_NOT_HERE.at(path)


def records_belong_to_the_package(case: NewPackage) -> None:
    """Or anyone could add to another clinic's encounter or report."""
    for path, reference in case.references_in("context", "encounter", "diagnostic_report"):
        if (reference.kind, reference.id) not in case.names:
            raise OUTSIDE_THE_PACKAGE.at(path, kind=reference.kind_in_words)


def earlier_records_are_the_patients(case: NewPackage) -> None:
    for (kind, record_id), path in case.outside_references.items():
        record = case.records.get(kind, record_id)
        if record is None or not record.valid:
            raise RECORD_NOT_FOUND.at(f"{path}.identifier.value", kind=kind_in_words(kind))


def codes_are_known(case: NewPackage) -> None:
    for path, coding, dictionaries in case.codings():
        check_coding(case.facts, coding, dictionaries, path)
    for path, condition in case.each(ConditionContent):
        if not codes.is_known(case.facts, codes.CLINICAL_STATUSES, condition.clinical_status):
            raise UNKNOWN_CODE.at(f"{path}.clinical_status", {"dictionary": codes.CLINICAL_STATUSES})


def services_were_provided(case: NewPackage) -> None:
    for path, content in case.each(ProvidedService):
        service = case.facts.get(Service.at(content.code))
        if service is None or not service.is_active:
            raise SERVICE_NOT_FOUND.at(f"{path}.code.identifier.value")
        # A clinic that was only told of a service has not served the referral.
        is_lone_report = content is case.main and isinstance(content, ReportContent)
        if not content.primary_source and (content.based_on or is_lone_report):
            raise NOT_PRIMARY.at(f"{path}.primary_source")


def reports_fit_their_services(case: NewPackage) -> None:
    for path, report in case.each(ReportContent):
        category = report.category[0].code
        if case.facts.need(Service.at(report.code)).category not in (None, category):
            raise CATEGORY_MISMATCH.at(f"{path}.category[0].coding[0].code")
        if category == "laboratory_procedure" and report is case.main and len(case.contents) == 1:
            raise NO_OBSERVATIONS.at("$.observations")
