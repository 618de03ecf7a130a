"""A lesson as one HTML file that plays offline."""

import html
import json

from controlviz.core.matching import Matching
from controlviz.core.solve import has_lesson
from controlviz.lesson.catalogue import TOO_LARGE
from controlviz.lesson.selection import describe_answer, still
from controlviz.lesson.steps import Recorder
from controlviz.lesson.watch import ALL_INPUT, all_input_lesson
from controlviz.network import Network
from controlviz.scene import assets
from controlviz.scene.script import scene_of
from controlviz.scene.stage import Json, Stage

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark; }}
body {{ margin: 0; }}
main > .cv {{ padding: 0.5em 0.8em; }}
{style}
</style>
</head>
<body>
<main><h1 class="cv-unseen">{title}</h1><div class="cv"></div></main>
<script type="application/json" id="scene">{scene}</script>
<script type="module">
{script}
</script>
</body>
</html>
"""


def lesson_page(scene: Json, name: str) -> str:
    title = f"{scene['title']}: {name}"
    # With every "<" escaped, no name can end the script element.
    data = json.dumps(scene | {"headline": title}).replace("<", "\\u003c")
    return _PAGE.format(title=html.escape(title), style=assets.style(), scene=data, script=assets.script("page.js"))


def notebook_html(network: Network, matching: Matching, summary: str) -> str:
    """The lesson in a frame, opened on a last step that shows this very matching."""
    if not has_lesson(network.adjacency):
        return f"<p>{html.escape(summary)}. {TOO_LARGE}</p>"
    story = Recorder(network, after=all_input_lesson(network))
    story.chapter = "Answer"
    still(story, matching, *describe_answer(story, matching))
    scene = scene_of(Stage(network), story.lesson("All_Input", ALL_INPUT)) | {"startAtEnd": True}
    page = html.escape(lesson_page(scene, summary))
    return (
        f'<iframe title="controlviz" srcdoc="{page}" allowfullscreen style="width:100%;height:600px;border:0"></iframe>'
    )
