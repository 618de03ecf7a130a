"""Signs that a file was misread, whatever its format. A warning is only read if it is rare, so each asks for much."""

import re
from collections import Counter
from itertools import islice, pairwise

import numpy as np

from controlviz.formats.draft import Draft, is_number
from controlviz.formats.relations import sign_of
from controlviz.formats.source import quote
from controlviz.formats.tables.rows import cell, filled
from controlviz.network import Network, link_number
from controlviz.words import count, listing

_SAMPLE = 1000  #: links or names that are looked at
_OPERATOR = re.compile(r"&(?!#?\w+;)|[|!]|\*\s*=|(?:^|[\s()])(?:and|or|not)(?=[\s(])", re.IGNORECASE)
_ONLY_IN_RULES = re.compile(r"\*\s*=|[&|(]\s*!\w")
_BARE_OPERATORS = {"&", "&&", "|", "||", "!", "=", "*=", "and", "or", "not"}
_SIGNS = {"+", "-", "−", "+-", "+/-", "?", "0", "1", "+1", "-1", "pp", "pd", "unknown", "dual", "true", "false"}
_HEADING = re.compile(
    r"(?<![a-z])(source|target|from|to|regulator|regulated|gene|protein|node|name|id|symbol|species|factor|neuron"
    r"|start|end|input|output|first|second|left|right|column|partner|interactor|bait|drug)s?(?![a-z])"
)
_TITLES = "source target,from to,tf target,tf gene,regulator target,node1 node2,gene1 gene2,protein1 protein2"
_UNIT = re.compile(r"[(\[<].*[)\]>]|[-–:]+|units?|str(ing)?|text|chr|character|varchar.*|int(eger)?", re.IGNORECASE)


def doubt(draft: Draft, network: Network) -> None:
    """Add the warnings to the draft. A drawing is as its author made it."""
    if draft.options.format == "snapshot":
        return
    # One wrong reading shows several signs, and the first of these is the nearest to its cause.
    for check in (_rule_operators, _no_links, _end_columns, _first_row, _later_header, _tall_matrix, _too_dense):
        if not draft.reading.doubts:
            check(draft, network)


def _rule_operators(draft: Draft, network: Network) -> None:
    names = [str(name) for name in islice(network.nodes, _SAMPLE)]
    known = set(names)

    def is_rule(name: str) -> bool:
        joins_nodes = any(word in known and word != name for word in re.findall(r"[\w.-]+", name[:500]))
        return bool(_OPERATOR.search(name[:500]) and (joins_nodes or _ONLY_IN_RULES.search(name[:500])))

    rules = [name for name in names if name.lower() in _BARE_OPERATORS or is_rule(name)]
    # A database may join a complex's members with bars, or call a process "growth and repair", but not so often.
    if len(rules) >= len(names) / 8:
        draft.warn(
            f"Some names hold the operators of logical rules, such as {quote(rules[0])}, so whole rules may have been "
            "taken for nodes. If the file is a logical model, choose the format for rules.",
            "Read as rules",
            format="bnet",
        )


def _no_links(draft: Draft, network: Network) -> None:
    reading = draft.reading
    wide = [cells for _, cells in reading.rows if len(cells) > 1]
    if reading.source is not None and len(wide) >= 3:
        whole = sum(bool(cell(cells, reading.source) and cell(cells, reading.target)) for cells in wide)
        if whole < len(wide) / 2:
            draft.warn(
                f"Only {whole:,} of the first {len(wide):,} rows have both a source and a target, so the links may "
                "stand in other columns. Choose the source and target columns.",
                **_other_columns(draft, None),
            )
            return
    if not network.adjacency.nnz and len(network.nodes) >= 3 and not draft.sources:
        draft.warn(
            f"The file gave {count(len(network.nodes), 'node')} but no link, which makes every node an input. "
            "If it should have links, check that it is the right file, or choose another format."
        )


def _end_columns(draft: Draft, network: Network) -> None:
    reading, labels = draft.reading, list(islice(draft.index, 2 * _SAMPLE))
    ends = [
        [draft.labels.get(node) or str(labels[node]) for node in side[:_SAMPLE] if node < len(labels)]
        for side in (draft.sources, draft.targets)
    ]
    sides = ("source", draft.options.source, reading.source), ("target", draft.options.target, reading.target)
    for side, (role, chosen, column) in enumerate(sides):
        if chosen is None and (holds := _holds(draft, ends[side], ends[1 - side])):
            if column is None:
                draft.warn(f"The {role}s are not names but {holds}. Check the file's layout, or choose another format.")
            else:
                text = f"Column {column + 1} was read as the {role}s, but it holds {holds}. Choose the {role} column."
                draft.warn(text, **_other_columns(draft, column))
            return


