"""The catalog of services, and the programs that pay for them."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, Self

from pydantic import Field

from esoz.catalog.models.view import View
from esoz.protocol.scalars import Amount, Constant, Uuid, optional
from esoz.registry.listings import comparable
from esoz.registry.products import Service
from esoz.registry.program_products import ProgramService
from esoz.registry.programs import ProgramSettings

# eHealth's tree has four levels. This bounds one that was loaded with a loop or an endless chain.
_MOST_GROUPS_ABOVE = 10


class ServiceView(View):
    """A service, or a group with what this page has of its contents."""

    id: Uuid = Field(description="What a referral's `code` refers to.")
    name: str = Field(description="The name in the catalog.")
    code: str = Field(description="The code in the classifier.")
    is_active: bool = Field(description="False if it has been withdrawn.")
    request_allowed: bool = Field(description="Whether a referral may ask for it.")
    category: str | None = optional("The category that a referral for it must have.")
    is_composition: bool | None = optional("Whether the service is made of others.")
    parent_id: Uuid | None = optional("The composite service of which it is a part.")
    groups: "list[ServiceView] | None" = optional("A group's subgroups. A service has no such field.")
    services: "list[ServiceView] | None" = optional("A group's services. A service has no such field.")


class Placed(NamedTuple):
    """A service or a group at one place in the tree."""

    # The groups above it from the top down, and then itself.
    path: tuple[Service, ...]
    # Its own, ready to be searched.
    name: str
    code: str


def tree_order(services: Iterable[Service]) -> list[Placed]:
    """Each group comes before its contents. What names no loaded group stands at the top."""
    services = list(services)
    groups = {each.id: each for each in services if each.kind == "service_group"}
    placed = [
        Placed(path, comparable(each.name), comparable(each.code))
        for each in services
        for path in _paths(each, groups)
    ]
    return sorted(placed, key=lambda place: [(each.code, each.id) for each in place.path])


def _paths(service: Service, groups: Mapping[str, Service]) -> Iterator[tuple[Service, ...]]:
    holders = [groups[each] for each in dict.fromkeys(service.group_ids or ()) if each in groups]
    if not holders:
        yield (service,)
    for holder in holders:
        path = [service]
        group: Service | None = holder
        while group and len(path) <= _MOST_GROUPS_ABOVE and not any(group is each for each in path):
            path.insert(0, group)
            group = groups.get(group.group_ids[0]) if group.group_ids else None
        yield tuple(path)


def as_tree(places: Iterable[Placed]) -> list[dict[str, Any]]:
    top: list[dict[str, Any]] = []
    nodes: dict[tuple[str, ...], dict[str, Any]] = {}
    for place in places:
        above: tuple[str, ...] = ()
        for each in place.path:
            is_group = each.kind == "service_group"
            here = (*above, each.key().partition)
            if here not in nodes:
                contents: dict[str, Any] = {"groups": [], "services": []} if is_group else {}
                nodes[here] = ServiceView.of(each, **contents).render()
                (nodes[above]["groups" if is_group else "services"] if above else top).append(nodes[here])
            above = here
    return top


class ProgramView(View):
    id: Uuid = Field(description="What a referral's or an activity's `program` refers to.")
    name: str = Field(description="The official name.")
    type: Constant = Field(description="SERVICE, MEDICATION or DEVICE.")
    is_active: bool = Field(description="False if it has ended.")
    medical_program_settings: ProgramSettings = Field(description="The conditions on which it pays.")
    funding_source: str | None = optional("A code of FUNDING_SOURCE.")
    mr_blank_type: str | None = optional("The form of its prescriptions, a code of MR_BLANK_TYPES.")
    medication_request_allowed: bool | None = optional("Whether medications may be prescribed under it.")
    medication_dispense_allowed: bool | None = optional("Whether medications may be dispensed under it.")


class ProgramServiceView(View):
    id: Uuid = Field(description="What `program_service` refers to when a referral is completed.")
    medical_program_id: Uuid = Field(description="The program that pays.")
    service_id: Uuid | None = Field(description="Null if the program pays for a group.")
    service_group_id: Uuid | None = Field(description="Null if the program pays for one service.")
    consumer_price: Amount | None = Field(description="The price in hryvnias.")
    description: str | None = Field(description="The program's note on the service.")
    request_allowed: bool = Field(description="Whether a referral under the program may ask for it.")
    is_active: bool = Field(description="False if the program has stopped paying for it.")

    @classmethod
    def from_record(cls, record: ProgramService, is_group: bool) -> Self:
        """A record has one field for the id of a service or a group, and an answer has two."""
        return cls.of(
            record,
            medical_program_id=record.program_id,
            service_id=None if is_group else record.service_id,
            service_group_id=record.service_id if is_group else None,
        )
