"""Loads the PEG with parsimonious, and derives regular expressions that match as it does.

A PEG without recursion is a regular expression once every choice and repetition is atomic.
"""

import re
import unicodedata
from collections.abc import Iterator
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


Slots = list[tuple[str, str]]


def _holds_token(expression: Any) -> bool:
    if isinstance(expression, expressions.Lookahead):
        return False
    return is_token(expression.name) or any(map(_holds_token, getattr(expression, "members", ())))


def _alternatives(expression: Any) -> Iterator[tuple[list[Any], Any, list[Any]]]:
    """Each token that a `*_token` rule can match, in order, with the guards before and after it."""
    if is_token(expression.name):
        yield [], expression, []
    elif isinstance(expression, expressions.OneOf):
        for member in expression.members:
            yield from _alternatives(member)
    else:
        members = list(expression.members)
        (at,) = [index for index, member in enumerate(members) if _holds_token(member)]
        for before, token, after in _alternatives(members[at]):
            yield members[:at] + before, token, after + members[at + 1 :]


class _Deriver:
    def __init__(self) -> None:
        self.plans: dict[str, Plan] = {}

    def add_plain(self, name: str, expression: Any) -> None:
        self.plans[name] = Plan(self._body(expression, None, name), [])

    def add_choice(self, name: str, expression: Any) -> None:
        """Each alternative is a pattern of its own, so that only those that a text needs are compiled."""
        choices: Slots = []
        for before, token, after in _alternatives(expression):
            kind = kind_of(token.name)
            slots: Slots = []
            lead, trail = ("".join(self._body(guard, None, kind) for guard in guards) for guards in (before, after))
            key = f"{name}.{kind}" if before or after else kind
            self.plans[key] = Plan(lead + self._body(token, slots, kind) + trail, slots)
            choices.append((kind, key))
        self.plans[name] = Plan("", choices)

    def _pattern(self, expression: Any, slots: Slots | None, owner: str) -> str:
        """With `slots`, each part and each repetition of parts is captured, and listed there."""
        if slots is None or not is_part(expression.name):
            return self._body(expression, slots, owner)
        slots.append(("part", kind_of(expression.name)))
        return f"({self._body(expression, None, owner)})"

    def _body(self, expression: Any, slots: Slots | None, owner: str) -> str:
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

    def _repetition(self, expression: Any, slots: Slots | None, owner: str) -> str:
        member = expression.members[0]
        bounds = f"{{{expression.min},{'' if expression.max == float('inf') else expression.max}}}"
        if slots is None or expression.max == 1:
            return f"(?>(?:{self._pattern(member, slots, owner)}){bounds})"
        # A group keeps only its last match, so capture the whole run and go over it again.
        name = f"{member.name or f'{owner}.{len(slots)}'}*"
        inner: Slots = []
        once = self._pattern(member, inner, name)
        run = f"(?>(?:{self._pattern(member, None, owner)}){bounds})"
        if not inner:
            return run
        self.plans[name] = Plan(once, inner)
        slots.append(("run", name))
        return f"({run})"


def derive_plans() -> dict[str, Plan]:
    """A plan for each rule that the parser starts from, and for those that they need."""
    deriver = _Deriver()
    for name, expression in load_grammar().items():
        if name == "line" or name.endswith("_chunk"):
            deriver.add_plain(name, expression)
        elif name == "head" or (name.endswith("_token") and name != "bullet_token"):
            deriver.add_choice(name, expression)
    return deriver.plans
