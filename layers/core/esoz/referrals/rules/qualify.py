"""What qualify asks of a referral before any verdict. Use asks the same of its care plan."""

from datetime import datetime

from esoz.care_plans.models import care_plan_reads, current_plan
from esoz.documents import Facts, Read
from esoz.protocol.refusals import Refusal
from esoz.referrals.activities import activity_key, activity_of
from esoz.referrals.models import Referral
from esoz.referrals.terms import basis_id

ACTIVITY_CLOSED = Refusal("referrals_activity_closed", 409, "Invalid activity status")
PLAN_NOT_ACTIVE = Refusal("referrals_care_plan_not_active", 409, "Care plan is not active")
PLAN_EXPIRED = Refusal("referrals_care_plan_expired", 409, "Care plan expired")


def basis_reads(referral: Referral) -> list[Read | None]:
    patient_id, plan_id = referral.patient_id, basis_id(referral.based_on, "care_plan")
    return (
        [activity_key(patient_id, referral.based_on), *care_plan_reads(patient_id, plan_id)]
        if plan_id
        else []
    )


def basis_still_holds(facts: Facts, referral: Referral, now: datetime) -> None:
    activity = activity_of(facts, referral.patient_id, referral.based_on)
    if activity is None:
        return
    if not activity.is_open:
        raise ACTIVITY_CLOSED()
    plan = current_plan(facts, referral.patient_id, activity.care_plan.id)
    if plan is None or plan.status != "active":
        raise PLAN_NOT_ACTIVE()
    if plan.period.has_ended(now):
        raise PLAN_EXPIRED()
