"""Records from the rows of a CSV file or a sheet. A dictionary has one code in each row."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, TextIO

from esoz.protocol.validation import shortened
from esoz_tools.loading.formats.events import Unreadable
from esoz_tools.loading.formats.headings import ROWS_ABOVE_THE_HEADER, Header, Naming, Row
from esoz_tools.loading.problems import Place, Problem, Problems
from esoz_tools.loading.raw import RawRecord
from esoz_tools.loading.record_types import type_named
from esoz_tools.loading.text import tidied
from esoz_tools.loading.values import BrokenCell, Cell, DateCell

_DELIMITERS = ",;\t|"
_LONGEST_HEADER = 10_000
_ROUNDED_NUMBER = re.compile(r"\d([.,]\d+)?E\+\d\d")
# What Excel saves in CSV for a code like 1.01, and for a cell with an error or with too little room.
_MONTH = (
    "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|(?i:січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру"
    "|янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)"
)
_MADE_A_DATE = re.compile(rf"\d\d?[-.](?:{_MONTH})|(?:{_MONTH})[-.]\d\d|\d\d\.[01]\d\.20\d\d")
_ERROR = re.compile(r"#(N/A|Н/Д|[A-ZА-ЯІ'/0]{3,9}[!?]|#{3,})")
# Lost letters, UTF-8 read in another encoding, a database's null, a total, and rows that a quote swallowed.
_SPOILED = re.compile(
    r"\?{3}|\ufffd|(?:[РС][^\x00-\x7fА-я]|[ÐÑ][^\x00-\x7f]){3}"
    r"|^(?:NULL|\\N|[ВУ]сього:?|Разом:?)$|\n[^\s;]+;\S"
)
_DATE_FIELD = re.compile(r".*(date|_at|time|start|end|issued)")
# How an export keeps Excel from taking a code for a number.
_TEXT_FORMULA = re.compile(r'="([^"]*)"|\'(0\d+)')


def csv_header(text: TextIO, naming: Naming) -> tuple[Header, str]:
    """The likeliest header, and its separator."""
    lines = list(islice(iter(lambda: text.readline(_LONGEST_HEADER), ""), ROWS_ABOVE_THE_HEADER))
    text.seek(0)
    found = []
    for delimiter in _DELIMITERS:
        # A quoted heading may span lines, and a title may have a quotation mark that never closes.
        apart = (row for at, each in enumerate(lines, 1) for row in _csv_rows([each], delimiter, False, at))
        for rows in (_csv_rows(lines, delimiter, strict=False), apart):
            with suppress(Unreadable):
                found.append((header_in(rows, naming), delimiter))
    return min(found, key=lambda pair: _rank(pair[0]), default=(Header(1, [], naming), ","))


def csv_records(file: str, text: TextIO, naming: Naming, problems: Problems) -> Iterator[RawRecord]:
    header, delimiter = csv_header(text, naming)
    rows = _csv_rows(islice(text, header.line - 1, None), delimiter, strict=True, line=header.line)
    advice = f'put text that holds "{delimiter}" in quotes'
    return table_records(file, header, islice(rows, 1, None), problems, advice)


def header_in(rows: Iterable[Row], naming: Naming) -> Header:
    """Titles and blank rows may stand above it. If none is understood, the widest row is taken."""
    widest = Header(1, [], naming)
    for line, cells in islice(rows, ROWS_ABOVE_THE_HEADER):
        header = Header(line, [tidied(cell) for cell in cells], naming)
        if header.is_likely():
            return header
        widest = min(widest, header, key=_rank)
    return widest


def table_records(
    file: str, header: Header, rows: Iterable[Row], problems: Problems, advice: str = "give it a heading"
) -> Iterator[RawRecord]:
    """`rows` are those below the header."""
    if not header.is_likely():
        header.check_named_columns()
        raise header.lacking()
    type_column = header.type_column
    columns: dict[str, list[str | None]] = {}
    if type_column is None:
        columns[header.default_type] = header.columns(header.default_type)
        if header.may_be_a_record():
            problems.warn("header", f"{Place(file, header.line)}: it is read as the header, not as a row")
    dictionaries: dict[str, RawRecord] = {}
    warned: set[tuple[int, str]] = set()
    for line, given in rows:
        cells = [_tidied(cell) for cell in given]
        if not any(cells) or header.is_repeated_by(cells):
            continue
        record = RawRecord(file, problems, {}, {(): line})
        with problems.noted():
            if any(cell and not any(header.headings[at : at + 1]) for at, cell in enumerate(cells)):
                raise record.problem((), f"a cell has no column: {advice}")
            typed = "".join(cells[type_column : type_column + 1]) if type_column is not None else ""
            kind = type_named(record, typed) if typed else header.default_type
            if kind not in columns:
                if not typed and not header.naming.record_type:
                    raise record.problem(("record",), "the cell is empty")
                columns[kind] = _columns_or_fault(header, kind, file, problems)
            for at, (name, cell) in enumerate(zip(columns[kind], cells, strict=False)):
                if cell and not name and at != type_column and (at, kind) not in warned:
                    warned.add((at, kind))
                    header.warn_unread(at, kind, file, problems)
            _fill(record, columns[kind], cells)
            if kind == "dictionary":
                _add_code(dictionaries, record, header.naming.dictionary)
            elif columns[kind]:
                record.data["record"] = kind
                yield record
    yield from dictionaries.values()


def _columns_or_fault(header: Header, kind: str, file: str, problems: Problems) -> list[str | None]:
    """A header's fault is reported once, and the rows of other types are still checked."""
    try:
        return header.columns(kind)
    except Unreadable as error:
        problems.add(Problem(Place(file, error.line), str(error)))
        return []


