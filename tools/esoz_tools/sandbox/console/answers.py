"""The JSON that the two pages ask for."""

import json
import re
from datetime import datetime
from functools import cache, lru_cache
from http import HTTPStatus
from pathlib import Path

import yaml

from esoz import clock
from esoz_tools import template
from esoz_tools.client import Json
from esoz_tools.reference import EXAMPLES_DATED
from esoz_tools.sample import ids
from esoz_tools.sandbox.console.web import Rejected, Visit
from esoz_tools.sandbox.files import SandboxError
from esoz_tools.sandbox.running import Sandbox

# Earlier instants in docs/openapi.yaml are the sample's history.
_INSTANT = re.compile(r"202[7-9]-[0-9]{2}-[0-9]{2}T[0-9:]{8}\.[0-9]{3}Z")


def answer(path: str, visit: Visit, directory: Path) -> Json | None:
    """None for a path that is not ours."""
    try:
        if path == "/openapi.json":
            return _openapi(visit)
        if path == "/console/setup":
            return _setup(_sandbox(directory))
        if path in ("/console/state", "/console/draft"):
            # Imported on first use, so that /docs does not wait for the models.
            from esoz_tools.sandbox.console.state import draft, state

            return (state if path == "/console/state" else draft)(visit, _sandbox(directory))
    except SandboxError as error:
        raise Rejected(HTTPStatus.SERVICE_UNAVAILABLE, f"The sandbox is not ready: {error}") from None
    return None


@lru_cache(maxsize=1)
def _sandbox(directory: Path) -> Sandbox:
    return Sandbox.open(directory)


@cache
def _written_document() -> str:
    """As JSON. Building it from the code would take seconds."""
    text = (template.ROOT / "docs/openapi.yaml").read_text(encoding="utf-8")
    return json.dumps(yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))


def _openapi(visit: Visit) -> Json:
    """Its examples are moved to the present, so that they are accepted when they are tried."""
    shift = clock.now() - EXAMPLES_DATED
    text = _INSTANT.sub(
        lambda found: clock.format_instant(datetime.fromisoformat(found[0]) + shift), _written_document()
    )
    return dict(json.loads(text), servers=[{"url": visit.own_origin, "description": "This sandbox"}])


def _setup(sandbox: Sandbox) -> Json:
    return {
        "api_key": sandbox.api_key,
        "examples": sandbox.examples,
        "actors": {
            name: sandbox.actors[name]
            | {"person": f"{actor.first_name} {actor.last_name}", "clinic": actor.clinic}
            for name, actor in ids.ACTORS.items()
        },
    }
