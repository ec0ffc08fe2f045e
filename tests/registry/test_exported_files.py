"""What spreadsheets and exports do to headings and cells."""

import io

import pytest
import xlsxwriter

from esoz.records.models import MedicalRecord
from esoz.registry.organizations import Employee
from esoz.registry.patients import Patient
from esoz.registry.products import Service
from esoz.registry.programs import Program
from tests.registry.test_tables import PATIENTS, A, B, by_openpyxl


def test_headings_with_hints_abbreviations_and_a_latin_i_are_understood(stack, warnings):
    headings = "id;Стать (ч/ж);Iм'я;lastName;Дата народження (дд.мм.рррр);РНОКПП (ІПН);Тел.;Чинність"
    row = f"{A};Ж.;Ія;Озерна;17.05.1980;0099900044;0930000001;ЛОЖЬ"
    assert warnings(f"{headings}\n{row}", "in.csv", *PATIENTS) == []
    p = stack.stored(Patient.at(A))
    assert (p.gender, p.first_name, p.last_name, p.tax_id) == ("FEMALE", "Ія", "Озерна", "0099900044")
    phone = p.authentication_methods[0].phone_number
    assert (str(p.birth_date), phone, p.is_active) == ("1980-05-17", "+380930000001", False)


def test_a_column_of_the_inactive_is_not_offered_as_is_active(warnings):
    assert warnings(f"id;Стать;Заблоковано\n{A};ж;так", "in.csv", *PATIENTS) == [
        'in.csv, line 1: the column "Заблоковано" is not read: '
        "if it says which patient rows are not active, add a column headed is_active."
    ]


def test_a_classifiers_block_is_not_taken_for_a_status(warnings):
    assert warnings("Блок;Код;Назва\n1;A;а", "in.csv", "--dictionary", "X") == [
        'in.csv: the column "Блок" is not read. If it gives a field, pass --column FIELD=HEADING.'
    ]


def test_csv_keeps_a_spreadsheets_errors_and_dates_out(refusal):
    content = "Код;Назва\n01.Січ;а\nMar-10;б\nMAR-10;в\nA;#Н/Д\nB;#REF!\nC;#1"
    assert refusal(content, "in.csv", "--dictionary", "X") == [
        "in.csv, line 2: code: a spreadsheet has made it the date 01.Січ: format it as text",
        "in.csv, line 3: code: a spreadsheet has made it the date Mar-10: format it as text",
        "in.csv, line 5: description: the cell holds the error #Н/Д",
        "in.csv, line 6: description: the cell holds the error #REF!",
    ]


def test_spoiled_text_gets_a_warning(warnings):
    content = "Код;Назва\nA;????\nB;Р†РІР°РЅ\nC;NULL\nD\u200b1;Сіль? Різна"
    assert warnings(content, "in.csv", "--dictionary", "X") == [
        'in.csv, line 2: description: "????" looks as if an export has spoiled it.',
        'in.csv, line 3: description: "Р†РІР°РЅ" looks as if an export has spoiled it.',
        'in.csv, line 4: description: "NULL" looks as if an export has spoiled it.',
        'in.csv, line 5: values[3]: "D\u200b1" holds the invisible character U+200B.',
    ]
    assert warnings(f"id;Стать;Прізвище\n{A};ж;Iваненко", "in.csv", *PATIENTS) == [
        'in.csv, line 2: last_name: "Iваненко" mixes Latin and Cyrillic letters, which a search misses.'
    ]


@pytest.mark.parametrize("value", ["8,1 ммоль/л", "8.1 %", "\u22128", ",5", "08.Січ", "8 ммоль/л"])
def test_a_measurement_that_stays_text_gets_a_warning(warnings, value):
    content = f"id;patient_id;status;value\n{A};{B};valid;{value}"
    assert warnings(content, "in.csv", "--type", "observation") == [
        f'in.csv, line 2: value: "{value}" is text, which no rule can compare: write a number with a point.'
    ]


