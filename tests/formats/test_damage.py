import contextlib
import gzip
import io
import tracemalloc
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from controlviz import ReadError, analyze
from tests.formats.examples import EXAMPLES, MATRIX_MARKET
from tests.formats.tables.test_tables import workbook
from tests.support import parsed

FILES = {extension: text.encode() for extension, text in (EXAMPLES | {"mtx": MATRIX_MARKET}).items()}
FILES["xlsx"] = workbook(links=[["source", "target"], ["a", "b"]])
FILES["csv.gz"] = gzip.compress(FILES["csv"], mtime=0)
SPLINTERS = [
    *(bytes([byte]) for byte in b'"[]{}<>,;\t\n *#-0\xff\0'),
    b"null",
    b"[]",
    b"{}",
    b"9" * 5000,
    "²".encode(),
    b"",
]


@st.composite
def damaged(draw, data):
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        length = draw(st.sampled_from([0, 1, 1, 2, 3, 10, 40, len(data)]))
        data = data[:start] + draw(st.sampled_from(SPLINTERS)) + data[start + length :]
    return data


@pytest.mark.parametrize("extension", FILES)
@given(data=st.data())
def test_a_damaged_file_gives_a_network_or_a_read_error(extension, data):
    with contextlib.suppress(ReadError):
        network = parsed(f"n.{extension}", data.draw(damaged(FILES[extension])))
        assert len(set(network.nodes)) == len(network.nodes) and analyze(network).n_d > 0


def zip_bomb():
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(80_000_000))
    return data.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: "*Vertices 2000000000\n*Arcs\n", "declares 2,000,000,000 nodes"),
        (lambda: "%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 0\n", "declares"),
        (lambda: "%%MatrixMarket matrix array real general\n900000 900000\n1\n", "more entries than it holds"),
        (lambda: gzip.compress(bytes(10_000_000)) * 200, "unpacks to more than"),
        (zip_bomb, "unpacks to more than"),
        (lambda: '<!DOCTYPE graphml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>', "XML entity"),
        (lambda: '\n\n<!DOCTYPE graphml [<!ENTITY a SYSTEM "other.xml">]><graphml>&a;</graphml>', "line 3: .*entity"),
        (lambda: "a" + "\u0301\u0316" * 100_000 + ",b", "hundreds of accents"),
        (lambda: "[" * 100_000, "nested more than"),
        (lambda: "graph [" + "a [" * 100_000, "nested more than"),
        (lambda: "digraph " + "{" * 100_000, "nested more than"),
        (lambda: "<graphml>" + "<a>" * 100_000, "nested more than"),
        (lambda: "digraph {{{0} -> {0}}}".format("{" + " ".join(map(str, range(5000))) + "}"), "groups stand for"),
    ],
)
def test_a_file_past_a_limit_is_refused_in_little_memory(make, message):
    content = make()
    tracemalloc.start()
    try:
        with pytest.raises(ReadError, match=message):
            parsed("n", content)
        assert tracemalloc.get_traced_memory()[1] < 30_000_000
    finally:
        tracemalloc.stop()
