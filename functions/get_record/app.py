"""Get an episode or a medical record."""

from functools import partial

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Endpoint, Routes, Success, endpoint
from esoz.protocol.queries import NoInput
from esoz.records.models import EPISODE
from esoz.records.operations.read import get_record, record_reads

P = "GET /api/patients/{patient_id}"


def _get(name: str, *, in_episode: bool = False) -> Endpoint[NoInput]:
    """`name` is the kind as its scope has it."""
    kind, words = EPISODE if name == "episode" else name, name.replace("_", " ")
    return endpoint(
        allowance_authorization(f"{name}:read"),
        NoInput,
        reads=partial(record_reads, kind),
        tag="Reading records",
        answers=[Success(200, f"esoz.records.views.{name.title().replace('_', '')}View", f"The {words}.")],
        refusals=[
            "access_denied",
            "patient_not_found",
            "record_not_found",
            *["episode_not_found"] * in_episode,
        ],
        name=f"get_{'episode_' * in_episode}{name}",
        doc=f"Get {'an episode' if in_episode else 'a patient'}'s {words}.",
    )(partial(get_record, kind))


handler = Routes(
    {
        f"{P}/episodes/{{episode_id}}": _get("episode"),
        f"{P}/encounters/{{id}}": _get("encounter"),
        f"{P}/conditions/{{id}}": _get("condition"),
        f"{P}/observations/{{id}}": _get("observation"),
        f"{P}/diagnostic_reports/{{id}}": _get("diagnostic_report"),
        f"{P}/procedures/{{id}}": _get("procedure"),
        f"{P}/clinical_impressions/{{id}}": _get("clinical_impression"),
        f"{P}/episodes/{{episode_id}}/encounters/{{id}}": _get("encounter", in_episode=True),
        f"{P}/episodes/{{episode_id}}/conditions/{{id}}": _get("condition", in_episode=True),
        f"{P}/episodes/{{episode_id}}/observations/{{id}}": _get("observation", in_episode=True),
    }
)
