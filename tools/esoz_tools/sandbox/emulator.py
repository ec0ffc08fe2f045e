"""ministack and its data. This and functions.py know its insides, which is why its version is pinned.

Its own persistence saves only on a clean stop, and saves the old code with the data. So each start deploys
afresh, and each write is copied to the store before it is answered.
"""

import json
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

from ministack.app import app
from ministack.services import dynamodb, kms, lambda_svc, s3, sns
from samtranslator.swagger import swagger

from esoz import clock
from esoz_tools.sandbox import files
from esoz_tools.sandbox.asgi import Receive, Reply, Scope, Send, headers_of, is_local
from esoz_tools.sandbox.deployment import BUCKET, TABLE
from esoz_tools.sandbox.functions import Processes
from esoz_tools.sandbox.store import Store

_Answer = tuple[int, dict[str, str], bytes]
_TABLE_WRITES = ("PutItem", "UpdateItem", "DeleteItem", "BatchWriteItem", "TransactWriteItems")


class Emulator:
    """An ASGI application. A process can have one."""

    def __init__(self, directory: Path, store: Store) -> None:
        self._store = store
        self._log = (directory / files.FUNCTION_LOG).open("wb", buffering=0)
        self._dynamodb, dynamodb.handle_request = dynamodb.handle_request, self._keeping_items
        self._s3, s3.handle_request = s3.handle_request, self._keeping_objects
        self._sns, sns.handle_request = sns.handle_request, self._keeping_sms
        lambda_svc._emit_lambda_logs = self._write_log
        # SAM would copy the API's whole definition twice for each route, a sixth of the start's time.
        swagger._deepcopy = lambda definition: definition
        # A query would check its condition's syntax again for each item, an eighth of the time under load.
        dynamodb._condition_syntax_error = lru_cache(dynamodb._condition_syntax_error)
        self._processes = Processes(directory)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # Left alone, ministack lets any web page call it, and whoever can call it can run code.
        if scope["type"] == "lifespan" or (scope["type"] == "http" and not _from_a_browser(scope)):
            await app(scope, receive, send)
        elif scope["type"] == "http":
            await Reply(403, [], b"The emulator does not serve browsers.\n").send(send)

    async def restore(self) -> None:
        """Once the stack is deployed, and before anything reads its table."""
        table = dynamodb._tables[TABLE]
        for pk, sk, item in self._store.items():
            table["items"][pk][sk] = item
        table["ItemCount"] = sum(map(len, table["items"].values()))
        # It is rebuilt on demand.
        table.pop(dynamodb._INDEX_MEMBERS, None)
        # Each deployment makes a new key, which would void the codes already sent. They are no secret here.
        for key in kms._keys.values():
            key["_hmac_key"] = bytes(32)
        for path, headers, body in self._store.objects():
            status, _, _ = await self._s3("PUT", path, headers, body, {}, internal=True)
            if status != 200:
                raise RuntimeError(f"the emulator answered {status} to the stored object {path}")

    def clear(self) -> None:
        """Empties the table, the bucket and the SMS inbox."""
        self._store.clear()
        table = dynamodb._tables[TABLE]
        table["items"].clear()
        table["ItemCount"] = 0
        table.pop(dynamodb._INDEX_MEMBERS, None)
        bucket = s3._buckets[BUCKET]
        for name in list(bucket["objects"]):
            s3._purge_current_object(BUCKET, name, bucket)
        s3._object_versions.clear()

    async def _keeping_items(
        self, method: str, path: str, headers: dict[str, str], body: bytes, query: Any
    ) -> _Answer:
        answer: _Answer = await self._dynamodb(method, path, headers, body, query)
        if answer[0] == 200 and headers.get("x-amz-target", "").endswith(_TABLE_WRITES):
            self._store.keep_items(
                (pk, sk, dynamodb._tables[TABLE]["items"].get(pk, {}).get(sk))
                for pk, sk in _written(json.loads(body))
            )
        return answer

    async def _keeping_objects(
        self, method: str, path: str, headers: dict[str, str], body: bytes, query: Any, **options: Any
    ) -> _Answer:
        answer: _Answer = await self._s3(method, path, headers, body, query, **options)
        if answer[0] < 300 and path.startswith(f"/{BUCKET}/") and not query:
            if method == "PUT":
                kept = {k: v for k, v in headers.items() if k.startswith(("content-type", "x-amz-meta-"))}
                self._store.keep_object(path, kept, body)
            elif method == "DELETE":
                self._store.drop_object(path)
        return answer

    async def _keeping_sms(
        self, method: str, path: str, headers: dict[str, str], body: bytes, query: Any
    ) -> _Answer:
        answer: _Answer = await self._sns(method, path, headers, body, query)
        form = dict(parse_qsl(body.decode(errors="replace")))
        if answer[0] == 200 and form.get("Action") == "Publish" and "PhoneNumber" in form:
            self._store.keep_sms(
                form["PhoneNumber"], form.get("Message", ""), clock.format_instant(clock.now())
            )
        return answer

    def _write_log(self, function: Any, request_id: str, text: str, *_: Any, **__: Any) -> None:
        """To a file, where ministack would hold every line in memory for good."""
        if text:
            self._log.write(f"{text}\n".encode(errors="replace"))


def _from_a_browser(scope: Scope) -> bool:
    headers = headers_of(scope)
    return "origin" in headers or "sec-fetch-site" in headers or not is_local(headers.get("host", ""))


def _written(request: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """The keys in the stack's table that a write request names."""
    actions = [request, *(action for each in request.get("TransactItems", []) for action in each.values())]
    writes = [action for action in actions if action.get("TableName") == TABLE]
    writes += [write for each in request.get("RequestItems", {}).get(TABLE, []) for write in each.values()]
    for write in writes:
        key = write.get("Item") or write["Key"]
        yield key["pk"]["S"], key["sk"]["S"]
