"""Record docs/demo.gif from the real app: ``python -m scripts.make_demo``. Needs Chromium and the dev extra."""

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
            app.page.wait_for_timeout(500)
            frame = Image.open(io.BytesIO(app.page.screenshot())).convert("RGB")
            frames.append(frame.quantize(255, Image.Quantize.MEDIANCUT))
            if not app.button("Next step").is_enabled():
                break
            app.page.keyboard.press("ArrowRight")
    frames[0].save(ROOT / "docs" / "demo.gif", save_all=True, append_images=frames[1:], duration=2200, loop=0)


if __name__ == "__main__":
    main()
