"""What the sample clinics and their people have beyond what the rules read. All of it is invented."""

from collections.abc import Iterator
from datetime import UTC, date, datetime
from typing import Any

from esoz.approvals.models import Declaration
from esoz.documents import Document
from esoz.registry.legal_entities import Division
from esoz.registry.organizations import Employee, Party
from esoz_tools.sample import ids
from esoz_tools.sample.ids import DOCTOR, SampleActor, sample_id

Fields = dict[str, Any]

_POSITIONS = {"doctor": "P7", "specialist": "P5", "outsider": "P10"}


def legal_entity_details(actor: SampleActor) -> Fields:
    # A code may start with a zero, which a spreadsheet would drop.
    edrpou = f"099900{actor.tax_id[-2:]}"
    edr = {
        "id": sample_id(f"{actor.name} edr"),
        "edrpou": edrpou,
        "name": f'КОМУНАЛЬНЕ НЕКОМЕРЦІЙНЕ ПІДПРИЄМСТВО "{actor.clinic.upper()}" ЗРАЗКІВСЬКОЇ МІСЬКОЇ РАДИ',
        "legal_form": "150",
        "kveds": [{"code": "86.21", "name": "Загальна медична практика", "is_primary": True}],
        "registration_address": {"address": "місто Зразків, ВУЛИЦЯ СОЛОВ'ЇНА, будинок 12-А/2"},
        "state": 1,
    }
    return _contacts(actor) | {
        "edrpou": edrpou,
        "short_name": f"КНП {actor.clinic}",
        "public_name": actor.clinic,
        "nhs_reviewed": True,
        "residence_address": _address(),
        "edr": edr,
    }


def division_details(actor: SampleActor) -> Fields:
    return _contacts(actor) | {"addresses": [_address()], "mountain_group": False}


def party_details(actor: SampleActor) -> Fields:
    number = actor.tax_id[-2:]
    return {
        "no_tax_id": False,
        "gender": "MALE" if actor is ids.SPECIALIST else "FEMALE",
        "birth_date": date(1980, 2, 29),
        "phones": [{"type": "MOBILE", "number": f"+3800000001{number}"}],
        "documents": [{"type": "NATIONAL_ID", "number": f"0000000{number}", "issued_by": "0000"}],
    }


def employee_details(actor: SampleActor) -> Fields:
    return {
        "division_id": actor.division_id,
        "position": _POSITIONS[actor.name],
        "start_date": date(2019, 4, 1),
        "additional_info": _training(actor.speciality),
    }


def declaration_details(number: str, signed_on: date) -> Fields:
    signed_at = datetime(signed_on.year, signed_on.month, signed_on.day, 9, tzinfo=UTC)
    return {
        "declaration_number": number,
        "declaration_request_id": sample_id(f"declaration request {number}"),
        "start_date": signed_on,
        "end_date": signed_on.replace(year=signed_on.year + 50),
        "signed_at": signed_at,
        "inserted_at": signed_at,
        "updated_at": signed_at,
    }


def former_practice() -> Iterator[Document]:
    """In the doctor's clinic: a closed village post, its doctor who has no tax id, and a patient who left."""
    division_id, party_id = sample_id("closed division"), sample_id("former doctor's party")
    village = _address() | {"settlement": "Верхнє Кам’яне", "settlement_type": "VILLAGE"}
    yield Division(
        id=division_id,
        legal_entity_id=DOCTOR.legal_entity_id,
        name="ФАП с. Верхнє Кам’яне",
        type="FAP",
        status="INACTIVE",
        **division_details(DOCTOR)
        | {
            "addresses": [{name: part for name, part in village.items() if not name.startswith("street")}],
            "mountain_group": True,
        },
    )
    passport = {"type": "PASSPORT", "number": "ЯЯ000044"}
    yield Party(
        id=party_id,
        last_name="Д'Амбра-Зелінська",
        first_name="Мар’яна",
        tax_id=passport["number"],
        verification_status="VERIFICATION_NEEDED",
        **party_details(DOCTOR)
        | {
            "no_tax_id": True,
            "documents": [passport],
            "phones": [{"type": "MOBILE", "number": "+380000000144"}],
        },
    )
    yield Employee(
        id=ids.FORMER_DOCTOR,
        party_id=party_id,
        legal_entity_id=DOCTOR.legal_entity_id,
        employee_type="DOCTOR",
        speciality=DOCTOR.speciality,
        status="STOPPED",
        end_date=date(2023, 12, 31),
        **employee_details(DOCTOR) | {"division_id": division_id},
    )
    yield Declaration(
        id=ids.TERMINATED_DECLARATION,
        patient_id=ids.CHILD_PATIENT,
        employee_id=ids.FORMER_DOCTOR,
        status="terminated",
        reason="auto_employee_deactivate",
        **declaration_details("0000-7K2M-X9E1", date(2021, 6, 1)),
    )


def _contacts(actor: SampleActor) -> Fields:
    phone = {"type": "LAND_LINE", "number": f"+3800000002{actor.tax_id[-2:]}", "note": "реєстратура"}
    return {"email": f"office@{actor.name}.example", "phones": [phone]}


def _address() -> Fields:
    return {
        "type": "RESIDENCE",
        "country": "UA",
        "area": "ІВАНО-ФРАНКІВСЬКА",
        "settlement": "Зразків",
        "settlement_type": "CITY",
        "settlement_id": sample_id("settlement"),
        "street_type": "STREET",
        "street": "Солов'їна",
        "building": "12-А/2",
        "zip": "07000",
    }


def _training(speciality: str) -> Fields:
    school = "Зразківський медичний університет"
    certificate = {
        "speciality": speciality,
        "speciality_officio": True,
        "level": "FIRST",
        "qualification_type": "AWARDING",
        "attestation_name": school,
        "attestation_date": date(2018, 11, 30),
        "certificate_number": "№ 17/б",
    }
    diploma = {
        "country": "UA",
        "city": "Зразків",
        "institution_name": school,
        "diploma_number": "ЯЯ №00000001",
        "degree": "MASTER",
        "speciality": "Лікувальна справа",
    }
    return {"specialities": [certificate], "educations": [diploma]}
