"""List and get events."""

from esoz.api.authentication import allowance_authorization
from esoz.api.endpoint import Routes, Success, endpoint
from esoz.events.operations.read import get_event, list_events
from esoz.events.requests import EventFilters
from esoz.protocol.queries import NoInput

AUTHORIZATION = allowance_authorization("event:read")
VIEW = "esoz.events.models.EventView"

handler = Routes(
    {
        "GET /api/events": endpoint(
            AUTHORIZATION,
            EventFilters,
            tag="Events",
            answers=[Success(200, VIEW, "Newest first.", shape="page")],
            refusals=["too_many_events"],
            name="list_events",
            doc="List events.\n\nThe status changes of the last 30 days, of the referrals, care plans, "
            "activities and approvals that the user's legal entity issued or holds.",
        )(list_events),
        "GET /api/events/{id}": endpoint(
            AUTHORIZATION,
            NoInput,
            tag="Events",
            answers=[Success(200, VIEW, "The event.")],
            refusals=["event_not_found"],
            name="get_event",
            doc="Get an event.",
        )(get_event),
    }
)
