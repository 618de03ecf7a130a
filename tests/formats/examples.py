"""In each format a → b, b ⊣ c and the lone node d, where the format can say so."""

import json

EXAMPLES = {
    "csv": 'source,target,sign\na,b,+\nb,"c",-\nd\n',
    "tsv": "\ta\tb\tc\td\na\t0\t1\t0\t0\nb\t0\t0\t-1\t0\n",
    "sif": "a\tactivates\tb\nb\tinhibits\tc\nd\n",
    "net": '*Vertices 4\n1 "a" 0 0\n2 "b" 0 1\n3 "c" 1 0\n4 "d" 1 1\n*Arcs\n1 2\n2 3 -1\n',
    "graphml": """<?xml version="1.0"?>
<graphml><key id="k" for="node" attr.name="name"/><key id="k" for="edge" attr.name="interaction"/>
<graph edgedefault="directed"><node id="1"><data key="k">a</data></node><node id="b"/>
<node id="box"><graph><node id="c"/><node id="3"><data key="g"><y:NodeLabel>d</y:NodeLabel></data></node></graph></node>
<edge source="1" target="b"/><edge source="b" target="c"><data key="k">represses</data></edge></graph></graphml>""",
    "gml": """Creator "x"
graph [ directed 1 # comment
  node [ id 0 label "a" graphics [ x 1.0 y 2.0 ] ] node [ id 1 label "&#98;" ]
  node [ id 2 label "c" ] node [ id 3 name "d" ]
  edge [ source 0 target 1 ] edge [ source 0 target 1 ] edge [ source 1 target 2 value -1 ] ]""",
    "gexf": """<gexf><graph defaultedgetype="directed">
<attributes class="edge"><attribute id="0" title="sign"/></attributes>
<nodes><node id="0" label="a"><viz:position x="1" y="2"/></node><node id="b"/><node id="c"/><node id="d"/></nodes>
<edges><edge source="0" target="b"/><edge source="b" target="c"><attvalues><attvalue for="0" value="-"/></attvalues>
</edge></edges></graph></gexf>""",
    "dot": """/* x */ strict digraph "my graph" { rankdir=LR; node [shape=box]
  n1 [label=<<b>a</b>>, pos="1,2!"]; n1:p:w -> "b" // y
  subgraph cluster { edge [arrowhead=tee]; b -> {c} } d }""",
    "json": json.dumps(
        {
            "directed": True,
            "nodes": [{"name": name} for name in "abcd"],
            "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2, "weight": -1}],
        }
    ),
    "cyjs": json.dumps(
        {
            "elements": {
                "nodes": [
                    {"data": {"id": str(i), "name": n}, "position": {"x": i, "y": 0}} for i, n in enumerate("abcd")
                ],
                "edges": [
                    {"data": {"source": "0", "target": "1"}},
                    {"data": {"source": "1", "target": "2", "interaction": "inhibits"}},
                ],
            }
        }
    ),
    "cx": json.dumps(
        [
            {"edges": [{"@id": 0, "s": 0, "t": 1, "i": "binds"}, {"@id": 1, "s": 1, "t": 2, "i": "down-regulates"}]},
            {"nodes": [{"@id": 0, "n": "a"}, {"@id": 1, "n": "b"}]},
            {"nodes": [{"@id": 2, "n": "c"}, {"@id": 3}]},
            {"nodeAttributes": [{"po": 3, "n": "name", "v": "d"}]},
        ]
    ),
    "cx2": json.dumps(
        [
            {"CXVersion": "2.0"},
            {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}}, "edges": {"interaction": {"a": "i"}}}]},
            {"nodes": [{"id": i, "v": {"n": name}} for i, name in enumerate("abcd")]},
            {
                "edges": [
                    {"id": 0, "s": 0, "t": 1, "v": {"directed": False}},
                    {"id": 1, "s": 1, "t": 2, "v": {"i": "-"}},
                ]
            },
        ]
    ),
    "bnet": "targets, factors\n# x\nb, sumgt(a, a[-2], 1)\nc, !(b & 1) | 0, 0.5\nd, 1\n",
    "sbml": """<sbml><model><q:qualitativeSpecies q:id="s1" q:name="a"/><q:qualitativeSpecies q:id="b"/>
<q:qualitativeSpecies q:id="c"/><q:qualitativeSpecies q:id="d"/>
<q:transition><q:input q:qualitativeSpecies="s1"/><q:output q:qualitativeSpecies="b"/></q:transition><q:transition>
<q:input q:qualitativeSpecies="b" q:sign="negative"/><q:output q:qualitativeSpecies="c"/></q:transition>
</model></sbml>""",
    "kgml": """<?xml version="1.0"?><!DOCTYPE pathway SYSTEM "KGML.dtd"><pathway>
<entry id="1" name="hsa:1" type="gene"><graphics name="a, alias..."/></entry><entry id="2" name="b"/>
<entry id="3" name="b"/><entry id="4" name="c"/><entry id="5" name="d"/><entry id="6" name="path:x" type="map"/>
<entry id="7" name="undefined" type="group"><component id="4"/></entry><relation entry1="1" entry2="2"/>
<relation entry1="3" entry2="7"><subtype name="inhibition"/></relation><relation entry1="5" entry2="6"/></pathway>""",
}
MATRIX_MARKET = "%%MatrixMarket matrix coordinate real general\n% x\n4 4 3\n1 2 1\n2 3 -1.5\n3 4 0\n"
