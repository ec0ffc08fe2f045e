"""Configuration that operators change without a deployment, under the specification's names."""

import re
from typing import Annotated, Any, Generic, Literal, NamedTuple, Self, TypeVar, cast

from pydantic import AfterValidator, Field, TypeAdapter

from esoz.documents import Document, Facts, Key
from esoz.protocol.scalars import AnyCaseToLower, AnyCaseToUpper, Code

T = TypeVar("T")

SMS_SEGMENT_CHARACTERS = 70
LONGEST_WAIT_SECONDS = 10


class StoredSetting(Document):
    cached = True

    name: Annotated[Code, AnyCaseToUpper]
    value: Any

    def key(self) -> Key[Self]:
        return Key(type(self), f"SETTING#{self.name}")


class Setting(NamedTuple, Generic[T]):
    # A family of settings has a `<PLACEHOLDER>` in its name, which `of` fills.
    name: str
    default: T
    shape: Any

    def of(self, code: str) -> Self:
        return self._replace(name=re.sub("<.+>", lambda _: code.upper(), self.name))

    @property
    def key(self) -> Key[StoredSetting]:
        return Key(StoredSetting, f"SETTING#{self.name}")

    def read(self, facts: Facts) -> T:
        stored = facts.get(self.key)
        return self.default if stored is None or stored.value is None else cast(T, stored.value)


def sms_text(template: str, requisition: str) -> str:
    return template.replace("{requisition}", requisition)


def _fits_one_sms(template: str) -> str:
    if "{requisition}" not in template:
        raise ValueError("an SMS template must hold {requisition}")
    length = len(sms_text(template, "0000-0000-0000-0000").encode("utf-16-le")) // 2
    if length > SMS_SEGMENT_CHARACTERS:
        raise ValueError(f"the SMS would have {length} characters; a segment holds {SMS_SEGMENT_CHARACTERS}")
    return template


_Whole = Annotated[int, Field(ge=0, le=1_000_000)]
_Days = Annotated[int, Field(ge=0, le=36_500)]
_Minutes = Annotated[int, Field(ge=1, le=36_500 * 24 * 60)]
_Template = Annotated[str, AfterValidator(_fits_one_sms)]
_Types = list[Annotated[Code, AnyCaseToUpper]]


def _codes(name: str, *default: str) -> Setting[list[str]]:
    return Setting(name, list(default), list[Code])


def _types(name: str, *default: str) -> Setting[list[str]]:
    """Of legal entities, employees or specialities, which records hold in upper case."""
    return Setting(name, list(default), _Types)


def _unset_list(name: str, shape: Any) -> Setting[list[str] | None]:
    """A limit that holds only once it is set. Set to `[]`, it allows nothing."""
    return Setting(name, None, shape)


