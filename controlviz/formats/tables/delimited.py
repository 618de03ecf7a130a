"""Text tables: finding the separator, and cutting lines into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from controlviz.formats import limits
from controlviz.formats.draft import Draft
from controlviz.formats.source import Source, quote
from controlviz.formats.tables.columns import find_ends
from controlviz.formats.tables.meaning import Links
from controlviz.formats.tables.rows import EACH_LINE, SHEET_ERRORS, TOTALS, Row, Table
from controlviz.formats.tables.table import read_table

_COMMENTS = ("#", "%", "//")
_ARROW = re.compile(r"(<-{1,5}>|-{1,5}>|=>|→|↔|⊣|<-{1,5}|←|-{1,5}\|(?=\s)|(?<=\S )(?:--|—)(?= +\S))")
_UNDIRECTED, _BOTH_WAYS = ("--", "—"), "A link written as A -- B is undirected, and counts both ways."
_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_WORD = re.compile(r'"((?:[^"]|"")*)"(?=\s|$)|(\{.{0,5000}+(?<=\})$|\S+)')  # the braces hold networkx's link data
_LEAD = re.compile(r"(?i)^(columns|fields|format|header):\s*")
_MARKS = "\t;,|"
HEAD_LINES = 55_000  #: later lines are read in bulk where they are plain


def parse(draft: Draft) -> None:
    source = draft.source
    lines = source.text.split("\n", HEAD_LINES)
    rest = lines.pop() if len(lines) > HEAD_LINES else ""
    if hint := re.fullmatch(r'"?sep=(.)"?', lines[0].strip(" ")):  # Excel's way to name the separator
        lines[0] = ""
    separator = hint[1] if hint else _separator(lines, source.typed)
    if separator == EACH_LINE:
        rows = _typed_rows(source, source.tracked([*lines, *rest.split("\n")]))
    elif not rest:
        rows = _rows(source, enumerate(lines, 1), separator)
    else:
        from controlviz.formats.tables.bulk import Tail  # here, so that a short file does not wait for Arrow to load

        tail = Tail(source, len(source.text) - len(rest))
        rows = _rows(source, chain(enumerate(lines, 1), tail), separator)
        if not _may_end_in_total(source.text):

            def more(links: Links) -> Iterator[Row]:
                tail.skim(links, separator)
                return rows

            # Every choice is made on the first rows, which are too many for a matrix.
            head = list(islice(rows, limits.MATRIX_ROWS + 2))
            return read_table(_table(source, lines, head, separator), draft, more)
    return read_table(_table(source, lines, list(rows), separator), draft)


def _is_comment(line: str) -> bool:
    text = line.lstrip()
    return text.startswith(_COMMENTS) and not text.startswith(SHEET_ERRORS)


def _may_end_in_total(text: str) -> bool:
    return bool(re.search(rf'(?im)^[" \t]*({"|".join(TOTALS)}):?[" ]*[\t;,| ]', text[-10_000:]))


def _table(source: Source, lines: list[str], rows: list[Row], separator: str) -> Table:
    table = Table(source, rows, separator=separator)
    # A title may stand above the comments.
    start = next((line for line, cells in rows[:20] if len(cells) > 1), rows[0][0] if rows else 0)
    for number, line in enumerate(lines[:start], 1):
        if _is_comment(line) and (text := _LEAD.sub("", line.strip().lstrip("#%/ "))):
            mark = _own_separator(text, separator)
            if cells := fields(text, mark):
                table.comments.append((number, cells))
            if mark == " ":
                table.cut_at_spaces.add(number)
    return table


def fields(line: str, separator: str) -> list[str]:
    """The trimmed cells of one line. A space stands for any run of white space."""
    if separator == " " and '"' not in line and "{" not in line:
        return line.split()
    if separator == " ":
        return [bare or quoted.replace('""', '"').strip() for quoted, bare in _WORD.findall(line.strip())]
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)]
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]
    except csv.Error:  # a cell longer than the csv module takes, such as a list of targets
        mark = re.escape(separator)
        cells = re.findall(rf'(?:^|{mark}) *+(?:"((?:[^"]++|"")*+)")?([^{mark}]*+)', line)
        return [(quoted.replace('""', '"') + bare).strip() for quoted, bare in cells]


def _own_separator(line: str, likely: str = " ") -> str:
    bare = _QUOTED.sub("", line.strip())
    return likely if likely in _MARKS and likely in bare else next((mark for mark in "\t;," if mark in bare), " ")


def _separator(lines: list[str], typed: bool) -> str:
    sample = [line for line in lines[:2000] if line.strip() and not _is_comment(line)][:500]
    for line in sample[:100]:
        for mark in _MARKS:
            if mark in line and find_ends(fields(line, mark), []):
                return mark
    words = {len(line.split()) for line in sample}
    if len(words) == 1 and words != {3} and not _ARROW.search(sample[0]) and find_ends(sample[0].split(), []):
        return " "  # arrows below such a header are cells
    bare = [_QUOTED.sub("q", line) for line in sample]
    bare = [line.partition("{")[0] if line.endswith("}") else line for line in bare]
    bare = [line for line in bare if _ARROW.search(line) or re.search(r"[\t;,|]|\S\s+\S", line)]
    marks = Counter(mark for line in bare for mark in _MARKS if mark in line)
    best = max(_MARKS, key=marks.__getitem__)
    unmarked = [line for line in bare if not re.search(r"[\t;,]", line)]
    arrows = sum(bool(_ARROW.search(line)) for line in bare)
    if any(_ARROW.search(line) for line in unmarked) or (2 * arrows > len(bare) and marks[best] < len(bare)):
        return EACH_LINE
    if marks[best] == len(bare) > 0:
        return best
    if typed:
        return EACH_LINE
    # Commas inside names, as in "Cln1,2 Sic1", leave every line with the same number of words.
    words = {len(line.split()) for line in bare}
    if best != "\t" and len(words) == 1 and words != {1} and not any(f"{best} " in line for line in bare):
        return " "
    return best if bare and 2 * marks[best] >= len(bare) else " "


def _rows(source: Source, numbered: Iterator[tuple[int, str]], separator: str) -> Iterator[Row]:
    started = warned = False
    for number, line in numbered:
        if _is_comment(line):
            if started and not warned and re.match(r"[#%]\w", line) and len(fields(line, separator)) > 1:
                source.notes.append(
                    f"Line {number}, {quote(line)}, was taken for a comment. "
                    "If it is a link, put quotes round its first name."
                )
                warned = True
            continue
        if '"' in line and separator != " ":
            opening = line
            for _ in range(50):  # a quoted cell may run over several lines
                if not _ends_in_quotes(line, separator):
                    break
                line += " " + next(numbered, (0, ""))[1]
            else:
                raise source.error(f"a quote opens in {quote(opening)} and is never closed.", number)
        cells = fields(line, separator)
        if separator == " " and "#" in cells:
            del cells[cells.index("#") :]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            started = True
            yield number, cells


def _ends_in_quotes(line: str, separator: str) -> bool:
    mark = re.escape(separator)
    cell = rf' *+(?:"(?:[^"]|"")*+"[^{mark}]*+|[^"{mark}][^{mark}]*+|)'
    return not re.fullmatch(rf"{cell}(?:{mark}{cell})*+", line)


def _typed_rows(source: Source, lines: Iterable[str]) -> Iterator[Row]:
    """Lines such as ``A B``, ``A,B`` and ``A -> B -| C``, in any mixture."""
    for number, line in enumerate(lines, 1):
        line = re.sub(r"\s#\s.*", "", line).strip()
        if not line or _is_comment(line):
            continue
        line = re.sub(r"^([^\s,;>-]+)--(?=[^\s,>|-]+$)", r"\1 -- ", line)  # elsewhere, two dashes may be in a name
        parts = _ARROW.split(line.removesuffix(";"))
        if len(parts) == 1:
            yield from _rows(source, iter([(number, line)]), _own_separator(line))
            continue
        names = [name[1:-1] if _QUOTED.fullmatch(name) else name for name in map(str.strip, parts[0::2])]
        if not all(names):
            raise source.error(f"{quote(line)} has an arrow with no {'target' if names[0] else 'source'}.", number)
        for left, arrow, right in zip(names, parts[1::2], names[1:], strict=False):
            if arrow[0] not in "<←" or arrow[-1] == ">":
                yield number, [left, right, "-"] if arrow[-1] in "|⊣" else [left, right]
            if arrow[0] in "<←↔" or arrow in _UNDIRECTED:
                yield number, [right, left]
            if arrow in _UNDIRECTED and _BOTH_WAYS not in source.notes:
                source.notes.append(_BOTH_WAYS)
