from playwright.sync_api import expect

from tests.formats.tables.test_tables import workbook
from tests.support import EXPECTED, SHARED, needs_shared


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


@needs_shared
def test_a_shared_file_of_each_ending_gives_its_known_answer_through_the_upload(app):
    for name in {(SHARED / name).suffix: name for name in reversed(EXPECTED)}.values():
        expected = EXPECTED[name]
        app.upload(SHARED / name)
        if "options" in expected:
            app.page.get_by_text("Reverse links").click()
        values = app.page.get_by_test_id("stMetricValue")
        for place, key in enumerate(("inputs", "possible", "always")):
            expect(values.nth(place), name).to_have_text(f"{expected[key]:,}")
        expect(app.sidebar, name).to_contain_text(f"{expected['nodes']:,} nodes · {expected['links']:,} link")
        if "options" in expected:
            app.page.get_by_text("Reverse links").click()
            app.settle()


def test_choosing_the_other_ends_column_swaps_the_two_every_time(app, tmp_path):
    (path := tmp_path / "pair.csv").write_text("from,to\na,b\n")
    app.upload(path)
    for column, link in (("to", "b → a"), ("from", "a → b"), ("to", "b → a")):
        app.choose("Source column", column)
        expect(app.sidebar).to_contain_text(link, timeout=5_000)
