"""Adds a doctor, who is made like the sample specialist."""

import secrets
import uuid
from typing import Any

from esoz import clock
from esoz.documents import Document
from esoz.registry.legal_entities import LegalEntity
from esoz.storage.backend import Backend
from esoz.storage.snapshot import Snapshot
from esoz_tools.sample import ids
from esoz_tools.sample.world import records
from esoz_tools.sandbox.controls.requests import ActorInput
from esoz_tools.sandbox.files import SandboxError
from esoz_tools.sandbox.keys import Keys
from esoz_tools.sandbox.opening import install_token
from esoz_tools.sandbox.sign_in.accounts import enable_sign_in


def add_actor(backend: Backend, keys: Keys, wanted: ActorInput) -> tuple[str, Keys]:
    """Her name, and the keys with hers added."""
    name = wanted.name or f"doctor-{secrets.token_hex(4)}"
    if name in keys.actors:
        raise SandboxError(f"There is already an actor {name!r}.")
    model, tax_id = ids.SPECIALIST, wanted.tax_id or f"998{secrets.randbelow(10**7):07}"
    samples: dict[Any, Document] = {getattr(each, "id", None): each for each in records(clock.now())}
    user_id, party_id, employee_id = _new_id(), _new_id(), _new_id()
    clinic_id = wanted.legal_entity_id or _new_id()
    divisions = {actor["legal_entity_id"]: actor["division_id"] for actor in keys.actors.values()}
    division_id = divisions.get(clinic_id) or _new_id()
    documents = [
        samples[model.party_id].changed(
            id=party_id,
            user_ids=[user_id],
            last_name=wanted.last_name,
            first_name=wanted.first_name,
            second_name=None,
            tax_id=tax_id,
        ),
        samples[model.employee_id].changed(
            id=employee_id,
            party_id=party_id,
            legal_entity_id=clinic_id,
            division_id=division_id,
            employee_type=wanted.employee_type,
            speciality=wanted.speciality,
        ),
    ]
    if wanted.legal_entity_id:
        _require_clinic(backend, clinic_id)
    else:
        kind = wanted.legal_entity_type or "OUTPATIENT"
        clinic = samples[model.legal_entity_id]
        documents.append(clinic.changed(id=clinic_id, name=f"Клініка «{name}»", type=kind))
    if clinic_id not in divisions:
        documents.append(samples[model.division_id].changed(id=division_id, legal_entity_id=clinic_id))

    own_ids = {
        "user_id": user_id,
        "employee_id": employee_id,
        "legal_entity_id": clinic_id,
        "division_id": division_id,
    }
    keys = keys.with_actor(name, own_ids, f"{wanted.last_name} {wanted.first_name}", tax_id)
    backend.table.overwrite(stored for document in documents for stored in (document, *document.copies()))
    install_token(backend, keys.actors[name])
    enable_sign_in(backend, [keys.actors[name]])
    return name, keys


def _require_clinic(backend: Backend, legal_entity_id: str) -> None:
    facts, key = Snapshot(backend), LegalEntity.at(legal_entity_id)
    facts.load(key)
    if facts.get(key) is None:
        raise SandboxError(f"The sandbox has no legal entity with the id {legal_entity_id}.")


def _new_id() -> str:
    return str(uuid.uuid4())
