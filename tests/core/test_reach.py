import networkx as nx
from hypothesis import given

from controlviz.core.reach import unreached_components
from controlviz.core.solve import solve
from tests.support import digraph_of, small_networks


@given(small_networks())
def test_unreached_components_are_the_sources_of_the_condensation_that_hold_no_input(network):
    matching = solve(network.adjacency)
    dag = nx.condensation(digraph_of(network))
    sources = [frozenset(dag.nodes[node]["members"]) for node in dag if not dag.in_degree(node)]
    expected = {members for members in sources if members.isdisjoint(matching.free_in_copies.tolist())}
    assert set(map(frozenset, unreached_components(matching))) == expected
