import json
import subprocess
import sys

import pytest

from controlviz.cli import main


@pytest.fixture
def fork(tmp_path):
    path = tmp_path / "fork.txt"
    path.write_text("a b\na c\nc c\n")
    return str(path)


def test_json_has_the_documented_keys(fork):
    printed = subprocess.check_output(
        [sys.executable, "-m", "controlviz", "analyze", fork, "--json", "--drop-self-loops"]
    )
    summary = json.loads(printed)
    assert "Dropped 1 self-loop (c), as asked." in summary.pop("notes")
    assert summary == {
        "nodes": 3,
        "links": 2,
        "matching": [["a", "b"]],
        "input_nodes": ["a", "c"],
        "possible_input_nodes": ["a", "b", "c"],
        "always_input_nodes": ["a"],
        "n_d": 2 / 3,
        "n_pd": 1,
    }


@pytest.mark.parametrize(("flag", "always"), [("--reverse", ["b"]), ("--undirected", [])])
def test_switches_change_the_links(fork, capsys, flag, always):
    main(["analyze", fork, "--json", flag])
    assert json.loads(capsys.readouterr().out)["always_input_nodes"] == always


def test_a_cycle_that_no_input_reaches_is_named(tmp_path, capsys):
    (tmp_path / "n.txt").write_text("a b\nx y\ny x\n")
    main(["analyze", str(tmp_path / "n.txt")])
    assert "no signal reaches 1 source component, {x, y}" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["analyze", "missing.csv"], "no such file"),
        (["app", "missing.csv"], "no such file"),
        (["analyze", "FORK", "-o", "out.pdf"], "must end in"),
        (["analyze", "FORK", "-o", "no/folder/out.csv"], "cannot be written"),
    ],
)
def test_a_refusal_is_one_line_on_standard_error(fork, capsys, arguments, cause):
    assert main([fork if word == "FORK" else word for word in arguments]) == 1
    out, err = capsys.readouterr()
    assert not out and cause in err and err.count("\n") == 1
