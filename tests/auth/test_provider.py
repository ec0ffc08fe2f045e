"""A deployed stack's /sign-in, against an OpenID Connect provider on loopback."""

import base64
import hashlib
import json
import socket
from datetime import timedelta

import boto3
import pytest
from authlib.oauth2.rfc6749 import AuthorizationCodeGrant
from joserfc import jws, jwt
from joserfc.jwk import OctKey, RSAKey

from esoz_tools.sample import ids
from esoz_tools.template import functions, read_template
from tests.auth.mis import ADDRESS, EMAIL
from tests.auth.provider import CALLBACK, Browser, running_provider

pytestmark = pytest.mark.filterwarnings("ignore:get_jwt_config:DeprecationWarning")

ENDED = (401, "This sign-in has ended, or began in another browser. Start again from your medical system.")
BAD_TOKEN = (401, "The identity provider's token is not valid.")
FAILED = (503, "The identity provider could not be reached, or its answer could not be used.")
UNKNOWN = (401, "No user has this e-mail address.")


@pytest.fixture(scope="module")
def running():
    with running_provider() as provider:
        yield provider


@pytest.fixture
def provider(running, monkeypatch):
    running.changes.clear()
    # As it comes, the provider registers a client without a secret, but then gives it no token.
    monkeypatch.setattr(
        AuthorizationCodeGrant, "TOKEN_ENDPOINT_AUTH_METHODS", ["client_secret_basic", "none"]
    )
    monkeypatch.setenv("OIDC_ISSUER", running.url)
    monkeypatch.setenv("OIDC_CLIENT_ID", running.register("none")["client_id"])
    return running


@pytest.fixture
def browser(mis):
    return Browser(mis.secrets)


@pytest.fixture
def sign_in(browser, provider):
    def walk(**claims):
        claims = {"email": EMAIL, "email_verified": True} | claims
        return browser.visit(provider.approve(browser.begin().headers["Location"], **claims))

    return walk


def unpadded(data):
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def test_a_user_goes_to_the_provider_and_comes_back_with_a_code(browser, provider, mis):
    begun = browser.begin(state="the MIS's <own>", email=EMAIL, response_type="code", user_data="ignored")
    assert begun.headers["Location"].startswith(f"{provider.url}/oauth2/authorize?")
    assert begun.headers["Set-Cookie"].endswith("; Max-Age=600; Path=/; Secure; HttpOnly; SameSite=Lax")
    assert begun.data.items() >= {
        ("redirect_uri", CALLBACK),
        ("scope", "openid email"),
        ("login_hint", EMAIL),
        ("code_challenge_method", "S256"),
    }
    # A second tab does not spoil the first.
    browser.begin()

    back = browser.visit(
        provider.approve(begun.headers["Location"], email=EMAIL.lower(), email_verified=True)
    )

    assert back.headers["Location"] == f"{ADDRESS}?code={back.data['code']}&state=the%20MIS%27s%20%3Cown%3E"
    assert "=; Max-Age=0;" in back.headers["Set-Cookie"]
    # This provider does not check PKCE itself.
    verifier = provider.exchanges[-1]["code_verifier"]
    assert unpadded(hashlib.sha256(verifier.encode()).digest()) == begun.data["code_challenge"]
    token = mis.exchange(back.data["code"]).ok()
    assert (token["user_id"], mis.status_with(token)) == (ids.DOCTOR.user_id, 200)


def test_the_providers_secret_comes_from_secrets_manager(provider, sign_in, mis, monkeypatch, watch):
    client = provider.register("client_secret_basic")
    monkeypatch.setenv("OIDC_CLIENT_ID", client["client_id"])
    mis.secrets.append(client["client_secret"])
    assert sign_in().refusal == FAILED
    assert [record["cause"] for record in watch.log.records("provider failed")] == ["invalid_client"]
    stored = (
        boto3.Session()
        .client("secretsmanager")
        .create_secret(Name=client["client_id"], SecretString=client["client_secret"])
    )
    monkeypatch.setenv("OIDC_CLIENT_SECRET_ARN", stored["ARN"])
    assert sign_in().status == 302


def test_only_the_sign_in_function_learns_of_the_provider_and_may_read_its_secret():
    template = read_template()
    assert {template["Parameters"][name]["Default"] for name in template["Parameters"] if "Oidc" in name} == {
        ""
    }
    assert [name for name, properties in functions().items() if "Oidc" in str(properties)] == ["sign_in"]
    allowed = {
        "Effect": "Allow",
        "Action": "secretsmanager:GetSecretValue",
        "Resource": {"Ref": "OidcClientSecretArn"},
    }
    assert functions()["sign_in"]["Policies"][-1]["Statement"][-1]["Fn::If"][:2] == [
        "HasOidcClientSecret",
        allowed,
    ]
    assert "Oidc" not in str([template["Outputs"], template["Globals"]])


