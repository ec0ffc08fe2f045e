"""The sheets of an .xlsx workbook as rows of text, as Excel shows them."""

import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from functools import cache
from typing import Any, BinaryIO

import openpyxl
from openpyxl.utils import column_index_from_string, escape

from esoz_tools.loading.formats.events import Unreadable
from esoz_tools.loading.formats.headings import Row
from esoz_tools.loading.values import BrokenCell, Cell, DateCell

_MOST_UNPACKED_BYTES = 256 * 2**20
_LAST_ROW = 2**20
_UNSAVED = BrokenCell("its formula has no result: open the workbook and save it")
# A locale, a colour, padding, a separator of thousands, and the sections for what is not a positive number.
_LOOKS = re.compile(r"\[[^]]*]|[_*].|#,##|^#+(?=0)|;.*")
_DIGIT_MASK = re.compile(r'(?:"[^"]*"|\\.|[0 ()+-])*0(?:"[-\d]+")?')
_MASK_PART = re.compile(r'"([^"]*)"|\\(.)|([^0])|0')
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]+(\d+)"')
_FIXED_POINT = re.compile(r"0+\.(0+)")


def sheets(file: BinaryIO) -> Iterator[tuple[str, Iterator[Row] | None]]:
    """Each sheet's title and rows. A hidden sheet has None."""
    with _faults_reported(), zipfile.ZipFile(file) as archive:
        # zipfile reads no more of a member than it declares.
        size = sum(member.file_size for member in archive.infolist())
    if size > _MOST_UNPACKED_BYTES:
        sizes = f"{size:,} bytes, and the limit is {_MOST_UNPACKED_BYTES:,}"
        raise Unreadable(None, f"the workbook unpacks to {sizes}: save it as CSV")

    # openpyxl gives either formulas or their results, and a result that was never saved as an empty cell.
    @cache
    def book(results: bool) -> Any:
        return openpyxl.load_workbook(file, read_only=True, data_only=results, keep_links=False)

    with _faults_reported():
        found = book(False).worksheets
    for sheet in found:
        yield sheet.title, _rows(book, sheet.title) if sheet.sheet_state == "visible" else None


def _rows(book: Callable[[bool], Any], title: str) -> Iterator[Row]:
    def numbered(results: bool) -> Iterator[tuple[int, Any]]:
        sheet = book(results)[title]
        # Some programs declare a smaller sheet than they write.
        sheet.reset_dimensions()
        yield from enumerate(sheet.iter_rows(), 1)

    rows, computed = numbered(False), numbered(True)
    with _faults_reported():
        merged = _merged(book(False)[title])
    # By column: the last row of a merged cell, and its text.
    spans: dict[int, tuple[int, Cell]] = {}
    while True:
        with _faults_reported():
            number, cells = next(rows, (0, ()))
            results = cells
            if any(cell.data_type == "f" for cell in cells):
                results = next(row for at, row in computed if at == number)
            texts = [_text(*pair) for pair in zip(cells, results, strict=True)]
        if number > _LAST_ROW:
            raise Unreadable(None, f"a sheet has more than {_LAST_ROW:,} rows")
        if not number:
            return
        spans |= {at: (merged[number, at], text) for at, text in enumerate(texts) if (number, at) in merged}
        for at, (last, text) in spans.items():
            if number <= last:
                texts += [Cell()] * (at + 1 - len(texts))
                texts[at] = text
        yield number, texts


def _merged(sheet: Any) -> dict[tuple[int, int], int]:
    """Each merged cell's last row, by its first row and column. openpyxl gives none while it streams."""
    found, seen = set(), b""
    with sheet._get_source() as xml:
        while block := xml.read(2**20):
            found |= set(_MERGED.findall(seen := seen[-50:] + block))
    return {(int(row), column_index_from_string(at.decode()) - 1): int(last) for at, row, last in found}


def _text(cell: Any, result: Any) -> Cell:
    value = result.value
    if result.data_type == "e":
        return BrokenCell(f"the cell holds the error {value}")
    if value is None:
        return _UNSAVED if cell.data_type == "f" and result.data_type == "n" else Cell()
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    if isinstance(value, date | time | timedelta):
        return DateCell(value)
    if isinstance(value, bool):
        return Cell(str(value).lower())
    return Cell(escape.unescape(value) if isinstance(value, str) else _number(value, result.number_format))


def _number(value: float, number_format: str) -> str:
    """With the zeros that its format shows, and never rounded to it."""
    # Excel keeps 15 digits. A longer number comes out with an exponent, and is refused as rounded.
    text, mask = f"{value:.15G}", _LOOKS.sub("", number_format or "").strip().replace("0#", "00")
    if mask.endswith("0%"):
        return f"{value * 100:.15G}%"
    if _DIGIT_MASK.fullmatch(mask) and text.isdigit():
        places = [part[0] for part in _MASK_PART.finditer(mask)].count("0")
        if places >= max(len(text), 2):
            digits = iter(text.zfill(places))
            return _MASK_PART.sub(lambda part: part[part.lastindex] if part.lastindex else next(digits), mask)
    if fixed := _FIXED_POINT.fullmatch(mask):
        padded = f"{value:0{len(mask)}.{len(fixed[1])}f}"
        return padded if float(padded) == value else text
    return text


@contextmanager
def _faults_reported() -> Iterator[None]:
    try:
        # It warns of styles and extensions that it does not know, and none of those holds a value.
        with warnings.catch_warnings(action="ignore"):
            yield
    except Exception as error:  # openpyxl lets through whatever its parsers raise.
        cause = f"it is a ZIP archive, but no .xlsx workbook that can be read ({type(error).__name__})"
        raise Unreadable(None, f"{cause}: save it as .xlsx or CSV") from None
