import csv
import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import CHROMIUM_FLAGS, App, find_chromium, serve
from tests.support import SHARED

AWKWARD_LINKS = [
    ("007", "7"), ("007", "7.0"), ("7", "None"), ("a,b", "β-catenin"), ("β-catenin", "<img src=x>"),
    ("β-catenin", "</script>"), ("=1+1", "__bold__"), ("__bold__", ":smile:"), ("$z$", 'say "hi"'),
    ("toString", "<!--"),
]  # fmt: skip


@pytest.fixture(scope="session")
def browser():
    if not (chromium := find_chromium()):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("Chromium is not on PATH, and CHROMIUM does not name it")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)


@pytest.fixture(scope="session")
def url(browser):
    with serve() as address:
        yield address


@pytest.fixture
def open_app(browser):
    """Opens tabs. Each must end with no console error and no request to the outside."""
    opened = []

    def open_tab(address, **settings):
        opened.append(App(browser, address, **settings))
        return opened[-1]

    yield open_tab
    for tab in opened:
        crashed = tab.page.get_by_text("Something went wrong").count()
        tab.context.close()
        assert tab.problems == [] and not crashed


@pytest.fixture
def app(open_app, url):
    return open_app(url)


@pytest.fixture(params=["own", "shared"])
def awkward(request, tmp_path):
    """A file of names that are easily mangled, and those names."""

    path = SHARED / "awkward_names.csv"
    if request.param == "own":
        path = tmp_path / "awkward.csv"
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([("source", "target"), *AWKWARD_LINKS])
    elif not path.exists():
        pytest.skip("../shared/data is not beside this checkout")
    rows = list(csv.reader(path.read_text(encoding="utf-8").splitlines()))
    return path, {name for row in rows[1:] for name in row}
