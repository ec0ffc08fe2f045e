"""What a MIS and a browser send to sign in."""

from typing import Annotated, Literal

from pydantic import ConfigDict, Field, StringConstraints

from esoz.protocol.queries import Query
from esoz.protocol.scalars import Label, Model, Uuid

LONGEST_URI = 2000

# A real client asks for over a hundred scopes.
Scopes = Annotated[str, StringConstraints(max_length=8000)]
Uri = Annotated[str, StringConstraints(min_length=1, max_length=LONGEST_URI)]
Opaque = Annotated[str, StringConstraints(min_length=1, max_length=4000)]


class AuthorizationRequest(Model):
    client_id: Uuid = Field(description="The id of the legal entity for which the user will act.")
    redirect_uri: Uri = Field(description="Exactly one of the client's registered addresses.")
    scope: Scopes = Field(description="The scopes that the MIS asks for, joined by spaces.")
    state: Opaque | None = Field(None, description="Comes back unchanged, beside the code.")


class AuthorizeBody(Model):
    app: AuthorizationRequest = Field(description="What the user allows, and to which client.")


class SignInQuery(AuthorizationRequest, Query):
    # OAuth has a server ignore the parameters that it does not know.
    model_config = ConfigDict(extra="ignore")

    response_type: Literal["code"] = Field("code", description="There is no other flow.")
    email: Label | None = Field(None, description="A hint for the sign-in form.")


class CallbackQuery(Query):
    model_config = ConfigDict(extra="ignore")

    state: Opaque = Field(description="As this service gave it to the provider.")
    code: Opaque | None = Field(None, description="The provider's code. It sends none if it refuses.")
