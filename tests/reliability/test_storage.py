"""A busy DynamoDB and S3, and the shape of every call that a request makes."""

import base64
import json
from contextlib import contextmanager

import pytest

from esoz import clock
from esoz.documents import IndexPartition
from esoz.jobs.models import Job
from esoz.registry.codes import DictionaryCode
from esoz.revocation_lists.refresh import store_list
from esoz.signatures.revocation import RevocationList
from esoz.storage import snapshot, table
from esoz.storage.snapshot import Snapshot
from esoz_tools.sample import examples, ids
from tests.reliability.wire import aws_answer, aws_error, failing, tapped
from tests.reliability.write import GIVEN_UP
from tests.support.aws import TABLE
from tests.support.endpoints import READS, endpoint_named
from tests.support.stack import ACTIVITIES, REFERRALS


def cancelled(*codes):
    return aws_error("TransactionCanceledException", CancellationReasons=[{"Code": code} for code in codes])


THROTTLED = aws_error("ProvisionedThroughputExceededException")
FAULTS = {
    "a throttled read": ("BatchGetItem", THROTTLED),
    "a throttled query": ("Query", aws_error("ThrottlingException")),
    "a throttled commit": ("TransactWriteItems", cancelled("None", "ThrottlingError")),
    "a commit that meets another": ("TransactWriteItems", cancelled("TransactionConflict", "None")),
    "a commit that is still running": ("TransactWriteItems", aws_error("TransactionInProgressException")),
    "a throttled bucket": ("PutObject", aws_error("SlowDown", 503)),
    "a put that meets another": ("PutObject", aws_error("ConditionalRequestConflict", 409)),
    "a throttled queue": ("SendMessageBatch", aws_error("RequestThrottled")),
}


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The attempt of each back-off, in place of its sleep."""
    attempts = []
    for module in (snapshot, table):
        monkeypatch.setattr(module, "back_off", attempts.append)
    return attempts


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_retried_and_is_no_refusal(harness, creation, fault):
    creation.send()
    with failing(harness.backend, *FAULTS[fault], times=3):
        harness.drain()
    creation.check_done()


@pytest.mark.parametrize(("times", "status"), [(5, 202), (6, 500)])
def test_a_commit_that_a_scaling_table_cancels_is_sent_again(harness, stack, times, status):
    with failing(harness.backend, *FAULTS["a throttled commit"], times=times):
        assert stack.request("POST", REFERRALS, stack.signed(examples.referral())).status == status


def test_a_conflict_is_decided_again_within_the_delivery(harness, creation, pauses):
    creation.send()
    with failing(harness.backend, *FAULTS["a commit that meets another"], times=7):
        harness.stack.work()
    creation.check_done()
    assert pauses == [0, 1, 2, 3, 4, 5, 6]


def test_endless_conflicts_leave_the_job_for_the_next_delivery(harness, creation):
    creation.send()
    with failing(harness.backend, *FAULTS["a commit that meets another"]):
        harness.stack.work()
    assert creation.jobs() == [("pending", None)]
    harness.drain()
    creation.check_done()


def test_a_refusal_is_final_even_if_its_cause_goes_away(harness, stack):
    referral = stack.created(based_on=examples.based_on(), quantity=examples.pieces(10))
    accepted = stack.request("POST", REFERRALS, stack.signed(examples.referral(based_on=examples.based_on())))
    [message] = harness.messages("JobQueue")
    stack.work()
    assert harness.messages("JobQueue") == []
    stack.recall(referral["id"]).ok()

    harness.messages("JobQueue").append(message)
    harness.drain()
    assert stack.job_result(accepted).error["rule"] == "activity_exhausted"
    assert stack.remaining() == 10


@contextmanager
def grudging(backend):
    """Each batch read returns half of its keys unprocessed, and each query one item to a page."""

    def shorten(params, **_):
        params["Limit"] = 1

    def hold_back(call, answer):
        if call.operation == "BatchGetItem":
            keys = call.params["RequestItems"][TABLE]["Keys"]
            if left := keys[: len(keys) // 2]:
                items = answer["Responses"][TABLE]
                items[:] = [item for item in items if {"pk": item["pk"], "sk": item["sk"]} not in left]
                answer["UnprocessedKeys"] = {TABLE: {"Keys": left}}

    events = backend.table.client.meta.events
    events.register("provide-client-params.dynamodb.Query", shorten)
    try:
        with tapped(backend, after=hold_back) as calls:
            yield calls
    finally:
        events.unregister("provide-client-params.dynamodb.Query", shorten)


def test_unprocessed_keys_and_paged_queries_change_no_result(harness, write):
    with grudging(harness.backend) as calls:
        write.send()
        harness.drain()
    write.check_done()
    assert all(map(is_consistent, calls))


def test_a_paged_list_and_a_paged_index_are_read_to_the_end(harness, stack):
    created = {stack.created()["id"] for _ in range(3)}
    stack.request("POST", REFERRALS, stack.signed(examples.referral()))
    [job] = [Job.model_validate(job) for job in harness.documents("JOB#") if job["status"] == "pending"]
    twins = [job.changed(id=f"{number:024}") for number in range(4)]
    stack.put(*twins)
    with grudging(harness.backend) as calls:
        assert {referral["id"] for referral in stack.get(REFERRALS).ok()} == created
        assert harness.sweep(minutes=61)["jobs_ended"] == 5
    assert any("ExclusiveStartKey" in call.params and "IndexName" in call.params for call in calls)
    assert harness.jobs().count(GIVEN_UP) == 5


def codes(count):
    return [DictionaryCode(dictionary="sample", code=str(n), description=f"Code {n}") for n in range(count)]


def test_more_keys_than_one_batch_takes_are_all_written_and_read(harness):
    documents, facts = codes(230), Snapshot(harness.backend)
    harness.backend.table.overwrite(documents)
    facts.load(*(document.key() for document in documents))
    assert [facts.get(document.key()) for document in documents] == documents


def test_the_table_reads_any_number_of_keys_and_repeated_ones(harness):
    documents = codes(230)
    harness.backend.table.overwrite(documents)
    addresses = [document.key().address for document in documents]
    assert harness.backend.table.get(addresses[:1] + addresses).keys() == set(addresses)


def test_a_key_with_half_a_surrogate_pair_does_not_spoil_its_batch(harness):
    [code] = codes(1)
    harness.backend.table.overwrite([code])
    assert harness.backend.table.get([("\ud800", "-"), code.key().address]).keys() == {code.key().address}


def test_what_a_busy_table_leaves_unread_is_asked_for_again_after_a_pause(harness, pauses):
    documents = codes(8)
    harness.backend.table.overwrite(documents)
    with grudging(harness.backend):
        rows = harness.backend.table.get([document.key().address for document in documents])
    assert (len(rows), pauses) == (8, [0, 1, 2])


def test_what_a_busy_table_leaves_unwritten_is_sent_again_after_a_pause(harness, stack, pauses):
    def write_one(call):
        if call.operation == "BatchWriteItem":
            first, *rest = call.params["RequestItems"][TABLE]
            stack.aws.dynamodb.batch_write_item(RequestItems={TABLE: [first]})
            return aws_answer(UnprocessedItems={TABLE: rest} if rest else {})
        return None

    with tapped(harness.backend, write_one):
        harness.backend.table.overwrite(codes(5))
    assert [stack.stored(document.key()) for document in codes(5)] == codes(5)
    assert pauses == [0, 1, 2, 3]


def test_the_last_write_of_a_key_in_one_batch_wins(harness, stack):
    [code] = codes(1)
    harness.backend.table.overwrite([code, code.changed(description="Corrected")])
    assert stack.stored(code.key()).description == "Corrected"


def is_consistent(call):
    if call.operation == "BatchGetItem":
        return call.params["RequestItems"][TABLE].get("ConsistentRead") is True
    if call.operation in ("Query", "GetItem"):
        return call.params.get("ConsistentRead") is True and "IndexName" not in call.params
    return call.operation not in ("Scan", "ExecuteStatement", "BatchExecuteStatement")


def test_a_write_reads_consistently_and_stores_everything_with_its_format(harness, write):
    with tapped(harness.backend) as calls:
        write.send()
        harness.deliver("JobQueue")
        items = harness.items()
        harness.drain()
    assert [call.label for call in calls if not is_consistent(call)] == []
    assert {item["format"].value for item in items + harness.items()} == {"1"}
    messages = [m for c in calls for m in c.params.get("Entries", [c.params]) if "MessageBody" in m]
    assert {json.loads(message["MessageBody"])["format"] for message in messages} == {1}
    assert all(
        version.metadata["x-amz-meta-format"] == "1" for [version] in harness.stack.aws.objects().values()
    )


@pytest.mark.parametrize("endpoint", READS, ids=str)
def test_a_route_that_writes_nothing_reads_consistently(stack, call):
    with tapped(stack.backend) as calls:
        assert call.send().status == call.case.status
    assert {each.operation for each in calls} - {"Query"} == {"BatchGetItem"}
    assert all(map(is_consistent, calls))


def transacted(call):
    """(partition, sort key, action) of each item of a transaction."""
    for item in call.params["TransactItems"]:
        [action] = item.values()
        key = action.get("Item") or action["Key"]
        yield key["pk"]["S"], key["sk"]["S"], action


def test_every_item_of_every_commit_has_a_condition(harness, write):
    with tapped(harness.backend) as calls:
        write.send()
        harness.drain()
    actions = [a for call in calls if call.operation == "TransactWriteItems" for *_, a in transacted(call)]
    assert {"ConditionExpression" in action for action in actions} == {True}


@pytest.mark.parametrize(
    ("function", "sorts"),
    [("use_referral", {"ACTIVITY"}), ("create_referral", {"REQUISITION", "RECORD_INDEX"})],
)
def test_a_commit_depends_on_an_owned_item_that_it_only_read(harness, stack, world, function, sorts):
    stack.created()
    endpoint_named(function).arrange(world).send()
    with tapped(harness.backend) as calls:
        harness.deliver("JobQueue")
    [commit] = [call for call in calls if call.operation == "TransactWriteItems"]
    checks = [item["ConditionCheck"] for item in commit.params["TransactItems"] if "ConditionCheck" in item]
    assert {check["Key"]["sk"]["S"].partition("#")[0] for check in checks} == {*sorts, "PLAN_STATUSES"}


def test_writes_for_two_patients_share_no_partition(harness, stack):
    def partitions(patient_id, encounter_id):
        with tapped(harness.backend) as calls:
            content = examples.referral(context=examples.reference("encounter", encounter_id))
            stack.create(content, patient_id=patient_id).ok()
        return {pk for call in calls if call.operation == "TransactWriteItems" for pk, *_ in transacted(call)}

    first, second = (
        partitions(ids.PATIENT, ids.ENCOUNTER),
        partitions(ids.OFFLINE_PATIENT, ids.OFFLINE_ENCOUNTER),
    )
    assert (len(first), first & second) == (6, set())


def test_an_index_is_spread_over_sixteen_partitions(stack):
    with tapped(stack.backend) as calls:
        for _ in range(8):
            stack.request("POST", REFERRALS, stack.signed(examples.referral()))
        list(stack.backend.table.due(IndexPartition.PENDING_JOBS, clock.now()))
    puts = [
        action["Item"] for c in calls if c.operation == "TransactWriteItems" for *_, action in transacted(c)
    ]
    assert len({item["agenda"]["S"] for item in puts if "agenda" in item}) > 1
    assert len({call.label for call in calls if "IndexName" in call.params}) == 16


def test_an_item_of_a_later_format_is_a_fault_and_is_left_alone(harness, write_of, stack):
    write = write_of("cancel_activity")
    write.send()
    sort = f"ACTIVITY#{ids.CARE_PLAN}#{ids.ACTIVITY}"
    key = {"pk": {"S": f"PATIENT#{ids.PATIENT}"}, "sk": {"S": sort}}
    item = stack.aws.dynamodb.get_item(TableName=TABLE, Key=key)["Item"]
    stack.aws.dynamodb.put_item(TableName=TABLE, Item=item | {"format": {"N": "2"}})
    harness.drain()
    assert (write.jobs(), harness.summary()) == ([GIVEN_UP], write.before)
    assert stack.get(f"{ACTIVITIES}/{ids.ACTIVITY}").status == 500


def test_an_object_is_never_overwritten(harness):
    for data in (b"first", b"second"):
        harness.backend.store_once("service_requests/once", data, "text/plain")
    assert [version.value for version in harness.stack.aws.objects()["service_requests/once"]] == [b"first"]


def test_a_refused_rival_does_not_touch_the_original_of_the_same_id(harness, stack):
    content = examples.referral()
    first, second = stack.signed(content), stack.signed(content | {"note": "Інший зміст"})
    for body in (first, second):
        stack.request("POST", REFERRALS, body)
    harness.drain()
    [name] = harness.linked_originals()
    assert harness.jobs() == [("processed", 200), ("failed", 409)]
    assert stack.originals() == {name: base64.b64decode(first["signed_data"])}


def test_a_revocation_list_that_cannot_be_fetched_is_a_fault_and_no_verdict(harness, creation):
    authority = harness.stack.authority
    store_list(harness.backend, RevocationList.from_crl(authority.crl(), [authority.certificate]))
    creation.send()
    with failing(harness.backend, "GetObject"):
        harness.stack.work()
    assert creation.jobs() == [("pending", None)]
    harness.drain()
    creation.check_done()