def test_with_no_provider_the_page_says_so(browser):
    for page in (browser.begin(), browser.visit("/sign-in/callback?state=1&code=1")):
        assert page.refusal == (404, "Sign-in is not set up: this service has no OpenID Connect provider.")
        assert page.headers.items() >= {
            ("Content-Type", "text/html; charset=utf-8"),
            ("X-Frame-Options", "deny"),
        }
        assert "frame-ancestors 'none'" in page.headers["Content-Security-Policy"]


def test_a_bad_request_gets_a_page_and_is_sent_nowhere(browser, provider):
    pages = [
        browser.begin(redirect_uri="https://other.example/"),
        browser.begin(client_id=ids.PATIENT),
        browser.begin(response_type="token"),
        browser.visit("/sign-in"),
        browser.visit("/sign-in?<b>=1&<b>=2"),
    ]
    assert [page.refusal for page in pages] == [
        (401, "The redirection URI provided does not match a pre-registered value."),
        (401, "Invalid client id or secret."),
        (422, "response_type: value is not allowed in enum"),
        (422, "client_id: required property client_id was not present"),
        (422, "<b>: Query parameter <b> is given more than once, with different values"),
    ]
    assert [page for page in pages if "Location" in page.headers or "<b>" in page.body] == []


def test_a_return_works_once_in_time_and_in_the_browser_that_left(browser, provider, time_travel):
    back, late = (
        provider.approve(browser.begin().headers["Location"], email=EMAIL, email_verified=True)
        for _ in range(2)
    )
    assert Browser([]).visit(back).refusal == ENDED
    assert Browser([], dict.fromkeys(browser.cookies, "0" * 64)).visit(back).refusal == ENDED
    assert browser.visit(back.replace("state=", "state=0")).refusal == ENDED
    twin = Browser([], dict(browser.cookies))
    assert (browser.visit(back).status, twin.visit(back).refusal) == (302, ENDED)
    time_travel.shift(timedelta(minutes=10))
    assert browser.visit(late).refusal == ENDED


def test_the_providers_refusal_is_told_without_its_words(browser, provider):
    state = browser.begin().data["state"]
    page = browser.visit(f"/sign-in/callback?state={state}&error=access_denied&error_description=Call+us")
    assert (page.refusal, "Call" in page.body) == ((401, "The identity provider did not sign you in."), False)
    state = browser.begin().data["state"]
    assert browser.visit(f"/sign-in/callback?state={state}&code=unknown").refusal == page.refusal


@pytest.mark.parametrize(
    ("changes", "refusal"),
    [
        ({}, None),
        ({"iss": "https://other.example"}, BAD_TOKEN),
        ({"aud": "another client"}, BAD_TOKEN),
        ({"aud": "another client", "azp": "ours"}, BAD_TOKEN),
        ({"nonce": "another"}, BAD_TOKEN),
        ({"nonce": None}, BAD_TOKEN),
        ({"exp": 1}, BAD_TOKEN),
        ({"exp": None}, BAD_TOKEN),
        ({"iss": None}, BAD_TOKEN),
        ({"sub": None}, BAD_TOKEN),
        ({"aud": None}, BAD_TOKEN),
        ({"iat": None}, BAD_TOKEN),
        ({"iat": 2**33}, BAD_TOKEN),
        ({"nbf": 2**33}, BAD_TOKEN),
        ({"aud": "ours", "azp": "ours"}, None),
        ({"azp": "another client"}, BAD_TOKEN),
        ({"aud": ["ours", "another client"], "azp": None}, BAD_TOKEN),
        ({"aud": ["ours", "another client"], "azp": "ours"}, None),
        ({"at_hash": None}, None),
        ({"at_hash": "of another access token"}, BAD_TOKEN),
    ],
)
def test_the_id_tokens_claims_are_checked(provider, sign_in, changes, refusal):
    def make(claims):
        [ours] = claims["aud"]
        changed = claims | json.loads(json.dumps(changes).replace("ours", ours))
        kept = {name: value for name, value in changed.items() if value is not None}
        return jwt.encode({"alg": "RS256", "kid": "second"}, kept, provider.key)

    provider.reissue(make)
    assert sign_in().refusal == refusal


