"""A load's passes: check the input, compare it with the table, and write what differs."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from datetime import datetime
from functools import partial
from pathlib import Path

from esoz.care_plans.models import Activity, CarePlan
from esoz.care_plans.plan_details import PlanDetails
from esoz.documents import Address, Document, Read
from esoz.records.models import MedicalRecord
from esoz.records.store import RecordIndex, Records
from esoz.registry.organizations import Party, User
from esoz.storage.backend import Backend
from esoz.storage.snapshot import Snapshot, until_settled
from esoz_tools.loading.activities import activity_reads, create_activity, is_new
from esoz_tools.loading.batches import batches, in_parallel, on_one_core, stored_texts
from esoz_tools.loading.dictionary_record import WholeDictionary
from esoz_tools.loading.dictionary_writes import plan_dictionary
from esoz_tools.loading.formats.files import records_in
from esoz_tools.loading.formats.headings import Naming
from esoz_tools.loading.problems import Place, Problem, Problems
from esoz_tools.loading.record_types import document_from, typed_records
from esoz_tools.loading.references import Reference
from esoz_tools.loading.staging import Outcome, Stage, Staged, Step, Write

Advance = Callable[[int], None]

_WRITES_IN_A_BATCH = 25
# Ten of the largest fit one transaction.
_PLANS_IN_A_BATCH = 10


def _unwatched(_: int) -> None:
    """Stands in for a progress bar."""


def check(
    stage: Stage,
    paths: Sequence[Path],
    now: datetime,
    naming: Naming | None = None,
    advance: Advance = _unwatched,
) -> list[str]:
    """Stages every record of the files, and gives the warnings. Raises Problems. Progress is in bytes."""
    problems, naming = Problems(), naming or Naming()
    for path in paths:
        with problems.noted():
            for given in records_in(path, naming, problems, advance):
                with problems.noted():
                    for kind, record in typed_records(given, naming.record_type):
                        with problems.noted():
                            stage.add_record(document_from(kind, record, now), record.place())
    problems.raise_if_any()
    return problems.warnings()


def dangling(stage: Stage, backend: Backend | None) -> list[str]:
    """A warning for each record that is named and that does not exist, at its first mention."""

    def absent(batch: Sequence[tuple[Reference, Place]]) -> Sequence[tuple[Reference, Place]]:
        if backend is None:
            return batch
        facts = Snapshot(backend)
        facts.load(*(read for reference, _ in batch for read in reference.reads()))
        return [(reference, place) for reference, place in batch if not reference.is_stored(facts)]

    problems = Problems()
    where = "in neither the files nor the table" if backend else "not in the files"
    for _, found in in_parallel(absent, batches(stage.outside_references(), 50)):
        for (kind, record_id, _), place in found:
            problems.warn(kind, f"{place}: the {kind.replace('_', ' ')} {record_id} is {where}")
    return problems.warnings()


def compare(stage: Stage, backend: Backend, now: datetime, advance: Advance = _unwatched) -> Counter[Outcome]:
    """Stages the writes, and makes none. Raises Problems. Progress is in records."""
    problems = Problems()
    for batch, (texts, shared, facts) in in_parallel(partial(_read_for, backend), batches(stage.records())):
        for staged in batch:
            document, planned_before = shared.get(staged.address), stage.write_count
            is_the_apis = document is not None and _is_the_apis(facts, document)
            with problems.noted():
                if isinstance(document, Activity):
                    if is_new(facts, document, staged.place):
                        stage.save(Step.ACTIVITIES, document, staged.place)
                elif not is_the_apis:
                    _plan_record(stage, staged, texts)
            untouched: Outcome = "kept" if staged.model.owned or is_the_apis else "unchanged"
            stage.outcomes[staged.kind]["changed" if stage.write_count > planned_before else untouched] += 1
        advance(len(batch))
    for staged in stage.dictionaries():
        dictionary = WholeDictionary.model_validate_json(staged.text)
        planned_before = stage.write_count
        with problems.noted():
            plan_dictionary(backend.table, stage, dictionary, staged.place, now)
        stage.outcomes["dictionary"]["changed" if stage.write_count > planned_before else "unchanged"] += 1
        advance(1)
    problems.raise_if_any()
    return sum(stage.outcomes.values(), Counter())


def write(stage: Stage, backend: Backend, advance: Advance = _unwatched) -> None:
    """Progress is in items. Raises Problem if someone has just taken an activity's id or product.

    A step names each key once, and ends before the next begins, so no two writes of one key race.
    """
    for step in Step:
        size, most, call = _WRITES_IN_A_BATCH, None, _overwrite
        if step in (Step.NEW_CHUNKS, Step.OLD_CHUNKS):
            # Chunks are large and share a partition, and a copy must not outlast the chunk that names it.
            size, most = 1, 1
        elif step is Step.CARE_PLANS:
            size, call = _PLANS_IN_A_BATCH, _save_plans
        elif step is Step.ACTIVITIES:
            size, call = 1, _create_activities
        # The other calls may start Snapshot's lasting threads, which would stay on that core.
        with on_one_core() if call is _overwrite else nullcontext():
            for batch, _ in in_parallel(partial(call, backend), batches(stage.writes_in(step), size), most):
                advance(len(batch))


def _overwrite(backend: Backend, writes: Sequence[Write]) -> None:
    saved = [each.as_staged() for each in writes if each.text]
    backend.table.overwrite(saved, [each.address for each in writes if not each.text])


def _save_plans(backend: Backend, writes: Sequence[Write]) -> None:
    """Only while the API has not written them, which it may have done since they were compared."""
    plans = [CarePlan.model_validate_json(each.text) for each in writes]

    def save(facts: Snapshot) -> None:
        facts.load(*(read for plan in plans for read in (plan.key(), _api_marker(plan))))
        if ours := [plan for plan in plans if not _is_the_apis(facts, plan)]:
            facts.commit(ours)

    until_settled(backend, save)


def _create_activities(backend: Backend, writes: Sequence[Write]) -> None:
    for each in writes:
        create_activity(backend, Activity.model_validate_json(each.text), each.place)


def _read_for(
    backend: Backend, batch: Sequence[Staged]
) -> tuple[Mapping[Address, str], Mapping[Address, Document], Snapshot]:
    """The stored texts, the records of the types that the API writes too, and the facts about those."""
    plain = (staged for staged in batch if staged.model is not Activity)
    texts = stored_texts(backend.table, (address for s in plain for address in (s.address, *s.copies)))
    shared = {s.address: s.parsed() for s in batch if s.model in (Activity, CarePlan, MedicalRecord)}
    facts = Snapshot(backend)
    activities = (read for d in shared.values() if isinstance(d, Activity) for read in activity_reads(d))
    facts.load(*activities, *map(_api_marker, shared.values()))
    return texts, shared, facts


def _api_marker(document: Document) -> Read | None:
    if type(document) is MedicalRecord:
        return RecordIndex.at(document.patient_id, RecordIndex.shard_of(document.id))
    return PlanDetails.at(document.patient_id, document.id) if type(document) is CarePlan else None


def _is_the_apis(facts: Snapshot, document: Document) -> bool:
    """Whether the API has created or changed it. Load its `_api_marker` first."""
    if type(document) is MedicalRecord:
        return Records(facts, document.patient_id).is_submitted(*document.name)
    return type(document) is CarePlan and bool(facts.get(PlanDetails.at(document.patient_id, document.id)))


def _plan_record(stage: Stage, staged: Staged, texts: Mapping[Address, str]) -> None:
    earlier = texts.get(staged.address)
    if earlier != staged.text:
        step = Step.CARE_PLANS if staged.model is CarePlan else Step.RECORDS_AND_CODES
        stage.save_text(step, staged.address, staged.text, staged.place)
        for copy in staged.model.from_stored(earlier).copies() if earlier else ():
            if copy.key().address not in staged.copies:
                stage.remove(Step.DROPPED_COPIES_AND_CODES, copy.key().address)
    if staged.model is Party:
        _check_users(stage, staged, texts)
    for address, text in staged.copies.items():
        if texts.get(address) != text:
            stage.save_text(Step.COPIES_AND_HEADERS, address, text, staged.place)


def _check_users(stage: Stage, party: Staged, texts: Mapping[Address, str]) -> None:
    for user in party.parsed().copies():
        if isinstance(user, User) and (stored := texts.get(user.key().address)):
            holder = User.from_stored(stored).party
            if not stage.has_record(holder.key().address):
                advice = "load that party without the user, before or with this one"
                cause = f"{user.id} is a user of the party {holder.id}"
                raise Problem(party.place, f"{cause}: {advice}", ("user_ids",))
