"""The two routes that show rule engine rules."""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Call
from esoz.api.envelope import Answer
from esoz.api.paging import page_of
from esoz.catalog.models.dictionaries import ListedRule, RuleView
from esoz.catalog.requests import RuleFilters
from esoz.protocol.queries import NoInput
from esoz.protocol.refusals import Refusal
from esoz.registry.engine_rules import EngineRule

RULE_READERS = allowance_authorization("rule_engine_rule:read")
NO_SUCH_RULE = Refusal("engine_rule_not_found", 404, "Rule engine rule not found")


def list_rules(call: Call[RuleFilters]) -> Answer:
    filters = call.input
    call.facts.load(EngineRule.every())
    rules = sorted(filter(filters.admit, call.facts.all(EngineRule.every())), key=lambda rule: rule.name)
    return page_of(
        rules, filters, lambda rule: rule.model_dump(mode="json", include=set(ListedRule.model_fields))
    )


def get_rule(call: Call[NoInput]) -> Answer:
    rule = call.facts.get(EngineRule.at(call.path["id"]))
    if rule is None:
        raise NO_SUCH_RULE()
    return Answer(rule.model_dump(mode="json", include=set(RuleView.model_fields)))
