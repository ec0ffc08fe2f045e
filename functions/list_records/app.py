"""List a patient's episodes and medical records."""

from functools import partial

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Endpoint, Routes, Success, endpoint
from esoz.records.models import EPISODE
from esoz.records.operations.read import list_approved, list_records
from esoz.records.requests import queries
from esoz.referrals.episodes import patient_reads

P = "GET /api/patients/{patient_id}"


def _list(
    name: str, filters: type[queries.RecordFilters], *, in_episode: bool = False, approved: bool = False
) -> Endpoint[queries.RecordFilters]:
    """`name` is the kind as its scope has it."""
    plural = f"{name.replace('_', ' ')}s"
    return endpoint(
        allowance_authorization(f"{name}:read"),
        filters,
        reads=patient_reads,
        tag="Reading records",
        answers=[
            Success(200, f"esoz.records.views.{name.title().replace('_', '')}View", "Newest first.", "page")
        ],
        refusals=["page_too_large", "patient_not_found", *["episode_not_found"] * in_episode],
        name=f"list_{'approved_' * approved}{'episode_' * in_episode}{name}s",
        doc=f"List the {plural} on which the user holds an approval."
        if approved
        else f"List {'an episode' if in_episode else 'a patient'}'s {plural}.\n\n"
        "Those that the user may not read are left out.",
    )(partial(list_approved if approved else list_records, EPISODE if name == "episode" else name))


handler = Routes(
    {
        f"{P}/episodes": _list("episode", queries.EpisodeOfCareFilters),
        f"{P}/encounters": _list("encounter", queries.EncounterFilters),
        f"{P}/conditions": _list("condition", queries.ConditionFilters),
        f"{P}/observations": _list("observation", queries.ObservationFilters),
        f"{P}/diagnostic_reports": _list("diagnostic_report", queries.DiagnosticReportFilters),
        f"{P}/procedures": _list("procedure", queries.ProcedureFilters),
        f"{P}/clinical_impressions": _list("clinical_impression", queries.ClinicalImpressionFilters),
        f"{P}/episodes/{{episode_id}}/encounters": _list(
            "encounter", queries.EncounterFilters, in_episode=True
        ),
        f"{P}/episodes/{{episode_id}}/conditions": _list(
            "condition", queries.ConditionFilters, in_episode=True
        ),
        f"{P}/episodes/{{episode_id}}/observations": _list(
            "observation", queries.ObservationFilters, in_episode=True
        ),
        f"{P}/episodes/approved": _list("episode", queries.EpisodeOfCareFilters, approved=True),
        f"{P}/diagnostic_reports/approved": _list(
            "diagnostic_report", queries.DiagnosticReportFilters, approved=True
        ),
    }
)
