"""The tail of a long edge table, read a stretch at a time with Arrow.

A stretch is taken whole only if every line in it is plain: the usual number of cells, and nothing that the
line-by-line reader would trim, skip, note or refuse. Any other stretch goes to that reader, so the two give the same
network.
"""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from controlviz.formats.draft import Draft
from controlviz.formats.edge_plan import Plan
from controlviz.formats.edge_table import describer
from controlviz.formats.relations import is_mutual
from controlviz.formats.rows import cell
from controlviz.formats.source import Source

STRETCH = 1 << 18  #: letters
_BLANK = r"\x00-\x20\x85\pZ"  #: all that Python counts as white space, in RE2's spelling


class Tail:
    """The text from `start` on, as numbered lines. After `skim`, plain stretches go straight to the draft instead."""

    def __init__(self, source: Source, start: int) -> None:
        self._source, self._start = source, start
        self._plain: _PlainLinks | None = None

    def skim(self, plan: Plan, separator: str, draft: Draft) -> None:
        if plan.source != plan.target and max(plan.source, plan.target) < plan.width:
            self._plain = _PlainLinks(plan, separator, draft)

    def __iter__(self) -> Iterator[tuple[int, str]]:
        text, start = self._source.text, self._start
        number = text.count("\n", 0, start) + 1
        while start < len(text):
            self._source.progress(start / len(text))
            end = text.find("\n", start + STRETCH) + 1 or len(text)
            stretch = text[start:end].removesuffix("\n")
            if not (self._plain and self._plain.take(stretch)):
                self._flush()
                yield from enumerate(stretch.split("\n"), number)
            start, number = end, number + stretch.count("\n") + 1
        self._flush()

    def _flush(self) -> None:
        if self._plain:
            self._plain.flush()


class _PlainLinks:
    """Stretches wait here, so that each name is looked up once however many of them hold it."""

    def __init__(self, plan: Plan, separator: str, draft: Draft) -> None:
        self._plan, self._separator, self._draft = plan, separator, draft
        self._others = [column for column in range(plan.width) if column not in (plan.source, plan.target)]
        self._pattern = rf"\A(?:(?:{_plain_line(plan, separator)})?\n)*\z"
        # Files that were joined end to end repeat their header.
        self._header = plan.header and r'(?m)^["\s]*' + r"\W*".join(map(re.escape, plan.header)) + r"\W*$"
        self._ends: list[pa.Array] = []
        self._details: list[pa.Array] = []

    def take(self, stretch: str) -> bool:
        whole = pa.scalar(stretch + "\n")
        if not pc.match_substring_regex(whole, self._pattern).as_py():
            return False
        if self._header and pc.match_substring_regex(whole, self._header).as_py():
            return False
        plan, width = self._plan, self._plan.width
        lines = pc.split_pattern(pa.scalar(stretch.replace('"', "")), "\n").values
        lines = lines.filter(pc.not_equal(lines, ""))
        if self._separator == " ":
            cells = pc.ascii_split_whitespace(pc.ascii_trim_whitespace(lines), max_splits=width - 1).flatten()
        else:
            cells = pc.split_pattern(lines, self._separator).flatten()
        firsts = np.arange(0, len(cells), width)
        self._ends.append(cells.take((firsts[:, None] + [plan.source, plan.target]).ravel()))
        if self._others:
            self._details.append(pc.binary_join_element_wise(*(cells.take(firsts + at) for at in self._others), "\n"))
        return True

    def flush(self) -> None:
        if not self._ends:
            return
        plan, draft, index = self._plan, self._draft, self._draft.index
        names, places = _distinct(self._ends)
        ends = np.array([index.setdefault(name, len(index)) for name in names], dtype=np.int32)[places]
        details, kind = _distinct(self._details) if self._others else ([""], np.zeros(len(ends) // 2, dtype=np.int32))
        describe, cells, facts = describer(plan), [""] * plan.width, np.zeros((len(details), 4))
        for place, detail in enumerate(details):
            for column, text in zip(self._others, detail.split("\n"), strict=False):
                cells[column] = text
            facts[place] = *describe(cells), is_mutual(cell(cells, plan.sign))
        signs, weights, two_way, mutual = facts.T
        draft.two_way.extend((len(draft.sources) + np.flatnonzero(two_way.astype(bool)[kind])).tolist())
        draft.mutual += int(mutual.astype(bool)[kind].sum())
        draft.add_links(ends[0::2], ends[1::2], signs.astype(np.int8)[kind], weights[kind])
        self._ends, self._details = [], []


def _distinct(chunks: list[pa.Array]) -> tuple[list[str], np.ndarray]:
    """The different texts in order of appearance, and which of them each entry is."""
    coded = pa.chunked_array(chunks).dictionary_encode().combine_chunks()
    return coded.dictionary.to_pylist(), coded.indices.to_numpy()


def _plain_line(plan: Plan, separator: str) -> str:
    spaced, mark = separator == " ", rf"\x{{{ord(separator):x}}}"
    letter = rf'[^{_BLANK}{mark}"]'
    # Comments, escaped formulas, spreadsheet errors and networkx's link data are all known by their first letter.
    text = rf"""[^{_BLANK}{mark}"'#%/{{]{letter}*""" + ("" if spaced else f"(?: +{letter}+)*")
    name = f'(?:{text}|"{text}")'
    cells = [name if spaced or at in (plan.source, plan.target) else f'(?:{name}|""|)' for at in range(plan.width)]
    if not spaced:
        return mark.join(cells)
    if plan.width - 1 > max(plan.source, plan.target):
        cells[-1] = rf'(?:{name}|\{{[^\n"]*\}})'
    return r"[ \t]*" + r"[ \t]+".join(cells) + r"[ \t]*"
