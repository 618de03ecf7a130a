"""XML as a small tree with line numbers. Namespaces are ignored, entities refused, and nothing is ever fetched."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from controlviz.formats import limits
from controlviz.formats.source import Source


@dataclass(slots=True, eq=False)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list[Element] = field(default_factory=list, repr=False)
    text: str = ""

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def all(self, tag: str) -> list[Element]:
        return [child for child in self.children if child.tag == tag]

    def below(self, *tags: str) -> Iterator[Element]:
        """Descendants with these tags, in the file's order."""
        waiting = self.children[::-1]
        while waiting:
            element = waiting.pop()
            if element.tag in tags:
                yield element
            waiting += element.children[::-1]

    def need(self, name: str, source: Source) -> str:
        if not self.get(name):
            raise source.error(f"this <{self.tag}> has no {name}.", self.line)
        return self.attributes[name]


def parse_xml(source: Source, root_tag: str) -> Element:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    open_elements = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(open_elements) > limits.XML_NESTING:
            raise source.too_deep(parser.CurrentLineNumber, limits.XML_NESTING)
        local = {name.rpartition(":")[2]: value for name, value in attributes.items()}
        element = Element(tag.rpartition(":")[2], local, parser.CurrentLineNumber)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def text(data: str) -> None:
        if open_elements[-1].text or not data.isspace():
            open_elements[-1].text += data

    def entity(*_: object) -> None:
        raise source.error(
            "it declares an XML entity. Entities can expand without end, so they are refused.", parser.CurrentLineNumber
        )

    parser.StartElementHandler, parser.CharacterDataHandler, parser.EntityDeclHandler = start, text, entity
    parser.EndElementHandler = lambda _: open_elements.pop()
    try:
        parser.Parse(source.text.lstrip(), True)
    except expat.ExpatError as error:
        raise source.error(
            f"the XML is damaged or cut short ({expat.ErrorString(error.code)}).", error.lineno
        ) from None
    root = open_elements[0].children[0]
    if root.tag.lower() != root_tag:
        raise source.error(f"it should start with <{root_tag}>, and starts with <{root.tag[:40]}>.", root.line)
    return root
