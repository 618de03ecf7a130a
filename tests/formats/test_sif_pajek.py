import pytest

from controlviz import ReadError
from tests.support import arrows, parsed


def test_sif_has_many_targets_lone_nodes_and_signs():
    network = parsed("n.sif", "a activates b c\nb -1 c\nd\n")
    assert network.nodes == ("a", "b", "c", "d")
    assert dict(zip(network.links, network.signs, strict=True)) == {("a", "b"): 1, ("a", "c"): 1, ("b", "c"): -1}


def test_a_tab_in_sif_makes_spaces_part_of_names():
    assert arrows(parsed("n.sif", "cyclin D\tbinds to\tCDK 4\nlone one\t\t\n")) == {"cyclin D>CDK 4"}


def test_pp_is_read_as_written_with_a_note():
    network = parsed("n.sif", "a pp b\n")
    assert arrows(network) == {"a>b"} and "undirected switch" in network.notes[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", {"1>2", "2>3", "3>2"}),
        (
            'Some words\n%c\n*vertices 3\n1 "a b"\n3 c\n*Arcslist\n1 2 3\n*Edgeslist\n2 3',
            {"a b>2", "a b>c", "2>c", "c>2"},
        ),
        ("*Vertices 2\n0 x\n7 y\n*Arcs 1\n0 7 1\n", {"x>y"}),
        ("*Vertices 2\nYA YA\nYB YB\n*Arcs\nYB YA\n", {"YB>YA"}),
        ('*Vertices 2\n1 "x"\n2 "x"\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "hates"\n2 2\n', {"x (1)>x (2)", "x (2)>x (2)"}),
        ("*Network n\n*Vertices 2\n*Matrix\n0 2\n0 0\n*Partition p\n*Vertices 2\n1\n1\n", {"1>2"}),
        ("*Vertices 3 1\n*Matrix\n0 1\n", {"1>3"}),
    ],
)
def test_pajek_sections(text, expected):
    assert arrows(parsed("n.net", text)) == expected


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        (
            "p.sif",
            "a pp b\nRAF1 activates\n",
            "p.sif, line 2: 'RAF1 activates' has a source and a relation but no target",
        ),
        ("p.net", "*Vertices 2\n*Arcs\n1 3\n", "line 3: '1 3' names vertex '3'"),
        ("p.net", "*Vertices 2\n*Arcs\n1\n", "line 3: '1' has a source but no target"),
        ("p.net", "*Vertices 2\n*Matrix\n0 1\n0\n", "line 2: the matrix should have 2 × 2"),
        ("p.net", '*Vertices 1\n1 "open\n', "line 2: .* no closing quote"),
        ("p.sif", "\n\n", "no nodes or links"),
    ],
)
def test_an_error_gives_the_place_and_the_cause(name, text, message):
    with pytest.raises(ReadError, match=message):
        parsed(name, text)
