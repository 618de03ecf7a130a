import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from controlviz import ReadError
from controlviz.formats import Options, Source, load
from controlviz.formats.common.expression import evaluate, parse_expression
from controlviz.formats.readers.rules import looks_like_rules
from tests.support import arrows, parsed

#: One model in each syntax: In is an input, C-Myc = In and not B, and B = C-Myc or B.
MODELS = [
    ("BoolNet", "targets, factors\nIn, In\nC-Myc, In & !B\nB, C-Myc | B\n"),
    ("BoolNet", "# no header\nIn, (In)\nC-Myc, In&!B  # a remark\nB, C-Myc|B\n"),
    ("BoolNet", "targets, factors, probabilities\nIn, In, 1\nC-Myc, In, 0.4\nC-Myc, !B, 0.6\nB, B, .5\nB, C-Myc, .5\n"),
    ("BoolNet", '"targets";"factors"\n"In";"In"\n"C-Myc";"In & !B"\n"B";"any[t=1..2](C-Myc[-t], B)"\n'),
    ("BoolODE", "Gene\tRule\nIn\t( In )\nC-Myc\tIn and (not(B))\nB\t( C-Myc or B )\n"),
    ("BoolODE", "My model\n\nRule;Gene;Paper\nIn;In;x\nIn and not B;C-Myc;y, z\nC-Myc or B;B;\n"),
    ("BooleanNet", "In = B = Random\nC-Myc = (1.0, 1, 0.5)\n1: In* = In\n1: C-Myc *= In AND Not B\n2:B*=C-Myc or B\n"),
    ("BooleanNet", "In = In\nC-Myc = In and not B\nB = C-Myc or B\n"),
    ("AEON", "#name:m\n$In: In\nIn -> In\nIn->C-Myc\nB -|? C-Myc\n$B: f(C-Myc, k) <=> B\nC-Myc ->? B\nB -> B\n"),
    (
        "MaBoSS",
        "// a model\nNode In { logic = (In); rate_up = @logic ? $u : 0; }\n/* node X { } */\n"
        'node C-Myc\n{\n description = "no; {link}";\n rate_up = (In AND NOT B) ? 1e-3 : 0;\n'
        " rate_down = C-Myc ? 1-$d : 0;\n}\nnode B { logic = $ko ? 0 : C-Myc || B; top = 1.7E+308/1; }\n",
    ),
]


def signed(network):
    return {f"{source}>{target}": sign for (source, target), sign in zip(network.links, network.signs, strict=True)}


@pytest.mark.parametrize("name", ["m.bnet", "m.txt", "m.csv"])
@pytest.mark.parametrize(("syntax", "text"), MODELS)
def test_every_syntax_gives_the_same_model_whatever_the_ending(name, syntax, text):
    loaded = load(Source(name, text.encode()), Options())
    assert signed(loaded.network) == {"In>C-Myc": 1, "B>C-Myc": -1, "C-Myc>B": 1, "B>B": 1}
    assert set(loaded.network.nodes) == {"In", "C-Myc", "B"}
    assert loaded.reading.format == syntax and loaded.reading.interpreted
    assert any("declares an input" in note for note in loaded.network.notes)


@pytest.mark.parametrize(("syntax", "text"), MODELS)
def test_as_written_keeps_the_loop_of_an_input(syntax, text):
    network = parsed("m.bnet", text, as_written=True)
    assert "In>In" in arrows(network) and not any("declares an input" in note for note in network.notes)


@pytest.mark.parametrize(
    ("rule", "is_loop"),
    [("X | X", False), ("!!X", False), ("X & 1", False), ("X[-1]", False), ("!X", True), ("X[-2]", True)],
)
def test_only_the_identity_declares_an_input(rule, is_loop):
    assert ("X>X" in arrows(parsed("m.bnet", f"X, {rule}\nY, X\n"))) == is_loop


def test_a_node_may_be_called_like_an_operator():
    assert arrows(parsed("m.bnet", "Not, A\nB, Not & not A\n")) == {"A>Not", "Not>B", "A>B"}


@pytest.mark.parametrize(
    "text",
    [
        "A|B,C\nC,R&D\n",
        "X,A|B\nY,R&D\n",
        "A,A|B\nB,A|B\nC,A\n",
        "Sales, R & D\nBoard, Sales\n",
        "Sales\tResearch and Development\nBoard\tSales\n",
        "Cln3 Cln1,2\nCln1,2 Sic1\n",
        "cats,and\nand,or\nor,not\n",
        "A, A\nB, A\n",
        "A,B,0.5\nB,C,1\n",
        "source,target\nA,!B\nB,A\n",
        "A,Akt(p)\nB,Erk(A)\n",
        "A -> B\nB -| C\nA -> A\n",
        "A => B\nB => C\n",
        "node A {}\nA B {'weight': 1}\n",
        "$a,$b\n$b,c\n",
    ],
)
def test_a_list_of_links_is_not_taken_for_rules(text):
    assert not looks_like_rules(text)


def test_a_rule_may_nest_deeper_than_python_recurses():
    assert signed(parsed("m.bnet", "B, " + "!(" * 20_001 + "A" + " | 0)" * 20_001)) == {"A>B": -1}


