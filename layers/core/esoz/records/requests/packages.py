"""What a doctor signs: the records of a package, as far as they are validated."""

from collections.abc import Iterator
from functools import cache, partial
from typing import Annotated, Any, ClassVar, Literal, TypeVar

from pydantic import (
    BeforeValidator,
    ConfigDict,
    Field,
    StrictBool,
    TypeAdapter,
    WrapValidator,
    model_validator,
)

from esoz.protocol import limits
from esoz.protocol.fhir import CodeableConcept, Coding, Period, coded_in, refers_to
from esoz.protocol.scalars import Code, Day, Instant, Items, Label, Model, SomeItems, Uuid, optional
from esoz.protocol.validation import one_of, problem, type_mismatch
from esoz.records.models import RecordKind, RecordName
from esoz.records.requests.bodies import ClosedPeriod, Employee, NamedReference, Organization
from esoz.registry import codes

T = TypeVar("T")


def _one_or_a_list_of(item: Any) -> WrapValidator:
    """Clients send both. A plain union would report each violation once for each of its members."""
    return WrapValidator(partial(_as_it_came, item))


def _as_it_came(item: Any, value: object, _: object) -> Any:
    return _adapter(item, isinstance(value, list)).validate_python(value)


@cache
def _adapter(item: Any, is_list: bool) -> TypeAdapter[Any]:
    return TypeAdapter(SomeItems[item] if is_list else item)


class Detailed(Model):
    """What it does not declare is clinical detail, which is kept as it was signed."""

    model_config = ConfigDict(extra="allow", serialize_by_alias=True)


class Executor(Detailed):
    reference: Employee | None = optional("The employee.")
    text: Label | None = optional("The name of someone who is not in the registry.")

    _is_named_once = one_of("reference", "text", required=True)


Employees = Annotated[Employee | list[Employee], _one_or_a_list_of(Employee)]
Executors = Annotated[Executor | list[Executor], _one_or_a_list_of(Executor)]
Division = Annotated[NamedReference, refers_to("division")]
Encounter = Annotated[NamedReference, refers_to("encounter")]
Referral = Annotated[NamedReference, refers_to("service_request")]
Service = Annotated[NamedReference, refers_to("service")]
Listed = Annotated[list[T], Field(max_length=limits.PACKAGE_RECORDS)]


class PaperReferral(Detailed):
    requester_legal_entity_edrpou: Code = Field(description="The state code of the clinic that wrote it.")
    requester_employee_name: Label = Field(description="The doctor who wrote it.")
    service_request_date: Day = Field(description="When it was written.")


class RecordContent(Detailed):
    kind: ClassVar[RecordKind]

    id: Uuid = Field(description="Made by the client.")

    @property
    def name(self) -> RecordName:
        return self.kind, self.id


class Diagnosis(Detailed):
    condition: Annotated[NamedReference, refers_to("condition")] = Field(
        description="A condition of this package, or an earlier one of the patient."
    )
    role: Annotated[CodeableConcept, coded_in("eHealth/diagnosis_roles")] = Field(
        description="Such as `primary`."
    )
    rank: int | None = Field(
        default=None, ge=0, le=limits.LIST_ITEMS, description="Its place among the others."
    )


class Hospitalization(Detailed):
    admit_source: CodeableConcept | None = optional("How the patient came. A discharge needs it.")
    discharge_disposition: CodeableConcept | None = optional(
        "From `eHealth/encounter_discharge_disposition`. A discharge needs it."
    )
    discharge_department: CodeableConcept | None = optional("Where the patient lay. A discharge needs it.")


