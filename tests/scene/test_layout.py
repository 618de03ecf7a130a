from itertools import combinations

import networkx as nx
import numpy as np
from hypothesis import given, settings
from scipy.spatial.distance import pdist

from controlviz.core.models import random_network
from controlviz.network import Network
from controlviz.scene.layout import network_layout
from controlviz.scene.stage import Stage
from tests.support import digraph_of, network_of, small_networks


def test_a_cascade_reads_from_top_to_bottom():
    links = [(5, 0), (5, 1), (0, 2), (1, 2), (2, 3), (4, 3), (5, 3)]
    y = network_layout(network_of(6, links).adjacency)[:, 1]
    assert all(y[source] < y[target] for source, target in links)


@settings(max_examples=30)
@given(small_networks(most=14))
def test_no_two_nodes_or_copies_touch(network):
    for pane in Stage(network).panes.values():
        assert (pdist([(node["x"], node["y"]) for node in pane["nodes"]]) > 25).all()


def test_components_do_not_overlap_and_the_picture_is_always_the_same():
    network = Network(range(300), random_network("scale-free", 300, 220, seed=2))
    positions = network_layout(network.adjacency)
    assert np.array_equal(positions, network_layout(network.adjacency))
    parts = [positions[list(nodes)] for nodes in nx.weakly_connected_components(digraph_of(network))]
    for a, b in combinations(parts, 2):
        assert (a.max(axis=0) < b.min(axis=0)).any() or (b.max(axis=0) < a.min(axis=0)).any()


def test_links_both_ways_are_bent_apart():
    edges = Stage(network_of(2, [(0, 1), (1, 0)])).panes["network"]["edges"]
    assert edges[0]["bend"] == edges[1]["bend"] != 0


def test_a_long_chain_fills_the_pane_and_keeps_its_links_short():
    positions = network_layout(network_of(120, [(node, node + 1) for node in range(119)]).adjacency)
    width, height = np.ptp(positions, axis=0)
    assert 0.5 < width / height < 2
    assert np.linalg.norm(np.diff(positions, axis=0), axis=1).max() < 3 * pdist(positions).min()
