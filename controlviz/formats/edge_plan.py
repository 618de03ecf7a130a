"""Where the header, the links and their columns are in an edge table. Each assumption leaves a note."""

import re
from dataclasses import dataclass
from functools import cached_property

from controlviz.formats import columns
from controlviz.formats.draft import Draft, is_number
from controlviz.formats.options import Options
from controlviz.formats.relations import is_relation
from controlviz.formats.rows import Row, Table, cell, usual_width
from controlviz.formats.source import quote
from controlviz.words import agree, count, listing

#: Cytoscape's default edge table has both ends in one cell.
PACKED = re.compile(r"(.+?) \(([^()]*)\) (.+)")
_HINT = "If it does list links, choose its source and target columns."


@dataclass
class Plan:
    header: list[str]  #: empty if there is none
    rows: list[Row]
    source: int
    target: int  #: the same as `source` for a packed column
    sign: int | None
    weight: int | None

    @cached_property
    def width(self) -> int:
        return len(self.header) or usual_width(self.rows)


def named_header(table: Table) -> Row | None:
    """The first row, or else the last comment above it, that names the ends of the links."""
    for place, (line, cells) in enumerate(table.rows[:100]):
        below = table.rows[place + 1 : place + 200]
        if columns.find_ends(cells, below) or _packed_column(cells, below) is not None:
            return line, cells
    width = usual_width(table.rows)
    fitting = (row for row in reversed(table.comments) if len(row[1]) <= width + 1 or table.separator != " ")
    return next((row for row in fitting if columns.find_ends(row[1], table.rows)), None)


def plan_edges(table: Table, options: Options, draft: Draft) -> Plan:
    header, rows = _header_and_rows(table, options, draft)
    sample = rows[:1000]
    if header and sample and all(len(cells) > len(header) for _, cells in sample) and _has_row_names(sample):
        header = ["", *header]  # R writes no header cell above the row names
    width = max([len(header), *(len(cells) for _, cells in sample)])
    titles = [cell(header, column) or f"column {column + 1}" for column in range(width)]
    draft.reading.columns = tuple(titles)
    packed = _packed_column(header, sample)
    named = columns.find_ends(header, sample) or (None if packed is None else (packed, packed))
    source, target = named or _likely_ends(header, sample)
    chosen = [_column(table, choice, titles) for choice in (options.source, options.target)]
    if chosen != [None, None]:
        if chosen[0] == chosen[1]:
            raise table.error("the source and the target are the same column.")
        source, target = (
            chosen[0] if chosen[0] is not None else target if source == chosen[1] else source,
            chosen[1] if chosen[1] is not None else source if target == chosen[0] else target,
        )
    elif not named:
        if options.format != "edges":
            _refuse_other_tables(table, header, sample, source, target)
        if width > 1:
            lead = "The header does not name the ends, so links" if header else "There is no header, so links"
            draft.notes.append(f"{lead} were read from {titles[source]} to {titles[target]}.")
    reading = draft.reading
    reading.format, reading.header = "edge table", bool(header)
    reading.source, reading.target = source, target
    if header:
        weight = columns.find(header, ("weight", "edgeweight"))
        return Plan(header, rows, source, target, columns.sign_column(header), weight)
    extra = next((column for column in range(min(source, target), width) if column not in (source, target)), None)
    if target == source + 1 and all(is_number(value) for value in _values(sample, extra)):
        return Plan(header, rows, source, target, None, extra)
    return Plan(header, rows, source, target, extra, None)


def _header_and_rows(table: Table, options: Options, draft: Draft) -> tuple[list[str], list[Row]]:
    found = None if options.header is False else named_header(table)
    if found:
        header, start = found[1], sum(line < found[0] for line, _ in table.rows[:100])
        rows = table.rows[start + (table.rows[start] == found) :]
    else:
        start = _title_rows(table)
        header, rows = [], table.rows[start:]
        if options.header or (options.header is None and _looks_like_header(rows)):
            header, rows = rows[0][1], rows[1:]
    if start:
        line, cells = table.rows[0]
        draft.notes.append(
            f"{count(start, table.unit)} above the table {agree(start, 'was', 'were')} skipped as a title, "
            f"from {table.unit} {line}: {quote(' '.join(cells))}."
        )
    return header, rows


