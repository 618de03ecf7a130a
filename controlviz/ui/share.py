"""The page's URL holds a small network, its positions and the view. It never names a file."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import replace

from controlviz.formats import Options, ReadError, Source
from controlviz.formats.readers.snapshot import snapshot_of
from controlviz.lesson.catalogue import LESSONS
from controlviz.questions import QUESTIONS
from controlviz.ui.session import Origin, Session, View, Work

VERSION = "1"
MOST_CHARACTERS = 6_000  #: many servers and mail programs stop at about 8,000 for the whole URL
MOST_NODES = 150
_MOST_GIVEN = 1_000
_MOST_UNPACKED = 100_000
_VIEWS: dict[str, View] = {"watch": "Watch", "try": "Try it", "inspect": "Inspect", "draw": "Draw"}


def parameters(session: Session) -> dict[str, str]:
    work = session.work
    found = {"v": VERSION, "view": next(key for key, view in _VIEWS.items() if view == session.view)}
    if session.view == "Watch" and session.lesson != next(iter(LESSONS)):
        found["lesson"] = session.lesson
    if session.view == "Inspect" and work.inquiry.kind is not QUESTIONS[0]:
        found["question"] = work.inquiry.kind.key
        given = {
            name: value
            for name, default, _ in work.question.asks()
            if (value := getattr(work.question, name)) != default
        }
        if given and len(text := json.dumps(given, separators=(",", ":"))) <= _MOST_GIVEN:
            found["given"] = text
    if 0 < len(work.network.nodes) <= MOST_NODES and work.is_small:
        data = json.dumps(snapshot_of(work.network, work.stage.positions), separators=(",", ":")).encode()
        packed = base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
        if len(packed) <= MOST_CHARACTERS and len(data) <= _MOST_UNPACKED:
            found["net"] = packed
    return found


def follow(session: Session, link: Mapping[str, str]) -> None:
    """Open what a link holds. Raises ReadError if it cannot be read."""
    if "net" in link and link.get("v") != VERSION:
        raise ReadError("This link is damaged, or was made by a newer version of controlviz.")
    view = view_in(link) or session.view
    if link.get("lesson") in LESSONS:
        session.lesson = link["lesson"]
    session.asking = link.get("question", ""), link.get("given", "")
    if "net" in link:
        session.wanted = snapshot_origin("network from a link", _unpack(link["net"])), view
    elif not session.wanted:
        session.view = view


def ask(work: Work, key: str, text: str) -> None:
    """Put a link's question, with all that was given to it and that fits this network."""
    for kind in (kind for kind in QUESTIONS if kind.key == key and kind.group):
        work.inquiry.turn_to(kind)
        try:
            given = dict(json.loads(text[:_MOST_GIVEN]))
        except (ValueError, TypeError, RecursionError):
            return
        size = len(work.network.nodes)
        values = {name: ask.checked(given.get(name), default, size) for name, default, ask in kind.asks()}
        work.question = replace(work.question, **values)


def view_in(link: Mapping[str, str]) -> View | None:
    return _VIEWS.get(link.get("view", ""))


def snapshot_origin(name: str, data: bytes) -> Origin:
    return Origin(Source(name, data), Options(format="snapshot"))


def _unpack(packed: str) -> bytes:
    too_large = ReadError("This link is too large to open. Share the network as a file instead.")
    if len(packed) > MOST_CHARACTERS:
        raise too_large
    damaged = ReadError("This link is damaged: part of it may have been lost in copying.")
    stream = zlib.decompressobj()
    try:
        data = stream.decompress(base64.urlsafe_b64decode(packed + "=="), _MOST_UNPACKED + 1)
    except (ValueError, zlib.error):
        raise damaged from None
    if len(data) > _MOST_UNPACKED:
        raise too_large
    if not stream.eof:
        raise damaged
    return data
