from hypothesis import given
from hypothesis import strategies as st

from controlviz.core.knockouts import knocked_out
from controlviz.core.prefer import preferring
from controlviz.core.solve import solve
from controlviz.lesson import questions
from controlviz.lesson.marks import Mark
from controlviz.lesson.selection import describe_node
from controlviz.lesson.steps import Recorder
from tests.support import brute_force_input_sets, maximum_matchings, small_networks


@given(small_networks())
def test_a_nodes_caption_names_its_true_role(network):
    maximum, sets = solve(network.adjacency), brute_force_input_sets(network)
    for node in network.nodes:
        caption, picture = describe_node(Recorder(network), maximum, node)
        assert ("is never an input" in caption) == all(node not in each for each in sets)
        assert ("is always an input" in caption) == all(node in each for each in sets)
        assert set(picture[Mark.PATH]) <= set(network.links)


@given(small_networks(), st.data())
def test_what_is_left_after_a_knockout_is_matched_fully(network, data):
    nodes = data.draw(st.sets(st.sampled_from(network.nodes), max_size=2))
    links = set(network.links[:1])
    before = solve(network.adjacency)
    after = knocked_out(before, nodes, links)
    left = [link for link in network.links if nodes.isdisjoint(link) and link not in links]
    assert frozenset(after.links) in maximum_matchings(network.nodes, left)
    assert f"{len(network.nodes) - len(nodes) - after.size}." in questions.knock_out(
        Recorder(network), before, after, nodes, links
    )[0].replace(",", ".")


@given(small_networks(), st.data())
def test_an_unavoidable_node_competes_only_with_other_avoided_nodes(network, data):
    avoided = data.draw(st.sets(st.sampled_from(network.nodes)))
    best = preferring(solve(network.adjacency), [], list(avoided))
    for node in avoided.intersection(best.free_in_copies.tolist()):
        group = set(questions.why_unmet(Recorder(network), best, node)[1][Mark.LIT_IN])
        assert group <= avoided and len({u for u, v in network.links if v in group}) == len(group) - 1
