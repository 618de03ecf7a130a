"""Which format a file is in: by its content where that is telling, else by its extension."""

import re
from typing import NamedTuple

from controlviz.formats.draft import is_number
from controlviz.formats.relations import is_relation
from controlviz.formats.source import Source, quote


class Reader(NamedTuple):
    title: str
    module: str
    extensions: tuple[str, ...] = ()


READERS = {
    "table": Reader("table", "delimited"),
    "edges": Reader("edge table", "delimited"),
    "matrix": Reader("adjacency matrix", "delimited"),
    "xlsx": Reader("workbook", "workbook"),
    "sif": Reader("SIF", "sif", (".sif",)),
    "pajek": Reader("Pajek", "pajek", (".paj",)),
    "graphml": Reader("GraphML", "graphml", (".graphml",)),
    "gml": Reader("GML", "gml", (".gml",)),
    "gexf": Reader("GEXF", "gexf", (".gexf",)),
    "dot": Reader("DOT", "dot", (".dot", ".gv")),
    "mtx": Reader("Matrix Market", "matrix_market", (".mtx",)),
    "json": Reader("node-link JSON", "json_graphs", (".json",)),
    "cyjs": Reader("Cytoscape JSON", "json_graphs", (".cyjs",)),
    "cx": Reader("CX", "json_graphs", (".cx",)),
    "cx2": Reader("CX2", "json_graphs", (".cx2",)),
    "bnet": Reader("BoolNet", "boolnet", (".bnet",)),
    "sbml": Reader("SBML-qual", "sbml", (".sbml",)),
    "kgml": Reader("KEGG KGML", "kgml", (".kgml",)),
    "snapshot": Reader("drawing", "snapshot"),
}

_XML_ROOTS = {"graphml": "graphml", "gexf": "gexf", "sbml": "sbml", "pathway": "kgml"}
_SIGNATURES = {
    "mtx": r"\A\s*%%?MatrixMarket",
    "json": r"""\A\s*(\{\s*["}]|\[\s*[\[{\]])""",
    "pajek": r"^[ \t]*\*vertices\b",
    "dot": r"""\A(\s|/\*(?s:.*?)\*/|(//|#).*)*+(strict\s+)?(di)?graph\b\s*("[^"]*"|[^\s{,]*)\s*\{""",
    "gml": r"""^([ \t]*+\w++[ \t]++("[^"]*+"|[\d.]++))*+[ \t]*+graph\s*\[""",
    "bnet": r"^[ \t]*targets[ \t]*[,\t][ \t]*(factors|functions)\b",
}


def is_zip(source: Source) -> bool:
    return source.data.startswith(b"PK\x03\x04")


def detect(source: Source) -> str:
    if is_zip(source):
        return "xlsx"
    if source.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise source.error("this is an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV.")
    head = source.text[:100_000]
    if re.match(r"\s*<(\?xml|!--|!doctype|html|(\w+:)?(graphml|gexf|sbml|pathway)\b)", head, re.IGNORECASE):
        root = re.search(r"<(?:\w+:)?(\w+)", re.sub(r"<!--.*?(-->|\Z)", "", head, flags=re.DOTALL))
        if not root or root[1].lower() not in _XML_ROOTS:
            found = f"XML that starts with {quote(root[0] + '>')}" if root else "XML with nothing in it"
            raise source.error(f"this is {found}. The XML formats read are GraphML, GEXF, SBML-qual and KGML.")
        return _XML_ROOTS[root[1].lower()]
    for key, signature in _SIGNATURES.items():
        if re.search(signature, head, re.IGNORECASE | re.MULTILINE):
            return key
    for key, reader in READERS.items():
        if source.extension in reader.extensions:
            return key
    return "sif" if _has_many_targets(head) else "table"


def _has_many_targets(head: str) -> bool:
    """SIF under another name. With one target on each line, the table reader finds the relation itself."""
    rows = [line.strip().split("\t" if "\t" in head else None) for line in head.split("\n")[:200]]
    rows = [row for row in rows if len(row) > 1 and not row[0].startswith("#")]
    names = [name for row in rows for name in row[2:]]
    return (
        len({len(row) for row in rows}) > 1
        and all(len(row) > 2 and is_relation(row[1]) and "->" not in row[1] and "-|" not in row[1] for row in rows)
        and not any(map(is_number, names))
    )