def _title_rows(table: Table) -> int:
    """How many rows at the top are prose, where no header shows the start of the table."""
    rows, width = table.rows[:1000], usual_width(table.rows)
    names = {name for _, cells in rows if len(cells) == width for name in cells}
    longest = max((len(name.split()) for _, cells in rows[len(rows) // 2 :] for name in cells[:3]), default=1)
    for place, (_, cells) in enumerate(rows[:-1]):
        if table.separator == " ":
            is_prose = len(cells) > width and not any(word in names for word in cells[:2])
        else:
            words = max(len(text.split()) for text in cells[:2])
            is_prose = words > longest + 2 if len(cells) == width else words > longest and cells[0] not in names
        if not is_prose or width == 1:
            return place
    return 0


def _looks_like_header(rows: list[Row]) -> bool:
    """An unknown header gives itself away by an empty corner, or by words above columns of numbers or relations."""
    first, below = rows[0][1], rows[1:1000]
    if not below or len(first) < 2:
        return False
    if not first[0] and len(first) > 2:
        return True
    if any(name in cells for name in first[:2] for _, cells in below) or any(map(is_number, first)):
        return False

    def differs(column: int) -> bool:
        values = _values(below, column)
        if values and all(map(is_number, values)):
            return first[column].upper() not in ("NA", "NAN", "")
        return len(values) > 2 and all(map(is_relation, values)) and columns.sign_column([first[column]]) == 0

    return (
        (differs(1) and (differs(0) or len(below) > 1))
        or any(map(differs, range(2, len(first))))
        or columns.sign_column(first) == 1
    )


def _likely_ends(header: list[str], rows: list[Row]) -> tuple[int, int]:
    width = usual_width(rows)
    first = 0
    if width > 2:
        counted = _values(rows, 0) in ([str(start + i) for i in range(len(rows))] for start in (0, 1))
        unnamed = bool(header) and (not header[0] or header[0].lower().startswith("unnamed"))
        named_ends = not any(all(map(is_number, _values(rows, column))) for column in (1, 2))
        first = int(unnamed or (counted and named_ends and len(rows) > 2))
    middle, last = _values(rows, first + 1), _values(rows, first + 2)
    names = set(_values(rows, first))
    is_triple = last and not all(map(is_number, last)) and not names & set(middle) and not all(map(is_relation, last))
    # Source, relation, target, as in SIF.
    if is_triple and (all(map(is_relation, middle)) or (names & set(last) and len(set(middle)) <= 10)):
        return first, first + 2
    if set(middle) <= {"1", "-1", "pp", "pd"} and set(middle) - {"1"} and len(last) == len(middle):
        return first, first + 2
    return first, first + 1


def _refuse_other_tables(table: Table, header: list[str], rows: list[Row], source: int, target: int) -> None:
    sources, targets = _values(rows, source), _values(rows, target)
    if not targets:
        if len(sources) > 1 and not table.source.typed:
            raise table.error(f"no {table.unit} has two names, so there are no links in it. {_HINT}", rows[0][0])
        return
    line, top = rows[0][0], set(header or rows[0][1])
    below = [cells for _, cells in rows[not header :][:200]]
    for column in range(len(top) + 1) if 3 < len(top) <= 1000 else ():
        shared = {name for cells in below if (name := cell(cells, column)) in top and not is_number(name)}
        if len(shared) > max(2, len(top) / 2):
            raise table.error(
                f"the names in the top {table.unit} come again in column {column + 1}, as in an adjacency matrix. "
                "A matrix needs its names in the first column, and only numbers beside them.",
                line,
            )
    if set(sources) & set(targets):
        return
    if len(targets) > 2 and all(is_relation(value) and not value.isalnum() for value in targets[1:]):
        raise table.error(f"column {target + 1} holds relations such as {quote(targets[1])}, not names. {_HINT}", line)
    if all(map(is_number, targets)) and len(targets) > 1:
        fractions = sum(not value.lstrip("-").isdigit() for value in targets)
        if 2 * fractions > len(targets) or not any(map(is_number, sources)):
            raise table.error(
                f"column {target + 1} holds numbers such as {quote(targets[0])}, not names: this looks like a table "
                f"of measurements, not a network. {_HINT}",
                line,
            )
    numeric = sum(all(map(is_number, _values(rows, column))) for column in range(target + 1, len(header)))
    if numeric >= 2 and len(set(sources)) == len(sources) > 2:
        raise table.error(
            f"each {table.unit} has a new name and a row of numbers: this looks like an expression table, "
            f"not a network. {_HINT}",
            line,
        )


def _column(table: Table, choice: str | int | None, titles: list[str]) -> int | None:
    if choice is None:
        return None
    if isinstance(choice, str):
        for spelling in (titles, [title.lower() for title in titles]):
            for wanted in (choice, choice.lower()):
                if wanted in spelling:
                    return spelling.index(wanted)
    if str(choice).isdecimal() and 1 <= int(choice) <= len(titles):
        return int(choice) - 1
    raise table.error(f"there is no column {quote(choice)}. The columns are {listing(titles, 12)}.")


def _packed_column(header: list[str], below: list[Row]) -> int | None:
    column = columns.find(header, ("sharedname", "name"))
    values = _values(below[:200], column)
    return column if values and all(PACKED.fullmatch(value[:1000]) for value in values) else None


def _has_row_names(rows: list[Row]) -> bool:
    names = _values(rows, 0)
    return len(set(names)) == len(rows) and all(name.isdigit() for name in names)


def _values(rows: list[Row], column: int | None) -> list[str]:
    return [value for _, cells in rows if (value := cell(cells, column))]
