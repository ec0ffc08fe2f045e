"""Records from CSV and from workbooks."""

import io
import subprocess
import sys
import zipfile
from datetime import date, datetime

import openpyxl
import pytest
import xlsxwriter

from esoz import clock
from esoz.care_plans.models import CarePlan
from esoz.registry import settings
from esoz.registry.organizations import Party
from esoz.registry.patients import Patient
from esoz.registry.program_products import ProgramService
from esoz_tools.sample import ids

A, B = "00000000-0000-4000-8000-00000000000a", "00000000-0000-4000-8000-00000000000b"
PATIENTS = ("--type", "patient")
HEADINGS = ["ID", "Прізвище", "Ім’я", "Стать", "Дата\nнародження", "РНОКПП", "Телефон", "Активний"]
CSV = (
    'Пацієнти;;\r\n\r\nID;Прізвище;Ім\'я;Стать;"Дата\nнародження";РНОКПП;Телефон;Активний\r\n'
    f'{A};Озерна;Ія;ж;17.05.1980;="0099900044";(093) 000-00-01;ні\r\n;;;\r\n'
)


def by_xlsxwriter(sheets, **options):
    """A pair is a value with its number format."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, options) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    value, shown = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.write(row, column, value, book.add_format({"num_format": shown}))
    return content.getvalue()


def by_openpyxl(sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Hidden" else "visible"
        for row, cells in enumerate(rows, 1):
            for column, cell in enumerate(cells, 1):
                value, shown = cell if isinstance(cell, tuple) else (cell, "General")
                sheet.cell(row, column, value).number_format = shown
    book.save(content)
    return content.getvalue()


ROW = [A, "Озерна", "Ія", "Ж", (date(1980, 5, 17), "dd.mm.yyyy"), (99900044, "0" * 10), 930000001, False]
SHEET = {"Аркуш1": [["Пацієнти"], [], HEADINGS, ROW]}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("in.csv", lambda: CSV.encode("cp1251")),
        ("in.txt", lambda: CSV.replace(";", "\t").encode("utf-16")),
        ("in.xlsx", lambda: by_openpyxl(SHEET)),
        ("in.xlsx", lambda: by_xlsxwriter(SHEET)),
        ("in", lambda: by_xlsxwriter(SHEET, date_1904=True)),
    ],
)
def test_a_table_of_patients(stack, load, warnings, name, content):
    assert warnings(content(), name, *PATIENTS) == []
    patient = stack.stored(Patient.at(A))
    assert (patient.last_name, patient.first_name, patient.gender) == ("Озерна", "Ія", "FEMALE")
    assert (patient.birth_date, patient.tax_id, patient.is_active) == (date(1980, 5, 17), "0099900044", False)
    [method] = patient.authentication_methods
    assert (method.type, method.phone_number, method.default) == ("OTP", "+380930000001", True)
    assert load(CSV, "again.csv", *PATIENTS).stdout == "1 record: 0 written, 1 unchanged.\n"


def test_rows_of_several_types_with_lists_times_and_prices(stack, load):
    result = load(
        "record;id;last_name;first_name;tax_id;user_ids;patient_id;managing_organization_id;category;"
        "period.start;medical_program_id;service_id;Ціна;name;value\n"
        f"party;{A};Новий;Лев;0099900044;{A}, {B}\n"
        f"care_plan;{A};;;;;{ids.PATIENT};{ids.DOCTOR.legal_entity_id};class_1;01.07.2026 9:30\n"
        f"program_service;{A};;;;;;;;;{ids.PROGRAM};{ids.SERVICE};1\u00a0250,50\n"
        f"setting;;;;;;;;;;;;;{settings.REQUESTER_TYPES.name};doctor, specialist\n",
        "in.csv",
    )
    assert stack.stored(Party.at(A)).user_ids == [A, B]
    start = stack.stored(CarePlan.at(ids.PATIENT, A)).period.start
    assert clock.format_instant(start) == "2026-07-01T06:30:00.000Z"
    assert stack.stored(ProgramService.at(A)).consumer_price == 1250.5
    assert stack.stored(settings.REQUESTER_TYPES.key).value == ["DOCTOR", "SPECIALIST"]
    assert "Warning" not in result.stderr


@pytest.mark.parametrize("written", [by_openpyxl, by_xlsxwriter])
def test_codes_in_a_workbook_are_as_excel_shows_them(stack, load, written):
    codes = ["PIECE", "007", 12, (7, "0000"), (1.1, "0.00"), (100, "00000\\-00"), (1.234, "0.0")]
    rows = [["dictionary", "code", "description"], *(["SERVICE_UNIT", code, "шт"] for code in codes)]
    load(written({"S": rows}), "in.xlsx")
    [dictionary] = stack.get("/api/dictionaries?name=SERVICE_UNIT").ok()
    assert dictionary["values"]["PIECE"] == "шт"
    assert list(dictionary["values"]) == ["PIECE", "007", "12", "0007", "1.10", "00001-00", "1.234"]


def test_a_cell_that_excel_has_spoilt_is_refused(refusal):
    cells = [(datetime.fromisoformat("2026-10-01"), "d-mmm"), "#N/A", "=A1", 12345678901234567]
    content = by_openpyxl({"S": [["code", "description"], *([cell, "шт"] for cell in cells)]})
    assert refusal(content, "in.xlsx", "--dictionary", "D") == [
        'in.xlsx, sheet "S", line 2: code: a spreadsheet has made it the date 2026-10-01: format it as text',
        'in.xlsx, sheet "S", line 3: code: the cell holds the error #N/A',
        'in.xlsx, sheet "S", line 4: code: its formula has no result: open the workbook and save it',
        'in.xlsx, sheet "S", line 5: code: a spreadsheet has rounded it to 1.23456789012346E+16: '
        "format it as text",
    ]


def test_a_formula_gives_its_saved_result(stack, load):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "gender"])
        sheet.write(2, 0, A)
        sheet.write_formula(2, 1, '=UPPER("male")', None, "MALE")
    load(content.getvalue(), "in.xlsx", *PATIENTS)
    assert stack.stored(Patient.at(A)).gender == "MALE"


def test_every_sheet_is_read_or_named(stack, warnings):
    tables = {title: [["id", "gender"], [each, "MALE"]] for title, each in (("One", A), ("Two", B))}
    content = by_openpyxl({"Notes": [["Прочитайте"]], "Hidden": [["id", "gender"], [A, "FEMALE"]]} | tables)
    hidden, notes = warnings(content, "in.xlsx", *PATIENTS)
    assert hidden == 'in.xlsx, sheet "Hidden": it is hidden, and is not read.'
    assert notes.startswith('in.xlsx, sheet "Notes", line 1: no column gives id, gender.')
    assert [stack.stored(Patient.at(each)).gender for each in (A, B)] == ["MALE", "MALE"]


def test_a_workbook_that_unpacks_past_the_limit_is_not_opened(refusal):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("xl/sharedStrings.xml", "")
        archive.getinfo("xl/sharedStrings.xml").file_size = 2**28 + 1
    assert refusal(content.getvalue(), "in.xlsx") == [
        "in.xlsx: the workbook unpacks to 268,435,457 bytes, and the limit is 268,435,456: save it as CSV"
    ]


@pytest.mark.parametrize(
    ("content", "options", "problem"),
    [
        (
            f"id,Пол\n{A},MALE",
            PATIENTS,
            ', line 1: no column gives gender. The headings are "id", "Пол". '
            "Name columns with --column gender=HEADING",
        ),
        (
            f"id,gender,brith_date\n{A},MALE,",
            PATIENTS,
            ', line 1: there is no column named "brith_date" (did you mean birth_date?)',
        ),
        (
            f"id,gender\n{A},MALE",
            (*PATIENTS, "--column", "tax_id=Код"),
            ', line 1: no column is headed "Код". The headings are "id", "gender". Correct --column tax_id',
        ),
        (
            f"id,gender,Код\n{A},MALE,1",
            (*PATIENTS, "--column", "taxid=Код"),
            ": --column names taxid, and a patient has no such field (did you mean tax_id?)",
        ),
        (f"record,id,gender\n,{A},MALE", (), ", line 2: record: the cell is empty"),
        (
            f"record,id\nactivity,{A}\nactivity,{B}",
            (),
            ": a record of the type activity does not fit a row: give it in JSON or YAML",
        ),
        (
            b"\xd0\xcf\x11\xe0",
            (),
            ": it is an old or password-protected Office file: save it as plain .xlsx or CSV",
        ),
    ],
)
def test_a_table_that_is_not_understood(refusal, content, options, problem):
    assert refusal(content, "in.csv", *options) == [f"in.csv{problem}"]


def test_a_status_that_is_not_understood_gets_a_warning(warnings):
    assert warnings(f"id;Код;Назва;Статус\n{A};S1;Огляд;закрито", "in.csv", "--type", "service") == [
        'in.csv, line 1: the column "Статус" is not read: if it says which service rows are active, '
        "pass --column is_active=HEADING."
    ]
    assert warnings(f"id;Стать;Статус\n{A};ч;активний", "in.csv", *PATIENTS) == [
        'in.csv, line 2: status: "активний" has Cyrillic letters, and rules know only Latin codes.'
    ]


def test_a_looser_heading_yields_and_a_second_header_is_no_code(stack, warnings):
    content = "dictionary,code,description,Найменування\nСловник,Код,Опис,Найменування\nD,A,Київ,Місто"
    assert warnings(content, "in.csv") == [
        'in.csv: the column "Найменування" is not read. If it gives a field, pass --column FIELD=HEADING.'
    ]
    assert stack.get("/api/dictionaries?name=D").ok()[0]["values"] == {"A": "Київ"}


@pytest.mark.slow
def test_the_command_starts_without_the_workbook_and_phone_libraries():
    script = "import sys, esoz_tools.commands.load; print({'openpyxl', 'phonenumbers'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