@pytest.mark.parametrize(
    "fault", ["another key", "an unknown key", "an HMAC", "no signature", "no JWT", "a list"]
)
def test_the_id_tokens_signature_is_checked(provider, sign_in, fault):
    shared = OctKey.generate_key(256, {"kid": "shared"})

    def make(claims):
        if fault.endswith("key"):
            header = {"alg": "RS256", "kid": "second" if fault == "another key" else "third"}
            return jwt.encode(header, claims, RSAKey.generate_key(2048))
        if fault == "a list":
            return jws.serialize_compact({"alg": "RS256", "kid": "second"}, "[]", provider.key)
        if fault == "an HMAC":
            provider.changes["jwks"] = lambda keys: {"keys": [shared.as_dict()]}
            return jwt.encode({"alg": "HS256", "kid": "shared"}, claims, shared)
        parts = [{"alg": "none", "kid": "second"}, claims]
        return (
            "".join(f"{unpadded(json.dumps(part).encode())}." for part in parts)
            if fault == "no signature"
            else 7
        )

    provider.reissue(make)
    assert sign_in().refusal == BAD_TOKEN


def test_the_address_must_be_verified(sign_in):
    refused = (401, "The identity provider gave no verified e-mail address.")
    assert [sign_in(email_verified=value).refusal for value in (False, "false", None, 1)] == [refused] * 4
    assert sign_in(email=None).refusal == refused
    assert sign_in(email_verified="true").status == 302


def test_a_provider_that_is_down_or_misconfigured_is_told_from_a_refusal(
    browser, provider, monkeypatch, watch
):
    for change in ({"issuer": "https://other.example"}, {"token_endpoint": "ftp://127.0.0.1/"}):
        provider.changes["openid-configuration"] = lambda metadata, change=change: metadata | change
        assert browser.begin().refusal == FAILED
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setenv("OIDC_ISSUER", f"http://127.0.0.1:{closed.getsockname()[1]}")
        assert browser.begin().refusal == FAILED
    causes = [record["cause"] for record in watch.log.records("provider failed")]
    assert causes == ["WrongIssuer", "InsecureEndpoint", "NewConnectionError"]


@pytest.mark.parametrize("step", ["openid-configuration", "token", "jwks"])
@pytest.mark.parametrize("answer", [[1], "text", {"error": "temporarily_unavailable"}])
def test_a_providers_malformed_answer_is_its_failure(browser, provider, step, answer):
    back = provider.approve(browser.begin().headers["Location"], email=EMAIL, email_verified=True)
    provider.changes[step] = lambda _: answer
    assert browser.visit(back).refusal == FAILED


def test_a_provider_whose_certificate_is_not_trusted_is_not_used(browser, provider, monkeypatch, watch):
    with running_provider(ssl_context="adhoc") as impostor:
        monkeypatch.setenv("OIDC_ISSUER", impostor.url)
        assert browser.begin().refusal == FAILED
    assert [record["cause"] for record in watch.log.records("provider failed")] == ["SSLError"]


def test_the_providers_own_query_is_kept(browser, provider):
    address = f"{provider.url}/oauth2/authorize?p=staff"
    provider.changes["openid-configuration"] = lambda metadata: metadata | {"authorization_endpoint": address}
    assert browser.begin(email="o'neil+x@kalyna.example").data.items() >= {
        ("p", "staff"),
        ("response_type", "code"),
        ("login_hint", "o'neil+x@kalyna.example"),
    }


def party(actor, *emails):
    users = [{"id": actor.user_id, "email": email} for email in emails]
    names = {"first_name": actor.first_name, "last_name": actor.last_name, "tax_id": actor.tax_id}
    return {"record": "party", "id": actor.party_id, "user_ids": [actor.user_id], "users": users, **names}


def test_the_user_is_found_by_the_address_that_was_loaded_last(sign_in, load):
    new = "kateryna@kalyna.example"
    load([party(ids.DOCTOR, new)])
    assert (sign_in().refusal, sign_in(email=new).status) == (UNKNOWN, 302)
    assert sign_in(email=new.replace("k", "\N{KELVIN SIGN}")).refusal == UNKNOWN
    load([party(ids.SPECIALIST, new)])
    assert sign_in(email=new).refusal == (401, "More than one user has this e-mail address.")
    load([party(ids.DOCTOR)])
    assert sign_in(email=new).refusal == (401, "User has no active employee in this legal entity.")
    load([party(ids.DOCTOR, new), party(ids.SPECIALIST)])
    assert sign_in(email=new).status == 302


def test_a_load_refuses_an_account_that_cannot_be_right(stack, load):
    twice, strangers = party(ids.DOCTOR, EMAIL, EMAIL), party(ids.DOCTOR, EMAIL) | {"user_ids": []}
    for record in (twice, strangers):
        assert "each id in users must be there once, and must be one of user_ids" in load([record]).stderr
    result = load([party(ids.DOCTOR, "no address")])
    assert (result.exit_code, "users[0].email" in result.stderr) == (1, True)