def codes_of(stack, ids):
    return [stack.stored(Service(kind="service", id=each, code="-", name="-").key()).code for each in ids]


def test_a_code_is_read_as_its_number_format_shows_it(stack, load):
    cells = [(7, "000_ "), (7, "000;@"), (12, "[$-422]0000"), (5, '"A0"00'), (1.1, "00.00"), (5, '"₴"0')]
    ids = [f"{A[:-1]}{number}" for number in range(len(cells))]
    rows = [["id", "Код", "Назва"], *([each, cell, "Огляд"] for each, cell in zip(ids, cells, strict=True))]
    assert load(by_openpyxl({"Послуги": rows}), "in.xlsx", "--type", "service").exit_code == 0
    assert codes_of(stack, ids) == ["007", "007", "0012", "A005", "01.10", "5"]


def test_the_pages_of_an_answer_load_from_one_array(stack, load):
    pages = [{"meta": {}, "data": [{"id": each, "code": each[-1], "name": "Огляд"}]} for each in (A, B)]
    assert load(pages, "in.json", "--type", "service").exit_code == 0
    assert codes_of(stack, [A, B]) == ["a", "b"]


def dictionary(stack, name="X"):
    [found] = stack.get(f"/api/v2/dictionaries?name={name}").ok()
    return [(value["code"], value["is_active"]) for value in found["values"]]


def test_a_misspelt_field_of_a_dictionarys_answer_is_refused_and_anothers_is_named(refusal, warnings):
    value = {"code": "A", "description": "а"}
    assert refusal([{"name": "X", "values": [value | {"is_activ": False}]}]) == [
        "in.json, line 1: values[0].is_activ: there is no such field (did you mean is_active?)"
    ]
    assert warnings([{"name": "X", "values": [value | {"parent_id": "7", "rank": 1}]}]) == [
        "these fields are not used, and were ignored: values.parent_id, values.rank."
    ]


def test_a_row_that_only_column_numbers_make_a_header_is_named(stack, warnings):
    options = ("--dictionary", "X", "--column", "code=1", "--column", "description=2")
    assert warnings("Довідник;\nA00;Холера\nA01;Тиф", "in.csv", *options) == [
        "in.csv, line 2: it is read as the header, not as a row."
    ]
    assert dictionary(stack) == [("A01", True)]


@pytest.mark.parametrize("phone", ["+38 (93) 000-00-01", "+38 50 000 00 01"])
def test_a_phone_without_its_zero_does_not_become_another_countrys(refusal, phone):
    assert refusal(f"id;Стать;Телефон\n{A};ж;{phone}", "in.csv", *PATIENTS) == [
        f'in.csv, line 2: phone_number: "{phone}" is not a phone number: the 0 after +38 is missing'
    ]


def test_a_status_that_no_rule_knows_and_an_age_that_nobody_has_get_warnings(warnings):
    content = f"id;Стать;Статус;Дата народження\n{A};жіночий;1;02.06.1905\n{B};ж;INACTIVE;17 Травня 1980 р.н."
    assert warnings(content, "in.csv", *PATIENTS) == [
        "in.csv, line 2: birth_date: 1905-06-02 may be a placeholder, or a year that was made a date.",
        'in.csv, line 2: status: "1" turns it off, and is none of: active, inactive.',
    ]


@pytest.mark.parametrize(
    "cell", ["['E10.9', 'E11.9']", '["E10.9","E11.9"]', "{E10.9,E11.9}", "E10.9 E11.9", "E10.9|E11.9"]
)
def test_a_list_in_a_cell_loses_its_programs_punctuation(stack, warnings, cell):
    rows = [
        ["id", "name", "type", "medical_program_settings.conditions_icd10_am_allowed"],
        [A, "П", "service", cell],
    ]
    assert warnings(by_openpyxl({"Аркуш1": rows}), "in.xlsx", "--type", "program") == []
    assert stack.stored(Program.at(A)).medical_program_settings.conditions_icd10_am_allowed == [
        "E10.9",
        "E11.9",
    ]