def _rank(header: Header) -> tuple[int, ...]:
    return (0, header.line) if header.is_likely() else (1, -sum(map(bool, header.headings)), header.line)


def _csv_rows(lines: Iterable[str], delimiter: str, strict: bool, line: int = 1) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    first = line
    try:
        for cells in reader:
            yield line, cells
            line = first + reader.line_num
    except csv.Error as error:
        raise Unreadable(line, f"the quotation marks in this row do not pair up ({error})") from None


def _tidied(cell: str) -> Cell:
    if isinstance(cell, DateCell | BrokenCell):
        return cell
    text = tidied(cell)
    if _ERROR.fullmatch(text):
        return BrokenCell(f"the cell holds the error {text}")
    return Cell(formula[1] or formula[2] or "" if (formula := _TEXT_FORMULA.fullmatch(text)) else text)


def _fill(record: RawRecord, columns: Sequence[str | None], cells: Sequence[Cell]) -> None:
    for name, cell in zip(columns, cells, strict=False):
        if not name or not cell:
            continue
        if isinstance(cell, BrokenCell):
            raise record.problem((name,), cell)
        is_a_date = isinstance(cell, DateCell) or (name.endswith("code") and _MADE_A_DATE.fullmatch(cell))
        if is_a_date and not _DATE_FIELD.fullmatch(name):
            raise record.problem((name,), f"a spreadsheet has made it the date {cell}: format it as text")
        if name not in ("value", "description", "consumer_price") and _ROUNDED_NUMBER.fullmatch(cell):
            raise record.problem((name,), f"a spreadsheet has rounded it to {cell}: format it as text")
        if _SPOILED.search(cell):
            record.warn((name,), f'"{shortened(cell)}" looks as if an export has spoiled it')
        *path, last = name.split(".")
        holder: dict[str, Any] = record.data
        for step in path:
            holder = holder.setdefault(step, {})
        holder[last] = cell


def _add_code(dictionaries: dict[str, RawRecord], row: RawRecord, default_name: str | None) -> None:
    name = row.data.pop("dictionary", default_name)
    if not name:
        raise row.problem(("dictionary",), "the cell is empty")
    empty = RawRecord(row.file, row.problems, {"record": "dictionary", "name": name, "values": []}, row.lines)
    dictionary = dictionaries.setdefault(_loosely(name), empty)
    if dictionary.data["name"] != name:
        other = f'line {dictionary.place().line} spells "{name}" as "{dictionary.data["name"]}"'
        raise row.problem(("dictionary",), other)
    dictionary.lines["values", len(dictionary.data["values"])] = row.lines[()]
    dictionary.data["values"].append(row.data)


def _loosely(name: str) -> str:
    return re.sub(r"[\s.]", "", unicodedata.normalize("NFKC", name).casefold())
