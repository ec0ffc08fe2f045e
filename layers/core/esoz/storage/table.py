"""The one table. Every item wraps a JSON document, so one pynamodb connection serves all.

`Item` declares the attributes, but no call goes through it: a model builds a client of its own, and an
instance for each document would be a quarter of a job's CPU time.
"""

import random
import secrets
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from itertools import count, islice
from typing import Any

from pynamodb.attributes import NumberAttribute, TTLAttribute, UnicodeAttribute
from pynamodb.connection import Connection
from pynamodb.connection.base import MetaTable
from pynamodb.exceptions import TransactWriteError
from pynamodb.expressions.condition import Condition
from pynamodb.models import Model
from pynamodb.pagination import ResultIterator

from esoz import clock
from esoz.documents import FORMAT, Address, Document, IndexPartition, Row, Rows
from esoz.storage.environment import Environment
from esoz.storage.sdk import tune_session, tune_table_client

CONNECT_SECONDS = 1
READ_SECONDS = 3
RETRIES = 2
CONNECTIONS = 16
# For a bulk load. The pool opens them only as they are needed.
MOST_CONNECTIONS = 32
KEYS_IN_A_BATCH = 100
_WRITES_IN_A_BATCH = 25
_INDEX = "agenda"
# A table cancels transactions for these reasons while it scales, and the SDK does not retry that.
_THROTTLED = {"ThrottlingError", "ProvisionedThroughputExceeded"}
# As `back_off` counts them: the first pause is up to 80 ms, and the last up to a second.
_THROTTLED_ATTEMPTS = range(3, 9)

# An `Item`, or its key, as DynamoDB writes it.
_Attributes = dict[str, dict[str, str]]


class Conflict(Exception):
    """Something that the decision read has changed since. Nothing was written."""


class UnknownFormat(Exception):
    """A later release wrote the item."""


class Item(Model):
    pk = UnicodeAttribute(hash_key=True)
    sk = UnicodeAttribute(range_key=True)
    format = NumberAttribute()
    # Random and not a counter, so that an item deleted and made again never looks unchanged.
    revision = UnicodeAttribute()
    doc = UnicodeAttribute()
    ttl = TTLAttribute(null=True)
    # The keys of the index by due time.
    agenda = UnicodeAttribute(null=True)
    due = UnicodeAttribute(null=True)


class Table:
    def __init__(self, environment: Environment) -> None:
        self._name = environment.table_name
        self._connection = Connection(
            region=environment.region,
            host=environment.endpoint_url,
            aws_access_key_id=environment.access_key_id,
            aws_secret_access_key=environment.secret_access_key,
            connect_timeout_seconds=CONNECT_SECONDS,
            read_timeout_seconds=READ_SECONDS,
            max_retry_attempts=RETRIES,
            max_pool_connections=MOST_CONNECTIONS,
        )
        self._connection.add_meta_table(_schema(self._name))
        self.session = self._connection.session
        tune_session(self.session)
        # Made now, or parallel first reads would each build a client.
        self.client = self._connection.client
        tune_table_client(self.client)

    def get(self, addresses: Sequence[Address]) -> Rows:
        rows: Rows = {}
        # DynamoDB refuses a batch that names a key twice.
        keys = list(map(_key, dict.fromkeys(addresses)))
        for start in range(0, len(keys), KEYS_IN_A_BATCH):
            rows |= _rows(self._read_batch(keys[start : start + KEYS_IN_A_BATCH]))
        return rows

    def query(self, partition: str, prefix: str) -> Rows:
        condition = Item.sk.startswith(prefix) if prefix else None
        return _rows(self._query(partition, condition, consistent_read=True))

    def last_between(self, partition: str, low: str, high: str, most: int) -> Rows:
        """Of the items whose sort keys lie in that range, the last ones."""
        options = {"consistent_read": True, "scan_index_forward": False, "limit": most}
        return _rows(islice(self._query(partition, Item.sk.between(low, high), **options), most))

    def due(self, partition: IndexPartition, until: datetime) -> Iterator[Address]:
        """Candidates only: the index lags, so read each item before acting on it."""
        condition = Item.due <= clock.format_instant(until)
        for shard in partition.shards():
            yield from map(_address, self._query(shard, condition, index_name=_INDEX))

    def transact(
        self, saved: Sequence[Document], removed: Sequence[Address], expected: Mapping[Address, Row | None]
    ) -> None:
        """All or nothing, and only while each expected item is as it was read (None: absent)."""
        guards = {address: {"TableName": self._name, **_unchanged(row)} for address, row in expected.items()}
        puts = [{"Item": item, **guards.pop(_address(item))} for item in _wrapped(saved)]
        deletes = [{"Key": _key(address), **guards.pop(address)} for address in removed]
        checks = [{"Key": _key(address), **guard} for address, guard in guards.items()]
        for attempt in _THROTTLED_ATTEMPTS:
            try:
                self._connection.transact_write_items(checks, deletes, puts, update_items=())
                return
            except TransactWriteError as error:
                reasons = {reason.code for reason in error.cancellation_reasons if reason}
                if reasons & {"ConditionalCheckFailed", "TransactionConflict"}:
                    raise Conflict from error
                if not reasons & _THROTTLED or attempt == _THROTTLED_ATTEMPTS[-1]:
                    raise
            back_off(attempt)

    def overwrite(self, saved: Iterable[Document], removed: Iterable[Address] = ()) -> None:
        """In batches and unconditionally, so never for what a rule decided. The last write of a key wins."""
        # By address, since DynamoDB refuses a batch that names a key twice.
        batch: dict[Address, dict[str, Any]] = {}
        for address, write in _writes(saved, removed):
            batch[address] = write
            if len(batch) == _WRITES_IN_A_BATCH:
                self._write_batch(list(batch.values()))
                batch.clear()
        if batch:
            self._write_batch(list(batch.values()))

    def _query(self, partition: str, condition: Condition | None, **options: Any) -> Iterator[_Attributes]:
        return ResultIterator(self._connection.query, (self._name, partition, condition), options)

    def _read_batch(self, keys: list[Any]) -> Iterator[_Attributes]:
        """This loop ends: a call that can read nothing raises."""
        for attempt in count():
            answer = self._connection.batch_get_item(self._name, keys, consistent_read=True)
            yield from answer["Responses"].get(self._name, ())
            if not (keys := answer["UnprocessedKeys"].get(self._name, {}).get("Keys")):
                return
            back_off(attempt)

    def _write_batch(self, writes: list[dict[str, Any]]) -> None:
        """pynamodb's own batch sends what a busy table left over once more, at once, and then gives up.

        This loop ends: a call that can write nothing raises.
        """
        unprocessed = {self._name: writes}
        for attempt in count():
            answer = self._connection.dispatch("BatchWriteItem", {"RequestItems": unprocessed})
            if not (unprocessed := answer.get("UnprocessedItems", {})):
                return
            back_off(attempt)


