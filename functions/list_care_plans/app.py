"""List a patient's care plans, in short or in full."""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call, Routes, Success, endpoint
from esoz.api.envelope import Answer
from esoz.care_plans.operations.read_plans import (
    list_care_plans,
)
from esoz.care_plans.plan_details import CarePlanSummary, CarePlanView
from esoz.care_plans.plan_requests import CarePlanFilters, CarePlanFiltersV2
from esoz.registry.patients import Patient


@endpoint(
    allowance_authorization("care_plan:read"),
    CarePlanFilters,
    reads=lambda path: [Patient.at(path["patient_id"])],
    tag="Care plans",
    answers=[Success(200, "esoz.care_plans.plan_details.CarePlanSummary", "Newest first.", shape="page")],
    refusals=["page_too_large", "patient_not_found", "person_not_active"],
    name="list_care_plans",
    doc="List a patient's care plans in short.\n\nThose that the user may not read are left out.",
)
def in_short(call: Call[CarePlanFilters]) -> Answer:
    return list_care_plans(call, CarePlanSummary)


@endpoint(
    allowance_authorization("care_plan:read"),
    CarePlanFiltersV2,
    reads=lambda path: [Patient.at(path["patient_id"])],
    tag="Care plans",
    answers=[Success(200, "esoz.care_plans.plan_details.CarePlanView", "Newest first.", shape="page")],
    refusals=["page_too_large", "patient_not_found", "person_not_active"],
    name="list_care_plans_v2",
    doc="List a patient's care plans in full.\n\nThose that the user may not read are left out.",
)
def in_full(call: Call[CarePlanFiltersV2]) -> Answer:
    return list_care_plans(call, CarePlanView)


handler = Routes(
    {
        "GET /api/patients/{patient_id}/care_plans": in_short,
        "GET /api/v2/patients/{patient_id}/care_plans": in_full,
    }
)
