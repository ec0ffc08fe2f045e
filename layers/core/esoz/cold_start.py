"""Spares a function's start the work that finds nothing. Outside Lambda it changes nothing."""

import gc
import os
from functools import cache

ON_LAMBDA = "AWS_LAMBDA_FUNCTION_NAME" in os.environ
# More than a start makes.
_OBJECTS_BEFORE_COLLECTING = 500_000
_USUAL_THRESHOLD = gc.get_threshold()


def begin() -> None:
    """Before the libraries are imported: they make many objects, and hardly any garbage."""
    if ON_LAMBDA:
        gc.set_threshold(_OBJECTS_BEFORE_COLLECTING)
        # The layer has none, and pydantic would read every package's metadata to learn that.
        os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")


@cache
def end() -> None:
    """After the first request, or before long work. The collector leaves what exists by then alone."""
    if ON_LAMBDA:
        gc.freeze()
        gc.set_threshold(*_USUAL_THRESHOLD)