def back_off(attempt: int) -> None:
    time.sleep(random.uniform(0, min(0.01 * 2**attempt, 1)))


def _schema(name: str) -> MetaTable:
    """The keys as DescribeTable gives them, which spares that call."""

    def key_schema(partition: str, sort: str) -> list[dict[str, str]]:
        return [{"AttributeName": partition, "KeyType": "HASH"}, {"AttributeName": sort, "KeyType": "RANGE"}]

    attributes = Item.get_attributes().items()
    return MetaTable(
        {
            "TableName": name,
            "AttributeDefinitions": [
                {"AttributeName": n, "AttributeType": a.attr_type} for n, a in attributes
            ],
            "KeySchema": key_schema("pk", "sk"),
            "GlobalSecondaryIndexes": [{"IndexName": _INDEX, "KeySchema": key_schema("agenda", "due")}],
        }
    )


def _key(address: Address) -> _Attributes:
    return {"pk": {"S": address[0]}, "sk": {"S": address[1]}}


def _address(item: _Attributes) -> Address:
    return item["pk"]["S"], item["sk"]["S"]


def _wrapped(documents: Iterable[Document]) -> Iterator[_Attributes]:
    """With one revision for all: each draw lets go of the interpreter's lock, which slows a bulk load."""
    revision = secrets.token_hex(8)
    return (_wrap(document, revision) for document in documents)


def _wrap(document: Document, revision: str) -> _Attributes:
    address = document.key().address
    item = _key(address) | {
        "format": {"N": str(FORMAT)},
        "revision": {"S": revision},
        "doc": {"S": document.stored_text()},
    }
    if kept_until := document.kept_until():
        item["ttl"] = {"N": str(int(kept_until.timestamp()))}
    if listed := document.index_entry():
        item["agenda"] = {"S": listed[0].shard_of("".join(address))}
        item["due"] = {"S": clock.format_instant(listed[1])}
    return item


def _row(item: _Attributes) -> Row:
    stored_format = int(item["format"]["N"])
    if stored_format > FORMAT:
        raise UnknownFormat(f"this release reads format {FORMAT}, and the item has format {stored_format}")
    return Row(item["doc"]["S"], item["revision"]["S"])


def _rows(items: Iterable[_Attributes]) -> Rows:
    return {_address(item): _row(item) for item in items}


def _writes(
    saved: Iterable[Document], removed: Iterable[Address]
) -> Iterator[tuple[Address, dict[str, Any]]]:
    for item in _wrapped(saved):
        yield _address(item), {"PutRequest": {"Item": item}}
    for address in removed:
        yield address, {"DeleteRequest": {"Key": _key(address)}}


def _unchanged(row: Row | None) -> dict[str, Any]:
    if row is None:
        return {"ConditionExpression": "attribute_not_exists(pk)"}
    return {
        "ConditionExpression": "#revision = :read",
        "ExpressionAttributeNames": {"#revision": "revision"},
        "ExpressionAttributeValues": {":read": {"S": row.revision}},
    }
