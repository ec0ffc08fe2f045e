"""What a client sends to get tokens."""

from typing import Literal, Self

from pydantic import Field, model_validator

from esoz.auth.requests import (
    Opaque,
    Scopes,
    Uri,
)
from esoz.protocol.scalars import Model, Uuid
from esoz.protocol.validation import problem, problems

_NEEDED = {"authorization_code": ("code", "redirect_uri"), "refresh_token": ("refresh_token",)}


class TokenRequest(Model):
    grant_type: Literal["authorization_code", "refresh_token"] = Field(description="What is exchanged.")
    client_id: Uuid = Field(description="The legal entity's id.")
    client_secret: Opaque = Field(description="As `esoz client add` showed it.")
    code: Opaque | None = Field(None, description="Required for `authorization_code`.")
    redirect_uri: Uri | None = Field(
        None, description="Required for `authorization_code`: the address that the code was sent to."
    )
    refresh_token: Opaque | None = Field(None, description="Required for `refresh_token`.")
    scope: Scopes = Field("", description="Narrows the access token's scopes. It never widens them.")

    @model_validator(mode="after")
    def _has_what_its_type_needs(self) -> Self:
        missing = [
            ((name,), problem("required", f"required property {name} was not present", {"property": name}))
            for name in _NEEDED[self.grant_type]
            if getattr(self, name) is None
        ]
        if missing:
            raise problems(missing)
        return self


class TokenBody(Model):
    token: TokenRequest = Field(description="The code or the refresh token, and the client's credentials.")
