"""Keeping only the strong links of a scored list. A score counts without its sign, since inhibition is strong too."""

import math
from numbers import Integral, Real

import numpy as np

from controlviz.formats.draft import Draft
from controlviz.formats.options import Options
from controlviz.words import count


def cut_off(draft: Draft, options: Options) -> list[str]:
    """Take the weak links out of the draft. Their nodes stay. Returns the notes."""
    strength = np.abs(np.asarray(draft.weights))
    unscored = np.isnan(strength)
    if not unscored.all() and (least := float(np.nanmin(strength))) < (most := float(np.nanmax(strength))):
        draft.reading.scores = least, most
    if options.min_weight is None and options.top is None:
        return []
    _check(draft, options)
    if unscored.all():
        raise draft.source.error("no link has a weight or a score, so there is nothing to cut off by.")
    kept, rules = ~unscored, []
    if options.min_weight is not None:
        kept &= strength >= options.min_weight
        rules.append(f"with a weight of at least {options.min_weight:g}")
    if options.top is not None:
        kept &= _strongest(draft, strength, options.top)
        rules.append(f"among the {options.top:,} strongest")
    if not kept.any():
        raise draft.source.error(f"no link is left {' and '.join(rules)}. The greatest is {np.nanmax(strength):g}.")
    notes = [f"Kept {kept.sum():,} of {count(len(kept), 'link')}, those {' and '.join(rules)}. Every node stays."]
    if (np.asarray(draft.weights) < 0).any():
        notes.append("The cut-off took each weight without its sign.")
    if unscored.any():
        notes.append(f"The cut-off left out {count(int(unscored.sum()), 'link')} with no weight.")
    draft.keep_links(kept)
    return notes


def _check(draft: Draft, options: Options) -> None:
    if options.top is not None and not (isinstance(options.top, Integral) and options.top > 0):
        raise draft.source.error(f"the number of links to keep must be a whole number from 1 up, not {options.top!r}.")
    weight: object = options.min_weight
    if weight is not None and not (isinstance(weight, Real) and math.isfinite(weight)):
        raise draft.source.error(f"the least weight must be a number, not {weight!r}.")


def _strongest(draft: Draft, strength: np.ndarray, top: int) -> np.ndarray:
    """A repeated link takes one place, as does an undirected one that is listed from both ends. Ties go by the file."""
    ends = np.array([draft.sources, draft.targets], dtype=np.int64)
    two_way = np.asarray(draft.two_way)
    ends[:, two_way] = np.sort(ends[:, two_way], axis=0)
    order = np.argsort(-strength, kind="stable")
    firsts = np.sort(np.unique((ends[0] * len(draft.index) + ends[1])[order], return_index=True)[1])
    kept = np.zeros(len(strength), dtype=bool)
    kept[order[firsts[: min(top, len(firsts))]]] = True
    return kept
