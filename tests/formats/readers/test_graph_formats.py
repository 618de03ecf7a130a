import gzip
import io
import json

import igraph
import networkx as nx
import pytest
import scipy.io
from hypothesis import given, settings

from controlviz import ReadError, read
from tests.formats.examples import EXAMPLES, MATRIX_MARKET
from tests.support import arrows, digraph_of, parsed, small_networks


@pytest.mark.parametrize("extension", EXAMPLES)
def test_each_format_gives_the_network_by_extension_and_gzipped_by_content(extension):
    text = EXAMPLES[extension]
    for network in (parsed(f"n.{extension}", text), parsed("download", gzip.compress(text.encode("utf-16")))):
        assert sorted(network.nodes) == list("abcd") and arrows(network) == {"a>b", "b>c"}
        assert network.signs[network.links.index(("b", "c"))] == -1


def test_matrix_market_is_row_to_column_and_a_zero_is_no_link():
    network = parsed("n", MATRIX_MARKET)
    assert len(network.nodes) == 4 and arrows(network) == {"1>2", "2>3"}


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph])
@settings(max_examples=15)
@given(network=small_networks())
def test_what_networkx_and_scipy_write_reads_back(kind, network):
    graph = kind(nx.relabel_nodes(digraph_of(network), lambda node: str(node + 1)))
    scipy.io.mmwrite(matrix := io.BytesIO(), nx.to_scipy_sparse_array(graph, sorted(graph)))
    writers = nx.generate_graphml, nx.generate_gml, nx.generate_gexf, nx.generate_pajek
    texts = ["\n".join(write(graph)) for write in writers]
    texts += [json.dumps(nx.node_link_data(graph)), json.dumps(nx.cytoscape_data(graph)), matrix.getvalue()]
    for text in texts:
        again = parsed("n", text)
        assert set(again.nodes) == set(graph) and set(again.links) == set(graph.to_directed().edges)


@pytest.mark.parametrize("extension", ["graphml", "gml", "dot", "net"])
def test_what_igraph_writes_reads_back(extension, tmp_path):
    links = [(0, 1), (1, 1), (2, 0), (2, 0)]
    igraph.Graph(4, links, directed=True).write(str(tmp_path / f"n.{extension}"))
    network = read(tmp_path / f"n.{extension}")
    assert len(network.nodes) == 4 and {(network.index(u), network.index(v)) for u, v in network.links} == set(links)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("graph { a -- b }", {"a>b", "b>a"}),
        ('digraph { a -> b [dir=back]; {c d} -> "e" + "f" -> 1.5 }', {"b>a", "c>ef", "d>ef", "ef>1.5"}),
        ("digraph { a [label=x]; b [label=x]; a -> b }", {"x (a)>x (b)"}),
        (
            (
                '<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/><edge source="a" target="b" '
                'directed="false"/></graph></graphml>'
            ),
            {"a>b", "b>a"},
        ),
    ],
)
def test_directions_groups_and_shared_labels(text, expected):
    assert arrows(parsed("n", text)) == expected


def test_positions_are_kept():
    assert parsed("n.net", EXAMPLES["net"]).positions.tolist() == [[0, 0], [0, 1], [1, 0], [1, 1]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            '<graphml><graph>\n<node id="a"/>\n<edge source="a" target="z"/></graph></graphml>',
            "line 3: .*'z', which is not a node",
        ),
        ("<sbml><model><listOfReactions/></model></sbml>", "only SBML-qual"),
        ('<?xml version="1.0"?><recipe/>', "XML formats read are"),
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: two nodes have the id '1'"),
        ("digraph {\na -- b }", "line 2: '--' cannot be used in a digraph"),
        ("targets, factors\na, b c", "line 2: .* lacks an operator"),
        ('{"name": "x"}', "no network"),
        (MATRIX_MARKET.replace("4 4 3", "4 5 3"), "must be square"),
    ],
)
def test_errors_give_the_place_and_the_cause(text, message):
    with pytest.raises(ReadError, match=message):
        parsed("n", text)
