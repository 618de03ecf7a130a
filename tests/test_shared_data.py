import json
from collections import Counter

import pytest

from controlviz import ReadError, analyze, read
from controlviz.cli import main
from tests.support import EXPECTED, SHARED, known_answers, needs_shared

pytestmark = needs_shared
EXPORTS = known_answers("exports")
COUNTS = ("nodes", "links", "inputs", "possible", "always")


@pytest.mark.parametrize("name", EXPECTED)
def test_the_library_and_the_command_give_the_known_answer(name, capsys):
    expected, flags = EXPECTED[name], EXPECTED[name].get("options", [])
    a = analyze(read(SHARED / name, reverse="--reverse" in flags))
    found = a.network.nodes, a.network.links, a.input_nodes, a.possible_input_nodes, a.always_input_nodes
    assert list(map(len, found)) == [expected[key] for key in COUNTS]
    if "possible_input_nodes" in expected:
        assert sorted(a.possible_input_nodes) == expected["possible_input_nodes"]
    assert main(["analyze", str(SHARED / name), "--json", *flags]) == 0
    assert json.loads(capsys.readouterr().out)["input_nodes"] == list(a.input_nodes)


@pytest.mark.parametrize("name", [name for name in EXPECTED if "link_roles" in EXPECTED[name]])
def test_link_roles_knockouts_and_the_number_of_input_sets_are_the_known_ones(name):
    expected = EXPECTED[name]
    a = analyze(read(SHARED / name, reverse="options" in expected))
    assert Counter(a.link_roles().values()) == expected["link_roles"]
    changes = Counter(a.knockouts().values())
    assert {"indispensable": changes[1], "neutral": changes[0], "dispensable": changes[-1]} == expected["knockouts"]
    if "input_sets" in expected:
        assert a.count_input_sets() == (expected["input_sets"], True)
        assert len(set(a.input_sets())) == expected["input_sets"]


def test_hardly_any_real_network_draws_a_warning():
    assert len([name for name in EXPECTED if read(SHARED / name).warnings]) <= 2


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_is_read_rightly_or_else_flagged(name):
    expected = EXPORTS[name]
    try:
        network = read(SHARED.parent / "exports" / name)
    except ReadError as error:
        assert expected["must"] != "read" and "quotes" not in str(error)
        return
    assert expected["must"] != "refuse"
    links = set(map(tuple, expected["links"]))
    nodes = {*expected["lone_nodes"], *(end for link in links for end in link)}
    if (set(network.links), set(network.nodes)) != (links, nodes):
        assert expected["must"] == "read or flag" and network.warnings
    elif expected["must"] == "read":
        assert not network.warnings