ALLOWED_LEGAL_ENTITY_TYPES = _types(
    "ME_ALLOWED_TRANSACTIONS_LE_TYPES", "MSP", "PRIMARY_CARE", "OUTPATIENT", "EMERGENCY"
)
BLOCK_UNVERIFIED_PARTIES = Setting("BLOCK_UNVERIFIED_PARTY_USERS", True, bool)
UNVERIFIED_PARTY_DAYS = Setting("UNVERIFIED_PARTY_PERIOD_DAYS_ALLOWED", 0, _Days)
BLOCK_DECEASED_PARTIES = Setting("BLOCK_DECEASED_PARTY_USERS", True, bool)
TIMESTAMP_REQUIRED = Setting("SIGNATURE_TIMESTAMP_REQUIRED", False, bool)
ANSWER_FORMAT = Setting("ANSWER_FORMAT", "blueprint", Literal["blueprint", "openapi"])
WAIT_SECONDS = Setting("JOB_WAIT_SECONDS", 0, Annotated[int, Field(ge=0, le=LONGEST_WAIT_SECONDS)])
ACCESS_TOKEN_MINUTES = Setting("ACCESS_TOKEN_LIFETIME_MINUTES", 60, Annotated[int, Field(ge=1, le=525_600)])
REFRESH_TOKEN_DAYS = Setting("REFRESH_TOKEN_LIFETIME_DAYS", 14, Annotated[int, Field(ge=1, le=365)])
# Unset, each type has the scopes that `auth/rules/users.py` gives it.
SIGN_IN_SCOPES = _unset_list(
    "SIGN_IN_<EMPLOYEE_TYPE>_SCOPES", list[Annotated[Code, Field(pattern=r"^[^\s,]+$")]]
)
REQUESTER_TYPES = _types("ALLOWED_SERVICE_REQUEST_REQUESTER_EMPLOYEE_TYPES", "DOCTOR", "SPECIALIST")
ASSISTANT_CATEGORIES = _unset_list("ASSISTANT_SERVICE_REQUEST_ALLOWED_CATEGORIES", list[Code])
PREPERSON_CATEGORIES = _codes("PREPERSON_SERVICE_REQUEST_ALLOWED_CATEGORIES")
EXPIRATION_DAYS = Setting("SERVICE_REQUEST_EXPIRATION_DAYS", 365, _Days)
REUSE_AFTER_MINUTES = Setting("SERVICE_REQUEST_REUSE_AFTER_MINUTES", 0, _Whole)
HOSPITALIZATION_SPECIALITIES = _unset_list("SERVICE_REQUEST_HOSPITALIZATION_SPECIALITY_TYPES", _Types)
HOSPITALIZATION_RESTRICTED = _types("SERVICE_REQUEST_PERFORMER_TYPE_SPECIALITY_TYPES")
HOSPITALIZATION_SERVICES = _codes("SERVICE_REQUEST_<SPECIALITY_TYPE>_PERFORMER_TYPE_CODES")
TRANSFER_SPECIALITIES = _unset_list("SERVICE_REQUEST_TRANSFER_OF_CARE_SPECIALITY_TYPES", _Types)
TRANSFER_RESTRICTED = _types("SERVICE_REQUEST_TRANSFER_OF_CARE_PERFORMER_TYPE_SPECIALITY_TYPES")
TRANSFER_SERVICES = _codes("SERVICE_REQUEST_TRANSFER_OF_CARE_<SPECIALITY_TYPE>_PERFORMER_TYPE_CODES")
# Unset, each category has the kinds that `referrals/results.py` gives it.
COMPLETED_WITH: Setting[list[str] | None] = Setting(
    "SERVICE_REQUEST_<CATEGORY>_COMPLETED_WITH_CODES",
    None,
    list[Annotated[Literal["encounter", "diagnostic_report", "procedure"], AnyCaseToLower]],
)
ENCOUNTER_DAYS = Setting("ENCOUNTER_MAX_DAYS_PASSED", 7, _Days)
REPORT_DAYS = Setting("DIAGNOSTIC_REPORT_MAX_DAYS_PASSED", 90, _Days)
CARE_MANAGER_TYPES = _unset_list("ALLOWED_EPISODE_CARE_MANAGER_EMPLOYEE_TYPES", _Types)
LEGAL_ENTITY_CLASSES = _unset_list("LEGAL_ENTITY_<TYPE>_ENCOUNTER_CLASSES", _Types)
EMPLOYEE_CLASSES = _unset_list("EMPLOYEE_<TYPE>_ENCOUNTER_CLASSES", _Types)
RESEND_LIMIT = Setting("SERVICE_REQUEST_SMS_RESEND_LIMIT", 3, _Whole)
CREATED_SMS = Setting("SERVICE_REQUEST_SMS_TEMPLATE", "Номер вашого направлення: {requisition}", _Template)
RECALLED_SMS = Setting(
    "SERVICE_REQUEST_RECALL_SMS_TEMPLATE",
    "Ваше направлення під номером {requisition} було відкликано",
    _Template,
)
CANCELLED_SMS = Setting(
    "SERVICE_REQUEST_CANCEL_SMS_TEMPLATE",
    "Ваше направлення під номером {requisition} було відмінено",
    _Template,
)
PLAN_LEGAL_ENTITY_TYPES = _types("CARE_PLAN_LEGAL_ENTITY_TYPES_ALLOWED", "MSP", "PRIMARY_CARE", "OUTPATIENT")
PLAN_AUTHOR_TYPES = _types("CARE_PLAN_AUTHOR_EMPLOYEE_TYPES_ALLOWED", "DOCTOR", "SPECIALIST")
PLAN_SPECIALITIES = _unset_list("CARE_PLAN_<CATEGORY>_SPECIALITIES_ALLOWED", _Types)
PLAN_SMS = Setting("CARE_PLAN_SMS_TEMPLATE", "Номер вашого плану лікування: {requisition}", _Template)
APPROVAL_MINUTES = Setting("APPROVAL_EXPIRATION", 129_600, _Minutes)
CARE_PLAN_APPROVAL_MINUTES = Setting("CARE_PLAN_APPROVAL_EXPIRATION", 525_600, _Minutes)
PATIENT_APPROVAL_MINUTES = Setting("PATIENT_APPROVAL_EXPIRATION", 2_880, _Minutes)
UNVERIFIED_APPROVAL_HOURS = Setting("APPROVAL_TTL_HOURS", 12, Annotated[int, Field(ge=1, le=8_760)])
# Days: one number, or one for each care plan category.
IMPRESSION_VALIDITY: Setting[int | dict[str, int] | None] = Setting(
    "CLINICAL_IMPRESSION_PATIENT_CATEGORIES_<CODE>_VALIDITY_PERIOD", None, _Days | dict[str, _Days]
)

SETTINGS: list[Setting[Any]] = [value for value in list(globals().values()) if isinstance(value, Setting)]


def checked(stored: StoredSetting) -> StoredSetting:
    """The setting with its value in the shape that its name calls for. Raises ValueError if it has none."""
    for setting in SETTINGS:
        if re.fullmatch(re.sub("<.+>", ".+", setting.name), stored.name):
            empty = stored.value is None or stored.value == ""
            return stored.changed(
                value=None if empty else TypeAdapter(setting.shape).validate_python(stored.value)
            )
    raise ValueError(f"there is no setting named {stored.name}")
