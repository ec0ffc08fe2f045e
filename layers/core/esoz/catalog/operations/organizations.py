"""Legal entities and divisions, which are public: a referral may name any of them."""

from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.api.paging import page_of
from esoz.catalog.models.organizations import DivisionView, LegalEntityView
from esoz.catalog.requests import DivisionFilters, LegalEntityFilters
from esoz.protocol.queries import NoInput
from esoz.protocol.refusals import Refusal
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.listings import DivisionPointer, EdrpouPointer

NO_SUCH_LEGAL_ENTITY = Refusal("no_such_legal_entity", 404, "Legal entity not found")
NO_SUCH_DIVISION = Refusal("no_such_division", 404, "Division not found")


def list_legal_entities(call: Call[LegalEntityFilters]) -> Answer:
    filters, facts = call.input, call.facts
    ids = [filters.legal_entity_id or call.actor.legal_entity_id]
    if filters.edrpou and not filters.legal_entity_id:
        pointers = EdrpouPointer.of_edrpou(filters.edrpou)
        facts.load(pointers)
        ids = [pointer.legal_entity_id for pointer in facts.all(pointers)]
    keys = [LegalEntity.at(each) for each in ids]
    facts.load(*keys)
    found = [each for each in map(facts.get, keys) if each and filters.admit(each)]
    return page_of(found, filters, lambda each: LegalEntityView.of(each).render())


def get_legal_entity(call: Call[NoInput]) -> Answer:
    legal_entity = call.facts.get(LegalEntity.at(call.path["id"]))
    if legal_entity is None:
        raise NO_SUCH_LEGAL_ENTITY()
    return Answer(LegalEntityView.of(legal_entity).render())


def list_divisions(call: Call[DivisionFilters]) -> Answer:
    filters, facts = call.input, call.facts
    owner_id, ids = filters.legal_entity_id, filters.ids
    if not ids:
        owner_id = owner_id or call.actor.legal_entity_id
        pointers = DivisionPointer.of_legal_entity(owner_id)
        facts.load(pointers)
        ids = [pointer.division_id for pointer in facts.all(pointers)]
    keys = [Division.at(each) for each in dict.fromkeys(ids)]
    facts.load(*keys)
    found = [
        d for d in map(facts.get, keys) if d and owner_id in (None, d.legal_entity_id) and filters.admit(d)
    ]
    found.sort(key=lambda division: (division.name, division.id))
    return page_of(found, filters, lambda division: DivisionView.of(division).render())


def get_division(call: Call[NoInput]) -> Answer:
    division = call.facts.get(Division.at(call.path["id"]))
    if division is None:
        raise NO_SUCH_DIVISION()
    return Answer(DivisionView.of(division).render())
