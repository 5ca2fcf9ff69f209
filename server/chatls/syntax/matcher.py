"""Runs the grammar's derived regular expressions."""

import re

from chatls.model.memo import Memo
from chatls.model.tokens import Part
from chatls.syntax.sources import Plan, stored_plans


def _load() -> dict[str, Plan]:
    if plans := stored_plans():
        return plans
    # Only after the grammar was edited: parsimonious takes longer to load it than a check takes.
    from chatls.syntax.derive import derive_plans

    return derive_plans()


_PLANS = _load()
PATTERNS: Memo[str, re.Pattern[str]] = Memo(lambda rule: re.compile(_PLANS[rule].pattern))


def compile_all() -> None:
    """Pay for compiling now, instead of when each rule is first needed."""
    for rule in _PLANS:
        PATTERNS[rule]


def _add_parts(rule: str, text: str, start: int, parts: list[Part]) -> int:
    match = PATTERNS[rule].match(text, start)
    assert match is not None
    slots = _PLANS[rule].slots
    for index, captured in enumerate(match.groups()):
        if captured:
            role, name = slots[index]
            if role == "run":
                at, end = match.span(index + 1)
                while at < end:
                    at = _add_parts(name, text, at, parts)
            else:
                parts.append(Part(name, captured))
    return match.end()


def match_token(rule: str, text: str, start: int) -> tuple[str, str, tuple[Part, ...]]:
    """The kind, text and parts of the token that a choice of tokens matches at `start`."""
    match = PATTERNS[rule].match(text, start)
    assert match is not None and match.lastindex is not None
    kind, matched = _PLANS[rule].slots[match.lastindex - 1][1], match[0]
    parts: list[Part] = []
    if _PLANS[kind].slots:
        _add_parts(kind, text, start, parts)
    return kind, matched, tuple(parts) or (Part(kind, matched),)
