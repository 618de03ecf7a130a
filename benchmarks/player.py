"""A step in the player beside a Streamlit rerun, on the opening sample in the real app."""

from statistics import median

from playwright.sync_api import sync_playwright

from benchmarks.report import Settings, times
from tests.browser.driver import CHROMIUM_FLAGS, App, find_chromium, serve

# Each clock starts as a frame begins, and stops when the frame that shows the new caption has been drawn.
_TIME = """async (name) => {
    const frame = () => new Promise(requestAnimationFrame);
    const caption = document.querySelector(".cv-caption"), before = caption.textContent;
    const button = [...document.querySelectorAll(".cv button")].find((b) => (b.ariaLabel ?? b.textContent) === name);
    await frame();
    const start = performance.now();
    button.click();
    do await frame(); while (caption.textContent === before);
    await new Promise((done) => setTimeout(done));
    return performance.now() - start;
}"""


def player(settings: Settings) -> None:
    print("\n## The player\n")
    if not (chromium := find_chromium()):
        print("Skipped: Chromium is not on PATH.")
        return
    rounds = 2 if settings.quick else 8
    with serve() as url, sync_playwright() as playwright:
        app = App(playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS), url)

        def press(name: str) -> float:
            app.settle()
            return app.page.evaluate(_TIME, name)

        steps = [press("Next step") for _ in range(2 * rounds)]
        app.view("Inspect")
        app.ask("All input sets")  # its buttons change the same panes, by way of a rerun
        reruns = [press(name) for _ in range(rounds) for name in ("Next set", "Previous set")]
    ratio = median(reruns) / median(steps)
    print(f"A step is {times(ratio)} as quick as a rerun. Target 5×: {settings.verdict(ratio >= 5)}.")
