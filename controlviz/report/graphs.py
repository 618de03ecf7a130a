"""The network with its results as attributes, for Cytoscape, Gephi, yEd and networkx."""

import re
from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

from controlviz.report.result import Columns, Result
from controlviz.report.sheets import rows_of

_TYPES = {"b": "boolean", "i": "int", "f": "double", "O": "string"}
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def as_graphml(result: Result) -> bytes:
    return NOT_IN_XML.sub("\ufffd", "\n".join(_graphml_lines(result))).encode()


def _graphml_lines(result: Result) -> Iterator[str]:
    # Cytoscape shows "name", and Gephi "label".
    nodes: Columns = {"name": result.names, "label": result.names} | result.node_columns | result.position_columns
    del nodes["node"]
    links = dict(result.link_columns)
    ends = zip(links.pop("source"), links.pop("target"), strict=True)
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for kind, columns in (("node", nodes), ("edge", links)):
        for name, column in columns.items():
            yield f'<key id="{name}" for="{kind}" attr.name="{name}" attr.type="{_TYPES[column.dtype.kind]}"/>'
    yield '<graph edgedefault="directed">'
    for row in rows_of(nodes):
        yield f"<node id={quoteattr(row[0])}>{_data(nodes, row)}</node>"
    for (source, target), row in zip(ends, rows_of(links), strict=True):
        yield f"<edge source={quoteattr(source)} target={quoteattr(target)}>{_data(links, row)}</edge>"
    yield "</graph>\n</graphml>\n"


def _data(columns: Columns, row: list[object]) -> str:
    return "".join(
        f'<data key="{name}">{str(value).lower() if isinstance(value, bool) else escape(str(value))}</data>'
        for name, value in zip(columns, row, strict=True)
        if value is not None
    )