class EncounterContent(RecordContent):
    kind = "encounter"

    status: Literal["finished"] = Field(description="An encounter is submitted when it is over.")
    period: ClosedPeriod = Field(description="When it took place.")
    visit: Annotated[NamedReference, refers_to("visit")] = Field(
        description="The visit beside `signed_data`, or an earlier one."
    )
    episode: Annotated[NamedReference, refers_to("episode", "episode_of_care")] = Field(
        description="An active episode of your legal entity, with the code `episode`."
    )
    class_: Coding = Field(alias="class", description="From `eHealth/encounter_classes`.")
    type: CodeableConcept = Field(description="From `eHealth/encounter_types`.")
    performer: Employee = Field(description="The user's employee, who signs the package.")
    diagnoses: Items[Diagnosis] | None = optional("Needed unless the type is `intervention`.")
    incoming_referral: Referral | None = optional("The referral under which it took place.")
    paper_referral: PaperReferral | None = optional("In place of `incoming_referral`.")
    division: Division | None = optional("An active division of your legal entity.")
    priority: CodeableConcept | None = optional("Needed for the class `INPATIENT`.")
    reasons: Items[CodeableConcept] | None = optional("Needed for the class `PHC`.")
    actions: Items[CodeableConcept] | None = optional("Needed for the class `PHC`.")
    hospitalization: Hospitalization | None = optional("Needed for the type `discharge`.")

    _has_one_referral_at_most = one_of("incoming_referral", "paper_referral", required=False)


class ConditionContent(RecordContent):
    kind = "condition"

    primary_source: StrictBool = Field(description="Whether your employee found it, and was not told of it.")
    context: Encounter = Field(description="The encounter of this package.")
    code: CodeableConcept = Field(description="From the ICD-10-AM or the ICPC-2 condition codes, or both.")
    clinical_status: Code = Field(description="From `eHealth/condition_clinical_statuses`.")
    verification_status: Literal["provisional", "differential", "confirmed", "refuted"] = Field(
        description="How sure the doctor is."
    )
    onset_date: Instant = Field(description="When it began.")
    asserted_date: Instant | None = optional("When it was found.")
    asserter: Employees | None = optional("Who found it: one employee or a list.")
    report_origin: CodeableConcept | None = optional("Who told of it. In place of `asserter`.")

    _has_one_source = one_of("asserter", "report_origin", required=True)


class _Effective(RecordContent):
    effective_date_time: Instant | None = optional("When it held or was done.")
    effective_period: Period | None = optional("In place of `effective_date_time`.")

    _has_one_time_at_most = one_of("effective_date_time", "effective_period", required=False)


def _number(value: object) -> object:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise type_mismatch("number", value)
    return value


Number = Annotated[int | float, BeforeValidator(_number)]


class ObservedQuantity(Detailed):
    value: Number = Field(description="The number.")


class ObservationContent(_Effective):
    """It has one value, whose name begins with `value_`, or else `components`."""

    kind = "observation"

    status: Literal["valid"] = Field(description="A new observation is valid.")
    categories: SomeItems[CodeableConcept] = Field(description="What sort of observation it is.")
    code: CodeableConcept = Field(description="What was observed, as a LOINC, ICF or custom code.")
    issued: Instant = Field(description="When it was made available.")
    primary_source: StrictBool = Field(description="Whether your employee made it, and was not told of it.")
    performer: Employees | None = optional("Who made it: one employee or a list.")
    report_origin: CodeableConcept | None = optional("Who told of it. In place of `performer`.")
    context: Encounter | None = optional("The encounter, in an encounter package.")
    diagnostic_report: Annotated[NamedReference, refers_to("diagnostic_report")] | None = optional(
        "A report of this package. Needed in a diagnostic report package."
    )
    value_quantity: ObservedQuantity | None = optional("A value that is a number.")
    value_codeable_concept: CodeableConcept | None = optional("A value that is a code.")
    value_boolean: StrictBool | None = optional("A value that is yes or no.")
    value_string: str | None = optional("A value that is text.")

    _has_one_source = one_of("performer", "report_origin", required=True)

    @model_validator(mode="after")
    def _has_one_value(self) -> "ObservationContent":
        given = {name for name, value in self if value not in (None, [])}
        count = sum(name.startswith("value_") for name in given)
        if count > 1 or (count == 0 and "components" not in given):
            raise problem("invalid", f"expected one property whose name begins with value_ but got {count}")
        return self


class ProvidedService(RecordContent):
    code: Service = Field(description="The service that was provided.")
    recorded_by: Employee = Field(description="Alone, the user's employee, who signs it.")
    primary_source: StrictBool = Field(description="Whether your clinic provided it, and was not told of it.")
    based_on: Referral | None = optional("The referral under which it was provided.")
    paper_referral: PaperReferral | None = optional("In place of `based_on`.")
    managing_organization: Organization | None = optional("The legal entity of the token. Needed alone.")
    division: Division | None = optional("An active division of your legal entity.")
    encounter: Encounter | None = optional("The encounter, in an encounter package.")
    report_origin: CodeableConcept | None = optional("Who told of it. In place of `performer`.")

    _has_one_referral_at_most = one_of("based_on", "paper_referral", required=False)
    _has_one_source = one_of("performer", "report_origin", required=True)


