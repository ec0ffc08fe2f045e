from datetime import timedelta

from esoz import clock
from esoz.auth.token_views import AccessTokenView, LogoutView, UserView
from esoz.auth.views import CodeView, Redirection
from esoz_tools.reference.examples import Examples
from esoz_tools.reference.samples import Samples
from esoz_tools.sample import ids
from esoz_tools.sample.examples import Json

_CODE, _SECRET, _ADDRESS = "the-code", "the-client-secret", "https://mis.example/ehealth/oauth"
_SCOPE = "service_request:read service_request:write job:read"


def examples(samples: Samples) -> Examples:
    user_id, now = ids.DOCTOR.user_id, clock.format_instant(samples.now)
    client = {"client_id": ids.DOCTOR.legal_entity_id, "redirect_uri": _ADDRESS}
    exchange = {"grant_type": "authorization_code", "code": _CODE, "client_secret": _SECRET}

    def issued(name: str, value: str, minutes: int, **details: str) -> Json:
        return {
            "id": ids.sample_id(value),
            "value": value,
            "user_id": user_id,
            "expires_at": int((samples.now + timedelta(minutes=minutes)).timestamp()),
            "name": name,
            "details": client | details,
        }

    return Examples(
        sends={
            "sign_in": client | {"scope": _SCOPE},
            "authorize_client": {"app": client | {"scope": _SCOPE}},
            "issue_token": {"token": exchange | client},
        },
        answers={
            CodeView: issued(
                "authorization_code", _CODE, 5, app_id=ids.sample_id("app"), scope_request=_SCOPE
            ),
            Redirection: {"redirect_uri": f"{_ADDRESS}?code={_CODE}"},
            AccessTokenView: issued(
                "access_token",
                "the-access-token",
                60,
                scope=_SCOPE,
                refresh_token="the-refresh-token",
                grant_type="authorization_code",
            ),
            LogoutView: {"user_id": user_id},
            UserView: {
                "id": user_id,
                "email": "doctor@example.test",
                "is_blocked": False,
                "block_reason": None,
                "person_id": None,
                "tax_id": ids.DOCTOR.tax_id,
                "settings": {},
                "inserted_at": now,
                "updated_at": now,
            },
        },
        placeholders={_CODE: "<code>", _SECRET: "<client-secret>"},
    )
