"""Which format a file is in: by its content where that is telling, else by its extension."""

import re
from typing import NamedTuple

from controlviz.formats.source import Source


class Reader(NamedTuple):
    title: str
    module: str
    extensions: tuple[str, ...] = ()


READERS = {
    "table": Reader("table", "delimited"),
    "edges": Reader("edge table", "delimited"),
    "matrix": Reader("adjacency matrix", "delimited"),
    "sif": Reader("SIF", "sif", (".sif",)),
    "pajek": Reader("Pajek", "pajek", (".paj",)),
    "graphml": Reader("GraphML", "graphml", (".graphml",)),
    "snapshot": Reader("drawing", "snapshot"),
}


def detect(source: Source) -> str:
    if re.search(r"^[ \t]*\*vertices\b", source.text[:100_000], re.IGNORECASE | re.MULTILINE):
        return "pajek"
    return next((key for key, reader in READERS.items() if source.extension in reader.extensions), "table")
