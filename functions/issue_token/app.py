"""Exchange a code or a refresh token for an access token.

Each time, the user must have an active employee in the legal entity, and must not be blocked.
"""

from esoz.api.authentication import Authorization
from esoz.api.endpoint import Call, Success, endpoint
from esoz.api.envelope import Answer
from esoz.auth.operations.tokens import issue_access_token
from esoz.auth.token_requests import TokenBody


@endpoint(
    Authorization(None, needs_api_key=False),
    TokenBody,
    tag="Sign-in",
    answers=[Success(201, "esoz.auth.token_views.AccessTokenView", "The access token.")],
    refusals=["esoz.auth.rules.clients", "esoz.auth.rules.users"],
)
def handler(call: Call[TokenBody]) -> Answer:
    return issue_access_token(call)
