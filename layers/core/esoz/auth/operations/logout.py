"""Ends tokens."""

from esoz.api.authentication import bearer_token
from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.auth.grants import Grant
from esoz.auth.models import Token
from esoz.auth.token_views import LogoutView
from esoz.documents import Key
from esoz.observability import audit
from esoz.protocol.queries import NoInput
from esoz.storage.snapshot import Snapshot, until_settled


def logout(call: Call[NoInput]) -> Answer:
    key, actor = Token.at(bearer_token(call.request)), call.actor
    until_settled(call.facts.backend, lambda facts: end_token(facts, key))
    audit("logout", [actor.user_id], actor.user_id, actor.legal_entity_id)
    return Answer(LogoutView(user_id=actor.user_id).model_dump(mode="json"))


def end_token(facts: Snapshot, key: Key[Token]) -> bool:
    """With all else that its sign-in gave. False if there was no such token."""
    facts.load(key)
    token = facts.get(key)
    if token and token.grant_digest:
        end_grant(facts, Grant.at(token.actor.legal_entity_id, token.grant_digest), key)
    elif token:
        facts.commit([], removed=[key])
    return token is not None


def end_grant(facts: Snapshot, key: Key[Grant], *also: Key[Token]) -> None:
    facts.load(key)
    grant = facts.get(key)
    tokens = {*also, *(Token.at_digest(each.digest) for each in (grant.access_tokens if grant else ()))}
    facts.load(*tokens)
    facts.commit([], removed=[key, *tokens])
