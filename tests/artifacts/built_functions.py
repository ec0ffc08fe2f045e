"""Runs every function from the built artifact alone, so that a missing dependency shows."""

import re
import sys
from pathlib import Path

from esoz.protocol import prebuilt
from esoz_tools.sample import examples, ids
from tests.artifacts.artifact import LAYER, Artifact
from tests.artifacts.sample_events import SampleEvents, sample_events
from tests.artifacts.sign_in import callback, configured_provider, first_visit
from tests.support.endpoints import CASES, one_for_each_function
from tests.support.world import World

JOB_MODELS = "esoz.jobs.models"
# What would slow a cold start. An API function may load only those that its case's `imports` name.
SLOW_IMPORTS = {
    "cryptography",
    JOB_MODELS,
    *(module for case, _ in CASES for module in case.imports),
}


def require(holds: object, what: str) -> None:
    if not holds:
        sys.exit(f"FAILED  {what}")
    print(f"ok  {what}")


def check_api_functions(samples: SampleEvents, artifact: Artifact) -> None:
    for endpoint in one_for_each_function():
        function, case = endpoint.route.function, endpoint.case
        run = artifact.run(function, endpoint.arrange(World.on_sandbox(samples.sandbox)).event())
        status = run.result["statusCode"]
        needed = {*case.imports, JOB_MODELS} if endpoint.queues_a_job else set(case.imports)
        needless = sorted(SLOW_IMPORTS.intersection(run.modules) - needed)
        require(
            status == case.status and not needless,
            f"{function}: {status}, needless modules: {needless or 'none'}",
        )


def check_a_signed_referral(samples: SampleEvents, artifact: Artifact) -> None:
    content = examples.referral(context=examples.reference("encounter", ids.SECOND_ENCOUNTER))
    accepted = artifact.run("create_referral", samples.creation(content)).envelope
    require(artifact.run("worker", samples.work_on(accepted)).accelerated, "worker: it has the C accelerator")
    job = artifact.run("get_job", samples.work_on(accepted, "get_job")).envelope["data"]
    require(job["status"] == "processed", f"worker: a DSTU-signed, timestamped referral is {job['status']}")
    artifact.run("notifier", samples.work_on(accepted, "notifier"))
    number = samples.doctor.get_referral(ids.PATIENT, content["id"])["requisition"]
    require(any(number in sms["text"] for sms in samples.sandbox.sms()), "notifier: its SMS is sent")


def check_sign_in(samples: SampleEvents, artifact: Artifact) -> None:
    sandbox = samples.sandbox
    run = artifact.run("sign_in", first_visit(sandbox))
    require(run.result["statusCode"] == 404 and "joserfc" not in run.modules, "sign_in: it is off by default")
    with configured_provider(sandbox) as (provider, variables):
        artifact.variables |= variables
        sent = artifact.run("sign_in", first_visit(sandbox)).result
        headers = artifact.run("sign_in", callback(sandbox, provider, sent)).result["headers"]
    with_a_code = f"{sandbox.actors['doctor']['redirect_uri']}?code="
    require(headers.get("Location", "").startswith(with_a_code), "sign_in: a provider's user gets a code")


def check_aws_clients(artifact: Artifact) -> None:
    """Also those that only a rare path makes."""
    source = "".join(path.read_text(encoding="utf-8") for path in (LAYER / "esoz").rglob("*.py"))
    # pynamodb makes DynamoDB's.
    services = sorted({"dynamodb", *re.findall(r'client\(\s*"([a-z0-9-]+)"', source)})
    made = artifact.run_folder(Path(__file__).with_name("aws_clients"), services).result
    require(made == services, f"the layer can make a client of {', '.join(made)}")


def main() -> None:
    with sample_events() as samples:
        artifact = Artifact(samples.sandbox.target)
        require(any(LAYER.rglob(prebuilt.FILE.name)), "the layer has its models' schemas")
        check_aws_clients(artifact)
        check_api_functions(samples, artifact)
        check_a_signed_referral(samples, artifact)
        check_sign_in(samples, artifact)
        for function in ("expire_referrals", "sweeper", "refresh_revocation_lists"):
            result = artifact.run(function, samples.event(function)).result
            require(not any(result.values()), f"{function}: {result}")


if __name__ == "__main__":
    main()
