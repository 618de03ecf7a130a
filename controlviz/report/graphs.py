"""The network with its results as attributes, for Cytoscape, Gephi, yEd and networkx."""

import json
from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from controlviz._version import __version__
from controlviz.analysis import Analysis
from controlviz.network import link_ends
from controlviz.questions.base import Columns
from controlviz.report import content
from controlviz.report.sheets import NOT_IN_XML, rows_of

_TYPES = {"b": "boolean", "i": "int", "f": "double", "O": "string"}


def as_graphml(analysis: Analysis) -> bytes:
    return NOT_IN_XML.sub("\ufffd", "\n".join(_graphml_lines(analysis))).encode()


def _graphml_lines(analysis: Analysis) -> Iterator[str]:
    # Cytoscape shows "name", and Gephi "label".
    names: Columns = dict.fromkeys(("name", "label"), analysis._names)
    nodes = names | content.node_columns(analysis) | content.position_columns(analysis)
    del nodes["node"]
    links = dict(content.link_columns(analysis))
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


def as_cytoscape_json(analysis: Analysis) -> bytes:
    def records(columns: Columns) -> Iterator[dict[str, object]]:
        for row in rows_of(columns):
            yield {name: value for name, value in zip(columns, row, strict=True) if value is not None}

    # Cytoscape wants one set of ids for nodes and edges, so neither can be a name. networkx wants "value".
    ids = np.arange(1, len(analysis._names) + 1).astype(str).astype(object)
    node_columns = {"id": ids, "value": ids, "name": analysis._names} | content.node_columns(analysis)
    del node_columns["node"]
    nodes = [{"data": data} for data in records(node_columns)]
    for node, position in zip(nodes, records(content.position_columns(analysis)), strict=False):
        node["position"] = position
    sources, targets = link_ends(analysis.network.adjacency)
    link_ids = np.arange(len(ids) + 1, len(ids) + len(sources) + 1).astype(str).astype(object)
    link_columns = {"id": link_ids} | content.link_columns(analysis) | {"source": ids[sources], "target": ids[targets]}
    document = {
        "format_version": "1.0",
        "generated_by": f"controlviz-{__version__}",
        "directed": True,
        "data": {"name": analysis.network._origin.name},
        "elements": {"nodes": nodes, "edges": [{"data": data} for data in records(link_columns)]},
    }
    return json.dumps(document, ensure_ascii=False).encode()