def _holds(draft: Draft, values: list[str], others: list[str]) -> str | None:
    """What one end of the links looks like, if not like nodes."""
    if len(values) < 3:
        return None
    distinct, apart = list(dict.fromkeys(values)), set(values).isdisjoint(others)
    numbered = all(map(str.isdecimal, others))
    if apart and 2 * sum(is_number(value) and not value.lstrip("-").isdecimal() for value in values) > len(values):
        return f"numbers such as {quote(values[0])}, which look like scores"
    few = len(distinct) <= min(5, len(values) - 1) and not (numbered and all(map(str.isdecimal, distinct)))
    if apart and few and all(map(_is_sign, distinct)):
        return f"only {listing(distinct)}, which {'look like signs' if distinct[1:] else 'looks like a sign'}"
    if 2 * sum(value.startswith("[(") for value in values) > len(values):
        return f"lists such as {quote(values[-1])}"
    if draft.reading.source is not None and _are_row_ids(draft, values, others):
        return f"{values[0]}, {values[1]}, {values[2]}, …, which look like row ids"
    return None


def _are_row_ids(draft: Draft, values: list[str], others: list[str]) -> bool:
    counters = [found for value in values if (found := re.fullmatch(r"(\D*)(\d{1,18})", value))]
    if len(counters) < len(values) or len({counter[1] for counter in counters}) > 1:
        return False
    gaps = {int(after[2]) - int(before[2]) for before, after in pairwise(counters)}
    has_spare = bool(set(_name_columns(draft)) - {draft.reading.source, draft.reading.target})
    if not values[0].isdecimal():
        return gaps == {1} and has_spare and set(values).isdisjoint(others)
    if not any(map(is_number, others)):
        return gaps == {1} or (min(gaps) > 0 and has_spare)
    # Numbered nodes are fine, unless two other columns hold the same numbers as each other.
    return gaps == {1} and len(values) >= 8 and _has_twin_column(draft, others)


def _is_sign(text: str) -> bool:
    return text.lower() in _SIGNS or (bool(sign_of(text)) and not re.search(r"\d|\s", text))


def _name_columns(draft: Draft) -> list[int]:
    """The columns that could be nodes."""
    columns = (filled(draft.reading.rows[:200], column) for column in range(min(50, len(draft.reading.columns))))
    return [column for column, values in enumerate(columns) if _are_names(values)]


def _are_names(values: list[str]) -> bool:
    return len(set(values)) > 1 and 2 * sum(is_number(text) or _is_sign(text) for text in values) < len(values)


def _has_twin_column(draft: Draft, values: list[str]) -> bool:
    reading, names = draft.reading, set(values)
    spare = [at for at in range(len(reading.columns)) if at not in (reading.source, reading.target)]
    twins = (set(filled(reading.rows[:200], at)) for at in spare[:50])
    return len(names) < len(values) and any(len(names) / 2 < len(twin) < 2 * len(twin & names) for twin in twins)


def _other_columns(draft: Draft, wrong: int | None) -> dict[str, str]:
    """The remedy: the first two columns that could be nodes, apart from the wrong one."""
    reading = draft.reading
    columns = [column for column in _name_columns(draft) if column != wrong]
    if not columns and wrong == 0 and len(reading.columns) > 2:
        columns = [1, 2]
    if len(columns) < 2 or columns[:2] == [reading.source, reading.target]:
        return {}
    source, target = (str(column + 1) for column in columns[:2])
    return {"remedy": f"Read columns {source} → {target}", "source": source, "target": target}


def _first_row(draft: Draft, network: Network) -> None:
    reading = draft.reading
    if len(reading.rows) < 4 or reading.source is None:
        return
    (line, first), below = reading.rows[0], [cells for _, cells in reading.rows[1:]]
    ends = [cell(first, column) for column in (reading.source, reading.target)]
    names = {cell(cells, column) for cells in below for column in (reading.source, reading.target)} - {""}
    if not names or not any(ends) or names.intersection(ends):
        return
    words = (at for at, text in enumerate(first[:50]) if text.upper() not in ("", "NA", "NAN") and not is_number(text))
    word_above_numbers = any(all(is_number(cell(cells, at)) for cells in below) for at in words)
    place = f"The first row, {quote(' '.join(first))} on line {line},"
    if reading.header:
        units = all(_UNIT.fullmatch(end) for end in ends if end) and not any(map(_UNIT.fullmatch, names))
        if units or word_above_numbers:
            draft.warn(f"{place} was read as a link, but looks like units or a second header. If so, delete it.")
    elif draft.options.header is None and all(ends) and (word_above_numbers or _stand_out(ends, names)):
        text = f"{place} was read as a link, but is unlike the rest. If it is a header, say that the table has one."
        draft.warn(text, "Take it for a header", header=True)


