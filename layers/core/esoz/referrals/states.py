"""The state model. Every change of a referral is in this table, and starts from `active`."""

from enum import StrEnum
from typing import NamedTuple

from esoz.protocol.refusals import Refusal


class Status(StrEnum):
    ACTIVE = "active"
    COMPLETED = "completed"
    RECALLED = "recalled"
    ENTERED_IN_ERROR = "entered_in_error"


class Processing(StrEnum):
    """Only a referral with a program has a processing status."""

    NEW = "new"
    IN_QUEUE = "in_queue"
    IN_PROGRESS = "in_progress"
    COMPLETED = "completed"


class Transition(NamedTuple):
    becomes: Status
    # What a caller is told when the referral is in no state for it. Expiry has no caller.
    refusal: Refusal | None
    passes_through: tuple[Processing, ...] = ()


NOT_USABLE = Refusal("not_usable", 409, "Can't use inactive service request")
NOT_QUALIFIABLE = Refusal("not_qualifiable", 409, "service request has wrong status")
NOT_RELEASABLE = Refusal("not_releasable", 409, "Invalid service request status")
NOT_COMPLETABLE = Refusal("not_completable", 409, "Invalid service request status")
NOT_RECALLABLE = Refusal("not_recallable", 409, "Service request in status {status} cannot be recalled")
NOT_CANCELLABLE = Refusal("not_cancellable", 409, "Service request in status {status} cannot be canceled")
NOT_RESENDABLE = Refusal("not_resendable", 409, "SMS for service request in status {status} cannot be resent")

USE = Transition(Status.ACTIVE, NOT_USABLE, (Processing.IN_QUEUE, Processing.IN_PROGRESS))
QUALIFY = Transition(Status.ACTIVE, NOT_QUALIFIABLE)
RELEASE = Transition(Status.ACTIVE, NOT_RELEASABLE, (Processing.NEW,))
RESEND = Transition(Status.ACTIVE, NOT_RESENDABLE)
COMPLETE = Transition(Status.COMPLETED, NOT_COMPLETABLE, (Processing.COMPLETED,))
RECALL = Transition(Status.RECALLED, NOT_RECALLABLE)
CANCEL = Transition(Status.ENTERED_IN_ERROR, NOT_CANCELLABLE)
EXPIRE = Transition(Status.RECALLED, None)
