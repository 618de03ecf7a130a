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


def test_the_gates_of_cellnopt_pass_on_their_inputs_and_signs():
    text = "a 1 and1\nb -1 and1\nand1 1 c\nand1 -1 and2\nd 1 and2\nand2 1 e\n"
    network = parsed("n.sif", text)
    assert network.nodes == ("a", "b", "c", "d", "e") and "2 AND gates" in network.notes[0]
    signs = {source + target: sign for (source, target), sign in zip(network.links, network.signs, strict=True)}
    assert signs == {"ac": 1, "bc": -1, "ae": -1, "be": 1, "de": 1}
    assert len(parsed("n.sif", text, as_written=True).nodes) == 7


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ATR 1 AND1\nAND1 1 CHK1\n", {"ATR>AND1", "AND1>CHK1"}),
        ("a pp and1\nb pp and1\nand1 pp c\n", {"a>and1", "b>and1", "and1>c"}),
        ("x1,2,3 pd y\nx4,5 activates z1,2\n", {"x1,2,3>y", "x4,5>z1,2"}),
        ("a,binds to,cyclin D\nb,pd,big T antigen\n", {"a>cyclin D", "b>big T antigen"}),
        ("# source\tof the target list\n#\n% by us\na pd b # a remark\n", {"a>b"}),
        ("a\t1\tb\nb -1 c\n", {"a>b", "b>c"}),
        ("node1 pd node2\n", {"node1>node2"}),
        ("source interaction target\na pd b\n", {"a>b"}),
        ("source\tinteraction\ttarget\tpaper\na\tpd\tb\tSmith\n", {"a>b"}),
        (
            "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tINTERACTION_DATA_SOURCE\n"
            "a\tcontrols-expression-of\tb\tDB\n\nPARTICIPANT\tPARTICIPANT_TYPE\tPARTICIPANT_NAME\n"
            "a\tProteinReference\tA_HUMAN\n",
            {"a>b"},
        ),
    ],
)
def test_sif_as_people_have_it(text, expected):
    assert arrows(parsed("n.sif", text)) == expected


@pytest.mark.parametrize("name", ["TATA binding protein", "Rho associated kinase", "growth inhibitory factor"])
def test_three_words_among_tabs_are_a_name(name):
    assert parsed("n.sif", f"a\tbinding\tb\n{name}\n").nodes == ("a", "b", name)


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
        ("p.sif", "a\tpd\tb\nc activates d\n", "line 2: .* separated by spaces, but other lines use tabs"),
        ("p.sif", "\n\n", "no nodes or links"),
    ],
)
def test_an_error_gives_the_place_and_the_cause(name, text, message):
    with pytest.raises(ReadError, match=message):
        parsed(name, text)
