"""Values as people type them. Each reader raises ValueError, with the cause, rather than guess."""

import re
from datetime import date, datetime
from decimal import Decimal

from esoz import clock
from esoz.protocol.validation import shortened

# What comes along with text that was copied from a page or a phone's contacts.
INVISIBLE = "\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff"

_NUMBER = re.compile(r"[-+]?[0-9]{1,30}(\.[0-9]{1,30}([eE][-+]?[0-9]{1,2})?|E-[0-9]{2})?")
_SPACED_NUMBER = re.compile(
    r"[-+]?([0-9]{1,30}|[0-9]{1,3}(\s[0-9]{3}){1,9})([.,][0-9]{1,30}(E[-+][0-9]{2})?)?"
)
_COMMA_OF_EITHER_KIND = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
_DAY = re.compile(r"(\d{1,4})([-./]) ?(\d\d?)\2 ?(\d{1,4})(?:\s*(?:р\.?|року|р\. ?н\.?))?(?:[T\s]+(\d.*))?")
_MONTHS = "січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня".split()  # noqa: SIM905
_MONTH = re.compile(rf"\s+({'|'.join(_MONTHS)})\s+", re.IGNORECASE)
_ONE_DIGIT_HOUR = re.compile(r"^(?=\d:)")
_UKRAINIAN_PHONE = re.compile(r"\+380[0-9]{9}")
_PHONE_SIGNS = re.compile(rf"^'|(?<=\+380)\s*\(0\)|[\s().\u2010-\u2015\u2212{INVISIBLE}-]")

TRUTHS = {
    **dict.fromkeys(("так", "істина", "истина", "активний", "активна", "діє"), True),
    **dict.fromkeys(("ні", "хибність", "ложь", "неактивний", "неактивна", "не діє"), False),
}
GENDERS = {
    **dict.fromkeys(("ч", "ч.", "чол", "чол.", "чоловік", "чоловіча", "чоловічий"), "MALE"),
    **dict.fromkeys(("ж", "ж.", "жін", "жін.", "жінка", "жіноча", "жіночий"), "FEMALE"),
}


class Unquoted(str):
    """A YAML scalar, kept as it was typed: NO, 1.10, 007 and +380 are text until a field asks otherwise."""

    def typed(self) -> bool | int | Decimal | str:
        if self.lower() in ("true", "false"):
            return self.lower() == "true"
        if _NUMBER.fullmatch(self):
            return int(self) if self.lstrip("+-").isdigit() else Decimal(self)
        return str(self)

    def measured(self) -> bool | int | Decimal | str:
        """As `typed`, with a decimal comma and spaces between thousands too."""
        if _COMMA_OF_EITHER_KIND.fullmatch(self):
            fraction, whole = self.replace(",", "."), self.replace(",", "")
            raise ValueError(f'the comma in "{self}" can be read in two ways: write {fraction} or {whole}')
        if _SPACED_NUMBER.fullmatch(self):
            return Unquoted("".join(self.split()).replace(",", ".")).typed()
        return self.typed()


class Cell(Unquoted):
    """A table's cell, which has no way to hold a list or a time's offset."""


class DateCell(Cell):
    """What a workbook holds as a date or a time, in ISO 8601."""


class BrokenCell(Cell):
    """A workbook's cell that has no value. The text says why."""


def day(text: str) -> date:
    moment = _moment(text)
    return clock.kyiv_date(moment) if moment.tzinfo else moment.date()


def instant(text: str) -> datetime:
    moment = _moment(text)
    if moment.tzinfo:
        return moment
    if not isinstance(text, Cell):
        raise ValueError(f'"{shortened(text)}" needs a time zone offset, as in 2026-03-01T09:00:00+02:00')
    local = moment.replace(tzinfo=clock.kyiv())
    if local.utcoffset() != local.replace(fold=1).utcoffset():
        raise ValueError(f'Kyiv\'s clocks changed at "{text}": add the offset, +02:00 or +03:00')
    return local


def _moment(text: str) -> datetime:
    unread = ValueError(f'"{shortened(text)}" is not a date like 2026-03-01')
    if re.fullmatch("[0-9]{5}", text):
        raise ValueError(f'"{text}" is not a date, but may be a spreadsheet\'s: format its cell as a date')
    if not (
        match := _DAY.fullmatch(_MONTH.sub(lambda name: f".{_MONTHS.index(name[1].lower()) + 1}.", text))
    ):
        raise unread
    first, separator, second, third, time = match.groups()
    if len(first) == 4:
        year, month, number = first, second, third
    elif len(third) != 4:
        raise ValueError(f'the century of "{shortened(text)}" is not known: write the year in four digits')
    elif separator == "/" and int(first) != int(second) and max(int(first), int(second)) <= 12:
        raise ValueError(f'"{shortened(text)}" may have the day or the month first: write it like 2026-03-01')
    elif separator == "/" and int(second) > 12:
        year, month, number = third, first, second
    else:
        year, month, number = third, second, first
    clock_time = _ONE_DIGIT_HOUR.sub("0", "".join((time or "00:00").split()))
    try:
        date(int(year), int(month), int(number))
    except ValueError:
        raise ValueError(f'"{shortened(text)}" is not a date: the calendar has no such day') from None
    try:
        return datetime.fromisoformat(f"{year}-{month:0>2}-{number:0>2}T{clock_time}")
    except ValueError:
        raise unread from None


def phone(text: str) -> str:
    """In international form. Only its length is checked, since operators are given new ranges."""
    if _UKRAINIAN_PHONE.fullmatch(text):
        return text
    typed, refusal = _PHONE_SIGNS.sub("", text), f'"{shortened(text)}" is not a phone number'
    if not re.fullmatch(r"\+?[0-9]+", typed):
        raise ValueError(f"{refusal}: give one number, with no letters or extension")
    if re.match(r"\W*\+38\W+[1-9]", text):
        raise ValueError(f"{refusal}: the 0 after +38 is missing")
    # The library would drop a surplus 0 after the country's code, and with it the sign of a slip.
    if national := re.fullmatch(r"(?:\+380|00380|380(?=.{8})|80(?=.{9}$)|0(?!0))(.*)", typed):
        if len(national[1]) != 9:
            raise ValueError(f"{refusal}: +380 takes nine more digits, and it has {len(national[1])}")
        return f"+380{national[1]}"
    import phonenumbers  # Slow to import, and most files never get here.

    try:
        number = phonenumbers.parse(typed, "UA")
    except phonenumbers.NumberParseException:
        raise ValueError(f"{refusal}: it does not start with a country's code, such as +380") from None
    written = phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    if number.country_code == 380 and not _UKRAINIAN_PHONE.fullmatch(written):
        raise ValueError(f"{refusal} of Ukraine: start another country's with + and its code")
    if phonenumbers.is_possible_number_with_reason(number) != phonenumbers.ValidationResult.IS_POSSIBLE:
        raise ValueError(f"{refusal}: no number that starts +{number.country_code} has this length")
    return written
