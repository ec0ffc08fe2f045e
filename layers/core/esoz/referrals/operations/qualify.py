from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.api.verdicts import verdicts_on
from esoz.observability import audit
from esoz.referrals.activities import activity_of
from esoz.referrals.lookup import located
from esoz.referrals.models import Referral
from esoz.referrals.requests.bodies import QualifyBody
from esoz.referrals.rules.programs import program_reads, rejection
from esoz.referrals.rules.qualify import basis_reads, basis_still_holds
from esoz.referrals.rules.writers import LEGAL_ENTITY_NOT_ALLOWED, legal_entity_may_write
from esoz.referrals.states import QUALIFY
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.settings import ALLOWED_LEGAL_ENTITY_TYPES


def qualify(call: Call[QualifyBody]) -> Answer:
    facts, programs = call.facts, call.input.programs
    locator = located(call)
    key = Referral.at(locator.patient_id, locator.id)
    facts.load(key, LegalEntity.at(call.actor.legal_entity_id), ALLOWED_LEGAL_ENTITY_TYPES.key)
    referral = facts.need(key)
    facts.load(*basis_reads(referral), *program_reads(referral.code, programs))

    if not legal_entity_may_write(facts, call.actor.legal_entity_id):
        raise LEGAL_ENTITY_NOT_ALLOWED()
    referral.check_may(QUALIFY)
    basis_still_holds(facts, referral, call.now)
    activity = activity_of(facts, referral.patient_id, referral.based_on)
    verdicts = verdicts_on(
        facts, programs, lambda program, _: rejection(facts, referral.code, activity, program)
    )
    audit("qualify_referral", [referral.id], call.actor.user_id, call.actor.legal_entity_id)
    return Answer(verdicts)
