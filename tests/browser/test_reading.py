from playwright.sync_api import expect

from tests.formats.tables.test_tables import workbook


def test_pickers_change_the_sheet_the_columns_and_the_matrix_direction(app, tmp_path):
    matrix = [[None, "x", "y"], ["x", 0, 1], ["y", 0, 0]]
    (tmp_path / "two.xlsx").write_bytes(workbook(links=[["from", "to", "via"], ["a", "b", "c"]], other=matrix))
    app.upload(tmp_path / "two.xlsx")
    for label, option, preview in [
        ("Target column", "via", "a → c"),
        ("Source column", "via", "c → a"),
        ("Sheet", "other", "x → y"),
        ("Matrix direction", "Column → row", "y → x"),
    ]:
        app.choose(label, option)
        expect(app.sidebar).to_contain_text(preview)


def test_a_refused_table_can_be_read_another_way(app, tmp_path):
    (tmp_path / "odd.csv").write_text("left,score,right,kind\na,0.5,b,x\nc,0.7,d,y\n")
    app.upload(tmp_path / "odd.csv")
    expect(app.alert("measurements")).to_be_visible()
    app.choose("Target column", "right")
    expect(app.sidebar).to_contain_text("a → b")


def test_choosing_the_other_ends_column_swaps_the_two_every_time(app, tmp_path):
    (path := tmp_path / "pair.csv").write_text("from,to\na,b\n")
    app.upload(path)
    for column, link in (("to", "b → a"), ("from", "a → b"), ("to", "b → a")):
        app.choose("Source column", column)
        expect(app.sidebar).to_contain_text(link, timeout=5_000)