formulas = st.recursive(
    st.sampled_from("ABC"),
    lambda inner: (
        st.builds("not {}".format, inner)
        | st.builds("({})".format, inner)
        | st.builds("{} {} {}".format, inner, st.sampled_from(["and", "or"]), inner)
    ),
    max_leaves=8,
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(formulas)
def test_values_and_signs_agree_with_python(formula):
    term, network = parse_expression(formula, ()), parsed("m.bnet", f"T* = {formula}")
    signs = {} if network.signs is None else signed(network)
    for levels in itertools.product((0, 1), repeat=3):
        state = dict(zip("ABC", levels, strict=True))
        assert evaluate(term, state) == eval(formula, {}, state)
        for name in "ABC":
            change = eval(formula, {}, state | {name: 1}) - eval(formula, {}, state)
            assert change * signs.get(f"{name}>T", 0) >= 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A, B\nB, A C\n", "line 2: the rule 'A C' lacks an operator"),
        ("A, (B &\n", "line 1: .* is unfinished"),
        ("A, B)\n", "has a stray '\\)'"),
        ("A, f(B)\n", "calls 'f'"),
        ("A, B\nC\n", "line 2: 'C' is not of the form 'target, rule'"),
        ("A* = B\nB* = and A\n", "line 2: .* lacks a name before 'and'"),
        ("A* = B\nB = not A\n", "line 2: .* needs a star"),
        ("A -> B\n$B A\n", "line 2: .* neither a regulation"),
        ("node A {\n rate_up = 1;\n logic = A &;\n}", "line 3: .* is unfinished"),
        ("node A { logic = A; }\n\nnode B { logic = A;", "line 3: .* whole block"),
    ],
)
def test_an_error_names_the_line_and_the_cause(text, message):
    with pytest.raises(ReadError, match=message):
        parsed("m.bnet", text)


def sbml(cases, top=1):
    terms = "".join(
        f'<functionTerm resultLevel="{result}"><math><apply><{test}/><ci> x </ci>{level}</apply></math></functionTerm>'
        for test, level, result in cases
    )
    return (
        f'<sbml><qualitativeSpecies id="x" name="X" maxLevel="{top}"/><transition>'
        '<input id="t" qualitativeSpecies="x" thresholdLevel="1"/><output qualitativeSpecies="x"/>'
        f'<defaultTerm resultLevel="0"/>{terms}</transition></sbml>'
    )


def ginml(function, attributes='maxvalue="1"'):
    return (
        f'<gxl><graph class="regulatory"><node id="X" {attributes}>{function}</node>'
        '<edge id="X:X" from="X" to="X" minvalue="1" sign="positive"/></graph></gxl>'
    )


@pytest.mark.parametrize(
    ("text", "is_input"),
    [
        (sbml([("eq", "<cn>1</cn>", 1)]), True),
        (sbml([("geq", "<ci>t</ci>", 1)]), True),
        (sbml([("eq", "<cn>1</cn>", 1), ("eq", "<cn>2</cn>", 2)], top=2), True),
        (sbml([("geq", "<cn>1</cn>", 1)], top=2), False),
        (sbml([("eq", "<cn>0</cn>", 1)]), False),
        (sbml([]), False),
        (ginml('<value val="1"><exp str="X"/></value>'), True),
        (ginml('<parameter idActiveInteractions=" X:X" val="1"/>'), True),
        (ginml("", 'maxvalue="1" input="true"'), True),
        (ginml('<value val="1"><exp str="X:1"/></value><value val="2"><exp str="X:2"/></value>', 'maxvalue="2"'), True),
        (ginml('<value val="1"><exp str="!X"/></value>'), False),
        (ginml('<parameter val="1"/>'), False),
        (ginml(""), False),
    ],
)
def test_an_identity_function_in_xml_declares_an_input(text, is_input):
    assert arrows(parsed("m.xml", text)) == (set() if is_input else {"X>X"})
    assert arrows(parsed("m.xml", text, as_written=True)) == {"X>X"}


def test_ginsim_gives_signs_positions_and_lone_nodes():
    network = parsed(
        "m.ginml",
        '<gxl><graph><node id="a" name="A long name"><nodevisualsetting x="1" y="2"/></node>'
        '<node id="b"><nodevisualsetting><rect x="3" y="4"/></nodevisualsetting></node>'
        '<node id="c"><nodevisualsetting x="5" y="6"/></node><edge from="a" to="b" sign="negative"/>'
        '<edge from="b" to="a" effects="1:positive 2:negative"/></graph></gxl>',
    )
    assert network.nodes == ("a", "b", "c") and signed(network) == {"a>b": -1, "b>a": 0}
    assert network.positions.tolist() == [[1, 2], [3, 4], [5, 6]]


def test_sbml_of_reactions_is_named_with_a_way_on():
    with pytest.raises(ReadError, match=r"SBML model of reactions.*CaSQ"):
        parsed("m.xml", '<sbml><model><listOfSpecies><species id="a"/></listOfSpecies></model></sbml>')
