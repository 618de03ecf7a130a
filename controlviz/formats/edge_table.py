"""The rows of an edge table as links."""

import math
from collections.abc import Callable, Iterable
from itertools import chain

from controlviz.formats import columns
from controlviz.formats.draft import Draft, is_number, number
from controlviz.formats.edge_plan import PACKED, Plan
from controlviz.formats.relations import is_mutual, is_relation, sign_of
from controlviz.formats.rows import SHEET_ERRORS, Row, Table, cell, name_in
from controlviz.formats.source import quote

_NO = {"0", "false", "no", "undirected"}
_YES = {"1", "true", "yes"}


def read_edges(table: Table, plan: Plan, draft: Draft, more: Iterable[Row] = ()) -> None:
    width, describe = plan.width, describer(plan)
    lone: list[tuple[int, str]] = []
    for line, cells in chain(plan.rows, more):
        if cells == plan.header:  # files that were joined end to end
            continue
        if len(cells) > width:
            _check_long_row(table, plan, line, cells, width)
        source, target = cell(cells, plan.source), cell(cells, plan.target)
        if plan.source == plan.target:
            packed = PACKED.fullmatch(source[:1000])
            if not packed:
                raise table.error(f"{quote(source)} is not of the form 'A (relation) B'.", line)
            source, target = packed[1], packed[3]
        if source in SHEET_ERRORS or target in SHEET_ERRORS:
            raise table.error(f"{quote(source)} → {quote(target)} holds a spreadsheet error in place of a name.", line)
        if len(cells) == 2 and plan.target == 2 and plan.sign == 1:
            raise table.error(f"{quote(' '.join(cells))} has a source and a relation but no target.", line)
        if source and target:
            draft.link(name_in(source), name_in(target), *describe(cells))
            draft.mutual += is_mutual(cell(cells, plan.sign))
        elif name := source or target or (cells[0] if len(cells) == 1 and not cells[0].isdigit() else ""):
            draft.node(name_in(name))
            if target or len(cells) > max(plan.source, plan.target) or any(mark in name for mark in " \t,;"):
                lone.append((line, name))
    if lone:
        line, name = lone[0]
        others = f", and so {'was' if len(lone) == 2 else 'were'} {len(lone) - 1:,} more like it" if lone[1:] else ""
        draft.notes.append(f"{table.unit.title()} {line} has one name, {quote(name)}. It was read as a node{others}.")


def describer(plan: Plan) -> Callable[[list[str]], tuple[int, float, bool]]:
    """A function that gives a row's sign, its weight, and whether the table marks it undirected."""
    header = plan.header
    is_string = columns.is_string_export(header)
    directed = columns.find(header, columns.DIRECTED)
    kind = columns.find(header, columns.KIND)
    up, down = columns.find(header, ("isstimulation",)), columns.find(header, ("isinhibition",))

    def describe(cells: list[str]) -> tuple[int, float, bool]:
        weight = math.nan if plan.weight is None else number(cell(cells, plan.weight))
        if down is not None:
            sign = (cell(cells, up).lower() in _YES) - (cell(cells, down).lower() in _YES)
        else:
            sign = sign_of(name_in(cell(cells, plan.sign))) or -(weight < 0)
        two_way = is_string or cell(cells, directed).lower() in _NO or cell(cells, kind).lower() == "undirected"
        return sign, weight, two_way

    return describe


def _check_long_row(table: Table, plan: Plan, line: int, cells: list[str], width: int) -> None:
    """A surplus cell may be half of a name that held the separator, which would shift the columns."""
    if table.separator in (None, "\t") or len(cells) <= 2:
        return
    if not plan.header or table.separator == " ":
        if all(is_number(text) or is_relation(text) or text.startswith("{") for text in cells[width:]):
            return
        if table.separator in (",", ";") and width > 2:
            return
    raise table.error(
        f"{quote(' '.join(cells))} has {len(cells)} fields where {'the header has' if plan.header else 'most have'} "
        f"{width}. Put quotes round a name that holds a space or a comma, and give each link its own line.",
        line,
    )
