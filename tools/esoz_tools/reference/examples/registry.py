from esoz.approvals.models import Declaration
from esoz.catalog.models.declarations import DeclarationView, DeclaredPerson, ListedDeclaration, ShortPerson
from esoz.catalog.models.organizations import DivisionView, EmployeeView, LegalEntityView, ListedEmployee
from esoz.catalog.models.persons import AuthenticationMethodView, PersonV2View, PersonView
from esoz.catalog.models.services import ProgramServiceView, ProgramView, ServiceView, as_tree, tree_order
from esoz.protocol.fhir import Reference
from esoz.registry.legal_entities import Division, LegalEntity
from esoz.registry.organizations import Employee
from esoz.registry.patients import Patient
from esoz.registry.products import Service
from esoz.registry.program_products import ProgramService
from esoz.registry.programs import Program
from esoz_tools.reference.examples import Examples
from esoz_tools.reference.samples import Samples
from esoz_tools.sample import ids
from esoz_tools.sample.ids import DOCTOR

_PROGRAM_SERVICE = ids.program_service_id(ids.SERVICE)


def examples(samples: Samples) -> Examples:
    world = samples.world
    patient = world.need(Patient.at(ids.PATIENT))
    doctor = world.need(Employee.at(DOCTOR.employee_id))
    declaration = world.need(Declaration.at(ids.PATIENT, ids.DECLARATION))
    branch = [Reference.to("service_group", ids.SERVICE_GROUP), Reference.to("service", ids.SERVICE)]
    search = patient.model_dump(mode="json", include={"first_name", "last_name", "birth_date", "tax_id"})
    views = [
        ProgramView.of(world.need(Program.at(ids.PROGRAM))),
        ProgramServiceView.from_record(world.need(ProgramService.at(_PROGRAM_SERVICE)), is_group=False),
        PersonView.of(patient, phones=None),
        PersonV2View.of(patient, names=patient.all_names(), phones=None),
        AuthenticationMethodView.from_record(patient.authentication_methods[0]),
        LegalEntityView.of(world.need(LegalEntity.at(DOCTOR.legal_entity_id))),
        DivisionView.of(world.need(Division.at(DOCTOR.division_id))),
        ListedEmployee.from_facts(world, doctor),
        EmployeeView.from_facts(world, doctor),
        ListedDeclaration.from_facts(world, declaration, ShortPerson.of(patient)),
        DeclarationView.from_facts(world, declaration, DeclaredPerson.of(patient)),
    ]
    return Examples(
        sends={
            "list_services": {"name": "кардіолог"},
            "list_program_services": {"medical_program_id": ids.PROGRAM},
            "search_persons": search,
            "search_persons_v2": search,
        },
        answers={
            ServiceView: as_tree(tree_order(world.need(Service.at(each)) for each in branch)),
            **{type(view): view.render() for view in views},
        },
        ids={
            "medical_programs": ids.PROGRAM,
            "program_services": _PROGRAM_SERVICE,
            "persons": ids.PATIENT,
            "legal_entities": DOCTOR.legal_entity_id,
            "divisions": DOCTOR.division_id,
            "employees": DOCTOR.employee_id,
            "declarations": ids.DECLARATION,
        },
    )
