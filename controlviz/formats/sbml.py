"""SBML-qual: each input of a transition links to each of its outputs."""

from itertools import product

from controlviz.formats.attributes import declare_link, declare_node
from controlviz.formats.draft import Draft
from controlviz.formats.options import Options
from controlviz.formats.source import Source
from controlviz.formats.xml_tree import parse_xml


def parse(source: Source, options: Options, draft: Draft) -> None:
    root = parse_xml(source, "sbml")
    for species in root.below("qualitativeSpecies"):
        declare_node(draft, species.need("id", source), {"name": species.get("name")}, species.line)
    if not draft.index:
        raise source.error("this SBML has no qualitative species. Models of reactions are not read, only SBML-qual.")
    for transition in root.below("transition"):
        inputs, outputs = list(transition.below("input")), list(transition.below("output"))
        draft.check_room(len(inputs) * len(outputs))
        for regulator, output in product(inputs, outputs):
            ends = regulator.need("qualitativeSpecies", source), output.need("qualitativeSpecies", source)
            declare_link(draft, ends, {"sign": regulator.get("sign")}, False, regulator.line)
    for glyph in root.below("generalGlyph"):
        for position in glyph.below("position") if glyph.get("reference") in draft.index else ():
            draft.place(glyph.get("reference"), position.get("x"), position.get("y"))
