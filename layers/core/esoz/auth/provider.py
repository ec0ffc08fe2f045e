"""The operator's OpenID Connect provider."""

import base64
import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from typing import Any, NamedTuple, Self
from urllib.parse import urlencode

from urllib3 import BaseHTTPResponse, PoolManager, make_headers
from urllib3.exceptions import HTTPError

from esoz.observability import fault_name, logger
from esoz.protocol.refusals import Refusal
from esoz.storage.backend import function_backend

# Not a 5xx, with which any passer-by could raise an alarm.
NO_PROVIDER = Refusal(
    "sign_in_not_configured", 404, "Sign-in is not set up: this service has no OpenID Connect provider."
)
PROVIDER_FAILED = Refusal(
    "provider_failed", 503, "The identity provider could not be reached, or its answer could not be used."
)
PROVIDER_REFUSED = Refusal("provider_refused", 401, "The identity provider did not sign you in.")
INVALID_ID_TOKEN = Refusal("invalid_id_token", 401, "The identity provider's token is not valid.")
EMAIL_NOT_VERIFIED = Refusal(
    "email_not_verified", 401, "The identity provider gave no verified e-mail address."
)

# Never `none` or an HMAC, whatever the provider offers.
_ALGORITHMS = [f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)]
_ENDPOINTS = ("authorization_endpoint", "token_endpoint", "jwks_uri")
_TIMEOUT_SECONDS = 4
_CLOCK_SKEW_SECONDS = 60

Json = dict[str, Any]


class WrongIssuer(ValueError):
    """The discovery document is of another issuer than the configured one."""


class InsecureEndpoint(ValueError):
    """The discovery document names an address without TLS."""


class ErrorAnswer(ValueError):
    """The provider refused a call. Its argument is OAuth's error code, if there was one."""


class Provider(NamedTuple):
    issuer: str
    client_id: str
    # In Secrets Manager. Empty for a public client.
    secret_arn: str

    @classmethod
    def of_this_function(cls) -> Self:
        issuer, client_id, secret_arn = (
            os.environ.get(f"OIDC_{name}", "") for name in ("ISSUER", "CLIENT_ID", "CLIENT_SECRET_ARN")
        )
        if not (issuer and client_id):
            raise NO_PROVIDER()
        return cls(issuer, client_id, secret_arn)

    def authorization_url(
        self, callback_url: str, state: str, nonce: str, verifier: str, email: str | None
    ) -> str:
        query = {
            "response_type": "code",
            "client_id": self.client_id,
            "redirect_uri": callback_url,
            "scope": "openid email",
            "state": state,
            "nonce": nonce,
            "code_challenge": _base64url(hashlib.sha256(verifier.encode()).digest()),
            "code_challenge_method": "S256",
        } | ({"login_hint": email} if email else {})
        with self._session() as (_, metadata):
            address = str(metadata["authorization_endpoint"])
        return address + ("&" if "?" in address else "?") + urlencode(query)

    def verified_email(self, callback_url: str, code: str, nonce: str, verifier: str) -> str:
        form = {
            "grant_type": "authorization_code",
            "redirect_uri": callback_url,
            "code": code,
            "code_verifier": verifier,
        }
        headers = {"Accept": "application/json"}
        if secret := self._secret():
            headers |= make_headers(basic_auth=f"{self.client_id}:{secret}")
        else:
            form["client_id"] = self.client_id
        with self._session() as (http, metadata):
            tokens = _answer_of(
                http.request(
                    "POST", metadata["token_endpoint"], fields=form, headers=headers, encode_multipart=False
                )
            )
            # Read each time, so a key that the provider withdraws stops working at once.
            keys = _answer_of(http.request("GET", metadata["jwks_uri"]))
        claims = self._claims(tokens, keys, nonce)
        # Cognito writes it as text for a user who comes from another provider.
        is_verified = claims.get("email_verified") is True or claims.get("email_verified") == "true"
        if not (is_verified and isinstance(claims.get("email"), str)):
            raise EMAIL_NOT_VERIFIED()
        return str(claims["email"])

    def _claims(self, tokens: Json, keys: Any, nonce: str) -> Json:
        # Slow to import, and only the way back from a provider needs it.
        from joserfc import jwt
        from joserfc.errors import JoseError
        from joserfc.jwk import KeySet
        from joserfc.jws import JWSRegistry

        try:
            token = jwt.decode(
                tokens["id_token"],
                KeySet.import_key_set(keys),
                registry=JWSRegistry(algorithms=_ALGORITHMS, strict_check_header=False),
            )
            is_ours_alone = token.claims.get("aud") in (self.client_id, [self.client_id])
            # OpenID Connect Core 1.0, section 3.1.3.7.
            jwt.JWTClaimsRegistry(
                leeway=_CLOCK_SKEW_SECONDS,
                iss={"essential": True, "value": self.issuer},
                aud={"essential": True, "value": self.client_id},
                azp={"essential": not is_ours_alone, "value": self.client_id},
                nonce={"essential": True, "value": nonce},
                at_hash={"value": _half_hash(str(tokens.get("access_token")), token.header["alg"])},
                sub={"essential": True},
                exp={"essential": True},
                iat={"essential": True},
            ).validate(token.claims)
        except (JoseError, ValueError, LookupError, TypeError) as error:
            logger.warning("id token refused", cause=fault_name(error), claim=getattr(error, "claim", None))
            raise INVALID_ID_TOKEN() from None
        return token.claims

    def _secret(self) -> str | None:
        if not self.secret_arn:
            return None
        secrets = function_backend().secrets
        return secrets.get_secret_value(SecretId=self.secret_arn)["SecretString"].strip()

    @contextmanager
    def _session(self) -> Iterator[tuple[PoolManager, Json]]:
        """With the provider's discovery document. No call is repeated, and no redirect is followed."""
        try:
            with PoolManager(timeout=_TIMEOUT_SECONDS, retries=False) as http:
                yield http, self._discover(http)
        except (HTTPError, ValueError, LookupError, TypeError) as error:
            code = error.args[0] if isinstance(error, ErrorAnswer) else None
            if code == "invalid_grant":
                raise PROVIDER_REFUSED() from None
            logger.error("provider failed", cause=code if code == "invalid_client" else fault_name(error))
            raise PROVIDER_FAILED() from None

    def _discover(self, http: PoolManager) -> Json:
        url = f"{self.issuer.removesuffix('/')}/.well-known/openid-configuration"
        metadata = _answer_of(http.request("GET", url))
        if metadata["issuer"] != self.issuer:
            raise WrongIssuer
        # The template admits only an https issuer.
        schemes = ("https://", f"{self.issuer.partition('://')[0]}://")
        if not all(str(metadata[name]).startswith(schemes) for name in _ENDPOINTS):
            raise InsecureEndpoint
        return metadata


def _answer_of(response: BaseHTTPResponse) -> Json:
    answer = dict(response.json())
    if response.status != HTTPStatus.OK or "error" in answer:
        raise ErrorAnswer(answer.get("error"))
    return answer


def _half_hash(access_token: str, algorithm: str) -> str:
    digest = hashlib.new(f"sha{algorithm[2:]}", access_token.encode()).digest()
    return _base64url(digest[: len(digest) // 2])


def _base64url(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).decode().rstrip("=")
