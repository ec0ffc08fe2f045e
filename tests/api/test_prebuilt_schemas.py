"""A built layer's models take their schemas from a file, and must behave as those of a checkout."""

import json
import pickle
import re
import subprocess
import sys

from pydantic_core import SchemaSerializer, SchemaValidator

from esoz.protocol import prebuilt
from esoz_tools.sample import examples
from layers.core import build_schemas

WITH_THE_FILE = """
import json, pathlib, sys
from pydantic._internal._generate_schema import GenerateSchema
from esoz.protocol import prebuilt, refusals, validation
from esoz.referrals.requests.content import ReferralContent

prebuilt.FILE = pathlib.Path(sys.argv[1])
del GenerateSchema._model_schema
try:
    validation.validate(ReferralContent, json.load(sys.stdin))
except refusals.Refused as refused:
    print(json.dumps([[each.entry, each.rule] for each in refused.violations]))
"""


def described(schema):
    """Every check and every serializer, less the addresses of objects and the order of maps."""
    built = (kind(schema, _use_prebuilt=False) for kind in (SchemaValidator, SchemaSerializer))
    return [sorted(re.findall(r"\w+", re.sub("0x[0-9a-f]+", "", repr(each)))) for each in built]


def test_every_models_schema_survives_the_file():
    pickled, models = build_schemas.pickled_schemas(), list(build_schemas.models())
    changed = [
        model
        for model in models
        if described(pickle.loads(pickled[prebuilt.name_of(model)]))
        != described(model.__pydantic_core_schema__)
    ]
    assert (changed, "esoz.referrals.models.Referral" in pickled) == ([], True)


def test_a_process_with_the_file_works_out_no_schema_and_refuses_the_same(tmp_path):
    file = tmp_path / "schemas"
    file.write_bytes(pickle.dumps(build_schemas.pickled_schemas()))
    content = examples.referral(
        id="7",
        requester_employee=examples.reference("division", "00000000-0000-4000-8000-000000000000"),
        occurrence_date_time="2026-03-01T09:00:00Z",
        occurrence_period={"start": "2026-03-01T09:00:00Z", "end": "2026-03-02T09:00:00Z"},
    )
    command = [sys.executable, "-c", WITH_THE_FILE, str(file)]
    run = subprocess.run(command, input=json.dumps(content), text=True, stdout=subprocess.PIPE, check=True)
    assert sorted(json.loads(run.stdout)) == [
        ["$.id", "format"],
        ["$.occurrence_date_time", "oneOf"],
        ["$.occurrence_period", "oneOf"],
        ["$.requester_employee.identifier.type.coding[0].code", "inclusion"],
    ]
