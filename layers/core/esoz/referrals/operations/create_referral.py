"""Checks signed content against the rules, and makes the stored referral from it."""

from datetime import UTC, datetime, time, timedelta

from esoz import clock
from esoz.documents import Document, Facts, Key
from esoz.jobs.follow_ups import NotificationType
from esoz.jobs.signed import open_signed
from esoz.jobs.task import Outcome, Task
from esoz.protocol import limits
from esoz.protocol.fhir import Reference, ReferenceView
from esoz.protocol.refusals import Refusal
from esoz.protocol.validation import validate
from esoz.referrals.case import NewReferral
from esoz.referrals.models import ProcessingEntry, Referral, ReferralLocator, StatusEntry
from esoz.referrals.operations.jobs import link_to, notification
from esoz.referrals.requests.content import ReferralContent
from esoz.referrals.requisitions import (
    EncounterNumber,
    EncounterOwner,
    FullyListed,
    NumberedReferral,
    Requisition,
    new_number,
)
from esoz.referrals.rules.order import CREATE_RULES
from esoz.referrals.rules.programs import program_reads
from esoz.referrals.rules.requester import requester_may_be_the_signer
from esoz.referrals.states import Processing, Status
from esoz.referrals.terms import amount_drawn
from esoz.registry import codes, settings
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import User
from esoz.registry.products import Service
from esoz.registry.programs import Program

ID_TAKEN = Refusal("id_taken", 409, "Service request with such id already exists")


def run(task: Task) -> Outcome:
    facts = task.facts
    signed = open_signed(task, limits.NEW_CONTENT_BYTES)
    content = validate(ReferralContent, signed.data)
    case = NewReferral(content, facts, task.actor, task.patient_id, task.now, content.program)
    locator = ReferralLocator(id=content.id, patient_id=task.patient_id)
    programs = [content.program] if content.program else []
    facts.load(locator.key(), *case.first_reads(), *program_reads(content.code, programs))
    omitted = case.activity.detail.program_id if case.activity and not content.program else None
    facts.load(*case.second_reads(), Program.at(omitted) if omitted else None)
    facts.load(*case.third_reads())

    requester_may_be_the_signer(case)
    signed.check_signed_by(facts.get(User.at(task.actor.user_id)))
    if facts.get(locator.key()):
        raise ID_TAKEN()
    for rule in CREATE_RULES:
        rule(case)

    original = signed.original_of("service_requests", content.id)
    known = case.encounter_number
    referral = issued(case, content, known.number if known else new_number(), original.object_name)
    numbered = NumberedReferral(number=referral.requisition, referral_id=referral.id)
    saved: list[Document] = [referral, locator, numbered]
    if case.activity:
        saved.append(
            case.activity.with_referral(amount_drawn(content.quantity), task.actor.user_id, task.now)
        )
    if case.known_encounter_owner is None:
        saved.append(
            EncounterOwner(
                patient_id=task.patient_id,
                encounter_id=content.context.id,
                legal_entity_id=task.actor.legal_entity_id,
            )
        )
    if known:
        return Outcome(link_to(referral), saved, original=original)
    saved += [
        EncounterNumber(
            patient_id=task.patient_id, encounter_id=content.context.id, number=referral.requisition
        ),
        Requisition(number=referral.requisition, patient_id=task.patient_id),
        FullyListed(number=referral.requisition),
    ]
    return Outcome(
        link_to(referral),
        saved,
        notifications=[notification(NotificationType.NUMBER_SMS, referral)],
        original=original,
    )


def issued(case: NewReferral, content: ReferralContent, requisition: str, original: str) -> Referral:
    facts, now, user_id = case.facts, case.now, case.actor.user_id
    performer, location, program = content.performer, content.location_reference, content.program
    sent = content.quantity
    quantity = sent.view(codes.description_of(facts, sent.system, sent.code)) if sent else None
    started = ProcessingEntry(program_processing_status=Processing.NEW, inserted_at=now, inserted_by=user_id)
    return Referral(
        id=content.id,
        requisition=requisition,
        status=Status.ACTIVE,
        status_history=[StatusEntry(status=Status.ACTIVE, status_reason=None, inserted_at=now)],
        intent=content.intent,
        priority=content.priority,
        category=content.category,
        code=_named(facts, content.code, Service.at(content.code)),
        # Not named: whoever has the number sees the referral, and may learn the initials only.
        subject=ReferenceView.to("patient", case.patient_id),
        context=content.context.view(),
        based_on=content.based_on,
        occurrence_date_time=content.occurrence_date_time,
        occurrence_period=content.occurrence_period,
        requester_employee=content.requester_employee.view(facts.need(User.at(user_id)).party.full_name),
        requester_legal_entity=_named(
            facts, content.requester_legal_entity, LegalEntity.at(case.actor.legal_entity_id)
        ),
        reason_reference=_view(content.reason_reference),
        supporting_info=_view(content.supporting_info),
        permitted_resources=_view(content.permitted_resources),
        note=content.note,
        patient_instruction=content.patient_instruction,
        performer=_named(facts, performer, LegalEntity.at(performer.id)) if performer else None,
        location_reference=_named(facts, location, Division.at(location.id)) if location else None,
        performer_type=content.performer_type,
        quantity=quantity,
        remaining_quantity=quantity,
        inform_with=content.inform_with,
        expiration_date=_expiration_date(case),
        program=_named(facts, program, Program.at(program.id)) if program else None,
        program_processing_status=Processing.NEW if program else None,
        program_processing_status_history=[started] if program else None,
        inserted_at=now,
        inserted_by=user_id,
        updated_at=now,
        updated_by=user_id,
        episode_id=case.encounter.episode_id if case.encounter else None,
        originals=[original],
    )


def _named(
    facts: Facts, reference: Reference, key: Key[Service | LegalEntity | Division | Program]
) -> ReferenceView:
    record = facts.get(key)
    return reference.view(record.name if record else None)


def _view(references: list[Reference] | None) -> list[ReferenceView] | None:
    return [reference.view() for reference in references] if references else None


def _expiration_date(case: NewReferral) -> datetime:
    last_day = clock.kyiv_date(case.now) + timedelta(days=settings.EXPIRATION_DAYS.read(case.facts))
    latest = datetime.combine(last_day, time(23, 59, 59), UTC)
    return min(latest, case.request.expiration_date or latest)
