"""Generates docs/rules.md, docs/openapi.yaml and events/ from the declarations and the template."""

from datetime import UTC, datetime

# When the examples take place. Fixed, so that the files change only when the code does.
EXAMPLES_DATED = datetime(2027, 3, 1, 9, 30, tzinfo=UTC)
