import csv

import networkx as nx
import pytest

from controlviz.cli import main


def saved(tmp_path, links, *flags):
    (tmp_path / "links.txt").write_text(links)
    outputs = [f"--output={tmp_path / name}" for name in ("nodes.csv", "out.graphml")]
    assert main(["analyze", str(tmp_path / "links.txt"), *outputs, *flags]) == 0
    return list(csv.DictReader((tmp_path / "nodes.csv").read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize("layout", ["cascade", "compact", "stems"])
def test_a_layout_gives_the_exports_the_same_positions(tmp_path, layout):
    places = [(float(row["x"]), float(row["y"])) for row in saved(tmp_path, "a b\nb c\n", "--layout", layout)]
    assert places[0][1] < places[1][1] < places[2][1]
    assert [(node["x"], node["y"]) for node in nx.read_graphml(tmp_path / "out.graphml").nodes.values()] == places


def test_without_a_layout_there_are_no_positions(tmp_path):
    assert "x" not in saved(tmp_path, "a b\n")[0]


def test_only_stems_are_offered_for_a_large_network(tmp_path, capsys):
    rows = saved(tmp_path, "".join(f"hub n{leaf}\n" for leaf in range(1_200)), "--layout", "stems")
    assert len({(row["x"], row["y"]) for row in rows}) == 1_201
    assert main(["analyze", str(tmp_path / "links.txt"), "--layout", "cascade"]) == 1
    assert "takes up to 1,000 nodes" in capsys.readouterr().err
