import datetime
import gzip
import io
import unicodedata

import openpyxl
import pandas as pd
import pytest

from controlviz import ReadError, analyze
from tests.support import arrows, parsed

CLEAN = "source,target\nNA,01\n01,1.0\n1.0,Müller\nNA,Müller\n"
LINKS = {"NA>01", "01>1.0", "1.0>Müller", "NA>Müller"}
BODY = CLEAN.partition("\n")[2]
FRAME = pd.read_csv(io.StringIO(CLEAN), dtype=str, keep_default_na=False)

SAVED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "accent apart": unicodedata.normalize("NFD", CLEAN),
    "gzip": gzip.compress(CLEAN.encode()),
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";"),
    "tabs": BODY.replace(",", "\t"),
    "spaces": BODY.replace(",", "   "),
    "stray spaces and blank rows": CLEAN.replace(",", " , ").replace("\n", " \n\n,\n"),
    "quoted": FRAME.to_csv(index=False, quoting=1),
    "title": 'My network, version 2\n"Licence: free, for all"\n\n' + CLEAN,
    "title and no header": "Links of the example network\n" + BODY,
    "title over spaces": "Links of the example network\n" + BODY.replace(",", " "),
    "header behind #": "# Directed graph\n# ToNodeId\tFromNodeId\n"
    + FRAME[["target", "source"]].to_csv(sep="\t", index=False, header=False),
    "pandas index": FRAME.to_csv(),
    "pandas index, no header": FRAME.to_csv(header=False),
    "pandas index, numbered columns": FRAME.set_axis([0, 1], axis=1).to_csv(),
    "R write.table": '"from" "to"\n' + "".join(f'"{i + 1}" "{u}" "{v}"\n' for i, (u, v) in enumerate(FRAME.to_numpy())),
    "networkx": BODY.replace(",", " ").replace("\n", " {'weight': 1, 'c': 2}\n"),
    "unknown header": "u,v,score\n" + BODY.replace("\n", ",0.5\n"),
    "relation between": BODY.replace(",", "\tactivates\t"),
    "total": "from,to,n\n" + BODY.replace("\n", ",1\n") + "Total,,4\n",
    "fenced": f"```csv\n{CLEAN}```\n",
    "joined": CLEAN + CLEAN,
}  # fmt: skip


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize("way", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(way):
    network = parsed("n.txt", SAVED[way])
    assert arrows(network) == LINKS and len(network.nodes) == 4


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Target,Weight,SOURCE\nb,1,a", {"a>b"}),
        ("gene,TF\nb,a", {"a>b"}),
        ("Target gene;Regulator\nb;a", {"a>b"}),
        ("Gene2,Gene1\nb,a", {"a>b"}),
        ("gene1,gene2\ngene2,gene3", {"gene1>gene2", "gene2>gene3"}),
        ("SUID,interaction,name,selected\n7,pd,a (pd) b c,false", {"a>b c"}),
        (
            "source\ttarget\tsource_genesymbol\ttarget_genesymbol\tis_directed\nP1\tP2\ta\tb\t1\nP2\tP3\tb\tc\t0",
            {"a>b", "b>c", "c>b"},
        ),
        ("ENTITYA\tTYPEA\tIDA\tENTITYB\tTYPEB\tIDB\tEFFECT\na\tprotein\tP1\tb\tprotein\tP2\tdown-regulates", {"a>b"}),
        ("#node1\tnode2\tnode1_string_id\tcombined_score\na\tb\t9606.x\t0.9", {"a>b", "b>a"}),
        ("Cln1,2 Sic1\nSic1 Clb5,6\nSBF Cln1,2\nCln3 SBF", {"Cln3>SBF", "Cln1,2>Sic1", "Sic1>Clb5,6", "SBF>Cln1,2"}),
        ("1 2 1\n2 3 1\n3 1 1", {"1>2", "2>3", "3>1"}),
        (",a,b\nb,1,0\na,0,0", {"b>a"}),
        ("cols regulators/rows targets,a,b\na,0,0\nb,-0.5,0", {"a>b"}),
        ("Title\n;x;y;z\nx;0;0,5;\nq;1;0;1", {"x>y", "q>x", "q>z"}),
        ('"a" "b"\n"a" 0 1\n"b" 0 0', {"a>b"}),
        (",1,2,3\n1,0,1,0\n2,0,0,1\n3,0,0,0", {"1>2", "2>3"}),
        ("0 1 0\n0 0 1\n0 0 0", {"1>2", "2>3"}),
        (",a,b,Total\na,0,1,1\nb,0,0,0\nTotal,0,1,1", {"a>b"}),
    ],
)
def test_columns_and_matrices_are_found(text, expected):
    assert arrows(parsed("n.csv", text)) == expected


