"""Cytoscape's simple interaction format: a source, a relation and any number of targets on each line."""

from controlviz.formats.columns import find_ends
from controlviz.formats.delimited import fields
from controlviz.formats.draft import Draft
from controlviz.formats.options import Options
from controlviz.formats.relations import is_mutual, is_relation, sign_of
from controlviz.formats.source import Source, quote


def parse(source: Source, options: Options, draft: Draft) -> None:
    lines = list(source.lines(comments=("#",)))
    # The format's own rule: one tab anywhere makes spaces part of the names.
    separator = "\t" if any("\t" in line for _, line in lines) else " "
    if separator == " ":
        separator = next((mark for mark in ";," if _is_saved_with(mark, lines)), " ")
    for number, line in source.tracked(lines):
        cells = [cell for cell in fields(line, separator) if cell]
        if not cells:
            continue
        if len(cells) == 3 and not draft.sources and find_ends(cells, []) == (0, 2):
            draft.notes.append(f"Line {number}, {quote(line)}, was taken for a header.")
        elif len(cells) == 1:
            words = cells[0].split()
            if len(words) == 3 and is_relation(words[1]):
                raise source.error(f"{quote(line)} is separated by spaces, but other lines use tabs.", number)
            draft.node(cells[0])
        elif len(cells) == 2:
            raise source.error(f"{quote(line)} has a source and a relation but no target.", number)
        else:
            for target in cells[2:]:
                draft.link(cells[0], target, sign_of(cells[1]))
                draft.mutual += is_mutual(cells[1])


def _is_saved_with(mark: str, lines: list[tuple[int, str]]) -> bool:
    """Whether a spreadsheet has put commas or semicolons between the fields."""
    rows = [fields(line, mark) for _, line in lines[:200]]
    return 2 * sum(len(row) >= 3 and " " not in row[0] for row in rows) > len(rows)
