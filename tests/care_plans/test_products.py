"""The three kinds, their products, and duplicates within a plan."""

import pytest

from esoz.approvals.models import LoadedApproval
from esoz.protocol.fhir import Reference
from esoz.registry.codes import DictionaryCode
from esoz.registry.products import DeviceDefinition, Medication, Service
from esoz.registry.program_products import ProgramDevice
from esoz.registry.programs import Program
from esoz_tools.sample import examples, ids
from esoz_tools.sample.examples import concept, reference
from esoz_tools.sample.ids import sample_id
from tests.care_plans.drafts import (
    DETAIL,
    NOT_IN_ENUM,
    PLAN,
    UNKNOWN,
    device,
    device_class,
    group,
    medication,
    passes,
    prequalify,
    service,
)
from tests.support.stack import ACTIVITIES

REFERENCE = f"{DETAIL}.product_reference"
VALUE = f"{REFERENCE}.identifier.value"
CONCEPT = f"{DETAIL}.product_codeable_concept"
CLASSES = "device_definition_classification_type"
DUPLICATE = (
    "Another activity with status 'scheduled' or 'in_progress' already exists in the current Care plan"
)
DUPLICATE_DEVICE = f"{DUPLICATE} within current program value"


@pytest.mark.parametrize("draft", [service, group, medication, device, device_class])
def test_each_sort_of_product_passes(stack, draft):
    assert passes(stack, draft())


@pytest.mark.parametrize("draft", [service, medication, device])
def test_a_product_is_not_given_in_both_forms(stack, draft):
    answer = prequalify(stack, draft(product_codeable_concept=concept(CLASSES, "test_strips")))
    assert answer.status == 422
    assert answer.violations == [
        (REFERENCE, "Only one of the parameters must be present"),
        (CONCEPT, "Only one of the parameters must be present"),
    ]
    assert answer.error["invalid"][0]["rules"][0]["params"] == [REFERENCE, CONCEPT]


@pytest.mark.parametrize("draft", [service, medication])
@pytest.mark.parametrize("instead", [None, concept(CLASSES, "test_strips")])
def test_a_service_or_a_medication_needs_a_reference(stack, draft, instead):
    answer = prequalify(stack, draft(product_reference=None, product_codeable_concept=instead))
    assert answer.refusal == (422, "can't be blank", REFERENCE)


def test_a_device_needs_one_of_the_forms(stack):
    answer = prequalify(stack, device(product_reference=None))
    assert answer.refusal == (422, "At least one of the parameters must be present", DETAIL)


@pytest.mark.parametrize("value", [ids.SERVICE, 7, [reference("service", ids.SERVICE)]])
def test_the_reference_must_be_an_object(stack, value):
    assert prequalify(stack, service(product_reference=value)).refusal == (422, "type mismatch", REFERENCE)


@pytest.mark.parametrize(
    ("draft", "resource", "message"),
    [
        (medication, "service", "Cannot refer to service for kind = medication_request"),
        (service, "medication", "Cannot refer to medication for kind = service_request"),
        (service, "employee", "Cannot refer to employee for kind = service_request"),
        (device, "service_group", "Cannot refer to service_group for kind = device_request"),
    ],
)
def test_the_reference_must_suit_the_kind(stack, draft, resource, message):
    answer = prequalify(stack, draft(product_reference=reference(resource, ids.MEDICATION)))
    assert answer.refusal == (422, message, f"{REFERENCE}.identifier.type.coding[0].code")


@pytest.mark.parametrize(
    ("draft", "key", "message"),
    [
        (medication, Medication.at(ids.MEDICATION), "Medication should be active"),
        (service, Service.at(Reference.to("service", ids.OTHER_SERVICE)), "Service should be active"),
        (
            group,
            Service.at(Reference.to("service_group", ids.SERVICE_GROUP)),
            "Service group should be active",
        ),
        (device, DeviceDefinition.at(ids.DEVICE), "Device definition is not active"),
    ],
)
def test_the_product_must_be_active(stack, draft, key, message):
    stack.change(key, is_active=False)
    assert prequalify(stack, draft()).refusal == (422, message, VALUE)


@pytest.mark.parametrize(
    ("draft", "resource", "identifier", "message"),
    [
        (medication, "medication", UNKNOWN, "Medication does not exist"),
        (medication, "medication", ids.BRAND, "Medication does not exist"),
        (service, "service", ids.SERVICE_GROUP, "Service with such ID is not found"),
        (service, "service_group", ids.OTHER_SERVICE, "Service group with such ID is not found"),
        (device, "device_definition", UNKNOWN, "Device definition is not active"),
    ],
)
def test_the_product_must_exist_as_what_it_is_called(stack, draft, resource, identifier, message):
    answer = prequalify(stack, draft(product_reference=reference(resource, identifier)))
    assert answer.refusal == (422, message, VALUE)


