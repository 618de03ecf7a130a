"""Tables for spreadsheets, in which a name is never taken for a formula."""

import csv
import io
from collections.abc import Iterator
from typing import Any

from controlviz.formats.rows import name_out
from controlviz.report.result import Columns


def rows_of(columns: Columns) -> Iterator[list[Any]]:
    """Plain Python values, with None for a gap."""
    for row in zip(*(column.tolist() for column in columns.values()), strict=True):
        yield [None if value != value else value for value in row]


def as_csv(columns: Columns) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    text.write(",".join(columns) + "\r\n")
    writer.writerows(
        [name_out(value) if isinstance(value, str) else value for value in row] for row in rows_of(columns)
    )
    # Without the byte-order mark, Excel reads UTF-8 in the local code page.
    return text.getvalue().encode("utf-8-sig")
