from esoz.api.endpoint import Call, Path
from esoz.api.envelope import Answer
from esoz.api.lookup import existing_patient
from esoz.api.verdicts import prequalified, urgent
from esoz.documents import Read
from esoz.referrals.case import NewReferral
from esoz.referrals.requests.content import PrequalifyReferralBody
from esoz.referrals.rules.order import ACCESS_CHECKS, PREQUALIFY_RULES
from esoz.referrals.rules.programs import program_reads, rejection
from esoz.referrals.rules.writers import WRITER_SETTINGS, check_writer
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import User
from esoz.registry.patients import Patient


def prequalify_reads(path: Path) -> list[Read]:
    return [Patient.at(path["patient_id"]), *WRITER_SETTINGS]


def prequalify(call: Call[PrequalifyReferralBody]) -> Answer:
    facts, actor = call.facts, call.actor
    facts.load(User.at(actor.user_id), LegalEntity.at(actor.legal_entity_id))
    check_writer(facts, actor, call.now)
    draft, programs = call.input.service_request, call.input.programs
    patient = existing_patient(call)
    case = NewReferral(draft, facts, actor, patient.id, call.now)
    facts.load(*case.first_reads(), *program_reads(draft.code, programs), *patient.third_persons())
    facts.load(*case.second_reads())
    facts.load(*case.third_reads())

    verdicts = prequalified(
        call.request,
        facts,
        (refused.under("$.service_request") for refused in PREQUALIFY_RULES.broken(case)),
        ACCESS_CHECKS,
        programs,
        lambda program, _: rejection(facts, draft.code, case.activity, program),
    )
    method_id = draft.inform_with.auth_method_id if draft.inform_with else None
    return Answer(verdicts, beside=urgent(facts, patient, call.now, method_id))
