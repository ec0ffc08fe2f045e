"""Who may write a referral at all."""

from datetime import datetime, timedelta

from esoz import clock
from esoz.auth.models import Actor
from esoz.documents import Facts, Read
from esoz.protocol.refusals import Refusal
from esoz.registry import settings
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import Party, User

PARTY_NOT_VERIFIED = Refusal("party_not_verified", 403, "Access denied. Party is not verified")
PARTY_DECEASED = Refusal("party_deceased", 403, "Access denied. Party is deceased")
PARTY_UNKNOWN = Refusal("party_unknown", 403, "Access denied. Party is not found")
LEGAL_ENTITY_NOT_ALLOWED = Refusal(
    "legal_entity_not_allowed", 409, "Action is not allowed for the legal entity"
)
NOT_THE_USERS_EMPLOYEE = Refusal(
    "not_the_users_employee", 409, "Employees related to this party_id not in current MSP"
)

WRITER_SETTINGS: tuple[Read, ...] = (
    settings.BLOCK_UNVERIFIED_PARTIES.key,
    settings.UNVERIFIED_PARTY_DAYS.key,
    settings.BLOCK_DECEASED_PARTIES.key,
    settings.ALLOWED_LEGAL_ENTITY_TYPES.key,
)


def check_writer(facts: Facts, actor: Actor, now: datetime, *, needs_nhs_verification: bool = False) -> None:
    user = facts.get(User.at(actor.user_id))
    if user is None:
        raise PARTY_UNKNOWN()
    if settings.BLOCK_UNVERIFIED_PARTIES.read(facts) and _is_unverified_too_long(facts, user.party, now):
        raise PARTY_NOT_VERIFIED()
    if settings.BLOCK_DECEASED_PARTIES.read(facts) and user.party.deceased:
        raise PARTY_DECEASED()
    if not legal_entity_may_write(facts, actor.legal_entity_id) or (
        needs_nhs_verification and not facts.need(LegalEntity.at(actor.legal_entity_id)).nhs_verified
    ):
        raise LEGAL_ENTITY_NOT_ALLOWED()


def legal_entity_may_write(facts: Facts, legal_entity_id: str) -> bool:
    legal_entity = facts.get(LegalEntity.at(legal_entity_id))
    allowed_types = settings.ALLOWED_LEGAL_ENTITY_TYPES.read(facts)
    return legal_entity is not None and legal_entity.active and legal_entity.type in allowed_types


def _is_unverified_too_long(facts: Facts, party: Party, now: datetime) -> bool:
    if party.verification_status != "NOT_VERIFIED":
        return False
    grace_began = clock.kyiv_date(now) - timedelta(days=settings.UNVERIFIED_PARTY_DAYS.read(facts))
    return party.updated_at is None or clock.kyiv_date(party.updated_at) <= grace_began
