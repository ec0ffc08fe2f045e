"""Files as operators have them. Those in files/ are invented, and their right results are model-labelled."""

import json
from datetime import date
from pathlib import Path

import pytest

from esoz.protocol.fhir import Reference
from esoz.records.models import MedicalRecord
from esoz.registry.organizations import Employee, Party
from esoz.registry.patients import Patient
from esoz.registry.products import Service
from esoz.registry.program_products import ProgramService
from esoz.registry.programs import Program

FILES = Path(__file__).parent / "files"
REAL = Path(__file__).parents[3] / "shared/files/real/dictionaries-2019.json"
X = ("--dictionary", "X")
IGNORED = "these fields are not used, and were ignored: "


def file(name):
    return (FILES / name).read_bytes(), name


def uuid(last, first="2"):
    return f"{first * 8}-0000-4000-8000-{last:0>12}"


def values(stack, name="X"):
    return stack.get(f"/api/dictionaries?name={name}").ok()[0]["values"]


@pytest.mark.parametrize(
    ("name", "options", "problems"),
    [
        (
            "phones-impossible.jsonl",
            (),
            [
                f'line {line}: authentication_methods[0].phone_number: "{typed}" is not a phone number: '
                + cause
                for line, typed, cause in [
                    (1, "+0930000001", "it does not start with a country's code, such as +380"),
                    (2, "+38093000001", "+380 takes nine more digits, and it has 8"),
                    (3, "+3800930000001", "+380 takes nine more digits, and it has 10"),
                ]
            ],
        ),
        (
            "birth-date-impossible.jsonl",
            (),
            [
                "line 1: birth_date: 2980-05-17 is in the future",
                "line 2: birth_date: 0080-05-17 is before 1900",
            ],
        ),
        (
            "services.csv",
            (),
            [
                "line 1: name the dictionary: add a dictionary column, or pass --dictionary NAME. "
                "For other records, pass --type TYPE"
            ],
        ),
        (
            "dictionary-ukrainian-headers.csv",
            X,
            [
                "line 1: no column gives code, description. "
                'The headings are "Код діагнозу", "Назва діагнозу". '
                "Name columns with --column code=HEADING --column description=HEADING, "
                "or pass --type TYPE if the rows are not a dictionary's codes"
            ],
        ),
        (
            "classifier-with-repeated-titles.csv",
            X,
            [
                'line 1: two columns give the description. The headings are "Клас", "Назва", "Вісь блоків", '
                '"Назва", "Код", "Назва UKR", "Назва ENG". '
                "Choose a column with --column description=HEADING, or its number (2 or 4) "
                "in place of HEADING"
            ],
        ),
    ],
)
def test_a_file_is_refused_with_its_cause(refusal, name, options, problems):
    assert refusal(*file(name), *options) == [f"{name}, {problem}" for problem in problems]


@pytest.mark.parametrize(
    ("name", "columns", "expected"),
    [
        ("dictionary-active-ukrainian.csv", [], {"E11.9": "Без ускладнень"}),
        ("dictionary-code-name.csv", [], {"PIECE": "шт"}),
        (
            "dictionary-ukrainian-headers.csv",
            ["code=Код діагнозу", "description=назва діагнозу"],
            {"E11.9": "Без ускладнень"},
        ),
        ("dictionary-classifier-layout.csv", ["description=Назва UKR"], {"10001-00": "Зразкова процедура"}),
        ("dictionary-classifier-layout.csv", ["description=4"], {"10001-00": "Огляди"}),
        (
            "classifier-with-repeated-titles.csv",
            ["description=Назва UKR"],
            {"00001-00": "Перша вигадана процедура", "00002-00": "Друга вигадана процедура"},
        ),
    ],
)
def test_a_dictionary_loads(stack, load, name, columns, expected):
    assert load(*file(name), *X, *(f"--column={column}" for column in columns)).exit_code == 0
    assert values(stack) == expected


def test_a_cyrillic_letter_in_a_latin_code(warnings):
    assert warnings(*file("dictionary-cyrillic-letter.csv"), *X) == [
        'dictionary-cyrillic-letter.csv, line 2: values[0]: "Е11.9" has the letter Е '
        "(cyrillic capital letter ie), which only looks Latin."
    ]


