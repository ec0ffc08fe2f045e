"""Sign out.

Ends the token, its refresh token, and every other access token of the same sign-in.
"""

from esoz.api.authentication import INVALID_ACCESS_TOKEN, Authorization
from esoz.api.endpoint import Call, Success, endpoint
from esoz.api.envelope import Answer
from esoz.auth.operations.logout import logout
from esoz.protocol.queries import NoInput


@endpoint(
    Authorization(None, INVALID_ACCESS_TOKEN, needs_api_key=False, any_token=True),
    NoInput,
    tag="Sign-in",
    answers=[Success(200, "esoz.auth.token_views.LogoutView", "The tokens have ended.")],
)
def handler(call: Call[NoInput]) -> Answer:
    return logout(call)
