"""Who may write in a care plan."""

from esoz.approvals.access import ACCESS_DENIED, Access
from esoz.auth.models import Actor
from esoz.care_plans.models import CarePlan
from esoz.documents import Facts
from esoz.protocol.refusals import Refusal
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.settings import ALLOWED_LEGAL_ENTITY_TYPES

LEGAL_ENTITY_NOT_ACTIVE = Refusal(
    "legal_entity_not_active", 409, "client_id refers to legal entity that is not active"
)
LEGAL_ENTITY_TYPE_NOT_ALLOWED = Refusal(
    "legal_entity_type_not_allowed",
    409,
    "client_id refers to legal entity with type that is not allowed to create medical events transactions",
)
NOT_MANAGING_ORGANIZATION = Refusal(
    "not_managing_organization", 422, "User is not allowed to create care plan activity for this care plan"
)


def legal_entity_may_write(facts: Facts, actor: Actor) -> None:
    legal_entity = facts.get(LegalEntity.at(actor.legal_entity_id))
    if legal_entity is None or not legal_entity.active:
        raise LEGAL_ENTITY_NOT_ACTIVE()
    if legal_entity.type not in ALLOWED_LEGAL_ENTITY_TYPES.read(facts):
        raise LEGAL_ENTITY_TYPE_NOT_ALLOWED()


def user_may_write_in(plan: CarePlan, access: Access) -> None:
    if not access.writers_of(plan.id):
        raise ACCESS_DENIED()
    if plan.managing_organization_id != access.actor.legal_entity_id:
        raise NOT_MANAGING_ORGANIZATION.at("$.care_plan.identifier.value")