def test_a_small_number_stays_one_and_a_percentage_is_not_read_as_a_fraction(stack, warnings):
    rows = [
        ["id", "patient_id", "status", "value"],
        [A, B, "valid", 0.00005],
        [B, B, "valid", (0.081, "0.0%")],
    ]
    assert warnings(by_openpyxl({"1": rows}), "in.xlsx", "--type", "observation") == [
        'in.xlsx, sheet "1", line 3: value: "8.1%" is text, which no rule can compare: '
        "write a number with a point."
    ]
    assert stack.stored(MedicalRecord.at(B, "observation", A)).value == 0.00005


def test_a_merged_cell_gives_its_value_to_each_of_its_rows(stack, warnings):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:C1", "Довідник")
        for at, row in enumerate([["Код", "Назва", "Активний"], ["A", "а"], ["B\r", "б"], ["C", "в"]], 1):
            sheet.write_row(at, 0, row)
        sheet.merge_range("C3:C4", "ні")
    assert warnings(content.getvalue(), "in.xlsx", "--dictionary", "X") == []
    assert dictionary(stack) == [("A", False), ("B", False), ("C", True)]


def test_codes_keep_the_zeros_of_rarer_formats(stack, warnings):
    rows = [["Код", "Назва"], [(7, "00#"), "а"], [(9, '000"-00"'), "б"], [(11, "###000"), "в"], ["'012", "г"]]
    assert warnings(by_openpyxl({"1": rows}), "in.xlsx", "--dictionary", "X") == []
    assert [code for code, _ in dictionary(stack)] == ["007", "009-00", "011", "012"]


def test_a_reports_rows_and_look_alike_codes_are_not_taken_silently(stack, warnings, refusal):
    content = 'Код;Назва\n1;2\n1;Назва\nПIECE;а\nРІЕСЕ;б\nA;"в\nB;г 5"\nВсього:;4'
    assert warnings(content, "in.csv", "--dictionary", "X") == [
        'in.csv, line 6: description: "в',
        'in.csv, line 8: code: "Всього:" looks as if an export has spoiled it.',
        'in.csv, line 4: values[1]: "ПIECE" mixes Latin and Cyrillic letters.',
        'in.csv, line 5: values[2]: "РІЕСЕ" has the letter Р (cyrillic capital letter er), '
        "which only looks Latin.",
    ]
    assert [code for code, _ in dictionary(stack)] == ["1", "ПIECE", "РІЕСЕ", "A", "Всього:"]
    assert refusal("Код;Назва\n01.02.2026;а", "in.csv", "--dictionary", "X") == [
        "in.csv, line 2: code: a spreadsheet has made it the date 01.02.2026: format it as text"
    ]


def test_one_name_typed_with_caps_lock_does_not_hide_the_encoding(stack, warnings):
    assert warnings(f"id;Стать;Прізвище\n{A};ж;оЗЕРНА".encode("cp1251"), "in.csv", *PATIENTS) == []
    assert stack.stored(Patient.at(A)).last_name == "оЗЕРНА"


def test_an_answers_empty_field_is_absent_unless_that_would_give_a_default(stack, load, refusal):
    training = {
        "specialities": [{"speciality": "PEDIATRICIAN", "speciality_officio": True, "level": "FIRST"}]
    }
    employee = {"id": A, "party": {"id": B}, "legal_entity": {"id": B}, "employee_type": "DOCTOR"}
    employee |= {"division": {}, "end_date": "", "additional_info": training}
    assert load([employee], "in.json", "--type", "employee").exit_code == 0
    stored = stack.stored(Employee.at(A))
    assert (stored.division_id, stored.end_date, stored.speciality) == (None, None, "PEDIATRICIAN")
    assert refusal([employee | {"status": ""}], "in.json", "--type", "employee") == [
        "in.json, line 1: status: expected value to have a minimum length of 1 but was 0"
    ]
