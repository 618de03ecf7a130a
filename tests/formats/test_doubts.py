"""Each sign of a misreading draws a warning whose remedy works, and its innocent twin draws none."""

from dataclasses import replace
from itertools import permutations

import pytest

from controlviz.formats import Options, ReadError, Source, load
from tests.support import arrows, parsed

GENES = ["TP53", "MDM2", "ATM", "BAX", "CHEK2", "EP300"]
RING = list(zip(GENES, GENES[1:] + GENES[:1], strict=True))
RING_ARROWS = {f"{u}>{v}" for u, v in RING}


def table(rows):
    return "".join("\t".join(map(str, row)) + "\n" for row in rows)


def graphml(links, nodes=()):
    listed = "".join(
        f'<node id="{node}"/>' for node in dict.fromkeys([*nodes, *(end for link in links for end in link)])
    )
    edges = "".join(f'<edge source="{u}" target="{v}"/>' for u, v in links)
    return f'<graphml><graph edgedefault="directed">{listed}{edges}</graph></graphml>'


RANKED = [(u, v, round(1 - place / 40, 3)) for place, (u, v) in enumerate(permutations(GENES, 2))]
TALL = [("", "GAL4", "MIG1"), *((f"G{n}", 1, n % 2) for n in range(5)), ("GAL4", 0, 1)]
DOUBTFUL = {
    "no links": (graphml([], GENES), "but no link", None),
    "an empty column": (
        table([("source", "target", "partner"), *((u, "", v) for u, v in RING)]),
        "Only 0 of the first 6 rows",
        RING_ARROWS,
    ),
    "all pairs": (graphml(list(permutations(GENES, 2))), "Nearly all pairs", None),
    "row ids": (table((101 + 3 * n, u, v) for n, (u, v) in enumerate(RING)), "row ids", RING_ARROWS),
    "row ids with a prefix": (table((f"e{n}", u, v) for n, (u, v) in enumerate(RING)), "row ids", RING_ARROWS),
    "scores": (table((f"0.{n + 1}5", u, v) for n, (u, v) in enumerate(RING)), "look like scores", RING_ARROWS),
    "signs": (table(("+-"[n % 2], u, v) for n, (u, v) in enumerate(RING)), "look like signs", RING_ARROWS),
    "signs in a graph": (graphml([(u, "+-"[n % 2]) for n, u in enumerate(GENES)]), "look like signs", None),
    "rules": (graphml([("A", "B &amp; !C"), ("B", "A"), ("C", "A | B")]), "operators", None),
    "an unknown header": (table([("Writer", "Reader"), *RING]), "unlike the rest", RING_ARROWS),
    "a header in lower case": (table([("left gene", "its partner"), ("p53", "Mdm2"), *RING]), "unlike the rest", None),
    "a later header": (table([("tf", "gene"), *RING * 30, ("From", "To"), ("a", "b")]), "like a header", None),
    "units": (table([("source", "target"), ("[name]", "[name]"), *RING]), "units", None),
    "a tall matrix": (table(TALL), "6 rows", {*(f"GAL4>G{n}" for n in range(5)), "MIG1>G1", "MIG1>G3", "MIG1>GAL4"}),
    "a ranked list": (table(RANKED), "cut-off", {f"{u}>{v}" for u, v, _ in RANKED[:12]}),
}
INNOCENT = {
    "a flow from source to target": table([*RING, ("source", "target"), ("source", "ATM")]),
    "a numbered chain": table((n, n + 1) for n in range(1, 30)),
    "a weighted numbered chain": table((n, n + 1, n % 3 + 1) for n in range(1, 30)),
    "a numbered star": table((n, 1) for n in range(2, 12)),
    "a tree by its parents": table((n, n // 2) for n in range(2, 30)),
    "numbered genes": table((f"G{n}", f"G{n + 1}", "activates") for n in range(30)),
    "a first link apart from the rest": table([("MYC", "TERT"), *RING]),
    "an ampersand": table([*RING, ("TP53", "R&D"), ("ATM", "growth and repair")]),
    "a small clique": table(permutations("ABCD", 2)),
    "a sparse ranked list": table((u, v, 0.9 - n / 10) for n, (u, v) in enumerate(RING)),
    "a tall matrix that states its direction": table([("regulator \\ target", "GAL4", "MIG1"), *TALL[1:]]),
}


@pytest.mark.parametrize("kind", DOUBTFUL)
def test_a_misreading_draws_one_warning_and_its_remedy_mends_it(kind):
    text, evidence, mended = DOUBTFUL[kind]
    source = Source("network", text.encode())
    loaded = load(source, Options())
    (warning,), (doubt,) = loaded.network.warnings, loaded.reading.doubts
    assert evidence in warning and warning not in loaded.network.notes
    if mended:
        network = load(source, replace(Options(), **doubt.changes)).network
        assert arrows(network) == mended and not network.warnings


@pytest.mark.parametrize("kind", INNOCENT)
def test_an_ordinary_network_draws_no_warning(kind):
    assert parsed("network", INNOCENT[kind]).warnings == ()


SCORED = table([("source", "target", "weight"), ("a", "b", 0.2), ("b", "c", -0.9), ("c", "d", 0.5), ("b", "c", 0.8)])


@pytest.mark.parametrize(
    ("options", "links"),
    [
        ({"min_weight": 0.5}, {"b>c", "c>d"}),
        ({"top": 1}, {"b>c"}),
        ({"top": 2}, {"b>c", "c>d"}),
        ({"top": 99, "min_weight": 0.6}, {"b>c"}),
    ],
)
def test_a_cut_off_keeps_the_strong_links_and_every_node(options, links):
    network = parsed("scored.tsv", SCORED, **options)
    assert arrows(network) == links and network.nodes == ("a", "b", "c", "d")
    assert any(note.startswith("Kept") for note in network.notes)


def test_an_undirected_pair_listed_from_both_ends_takes_one_place_in_the_top():
    rows = [
        ("protein1", "protein2", "combined_score"),
        ("a", "b", 900),
        ("b", "a", 900),
        ("b", "c", 700),
        ("c", "d", 5),
    ]
    assert arrows(parsed("string.txt", table(rows), top=2)) == {"a>b", "b>a", "b>c", "c>b"}


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (table(RING), {"top": 2}, "no link has a weight"),
        (SCORED, {"min_weight": 2}, "The greatest is 0.9"),
        (SCORED, {"top": 0}, "from 1 up"),
        (SCORED, {"min_weight": float("nan")}, "must be a number"),
    ],
)
def test_a_cut_off_that_cannot_work_is_refused(text, options, cause):
    with pytest.raises(ReadError, match=cause):
        parsed("scored.tsv", text, **options)
