"""Workers that decide on the same facts at the same time. On ministack, whose transactions are atomic."""

import uuid
from collections import Counter
from datetime import timedelta
from types import SimpleNamespace

import pytest

from esoz import clock
from esoz.care_plans.models import Activity
from esoz.referrals.models import ReferralLocator
from esoz.referrals.operations.expire import expire_due
from esoz.registry.legal_entities import LegalEntity
from esoz_tools.sample import examples, ids
from tests.reliability.track import Track
from tests.reliability.wire import tapped

ACCEPTED = None
INACTIVE = (409, "Can't use inactive service request")


@pytest.fixture
def track(esoz_sandbox):
    return Track(esoz_sandbox)


def refusals(results):
    return [result.refusal for result in results]


def creation(track, **changes):
    return track.job("create_referral", track.signed(track.patient.referral(**changes)))


def drawing(track):
    return creation(track, based_on=examples.based_on())


def created(track):
    track.work(drawing(track)).ok()
    [referral] = track.referrals()
    return referral


def use(track, referral, clinic=ids.SPECIALIST):
    body = {"used_by_legal_entity": examples.reference("legal_entity", clinic.legal_entity_id)}
    return track.job("use_referral", body, clinic, id=referral.id)


def recall(track, referral):
    return track.job("recall_referral", track.signed(examples.recall_of(referral.render())), id=referral.id)


def activity_cancellation(track):
    plan_id, activity_id = track.patient.care_plan_id, track.patient.activity_id
    [activity] = track.stored(Activity.at(track.patient.id, plan_id, activity_id))
    body = track.signed(examples.activity_cancellation_of(activity.render()))
    return track.job("cancel_activity", body, care_plan_id=plan_id, id=activity_id)


def test_twenty_clinics_use_one_referral_and_one_wins(track):
    referral = created(track)
    clinics = [
        SimpleNamespace(user_id=str(uuid.uuid4()), legal_entity_id=str(uuid.uuid4())) for _ in range(20)
    ]
    track.backend.table.overwrite(
        LegalEntity(id=clinic.legal_entity_id, name="Клініка", type="OUTPATIENT") for clinic in clinics
    )
    verdicts = refusals(track.race(*(use(track, referral, clinic) for clinic in clinics)))

    blocked = (409, "Reuse is temporarily blocked. It will be allowed after 60 minutes")
    assert Counter(verdicts) == {ACCEPTED: 1, blocked: 19}
    [used] = track.referrals()
    assert used.holder_id == clinics[verdicts.index(ACCEPTED)].legal_entity_id
    assert (len(used.used_by_legal_entity_history), len(used.program_processing_status_history)) == (1, 3)


def test_thirty_referrals_draw_on_ten_units_and_ten_succeed(track):
    # With the encounter's number made, nothing but the activity stands between the thirty.
    track.work(creation(track)).ok()
    results = track.race(*(drawing(track) for _ in range(30)))

    exhausted = (
        409,
        "The number of available services according to the care plan activity has been exhausted",
    )
    assert Counter(refusals(results)) == {ACCEPTED: 10, exhausted: 20}
    stored = {referral.id for referral in track.referrals() if referral.based_on}
    assert stored == {result.data.resource_id for result in results if result.data}
    assert track.activity() == ("scheduled", 0, 10)


def test_one_id_for_two_patients_makes_one_referral(track, esoz_sandbox):
    patients, referral_id = [track.patient, esoz_sandbox.new_patient()], str(uuid.uuid4())
    jobs = [
        track.job("create_referral", track.signed(p.referral(id=referral_id)), patient=p) for p in patients
    ]
    verdicts = refusals(track.race(*jobs))

    assert Counter(verdicts) == {ACCEPTED: 1, (409, "Service request with such id already exists"): 1}
    assert [len(track.referrals(p)) for p in patients] == [int(verdict is ACCEPTED) for verdict in verdicts]
    [locator] = track.stored(ReferralLocator.at(referral_id))
    assert locator.patient_id == patients[verdicts.index(ACCEPTED)].id


def test_ten_first_referrals_of_an_encounter_get_one_number_and_one_sms(track):
    assert refusals(track.race(*(creation(track) for _ in range(10)))) == [ACCEPTED] * 10
    [(number, referrals)] = Counter(referral.requisition for referral in track.referrals()).items()
    assert (referrals, track.texts()) == (10, [f"Номер вашого направлення: {number}"])


def test_five_workers_with_one_job_make_one_referral_and_one_sms(track):
    job, commits = drawing(track), []

    def note_commit(call, answer):
        if call.operation == "TransactWriteItems" and "Error" not in answer:
            commits.append(call)

    with tapped(track.backend, after=note_commit):
        assert refusals(track.race(*[job] * 5)) == [ACCEPTED] * 5
    [referral] = track.referrals()
    assert (len(commits), track.activity()) == (1, ("scheduled", 9, 1))
    assert track.texts() == [f"Номер вашого направлення: {referral.requisition}"]