def _later_header(draft: Draft, network: Network) -> None:
    """Joined tables may spell their headers differently. Such a row is a link that touches no other."""
    adjacency = network.adjacency
    if draft.reading.source is None or draft.source.typed or adjacency.nnz < 5:
        return
    for titles in ",".join([_TITLES, _TITLES.title(), _TITLES.upper()]).split(","):
        if all(title in draft.index and title in network.nodes for title in titles.split()):
            ends = [network.index(title) for title in titles.split()]
            touching = adjacency[ends].nnz + np.isin(adjacency.indices, ends).sum()
            if touching == 2 and link_number(adjacency, *ends) is not None:
                return draft.warn(
                    f"The row {quote(titles)} was read as a link, but looks like a header. If so, delete it."
                )


def _stand_out(ends: list[str], names: set[str]) -> bool:
    """Whether the ends are a header's words, or are spelt as hardly any other name is."""
    if all(map(_is_heading, ends)) and sum(map(_is_heading, names)) < len(names) / 5:
        return True
    spellings = Counter(map(_spelling, names))
    return len(names) >= 4 and all(spellings[_spelling(end)] <= len(names) / 50 for end in ends)


def _is_heading(name: str) -> bool:
    return bool(_HEADING.search(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:100]).lower()))


def _spelling(name: str) -> tuple[bool, ...]:
    return is_number(name), name.isupper(), name[:1].islower(), " " in name


def _tall_matrix(draft: Draft, network: Network) -> None:
    reading = draft.reading
    if reading.shape and reading.direction_assumed and reading.shape[0] >= max(4, 2 * reading.shape[1]):
        draft.warn(
            f"The matrix has {reading.shape[0]:,} rows but only {count(reading.shape[1], 'column')}, and was read from "
            "row to column. In such a table the columns are often the regulators. Choose the matrix direction.",
            "Read column → row",
            matrix_direction="column-to-row",
        )


def _too_dense(draft: Draft, network: Network) -> None:
    adjacency, size = network.adjacency, len(network.nodes)
    if draft.source.typed or draft.options.min_weight is not None or draft.options.top is not None:
        return
    links = adjacency.nnz - int(adjacency.diagonal().sum())
    is_source, is_target = np.diff(adjacency.indptr) > 0, np.bincount(adjacency.indices, minlength=size) > 0
    sources, targets = int(is_source.sum()), int(is_target.sum())
    share = links / max(1, sources * targets - int((is_source & is_target).sum()))
    is_full = links >= 20 and min(sources, targets) >= 3 and share >= 0.9
    if not is_full and size >= 8 and links >= 0.45 * size * (size - 1):  # each pair may be listed once
        is_full = (adjacency + adjacency.T).nnz - (adjacency.nnz - links) >= 0.9 * size * (size - 1)
    strengths = np.abs(np.asarray(draft.weights[:_SAMPLE]))
    graded = draft.reading.scores is not None and len(set(strengths[strengths > 0].tolist())) > 5
    ranked = all(a >= b for a, b in pairwise(strengths.tolist()))
    is_long_ranking = ranked and links >= 12 and (share >= 0.5 or links >= 15 * size)
    if graded and (is_full or links >= 50 * size or is_long_ranking):
        top = min(2 * size, links // 2)
        draft.warn(
            f"The file scores {count(links, 'link')} among {size:,} nodes, and each counts alike however weak it is. "
            "A scored list needs a cut-off: give a least weight, or keep only the top links.",
            f"Keep the {top:,} strongest",
            top=top,
        )
    elif is_full:
        text = f"Nearly all pairs are linked ({count(links, 'link')} among {size:,} nodes), as in few real networks."
        if draft.reading.scores and not draft.reading.scores[0]:
            least = min(abs(weight) for weight in draft.weights if abs(weight) > 0)
            draft.warn(f"{text} Some weigh 0: give a least weight.", "Leave out the zeros", min_weight=least)
        else:
            draft.warn(
                f"{text} The file may list pairs that were tested or compared. If so, keep only the links in it."
            )
