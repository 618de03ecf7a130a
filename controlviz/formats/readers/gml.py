"""GML. networkx's reader refuses repeated links and nodes with no label, and real files have both."""

import html
import re
from dataclasses import dataclass, field

from controlviz.formats import limits
from controlviz.formats.common.attributes import Arrowheads, declare_node, drop_empty_groups, is_false
from controlviz.formats.draft import Draft
from controlviz.formats.options import Options
from controlviz.formats.source import Source, quote
from controlviz.words import count

_TOKEN = re.compile(r'(\n)|#.*|("[^"]*"?|[\[\]]|[^\s\[\]"]+)')
_ENTITY = re.compile(r"&#?\w{1,10};")


@dataclass(slots=True)
class _Block:
    key: str
    line: int
    values: dict[str, str] = field(default_factory=dict)
    blocks: list["_Block"] = field(default_factory=list)

    def all(self, key: str) -> list["_Block"]:
        return [block for block in self.blocks if block.key == key]


def parse(source: Source, options: Options, draft: Draft) -> None:
    top = _tree(source)
    if not (graphs := top.all("graph")):
        raise source.error("there is no 'graph [ … ]' in it.")
    if graphs[1:]:
        draft.notes.append(f"The file holds {len(graphs)} graphs. Only the first was read.")
    graph = graphs[0]
    for node in graph.all("node"):
        if "id" not in node.values:
            raise source.error("this node has no id.", node.line)
        drawn = {key: part.values[key] for part in node.all("graphics") for key in "xy" if key in part.values}
        declare_node(draft, node.values["id"], drawn | node.values, node.line)
    _read_edges(graph, top.values.get("creator", "").lower(), options, draft)
    groups = [node.values["id"] for node in graph.all("node") if node.values.get("isgroup") == "1"]
    drop_empty_groups(draft, groups, options)


def _read_edges(graph: _Block, creator: str, options: Options, draft: Draft) -> None:
    edges, undirected = graph.all("edge"), is_false(graph.values.get("directed", "0"))
    flags = [None if options.as_written else edge.values.get("directed") for edge in edges]
    if "directed" not in graph.values and not all(flags):
        if not options.as_written and ("cytoscape" in creator or any("root_index" in edge.values for edge in edges)):
            undirected = False
            draft.interpret("Cytoscape leaves 'directed 1' out of its GML. The links were read source → target.")
        else:
            draft.notes.append("The file has no 'directed 1', and in GML that means undirected.")
    if overruled := sum(is_false(flag) != undirected for flag in flags if flag):
        draft.interpret(f"On {count(overruled, 'link')}, the edge's own 'directed' overrides the graph's.")
    arrows = Arrowheads(draft, options)
    for edge, flag in zip(edges, flags, strict=True):
        if "source" not in edge.values or "target" not in edge.values:
            raise draft.source.error("this edge lacks a source or a target.", edge.line)
        drawn = next((part.values for part in edge.all("graphics")), {})
        heads = drawn.get("sourcearrow", ""), drawn.get("targetarrow", "")
        ends, two_way = (edge.values["source"], edge.values["target"]), is_false(flag) if flag else undirected
        arrows.link(ends, heads if any(heads) else None, edge.values, two_way, edge.line)
    arrows.note()


def _tree(source: Source) -> _Block:
    open_blocks, key, line = [_Block("", 1)], None, 1
    for newline, token in (match.groups() for match in _TOKEN.finditer(source.text)):
        if not token:
            line += bool(newline)
        elif token == "[":
            if len(open_blocks) > limits.NESTING:
                raise source.too_deep(line)
            open_blocks[-1].blocks.append(block := _Block(key or "", line))
            open_blocks.append(block)
            key = None
        elif token == "]":
            if key or len(open_blocks) == 1:
                raise source.error(f"{quote(key)} has no value." if key else "this ']' closes nothing.", line)
            open_blocks.pop()
        elif key is None:
            if not re.match(r"[^\W\d]", token):
                raise source.error(f"{quote(token)} stands where a key should.", line)
            key = token.lower()
        else:
            if token[0] == '"' and (len(token) == 1 or token[-1] != '"'):
                raise source.error("a quote opens here and is never closed.", line)
            open_blocks[-1].values.setdefault(
                key, _ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"'))
            )
            key, line = None, line + token.count("\n")
    if len(open_blocks) > 1:
        raise source.error(
            f"'{open_blocks[-1].key[:40]} [' is never closed: the file is cut short.", open_blocks[-1].line
        )
    return open_blocks[0]