def test_a_recall_just_before_a_use(track):
    referral = created(track)
    results = track.race(recall(track, referral), use(track, referral), in_turn=True)
    assert refusals(results) == [ACCEPTED, INACTIVE]
    assert [(r.status, r.holder_id) for r in track.referrals()] == [("recalled", None)]
    assert track.activity() == ("scheduled", 10, 0)


def test_a_use_just_before_a_recall(track):
    referral = created(track)
    results = track.race(use(track, referral), recall(track, referral), in_turn=True)
    differs = (422, "Signed content doesn't match with previously created service request", "$.signed_data")
    assert refusals(results) == [ACCEPTED, differs]
    assert [(r.status, r.holder_id) for r in track.referrals()] == [
        ("active", ids.SPECIALIST.legal_entity_id)
    ]
    assert (track.activity(), len(track.texts())) == (("scheduled", 9, 1), 1)


def test_two_recalls_give_the_quantity_back_once(track):
    referral = created(track)
    results = track.race(recall(track, referral), recall(track, referral))
    recalled = (409, "Service request in status recalled cannot be recalled")
    assert Counter(refusals(results)) == {ACCEPTED: 1, recalled: 1}
    assert (track.activity(), len(track.texts())) == (("scheduled", 10, 0), 2)


def completion(track, referral, result):
    body = examples.completion(completed_with=result)
    return track.job("complete_referral", body, ids.SPECIALIST, id=referral.id)


def test_a_recall_just_before_a_completion_keeps_what_was_served(track):
    track.work(use(track, created(track))).ok()
    [referral] = track.referrals()
    result = track.sandbox.add_result(referral.id)
    results = track.race(recall(track, referral), completion(track, referral, result), in_turn=True)
    assert refusals(results) == [ACCEPTED, (409, "Invalid service request status")]
    assert track.activity() == ("in_progress", 9, 0)


def test_a_recall_beside_a_new_referral_keeps_the_sum(track):
    results = track.race(recall(track, created(track)), drawing(track))
    assert (refusals(results), track.activity()) == ([ACCEPTED] * 2, ("scheduled", 9, 1))


@pytest.fixture
def lapsing(track, monkeypatch):
    """A use accepted in time, and an expiry run after the date that sees no other test's referrals."""
    referral = created(track)
    monkeypatch.setattr(track.backend.table, "due", lambda partition, until: [referral.key().address])
    monkeypatch.setattr(clock, "now", lambda: referral.usable_until + timedelta(seconds=1))
    return use(track, referral), lambda: expire_due(track.backend, lambda: True)


def test_expiry_just_before_a_use(track, lapsing):
    expired, used = track.race(*reversed(lapsing), in_turn=True)
    assert (expired, used.refusal) == (1, INACTIVE)
    assert [(r.status, r.holder_id) for r in track.referrals()] == [("recalled", None)]
    assert track.activity() == ("scheduled", 10, 0)


def test_a_use_just_before_expiry(track, lapsing):
    used, expired = track.race(*lapsing, in_turn=True)
    assert (used.refusal, expired) == (ACCEPTED, 0)
    assert [(r.status, r.holder_id) for r in track.referrals()] == [
        ("active", ids.SPECIALIST.legal_entity_id)
    ]
    assert track.activity() == ("scheduled", 9, 1)


def test_an_activity_cancelled_just_before_a_new_referral(track):
    results = track.race(activity_cancellation(track), drawing(track), in_turn=True)
    assert refusals(results) == [ACCEPTED, (422, "Invalid activity status", "$.based_on[1].identifier.value")]
    assert (track.referrals(), track.activity()) == ([], ("cancelled", 10, 0))


def test_a_new_referral_just_before_its_activity_is_cancelled(track):
    results = track.race(drawing(track), activity_cancellation(track), in_turn=True)
    assert refusals(results) == [ACCEPTED, (409, "Unable to cancel activity with active service requests")]
    assert (len(track.referrals()), track.activity()) == (1, ("scheduled", 9, 1))


def test_two_activities_for_one_product_make_one(track):
    patient = track.patient
    bodies = [track.signed(patient.own(examples.activity())) for _ in range(2)]
    results = track.race(
        *(track.job("create_activity", b, care_plan_id=patient.care_plan_id) for b in bodies)
    )

    assert [result.error["rule"] for result in results if result.error] == ["duplicate_activity"]
    activities = track.listed(Activity.of_plan(patient.id, patient.care_plan_id))
    assert Counter(a.detail.product for a in activities) == {ids.SERVICE: 1, ids.OTHER_SERVICE: 1}
