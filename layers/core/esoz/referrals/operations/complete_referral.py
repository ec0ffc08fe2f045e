from esoz.jobs.task import Outcome, Task
from esoz.protocol.refusals import not_in_enum
from esoz.records.store import RECORD_NOT_FOUND, Records, first_reads, names_in
from esoz.referrals.operations.jobs import link_to, load_for_completion, referral_of
from esoz.referrals.requests.bodies import CompleteBody
from esoz.referrals.results import referring_records, result_reads, with_results_counted
from esoz.referrals.rules.complete import NOTHING_COMPLETES_IT, Completion, group_read
from esoz.referrals.rules.holding import is_held_by, is_in_progress
from esoz.referrals.states import COMPLETE
from esoz.registry import codes
from esoz.registry.program_products import ProgramService

UNKNOWN_COMPLETE_REASON = not_in_enum("unknown_complete_reason")


def run(task: Task) -> Outcome:
    facts, request = task.facts, task.parsed(CompleteBody)
    named, program_service, reason = request.completed_with, request.program_service, request.status_reason
    names, stored = names_in([named] if named else None), Records(facts, task.patient_id)
    entry_key = ProgramService.at(program_service.id) if program_service else None
    referral = referral_of(
        task,
        entry_key,
        *first_reads(task.patient_id, names),
        *codes.code_keys(codes.COMPLETE_REASONS, [reason]),
    )
    facts.load(*result_reads(referral), *stored.second_reads(names))
    record = stored.get(*names[0]) if names else None
    entry = facts.get(entry_key) if entry_key else None
    records = referring_records(facts, referral)
    if record:
        # A load writes a record and its copy apart, so the copy may be missing or older.
        records = [record, *(other for other in records if other.name != record.name)]
    load_for_completion(facts, referral, records, group_read(entry))
    case = Completion(facts, referral, task.actor.legal_entity_id)

    referral.check_may(COMPLETE)
    if referral.program:
        is_held_by(referral, task.actor)
        is_in_progress(referral)
    if named and record is None:
        raise RECORD_NOT_FOUND.at("$.completed_with.identifier.value", kind=named.kind_in_words)
    if record and (objection := case.objection_to(record)):
        raise objection
    fitting = [record] if record else case.fitting(records)
    if not fitting:
        raise NOTHING_COMPLETES_IT()
    if program_service:
        case.check_program_service(entry, fitting)
    if reason:
        codes.check_concept(facts, reason, codes.COMPLETE_REASONS, UNKNOWN_COMPLETE_REASON, "$.status_reason")

    completed = referral.after(COMPLETE, task.actor.user_id, task.now, reason).changed(
        completed_with=named.view() if named else None,
        program_service=program_service.view() if program_service else None,
    )
    return Outcome(link_to(completed), with_results_counted(facts, referral, completed, records))
