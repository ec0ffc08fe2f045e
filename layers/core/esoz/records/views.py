"""What the read routes answer with, for the OpenAPI document. `rendering.py` makes the answers."""

from functools import partial
from operator import is_

from pydantic import ConfigDict, Field

from esoz.protocol.fhir import CodeableConcept, Coding, Period, Reference
from esoz.protocol.scalars import Instant, Model, optional


class _AsSigned(Model):
    model_config = ConfigDict(extra="allow")


class RecordReference(Reference):
    display_value: str | None = optional("The name of what it refers to, where that is known.")


class _RecordView(_AsSigned):
    """Other fields are returned as they were sent. A loaded record has only those that its file gave."""

    id: str = Field(description="The record's id.")
    inserted_at: Instant | None = optional("When it was submitted.")
    updated_at: Instant | None = optional("When it last changed.")


class EpisodeStatusView(_AsSigned):
    status: str = Field(description="The status that the episode got.")
    inserted_at: Instant = Field(description="When it got it.")
    inserted_by: str = Field(description="The user who gave it.")


class DiagnosisView(_AsSigned):
    condition: RecordReference | None = optional("The condition.")
    role: CodeableConcept | None = optional("Such as `primary`.")
    code: CodeableConcept | None = optional("The condition's code.")


class EpisodeView(_RecordView):
    status: str = Field(description="`active`, `closed` or `entered_in_error`.")
    name: str | None = optional("What the doctor calls it.")
    type: Coding | None = optional("Such as `primary_care`.")
    period: Period | None = optional("It has an end once it is closed.")
    care_manager: RecordReference | None = optional("The employee in charge.")
    managing_organization: RecordReference | None = optional("The legal entity that opened it.")
    status_history: list[EpisodeStatusView] | None = optional("Oldest first.")
    current_diagnoses: list[DiagnosisView] | None = optional("Those of its latest encounter.")


class _ResultView(_RecordView):
    status: str = Field(description="`entered_in_error` once it is cancelled.")
    managing_organization: RecordReference | None = optional("The legal entity that made it.")
    origin_episode: RecordReference | None = optional("The episode in which its referral was written.")


class EncounterView(_ResultView):
    period: Period | None = optional("When it took place.")
    episode: RecordReference | None = optional("Its episode, with the code `episode`.")
    visit: RecordReference | None = optional("The visit that it was a part of.")
    encounter_class: Coding | None = Field(
        None, alias="class", exclude_if=partial(is_, None), description="Such as `PHC`."
    )
    type: CodeableConcept | None = optional("Such as `discharge`.")
    performer: RecordReference | None = optional("The employee who saw the patient.")
    incoming_referral: RecordReference | None = optional("The referral under which it took place.")
    diagnoses: list[DiagnosisView] | None = optional("What was found.")


class _ServiceView(_ResultView):
    code: RecordReference | None = optional("The service that was given.")
    based_on: RecordReference | None = optional("The referral under which it was given.")
    encounter: RecordReference | None = optional("The encounter in whose package it came.")
    recorded_by: RecordReference | None = optional("The employee who recorded it.")
    primary_source: bool | None = optional("Whether the legal entity gave the service itself.")


class DiagnosticReportView(_ServiceView):
    category: list[CodeableConcept] | None = optional("The category of its service.")
    issued: Instant | None = optional("When the result was ready.")
    conclusion: str | None = optional("The result in words.")
    conclusion_code: CodeableConcept | None = optional("The result as a diagnosis.")


class ProcedureView(_ServiceView):
    category: CodeableConcept | None = optional("The category of its service.")
    performed_date_time: Instant | None = optional("When it was done.")
    performed_period: Period | None = optional("From when to when it was done.")


class ConditionView(_RecordView):
    code: CodeableConcept | None = optional("The diagnosis.")
    context: RecordReference | None = optional("The encounter in whose package it came.")
    primary_source: bool | None = optional("Whether the legal entity made the diagnosis itself.")
    clinical_status: str | None = optional("Such as `active`.")
    verification_status: str | None = optional("`entered_in_error` once it is cancelled.")
    onset_date: Instant | None = optional("When it began.")


class ObservationView(_RecordView):
    status: str = Field(description="`valid` or `entered_in_error`.")
    code: CodeableConcept | None = optional("What was observed. The value is in a field named `value_*`.")
    context: RecordReference | None = optional("The encounter in whose package it came.")
    diagnostic_report: RecordReference | None = optional("The report that it is a part of.")
    issued: Instant | None = optional("When the value was known.")


class ClinicalImpressionView(_RecordView):
    status: str = Field(description="`completed` or `entered_in_error`.")
    code: CodeableConcept | None = optional("The patient's category.")
    encounter: RecordReference | None = optional("The encounter in whose package it came.")
    assessor: RecordReference | None = optional("The employee who made it.")
    effective_date_time: Instant | None = optional("When it held.")
    effective_period: Period | None = optional("From when to when it holds.")
