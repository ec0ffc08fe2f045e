"""Finds the encoding of a text file as people save it."""

import codecs
import io
import re
import unicodedata
from collections.abc import Iterator
from functools import partial
from typing import BinaryIO, cast

_BLOCK_BYTES = 1 << 20
# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a ZIP archive or a spreadsheet",
    b"\xd0\xcf\x11\xe0": "an Excel or Word file",
    b"\x1f\x8b": "a gzip archive",
    b"%PDF": "a PDF file",
}
_CYRILLIC = "[А-яЁёІіЇїЄєҐґ]"
# Read as Windows-1251, CP866 is full of letters that Ukrainian never holds, and KOI8-U swaps the cases.
_OTHER_CODE_PAGE = re.compile("[ЂЃЉЊЌЋЏЎЈЅђѓљњќћџўјѕ¤¦¬]")
_SWAPPED, _CAPITALIZED = re.compile(r"\b[а-я][А-Я]{4}"), re.compile(r"\b[А-Я][а-я]{4}")
# No text holds a NUL, so bytes that do not decode are found by turning them into one.
_AS_NUL = "esoz-as-nul"
codecs.register_error(_AS_NUL, lambda error: ("\0", cast(UnicodeDecodeError, error).end))


def decoded(data: bytes) -> str:
    """UTF-8, UTF-16 or Windows-1251, less the byte order mark. Raises ValueError, naming the cause."""
    return data.decode(encoding_of(io.BytesIO(data))).lstrip("\ufeff")


def tidied(text: str) -> str:
    """With no spaces around it, and with "й" as one character however the file spelled it."""
    return unicodedata.normalize("NFC", text).strip()


def encoding_of(file: BinaryIO) -> str:
    """A codec that decodes the whole file, which is read in blocks. Raises ValueError if there is none."""
    head = file.read(4096)
    for magic, what in _NOT_TEXT.items():
        if head.startswith(magic):
            raise ValueError(f"it is {what}, not text")
    marked = next((encoding for mark, encoding in _MARKS.items() if head.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(head) or "utf-8"
    line = _first_bad_line(file, encoding)
    if line is None:
        return encoding
    if encoding != "utf-8" or _holds(file, "utf-8", re.compile(f"{_CYRILLIC}{{3}}")):
        name = encoding.removesuffix("-sig").upper()
        cause = "the file is damaged or mixes encodings"
        raise ValueError(f"line {line} is not {name} text like the rest: {cause}")
    if _first_bad_line(file, "cp1251") or not _reads_as_cyrillic(file):
        raise ValueError(f"line {line} is not UTF-8, UTF-16 or Windows-1251 text: save it as UTF-8")
    return "cp1251"


def _unmarked_utf16(head: bytes) -> str | None:
    """The high byte of a Latin letter, a digit or a sign is zero, and no other text has zeros."""
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= max(4 * min(even, odd), len(head) // 50):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _reads_as_cyrillic(file: BinaryIO) -> bool:
    holds = partial(_holds, file, "cp1251")
    if holds(_OTHER_CODE_PAGE) or (holds(_SWAPPED) and not holds(_CAPITALIZED)):
        return False
    # In a Western code page, "é" reads as one Cyrillic letter inside a Latin word.
    stray_letters = re.compile(f"[A-Za-z]{_CYRILLIC}|{_CYRILLIC}[A-Za-z]")
    return holds(re.compile(f"{_CYRILLIC}{{3}}")) or not holds(stray_letters)


def _first_bad_line(file: BinaryIO, encoding: str) -> int | None:
    line = 1
    for text in _blocks(file, encoding, errors=_AS_NUL):
        good, nul, _ = text.partition("\0")
        line += good.count("\n")
        if nul:
            return line
    return None


def _holds(file: BinaryIO, encoding: str, pattern: re.Pattern[str]) -> bool:
    return any(pattern.search(text) for text in _blocks(file, encoding, errors="replace"))


def _blocks(file: BinaryIO, encoding: str, errors: str) -> Iterator[str]:
    file.seek(0)
    return codecs.iterdecode(iter(lambda: file.read(_BLOCK_BYTES), b""), encoding, errors)
