from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.api.verdicts import prequalified, urgent
from esoz.approvals.access import Access
from esoz.care_plans.case import NewActivity
from esoz.care_plans.requests import PrequalifyActivityBody
from esoz.care_plans.rules.authority import legal_entity_may_write
from esoz.care_plans.rules.order import ACCESS_CHECKS, NEW_ACTIVITY_RULES
from esoz.care_plans.rules.programs import rejection
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.settings import ALLOWED_LEGAL_ENTITY_TYPES


def prequalify(call: Call[PrequalifyActivityBody]) -> Answer:
    facts, body = call.facts, call.input
    access = Access(facts, call.actor, call.path["patient_id"], call.now)
    case = NewActivity(body.activity, body.programs, access, call.path["care_plan_id"])
    facts.load(
        LegalEntity.at(call.actor.legal_entity_id), ALLOWED_LEGAL_ENTITY_TYPES.key, *case.first_reads()
    )
    legal_entity_may_write(facts, call.actor)
    facts.load(*case.second_reads())
    facts.load(*case.third_reads())
    verdicts = prequalified(
        call.request,
        facts,
        (refused.under("$.activity") for refused in NEW_ACTIVITY_RULES.broken(case)),
        ACCESS_CHECKS,
        body.programs,
        lambda program, path: rejection(case, program, path),
    )
    return Answer(verdicts, beside=urgent(facts, case.patient, call.now))
