from tests.support import arrows, parsed


def test_two_dashes_between_names_are_an_undirected_link():
    network = parsed("pasted text", "A -- B\nB--C;\nC -> D\nx--y z\ncyclin D -- E -- F", typed=True)
    assert arrows(network) == {"A>B", "B>A", "B>C", "C>B", "C>D", "x--y>z", "cyclin D>E", "E>cyclin D", "E>F", "F>E"}
    assert sum("undirected" in note for note in network.notes) == 1
