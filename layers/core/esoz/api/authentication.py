import re
from datetime import datetime
from typing import NamedTuple

from esoz.api.request import Request
from esoz.auth.models import Actor, ApiKey, Token
from esoz.documents import Facts, Key, Read
from esoz.protocol.refusals import Refusal

_BEARER = re.compile(r"bearer(?::\s*|\s+)(\S+)", re.IGNORECASE)

INVALID_API_KEY = Refusal("invalid_api_key", 401, "Invalid api key")
UNAUTHORIZED = Refusal("unauthorized", 401, "Unauthorized")
INVALID_SCOPES = Refusal("invalid_scopes", 403, "Invalid scopes")
INVALID_ACCESS_TOKEN = Refusal("invalid_access_token", 401, "Invalid access token")
MISSING_ALLOWANCE = Refusal(
    "missing_allowance", 403, "Your scope does not allow to access this resource. Missing allowances: {scope}"
)


class Authorization(NamedTuple):
    """What a route asks of its callers, and the words in which its page refuses them."""

    # None: the route needs no scope, and no token unless `any_token` is set.
    scope: str | None
    bad_token: Refusal = UNAUTHORIZED
    bad_scope: Refusal = INVALID_SCOPES
    needs_api_key: bool = True
    any_token: bool = False

    @property
    def needs_token(self) -> bool:
        return self.any_token or self.scope is not None


def allowance_authorization(scope: str) -> Authorization:
    """In the words of the pages that name the missing allowance."""
    return Authorization(scope, INVALID_ACCESS_TOKEN, MISSING_ALLOWANCE)


def bearer_token(request: Request) -> str:
    """Empty if there is none."""
    bearer = _BEARER.fullmatch(request.headers.get("authorization", "").strip())
    return bearer[1] if bearer else ""


class Credentials:
    """The API key and the token that a request brought. Load `reads`, then ask it to `admit`."""

    def __init__(self, authorization: Authorization, request: Request) -> None:
        self._authorization = authorization
        # A real client sends the header twice. API Gateway keeps the last, and a proxy may join them.
        api_key = request.headers.get("api-key", "").rpartition(",")[2].strip()
        bearer = bearer_token(request)
        if authorization.needs_api_key and not api_key:
            raise INVALID_API_KEY()
        self._api_key: Key[ApiKey] | None = ApiKey.at(api_key) if authorization.needs_api_key else None
        self._token: Key[Token] | None = Token.at(bearer) if authorization.needs_token and bearer else None

    def reads(self) -> list[Read | None]:
        return [self._api_key, self._token]

    def mis(self, facts: Facts) -> str | None:
        key = facts.get(self._api_key) if self._api_key else None
        return key.mis if key else None

    def admit(self, facts: Facts, now: datetime) -> Actor | None:
        if self._api_key and not facts.get(self._api_key):
            raise INVALID_API_KEY()
        if not self._authorization.needs_token:
            return None
        token = facts.get(self._token) if self._token else None
        if token is None or token.expires_at <= now:
            raise self._authorization.bad_token()
        if self._authorization.scope and self._authorization.scope not in token.scopes:
            raise self._authorization.bad_scope(scope=self._authorization.scope)
        return token.actor
