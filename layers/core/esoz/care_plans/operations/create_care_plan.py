from esoz.care_plans.models import CarePlan
from esoz.care_plans.plan_details import PlanDetails, PlanLocator
from esoz.care_plans.plan_requests import CarePlanContent
from esoz.care_plans.rules.new_plan import NewPlan, check_new_plan
from esoz.jobs.follow_ups import Notification, NotificationType
from esoz.jobs.models import Link
from esoz.jobs.signed import open_signed
from esoz.jobs.task import Outcome, Task
from esoz.protocol import limits
from esoz.protocol.fhir import Reference
from esoz.protocol.validation import validate
from esoz.records.store import Records
from esoz.referrals.requisitions import new_number
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import User


def run(task: Task) -> Outcome:
    facts, actor, patient_id = task.facts, task.actor, task.patient_id
    signed = open_signed(task, limits.NEW_CONTENT_BYTES)
    content = validate(CarePlanContent, signed.data)
    case = NewPlan(content, facts, Records(facts, patient_id), actor, patient_id, task.now)
    facts.load(LegalEntity.at(actor.legal_entity_id), *case.first_reads())
    facts.load(*case.second_reads())

    signed.check_signed_by(facts.get(User.at(actor.user_id)))
    check_new_plan(case)

    # Its locator is written only where there is none, so a number that is taken is drawn again.
    number, original = new_number(), signed.original_of("care_plans", content.id)
    details = drawn_up(case, number).changed(originals=[original.object_name])
    plan = CarePlan(
        id=content.id,
        patient_id=patient_id,
        managing_organization_id=actor.legal_entity_id,
        status=content.status,
        category=content.category.code,
        period=content.period,
        addresses=[diagnosis.coding[0] for diagnosis in content.addresses],
        terms_of_service=content.terms_of_service.code,
    )
    locators = [PlanLocator(name=n, patient_id=patient_id, care_plan_id=plan.id) for n in (plan.id, number)]
    sms = Notification(
        type=NotificationType.PLAN_NUMBER_SMS,
        patient_id=patient_id,
        care_plan_id=plan.id,
        requisition=number,
        auth_method_id=content.inform_with.auth_method_id if content.inform_with else None,
    )
    link = Link(entity="care_plan", href=details.href)
    return Outcome(link, [plan, details, *locators], notifications=[sms], original=original)


def drawn_up(case: NewPlan, number: str) -> PlanDetails:
    content, actor = case.content, case.actor
    legal_entity = case.facts.need(LegalEntity.at(actor.legal_entity_id))
    author = content.author.view(case.facts.need(User.at(actor.user_id)).party.full_name)
    return PlanDetails(
        **dict(content) | {"author": author},
        requisition=number,
        subject=Reference.to("patient", case.patient_id).view(),
        managing_organization=Reference.to("legal_entity", legal_entity.id).view(legal_entity.name),
        inserted_at=case.now,
        inserted_by=actor.user_id,
    ).after(content.status, actor.user_id, case.now)
