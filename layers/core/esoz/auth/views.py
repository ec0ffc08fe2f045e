"""What a client is told of its authorization code."""

from datetime import datetime
from typing import Any, Literal, Self
from uuid import UUID

from pydantic import Field

from esoz.auth.models import digest_of
from esoz.protocol.scalars import Model, Uuid


class SecretView(Model):
    id: Uuid = Field(description="Names it, and opens nothing.")
    value: str = Field(description="The secret. It is opaque, and is shown only here.")
    user_id: Uuid = Field(description="The user for whom it was issued.")
    expires_at: int = Field(description="In Unix seconds.")

    @classmethod
    def of(cls, secret: str, user_id: str, expires_at: datetime, **rest: Any) -> Self:
        identifier = str(UUID(digest_of(secret)[:32], version=4))
        return cls(
            id=identifier, value=secret, user_id=user_id, expires_at=int(expires_at.timestamp()), **rest
        )


class CodeDetails(Model):
    app_id: Uuid = Field(description="The id of the client's registration.")
    client_id: Uuid = Field(description="The legal entity's id.")
    redirect_uri: str = Field(description="The address to name when the code is exchanged.")
    scope_request: str = Field(description="The scopes that the code gives, joined by spaces.")


class CodeView(SecretView):
    name: Literal["authorization_code"] = Field(description="The kind of token.")
    details: CodeDetails = Field(description="What the code is bound to.")


class Redirection(Model):
    redirect_uri: str = Field(description="The client's address, with the code in its query.")
