"""The largest that is accepted fits DynamoDB and SQS, by their own way of counting."""

import base64
import json
import random

import pytest

from esoz.jobs.models import Job
from esoz.jobs.task import Task, operation_named
from esoz.protocol import limits
from esoz.protocol.refusals import Refused
from esoz.referrals.models import Referral
from esoz.registry import codes
from esoz.registry.codes import DictionaryCode
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import Party
from esoz.storage.snapshot import Snapshot
from esoz_tools.sample import examples, ids
from tests.safety.mutations import LONGEST_CODES
from tests.support.stack import ACTIVITIES, REFERRALS

# One character, and six bytes in JSON.
WIDEST = "\x01"
CODE = WIDEST * limits.CODE_CHARACTERS


def as_bytes(value, **options):
    return json.dumps(value, **{"ensure_ascii": False, "separators": (",", ":")} | options).encode()


@pytest.fixture(autouse=True)
def within_aws_limits(stack):
    """Checks each call of the test. The sizes of the items that it wrote."""
    sizes, excesses = [], []

    def note(what, size, most):
        if size > most:
            excesses.append((what, size))

    def table_call(params, **_):
        actions = [action for each in params.get("TransactItems", []) for action in each.values()]
        items = [action["Item"] for action in actions if "Item" in action]
        written = [
            sum(len(f"{n}{next(iter(v.values()))}".encode()) for n, v in item.items()) for item in items
        ]
        sizes.extend(written)
        note("item", max(written, default=0), 400 * 1024)
        note("transaction", sum(written), 4 * 1024 * 1024)
        note("actions", len(actions), 100)

    def queue_call(params, **_):
        for message in params.get("Entries", [params]):
            # Far below SQS's limit, since a message holds ids alone.
            note("message", len(message.get("MessageBody", "").encode()), 512)
            note("deduplication id", len(message.get("MessageDeduplicationId", "")), 128)

    hooks = [(stack.backend.table.client, table_call), (stack.backend.sqs, queue_call)]
    for client, hook in hooks:
        client.meta.events.register("provide-client-params", hook)
    yield sizes
    for client, hook in hooks:
        client.meta.events.unregister("provide-client-params", hook)
    assert excesses == []


