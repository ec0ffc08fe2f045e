"""The care plan activity that a referral is based on."""

from esoz.care_plans.models import Activity
from esoz.documents import Facts, Key
from esoz.protocol.fhir import Reference
from esoz.referrals.terms import basis_id


def activity_key(patient_id: str, based_on: list[Reference] | None) -> Key[Activity] | None:
    care_plan_id, activity_id = basis_id(based_on, "care_plan"), basis_id(based_on, "activity")
    return Activity.at(patient_id, care_plan_id, activity_id) if care_plan_id and activity_id else None


def activity_of(facts: Facts, patient_id: str, based_on: list[Reference] | None) -> Activity | None:
    key = activity_key(patient_id, based_on)
    return facts.get(key) if key else None
