"""Runs functions as `sam build` left them, against a sandbox's emulator."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from esoz_tools.target import FAKE_CREDENTIAL, Target
from esoz_tools.template import ROOT

BUILD = ROOT / ".aws-sam" / "build"
LAYER = BUILD / "CoreLayer" / "python"
_RUNTIME_PYTHON = shutil.which("python3.13")


@dataclass(frozen=True)
class Run:
    result: Any
    # From before the process started until the answer was read.
    seconds: float
    cpu_seconds: float
    peak_megabytes: float
    modules: list[str]
    # Whether the C accelerator of signatures was loaded.
    accelerated: bool
    # Whether the garbage collector is back at its usual pace.
    collects: bool

    @property
    def envelope(self) -> dict[str, Any]:
        envelope: dict[str, Any] = json.loads(self.result["body"])
        return envelope


class Artifact:
    def __init__(self, target: Target) -> None:
        self._python = _RUNTIME_PYTHON or sys.exit("python3.13 is not on PATH")
        self.variables = function_variables(target)

    def run(self, function: str, event: object) -> Run:
        """In a new process. Raises if the function does."""
        run = self.run_folder(BUILD / function.title().replace("_", ""), event)
        if not run.collects:
            raise RuntimeError(f"{function} did not call cold_start.end(), so its garbage would pile up")
        return run

    def run_folder(self, folder: Path, event: object, layer: Path = LAYER) -> Run:
        runtime = Path(__file__).with_name("bare_runtime.py")
        command = [self._python, "-I", "-S", "-B", *map(str, (runtime, folder, layer))]
        pipe = subprocess.PIPE
        started = time.perf_counter()
        with (
            tempfile.TemporaryFile() as log,
            subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=log, env=self.variables) as process,
        ):
            assert process.stdin
            assert process.stdout
            process.stdin.write(json.dumps(event).encode() + b"\n")
            process.stdin.close()
            answer = process.stdout.readline()
            seconds = time.perf_counter() - started
            process.wait()
            log.seek(0)
            written = log.read().decode()
        if not answer or '"level":"ERROR"' in written:
            raise RuntimeError(f"{folder.name} failed:\n{written}")
        result, *measured = json.loads(answer)
        return Run(result, seconds, *measured)


def function_variables(target: Target) -> dict[str, str]:
    """A function's environment. It has queues of its own, which the sandbox's workers leave alone."""
    backend, environment = target.backend, target.backend.environment
    jobs = backend.sqs.create_queue(QueueName="unpolled-jobs.fifo", Attributes={"FifoQueue": "true"})
    follow_ups = backend.sqs.create_queue(QueueName="unpolled-follow-ups")
    return {
        "AWS_ACCESS_KEY_ID": FAKE_CREDENTIAL,
        "AWS_SECRET_ACCESS_KEY": FAKE_CREDENTIAL,
        "AWS_EC2_METADATA_DISABLED": "true",
        "AWS_CONFIG_FILE": os.devnull,
        "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
        "AWS_ENDPOINT_URL": str(environment.endpoint_url),
        "AWS_LAMBDA_FUNCTION_NAME": "esoz",
        "AWS_REGION": str(environment.region),
        "AWS_DEFAULT_REGION": str(environment.region),
        "POWERTOOLS_SERVICE_NAME": "esoz",
        # As on a machine without time zone files: they must come from the layer.
        "PYTHONTZPATH": "",
        "TABLE_NAME": environment.table_name,
        "BUCKET_NAME": environment.bucket_name,
        "JOB_QUEUE_URL": jobs["QueueUrl"],
        "FOLLOW_UP_QUEUE_URL": follow_ups["QueueUrl"],
        "APPROVAL_CODE_KEY": environment.approval_code_key,
        "CACHE_SECONDS": "30",
        "SIGNATURE_TIMESTAMP_REQUIRED": "true",
    }
