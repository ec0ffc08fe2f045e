"""What the routes of tokens and of their user answer."""

from typing import Literal

from pydantic import Field

from esoz.auth.views import SecretView
from esoz.protocol.scalars import Instant, Model, Uuid


class AccessTokenDetails(Model):
    scope: str = Field(description="The token's scopes, joined by spaces.")
    refresh_token: str = Field(description="The same for the whole of one sign-in.")
    redirect_uri: str = Field(description="The address that the code was sent to.")
    grant_type: Literal["authorization_code", "refresh_token"] = Field(description="As in the request.")
    client_id: Uuid = Field(description="The legal entity's id.")


class AccessTokenView(SecretView):
    name: Literal["access_token"] = Field(description="The kind of token.")
    details: AccessTokenDetails = Field(description="What the token allows, and how to renew it.")


class LogoutView(Model):
    user_id: Uuid = Field(description="The user who was signed out.")


class UserSettings(Model):
    """This service keeps none."""


class UserView(Model):
    id: Uuid = Field(description="The user's id.")
    email: str | None = Field(description="Null if the party's record has none for this user.")
    is_blocked: bool = Field(description="A blocked user cannot sign in or refresh a token.")
    block_reason: str | None = Field(description="Why the user is blocked.")
    person_id: None = Field(description="Only a patient's user has one.")
    tax_id: str = Field(description="The party's tax id.")
    settings: UserSettings = Field(description="Always empty.")
    inserted_at: Instant = Field(description="When the user was registered, or 1970 if that is not known.")
    updated_at: Instant = Field(description="When the party last changed, or else `inserted_at`.")
