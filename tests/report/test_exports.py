import csv
import json
from itertools import pairwise

import networkx as nx
import openpyxl
import pytest

from controlviz import __version__, read
from controlviz.cli import main

NAMES = ["=A1+1", "'=x", "SEPT2", "01", "-5", "@a", "#1", "a,b", '5" <b>&', "α", "NA", "lone"]
LINKS = list(pairwise(NAMES[:-1]))


@pytest.fixture
def saved(tmp_path):
    graph = nx.DiGraph()
    graph.add_nodes_from((name, {"x": 70.0 * place, "y": 5.0}) for place, name in enumerate(NAMES))
    graph.add_edges_from(LINKS, weight=-2.0)
    nx.write_graphml(graph, tmp_path / "in.graphml")

    def save(name, *flags):
        assert main(["analyze", str(tmp_path / "in.graphml"), "-o", str(tmp_path / name), *flags]) == 0
        return tmp_path / name

    return save


@pytest.mark.parametrize("name", ["out.graphml", "out.cyjs", "out.xlsx", "links.csv"])
def test_an_export_reads_back_as_the_same_network(saved, name):
    network = read(saved(name))
    assert list(network.nodes) == NAMES and network.links == LINKS
    assert set(network.signs) == {-1} and set(network.weights) == {-2}
    assert name == "links.csv" or network.positions[1].tolist() == [70, 5]


def test_networkx_finds_the_results_as_attributes(saved):
    cytoscape = nx.cytoscape_graph(json.loads(saved("out.cyjs").read_bytes()), ident="id", name="name")
    for graph in (nx.read_graphml(saved("out.graphml")), cytoscape):
        assert {data["name"] for _, data in graph.nodes(data=True) if data["input"]} == {"=A1+1", "lone"}
        assert all(matched for *_, matched in graph.edges(data="matched"))


def test_names_stay_text_in_spreadsheets(saved):
    cells = [row[0] for row in openpyxl.load_workbook(saved("out.xlsx"))["nodes"].iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in NAMES]
    rows = list(csv.reader(saved("out.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert not any(text.startswith(("=", "+", "-", "@")) for row in rows for text in row) and rows[1][0] == "'=A1+1"


def test_the_methods_paragraph_has_counts_options_version_and_citation(saved):
    text = saved("out.txt", "--reverse").read_text(encoding="utf-8")
    assert all(part in text for part in ("12 nodes", "10 distinct", "--reverse", __version__, "Scientific Reports"))


def test_a_failed_write_leaves_the_old_file_whole(saved, tmp_path, monkeypatch):
    old = saved("out.csv").read_bytes()

    def fill_the_disk(path, data):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("pathlib.Path.write_bytes", fill_the_disk)
    assert main(["analyze", str(tmp_path / "in.graphml"), "--reverse", "-o", str(tmp_path / "out.csv")]) == 1
    assert (tmp_path / "out.csv").read_bytes() == old and len(list(tmp_path.iterdir())) == 2
