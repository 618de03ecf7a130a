"""What the player sends, and where it leads."""

import pytest

from controlviz.ui import player
from tests.ui.test_share import opened, scene_in


@pytest.fixture
def send(monkeypatch):
    def sent(app, *events):
        waiting = iter([event | {"work": app.session_state["session"].work.id} for event in events])
        monkeypatch.setattr(player, "new_events", lambda session: waiting)
        assert not app.run().exception and not app.error
        return scene_in(app)

    return sent


@pytest.mark.parametrize("view", ["watch", "draw"])
def test_a_click_that_arrives_in_a_view_with_no_use_for_it_changes_nothing(send, view):
    before = scene_in(app := opened(view=view))
    assert send(app, {"type": "click", "node": 1}, {"type": "action", "id": "flip"}) == before


def test_berge_starts_from_the_students_matching_only_on_the_network_that_they_worked_on(send):
    app = opened(view="try", lesson="berge")
    scene = send(app, {"type": "click", "link": 0}, {"type": "action", "id": "flip"}, {"type": "action", "id": "berge"})
    assert scene["steps"][0]["caption"].startswith("This is your matching")
    assert scene["steps"][0]["changes"]["matched"] == [0]
    assert send(app, {"type": "switch", "sample": "Star"})["steps"][0]["caption"].startswith("Berge's theorem")
