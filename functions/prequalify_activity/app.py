"""Check a care plan activity against programs before it is signed.

Runs the rules of Create on a draft that has no `id`.
"""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, Success, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.operations.prequalify import prequalify
from esoz.care_plans.requests import PrequalifyActivityBody


@endpoint(
    allowance_authorization("care_plan:write"),
    PrequalifyActivityBody,
    tag="Care plan activities",
    answers=[
        Success(
            200,
            "esoz.api.verdicts.Verdict",
            "A verdict on each program, in the order sent. Nothing is stored.",
            shape="list",
            urgent=True,
        )
    ],
    refusals=[
        "esoz.care_plans.rules.amounts",
        "esoz.care_plans.rules.authority",
        "esoz.care_plans.rules.plan",
        "esoz.care_plans.rules.product",
        "esoz.care_plans.rules.reasons",
        "esoz.care_plans.rules.schedule",
        "access_denied",
        "care_plan_ended",
        "care_plan_not_found",
        "invalid_employee_status",
        "medical_record_not_found",
        "medication_forbidden",
        "patient_not_verified",
        "person_not_active",
        "program_not_found",
    ],
    quotes=[
        "diagnosis_not_allowed",
        "patient_category_missing",
        "product_not_in_program",
        "speciality_not_allowed",
        "terms_not_allowed",
    ],
    lists_all_errors=True,
)
def handler(call: Call[PrequalifyActivityBody]) -> Answer:
    return prequalify(call)
