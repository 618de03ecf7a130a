import pytest
from hypothesis import given
from hypothesis import strategies as st

from controlviz import analyze
from controlviz.lesson.coach import exercise_lesson
from controlviz.lesson.exercise import Exercise, new_exercise
from controlviz.lesson.marks import Mark
from tests.lesson.test_berge import is_maximal
from tests.support import brute_force_input_sets, is_matching, maximum_matchings, network_of, small_networks


def stuck():
    """0 → 1 is matched, and the path 2 ← 0 → 1 ← 3 augments."""
    return Exercise.begin(network_of(5, [(0, 1), (0, 2), (3, 1)]), greedy=True)


@pytest.mark.parametrize(
    ("clicks", "rule"),
    [
        ([(1, "in")], "must start at a free copy"),
        ([(2, None)], "built in the split"),
        ([(2, "in"), (4, "in")], "joins the two sides"),
        ([(2, "in"), (3, "out")], "none joins in-copy 2 to out-copy 3"),
        ([(2, "in"), (0, "out"), (4, "in")], "by turns"),
        ([(2, "in"), (0, "out"), (2, "in")], "no copy twice"),
        ([(2, "in"), (0, "out"), (1, "in"), (3, "out"), (4, "in")], "ends at the first free copy"),
    ],
)
def test_a_wrong_click_names_its_rule_and_changes_nothing(clicks, rule):
    exercise = stuck()
    for click in clicks:
        exercise = exercise.play(("node", *click))
    assert rule in exercise_lesson(exercise).steps[0].caption
    assert exercise.path == tuple(node for node, _ in clicks[:-1])


def test_a_path_can_be_clicked_from_either_end_and_undone():
    exercise = stuck().play(("link", 3, 1)).play(("link", 0, 1)).play(("link", 0, 2)).play("flip")
    assert set(exercise.matching.links) == {(3, 1), (0, 2)}
    assert exercise.play("undo").matching.links == [(0, 1)]


@given(small_networks(), st.booleans())
def test_following_the_hints_leads_to_a_maximum_matching(network, greedy):
    exercise = Exercise.begin(network, greedy)
    while copy := exercise.play("hint").outcome.copy:
        exercise = exercise.play(("node", *copy))
        exercise = exercise.play("flip") if exercise.augments else exercise
    assert frozenset(exercise.matching.links) in maximum_matchings(network.nodes, network.links)
    assert exercise.play("claim").stage == "proved"


@given(small_networks(most=4), st.data())
def test_no_clicking_breaks_the_matching_and_only_a_true_claim_is_accepted(network, data):
    exercise = Exercise.begin(network, greedy=False)
    copies = st.tuples(st.sampled_from(network.nodes), st.sampled_from(["in", "out"]))
    for click in data.draw(st.lists(copies, min_size=10, max_size=30)):
        exercise = exercise.play(("node", *click)).play("hint").play("flip")
        assert is_matching(exercise.matching.links) and set(exercise.matching.links) <= set(network.links)
        assert exercise_lesson(exercise).steps[0].caption
    is_maximum = frozenset(exercise.matching.links) in maximum_matchings(network.nodes, network.links)
    assert (exercise.play("claim").stage == "proved") == is_maximum
    assert exercise.play("claim").augments != is_maximum


@given(small_networks(), st.data())
def test_marks_are_checked_node_by_node(network, data):
    exercise = Exercise.begin(network, greedy=False)
    while (exercise := exercise.play("claim")).stage != "proved":
        exercise = exercise.play("flip")
    exercise, marks = exercise.play("mark"), data.draw(st.sets(st.sampled_from(network.nodes)))
    for node in marks:
        exercise = exercise.play(("node", node, "in"))
    (picture,) = exercise_lesson(exercise.play("check")).pictures()
    possible = frozenset.union(*brute_force_input_sets(network))
    assert (picture[Mark.MISSED], picture[Mark.WRONG]) == (possible - marks, marks - possible)
    assert picture[Mark.MISSED] <= picture[Mark.LIT_IN]


@pytest.mark.parametrize("size", [4, 5, 8, 25])
@pytest.mark.parametrize("seed", range(3))
def test_greedy_gets_stuck_on_a_new_exercise(size, seed):
    network = new_exercise(size, seed)
    start = Exercise.begin(network, greedy=True).matching.links
    links = [(network.index(u), network.index(v)) for u, v in network.links]
    assert len(network.nodes) == size and network.links == new_exercise(size, seed).links
    assert is_maximal(start, links) and len(start) < len(analyze(network).matching)
