"""Records a backend's AWS calls through botocore's hooks."""

import copy
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from esoz.storage.backend import Backend


@dataclass
class AwsCall:
    service: str
    operation: str
    parameters: dict[str, Any]
    # Made by another thread, while the request's own thread made one too.
    alongside: bool
    answer: dict[str, Any] = field(default_factory=dict)

    @property
    def items_read(self) -> list[dict[str, Any]]:
        batches = self.answer.get("Responses", {}).values()
        return [*self.answer.get("Items", ()), *(item for batch in batches for item in batch)]


@dataclass
class Recording:
    calls: list[AwsCall] = field(default_factory=list)

    @property
    def round_trips(self) -> int:
        return sum(not call.alongside for call in self.calls)

    @property
    def items_read(self) -> int:
        return sum(len(call.items_read) for call in self.calls)


@contextmanager
def recorded(backend: Backend) -> Iterator[Recording]:
    recording, own_thread = Recording(), threading.get_ident()

    def before(params: dict[str, Any], model: Any, context: dict[str, Any], **_: object) -> None:
        service, alongside = model.service_model.service_name, threading.get_ident() != own_thread
        context["recorded"] = AwsCall(service, model.name, copy.deepcopy(params), alongside)
        recording.calls.append(context["recorded"])

    def after(parsed: dict[str, Any], context: dict[str, Any], **_: object) -> None:
        context["recorded"].answer = parsed

    clients: list[Any] = [
        backend.table.client,
        backend.s3,
        backend.sqs,
        backend.sns,
        backend.kms,
        backend.secrets,
    ]
    for client in clients:
        client.meta.events.register("provide-client-params", before)
        client.meta.events.register("after-call", after)
    try:
        yield recording
    finally:
        for client in clients:
            client.meta.events.unregister("provide-client-params", before)
            client.meta.events.unregister("after-call", after)
