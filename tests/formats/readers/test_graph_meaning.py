"""What a graph file means, where that is not what it says."""

import json

import pytest

from controlviz import ReadError
from tests.formats.examples import EXAMPLES
from tests.support import arrows, parsed

GML = "graph [ %s node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 %s ] ]"
YED = """<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/><edge source="a" target="b"><data>
<y:PolyLineEdge><y:Arrows source="%s" target="%s"/></y:PolyLineEdge></data></edge></graph></graphml>"""
KGML = """<pathway><entry id="1" name="a" type="gene"/><entry id="2" name="b" type="compound"/>
<entry id="3" name="c" type="compound"/><entry id="4" name="d" type="gene"/>
<relation entry1="1" entry2="2"><subtype name="compound" value="3"/></relation></pathway>"""
CX = [{"nodes": [{"@id": 1}, {"@id": 2}, {"@id": 3}]}, {"edges": [{"@id": 4, "s": 1, "t": 2}]}]


def contents(network):
    return arrows(network) | set(network.nodes) - {end for link in network.links for end in link}


@pytest.mark.parametrize(
    ("text", "meant", "written"),
    [
        ('digraph { a -> b; { edge [style="bold,invis"] b -> c } a -> d }', "a>b a>d c", "a>b a>d b>c"),
        ("digraph { a; node [style=invis]; x; a -> x [style=invis]; y [style=solid] }", "a y", "a>x y"),
        ("digraph { a -> b [dir=both, arrowhead=none] }", "b>a", "a>b"),
        (GML % ("directed 1", "directed 0"), "1>2 2>1", "1>2"),
        (GML % ("", "directed 1"), "1>2", "1>2 2>1"),
        ('Creator "Cytoscape"\n' + GML % ("", ""), "1>2", "1>2 2>1"),
        (GML % ("directed 1", 'graphics [ sourceArrow "standard" ]'), "2>1", "1>2"),
        (YED % ("standard", "standard"), "a>b b>a", "a>b"),
        (YED % ("none", "none"), "a>b b>a", "a>b"),
        (YED % ("t_shape", "circle"), "b>a", "a>b"),
        (KGML, "a>b d", "a>b c d"),
        (json.dumps([*CX, {"cyGroups": [{"@id": 3, "nodes": [1, 2]}]}]), "1>2", "1>2 3"),
        (EXAMPLES["xgmml"], "a>b b>c d", "a>b b>c d box"),
        (EXAMPLES["graphml"], "a>b b>c d", "a>b b>c d box"),
        ("a(+)\ttf=a\tb\n", "a>b", "a(+)>b"),
    ],
)
def test_an_interpretation_leaves_a_note_and_as_written_turns_it_off(text, meant, written):
    network, plain = parsed("n", text), parsed("n", text, as_written=True)
    assert contents(network) == set(meant.split()) and contents(plain) == set(written.split())
    assert set(network.notes) - set(plain.notes)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('digraph { a [label="TNF&alpha;"]; a -> "R&D &#946;" }', {"TNFα>R&D β"}),
        ('digraph { a [label="{<p> x|<q> y\\|z}"]; a [shape=Mrecord]; b [label="<p>"]; a:p -> b }', {"x y|z><p>"}),
        ("digraph { node [shape=record]; a [label=<x &lt;y&gt; &amp;lt;>]; a -> b }", {"x <y> &lt;>b"}),
        ("digraph {\u00a0a\u00a0->\u00a0β\u00a0}", {"a>β"}),
        ("*Arcs\n1 02\n*Edges\n2 3\n", {"1>2", "2>3", "3>2"}),
        (YED % ("diamond", "standard"), {"a>b"}),
        ('{"edges": [{"data": {"source": "a", "target": "b"}, "classes": "x"}]}', {"a>b"}),
        ('{"nodes": [{"data": {"id": "a"}, "group": "nodes", "selected": true}]}', {"a"}),
        (
            '{"graph": {"nodes": {"a": {"label": "A"}, "b": {}}, '
            '"edges": [{"source": "a", "target": "b", "directed": false}]}}',
            {"A>b", "b>A"},
        ),
        ("nodedef> name\na\nedgedef> node1,node2\na,b\n", {"a>b", "b>a"}),
        ("<b>p53</b>,x\nx,y\n", {"<b>p53</b>>x", "x>y"}),
    ],
)
def test_the_dialects_of_each_format(text, expected):
    assert contents(parsed("n", text)) == expected


def test_cx_stays_as_written_and_an_undirected_edge_draws_the_note():
    network = parsed("n", json.dumps([*CX, {"edgeAttributes": [{"po": 4, "n": "directed", "v": "false"}]}]))
    assert arrows(network) == {"1>2"} and any("undirected" in note for note in network.notes)


def test_gene_sets_that_are_no_regulons_draw_a_warning():
    assert "gene sets" in parsed("n.gmt", "APOPTOSIS\tna\tBAX\tBCL2\n").warnings[0]


def test_a_formula_may_nest_as_deep_as_in_real_sbml_but_not_without_end():
    def model(depth):
        return EXAMPLES["sbml"].replace("</model>", "<apply>" * depth + "</apply>" * depth + "</model>")

    assert arrows(parsed("n", model(2000))) == {"a>b", "b>c"}
    with pytest.raises(ReadError, match="nested more than 10,000"):
        parsed("n", model(10_000))