def test_a_tax_id_that_lost_its_zeros(warnings):
    assert warnings(*file("tax-id-short.jsonl")) == [
        'tax-id-short.jsonl, line 1: tax_id: "99900044" is neither ten digits, nine digits nor a passport\'s '
        "number: it may have lost its leading zeros."
    ]


def test_references_to_nothing(stack, load):
    assert [line for line in load(*file("dangling.yaml")).stderr.splitlines() if "Warning" in line] == [
        f"Warning: dangling.yaml, line 1: the party {uuid(333)} is in neither the files nor the table.",
        f"Warning: dangling.yaml, line 1: the legal entity {uuid(999)} "
        "is in neither the files nor the table.",
    ]
    assert stack.stored(Employee.at(uuid(5))).party_id == uuid(333)


def test_a_decimal_comma(stack, load):
    load(*file("observation-decimal-comma.yaml"))
    assert stack.stored(MedicalRecord.at(uuid(1), "observation", uuid(4))).value == 8.1


def test_phones_as_typed(stack, load):
    load(*file("phones-as-typed.jsonl"))
    patients = [stack.stored(Patient.at(uuid(number))) for number in (1, 2, 3, 4)]
    assert [each.authentication_methods[0].phone_number for each in patients] == ["+380930000001"] * 4


def test_dates_as_typed(stack, load):
    load(*file("dates-as-typed.jsonl"))
    assert stack.stored(Patient.at(uuid(1))).birth_date == date(1980, 5, 17)


def test_patients_in_csv(stack, warnings):
    assert warnings(*file("patients.csv")) == []
    assert stack.stored(Patient.at(uuid(1))) == Patient(
        id=uuid(1), last_name="Озерний", first_name="Назар", gender="MALE", birth_date="1980-05-17"
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [("services.csv", []), ("ehealth-services.json", [f"{IGNORED}inserted_at, updated_at."])],
)
def test_one_service(stack, warnings, name, expected):
    assert warnings(*file(name), "--type", "service") == expected
    assert stack.stored(Service.at(Reference.to("service", uuid(7)))) == Service(
        id=uuid(7), name="Консультація невролога", code="S201", category="counselling", request_allowed=True
    )


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("employees.csv", []),
        ("ehealth-employees.json", ["--type", "employee"]),
        ("ehealth-employees-with-record.json", []),
    ],
)
def test_one_employee(stack, load, name, options):
    assert load(*file(name), *options).stdout == "1 record: 1 written, 0 unchanged.\n"
    employee = stack.stored(Employee.at(uuid(5)))
    assert (employee.party_id, employee.legal_entity_id, employee.employee_type) == (
        uuid(3),
        uuid(9),
        "DOCTOR",
    )
    assert stack.stored(Party.at(uuid(3))) is None


def test_a_program_and_its_services_as_ehealth_gives_them(stack, warnings):
    assert warnings(*file("program-as-ehealth-gives-it.json")) == [
        f"{IGNORED}inserted_at, medical_program_settings.skip_employee_validation."
    ]
    assert warnings(*file("services-as-ehealth-gives-them.json")) == [f"{IGNORED}inserted_at."]
    assert stack.stored(Program.at(uuid("a1", "6"))).type == "service"
    assert stack.stored(Service.at(Reference.to("service", uuid("a1", "5")))).code == "ZZ9 01"
    assert stack.stored(ProgramService.at(uuid("a2", "6"))) == ProgramService(
        id=uuid("a2", "6"), program_id=uuid("a1", "6"), service_id=uuid("a2", "5"), consumer_price=15
    )


def test_a_dictionary_of_groups_comes_back_as_it_came(stack, load):
    load(*file("nested-dictionary-answer.json"))
    assert values(stack, "SAMPLE_PLAIN") == {"ONE": "Перше"}
    assert values(stack, "SAMPLE_GROUPED") == {
        "GROUP_A": {"CARD": "Картка", "LETTER": "Лист"},
        "GROUP_B": {"NOTE": "Записка"},
    }


@pytest.mark.slow
@pytest.mark.skipif(not REAL.exists(), reason="eHealth's dictionaries are not a part of the project")
def test_ehealths_dictionaries_of_2019(stack, esoz):
    assert esoz("load", str(REAL)).stdout == "122 records: 122 written, 0 unchanged.\n"
    given = {each["name"]: each["values"] for each in json.loads(REAL.read_bytes())}
    assert values(stack, "REGISTER_DOCUMENTS") == given["REGISTER_DOCUMENTS"]
