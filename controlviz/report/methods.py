"""A paragraph for the methods section of a paper."""

from dataclasses import asdict

from controlviz._version import __version__
from controlviz.core.matching import always_inputs
from controlviz.formats.options import as_flags
from controlviz.report import measured
from controlviz.report.result import SCOPE, Result
from controlviz.words import count

CITATION = (
    "Zhang X, Han J, Zhang W (2017). An efficient algorithm for finding all possible input nodes for controlling "
    "complex networks. Scientific Reports 7, 10677."
)


def methods(result: Result) -> str:
    loaded, matching, reading = result.loaded, result.matching, result.loaded.reading
    how = [reading.format]
    if reading.sheet:
        how.append(f"sheet '{reading.sheet}'")
    if reading.source is not None and reading.target is not None and reading.target < len(reading.columns):
        how.append(f"links from '{reading.columns[reading.source]}' to '{reading.columns[reading.target]}'")
    if reading.matrix_direction:
        how.append(reading.matrix_direction.replace("-", " "))
    flags = as_flags(asdict(loaded.options))
    return " ".join(
        [
            f"The network was read from {loaded.name} ({', '.join(how)}; options: {flags or 'none'}). It has",
            f"{count(len(result.names), 'node')} and {count(result.network.adjacency.nnz, 'distinct directed link')},",
            f"of which {result.network.adjacency.diagonal().sum():,} are self-loops.",
            f"It was analysed with controlviz {__version__}, by the method of Zhang, Han and Zhang (2017).",
            f"A maximum matching has {count(matching.size, 'link')}, so a minimum input set has",
            (
                f"{count(len(matching.free_in_copies), 'node')} (n_d = {matching.n_d:.3f}). "
                "The possible inputs, which are in"
            ),
            f"at least one such set, number {len(matching.search.order):,} (n_pd = {matching.n_pd:.3f}),",
            f"and those in every set {always_inputs(matching).sum():,}.",
            *measured.sentences(result.measures, result.names),
            *result.remarks,
            *result.caveats,
            *(f"Warning: {warning}" for warning in result.network.warnings),
            SCOPE,
            f"Reference: {CITATION}",
        ]
    )
