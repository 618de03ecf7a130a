"""Database tables after a user has joined them or moved their columns. The rows are made up."""

from itertools import permutations

import pandas as pd
import pytest

from controlviz.formats import Options, Source, load
from controlviz.formats.tables.frames import read_frame

BIOGRID = ["BioGRID Interaction ID", "Official Symbol Interactor A", "Official Symbol Interactor B"]
PATHWAY_COMMONS = [
    ["PARTICIPANT_A", "INTERACTION_TYPE", "PARTICIPANT_B"],
    ["ATM", "controls-state-change-of", "TP53"],
    [],
    ["PARTICIPANT", "PARTICIPANT_TYPE", "PARTICIPANT_NAME"],
    ["ATM", "ProteinReference", "ATM_HUMAN"],
]
SCENIC = [
    ["", "", "Enrichment", "Enrichment"],
    ["", "", "AUC", "TargetGenes"],
    ["TF", "MotifID", "", ""],
    ["GATA1", "m1", "0.06", "[('KLF1', 2.5), ('HBB', 1.25)]"],
]


def network(rows):
    return load(Source("table.txt", "\n".join(map("\t".join, rows)).encode()), Options()).network


def moved(rows, order):
    return [[row[column] for column in order] for row in rows if row]


def joined(second_header):
    return network([[f"#{BIOGRID[0]}", *BIOGRID[1:]], ["1", "A1", "B2"], second_header, ["2", "B2", "C3"]])


def test_the_links_above_a_repeated_header_are_kept():
    assert set(joined(BIOGRID).links) == {("A1", "B2"), ("B2", "A1"), ("B2", "C3"), ("C3", "B2")}


def test_links_above_a_header_of_another_spelling_draw_a_warning():
    assert "Line 2 was skipped, but looks like a link" in joined([title.upper() for title in BIOGRID]).warnings[0]


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_the_nodes_of_pathway_commons_are_no_links_in_any_order(order):
    header, *rows = moved(PATHWAY_COMMONS, order)
    for found in (network([header, *rows]), read_frame(pd.DataFrame(rows, columns=header))):
        assert (found.nodes, found.links) == (("ATM", "TP53"), [("ATM", "TP53")])


@pytest.mark.parametrize("order", list(permutations(range(4))))
def test_regulons_are_read_in_any_order(order):
    assert network(moved(SCENIC, order)).links == [("GATA1", "KLF1"), ("GATA1", "HBB")]


def test_lists_of_targets_taken_for_names_draw_a_warning():
    rows = [[factor, f"[('{factor}x', 2.5), ('HBB', 1.0)]"] for factor in ("GATA1", "KLF1", "TAL1")]
    assert "it holds lists such as" in network(rows).warnings[0]
