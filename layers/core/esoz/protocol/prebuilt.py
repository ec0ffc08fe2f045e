"""Models' core schemas, which the layer's build works out once, as it does bytecode.

A cold start would spend up to a tenth of its time on them. Only a built layer has the file.
"""

import pickle
from functools import cache
from pathlib import Path

from pydantic_core import CoreSchema

FILE = Path(__file__).with_name("core_schemas.pickle")


def name_of(model: type) -> str:
    return f"{model.__module__}.{model.__qualname__}"


def schema_of(model: type) -> CoreSchema | None:
    pickled = _pickled().get(name_of(model))
    return pickle.loads(pickled) if pickled else None


@cache
def _pickled() -> dict[str, bytes]:
    """Each on its own, since reading one imports the modules that it names."""
    return pickle.loads(FILE.read_bytes()) if FILE.exists() else {}
