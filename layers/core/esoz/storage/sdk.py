"""Spares botocore work that this service has no use for."""

import json
from collections.abc import Callable
from http import HTTPStatus
from typing import IO, Any

from botocore.client import BaseClient
from botocore.config import Config
from botocore.loaders import JSONFileLoader
from botocore.session import Session
from botocore.utils import EVENT_ALIASES
from pydantic_core import PydanticSerializationError, from_json, to_json

from esoz import cold_start

if cold_start.ON_LAMBDA:
    # Services' old names, which no hook here uses. A session would try each of them on each of its hooks.
    EVENT_ALIASES.clear()


class _PlainFileLoader(JSONFileLoader):
    """botocore makes an OrderedDict of each object in its models, which doubles the time to read them."""

    def _load_file(self, full_path: str, open_method: Callable[[str, str], IO[bytes]]) -> Any:
        try:
            with open_method(full_path, "rb") as file:
                return from_json(file.read(), cache_strings="keys")
        except (FileNotFoundError, NotADirectoryError):
            return None


def tune_session(session: Session) -> None:
    """Before it makes a client."""
    session.get_component("data_loader").file_loader = _PlainFileLoader()
    # botocore would compose its own twice for each call, which is a sixth of a call's CPU time.
    session.set_default_client_config(Config(user_agent=session.user_agent()))


def tune_table_client(client: BaseClient) -> None:
    events = client.meta.events
    for operation in ("Query", "BatchGetItem"):
        events.register(f"before-parse.dynamodb.{operation}", _parse_plainly)
    for operation in ("BatchGetItem", "BatchWriteItem"):
        events.register(f"provide-client-params.dynamodb.{operation}", _serialize_plainly)  # type: ignore[arg-type]
        events.register(f"before-call.dynamodb.{operation}", _send_serialized)


def _parse_plainly(
    response_dict: dict[str, Any], customized_response_dict: dict[str, Any], **_: object
) -> None:
    """botocore walks every attribute to decode binary values, of which the table has none.

    That would be a third of the time of a long list.
    """
    if response_dict["status_code"] == HTTPStatus.OK:
        customized_response_dict.update(json.loads(response_dict["body"]))
        response_dict["body"] = b""


def _serialize_plainly(params: dict[str, Any], context: dict[str, Any], **_: object) -> dict[str, Any]:
    """Spares a batch the same walk. botocore keeps the table's name, by which it chooses the endpoint."""
    try:
        context["plain_body"] = to_json(params)
    except PydanticSerializationError:
        # A lone surrogate has no UTF-8 form, and only this slower way escapes it.
        context["plain_body"] = json.dumps(params).encode()
    return {"RequestItems": {name: {} for name in params["RequestItems"]}}


def _send_serialized(params: dict[str, Any], context: dict[str, Any], **_: object) -> None:
    params["body"] = context["plain_body"]