def test_an_inactive_brand_is_refused_as_inactive(stack):
    stack.change(Medication.at(ids.BRAND), is_active=False)
    answer = prequalify(stack, medication(product_reference=reference("medication", ids.BRAND)))
    assert answer.refusal == (422, "Medication should be active", VALUE)


def test_a_device_class_is_an_active_code_of_its_dictionary(stack):
    stranger = device_class(product_codeable_concept=concept("SERVICE_UNIT", "test_strips"))
    assert prequalify(stack, stranger).refusal == (422, NOT_IN_ENUM, f"{CONCEPT}.coding[0].system")
    stack.change(DictionaryCode.at(CLASSES, "test_strips"), is_active=False)
    for code in ("crutch", "test_strips"):
        assert prequalify(stack, device_class(code)).refusal == (
            422,
            NOT_IN_ENUM,
            f"{CONCEPT}.coding[0].code",
        )


def test_a_second_device_class_cannot_ride_along_with_the_first(stack):
    both = {"coding": [{"system": CLASSES, "code": code} for code in ("test_strips", "glucometer")]}
    assert prequalify(stack, device_class(product_codeable_concept=both)).refusal == (
        422,
        "expected a maximum of 1 items but got 2",
        f"{CONCEPT}.coding",
    )


@pytest.mark.parametrize("draft", [service, group, medication])
def test_a_scheduled_activity_bars_its_product_under_any_program(stack, draft):
    stack.create_activity(draft()).ok()
    assert prequalify(stack, draft(), ids.EMPTY_PROGRAM).refusal == (422, DUPLICATE, VALUE)


def test_an_activity_in_progress_bars_its_product_too(stack):
    stack.created(based_on=examples.based_on())
    again = service(product_reference=reference("service", ids.SERVICE.upper()), program=None)
    assert stack.create_activity(again).refusal == (
        422,
        DUPLICATE,
        "$.detail.product_reference.identifier.value",
    )


def test_another_plan_may_have_the_same_product(stack):
    plan = stack.stored(PLAN).changed(id=sample_id("second plan"))
    approval = LoadedApproval(
        id=sample_id("second approval"),
        patient_id=ids.PATIENT,
        employee_id=stack.doctor.employee_id,
        care_plan_id=plan.id,
        access_level="write",
    )
    stack.put(plan, approval)
    content = service(product_reference=reference("service", ids.SERVICE))
    assert prequalify(stack, content).refusal == (422, DUPLICATE, VALUE)
    url = f"/api/patients/{ids.PATIENT}/care_plans/{plan.id}/activities"
    assert passes(stack, content | {"care_plan": reference("care_plan", plan.id)}, url=url)


@pytest.mark.parametrize(("draft", "path"), [(device, VALUE), (device_class, CONCEPT)])
def test_a_device_is_a_duplicate_only_within_one_program(stack, draft, path):
    other = Program(id=sample_id("other device program"), name="Інша програма", type="device")
    member = ProgramDevice(
        id=UNKNOWN, program_id=other.id, device_definition_id=ids.DEVICE, classification_type="test_strips"
    )
    stack.put(other, member)
    under_the_other = draft(program=reference("medical_program", other.id))
    stack.create_activity(draft()).ok()

    assert prequalify(stack, draft(), other.id, ids.DEVICE_PROGRAM).refusal == (422, DUPLICATE_DEVICE, path)
    assert passes(stack, under_the_other)
    stack.create_activity(under_the_other).ok()
    assert prequalify(stack, under_the_other).refusal == (422, DUPLICATE_DEVICE, path)


def test_two_devices_with_no_program_are_duplicates(stack):
    stack.create_activity(device(program=None)).ok()
    assert passes(stack, device())
    assert stack.create_activity(device(program=None)).refusal[:2] == (422, DUPLICATE_DEVICE)


def test_a_program_named_in_the_detail_decides_where_a_device_is_a_duplicate(stack):
    stack.create_activity(device()).ok()
    body = examples.activity_prequalification(device(), ids.EMPTY_PROGRAM)
    assert stack.request("POST", f"{ACTIVITIES}/prequalify", body).status == 200
    body["activity"]["detail"]["program"] = reference("medical_program", ids.DEVICE_PROGRAM)
    assert stack.request("POST", f"{ACTIVITIES}/prequalify", body).refusal == (422, DUPLICATE_DEVICE, VALUE)
