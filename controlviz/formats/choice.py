"""Which of the networks in one file is read."""

from collections.abc import Sequence

from controlviz.formats.draft import Draft
from controlviz.formats.source import quote
from controlviz.words import listing


def choose(draft: Draft, names: Sequence[str], wanted: str | None, likeliest: Sequence[str], what: str) -> str:
    """The name that the user wants, or else the likeliest if there is only one such. `what` is a plural."""
    draft.reading.sheets = tuple(names)
    if wanted is not None and wanted not in names:
        raise draft.source.error(f"it has nothing called {quote(wanted)}. Its {what} are {listing(names, 10)}.")
    if wanted is None and len(likeliest) != 1:
        raise draft.source.error(f"it holds {len(names):,} {what}: {listing(names, 10)}. Choose one as the sheet.")
    draft.reading.sheet = chosen = likeliest[0] if wanted is None else wanted
    if others := [name for name in names if name != chosen]:
        draft.notes.append(
            f"Of the file's {len(names):,} {what}, {quote(chosen)} was read. "
            f"The sheet option picks another ({listing(others, 3)})."
        )
    return chosen
