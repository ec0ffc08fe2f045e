"""Answers /sign-in and /auth/login, in the words and shapes of the service itself."""

import secrets
import uuid
from collections.abc import Callable
from datetime import timedelta
from html import escape
from typing import Annotated, Any, Literal
from urllib.parse import parse_qs, parse_qsl

from pydantic import Field

from esoz import clock
from esoz.api.envelope import Answer, proxy_response
from esoz.api.pages import page, page_response
from esoz.api.request import Request
from esoz.auth.lookup import user_id_by_email
from esoz.auth.models import AUTHORIZE_SCOPE, Actor
from esoz.auth.operations.authorize import address_with, issue_code, registered_client
from esoz.auth.requests import Opaque, SignInQuery
from esoz.auth.views import SecretView
from esoz.protocol import limits
from esoz.protocol.refusals import Refused
from esoz.protocol.scalars import Model
from esoz.protocol.validation import optional_fields, validate
from esoz.registry.accounts import comparable
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import User
from esoz.storage.backend import Backend
from esoz.storage.snapshot import Snapshot
from esoz_tools.credentials import issue_token
from esoz_tools.sandbox.asgi import Reply, Scope, headers_of

Actors = dict[str, dict[str, str]]

_LOGIN_LIFETIME = timedelta(minutes=15)


class _Password(Model):
    grant_type: Literal["password"]
    email: Opaque
    password: Opaque
    # The MIS's own id, which the sandbox has no list of.
    client_id: Annotated[str, Field(max_length=limits.CODE_CHARACTERS)] = ""
    scope: Literal["app:authorize"] = "app:authorize"


class _LoginBody(Model):
    token: _Password


def is_page(scope: Scope) -> bool:
    return scope["path"].removesuffix("/") == "/sign-in" and scope["method"] in ("GET", "POST")


def is_login(scope: Scope) -> bool:
    # The blueprint heads it PUT, and its example posts.
    return scope["path"].removesuffix("/") == "/auth/login" and scope["method"] in ("POST", "PUT")


def answer(scope: Scope, body: bytes, backend: Backend, actors: Actors) -> Reply:
    headers = headers_of(scope)
    query = parse_qs(scope["query_string"].decode(errors="replace"), keep_blank_values=True)
    url = f"http://{headers['host']}{scope['path']}"
    request = Request(str(uuid.uuid4()), url, headers, {}, query, body)
    if is_login(scope):
        return _reply(proxy_response(request, _or_refusal(_login, request, backend, actors)))
    answered = _or_refusal(_pick if scope["method"] == "POST" else _form, request, backend, actors)
    return _reply(page_response(request, answered))


def _login(request: Request, backend: Backend, actors: Actors) -> Answer:
    request.check_headers_and_size(limits.BODY_BYTES)
    sent = validate(_LoginBody, request.json()).token
    actor = next((a for a in actors.values() if comparable(a["email"]) == comparable(sent.email)), None)
    if actor is None or not secrets.compare_digest(actor["password"].encode(), sent.password.encode()):
        raise Refused(401, "Invalid e-mail address or password.")
    user = Actor(user_id=actor["user_id"], legal_entity_id=actor["legal_entity_id"])
    expires_at = clock.now() + _LOGIN_LIFETIME
    token = SecretView.of(issue_token(backend, user, [AUTHORIZE_SCOPE], expires_at), user.user_id, expires_at)
    details = {"scope": sent.scope, "grant_type": sent.grant_type, "client_id": sent.client_id}
    return Answer(token.model_dump(mode="json") | {"name": "access_token", "details": details}, 201)


def _form(request: Request, backend: Backend, actors: Actors) -> Answer:
    asked, facts = _asked(request), Snapshot(backend)
    registered_client(facts, asked)
    staff = {
        name: User.at(a["user_id"]) for name, a in actors.items() if a["legal_entity_id"] == asked.client_id
    }
    facts.load(LegalEntity.at(asked.client_id), *staff.values())
    clinic = facts.get(LegalEntity.at(asked.client_id))
    buttons = "".join(
        f'<p><button name="actor" value="{escape(name)}">'
        f'<span lang="uk">{escape(user.party.full_name)}</span> ({escape(name)})</button></p>'
        for name, key in staff.items()
        if (user := facts.get(key))
    )
    # With no action, a form posts to the page's own address, query included.
    markup = f"""
        <p>This is the sandbox, so there is no password. Choose who acts for
        <strong lang="uk">{escape(clinic.name if clinic else asked.client_id)}</strong>.</p>
        <form method="post">{buttons}</form>
        <form method="post"><p><label for="email">Or a loaded user's e-mail address</label><br>
        <input id="email" name="email" size="30" required value="{escape(asked.email or "")}">
        <button>Sign in</button></p></form>
        <p><small>You will return to <code>{escape(asked.redirect_uri)}</code>.</small></p>"""
    return Answer(page("Sign in", markup))


def _pick(request: Request, backend: Backend, actors: Actors) -> Answer:
    if request.headers.get("origin") not in (
        None,
        *(f"{s}://{request.headers['host']}" for s in ("http", "https")),
    ):
        raise Refused(403, "Only the sandbox's own page may choose an actor.")
    asked, facts = _asked(request), Snapshot(backend)
    chosen = dict(parse_qsl(request.body.decode(errors="replace")))
    actor = actors.get(chosen.get("actor", ""))
    user_id = actor["user_id"] if actor else user_id_by_email(facts, chosen.get("email", ""))
    code = issue_code(facts, user_id, asked, clock.now())
    return Answer(None, 303, headers={"Location": address_with(code, asked)})


def _asked(request: Request) -> SignInQuery:
    return validate(SignInQuery, request.query_values(optional_fields(SignInQuery)))


def _or_refusal(
    act: Callable[[Request, Backend, Actors], Answer], request: Request, backend: Backend, actors: Actors
) -> Answer:
    try:
        return act(request, backend, actors)
    except Refused as refused:
        return Answer(refused.render(), refused.status)


def _reply(response: dict[str, Any]) -> Reply:
    headers = [(name.lower().encode(), value.encode()) for name, value in response["headers"].items()]
    return Reply(response["statusCode"], headers, response["body"].encode())
