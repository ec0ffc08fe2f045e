"""Describes the token's user."""

from datetime import UTC, datetime

from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.auth.token_views import UserSettings, UserView
from esoz.protocol.queries import NoInput
from esoz.protocol.refusals import Refusal
from esoz.registry.organizations import User

NO_SUCH_USER = Refusal("user_not_found", 404, "User not found")

# A real client refuses an answer without its times.
_UNKNOWN_TIME = datetime(1970, 1, 1, tzinfo=UTC)


def get_user(call: Call[NoInput]) -> Answer:
    key = User.at(call.actor.user_id)
    call.facts.load(key)
    user = call.facts.get(key)
    if user is None:
        raise NO_SUCH_USER()
    account = user.account
    inserted_at = (account.inserted_at if account else None) or _UNKNOWN_TIME
    view = UserView(
        id=user.id,
        email=account.email if account else None,
        is_blocked=bool(account and account.is_blocked),
        block_reason=account.block_reason if account else None,
        person_id=None,
        tax_id=user.party.tax_id,
        settings=UserSettings(),
        inserted_at=inserted_at,
        updated_at=user.party.updated_at or inserted_at,
    )
    return Answer(view.model_dump(mode="json"))
