"""Exchanges a code or a refresh token for an access token."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.auth.grants import AuthorizationCode, Client, Grant, IssuedToken
from esoz.auth.lookup import scopes_for
from esoz.auth.models import Token, digest_of, new_secret
from esoz.auth.rules.clients import client_with_secret, live_grant, usable_code
from esoz.auth.token_requests import TokenBody, TokenRequest
from esoz.auth.token_views import AccessTokenDetails, AccessTokenView
from esoz.documents import Document, Read
from esoz.observability import audit, name_caller
from esoz.registry.settings import ACCESS_TOKEN_MINUTES, REFRESH_TOKEN_DAYS
from esoz.storage.snapshot import Snapshot, until_settled

# A refresh leaves earlier access tokens alive, for a MIS's background work. Logout ends them in one commit.
MOST_ACCESS_TOKENS = 10


def issue_access_token(call: Call[TokenBody]) -> Answer:
    request = call.input.token
    decide = _exchange if request.grant_type == "authorization_code" else _refresh
    view = until_settled(call.facts.backend, lambda facts: decide(facts, request, call.now))
    action = "sign_in" if decide is _exchange else "refresh_token"
    audit(action, [view.user_id], view.user_id, request.client_id)
    return Answer(view.model_dump(mode="json"), 201)


def _exchange(facts: Snapshot, request: TokenRequest, now: datetime) -> AccessTokenView:
    key = AuthorizationCode.at(request.code or "")
    client = _client(facts, request, key, REFRESH_TOKEN_DAYS.key)
    code, refresh_token = usable_code(facts.get(key), client, request.redirect_uri, now), new_secret()
    grant = Grant(
        digest=digest_of(refresh_token),
        actor=code.actor,
        app_id=code.app_id,
        redirect_uri=code.redirect_uri,
        scopes=code.scopes,
        expires_at=now + timedelta(days=REFRESH_TOKEN_DAYS.read(facts)),
    )
    return _issue(facts, request, grant, refresh_token, now, together_with=[code.changed(used=True)])


def _refresh(facts: Snapshot, request: TokenRequest, now: datetime) -> AccessTokenView:
    refresh_token = request.refresh_token or ""
    key = Grant.at(request.client_id, digest_of(refresh_token))
    client = _client(facts, request, key)
    return _issue(facts, request, live_grant(facts.get(key), client, now), refresh_token, now)


def _client(facts: Snapshot, request: TokenRequest, *also: Read) -> Client:
    facts.load(Client.at(request.client_id), ACCESS_TOKEN_MINUTES.key, *also)
    return client_with_secret(facts.get(Client.at(request.client_id)), request.client_secret)


def _issue(
    facts: Snapshot,
    request: TokenRequest,
    grant: Grant,
    refresh_token: str,
    now: datetime,
    together_with: Sequence[Document] = (),
) -> AccessTokenView:
    name_caller(grant.actor.user_id, grant.actor.legal_entity_id)
    asked = [scope for scope in request.scope.split() or grant.scopes if scope in grant.scopes]
    secret = new_secret()
    token = Token(
        digest=digest_of(secret),
        actor=grant.actor,
        scopes=scopes_for(facts, grant.actor, asked),
        expires_at=now + timedelta(minutes=ACCESS_TOKEN_MINUTES.read(facts)),
        grant_digest=grant.digest,
    )
    live = [each for each in grant.access_tokens if each.expires_at > now]
    live.append(IssuedToken(digest=token.digest, expires_at=token.expires_at))
    surplus = [Token.at_digest(each.digest) for each in live[:-MOST_ACCESS_TOKENS]]
    facts.load(*surplus)
    facts.commit([token, grant.changed(access_tokens=live[-MOST_ACCESS_TOKENS:]), *together_with], surplus)
    details = AccessTokenDetails(
        scope=" ".join(token.scopes),
        refresh_token=refresh_token,
        redirect_uri=grant.redirect_uri,
        grant_type=request.grant_type,
        client_id=request.client_id,
    )
    return AccessTokenView.of(
        secret, grant.actor.user_id, token.expires_at, name="access_token", details=details
    )
