"""The symbol registry, `grammar/symbols.json`."""

import json
import os
import unicodedata
from typing import NamedTuple

_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
_SHIPPED = os.path.join(_PACKAGE, "grammar")
_CHECKOUT = os.path.join(os.path.dirname(os.path.dirname(_PACKAGE)), "grammar")
GRAMMAR_FOLDER = _SHIPPED if os.path.isdir(_SHIPPED) else _CHECKOUT

BULLET = "\x15"


class Symbol(NamedTuple):
    group: str
    text: str
    name: str
    meaning: str
    xml: str
    """What TalkBank XML calls it."""


def _load() -> dict[str, dict[str, Symbol]]:
    with open(os.path.join(GRAMMAR_FOLDER, "symbols.json"), encoding="utf-8") as file:
        groups = json.load(file)
    return {
        group: {
            row["text"]: Symbol(group, row["text"], row["name"], row["meaning"], row.get("xml", row["name"]))
            for row in rows
        }
        for group, rows in groups.items()
    }


SYMBOLS = _load()
"""Symbols by group, then by text."""


def composed(text: str) -> str:
    """The text with its accents composed, for comparing names however they were saved."""
    return unicodedata.normalize("NFC", text)


def find_symbol(text: str, *groups: str) -> Symbol | None:
    """The symbol written `text` in the first of `groups` that has it."""
    text = composed(text)
    return next((SYMBOLS[group][text] for group in groups if text in SYMBOLS[group]), None)
