"""oidc-provider-mock on loopback, and a browser that walks between it and the in-process stack."""

import html
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

import flask
import oidc_provider_mock
import requests
from joserfc import jwt
from joserfc.jwk import RSAKey
from werkzeug.serving import WSGIRequestHandler, make_server

from tests.auth.mis import ADDRESS, CLINIC, SCOPE
from tests.support import stack as in_process
from tests.support.events import Context, api_event
from tests.support.results import Result


class _Quiet(WSGIRequestHandler):
    def log(self, *_):
        pass


@dataclass
class Provider:
    url: str = ""
    # By a path's last step: a function that changes the JSON of its answer.
    changes: dict = field(default_factory=dict)
    # The form of each request for tokens.
    exchanges: list = field(default_factory=list)
    key: RSAKey = field(default_factory=lambda: RSAKey.generate_key(2048, {"kid": "second"}))

    def call(self, method, url, **options):
        with requests.Session() as session:
            session.trust_env = False
            return session.request(method, url, allow_redirects=False, timeout=60, **options)

    def register(self, method: str) -> Any:
        body = {"redirect_uris": [CALLBACK], "token_endpoint_auth_method": method}
        return self.call("POST", f"{self.url}/oauth2/clients", json=body).json()

    def approve(self, location: str, **claims: object) -> str:
        """Signs a user in at the provider. The path and query to which it sends the browser back."""
        self.call("PUT", f"{self.url}/users/someone", json=claims).raise_for_status()
        return self.call("POST", location, data={"sub": "someone"}).headers["Location"].removeprefix(API)

    def reissue(self, make):
        """Publishes a second key, and has `make(claims)` give each ID token."""

        def replaced(tokens):
            claims = jwt.decode(tokens["id_token"], RSAKey.import_key(published)).claims
            return tokens | {"id_token": make(claims)}

        [published] = self.call("GET", f"{self.url}/jwks").json()["keys"]
        self.changes["jwks"] = lambda keys: {"keys": [*keys["keys"], self.key.as_dict(private=False)]}
        self.changes["token"] = replaced


API = "https://api.example.test"
CALLBACK = f"{API}/sign-in/callback"


@contextmanager
def running_provider(ssl_context: str | None = None) -> Iterator[Provider]:
    provider, app = Provider(), oidc_provider_mock.app(require_client_registration=True, require_nonce=True)

    @app.after_request
    def changed(response):
        step = flask.request.path.rpartition("/")[2]
        if step == "token":
            provider.exchanges.append(flask.request.form.to_dict())
        if step in provider.changes and response.is_json:
            response.set_data(flask.json.dumps(provider.changes[step](response.get_json())))
        return response

    server = make_server("127.0.0.1", 0, app, threaded=True, request_handler=_Quiet, ssl_context=ssl_context)
    provider.url = f"{'https' if ssl_context else 'http'}://127.0.0.1:{server.server_port}"
    thread = threading.Thread(target=server.serve_forever, args=[0.02])
    thread.start()
    try:
        yield provider
    finally:
        server.shutdown()
        thread.join()
        server.server_close()


@dataclass
class Browser:
    secrets: list
    cookies: dict = field(default_factory=dict)

    def visit(self, url):
        """A redirect's `data` is its query. A refusal is read from its page."""
        cookies = "; ".join(["other={ odd", *(f"{name}={value}" for name, value in self.cookies.items())])
        function, event = api_event("GET", url, {"Accept": "text/html", "Cookie": cookies}, None)
        response = in_process.handler_of(function)(event, Context())
        status, headers, text = response["statusCode"], response["headers"], response["body"]
        if status != 302:
            message, rule = (re.search(f"<{tag}>(.*?)</", text)[1] for tag in ('p role="alert"', "code"))
            error = {"type": "page", "message": html.unescape(message), "rule": rule}
            return Result(status, None, error, text, headers)
        name, _, value = headers["Set-Cookie"].partition(";")[0].partition("=")
        self.cookies[name] = value
        query = query_of(headers["Location"])
        self.secrets.extend(filter(None, [value, query.get("code"), query.get("nonce")]))
        return Result(status, query, headers=headers)

    def begin(self, **changes):
        query = {"client_id": CLINIC, "redirect_uri": ADDRESS, "scope": SCOPE} | changes
        return self.visit(f"/sign-in?{urlencode(query)}")


def query_of(url):
    return dict(parse_qsl(urlsplit(url).query))