def padded(make, size):
    """`make(text)` gives JSON with that text in it some number of times. This is `size` bytes of it."""
    growth = len(as_bytes(make(WIDEST))) - len(as_bytes(make("")))
    return as_bytes(make(WIDEST * ((size - len(as_bytes(make("")))) // growth))).ljust(size)


def labelled(concept, text):
    return concept | {"text": text}


def largest_referral(size=limits.NEW_CONTENT_BYTES):
    def make(text):
        def hundred(kind, record_id):
            identifier = examples.reference(kind, record_id)["identifier"]
            return [{"identifier": identifier | {"type": labelled(identifier["type"], text)}}] * 100

        return examples.referral(
            based_on=examples.based_on(),
            reason_reference=hundred("condition", ids.CONDITION),
            supporting_info=hundred("observation", ids.OBSERVATION),
            permitted_resources=hundred("episode_of_care", ids.EPISODE),
        )

    return padded(make, size)


def longest_reason(stack, dictionary):
    stack.put(DictionaryCode(dictionary=dictionary, code=CODE, description="Причина"))
    coding = examples.concept(dictionary, CODE)["coding"] * limits.CODINGS
    return {"coding": coding, "text": WIDEST * limits.LABEL_CHARACTERS}


def used_until_refused(stack, referral_id):
    """Use and release by the operations themselves, since two hundred jobs on moto take too long."""
    clinic, key = stack.specialist, Referral.at(ids.PATIENT, referral_id)
    accepted = stack.request(
        "PATCH", f"/api/service_requests/{referral_id}/actions/use", examples.use_by(clinic), by=clinic
    )
    stack.work()
    job = stack.stored(Job.at(accepted.data["links"][0]["href"].rpartition("/")[2]))
    facts, body = Snapshot(stack.backend), as_bytes(examples.use_by(clinic))
    facts.load(key)

    def run(operation):
        [facts._parsed[key.address]] = operation_named(operation)(Task(job, facts, body)).saved

    with pytest.raises(Refused):  # noqa: PT012
        for _ in range(limits.USES_OF_A_REFERRAL + 1):
            run("release_referral")
            run("use_referral")
    stack.put(facts.need(key))
    return stack.use(referral_id, clinic).refusal


@pytest.mark.parametrize(("name", "uses"), [("ї" * 40, 100), (WIDEST * 300, 40)], ids=["long", "longest"])
def test_the_largest_referral_with_the_longest_histories_can_be_recalled(
    stack, within_aws_limits, name, uses
):
    for actor in (stack.doctor, stack.specialist):
        stack.change(LegalEntity.at(actor.legal_entity_id), name=name)
        stack.change(
            Party.at(actor.party_id), **dict.fromkeys(("first_name", "second_name", "last_name"), name[:100])
        )
    referral_id = stack.create(largest_referral()).ok()[0]["href"].rpartition("/")[2]
    assert used_until_refused(stack, referral_id) == (
        409,
        f"Service request can not be used more than {uses} times",
    )

    content = stack.referral(referral_id) | {
        "status_reason": longest_reason(stack, codes.RECALL_REASONS),
        "explanatory_letter": WIDEST * limits.LETTER_CHARACTERS,
    }
    # As a client that escapes every Ukrainian letter signs it.
    stack.withdraw("recall", referral_id, as_bytes(content, ensure_ascii=True)).ok()
    assert (stack.referral(referral_id)["status"], stack.remaining()) == ("recalled", 10)
    assert max(within_aws_limits) > 300_000


def test_one_byte_more_of_content_is_refused(stack):
    refusal = (422, "Signed content is larger than 131072 bytes", "$.signed_data")
    assert stack.create(as_bytes(examples.referral()).ljust(131_073)).refusal == refusal
    assert stack.create_activity(as_bytes(examples.activity()).ljust(131_073)).refusal == refusal


@pytest.mark.parametrize("ending", ["complete", "cancel"])
def test_the_largest_activity_can_be_ended(stack, within_aws_limits, ending):
    def activity(text):
        reasons = [labelled(examples.concept(codes.ICD10, "E11.9"), text)] * 100
        # Each grows by four bytes when it is stored.
        events = [examples.in_days(2)[:19] + "Z"] * 100
        return examples.activity(reason_code=reasons, scheduled_timing={"event": events})

    def completion(text):
        outcomes = [labelled(examples.concept(codes.ACTIVITY_OUTCOMES, "improved"), text)] * 100
        return examples.activity_completion() | {"outcome_codeable_concept": outcomes}

    url = stack.create_activity(padded(activity, limits.NEW_CONTENT_BYTES)).ok()[0]["href"]
    activity_id = url.removeprefix(f"{ACTIVITIES}/")
    if ending == "complete":
        service = examples.reference("service", ids.OTHER_SERVICE)
        referral_id = stack.created(code=service, based_on=examples.based_on(activity_id))["id"]
        for _ in range(101):
            stack.add_result(referral_id)
        stack.recall(referral_id).ok()
        body = padded(completion, limits.BODY_BYTES)
    else:
        content = stack.activity(activity_id)
        content["detail"]["status_reason"] = longest_reason(stack, codes.ACTIVITY_CANCEL_REASONS)
        body = stack.signed(content)
    stack.write("PATCH", f"{url}/actions/{ending}", body).ok()
    assert max(within_aws_limits) > {"complete": 390_000, "cancel": 145_000}[ending]


def test_the_largest_body_that_does_not_compress_is_stored(stack):
    noise = random.Random(1).randbytes(limits.SIGNED_BODY_BYTES)
    text = base64.b85encode(noise).decode()[: limits.SIGNED_BODY_BYTES - len('{"signed_data":""}')]
    result = stack.write(
        "POST", REFERRALS, as_bytes({"signed_data": text}), headers={"X-Request-ID": "x" * 128}
    )
    assert result.refusal == (422, "Invalid signed content", "$.signed_data")


@pytest.mark.parametrize("code", LONGEST_CODES, ids=["emoji", "grows in upper case"])
def test_the_longest_codes_fit_a_key(stack, watch, code):
    speciality = examples.concept(codes.SPECIALITIES, code)
    quantity = examples.pieces(1) | {"code": code}
    referral = examples.referral(
        "hospitalization", priority=code, performer_type=speciality, quantity=quantity
    )
    assert stack.create(referral).status == 422
    assert stack.get(f"/api/service_requests?requisition={code}").ok() == []

    concept = examples.concept(code, code)
    activity = examples.activity(
        kind="device_request",
        product_reference=None,
        product_codeable_concept=concept,
        reason_code=[concept],
        goal=[concept],
        quantity={"value": 1, "system": code, "code": code},
    )
    assert stack.create_activity(activity).status == 422
    assert watch.long_keys == []
