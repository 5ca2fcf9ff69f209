"""Loads the PEG with parsimonious, and derives regular expressions that match as it does.

A PEG without recursion is a regular expression once every choice and repetition is atomic.
"""

import re
import unicodedata
from typing import Any

from parsimonious import expressions
from parsimonious.grammar import Grammar

from chatls.model.symbols import SYMBOLS
from chatls.syntax.sources import Plan, grammar_source


def _spellings(group: str) -> list[str]:
    if group == "decomposed":
        markers = [*SYMBOLS["ca_element"], *SYMBOLS["ca_delimiter"]]
        return [split for text in markers if (split := unicodedata.normalize("NFD", text)) != text]
    both = {spelling for text in SYMBOLS[group] for spelling in (text, unicodedata.normalize("NFD", text))}
    return sorted(both, key=lambda spelling: (-len(spelling), spelling))


def _escape(text: str) -> str:
    return "".join(f"\\x{ord(c):02x}" if c == '"' or c < " " else re.escape(c) for c in text)


def load_grammar() -> Grammar:
    source = re.sub(r"\{\{(\w+)\}\}", lambda m: "|".join(map(_escape, _spellings(m[1]))), grammar_source())
    return Grammar(re.sub(r"<<(\w+)>>", lambda m: _escape("".join(SYMBOLS[m[1]])), source))


def is_part(rule: str) -> bool:
    return rule.isupper()


def is_token(rule: str) -> bool:
    return rule[:1].isupper() and not rule.isupper()


def kind_of(rule: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "_", rule).lower()


class _Deriver:
    def __init__(self) -> None:
        self.plans: dict[str, Plan] = {}

    def add(self, name: str, expression: Any, *, captures: bool, is_own_rule: bool = True) -> None:
        if name not in self.plans:
            slots: list[tuple[str, str]] = []
            convert = self._body if is_own_rule else self._pattern
            self.plans[name] = Plan(convert(expression, slots if captures else None, name), slots)

    def _pattern(self, expression: Any, slots: list[tuple[str, str]] | None, owner: str) -> str:
        """With `slots`, each part, token and repetition of parts is captured and listed there."""
        name = expression.name
        if slots is None or not name[:1].isupper():
            return self._body(expression, slots, owner)
        if is_token(name):
            self.add(kind_of(name), expression, captures=True)
        slots.append(("part" if is_part(name) else "token", kind_of(name)))
        return f"({self._body(expression, None, owner)})"

    def _body(self, expression: Any, slots: list[tuple[str, str]] | None, owner: str) -> str:
        if isinstance(expression, expressions.Literal):
            return re.escape(str(expression.literal))
        if isinstance(expression, expressions.Regex):
            return f"(?>{expression.re.pattern})"
        if isinstance(expression, expressions.Lookahead):
            inner = self._pattern(expression.members[0], None, owner)
            return f"(?{'!' if expression.negativity else '='}{inner})"
        if isinstance(expression, expressions.Quantifier):
            return self._repetition(expression, slots, owner)
        members = [self._pattern(member, slots, owner) for member in expression.members]
        return f"(?>{'|'.join(members)})" if isinstance(expression, expressions.OneOf) else "".join(members)

    def _repetition(self, expression: Any, slots: list[tuple[str, str]] | None, owner: str) -> str:
        member = expression.members[0]
        bounds = f"{{{expression.min},{'' if expression.max == float('inf') else expression.max}}}"
        if slots is None or expression.max == 1:
            return f"(?>(?:{self._pattern(member, slots, owner)}){bounds})"
        # A group keeps only its last match, so capture the whole run and go over it again.
        name = member.name or f"{owner}.{len(slots)}"
        self.add(f"{name}*", member, captures=True, is_own_rule=False)
        run = f"(?>(?:{self._pattern(member, None, owner)}){bounds})"
        if not self.plans[f"{name}*"].slots:
            del self.plans[f"{name}*"]
            return run
        slots.append(("run", f"{name}*"))
        return f"({run})"


def derive_plans() -> dict[str, Plan]:
    """A plan for each rule that the parser starts from, and for those that they need."""
    deriver = _Deriver()
    for name, expression in load_grammar().items():
        if name == "line" or name.endswith("_chunk"):
            deriver.add(name, expression, captures=False)
        elif name == "head" or (name.endswith("_token") and name != "bullet_token"):
            deriver.add(name, expression, captures=True)
    return deriver.plans
