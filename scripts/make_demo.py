"""Record the README's pictures in the real app: ``python -m scripts.make_demo``. Needs Chromium and the dev extra."""

import io

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.driver import CHROMIUM_FLAGS, ROOT, App, find_chromium, serve


def main() -> None:
    frames = []
    with serve() as url, sync_playwright() as playwright:
        app = App(playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS), url)
        app.press("Phase 3")
        app.page.mouse.move(0, 0)
        while True:
            frames.append(_frame(app))
            if not app.button("Next step").is_enabled():
                break
            app.page.keyboard.press("ArrowRight")
        app.choose("Sample", "T-cell signalling")
        app.view("Inspect")
        app.page.get_by_role("group", name="Panes").get_by_text("Network").click()
        app.settle()
        app.click(max(app.marked("possible")))
        app.page.mouse.move(0, 0)
        _frame(app).save(ROOT / "docs" / "network.png", optimize=True)
    frames[0].save(ROOT / "docs" / "demo.gif", save_all=True, append_images=frames[1:], duration=2200, loop=0)


def _frame(app: App) -> Image.Image:
    """The player alone."""
    app.page.wait_for_timeout(500)
    frame = Image.open(io.BytesIO(app.page.locator(".cv").screenshot())).convert("RGB")
    return frame.quantize(255, Image.Quantize.MEDIANCUT)


if __name__ == "__main__":
    main()
