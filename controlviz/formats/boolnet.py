"""BoolNet rules: each name in a rule links to the rule's target."""

import re
from collections.abc import Iterator

from controlviz.formats.draft import Draft, is_number
from controlviz.formats.options import Options
from controlviz.formats.source import Source, quote

_NAME = r"[^\s&|!~(),\[\]=]+"
#: A bracket holds a time delay, and a call may open with a time range, as in all[t=1..3](…).
_TOKEN = re.compile(rf"\[[^\]]*\]|({_NAME})(\s*(?:\[[^\]]*\])?\s*\()?|(\S)")
_OPERATORS = {"all", "any", "maj", "sumgt", "sumlt", "sumis", "timegt", "timelt", "timeis"}
_CONSTANTS = {"true", "false"}


def parse(source: Source, options: Options, draft: Draft) -> None:
    rules = []
    for line, text in source.lines(comments=("#",)):
        parts = re.fullmatch(rf"({_NAME})\s*[,\t]\s*(\S.*)", text.partition("#")[0].strip())
        if not parts:
            raise source.error(f"{quote(text)} is not of the form 'target, rule'.", line)
        if parts[1].lower() != "targets" or not parts[2].lower().startswith(("factors", "functions")):
            draft.node(parts[1])
            rules.append((line, parts[1], parts[2]))
    for line, target, rule in rules:
        signs: dict[str, int] = {}
        try:
            for name, sign in _regulators(rule, draft):
                signs[name] = sign if signs.get(name, sign) == sign else 0
        except ValueError as error:
            raise source.error(f"the rule {quote(rule)} {error}.", line) from None
        for name, sign in signs.items():
            draft.link(name, target, sign)


def _regulators(rule: str, draft: Draft) -> Iterator[tuple[str, int]]:
    """Each name, with −1 if it stands under an odd number of negations."""
    scopes, sign, wants_value = [1], 1, True
    for name, call, mark in (token.groups() for token in _TOKEN.finditer(rule.replace("&&", "&").replace("||", "|"))):
        starts_value = bool(name) or mark in ("!", "~", "(")
        if (name or mark) and starts_value != wants_value:
            raise ValueError(
                f"lacks {'an operator (&, | or !)' if starts_value else 'a name'} before {quote(name or mark)}"
            )
        if call and name.lower() not in _OPERATORS:
            raise ValueError(f"calls {quote(name)}, which is no BoolNet operator")
        if mark in ("!", "~"):
            sign = -sign
        elif call or mark == "(":
            effect = {"sumlt": -1, "sumis": 0}.get((name or "").lower(), 1)
            scopes.append(scopes[-1] * sign * effect)
            sign = 1
        elif name:
            if name in draft.index or not (is_number(name) or name.lower() in _CONSTANTS):
                yield name, scopes[-1] * sign
            sign, wants_value = 1, False
        elif mark == ")" and scopes[1:]:
            scopes.pop()
        elif mark in ("&", "|", ","):
            wants_value = True
        elif mark:
            raise ValueError(f"has a stray {quote(mark)}")
    if wants_value or scopes[1:]:
        raise ValueError("is unfinished")
