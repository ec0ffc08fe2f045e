"""Writes the file that `esoz.protocol.prebuilt` reads, into the folder that is named."""

import pickle
import pkgutil
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

import esoz
from esoz.protocol import prebuilt
from esoz.protocol.scalars import Model


def models() -> Iterator[type[Model]]:
    for found in pkgutil.walk_packages(esoz.__path__, "esoz."):
        # The C accelerator only looks like a module.
        if not found.name.endswith(".libdstu"):
            for value in vars(import_module(found.name)).values():
                if isinstance(value, type) and issubclass(value, Model) and value.__module__ == found.name:
                    yield value


def without_metadata(schema: Any) -> Any:
    """It serves JSON Schema alone, which no function makes, and it holds closures."""
    if isinstance(schema, dict):
        is_schema = isinstance(schema.get("type"), str)
        return {k: without_metadata(v) for k, v in schema.items() if not (is_schema and k == "metadata")}
    return type(schema)(map(without_metadata, schema)) if type(schema) in (list, tuple) else schema


def pickled_schemas() -> dict[str, bytes]:
    """Raises for a validator that is a closure or a lambda: give it a name, or make it a `partial`."""
    pickled = {}
    for model in models():
        model.model_rebuild()
        pickled[prebuilt.name_of(model)] = pickle.dumps(without_metadata(model.__pydantic_core_schema__))
    return pickled


if __name__ == "__main__":
    Path(sys.argv[1], prebuilt.FILE.name).write_bytes(pickle.dumps(pickled_schemas()))
