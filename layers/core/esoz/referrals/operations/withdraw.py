"""What recall and cancel share: the doctor signs the referral as it stands, with a reason."""

from dataclasses import dataclass

from esoz.approvals.access import Access
from esoz.approvals.models import WithdrawnReferral
from esoz.jobs.follow_ups import NotificationType
from esoz.jobs.signed import open_signed
from esoz.jobs.task import Outcome, Task
from esoz.protocol.comparison import differing_paths
from esoz.protocol.refusals import Refusal, not_in_enum
from esoz.protocol.validation import validate
from esoz.referrals import states
from esoz.referrals.models import Referral
from esoz.referrals.operations.jobs import link_to, notification, referral_of
from esoz.referrals.requests.bodies import WithdrawalContent
from esoz.referrals.results import result_reads, with_results_counted
from esoz.referrals.rules.writers import NOT_THE_USERS_EMPLOYEE
from esoz.referrals.terms import basis_id
from esoz.registry import codes
from esoz.registry.organizations import PartyEmployee, User

NOT_OF_THE_ISSUER = Refusal(
    "not_of_the_issuer",
    409,
    "Only an employee from legal entity where service request is created can {action} service request",
)
UNKNOWN_STATUS_REASON = not_in_enum("unknown_status_reason")
CONTENT_DIFFERS = Refusal(
    "content_differs", 422, "Signed content doesn't match with previously created service request"
)

_NOT_COMPARED = ("$.status_reason", "$.explanatory_letter", "$.inserted_at", "$.updated_at")


@dataclass(frozen=True)
class Withdrawal:
    action: str
    transition: states.Transition
    reasons: str
    sms: NotificationType


def withdraw(task: Task, way: Withdrawal) -> Outcome:
    facts = task.facts
    signed = open_signed(task)
    access = Access(facts, task.actor, task.patient_id, task.now)
    referral = referral_of(task, *access.first_reads())
    user = facts.get(User.at(task.actor.user_id))
    employees_of_party = PartyEmployee.of_party(user.party.id) if user else None
    facts.load(employees_of_party, *result_reads(referral), *access.second_reads())

    _user_may_withdraw(referral, facts.all(employees_of_party) if employees_of_party else [], access, way)
    signed.check_signed_by(user)
    content = validate(WithdrawalContent, signed.data)
    referral.check_may(way.transition)
    facts.load(*codes.code_keys(way.reasons, [content.status_reason]))
    codes.check_concept(facts, content.status_reason, way.reasons, UNKNOWN_STATUS_REASON, "$.status_reason")
    if paths := differing_paths(signed.data, referral.render(), _NOT_COMPARED):
        raise CONTENT_DIFFERS.at("$.signed_data", paths)

    original = signed.original_of("service_requests", referral.id)
    ended = referral.after(way.transition, task.actor.user_id, task.now, content.status_reason).changed(
        explanatory_letter=content.explanatory_letter, originals=[*referral.originals, original.object_name]
    )
    owed = (
        [NotificationType.REVOKE_APPROVALS]
        if referral.performer
        else [way.sms, NotificationType.REVOKE_APPROVALS]
    )
    notifications = [notification(each, ended) for each in owed]
    saved = with_results_counted(facts, referral, ended)
    closing = WithdrawnReferral(
        id=referral.id, patient_id=task.patient_id, withdrawn_at=task.now, withdrawn_by=task.actor.user_id
    )
    return Outcome(link_to(ended), [*saved, closing], notifications=notifications, original=original)


def _user_may_withdraw(
    referral: Referral, employees_of_party: list[PartyEmployee], access: Access, way: Withdrawal
) -> None:
    issuer_id = referral.requester_legal_entity.id
    employees = [
        entry.employee for entry in employees_of_party if entry.employee.legal_entity_id == issuer_id
    ]
    if access.actor.legal_entity_id != issuer_id or not any(employee.active for employee in employees):
        raise NOT_OF_THE_ISSUER(action=way.action)
    is_requester = any(employee.id == referral.requester_employee.id for employee in employees)
    care_plan_id = basis_id(referral.based_on, "care_plan")
    if not is_requester and not (care_plan_id and access.writers_of(care_plan_id)):
        raise NOT_THE_USERS_EMPLOYEE()