class ReportContent(ProvidedService, _Effective):
    kind = "diagnostic_report"

    status: Literal["final"] = Field(description="A new report is final.")
    category: Annotated[
        list[Annotated[CodeableConcept, coded_in(codes.REPORT_CATEGORIES)]], Field(min_length=1, max_length=1)
    ] = Field(description="The category of its service.")
    issued: Instant = Field(description="When it was made available.")
    performer: Executors | None = optional("Who provided the service: one person or a list.")
    conclusion: str | None = optional("Needed for a diagnostic procedure and for imaging.")
    conclusion_code: CodeableConcept | None = optional("From the ICD-10-AM condition codes.")
    specimens: Items[Annotated[NamedReference, refers_to("specimen")]] | None = optional("What was examined.")


class ProcedureContent(ProvidedService):
    kind = "procedure"

    status: Literal["completed", "not_done"] = Field(description="One that was not done is no result.")
    category: CodeableConcept = Field(description="What sort of procedure it is.")
    performer: Employees | None = optional("Who performed it: one employee or a list.")
    performed_date_time: Instant | None = optional("When. A completed one has this or `performed_period`.")
    performed_period: ClosedPeriod | None = optional("In place of `performed_date_time`.")

    _has_one_time_at_most = one_of("performed_date_time", "performed_period", required=False)


class ImpressionContent(_Effective):
    kind = "clinical_impression"

    status: Literal["completed"] = Field(description="A new clinical impression is completed.")
    code: CodeableConcept = Field(description="From `eHealth/clinical_impression_patient_categories`.")
    encounter: Encounter = Field(description="The encounter of this package.")
    assessor: Employee = Field(description="Who formed it.")


_Unread = list[dict[str, Any]] | None
_IN_THE_ORIGINAL = "Kept in the signed original only."


class UnreadLists(Model):
    allergy_intolerances: _Unread = optional(_IN_THE_ORIGINAL)
    detected_issues: _Unread = optional(_IN_THE_ORIGINAL)
    device_associations: _Unread = optional(_IN_THE_ORIGINAL)
    device_dispenses: _Unread = optional(_IN_THE_ORIGINAL)
    devices: _Unread = optional(_IN_THE_ORIGINAL)
    immunizations: _Unread = optional(_IN_THE_ORIGINAL)
    medication_administrations: _Unread = optional(_IN_THE_ORIGINAL)
    medication_statements: _Unread = optional(_IN_THE_ORIGINAL)
    risk_assessments: _Unread = optional(_IN_THE_ORIGINAL)
    specimens: _Unread = optional(_IN_THE_ORIGINAL)


class EncounterPackage(UnreadLists):
    encounter: EncounterContent = Field(description="What the other records were made at.")
    conditions: Listed[ConditionContent] | None = optional("The diagnoses that are new.")
    observations: Listed[ObservationContent] | None = optional("What was measured or seen.")
    diagnostic_reports: Listed[ReportContent] | None = optional("The reports made at the encounter.")
    procedures: Listed[ProcedureContent] | None = optional("The procedures made at the encounter.")
    clinical_impressions: Listed[ImpressionContent] | None = optional("The patient's categories.")


class ReportPackage(Model):
    diagnostic_report: ReportContent = Field(description="The report.")
    observations: Listed[ObservationContent] | None = optional("Needed for a laboratory service.")


# The list in which a package has its records of each kind.
LISTS = {
    "condition": "conditions",
    "observation": "observations",
    "diagnostic_report": "diagnostic_reports",
    "procedure": "procedures",
    "clinical_impression": "clinical_impressions",
}


def placed(content: Model, main_kind: str) -> Iterator[tuple[str, str, Any]]:
    """The JSON path, the kind and the content of each record of a package, the main one first."""
    if main_kind == "procedure":
        yield "$", main_kind, content
        return
    yield f"$.{main_kind}", main_kind, getattr(content, main_kind)
    for kind, name in LISTS.items():
        for index, record in enumerate(getattr(content, name, None) or ()):
            yield f"$.{name}[{index}]", kind, record
