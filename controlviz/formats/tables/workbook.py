"""Excel workbooks: finding the sheet that is a network."""

import datetime
import io
import re
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

import openpyxl

from controlviz.formats import limits
from controlviz.formats.archive import Archive, is_zip
from controlviz.formats.draft import Draft, is_number
from controlviz.formats.source import ReadError, Source, quote
from controlviz.formats.tables.headers import named_header
from controlviz.formats.tables.matrix import find_matrix
from controlviz.formats.tables.rows import Row, Table, cell, name_out
from controlviz.formats.tables.table import read_table
from controlviz.words import listing

_NETWORK_NAME = re.compile(r"network|links?|edges?|interactions?|adjacency|regulations?", re.IGNORECASE)
_PREVIEW_ROWS = 300


def parse(draft: Draft) -> None:
    source = draft.source
    with _opened(source) as book:
        draft.reading.sheets = names = tuple(sheet.title for sheet in book.worksheets)
        previews = {name: Table(source, _rows(source, book[name], _PREVIEW_ROWS), sheet=name) for name in names}
        draft.reading.sheet = name = _choose(previews, draft)
        rows = _rows(source, book[name])
        # A workbook saved by controlviz lists its nodes too, with those that have no link.
        titles = previews["nodes"].rows[:1] if name == "links" and "nodes" in names else []
        nodes = _rows(source, book["nodes"]) if titles and titles[0][1][:2] == ["node", "role"] else []
    if any(text.startswith("\0") for _, cells in rows for text in cells):
        rows = _with_formula_values(source, name, rows)
    draft.reading.head = tuple("\t".join(cells) for _, cells in rows[:6])
    if nodes:
        _list_nodes(nodes, draft)
        # Our cells are text by their type, so an apostrophe there is part of the name.
        rows = [(line, [*map(name_out, cells[:2]), *cells[2:]]) for line, cells in rows]
    read_table(Table(source, rows, sheet=name), draft)


@contextmanager
def _opened(source: Source, values: bool = False) -> Iterator[Any]:
    try:
        if is_zip(source) and Archive(source).format() != "xlsx":
            raise source.error("this is a zip archive, but no Excel workbook. Unpack it, or save it as .xlsx or CSV.")
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that openpyxl drops
            yield openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=values, keep_links=False)
    except (ReadError, MemoryError):
        raise
    except Exception:  # openpyxl has no error type of its own for a damaged file
        raise source.error("the workbook is damaged or cut short, or declares XML entities.") from None


def _rows(source: Source, sheet: Any, most: int = limits.SHEET_ROWS) -> list[Row]:
    sheet.reset_dimensions()  # the declared size is often wrong, either way
    rows, seen = [], 0
    for line, row in enumerate(islice(sheet.iter_rows(), most), 1):
        if (seen := seen + len(row)) > limits.SHEET_CELLS:
            raise source.error(f"sheet {quote(sheet.title)} has more than {limits.SHEET_CELLS:,} cells.")
        cells = ["" if each.value is None else "\0" if each.data_type == "f" else _text(each.value) for each in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append((line, cells))
    # A table need not start in column A. An empty corner leaves the column beneath it filled.
    margin = min((next(at for at, text in enumerate(cells) if text) for _, cells in rows), default=0)
    return [(line, cells[margin:]) for line, cells in rows] if margin else rows


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return unicodedata.normalize("NFC", " ".join(str(value).strip().splitlines()))


def _with_formula_values(source: Source, name: str, formulas: list[Row]) -> list[Row]:
    """Formulas are marked with a NUL in `formulas`. Their last values come from a second reading."""
    with _opened(source, values=True) as book:
        rows = _rows(source, book[name])
    values = dict(rows)
    for line, cells in formulas:
        if line in values and any(text == "\0" and not cell(values[line], at) for at, text in enumerate(cells[:2])):
            cause = "a formula here has no saved value. Open and save the workbook."
            raise Table(source, [], sheet=name).error(cause, line)
    return rows


def _choose(previews: dict[str, Table], draft: Draft) -> str:
    if (wanted := draft.options.sheet) is not None:
        for name in sorted(previews, key=lambda name: name != wanted):
            if name.lower() == wanted.lower():
                return name
        raise draft.error(f"there is no sheet {quote(wanted)}. The sheets are {listing(list(previews), 12)}.")
    filled = [name for name, table in previews.items() if table.rows]
    if not filled:
        raise draft.error("there are no nodes or links in it.")
    if len(filled) == 1:
        return filled[0]
    scores = {name: _likeness(name, previews[name]) for name in filled}
    best = max(scores, key=scores.__getitem__)
    if not scores[best]:
        raise draft.error(f"no sheet is plainly a network. Choose one of {listing(filled, 12)}.")
    rivals = [name for name in filled if scores[name] >= 3 and name != best]
    also = f" Also like a network: {listing(rivals)}." if rivals else ""
    draft.notes.append(f"Sheet {quote(best)} was read.{also}")
    return best


def _likeness(name: str, table: Table) -> int:
    score = 2 * bool(_NETWORK_NAME.fullmatch(name.strip())) or int(bool(_NETWORK_NAME.search(name)))
    if named_header(table):
        return score + 4
    try:
        if matrix := find_matrix(table, insist=False):
            return score + (1 if matrix.note else 4)
    except ReadError:  # measurements
        return 0
    first, second = ({cell(cells, column) for _, cells in table.rows} - {""} for column in (0, 1))
    is_measured = all(map(is_number, second)) and not all(map(is_number, first))
    return score + 3 * bool(first & second and not is_measured)


def _list_nodes(rows: list[Row], draft: Draft) -> None:
    header = rows[0][1]
    for _, cells in rows[1:]:
        if cells[0]:
            draft.node(cells[0])
            values = dict(zip(header, cells, strict=False))
            draft.place(cells[0], values.get("x"), values.get("y"))
