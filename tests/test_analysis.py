import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy import sparse

from controlviz import analyze
from tests.support import brute_force_input_sets, is_matching, maximum_matchings, small_networks


@given(small_networks())
def test_the_matching_is_one_of_the_maximum_matchings(network):
    assert frozenset(analyze(network).matching) in maximum_matchings(network.nodes, network.links)


@given(small_networks())
def test_possible_and_always_inputs_are_the_union_and_intersection_of_all_input_sets(network):
    a, sets = analyze(network), brute_force_input_sets(network)
    assert frozenset(a.input_nodes) in sets
    assert set(a.possible_input_nodes) == frozenset.union(*sets)
    assert set(a.always_input_nodes) == frozenset.intersection(*sets)


@given(small_networks())
def test_substitutes_are_the_swaps_that_give_an_input_set(network):
    a, sets = analyze(network), brute_force_input_sets(network)
    inputs = frozenset(a.input_nodes)
    for node in inputs:
        assert set(a.substitutes(node)) == {v for v in set(network.nodes) - inputs if inputs - {node} | {v} in sets}


@given(small_networks())
def test_a_path_alternates_and_its_flip_makes_the_node_an_input(network):
    a, sets = analyze(network), brute_force_input_sets(network)
    for node in network.nodes:
        path = a.path_to(node)
        if not any(node in each for each in sets):
            assert path is None
            with pytest.raises(ValueError, match="never an input"):
                a.flip(node)
            continue
        assert path[0] in a.input_nodes and path[-1] == node
        assert set(zip(path[1::2], path[:-1:2], strict=True)) <= set(network.links) - set(a.matching)
        assert set(zip(path[1::2], path[2::2], strict=True)) <= set(a.matching)
        flipped = a.flip(node)
        assert node in flipped.input_nodes and frozenset(flipped.input_nodes) in sets
        assert is_matching(flipped.matching)


def test_a_perfect_matching_leaves_no_input_but_needs_one_signal():
    a = analyze([(0, 0), (1, 1), (0, 1), (2, 3), (3, 2)])
    assert (a.input_nodes, a.possible_input_nodes, a.n_d, a.n_pd) == ((), (), 0.25, 0)


def test_nodes_come_back_as_the_callers_objects_and_lone_ones_stay():
    graph = nx.MultiDiGraph([((0, 0), "b"), ((0, 0), "b")])
    graph.add_node(1.5)
    assert analyze(graph).input_nodes == ((0, 0), 1.5)


def test_an_undirected_graph_counts_both_ways():
    assert set(analyze(nx.path_graph(3)).possible_input_nodes) == {0, 2}


def test_a_matrix_is_row_to_column_ignores_zeros_and_is_left_alone():
    matrix = sparse.csr_array(([1, 1, 0], [1, 1, 2], [0, 2, 3, 3]), shape=(3, 3))
    assert analyze(matrix).matching == ((0, 1),)
    assert matrix.data.tolist() == [1, 1, 0]


@pytest.mark.parametrize("size", [900, 30_000])
def test_one_very_long_augmenting_path_needs_no_recursion(size):
    links = [(v, v) for v in range(size - 1)] + [(v + 1, v) for v in range(size - 1)] + [(0, size - 1)]
    assert analyze(sparse.csr_array((np.ones(len(links)), tuple(np.array(links).T)))).input_nodes == ()


@pytest.mark.parametrize("source", [[], [(1, 2, 3)], ["ab"], sparse.csr_array((2, 3)), np.zeros((3, 4)), {"a": "b"}, 5])
def test_what_is_no_network_is_refused(source):
    with pytest.raises((TypeError, ValueError)):
        analyze(source)


def test_an_unknown_node_is_named_in_the_error():
    with pytest.raises(KeyError, match="'p53' is not a node"):
        analyze([(1, 2)]).path_to("p53")


def test_importing_the_library_loads_no_user_interface():
    code = "import sys, controlviz; print({'streamlit', 'pyvis'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
