"""What a user may do with a patient's records."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING

from esoz import clock
from esoz.approvals.models import (
    ApiGrant,
    Approval,
    Declaration,
    Grant,
    LoadedApproval,
    Revocation,
    WithdrawnReferral,
)
from esoz.auth.models import Actor
from esoz.documents import Facts, Read
from esoz.protocol.refusals import Refusal
from esoz.registry.organizations import Employee, User

if TYPE_CHECKING:
    from esoz.care_plans.models import CarePlan

ACCESS_DENIED = Refusal("access_denied", 403, "Access denied")


@dataclass(frozen=True, eq=False, repr=False)
class Access:
    """What one user may do with one patient's records. Load `first_reads`, then `second_reads`."""

    facts: Facts
    actor: Actor
    patient_id: str
    now: datetime

    def first_reads(self) -> list[Read]:
        return [User.at(self.actor.user_id), *grant_reads(self.patient_id)]

    def second_reads(self) -> list[Read]:
        grantees = [a.grantee.id for a in self._approvals if a.grantee.kind == "employee"]
        return [Employee.at(each) for each in (*(d.employee_id for d in self._declarations), *grantees)]

    def has_declaration(self) -> bool:
        return any(self._acts_as(declaration.employee_id) for declaration in self._declarations)

    def reads_patient(self) -> bool:
        """By a declaration, or by an approval on the patient as a whole."""
        return self.has_declaration() or self.reads("patient", self.patient_id)

    def reads(self, kind: str, resource_id: str) -> bool:
        """Whether the user holds an approval, of either level, on this very resource."""
        return any(self._held_on(kind, resource_id))

    def writes(self, kind: str, resource_id: str) -> bool:
        return any(approval.access_level == "write" for approval in self._held_on(kind, resource_id))

    def manages(self, plan: "CarePlan") -> bool:
        return plan.managing_organization_id == self.actor.legal_entity_id

    def may_read(self, plan: "CarePlan") -> bool:
        """Nothing need be loaded for a plan that the user's legal entity `manages`."""
        return self.manages(plan) or self.reads_patient() or self.reads("care_plan", plan.id)

    def writers_of(self, care_plan_id: str) -> set[str]:
        """The user's employees who hold a write approval on the plan."""
        return {a.grantee.id for a in self._held_on("care_plan", care_plan_id) if a.access_level == "write"}

    def was_confirmed_for(self, care_plan_id: str) -> bool:
        """Whether the patient has confirmed a write approval that the user holds on the plan."""
        held = self._held_on("care_plan", care_plan_id)
        return any(a.access_level == "write" and not a.skipped_the_patient for a in held)

    def is_grantee_of(self, approval: Approval) -> bool:
        """The grantee, if it is an employee, must be loaded."""
        if approval.grantee.kind == "legal_entity":
            return approval.grantee.id == self.actor.legal_entity_id
        return self._acts_as(approval.grantee.id)

    def _acts_as(self, employee_id: str) -> bool:
        employee = self.facts.get(Employee.at(employee_id))
        return employee is not None and employee.active and is_own(self.facts, self.actor, employee_id)

    def _held_on(self, kind: str, resource_id: str) -> Iterator[Approval]:
        for approval in self._approvals:
            if approval.opens(kind, resource_id) and self.is_grantee_of(approval):
                _guard(self.facts, approval)
                yield approval

    @cached_property
    def _declarations(self) -> list[Declaration]:
        declarations = self.facts.all(Declaration.of_patient(self.patient_id))
        today = clock.kyiv_date(self.now)
        return [d for d in declarations if d.in_force(today)]

    @cached_property
    def _approvals(self) -> list[Approval]:
        approvals = current_approvals(self.facts, self.patient_id, self.now)
        return [a for a in approvals if a.is_live(self.now)]


def grant_reads(patient_id: str) -> list[Read]:
    return [Grant.of_patient(patient_id), ApiGrant.of_patient(patient_id)]


def stored_approvals(facts: Facts, patient_id: str) -> list[Approval]:
    """Loaded or not. No commit becomes conditional on them."""
    loaded = {a.id: a.as_approval() for a in facts.all(LoadedApproval.of_patient(patient_id))}
    for revocation in facts.all(Revocation.of_patient(patient_id)):
        if revocation.id in loaded:
            loaded[revocation.id] = loaded[revocation.id].ended(revocation.revoked_at)
    return list((loaded | {a.id: a for a in facts.all(Approval.of_patient(patient_id))}).values())


def current_approvals(facts: Facts, patient_id: str, now: datetime) -> list[Approval]:
    """Each with the status that it has now."""
    withdrawn = {each.id: each.withdrawn_at for each in facts.all(WithdrawnReferral.of_patient(patient_id))}
    return [
        a.ended(withdrawn[a.service_request_id]) if a.service_request_id in withdrawn else a
        for a in stored_approvals(facts, patient_id)
        # DynamoDB can take days to delete an item whose time is up.
        if a.discard_at is None or a.discard_at > now
    ]


def current_approval(facts: Facts, patient_id: str, approval_id: str, now: datetime) -> Approval | None:
    approval = next((a for a in current_approvals(facts, patient_id, now) if a.id == approval_id), None)
    if approval:
        _guard(facts, approval)
    return approval


def _guard(facts: Facts, approval: Approval) -> None:
    """Gets by key all that could end it, which makes a commit conditional on those items."""
    if facts.get(approval.key()) is None:
        facts.get(Revocation.at(approval.patient_id, approval.id))
    if approval.service_request_id:
        facts.get(WithdrawnReferral.at(approval.patient_id, approval.service_request_id))


def is_own(facts: Facts, actor: Actor, employee_id: str) -> bool:
    """Whether this is one of the user's employees in the legal entity of the token."""
    user, employee = facts.get(User.at(actor.user_id)), facts.get(Employee.at(employee_id))
    if user is None or employee is None:
        return False
    return (employee.party_id, employee.legal_entity_id) == (user.party.id, actor.legal_entity_id)
