"""A proposed activity, with the facts that its rules read."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from esoz.approvals.access import Access
from esoz.care_plans.detail import Detail
from esoz.care_plans.engine_variables import record_reads
from esoz.care_plans.models import Activity, CarePlan, DetailView, ProductClaim, care_plan_reads, current_plan
from esoz.care_plans.requests import ActivityContent, ActivityDraft
from esoz.documents import Facts, Key, Read
from esoz.protocol.fhir import Quantity, Reference
from esoz.records.models import MedicalRecord
from esoz.records.store import Records, first_reads, names_in, whole_index
from esoz.registry import codes
from esoz.registry.codes import DictionaryCode, code_keys
from esoz.registry.engine_rules import EngineRule
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee
from esoz.registry.patients import Patient
from esoz.registry.products import DeviceDefinition, Medication, Service
from esoz.registry.programs import Membership, Program
from esoz.registry.settings import IMPRESSION_VALIDITY


@dataclass(frozen=True, eq=False, repr=False)
class NewActivity:
    """Load `first_reads`, `second_reads` and `third_reads` in turn, however long the lists are."""

    request: ActivityDraft
    programs: Sequence[Reference]
    access: Access
    care_plan_id: str

    @property
    def facts(self) -> Facts:
        return self.access.facts

    @property
    def patient_id(self) -> str:
        return self.access.patient_id

    @property
    def now(self) -> datetime:
        return self.access.now

    @property
    def detail(self) -> Detail:
        return self.request.detail

    @property
    def product(self) -> str:
        if self.detail.product is None:
            raise LookupError("asked for the product before the rule that demands one")
        return self.detail.product

    @cached_property
    def plan(self) -> CarePlan:
        plan = current_plan(self.facts, self.patient_id, self.care_plan_id)
        if plan is None:
            raise LookupError("asked for the plan before the rule that demands one")
        return plan

    @property
    def patient(self) -> Patient:
        return self.facts.need(Patient.at(self.patient_id))

    @cached_property
    def records(self) -> Records:
        return Records(self.facts, self.patient_id)

    @property
    def claims(self) -> list[Key[ProductClaim]]:
        """Those that would make this a duplicate. A prequalified device is tried under each program."""
        named = self.detail.program_id
        program_ids = [named] if named or not self.programs else [program.id for program in self.programs]
        return [
            ProductClaim.on(self.patient_id, self.care_plan_id, self.detail, p).key() for p in program_ids
        ]

    def impressions(self) -> Iterator[tuple[int, MedicalRecord]]:
        """The clinical impressions among the reasons, each with its place in the list."""
        for index, reference in enumerate(self.detail.reason_reference or ()):
            record = self.records.valid(reference)
            if record and record.kind == "clinical_impression":
                yield index, record

    def unit_of(self, quantity: Quantity) -> str | None:
        dictionary = self._units_of(quantity)
        if dictionary and quantity.code:
            return codes.description_of(self.facts, dictionary, quantity.code)
        return None

    def first_reads(self) -> Iterator[Read | None]:
        detail = self.detail
        yield from self.access.first_reads()
        yield from (Patient.at(self.patient_id), *care_plan_reads(self.patient_id, self.care_plan_id))
        yield from (Employee.at(person.id) for person in (self.request.author, detail.performer) if person)
        yield Division.at(detail.location.id) if detail.location else None
        yield from first_reads(self.patient_id, names_in(detail.reason_reference))
        yield from (Program.at(program.id) for program in self.programs)
        yield from self._product_reads()
        yield from self._code_reads()
        if any(reason.kind == "clinical_impression" for reason in detail.reason_reference or ()):
            yield EngineRule.every()
            yield from whole_index(self.patient_id)

    def second_reads(self) -> Iterator[Read | None]:
        facts, detail = self.facts, self.detail
        yield from self.access.second_reads()
        if patient := facts.get(Patient.at(self.patient_id)):
            yield from patient.third_persons()
        if detail.location and (division := facts.get(Division.at(detail.location.id))):
            yield LegalEntity.at(division.legal_entity_id)
        if detail.product and self.programs:
            wanted = {program.id for program in self.programs}
            memberships = facts.all(Membership.of_product(detail.product))
            yield from (
                Medication.at(m.brand_id) for m in memberships if m.brand_id and m.program_id in wanted
            )
        yield from self.records.second_reads(names_in(detail.reason_reference))

    def third_reads(self) -> Iterator[Read | None]:
        for _, impression in self.impressions():
            yield IMPRESSION_VALIDITY.of(impression.code.code).key if impression.code else None
            for rule in self.engine_rules_for(impression):
                yield from record_reads(rule, self.patient_id)

    def engine_rules_for(self, impression: MedicalRecord) -> list[EngineRule]:
        return [
            rule
            for rule in self.facts.all(EngineRule.every())
            if rule.is_active and rule.code == impression.code
        ]

    def _units_of(self, quantity: Quantity) -> str | None:
        """A service's quantity may leave its system unsaid."""
        return quantity.system or (codes.SERVICE_UNITS if self.detail.kind == "service_request" else None)

    def _product_reads(self) -> Iterator[Read]:
        reference = self.detail.product_reference
        if reference and reference.is_to("service", "service_group"):
            yield Service.at(reference)
        elif reference:
            yield from (Medication.at(reference.id), DeviceDefinition.at(reference.id))
        if self.detail.product:
            yield from self.claims
            if self.programs:
                yield Membership.of_product(self.detail.product)

    def _code_reads(self) -> Iterator[Read]:
        detail = self.detail
        yield from code_keys(codes.DEVICE_CLASSES, [detail.product_codeable_concept])
        yield from code_keys(codes.ICD10, detail.reason_code or ())
        yield from code_keys(codes.GOALS, detail.goal or ())
        for quantity in (detail.quantity, detail.daily_amount):
            if quantity and quantity.code and (dictionary := self._units_of(quantity)):
                yield DictionaryCode.at(dictionary, quantity.code)
        if repeat := detail.scheduled_timing and detail.scheduled_timing.repeat:
            yield from (DictionaryCode.at(codes.EVENT_TIMING, code) for code in repeat.when or ())
            yield from (DictionaryCode.at(codes.DAYS_OF_WEEK, code) for code in repeat.day_of_week or ())


def planned(
    content: ActivityContent,
    patient_id: str,
    user_id: str,
    now: datetime,
    unit_of: Callable[[Quantity], str | None],
) -> Activity:
    detail = content.detail
    quantity, daily_amount = (
        amount.view(unit_of(amount)) if amount else None for amount in (detail.quantity, detail.daily_amount)
    )
    view_fields = {
        "quantity": quantity,
        "daily_amount": daily_amount,
        "remaining_quantity": quantity,
        "remaining_quantity_type": "for_request" if quantity else None,
    }
    return Activity(
        id=content.id,
        patient_id=patient_id,
        author=content.author,
        care_plan=content.care_plan,
        detail=DetailView.model_validate(dict(detail) | view_fields),
        inserted_at=now,
        inserted_by=user_id,
        updated_at=now,
        updated_by=user_id,
    )
