"""What the headers of an edge table mean."""

import re
from collections.abc import Iterable

from controlviz.formats.rows import Row

_KINDS = ("genesymbol", "symbol", "genename", "name", "label", "gene", "node", "", "protein", "nodeid", "id", "vertex")
_ROLES = (
    ("source", "target"),
    ("from", "to"),
    *((giver, taker) for giver in ("regulator", "tf", "transcriptionfactor") for taker in ("target", "gene", "tg")),
    ("regulator", "regulated"),
    ("src", "dst"),
    ("src", "tgt"),
    ("src", "dest"),
    ("src", "trg"),
    ("src", "target"),
    ("source", "destination"),
    ("source", "sink"),
    ("origin", "destination"),
    ("upstream", "downstream"),
    ("parent", "child"),
    ("cause", "effect"),
    ("sender", "receiver"),
    ("ligand", "receptor"),
    ("kinase", "substrate"),
    ("enzyme", "substrate"),
    ("mirna", "target"),
    ("pre", "post"),
    ("presynaptic", "postsynaptic"),
    ("tail", "head"),
)
_STEMS = (
    "preferredname", "officialsymbolinteractor", "entity", "genesymbol", "symbol", "gene", "node", "protein",
    "interactor", "participant", "vertex", "name", "id", "v", "col", "column",
)  # fmt: skip

_SIGNS = (
    "sign", "effect", "interaction", "interactiontype", "relation", "relationship", "regulation", "mode", "mor",
    "modeofregulation", "type", "sharedinteraction", "edgetype",
)  # fmt: skip


DIRECTED = ("isdirected", "directed")
KIND = ("type", "direction")  #: Gephi writes Directed or Undirected here


def _key(header: str) -> str:
    return re.sub(r"[\W_]+", "", header[:100].lower())


def find_ends(header: list[str], below: list[Row]) -> tuple[int, int] | None:
    """The source and target columns, if this row is a header that names them."""
    keys = {key: column for column, key in reversed(list(enumerate(map(_key, header[:200]))))}
    for giver, taker in _ROLES:
        sources, targets = (
            [keys[key] for kind in _KINDS for key in (role + kind, kind + role) if key in keys]
            for role in (giver, taker)
        )
        if sources and targets and sources[0] != targets[0]:
            return sources[0], targets[0]
    for stem in _STEMS:
        for first, second in ("12", "ab"):
            if stem + first in keys and stem + second in keys:
                ends = keys[stem + first], keys[stem + second]
                # In a list of links between gene1, gene2 and gene3, the first row is a link like the others.
                names = (
                    _key(cells[end]) for _, cells in below[:200] if cells != header for end in ends if end < len(cells)
                )
                if not any(re.fullmatch(rf"{stem}(\d+|[a-z])", name) for name in names):
                    return ends
    return None


def find(header: list[str], names: Iterable[str]) -> int | None:
    """The column with the first of these names that the header has."""
    keys = list(map(_key, header))
    return next((keys.index(name) for name in names if name in keys), None)


def sign_column(header: list[str]) -> int | None:
    return find(header, _SIGNS)


def is_string_export(header: list[str]) -> bool:
    """STRING lists associations, which have no direction."""
    return find(header, ("combinedscore", "node1stringid", "stringida")) is not None


def marks_direction(header: list[str]) -> bool:
    """Whether the table may mark some links as undirected."""
    return is_string_export(header) or find(header, (*DIRECTED, *KIND)) is not None
