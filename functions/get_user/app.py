"""Get the token's user."""

from esoz.api.authentication import INVALID_ACCESS_TOKEN, Authorization
from esoz.api.endpoint import Call, Success, endpoint
from esoz.api.envelope import Answer
from esoz.auth.operations.user import get_user
from esoz.protocol.queries import NoInput


@endpoint(
    # The blueprint names `user:read`, but a real client calls this without ever asking for that scope.
    Authorization(None, INVALID_ACCESS_TOKEN, any_token=True),
    NoInput,
    tag="Sign-in",
    answers=[Success(200, "esoz.auth.token_views.UserView", "The user.")],
    refusals=["user_not_found"],
)
def handler(call: Call[NoInput]) -> Answer:
    return get_user(call)