def test_typed_lines_may_each_have_their_own_separator():
    network = parsed("pasted text", "A B\nB,C\nC -> D e -| F\nG <- F\nH", typed=True)
    assert arrows(network) == {"A>B", "B>C", "C>D e", "D e>F", "F>G"} and "H" in network.nodes


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("x,y,z\na,b,c", {"source": "Z", "target": 1, "header": True}, {"c>a"}),
        ("from,to\na,b", {"header": False}, {"from>to", "a>b"}),
        (",a,b\na,0,1\nb,0,0", {"matrix_direction": "column-to-row"}, {"b>a"}),
        ("0 1 0\n0 2 1\n1 0 0", {"format": "edges", "as_written": True}, {"0>1", "0>2", "1>0"}),
        ("p53,a\nP53,b", {"merge_case": True}, {"p53>a", "p53>b"}),
        ("ген,a".encode("cp1251"), {"encoding": "cp1251"}, {"ген>a"}),
    ],
)
def test_options_override_what_was_assumed(text, options, expected):
    assert arrows(parsed("n.csv", text, **options)) == expected


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("a,b\na,b", "1 repeated link was merged"),
        ("a,a", "Kept 1 self-loop"),
        ("a,b\nc", "1 node with no links"),
        ("p53,P53", "differ only in letter case"),
        ("2-Sep,a\n1-Mar,a", "look like dates (2-Sep and 1-Mar)"),
        ("a,b\n#1,b", "was taken for a comment"),
        ("é,a".encode("cp1252"), "read as Windows-1252"),
    ],
)
def test_the_notes_report_what_could_surprise(text, note):
    assert note in " ".join(parsed("n.csv", text).notes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("gene,s1,s2\nTP53,1.2,3.4\nMYC,0.1,7\nJUN,2,2", "expression matrix"),
        ("gene,s1,s2\n7157,1.2,3.4\n4609,0.1,7\n3725,2.5,2", "measurements"),
        ("id,symbol,s1,s2\nE1,TP53,1,2\nE2,MYC,3,4\nE3,JUN,5,6", "expression table"),
        ("gene,count\nTP53,12\nMYC,7", "measurements"),
        ("TP53\nMYC\nJUN", "no line has two names"),
        ("x,y,z,name\n0,1,0,x\n0,0,1,y\n1,0,0,z", "names in the first column"),
        ("source,target\na,b\nCln1,2,c", "line 3: .* has 3 fields"),
        ("a b\nb c\ncyclin D c", "line 3: .* has 3 fields"),
        ('a,b\n"c,d\ne,f', "line 2: a quote opens"),
        (",a,b\na,0,oops\nb,1,0", "line 2: 'oops', under 'b'"),
        ("a -> b\nc ->", "line 2: .* no target"),
    ],
)
def test_what_is_no_network_or_is_broken_is_refused_with_the_reason(text, message):
    with pytest.raises(ReadError, match=message):
        parsed("n.csv", text)


def test_the_sheet_that_is_a_network_is_taken_and_another_can_be_chosen():
    data = workbook(
        expression=[["id", 0, 10], ["a", 0.3, 0.2], ["b", 1.5, 0.1]],
        Sheet2=[[], [None, "a", 1], [None, 1, datetime.datetime(2020, 9, 2)], [None, None], [""]],
        notes=[["p", "q"]],
    )
    network = parsed("n.xlsx", data)
    assert arrows(network) == {"a>1", "1>2020-09-02"} and "look like dates" in network.notes[-1]
    assert arrows(parsed("n.xlsx", data, sheet="Notes")) == {"p>q"}


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ({"one": [["a", 1.5]], "two": [["b", 2.5]]}, "no sheet is plainly a network"),
        ({"links": [["source", "target"], ["a", "=A1+1"]]}, "row 2: a formula here has no saved value"),
    ],
)
def test_a_workbook_is_not_guessed_at(sheets, message):
    with pytest.raises(ReadError, match=message):
        parsed("n.xlsx", workbook(**sheets))


def test_a_data_frame_keeps_its_own_objects():
    a = analyze(pd.DataFrame({"weight": [0.5, 1.0], "To": [2, None], "From": [1, "lone"]}, dtype=object))
    assert (a.matching, a.input_nodes) == (((1, 2),), (1, "lone"))
    string = pd.DataFrame({"protein1": ["a"], "protein2": ["b"], "combined_score": [900]})
    assert arrows(analyze(string).network) == {"a>b", "b>a"}


@pytest.mark.parametrize("row", ["#N/A,b", "b,#DIV/0!"])
def test_a_spreadsheet_error_is_refused_and_not_taken_for_a_comment(row):
    with pytest.raises(ReadError, match=r"line 3: .* spreadsheet error"):
        parsed("a.csv", f"source,target\na,b\n{row}\nb,c\n")
    with pytest.raises(ReadError, match=r"line 2: .* spreadsheet error"):
        parsed("pasted text", f"a -> b\n {row}\n", typed=True)


@pytest.mark.parametrize("end", ["source", "target"])
def test_the_only_column_can_be_chosen_as_either_end(end):
    network = parsed("n.csv", "a\nb\nc\n", **{end: 1})
    assert (network.nodes, network.links) == (("a", "b", "c"), []) and "no link" in network.warnings[0]
